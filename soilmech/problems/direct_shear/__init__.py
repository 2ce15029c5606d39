"""Strength from direct shear tests."""

from soilmech import moved
from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.direct_shear import form, method, mistakes, variants
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "direct-shear",
    _("Strength from direct shear tests"),
    method.Series,
    method.method,
    ("tan_phi", "c", "phi", "S_tau", "phi_II", "c_II", "phi_I", "c_I", "phi_residual", "c_residual"),
    main="phi",
    variants=stock_variants("direct-shear"),
    variant_rules=variants.RULES,
    figures=f"{__name__}.figures",
    caption=_("The readings, and Coulomb's line through them"),
    statement=form.statement,
    form=form.FORM,
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
)

moved.keep_modules(__name__)
