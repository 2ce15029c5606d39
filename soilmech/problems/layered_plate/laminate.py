"""Bonded layers reduced to one plate, and the stresses through it. z points up from the reference surface.

τ_xz and τ_yz have the signs of the shear forces, so they act downward on a face that looks along the axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from sympy import sqrt

from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck import hand_methods
from soilmech.deck.sources import KOT
from soilmech.deck.symbols import Eb, sigma_b

h = Quantity("h", "h_k", _("thickness of the layer"), "m", gt=0, typical=(0.04, 0.3))
E = Eb.but("E", "E_k", _("modulus of the layer"), typical=(1000, 40000), plausible=(50, 250000))
nu = hand_methods.nu.but(written="ν_k")
E0 = E.but("E0", "E_0k", _("modulus of the layer as a plate"))
G = hand_methods.G.but(written="G_k")
z = Quantity("z", "z", _("height above the reference surface"), "m", typical=(-0.15, 0.2))
top, bottom = (
    z.but("top", "b_k", _("height of the layer's top")),
    z.but("bottom", "b_k−1", _("height of the layer's bottom")),
)
above, below = top.but("above", "a_k"), bottom.but("below", "a_k−1")
H = h.but("H", "H", _("thickness of all the layers"))
B = Quantity("B", "B", _("stiffness in stretching"), "kN/m", gt=0, typical=(1e6, 1e7))
delta = z.but("delta", "δ", _("height of the reference surface above the underside"))
D11 = hand_methods.D.but("D11", "D_11")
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
sigma_y = sigma.but("sigma_y", "σ_y")
tau_xy, tau_yz = tau.but("tau_xy", "τ_xy"), tau.but("tau_yz", "τ_yz")
I1 = sigma.but("I1", "I_1", _("first invariant of the stresses"))
I2 = I1.but("I2", "I_2", _("second invariant of the stresses"), unit="MPa^2")
I3 = I1.but("I3", "I_3", _("third invariant of the stresses"), unit="MPa^3")
PRINCIPAL = (
    sigma.but("sigma_I", "σ_I", _("greatest principal stress")),
    sigma.but("sigma_II", "σ_II", _("middle principal stress")),
    sigma.but("sigma_III", "σ_III", _("least principal stress")),
)

plate_modulus = Formula(E0, lambda: E / (1 - nu**2), source=KOT.at("(2.53)"))
shear_modulus = hand_methods.shear_modulus.using(G, Eb=E, nu=nu)
stretching = Formula(B, lambda: Total(E0 * h))
reference = Formula(delta, lambda: Total(E0 * (top**2 - bottom**2)) / (2 * B), source=KOT.at("(2.57)"))
bending = Formula(D11, lambda: Total(E0 * (above**3 - below**3)) / 3, source=KOT.at("(2.59)"))
mean_poisson = Formula(nu_red, lambda: Total(E0 * nu * h) / B, source=KOT.at("(2.60)"))
mean_modulus = Formula(E_red, lambda: 12 * D11 * (1 - nu_red**2) / H**3, source=KOT.at("(2.61)"))
first_moment = Formula(f, lambda: f_below + E0 * (z**2 - below**2) / 2, source=KOT.at("(2.68)"))
warping = Formula(
    psi,
    lambda: psi_below - (f_below * (z - below) + E0 * (z - below) ** 2 * (z + 2 * below) / 6) / G,
    source=KOT.at("(2.65)"),
)
normal_stress = Formula(sigma, lambda: -E0 * (z * kappa + (z * (D12 / D11) - psi) * kappa_chi), source=KOT.at("(2.39)"))
shear_stress = Formula(tau, lambda: -Q * f / D11, source=KOT.at("(2.42)"))
major_stress = Formula(
    sigma.but("sigma_1", "σ_1", _("greater principal stress")), lambda: sigma / 2 + sqrt(sigma**2 / 4 + tau**2)
)
minor_stress = Formula(
    sigma.but("sigma_2", "σ_2", _("lesser principal stress")), lambda: sigma / 2 - sqrt(sigma**2 / 4 + tau**2)
)
# With σ_z = 0.
first_invariant = Formula(I1, lambda: sigma + sigma_y, source=KOT.at("(2.70)"))
second_invariant = Formula(I2, lambda: sigma * sigma_y - tau_xy**2 - tau**2 - tau_yz**2, source=KOT.at("(2.71)"))
third_invariant = Formula(
    I3, lambda: 2 * tau_xy * tau * tau_yz - sigma * tau_yz**2 - sigma_y * tau**2, source=KOT.at("(2.72)")
)
INVARIANTS = (first_invariant, second_invariant, third_invariant)

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)  # exact for f² and for ψ


def principal_stresses(I1: float | np.ndarray, I2: float | np.ndarray, I3: float | np.ndarray) -> list[np.ndarray]:
    """The roots of σ³ − I₁σ² + I₂σ − I₃ = 0 (2.69), greatest first, by Viète's cosines."""
    mean = np.asarray(I1, float) / 3
    radius = np.sqrt(np.maximum(mean**2 - I2 / 3, 0))
    cosine = (mean**3 + (I3 - mean * I2) / 2) / np.maximum(radius**3, 1e-300)
    angle = np.arccos(np.clip(cosine, -1, 1)) / 3
    return [mean + 2 * radius * np.cos(angle - turn * 2 * np.pi / 3) for turn in range(3)]


class State(NamedTuple):
    """At a point of the plate: the curvatures of w and of χ, along x and across it, and the shear along x."""

    classical: Sequence[float]
    refined: Sequence[float]
    shear: float


class Crosswise(NamedTuple):
    """What the whole tensor needs besides: the twists of w and of χ, and the shear along y."""

    classical: float = 0.0
    refined: float = 0.0
    shear: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Layer:
    """One bonded, elastic layer."""

    h: float = number(h)
    E: float = number(E, adverse="less")
    nu: float = number(nu, adverse="either")


class Laminate:
    """The layers reduced to one plate. Arrays have a row for each layer, from below."""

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

    def _integral(self, at_nodes: np.ndarray) -> float:
        return float((at_nodes * self.h / 2 @ _WEIGHTS).sum())

    def heights(self, count: int) -> np.ndarray:
        """Evenly spaced z in each layer, from its bottom to its top."""
        return self.below + self.h * np.linspace(0, 1, count)

    def f(self, z: np.ndarray) -> np.ndarray:
        """The shape of the shear stress (2.68)."""
        return first_moment(f_below=self._f_below, E0=self.E0, z=z, below=self.below)

    def psi(self, z: np.ndarray) -> np.ndarray:
        """The warping of the section (2.65)."""
        return warping(psi_below=self._psi_below, f_below=self._f_below, E0=self.E0, G=self.G, z=z, below=self.below)

    def _in_plane(self, z: np.ndarray, kappa: np.ndarray, kappa_chi: np.ndarray) -> np.ndarray:
        stiffnesses = {"E0": self.E0, "D11": self.D11, "D12": self.D12}
        return normal_stress(z=z, psi=self.psi(z), kappa=kappa, kappa_chi=kappa_chi, **stiffnesses)

    def _normal(self, z: np.ndarray, classical: Sequence[float], refined: Sequence[float]) -> np.ndarray:
        return self._in_plane(z, *(along + self.nus * across for along, across in (classical, refined)))

    def stresses(
        self, z: np.ndarray, classical: Sequence[float], refined: Sequence[float], shear: float
    ) -> dict[str, np.ndarray]:
        """The stresses in the section along x. `classical` and `refined` are the curvatures of w and of χ."""
        found = {
            "sigma_x": self._normal(z, classical, refined),
            "tau": shear_stress(Q=shear, f=self.f(z), D11=self.D11),
        }
        return found | {"sigma_1": major_stress(**found), "sigma_2": minor_stress(**found)}

    def tensor(self, z: np.ndarray, state: State, crosswise: Crosswise) -> dict[str, np.ndarray]:
        """All the stresses of (2.39)–(2.43), and the principal ones in three dimensions."""
        found = self.stresses(z, *state) | {
            "sigma_y": self._normal(z, state.classical[::-1], state.refined[::-1]),
            "tau_xy": self._in_plane(z, (1 - self.nus) * crosswise.classical, (1 - self.nus) * crosswise.refined),
            "tau_yz": shear_stress(Q=crosswise.shear, f=self.f(z), D11=self.D11),
        }
        roots = principal_stresses(*(formula(**{x: found[x] for x in formula.symbols}) for formula in INVARIANTS))
        return found | {quantity.name: root for quantity, root in zip(PRINCIPAL, roots, strict=True)}


def _before(increments: np.ndarray) -> np.ndarray:
    """The sum over the layers below each one."""
    return increments.cumsum(axis=0) - increments
