"""Limiting depth of a slurry trench."""

from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.problem import Problem, Solution, VariantRules
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake
from soilmech.problems.slurry_trench import method, trench
from soilmech.soil.mistakes import EXACT_WATER, NO_COHESION, NO_SURCHARGE
from soilmech.workbook_files import stock_variants


def _below_zero_point(entry: Step | Fact, known: Known) -> float | None:
    return entry.value - known["h0"] if entry.value and known.get("h0") else None


def _ends_within_the_layers(solution: Solution) -> bool:
    given = solution.given
    return not given.layers or given.depth <= sum(layer.h for layer in given.layers)


PROBLEM = Problem(
    "slurry-trench",
    _("Limiting depth of a slurry trench"),
    trench.Trench,
    method.method,
    (
        "Z0",
        "Q",
        "Z0_r",
        "Q_r",
        "Q_raised",
        "P1",
        "P2",
        "A",
        "B",
        "C",
        "h0",
        "Z_left",
        "Z_right",
        "Z_means",
        "Z_diagram",
        "Z",
        "gamma_required",
        "F",
        "F_digging",
        "gamma_wedge",
        "gamma_design",
    ),
    main="Z",
    draws=500,
    variants=stock_variants("slurry-trench"),
    variant_rules=VariantRules(balance=("depth",), accept=_ends_within_the_layers),
    not_covered=[_("the guide wall's own strength and footing"), _("the trench's bottom")],
    figures=f"{__name__}.figures",
    mistakes=(
        NO_COHESION,
        NO_SURCHARGE,
        Mistake(
            "below-zero-point", _("That is the depth below the zero point; add h_0."), steps={"Z": _below_zero_point}
        ),
    ),
    right_ways=[EXACT_WATER],
)
