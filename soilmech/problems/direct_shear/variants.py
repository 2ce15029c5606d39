"""Series of tests for a class: each is drawn whole, because readings that vary one by one are no soil's."""

import math
from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem import Solution, VariantRules

_STRESSES = ((100, 200, 300), (50, 100, 200), (100, 200, 400), (100, 300, 500), (50, 150, 250))  # kPa, each twice


def _series(random: Random) -> Values:
    """Draw the tests of a soil between a clay and a silty sand: the more friction, the less cohesion."""
    phi = random.uniform(12, 33)
    c, scatter = (36 - phi) * random.uniform(1.2, 2.4), random.uniform(2, 5)
    stresses = sorted(random.choice(_STRESSES) * 2)
    slope = math.tan(math.radians(phi))
    return {"readings": [{"sigma": x, "tau": round(c + slope * x + random.gauss(0, scatter))} for x in stresses]}


def _telling(solution: Solution) -> bool:
    """No value is lost in the scatter, and a line through the first and the last point is plainly another."""
    if solution.notes:
        return False
    first, *_others, last = solution.given.readings
    chord = (last.tau - first.tau) / (last.sigma - first.sigma)
    return solution["c_I"] > 2 and solution["S_tau"] > 1.5 and abs(chord / solution["tan_phi"] - 1) > 0.04


RULES = VariantRules(draw=_series, accept=_telling)
