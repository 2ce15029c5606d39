"""The settled surface of a half-plane."""

import math

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.rounding import round_step
from soilmech.core.text import Text, _
from soilmech.soil import half_plane, stress
from soilmech.views.drawing import Drawing, Panel, styles


def surface(solution: Solution, x: np.ndarray, y: np.ndarray, point: float, width: float) -> Drawing:
    """The settled surface of a half-plane. `x` and `y` are the right half of the curve."""
    given, drawing = solution.given, Drawing(4.2)
    chart: Panel = drawing.chart(stress.x, half_plane.y, down=True, x=(-x[-1], x[-1]))
    x, y = np.concatenate([-x[::-1], x]), np.concatenate([y[::-1], y])
    rise = -0.3 * np.abs(y).max() if y.any() else -1
    step = round_step(-rise)
    # Under a force the curve has no bottom, so it runs out of the frame.
    endless = not width and given.P > 0
    bottom = y.max() if endless else step * math.ceil((y.max() - rise / 2) / step)
    chart.y = (step * math.floor(min(rise, y.min()) / step), bottom)
    chart.area([x[0], *x, x[-1]], np.array([bottom, *y, bottom]), styles.SOILS[0], None)
    if endless:
        chart.label((x[-1] / 50, 0.93 * bottom), Text("y → ∞"), "right", styles.BLUE, bold=True)
    chart.line(x, y, styles.BLUE_PEN, "surface")
    chart.line(x[[0, -1]], 0, styles.DASHED)
    if width:
        chart.load((-width / 2, width / 2), 0, -rise / 2, stress.P.label(given.P), 4)
    else:
        chart.arrow((0, rise / 2), (0, 0), stress.P.label(given.P))
    chart.dots([point, given.d], [solution["y"], 0], styles.RED_PEN)
    chart.label((point, solution["y"]), solution.label("y"), "below right", styles.RED, bold=True)
    chart.label((given.d, 0), _("fixed point"), "above left", styles.RED)
    return drawing
