"""The coefficient of consolidation from the dial readings of one load step."""

from soilmech.core.problem import Problem, VariantRules
from soilmech.core.text import _
from soilmech.problems.consolidation_test import form, method, readings, variants
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "consolidation-test",
    _("The coefficient of consolidation from dial readings"),
    readings.Test,
    method.method,
    ("t90", "cv_root", "t50", "cv_log"),
    main="cv_root",
    variants=stock_variants("consolidation-test"),
    variant_rules=VariantRules(draw=variants.variant, accept=lambda solution: not solution.notes),
    figures=f"{__name__}.figures",
    caption=_("The constructions by root time and by log time"),
    statement=form.TASK,
    form=form.FORM,
    mistakes=form.MISTAKES,
    right_ways=form.RIGHT_WAYS,
)
