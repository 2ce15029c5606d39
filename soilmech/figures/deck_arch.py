"""A cracked slab that jams between its girders as an arch."""

import math

import numpy as np

from soilmech.deck import hand_methods
from soilmech.deck.symbols import h, span
from soilmech.views.drawing import Drawing, styles

# On a page that also has the pavement's H and the coordinate x.
thrust = hand_methods.H.but(written="N")
contact = hand_methods.x_arch.but(written="x_c")
_HALF, _DEPTH, _CONTACT = 3.4, 1.8, 0.7  # far stockier than a slab, so that the movement shows


def jammed() -> Drawing:
    """Each half turns about its pivot A at the girder, and the pivot B between the halves drops to B′."""
    drawing, rise = Drawing(3.9), _DEPTH - 2 * _CONTACT
    view, turn = drawing.sketch(down=False), 2 * math.atan2(rise, _HALF)
    rotation = np.array([[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]])
    # About A: the corners anticlockwise from the lower left, and then B.
    upright = [(0, -_CONTACT), (_HALF, -_CONTACT), (_HALF, _DEPTH - _CONTACT), (0, _DEPTH - _CONTACT), (_HALF, rise)]
    x, y = (np.array(upright) @ rotation).T
    for name, origin, side in (("left", 0, 1), ("right", 2 * _HALF, -1)):
        view.box((origin - side * 0.5, origin), (-1.6, 1.3), styles.PRECAST)
        view.area(origin + side * x[:4], y[:4], styles.CONCRETE, name=name)
    crushed = styles.Fill(styles.RED)
    for origin, side in ((0, 1), (2 * _HALF, -1)):
        view.area([origin, origin + side * x[0], origin], [0, y[0], -_CONTACT], crushed, None)
    view.area([_HALF, x[2], 2 * _HALF - x[2]], [y[4], y[2], y[2]], crushed, None)
    view.line([0, _HALF], [0, rise], styles.Pen(styles.BLUE, 1.4, (5, 3)), "before")
    view.line([0, x[4]], [0, y[4]], styles.BLUE_PEN, "after")
    view.line([0, _HALF], 0, styles.AXIS)
    view.dots([0, _HALF, _HALF], [0, rise, -rise], styles.BLUE_PEN)
    for at, name, place in (
        ((0, 0), "A", "above right"),
        ((_HALF, rise), "B", "above"),
        ((_HALF, -rise), "B′", "left"),
    ):
        view.label(at, name, place, styles.BLUE, bold=True)
    view.dimension((_HALF + 0.9, -rise), (_HALF + 0.9, rise), hand_methods.f_arch, origin=_HALF)
    view.dimension((-0.75, -_CONTACT), (-0.75, 0), contact, origin=0)
    view.dimension((-1.2, -_CONTACT), (-1.2, _DEPTH - _CONTACT), h, origin=0)
    view.dimension((0, -1.9), (2 * _HALF, -1.9), span, origin=-1.6)
    view.label((x[0] / 2, -_CONTACT), hand_methods.Delta, "below right", styles.RED, bold=True)
    view.arrow((2 * _HALF + 1.1, -_CONTACT / 2), (2 * _HALF + 0.1, -_CONTACT / 2), thrust)
    view.arrow((_HALF, 1.5), (_HALF, 0.85))
    return drawing
