"""Each input's share of the variance, and the Monte Carlo histogram beside the linear estimate."""

import numpy as np

from soilmech.core.accuracy import Accuracy
from soilmech.core.errors import InputError
from soilmech.core.text import Text, _
from soilmech.views.accuracy import histogram, plus_minus
from soilmech.views.charts import bars
from soilmech.views.drawing import Drawing, Panel, styles


def _key(view: Panel, rows: list[tuple[Text, styles.Pen, str]], top: float) -> None:
    """Draw the legend above the highest bar. Labels on the curves would be unclear, as the bell overlaps the bars."""
    (left, right), _heights = view.extent()
    for i, (name, pen, colour) in enumerate(rows):
        level = top * (1.22 - 0.11 * i)
        view.line([left + 0.4 * (right - left), left + 0.48 * (right - left)], level, pen)
        view.label((left + 0.5 * (right - left), level), name, "right", colour)
    view.keep_in_view((left, 1.3 * top))


def chart(record: Accuracy) -> Drawing:
    """Each input's share of the variance, beside the histogram of the draws."""
    if not record.of:
        raise InputError(_("No result of this case has an error to draw."))
    drawing, (result, value) = Drawing(3.8), record.model.outputs[record.of]
    shares = sorted(zip(record.sources, record.shares().values(), strict=True), key=lambda pair: -abs(pair[1]))
    rows = [(source.quantity, share, Text("{share} %", share=round(100 * share))) for source, share in shares[:8]]
    bars(drawing.sketch(_("Share of the variance"), to_scale=False, weight=0.65), rows)

    error = record.error(record.of)
    title = Text("{symbol} = {value}", symbol=result, value=plus_minus(result, value, error))
    view = drawing.chart(result, _("Draws, %"), title)
    view.dots(value / result.scale, 0, styles.RED_PEN)
    if len(record.monte_carlo.values(record.of)):
        heights, edges = histogram(record, 40)
        view.area(np.repeat(edges, 2), [0, *np.repeat(100 * heights, 2), 0], styles.BAND, name="histogram")
        top = 100 * heights.max()
        key = [(_("Monte Carlo"), styles.Pen(styles.BAND.colour, 9), styles.BLUE)]
        if error:
            spread, steps = error / result.scale, np.linspace(-3, 3, 61)
            bell = 100 * (edges[1] - edges[0]) * np.exp(-(steps**2) / 2) / (spread * np.sqrt(2 * np.pi))
            view.curve(value / result.scale + spread * steps, bell, None, 1, name="bell")
            top = max(top, bell.max())
            key.append((_("Linear estimate"), styles.CURVES[1], styles.RED))
        _key(view, key, top)
    return drawing
