"""The wall with both pressure diagrams, every resultant with its lever arm, and the verdict."""

from soilmech.core.problem import Solution
from soilmech.core.text import Text, joined
from soilmech.problems.retaining_wall import method as model
from soilmech.soil import symbols as s
from soilmech.soil.kinds import kind_of_soil
from soilmech.views.blocks import verdict
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.drawing.panel import round_scale


def _wall(view: Panel, wall: model.Wall, front: float, back: float) -> None:
    """x runs from the toe into the fill."""
    H, unit = wall.H, wall.H / 12
    kind = kind_of_soil(None, wall.c)
    view.soil((wall.b, wall.b + back), (0, H + 0.5 * unit), kind=kind)
    view.soil((-front, wall.b), (H - wall.h0, H + 0.5 * unit), kind=kind)
    view.box((0, wall.b), (0, H), styles.CONCRETE, name="wall")
    if wall.q:
        view.load((wall.b, wall.b + back), 0, 0.7 * unit, s.q.label(wall.q), count=10)
    view.dots(0, H)
    view.label((0, H), "O", "below", bold=True)
    view.dimension((0, -1.1 * unit), (wall.b, -1.1 * unit), model.b.label(wall.b), origin=0)
    right, left = wall.b + back + unit, -front - 0.4 * unit
    view.dimension((right, 0), (right, H), model.H.label(H), origin=right - unit)
    view.dimension((left, H - wall.h0), (left, H), model.h0.label(wall.h0), origin=-front)


def draw_sketch(solution: Solution) -> Drawing:
    """The wall with its sizes, its soil and the surcharge."""
    wall, drawing = solution.given, Drawing(4)
    view = drawing.sketch()
    _wall(view, wall, 0.5 * wall.H, 0.8 * wall.H)
    soil = joined([s.gamma.label(wall.gamma), s.phi.label(wall.phi), s.c.label(wall.c)], "\n")
    view.label((wall.b + 0.4 * wall.H, wall.H / 2), soil, "centre")
    return drawing


def _resultant(
    view: Panel, solution: Solution, force: str, arm: str, face: float, reach: float, pen: styles.Pen
) -> None:
    """`reach` is how far from the face the arrow starts; negative in front of the wall."""
    H = solution.given.H
    level = H - solution.base(arm)
    view.arrow((face + reach, level), (face, level), pen=pen, name=force)
    view.label((face + reach, level), solution.label(force), "above", pen.colour, bold=True)
    view.dimension((face + reach, level), (face + reach, H), solution.label(arm))


def draw(solution: Solution) -> Drawing:
    """The wall with both pressure diagrams, the resultants with their lever arms, and the verdict."""
    wall, drawing = solution.given, Drawing(5.6)
    check = solution.checks[0]
    view = drawing.sketch(Text("{factor}   {verdict}", factor=solution.label("gamma_st"), verdict=verdict(check)))
    H, b = wall.H, wall.b
    _wall(view, wall, 0.85 * H, 0.8 * H)
    active, passive = wall.diagram(), wall.diagram(resisting=True) if wall.h0 else None
    largest = max(abs(value) for diagram in (active, passive) if diagram for value in diagram.outline()[0])
    scale = round_scale(0.44 * H / (largest or 1))

    for part in active.signed_parts():
        values, depths = (part.upper, part.lower), (part.top, part.bottom)
        if part.upper < 0:
            view.line([b, b + scale * part.upper, b + scale * part.lower], [0, *depths], styles.DASHED, "tension")
            view.dimension((b + 0.14 * H, 0), (b + 0.14 * H, part.bottom), solution.label("hc"), origin=b)
        else:
            view.diagram(b, scale, values, depths, styles.RED_FILL, "active")
            view.line(b + scale * part.upper, depths, styles.THIN)
    if passive:
        values, depths = passive.outline()[0], (H - wall.h0, H)
        view.diagram(0, -scale, values, depths, styles.BLUE_FILL, "passive")
        view.line(-scale * values[0], depths, styles.THIN)
        _resultant(view, solution, "Ep", "zp", 0, -0.52 * H, styles.BLUE_PEN)
        view.ordinates(0, -scale, values, depths, styles.BLUE)
    if "za" in solution:
        _resultant(view, solution, "Ea", "za", b, 0.55 * H, styles.RED_PEN)
    pressures, levels = active.outline()
    view.ordinates(b, scale, pressures, levels, styles.RED)
    view.arrow((b / 2, 0.38 * H), (b / 2, 0.54 * H))
    view.label((0, 0.45 * H), solution.label("G"), "left", bold=True)
    view.dimension((0, 0.63 * H), (b / 2, 0.63 * H), "b/2")
    view.scale_bar((-0.85 * H, 1.17 * H), scale, length=0.35 * H)
    return drawing
