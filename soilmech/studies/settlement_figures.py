"""The footing on which the settlement models are compared, what the models count under it, and its tilt."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined
from soilmech.problems import tilt
from soilmech.soil import stress
from soilmech.soil import symbols as s
from soilmech.soil.deformation_symbols import nu
from soilmech.soil.summation import p0, sigma_zp
from soilmech.views.drawing import Drawing, styles

_TILT_MAGNIFIED = 25


def footing(found: dict[str, Solution]) -> Drawing:
    """The footing with the data that all the models start from."""
    given, elastic, drawing = found["settlement"].given, found["popov"].given, Drawing(3.3)
    half, d = elastic.b / 2, given.d
    view = drawing.sketch()
    view.soil((-4, 5), (0, d + 1.4))
    xs = [-half, half, half, 0.3, 0.3, -0.3, -0.3, -half]
    view.area(xs, [d, d, d - 0.5, d - 0.5, -0.2, -0.2, d - 0.5, d - 0.5], styles.CONCRETE)
    view.arrow((0, -0.9), (0, -0.2), stress.N.label(elastic.p * elastic.b**2))
    for x in np.linspace(-half, half, 7):
        view.arrow((x, d + 0.4), (x, d), pen=styles.Pen(width=1))
    view.label((half, d + 0.25), s.p.label(elastic.p), "right")
    view.dimension((-half, d + 1), (half, d + 1), s.b.label(elastic.b), origin=d + 0.5)
    view.dimension((-2, 0), (-2, d), s.d.label(d), origin=-half)
    soil = [s.gamma.label(given.gamma_above), s.E.label(elastic.E0), nu.label(elastic.nu)]
    view.label((2.6, 0.75), joined(soil, "\n"), "right")
    return drawing


def stresses_counted(found: dict[str, Solution]) -> Drawing:
    """The vertical stress under the centre that three of the models count, to one scale."""
    summed, column, drawing = found["settlement"], found["compression"].given, Drawing(3.8)
    width, bottom = found["popov"].given.b, 8
    cases = (
        (_("Layer summation"), p0.label(summed["p0"]), summed["p0"], summed["Hc"], True),
        (_("Elastic half-space"), s.p.label(column.p), column.p, bottom, True),
        (_("1-D compression"), s.p.label(column.p), column.p, column.h, False),
    )
    for i, (title, label, pressure, depth, spreads) in enumerate(cases):
        chart = drawing.chart(sigma_zp, s.z, title, down=True, x=(0, 1.1 * column.p), y=(0, bottom))
        z = np.linspace(1e-6, depth, 60)
        share = stress.exact_alpha(stress.relative_depth(z=z, b=width), 1) if spreads else np.ones_like(z)
        chart.area([0, *pressure * share, 0], [0, *z, depth], styles.PALE_RED, styles.RED_PEN, f"counted {i}")
        chart.label((0.05 * pressure, 0.4), label, "right")
        if depth < bottom:
            chart.line(chart.x, depth, styles.DASHED)
        words = _("counted to {depth}", depth=s.z.of(depth)) if depth < bottom else _("no lower limit")
        chart.label((0.55 * column.p, min(depth, bottom - 1)), words, "below")
    return drawing


def loaded_circle() -> Drawing:
    """A loaded circle in plan with one thin ring, and the dip that its load makes."""
    drawing = Drawing(3.3)
    plan = drawing.sketch(_("Seen from above"), down=False)
    for radius, fill in ((1, styles.SOILS[1]), (0.68, styles.PALE_RED), (0.56, styles.SOILS[1])):
        turn = np.linspace(0, 2 * np.pi, 90)
        plan.area(radius * np.cos(turn), radius * np.sin(turn), fill)
    plan.dots(0, 0)
    plan.dimension((0, 0), (0.56, 0), stress.r)
    plan.dimension((0.56, 0), (0.68, 0), "")
    plan.label((0.68, 0), "dr", "right")
    plan.dimension((-1, -1.25), (1, -1.25), s.b, origin=0)
    side = drawing.sketch(_("Section through the centre"), weight=1.4, x=(-2, 2))
    side.soil((-2, 2), (0, 0.9))
    side.load((-1, 1), 0, 0.3, None, 9)
    side.label((-1, -0.2), s.p, "left")
    for x in (-0.62, 0.62):
        side.box((x - 0.06, x + 0.06), (-0.3, 0), styles.PALE_RED)
    side.arrow((0.62, -0.8), (0.62, -0.3), Text("dN = p·2πr·dr"), styles.RED_PEN)
    side.line(0, [-0.6, 0.9], styles.AXIS)
    side.arrow((0, 0), (0, 0.4), pen=styles.BLUE_PEN)
    side.label((0, 0.25), "s", "left", styles.BLUE, bold=True)
    side.dimension((0, 0.7), (0.62, 0.7), stress.r, origin=0)
    return drawing


def tilted(solution: Solution) -> Drawing:
    """A rigid footing under a force off its centre, with the tilt magnified."""
    given, drawing = solution.given, Drawing(3.4)
    half, slope = given.a / 2, _TILT_MAGNIFIED * solution["i"]
    view = drawing.sketch(x=(-2 * half, 2.6 * half))
    view.soil((-2 * half, 2.6 * half), (0, 0.75 * half))
    turn = np.array([[1, slope], [-slope, 1]]) / np.hypot(1, slope)
    corners = half * np.array([[-1, 0], [1, 0], [1, -0.5], [-1, -0.5]]) @ turn + (0, 0.2 * half)
    view.area(corners[:, 0], corners[:, 1], styles.CONCRETE, name="footing")
    x, y = corners[0]
    view.line([x, 2 * half], y, styles.DASHED)
    view.line([x, 2 * half], [y, y + slope * (2 * half - x)], styles.THIN)
    view.angle((x, y), 0, np.degrees(np.arctan(slope)), 2.8 * half, tilt.i)
    view.line(0, [-half, 0.3 * half], styles.AXIS)
    view.arrow((given.e, -half), (given.e, -0.3 * half + slope * given.e), stress.N.label(given.N), styles.RED_PEN)
    view.dimension((0, -0.7 * half), (given.e, -0.7 * half), "")
    view.label((given.e, -0.7 * half), tilt.e.label(given.e), "right")
    view.dimension((-half, 0.62 * half), (half, 0.62 * half), tilt.a.label(given.a), origin=0.35 * half)
    return drawing
