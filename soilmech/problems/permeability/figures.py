"""The permeameter, the column of layers, and the layers' permeabilities beside their two means."""

from collections.abc import Callable
from itertools import accumulate, pairwise

from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.problems.permeability import method as model
from soilmech.soil.symbols import z
from soilmech.views.drawing import Drawing, Panel, styles

Naming = Callable[[Quantity], Words | Quantity]  # the words for a size: its symbol, or that with its value
_SURFACE = styles.Pen(styles.BLUE, 1.2)
_OUTFLOW, _BOTTOM, _TOP = 1.5, 2.0, 4.4  # levels in the permeameter, which is not to scale
_MOST_LABELLED = 10  # layers


def _sample(view: Panel, named: Naming, width: Quantity) -> None:
    """A cylinder of soil that stands in a brimming tray."""
    view.box((-1.8, 1.8), (0.6, _OUTFLOW), styles.PALE_BLUE, None)
    view.box((-1, 1), (_OUTFLOW, _BOTTOM), styles.PALE_BLUE, None)
    view.line([-1.8, -1.8, 1.8, 1.8], [1.9, 0.6, 0.6, _OUTFLOW])
    for span in ((-1.8, -1), (1, 1.8)):
        view.line(span, _OUTFLOW, _SURFACE)
    view.soil((-1, 1), (_BOTTOM, _TOP), 1, "sand")
    view.line([-1, 1], _TOP, styles.THIN)
    view.arrow((0, 1.9), (0, 0.9), pen=styles.BLUE_PEN)
    view.dimension((-1.5, _BOTTOM), (-1.5, _TOP), named(model.L), origin=-1)
    view.label((0, 3.2), width, "centre")
    if named(width) != width:
        view.label((0, 0.5), joined([named(width), named(model.t)], "\n"), "below")


def _level(view: Panel, x: float, level: float, edge: float, text: Words | Quantity) -> None:
    view.dimension((x, _OUTFLOW), (x, level), text)
    view.line([edge, x], level, styles.THIN)
    view.line([1.8, x], _OUTFLOW, styles.THIN)


def _constant_head(view: Panel, named: Naming, width: Quantity = model.A) -> None:
    """Water is poured in as fast as it leaves, and what overflows the tray is collected."""
    view.box((-1, 1), (_TOP, 7), styles.PALE_BLUE, None)
    _sample(view, named, width)
    view.line([-1, 1], 7, _SURFACE)
    for side in (-1, 1):
        view.line(side, [1.1, 7.4])
    view.arrow((0, 8.1), (0, 7.1), pen=styles.BLUE_PEN)
    _level(view, 3.2, 7, 1, named(model.H))
    view.arrow((1.85, 1.45), (2.5, 0.6), pen=styles.BLUE_PEN)
    view.box((2.1, 3.3), (-0.7, 0.1), styles.PALE_BLUE, None)
    view.line([2.1, 2.1, 3.3, 3.3], [0.6, -0.7, -0.7, 0.6])
    view.label((2.7, -0.7), named(model.V), "below")


def _falling_head(view: Panel, named: Naming, width: Quantity = model.A, pipe: Quantity = model.a) -> None:
    """Nothing is poured in, so the level in the standpipe falls."""
    xs, ys = [1, 1, 0.2, 0.2], [1.1, 4.8, 4.8, 8.1]
    view.box((-1, 1), (_TOP, 4.8), styles.PALE_BLUE, None)
    view.box((-0.2, 0.2), (4.8, 6), styles.PALE_BLUE, None)
    _sample(view, named, width)
    for side in (-1, 1):
        view.line([side * x for x in xs], ys)
    for x, level, head in ((3.3, 7.6, model.H1), (2.4, 6, model.H2)):
        view.line([-0.2, 0.2], level, _SURFACE)
        _level(view, x, level, 0.2, named(head))
    view.arrow((0.55, 7.4), (0.55, 6.2), pen=styles.BLUE_PEN)
    view.label((-0.2, 6.8), named(pipe), "left")
    view.keep_in_view((0, -0.7))


def both_tests() -> Drawing:
    """The two permeameters in symbols."""
    drawing = Drawing(4.4)
    _constant_head(drawing.sketch(_("The constant-head test"), down=False), lambda quantity: quantity)
    _falling_head(drawing.sketch(_("The falling-head test"), down=False), lambda quantity: quantity)
    return drawing


def _apparatus(drawing: Drawing, test: model.Data, title: Words) -> None:
    def named(quantity: Quantity) -> Text:
        return quantity.label(getattr(test, quantity.name))

    view, width = drawing.sketch(title, down=False), model.D if test.D else model.A
    if test.is_falling:
        _falling_head(view, named, width, model.d if test.d else model.a)
    else:
        _constant_head(view, named, width)


def _column(drawing: Drawing, given: model.Data) -> None:
    """A thin layer is drawn thicker, to hold its words."""
    view, whole = drawing.sketch(_("The layered ground"), False), sum(layer.h for layer in given.layers)
    levels = accumulate((max(layer.h / whole, 0.12) for layer in given.layers), initial=0.0)
    for place, (layer, span) in enumerate(zip(given.layers, pairwise(levels), strict=True), 1):
        view.soil((0, 1), span, place - 1)
        if len(given.layers) <= _MOST_LABELLED:
            soil = model.k_i.at(place).label(layer.k) if layer.k else _("the tested soil")
            view.label((0.5, sum(span) / 2), joined([model.h_i.at(place).label(layer.h), soil], "     "), "centre")


def draw_sketch(solution: Solution) -> Drawing:
    """The test and the layers, with their data."""
    given, drawing = solution.given, Drawing(4.8)
    if given.is_tested:
        _apparatus(drawing, given, _("The falling-head test") if given.is_falling else _("The constant-head test"))
    if given.layers:
        _column(drawing, given)
    return drawing


def _profile(drawing: Drawing, solution: Solution) -> None:
    layers, scale = solution.given.layers, model.k.scale
    values = [(layer.k or solution.base("k")) / scale for layer in layers]
    levels = list(accumulate((layer.h for layer in layers), initial=0.0))
    span, depth = (min(values) / 4, max(values) * 4), levels[-1]
    title = _("The layers and their two means")
    chart = drawing.chart(model.k, z, title, down=True, log="x", x=span, y=(0, depth), weight=1.35)
    for place, (value, layer) in enumerate(zip(values, pairwise(levels), strict=True)):
        chart.box((span[0], value), layer, styles.SOILS[place % len(styles.SOILS)], name=f"layer {place + 1}")
    for name, pen, share in (("k_along", styles.CURVES[0], 0.3), ("k_across", styles.CURVES[1], 0.7)):
        chart.line(solution[name], [0, depth], pen, name)
        side = "left" if solution[name] ** 2 > span[0] * span[1] else "right"
        chart.label((solution[name], share * depth), solution.label(name), side, pen.colour, bold=True)


def draw(solution: Solution) -> Drawing:
    """The test with its k, and the layers' permeabilities with their means."""
    given, drawing = solution.given, Drawing(4.8)
    if given.is_tested:
        _apparatus(drawing, given, solution.label("k"))
    if given.layers:
        _profile(drawing, solution)
    return drawing
