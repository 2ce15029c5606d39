"""The tilt of a rigid footing under an eccentric force (DBN V.2.1-10-2009, annex D)."""

from dataclasses import dataclass

from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number, rows
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import moduli, stress
from soilmech.soil.deformation_symbols import nu
from soilmech.soil.sources import DBN_SETTLEMENT
from soilmech.soil.stress import N
from soilmech.soil.summation import E_i
from soilmech.soil.symbols import E, b

_RATIOS = (1, 1.2, 1.5, 2, 3, 5, 10)
_ALONG_LONG, _ALONG_SHORT = (0.50, 0.57, 0.68, 0.82, 1.17, 1.42, 2.00), (0.50, 0.43, 0.36, 0.28, 0.20, 0.12, 0.07)
_CIRCLE = 0.75

a = b.but("a", "a", _("side along which the force is off centre, or the diameter"), typical=(1.5, 6))
e = Quantity("e", "e", _("eccentricity"), "m", ge=0, typical=(0, 0.5))
ke = Quantity("ke", "k_e", _("shape factor, from the code's table"), gt=0, typical=(0.1, 2))
i = Quantity("i", "i", _("tilt"), typical=(0.0005, 0.005))
A_i = Quantity("A", "A_i", _("area of the diagram of α in the layer"), "m", gt=0, typical=(0.2, 2))

mean_modulus = Formula(moduli.E_mean, lambda: Total(A_i) / Total(A_i / E_i), source=DBN_SETTLEMENT)
tilt = Formula(i, lambda: (1 - nu**2) / E * ke * (N * e / (a / 2) ** 3), source=DBN_SETTLEMENT)


@dataclass(frozen=True, kw_only=True)
class Eccentric:
    """A footing with its force off centre, on one soil or on layers."""

    a: float = number(a)
    e: float = number(e)
    b: float | None = number(b.but(meaning=_("the other side; none for a circle")), None)
    N: float = number(N.but(gt=0))
    nu: float = number(nu)
    E: float | None = number(E, None)
    layers: tuple[moduli.Layer, ...] = rows(_("soil layers from the base down"), moduli.Layer, ())

    def __post_init__(self) -> None:
        moduli.one_or_layers(self.E, self.layers)


def _area(top: float, bottom: float, width: float, ratio: float | None) -> float:
    import numpy as np

    nodes, weights = np.polynomial.legendre.leggauss(24)
    xi = stress.relative_depth(z=top + (bottom - top) * (1 + nodes) / 2, b=width)
    return float(stress.exact_alpha(xi, ratio, circular=ratio is None) @ weights * (bottom - top) / 2)


def method(given: Eccentric, work: Solution) -> None:
    """Read k_e, average the modulus if there are layers, and find the tilt."""
    width = min(given.a, given.b or given.a)
    ratio = given.b and max(given.a, given.b) / width
    table = _ALONG_LONG if given.a > width else _ALONG_SHORT
    factor = work.fact(ke, interpolate(ratio, _RATIOS, table) if ratio else _CIRCLE)
    if ratio and ratio > _RATIOS[-1]:
        work.note(_("The table ends at l/b = 10; its last value is used."))
    modulus = given.E
    if given.layers:
        parts = moduli.compressed(given.layers, width, ratio, work)
        areas = [_area(part.top, part.bottom, width, ratio) for part in parts]
        modulus = work.step(mean_modulus, A=areas, E=[part.E for part in parts])
    work.step(tilt, nu=given.nu, E=modulus, ke=factor, N=given.N, e=given.e, a=given.a)
    if given.e > given.a / (6 if given.b else 8):
        work.note(_("The force is outside the kern: an edge lifts off, and the real tilt is larger."))


EXAMPLE = {"a": 4, "e": 0.3, "b": 2, "N": 2000, "nu": 0.3, "E": 20000}
PROBLEM = Problem("tilt", _("Tilt of a footing"), Eccentric, method, ("ke", "Em", "i"), EXAMPLE)
