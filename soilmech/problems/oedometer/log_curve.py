"""The compression curve on a logarithmic axis: C_c, C_s, and Casagrande's construction for σ′_p."""

import math
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from sympy import atan, tan
from sympy.codegen.cfunctions import log10

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil.compression import e
from soilmech.soil.smooth_curve import SmoothCurve
from soilmech.soil.sources import CASAGRANDE
from soilmech.soil.stress_history import Cc, Cs, sigma_p

Point = tuple[float, float]  # a pressure and a void ratio
_SHORTEST = 1.3  # a slope is taken between pressures that differ by at least this factor
_CLEAR_BEND = 2  # the virgin line must be this many times steeper than the start of the curve
_RULER = 0.04  # a slope or a pressure that is read off may be out by this share
_ELSEWHERE = 1.35  # students put the sharpest bend within this factor of ours

p_bend = Quantity("p_bend", "p_B", _("pressure at the sharpest bend, B"), "kPa", gt=0, typical=(50, 150))
p_c = p_bend.but("p_c", "p_C", _("pressure at the first point of the virgin line, C"), typical=(200, 350))
p_d = p_bend.but("p_d", "p_D", _("pressure at the second point of the virgin line, D"), typical=(400, 800))
p_top = p_bend.but("p_top", "p_F", _("pressure from which the sample is unloaded"), typical=(400, 800))
p_end = p_bend.but("p_end", "p_G", _("pressure to which it is unloaded"), typical=(25, 100))
e_bend = e.but("e_bend", "e_B", _("void ratio at B"), typical=(0.9, 0.95))
e_c = e.but("e_c", "e_C", _("void ratio at C"), typical=(0.75, 0.85))
e_d = e.but("e_d", "e_D", _("void ratio at D"), typical=(0.6, 0.7))
e_top = e_d.but("e_top", "e_F", _("void ratio before unloading"))
e_end = e_c.but("e_end", "e_G", _("void ratio after unloading"))
tangent = Quantity("tangent", "k_B", _("downward slope of the tangent at B"), ge=0, typical=(0.05, 0.2))
bisector = tangent.but("bisector", "k", _("downward slope of the bisector"), typical=(0.02, 0.1))
tenfolds = Quantity("tenfolds", "x", _("distance from B to the crossing, along the axis of log p"), typical=(0, 0.3))

compression_index = Formula(Cc, lambda: (e_c - e_d) / log10(p_d / p_c))
swelling_index = Formula(Cs, lambda: (e_end - e_top) / log10(p_top / p_end))
halved = Formula(bisector, lambda: tan(atan(tangent) / 2))
to_crossing = Formula(tenfolds, lambda: (e_c + Cc * log10(p_c / p_bend) - e_bend) / (Cc - bisector), source=CASAGRANDE)
crossing = Formula(
    sigma_p, lambda: p_bend * 10**tenfolds, _("Preconsolidation pressure, where the bisector meets the virgin line")
)


class Construction(NamedTuple):
    """The curve of first loading against log p, and the pressures that the lines are drawn through."""

    curve: SmoothCurve
    c: float
    d: float
    bend: float | None

    def void_ratio(self, p: float) -> float:
        """Read the curve at a pressure."""
        return self.curve(math.log10(p))

    def virgin_line(self) -> dict[str, float]:
        """Return the numbers of the two points of the virgin line."""
        return {"e_c": self.void_ratio(self.c), "e_d": self.void_ratio(self.d), "p_d": self.d, "p_c": self.c}

    def at_bend(self, bend: float) -> dict[str, float]:
        """Return the numbers that `to_crossing` takes from the curve, for a bend at that pressure."""
        return {"p_bend": bend, "e_bend": self.void_ratio(bend), "e_c": self.void_ratio(self.c), "p_c": self.c}

    def tangent(self, p: float) -> float:
        """Return the curve's downward slope at a pressure."""
        return -self.curve.slope(math.log10(p))


def _spaced(points: Sequence[Point]) -> list[Point]:
    """Thin out readings that are so close together that their scatter would set the slope between them."""
    kept = [points[-1]]
    for point in reversed(points):
        if point[0] * _SHORTEST <= kept[0][0]:
            kept.insert(0, point)
    return kept


def _picked(points: list[Point], bend: float | None, c: float | None, d: float | None) -> Construction:
    """Take the steepest step for the virgin line, and the greatest gain of slope before it for the bend."""
    pressures = [p for p, _e in points]
    curve = SmoothCurve(list(map(math.log10, pressures)), [e for _p, e in points])
    slopes = [-chord for chord in curve.chords]
    steepest = slopes.index(max(slopes))
    for name, given in (("p_bend", bend), ("p_c", c), ("p_d", d)):
        if given and not pressures[0] <= given <= pressures[-1]:
            span = {"first": pressures[0], "last": p_bend.of(pressures[-1])}
            raise refuse(name, given, _("the readings run from {first} to {last}", **span))
    start, end = c or pressures[steepest], d or pressures[steepest + 1]
    if start * 1.05 > end:
        name, fields = "p_c" if c else "p_d", {"c": p_c.label(start), "d": p_d.label(end)}
        raise refuse(name, c or d, _("C must come well before D, but they are at {c} and {d}", **fields))
    if bend and bend > start:
        raise refuse("p_bend", bend, _("the bend cannot come after the virgin line starts, at {c}", c=p_c.label(start)))
    knots = [i for i in range(1, steepest + 1) if pressures[i] <= start]
    if not bend and knots and slopes[steepest] > _CLEAR_BEND * min(slopes[:steepest]):
        sharpest = max(knots, key=lambda i: (slopes[i] - slopes[i - 1]) / (curve.xs[i + 1] - curve.xs[i - 1]))
        bend = pressures[sharpest]
    return Construction(curve, start, end, bend)


def _virgin_lines(drawn: Construction) -> list[Construction]:
    """List the other lines that a student may lay along the straight part: through any two of its readings."""
    pressures = [10**x for x in drawn.curve.xs]
    own = compression_index(**drawn.virgin_line())
    steep = [p for p, chord in zip(pressures, drawn.curve.chords, strict=False) if -chord >= 0.9 * own]
    ends = [p for p in pressures if p >= min([*steep, drawn.c]) * 0.999]
    return [drawn, *(drawn._replace(c=c, d=d) for c, d in combinations(ends, 2))]


def _honest_pressures(lines: list[Construction], bend: float) -> list[float]:
    found = []
    for line in lines:
        index = compression_index(**line.virgin_line())
        for at in (bend / _ELSEWHERE, bend, bend * _ELSEWHERE):
            if index > 1.5 * (slope := halved(tangent=line.tangent(at))):
                found.append(crossing(p_bend=at, tenfolds=to_crossing(Cc=index, bisector=slope, **line.at_bend(at))))
    return [pressure * (1 + side * _RULER) for pressure in found for side in (-1, 1)]


def _preconsolidation(work: Solution, lines: list[Construction], bend: float, index: float) -> None:
    drawn = lines[0]
    if index <= 1.5 * halved(tangent=drawn.tangent(bend)):
        return work.note(_("At B the curve is steeper than the virgin line, so σ′_p is not found."))
    why = _(
        "The curve bends most sharply at B, {p}. The tangent there falls, for a tenfold pressure, by", p=p_bend.of(bend)
    )
    slope = work.step(halved, tangent=work.fact(tangent, drawn.tangent(bend), why))
    along = work.step(to_crossing, Cc=index, bisector=slope, **drawn.at_bend(bend))
    with work.read_off(*_honest_pressures(lines, bend)):
        work.step(crossing, p_bend=bend, tenfolds=along)


def _swelling(work: Solution, points: Sequence[Point]) -> None:
    """Take the chord of the longest unloading. An unloading to zero has no logarithm, and is left out."""
    runs = [[points[0]]]
    for before, after in pairwise(points):
        runs = [*runs[:-1], [*runs[-1], after]] if 0 < after[0] < before[0] else [*runs, [after]]
    if len(run := max(runs, key=lambda run: run[0][0] / (run[-1][0] or 1) * (len(run) > 1))) < 2:
        return work.remark(_("C_s is not found: it needs an unloading, to a pressure above zero."))
    chords = [
        {"p_top": top[0], "e_top": top[1], "p_end": end[0], "e_end": end[1]}
        for top, end in ((run[0], run[-1]), *pairwise(run))
    ]
    ends = {"f": p_top.of(run[0][0]), "g": p_end.of(run[-1][0])}
    work.remark(_("The unloading runs from the point F, at {f}, to the point G, at {g}.", **ends))
    slopes = [swelling_index(**chord) for chord in chords]
    with work.read_off(*((slopes[0] + other) / 2 * (1 + side * _RULER) for other in slopes for side in (-1, 1))):
        work.step(swelling_index, **chords[0])


def work_out(work: Solution, loading: Sequence[Point], every: Sequence[Point], picks: Sequence[float | None]) -> None:
    """Record the indices and σ′_p, as far as the readings give them. `picks` are the user's p_B, p_C and p_D."""
    if len(points := _spaced([point for point in loading if point[0]])) < 3:
        return
    work.heading("indices", _("The curve on a logarithmic axis"))
    work.details = drawn = _picked(points, *picks)
    lines = _virgin_lines(drawn)
    work.remark(_("The virgin line is drawn through C and D, at {c} and {d}.", c=p_c.of(drawn.c), d=p_d.of(drawn.d)))
    slopes = (compression_index(**line.virgin_line()) for line in lines)
    with work.read_off(*(slope * (1 + side * _RULER) for slope in slopes for side in (-1, 1))):
        index = work.step(compression_index, **drawn.virgin_line())
    if index < 0.8 * -min(drawn.curve.chords):
        work.note(_("C and D are not on the steep part of the curve, so C_c and σ′_p are too low."))
    _swelling(work, every)
    if not drawn.bend:
        return work.remark(_("The curve has no clear bend, so σ′_p is not found, and C_c is only its steepest slope."))
    if drawn.curve.chords[-1] < 1.25 * drawn.curve.chords[-2]:
        work.note(_("The curve is still getting steeper at its end, so C_c and σ′_p may be too low."))
    _preconsolidation(work, lines, drawn.bend, index)
