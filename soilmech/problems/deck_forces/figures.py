"""The deck with a vehicle on it, its moments within their envelope, and influence lines."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.deck import traffic
from soilmech.deck.symbols import h, span
from soilmech.problems.deck_forces import envelopes
from soilmech.views.drawing import Drawing, Panel, styles

_X = span.but("x", "x")


def _first_wheel(solution: Solution) -> float:
    """The vehicle stops at the kerbs."""
    given, (beam, found) = solution.given, solution.details
    vehicle = found.vehicles[0].wheels.vehicle
    margin = given.kerb + vehicle.across / 2
    wanted = beam.supports[0] + given.l / 2 if given.position is None else given.position
    return min(max(wanted, margin), beam.length - margin - vehicle.track)


def _deck(view: Panel, solution: Solution) -> None:
    given, (beam, found) = solution.given, solution.details
    vehicle, first = found.vehicles[0].wheels.vehicle, _first_wheel(solution)
    # The same left and right edges as the charts below.
    view.x, view.y, view.margin = (-0.029 * beam.length, 0.952 * beam.length), (-1.25, 1.25), (0.58, 0.05)
    view.box((0, beam.length), (0, 0.2), styles.CONCRETE)
    view.box((0, beam.length), (-0.1, 0), styles.SLURRY, styles.THIN)
    for at in beam.supports:
        view.box((at - 0.012 * beam.length, at + 0.012 * beam.length), (0.2, 0.6), styles.PRECAST)
    for at in (given.kerb, beam.length - given.kerb):
        view.line(at, [-0.1, -0.35], styles.HEAVY)
    for at in (first, first + vehicle.track):
        view.box((at - vehicle.across / 2, at + vehicle.across / 2), (-0.55, -0.1), styles.WHEEL, name="wheel")
    view.line([first, first + vehicle.track], -0.35, styles.HEAVY)
    view.label((first + vehicle.track / 2, -0.6), traffic.wheel.label(vehicle.wheel), "above", bold=True)
    view.dimension((beam.supports[0], 0.95), (beam.supports[1], 0.95), span.label(given.l), origin=0.6)
    view.dimension((beam.supports[-1], 0.95), (beam.length, 0.95), span.of(given.overhang), origin=0.6)
    view.label((beam.supports[-1] - given.l / 2, 0.2), h.label(given.h), "below")


def draw_sketch(solution: Solution) -> Drawing:
    """The deck across the bridge, with a vehicle on it."""
    drawing = Drawing(1.9)
    _deck(drawing.sketch(to_scale=False), solution)
    return drawing


def draw(solution: Solution) -> Drawing:
    """The deck with a vehicle on it, and M and Q within their envelopes. Moments are drawn on the side in tension."""
    (beam, found), drawing = solution.details, Drawing(6.4)
    _deck(drawing.sketch(to_scale=False), solution)
    now = found.standing(beam, found.vehicles[0], _first_wheel(solution))
    for kind, formula in enumerate(envelopes.COMBINATIONS):
        drawing.new_row(1.7)
        low, high = (found.curve("design", kind, side) for side in envelopes.SIDES)
        least = 1.45 * low.min() - 0.1 * high.max()
        chart = drawing.chart(
            _X,
            formula.result,
            down=kind == envelopes.MOMENT,
            x=(0, beam.length),
            y=(least, max(1.4 * high.max(), -least)),  # far enough for a positive tick
        )
        chart.area(
            [*found.x, *found.x[::-1]], [*low, *high[::-1]], styles.BAND, styles.THIN, f"envelope {formula.result.name}"
        )
        chart.line([0, beam.length], 0, styles.OUTLINE)
        chart.line(found.x, now[kind], styles.RED_PEN, formula.result.name)
        for values, i in ((low, low.argmin()), (high, high.argmax())):
            chart.label(
                (found.x[i], values[i]),
                round(float(values[i]), 1),
                "below" if (values is high) == (kind == envelopes.MOMENT) else "above",
                styles.BLUE,
            )
        if kind == envelopes.SHEAR:
            chart.label((0.15 * beam.length, high.max()), _("envelope, group I"), "above", styles.BLUE)
    return drawing


def draw_influence(solution: Solution) -> Drawing:
    """The influence lines of the moment in the first span and over the second girder."""
    beam, drawing = solution.details.beam, Drawing(3.6)
    x = np.linspace(0, beam.length, 241)
    places = [(beam.supports[0] + beam.supports[1]) / 2, beam.supports[1]]
    chart = drawing.chart(_("position of the unit force, m"), _("M per unit force, m"), down=True, x=(0, beam.length))
    chart.line([0, beam.length], 0, styles.THIN)
    chart.dots(beam.supports, 0)
    for i, (line, name) in enumerate(
        zip(beam.response(places, x)[0], (_("In the span"), _("At the support")), strict=True)
    ):
        chart.curve(x, line, name, i, at=(places[0] + i * solution.given.l) / beam.length, name=f"line {i}")
    return drawing
