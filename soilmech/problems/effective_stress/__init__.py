"""Total and effective stress in layered ground."""

from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.effective_stress import form, method, mistakes
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "effective-stress",
    _("Total and effective stress"),
    method.Site,
    method.method,
    ("sigma", "u", "sigma_eff", "sigma_eff_new", "delta_sigma_eff"),
    main="sigma_eff",
    variants=stock_variants("effective-stress"),
    variant_rules=form.RULES,
    figures=f"{__name__}.figures",
    caption=_("Diagrams of total stress, pore water pressure and effective stress"),
    statement=form.statement,
    form=form.FORM,
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
)
