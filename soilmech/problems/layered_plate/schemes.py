"""The figures that the layered plate's formulas are read from."""

from typing import Any

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.problems.layered_plate import by_hand, laminate
from soilmech.problems.layered_plate.inputs import q
from soilmech.problems.layered_plate.plate_bending import a, wave_share
from soilmech.views.drawing import Drawing, Panel, styles

_FILLS = (styles.PRECAST, styles.CONCRETE, styles.SLURRY)


def _layers(view: Panel, x: tuple[float, float], faces: np.ndarray) -> None:
    for i, ends in enumerate(faces):
        view.box(x, tuple(ends), _FILLS[i % len(_FILLS)])


def _signs(view: Panel, values: np.ndarray, faces: np.ndarray, name: str) -> None:
    for i, (pair, ends) in enumerate(zip(values / np.abs(values).max(), faces, strict=True)):
        view.diagram(0, 1, pair, ends, styles.BAND, f"{name} {i}")
    view.line([-1.2, 1.2], 0, styles.AXIS)


def stack(solution: Solution) -> Drawing:
    """The layers with the heights of the second one's faces, and the strain and stress of bending."""
    drawing, layers = Drawing(3.7), solution.details.stack
    faces, (low, high) = layers.heights(2), layers.heights(2)[min(1, len(layers.h) - 1)]
    bottom, top = faces.min(), faces.max()
    settings: dict[str, Any] = {"to_scale": False, "down": False, "y": (1.15 * bottom, 1.15 * top)}
    view = drawing.sketch(_("Layer k in the stack"), weight=2.2, x=(-1.2, 3.1), **settings)
    _layers(view, (0, 1.3), faces)
    view.line([-0.1, 3.05], 0, styles.Pen(styles.RED, 1.2, styles.AXIS.dashes), "reference")
    view.label((0.65, high / 2), Text("E_0k"), "centre")
    view.dimension((-0.35, bottom), (-0.35, low), laminate.bottom, origin=0)
    view.dimension((-0.95, bottom), (-0.95, high), laminate.top, origin=0)
    view.dimension((1.75, 0), (1.75, high), laminate.above, origin=1.3)
    view.dimension((1.75, low), (1.75, 0), laminate.below, origin=1.3)
    view.dimension((2.2, low), (2.2, high), laminate.h, origin=1.3)
    view.dimension((2.75, bottom), (2.75, 0), laminate.delta, origin=1.3)
    view.arrow((2.75, 0), (2.75, top), pen=styles.Pen(width=1))
    view.label((2.75, top), laminate.z, "right")
    for title, values, name in ((_("Strain"), -faces, "strain"), (_("Stress σ_x"), -layers.E0 * faces, "stress")):
        view = drawing.sketch(title, x=(-1.2, 1.2), margin=(0.1, 0.3), **settings)
        _signs(view, values, faces, name)
        view.label((0, 0.8 * bottom), "+", "left", bold=True)
        view.label((0, 0.4 * top), "−", "right", bold=True)
    return drawing


def shear_element(solution: Solution) -> Drawing:
    """A short piece of the plate, and the part of it below a level cut."""
    drawing, faces = Drawing(3.2), solution.details.stack.heights(2)
    bottom, top = faces.min(), faces.max()
    cut = 0.35 * bottom
    settings: dict[str, Any] = {"to_scale": False, "down": False, "x": (-1.3, 2.5), "y": (1.5 * bottom, 1.05 * top)}
    view = drawing.sketch(_("A piece of the plate"), **settings)
    _layers(view, (0, 1), faces)
    view.line([-0.15, 1.5], 0, styles.AXIS)
    view.line([-0.15, 1.5], cut, styles.Pen(styles.RED, 1.6, (5, 3)))
    view.dimension((1.45, cut), (1.45, 0), laminate.z)
    view.label((1.5, cut), _("the cut"), "right", styles.RED)
    view.label((0, top / 2), by_hand.M, "left", bold=True)
    view.label((1, top / 2), Text("M + Q·dx"), "right", bold=True)
    view.dimension((0, 1.4 * bottom), (1, 1.4 * bottom), "dx", origin=bottom)
    view = drawing.sketch(_("The part below the cut"), **settings)
    view.box((0, 1), (cut, top), styles.WHITE, styles.THIN)
    _layers(view, (0, 1), np.minimum(faces[faces[:, 0] < cut], cut))
    for face, tip, words, side in ((0, -0.55, "N", "left"), (1, 1.8, "N + dN", "right")):
        view.arrow((face, 0.7 * bottom), (tip, 0.7 * bottom), pen=styles.BLUE_PEN)
        view.label((tip, 0.7 * bottom), Text(words), side, styles.BLUE, bold=True)
    view.arrow((0.9, 0.75 * cut), (0.1, 0.75 * cut), pen=styles.RED_PEN)
    view.label((0.5, 0.65 * cut), Text("τ_xz·dx"), "above", styles.RED, bold=True)
    return drawing


def waves(solution: Solution) -> Drawing:
    """The uniform load along x, and the sums of its first sine waves."""
    given, drawing = solution.given, Drawing(2.9)
    load, x = given.q, np.linspace(0, given.a, 181)
    chart = drawing.chart(a.but("x", "x"), q, x=(0, given.a), y=(0, 1.6 * load))
    chart.box((0, given.a), (0, load), styles.PALE_BLUE, styles.THIN)
    for i, (last, name, at) in enumerate(((1, "m = 1", 0.5), (3, "m = 1; 3", 0.27), (9, "m = 1; 3; …; 9", 0.9))):
        m = np.arange(1.0, last + 1, 2)
        heights = load * wave_share(m=m, centre=given.a / 2, extent=given.a, a=given.a)
        chart.curve(x, np.sin(np.pi * np.outer(x, m) / given.a) @ heights, name, i, at, f"to {last}")
    return drawing


def greatest_stresses(solution: Solution) -> Drawing:
    """For a plate on four supported edges: σ_x at the centre, and τ_xz at the middle of the edge x = 0."""
    drawing, middle = Drawing(4.0), solution.given.a / 2
    places = (
        (laminate.sigma, middle, _("At the centre, {x}", x=a.but("x", "x").label(middle))),
        (laminate.tau, 0, _("At the support, x = 0")),
    )
    for quantity, x, title in places:
        bent = solution.vary(x=x).details
        z = bent.stack.heights(21)
        values = bent.stack.stresses(z, *bent.state)[quantity.name] / quantity.scale
        room = 0.3 * np.abs(values).max()
        reach = (values.min() - room, values.max() + room)
        chart = drawing.chart(quantity, laminate.z, title, x=reach, y=(z.min(), z.max()))
        for i, layer in enumerate(z):
            chart.line(reach, layer[-1], styles.THIN)
            chart.diagram(0, 1, values[i], layer, styles.BAND, f"{quantity.name} {i}")
            for end, side in ((0, "above"), (-1, "below")) if quantity == laminate.sigma else ((0, "above"),):
                if value := round(float(values[i, end]), 2):
                    # Across the axis from the diagram, where the two ordinates of a joint both have room.
                    chart.label((0, layer[end]), value, f"{side} {'left' if value > 0 else 'right'}")
        chart.line(reach, 0, styles.AXIS)
        if quantity == laminate.tau:
            chart.label((values.max(), 0), round(float(values.max()), 2), "above right")
    return drawing
