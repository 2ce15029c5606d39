"""Where the soil yields under a strip footing, by elastic stresses. Depth z counts from the base."""

from sympy import cot, pi, sin

from soilmech.core.formula import Formula
from soilmech.core.text import _
from soilmech.soil import footing, strength
from soilmech.soil import symbols as s
from soilmech.soil.resistance import psi
from soilmech.soil.summation import p0
from soilmech.soil.symbols import c, d, gamma, phi

gamma_above = footing.gamma_above.but(written="γ′")
theta = phi.but("theta", "θ", _("angle under which the base is seen"), le=180, typical=(40, 100), plausible=None)
z = s.z.but(ge=-1e9)  # the edge of a zone comes out negative where there is none
z_max = z.but("z_max", "z_max", _("depth of the plastic zones"))

# The soil's own weight is taken to press equally in all directions.
major = Formula(strength.sigma_1, lambda: p0 / pi * (theta + sin(theta)) + gamma_above * d + gamma * z)
minor = Formula(strength.sigma_3, lambda: p0 / pi * (theta - sin(theta)) + gamma_above * d + gamma * z)
edge = Formula(
    z,
    lambda: p0 / (pi * gamma) * (sin(theta) / sin(phi) - theta) - (gamma_above * d + c * cot(phi)) / gamma,
    _("depth of the plastic zone's edge"),
)
reach = Formula(z_max, lambda: p0 / (psi * gamma) - (gamma_above * d + c * cot(phi)) / gamma)
