"""How a slab on a flat plate is built, and how its two concretes share the load stage by stage."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.deck import cracks, elastic, precast, prestress
from soilmech.deck import symbols as s
from soilmech.figures import sections
from soilmech.problems.deck_slab import stages
from soilmech.views.drawing import Drawing, Panel, styles

_GIRDER = styles.Fill("#eeeeee")
_LEAST_SCALE = 5.0  # MPa: up to this stress the diagrams keep one scale, so that a slider shows them grow


def _across_the_bridge(view: Panel, solution: Solution) -> None:
    given = solution.given
    ledge, bottom = (given.l - given.plate_span) / 2, given.h + given.h_plate
    end = ledge - given.bearing
    view.box((-ledge, given.l + ledge), (0, given.h), styles.CONCRETE)
    for axis in (0, given.l):
        xs = axis + np.array([-ledge, ledge, ledge, 0.09, 0.09, -0.09, -0.09, -ledge])
        view.area(xs, bottom + np.array([-given.h_plate, -given.h_plate, 0.07, 0.13, 0.3, 0.3, 0.13, 0.07]), _GIRDER)
        view.line(axis, [-0.1, bottom + 0.3], styles.AXIS)
    view.box((end, given.l - end), (given.h, bottom), styles.PRECAST, name="plate")
    view.label((0, bottom + 0.3), _("girder"), "below")
    slab = Text("{name}, {size}", name=_("slab, cast in place"), size=precast.h_slab.label(given.h))
    view.label((given.l / 2, given.h / 2), slab, "centre")
    plate = Text("{name}, {size}", name=_("precast plate"), size=precast.h_plate.label(given.h_plate))
    view.label((given.l / 2, bottom), plate, "below")
    view.dimension((0, -0.1), (given.l, -0.1), s.span.label(given.l))
    plate_span = s.span.but(written="l_1").label(given.plate_span)
    view.dimension((ledge, bottom + 0.27), (given.l - ledge, bottom + 0.27), plate_span, origin=bottom)


def layout(solution: Solution) -> Drawing:
    """One span between two girders, and under it the sections in the span and over a girder."""
    drawing = Drawing(5.2)
    _across_the_bridge(drawing.sketch(_("Across the bridge"), margin=(0.2, 0.25)), solution)
    drawing.new_row(0.9)
    for checked, title, turned in zip(
        solution.details, (_("In the span"), _("At the support")), (False, True), strict=True
    ):
        width = sections.outline(view := drawing.sketch(title, margin=(0.4, 0.3)), checked.section, turned)
        view.keep_in_view((0.8 * width, solution.details.span.section.height))
    return drawing


def plane_sections() -> Drawing:
    """One straight line of strain through both concretes, and the stress that jumps at the joint."""
    joint, bottom, axis, level, stiffer = 2.0, 2.7, 1.3, 2.4, 1.5  # the jump is drawn larger than life
    drawing = Drawing(3.1)
    view = drawing.sketch(margin=(0.3, 0.35))
    view.box((0, 2.4), (0, joint), styles.CONCRETE)
    view.box((0, 2.4), (joint, bottom), styles.PRECAST)
    view.label((1.2, 0.6), Text("E_2"), "centre", bold=True)
    view.label((1.2, (joint + bottom) / 2), Text("E_1 = n_b·E_2"), "centre", bold=True)
    view.line([-0.4, 9.4], axis, styles.AXIS)
    view.label((9.4, axis), _("neutral axis"), "above left", styles.GREY)
    view.line([2.4, 9.4], joint, styles.THIN)
    view.label((9.4, joint), _("joint"), "above left", styles.GREY)
    view.dimension((-0.4, 0), (-0.4, axis), elastic.y_red, origin=0)
    view.dimension((-0.95, 0), (-0.95, level), prestress.y, origin=0)
    depths = np.array([0, joint, joint, bottom])
    view.diagram(4.2, 0.6, depths - axis, depths, styles.CONCRETE, "strain")
    view.diagram(6.9, 0.6, (depths - axis) * [1, 1, stiffer, stiffer], depths, styles.CONCRETE, "stress")
    tips = ((4.2, 1, Text("κ·(y − y_c)"), _("strain")), (6.9, stiffer, stages.sigma_3, _("stress")))
    for x, factor, symbol, name in tips:
        tip = x + 0.6 * factor * (level - axis)
        view.arrow((x, level), (tip, level), pen=styles.OUTLINE)
        view.label((tip + 0.1, level), symbol, "right")
        view.label((x, -0.05), name, "above", bold=True)
    return drawing


def by_stage(solution: Solution) -> Drawing:
    """The elastic stresses of each stage and their sum, against the tension that cracks the plate."""
    checked = solution.details.span
    concretes, height = (checked.stages.slab, checked.stages.plate), checked.section.height
    stresses = np.array([[(*x[1:], x.total) for x in fibres] for fibres in concretes]) / 1000
    # A gap at the joint keeps the two concretes' ordinates apart.
    levels = np.array([[x.depth for x in fibres] for fibres in concretes]) / height + [[0], [0.1]]
    scale = 0.4 / max(np.abs(stresses).max(), _LEAST_SCALE)
    drawing = Drawing(3.8)
    title = _("Stresses if nothing cracked, MPa; tension is positive")
    view = drawing.sketch(title, to_scale=False, margin=(0.1, 0.1), x=(-0.95, 3.7), y=(-0.2, 1.3))
    names = (_("plate's weight"), _("wet concrete"), _("later loads"), _("together"))
    symbols = (stages.sigma_1, stages.sigma_2, stages.sigma_3, stages.sigma)
    for i, (name, symbol) in enumerate(zip(names, symbols, strict=True)):
        view.label((i, -0.08), Text("{name}, {symbol}", name=name, symbol=symbol), "above", bold=True)
        for part, fill in enumerate((styles.CONCRETE, styles.PRECAST)):
            view.line(i, levels[part], styles.THIN)
            if (values := stresses[part, :, i]).any():
                view.diagram(i, scale, values, levels[part], fill, f"stage {i} {part}")
                view.ordinates(i, scale, values.round(2).tolist(), levels[part].tolist())
    for name, depths in zip((_("slab"), _("precast plate")), levels, strict=True):
        view.label((-0.95, depths.mean()), name, "right", styles.GREY)
    strength = checked.section.underside.Rbt_ser
    view.line(3 + scale * strength / 1000, [levels[1, 0], 1.18], styles.Pen(styles.RED, 1.4, (4, 2)), "strength")
    view.label((3 + scale * strength / 1000, 1.18), cracks.Rbt_ser.label(strength), "below", styles.RED)
    return drawing
