"""Ways of working that several soil problems share."""

from soilmech.core.text import _
from soilmech.core.ways import Mistake, Rounding, Way
from soilmech.soil.symbols import WATER

FROM_TABLES = Rounding("tables", changes={"coefficients": "table"})
NO_COHESION = Mistake("no-cohesion", _("The cohesion c is left out."), {"c": 0})
NO_SURCHARGE = Mistake("no-surcharge", _("The surcharge q is left out."), {"q": 0})
EXACT_WATER = Way(
    "water at 9.81", changes=lambda given: {"gamma_w": 9.81} if given.get("gamma_w") in (WATER, None) else {}
)
