"""How a slope and its circle are drawn for a student."""

import math
from random import Random

import numpy as np

from soilmech.core.problem import Solution, VariantRules

CLEAR = 0.15  # m between the middle of a slice's base and a change of soil, so that rounding cannot move it across


def _half(length: float) -> float:
    return round(2 * length) / 2


def _geometry(random: Random) -> dict[str, float]:
    """A circle near the worst one, which passes a little under the toe."""
    H, m = random.randint(6, 14), random.choice((1, 1.25, 1.5, 1.75, 2, 2.5))
    x0, y0 = _half(random.uniform(0.25, 0.45) * m * H), _half(random.uniform(1.3, 1.6) * H + 0.15 * m * H)
    R = _half(math.hypot(x0, y0) + random.uniform(0.5, 0.15 * H))
    upper = _half(random.uniform(0.3, 0.7) * H)
    return {"H": H, "m": m, "x0": x0, "y0": y0, "R": R, "h1": upper, "h2": math.ceil(H - upper + R - y0 + 2)}


def _fit_for_hand_work(solution: Solution) -> bool:
    slope, columns = solution.given, solution.details.slices.columns
    return bool(
        0.7 <= solution.checks[0].utilisation <= 1.3
        and "F_infinite" not in solution
        and np.abs(columns["y_base"][:, None] - slope.bottoms).min() > CLEAR
        and columns["alpha"][0] < -3
        and columns["m_alpha"].min() > 0.4
    )


RULES = VariantRules(draw=_geometry, kept=("F_req",), accept=_fit_for_hand_work)
