"""The finished slab: its inputs, and its sections in the span and over a girder."""

from dataclasses import dataclass, replace

from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import choice, flag, number, words
from soilmech.core.text import _
from soilmech.deck import fatigue, joint, materials
from soilmech.deck import symbols as s
from soilmech.deck.bars import EXAMPLES
from soilmech.deck.precast import Plate, Service, cover
from soilmech.deck.section import Part, Row, Section
from soilmech.deck.shear import Links

_sagging, _hogging = s.M.but(ge=0, typical=(5, 60)), s.M.but(typical=(-60, -5))
M_span = _sagging.but("M_span", "M_I", _("design moment in the span"))
M_span_fatigue = _sagging.but("M_span_fatigue", "M_max", _("greatest moment of the fatigue cycle in the span"))
M_span_min = s.M.but("M_span_min", "M_min", _("other end of that cycle in the span"), typical=(-8, 4))
M_span_service = _sagging.but("M_span_service", "M_II", _("service moment in the span"))
M_support = _hogging.but("M_support", "M′_I", _("design moment at the support"))
M_support_fatigue = _hogging.but(
    "M_support_fatigue", "M′_max", _("greatest moment of the fatigue cycle at the support")
)
M_support_min = s.M.but("M_support_min", "M′_min", _("other end of that cycle at the support"), typical=(-4, 4))
M_support_service = _hogging.but("M_support_service", "M′_II", _("service moment at the support"))
M_span_permanent = s.M.but(
    "M_span_permanent", "M_g", _("permanent part of the service moment in the span"), typical=(0, 4)
)
M_support_permanent = s.M.but(
    "M_support_permanent", "M′_g", _("permanent part of the service moment at the support"), typical=(-4, 0)
)
Q_service = s.Q_II.but("Q_service")
strip = s.b.but("strip", "b_F", _("width for which the forces are given, if not b"))


@dataclass(frozen=True, kw_only=True)
class Forces:
    M_span: float = number(M_span)
    M_support: float = number(M_support)
    Q: float = number(s.Q)
    M_span_fatigue: float = number(M_span_fatigue)
    M_support_fatigue: float = number(M_support_fatigue)
    M_span_min: float = number(M_span_min, 0.0)
    M_support_min: float = number(M_support_min, 0.0)
    M_span_service: float = number(M_span_service)
    M_support_service: float = number(M_support_service)
    Q_service: float = number(Q_service, 0.0)
    M_span_permanent: float = number(M_span_permanent, 0.0)
    M_support_permanent: float = number(M_support_permanent, 0.0)
    strip: float | None = number(strip, None)


@dataclass(frozen=True)
class Moments:
    """At one section and on the width b, positive when they pull on its tension bars."""

    design: float
    cycle: tuple[float, float]
    service: float
    permanent: float


@dataclass(frozen=True, kw_only=True)
class Slab(Service, Links, Forces, Plate):
    mode: str = choice(
        _("the formwork is idle, or acts with the slab as a flat or a ribbed plate"), ("idle", "flat", "ribbed")
    )
    concrete: str = words(_("class of the concrete cast in place"), "B30")
    bars_top: str = words(_("top bars"), like=EXAMPLES)
    cover_top: float = number(cover.but("cover_top", "c_t", _("cover to the top bars"), typical=(30, 60)), 50.0)
    l_plate: float | None = number(s.span.but("l_plate", "l_1", _("span of the plate, if shorter than l")), None)
    Rsh: float | None = number(joint.Rsh, None)
    welds: float = number(fatigue.welds, 1.0)
    pick: bool = flag(_("choose the lightest bars that pass, in place of the given ones"), False)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.mode != "idle" and (self.mode == "ribbed") != bool(self.rib_b):
            raise refuse("mode", self.mode, _("a ribbed plate needs rib_b and rib_h, and a flat one has neither"))
        if self.mode == "idle" and (self.Ap or not self.bars):
            raise InputError(
                _("Idle formwork carries nothing: the slab needs bars of its own, and no prestress counts."), "bars"
            )
        if self.M_support_fatigue * self.M_support < 0 or self.M_support_service * self.M_support < 0:
            raise refuse("M_support", self.M_support, _("the moments at the support must all have one sign"))

    @property
    def share(self) -> float:
        return self.b / (self.strip or self.b)

    def moments(self, where: str) -> Moments:
        def given(kind: str) -> float:
            return self.share * getattr(self, f"M_{where}{kind}") * (-1 if getattr(self, f"M_{where}") < 0 else 1)

        if given("_min") > given("_fatigue"):
            raise refuse(
                f"M_{where}_min", getattr(self, f"M_{where}_min"), _("it must be the smaller end of the cycle")
            )
        return Moments(given(""), (given("_min"), given("_fatigue")), given("_service"), given("_permanent"))

    def _cast(self, top: float, bottom: float, width: float, offset: float = 0) -> Part:
        return Part(top, bottom, width, materials.concrete(self.concrete), offset=offset)

    def _turned(self, row: Row, height: float) -> Row:
        return replace(row, depth=height - row.depth, name=row.name + "_c")

    def in_span(self) -> Section:
        parts = [self._cast(0, self.h - self.rising, self.b)]
        if self.mode == "idle":
            parts = [self._cast(0, self.h, self.b)]
        else:
            self.plate()  # its bars must lie within the plate itself
            side = (self.b - (self.rib_b or 0)) / 2
            beside = [self._cast(self.h - self.rising, self.h, side, sign * (self.b - side) / 2) for sign in (-1, 1)]
            parts += beside * bool(self.rising) + self.plate_parts(self.h)
        return self.reinforced(parts, self._turned(self.row(self.bars_top, "bars_top", self.cover_top, self.h), self.h))

    def at_support(self) -> Section:
        """Upside down, so that the compressed face comes first. The plates end at the girder and take no part."""
        own = (
            self._turned(self.row(self.bars, "bars", self.cover, self.h), self.h)
            if self.mode == "idle" and self.bars
            else None
        )
        return Section(
            (self._cast(0, self.h, self.b),), self.row(self.bars_top, "bars_top", self.cover_top, self.h), own
        )
