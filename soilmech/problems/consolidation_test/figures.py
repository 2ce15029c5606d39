"""The two constructions, as a student draws them. The dial's axis runs so that settlement goes down the page."""

import math

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.quantity import Unit
from soilmech.core.text import Piece, Text, _, joined
from soilmech.problems.consolidation_test import method
from soilmech.problems.consolidation_test.picks import CHORD
from soilmech.problems.consolidation_test.readings import s, t
from soilmech.views.drawing import Drawing, Panel, styles

_LINE, _SECOND = styles.Pen(styles.GREEN, 1.2), styles.Pen(styles.RED, 1.2, (6, 2.5))
_MOST_DOTS = 60  # a logger's would hide the curve
_GUIDE = styles.Pen(styles.GREY, 0.9, (2, 2))


def _chart(drawing: Drawing, solution: Solution, axis: Piece, title: Piece, x: tuple[float, float], log: str) -> Panel:
    levels = [reading.s / s.scale for reading in solution.given.readings]
    room = 0.09 * (max(levels) - min(levels))
    y = min(levels) - room, max(levels) + room
    return drawing.chart(axis, s, title, down=solution.given.direction > 0, x=x, y=y, log=log)


def _title(solution: Solution, words: Text, name: str) -> Text:
    return joined([words, solution.label(name)], ": ") if solution[name] else words


def _picked(chart: Panel, at: tuple[float, float], letter: str, side: str = "below left") -> None:
    chart.dots(*at, styles.GREEN_PEN, letter)
    chart.label(at, letter, side, styles.GREEN, bold=True)


def _readings(chart: Panel, points: list[tuple[float, float]]) -> None:
    if len(points) <= _MOST_DOTS:
        chart.dots([x for x, _y in points], [y for _x, y in points], styles.BLUE_PEN)


def _root_time(drawing: Drawing, solution: Solution) -> None:
    given, at, minute = solution.given, solution.details, math.sqrt(t.scale)
    found = math.sqrt(solution["t90"]) if solution["t90"] else None
    right = min(2.2 * found if found else math.inf, 1.05 * given.curve.xs[-1] / minute)
    axis = Text("√t, √{unit}", unit=Unit(t.unit))
    chart = _chart(drawing, solution, axis, _title(solution, _("By root time"), "cv_root"), (0, right), "")
    roots, dial = np.array(given.curve.points())
    chart.line(roots / minute, dial / s.scale, styles.BLUE_PEN, "root curve")
    shown = [(math.sqrt(x.t / t.scale), x.s / s.scale) for x in given.readings if x.t / t.scale <= right**2]
    _readings(chart, shown)
    zero, (a, b) = solution["s0_root"], ((math.sqrt(x) / minute, given.dial(x) / s.scale) for x in (at.a, at.b))
    end = zero + 0.97 * (given.later[-1].s / s.scale - zero)
    reach = b[0] * (end - zero) / (b[1] - zero) if b[1] != zero else right
    chart.line([0, reach], [zero, end], _LINE, "first line")
    chart.line([0, method.STRETCH * reach], [zero, end], _SECOND, "second line")
    chart.label((reach, end), "x", "left", styles.GREEN)
    chart.label((method.STRETCH * reach, end), joined([method.STRETCH, "x"], ""), "right", styles.RED)
    chart.line([0, b[0]], zero, _GUIDE, "zero")
    chart.label((b[0], zero), solution.label("s0_root"), "above")
    _picked(chart, a, "a")
    _picked(chart, b, "b")
    if found:
        level = given.dial(solution.base("t90")) / s.scale
        chart.line([found, found, b[0]], [level, zero, zero], _GUIDE)
        chart.dots(found, level, styles.RED_PEN, "t90")
        words = Text("√t_90 = {root}\n{time}", root=found, time=solution.label("t90"))
        chart.label((found, (zero + level) / 2), words, "right", styles.RED, bold=True)


def _log_time(drawing: Drawing, solution: Solution) -> None:
    given, at = solution.given, solution.details
    first, last = max(given.later[0].t, at.a / 30) / t.scale, given.later[-1].t / t.scale
    left, right = first / 2, last * 2
    chart = _chart(drawing, solution, t, _title(solution, _("By log time"), "cv_log"), (left, right), "x")

    def point(time: float) -> tuple[float, float]:
        return time / t.scale, given.dial(time) / s.scale

    roots, dial = np.array(given.curve.points())
    chart.line(roots**2 / t.scale, dial / s.scale, styles.BLUE_PEN, "log curve")
    _readings(chart, [point(x.t) for x in given.later])
    if "s100" not in solution:
        return
    corner = method.end_of_consolidation(given, at.c, at.d)[0] / t.scale, solution["s100"]
    for name, (time, level), beyond in (("tangent", point(at.c / CHORD), 0.6), ("tail", point(last * t.scale), 0)):
        shares = np.array([-beyond, 1.25])  # of the way from that point to the corner
        chart.line(time * (corner[0] / time) ** shares, level + (corner[1] - level) * shares, _LINE, name)
    for letter, time in (("a", at.a), ("4a", 4 * at.a), ("c", at.c), ("d", at.d)):
        _picked(chart, point(time), letter, "above right")
    for name, end in (("s0", 4 * at.a / t.scale), ("s100", corner[0]), ("s50", solution["t50"] or first)):
        chart.line([left, end], solution[name], _GUIDE, name)
        chart.label((left, solution[name]), solution.label(name), "above right" if name == "s0" else "below right")
    if solution["t50"]:
        half = solution["t50"], solution["s50"]
        chart.dots(*half, styles.RED_PEN, "t50")
        chart.label((1.3 * half[0], half[1]), solution.label("t50"), "right", styles.RED, bold=True)


def draw_root(solution: Solution) -> Drawing:
    """Taylor's construction."""
    _root_time(drawing := Drawing(4.2), solution)
    return drawing


def draw_log(solution: Solution) -> Drawing:
    """Casagrande's construction."""
    _log_time(drawing := Drawing(4.2), solution)
    return drawing


def draw(solution: Solution) -> Drawing:
    """Both constructions, one above the other."""
    _root_time(drawing := Drawing(7.6), solution)
    drawing.new_row()
    _log_time(drawing, solution)
    return drawing
