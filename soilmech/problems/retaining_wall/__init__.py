"""Overturning of a gravity wall."""

from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.retaining_wall import form, method, mistakes
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "retaining-wall",
    _("Overturning of a gravity wall"),
    method.Wall,
    method.method,
    ("Ka", "hc", "Ea", "za", "Kp", "Ep", "zp", "G", "M_overturn", "M_hold", "gamma_st", "b_required"),
    main="gamma_st",
    variants=stock_variants("retaining-wall"),
    not_covered=[
        _("sliding along the base"),
        _("the pressure under the base"),
        _("a slide under the whole wall"),
        _("the strength of the concrete"),
    ],
    figures=f"{__name__}.figures",
    caption=_("Diagrams of active and passive pressure, and the forces on the wall"),
    statement=form.STATEMENT,
    form=form.FORM,
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
    optional=("b_required",),
)
