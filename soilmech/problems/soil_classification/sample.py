"""What the laboratory measured, of which any part may be absent."""

import copy
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import Any

from soilmech.core import units
from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import flag, number, rows
from soilmech.core.recorder import Unshown
from soilmech.core.text import _
from soilmech.problems.soil_classification import sieve_sheet, trials, uscs
from soilmech.problems.soil_classification.grading import Curve
from soilmech.problems.soil_classification.sieve_sheet import Sieve
from soilmech.soil import classes, phases
from soilmech.soil.weighing import Tin

WEIGHINGS, BY_CONE, BY_CUP = ("rho", "rho_s", "w"), ("wL", "wP"), ("LL", "PL")
LISTS = {"w": "tins", "rho": "rings", "wL": "cone", "wP": "thread", "LL": "cup"}  # the trials that give each value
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
    grading: tuple[Sieve, ...] = rows(_("sieve analysis: what is retained on each sieve, or passes it"), Sieve, ())
    m_total: float | None = number(sieve_sheet.m_total, None)
    loss_allowed: float | None = number(sieve_sheet.loss_allowed, None)
    tins: tuple[Tin, ...] = rows(_("tins of soil at its natural water content"), Tin, ())
    rings: tuple[trials.Ring, ...] = rows(_("cutting rings"), trials.Ring, ())
    cone: tuple[Tin, ...] = rows(_("tins of paste in which the cone sinks 10 mm"), Tin, ())
    thread: tuple[Tin, ...] = rows(_("tins of threads that crumble at 3 mm"), Tin, ())
    cup: tuple[trials.CupTrial, ...] = rows(_("trials in the cup"), trials.CupTrial, ())

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> Mapping[str, Any]:
        """The inputs, with a limit that is written as NP or as 0 turned into `non_plastic`."""
        absent = [name for name in (*BY_CONE, *BY_CUP) if _says_non_plastic(name, raw.get(name))]
        return {**raw, **dict.fromkeys(absent), "non_plastic": True} if absent else raw

    def _mean_of_trials(self, name: str) -> float:
        if name == "rho":
            return fmean(ring.density for ring in self.rings)
        waters = [tin.water for tin in getattr(self, LISTS[name])]
        if name != "LL":
            return fmean(waters)
        formula, numbers = trials.cup_limit([trial.blows for trial in self.cup], waters)
        return formula(**numbers)

    def __post_init__(self) -> None:
        """Fill in the values that trials give, so that they are checked and drawn like any others."""
        from_trials = {name: listed for name, listed in LISTS.items() if getattr(self, listed)}
        for name, listed in from_trials.items():
            if getattr(self, name) is not None:
                raise InputError(
                    _("Give either {name} or the trials in {list}, not both.", name=name, list=listed), name
                )
            for row, trial in enumerate(getattr(self, listed), 1):
                trial.check(f"{listed}.{row}")
            object.__setattr__(self, name, self._mean_of_trials(name))
        if self.cup and self.thread and self.PL is None:  # the thread's test is the same in both standards
            object.__setattr__(self, "PL", self.wP)
        if sieve_sheet.is_in_grams(self.grading):
            sieve_sheet.check_masses(self.grading, self.m_total)
        try:
            self._check_together()
        except InputError as error:
            if not (listed := from_trials.get(error.name or "", "")):
                raise
            words = _("{why} That value is the mean of the trials in {list}.", list=listed, why=error.text)
            raise InputError(words, listed) from None

    def with_values(self, **values: object) -> "Sample":
        """Return a copy with other values, which are not checked: in marking they are a student's own."""
        vars(changed := copy.copy(self)).update(values)
        return changed

    def _check_together(self) -> None:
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
        if sieve_sheet.is_in_grams(self.grading):
            return Curve(sieve_sheet.in_shares(Unshown(), self.grading, self.m_total, self.loss_allowed))
        return Curve(self.grading) if self.grading else None
