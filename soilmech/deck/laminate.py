"""Bonded layers reduced to one plate, and the stresses through it. z points up from the reference surface."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import numpy as np
from sympy import sqrt

from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.deck import estimates
from soilmech.deck.symbols import Eb, sigma_b

h = Quantity("h", "h_k", _("thickness of the layer"), "m", gt=0, typical=(0.04, 0.3))
E = Eb.but("E", "E_k", _("modulus of the layer"), typical=(1000, 40000), plausible=(50, 250000))
nu = estimates.nu.but(written="ν_k")
E0 = E.but("E0", "E_0k", _("modulus of the layer as a plate"))
G = estimates.G.but(written="G_k")
z = Quantity("z", "z", _("height above the reference surface"), "m", typical=(-0.15, 0.2))
top, bottom = (
    z.but("top", "b_k", _("height of the layer's top")),
    z.but("bottom", "b_k−1", _("height of the layer's bottom")),
)
above, below = top.but("above", "a_k"), bottom.but("below", "a_k−1")
H = h.but("H", "H", _("thickness of all the layers"))
B = Quantity("B", "B", _("stiffness in stretching"), "kN/m", gt=0, typical=(1e6, 1e7))
delta = z.but("delta", "δ", _("height of the reference surface above the underside"))
D11 = estimates.D.but("D11", "D_11")
D12 = Quantity(
    "D12", "D_12", _("shear compliance of the stack: the integral of f²/G"), "kN*m^3", gt=0, typical=(200, 2000)
)
nu_red = nu.but("nu_red", "ν_red", _("Poisson's ratio of the equivalent plate"))
E_red = E.but("E_red", "E_red", _("modulus of the equivalent plate"))
f = Quantity("f", "f", _("first moment of E_0 from the underside up"), "kN", typical=(-3e5, -1e4))
f_below = f.but("f_below", "f_k−1")
psi = Quantity("psi", "ψ", _("warping of the section"), "m^3", typical=(-0.002, 0.002))
psi_below = psi.but("psi_below", "ψ_k−1")
kappa = Quantity("kappa", "κ", _("classical curvature, with ν times that across it"), "1/m", typical=(1e-4, 1e-3))
kappa_chi = Quantity("kappa_chi", "κ_χ", _("the same for the function χ"), "1/m^3", typical=(1e-4, 2e-3))
Q = Quantity("Q", "Q", _("shear on one metre of slab"), "kN/m", typical=(10, 100))
sigma = sigma_b.but("sigma_x", "σ_x", _("normal stress, tension positive"))
tau = sigma_b.but("tau", "τ_xz", _("shear stress"), typical=(0.1, 1))

plate_modulus = Formula(E0, lambda: E / (1 - nu**2))
shear_modulus = estimates.shear_modulus.using(G, Eb=E, nu=nu)
stretching = Formula(B, lambda: Total(E0 * h))
reference = Formula(delta, lambda: Total(E0 * (top**2 - bottom**2)) / (2 * B))
bending = Formula(D11, lambda: Total(E0 * (above**3 - below**3)) / 3)
mean_poisson = Formula(nu_red, lambda: Total(E0 * nu * h) / B)
mean_modulus = Formula(E_red, lambda: 12 * D11 * (1 - nu_red**2) / H**3)
first_moment = Formula(f, lambda: f_below + E0 * (z**2 - below**2) / 2)
warping = Formula(psi, lambda: psi_below - (f_below * (z - below) + E0 * (z - below) ** 2 * (z + 2 * below) / 6) / G)
normal_stress = Formula(sigma, lambda: -E0 * (z * kappa + (z * (D12 / D11) - psi) * kappa_chi))
shear_stress = Formula(tau, lambda: -Q * f / D11)
major_stress = Formula(
    sigma.but("sigma_1", "σ_1", _("greater principal stress")), lambda: sigma / 2 + sqrt(sigma**2 / 4 + tau**2)
)
minor_stress = Formula(
    sigma.but("sigma_2", "σ_2", _("lesser principal stress")), lambda: sigma / 2 - sqrt(sigma**2 / 4 + tau**2)
)

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)  # exact for f² and for ψ


@dataclass(frozen=True, kw_only=True)
class Layer:
    h: float = number(h)
    E: float = number(E)
    nu: float = number(nu)


class Laminate:
    """Arrays have a row for each layer, from below."""

    def __init__(self, layers: Sequence[Layer], work: Solution) -> None:
        thicknesses, ratios = [x.h for x in layers], [x.nu for x in layers]
        moduli, shears = ([formula(E=x.E, nu=x.nu) for x in layers] for formula in (plate_modulus, shear_modulus))
        levels = list(accumulate(thicknesses, initial=0.0))
        rows = list(zip(thicknesses, [x.E for x in layers], ratios, moduli, shears, strict=True))
        work.table("layers", _("The layers from below"), [h, E, nu, E0, G], rows)
        axial = work.step(stretching, E0=moduli, h=thicknesses)
        self.delta = work.step(reference, E0=moduli, top=levels[1:], bottom=levels[:-1], B=axial)
        levels = [level - self.delta for level in levels]
        self.D11 = work.step(bending, E0=moduli, above=levels[1:], below=levels[:-1])
        self.nu = work.step(mean_poisson, E0=moduli, nu=ratios, h=thicknesses, B=axial)
        work.step(mean_modulus, D11=self.D11, nu_red=self.nu, H=sum(thicknesses))

        self.E0, self.G, self.nus, self.h = (np.array(x)[:, None] for x in (moduli, shears, ratios, thicknesses))
        self.below = np.array(levels[:-1])[:, None]
        self._f_below = _before(first_moment(f_below=0, E0=self.E0, z=self.below + self.h, below=self.below))
        self._psi_below = 0 * self.below
        self._psi_below = _before(self.psi(self.below + self.h))
        points = self.below + self.h * (1 + _NODES) / 2
        # ψ is measured from its stiffness-weighted mean, so that the stresses of a plate in bending add up to no force.
        self._psi_below -= self._integral(self.E0 * self.psi(points)) / axial
        self.D12 = work.fact(D12, self._integral(self.f(points) ** 2 / self.G))

    def _integral(self, at_nodes: Any) -> float:
        return float((at_nodes * self.h / 2 @ _WEIGHTS).sum())

    def heights(self, count: int) -> Any:
        return self.below + self.h * np.linspace(0, 1, count)

    def f(self, z: Any) -> Any:
        return first_moment(f_below=self._f_below, E0=self.E0, z=z, below=self.below)

    def psi(self, z: Any) -> Any:
        return warping(psi_below=self._psi_below, f_below=self._f_below, E0=self.E0, G=self.G, z=z, below=self.below)

    def stresses(self, z: Any, classical: Sequence[float], refined: Sequence[float], shear: float) -> dict[str, Any]:
        """`classical` and `refined` are the curvatures of w and of χ, along x and across it."""
        curvatures = {"kappa": classical[0] + self.nus * classical[1], "kappa_chi": refined[0] + self.nus * refined[1]}
        found = {
            "sigma_x": normal_stress(E0=self.E0, z=z, psi=self.psi(z), D11=self.D11, D12=self.D12, **curvatures),
            "tau": shear_stress(Q=shear, f=self.f(z), D11=self.D11),
        }
        return found | {"sigma_1": major_stress(**found), "sigma_2": minor_stress(**found)}


def _before(increments: Any) -> Any:
    """The sum over the layers below each one."""
    return increments.cumsum(axis=0) - increments
