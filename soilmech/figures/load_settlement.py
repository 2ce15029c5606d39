"""How a footing settles as its load grows, from the first straight part to failure."""

import numpy as np

from soilmech.core.text import Text, _
from soilmech.views.drawing import Drawing, styles

_FIRST_YIELD, _RESISTANCE = 0.28, 0.38  # as shares of the failure pressure; the curve is a sketch, not a calculation


def load_settlement_curve() -> Drawing:
    """The three phases of the ground under a footing, with p_cr, R and p_u."""
    drawing = Drawing(3.9)
    view = drawing.sketch(to_scale=False, x=(-0.06, 1.36), y=(-0.12, 1.1))

    def settlement(p: float) -> float:
        return 0.24 * p + 0.3 * np.maximum(p - _FIRST_YIELD, 0) ** 2 / np.sqrt(1.05 - p)

    phases = (
        (0, _FIRST_YIELD, styles.GREEN_FILL, _("the soil\ngets denser")),
        (_FIRST_YIELD, 1, styles.SOILS[0], _("plastic zones\nappear and grow")),
        (1, 1.3, styles.PALE_RED, _("the soil is\npushed out")),
    )
    for left, right, fill, words in phases:
        view.box((left, right), (0, 1), fill, None)
        view.label(((left + right) / 2, 0.72), words, "centre")
    view.arrow((0, 0), (1.34, 0), pen=styles.Pen(width=1))
    view.arrow((0, 0), (0, 1.09), pen=styles.Pen(width=1))
    view.label((1.34, 0), _("pressure p"), "above left")
    view.label((0, 1.06), _("settlement s"), "right")
    view.line([0, 0.95], [0, 0.24 * 0.95], styles.DASHED, "linear")
    view.label((0.95, 0.24 * 0.7), _("linear theory"), "above left", styles.GREY)
    pressures = np.linspace(0, 1, 200)
    view.line([*pressures, 1.003], [*map(settlement, pressures), 1], styles.BLUE_PEN, "curve")
    for p, symbol in ((_FIRST_YIELD, "p_cr"), (_RESISTANCE, "R"), (1, "p_u")):
        view.line(p, [0, settlement(p)], styles.Pen(styles.RED, 1, (4, 2)), symbol)
        view.dots(p, settlement(p), styles.RED_PEN)
        view.label((p, 0), Text(symbol), "above", styles.RED, bold=True)
    return drawing
