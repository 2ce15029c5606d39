"""The slab's two sections with their stress blocks, the stresses by stage, and the utilisations."""

from collections.abc import Sequence

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.deck.utilisation import can_govern
from soilmech.figures import sections
from soilmech.problems.deck_slab.stages import Stages
from soilmech.views.blocks import sentence
from soilmech.views.drawing import Drawing, Panel, styles

_MOST_BARS = 9


def draw_sketch(solution: Solution) -> Drawing:
    """The sections in the span and at the support."""
    drawing = Drawing(3)
    for checked, title, turned in zip(
        solution.details, (_("In the span"), _("At the support")), (False, True), strict=True
    ):
        width = sections.outline(view := drawing.sketch(title, margin=(0.5, 0.4)), checked.section, turned)
        view.keep_in_view((width, 0))
    return drawing


def _stages(view: Panel, stages: Stages) -> None:
    concretes = (stages.slab, stages.plate)
    by_stage = [[(x.own_weight, x.wet_concrete, x.later_loads, x.total) for x in fibres] for fibres in concretes]
    stresses, levels = np.array(by_stage) / 1000, np.array([[x.depth for x in fibres] for fibres in concretes])
    scale, bottom = 0.3 / np.abs(stresses).max(), levels.max()
    view.x, view.y = (-0.55, 3.55), (-0.25 * bottom, 1.1 * bottom)
    for i, name in enumerate((_("plate's weight"), _("wet concrete"), _("later loads"), _("together"))):
        view.line(i, [0, bottom], styles.THIN)
        view.label((i, -0.12 * bottom), name, "above", bold=True)
        for part, fill in enumerate((styles.BAND, styles.PRECAST)):
            values, depths = stresses[part, :, i], levels[part]
            if values.any():
                view.diagram(i, scale, values, depths, fill, f"stage {i} {part}")
                view.ordinates(i, scale, values.round(2).tolist(), depths.tolist())


def draw(solution: Solution) -> Drawing:
    """Both sections with their stress blocks and, for a composite slab, the stresses by stage."""
    staged = solution.details.span.stages
    drawing = Drawing(7.8 if staged else 5.2)
    for checked, where, turned in zip(solution.details, ("span", "support"), (False, True), strict=True):
        if turned:
            drawing.new_row()
        title = Text("{place}: {Mu}", place=solution.places[where], Mu=solution.label(f"Mu_{where}"))
        view = drawing.sketch(title, margin=(0.7, 0.3))
        width = sections.outline(view, checked.section, turned)
        sections.stress_block(view, checked.section, checked.bending, 0.95 * width, 0.75 * width, turned)
        view.keep_in_view((1.6 * width, 0))
    if staged:
        drawing.new_row()
        _stages(
            drawing.sketch(
                _("Stresses in the span by stage, MPa; tension is positive"), to_scale=False, margin=(0.2, 0.1)
            ),
            staged,
        )
    return drawing


def draw_utilisation(solution: Solution) -> Drawing:
    """The checks that come nearest to failing."""
    drawing = Drawing(3.8)
    checks = sorted(filter(can_govern, solution.checks), key=lambda check: -check.utilisation)[:_MOST_BARS]
    rows = [(sentence(check.full_title, ""), check.utilisation) for check in checks]
    sections.utilisations(drawing.sketch(_("Utilisation"), to_scale=False), rows)
    return drawing


def chosen_checks(solution: Solution, names: Sequence[str]) -> Drawing:
    """The utilisations of the named checks, in that order, so that each keeps its row as a slider moves."""
    drawing, checks = Drawing(4.2), {check.name: check for check in solution.checks}
    rows = [(sentence(checks[name].full_title, ""), checks[name].utilisation) for name in names]
    sections.utilisations(drawing.sketch(_("Utilisation"), to_scale=False), rows)
    return drawing
