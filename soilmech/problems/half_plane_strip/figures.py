"""The settled surface under a force spread over a strip."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.figures.half_plane import surface
from soilmech.views.charts import sweep
from soilmech.views.drawing import Drawing


def draw(solution: Solution) -> Drawing:
    """The settled surface, with the chosen point marked."""
    given = solution.given
    x = 1.1 * max(abs(given.x), given.d, given.c) * np.linspace(0, 1, 45) ** 2
    return surface(solution, x, np.array(sweep(solution, "x", x, "y")), given.x, given.c)
