"""The figures that the idea of effective stress is read from."""

from collections.abc import Sequence

from soilmech.core.problem import Solution
from soilmech.core.text import Text, Words, _
from soilmech.problems.effective_stress import figures
from soilmech.problems.effective_stress import method as model
from soilmech.soil import ground
from soilmech.views.drawing import Drawing, Panel, styles

_GRAIN = styles.Fill("#e4d3a8")


def _jar(view: Panel, sand: float, water: float) -> None:
    """A jar 3 wide and 5 high, filled to those heights. The dashes mark where the sand's top was at first."""
    view.box((0, 3), (0, water), styles.PALE_BLUE, None)
    view.soil((0, 3), (sand, 0), kind="sand")
    view.line([0, 3], water, styles.WATER_LINE)
    view.line([0, 0, 3, 3], [5, 0, 0, 5], styles.HEAVY)
    view.line([-0.4, 3.4], 2.2, styles.DASHED)


def two_jars() -> Drawing:
    """The same weight put on wet sand as water, and as steel balls."""
    drawing = Drawing(3.1)
    _jar(drawing.sketch(_("Loose sand under water"), down=False), 2.2, 2.5)
    _jar(drawing.sketch(_("Add water: no settlement"), down=False), 2.2, 4.7)
    _jar(view := drawing.sketch(_("Add steel: it settles"), down=False), 1.85, 2.8)
    for i in range(6):
        view.disc((0.25 + 0.5 * i, 2.1), 0.24, styles.WHEEL)
    return drawing


def _column(view: Panel) -> None:
    view.soil((0, 5), (0, 6))
    view.box((1.2, 2.4), (0, 2), styles.Fill("#e4d3a8"))
    view.box((1.2, 2.4), (2, 5), styles.Fill("#c3d3d9"))
    view.label((1.8, 1), Text("γ"), "centre", bold=True)
    view.label((1.8, 3.5), model.gamma_sat, "centre", bold=True)
    view.arrow((1.8, 5.9), (1.8, 5), pen=styles.RED_PEN)
    view.label((1.8, 5.6), model.sigma, "right", styles.RED, bold=True)
    view.box((3.4, 3.7), (2, 5), styles.Fill("#9cc2e8"), None)
    for x in (3.4, 3.7):
        view.line(x, [-0.5, 5])
    view.label((3.55, -0.5), _("open pipe"), "above")
    view.line([0, 5], 2, styles.WATER_LINE)
    view.label((0.5, 2), Text("▽"), "above", styles.BLUE)
    view.dimension((-0.5, 0), (-0.5, 2), model.water_depth, origin=0)
    view.dimension((-0.5, 2), (-0.5, 5), ground.head, origin=0)
    view.dimension((5.7, 0), (5.7, 5), Text("z"), origin=5)
    view.line([0, 5], 5, styles.AXIS)


def _cut(view: Panel) -> None:
    view.box((0, 6), (-1.9, 1.9), styles.PALE_BLUE, None)
    for x in (1.0, 3.0, 5.0):
        for y in (-0.9, 0.9):
            view.disc((x, y), 0.9, _GRAIN, styles.THIN)
        view.arrow((x, 1.1), (x, 0), pen=styles.Pen(styles.GREEN, 2.6))
    for x in (0.2, 1.8, 2.2, 3.8, 4.2, 5.8):
        view.arrow((x, 0.55), (x, 0), pen=styles.Pen(styles.BLUE, 1.3))
    view.line([-0.3, 6.3], 0, styles.DASHED)
    view.load((0, 6), -1.9, 0.6, model.sigma)
    view.label((3, 2), _("the contacts carry σ′"), "below", styles.GREEN, bold=True)
    view.label((3, 2.6), _("the water carries u"), "below", styles.BLUE, bold=True)
    view.keep_in_view((3, 3.1))


def column_and_cut() -> Drawing:
    """A column of ground that stands on the level z, and the grains at its foot."""
    drawing = Drawing(4.0)
    _column(drawing.sketch(_("A column of unit area")))
    _cut(drawing.sketch(_("Its foot, magnified")))
    return drawing


def with_names(solution: Solution, names: Sequence[Words]) -> Drawing:
    """The three diagrams, with each layer's name near its bottom in the section."""
    drawing, depth = figures.draw(solution), 0.0
    for layer, name in zip(solution.given.layers, names, strict=True):
        depth += layer.h
        drawing.panels[0].label((1.5, depth - 0.3), name, "above", styles.GREY)
    return drawing


def sand_over_loam(solution: Solution) -> Drawing:
    """The sketch of the lesson's site, with the names of its two layers."""
    drawing = figures.draw_sketch(solution)
    for top, name in ((0, _("sand")), (solution.given.layers[0].h, _("loam"))):
        drawing.panels[0].label((0.05, top + 0.1), name, "below right", bold=True)
    return drawing
