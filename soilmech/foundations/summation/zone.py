"""The compressible zone: its depth H_c, and where it is cut into sublayers."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from soilmech.core.errors import refuse
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.foundations.summation.inputs import Settlement
from soilmech.foundations.summation.stresses import SUBLAYER, Stresses
from soilmech.soil import compressible_depth, stress
from soilmech.soil.compressible_depth import RULES, Limit
from soilmech.soil.stress import alpha
from soilmech.soil.summation import Hc, sigma_zp, sigma_zp_nf
from soilmech.soil.symbols import b, z

MOST_SUBLAYERS = 10_000


@dataclass(frozen=True)
class Profile:
    """What the drawing needs."""

    sigma_zp: Callable[[float], float]
    depths: list[float]
    limit: Limit
    total: Callable[[float], float] | None = None  # σ_zp with the neighbours' stress, if there are any


def refuse_countless(width: float, depth: float) -> None:
    """Refuse a footing so narrow that its sublayers could not be counted."""
    if depth > MOST_SUBLAYERS * SUBLAYER * width:
        reason = _(
            "sublayers of 0.4·b would cut {depth} of soil into over 10,000; b must be at least {least}",
            depth=z.of(depth),
            least=b.of(depth / MOST_SUBLAYERS / SUBLAYER),
        )
        raise refuse("b", width, reason)


def boundaries(given: Settlement, width: float, depth: float) -> list[float]:
    """Where a sublayer may end, from the base to just past that depth: every 0.4·b, and wherever the soil changes."""
    refuse_countless(width, depth)
    ratio = max(given.h_over_b, depth / MOST_SUBLAYERS / width)
    step, changes = ratio * width, [part.stress.bottom for part in given.slices if part.index]
    stretches = pairwise([0, *changes]) if given.afresh else [(0, math.inf)]
    grid = [
        top + i * step
        for top, bottom in stretches
        for i in range(1, math.ceil((min(depth, bottom) - top) / step) + 1)
        if top + i * step < bottom
    ]
    return sorted(grid + changes)


def _cuts(marks: list[float], last: float, tolerance: float) -> list[float]:
    """The sublayers' boundaries from the base to the last depth."""
    cuts = [0.0]
    for mark in [*(mark for mark in marks if mark < last - tolerance), last]:
        if mark > cuts[-1] + tolerance:
            cuts.append(mark)
    return cuts


def _as_found_by_hand(given: Settlement, stresses: Stresses, limit: Limit, marks: list[float]) -> Limit:
    """H_c from the sublayer in which the diagrams cross: at its bottom, or between its top and bottom values."""
    tolerance = 1e-9 * stresses.width
    bottom = next(mark for mark in marks if mark > limit.depth - tolerance)
    fields = {"stress": sigma_zp_nf if stresses.neighbours else sigma_zp, "k": limit.ratio}
    if given.stop == "sublayer":
        return Limit(bottom, limit.ratio, _("The first sublayer's bottom at which {stress} ≤ {k}·σ_zg", **fields))
    top = max([0.0, *(mark for mark in marks if mark < bottom - tolerance)])
    shortfalls = [limit.ratio * stresses.sigma_zg(depth) - stresses.total(depth) for depth in (top, bottom)]
    why = _("The depth at which {stress} = {k}·σ_zg, interpolated within the sublayer", **fields)
    return Limit(interpolate(0, shortfalls, (top, bottom)), limit.ratio, why)


def _show_stress_at(given: Settlement, stresses: Stresses, depth: float, work: Solution) -> None:
    where = _("At the bottom of the first sublayer, which is at most 0.4·b thick")
    shape = {"xi": work.step(stress.relative_depth, stress.xi.at(1), where, z=depth, b=stresses.width)}
    if given.l:
        shape["eta"] = work.step(stress.side_ratio, l=max(given.l, stresses.width), b=stresses.width)
    if given.coefficients == "table":
        share = work.fact(alpha.at(1), stress.tabulated_alpha(circular=given.circular, **shape), _("α from the table"))
    else:
        closed = stress.alpha_circle if given.circular else stress.alpha_rectangle if given.l else stress.alpha_strip
        share = work.step(closed, alpha.at(1), **shape)
    work.step(stresses.formula, sigma_zp.at(1), alpha=share, **stresses.pressure)


def compressible_zone(given: Settlement, stresses: Stresses, work: Solution) -> Profile:
    """Record H_c, and cut the soil above it into sublayers."""
    width, tolerance = stresses.width, 1e-9 * stresses.width
    rule, falls = RULES[given.method], stresses.neighbours is None
    found = limit = compressible_depth.find(given, width, rule, stresses.against_own_weight, falls)
    marks = boundaries(given, width, limit.depth)
    if given.stop != "exact" and limit.at_crossing:
        found = _as_found_by_hand(given, stresses, limit, marks)
    depths = _cuts(marks, found.depth, tolerance)
    if given.stop == "sublayer" and limit.at_crossing:
        words = _("H_c takes whole sublayers, here {count}, so s jumps with their number.", count=len(depths) - 1)
        work.jump(words, "settlement", "weaker_layer")
    if len(depths) > 1:
        _show_stress_at(given, stresses, depths[1], work)
    depth = work.fact(Hc, depths[-1], found.reason)
    if given.stop == "exact" and limit.at_crossing:
        words = _(
            "This is the exact root. By hand, as in the lesson, H_c is interpolated within the last sublayer, "
            "so H_c and s come out slightly different.[[ For those values, give stop = linear.]]"
        )
        work.remark(words)
    if limit.by_modulus:
        words = _("The code counts a layer as weak or as stiff all at once, so H_c and s jump where that rule starts.")
        work.jump(words, "settlement", "weaker_layer")
    if depth != depths[-1]:  # marking goes on from the student's own H_c
        depth = min(max(depth, 0), given.own_weight.bottom)
        depths = _cuts(boundaries(given, width, depth), depth, tolerance)
    return Profile(stresses.sigma_zp, depths, limit, None if falls else stresses.total)
