"""Pictures that serve any problem: its main result plotted against an input, and bar charts."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from soilmech.core import inputs
from soilmech.core.errors import InputError
from soilmech.core.problem import Solution
from soilmech.core.text import Piece
from soilmech.views.drawing import Drawing, Panel, styles


def bars(view: Panel, rows: Sequence[tuple[Piece, float, Piece]]) -> None:
    """Horizontal bars from (name, length, text at its end)."""
    longest = max(abs(length) for _name, length, _text in rows) or 1
    view.x, view.y = (min(0, *(row[1] for row in rows)) - 0.7 * longest, 1.5 * longest), (-0.6, max(len(rows), 3) - 0.4)
    view.margin = (0.1, 0.15)
    view.line(0, [-0.5, len(rows) - 0.5])
    for i, (name, length, text) in enumerate(rows):
        view.box((0, length), (i - 0.3, i + 0.3), styles.BAND, name=f"bar {i}")
        view.label((min(length, 0), i), name, "left")
        view.label((max(length, 0), i), text, "right")


def sweep(solution: Solution, name: str, values: Iterable[float], result: str) -> list[float]:
    """A result in its stated unit for each value of an input; NaN, which leaves a gap in a curve, where it has none."""
    found = []
    for value in values:
        try:
            varied = solution.vary(**{name: float(value)})
        except InputError:
            varied = None
        answer = varied[result] if varied is not None and result in varied else None
        found.append(math.nan if answer is None else answer)
    return found


def response(drawing: Drawing, solution: Solution, name: str, result: str) -> Panel:
    """A chart of the result against one input, with the present case marked."""
    [(path, _spec)] = inputs.locate(solution.problem.inputs, solution.inputs, name)
    quantity, now = inputs.numeric(solution.problem.inputs, solution.inputs)[path]
    low, high = quantity.typical or (now / 2, 2 * now)
    values = np.linspace(min(low, now), max(high, now), 25)
    chart = drawing.chart(quantity, solution.values[result].quantity)
    chart.curve(values, sweep(solution, path, values, result), None, name=name)
    chart.dots(now, solution[result], styles.RED_PEN)
    chart.label((now, solution[result]), solution.label(result), "above", styles.RED, bold=True)
    return chart


def draw(solution: Solution) -> Drawing:
    """For a problem with no drawing of its own: the main result against its first two inputs."""
    drawing, problem = Drawing(3.8), solution.problem
    for name in [name for name in solution.inputs if inputs.specs(problem.inputs)[name].kind == "number"][:2]:
        response(drawing, solution, name, solution.main)
    return drawing
