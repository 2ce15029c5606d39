"""What the laboratory measured, of which any part may be absent."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from soilmech.core import units
from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import flag, number, rows
from soilmech.core.text import _
from soilmech.problems.soil_classification import classes, phases, uscs
from soilmech.problems.soil_classification.grading import Curve, Sieve

WEIGHINGS, BY_CONE, BY_CUP = ("rho", "rho_s", "w"), ("wL", "wP"), ("LL", "PL")
# NP in Latin or in Cyrillic letters, or the word, once all but its letters are gone.
_NON_PLASTIC = re.compile(r"[nн][pпр]|no[nt]plastic|непл(аст\w*)?")


def _says_non_plastic(name: str, value: Any) -> bool:
    """Whether a limit is NP or zero. Any other word is refused."""
    if isinstance(value, str) and value.strip() and not re.search(r"[\d±]", value):
        if _NON_PLASTIC.fullmatch(re.sub(r"[\W_]", "", value).casefold()):
            return True
        raise refuse(name, value, _("give a water content in %, or NP for a soil that is not plastic"))
    try:
        return units.read(name, value, "percent") == 0
    except InputError:
        return False  # it is absent, has an error of measurement, or is refused with the other inputs


@dataclass(frozen=True, kw_only=True)
class Sample:
    """What the laboratory measured. A soil with a grading and no limits is taken to be non-plastic."""

    rho: float | None = number(phases.rho, None)
    rho_s: float | None = number(phases.rho_s, None)
    w: float | None = number(phases.w, None)
    wL: float | None = number(classes.wL, None)
    wP: float | None = number(classes.wP, None)
    LL: float | None = number(uscs.LL, None)
    PL: float | None = number(uscs.PL, None)
    non_plastic: bool | None = flag(_("the soil is not plastic; NP in place of a limit means the same"), None)
    e_max: float | None = number(phases.e_max, None)
    e_min: float | None = number(phases.e_min, None)
    g: float = number(phases.g, 10.0)
    grading: tuple[Sieve, ...] = rows(_("sieve analysis: a is retained on the sieve d, or P passes it"), Sieve, ())

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> Mapping[str, Any]:
        """The inputs, with a limit that is written as NP or as 0 turned into `non_plastic`."""
        absent = [name for name in (*BY_CONE, *BY_CUP) if _says_non_plastic(name, raw.get(name))]
        return {**raw, **dict.fromkeys(absent), "non_plastic": True} if absent else raw

    def __post_init__(self) -> None:
        if self.wL is not None and self.wP is not None and self.wP > self.wL:
            reason = _("it cannot exceed {limit}; for a non-plastic soil write NP", limit=classes.wL.label(self.wL))
            raise refuse("wP", self.wP / classes.wP.scale, reason)
        if self.e_max is not None and self.e_min is not None and self.e_min >= self.e_max:
            raise refuse("e_min", self.e_min, _("it must be below {limit}", limit=phases.e_max.label(self.e_max)))
        if self.rho is not None and self.rho_s is not None:
            if self.w is not None:
                phases.require_possible(self.rho, self.rho_s, self.w)
            elif self.rho >= self.rho_s:
                raise refuse("rho", self.rho, _("it must be below {limit}", limit=phases.rho_s.label(self.rho_s)))

    def lacking(self, *names: str) -> list[str]:
        """Which of the named inputs are not given."""
        return [name for name in names if getattr(self, name) in (None, ())]

    def has_any(self, *names: str) -> bool:
        """Whether at least one of the inputs is given."""
        return len(self.lacking(*names)) < len(names)

    @property
    def is_non_plastic_by_cup(self) -> bool:
        """Whether PL is not below LL or, if one of them is absent, the soil is said to be non-plastic."""
        return bool(self.non_plastic) if self.LL is None or self.PL is None else self.PL >= self.LL

    @property
    def is_said_non_plastic(self) -> bool:
        """Whether the data say outright, in either way, that the soil is not plastic."""
        return bool(self.non_plastic) or self.is_non_plastic_by_cup

    @property
    def may_have_limits(self) -> bool:
        """Whether a limit is given, or the soil is said to be plastic."""
        return self.has_any(*BY_CONE, *BY_CUP) or self.non_plastic is False

    @cached_property
    def curve(self) -> Curve | None:
        """The grading curve, if there is a sieve analysis."""
        return Curve(self.grading) if self.grading else None
