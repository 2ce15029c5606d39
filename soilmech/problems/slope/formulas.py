"""The formulas of a slope. x runs from the toe toward the crest and y upward; forces are on one metre of its length."""

from sympy import Max, asin, atan2, cos, sin, sqrt, tan

from soilmech.core.formula import Formula, Total
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import ground
from soilmech.soil import symbols as s
from soilmech.soil.sources import BISHOP, FELLENIUS, TAYLOR, TERZAGHI
from soilmech.soil.symbols import c, gamma, gamma_w, phi

LEAST_M_ALPHA = 0.2  # below it Bishop's factor is not to be trusted

H = Quantity("H", "H", _("height of the slope"), "m", gt=0, typical=(4, 16), plausible=(0.5, 300))
m = Quantity("m", "m", _("run of the face for a unit of rise"), ge=0, typical=(0.5, 3), plausible=(0, 12))
beta = Quantity("beta", "β", _("angle of the face"), "deg", gt=0, le=90, typical=(15, 45))
ru = Quantity("ru", "r_u", _("pore pressure ratio"), ge=0, lt=1, typical=(0, 0.5))
x0 = Quantity("x0", "x_0", _("abscissa of the circle's centre"), "m", typical=(-4, 14), plausible=(0, 2000))
y0 = Quantity("y0", "y_0", _("height of the circle's centre"), "m", gt=0, typical=(8, 30), plausible=(0, 2000))
R = Quantity("R", "R", _("radius of the circle"), "m", gt=0, typical=(8, 32), plausible=(0, 2000))
n = Quantity("slices", "n", _("number of slices of equal width"), ge=3, le=200, typical=(5, 12))
z = s.z.but(meaning=_("depth of a slip plane parallel to the face"), gt=0, typical=(0.5, 4))
q = s.q.but(meaning=_("uniform load on the crest"))
crack_depth = s.z.but("crack_depth", "z_c", _("depth of a tension crack"), typical=(0.5, 3))

x_A = Quantity("x_A", "x_A", _("abscissa of the arc's lower end"), "m", typical=(-8, 2))
x_B = Quantity("x_B", "x_B", _("abscissa of the arc's upper end"), "m", typical=(10, 35))
b = Quantity("b", "b", _("width of a slice"), "m", ge=0, typical=(1, 5))
i = Quantity("i", "i", _("number of the slice"), gt=0, typical=(1, 8))
x = Quantity("x_mid", "x", _("abscissa of the slice's middle"), "m", typical=(-4, 25))
y_t = Quantity("y_top", "y_t", _("level of the slice's top"), "m", typical=(4, 12))
y_b = Quantity("y_base", "y_b", _("level of the slice's base"), "m", typical=(-3, 4))
h = Quantity("height", "h_i", _("height of the slice"), "m", typical=(1, 8))
h_j = s.h.but("h", "h_j", _("height of the slice within one layer"), ge=0)
b_q = b.but("b_q", "b_q", _("width of the slice that lies behind the crest"))
W = Quantity("W", "W", _("weight of the slice"), "kN/m", ge=0, typical=(100, 600))
alpha = Quantity("alpha", "α", _("angle of the slice's base"), "deg", ge=-90, le=90, typical=(-20, 60))
l = Quantity("l", "l", _("length of the slice's base"), "m", ge=0, typical=(1, 6))
u = Quantity("u", "u", _("pore water pressure on the slip surface"), "kPa", ge=0, typical=(0, 20))
T_i = Quantity("pull", "T_i", _("force that drives the slice"), "kN/m", typical=(20, 300))
S_i = T_i.but("hold", "S_i", _("strength of the slice's base, by Fellenius"))
P_i = T_i.but("grip", "P_i", _("numerator of Bishop's term"))
m_alpha = Quantity("m_alpha", "m_α", _("divisor of Bishop's term"), typical=(0.6, 1.2))
T = T_i.but("T", "T", _("sum of the driving forces"), typical=(200, 1500))
h_w = ground.head.but("h_crack", meaning=_("height of the water in the crack"), typical=(0.5, 3))
E_w = T_i.but("E_w", "E_w", _("thrust of the water in the crack"), typical=(2, 40))
T_w = E_w.but("T_w", "T_w", _("driving force that has the same moment about the centre"))
S = T.but("S", "S", _("sum of the resisting forces, by Fellenius"))
F = Quantity("F", "F", _("safety factor"), ge=0, typical=(0.8, 2.5))
F_fellenius = F.but("F_fellenius", "F_F", _("safety factor by Fellenius"))
F_bishop = F.but("F_bishop", "F_B", _("safety factor by Bishop"))
F_pass = F.but("F_pass", "F_i", _("Bishop's factor after a pass"))
F_infinite = F.but("F_infinite", "F_inf", _("safety factor of an infinite slope"))
F_req = F.but("F_req", "F_req", _("least safety factor that is allowed"), ge=1, typical=(1.1, 1.5), plausible=(1, 4))
H_lower = H.but("H_lower", "H_1", _("height to which a vertical cut surely stands"), ge=0)
H_upper = H.but("H_upper", "H_2", _("height at which a plane wedge slides out of it"), ge=0)
H_cracked = H.but("H_cracked", "H_3", _("the same, with a tension crack down to half the height"), ge=0)
taylor_number = Quantity("taylor_number", "N_s", _("Taylor's stability number"), ge=0, typical=(0.1, 0.3))

face_angle = Formula(beta, lambda: atan2(1, m))
infinite_slope = Formula(
    F_infinite, lambda: (c + (gamma * z * cos(beta) ** 2 - u) * tan(phi)) / (gamma * z * sin(beta) * cos(beta))
)
ratio_at_depth = Formula(u, lambda: ru * gamma * z)
standing_cut = Formula(H_lower, lambda: 2 * c * cos(phi) / (gamma * (1 - sin(phi))))
sliding_cut = Formula(H_upper, lambda: 2 * H_lower)
cracked_cut = Formula(H_cracked, lambda: 2 * H_upper / 3, source=TERZAGHI)
stability_number = Formula(taylor_number, lambda: c / (F_bishop * gamma * H), source=TAYLOR)

through_toe = Formula(R, lambda: sqrt(x0**2 + y0**2), _("radius of the circle through the toe"))
end_in_front = Formula(x_A, lambda: x0 - sqrt(R**2 - y0**2), _("the arc's lower end, in front of the toe"))
end_behind = Formula(x_B, lambda: x0 + sqrt(R**2 - (y0 - H) ** 2), _("the arc's upper end, behind the crest"))
y_A = y_b.but("y_A", "y_A", _("level at which the arc comes out on the face"))
y_B = y_t.but("y_B", "y_B", _("level at which the arc enters the face"))
_y_crack = y_b.but("y_B", "y_B", _("level of the crack's bottom"))
low_on_face = Formula(y_A, lambda: (m * x0 + y0 - sqrt((1 + m**2) * R**2 - (x0 - m * y0) ** 2)) / (1 + m**2))
high_on_face = Formula(y_B, lambda: (m * x0 + y0 + sqrt((1 + m**2) * R**2 - (x0 - m * y0) ** 2)) / (1 + m**2))
low_end_on_face = Formula(x_A, lambda: m * y_A)
high_end_on_face = Formula(x_B, lambda: m * y_B)
end_at_crack = Formula(
    x_B, lambda: x0 + sqrt(R**2 - (y0 + crack_depth - H) ** 2), _("the arc's upper end, at the crack")
)

width = Formula(b, lambda: (x_B - x_A) / n)
middle = Formula(x, lambda: x_A + (i - 0.5) * b)
arc = Formula(y_b, lambda: y0 - sqrt(R**2 - (x - x0) ** 2))
height = Formula(h, lambda: y_t - y_b)
_gamma_j = gamma.but(written="γ_j")
weight = Formula(W, lambda: b * Total(_gamma_j * h_j))
loaded_weight = Formula(W.but(meaning=_("weight of the slice with its load")), lambda: weight.written + q * b_q)
base_angle = Formula(alpha, lambda: asin((x - x0) / R))
base_length = Formula(l, lambda: b / cos(alpha))
by_ratio = Formula(u, lambda: ru * W / b)
by_ratio_loaded = Formula(u, lambda: ru * (W - q * b_q) / b)
y_w = y_t.but("y_w", "y_w", _("level of the water line at the slice's middle"))
water_head = Formula(ground.head, lambda: Max(y_w - y_b, 0))
by_water_line = ground.water_pressure.using(u)

pull = Formula(T_i, lambda: W * sin(alpha))
hold = Formula(S_i, lambda: c * l + (W * cos(alpha) - u * l) * tan(phi), source=FELLENIUS)
driving = Formula(T, lambda: Total(T_i))
crack_thrust = Formula(E_w, lambda: gamma_w * h_w**2 / 2)
crack_pull = Formula(T_w, lambda: E_w * (y0 - _y_crack - h_w / 3) / R)
driving_with_crack = Formula(T, lambda: Total(T_i) + T_w)
resisting = Formula(S, lambda: Total(S_i))
fellenius = Formula(F_fellenius, lambda: S / T, source=FELLENIUS)

grip = Formula(P_i, lambda: c * b + (W - u * b) * tan(phi), source=BISHOP)
divisor = Formula(m_alpha, lambda: cos(alpha) + sin(alpha) * tan(phi) / F, source=BISHOP)
bishop = Formula(F_bishop, lambda: Total(P_i / m_alpha) / T, source=BISHOP)
