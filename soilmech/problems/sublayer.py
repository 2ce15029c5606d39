"""Equal sublayers of one soil by DBN V.2.1-10-2009, with E_e = 5E, and the error that their shared E gives."""

from dataclasses import dataclass

from sympy import sqrt

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Problem, Solution, VariantRules
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import summation
from soilmech.soil.sources import CHIBIRIAKOV
from soilmech.soil.stress import alpha
from soilmech.soil.summation import E_i, h_i, m_E, m_s, s, s_i, shared_error, sigma_zg0
from soilmech.soil.symbols import p

alpha_pit = alpha.but("alpha_pit", "α_k", _("α for the pit"), ge=0, le=1)
n = Quantity("n", "n", _("number of equal sublayers"), ge=1, typical=(1, 12))

independent_error = Formula(
    m_s.but("m_s_independent", "m_s,ind", _("error if each sublayer had an E of its own")),
    lambda: sqrt(n) * (s_i * m_E / E_i),
    source=CHIBIRIAKOV.at("(21)"),
)
stack = Formula(s, lambda: n * s_i)
footing_stress = summation.full_stress.using(summation.sigma_mean)
pit_stress = summation.net_stress.using(summation.sigma_pit, alpha=alpha_pit, p0=sigma_zg0)


@dataclass(frozen=True, kw_only=True)
class Sublayers:
    """Equal sublayers of one soil, with α for the footing and for the pit."""

    E: float = number(E_i)
    p: float = number(p)
    h: float = number(h_i)
    alpha: float = number(alpha.but(gt=0, le=1))
    alpha_pit: float = number(alpha_pit)
    sigma_zg0: float = number(sigma_zg0.but(typical=(10, 80)))
    n: float = number(n.but(whole=True), 1.0)
    m_E: float | None = number(m_E, None)

    def __post_init__(self) -> None:
        if self.alpha * self.p < self.alpha_pit * self.sigma_zg0:
            least = p.of(self.alpha_pit * self.sigma_zg0 / self.alpha)
            raise refuse("p", self.p, _("below {least} the soil is only reloaded; use settlement", least=least))


def method(given: Sublayers, work: Solution) -> None:
    """Find the settlement of one sublayer and of all, and its error if that of E is known."""
    one = work.step(
        summation.sublayer_in_deep_pit,
        beta=summation.BETA,
        sigma_mean=work.step(footing_stress, alpha=given.alpha, p=given.p),
        sigma_pit=work.step(pit_stress, alpha_pit=given.alpha_pit, sigma_zg0=given.sigma_zg0),
        h=given.h,
        E=given.E,
        Ee=work.step(summation.reloading_modulus, E=given.E),
    )
    total = work.step(stack, n=given.n, s_i=one)
    if error := work.errors.get("E", given.m_E):
        work.step(shared_error, s=total, m_E=error, E=given.E)
        work.step(independent_error, n=given.n, s_i=one, m_E=error, E=given.E)


EXAMPLE = {"E": 20000, "p": 250, "h": 0.8, "alpha": 0.8, "alpha_pit": 0.9, "sigma_zg0": 36, "n": 4, "m_E": 3000}
RESULTS = ("s_i", "s", "m_s", "m_s_independent")
# A pit is wider than its footing, so its stress fades more slowly.
_RULES = VariantRules(accept=lambda solution: solution.given.alpha_pit >= solution.given.alpha)
PROBLEM = Problem(
    "sublayer", _("Settlement of equal sublayers"), Sublayers, method, RESULTS, EXAMPLE, main="s", variant_rules=_RULES
)
