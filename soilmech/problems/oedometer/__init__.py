"""Modulus from an oedometer test."""

from soilmech.core.problem import Problem
from soilmech.core.text import _
from soilmech.problems.oedometer import method, variants

_READINGS = {0: 0.78, 50: 0.756, 100: 0.738, 200: 0.712, 300: 0.693, 400: 0.679}
EXAMPLE = {"nu": 0.35, "readings": [{"p": pressure, "e": void} for pressure, void in _READINGS.items()]}
PROBLEM = Problem(
    "oedometer",
    _("Modulus from an oedometer test"),
    method.Test,
    method.method,
    ("beta", "m0", "mv", "E", "Cc", "Cs", "sigma_p"),
    EXAMPLE,
    main="E",
    asked=("beta", "m0", "mv", "E"),
    variant_rules=variants.RULES,
    figures=f"{__name__}.figures",
    usual=("p1", "p2", "h0", "e0", "s"),
)
