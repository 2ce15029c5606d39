"""Strength from triaxial tests."""

from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.triaxial import form, method, mistakes, variants
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "triaxial",
    _("Strength from triaxial tests"),
    method.Series,
    method.method,
    ("tan_psi", "a", "phi", "c", "theta", "phi_total", "c_total", "phi_residual", "c_residual"),
    main="phi",
    variants=stock_variants("triaxial"),
    variant_rules=variants.RULES,
    figures=f"{__name__}.figures",
    caption=_("Mohr's circles at failure, the line that touches them, and the failure plane"),
    statement=form.statement,
    form=form.FORM,
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
)
