"""A loaded area taken apart: a line into forces, a strip into lines, and a rectangle into corner rectangles."""

from typing import Any

import numpy as np

from soilmech.core.text import Text, _
from soilmech.soil import stress
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.drawing.panel import Point

_BASE = styles.Pen(width=3.5)


def _point_m(view: Panel, at: Point, side: str = "below right") -> None:
    view.dots(*at, styles.RED_PEN, "M")
    view.label(at, "M", side, styles.RED, bold=True)


def square_and_strip(p: float = 200, b: float = 2, z: float = 2.4) -> Drawing:
    """The section that a square footing and a strip of one width share, and their plans."""
    drawing = Drawing(3.8)
    view = drawing.sketch(_("Section across either footing"), weight=1.1)
    view.soil((-1.6 * b, 1.6 * b), (0, 1.3 * z))
    view.load((-b / 2, b / 2), 0, b / 4, stress.p.label(p))
    view.line([-b / 2, b / 2], 0, _BASE)
    view.line(0, [0, 1.3 * z], styles.AXIS)
    view.dimension((-b, 0), (-b, z), s.z.label(z), origin=0)
    view.dots(0, z, styles.RED_PEN)
    view.label((b / 20, z), Text("σ_z = ?"), "right", styles.RED, bold=True)

    view = drawing.sketch(_("The two footings from above"))
    view.box((0, b), (-b / 2, b / 2), styles.CONCRETE)
    view.dimension((-b / 5, -b / 2), (-b / 5, b / 2), s.l.label(b), origin=0)
    view.box((1.8 * b, 2.8 * b), (-1.3 * b, 1.3 * b), styles.CONCRETE, None)
    for edge in (1.8 * b, 2.8 * b):
        view.line(edge, [-1.3 * b, 1.3 * b])
    for left, name in ((0, _("square")), (1.8 * b, _("strip"))):
        view.dimension((left, -0.7 * b), (left + b, -0.7 * b), s.b.label(b), origin=None if left else -b / 2)
        view.dots(left + b / 2, 0, styles.RED_PEN)
        view.label((left + b / 2, b / 10), name, "below")
    return drawing


def line() -> Drawing:
    """A line load in an oblique view, with the distances from one of its pieces to a point M."""

    def seen(x: float, y: float, z: float = 0) -> Point:
        return x + 0.75 * y, z - 0.42 * y

    def join(*points: Point, pen: styles.Pen) -> None:
        xs, zs = np.transpose(points)
        view.line(xs, zs, pen)

    drawing, x, y, z, near, far = Drawing(4.2), 4.6, 2.8, 3.0, -1.6, 4.6
    view = drawing.sketch()
    xs, zs = np.transpose([seen(-2, near), seen(6, near), seen(6, far), seen(-2, far)])
    view.area(xs, zs, styles.SOILS[0], styles.THIN)
    join(seen(0, near), seen(0, far), pen=styles.OUTLINE)
    join(seen(0, near, -0.6), seen(0, far, -0.6), pen=styles.Pen(width=1))
    for place in np.linspace(near, far, 12):
        view.arrow(seen(0, place, -0.6), seen(0, place), pen=styles.Pen(width=1))
    view.label(seen(0, -0.8, -0.7), stress.P, "above left", bold=True)
    view.arrow(seen(0, y, -1.4), seen(0, y), Text("P·dy"), styles.Pen(styles.RED, 2.4))
    join(seen(0, 0), seen(x, 0), seen(x, 0, z), pen=styles.DASHED)
    join(seen(0, 0), seen(0, y), pen=styles.Pen(styles.GREEN, 3))
    join(seen(0, 0), seen(x, 0, z), pen=styles.BLUE_PEN)
    join(seen(0, y), seen(x, 0, z), pen=styles.RED_PEN)
    view.label(seen(0.1, y / 2), stress.y, "below right", styles.GREEN, bold=True)
    view.label(seen(0.8 * x, 0), stress.x, "above", bold=True)
    view.label(seen(x, 0, z / 2), s.z, "right", bold=True)
    view.label(seen(x / 2, 0, z / 2), stress.rho, "below left", styles.BLUE, bold=True)
    view.label(seen(0.55 * x, 0.45 * y, 0.55 * z), stress.R, "below left", styles.RED, bold=True)
    view.label(seen(3.8, 3.2), _("the surface"), "centre", styles.GREY)
    _point_m(view, seen(x, 0, z))
    return drawing


def strip() -> Drawing:
    """The section across a strip, with one of its lines at the horizontal distance t from a point M."""
    drawing, half, x, z, piece = Drawing(4.0), 2.0, 3.6, 2.8, -0.75
    view = drawing.sketch()
    view.soil((-3.6, 5.4), (0, 3.9))
    view.load((-half, half), 0, 0.55, None, count=9)
    view.label((-half, -0.3), stress.p, "left", bold=True)
    view.box((piece - 0.1, piece + 0.1), (-0.55, 0), styles.Fill(styles.RED), None)
    view.label((piece, -0.55), Text("P = p·dt"), "above", styles.RED, bold=True)
    view.dimension((-half, -1.25), (half, -1.25), s.b, origin=-0.55)
    view.line(0, [0, 3.6], styles.AXIS)
    view.line([piece, x], [0, z], styles.RED_PEN)
    view.line(piece, [0, z], styles.THIN)
    view.dimension((piece, z), (x, z), stress.offset)
    view.dimension((0, 3.5), (x, 3.5), stress.x, origin=z)
    view.dimension((4.7, 0), (4.7, z), s.z, origin=x)
    _point_m(view, (x, z), "above right")
    return drawing


def corner_points(b: float = 2, beyond: float = 1) -> Drawing:
    """Plans of a square footing, cut into rectangles with a corner at M: for M inside, and `beyond` its edge."""
    drawing, half = Drawing(2.6), b / 2
    frame: dict[str, Any] = {"x": (-0.4 * b, 1.2 * b + beyond), "y": (-0.85 * b, 0.55 * b), "margin": (0.1, 0.1)}
    view = drawing.sketch(_("M inside: add four"), **frame)
    x, y = 0.65 * b, 0.12 * b
    for across in (0, b):
        for along in (-half, half):
            view.box((across, x), (along, y), styles.PALE_BLUE)
            view.label(((across + x) / 2, (along + y) / 2), "+", "centre", styles.BLUE, bold=True)
    view.line([0, b, b, 0, 0], [-half, -half, half, half, -half], _BASE)
    _point_m(view, (x, y), "above left")

    titles = _("M outside: load these two…"), _("…and take these two away")
    parts = (0, styles.PALE_BLUE, "+"), (b, styles.PALE_RED, "−")
    for number, (title, (start, fill, sign)) in enumerate(zip(titles, parts, strict=True), 1):
        view, end = drawing.sketch(title, **frame), b + beyond
        view.box((0, b), (-half, half), styles.CONCRETE, None)
        for along in (-half, half):
            view.box((start, end), (0, along), fill, name=sign)
            view.label(
                ((start + (end if start else b)) / 2, along / 2), Text(f"{sign}σ_z,{number}"), "centre", bold=True
            )
        view.line([0, b, b, 0, 0], [-half, -half, half, half, -half], _BASE)
        view.dimension((start, -1.3 * half), (end, -1.3 * half), s.l.label(end - start), origin=-half)
        view.dimension((-b / 7, -half), (-b / 7, 0), s.b.label(half), origin=start)
        _point_m(view, (end, 0), "right")
    return drawing
