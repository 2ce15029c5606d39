"""Flamant's force on a half-plane. Only differences of settlement are finite, so y counts from a point at d."""

from sympy import log, pi

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil.deformation_symbols import nu
from soilmech.soil.sources import CHIBIRIAKOV
from soilmech.soil.stress import P
from soilmech.soil.symbols import E, z

r = Quantity(
    "r", "r", _("distance from the force, under which the settlement is infinite"), "m", gt=0, typical=(0.2, 10)
)
d = Quantity("d", "d", _("distance to the point taken as fixed"), "m", gt=0, typical=(10, 40))
y = Quantity("y", "y", _("settlement relative to the fixed point"), "mm", typical=(1, 50))
H = z.but("H", "H", _("depth of the column of soil"), gt=0, typical=(20, 500))
s = y.but("s", "s", _("shortening of the column of soil"))

shortening = Formula(s, lambda: P / (pi * E) * ((1 - nu**2) * log(1 + H**2 / r**2) - (1 + nu) * (H**2 / (H**2 + r**2))))
flamant = Formula(y, lambda: 2 * P / (pi * E) * log(d / r), source=CHIBIRIAKOV.at("(1)"))
plane_strain = Formula(y, lambda: (1 - nu**2) * flamant.written)
