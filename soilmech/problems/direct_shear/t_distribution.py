"""Student's distribution, without scipy. Whole degrees of freedom make it a finite sum."""

import math
from functools import lru_cache

from soilmech.core.roots import find_root


def _within(angle: float, freedom: int) -> float:
    """The chance that |t| is below √freedom·tan(angle): Abramowitz and Stegun, 26.7.3 and 26.7.4."""
    is_odd, cosine = freedom % 2, math.cos(angle)
    total, term = 0.0, cosine if is_odd else 1.0
    for power in range(is_odd, freedom - 1, 2):
        total += term
        term *= cosine**2 * (power + 1) / (power + 2)
    return 2 / math.pi * (angle + math.sin(angle) * total) if is_odd else math.sin(angle) * total


@lru_cache(maxsize=256)
def quantile(confidence: float, freedom: int) -> float:
    """The one-sided quantile: t stays below it with that confidence, which is above a half."""
    angle = find_root(lambda angle: _within(angle, freedom) - (2 * confidence - 1), 0, math.pi / 2)
    return math.sqrt(freedom) * math.tan(angle)
