"""Ways of working that several soil problems share."""

from collections.abc import Callable

from soilmech.core.formula import Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding, Way
from soilmech.soil.mistake_rules import only_worked
from soilmech.soil.symbols import WATER

FROM_TABLES = Rounding("tables", changes={"coefficients": "table"})
NO_COHESION = Mistake("no-cohesion", _("The cohesion c is left out."), {"c": 0})
NO_SURCHARGE = Mistake("no-surcharge", _("The surcharge q is left out."), {"q": 0})
EXACT_WATER = Way(
    "water at 9.81", changes=lambda given: {"gamma_w": 9.81} if given.get("gamma_w") in (WATER, None) else {}
)


def cohesion_times(factor: Callable[[float], float]) -> Rework:
    """The rule that multiplies the cohesion's term in an earth pressure by `factor(K)`, where K is K_a or K_p."""

    def rule(step: Step, known: Known) -> float:
        coefficient, without = step.values["Ka" if "Ka" in step.values else "Kp"], step.again(c=0)
        return without + (step.value - without) * factor(coefficient)

    return only_worked(rule)
