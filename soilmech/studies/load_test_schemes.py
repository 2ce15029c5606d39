"""The specimens of the load tests as schemes, with the symbols of their formulas."""

import math
from typing import Any

from soilmech.core.text import Text, _
from soilmech.deck.bending import Mu
from soilmech.deck.symbols import h, span
from soilmech.studies import load_tests
from soilmech.studies.load_tests import MIDDLE_BLOCK, PLATE_ARM, PLATE_SPAN, SLAB_ARM, SLAB_SPAN, arm
from soilmech.views.drawing import Drawing, Panel, styles


def _support(view: Panel, at: float, level: float, size: float) -> None:
    view.area([at, at - 0.6 * size, at + 0.6 * size], [level, level + size, level + size], styles.CONCRETE)


def specimens() -> Drawing:
    """A plate and a slab under their loads, with their sizes."""
    drawing = Drawing(4.4)
    view = drawing.sketch(_("A plate, ПО"), margin=(1.6, 0.25))
    view.box((-0.03, PLATE_SPAN + 0.03), (0, 0.05), styles.PRECAST)
    for at, force in ((0, PLATE_ARM), (PLATE_SPAN, PLATE_SPAN - PLATE_ARM)):
        _support(view, at, 0.05, 0.04)
        view.arrow((force, -0.1), (force, 0), "P/2")
        view.dimension((at, 0.15), (force, 0.15), arm.label(PLATE_ARM), origin=0.1)
    view.dimension((0, 0.22), (PLATE_SPAN, 0.22), span.label(PLATE_SPAN), origin=0.1)
    drawing.new_row(1.1)
    view, second = drawing.sketch(_("A slab, ПМ"), margin=(0.3, 0.25)), SLAB_SPAN + MIDDLE_BLOCK
    view.box((-0.15, second + SLAB_SPAN + 0.15), (0, 0.2), styles.CONCRETE)
    for ends in ((-0.15, 0), (SLAB_SPAN, second), (second + SLAB_SPAN, second + SLAB_SPAN + 0.15)):
        view.box(ends, (0.2, 0.36), styles.PRECAST)
    for left in (0, second):
        view.box((left, left + SLAB_SPAN), (0.2, 0.25), styles.PRECAST)
        for force in (left + SLAB_ARM, left + SLAB_SPAN - SLAB_ARM):
            view.arrow((force, -0.18), (force, 0), "P/2")
        view.dimension((left, 0.54), (left + SLAB_SPAN, 0.54), span.label(SLAB_SPAN), origin=0.36)
    view.dimension((SLAB_SPAN, 0.54), (second, 0.54), _("block, {width}", width=span.of(MIDDLE_BLOCK)))
    view.dimension((0, 0.33), (SLAB_ARM, 0.33), " ")
    view.line(SLAB_ARM, [0, 0.33], styles.THIN)
    view.label((SLAB_ARM + 0.02, 0.33), arm.label(SLAB_ARM), "right")
    view.dimension((-0.25, 0), (-0.25, 0.2), h.of(0.2), origin=-0.15)
    return drawing


def plate_moments() -> Drawing:
    """The moments in a plate from the test's load, and from a unit force at midspan."""
    drawing, middle = Drawing(2.5), PLATE_SPAN / 2
    settings: dict[str, Any] = {
        "to_scale": False,
        "x": (-0.05, PLATE_SPAN + 0.05),
        "y": (-1.1, 1.3),
        "margin": (0.2, 0.1),
    }
    view = drawing.sketch(_("Moments from the test's load"), **settings)
    view.area([0, PLATE_ARM, PLATE_SPAN - PLATE_ARM, PLATE_SPAN], [0, 1, 1, 0], styles.PALE_BLUE, name="of load")
    for force in (PLATE_ARM, PLATE_SPAN - PLATE_ARM):
        view.arrow((force, -0.7), (force, 0), "P/2")
    view.dimension((0, -0.3), (PLATE_ARM, -0.3), arm, origin=0)
    view.label((PLATE_ARM / 2, 0.5), Text("P·s/2"), "below left", styles.BLUE)
    view.label((middle, 1), Text("P·a/2"), "below", styles.BLUE)
    view = drawing.sketch(_("Moments from a unit force at midspan"), **settings)
    view.area([0, middle, PLATE_SPAN], [0, 1, 0], styles.PALE_RED, name="of unit force")
    view.arrow((middle, -0.7), (middle, 0), "1")
    view.dimension((0, -0.3), (middle / 2, -0.3), "s", origin=0)
    view.dimension((middle, -0.3), (PLATE_SPAN, -0.3), "l/2", origin=0)
    view.line(middle / 2, [0, 0.5], styles.RED_PEN)
    view.label((middle / 2, 0.5), Text("s/2"), "below left", styles.RED)
    return drawing


def mechanism() -> Drawing:
    """One span of a slab with plastic hinges under the outer force and at the block."""
    drawing, drop, inner = Drawing(3.2), 0.13, SLAB_SPAN - SLAB_ARM
    view, lesser = drawing.sketch(), drop * SLAB_ARM / inner
    view.box((SLAB_SPAN, SLAB_SPAN + 0.15), (-0.03, 0.1), styles.PRECAST)
    _support(view, 0, 0, 0.04)
    view.line([0, SLAB_SPAN], 0, styles.DASHED)
    view.line([0, SLAB_ARM, SLAB_SPAN], [0, drop, 0], styles.Pen(width=3), "mechanism")
    for at, symbol, side in (((SLAB_ARM, drop), Mu, "below"), ((SLAB_SPAN, 0), load_tests.M_hogging, "above left")):
        view.disc(at, 0.014, styles.WHITE, styles.RED_PEN)
        view.label((at[0], at[1] + (0.012 if side == "below" else -0.012)), symbol, side, styles.RED, bold=True)
    for force, down in ((SLAB_ARM, drop), (inner, lesser)):
        view.arrow((force, -0.1), (force, 0), "P/2")
        view.line(force, [0, down], styles.BLUE_PEN, f"drop {force:.2f}")
    view.label((SLAB_ARM, drop / 2), "1", "right", styles.BLUE, bold=True)
    view.label((inner, lesser), Text("a/(l − a)"), "below right", styles.BLUE)
    view.angle((0, 0), 0, math.degrees(math.atan2(drop, SLAB_ARM)), 0.12, Text("θ_1"))
    view.angle((SLAB_SPAN, 0), 180 - math.degrees(math.atan2(drop, inner)), 180, 0.42, Text("θ_2"))
    view.dimension((0, 0.25), (SLAB_ARM, 0.25), arm, origin=0.2)
    view.dimension((SLAB_ARM, 0.25), (SLAB_SPAN, 0.25), "l − a", origin=0.2)
    view.dimension((inner, -0.07), (SLAB_SPAN, -0.07), arm)
    return drawing
