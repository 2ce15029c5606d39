"""The section with its stress block, and its stresses when cracked and elastic."""

from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.figures import sections
from soilmech.views.drawing import Drawing


def _is_turned(solution: Solution) -> bool:
    """A hogging moment compresses the bottom face."""
    return (solution.given.M or 0) < 0


def draw_sketch(solution: Solution) -> Drawing:
    """The section with its bars and sizes."""
    drawing = Drawing(3.2)
    sections.outline(drawing.sketch(margin=(1.2, 0.35)), solution.details.section, _is_turned(solution))
    return drawing


def draw(solution: Solution) -> Drawing:
    """The section with its stress block at failure, and its stresses when cracked and elastic."""
    (section, found), drawing = solution.details, Drawing(3.8)
    if not found:
        return draw_sketch(solution)
    view = drawing.sketch(solution.label("Mu"), margin=(0.5, 0.4))
    turned = _is_turned(solution)
    width = sections.outline(view, section, turned)
    room = max(0.62 * width, 0.8 * section.height)
    axis = width / 2 + 0.62 * room
    sections.stress_block(view, section, found, axis, room, turned)
    view.label((axis + 0.4 * room, 1.12 * section.height), _("at failure"), "below", bold=True)
    if "sigma_s" in solution:
        depths = solution.base("x_cracked"), found.h0
        stresses = solution.base("sigma_b"), solution.base("sigma_s")
        sections.cracked_stresses(view, axis + 1.55 * room, room, depths, stresses, section.height if turned else None)
        view.label((axis + 1.6 * room, 1.12 * section.height), _("cracked, elastic"), "below", bold=True)
    view.keep_in_view((axis + 2.05 * room, 0))
    return drawing


def draw_failure(solution: Solution) -> Drawing:
    """The section, and the forces on it at failure."""
    (section, found), drawing = solution.details, Drawing(3.6)
    if not found:
        return draw_sketch(solution)
    view, turned = drawing.sketch(solution.label("Mu"), margin=(1.1, 0.35)), _is_turned(solution)
    width = sections.outline(view, section, turned)
    sections.bar_depths(view, section, -width / 2 - 0.16 * max(width, 1.3 * section.height), -width / 2, turned)
    room = max(0.62 * width, 1.1 * section.height)
    axis = width / 2 + 0.85 * room
    sections.stress_block(view, section, found, axis, room, turned)
    view.keep_in_view((axis + 0.65 * room, 0))
    return drawing
