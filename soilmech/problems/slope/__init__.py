"""Stability of a slope."""

from soilmech.core.problem import Problem, Search
from soilmech.core.text import _
from soilmech.problems.slope import form, method, mistakes, section, variants
from soilmech.workbook_files import stock_variants

PROBLEM = Problem(
    "slope",
    _("Stability of a slope"),
    section.Slope,
    method.method,
    ("x0", "y0", "R", "b", "T", "S", "F_fellenius", "F_bishop", "F_infinite", "taylor_number", "conclusion"),
    main="F_bishop",
    draws=300,
    variants=stock_variants("slope"),
    variant_rules=variants.RULES,
    not_covered=[
        _("slip surfaces that are not circles"),
        _("water that stands against the face"),
        _("a new crack that rain fills"),
        _("the crumbling of the crest's edge under a load"),
        _("a sudden fall of the water"),
        _("earthquakes"),
    ],
    figures=f"{__name__}.figures",
    caption=_("The slope, its slip circle and the safety factors"),
    asked=("b", "T", "S", "F_fellenius", "F_bishop", "F_infinite", "conclusion"),
    statement=form.statement,
    form=form.FORM,
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
    searches=[Search(("x0", "y0", "R"), least=("F_fellenius", "F_bishop"), coarse=("slices",))],
    usual=("q",),
)
