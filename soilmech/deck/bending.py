"""The strength of a section in bending, with a uniform stress block and yielded steel."""

import math
from dataclasses import dataclass
from typing import Any

from sympy import sqrt

from soilmech.core.formula import Formula, Total
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.deck.section import Section
from soilmech.deck.symbols import Ap, As, As_c, M, Rb, Rp, Rs, Rsc, a, a_c, b, h, h0, size, x, y_i

N = Quantity("N", "N_b", _("force in the compressed concrete"), "kN", ge=0, typical=(100, 1200))
N_i = N.but("N_i", "N_i", _("force in a part"), typical=(20, 100))
w = Quantity("w", "w", _("ΣR_b·b where the compression zone ends"), "kN/m", gt=0, typical=(2000, 20000))
t = size("t", "t", _("depth of the parts that are wholly compressed"), 30, 100)
omega = Quantity("omega", "ω", _("characteristic of the compression zone"), gt=0, typical=(0.6, 0.77))
xi = Quantity("xi", "ξ", _("relative depth of the compression zone"), ge=0, typical=(0.05, 0.6))
xi_y = xi.but("xi_y", "ξ_y", _("greatest relative depth at which the steel yields"), typical=(0.45, 0.65))
alpha0 = Quantity("alpha0", "α_0", _("relative moment"), ge=0, le=0.5, typical=(0.03, 0.4))
Mu = M.but("Mu", "M_u", _("moment that the section carries"))
As_req = As.but("As_req", "A_s,req", _("area of tension bars that the moment needs"))
S_i = Quantity("S", "S_i", _("first moment of a part about the tension steel"), "m^3", gt=0, typical=(0.001, 0.02))
Rb_i = Rb.but(written="R_b,i")

effective_depth = Formula(h0, lambda: h - a)
resultant_depth = Formula(h0, lambda: Total(N_i * y_i) / Total(N_i), _("depth of the resultant in the tension steel"))
mean_strength = Formula(
    Rb.but("Rb_mean", meaning=_("mean strength of the concretes")), lambda: Total(Rb_i * S_i) / Total(S_i)
)
characteristic = Formula(omega, lambda: 0.85 - 0.008 * Rb, empirical={Rb: "MPa"})
limit = Formula(xi_y, lambda: omega / (1 + Rs / 500 * (1 - omega / 1.1)), empirical={Rs: "MPa"})
relative_depth = Formula(xi, lambda: x / h0)
capped_depth = Formula(x.but("x_capped", meaning=_("depth of concrete that can be counted")), lambda: xi_y * h0)
block_depth = Formula(x, lambda: N / (Rb * b))
deep_block = Formula(x, lambda: t + (N - Total(N_i)) / w)
block_moment = Formula(Mu, lambda: Rb * b * x * (h0 - x / 2))
deep_moment = Formula(Mu, lambda: Total(N_i * (h0 - y_i)))
relative_moment = Formula(alpha0, lambda: M / (Rb * b * h0**2))
required_area = Formula(As_req, lambda: Rb * b * h0 / Rs * (1 - sqrt(1 - 2 * alpha0)))


def _steel_force(bars: bool, strands: bool, compressed: bool) -> Formula:
    def write() -> Any:
        pull = Rs * As + Rp * Ap if bars and strands else Rs * As if bars else Rp * Ap
        return pull - Rsc * As_c if compressed else pull

    return Formula(N, write, _("the concrete balances the steel"))


def _with_bars(concrete: Formula) -> Formula:
    return Formula(Mu, lambda: concrete.written + Rsc * As_c * (h0 - a_c))


# By which of the tension bars, the strands and the compression bars count.
steel_force = {
    (i, j, k): _steel_force(i, j, k) for i, j in ((True, False), (False, True), (True, True)) for k in (False, True)
}
with_bars = {formula: _with_bars(formula) for formula in (block_moment, deep_moment)}


@dataclass(frozen=True)
class Bending:
    h0: float
    x: float  # no deeper than ξ_y·h0
    Mu: float
    compression_counts: bool
    deepest: float

    @property
    def arm(self) -> float:
        return self.h0 - self.x / 2


def _forces(section: Section, depth: float) -> dict[str, list[float]]:
    parts = section.between(0, depth)
    return {"N_i": [part.concrete.Rb * part.area for part in parts], "y": [part.middle for part in parts]}


def _is_plain(section: Section, depth: float) -> bool:
    """Whether the block is one rectangle of one concrete."""
    first, *others = section.bands()
    return len(first) == 1 and (depth <= first[0].bottom or not others)


def _depth(section: Section, force: float, work: Solution) -> float:
    first = section.bands()[0][0]
    plain = {"N": force, "Rb": first.concrete.Rb, "b": first.width}
    if _is_plain(section, block_depth(**plain)):
        return work.step(block_depth, **plain)
    band = [band for band in section.bands() if sum(_forces(section, band[0].top)["N_i"]) < force][-1]
    work.remark(_("The compression zone reaches past the top part, into the web or the other concrete."))
    strength = work.fact(w, sum(part.concrete.Rb * part.width for part in band))
    return work.step(deep_block, t=band[0].top, N=force, N_i=_forces(section, band[0].top)["N_i"], w=strength)


def _limit(section: Section, depth: float, work: Solution) -> float:
    parts, strength = section.between(0, depth), section.face.Rb
    if len({part.concrete.Rb for part in parts}) > 1:
        moments = [part.area * (depth - part.middle) for part in parts]
        strength = work.step(mean_strength, Rb=[part.concrete.Rb for part in parts], S=moments)
    return work.step(
        limit, omega=work.step(characteristic, Rb=strength), Rs=max(row.steel.Rs for row in section.pulling)
    )


def capacity(section: Section, work: Solution) -> Bending:
    rows, pressed = section.pulling, section.compression
    if len(rows) == 1:
        depth = work.step(effective_depth, h=section.height, a=section.height - rows[0].depth)
    else:
        depth = work.step(resultant_depth, N_i=[row.steel.Rs * row.area for row in rows], y=[row.depth for row in rows])
    ratio = _limit(section, depth, work)
    steel: dict[str, float] = {}
    for row, strength, area in ((section.tension, "Rs", "As"), (section.strands, "Rp", "Ap")):
        steel |= {strength: row.steel.Rs, area: row.area} if row else {}
    kinds, bars = (bool(section.tension), bool(section.strands)), {}
    if pressed:
        pull, push = steel_force[*kinds, False](**steel), pressed.steel.Rsc * pressed.area
        left = pull - sum(_forces(section, 2 * pressed.depth)["N_i"])  # what the bars may take with x = 2a′
        if left >= push:
            bars = {"Rsc": pressed.steel.Rsc, "As_c": pressed.area}
        elif 2 * pressed.depth < ratio * depth < _depth(section, pull, work.scratch()):
            work.remark(
                _("Without its compression bars the section is over-reinforced, so they count down to x = 2a′.")
            )
            bars = {"Rsc": left / pressed.area, "As_c": pressed.area}
        else:
            work.remark(_("The compression bars are not counted: with x below 2a′ they cannot reach R_sc."))
    zone = _depth(section, work.step(steel_force[*kinds, bool(bars)], **steel, **bars), work)
    relative = xi.of(work.step(relative_depth, x=zone, h0=depth))
    verdicts = (
        _("The steel yields before the concrete crushes."),
        _("The section is over-reinforced: it would crush with no warning."),
    )
    if not work.check("ductility", _("Compression zone"), relative, "≤", xi_y.of(ratio), verdicts):
        zone = work.step(capped_depth, xi_y=ratio, h0=depth)
        bars = bars if pressed and zone >= 2 * pressed.depth else {}
    values: dict[str, Any] = _forces(section, zone)
    formula = block_moment if _is_plain(section, zone) else deep_moment
    if formula is block_moment:
        values = {"Rb": section.face.Rb, "b": section.width_at(0), "x": zone}
    if bars and pressed:
        formula, values = with_bars[formula], values | bars | {"a_c": pressed.depth}
    return Bending(depth, zone, work.step(formula, h0=depth, **values), bool(bars), ratio * depth)


def check(moment: float, found: Bending, work: Solution) -> None:
    work.check("bending", _("Bending"), M.of(moment), "≤", Mu.of(found.Mu))


def required(section: Section, moment: float, depth: float, strength: float, work: Solution) -> float | None:
    """The area of tension bars at that depth and strength, with no compression bars."""

    def shortfall(zone: float) -> float:
        return moment - (deep_moment(h0=depth, **_forces(section, zone)) if zone > 1e-11 else 0)

    deepest = depth * limit(omega=characteristic(Rb=section.face.Rb), Rs=strength)
    if shortfall(deepest) > 0:
        why = _("Tension bars alone cannot carry this moment; deepen the section or add compression bars")
        return work.fact(As_req, None, why)
    zone = find_root(shortfall, 0, deepest) if moment else 0
    if not _is_plain(section, zone):
        return work.fact(As_req, math.fsum(_forces(section, zone)["N_i"]) / strength)
    sizes = {"Rb": section.face.Rb, "b": section.width_at(0), "h0": depth}
    return work.step(required_area, Rs=strength, alpha0=work.step(relative_moment, M=moment, **sizes), **sizes)
