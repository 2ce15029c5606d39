"""Shear in a section of one concrete (DBN V.2.3-14)."""

import math
from dataclasses import dataclass

from sympy import Max, Min, atan, sin, sqrt

from soilmech.core.formula import Formula, deg
from soilmech.core.inputs import number, words
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.deck import bars
from soilmech.deck.bending import Bending
from soilmech.deck.materials import Concrete
from soilmech.deck.section import Section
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

stirrup_factor = Formula(phi_w1, lambda: Min(1 + 5 * (Es / Eb) * (Asw / (b * s_w)), 1.3))
concrete_factor = Formula(phi_b1, lambda: 1 - 0.01 * Rb, empirical={Rb: "MPa"})
strut = Formula(Q_strut, lambda: 0.3 * phi_w1 * phi_b1 * Rb * b * h0)
shear_stress = Formula(tau, lambda: Q_II / (b * (h0 - x / 2)))
condition_factor = Formula(m, lambda: Min(Max(1.3 + 0.4 * (Rb_sh / tau - 1), 1.3), 2.5))
steep_concrete = Formula(Qb, lambda: m * Rbt * b * h0)
inclined_concrete = Formula(Qb, lambda: Min(2 * h0 / c, m) * Rbt * b * h0)
section_angle = Formula(beta, lambda: atan(h0 / c))
dowel_share = Formula(K, lambda: Min(Max((beta - 50 * deg) / (40 * deg), 0), 1))
dowels = Formula(Qw, lambda: Rw * Aw * K)
stirrup_force = Formula(q_sw, lambda: Rsw * Asw / s_w)
worst_projection = Formula(
    c, lambda: Min(Max(sqrt(2 * Rbt * b * h0**2 / q_sw), h0), 2 * h0), _("projection of the worst inclined section")
)
stirrup_shear = Formula(Qsw, lambda: q_sw * c)
bent_shear = Formula(Qsi, lambda: Rsw * Asi * sin(slope))
unreinforced = Formula(Qu, lambda: Qb + Qw)
reinforced = Formula(Qu, lambda: Qb + Qsw + Qsi)


@dataclass(frozen=True, kw_only=True)
class Links:
    """The inputs of the shear checks."""

    stirrups: str | None = words(_("stirrups"), None, like="2Ø8@150")
    bent: str | None = words(_("bent bars"), None, like="2Ø12")
    bent_angle: float = number(slope, 45.0)
    Rsw: float = number(Rsw, 168.0)
    c: float | None = number(
        c.but(meaning=_("distance from the support to the load, if it sets the inclined section")), None
    )

    def stirrup_force(self, work: Solution) -> float:
        """q_sw, or 0 with no stirrups."""
        if not self.stirrups:
            return 0.0
        legs = bars.stirrups(self.stirrups)
        return work.step(stirrup_force, Rsw=self.Rsw, Asw=legs.area, s_w=legs.spacing)

    def strut(self, concrete: Concrete, width: float, depth: float, work: Solution, whole: float = 0) -> float:
        """`whole` is the web's width where this concrete is only part of it."""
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
        if self.stirrups or self.bent:
            unconfirmed(work, "Rsw")


def web(section: Section, depth: float) -> float:
    return min(sum(part.width for part in band) for band in section.bands() if band[0].top < depth)


def _with_links(links: Links, concrete: dict[str, float], factor: float, work: Solution) -> float:
    depth, pull = concrete["h0"], links.stirrup_force(work)
    worst = work.step(worst_projection, q_sw=pull, **concrete) if pull else 2 * depth
    # Where m caps the concrete's part, the shortest section crosses fewer stirrups for the same Q_b.
    options = [links.c] if links.c else [worst, depth]
    reach = min(
        (min(x, 2 * depth) for x in options), key=lambda x: inclined_concrete(c=x, m=factor, **concrete) + pull * x
    )
    parts = {"Qb": work.step(inclined_concrete, c=reach, m=factor, **concrete), "Qsw": 0.0, "Qsi": 0.0}
    if pull:
        parts["Qsw"] = work.step(stirrup_shear, q_sw=pull, c=reach)
    if links.bent:
        area = bars.across(links.bent, concrete["b"], "bent").area
        parts["Qsi"] = work.step(bent_shear, Rsw=links.Rsw, Asi=area, bent_angle=links.bent_angle)
    return work.step(reinforced, **parts)


def check(section: Section, found: Bending, forces: tuple[float, float], links: Links, work: Solution) -> None:
    """`forces` are the design and the service shear."""
    material, force = section.face, Q.of(forces[0])
    concrete = {"Rbt": material.Rbt, "b": web(section, found.h0), "h0": found.h0}
    work.check(
        "strut", _("Inclined strut"), force, "≤", Q_strut.of(links.strut(material, concrete["b"], found.h0, work))
    )
    factor = LEAST_M
    if forces[1]:
        stress = work.step(shear_stress, Q_II=forces[1], b=concrete["b"], h0=found.h0, x=found.x)
        work.check("shear_stress", _("Shear stress"), tau.of(stress), "≤", Rb_sh.of(material.Rb_sh))
        factor = work.step(condition_factor, Rb_sh=material.Rb_sh, tau=stress)
    if links.stirrups or links.bent:
        work.check("shear", _("Inclined section"), force, "≤", Qu.of(_with_links(links, concrete, factor, work)))
        return
    crossed = {"Rw": DOWEL, "Aw": math.fsum(row.area for row in section.rows if row is not section.strands)}
    work.remark(_("A steep section, where the horizontal bars act as dowels in full; m is taken at its least."))
    parts = {"Qb": work.step(steep_concrete, m=LEAST_M, **concrete), "Qw": work.step(dowels, K=1, **crossed)}
    work.check("shear", _("Steep section"), force, "≤", Qu.of(work.step(unreinforced, **parts)))
    work.remark(_("An inclined section: at 45° unless c is given."))
    with work.part("inclined"):
        reach = min(links.c or found.h0, 2 * found.h0)
        share = work.step(dowel_share, beta=work.step(section_angle, h0=found.h0, c=reach))
        parts = {
            "Qb": work.step(inclined_concrete, c=reach, m=factor, **concrete),
            "Qw": work.step(dowels, K=share, **crossed),
        }
        work.check("shear", _("Inclined section"), force, "≤", Qu.of(work.step(unreinforced, **parts)))
