"""One-dimensional compression of a layer under a wide load."""

from dataclasses import dataclass

from soilmech.core.errors import InputError
from soilmech.core.inputs import number
from soilmech.core.problem import Problem, Solution, VariantRules
from soilmech.core.text import _
from soilmech.soil.compression import (
    Confined,
    by_compressibility,
    by_modulus,
    volume_compressibility,
)
from soilmech.soil.deformation_symbols import e0, m0, mv, p
from soilmech.soil.symbols import E, h


@dataclass(frozen=True, kw_only=True)
class Load:
    """A wide load on a layer."""

    p: float = number(p)
    h: float = number(h)


@dataclass(frozen=True, kw_only=True)
class Compression(Confined, Load):
    """The load, and the soil by E, by m_v, or by m_0 with e_0."""

    E: float | None = number(E, None)
    mv: float | None = number(mv, None)
    m0: float | None = number(m0, None)
    e0: float | None = number(e0, None)


def method(given: Compression, work: Solution) -> None:
    """Find the settlement from whichever measure of the soil is given."""
    if [given.E, given.mv, given.m0].count(None) != 2 or (given.m0 and not given.e0):
        raise InputError(_("Give the soil in exactly one way: E, or mv, or m0 with e0."), "E")
    if given.E:
        work.step(by_modulus, h=given.h, beta=given.confinement(work), p=given.p, E=given.E)
    else:
        volume = given.mv or work.step(volume_compressibility, m0=given.m0, e0=given.e0)
        work.step(by_compressibility, h=given.h, mv=volume, p=given.p)


EXAMPLE = {"p": 150, "h": 4, "E": 12000, "nu": 0.35}
# The ends of the typical ranges, taken together, give most of a metre, which no linear theory describes.
_RULES = VariantRules(accept=lambda solution: 5 <= solution["s"] <= 200)
PROBLEM = Problem(
    "compression",
    _("One-dimensional compression"),
    Compression,
    method,
    ("beta", "mv", "s"),
    EXAMPLE,
    variant_rules=_RULES,
)
