"""Settlement of a footing by layer summation."""

from soilmech import moved
from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.settlement import form, method, mistakes
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "settlement",
    _("Settlement of a footing by layer summation"),
    method.Settlement,
    method.method,
    ("M_gamma", "M_q", "M_c", "R", "b_design", "p_eff", "sigma_zg0", "p0", "Hc", "s", "s_alone", "s_neighbours"),
    main="s",
    variants=stock_variants("settlement"),
    not_covered=method.not_covered,
    figures=f"{__name__}.figures",
    caption=_("Diagrams of σ_zg and σ_zp, and the compressible depth"),
    statement=form.statement,
    form=form.FORM,
    case_form=form.case_form,
    optional=("s_alone", "s_neighbours"),
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
    usual=("l", "water_depth", "widen"),
)

moved.keep_modules(__name__)
