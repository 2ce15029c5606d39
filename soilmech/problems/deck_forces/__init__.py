"""Forces in a bridge deck slab."""

from soilmech import moved
from soilmech.core.problem import Problem, Search
from soilmech.core.text import _
from soilmech.problems.deck_forces import governing, inputs, method
from soilmech.workbook_files import stock_variants

RESULTS: tuple[str, ...] = (
    *(quantity.name for quantity in (*governing.SAGGING, *governing.HOGGING)),
    "Q",
    "Q_service",
    "l",
    "strip",
)
RESULTS += ("M_overhang", "Q_overhang", "M0", "M_Kalmykov", "Q0", "M_simple_span", "M_simple_support")
RESULTS += ("M_cantilever", "M_arch", "l_haunch")
PROBLEM = Problem(
    "deck-forces",
    _("Forces in a bridge deck slab"),
    inputs.Deck,
    method.method,
    RESULTS,
    main="M_span",
    draws=100,
    variants=stock_variants("deck-forces"),
    figures=f"{__name__}.figures",
    searches=[Search(("position",), greatest=("M_span", "M_support", "Q"))],
)

moved.keep_modules(__name__)
