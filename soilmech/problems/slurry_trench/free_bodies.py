"""What acts on a trench in one soil: the pressures on its wall, the bag of slurry and the sliding wedge."""

import math

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.problems.slurry_trench import PROBLEM, bag_effect, by_hand, guide_wall, trench, trench_diagram
from soilmech.soil import earth_pressure
from soilmech.soil import symbols as s
from soilmech.soil.diagram import Diagram
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

SAND = {"b": 0.6, "q": 10, "h1": 2, "gamma_slurry": 11, "gamma": 18, "gamma_sub": 10, "phi": 30, "c": 0, "depth": 12}
SLURRY = styles.Fill(styles.SLURRY.colour)
_COUNTED = styles.Fill("#9fb3bd")


def in_sand(**changes: float) -> Solution:
    """The example: a trench in one sand."""
    return PROBLEM.solve(SAND | changes)


def net_diagram(view: Panel, axis: float, scale: float, net: Diagram) -> None:
    """A net pressure: red to the right where the ground wins, and blue to the left where the slurry does."""
    values, depths = net.outline()
    view.diagram(axis, scale, np.maximum(values, 0), depths, styles.RED_FILL, "inward")
    view.diagram(axis, scale, np.minimum(values, 0), depths, styles.BLUE_FILL, "outward")


def pressures(solution: Solution) -> Drawing:
    """Soil plus water less slurry, down to the required depth, and the net pressure to a larger scale."""
    given, drawing = solution.given, Drawing(4.6)
    H, view = given.depth, drawing.sketch(to_scale=False, x=(-0.9, 16.2))
    found = earth_pressure.pressure(given.soils, given.q, given.h1, gamma_w=given.gamma_w)
    slurry = trench_diagram.slurry_pressure(given, H)
    scale = 2.7 / slurry.at(H)
    for axis, diagram, name, fill in (
        (0, found.soil, _("soil"), styles.PALE_RED),
        (2.6, found.water, _("+ water"), styles.PALE_RED),
        (6, slurry, _("− slurry"), styles.PALE_BLUE),
    ):
        values, depths = diagram.between(0, H).outline()
        view.diagram(axis, scale, values, depths, fill)
        view.label((axis + scale * values[-1] / 2, H), values[-1], "below")
        view.label((axis + 0.6, -0.05 * H), name, "above", bold=True)
    view.line([-0.5, 9], given.h1, styles.WATER_LINE)
    view.dimension((-0.5, 0), (-0.5, given.h1), trench.h1, origin=0)

    net, axis = trench_diagram.net_pressure(given, given.q).between(0, H), 11.6
    values, depths = net.outline()
    scale, zero, top = 2.8 / max(values), solution.base("h0"), solution.base("Z0")
    net_diagram(view, axis, scale, net)
    marked = [i for i, value in enumerate(values) if i and abs(value) > 1e-6]
    view.ordinates(axis, scale, [values[i] for i in marked], [depths[i] for i in marked])
    view.label((axis + 1, -0.05 * H), _("= net pressure p, kPa"), "above", bold=True)
    view.dots(axis, [top, zero], name="zeros")
    view.line([axis, axis + 1.3], top, styles.THIN)
    view.label((axis + 1.3, top), guide_wall.Z0, "right")
    view.dimension((axis + 3.2, 0), (axis + 3.2, zero), bag_effect.h0, origin=axis)
    view.dimension((axis + 4.4, 0), (axis + 4.4, H), trench.depth.label(H))
    view.line([axis + 3.2, axis + 4.4], 0, styles.THIN)
    return drawing


def _bag(view: Panel, zero: float, h_d: float, line: float) -> None:
    bottom, reach = zero + h_d, 0.3 * h_d
    view.soil((-4.4, 4.4), (0, 13.5))
    view.box((-0.7, 0.7), (0, bottom), SLURRY)
    view.box((-0.7, 0.7), (0, line), _COUNTED, name="counted")
    for side in (-1, 1):
        view.diagram(side * 0.7, side, [0, reach], [zero, bottom], styles.RED_FILL, "triangle")
        view.arrow((side * 3.1, line), (side * 0.7, line), Text("T/2"), styles.RED_PEN, "thrust")
    view.label((0.7 + reach, bottom), Text("A·h_d"), "below right", styles.RED)
    view.arrow((0, line / 2 - 1), (0, line / 2 + 1), trench_diagram.slurry_weight.result, styles.BLUE_PEN)
    view.dimension((-0.7, -0.5), (0.7, -0.5), trench.b, origin=0)
    view.dimension((-5, 0), (-5, zero), bag_effect.h0, origin=-0.7)
    view.dimension((-5, zero), (-5, bottom), by_hand.h_d, origin=-0.7 - reach)
    view.dimension((5.5, 0), (5.5, line), trench_diagram.z_T, origin=4.4)


@adjustable(h_d=by_hand.h_d)
def bag(h_d: float = 3) -> Drawing:
    """The example's bag of slurry, and how its weight and the walls' thrust grow as the trench is dug."""
    example, drawing = in_sand(), Drawing(4.6)
    A, zero, slurry = example.base("A"), example.base("h0"), {name: SAND[name] for name in ("gamma_slurry", "b")}
    thrust, line = by_hand.thrust.step(A=A, h_d=h_d), by_hand.thrust_line.step(h0=zero, h_d=h_d)
    weight = trench_diagram.slurry_weight.step(z_T=line.value, **slurry)
    _bag(drawing.sketch(to_scale=False, x=(-5.8, 5.8), weight=1.25), zero, h_d, line.value)

    title = _("The trench is stable: T ≤ G") if thrust.value <= weight.value else _("The bag is squeezed out")
    chart = drawing.chart(by_hand.h_d, _("force, kN/m"), title, x=(0, 8), y=(0, 150))
    dug = np.linspace(0.01, 8, 60)
    weights = trench_diagram.slurry_weight(z_T=by_hand.thrust_line(h0=zero, h_d=dug), **slurry)
    chart.curve(dug, weights, weight.quantity, 0, at=0.15, name="weight")
    chart.curve(dug, by_hand.thrust(A=A, h_d=dug), thrust.quantity, 1, at=0.85, name="both thrusts")
    chart.dots(h_d, [thrust.value, weight.value])
    drawing.working = [thrust, line, weight]
    return drawing


def wedge(solution: Solution) -> Drawing:
    """The wedge behind the wall, and the three horizontal forces on that wall."""
    given, drawing = solution.given, Drawing(4.2)
    H, view = given.depth, drawing.sketch()
    width = H * math.tan(math.radians(45 - given.phi / 2))
    view.soil((-width - 3, 0), (0, 1.06 * H))
    view.area([0, -width, 0], [0, 0, H], styles.SOILS[3], name="wedge")
    view.box((0, 1.2), (0, H), SLURRY)
    view.line([-width, 0], [0, H], styles.RED_PEN)
    view.label((-0.62 * width, 0.48 * H), _("slip plane"), "below left", styles.RED)
    view.load((-width - 3, 0), 0, 0.05 * H, s.q, 9)
    view.line([-width - 3, 0], given.h1, styles.WATER_LINE)
    view.label((-width - 2, given.h1), Text("▽ {text}", text=trench.h1), "above", styles.BLUE)
    view.arrow((-0.42 * width, 0.24 * H), (-0.42 * width + 0.1 * width, 0.24 * H + 0.1 * H), pen=styles.DASHED)
    view.arrow((-3.6, 0.6 * H), (0, 0.6 * H), by_hand.P_soil, styles.RED_PEN)
    view.arrow((-3.6, 0.74 * H), (0, 0.74 * H), by_hand.P_water, styles.RED_PEN)
    view.arrow((4, 2 * H / 3), (0, 2 * H / 3), by_hand.P_slurry, styles.BLUE_PEN)
    view.dimension((6.5, 0), (6.5, H), trench.depth, origin=1.2)
    return drawing
