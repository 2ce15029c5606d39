"""A strip of deck on three girders: the influence line over the middle one, and the wheels that load it."""

from typing import Any

import numpy as np

from soilmech.core.text import Text, Words, _
from soilmech.deck import traffic, two_spans
from soilmech.deck.beam import Beam
from soilmech.deck.symbols import h, span
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

SPAN = 2.0  # m


def _row(drawing: Drawing, title: Words | None, y: tuple[float, float]) -> Panel:
    """All rows have the same left and right edges."""
    return drawing.sketch(title, to_scale=False, x=(-0.15 * SPAN, 2.15 * SPAN), y=y, margin=(0.5, 0.05))


def _beam(view: Panel, depth: float) -> None:
    view.line([0, 2 * SPAN], 0, styles.HEAVY)
    for at in (0, SPAN, 2 * SPAN):
        view.area([at, at - 0.05, at + 0.05], [0, depth, depth], styles.CONCRETE)


def _ordinates(x: float | np.ndarray) -> Any:
    return two_spans.ordinate(a=np.minimum(x, 2 * SPAN - x), l=SPAN)


def _influence_line(view: Panel) -> None:
    x = np.linspace(0, 2 * SPAN, 81)
    view.area(x, _ordinates(x), styles.PALE_BLUE, styles.BLUE_PEN, "influence")
    _beam(view, 0.035)


@adjustable(a=two_spans.a.but(le=SPAN, typical=(0, SPAN)))
def walking_force(a: float = 0.4) -> Drawing:
    """A unit force in the first span, its diagram of moments, and its point on the influence line."""
    drawing, x = Drawing(4.4), np.array([0, a, SPAN, 2 * SPAN])
    moments = Beam((0, SPAN, 2 * SPAN), 2 * SPAN).response(x, [a])[0][:, 0]
    here = two_spans.X.label(round(float(_ordinates(a)), 3) + 0.0)
    view = _row(drawing, _("Moments at all sections, from this one force"), (-0.62, 0.47))
    view.area(x, moments, styles.PALE_RED, styles.Pen(styles.RED, 1.2), "moments")
    _beam(view, 0.07)
    view.arrow((a, -0.3), (a, 0), "1")
    view.line(SPAN, [0, moments[2]], styles.RED_PEN)
    view.label((SPAN, moments[2]), here, "above right", styles.RED)
    view.dimension((0, -0.5), (a, -0.5), two_spans.a, origin=-0.42)
    view.dimension((SPAN, 0.35), (2 * SPAN, 0.35), span.label(SPAN), origin=0.1)
    drawing.new_row(0.7)
    view = _row(drawing, _("Influence line: the moment X for every position of the force"), (-0.27, 0.06))
    _influence_line(view)
    view.line(a, [0, moments[2]], styles.RED_PEN, "ordinate")
    view.dots(a, moments[2], styles.RED_PEN)
    view.label((a, moments[2]), here, "above", styles.RED)
    return drawing


def released() -> Drawing:
    """The two spans with a hinge between them, and their moments from the force and from X = 1."""
    drawing, a = Drawing(4.8), 0.6 * SPAN
    view = _row(drawing, _("A hinge over the middle girder, and the moment X in its place"), (-0.8, 0.75))
    _beam(view, 0.18)
    view.dots(SPAN, 0, styles.Pen(width=4))
    view.arrow((a, -0.5), (a, 0), "1")
    turn = np.radians(np.linspace(-60, 60, 13))
    for side in (-1, 1):
        xs, ys = SPAN + side * (0.3 - 0.12 * np.cos(turn)), -0.36 * np.sin(turn)
        view.line(xs[:-1], ys[:-1], styles.RED_PEN)
        view.arrow((xs[-4], ys[-4]), (xs[-1] + side * 0.03, ys[-1] - 0.06), pen=styles.RED_PEN)
        view.label((xs[-1], ys[-1] - 0.06), two_spans.X, "above", styles.RED)
    view.dimension((0, -0.35), (a, -0.35), two_spans.a, origin=0)
    for left in (0, SPAN):
        view.dimension((left, 0.68), (left + SPAN, 0.68), span, origin=0.2)
    drawing.new_row(0.75)
    view = _row(drawing, _("Moments from the force alone"), (-0.1, 1.1))
    view.area([0, a, SPAN], [0, 0.8, 0], styles.PALE_BLUE, name="of force")
    view.line([0, 2 * SPAN], 0)
    view.label((a / 2, 0.4), Text("x·(l − a)/l"), "below left", styles.BLUE)
    view.label(((a + SPAN) / 2, 0.4), Text("a·(l − x)/l"), "below right", styles.BLUE)
    drawing.new_row(0.85)
    view = _row(drawing, _("Moments from X = 1"), (-0.4, 1.15))
    view.area([0, SPAN, 2 * SPAN], [0, 0.8, 0], styles.PALE_RED, name="of hinge")
    view.label((SPAN, 0.8), "1", "below", styles.RED)
    view.dimension((0, -0.15), (0.4 * SPAN, -0.15), "x", origin=0)
    view.line(0.4 * SPAN, [0, 0.32], styles.RED_PEN)
    view.label((0.4 * SPAN, 0.32), Text("x/l"), "below left", styles.RED)
    return drawing


def under_wheels(start: float, end: float) -> Drawing:
    """The areas under two wheels that stand alike on the two spans, each from `start` to `end`."""
    drawing = Drawing(2.9)
    view = _row(drawing, None, (-0.4, 0.2))
    _influence_line(view)
    for i, x in enumerate((np.linspace(start, end, 33), 2 * SPAN - np.linspace(start, end, 33))):
        view.area([x[0], *x, x[-1]], [0, *_ordinates(x), 0], styles.RED_FILL, name=f"wheel {i}")
        view.load((x.min(), x.max()), -0.23, 0.08, traffic.q)
        view.label((x.mean(), -0.09), two_spans.omega, "centre", bold=True)
    for level, symbol, reach in ((0.1, two_spans.start, start), (0.18, two_spans.end, end)):
        view.dimension((0, level), (reach, level), symbol.label(reach), origin=0)
    view.dimension((SPAN, 0.18), (2 * SPAN, 0.18), span.label(SPAN), origin=0.04)
    return drawing


def spreading() -> Drawing:
    """A wheel's load on its way through the pavement, and the patch of slab that carries it."""
    drawing = Drawing(3.1)
    view = drawing.sketch(_("Section across the bridge"))
    view.box((-0.7, 0.7), (0, 0.12), styles.SLURRY)
    view.box((-0.7, 0.7), (0.12, 0.34), styles.CONCRETE)
    view.box((-0.3, 0.3), (-0.2, 0), styles.WHEEL)
    view.area([-0.3, 0.3, 0.42, -0.42], [0, 0, 0.12, 0.12], styles.PALE_RED, styles.Pen(styles.RED, 1.2))
    view.arrow((0, -0.4), (0, -0.2), traffic.wheel)
    view.dimension((-0.3, 0.46), (0.3, 0.46), traffic.across, origin=0)
    view.dimension((-0.42, 0.6), (0.42, 0.6), traffic.b1, origin=0.12)
    for symbol, top, bottom in ((traffic.pavement, 0, 0.12), (h, 0.12, 0.34)):
        view.dimension((-0.78, top), (-0.78, bottom), symbol, origin=-0.7)
    view = drawing.sketch(_("Plan of one span"))
    view.box((-1, 1), (-0.9, 0.9), styles.CONCRETE, None)
    for at in (-1, 1):
        view.box((at - 0.06, at + 0.06), (-0.9, 0.9), styles.PRECAST)
    view.box((-0.42, 0.42), (-0.67, 0.67), styles.PALE_RED, styles.Pen(styles.RED, 1.2))
    view.box((-0.3, 0.3), (-0.1, 0.1), styles.WHEEL)
    view.dimension((-0.55, -0.67), (-0.55, 0.67), traffic.a_M, origin=-0.42)
    view.dimension((0.75, -0.1), (0.75, 0.1), traffic.along, origin=0.3)
    view.dimension((-0.42, 0.5), (0.42, 0.5), traffic.b1)
    view.dimension((-1, 1.15), (1, 1.15), span, origin=0.9)
    return drawing
