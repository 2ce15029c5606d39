"""One-dimensional compression of a layer under a wide load."""

from dataclasses import dataclass

from soilmech.core.errors import InputError
from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Problem
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.soil.models.symbols import confined_nu as nu
from soilmech.soil.models.symbols import e0, m0, mv, p, xi
from soilmech.soil.settlement import beta, s
from soilmech.soil.symbols import E, h

confinement = Formula(beta, lambda: 1 - 2 * nu**2 / (1 - nu))
poisson = Formula(nu, lambda: xi / (1 + xi))
volume_compressibility = Formula(mv, lambda: m0 / (1 + e0))
by_compressibility = Formula(s, lambda: h * mv * p)
by_modulus = Formula(s, lambda: h * beta * p / E)


@dataclass(frozen=True, kw_only=True)
class Confined:
    """Gives β directly, by ν or by ξ."""

    beta: float | None = number(beta, None)
    nu: float | None = number(nu, None)
    xi: float | None = number(xi, None)

    def confinement(self, work: Solution) -> float:
        if sum(value is not None for value in (self.beta, self.nu, self.xi)) != 1:
            raise InputError(_("Give exactly one of beta, nu and xi."), "nu")
        if self.beta:
            return work.fact(beta, self.beta)
        return work.step(confinement, nu=work.step(poisson, xi=self.xi) if self.nu is None else self.nu)


@dataclass(frozen=True, kw_only=True)
class Load:
    p: float = number(p)
    h: float = number(h)


@dataclass(frozen=True, kw_only=True)
class Compression(Confined, Load):
    E: float | None = number(E, None)
    mv: float | None = number(mv, None)
    m0: float | None = number(m0, None)
    e0: float | None = number(e0, None)


def method(given: Compression, work: Solution) -> None:
    if sum(value is not None for value in (given.E, given.mv, given.m0)) != 1 or (given.m0 and not given.e0):
        raise InputError(_("Give the soil in exactly one way: E, or mv, or m0 with e0."), "E")
    if given.E:
        work.step(by_modulus, h=given.h, beta=given.confinement(work), p=given.p, E=given.E)
    else:
        volume = given.mv or work.step(volume_compressibility, m0=given.m0, e0=given.e0)
        work.step(by_compressibility, h=given.h, mv=volume, p=given.p)


EXAMPLE = {"p": 150, "h": 4, "E": 12000, "nu": 0.35}
PROBLEM = Problem("compression", _("One-dimensional compression"), Compression, method, ("beta", "mv", "s"), EXAMPLE)
