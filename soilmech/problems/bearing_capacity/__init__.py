"""The bearing capacity of the ground under a shallow footing."""

from soilmech.core.problem import Problem, Solution, VariantRules
from soilmech.core.text import _
from soilmech.problems.bearing_capacity import footing, form, method, mistakes
from soilmech.workbook_files import stock_variants


def _is_realistic(solution: Solution) -> bool:
    """The strength for failure is the more cautious one, the whole base presses, and the load has four digits."""
    given = solution.given
    lower_phi = given.phi == 0 or 1 <= given.phi_II - given.phi <= 4
    lower_c = 1.2 * given.c <= given.c_II <= 2 * given.c
    factors_differ = abs(given.gamma_c * given.gamma_n - 1) > 0.02  # or marking cannot tell which one was left out
    usual_load = given.e <= given.b / 6 and given.F < 10_000
    return lower_phi and lower_c and factors_differ and usual_load and solution["R"] < solution["p_u"]


_RESULTS = ("p_cr", "R", "b_eff", "N_q", "N_c", "N_gamma", "p_u", "N_u", "F_allowed", "F_h_allowed")
PROBLEM = Problem(
    "bearing-capacity",
    _("Bearing capacity of a footing"),
    footing.Footing,
    method.method,
    _RESULTS,
    main="p_u",
    variants=stock_variants("bearing-capacity"),
    variant_rules=VariantRules(
        choices={"gamma_n": (1.1, 1.15, 1.2), "e": (0.05, 0.1, 0.15, 0.2, 0.25, 0.3)},
        kept=("gamma_c",),
        balance=("F",),
        accept=_is_realistic,
    ),
    not_covered=[
        _("p ≤ R"),
        _("the pressure under the edge of the base"),
        _("settlement"),
        _("a weaker layer further down"),
    ],
    figures=f"{__name__}.figures",
    caption=_("Prandtl's mechanism for a strip on weightless soil, to scale, and the pressures against the width"),
    statement=form.statement,
    form=form.FORM,
    mistakes=mistakes.MISTAKES,
    right_ways=mistakes.RIGHT_WAYS,
    usual=("M", "water_depth"),
)
