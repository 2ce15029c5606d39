"""The half-space with the force and both stress diagrams."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.problems.point_load import many_forces_figures
from soilmech.problems.point_load.inputs import DEPTHS, OFFSETS
from soilmech.soil import stress
from soilmech.soil.symbols import z
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.drawing.panel import round_scale


def _half_space(view: Panel, force: float, x: tuple[float, float], bottom: float) -> None:
    view.soil(x, (0, bottom))
    view.line(0, [0, bottom], styles.AXIS)
    view.arrow((0, -0.17 * bottom), (0, 0), stress.N.label(force))


def draw_sketch(solution: Solution) -> Drawing:
    """The force, and the points at which the stress is wanted."""
    given, drawing = solution.given, Drawing(4.4)
    if not given.is_standard:
        return many_forces_figures.sketch(given)
    view, reach, bottom = drawing.sketch(), max(given.r0 + 2, 5), max(given.z0 + 1, 6.5)
    _half_space(view, given.N, (-reach, reach), bottom)
    view.line([-3, 3], given.z0, styles.BLUE_PEN)
    view.dots([sign * r for r in OFFSETS for sign in (1, -1)], given.z0, styles.BLUE_PEN)
    view.line(given.r0, [0, 6], styles.CURVES[1])
    view.dots(given.r0, DEPTHS, styles.RED_PEN)
    view.dimension((-4, 0), (-4, given.z0), z.at(0).label(given.z0), origin=-3)
    view.dimension((0, 5.2), (given.r0, 5.2), stress.r.at(0).label(given.r0))
    for offset in OFFSETS[1:]:
        view.label((-offset, given.z0 + 0.1), stress.r.of(offset), "below", styles.BLUE)
    for depth in DEPTHS:
        view.label((given.r0, depth - 0.08), z.of(depth), "above right", styles.RED)
    view.label((-2, given.z0), Text("σ_z = ?"), "above", styles.BLUE, bold=True)
    return drawing


def draw(solution: Solution) -> Drawing:
    """The stress on the horizontal plane and down the vertical line."""
    given, drawing = solution.given, Drawing(4.8)
    if not given.is_standard:
        return many_forces_figures.stresses(solution)
    bottom = max(given.z0 * 1.1, 6.6)

    view = drawing.sketch(_("σ_z on the horizontal plane, kPa"))
    _half_space(view, given.N, (-4.2, 4.2), bottom)
    radii = np.linspace(-4, 4, 161)
    curve = stress.point(N=given.N, r=radii, z=given.z0)
    scale = round_scale(min(0.85 * given.z0, 2.8) / curve.max())
    view.scale_bar((-4.2, 1.08 * bottom), scale, length=2.1)
    view.area([-4, *radii, 4], given.z0 - scale * np.array([0, *curve, 0]), styles.BAND, name="horizontal")
    for offset, value in zip(OFFSETS, solution["sigma_horizontal"], strict=True):
        for r in dict.fromkeys((offset, -offset)):
            view.line(r, [given.z0, given.z0 - scale * value])
            view.label((r, given.z0), stress.r.of(r), "below", styles.GREY)
            side = "above right" if r > 0 else "above left" if r else "above"
            view.label((r, given.z0 - scale * value - 0.1), value, side, styles.BLUE)
    view.dimension((-4.6, 0), (-4.6, given.z0), z.at(0).label(given.z0), origin=-4.2)

    view = drawing.sketch(_("σ_z on the vertical line, kPa"))
    reach = max(given.r0 + 3.6, 6.8)
    _half_space(view, given.N, (-2, reach), bottom)
    # On the force's own axis the stress grows without bound towards the surface.
    depths = np.linspace(0.01 if given.r0 >= 0.5 else 0.8, 6.4, 120)
    curve = stress.point(N=given.N, r=given.r0, z=depths)
    scale = round_scale(2.6 / curve.max())
    view.scale_bar((-2, 1.08 * bottom), scale, length=2.1)
    view.diagram(given.r0, scale, curve, depths, styles.RED_FILL, "vertical")
    for depth, value in zip(DEPTHS, solution["sigma_vertical"], strict=True):
        view.line([given.r0, given.r0 + scale * value], depth)
        view.label((given.r0, depth), z.of(depth), "left", styles.GREY)
    view.ordinates(given.r0, scale, solution["sigma_vertical"], DEPTHS, styles.RED)
    view.dimension((0, -0.3), (given.r0, -0.3), stress.r.at(0).label(given.r0), origin=0)
    return drawing
