"""The deck as a layered plate."""

from random import Random

from soilmech import moved
from soilmech.core.problem import Problem, VariantRules
from soilmech.core.text import _
from soilmech.problems.layered_plate import inputs, method


def _slender(random: Random) -> dict[str, float]:
    """The example is far too stiff for its deflection to matter, so a variant is longer and thinner."""
    a = random.randrange(42, 51) / 10
    sides = {"a": a, "b": round(a * random.uniform(1.3, 1.6), 1)}
    return sides | {"layers.2.h": random.randrange(10, 15) / 100, "q": random.randrange(36, 72, 2)}


_LAYERS = [{"h": 0.05, "E": 36000, "nu": 0.2}, {"h": 0.2, "E": 32500, "nu": 0.2}, {"h": 0.08, "E": 3000, "nu": 0.3}]
EXAMPLE = {"a": 1.8, "b": 3.6, "q": 100, "layers": _LAYERS}
RESULTS: tuple[str, ...] = ("delta", "D11", "nu_red", "E_red", "D12", "w_classical", "Mx", "My")
RESULTS += ("Mx_sagging", "Mx_hogging", "My_sagging", "My_hogging", "w_refined")
PROBLEM = Problem(
    "layered-plate",
    _("The deck as a layered plate"),
    inputs.LayeredPlate,
    method.method,
    RESULTS,
    EXAMPLE,
    draws=100,
    variant_rules=VariantRules(balance=("q",), draw=_slender),
    not_covered=[_("other places of the wheel"), _("the bond between the layers"), _("the girders' strength")],
    figures=f"{__name__}.figures",
)

moved.keep_modules(__name__)
