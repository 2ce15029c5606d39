"""The search for the worst circle of each method: a grid of trial circles, and then a descent from the best of them.

A circle is placed by its two ends and its sag, so that the toe, the crest and the faces of a layer, where the worst
circle so often lies, can be met exactly. A family of circles keeps between two levels, its floor and its ceiling.
With a tension crack the upper end is the crack's bottom, and its depth is a fourth number of the place.
"""

from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from soilmech.problems.slope.circles import TOUCH, factors
from soilmech.problems.slope.section import Slope

# The lower end: −1 is far in front, 0 the toe or the floor, 1 the ceiling. The upper end: 0 is the lower one, 1 the
# ceiling, 2 far behind the crest. The sag: 0 is a plane, and 1 the deepest arc that is possible.
_LOWER, _UPPER = (-0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75), (0.25, 0.5, 1, 1.25, 1.375, 1.5, 1.75)
_SAG, _NEARLY_PLANE = (0.25, 0.5, 0.75, 1), 1 / 32
DEEPEST_CRACK = 0.5  # of the slope's height, after Terzaghi
_FIRST_STRIDE, _LAST_STRIDE, _MOST_ROUNDS = 1 / 8, 1 / 300, 40
_BEHIND = 1.15  # a family whose best factor is this many times the least is given up, once its stride is short


class Found(NamedTuple):
    """x0, y0 and R of the worst circle by Fellenius, of that by Bishop, and of the grid's circles with Bishop's F."""

    fellenius: tuple[float, ...]
    bishop: tuple[float, ...]
    trials: np.ndarray
    factors: np.ndarray
    tried: int


def _families(slope: Slope) -> np.ndarray:
    """Rows of floor and ceiling: down to each layer's bottom from the crest, and from its own top on the face."""
    H = slope.H
    levels = [(bottom, H) for bottom in slope.bottoms]
    levels += [(bottom, top) for bottom, top in zip(slope.bottoms, slope.tops, strict=True) if TOUCH * H < top < H]
    if slope.bottoms[-1] < -H:  # the grid of so deep a family is too coarse near the slope
        levels.append((-H / 2, H))
    # Water makes small slides at the toe, and a load at the crest. The grid of the whole slope would pass them over.
    if slope.water:
        levels += [(max(-H * share / 2, slope.bottoms[-1]), H * share) for share in (1 / 2, 1 / 5, 1 / 20)]
    if slope.q:
        levels += [(H - H * share, H) for share in (1 / 3, 1 / 6)]
    return np.array(levels)


def _within(slope: Slope, family: np.ndarray, places: np.ndarray) -> np.ndarray:
    """The nearest places that each family has. Only under the toe can an arc come out in front of it."""
    least, most = np.tile([0, 1 / 32, 1 / 64, 0], (len(family), 1, 1)), np.tile([31 / 32, 1, 1, 1], (len(family), 1, 1))
    if slope.crack_water:
        least[:, :, 2] = 1 / 400
    least[family[:, 0] < -TOUCH * slope.H, :, 0] = -1
    most[family[:, 1] == slope.H, :, 1] = 2
    return np.clip(places, least, most)


def _circles(slope: Slope, family: np.ndarray, places: np.ndarray, deepest: float) -> np.ndarray:
    """x0, y0 and R of the circles and the depth of the crack, for a row of places in each family."""
    (floor, ceiling), (lower, upper, sag, crack) = family.T[:, :, None], np.moveaxis(places, -1, 0)
    reach, foot = 2.5 * (ceiling - floor), np.maximum(floor, 0)
    y_A = foot + np.maximum(lower, 0) ** 2 * (ceiling - foot)
    y_A = np.where((upper >= 1) & (ceiling == slope.H), np.minimum(y_A, slope.highest_exit), y_A)
    x_A = slope.m * y_A - reach * np.minimum(lower, 0) ** 2
    y_B = y_A + np.minimum(upper, 1) * (ceiling - y_A)
    crack = np.where((upper >= 1) & (ceiling == slope.H), crack * np.minimum(deepest, 0.999 * (y_B - y_A)), 0)
    x_B = np.where(crack > 0, slope.nearest_crack(crack), slope.m * y_B) + reach * np.maximum(upper - 1, 0) ** 2
    y_B = y_B - crack
    half, tilt = np.hypot(x_B - x_A, y_B - y_A) / 2, np.arctan2(y_B - y_A, x_B - x_A)
    above, across = (y_A + y_B) / 2 - floor, (x_B - x_A) / 2
    touching = np.arctan2(above, across) + np.arccos(np.minimum(half / np.hypot(above, across), 1))
    angle = sag * np.minimum(touching, np.pi / 2 - tilt)  # half of the arc's
    angle = np.where(angle > 1e-3, angle, np.nan)
    away = half / np.tan(angle)
    centre = x_A + across - away * np.sin(tilt), floor + above + away * np.cos(tilt)
    return np.array([*centre, half / np.sin(angle), crack])


def _search(
    slope: Slope, methods: tuple[int, ...], any_crack: bool
) -> tuple[list[list[float]], np.ndarray, np.ndarray, int]:
    """Each method's worst circle and crack, the grid with Bishop's F, and the count of trials. Method 1 is Bishop's."""
    families, deepest = _families(slope), slope.crack_depth
    # Water in a crack pushes a wedge out along a plane.
    sags = (_NEARLY_PLANE, *_SAG) if deepest and (slope.crack_water or slope.water) else _SAG
    start = np.array(list(product(_LOWER, _UPPER, sags, (0.2, 1) if deepest else (0,))))
    moves = np.array(list(product(*[(0, -1, 1)] * 3, (0, -2, 2) if deepest else (0,)))) * (1, 0.5, 1, 1)

    def tried_at(family: np.ndarray, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The circles, and both factors in their shape; infinite for one that cannot slide."""
        circles = _circles(slope, family, places, deepest)
        x0, y0, R, crack = circles.reshape(4, -1)
        found = factors(slope, x0, y0, R, crack=crack if any_crack else None)
        return circles, np.where(np.isnan(found), np.inf, found).reshape(2, *circles.shape[1:])

    trials, on_grid = tried_at(families, np.where(_within(slope, families, start) == start, start, np.nan))
    usable = np.isfinite(on_grid[1])
    method, family = np.repeat(methods, len(families)), np.tile(families, (len(methods), 1))
    place, least = start[on_grid[methods,].argmin(axis=2).ravel()], on_grid[methods,].min(axis=2).ravel()
    stride, tried = np.full(len(place), _FIRST_STRIDE), int(usable.sum())
    for _round in range(_MOST_ROUNDS):
        hopeful = least <= _BEHIND * np.repeat(least.reshape(len(methods), -1).min(axis=1), len(families))
        going = np.flatnonzero(stride > np.where(hopeful, _LAST_STRIDE, _FIRST_STRIDE / 4))
        if not going.size:
            break
        near = _within(slope, family[going], place[going, None] + stride[going, None, None] * moves)
        each = np.arange(going.size)
        found = tried_at(family[going], near)[1][method[going], each]
        best = found.argmin(axis=1)
        stride[going] /= np.where(found[each, best] < least[going] * (1 - 1e-4), 1, 2)
        place[going], least[going] = near[each, best], found[each, best]
        tried += int(np.isfinite(found).sum())
    winners = least.reshape(len(methods), -1).argmin(axis=1) + len(families) * np.arange(len(methods))
    worst = _circles(slope, family[winners], place[winners, None], deepest)[:, :, 0].T.tolist()
    return worst, trials[:3, usable], on_grid[1][usable], tried


@lru_cache(maxsize=64)
def worst_circles(slope: Slope) -> Found:
    """Search the slope as it is given, with thin slices."""
    (by_fellenius, by_bishop), trials, found, tried = _search(slope, (0, 1), any_crack=False)
    return Found(tuple(by_fellenius[:3]), tuple(by_bishop[:3]), trials, found, tried)


@lru_cache(maxsize=64)
def worst_with_crack(slope: Slope) -> tuple[float, ...]:
    """x0, y0, R and the depth of a crack, at most the slope's own, that together give the least factor by Bishop."""
    return tuple(_search(slope, (1,), any_crack=True)[0][0])
