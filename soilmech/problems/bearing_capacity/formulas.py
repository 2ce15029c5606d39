"""The failure of the ground under a shallow footing: Prandtl's factors, the code's formula and Vesić's."""

from sympy import Max, asin, atan, cos, cot, exp, pi, sin, sqrt, tan

from soilmech.core.formula import Formula, deg
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import resistance
from soilmech.soil.plastic_zones import gamma_above
from soilmech.soil.resistance import M_c, M_q
from soilmech.soil.sources import PRANDTL, REISSNER, SP22, VESIC
from soilmech.soil.symbols import b, c, d, gamma, gamma_w, l, p, phi, water_depth

F = Quantity("F", "F", _("vertical load at the base (for a strip, on one metre)"), "kN", gt=0, typical=(100, 9000))
F_h = F.but("F_h", "F_h", _("horizontal load at the base, along the width"), ge=0, typical=(0, 500))
F_net = F.but("F_net", "F′", _("vertical load less the uplift of the water"))
M = Quantity("M", "M", _("moment at the base, along the width"), "kN*m", ge=0, typical=(0, 500))
e = Quantity("e", "e", _("eccentricity of the load along the width"), "m", ge=0, typical=(0, 0.4))
e_l = e.but("e_l", "e_l", _("eccentricity of the load along the length"))
delta = Quantity("delta", "δ", _("angle of the load to the vertical"), "deg", ge=0, lt=90, typical=(0, 20))
delta_max = delta.but("delta_max", "δ_max", _("angle of the load at which sliding takes over"), typical=(5, 35))
Delta = delta.but("Delta", "Δ", _("auxiliary angle of the inclined load"), le=90, typical=(0, 70))
b_eff = b.but("b_eff", "b′", _("effective width of the base"))
l_eff = l.but("l_eff", "l′", _("effective length of the base"))
N_gamma = Quantity("N_gamma", "N_γ", _("bearing factor of the soil's weight"), ge=0, typical=(0.2, 60))
N_q = Quantity("N_q", "N_q", _("bearing factor of the surcharge"), gt=0, typical=(1, 60))
N_c = Quantity("N_c", "N_c", _("bearing factor of the cohesion"), gt=0, typical=(5, 75))
eta = Quantity("eta", "η", _("ratio of the effective sides"), gt=0, typical=(1, 5))
xi_gamma = Quantity("xi_gamma", "ξ_γ", _("shape factor of the soil's weight"), gt=0, typical=(0.6, 1))
xi_q = xi_gamma.but("xi_q", "ξ_q", _("shape factor of the surcharge"), typical=(1, 2.5))
xi_c = xi_gamma.but("xi_c", "ξ_c", _("shape factor of the cohesion"), typical=(1, 1.7))
s_gamma, s_q, s_c = xi_gamma.but("s_gamma", "s_γ"), xi_q.but("s_q", "s_q"), xi_c.but("s_c", "s_c")
k_d = Quantity("k_d", "k_d", _("relative depth of the base"), ge=0, typical=(0.2, 1.3))
d_q = Quantity("d_q", "d_q", _("depth factor of the surcharge"), gt=0, typical=(1, 1.4))
d_c = d_q.but("d_c", "d_c", _("depth factor of the cohesion"))
p_cr = p.but("p_cr", "p_cr", _("pressure at first yield"), ge=0)
p_u = p.but("p_u", "p_u", _("failure pressure"), ge=0, typical=(150, 3000))
N_u = F.but("N_u", "N_u", _("failure load of the ground"), ge=0)
F_allowed = N_u.but("F_allowed", "[F]", _("allowed vertical load"))
F_h_allowed = F_h.but("F_h_allowed", "[F]_h", _("allowed horizontal load"))
gamma_c = Quantity("gamma_c", "γ_c", _("working-condition factor for failure"), gt=0, le=1, typical=(0.8, 1))
gamma_n = Quantity("gamma_n", "γ_n", _("reliability factor of the structure"), ge=1, typical=(1.1, 1.2))

# The plastic zones have no depth at p_cr, and are b/4 deep at R.
first_yield = Formula(p_cr, lambda: M_q * d * gamma_above + M_c * resistance.c)
design_resistance = resistance.resistance.using(gamma=gamma, gamma_above=gamma_above)

net_load = Formula(F_net, lambda: F - gamma_w * (d - water_depth) * b * l)
eccentricity = Formula(e, lambda: M / F)
inclination = Formula(delta, lambda: atan(F_h / F))
horizontal_load = Formula(F_h, lambda: F * tan(delta))
greatest_inclination = Formula(delta_max, lambda: atan(sin(phi)), source=SP22)
effective_width = Formula(b_eff, lambda: b - 2 * e, source=SP22)
effective_length = Formula(l_eff, lambda: l - 2 * e_l, source=SP22)

surcharge_factor = Formula(N_q, lambda: tan(45 * deg + phi / 2) ** 2 * exp(pi * tan(phi)), source=REISSNER)
cohesion_factor = Formula(N_c, lambda: (N_q - 1) * cot(phi), source=PRANDTL)
FRICTIONLESS_N_C = float(2 + pi)
auxiliary_angle = Formula(Delta, lambda: asin(sin(delta) / sin(phi)))
inclined_surcharge_factor = Formula(
    N_q,
    lambda: (
        cos(delta)
        * (cos(delta) + sqrt(sin(phi) ** 2 - sin(delta) ** 2))
        / (1 - sin(phi))
        * exp((pi - delta - Delta) * tan(phi))
    ),
)

side_ratio = Formula(eta, lambda: Max(l_eff / b_eff, 1), source=SP22)
code_shape = (
    Formula(xi_gamma, lambda: 1 - 0.25 / eta, source=SP22),
    Formula(xi_q, lambda: 1 + 1.5 / eta, source=SP22),
    Formula(xi_c, lambda: 1 + 0.3 / eta, source=SP22),
)
code_pressure = Formula(
    p_u, lambda: N_gamma * xi_gamma * b_eff * gamma + N_q * xi_q * gamma_above * d + N_c * xi_c * c, source=SP22
)

vesic_weight_factor = Formula(N_gamma, lambda: 2 * (N_q + 1) * tan(phi), source=VESIC)
vesic_shape = (
    Formula(s_gamma, lambda: 1 - 0.4 * (b_eff / l_eff), source=VESIC),
    Formula(s_q, lambda: 1 + b_eff / l_eff * tan(phi), source=VESIC),
    Formula(s_c, lambda: 1 + b_eff / l_eff * (N_q / N_c), source=VESIC),
)
shallow_depth = Formula(k_d, lambda: d / b, source=VESIC)
great_depth = Formula(k_d, lambda: atan(d / b), _("relative depth of a base deeper than its width"), source=VESIC)
surcharge_depth = Formula(d_q, lambda: 1 + 2 * k_d * tan(phi) * (1 - sin(phi)) ** 2, source=VESIC)
cohesion_depth = Formula(d_c, lambda: d_q - (1 - d_q) / (N_c * tan(phi)), source=VESIC)
frictionless_depth = Formula(d_c, lambda: 1 + 0.4 * k_d, source=VESIC)
vesic_pressure = Formula(
    p_u,
    lambda: N_gamma * s_gamma * b_eff * gamma / 2 + N_q * s_q * d_q * gamma_above * d + N_c * s_c * d_c * c,
    source=VESIC,
)

failure_load = Formula(N_u, lambda: b_eff * l_eff * p_u, source=SP22)
allowed_load = Formula(F_allowed, lambda: gamma_c * N_u / gamma_n, source=SP22)
mean_pressure = Formula(p, lambda: F / (b * l))
acting_pressure = Formula(p.but(meaning=_("pressure on the effective base")), lambda: F / (b_eff * l_eff))
allowed_shear = Formula(F_h_allowed, lambda: gamma_c * (F * tan(phi) + c * b_eff * l_eff) / gamma_n)
