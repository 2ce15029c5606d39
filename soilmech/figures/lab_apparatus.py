"""The simple apparatus of the index tests, and the compaction mould. Sizes are in millimetres."""

import numpy as np

from soilmech.core.text import Text, _
from soilmech.views.drawing import Drawing, Panel, styles

_WET = styles.Fill("#c9b48a")


def _vessel(view: Panel, left: float, width: float, height: float, fill: styles.Fill | None, level: float) -> None:
    if fill:
        view.box((left, left + width), (0, level), fill, styles.THIN)
    view.line([left, left, left + width, left + width], [height, 0, 0, height], styles.HEAVY)


def weighings() -> Drawing:
    """The three weighings of a tin, and the two of a ring."""
    drawing = Drawing(2.3)
    view = drawing.sketch(_("The tin"), down=False, x=(0, 170), y=(-28, 36), weight=1.4)
    stages = (None, 0, _("empty")), (_WET, 20, _("with wet soil")), (styles.SOILS[1], 18, _("after drying"))
    for place, (fill, level, words) in enumerate(stages):
        _vessel(view, 5 + 60 * place, 40, 30, fill, level)
        view.label((25 + 60 * place, -2), Text(f"m_{place}\n{{words}}", words=words), "below")
    view = drawing.sketch(_("The cutting ring"), down=False, x=(0, 120), y=(-28, 36))
    for place, words in enumerate((_("empty"), _("with soil"))):
        left = 5 + 65 * place
        view.box((left, left + 45), (0, 26), _WET if place else styles.WHITE, styles.THIN)
        for side in (left, left + 45):
            view.line(side, [0, 26], styles.Pen(width=3))
        view.label((left + 22, 13), Text("V"), "centre")
        view.label((left + 22, -2), Text(f"m_{place}\n{{words}}", words=words), "below")
    return drawing


def limits() -> Drawing:
    """The cone, the thread and the cup."""
    drawing = Drawing(2.7)
    view = drawing.sketch(_("The cone: w_L"), down=False, x=(-38, 38), y=(-16, 48))
    _vessel(view, -24, 48, 22, _WET, 22)
    view.area([0, -6.7, 6.7], [12, 37, 37], styles.PRECAST)
    view.line(0, [37, 46], styles.HEAVY)
    view.dimension((-30, 12), (-30, 22), "", origin=0)
    view.label((0, -2), _("sinks 10 mm"), "below")
    view = drawing.sketch(_("The thread: w_P"), down=False, x=(-38, 38), y=(-16, 48))
    view.line([-34, 34], 0, styles.HEAVY)
    for left, right in ((-30, -17), (-15, -4), (-2, 12), (14, 30)):
        view.box((left, right), (0.5, 5), _WET)
    view.label((0, -2), _("crumbles at 3 mm"), "below")
    view = drawing.sketch(_("The cup: LL"), down=False, x=(-38, 38), y=(-16, 48))
    turn = np.radians(np.linspace(200, 340, 30))
    xs, ys = 34 * np.cos(turn), 42 + 34 * np.sin(turn)
    for side in (-1, 1):
        half = (side * xs > 1) & (ys < 20)
        outer = side * np.abs(xs[half]).max()
        order = np.argsort(side * xs[half])
        view.area([*xs[half][order], outer, 5 * side], [*ys[half][order], 19, 19], _WET, styles.THIN)
    view.line(xs, ys, styles.HEAVY)
    view.box((-30, 30), (-2, 2), styles.CONCRETE)
    view.arrow((30, 17), (30, 3), pen=styles.RED_PEN)
    view.label((0, 20), _("groove"), "above")
    view.label((0, -3), _("closes after 25 blows"), "below")
    return drawing


def mould() -> Drawing:
    """The mould with its three layers, and the rammer."""
    drawing = Drawing(3.1, 7)
    view = drawing.sketch(down=False, x=(-80, 260), y=(-12, 250))
    for layer in range(3):
        view.box((-50, 50), (42 * layer, 42 * (layer + 1)), _WET if layer % 2 else styles.SOILS[1], styles.THIN)
    for side in (-1, 1):
        view.box((50 * side, 58 * side), (0, 126), styles.PRECAST)
    view.box((-75, 75), (-10, 0), styles.PRECAST)
    view.box((-25, 25), (170, 215), styles.CONCRETE)
    view.line(0, [215, 248], styles.HEAVY)
    view.arrow((0, 168), (0, 130), pen=styles.RED_PEN)
    for start, level, words in (
        (20, 192, _("rammer, dropped from a set height")),
        (54, 105, _("mould of the volume V")),
        (20, 42, _("soil, rammed in layers")),
    ):
        view.line([start, 90], level, styles.THIN)
        view.dots(start, level, styles.THIN)
        view.label((90, level), words, "right")
    return drawing
