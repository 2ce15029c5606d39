"""A trench on a real site: its layers, the choice of its slurry, a footing beside it, and a tilt."""

import math

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.figures.pressure import strata
from soilmech.problems.slurry_trench import PROBLEM, bag_effect, by_hand, guide_wall, trench, trench_diagram
from soilmech.problems.slurry_trench.free_bodies import SLURRY, net_diagram
from soilmech.soil import earth_pressure, ground, stress
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, styles
from soilmech.views.sliders import adjustable

LAYERS = [
    {"h": 4, "gamma": 18, "gamma_sub": 10, "phi": 33, "c": 0},
    {"h": 16, "gamma": 19.5, "gamma_sub": 9.5, "phi": 22, "c": 8},
]
SITE = {"b": 0.8, "q": 10, "h1": 2, "gamma_slurry": 11.2, "layers": LAYERS, "depth": 15}
POINT = 6.0  # m; the depth at which the footing's pressure is worked out


def on_site(**changes: float | None) -> Solution:
    """The example: a trench through sand into loam."""
    return PROBLEM.solve(SITE | changes)


def ordinates(solution: Solution) -> list[list[float]]:
    """At each break of the diagram: z, σ_v, K, the pressures of soil, water and slurry, and the net pressure."""
    given, rows = solution.given, {}
    found = earth_pressure.pressure(given.soils, given.q, given.h1, gamma_w=given.gamma_w)
    for part in found.slices:
        K, c = given.coefficients(trench.LEFT)[part.index], given.soils[part.index].c
        for z in (part.stress.top, min(part.stress.bottom, given.depth)):
            soil = earth_pressure.active(sigma_v=part.stress.at(z), Ka=K, c=c)
            water = ground.water_pressure(gamma_w=given.gamma_w, h_w=max(z - given.h1, 0))
            slurry = trench_diagram.slurry_pressure(given, given.depth).at(z)
            rows[z, part.index] = [z, part.stress.at(z), K, soil, water, slurry, soil + water - slurry]
    return list(rows.values())


def layered(solution: Solution) -> Drawing:
    """The net pressure through two layers, with the point from which the lower zero is found."""
    given, drawing = solution.given, Drawing(4.8)
    H, top, zero = given.depth, given.layers[0].h, solution.base("h0")
    view = drawing.sketch(to_scale=False, x=(-0.6, 13.5))
    strata(view, (0, 4), given.soils, H, labelled=None)
    view.label((1, 0.75 * top), _("sand"), "centre")
    view.label((1, (top + H) / 2), _("loam"), "centre")
    view.water((0, 3.4), given.h1, trench.h1)
    view.dimension((-0.4, 0), (-0.4, top), by_hand.z_top, origin=0)
    view.line([4, 7.5], top, styles.THIN)

    net, axis = trench_diagram.net_pressure(given, given.q).between(0, H), 7.5
    scale = 4.6 / net.at(H)
    net_diagram(view, axis, scale, net)
    below = axis + scale * net.between(top, H).pieces[0].upper
    view.dots([below, axis], [top, zero], name="line")
    view.label((below, top), by_hand.p_top, "below left", bold=True)
    view.label((axis + 1, -0.03 * H), _("net pressure p"), "above", bold=True)
    view.dimension((axis + 2, 0), (axis + 2, zero), bag_effect.h0, origin=axis)
    first, last = 0.5 * H, 0.7 * H
    xs = [axis + scale * net.at(z) for z in (first, last)]
    view.line([xs[0], xs[1], xs[1]], [first, first, last], styles.THIN)
    view.label((xs[1], (first + last) / 2), _("A per metre"), "right")
    view.dimension((13.3, 0), (13.3, H), trench.depth)
    return drawing


def choosing_slurry(solution: Solution, slurries: tuple[float, float] = (11.2, 12.4)) -> Drawing:
    """The limiting depth and the wedge's factor against the slurry's weight, each with what is required of it."""
    drawing, weights = Drawing(3.6), np.linspace(*slurries, 13)
    cases = [solution.vary(gamma_slurry=float(weight)) for weight in weights]
    for result, title, needed, limit, answer in (
        (bag_effect.Z, _("The bag"), solution.given.depth, trench.depth.label(solution.given.depth), "gamma_required"),
        (trench_diagram.F, _("The wedge"), 1, trench_diagram.F.label(1), "gamma_wedge"),
    ):
        chart = drawing.chart(trench.gamma_slurry, result, title, x=slurries)
        chart.line(weights, [case.base(result.name) for case in cases], styles.BLUE_PEN, result.name)
        chart.line(slurries, needed, styles.CURVES[1])
        chart.label((slurries[0], needed), limit, "below right", styles.RED)
        chart.dots(solution.base(answer), needed, name=answer)
        chart.label((solution.base(answer), needed), solution.label(answer), "above left")
    return drawing


@adjustable(load_gap=trench.load_gap.but(typical=(1, 8)), q1=trench.q1.but(typical=(0, 100)))
def beside_a_footing(load_gap: float = 2, q1: float = 60) -> Drawing:
    """A strip footing 2 m wide beside the example's trench, the pressure that it adds, and the net pressure."""
    case, drawing = on_site(depth=None, q1=q1, load_b=2, load_gap=load_gap), Drawing(4.6)
    given, H, near, far = case.given, 15, -load_gap, -load_gap - 2
    view = drawing.sketch(to_scale=False, x=(-10.5, 3.2), y=(-3.2, H), weight=1.25)
    strata(view, (-10.5, 0), given.soils, H, labelled=None)
    view.box((0, given.b), (0, H), SLURRY)
    view.load((far, near), 0, 0.9, None, 4)
    view.label((far, -0.5), trench.q1, "left")
    view.dimension((far, -1.7), (near, -1.7), trench.load_b, origin=-0.9)
    view.dimension((near, -1.7), (0, -1.7), trench.load_gap, origin=0)
    view.line(near - 1, [0, POINT], styles.AXIS)
    view.dimension((near - 1, POINT), (0, POINT), Text("x"))
    view.dimension((2.6, 0), (2.6, POINT), s.z, origin=0)
    view.dots(0, POINT, styles.RED_PEN)

    net, bare = (trench_diagram.net_pressure(x, x.q).between(0, H) for x in (given, on_site(depth=None).given))
    added, depths = net.plus(bare, -1).outline()
    chart = drawing.chart(by_hand.added_pressure.result, s.z, _("Added"), down=True, x=(0, 10), y=(0, H), weight=0.75)
    chart.diagram(0, 1, added, depths, styles.RED_FILL, "added")
    chart.dots(net.at(POINT) - bare.at(POINT), POINT, styles.RED_PEN)
    chart = drawing.chart(by_hand.p, s.z, case.label("Z"), down=True, x=(-10, 40), y=(0, H))
    net_diagram(chart, 0, 1, net)
    chart.line(*bare.outline(), styles.DASHED, "bare")

    sigma_z = q1 * stress.strip(p=1, b=2, x=load_gap + 1, z=POINT)
    step = by_hand.added_pressure.step(K=case.base("K2"), sigma_z=sigma_z)
    drawing.working = [step.titled(_("at the red point"))]
    return drawing


def tilted(alpha: float = 22) -> Drawing:
    """The top of a tilted trench: the triangle of soil that overhangs, and the forces on the guide wall."""
    drawing, slope = Drawing(4.4), math.tan(math.radians(alpha))
    zero, width, bottom = 1.0, 0.9, 1.55
    view, a = drawing.sketch(), guide_wall.overhang_width(Z0=zero, alpha=alpha)
    view.soil((-1.5, 1.6), (0, bottom))
    view.area([0, width, width - slope * bottom, -slope * bottom], [0, 0, bottom, bottom], SLURRY, name="trench")
    view.area([0, -a, -a], [0, zero, 0], styles.PALE_RED, name="overhang")
    view.line([0, -a], [0, zero], styles.Pen(styles.GREY, 5))
    view.label((-0.6 * a, 0.75 * zero), _("guide wall"), "right", styles.GREY)
    view.arrow((-a / 2, -0.3), (-a / 2, 0), guide_wall.P1, styles.RED_PEN, "P1")
    view.arrow((-2 * a / 3, 0.06), (-2 * a / 3, zero / 3 - 0.04), pen=styles.RED_PEN, name="P2")
    view.label((-a, 0.14), guide_wall.P2, "left", styles.RED, bold=True)
    view.arrow((-a - 0.35, zero / 3), (-a / 3, zero / 3), guide_wall.Q, styles.BLUE_PEN)
    view.dimension((-a, -0.52), (0, -0.52), guide_wall.overhang, origin=0)
    view.dimension((-1.15, 0), (-1.15, zero), guide_wall.Z0, origin=-a)
    view.line(width, [0, 1.1], styles.AXIS)
    view.angle((width, 0), 90, 90 + alpha, 0.8, trench.alpha)
    view.label((-slope * 1.4, 1.3), trench.K_left, "left", bold=True)
    view.label((width - slope * 1.2, 1.3), trench.K_right, "right", bold=True)
    return drawing
