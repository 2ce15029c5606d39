"""Schleicher's elastic settlement, and B. P. Popov's form of it in which the modulus fades towards failure."""

from dataclasses import dataclass

from sympy import Rational, log, pi, sqrt

from soilmech.core.formula import Formula
from soilmech.core.inputs import choice, number
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import stress
from soilmech.soil import symbols as sym
from soilmech.soil.deformation_symbols import length_or_circle, nu
from soilmech.soil.footing import check_sides
from soilmech.soil.sources import CHIBIRIAKOV, SCHLEICHER
from soilmech.soil.stress import eta
from soilmech.soil.summation import s
from soilmech.soil.symbols import b, p

_RIGID = (1, 1.5, 2, 3, 4, 5, 10), (0.88, 1.08, 1.22, 1.44, 1.61, 1.72, 2.12)

E0 = sym.E.but("E0", "E_0", _("modulus at small pressure"))
p_max = p.but("p_max", "p_max", _("pressure at which the soil fails"), typical=(400, 1000))
omega = Quantity("omega", "ω", _("factor of the footing's shape and stiffness"), gt=0, typical=(0.6, 2.5))
s_linear = s.but("s_linear", "s_lin", _("Schleicher's linear settlement"))

at_centre = Formula(
    omega, lambda: 2 / pi * (eta * log((1 + sqrt(1 + eta**2)) / eta) + log(eta + sqrt(1 + eta**2))), source=SCHLEICHER
)
at_corner = Formula(omega, lambda: at_centre.written / 2, source=SCHLEICHER)
on_average = Formula(
    omega,
    lambda: at_centre.written - 2 * ((1 + eta**2) ** Rational(3, 2) - 1 - eta**3) / (3 * pi * eta),
    source=SCHLEICHER,
)
_FLEXIBLE = {"centre": at_centre, "corner": at_corner, "mean": on_average}
_CIRCLE = {"centre": 1, "corner": 2 / pi, "mean": 8 / (3 * pi), "rigid": pi / 4}

schleicher = Formula(s_linear, lambda: (1 - nu**2) * omega * b * p / E0, source=SCHLEICHER)
popov = Formula(
    s, lambda: (1 - nu**2) * omega * b * p / (E0 * (1 - p / p_max)), below=(p, p_max), source=CHIBIRIAKOV.at("(32)")
)

_POINTS = {"centre": _("the centre"), "corner": _("a corner or the edge"), "mean": _("the mean"), "rigid": _("rigid")}


@dataclass(frozen=True, kw_only=True)
class NonLinear:
    """A footing, and a soil whose modulus fades as p nears p_max."""

    p: float = number(p)
    p_max: float = number(p_max)
    E0: float = number(E0)
    nu: float = number(nu)
    b: float = number(b)
    l: float | None = number(length_or_circle, None)
    point: str = choice(_("a rigid footing, or a point of a flexible one"), _POINTS, "rigid")
    omega: float | None = number(omega, None)

    def __post_init__(self) -> None:
        check_sides(self.b, self.l)


def _shape_factor(given: NonLinear, work: Solution) -> float:
    if given.omega or not given.l:
        return work.fact(omega, given.omega or float(_CIRCLE[given.point]))
    ratio = work.step(stress.side_ratio, l=given.l, b=given.b)
    if given.point in _FLEXIBLE:
        return work.step(_FLEXIBLE[given.point], eta=ratio)
    if ratio > 10:
        work.note(_("The table ends at l/b = 10; its last value is used."))
    return work.fact(omega, interpolate(ratio, *_RIGID), _("ω of a rigid footing, from the table"))


def method(given: NonLinear, work: Solution) -> None:
    """Find Schleicher's linear settlement, and then Popov's."""
    known = {"nu": given.nu, "omega": _shape_factor(given, work), "b": given.b, "p": given.p, "E0": given.E0}
    work.step(schleicher, **known)
    work.step(popov, p_max=given.p_max, **known)


EXAMPLE = {"p": 250, "p_max": 700, "E0": 20000, "nu": 0.3, "b": 2, "l": 4}
PROBLEM = Problem(
    "popov", _("Non-linear settlement after Popov"), NonLinear, method, ("omega", "s_linear", "s"), EXAMPLE
)
