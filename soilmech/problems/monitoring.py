"""How precisely a settlement must be levelled, and how well E must be known, where s is inversely as E."""

from dataclasses import dataclass

from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil.summation import m_E, m_s, s, shared_error
from soilmech.soil.symbols import E

ratio = Quantity("ratio", "k", _("error of the measured settlement over that of the predicted"), gt=0, typical=(0.1, 1))
m_level = m_s.but("m_level", "m_lev", _("mean square error allowed in levelling the settlement"))
m_wanted = m_s.but("m_wanted", "m_req", _("wanted error of the predicted settlement"), gt=0)
m_E_allowed = m_E.but("m_E_allowed", "m_E,req", _("error of E that gives the wanted error"))

from_modulus = shared_error.using(E=E)
levelling = Formula(m_level, lambda: ratio * m_s)
modulus_error = Formula(m_E_allowed, lambda: E * m_wanted / s)


@dataclass(frozen=True, kw_only=True)
class Monitoring:
    """A predicted settlement, and how well its modulus is known."""

    s: float = number(s.but(gt=0))
    m_E: float = number(m_E)
    E: float = number(E)
    ratio: float = number(ratio)
    m_s: float | None = number(m_s.but(meaning=_("error of the settlement from all its inputs, if known")), None)
    m_wanted: float | None = number(m_wanted, None)


def method(given: Monitoring, work: Solution) -> None:
    """Find the settlement's error, the error allowed in levelling, and the error of E that a wanted one needs."""
    known = given.m_s is not None
    error = work.fact(m_s, given.m_s) if known else work.step(from_modulus, s=given.s, m_E=given.m_E, E=given.E)
    work.step(levelling, ratio=given.ratio, m_s=error)
    if given.m_wanted:
        work.step(modulus_error, E=given.E, m_wanted=given.m_wanted, s=given.s)


EXAMPLE = {"s": 30, "m_E": 3000, "E": 20000, "ratio": 0.3, "m_wanted": 2}
RESULTS = ("m_s", "m_level", "m_E_allowed")
PROBLEM = Problem(
    "monitoring", _("Precision needed to monitor a settlement"), Monitoring, method, RESULTS, EXAMPLE, main="m_level"
)
