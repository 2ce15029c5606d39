"""The force on a half-plane spread over a width c, which makes the settlement under it finite."""

from dataclasses import dataclass

from sympy import Abs, log, pi

from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil.deformation_symbols import nu, plane_nu
from soilmech.soil.half_plane import d, y
from soilmech.soil.sources import CHIBIRIAKOV
from soilmech.soil.stress import P, x
from soilmech.soil.symbols import E

c = Quantity("c", "c", _("width over which the force is spread"), "m", gt=0, typical=(0.5, 6))
u = Quantity("u", "u", _("distance from the centre in half-widths"), ge=0, typical=(0, 5))
F = Quantity("F", "F", _("shape of the settlement, zero at the centre"), typical=(-6, 0))
C = Quantity("C", "C", _("constant that the fixed point sets"), typical=(6, 12))

position = Formula(u, lambda: 2 * Abs(x) / c)
shape = Formula(F, lambda: (u - 1) * log(Abs(u - 1)) - (u + 1) * log(u + 1), source=CHIBIRIAKOV.at("(5), (6)"))
shape_at_edge = Formula(F, lambda: -(u + 1) * log(u + 1), _("shape at the edge, where the first term vanishes"))
constant = Formula(C, lambda: 2 * log(d / c) + 2 + 2 * log(2), source=CHIBIRIAKOV)
settlement = Formula(y, lambda: (1 - nu**2) * (P / (pi * E)) * (F + C), source=CHIBIRIAKOV.at("(4)"))


@dataclass(frozen=True, kw_only=True)
class SpreadForce:
    """A load spread over a strip, the soil, and the point whose settlement is wanted."""

    P: float = number(P)
    E: float = number(E)
    c: float = number(c)
    d: float = number(d)
    x: float = number(x, 0.0)
    nu: float = number(plane_nu, 0.0)


def method(given: SpreadForce, work: Solution) -> None:
    """Find the settlement relative to the fixed point."""
    place = work.step(position, x=given.x, c=given.c)
    terms = {"F": work.step(shape_at_edge if place == 1 else shape, u=place)}
    work.step(settlement, nu=given.nu, P=given.P, E=given.E, C=work.step(constant, d=given.d, c=given.c), **terms)
    if given.d < 3 * given.c:
        work.note(_("The fixed point is close to the load; the formula takes it as far away."))
