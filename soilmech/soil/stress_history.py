"""What a clay remembers: its compression on a logarithmic axis, its creep, and its lateral stress at rest."""

from sympy import sin
from sympy.codegen.cfunctions import log10

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import symbols
from soilmech.soil.compression import e
from soilmech.soil.deformation_symbols import e0, t
from soilmech.soil.sources import DAS, JAKY, MAYNE_KULHAWY
from soilmech.soil.summation import s

_stress = Quantity("sigma", "σ′", _("effective stress"), "kPa", gt=0, le=1e5, typical=(40, 120), plausible=(2, 1e4))
sigma0 = _stress.but("sigma0", "σ′_0", _("effective stress before loading"))
sigma_p = _stress.but("sigma_p", "σ′_p", _("preconsolidation pressure"), typical=(120, 220))
sigma_f = _stress.but("sigma_f", "σ′_f", _("effective stress after loading"), typical=(220, 400), le=2e5)
dsigma = _stress.but("dsigma", "Δσ", _("stress that the load adds"), ge=0, typical=(20, 200))
OCR = Quantity("OCR", "OCR", _("overconsolidation ratio"), gt=0, typical=(1, 8))
Cc = Quantity("Cc", "C_c", _("compression index"), gt=0, le=50, typical=(0.15, 0.6), plausible=(0.01, 5))
Cs = Cc.but("Cs", "C_s", _("swelling index"), ge=0, typical=(0.02, 0.1), plausible=(0.001, 0.6))
C_alpha = Cs.but("C_alpha", "C_α", _("secondary compression index"), typical=(0.005, 0.025), plausible=(1e-4, 0.2))
de = Quantity("de", "Δe", _("fall of the void ratio"), ge=0, typical=(0.02, 0.2))
de_s = de.but("de_s", "Δe_s", _("fall of the void ratio on reloading"), typical=(0.005, 0.03))
de_c = de.but("de_c", "Δe_c", _("fall of the void ratio on the virgin line"))
e_p = e.but("e_p", "e_p", _("void ratio at the end of consolidation"))
t1 = t.but("t1", "t_1", _("time at which consolidation ends"), gt=0, typical=(0.5, 5), plausible=(0.001, 500))
t2 = t1.but("t2", "t_2", _("time up to which creep is counted"), typical=(10, 100))
s_primary = s.but(meaning=_("settlement by consolidation"), typical=(20, 300))
s_secondary = s_primary.but("s_secondary", "s_α", _("settlement by creep"), typical=(5, 60))
s_total = s_primary.but("s_total", "s_Σ", _("whole settlement"))
K0 = Quantity("K0", "K_0", _("coefficient of earth pressure at rest"), gt=0, typical=(0.4, 1.5))
phi = symbols.phi.but(written="φ′", typical=(18, 38))
sigma_h = _stress.but("sigma_h", "σ′_h", _("horizontal effective stress"))

final_stress = Formula(sigma_f, lambda: sigma0 + dsigma)
overconsolidation = Formula(OCR, lambda: sigma_p / sigma0)
reloading = Formula(de_s, lambda: Cs * log10(sigma_f / sigma0), source=DAS)
reloading_to_the_bend = reloading.using(sigma_f=sigma_p)
virgin = Formula(de_c, lambda: Cc * log10(sigma_f / sigma0), source=DAS)
virgin_from_the_bend = virgin.using(sigma0=sigma_p)
both_branches = Formula(de, lambda: de_s + de_c)
settlement = Formula(s_primary, lambda: symbols.h * de / (1 + e0))
final_voids = Formula(e_p, lambda: e0 - de)
creep = Formula(s_secondary, lambda: C_alpha * symbols.h / (1 + e_p) * log10(t2 / t1), source=DAS)
whole_settlement = Formula(s_total, lambda: s_primary + s_secondary)
at_rest = Formula(K0, lambda: 1 - sin(phi), source=JAKY)
at_rest_after_unloading = Formula(K0, lambda: at_rest.written * OCR ** sin(phi), source=MAYNE_KULHAWY)
horizontal_stress = Formula(sigma_h, lambda: K0 * sigma0.but(meaning=_("vertical effective stress")))
