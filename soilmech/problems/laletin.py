"""Laletin's settlement from the compaction of the soil under a square or round footing."""

from dataclasses import dataclass

from sympy import pi, sqrt

from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil.deformation_symbols import xi
from soilmech.soil.sources import CHIBIRIAKOV
from soilmech.soil.summation import s
from soilmech.soil.symbols import E, p

F = Quantity("F", "F", _("area of the base"), "m^2", gt=0, typical=(1, 16))
K = Quantity("K", "K", _("share of the particles that take part in the compaction"), gt=0, le=1, typical=(0.3, 1))
p_r = p.but("p_r", "p_r", _("radial stress at the edge of the compacted zone"), typical=(30, 300))
E_res = E.but("E_res", "E_res", _("modulus of residual deformation"))

laletin = Formula(
    s, lambda: sqrt(p**3 * F) / (4 * K * p_r * sqrt(pi * E_res * (1 + xi))), source=CHIBIRIAKOV.at("(36)")
)


@dataclass(frozen=True, kw_only=True)
class Compaction:
    """The footing's pressure and area, and how the soil under it compacts."""

    p: float = number(p)
    E_res: float = number(E_res)
    F: float = number(F)
    K: float = number(K)
    p_r: float = number(p_r)
    xi: float = number(xi)


def method(given: Compaction, work: Solution) -> None:
    """Find the settlement by Laletin's formula."""
    work.step(laletin, **vars(given))
    work.note(_("The power of p is reconstructed: it is illegible in the source, and only p³ gives metres."))


EXAMPLE = {"p": 250, "E_res": 30000, "F": 8, "K": 1, "p_r": 200, "xi": 0.43}
PROBLEM = Problem("laletin", _("Settlement after Laletin"), Compaction, method, ("s",), EXAMPLE)
