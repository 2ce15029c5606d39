"""The sheet pile in its layer, and the flow net round it."""

from collections.abc import Iterator

import numpy as np
from contourpy import contour_generator

from soilmech.core.problem import Solution
from soilmech.core.text import _, joined
from soilmech.problems.sheet_pile import flow_net
from soilmech.problems.sheet_pile import method as model
from soilmech.soil import seepage
from soilmech.soil.symbols import gamma_sub
from soilmech.views.blocks import verdict
from soilmech.views.drawing import Drawing, Panel, styles

_FLOW_LINE, _EQUAL_HEAD = styles.Pen(styles.BLUE, 1.4), styles.Pen(styles.RED, 1.1, (5, 2.5))
_PILE = styles.Pen(width=4)


def _window(pile: model.SheetPile) -> tuple[float, float]:
    """How far from the pile and how deep the drawing goes. A deep layer is cut short."""
    depth = min(pile.T, 6 * pile.s)
    return 1.6 * depth, depth


def _site(view: Panel, pile: model.SheetPile, kind: str) -> None:
    """Water that would dwarf the layer, or vanish beside it, is not drawn to scale."""
    reach, depth = _window(pile)
    low = -min(pile.tailwater, 0.3 * depth)
    high = low - min(max(pile.H, 0.06 * depth), depth)
    for span, level in (((-reach, 0), high), ((0, reach), low)):
        view.box(span, (level, 0), styles.PALE_BLUE, None)
        view.line(span, level, styles.Pen(styles.BLUE, 1.1))
    view.soil((-reach, reach), (0, depth), kind=kind)
    if depth == pile.T:
        view.soil((-reach, reach), (depth, 1.07 * depth), 3, "rock")
        view.line([-reach, reach], depth)
        view.dimension((-1.05 * reach, 0), (-1.05 * reach, depth), model.T.label(pile.T), origin=-reach)
    else:
        view.label((0, depth), _("the layer goes on: {T}", T=model.T.label(pile.T)), "below")
    view.line(0, [high - 0.06 * depth, pile.s], _PILE, "pile")
    view.line([0, reach], pile.s, styles.AXIS)
    right = 1.05 * reach
    view.dimension((right, 0), (right, pile.s), "", origin=reach)
    view.label((right, pile.s / 2), model.s.label(pile.s))
    view.dimension((right, high), (right, low), "", origin=0)
    view.label((right, (high + low) / 2), model.H.label(pile.H))
    if pile.tailwater:
        view.dimension((right, low), (right, 0), "")
        view.label((right, low / 2), model.tailwater.label(pile.tailwater))
    view.keep_in_view((1.27 * reach, 0))


def draw_sketch(solution: Solution) -> Drawing:
    """The pile, the layer and the water, with their sizes."""
    pile, drawing = solution.given, Drawing(4.4)
    _site(view := drawing.sketch(), pile, "sand")
    soil = [seepage.k.label(pile.k), *([gamma_sub.label(pile.gamma_sub)] if pile.gamma_sub else [])]
    reach, depth = _window(pile)
    view.label((-reach / 2, depth / 2), joined(soil, "\n"), "centre")
    return drawing


def _contours(net: flow_net.Net, field: np.ndarray, levels: np.ndarray) -> Iterator[np.ndarray]:
    generator = contour_generator(net.x, net.z, field)
    for level in levels:
        yield np.concatenate(generator.lines(level)).T  # type: ignore[arg-type]


def _net(view: Panel, pile: model.SheetPile, net: flow_net.Net, drops: int) -> None:
    """Head and discharge go in equal steps, which makes the cells square. The last channel takes what is left."""
    reach, depth = _window(pile)
    families = (
        ("flow line", net.stream, np.arange(1, drops * net.shape - 0.05) / (drops * net.shape), _FLOW_LINE),
        ("equal head", net.head, np.arange(1, drops / 2) / drops, _EQUAL_HEAD),
    )
    for name, field, levels, pen in families:
        for place, line in enumerate(_contours(net, field, levels), 1):
            x, z = line * pile.T
            x, z = np.where((x <= reach) & (z <= depth), [x, z], np.nan)
            view.line(-x, z, pen)
            view.line(x, z, pen, f"{name} {place}")
            if name == "flow line" and np.isfinite(x[top := np.argmin(line[1])]):
                view.arrow((-x[top], -0.05 * depth), (-x[top], 0.04 * depth), pen=_FLOW_LINE)
                view.arrow((x[top], 0.04 * depth), (x[top], -0.05 * depth), pen=_FLOW_LINE)
    view.line(0, [pile.s, depth], _EQUAL_HEAD)


def _last_square(view: Panel, pile: model.SheetPile, net: flow_net.Net, drops: int) -> None:
    """The cell at the bed beside the pile, where the water comes out fastest."""
    inside = np.maximum(net.head * drops, net.stream * drops * net.shape)
    for outline in contour_generator(net.x, net.z, inside).filled(-1, 1)[0]:
        x, z = np.asarray(outline).T * pile.T
        view.area(x, z, styles.Fill("#f6c9a8"), None, "last square")


def counts(solution: Solution) -> dict[str, float]:
    """N_f, N_d and l of the net that is drawn."""
    pile = solution.given
    net = flow_net.solved(pile.s / pile.T)
    drops = min(max(2 * round(2 / net.shape), 4), 20)  # about four channels; even, so that a line starts at the tip
    return {"N_f": round(drops * net.shape, 1), "N_d": drops, "l": float(f"{net.depth_of(1 / drops) * pile.T:.3g}")}


def draw_net(solution: Solution) -> Drawing:
    """The flow net with its counts."""
    pile, drawing = solution.given, Drawing(5)
    _site(view := drawing.sketch(), pile, "")
    net, read = flow_net.solved(pile.s / pile.T), counts(solution)
    _last_square(view, pile, net, int(read["N_d"]))
    _net(view, pile, net, int(read["N_d"]))
    view.line(0, [0, pile.s], _PILE)
    view.label((0, read["l"] / 2), model.l, "left")
    words = [quantity.label(read[quantity.name]) for quantity in (seepage.N_f, seepage.N_d, model.l)]
    view.label((0, 1.17 * _window(pile)[1]), joined(words, "     "), "centre", bold=True)
    return drawing


def draw(solution: Solution) -> Drawing:
    """The flow net under the answers and the verdict."""
    drawing = draw_net(solution)
    view = drawing.panels[0]
    view.title = joined([solution.label(name) for name in ("q", "i_exit", "F") if name in solution], "     ")
    for check in solution.checks:
        view.label((0, 1.29 * _window(solution.given)[1]), verdict(check), "centre", bold=True)
    return drawing
