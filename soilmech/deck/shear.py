"""Shear in a section of one concrete (DBN V.2.3-14): the least capacity of any section, and of the strut."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from sympy import Max, Min, atan, sin, sqrt

from soilmech.core.formula import Formula, deg
from soilmech.core.inputs import number, words
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_least
from soilmech.core.text import Text, _
from soilmech.deck import bars
from soilmech.deck.bending import STEEL_CLASSES, Bending
from soilmech.deck.materials import Concrete
from soilmech.deck.section import Section
from soilmech.deck.sources import KOT
from soilmech.deck.symbols import Q_II, As, Eb, Es, Q, Rb, Rb_sh, Rbt, Rs, b, h0, size, unconfirmed, x

LEAST_M = 1.3
DOWEL = 100_000.0  # kPa: the code's 1000 kgf/cm², as its worked examples round it
STIRRUP_MODULUS = 206e6  # kPa, of A240

c = size("c", "c", _("projection of the inclined section"), 100, 600)
Rsw = Rs.but("Rsw", "R_sw", _("design strength of stirrups and bent bars"), typical=(160, 290))
Asw = As.but("Asw", "A_sw", _("area of the stirrups' legs in one plane"), typical=(0.5, 3))
Asi = As.but("Asi", "A_si", _("area of the bent bars"), typical=(1, 6))
Aw = As.but("Aw", "A_w", _("area of the horizontal bars that the section crosses"))
Rw = Rs.but("Rw", "R_w", _("strength of horizontal bars as dowels"), typical=(90, 110))
s_w = size("s_w", "s_w", _("spacing of the stirrups"), 75, 250)
slope = Quantity("bent_angle", "α", _("slope of the bent bars"), "deg", gt=0, le=90, typical=(30, 60))
beta = slope.but("beta", "β", _("angle between the section and the horizontal bars"), typical=(30, 90))
phi_w1 = Quantity("phi_w1", "φ_w1", _("factor of the stirrups"), gt=0, typical=(1, 1.3))
phi_b1 = phi_w1.but("phi_b1", "φ_b1", _("factor of the concrete's strength"), typical=(0.7, 0.9))
m = phi_w1.but("m", "m", _("working-condition factor in shear"), typical=(1.3, 2.5))
K = Quantity("K", "K", _("share of the dowel action"), ge=0, typical=(0, 1))
tau = Rbt.but("tau", "τ_q", _("greatest shear stress in service"), typical=(0.8, 2.5))
q_sw = Quantity("q_sw", "q_sw", _("force in the stirrups per unit length"), "kN/m", gt=0, typical=(50, 300))
Q_strut = Q.but("Q_strut", "Q_com", _("shear that crushes the inclined strut"))
Qb = Q.but("Qb", "Q_b", _("shear that the concrete carries"))
Qw = Q.but("Qw", "Q_w", _("shear that the horizontal bars carry"))
Qsw = Q.but("Qsw", "Q_sw", _("shear that the stirrups carry"))
Qsi = Q.but("Qsi", "Q_si", _("shear that the bent bars carry"))
Qu = Q.but("Qu", "Q_u", _("shear that the section carries"))

stirrup_factor = Formula(phi_w1, lambda: Min(1 + 5 * (Es / Eb) * (Asw / (b * s_w)), 1.3), source=KOT.at("(4.7)"))
concrete_factor = Formula(phi_b1, lambda: 1 - 0.01 * Rb, empirical={Rb: "MPa"}, source=KOT.at("(4.8)"))
strut = Formula(Q_strut, lambda: 0.3 * phi_w1 * phi_b1 * Rb * b * h0, source=KOT.at("(4.6)"))
shear_stress = Formula(tau, lambda: Q_II / (b * (h0 - x / 2)))
condition_factor = Formula(m, lambda: Min(Max(1.3 + 0.4 * (Rb_sh / tau - 1), 1.3), 2.5), source=KOT.at("(4.11)"))
steep_concrete = Formula(Qb, lambda: m * Rbt * b * h0, source=KOT.at("(4.10)"))
inclined_concrete = Formula(Qb, lambda: Min(2 * h0 / c, m) * Rbt * b * h0, source=KOT.at("(4.10)"))
section_angle = Formula(beta, lambda: atan(h0 / c))
dowel_share = Formula(K, lambda: Min(Max((beta - 50 * deg) / (40 * deg), 0), 1), source=KOT.at("(4.13)"))
dowels = Formula(Qw, lambda: Rw * Aw * K, source=KOT.at("(4.12)"))
stirrup_force = Formula(q_sw, lambda: Rsw * Asw / s_w)
worst_projection = Formula(
    c, lambda: Min(Max(sqrt(2 * Rbt * b * h0**2 / q_sw), h0), 2 * h0), _("projection of the worst inclined section")
)
stirrup_shear = Formula(Qsw, lambda: q_sw * c)
bent_shear = Formula(Qsi, lambda: Rsw * Asi * sin(slope))
unreinforced = Formula(Qu, lambda: Qb + Qw)
reinforced = Formula(Qu, lambda: Qb + Qsw + Qsi, source=KOT.at("(4.9)"))
with_dowels = Formula(Qu, lambda: reinforced.written + Qw)


@dataclass(frozen=True, kw_only=True)
class Links:
    """The inputs of the shear checks."""

    stirrups: str | None = words(_("stirrups"), None, like="2Ø8@150, 4Ø10@100", adverse="less")
    bent: str | None = words(_("bent bars"), None, like="2Ø12", adverse="less")
    bent_angle: float = number(slope, 45.0, adverse="less")
    Rsw: float = number(Rsw, 168.0, adverse="less")
    c: float | None = number(
        c.but(meaning=_("distance from the support to the load, if it sets the inclined section")), None
    )

    @property
    def spacing(self) -> float | None:
        """The spacing of the stirrups, or None with none."""
        return bars.stirrups(self.stirrups).spacing if self.stirrups else None

    def stirrup_force(self, work: Solution) -> float:
        """q_sw, or 0 with no stirrups."""
        if not self.stirrups:
            return 0.0
        legs = bars.stirrups(self.stirrups)
        return work.step(stirrup_force, Rsw=self.Rsw, Asw=legs.area, s_w=legs.spacing)

    def strut(self, concrete: Concrete, width: float, depth: float, work: Solution, whole: float = 0) -> float:
        """Record the shear that crushes the strut. `whole` is the web's width where this concrete is part of it."""
        factor = 1.0
        if self.stirrups:
            legs = bars.stirrups(self.stirrups)
            factor = work.step(
                stirrup_factor, Es=STIRRUP_MODULUS, Eb=concrete.Eb, Asw=legs.area, b=whole or width, s_w=legs.spacing
            )
        return work.step(
            strut, phi_w1=factor, phi_b1=work.step(concrete_factor, Rb=concrete.Rb), Rb=concrete.Rb, b=width, h0=depth
        )

    def note_defaults(self, work: Solution) -> None:
        """Add a note if the stirrups' strength is our default."""
        if self.stirrups or self.bent:
            unconfirmed(work, "Rsw")


def web(section: Section, depth: float) -> float:
    """The least width of the section above that depth."""
    return min(sum(part.width for part in band) for band in section.bands() if band.top < depth)


@dataclass(frozen=True)
class _Web:
    """A web of one concrete, with the steel that a crack in it crosses."""

    concrete: Concrete
    b: float
    h0: float
    m: float
    dowel_area: float

    @cached_property
    def sizes(self) -> dict[str, float]:
        return {"Rbt": self.concrete.Rbt, "b": self.b, "h0": self.h0}

    def steep(self, work: Solution) -> float:
        work.remark(_("A steep section, where the horizontal bars act as dowels in full; m is taken at its least."))
        concrete = work.step(steep_concrete, m=LEAST_M, **self.sizes)
        return work.step(unreinforced, Qb=concrete, Qw=work.step(dowels, Rw=DOWEL, Aw=self.dowel_area, K=1))

    def inclined(self, reach: float, work: Solution, pull: float = 0, bent: float = 0) -> float:
        """Q_u of the section whose projection is `reach`. `pull` is q_sw, and `bent` is Q_si."""
        concrete = work.step(inclined_concrete, c=reach, m=self.m, **self.sizes)
        share = work.step(dowel_share, beta=work.step(section_angle, h0=self.h0, c=reach))
        in_dowels = work.step(dowels, Rw=DOWEL, Aw=self.dowel_area, K=share)
        if not pull and not bent:
            return work.step(unreinforced, Qb=concrete, Qw=in_dowels)
        links = {"Qsw": work.step(stirrup_shear, q_sw=pull, c=reach) if pull else 0.0, "Qsi": bent}
        if in_dowels:
            return work.step(with_dowels, Qb=concrete, Qw=in_dowels, **links)
        return work.step(reinforced, Qb=concrete, **links)

    def worst_reach(self, longest: float, pull: float, work: Solution) -> float:
        """The projection at which the web carries least. With no stirrups that is the longest."""
        why = _("The projection of the weakest section, which is at most 2·h_0 and ends at the load")
        if not pull:
            return work.fact(c, longest, why)

        def carried(reach: float) -> float:
            return self.inclined(reach, work.scratch(), pull)

        # Q_u has one hollow between the places where the dowels stop acting and where m stops capping Q_b.
        kinks = (self.h0 / math.tan(math.radians(50)), 2 * self.h0 / self.m)
        marks = sorted({longest / 1000, longest, *(kink for kink in kinks if longest / 1000 < kink < longest)})
        reach = min((find_least(carried, start, end) for start, end in pairwise(marks)), key=carried)
        if math.isclose(reach, worst_projection(q_sw=pull, **self.sizes), rel_tol=1e-5):
            return work.step(worst_projection, q_sw=pull, **self.sizes)
        return work.fact(c, reach, why)


def _weakest_inclined(found: _Web, links: Links, longest: float, work: Solution) -> float:
    work.remark(_("The weakest inclined section."))
    pull, bent = links.stirrup_force(work), 0.0
    if links.bent:
        area = bars.across(links.bent, found.b, "bent").area
        bent = work.step(bent_shear, Rsw=links.Rsw, Asi=area, bent_angle=links.bent_angle)
    return found.inclined(found.worst_reach(longest, pull, work), work, pull, bent)


def _condition_factor(material: Concrete, width: float, found: Bending, service_shear: float, work: Solution) -> float:
    """Check the shear stress in service, and return the m that it gives."""
    stress = work.step(shear_stress, Q_II=service_shear, b=width, h0=found.h0, x=found.x)
    work.check("shear_stress", _("Shear stress"), tau.of(stress), "≤", Rb_sh.of(material.Rb_sh), eased_by=STEEL_CLASSES)
    return work.step(condition_factor, Rb_sh=material.Rb_sh, tau=stress) if stress else LEAST_M


def governing(capacities: list[float], work: Solution) -> float:
    """Record Q_u as the least that any section or the strut carries."""
    return work.fact(Qu, min(capacities), _("The least of these capacities governs"))


def check(section: Section, found: Bending, forces: tuple[float, float], links: Links, work: Solution) -> None:
    """Check the strut and each section along which the web may split. `forces` are the design and the service shear."""
    design_shear, service_shear = forces
    material, width, capacities = section.face, web(section, found.h0), []

    def compare(name: str, title: Text, symbol: Quantity, capacity: float) -> None:
        work.check(name, title, Q.of(design_shear), "≤", symbol.of(capacity))
        capacities.append(capacity)

    compare("strut", _("Inclined strut"), Q_strut, links.strut(material, width, found.h0, work))
    if design_shear and not service_shear:
        words = _("The service shear is not given, so the design shear stands in for it, on the safe side.")
        work.jump(words, "shear")
    factor = _condition_factor(material, width, found, service_shear or design_shear, work)
    dowel_area = math.fsum(row.area for row in (section.tension, section.compression) if row)
    the_web, longest = _Web(material, width, found.h0, factor, dowel_area), min(links.c or math.inf, 2 * found.h0)

    # The untagged names go to the section that the worked examples show: steep with no links, inclined with them.
    has_links = links.stirrups or links.bent
    with work.part("steep" if has_links else ""):
        compare("shear", _("Steep section"), Qu, the_web.steep(work))
    with work.part("" if has_links else "inclined"):
        compare("shear", _("Inclined section"), Qu, _weakest_inclined(the_web, links, longest, work))
    if links.spacing:
        work.remark(_("A section between two stirrups, which crosses none."))
        with work.part("between"):
            compare("shear", _("Between the stirrups"), Qu, the_web.inclined(min(links.spacing, longest), work))
    governing(capacities, work)
