"""Terzaghi's one-dimensional consolidation: the full series, and its first term."""

from typing import TYPE_CHECKING, Any

from sympy import Expr, Function, erfc, exp, pi, sin, sqrt

from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import choice
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import symbols as sym
from soilmech.soil.deformation_symbols import kf, mv, p, t
from soilmech.soil.sources import CHIBIRIAKOV
from soilmech.soil.summation import s

if TYPE_CHECKING:  # numpy is slow to load, and plain numbers do without it
    from numpy import ndarray


# Before EARLY the water has felt only the drained face, and the series sums to an error function. After it six
# terms are enough. Either side of it, U is within 1e-10.
EARLY, ODD = 0.05, [1, 3, 5, 7, 9, 11]

cv = Quantity(
    "cv", "c_v", _("coefficient of consolidation"), "m^2/year", gt=0, typical=(0.5, 20), plausible=(0.01, 1e5)
)
path = sym.h.but("path", "h_d", _("longest path of the water to a drain"))
Tv = Quantity("Tv", "T_v", _("time factor"), ge=0, typical=(0.05, 2))
N = Tv.but("N", "N", _("exponent of the first term"))
j = Quantity("j", "j", _("odd number 1, 3, 5 …"), gt=0, typical=(1, 5))
S = Quantity("S", "S", _("sum of the series over j = 1, 3, 5 …"), ge=0, typical=(0.01, 1.2))
U = Quantity("U", "U", _("degree of consolidation"), typical=(0.1, 0.95))
U_target = U.but("U_target", "U_req", _("degree of consolidation to wait for"), gt=0, lt=1)
s_t = s.but("s_t", "s_t", _("settlement at the time t"))
s_U = s.but("s_U", "s_U", _("settlement at the required degree"))
t_U = t.but("t_U", "t_U", _("time to reach that degree"))
zeta = Quantity("zeta", "Z", _("distance from the drain over the longest path"), ge=0, le=1, typical=(0, 1))
share = U.but("share", "σ′/p", _("share of the load that the skeleton carries"))
u = p.but("u", "u", _("excess pore pressure"), ge=0, typical=(0, 50))
sigma_eff = p.but("sigma_eff", "σ′", _("effective stress"), ge=0)
flow = Quantity("v", "v", _("upward flow of water through a unit of area"), "m/year", typical=(0.001, 0.05))

effective_stress = Formula(sigma_eff, lambda: p - u)
coefficient = Formula(cv, lambda: kf / (mv * sym.gamma_w), source=CHIBIRIAKOV.at("(51)"))
two_way = Formula(path, lambda: sym.h / 2)
time_factor = Formula(Tv, lambda: cv * t / path**2)
exponent = Formula(N, lambda: pi**2 * Tv / 4, source=CHIBIRIAKOV.at("(52)"))
series = Formula(S, lambda: Total(exp(-(j**2) * N) / j**2), source=CHIBIRIAKOV.at("(55)"))
late_degree = Formula(U, lambda: 1 - 8 / pi**2 * S, source=CHIBIRIAKOV.at("(55)"))
one_term = Formula(U, lambda: 1 - 8 / pi**2 * exp(-N), _("degree of consolidation by the first term"))
early_degree = Formula(U, lambda: 2 * sqrt(Tv / pi), _("degree of consolidation, to which the series sums at first"))
settled = Formula(s_t, lambda: U * s)
time_needed = Formula(t_U, lambda: Tv * path**2 / cv)
late_share = Formula(
    share, lambda: 1 - Total(4 / (j * pi) * sin(j * pi * zeta / 2) * exp(-(j**2) * N)), source=CHIBIRIAKOV.at("(52)")
)
early_share = Formula(share, lambda: erfc(zeta / (2 * sqrt(Tv))) + erfc((2 - zeta) / (2 * sqrt(Tv))))


def degree(factor: "float | ndarray") -> Any:
    """U for a time factor, or an array of them."""
    import numpy as np

    late = late_degree(S=series(j=ODD, N=np.asarray(exponent(Tv=factor))[..., None]))
    return np.where(np.asarray(factor) < EARLY, early_degree(Tv=factor), late)[()]


def isochrone(factor: float, depths: "ndarray") -> "ndarray":
    """σ′/p at an array of z/h. At the first instant the water carries everything, except at the drain."""
    import numpy as np

    if factor == 0:
        return np.where(depths == 0, 1.0, 0.0)
    if factor < EARLY:
        return early_share(zeta=depths, Tv=factor)
    return late_share(j=ODD, zeta=depths[..., None], N=exponent(Tv=factor))


def varying(quantity: Quantity) -> Expr:
    """The quantity as an unknown function of depth and time. It is shown as its symbol alone."""
    shown = {"_latex": lambda _self, printer: printer._print(quantity), "_sympystr": lambda *_: str(quantity.written)}
    return Function(quantity.name, __dict__=shown)(sym.z, t)


def drained_faces() -> Any:
    """The input that says whether one face drains or both."""
    return choice(_("drainage"), {"one-way": _("on one face"), "two-way": _("on both faces")}, "one-way")


rate = Quantity("rate", "ζ", _("rate of consolidation"), "1/year", gt=0, typical=(0.1, 1))
first_term = Formula(U, lambda: 1 - 8 / pi**2 * exp(-rate * t), source=CHIBIRIAKOV.at("(45)"))
