"""A soil's indices and its name."""

from soilmech import moved
from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.soil_classification import form, method, mistakes, variants
from soilmech.workbook_files import stock_variants

_FROM_TRIALS = "w", "rho", "wL", "wP", "LL"
_INDICES = "rho_d", "e", "n", "Sr", "gamma", "gamma_sub", "ID", "Cu", "Ip", "IL"
_WORDS = "kind", "consistency", "density", "saturation"
PROBLEM = Problem(
    "soil-classification",
    _("The indices and the name of a soil"),
    method.Sample,
    method.method,
    (*_FROM_TRIALS, *_INDICES, *_WORDS, "name", "R0", "uscs"),
    main="e",
    variants=stock_variants("soil-classification"),
    variant_rules=variants.RULES,
    figures=f"{__name__}.figures",
    caption=form.caption,
    asked=("rho_d", "e", "n", "Sr", "Cu", "Ip", "IL", *_WORDS, "R0"),
    statement=form.statement,
    form=form.FORM,
    case_form=form.case_form,
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
)

moved.keep_modules(__name__)
