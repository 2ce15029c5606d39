"""The schemes from which a flat plate's checks are read."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.deck import cracks, deflection, elastic, precast, shear
from soilmech.deck import symbols as s
from soilmech.figures import sections
from soilmech.figures.bent_section import HEIGHT, piece
from soilmech.problems.formwork.figures import elevation
from soilmech.views.drawing import Drawing, Panel, styles


def on_site(solution: Solution) -> Drawing:
    """A flat plate on its girders with the parts named, and its section."""
    given, section, drawing = solution.given, solution.details.section, Drawing(4.3)
    view = drawing.sketch(_("Across the bridge"), margin=(0.9, 0.3))
    elevation(view, given, given.h_plate, _("workers and their plant"))
    under = given.h + given.h_plate
    view.label((given.l / 2, under), _("precast plate"), "below")
    view.label((1.12 * given.l, under + 0.04 * given.l), _("girder"), "right")
    drawing.new_row(0.6)
    sections.outline(drawing.sketch(_("The section of the plate"), margin=(1.7, 0.3)), section)
    return drawing


def _beam(view: Panel) -> None:
    view.x, view.y, view.margin = (-0.12, 1.12), (-0.3, 0.72), (0.1, 0.05)
    view.line([0, 1], 0, styles.Pen(width=3))
    for x in (0, 1):
        view.area([x, x - 0.025, x + 0.025], [0, 0.07, 0.07], styles.WHITE)
    view.dimension((0, 0.2), (1, 0.2), s.span)


def unit_force() -> Drawing:
    """A simple span's curvature under a spread load, and its moment under a unit force at midspan."""
    drawing, along, base = Drawing(3.3), np.linspace(0, 1, 41), 0.38
    loaded = drawing.sketch(_("The real load and the curvature"), to_scale=False)
    _beam(loaded)
    loaded.load((0, 1), -0.01, 0.14, Text("g·b"), 11)
    loaded.area(along, base + along * (1 - along), styles.PALE_RED, name="curvature")
    unit = drawing.sketch(_("A unit force and its moment"), to_scale=False)
    _beam(unit)
    unit.arrow((0.5, -0.19), (0.5, -0.01), Text("1"))
    unit.area([0, 0.5, 1], [base, base + 0.25, base], styles.PALE_BLUE, name="unit moment")
    ordinates = ((loaded, 0.21, deflection.curvature, deflection.in_span), (unit, 0.15, Text("u/2"), Text("l/4")))
    for view, depth, here, middle in ordinates:
        view.dimension((0, base - 0.05), (0.3, base - 0.05), Text("u"), origin=base)
        view.line(0.3, [base, base + depth], styles.HEAVY, "ordinate")
        view.label((0.3, base + depth / 2), here, "right", bold=True)
        view.line(0.5, [base, base + 0.25], styles.DASHED)
        view.label((0.5, base + 0.25), middle, "below", bold=True)
    return drawing


def about_to_crack() -> Drawing:
    """The stresses on a plain rectangle just before it cracks, and their two resultants."""
    drawing, axis = Drawing(3.2), HEIGHT / 2
    view = drawing.sketch(margin=(0.5, 0.3))
    piece(view, 2.6, cracks.M_crc, bars=False)
    view.area([0, 2, 0], [0, 0, axis], styles.RED_FILL, name="compression")
    view.box((0, 1), (axis, HEIGHT), styles.BLUE_FILL, name="tension")
    view.line([0, 2, 1], [axis, HEIGHT, HEIGHT], styles.DASHED)
    view.line([-2.6, 0], axis, styles.AXIS)
    view.label((1, 0), s.sigma_b, "above", styles.RED, bold=True)
    view.label((0.5, HEIGHT), cracks.Rbt_ser, "below", styles.BLUE, bold=True)
    view.label((2, HEIGHT), Text("2·R_bt,ser"), "right")
    push, pull = axis / 3, (axis + HEIGHT) / 2
    view.arrow((4, push), (4 / 3, push), pen=styles.RED_PEN, name="push")
    view.arrow((1, pull), (4, pull), pen=styles.BLUE_PEN, name="pull")
    view.dimension((-0.5, 0), (-0.5, axis), elastic.x_pl)
    view.dimension((-4.6, 0), (-4.6, HEIGHT), precast.h_plate, origin=-2.6)
    view.line([0, 4.6], axis, styles.AXIS)
    for ends, words in (((push, axis), Text("2·x_pl/3")), ((axis, pull), Text("(h_1 − x_pl)/2"))):
        view.line(4.5, ends, styles.THIN)
        view.line([4.1, 4.6], ends[0] if ends[0] != axis else ends[1], styles.THIN)
        view.label((4.5, sum(ends) / 2), words, "right")
    view.keep_in_view((6.2, 0))
    return drawing


def _end(view: Panel, reach: float) -> None:
    """The end of a plate, 1 deep to its bars, cut off along a crack with that projection."""
    depth, foot = 1.5, 1.4
    tip = foot + reach
    view.x, view.y = (-0.7, 4.4), (-0.7, 2.6)
    view.area([0, tip, foot, foot - 0.1, 0], [0, 0, 1, depth, depth], styles.PRECAST)
    view.line([tip, foot, foot - 0.1], [0, 1, depth], styles.RED_PEN, "crack")
    view.line([0.1, foot + 0.7], 1, styles.Pen(width=3.5))
    view.arrow((0.4, 2.3), (0.4, depth), pen=styles.HEAVY)
    view.label((0.4, 2), s.Q, "right", bold=True)
    view.arrow((tip + 0.12, -0.1), (tip + 0.12, 0.65), pen=styles.RED_PEN)
    view.label((tip + 0.15, 0.25), shear.Qb, "right", styles.RED, bold=True)
    view.dimension((-0.25, 0), (-0.25, 1), s.h0, origin=0)
    view.dimension((foot, -0.3), (tip, -0.3), shear.c, origin=0)
    view.line(foot, [0, 1], styles.THIN)


def shear_cracks() -> Drawing:
    """The end of a plate cut off by a flat crack, and by a steep one that the bars cross as dowels."""
    drawing = Drawing(2.9)
    _end(drawing.sketch(_("Inclined section"), margin=(0.1, 0.05)), 2)
    _end(steep := drawing.sketch(_("Steep section"), margin=(0.1, 0.05)), 0.35)
    steep.arrow((1.87, 1.05), (1.87, 1.8), pen=styles.BLUE_PEN)
    steep.label((1.9, 1.45), shear.Qw, "right", styles.BLUE, bold=True)
    return drawing
