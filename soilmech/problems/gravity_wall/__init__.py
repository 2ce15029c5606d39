"""A whole gravity wall: layers, water, overturning, sliding and the pressure under its base."""

from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.gravity_wall import form, method, mistakes, wall
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "gravity-wall",
    _("A gravity wall: overturning, sliding and base pressure"),
    wall.Wall,
    method.method,
    ("E", "N", "M_overturn", "M_hold", "gamma_st", "F_sliding", "e", "p_max", "p_min"),
    main="F_sliding",
    variants=stock_variants("gravity-wall"),
    variant_rules=form.RULES,
    not_covered=[_("a curved slide under the whole wall"), _("settlement"), _("the strength of the concrete")],
    figures=f"{__name__}.figures",
    caption=_("Diagrams of pressure, the forces on the wall, and the pressure under its base"),
    statement=form.statement,
    form=form.FORM,
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
)
