"""The influence line of the moment over the middle support of two equal spans, and the areas under it."""

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck.symbols import span

a = span.but("a", "a", _("distance from the outer girder to the force"), ge=0, typical=(0, 1))
start = a.but("start", "a_1", _("distance from the outer girder to the start of the load"), typical=(0.1, 0.4))
end = a.but("end", "a_2", _("distance from the outer girder to the end of the load"), typical=(0.6, 1))
X = Quantity("X", "X", _("moment over the middle girder from a unit force"), "m", typical=(-0.3, -0.05))
omega = Quantity("omega", "ω", _("area of the influence line under a load"), "m^2", typical=(-0.4, -0.05))

ordinate = Formula(X, lambda: -a * (span**2 - a**2) / (4 * span**2))
area = Formula(omega, lambda: (end**4 - start**4) / (16 * span**2) - (end**2 - start**2) / 8)
