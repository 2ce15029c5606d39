"""The plate on its girders under the wet concrete, its section, and its utilisations."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.deck import precast
from soilmech.deck import symbols as s
from soilmech.deck.utilisation import can_govern
from soilmech.figures import sections
from soilmech.figures.bent_section import crack
from soilmech.views.blocks import sentence
from soilmech.views.drawing import Drawing, Panel, styles

_MAGNIFIED = 20  # times, or a deflection would not be seen


def elevation(view: Panel, given: precast.Plate, depth: float, load: object) -> None:
    """Draw the plate on its girders under the wet concrete. `depth` is the plate's, below the slab."""
    length, top, edge = given.l, given.h, given.bearing / 2
    view.box((-0.12 * length, 1.12 * length), (0, top + depth), styles.SLURRY, styles.THIN)
    view.box((-edge, length + edge), (top, top + depth), styles.PRECAST)
    for x in ((-0.12 * length, edge), (length - edge, 1.12 * length)):
        view.box(x, (top + depth, top + depth + 0.08 * length), styles.CONCRETE)
    view.load((0, length), 0, 0.05 * length, load, 9)
    view.label((length / 2, top / 2), _("wet concrete"), "centre")
    view.dimension(
        (0, top + depth + 0.14 * length), (length, top + depth + 0.14 * length), s.span.label(length), top + depth
    )
    view.dimension((-0.17 * length, 0), (-0.17 * length, top), s.h.of(top), origin=-edge)


def draw_sketch(solution: Solution) -> Drawing:
    """The plate from the side and in section."""
    given, section, drawing = solution.given, solution.details.section, Drawing(3)
    elevation(drawing.sketch(weight=1.2, margin=(0.7, 0.35)), given, section.height - given.rising, None)
    width = sections.outline(view := drawing.sketch(margin=(0.75, 0.35)), section)
    view.keep_in_view((0.85 * width, 0))  # for the bars' label
    return drawing


def draw(solution: Solution) -> Drawing:
    """The section with its stress block, and the utilisation of each check."""
    (section, found), drawing = solution.details, Drawing(5.4)
    view = drawing.sketch(solution.label("Mu"), margin=(0.8, 0.4))
    width = sections.outline(view, section)
    sections.stress_block(view, section, found, 0.82 * width, 0.6 * width)
    view.keep_in_view((1.35 * width, 0))
    drawing.new_row(1.15)
    rows = [(sentence(check.title, ""), check.utilisation) for check in solution.checks if can_govern(check)]
    sections.utilisations(drawing.sketch(_("Utilisation"), to_scale=False), rows)
    return drawing


def main_checks(solution: Solution) -> list[tuple[Text, float]]:
    """The greatest utilisation in bending, in shear, for cracks and for deflection."""
    kinds = [
        (_("Bending"), ("bending",)),
        (_("Shear"), ("shear", "strut")),
        (_("Cracks"), ("crack_width", "no_cracks")),
        (_("Deflection"), ("deflection",)),
    ]
    return [
        (title, max(check.utilisation for check in solution.checks if check.name.startswith(names)))
        for title, names in kinds
    ]


def draw_checks(solution: Solution) -> Drawing:
    """The sagging plate, cracked or whole, and its four main utilisations."""
    drawing, length, sag = Drawing(2.7), solution.given.l, solution.base("f")
    cracked = solution.base("M_II") > solution.base("M_crc")
    title = _("The plate has cracked") if cracked else _("The plate has not cracked")
    if cracked and solution.base("M_II") > solution.base("Mu"):
        title = _("Overloaded: M_II exceeds M_u")
    view = drawing.sketch(title, to_scale=False, x=(-0.08, 1.08), y=(-0.25, 0.62), margin=(0.1, 0.05))
    along = np.linspace(0, 1, 41)
    top = min(_MAGNIFIED * sag / length, 0.3) * 16 / 5 * (along - 2 * along**3 + along**4)
    view.area([*along, *along[::-1]], [*top, *(top[::-1] + 0.1)], styles.CONCRETE, name="plate")
    for i in range(14, 27, 3) if cracked else ():
        crack(view, along[i], top[i] + 0.1, top[i] + 0.02, 0.004)
    for x in (0, 1):
        view.area([x, x - 0.03, x + 0.03], [0.1, 0.17, 0.17], styles.WHITE)
    view.load((0, 1), -0.01, 0.1, solution.label("g"), 11)
    view.label((0.5, top[20] + 0.1), solution.label("f"), "below", bold=True)
    view.dimension((0, 0.6), (1, 0.6), s.span.label(length), origin=0.2)
    sections.utilisations(bars := drawing.sketch(_("Utilisation"), to_scale=False), main_checks(solution))
    bars.x = (-1.1, 1.85)  # these names are short
    return drawing
