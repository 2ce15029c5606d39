"""The settled surface of a half-plane."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.figures.half_plane import surface
from soilmech.views.charts import sweep
from soilmech.views.drawing import Drawing


def draw(solution: Solution) -> Drawing:
    """The settled surface, with the chosen point marked."""
    given = solution.given
    x = np.geomspace(min(given.r / 10, given.d / 1000), 1.1 * max(given.r, given.d), 60)
    return surface(solution, x, np.array(sweep(solution, "r", x, "y")), given.r, 0)
