"""Stress under a vertical force."""

from soilmech import moved
from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.point_load import form, method, mistakes
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "point-load",
    _("Stress under a vertical force"),
    method.PointLoad,
    method.method,
    ("sigma_horizontal", "sigma_vertical", "sigma_points"),
    variants=stock_variants("point-load"),
    figures=f"{__name__}.figures",
    caption=form.caption,
    statement=form.statement,
    form=form.FORM,
    case_form=form.case_form,
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
    usual=("forces", "points"),
)

moved.keep_modules(__name__)
