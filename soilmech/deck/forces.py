"""The forces on a deck slab, which one problem finds and another checks."""

from dataclasses import dataclass

from soilmech.core.inputs import number
from soilmech.core.text import _
from soilmech.deck import symbols as s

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
M_span_reversed = s.M.but("M_span_reversed", "M_rev", _("least design moment in the span"), typical=(-20, 0))
M_support_reversed = s.M.but(
    "M_support_reversed", "M′_rev", _("design moment of the other sign at the support"), typical=(0, 20)
)
Q_service = s.Q_II.but("Q_service")
strip = s.b.but("strip", "b_F", _("width for which the forces are given, if not b"))


@dataclass(frozen=True, kw_only=True)
class Forces:
    """The moments and shears that a slab is checked for."""

    M_span: float = number(M_span, adverse="more")
    M_support: float = number(M_support, adverse="more")
    Q: float = number(s.Q, adverse="more")
    M_span_fatigue: float = number(M_span_fatigue, adverse="more")
    M_support_fatigue: float = number(M_support_fatigue, adverse="more")
    M_span_min: float = number(M_span_min, 0.0, adverse="either")
    M_support_min: float = number(M_support_min, 0.0, adverse="either")
    M_span_service: float = number(M_span_service, adverse="more")
    M_support_service: float = number(M_support_service, adverse="more")
    Q_service: float = number(Q_service, 0.0, adverse="more")
    M_span_permanent: float = number(M_span_permanent, 0.0, adverse="more")
    M_support_permanent: float = number(M_support_permanent, 0.0, adverse="more")
    M_span_reversed: float = number(M_span_reversed, 0.0, adverse="more")
    M_support_reversed: float = number(M_support_reversed, 0.0, adverse="more")
    strip: float | None = number(strip, None)
