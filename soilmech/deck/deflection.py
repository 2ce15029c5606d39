"""Deflection from the curvatures at midspan and over the supports."""

import math
from typing import NamedTuple

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck import elastic
from soilmech.deck.elastic import Elastic, I_red
from soilmech.deck.section import Section
from soilmech.deck.sources import KOT
from soilmech.deck.symbols import Eb, M, deflection_ratio, passed_or_input, size, span

B = Quantity("B", "B", _("bending stiffness under a short load"), "MN*m^2", gt=0, typical=(0.2, 30))
creep = Quantity("creep", "φ_b2", _("factor by which creep increases the permanent curvature"), ge=1, typical=(1, 3))
M_g, M_v = M.but("M_g", "M_g", _("permanent moment")), M.but("M_v", "M_v", _("moment of the short loads"))
curvature = Quantity("curvature", "κ", _("curvature 1/ρ"), "1/m", typical=(0.0005, 0.005))
in_span, at_support = curvature.but("in_span", "κ_m"), curvature.but("at_support", "κ_s")
f = size("f", "f", _("deflection"), 0.1, 5, ge=-1e9)
f_limit = f.but("f_limit", "f_u", _("allowed deflection"))
I = I_red.but("I", "I", _("second moment of the section"))

stiffness = Formula(B, lambda: 0.85 * Eb * I, source=KOT)
bent = Formula(curvature, lambda: creep * M_g / B + M_v / B, source=KOT.at("(4.17)"))
simple = Formula(f, lambda: 5 * in_span * span**2 / 48)
# Both supports have the same curvature; 1/8 − 5/48 = 1/48.
continuous = Formula(f, lambda: (5 * in_span - at_support) * span**2 / 48, source=KOT.at("(Б.1.57)"))
allowed = Formula(f_limit, lambda: span / deflection_ratio)


class Curvature(NamedTuple):
    """A section's curvature in service, and whether it has cracked."""

    value: float
    cracked: bool


def curvature_of(
    section: Section,
    whole: Elastic,
    moments: tuple[float, float],
    first: float,
    work: Solution,
    *,
    creep: float | None = None,
) -> Curvature:
    """The curvature under the permanent and the short moment. Above the moment `first` the section is cracked."""
    permanent, short = moments
    inertia, modulus = whole.inertia, section.face.Eb
    if cracked := permanent + short > first:
        work.remark(_("The stiffness is that of the cracked section, with n = E_s/E_b."))
        work.jump(_("It is taken as soon as the moment passes M_crc, so the deflection jumps there."), "deflection")
        with work.part("service"):
            inertia = elastic.cracked(section, section.pulling[0].steel.Es / modulus, work).inertia
    rigidity = work.step(stiffness, Eb=modulus, I=inertia)
    creep = passed_or_input(creep, "creep", work)
    return Curvature(work.step(bent, creep=creep, M_g=permanent, M_v=short, B=rigidity), cracked)


def relief_of(
    section: Section, whole: Elastic, moments: tuple[float, float], first: float, work: Solution, *, creep: float
) -> Curvature:
    """The curvature at a support that may be counted against the span's: no more than that at which it cracks."""
    permanent, short = moments
    if cracked := permanent + short > first:
        work.remark(_("The support cracks over a short length only, so its relief of the span is counted up to M_crc."))
        share = first / (permanent + short)
        moments = share * permanent, share * short
    return Curvature(curvature_of(section, whole, moments, math.inf, work, creep=creep).value, cracked)


def check(value: float, length: float, work: Solution, *, ratio: float | None = None) -> None:
    """Check a deflection against the span's length over `ratio`."""
    limit = work.step(allowed, l=length, deflection_ratio=passed_or_input(ratio, "deflection_ratio", work))
    work.check("deflection", _("Deflection"), f.of(max(value, 0)), "≤", f_limit.of(limit))
