"""The trench with its net pressure diagram, and the design charts."""

import math

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import _, joined
from soilmech.figures.pressure import strata
from soilmech.problems.slurry_trench import bag_effect, trench, trench_diagram
from soilmech.soil import symbols as s
from soilmech.soil.diagram import force
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

_SLURRY = styles.Fill(styles.SLURRY.colour)  # beside soil, dots would read as sand


def _section(view: Panel, given: trench.Trench, bottom: float, dug: float) -> None:
    """Widths are not to scale: the trench would be a hairline."""
    strata(view, (-5.5, 0), given.soils, bottom, labelled=-3.4)
    strata(view, (0, 2.2), given.soils, bottom, labelled=None)
    lean = -1.2 * min(math.tan(math.radians(given.alpha)) * 3, 1) * dug / bottom
    view.area([0, 0, 0.9, 0.9, 0.9 + lean, lean], [0, -given.rise, -given.rise, 0, dug, dug], _SLURRY, name="trench")
    foot = given.guide_depth or 0.05 * bottom
    for x in (-0.25, 0.9):
        shift = lean * foot / dug
        xs, depths = (
            [x, x, x + shift, x + shift + 0.25, x + 0.25, x + 0.25],
            [-given.rise, 0, foot, foot, 0, -given.rise],
        )
        view.area(xs, depths, styles.CONCRETE, name="guide")
    above = [trench.b.label(given.b)]
    if given.rise:
        above.insert(0, trench.rise.label(given.rise))
    view.label((0.45, -given.rise), joined(above, "\n"), "above")
    below = [trench.gamma_slurry.label(given.gamma_slurry), *([trench.alpha.label(given.alpha)] if given.alpha else [])]
    view.label((0.45 + lean, dug), joined(below, "\n"), "below")
    if given.guide_depth:
        view.label((1.15, foot), trench.guide_depth.label(foot), "below right")
    if given.depth and given.depth < bottom:
        view.line([-5.5, 2.2], given.depth, styles.DASHED)
        view.label((-1.6, given.depth), trench.depth.label(given.depth), "above")
    if given.q:
        view.load((-5.5, -0.8), 0, 0.04 * bottom, s.q.label(given.q), 6)
    if right := given.q if given.q_right is None else given.q_right:
        view.load((1.7, 2.2), 0, 0.04 * bottom, None if right == given.q else s.q.of(right), 2)
    if given.q1:
        view.load((-4.4, -1.9), -0.1 * bottom, 0.04 * bottom, trench.q1.label(given.q1), 5)
    if given.h1 < bottom:
        view.water((-5.5, -0.8), given.h1, trench.h1.label(given.h1))


def _plan(view: Panel, given: trench.Trench, width: float, length: float) -> None:
    """The skewed load from above, with its nearest corner opposite the origin."""
    angle = math.radians(given.load_angle)
    corner = np.array([-given.load_gap, 0.0])
    along = length * np.array([-math.sin(angle), -math.cos(angle)])
    across = width * np.array([-math.cos(angle), math.sin(angle)])
    reach = 0.25 * (width + length)
    view.box((0, given.b), (-length, across[1] + reach), _SLURRY)
    xs, ys = np.transpose([corner, corner + along, corner + along + across, corner + across])
    view.area(xs, ys, styles.PALE_RED, name="load")
    view.line(corner[0], [0, -length], styles.THIN)
    view.label(tuple(corner + (along + across) / 2), trench.q1, "centre")
    arc = corner - 0.6 * length * np.array([[math.sin(x), math.cos(x)] for x in np.linspace(0, angle, 12)])
    view.line(arc[:, 0], arc[:, 1], styles.THIN)
    view.label(tuple(arc[6]), trench.load_angle.label(given.load_angle), "above")
    level = across[1] + reach / 2
    view.dimension((corner[0], level), (0, level), trench.load_gap.label(given.load_gap), origin=0)


def draw_sketch(solution: Solution) -> Drawing:
    """The section, and the plan if the load is skewed."""
    given, drawing = solution.given, Drawing(5.0)
    bottom = max(1.2 * sum(layer.h for layer in given.layers[:-1]), 2 * given.h1, 1.15 * (given.depth or 0), 10)
    _section(drawing.sketch(to_scale=False, x=(-9, 6)), given, bottom, given.depth or 0.8 * bottom)
    if given.q1 and given.load_angle:
        _plan(drawing.sketch(_("Plan"), weight=0.5), given, given.load_b, given.load_l)
    return drawing


def draw(solution: Solution) -> Drawing:
    """The section beside the pressures on its left wall."""
    given, drawing = solution.given, Drawing(5.6)
    Z, zero = solution.base("Z"), solution.base("h0")
    bounded = Z is not None and math.isfinite(Z)
    title = solution.label("Z") if bounded else _("No equilibrium") if Z is None else _("No limit by this method")
    dug = Z if bounded else given.depth or max(10, 2 * given.h1)
    bottom = 1.2 * dug
    view = drawing.sketch(
        title, to_scale=False, x=(-5.5, 14.6), y=(-0.2 * bottom - given.rise, bottom), margin=(0.15, 0.1)
    )
    _section(view, given, bottom, dug)

    pushing = trench_diagram.ground_pressure(given, given.q).between(0, dug)
    slurry = trench_diagram.slurry_pressure(given, dug)
    scale = 2.6 / max(*map(abs, pushing.outline()[0]), slurry.at(dug))
    view.line(3, [0, dug], styles.THIN)
    view.scale_bar((3, 0.96 * bottom), scale, length=2)
    for diagram, name, pen, named_at, name_side, value_side in (
        (slurry, _("slurry"), styles.CURVES[0], 0.3 * dug, "right", "below left"),
        (pushing, _("soil and water"), styles.CURVES[1], 0.9 * dug, "left", "below right"),
    ):
        values, depths = diagram.outline()
        view.line(3 + scale * np.array(values), depths, pen)
        view.label((3 + scale * diagram.at(named_at), named_at), name, name_side, pen.colour)
        view.label((3 + scale * values[-1], dug), values[-1], value_side, pen.colour)
    view.label((4.3, -0.06 * bottom), _("pressures, kPa"), "above", bold=True)

    net, axis = trench_diagram.net_pressure(given, given.q).between(0, dug), 9.6
    values, depths = net.outline()
    scale = 1.9 / (max(map(abs, values)) or 1)
    view.scale_bar((axis - 1, 0.96 * bottom), scale, length=2)
    for cut, fill in ((np.maximum, styles.RED_FILL), (np.minimum, styles.BLUE_FILL)):
        view.diagram(axis, scale, cut(values, 0), depths, fill, "inward" if cut is np.maximum else "outward")
    marked = sorted({0, int(np.argmin(values)), len(values) - 1})
    view.ordinates(axis, scale, [values[i] for i in marked], [depths[i] for i in marked])
    view.label((axis, -0.06 * bottom), _("net, towards the trench"), "above", bold=True)
    if "Z0" in solution and 0 < solution.base("Z0") < dug:
        # The zero is too near the ground for a dimension, so a leader takes its label clear of the tip.
        end = (axis + 0.5, solution.base("Z0") + 0.075 * bottom)
        view.line([axis, end[0]], [solution.base("Z0"), end[1]], styles.THIN)
        view.label(end, solution.label("Z0"), "right")
    if bounded and zero is not None and zero < Z:
        thrust = net.between(zero, Z).without_tension()
        level = -thrust.moment(0) / thrust.force if thrust.force else Z
        view.arrow((axis, level), (axis + 2.6, level), pen=styles.RED_PEN, name="thrust")
        view.label((axis + 2.6, level), force.of(thrust.force), "above", styles.RED, bold=True)
        view.dimension((13.2, 0), (13.2, zero), solution.label("h0"), origin=axis)
        view.dimension((14.2, 0), (14.2, Z), solution.label("Z"), origin=axis + 2)
    return drawing


@adjustable(K=bag_effect.K, gamma_slurry=trench.gamma_slurry, h1=trench.h1)
def design_charts(K: float = 0.33, gamma_slurry: float = 11, h1: float = 2) -> Drawing:
    """Z in sand of γ = 18 and γ_sub = 10 kN/m³ for b = 0.6 m. Each chart varies one value and keeps the other two."""
    drawing, held = Drawing(4.6), {"K": K, "gamma_slurry": gamma_slurry, "h1": h1}
    for axis in (bag_effect.K, trench.gamma_slurry, trench.h1):
        others = [x.label(held[x.name]) for x in (bag_effect.K, trench.gamma_slurry, trench.h1) if x != axis]
        chart = drawing.chart(axis, bag_effect.Z, joined(others), log="y", x=axis.typical, y=(3, 100))
        values = np.linspace(axis.typical[0], axis.typical[1], 120)
        at = held | {axis.name: values}
        wet = {"K": at["K"], "gamma_slurry": at["gamma_slurry"], "gamma_w": s.WATER, "gamma_sub": 10}
        slurry = {"gamma_slurry": at["gamma_slurry"], "b": 0.6}
        for i, surcharge in enumerate((2, 4, 10)):
            A = bag_effect.growth(**wet)
            zero = bag_effect.lower_zero.unchecked(q=surcharge, gamma=18, c=0, h1=at["h1"], **wet)
            terms = {"A": A, "B": bag_effect.second(**slurry), "C": bag_effect.third.unchecked(h0=zero, **slurry)}
            Z = np.where((A > 0) & (zero >= at["h1"]), bag_effect.limiting_depth.unchecked(**terms), np.nan)
            chart.curve(values, Z, None, i, name=f"{axis.name}, q = {surcharge}")
            if axis == trench.h1:  # the curves lie too close to be named on themselves
                level, pen = 85 / 1.25**i, styles.CURVES[i]
                chart.line([0.7, 1.4], level, pen)
                chart.label((1.4, level), s.q.label(surcharge), "right", pen.colour)
    return drawing
