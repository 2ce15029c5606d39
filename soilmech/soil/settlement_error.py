"""The error of one layer's settlement, part by part, and how two parts of an error add."""

from sympy import sqrt

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil.summation import m_s, s, shared_error
from soilmech.soil.symbols import E, p

m_p = p.but("m_p", "m_p", _("mean square error of p"), ge=0, typical=(0, 40))
m_1 = m_s.but("m_1", "m_1", _("first part of the error"))
m_2 = m_s.but("m_2", "m_2", _("second part of the error"))
rho = Quantity("rho", "ρ", _("correlation"), ge=-1, le=1, typical=(0, 1))

from_modulus = shared_error.using(m_1, _("the part that comes from E"), E=E)
from_pressure = Formula(m_2, lambda: s * m_p / p, _("the part that comes from p"))
independent = Formula(m_s, lambda: sqrt(m_1**2 + m_2**2))
remainder = Formula(m_1, lambda: sqrt(m_s**2 - m_2**2), below=(m_2, m_s))
correlated = Formula(m_s, lambda: sqrt(m_1**2 + m_2**2 + 2 * rho * m_1 * m_2))
