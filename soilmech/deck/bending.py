"""The strength of a section in bending, with a uniform stress block and yielded steel."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from sympy import Expr, sqrt

from soilmech.core.formula import Formula, Total
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.deck.section import Section
from soilmech.deck.sources import KOT
from soilmech.deck.symbols import Ap, As, As_c, M, Rb, Rp, Rs, Rsc, a, a_c, b, h, h0, size, x, y_i

# Inputs. Weaker steel gives a shallower compression zone, and so a longer lever arm to the checks in service.
STEEL_CLASSES = ("steel", "strands")
_TENSION_STEEL = (*STEEL_CLASSES, "bars", "bars_top", "bars_support", "As", "Rs", "Ap", "Rp")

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
eps_b = Quantity("eps_b", "ε_b", _("shortening of the compressed face"), gt=0, typical=(0.0005, 0.0035))
eps_s = eps_b.but("eps_s", "ε_s", _("stretch of the tension bars"))

effective_depth = Formula(h0, lambda: h - a)
resultant_depth = Formula(h0, lambda: Total(N_i * y_i) / Total(N_i), _("depth of the resultant in the tension steel"))
mean_strength = Formula(
    Rb.but("Rb_mean", meaning=_("mean strength of the concretes")), lambda: Total(Rb_i * S_i) / Total(S_i), source=KOT
)
characteristic = Formula(omega, lambda: 0.85 - 0.008 * Rb, empirical={Rb: "MPa"}, source=KOT.at("(4.32)"))
limit = Formula(
    xi_y, lambda: omega / (1 + Rs / 500 * (1 - omega / 1.1)), empirical={Rs: "MPa"}, source=KOT.at("(4.31)")
)
relative_depth = Formula(xi, lambda: x / h0)
capped_depth = Formula(x.but("x_capped", meaning=_("depth of concrete that can be counted")), lambda: xi_y * h0)
block_depth = Formula(x, lambda: N / (Rb * b), source=KOT.at("(4.2)"))
yielded_depth = Formula(x, lambda: Rs * As / (Rb * b), source=block_depth.source)
deep_block = Formula(x, lambda: t + (N - Total(N_i)) / w, source=KOT.at("(4.5), (4.24)"))
block_moment = Formula(Mu, lambda: Rb * b * x * (h0 - x / 2), source=KOT.at("(4.1)"))
deep_moment = Formula(Mu, lambda: Total(N_i * (h0 - y_i)), source=KOT.at("(4.4), (4.23)"))
relative_moment = Formula(alpha0, lambda: M / (Rb * b * h0**2))
required_area = Formula(As_req, lambda: Rb * b * h0 / Rs * (1 - sqrt(1 - 2 * alpha0)))


class SteelKinds(NamedTuple):
    """Which kinds of steel count in a section."""

    bars: bool
    strands: bool
    compression: bool

    @property
    def pulls(self) -> bool:
        """Whether there is any tension steel."""
        return self.bars or self.strands


def _steel_force(kinds: SteelKinds) -> Formula:
    def write() -> Expr:
        pull = Rs * As if kinds.bars else Rp * Ap
        if kinds.bars and kinds.strands:
            pull += Rp * Ap
        return pull - Rsc * As_c if kinds.compression else pull

    return Formula(N, write, _("the concrete balances the steel"), source=KOT.at("(4.2)"))


def _with_bars(concrete: Formula) -> Formula:
    return Formula(Mu, lambda: concrete.written + Rsc * As_c * (h0 - a_c), source=concrete.source)


steel_force = {
    kinds: _steel_force(kinds) for kinds in map(SteelKinds._make, product((True, False), repeat=3)) if kinds.pulls
}
with_bars = {formula: _with_bars(formula) for formula in (block_moment, deep_moment)}


@dataclass(frozen=True)
class Bending:
    """A section's strength in bending. `deepest` is ξ_y·h_0."""

    h0: float
    x: float  # no deeper than ξ_y·h0
    Mu: float
    compression_counts: bool
    deepest: float

    @property
    def arm(self) -> float:
        """The lever arm h_0 − x/2 of the inner forces."""
        return self.h0 - self.x / 2


class Designed(NamedTuple):
    """A section and its strength in bending, for the drawing. With no tension steel it has none."""

    section: Section
    bending: Bending | None


def _forces(section: Section, depth: float) -> dict[str, list[float]]:
    parts = section.between(0, depth)
    return {"N_i": [part.concrete.Rb * part.area for part in parts], "y": [part.middle for part in parts]}


def _is_plain(section: Section, depth: float) -> bool:
    """Whether the block is one rectangle of one concrete."""
    first, *others = section.bands()
    return len(first) == 1 and (depth <= first.bottom or not others)


def _depth(section: Section, force: float, work: Solution) -> float:
    plain = {"N": force, "Rb": section.face.Rb, "b": section.width_at(0)}
    if _is_plain(section, block_depth(**plain)):
        return work.step(block_depth, **plain)
    reached = [band for band in section.bands() if sum(_forces(section, band.top)["N_i"]) < force]
    last = reached[-1]
    work.remark(_("The compression zone reaches past the top part, into the web or the other concrete."))
    strength = work.fact(w, sum(part.concrete.Rb * part.width for part in last))
    return work.step(deep_block, t=last.top, N=force, N_i=_forces(section, last.top)["N_i"], w=strength)


def _limit(section: Section, depth: float, work: Solution) -> float:
    parts, strength = section.between(0, depth), section.face.Rb
    if len({part.concrete.Rb for part in parts}) > 1:
        moments = [part.area * (depth - part.middle) for part in parts]
        strength = work.step(mean_strength, Rb=[part.concrete.Rb for part in parts], S=moments)
    return work.step(
        limit, omega=work.step(characteristic, Rb=strength), Rs=max(row.steel.Rs for row in section.pulling)
    )


def _tension_steel(section: Section) -> dict[str, float]:
    steel: dict[str, float] = {}
    if section.tension:
        steel |= {"Rs": section.tension.steel.Rs, "As": section.tension.area}
    if section.strands:
        steel |= {"Rp": section.strands.steel.Rs, "Ap": section.strands.area}
    return steel


def _balance(section: Section, with_compression: bool) -> Formula:
    """The formula for the concrete's force that has a term for each kind of steel that counts."""
    return steel_force[SteelKinds(section.tension is not None, section.strands is not None, with_compression)]


def _compression_bars(section: Section, work: Solution) -> dict[str, float]:
    """The stress and the area of the compression bars, or nothing if they do not count.

    They take only what the concrete down to x = 2a′ leaves to them, so M_u has no jump where they begin to count.
    """
    bars = section.compression
    if not bars:
        return {}
    pull = _balance(section, with_compression=False)(**_tension_steel(section))
    left_over = pull - sum(_forces(section, 2 * bars.depth)["N_i"])
    if left_over <= 0:
        work.remark(_("The compression bars are not counted: with x below 2a′ they cannot reach R_sc."))
        return {}
    if left_over >= bars.steel.Rsc * bars.area:
        return {"Rsc": bars.steel.Rsc, "As_c": bars.area}
    work.remark(
        _("At their full strength the compression bars would bring x below 2a′, so they count down to x = 2a′.")
    )
    return {"Rsc": left_over / bars.area, "As_c": bars.area}


def _effective_depth(section: Section, work: Solution) -> float:
    rows = section.pulling
    if len(rows) == 1:
        return work.step(effective_depth, h=section.height, a=section.height - rows[0].depth)
    return work.step(resultant_depth, N_i=[row.steel.Rs * row.area for row in rows], y=[row.depth for row in rows])


def capacity(section: Section, work: Solution) -> Bending:
    """Record M_u, and check that the steel yields before the concrete crushes."""
    depth = _effective_depth(section, work)
    greatest_ratio = _limit(section, depth, work)
    if section.strands and section.tension:
        work.jump(_("The stronger steel sets ξ_y, however little of it there is."), "ductility", "bending")
    bars = _compression_bars(section, work)
    force = work.step(_balance(section, with_compression=bool(bars)), **_tension_steel(section), **bars)
    zone = _depth(section, force, work)
    ratio = work.step(relative_depth, x=zone, h0=depth)
    verdicts = (
        _("The steel yields before the concrete crushes."),
        _("The section is over-reinforced: it would crush with no warning."),
    )
    found, most = xi.of(ratio), xi_y.of(greatest_ratio)
    if not work.check("ductility", _("Compression zone"), found, "≤", most, verdicts, eased_by=_TENSION_STEEL):
        zone = work.step(capped_depth, xi_y=greatest_ratio, h0=depth)
        if section.compression and zone < 2 * section.compression.depth:
            bars = {}

    concrete: Mapping[str, float | list[float]]
    if _is_plain(section, zone):
        formula, concrete = block_moment, {"Rb": section.face.Rb, "b": section.width_at(0), "x": zone}
    else:
        formula, concrete = deep_moment, _forces(section, zone)
    if bars and section.compression:
        moment = work.step(with_bars[formula], h0=depth, a_c=section.compression.depth, **concrete, **bars)
    else:
        moment = work.step(formula, h0=depth, **concrete)
    return Bending(depth, zone, moment, compression_counts=bool(bars), deepest=greatest_ratio * depth)


def check(moment: float, found: Bending, work: Solution) -> None:
    """Check M ≤ M_u."""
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
