"""Shear in a section of two concretes. Two schemes each give a safe estimate, so the larger one counts."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Max, Min, sqrt

from soilmech.core.formula import Formula, Total
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck.materials import Concrete
from soilmech.deck.section import Section
from soilmech.deck.shear import Links, Q_strut, Qb, Qsw, Qu, c, governing, q_sw, stirrup_shear, web
from soilmech.deck.sources import KOT
from soilmech.deck.symbols import M, P, Q, Rbt, b, h0, size

bf = size("bf", "b′_f", _("width of the flange"), 600, 1500)
hf = size("hf", "h′_f", _("thickness of the flange"), 50, 200)
phi_f = Quantity("phi_f", "φ_f", _("factor of the compressed flange"), ge=0, typical=(0, 0.5))
phi_n = phi_f.but("phi_n", "φ_n", _("factor of the prestress"))
phi = phi_f.but("phi", "φ_i", _("factor of the flange or of the prestress"))
T = Quantity("T", "T", _("tensile strength of the web per unit depth"), "kN/m", gt=0, typical=(200, 1200))
Mb = M.but("Mb", "M_b", _("moment of the concrete over the inclined crack"), gt=0)
c0 = c.but("c0", "c_0", _("projection of the crack that crosses the stirrups"))
h01 = h0.but("h01", "h_01", _("effective depth of the precast plate"), typical=(25, 120))
_Rbt, _b = Rbt.but(written="R_bt,i"), b.but(written="b_i")

flange_factor = Formula(phi_f, lambda: Min(0.75 * (bf - b) * hf / (b * h0), 0.5), source=KOT.at("(4.54)"))
prestress_factor = Formula(phi_n, lambda: Min(0.1 * P / (Rbt * b * h0), 0.5), source=KOT.at("(4.53)"))
web_strength = Formula(T, lambda: Total((1 + phi) * _Rbt * _b))
moment_with_stirrups = Formula(Mb, lambda: 2 * T * h0**2, source=KOT.at("(4.45)–(4.51)"))
moment_without = Formula(Mb, lambda: 1.5 * T * h0**2, source=KOT)
least_concrete = Formula(Qb, lambda: 0.6 * T * h0, _("least shear that the concrete carries"), source=KOT.at("(4.48)"))
concrete_with_stirrups = Formula(Qb, lambda: Max(Mb / c, least_concrete.written), source=KOT.at("(4.41)"))
concrete_without = Formula(
    Qb, lambda: Min(concrete_with_stirrups.written, 2.5 * T * h0), source=KOT.at("(4.57), (4.58)")
)
least_stirrups = Formula(
    q_sw.but("q_least", "q_sw,min", _("least force in stirrups that count")),
    lambda: 0.6 * T / 2,
    source=KOT.at("(4.55)"),
)
crack_projection = Formula(c0, lambda: Min(Max(sqrt(Mb / q_sw), h0), 2 * h0, c), source=KOT.at("(4.44)"))
crossing_stirrups = stirrup_shear.using(c=c0)
crossing_in_plate = Formula(Qsw, lambda: crossing_stirrups.written * (h01 / h0), source=KOT)
both = Formula(Qu, lambda: Qb + Qsw, source=KOT.at("(4.40)"))


class _Strip(NamedTuple):
    """One concrete of the web, with its width and its factor φ."""

    concrete: Concrete
    width: float
    phi: float = 0.0


Web = list[_Strip]


class _Carried(NamedTuple):
    """What one scheme gives for the strut, the weakest inclined section and a section between two stirrups."""

    strut: float
    inclined: float
    between: float


@dataclass(frozen=True)
class _Scheme:
    """`reach` is the longest projection that fits. `stirrups_depth` is h_01 where the stirrups end in the plate."""

    concretes: Web
    depth: float
    reach: float
    flange_bonus: float = 0.0
    stirrups_depth: float | None = None

    def strength(self, work: Solution, flange_bonus: float = 0.0) -> float:
        return work.step(
            web_strength,
            Rbt=[strip.concrete.Rbt for strip in self.concretes],
            b=[strip.width for strip in self.concretes],
            phi=[strip.phi + flange_bonus for strip in self.concretes],
        )

    def strut(self, links: Links, work: Solution) -> float:
        whole, carried = sum(strip.width for strip in self.concretes), 0.0
        for i, strip in enumerate(self.concretes, 1):
            with work.part(str(i)):
                carried += links.strut(strip.concrete, strip.width, self.depth, work, whole)
        return carried

    def without_stirrups(self, strength: float, reach: float, work: Solution) -> float:
        """Q_b falls with c until it reaches its floor, at c = 2.5·h_0."""
        known = {"T": strength, "h0": self.depth}
        moment = work.step(moment_without, **known)
        reach = work.fact(c, min(reach, 2.5 * self.depth), _("The longest section, and so the weakest"))
        return work.step(concrete_without, Mb=moment, c=reach, **known)

    def with_stirrups(self, strength: float, pull: float, work: Solution) -> float:
        known = {"T": strength, "h0": self.depth}
        moment = work.step(moment_with_stirrups, **known)

        def carried(reach: float, record: Solution) -> float:
            crack = record.step(crack_projection, Mb=moment, q_sw=pull, h0=self.depth, c=reach)
            concrete = record.step(concrete_with_stirrups, Mb=moment, c=reach, **known)
            if self.stirrups_depth:
                steel = record.step(crossing_in_plate, q_sw=pull, c0=crack, h01=self.stirrups_depth, h0=self.depth)
            else:
                steel = record.step(crossing_stirrups, q_sw=pull, c0=crack)
            return record.step(both, Qb=concrete, Qsw=steel)

        # The sum is least at the longest c, where Q_b reaches its floor, or where M_b/c equals the stirrups' part.
        longest = min(self.reach, 2 / 0.6 * self.depth)
        counted_pull = pull * (self.stirrups_depth or self.depth) / self.depth
        balanced = min(math.sqrt(moment / counted_pull), longest)
        reach = min(longest, balanced, key=lambda reach: carried(reach, work.scratch()))
        return carried(work.fact(c, reach, _("The projection of the weakest section")), work)

    def work_out(self, links: Links, work: Solution) -> _Carried:
        strut, strength = self.strut(links, work), self.strength(work, self.flange_bonus)
        pull, inclined = links.stirrup_force(work), None
        if not links.spacing:
            return _Carried(strut, self.without_stirrups(strength, self.reach, work), math.inf)
        if pull >= work.step(least_stirrups, T=strength):
            inclined = self.with_stirrups(strength, pull, work)
        if self.flange_bonus:  # a flange helps only where stirrups tie it to the web
            with work.part("bare"):
                strength = self.strength(work)
        if inclined is None:
            words = _(
                "The stirrups give less than q_sw,min, so the source's rule (4.55) drops them altogether. That least "
                "force grows with the concrete's strength, so a stronger concrete can come out weaker in shear."
            )
            work.jump(words, "shear", is_note=True)
            inclined = self.without_stirrups(strength, self.reach, work)
        work.remark(_("A section between two stirrups, which crosses none."))
        with work.part("between"):
            return _Carried(strut, inclined, self.without_stirrups(strength, min(links.spacing, self.reach), work))


def check(
    section: Section,
    depth: float,
    force: float,
    links: Links,
    work: Solution,
    half_span: float = math.inf,
    stirrups_in_plate: bool = False,
) -> None:
    """Check the weakest inclined section by both schemes. No section reaches past the load or past midspan."""
    plate = [part for part in section.parts if part.precast]
    plate_top, precast = min(part.top for part in plate), plate[0].concrete
    width, plate_depth, reach = web(section, depth), depth - plate_top, min(links.c or math.inf, half_span)
    own_width = min(min(part.width for part in plate), width)
    side_by_side = width - own_width > 1e-9
    work.remark(
        _("Section type 2: the two concretes stand side by side.")
        if side_by_side
        else _("Section type 1: the two concretes lie in layers.")
    )
    if links.bent:
        work.remark(_("Bent bars are not counted in a section of two concretes."))

    work.remark(_("Scheme 1: the depth and the concrete of the precast plate."))
    with work.part("precast"):
        bonus = 0.0
        if section.prestress:
            bonus = work.step(prestress_factor, P=section.prestress, Rbt=precast.Rbt, b=own_width, h0=plate_depth)
        concretes: Web = [_Strip(precast, own_width, bonus)]
        if side_by_side:
            concretes.append(_Strip(section.face, width - own_width))
        first = _Scheme(concretes, plate_depth, reach).work_out(links, work)

    work.remark(_("Scheme 2: the whole depth, and the concrete cast in place."))
    with work.part("whole"):
        bonus = 0.0
        if links.stirrups and not stirrups_in_plate and section.width_at(0) > width + 1e-9:
            flange = min(section.width_at(0), width + 3 * plate_top)
            bonus = work.step(flange_factor, bf=flange, b=width, hf=plate_top, h0=depth)
        whole = _Scheme([_Strip(section.face, width)], depth, reach, bonus, plate_depth if stirrups_in_plate else None)
        second = whole.work_out(links, work)

    work.remark(_("For each check the larger of the two schemes counts."))
    best = _Carried(*map(max, first, second))
    work.check("strut", _("Inclined strut"), Q.of(force), "≤", Q_strut.of(best.strut))
    work.check("shear", _("Inclined section"), Q.of(force), "≤", Qu.of(best.inclined))
    if links.stirrups:
        work.check("shear_between", _("Between the stirrups"), Q.of(force), "≤", Qu.of(best.between))
    governing(list(best), work)
