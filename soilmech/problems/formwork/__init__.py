"""Permanent formwork under wet concrete."""

from soilmech.core.problem import Problem, Solution, VariantRules
from soilmech.core.text import _
from soilmech.core.ways import Mistake
from soilmech.deck.utilisation import is_well_detailed
from soilmech.problems.formwork import method
from soilmech.workbook_files import stock_variants


def _is_governed_by_its_load(solution: Solution) -> bool:
    """Ductility and detailing are the same on any span, so they would leave the loads with nothing to decide."""
    ductility = (check.utilisation for check in solution.checks if check.name == "ductility")
    return is_well_detailed(solution) and all(use < min(solution["utilisation"], 1) for use in ductility)


RESULTS = ("g", "M_II", "M_I", "Q", "x", "Mu", "Qb", "Qw", "Qu", "M_crc", "sigma_s", "a_cr", "f", "utilisation")
PROBLEM = Problem(
    "formwork",
    _("Permanent formwork under wet concrete"),
    method.Formwork,
    method.method,
    RESULTS,
    main="Mu",
    draws=500,
    variants=stock_variants("formwork"),
    variant_rules=VariantRules(
        choices={"steel": ("A240", "A400")},
        balance=("l",),
        kept=("a_p", "anchorage"),
        together=[("Ap", "P")],
        accept=_is_governed_by_its_load,
    ),
    not_covered=[
        _("the finished slab"),
        _("the width of inclined cracks"),
        _("lifting and transport of the plates"),
        _("shrinkage"),
    ],
    figures=f"{__name__}.figures",
    mistakes=(Mistake("no-load-factor", _("The load factor γ_f is left out."), {"gamma_f": 1}),),
)
