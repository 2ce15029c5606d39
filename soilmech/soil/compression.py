"""One-dimensional compression: the laws that link E, m_0, m_v and β."""

from dataclasses import dataclass

from soilmech.core.errors import InputError
from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil.deformation_symbols import confined_nu as nu
from soilmech.soil.deformation_symbols import e0, m0, mv, p, xi
from soilmech.soil.sources import CHIBIRIAKOV
from soilmech.soil.summation import beta, s
from soilmech.soil.symbols import E, h

confinement = Formula(beta, lambda: 1 - 2 * nu**2 / (1 - nu), source=CHIBIRIAKOV.at("(58)"))
poisson = Formula(nu, lambda: xi / (1 + xi), source=CHIBIRIAKOV.at("(58)"))
volume_compressibility = Formula(mv, lambda: m0 / (1 + e0), source=CHIBIRIAKOV.at("(40)"))
by_compressibility = Formula(s, lambda: h * mv * p, source=CHIBIRIAKOV.at("(41)"))
by_modulus = Formula(s, lambda: h * beta * p / E, source=CHIBIRIAKOV.at("(41)"))

e = e0.but("e", "e", _("void ratio"))
sample_height = h.but(meaning=_("initial height of the sample"), unit="mm", typical=(20, 35), plausible=(5, 200))
shortening = s.but(meaning=_("settlement of the sample"), ge=0, typical=(0.2, 2))
grains_height = sample_height.but("h_s", "h_s", _("height of the grains alone"), typical=(10, 18))
added_pressure = p.but("p", "Δp", _("rise of the pressure"))
lateral_stress = p.but("sigma_x", "Δσ_x", _("rise of the lateral stress"))
strain = Quantity("strain", "ε_z", _("vertical strain of the sample"), ge=0, typical=(0.005, 0.1))

void_ratio = Formula(e, lambda: e0 - (1 + e0) * (shortening / sample_height))
measured_strain = Formula(strain, lambda: mv * added_pressure)
elastic_strain = Formula(strain, lambda: beta * added_pressure / E)


@dataclass(frozen=True, kw_only=True)
class Confined:
    """Inputs that give β: directly, by ν or by ξ."""

    beta: float | None = number(beta, None)
    nu: float | None = number(nu, None)
    xi: float | None = number(xi, None)

    def confinement(self, work: Solution) -> float:
        """Record β from whichever of the three is given."""
        if [self.beta, self.nu, self.xi].count(None) != 2:
            raise InputError(_("Give exactly one of beta, nu and xi."), "nu")
        if self.beta:
            return work.fact(beta, self.beta)
        return work.step(confinement, nu=work.step(poisson, xi=self.xi) if self.nu is None else self.nu)
