"""The layered plate: its plan with the deflection, and the stresses layer by layer."""

import numpy as np
from contourpy import contour_generator

from soilmech.core.problem import Solution
from soilmech.core.text import _, joined
from soilmech.deck import traffic
from soilmech.problems.layered_plate import laminate
from soilmech.problems.layered_plate.bent_plate import w_refined
from soilmech.problems.layered_plate.inputs import LayeredPlate, q
from soilmech.problems.layered_plate.plate_bending import a, b
from soilmech.views.drawing import Drawing, Panel, styles

_EDGES = {"S": styles.Pen(width=2.2, dashes=(5, 2)), "C": styles.Pen(width=4.5), "F": styles.THIN}
_FILLS = (styles.PRECAST, styles.CONCRETE, styles.SLURRY, styles.SOILS[0])


def _plan(view: Panel, given: LayeredPlate) -> None:
    view.box((0, given.a), (0, given.b), styles.Fill("#f2f2f2"), None)
    for kind, (xs, ys) in zip(
        given.edges.upper(),
        ((0, [0, given.b]), (given.a, [0, given.b]), ([0, given.a], 0), ([0, given.a], given.b)),
        strict=True,
    ):
        view.line(xs, ys, _EDGES[kind])
    for x in given.lines:
        view.line(x, [0, given.b], styles.Pen(styles.GREY, 3))
    if given.wheel:
        patch = given.patches[-1]
        view.box(patch.x, patch.y, styles.WHEEL)
        view.label((patch.x[1], patch.y[1]), traffic.wheel.label(given.wheel), "above right")
    gap = 0.08 * max(given.a, given.b)
    view.dimension((0, -gap), (given.a, -gap), a.label(given.a), origin=0)
    view.dimension((-gap, 0), (-gap, given.b), b.label(given.b), origin=0)


def draw_sketch(solution: Solution) -> Drawing:
    """The plan with its supports, and the layers."""
    given, drawing = solution.given, Drawing(3.6)
    _plan(drawing.sketch(q.label(given.q), down=False), given)
    view, level = drawing.sketch(_("The layers from below"), to_scale=False, down=False, x=(0, 3.2)), 0.0
    for i, layer in enumerate(given.layers):
        view.box((0, 1), (level, level + layer.h), _FILLS[i % len(_FILLS)])
        if i < 7:
            view.label((1, level + layer.h / 2), joined([laminate.h.of(layer.h), laminate.E.of(layer.E)]), "right")
        level += layer.h
    return drawing


def draw(solution: Solution) -> Drawing:
    """The stresses through the depth; the principal ones are those of the whole tensor."""
    bent, drawing = solution.details, Drawing(4.4)
    stack = bent.stack
    z = stack.heights(15 if len(stack.h) < 10 else 3)
    stresses = {name: values / 1000 for name, values in stack.tensor(z, bent.state, bent.crosswise).items()}
    limits = (float(z.min()), float(z.max()))
    titles = (laminate.sigma, laminate.tau, _("σ_I and σ_III, MPa"))
    for title, names in zip(titles, (["sigma_x"], ["tau"], ["sigma_I", "sigma_III"]), strict=True):
        values = np.array([stresses[name] for name in names])
        room = 0.45 * max(np.abs(values).max(), 1e-3)
        if names == ["sigma_x"]:  # so that both ordinates at a joint are written on their own sides of it
            room *= 2.4
        chart = drawing.chart(title, laminate.z, y=limits, x=(min(values.min(), 0) - room, max(values.max(), 0) + room))
        for i, layer in enumerate(z):
            chart.line(chart.x, layer[-1], styles.THIN)
            for name, curve, fill in zip(names, values, (styles.BAND, styles.PALE_RED), strict=False):
                chart.area([0, *curve[i], 0], [layer[0], *layer, layer[-1]], fill, name=f"{name} {i}")
        for curve in values if len(z) < 6 else ():
            marked = {np.abs(curve).argmax()} | (
                {i for i in range(curve.size) if i % 15 in (0, 14)} if names == ["sigma_x"] else set()
            )
            for i in sorted(marked):
                side = ("above " if i % 15 == 0 else "below ") + ("right" if curve.flat[i] > 0 else "left")
                chart.label((curve.flat[i], z.flat[i]), round(float(curve.flat[i]), 2), side)
    return drawing


def draw_deflection(solution: Solution) -> Drawing:
    """Contours of the deflection, and a section through its peak."""
    given, bent, drawing = solution.given, solution.details, Drawing(4.4)
    view = drawing.sketch(_("Classical deflection, mm"), down=False, weight=0.9)
    _plan(view, given)
    x, y = np.meshgrid(np.linspace(0, given.a, 25), np.linspace(0, given.b, 25))
    contours = contour_generator(x, y, 1000 * bent.deflections(x.ravel(), y.ravel())[0].reshape(x.shape))
    for share, end, side in ((0.25, np.argmax, "below"), (0.55, np.argmin, "above"), (0.85, np.argmax, "below")):
        level = float(f"{share * solution['w_classical']:.2g}")
        for i, points in enumerate(map(np.asarray, contours.lines(level))):
            view.line(points[:, 0], points[:, 1], styles.Pen(styles.BLUE, 1.3))
            if not i:
                view.label(tuple(points[end(points[:, 1])]), level, side, styles.BLUE)
    across = np.linspace(0, given.a, 61)
    chart = drawing.chart(a.but("x", "x"), w_refined, solution.label("w_refined"), down=True, x=(0, given.a))
    for i, (curve, name) in enumerate(
        zip(bent.deflections(across, np.full(61, bent.peak[1])), (_("classical"), _("with shear")), strict=True)
    ):
        chart.curve(across, 1000 * curve, None, i, name=("classical", "refined")[i])
        peak = across[curve.argmax()], 1000 * curve.max() * (0.92, 1)[i]
        chart.label(peak, name, ("above", "below")[i], styles.CURVES[i].colour)
    return drawing
