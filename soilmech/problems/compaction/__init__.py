"""The compaction test, and the check of a fill against it."""

from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.compaction import form, method, variants
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "compaction",
    _("Compaction: the optimum, and the check of a fill"),
    method.Test,
    method.method,
    ("rho_d#", "w_opt", "rho_d_max", "K"),
    main="rho_d_max",
    variants=stock_variants("compaction"),
    variant_rules=variants.RULES,
    figures=f"{__name__}.figures",
    caption=_("The compaction curve"),
    statement=form.statement,
    form=form.FORM,
    mistakes=(*form.MISTAKES, *form.FILL_MISTAKES),
    not_covered=[_("the fill away from the place that was sampled"), _("the fill's strength and settlement")],
    usual=("rho_d_field",),
)
