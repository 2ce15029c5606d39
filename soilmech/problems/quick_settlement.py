"""The quick formula of DBN V.2.1-10-2009 for a footing's settlement."""

from dataclasses import dataclass

from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number, rows
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import _
from soilmech.soil import moduli, stress
from soilmech.soil import symbols as sym
from soilmech.soil.deformation_symbols import length_or_circle
from soilmech.soil.footing import check_sides
from soilmech.soil.moduli import E_mean
from soilmech.soil.sources import DBN_SETTLEMENT
from soilmech.soil.stress import eta
from soilmech.soil.summation import E_i, Hc, h_i, s, sigma_zg0
from soilmech.soil.symbols import b, p

z_i = sym.z.but(written="z_i", meaning=_("distance from the layer's middle down to H_c"))
mean_modulus = Formula(E_mean, lambda: Total(E_i * h_i * z_i) / (0.5 * Hc**2), source=DBN_SETTLEMENT)
quick = Formula(
    s, lambda: 1.44 * (eta / (eta + 1)) * ((p - sigma_zg0) * b / E_mean), below=(sigma_zg0, p), source=DBN_SETTLEMENT
)


@dataclass(frozen=True, kw_only=True)
class Quick:
    """A footing on one soil or on layers."""

    b: float = number(b)
    p: float = number(p)
    l: float | None = number(length_or_circle, None)
    sigma_zg0: float = number(sigma_zg0.but(typical=(10, 80)))
    E: float | None = number(sym.E, None)
    layers: tuple[moduli.Layer, ...] = rows(_("soil layers from the base down"), moduli.Layer, ())

    def __post_init__(self) -> None:
        moduli.one_or_layers(self.E, self.layers)
        check_sides(self.b, self.l)


def method(given: Quick, work: Solution) -> None:
    """Find the mean modulus over H_c, and from it the settlement."""
    ratio = work.step(stress.side_ratio, l=given.l, b=given.b) if given.l else None
    parts = moduli.compressed(given.layers, given.b, ratio, work)
    if parts:
        limit = work.base("Hc")
        modulus = work.step(
            mean_modulus,
            E=[part.E for part in parts],
            Hc=limit,
            h=[part.bottom - part.top for part in parts],
            z=[limit - (part.top + part.bottom) / 2 for part in parts],
        )
    else:
        modulus = work.fact(E_mean, given.E)
    work.step(quick, eta=ratio or 1, p=given.p, sigma_zg0=given.sigma_zg0, b=given.b, Em=modulus)


EXAMPLE = {"b": 2, "p": 250, "l": 4, "sigma_zg0": 27, "layers": [{"h": 2, "E": 15000}, {"h": 40, "E": 25000}]}
PROBLEM = Problem(
    "quick-settlement", _("Settlement by the code's quick formula"), Quick, method, ("Hc", "Em", "s"), EXAMPLE
)
