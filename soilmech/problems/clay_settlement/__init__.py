"""The settlement of a clay layer, with its stress history and its creep."""

from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.clay_settlement import form, method, variants
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "clay-settlement",
    _("Settlement of a clay layer, with its stress history"),
    method.Layer,
    method.method,
    ("OCR", "sigma_f", "de", "s", "s_secondary", "s_total"),
    main="s",
    variants=stock_variants("clay-settlement"),
    variant_rules=variants.RULES,
    figures=f"{__name__}.figures",
    caption=_("The clay's path on its compression curve"),
    statement=form.statement,
    form=form.FORM,
    mistakes=form.MISTAKES,
)
