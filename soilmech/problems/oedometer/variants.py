"""Compression curves for a class: each is drawn whole, because readings that vary one by one are no soil's."""

import math
from itertools import pairwise
from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem import Solution, VariantRules

_PRESSURES = (0, 50, 100, 200, 300, 400)  # kPa


def _curve(random: Random) -> Values:
    """The logarithmic law e = e_0 − a·ln(1 + p/p_0), with constants about those that fit the example."""
    e0, p0 = random.randrange(600, 1000, 5) / 1000, random.uniform(60, 200)
    a = e0 * random.uniform(0.04, 0.1)
    return {"readings": [{"p": p, "e": round(e0 - a * math.log1p(p / p0), 3)} for p in _PRESSURES]}


def _stiffens(solution: Solution) -> bool:
    """Rounding the readings may spoil a flat curve."""
    slopes = [(a.e - b.e) / (b.p - a.p) for a, b in pairwise(solution.given.readings)]
    return all(after < 0.99 * before for before, after in pairwise(slopes))


RULES = VariantRules(draw=_curve, accept=_stiffens)
