"""The quantities that the settlement models share."""

from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import symbols

nu = Quantity("nu", "ν", _("Poisson's ratio"), ge=0, le=0.5, typical=(0.15, 0.45))
confined_nu = nu.but(lt=0.5)  # an incompressible soil that cannot spread does not settle, and has no finite E
xi = Quantity("xi", "ξ", _("coefficient of lateral pressure"), ge=0, lt=1, typical=(0.25, 0.75))
e0 = Quantity("e0", "e_0", _("initial void ratio"), gt=0, typical=(0.4, 1.2))
m0 = Quantity("m0", "m_0", _("coefficient of compressibility"), "1/MPa", gt=0, typical=(0.05, 1))
mv = Quantity("mv", "m_v", _("coefficient of volume compressibility"), "1/MPa", gt=0, typical=(0.03, 0.6))
kf = Quantity("kf", "k_f", _("permeability"), "m/year", gt=0, typical=(0.001, 0.05), plausible=(1e-6, 1e4))
t = Quantity("t", "t", _("time since loading"), "year", ge=0, typical=(0, 10))
p = symbols.p.but(meaning=_("pressure on the surface"), typical=(50, 300))
length_or_circle = symbols.l.but(meaning=_("length of the footing; none for a circle of diameter b"))
plane_nu = nu.but(meaning=_("Poisson's ratio, for plane strain"))
