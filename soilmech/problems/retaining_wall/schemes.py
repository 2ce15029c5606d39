"""The figures in symbols that the wall's formulas are read from. The wall is 6 units high, and y runs upward."""

import numpy as np

from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.problems.retaining_wall import method as model
from soilmech.soil.diagram import Piece
from soilmech.soil.symbols import z
from soilmech.views.drawing import Drawing, Panel, styles

HEIGHT, EMBEDMENT, THICKNESS = 6.0, 1.8, 1.4


def _toe(view: Panel) -> None:
    view.dots(0, 0)
    view.label((0, 0), "O", "below", bold=True)


def _force(view: Panel, tail: float, head: float, level: float, force: Quantity, arm: object, pen: styles.Pen) -> None:
    """A horizontal force, with its height above the base marked at its tail."""
    view.arrow((tail, level), (head, level), pen=pen, name=force.name)
    view.label((tail + 0.45 * np.sign(head - tail), level), force, "above", pen.colour, bold=True)
    view.dimension((tail, 0), (tail, level), arm, origin=head)


def _tipping(view: Panel) -> None:
    view.box((-3, 6), (-0.6, 0), styles.SOILS[0], None)
    for x, top in (((-3, 0), EMBEDMENT), ((THICKNESS, 6), HEIGHT)):
        view.box(x, (0, top), styles.SOILS[0], None)
        view.line(x, top)
    xs, ys = np.array([0, THICKNESS, THICKNESS, 0, 0]), np.array([0, 0, HEIGHT, HEIGHT, 0])
    turn = np.radians(11)
    view.area(xs * np.cos(turn) - ys * np.sin(turn), xs * np.sin(turn) + ys * np.cos(turn), styles.CONCRETE)
    view.line(xs, ys, styles.DASHED)
    view.arrow((0.2, 6.7), (-1.3, 6.45))
    view.label((3.7, 3.6), joined([_("the wall moves away:"), _("active pressure")], "\n"), "centre", styles.RED)
    view.label(
        (-0.9, EMBEDMENT + 0.2), joined([_("the wall pushes:"), _("passive pressure")], "\n"), "above left", styles.BLUE
    )
    view.keep_in_view((-5, 0))
    _toe(view)


def _free_body(view: Panel) -> None:
    view.box((0, THICKNESS), (0, HEIGHT), styles.CONCRETE)
    _force(view, THICKNESS + 2.2, THICKNESS, 2, model.Ea, model.za, styles.RED_PEN)
    _force(view, -2, 0, 0.8, model.Ep, model.zp, styles.BLUE_PEN)
    view.arrow((THICKNESS / 2, 4), (THICKNESS / 2, 2.6), model.G)
    view.line(THICKNESS / 2, [4.8, 6.7], styles.AXIS)
    view.dimension((0, 6.7), (THICKNESS / 2, 6.7), "b/2", origin=HEIGHT)
    view.keep_in_view((-2.6, -0.6))
    _toe(view)


def tipping() -> Drawing:
    """The wall as it turns about its toe, and the three forces that have a moment about it."""
    drawing = Drawing(4.2)
    _tipping(drawing.sketch(_("How the wall tips"), down=False, weight=1.45))
    _free_body(drawing.sketch(_("The forces and their arms"), down=False))
    return drawing


def _ordinate(view: Panel, value: float, level: float, symbol: Quantity) -> None:
    """An ordinate as a dimension from the wall's face: over the diagram's top, or under its base."""
    offset = level + 0.3 if level else -0.7
    view.dimension((0, offset), (value, offset), symbol, origin=level)


def _trapezoid(view: Panel, piece: Piece, parts: model.Trapezoid, fill: styles.Fill, pen: styles.Pen) -> None:
    """A rectangle and a triangle, each with its force. Negative ordinates are laid off to the left."""
    top, way = piece.bottom, np.sign(piece.lower)
    height = parts.rectangle.symbols[parts.names[2]]
    view.area([0, piece.upper, piece.upper, 0], [0, 0, top, top], fill, name="rectangle")
    view.area([piece.upper, piece.lower, piece.upper], [0, 0, top], styles.Fill(fill.colour), name="triangle")
    for formula, share, reach in ((parts.rectangle, 2, 1.9), (parts.triangle, 3, 0.8)):
        arm = Text("{height}/{share}", height=height, share=share)
        _force(view, piece.lower + way * reach, 0, top / share, formula.result, arm, pen)
    for name, value, level in zip(parts.names, (piece.upper, piece.lower), (top, 0), strict=False):
        _ordinate(view, value, level, parts.triangle.symbols[name])


def _back_of_wall(drawing: Drawing, title: Text) -> Panel:
    view = drawing.sketch(title, down=False, x=(-2.4, 5), y=(-0.7, 6.5))
    view.box((-THICKNESS, 0), (0, HEIGHT), styles.CONCRETE)
    view.dimension((-2, 0), (-2, HEIGHT), model.H, origin=-THICKNESS)
    view.arrow((-1.1, HEIGHT), (-1.1, HEIGHT - 1.7), pen=styles.Pen(width=1))
    view.label((-1.1, HEIGHT - 1.7), z, "below")
    return view


def active_shapes() -> Drawing:
    """The active diagram with a tension zone, and without one."""
    drawing, top, base = Drawing(4.7), -0.9, 2.0
    view = _back_of_wall(drawing, _("A. Negative at the top: a triangle"))
    pressed = HEIGHT * base / (base - top)
    view.line([0, top, 0], [HEIGHT, HEIGHT, pressed], styles.Pen(styles.RED, 1.4, (4, 2)))
    view.area([0, base, 0], [0, 0, pressed], styles.PALE_RED, name="cut triangle")
    _ordinate(view, top, HEIGHT, model.sigma_a0)
    _ordinate(view, base, 0, model.sigma_aH)
    view.label(
        (0.15, (HEIGHT + pressed) / 2), joined([_("tension zone:"), _("no pressure")], "\n"), "right", styles.GREY
    )
    view.dimension((4.6, pressed), (4.6, HEIGHT), model.hc, origin=0)
    view.dimension((4.6, 0), (4.6, pressed), Text("H − h_c"), origin=base)
    _force(view, 3.1, 0, pressed / 3, model.Ea, model.za, styles.RED_PEN)

    view = _back_of_wall(drawing, _("B. Positive at the top: a trapezoid"))
    _trapezoid(view, Piece(0, HEIGHT, 0.8, 2.9), model.active_trapezoid, styles.RED_FILL, styles.RED_PEN)
    return drawing


def passive_shape() -> Drawing:
    """The passive diagram on the buried part of the wall."""
    drawing, depth = Drawing(3.8), 3.0
    view = drawing.sketch(down=False)
    view.box((-7.4, 0), (0, depth), styles.SOILS[0], None)
    view.line([-7.4, 0], depth)
    broken_off = depth + 0.9 + np.array([0, 0, 0.2, -0.2, 0, 0])
    view.area([0, 2, 2, 1.2, 1.1, 0.9, 0.8, 0], [0, 0, *broken_off], styles.CONCRETE)
    _trapezoid(view, Piece(0, depth, -1.6, -3.8), model.passive_trapezoid, styles.BLUE_FILL, styles.BLUE_PEN)
    view.dimension((-7.8, 0), (-7.8, depth), model.h0, origin=-7.4)
    view.arrow((-6.9, depth), (-6.9, depth - 1), pen=styles.Pen(width=1))
    view.label((-6.9, depth - 1), z, "below")
    _toe(view)
    return drawing
