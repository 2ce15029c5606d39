"""The compression curve with the chord whose slope is m_0."""

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined
from soilmech.problems.oedometer import method as oedometer
from soilmech.views.drawing import Drawing, styles


def _curve(solution: Solution, on_chord: Text, pressures_named: bool = False) -> Drawing:
    given, drawing = solution.given, Drawing(4.2)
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


def draw(solution: Solution) -> Drawing:
    """The compression curve with the chord over the chosen interval."""
    return _curve(solution, joined([solution.label("m0"), solution.label("E")], "\n"))


def draw_curve(solution: Solution) -> Drawing:
    """The compression curve before anything is calculated from it."""
    return _curve(solution, _("chord with the slope m_0"), pressures_named=True)
