"""The balances that the method finds from diagrams and roots, written out for the cases that are worked by hand."""

from sympy import cos, sin, sqrt, tan

from soilmech.core.formula import Formula
from soilmech.core.text import _
from soilmech.problems.slurry_trench.bag_effect import A, K, h0
from soilmech.problems.slurry_trench.design import gamma_wedge
from soilmech.problems.slurry_trench.trench import K_left, K_right, alpha, depth, gamma_slurry, h1, q
from soilmech.problems.slurry_trench.trench_diagram import F, T, z_T
from soilmech.soil.symbols import c, gamma, gamma_sub, gamma_w, phi, sigma_z, z

p = sigma_z.but("p", "p", _("net pressure towards the trench"), typical=(-10, 20))
h_d = z.but("h_d", "h_d", _("depth dug below the lower zero point"), gt=0, typical=(0.5, 8))

net_below_water = Formula(
    p,
    lambda: (q + gamma * h1 + gamma_sub * (z - h1)) * K - 2 * c * sqrt(K) + gamma_w * (z - h1) - gamma_slurry * z,
)
thrust = Formula(T, lambda: A * h_d**2, _("thrust of both walls"))
thrust_line = Formula(z_T, lambda: h0 + 2 * h_d / 3)

P_slurry = T.but("P_slurry", "P_p", _("force of the slurry on the wall"), typical=(600, 1200))
P_water = T.but("P_water", "P_w", _("force of the groundwater on the wall"), typical=(100, 500))
P_soil = T.but("P_soil", "P_a", _("active thrust of the soil"), typical=(100, 500))
S = T.but("S", "S", _("area of the diagram of σ_v"), gt=0, typical=(1200, 2500))
K_held = K.but("K_held", "K_m", _("greatest coefficient that the slurry can hold"), gt=0, lt=1)

slurry_force = Formula(P_slurry, lambda: gamma_slurry * depth**2 / 2)
water_force = Formula(P_water, lambda: gamma_w * (depth - h1) ** 2 / 2)
held_coefficient = Formula(K_held, lambda: (P_slurry - P_water) / S)
sand_factor = Formula(F, lambda: 2 * sqrt(K_held) * tan(phi) / (1 - K_held))
slurry_for_wedge = Formula(gamma_wedge, lambda: 2 * (P_soil + P_water) / depth**2)

z_top = z.but("z_top", "z_t", _("depth of the layer's top"))
p_top = p.but("p_top", "p_t", _("net pressure just below the layer's top"), typical=(-10, -1))
zero_in_layer = Formula(h0, lambda: z_top - p_top / A)

# The horizontal part of Coulomb's coefficient for a smooth wall that leans by +α and by −α.
overhanging = Formula(K_left, lambda: cos(phi - alpha) ** 2 / (cos(alpha) + sin(phi)) ** 2)
leaning_back = Formula(K_right, lambda: cos(phi + alpha) ** 2 / (cos(alpha) + sin(phi)) ** 2)
added_pressure = Formula(p.but("p_added", "Δp", _("pressure that the load adds")), lambda: K * sigma_z)
