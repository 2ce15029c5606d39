"""The compression curve with the chord whose slope is m_0, and the same curve on a logarithmic axis."""

import math

from soilmech.core.formula import Step
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined
from soilmech.problems.oedometer import method as oedometer
from soilmech.views.drawing import Drawing, Panel, styles

_LINE, _GUIDE = styles.Pen(styles.GREEN, 1.2), styles.Pen(styles.GREY, 1, (4, 2))


def _curve(solution: Solution, on_chord: Text, pressures_named: bool = False, height: float = 4.2) -> Drawing:
    given, drawing = solution.given, Drawing(height)
    chart = drawing.chart(oedometer.p, oedometer.e)
    pressures, voids = [x.p for x in given.readings], [x.e for x in given.readings]
    e1, e2 = solution.base("e1"), solution.base("e2")
    chart.area([given.p1, given.p1, given.p2], [e1, e2, e2], styles.RED_FILL, styles.RED_PEN, "chord")
    chart.curve(pressures, voids, None, name="curve")  # after the triangle, which would hide it
    chart.line([given.p1, given.p2], [e1, e2], styles.RED_PEN)
    chart.dots(pressures, voids, styles.BLUE_PEN)
    for pressure, at, name, void in ((oedometer.p1, given.p1, "e1", e1), (oedometer.p2, given.p2, "e2", e2)):
        lines = [pressure.label(at), solution.label(name)] if pressures_named else [solution.label(name)]
        chart.label((at, void), joined(lines, "\n"), "below left")
    chart.label(((given.p1 + given.p2) / 2, (e1 + e2) / 2), on_chord, "above right", styles.RED, bold=True)
    return drawing


def _casagrande(chart: Panel, solution: Solution, bend: float) -> None:
    level, found, reach = solution.details.void_ratio(bend), solution["sigma_p"], 4.5
    bottom = chart.extent()[1][0]
    for name, slope, words in (
        ("level", 0, _("level")),
        ("bisector", solution["bisector"], _("bisector")),
        ("tangent", solution["tangent"], _("tangent")),
    ):
        end = bend * reach, level - slope * math.log10(reach)
        chart.line([bend, end[0]], [level, end[1]], _LINE if name == "bisector" else _GUIDE, name)
        chart.label(end, words, "right", styles.GREEN if name == "bisector" else styles.GREY)
    at = level - solution["bisector"] * math.log10(found / bend)
    chart.line(found, [at, bottom], styles.Pen(styles.RED, 1, (4, 2)))
    chart.dots(found, at, styles.RED_PEN, "sigma_p")
    chart.dots(bend, level, styles.GREEN_PEN, "B")
    chart.label((bend, level), "B", "below left", styles.GREEN, bold=True)
    chart.label((found, bottom), solution.label("sigma_p"), "above left", styles.RED, bold=True)


def _log_curve(drawing: Drawing, solution: Solution, with_construction: bool = True) -> None:
    drawn, given = solution.details, solution.given
    pressures, voids = zip(*((x.p, x.e) for x in given.readings if x.p), strict=True)
    room, title = (
        0.14 * (max(voids) - min(voids)),
        joined((solution.label(x) for x in ("Cc", "Cs") if x in solution), ";  "),
    )
    x, y = (min(pressures) / 1.4, max(pressures) * 1.6), (min(voids) - room, max(voids) + room)
    chart = drawing.chart(oedometer.p, oedometer.e, title, log="x", x=x, y=y)
    logs, heights = drawn.curve.points()
    chart.line([10**log for log in logs], heights, styles.BLUE_PEN, "log curve")
    turn = next((row for row in range(1, len(pressures)) if pressures[row] < pressures[row - 1]), None)
    if turn:
        chart.line(pressures[turn - 1 :], voids[turn - 1 :], styles.Pen(styles.BLUE, 1.2, (6, 2.5)), "unloading")
    chart.dots(pressures, voids, styles.BLUE_PEN)
    ends = [
        max(drawn.c / 10 ** ((y[1] - room / 3 - drawn.void_ratio(drawn.c)) / solution["Cc"]), x[0]),
        1.2 * max(pressures),
    ]
    chart.line(
        ends, [drawn.void_ratio(drawn.c) - solution["Cc"] * math.log10(p / drawn.c) for p in ends], _LINE, "virgin"
    )
    for letter, pressure in (("C", drawn.c), ("D", drawn.d)):
        chart.dots(pressure, drawn.void_ratio(pressure), styles.GREEN_PEN, letter)
        chart.label((pressure, drawn.void_ratio(pressure)), letter, "below left", styles.GREEN, bold=True)
    chart.label((ends[0], y[1] - room / 2), _("virgin line"), "right", styles.GREEN)
    if isinstance(swelling := solution.values.get("Cs"), Step):
        for letter, end in (("F", "top"), ("G", "end")):
            at = swelling.values[f"p_{end}"], swelling.values[f"e_{end}"]
            chart.label(at, letter, "below left", styles.BLUE, bold=True)
    if with_construction and "sigma_p" in solution:
        _casagrande(chart, solution, drawn.bend)


def draw(solution: Solution) -> Drawing:
    """The compression curve with the chord over the chosen interval. If it has a bend, its construction is below."""
    has_history = "sigma_p" in solution or "Cs" in solution
    words = joined((solution.label(name) for name in ("m0", "E") if name in solution), "\n")
    drawing = _curve(solution, words, height=8.2 if has_history else 4.2)
    if has_history:
        drawing.new_row(1.25)
        _log_curve(drawing, solution)
    return drawing


def draw_branches(solution: Solution) -> Drawing:
    """The curve on a logarithmic axis, with no construction at its bend."""
    if "Cc" not in solution:
        return draw(solution)
    _log_curve(drawing := Drawing(4.6), solution, with_construction=False)
    return drawing


def draw_log(solution: Solution) -> Drawing:
    """The curve on a logarithmic axis, with Casagrande's construction."""
    if "Cc" not in solution:
        return draw(solution)
    _log_curve(drawing := Drawing(4.6), solution)
    return drawing


def draw_curve(solution: Solution) -> Drawing:
    """The compression curve before anything is calculated from it."""
    return _curve(solution, _("chord with the slope m_0"), pressures_named=True)
