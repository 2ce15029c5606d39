"""Seepage under a sheet pile."""

from soilmech.core.problem import Problem, Solution, VariantRules
from soilmech.core.text import _
from soilmech.problems.sheet_pile import form, method, mistakes
from soilmech.workbook_files import stock_variants


def _can_be_sketched(solution: Solution) -> bool:
    """The pile is neither very short nor very long. Near half the layer, K and K′ could be swapped unnoticed."""
    share = solution.given.s / solution.given.T
    return 0.2 <= share <= 0.8 and abs(share - 0.5) > 0.03


PROBLEM = Problem(
    "sheet-pile",
    _("Seepage under a sheet pile"),
    method.SheetPile,
    method.method,
    ("q", "i_exit", "u_tip", "i_cr", "F"),
    main="q",
    variants=stock_variants("sheet-pile"),
    variant_rules=VariantRules(kept=("F_req",), balance=("H",), accept=_can_be_sketched),
    not_covered=[_("heave of the block of soil beside the pile"), _("the pile's own strength and stability")],
    figures=f"{__name__}.figures",
    caption=_("The flow net by finite elements: flow lines are solid, and lines of equal head are dashed"),
    statement=form.statement,
    form=form.FORM,
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
)
