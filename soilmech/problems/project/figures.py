"""The project's section and plans, to scale."""

from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.figures import foundations as figures
from soilmech.views.drawing import Drawing


def draw_sketch(solution: Solution) -> Drawing:
    """The borehole alone."""
    ground, drawing = solution.details.ground, Drawing(4.4)
    figures.log(drawing, ground, 0.3 * ground.depth, ground.depth, top=0)
    return drawing


def draw(solution: Solution) -> Drawing:
    """Both designs in one section, and their plans below it."""
    given, (ground, footing, piles), drawing = solution.given, solution.details, Drawing(9)
    tip = given.head_depth + piles.length
    bottom = min(ground.depth, 1.1 * max(tip + piles.block.zone.depths[-1], footing.d + footing.zone.depths[-1]))
    apart = max(footing.l, piles.block.sides[0], bottom / 4) * 0.65
    view = figures.log(drawing, ground, 2.3 * apart, bottom)
    figures.footing(view, footing, -1.3 * apart, given.slab, given.pedestal)
    figures.piles(view, given, tip, piles.places, 0.7 * apart, given.slab, given.pedestal)
    figures.block(view, given, tip, piles.block, 0.7 * apart)
    drawing.new_row(0.58)
    figures.footing_plan(drawing, footing, _("The footing"))
    figures.group_plan(drawing, given.size, piles.places, piles.loads, _("The cap and its piles"), not given.side)
    return drawing
