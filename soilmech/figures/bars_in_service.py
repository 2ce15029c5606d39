"""What traffic does to the tension bars: the cycle of their stress, and the cracks that their stretch opens."""

import numpy as np

from soilmech.core.text import Text, _
from soilmech.deck import cracks, fatigue
from soilmech.deck import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles


def stress_cycle(wet: float, least: float, greatest: float) -> Drawing:
    """The bars' stress as wheels pass, above what the wet stage left; and the code's factor for A400."""
    drawing = Drawing(3.4)
    view = drawing.sketch(_("The stress in the bars as wheels pass"), to_scale=False, down=False, weight=1.4)
    view.margin, view.x, view.y = (0.15, 0.3), (-1.3, 11.6), (0, 1.15 * greatest)
    time = np.linspace(0, 10, 241)
    view.box((0, 10), (0, wet), styles.PALE_BLUE, None)
    view.label((5, wet / 2), _("left by the wet concrete"), "centre", styles.BLUE)
    wheels = sum(np.exp(-(((time - at) / 0.4) ** 2)) for at in (1.5, 3.5, 6.5, 8.5))
    view.line(time, least + (greatest - least) * wheels, styles.RED_PEN, "stress")
    view.line([0, 10], greatest, styles.DASHED)
    view.line([0, 10], wet, styles.THIN)
    view.label((10, greatest), fatigue.sigma_f, "right")
    view.label((10, least), Text("σ_s,min"), "above right", styles.RED)
    view.label((0, wet), s.sigma_wet, "left", styles.BLUE)
    view.arrow((0, 0), (10.6, 0), pen=styles.Pen(width=1))
    view.arrow((0, 0), (0, 1.15 * greatest), pen=styles.Pen(width=1))
    view.label((10, 0), _("time"), "below")
    chart = drawing.chart(Text("ρ_s"), fatigue.eps_s, _("The share of R_s that lasts"), x=(-1, 0.5), y=(0, 1))
    ratios = np.linspace(-1, 0.35, 28)
    chart.curve(ratios, [fatigue.cycle_factor(ratio) for ratio in ratios], "A400", at=0.45, name="factor")
    return drawing


def _between_cracks(view: Panel) -> None:
    bar, gap = 2.0, 0.09
    for left, right in ((-1.7, 0), (0, 3.4), (3.4, 4.5)):
        first, last = left + gap * (left >= 0), right - gap * (right < 4)
        xs = [left, right, right, last, last, first, first, left]
        view.area(xs, [0, 0, 0.5, 1.4, 2.6, 2.6, 1.4, 0.5], styles.CONCRETE, None)
        view.line([left, right], 0)
        view.line([first, last], 2.6)
    for x in (0, 3.4):
        view.line(x + gap * np.array([-1, -1, 0, 1, 1]), [2.6, 1.4, 0.5, 1.4, 2.6], styles.Pen(styles.RED, 1.4))
    view.line([-1.7, 4.5], bar, styles.Pen(width=3.5))
    for start, end in ((-1.7, -2.4), (4.5, 5.2)):
        view.arrow((start, bar), (end, bar), pen=styles.BLUE_PEN)
        view.label((end, bar - 0.1), s.sigma_s, "above", styles.BLUE, bold=True)
    view.dimension((-1.3, 3.4), (1.3, 3.4), cracks.psi, origin=2.6)
    for side in (-1, 1):
        view.arrow((side * 0.6, 2.35), (side * gap, 2.35), pen=styles.Pen(styles.RED, 1))
    view.label((0.1, 2.6), cracks.a_cr, "below right", styles.RED, bold=True)


def _round_the_bars(view: Panel) -> None:
    height, bars, zone = 2.6, 2.25, 1.3
    view.box((0, 3.6), (0, height), styles.CONCRETE)
    view.box((0, 3.6), (zone, height), styles.GREEN_FILL)
    view.label((1.8, 1.7), cracks.Ar, "centre", styles.GREEN, bold=True)
    for x in (0.45, 1.35, 2.25, 3.15):
        view.disc((x, bars), 0.08, styles.STEEL)
    view.dimension((-0.3, zone), (-0.3, height), cracks.h_r, origin=0)
    view.dimension((4.2, zone), (4.2, bars), Text("6d"), origin=3.6)
    view.dimension((4.2, bars), (4.2, height), s.a, origin=3.6)
    view.dimension((0, 3.2), (3.6, 3.2), s.b, origin=height)


def crack_opening() -> Drawing:
    """The length of bar whose stretch gathers in one crack, and the concrete that works with it."""
    drawing = Drawing(2.9)
    _between_cracks(drawing.sketch(_("Along the bars"), weight=1.5, margin=(0.2, 0.1)))
    _round_the_bars(drawing.sketch(_("Across the bars"), margin=(0.25, 0.1)))
    return drawing
