"""Coulomb's active wedge, with wall friction, a battered back and a sloping fill."""

from sympy import Expr, cos, sin, sqrt

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import diagram, symbols
from soilmech.soil.earth_pressure import Ka
from soilmech.soil.sources import MUELLER_BRESLAU

phi = symbols.phi.but(typical=(22, 45))
delta = Quantity("delta", "δ", _("angle of friction on the wall"), "deg", ge=0, lt=90, typical=(0, 22))
epsilon = Quantity(
    "epsilon", "ε", _("batter of the back, positive when soil lies over it"), "deg", gt=-90, lt=90, typical=(-20, 20)
)
beta = Quantity("beta", "β", _("slope of the fill"), "deg", gt=-90, lt=90, typical=(-10, 21))
theta = Quantity("theta", "θ", _("slope of the slip plane"), "deg", gt=0, lt=180, typical=(46, 69))
K_wedge = Ka.but("K", "K", _("coefficient that holds one trial wedge"), ge=-1e9)
K_normal = Ka.but("Kn", "K_n", _("coefficient of the thrust normal to the wall"))
H = Quantity("H", "H", _("full height of the wall"), "m", gt=0, typical=(3, 10))
W = diagram.force.but("W", "W", _("weight of the wedge"))
E = diagram.force.but("E", "E", _("force that holds this wedge"))
Ea = diagram.force.but("Ea", "E_a", _("active thrust"))

wedge_weight = Formula(
    W,
    lambda: (
        symbols.gamma
        * H**2
        / 2
        * (cos(epsilon - beta) * cos(theta - epsilon) / (cos(epsilon) ** 2 * sin(theta - beta)))
    ),
)
holding_force = Formula(E, lambda: W * (sin(theta - phi) / cos(theta - phi - delta - epsilon)))
trial_wedge = Formula(
    K_wedge,
    lambda: (
        cos(epsilon - beta)
        * cos(theta - epsilon)
        / (cos(epsilon) ** 2 * sin(theta - beta))
        * (sin(theta - phi) / cos(theta - phi - delta - epsilon))
    ),
)


def _coefficient() -> Expr:
    root = sqrt(sin(phi + delta) * sin(phi - beta) / (cos(epsilon + delta) * cos(epsilon - beta)))
    return cos(phi - epsilon) ** 2 / (cos(epsilon) ** 2 * cos(epsilon + delta) * (1 + root) ** 2)


coefficient = Formula(Ka, _coefficient, _("Coulomb's coefficient of active pressure"), source=MUELLER_BRESLAU)
thrust = Formula(Ea, lambda: Ka * (symbols.gamma * H**2 / 2))
horizontal_thrust = Formula(Ea.but("Eh", "E_h", _("horizontal part of the thrust")), lambda: Ea * cos(epsilon + delta))
vertical_thrust = Formula(Ea.but("Ev", "E_v", _("vertical part of the thrust")), lambda: Ea * sin(epsilon + delta))
# The case δ = β = 0, short enough to write out on a page.
smooth_wall = Formula(
    Ka,
    lambda: cos(phi - epsilon) ** 2 / (cos(epsilon) * (cos(epsilon) + sin(phi)) ** 2),
    coefficient.title,
    source=MUELLER_BRESLAU,
)
# A smooth wall's thrust is normal to it.
horizontal_part = Formula(
    Ka.but("Kh", "K_h", _("horizontal part of the coefficient")),
    lambda: K_normal * cos(epsilon),
)


def check_angles(phi: float, delta: float = 0, epsilon: float = 0, beta: float = 0) -> None:
    """Refuse the angles at which no wedge slides, for some of which the formula still gives a number."""
    if abs(beta) > phi:
        raise refuse("beta", beta, _("a fill cannot stand steeper than {phi}", phi=symbols.phi.label(phi)))
    if delta > phi:
        raise refuse("delta", delta, _("the wall's friction is at most the soil's, {phi}", phi=symbols.phi.label(phi)))
    if not phi - 90 < epsilon < min(90 - delta, 90 + beta):
        raise refuse("epsilon", epsilon, _("the back is too flat for a wedge to slide along it"))
