"""Permeability of a sample and of layered ground."""

from soilmech.core.problem import Problem, Solution, VariantRules
from soilmech.core.text import _
from soilmech.problems.permeability import form, method, mistakes
from soilmech.workbook_files import stock_variants


def _is_telling(solution: Solution) -> bool:
    """The level falls far enough to be read, and the two means differ clearly."""
    given = solution.given
    falls_enough = not given.is_falling or given.H1 > 1.3 * given.H2
    return falls_enough and solution["k_along"] > 1.5 * solution["k_across"]


PROBLEM = Problem(
    "permeability",
    _("Permeability of a sample and of layered ground"),
    method.Data,
    method.method,
    ("k", "i", "v", "v_s", "k_along", "k_across"),
    main="k",
    asked=("k", "k_along", "k_across"),
    variants=stock_variants("permeability"),
    variant_rules=VariantRules(kept=("D", "d"), accept=_is_telling),
    figures=f"{__name__}.figures",
    caption=_("The data, and the permeabilities that follow from them"),
    statement=form.statement,
    form=form.FORM,
    mistakes=mistakes.MISTAKES,
)
