"""Shear along the joint between the precast plate and the concrete cast on it, at the worst inclined section."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from sympy import Max, Min

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck.bending import Bending
from soilmech.deck.shear import c, q_sw
from soilmech.deck.sources import KOT, SP35
from soilmech.deck.symbols import M, Q, Rb_sh, b, h0, size, span

_PROJECTIONS = (1, 1.25, 1.5, 1.75, 2)  # of h0
_STARTS = [i / 12 for i in range(7)]  # of the span

Rsh = Rb_sh.but("Rsh", "R_sh", _("shear strength of the joint"), typical=(0.5, 2.5))
b_sh = b.but("b_sh", "b_sh", _("width of the surface that slides"))
b_r, h_r = (
    size("b_r", "b_r", _("width of the ribs together"), 120, 300),
    size("h_r", "h_r", _("height of the ribs"), 70, 200),
)
h_sh = size("h_sh", "h_sh", _("depth of the joint below the top"), 100, 250)
l0 = size("l0", "l_0", _("distance from the plate's end to the top of the inclined section"), 400, 900)
l_sh = size("l_sh", "l_sh", _("length of the joint that holds"), 100, 600)
l_2 = size("l_2", "l_2", _("length of joint that the support's own crack cuts off"), 10, 80, ge=0)
distance = size("s", "s", _("distance from the support"), 100, 900)
a_b = size("a_b", "a_b", _("distance from the support to the plate's bearing"), 50, 400, ge=0)
s_b = distance.but("s_b", "s_b", _("distance from the plate's bearing to the top of the inclined section"))
l_plate = span.but("l_plate", "l_1", _("span of the plate, if shorter than l"), typical=(1, 1.5))
z = size("z", "z", _("lever arm of the inner forces"), 100, 300)
pull = q_sw.but(ge=0)
F = Q.but("F", "F", _("force that slides the joint"))
F1, F2 = F.but("F1", "F_1", _("sliding force from the span")), F.but("F2", "F_2", _("sliding force from the support"))
F_sh = F.but("F_sh", "F_sh", _("force that the joint carries"))
M_s = M.but("M_s", "M_s", _("moment at the top of the inclined section"))
M_sup = M.but("M_sup", "M_sup", _("hogging moment at the support"))

cast_joint = Formula(Rsh, lambda: Rb_sh / 2, source=SP35.at(_("table {number}", number="7.7")))
ribbed_width = Formula(
    b_sh,
    lambda: Min(b + 2 * h_r, b - b_r + b_r * (Rb_sh / Rsh)),
    _("the weaker surface: round the ribs or through them"),
    source=KOT,
)
bearing_offset = Formula(a_b, lambda: (span - l_plate) / 2)
from_support = Formula(distance, lambda: a_b + s_b)
end_moment = Formula(M_s, lambda: Min(Q * distance, 4 * M * distance * (span - distance) / span**2))
at_bearing = Formula(
    M.but("M_b", "M_b", _("hogging moment at the plate's bearing")),
    lambda: Max(M_sup - (M_sup + M) * (2 * a_b / span), 0),
)
sliding = Formula(F, lambda: Max(M_s - 0.5 * pull * c**2, 0) / z, source=KOT.at("(4.70)"))
two_sides = Formula(F, lambda: F1 + F2, source=KOT.at("(4.73)"))
end_length = Formula(l_sh, lambda: l0 - c * (h_sh / h0), source=KOT.at("(4.71)"))
inner_length = Formula(l_sh, lambda: end_length.written - l_2, source=KOT)
resistance = Formula(F_sh, lambda: Rsh * b_sh * l_sh, source=KOT.at("(4.72)"))


@dataclass(frozen=True)
class Joint:
    """The joint of one span, with the design forces on it.

    `pull` is q_sw. The plate's bearing lies `offset` into the span, and the plate runs on past it for `bearing`.
    """

    depth: float
    strength: dict[str, float]  # Rsh and b_sh
    pull: float
    bearing: float
    span: float
    in_span: Bending
    moment: float
    offset: float = 0.0

    def _sliding(self, work: Solution, result: Quantity | None, moment: float, reach: float, arm: float) -> float:
        return work.step(sliding, result, M_s=moment, q_sw=self.pull, c=reach, z=arm)

    def _verdict(self, work: Solution, force: float, length: float) -> None:
        work.check("joint", _("Joint"), F.of(force), "≤", F_sh.of(work.step(resistance, l_sh=length, **self.strength)))

    def _worst(self, work: Solution, trial: Callable[[Solution, float, float], None]) -> None:
        def utilisation(where: tuple[float, float]) -> float:
            trial(scratch := work.scratch(), *where)
            return scratch.checks[0].utilisation

        trial(work, *max(product(_STARTS, _PROJECTIONS), key=utilisation))

    def at_end(self, shear: float, work: Solution) -> None:
        """Check the joint at an end support.

        The moment's envelope is a parabola through the span's moment, and no steeper than the shear allows.
        """

        def trial(work: Solution, start: float, projection: float) -> None:
            top = min(start * self.span + projection * self.in_span.h0, self.span / 2 - self.offset)
            reach = min(projection * self.in_span.h0, top)
            place = work.step(from_support, a_b=self.offset, s_b=top) if self.offset else top
            moment = work.step(end_moment, Q=shear, s=place, M=self.moment, l=self.span)
            force = self._sliding(work, None, moment, reach, self.in_span.arm)
            length = work.step(end_length, l0=self.bearing + top, c=reach, h_sh=self.depth, h0=self.in_span.h0)
            self._verdict(work, force, length)

        self._worst(work, trial)

    def at_inner(self, hogging: float, over: Bending, height: float, work: Solution) -> None:
        """Check the joint at an inner support.

        The moment runs straight from the support to midspan, and the span's crack starts where it sags.
        """
        half = self.span / 2
        zero = half * hogging / (hogging + self.moment)
        if self.offset:  # the support's crack ends at the plate's bearing
            hogging = work.step(at_bearing, M_sup=hogging, M=self.moment, a_b=self.offset, l=self.span)

        def trial(work: Solution, start: float, projection: float) -> None:
            reach, other = projection * self.in_span.h0, projection * over.h0
            top = max(zero, self.offset + other) + start * (half - zero) * 2 + reach
            sagging = self.moment * min((top - zero) / (half - zero), 1) if self.moment else 0.0
            sides = {"F1": self._sliding(work, F1, sagging, reach, self.in_span.arm)}
            force = work.step(two_sides, F2=self._sliding(work, F2, hogging, other, over.arm), **sides)
            cut = other * min((height - self.depth) / over.h0, 1)
            plate = self.bearing + top - self.offset
            length = work.step(inner_length, l0=plate, c=reach, h_sh=self.depth, h0=self.in_span.h0, l_2=cut)
            self._verdict(work, force, length)

        self._worst(work, trial)
