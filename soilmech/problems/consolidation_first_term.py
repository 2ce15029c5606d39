"""Consolidation by the first term of the series, straight from the soil's permeability and compressibility."""

from dataclasses import dataclass

from sympy import pi

from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import consolidation
from soilmech.soil.consolidation import first_term, rate
from soilmech.soil.deformation_symbols import e0, kf, m0, p, t
from soilmech.soil.mistakes import EXACT_WATER
from soilmech.soil.sources import CHIBIRIAKOV
from soilmech.soil.summation import s
from soilmech.soil.symbols import WATER, gamma_w, h

a, e = m0.but("a", "a"), e0.but("e", "e")
n = Quantity("n", "n", _("4 if one face drains, 1 if both"), gt=0, typical=(1, 4))

final = Formula(s, lambda: a * p * h / (1 + e), _("final settlement"), source=CHIBIRIAKOV.at("(46)"))
pace = Formula(rate, lambda: pi**2 * kf * (1 + e) / (n * a * gamma_w * h**2), source=CHIBIRIAKOV.at("(47)"))


@dataclass(frozen=True, kw_only=True)
class FirstTerm:
    """A saturated layer under a wide load, and the time since loading."""

    t: float = number(t)
    h: float = number(h)
    p: float = number(p)
    a: float = number(a)
    e: float = number(e)
    kf: float = number(kf)
    drainage: str = consolidation.drained_faces()
    gamma_w: float = number(gamma_w, WATER)


def method(given: FirstTerm, work: Solution) -> None:
    """Find the final settlement, the rate of consolidation, and the settlement so far."""
    soil = {"a": given.a, "e": given.e, "h": given.h}
    total = work.step(final, p=given.p, **soil)
    speed = work.step(pace, kf=given.kf, n=4 if given.drainage == "one-way" else 1, gamma_w=given.gamma_w, **soil)
    done = work.step(first_term, rate=speed, t=given.t)
    work.step(consolidation.settled, U=done, s=total)
    if done < 0.318:
        work.note(_("So early, one term overstates U by over 2 points[[: use the problem consolidation]]."))


EXAMPLE = {"t": 2, "h": 4, "p": 120, "a": 0.45, "e": 0.8, "kf": 0.005}
PROBLEM = Problem(
    "consolidation-first-term",
    _("Consolidation by the first term"),
    FirstTerm,
    method,
    ("s", "rate", "U", "s_t"),
    EXAMPLE,
    right_ways=[EXACT_WATER],
)
