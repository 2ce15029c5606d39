"""Flamant's force on a half-plane. Only differences of settlement are finite, so y counts from a point at d."""

from dataclasses import dataclass

from sympy import log, pi

from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Problem
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.soil.models.symbols import nu, plane_nu
from soilmech.soil.stress import P
from soilmech.soil.symbols import E

r = Quantity(
    "r", "r", _("distance from the force, under which the settlement is infinite"), "m", gt=0, typical=(0.2, 10)
)
d = Quantity("d", "d", _("distance to the point taken as fixed"), "m", gt=0, typical=(10, 40))
y = Quantity("y", "y", _("settlement relative to the fixed point"), "mm", typical=(1, 50))

flamant = Formula(y, lambda: 2 * P / (pi * E) * log(d / r))
plane_strain = Formula(y, lambda: (1 - nu**2) * flamant.written)


@dataclass(frozen=True, kw_only=True)
class HalfPlane:
    P: float = number(P)
    E: float = number(E)
    r: float = number(r)
    d: float = number(d)
    nu: float | None = number(plane_nu, None)


def method(given: HalfPlane, work: Solution) -> None:
    formula = flamant if given.nu is None else plane_strain
    work.step(formula, **{name: getattr(given, name) for name in formula.symbols})
    if given.r > given.d:
        work.note(_("The point lies beyond the fixed one, so it stands higher: y is negative."))


EXAMPLE = {"P": 200, "E": 20000, "r": 2, "d": 20}
PROBLEM = Problem("half-plane", _("Settlement of a half-plane under a force"), HalfPlane, method, ("y",), EXAMPLE)
