"""Series of tests for a class: each is drawn whole, because readings that vary one by one are no soil's."""

import math
from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem import Solution, VariantRules
from soilmech.soil import strength

_CELL = ((50, 100, 200, 300), (100, 200, 300, 400), (50, 150, 250, 400), (100, 150, 250, 350))  # kPa


def _series(random: Random) -> Values:
    """Undrained tests on a clay, whose pore pressure at failure grows with the cell pressure."""
    phi, c = random.uniform(18, 32), random.uniform(8, 30)
    share, start = random.uniform(0.3, 0.55), random.uniform(0, 12)
    readings = []
    for cell in random.choice(_CELL):
        u = round(share * cell - start + random.gauss(0, 3))
        # The circle grows from σ_3 − u until it touches the line.
        radius = strength.greatest_radius(sigma_C=cell - u, phi=phi, c=c) / (1 - math.sin(math.radians(phi)))
        readings.append({"sigma3": cell, "sigma1": round(cell + 2 * radius + random.gauss(0, 7)), "u": u})
    return {"readings": readings}


def _telling(solution: Solution) -> bool:
    """Whether both cohesions are clear, and a line through only the first and last circles is clearly wrong."""
    if solution.notes:
        return False
    chord = (solution["q4"] - solution["q1"]) / (solution["p4"] - solution["p1"])
    return min(solution["c"], solution["c_total"]) > 5 and abs(chord / solution["tan_psi"] - 1) > 0.015


RULES = VariantRules(draw=_series, accept=_telling)
