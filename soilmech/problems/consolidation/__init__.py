"""Consolidation of a layer."""

from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.core.ways import Mistake
from soilmech.problems.consolidation import form, method
from soilmech.soil.mistakes import EXACT_WATER

EXAMPLE = {"t": 2, "h": 4, "cv": 2, "mv": 0.25, "p": 120, "U_target": 0.9}
RESULTS = ("Tv", "U", "s", "s_t", "s_U", "t_U")
PROBLEM = Problem(
    "consolidation",
    _("Consolidation of a layer"),
    method.Consolidation,
    method.method,
    RESULTS,
    EXAMPLE,
    main="s_t",
    figures=f"{__name__}.figures",
    statement=form.statement,
    case_form=form.case_form,
    mistakes=(
        Mistake(
            "drainage",
            _("The drainage path is wrong: it is h for one draining face and h/2 for two."),
            lambda given: {"drainage": "two-way" if given["drainage"] == "one-way" else "one-way"},
        ),
    ),
    right_ways=[EXACT_WATER],
    usual=("drainage", "s_final"),
)
