"""What every verdict must obey, whatever the problem."""

import math
import re
from itertools import pairwise


def utilisations(solution):
    return {check.name: check.utilisation for check in solution.checks}


def improved(before, after, but=()):
    """The checks that `after` meets with more to spare than `before`. `but` holds the starts of names to pass over."""
    old, new = utilisations(before), utilisations(after)
    shared = (name for name in old if name in new and not name.startswith(tuple(but)))
    return {name: (old[name], new[name]) for name in shared if new[name] < old[name] * (1 - 1e-6) - 1e-9}


def jump(measure, low, high, points=12):
    """The greatest jump of measure(x) between low and high, as a share of its value; about 0 if it is continuous.

    Each stretch is halved again and again towards its steeper half. A slope dies away under that, and a jump stays.
    """

    def gap(one, other):
        if one == other:
            return 0.0
        return abs(one - other) / max(abs(one), abs(other)) if math.isfinite(one - other) else math.inf

    grid = [(x, measure(x)) for x in (low + (high - low) * i / points for i in range(points + 1))]
    worst = 0.0
    for left, right in pairwise(grid):
        for _halving in range(24):
            if gap(left[1], right[1]) < 2e-3:
                break
            middle = ((left[0] + right[0]) / 2, measure((left[0] + right[0]) / 2))
            left, right = (left, middle) if abs(middle[1] - left[1]) > abs(right[1] - middle[1]) else (middle, right)
        else:
            worst = max(worst, gap(left[1], right[1]))
    return worst


def contradictions(solution):
    """The notes that speak of a failure although no check fails."""
    alarming = re.compile(r"\bfails?\b|no equilibrium|cannot carry|not stable|too (light|narrow|thin)", re.I)
    return [] if solution.verdict == "fails" else [str(note) for note in solution.notes if alarming.search(str(note))]
