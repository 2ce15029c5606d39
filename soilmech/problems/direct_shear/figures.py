"""The readings of a shear box, with the normative line and the design lines."""

import math

from soilmech.core.problem import Solution
from soilmech.core.text import _, joined
from soilmech.figures import shear_tests
from soilmech.problems.direct_shear import method
from soilmech.problems.direct_shear.readings import displacement
from soilmech.views.drawing import Drawing, Panel, styles

_LINES = {
    "": styles.RED_PEN,
    "_II": styles.Pen(styles.GREEN, 1.6, (6, 2.5)),
    "_I": styles.Pen(styles.PURPLE, 1.6, (2, 2)),
    "_residual": styles.Pen(styles.GREY, 1.6, (8, 2, 1.5, 2)),
}


def _chart(drawing: Drawing, given: method.Series, headroom: float) -> tuple[Panel, float, float]:
    """Axes from the origin, with their reach along σ and along τ."""
    right, top = 1.12 * max(given.sigmas), headroom * max(given.taus)
    return drawing.chart(method.sigma, method.tau, x=(0, right), y=(0, top)), right, top


def draw_sketch(solution: Solution) -> Drawing:
    """The shear box, and the readings as points."""
    drawing, given = Drawing(3.2), solution.given
    shear_tests.shear_box(drawing.sketch(_("The shear box")))
    _chart(drawing, given, 1.2)[0].dots(given.sigmas, given.taus, styles.BLUE_PEN, "readings")
    return drawing


def _curves(drawing: Drawing, given: method.Series) -> None:
    curves = [
        (method.sigma.label(test.sigmas[0]), [1000 * x for x in test.displacements], test.taus) for test in given.tests
    ]
    failures = [(xs[test.peak], ys[test.peak]) for test, (_words, xs, ys) in zip(given.tests, curves, strict=True)]
    shear_tests.whole_curves(drawing.chart(displacement, method.tau), curves, failures)
    drawing.new_row()


def draw(solution: Solution) -> Drawing:
    """The readings and their line, and below it the design or residual lines. Whole curves come first."""
    given = solution.given
    drawing = Drawing(7.6 if given.has_curves else 4.4)
    if given.has_curves:
        _curves(drawing, given)
    is_flat = solution["c"] > 0.5 * max(given.taus)  # the key then needs room above the line
    chart, right, top = _chart(drawing, given, 1.7 if is_flat else 1.3)
    for row, (index, pen) in enumerate(x for x in _LINES.items() if f"phi{x[0]}" in solution):
        phi, c = f"phi{index}", f"c{index}"
        end = method.height(c=solution[c], tan_phi=math.tan(math.radians(solution[phi])), sigma=right)
        chart.line([0, right], [solution[c], end], pen, f"line{index}")
        level, words = (0.94 - 0.08 * row) * top, joined(map(solution.label, (phi, c)), ";  ")
        chart.line([0.02 * right, 0.08 * right], level, pen)
        if not index and "phi_residual" in solution:
            words = joined([_("peak"), words], ": ")
        if index == "_residual":
            words = joined([_("residual"), words], ": ")
            chart.dots(solution.details[0], solution.details[1], styles.Pen(pen.colour), "residual")
        chart.label((0.085 * right, level), words, "right", pen.colour)
    chart.dots(given.sigmas, given.taus, styles.BLUE_PEN, "readings")
    return drawing
