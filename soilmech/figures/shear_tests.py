"""The shear box and the triaxial cell, and the parts from which charts of their results are drawn."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from soilmech.core.quantity import Quantity
from soilmech.core.rounding import round_step
from soilmech.core.text import Text, _
from soilmech.soil import strength
from soilmech.views.drawing import Drawing, Panel, styles

_FINE = styles.Pen(width=1)
_FAILURE = styles.Pen(styles.RED, 2, (5, 2))


def shear_box(view: Panel) -> None:
    """A section through the box, its upper half pushed a little to the right. The panel's y runs downward."""
    for shift, levels in ((5, (0, 17)), (0, (17, 34))):
        view.box((shift - 35, shift + 35), levels, styles.SOILS[1], styles.THIN)
        for side in (-1, 1):
            walls = (levels[0] - 8, levels[1] - 0.6) if shift else (levels[0] + 0.6, levels[1])
            view.box((shift + 35 * side, shift + 43 * side), walls, styles.PRECAST)
    view.box((-43, 43), (34, 39), styles.PRECAST)
    view.box((-29, 39), (-5, 0), styles.CONCRETE)
    view.load((-26, 36), -5, 13, strength.sigma)
    view.arrow((-60, 8), (-38, 8), pen=styles.BLUE_PEN)
    view.label((-53, 7), _("push"), "above", styles.BLUE)
    view.line([-30, 35], 17, _FAILURE)
    view.arrow((-8, 13), (14, 13), strength.tau, styles.RED_PEN)
    view.label((0, 27), _("soil sample"), "centre")
    view.label((0, 39), _("the lower half is fixed"), "below")


def _pointer(view: Panel, start: float, level: float, words: Text) -> None:
    view.line([start, 52], level, styles.THIN)
    view.dots(start, level, styles.THIN)
    view.label((52, level), words, "right")


def triaxial_cell(view: Panel, with_gauge: bool = True) -> None:
    """A section through the cell, in millimetres. The panel's y runs upward."""
    view.box((-46, 46), (0, 96), styles.PALE_BLUE)
    for levels in ((-7, 0), (96, 102)):
        view.box((-50, 50), levels, styles.PRECAST)
    view.box((-19, 19), (5, 81), styles.SOILS[1], styles.HEAVY)
    view.box((-19, 19), (0, 5), styles.SLURRY)
    view.box((-19, 19), (81, 87), styles.CONCRETE)
    view.box((-3, 3), (87, 108), styles.CONCRETE)
    view.arrow((0, 124), (0, 108), pen=styles.RED_PEN)
    view.label((2, 118), _("the piston adds σ_1 − σ_3"), "right", styles.RED)
    for side in (-1, 1):
        for level in (20, 43, 66):
            view.arrow((36 * side, level), (20 * side, level), pen=styles.Pen(styles.BLUE, 1.4))
    view.label((-32, 45), strength.sigma_3, "above", styles.BLUE, bold=True)
    _pointer(view, 36, 84, _("water under the pressure σ_3"))
    _pointer(view, 19, 55, _("rubber sleeve"))
    _pointer(view, 6, 31, _("soil sample"))
    view.line([0, 0, 52], [0, -14, -14], styles.BLUE_PEN)
    view.label((52, -14), _("drain, or gauge for u") if with_gauge else _("drain with a tap"), "right", styles.BLUE)
    view.keep_in_view((150, 0))


def cut_sample(view: Panel, theta: float) -> None:
    """A sample under its principal stresses, cut by a plane at θ to the horizontal. The panel's y runs upward."""
    along, up = math.cos(math.radians(theta)), math.sin(math.radians(theta))
    half = min(1 / max(along, 1e-9), 2 / max(up, 1e-9))
    view.box((-1, 1), (-2, 2), styles.SOILS[1])
    view.line([-half * along, half * along], [-half * up, half * up], _FAILURE, "plane")
    view.line([0, 0.95], 0, styles.THIN)
    view.angle((0, 0), 0, theta, 0.4, strength.theta)
    for side in (-1, 1):
        view.arrow((0, 2.9 * side), (0, 2 * side))
        view.arrow((1.7 * side, -0.5), (side, -0.5), pen=styles.BLUE_PEN)
    view.label((0.05, 2.6), strength.sigma_1, "right", bold=True)
    view.label((1.55, -0.4), strength.sigma_3, "above", styles.BLUE, bold=True)


def stress_axes(view: Panel, right: float, top: float, normal: Quantity = strength.sigma) -> None:
    """Axes of σ and τ with numbers, on one scale so that a circle is round. The panel's y runs upward."""
    step, tick = round_step(right / 4.5), right / 120
    view.margin = (0.5, 0.3)
    view.arrow((0, 0), (right, 0), pen=_FINE)
    view.arrow((0, 0), (0, top), pen=_FINE)
    view.label((right, tick), normal.heading, "above right")
    view.label((tick, top), strength.tau.heading, "right")
    view.keep_in_view((1.05 * right, 0))
    for value in (step * i for i in range(math.ceil(0.98 * right / step))):
        view.line(value, [0, -tick], _FINE)
        view.label((value, -tick), value, "below", styles.GREY)
        if 0 < value < 0.95 * top:
            view.line([0, -tick], value, _FINE)
            view.label((-tick, value), value, "left", styles.GREY)


def half_circle(view: Panel, centre: float, radius: float, pen: styles.Pen, name: str = "") -> None:
    """The upper half of Mohr's circle."""
    turn = np.linspace(0, np.pi, 91)
    view.line(centre + radius * np.cos(turn), radius * np.sin(turn), pen, name)


def rising_line(view: Panel, start: float, slope: float, right: float, top: float, pen: styles.Pen, name: str) -> None:
    """A line from the τ axis, as far as the right or the upper edge."""
    end = min(right, max(top - start, 0) / slope) if slope > 0 else right
    view.line([0, end], [start, start + slope * end], pen, name)


def box_and_cell() -> Drawing:
    """The two instruments side by side."""
    drawing = Drawing(3.6)
    shear_box(drawing.sketch(_("The shear box")))
    triaxial_cell(drawing.sketch(_("The triaxial cell"), down=False, weight=1.35))
    return drawing


def whole_curves(
    chart: Panel, curves: Sequence[tuple[Text, list[float], list[float]]], failures: Iterable[tuple[float, float]]
) -> None:
    """Draw each test's curve with its words, and mark the reading at which it failed."""
    chart.x = 0, 1.04 * max(max(xs) for _words, xs, _ys in curves)
    chart.y = 0, 1.18 * max(max(ys) for _words, _xs, ys in curves)
    named = set()
    for index, ((words, xs, ys), failure) in enumerate(zip(curves, failures, strict=True)):
        chart.curve(xs, ys, None, index, name=f"curve {index + 1}")
        chart.dots(*failure, styles.BLUE_PEN, f"failure {index + 1}")
        if str(words) not in named:
            chart.label((xs[-1], ys[-1]), words, "above left", styles.CURVES[index % len(styles.CURVES)].colour)
        named.add(str(words))
