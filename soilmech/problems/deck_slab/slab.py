"""The finished slab: its inputs, and its sections in the span and over a girder."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import choice, flag, number, words
from soilmech.core.text import _
from soilmech.deck import fatigue, joint, materials
from soilmech.deck import symbols as s
from soilmech.deck.bars import EXAMPLES
from soilmech.deck.construction import Formwork
from soilmech.deck.forces import (
    Forces,
)
from soilmech.deck.precast import cover
from soilmech.deck.section import ConcretePart, Section, SteelRow


class Shears(NamedTuple):
    """The shear on the width b."""

    design: float
    service: float


@dataclass(frozen=True)
class Moments:
    """The moments at one section and on the width b, positive when they pull on its tension bars."""

    design: float
    cycle: tuple[float, float]
    service: float
    permanent: float
    least_design: float = 0.0

    @property
    def by_duration(self) -> tuple[float, float]:
        """The permanent and the short part of the service moment."""
        return self.permanent, self.service - self.permanent

    def reversed(self) -> "Moments | None":
        """What the other face gets if the moment changes sign. Its design value serves as its service one too."""
        least, greatest = self.cycle
        design = -min(self.least_design, least)
        return Moments(design, (-greatest, -least), design, 0.0) if design > 0 else None


@dataclass(frozen=True, kw_only=True)
class Slab(Forces, Formwork):
    """The formwork, the concrete and bars cast on it, and the forces."""

    mode: str = choice(
        _("the formwork"),
        {
            "idle": _("idle"),
            "flat": _("a flat plate that acts with the slab"),
            "ribbed": _("a ribbed plate that acts with the slab"),
        },
    )
    concrete: str = words(
        _("class of the concrete cast in place"), "B30", like=materials.SOME_CONCRETES, adverse="less"
    )
    bars_top: str = words(_("top bars"), like=EXAMPLES, adverse="less")
    bars_support: str | None = words(
        _("bottom bars over a girder; by default those of an idle slab"), None, like=EXAMPLES, adverse="less"
    )
    stirrups_in_plate: bool = flag(_("the stirrups lie within the plate and do not reach the slab"), False)
    cover_top: float = number(cover.but("cover_top", "c_t", _("cover to the top bars"), typical=(30, 60)), 50.0)
    l_plate: float | None = number(s.span.but("l_plate", "l_1", _("span of the plate, if shorter than l")), None)
    Rsh: float | None = number(joint.Rsh, None, adverse="less")
    welds: float = number(fatigue.welds, 1.0, adverse="less")
    pick: bool = flag(_("choose the lightest bars that pass, in place of the given ones"), False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.mode != "idle" and (self.mode == "ribbed") != bool(self.rib_b):
            raise refuse("mode", self.mode, _("a ribbed plate needs rib_b and rib_h, and a flat one has neither"))
        if self.mode == "idle" and (self.Ap or not self.bars):
            raise InputError(
                _("Idle formwork carries nothing: the slab needs bars of its own, and no prestress counts."), "bars"
            )
        if self.stirrups_in_plate and not self.composite:
            raise refuse("stirrups_in_plate", "true", _("idle formwork carries nothing, so its stirrups do not count"))
        if min(self._over_support) < 0 < max(self._over_support):
            raise refuse("M_support", self.M_support, _("the moments at the support must all have one sign"))

    @property
    def _over_support(self) -> tuple[float, float, float]:
        return self.M_support, self.M_support_fatigue, self.M_support_service

    @property
    def hogging_is_positive(self) -> bool:
        """Whether the moments at the support are given by their sizes."""
        return max(self._over_support) > 0

    @property
    def composite(self) -> bool:
        """Whether the plate acts with the slab."""
        return self.mode != "idle"

    @property
    def plate_span(self) -> float:
        """The span over which the plate carries the wet concrete."""
        return self.l_plate or self.l

    @property
    def grips(self) -> bool:
        """Whether shear keys, a lattice or stirrups that reach the slab tie the plate to it."""
        return bool(self.keys or self.lattice or (super().grips and not self.stirrups_in_plate))

    def in_cast_concrete(self) -> "Slab":
        """The slab with only those stirrups that pass through the concrete cast in place."""
        return replace(self, stirrups=None) if self.stirrups_in_plate else self

    @property
    def share(self) -> float:
        """The width b over that for which the forces are given."""
        return self.b / (self.strip or self.b)

    @property
    def shears(self) -> Shears:
        """The design and the service shear on the width b."""
        return Shears(self.share * self.Q, self.share * self.Q_service)

    def moments(self, where: str) -> Moments:
        """The moments on the width b in the "span" or at the "support"."""
        scale = -self.share if where == "support" and not self.hogging_is_positive else self.share
        design, least, greatest, service, permanent = (
            scale * getattr(self, f"M_{where}{kind}") for kind in ("", "_min", "_fatigue", "_service", "_permanent")
        )
        if least > greatest:
            reason = _("it must be the smaller end of the cycle")
            raise refuse(f"M_{where}_min", getattr(self, f"M_{where}_min"), reason)
        least_design = scale * getattr(self, f"M_{where}_reversed")
        if least_design > design:
            reason = _(
                "it has the sign of {name} and is larger; a reversed moment has the other sign", name=f"M_{where}"
            )
            raise refuse(f"M_{where}_reversed", getattr(self, f"M_{where}_reversed"), reason)
        return Moments(design, (least, greatest), service, permanent, least_design)

    def _cast(self, top: float, bottom: float, width: float, offset: float = 0) -> ConcretePart:
        return ConcretePart(top, bottom, width, materials.concrete(self.concrete), offset=offset)

    def _turned(self, row: SteelRow, height: float) -> SteelRow:
        return replace(row, depth=height - row.depth, name=row.name + "_c")

    def _top_bars(self) -> SteelRow:
        return self.row(self.bars_top, "bars_top", self.cover_top, self.h)

    def _bottom_bars_over_girder(self) -> SteelRow | None:
        if self.bars_support:
            return self.row(self.bars_support, "bars_support", self.cover, self.h)
        return self.row(self.bars, "bars", self.cover, self.h) if self.bars and not self.composite else None

    def in_span(self) -> Section:
        """The section at midspan, with the plate if it acts with the slab."""
        top_bars = self._turned(self._top_bars(), self.h)
        if not self.composite:
            return self.reinforced([self._cast(0, self.h, self.b)], top_bars)
        self.plate()  # its bars must lie within the plate itself
        parts = [self._cast(0, self.h - self.rising, self.b)]
        if self.rising:
            side = (self.b - (self.rib_b or 0)) / 2
            parts += [self._cast(self.h - self.rising, self.h, side, sign * (self.b - side) / 2) for sign in (-1, 1)]
        return self.reinforced(parts + self.plate_parts(self.h), top_bars)

    def at_support(self) -> Section:
        """The section over a girder, upside down so that the compressed face comes first. The plates take no part."""
        bottom_bars = self._bottom_bars_over_girder()
        return Section(
            (self._cast(0, self.h, self.b),), self._top_bars(), bottom_bars and self._turned(bottom_bars, self.h)
        )

    def hogging_in_span(self) -> Section:
        """The section at midspan under a hogging moment, upside down. The plate is left out, on the safe side."""
        if self.composite:
            return Section((self._cast(0, self.h, self.b),), self._top_bars())
        return replace(self, bars_support=None).at_support()

    def sagging_at_support(self) -> Section | None:
        """The section over a girder under a sagging moment; None with no bottom bars there."""
        bottom_bars = self._bottom_bars_over_girder()
        if not bottom_bars:
            return None
        return Section((self._cast(0, self.h, self.b),), bottom_bars, self._turned(self._top_bars(), self.h))
