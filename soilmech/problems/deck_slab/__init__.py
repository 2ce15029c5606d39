"""Bridge deck slab on permanent formwork."""

from soilmech.core.inputs import specs
from soilmech.core.problem import Problem, VariantRules
from soilmech.core.text import _
from soilmech.deck.forces import Forces
from soilmech.deck.utilisation import is_well_detailed
from soilmech.problems.deck_slab import method
from soilmech.workbook_files import stock_variants

_EACH = ("As", "x", "Mu", "As_req", "sigma_s_fatigue", "sigma_s", "a_cr", "Qu")
RESULTS = (
    *(f"{name}_{where}" for where in ("span", "support") for name in _EACH),
    "F_end",
    "F_inner",
    "f",
    "utilisation",
)
_FORCES = [name for name in specs(Forces) if name != "strip"]
PROBLEM = Problem(
    "deck-slab",
    _("Bridge deck slab on permanent formwork"),
    method.Slab,
    method.method,
    RESULTS,
    main="Mu_span",
    draws=200,
    variants=stock_variants("deck-slab"),
    variant_rules=VariantRules(
        balance=_FORCES, kept=("anchorage",), together=[("l", "l_plate")], accept=is_well_detailed
    ),
    figures=f"{__name__}.figures",
    not_covered=[
        _("punching under a wheel"),
        _("the width of inclined cracks"),
        _("lifting and transport of the plates"),
        _("shrinkage"),
    ],
)
