"""Shear in a section of two concretes. It is worked by two schemes, and the larger capacity governs."""

from sympy import Max, Min, sqrt

from soilmech.core.formula import Formula, Total
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.deck.materials import Concrete
from soilmech.deck.section import Section
from soilmech.deck.shear import Links, Q_strut, Qb, Qsw, Qu, c, q_sw, stirrup_shear, web
from soilmech.deck.symbols import M, P, Q, Rbt, b, h0, size

bf = size("bf", "b′_f", _("width of the flange"), 600, 1500)
hf = size("hf", "h′_f", _("thickness of the flange"), 50, 200)
phi_f = Quantity("phi_f", "φ_f", _("factor of the compressed flange"), ge=0, typical=(0, 0.5))
phi_n = phi_f.but("phi_n", "φ_n", _("factor of the prestress"))
phi = phi_f.but("phi", "φ_i", _("factor of the flange or of the prestress"))
T = Quantity("T", "T", _("tensile strength of the web per unit depth"), "kN/m", gt=0, typical=(200, 1200))
Mb = M.but("Mb", "M_b", _("moment of the concrete over the inclined crack"), gt=0)
c0 = c.but("c0", "c_0", _("projection of the crack that crosses the stirrups"))
_Rbt, _b = Rbt.but(written="R_bt,i"), b.but(written="b_i")

flange_factor = Formula(phi_f, lambda: Min(0.75 * (bf - b) * hf / (b * h0), 0.5))
prestress_factor = Formula(phi_n, lambda: Min(0.1 * P / (Rbt * b * h0), 0.5))
web_strength = Formula(T, lambda: Total((1 + phi) * _Rbt * _b))
moment_with_stirrups = Formula(Mb, lambda: 2 * T * h0**2)
moment_without = Formula(Mb, lambda: 1.5 * T * h0**2)
concrete_with_stirrups = Formula(Qb, lambda: Max(Mb / c, 0.6 * T * h0))
concrete_without = Formula(Qb, lambda: Min(concrete_with_stirrups.written, 2.5 * T * h0))
least_stirrups = Formula(q_sw.but("q_least", "q_sw,min", _("least force in stirrups that count")), lambda: 0.6 * T / 2)
crack_projection = Formula(c0, lambda: Min(Max(sqrt(Mb / q_sw), h0), 2 * h0, c))
crossing_stirrups = stirrup_shear.using(c=c0)
both = Formula(Qu, lambda: Qb + Qsw)

Web = list[tuple[Concrete, float, float]]  # each concrete with its width and its φ


def _scheme(
    parts: Web, depth: float, reach: float, links: Links, work: Solution, flanged: bool = False
) -> tuple[float, float]:
    """What the strut carries, and what the inclined section carries."""
    whole, crushing = sum(width for _concrete, width, _phi in parts), 0.0
    for i, (concrete, width, _phi) in enumerate(parts, 1):
        with work.part(str(i)):
            crushing += links.strut(concrete, width, depth, work, whole)
    columns = zip(*((concrete.Rbt, width, factor) for concrete, width, factor in parts), strict=True)
    values = dict(zip(("Rbt", "b", "phi"), map(list, columns), strict=True))
    strength = {"T": work.step(web_strength, **values), "h0": depth}
    pull = links.stirrup_force(work)
    if pull and pull >= work.step(least_stirrups, T=strength["T"]):
        moment = work.step(moment_with_stirrups, **strength)
        crack = work.step(crack_projection, Mb=moment, q_sw=pull, h0=depth, c=reach)
        concrete_part = work.step(concrete_with_stirrups, Mb=moment, c=reach, **strength)
        return crushing, work.step(both, Qb=concrete_part, Qsw=work.step(crossing_stirrups, q_sw=pull, c0=crack))
    if pull:
        work.remark(_("The stirrups are too few to count."))
        if flanged:  # a flange helps only where stirrups tie it to the web
            with work.part("bare"):
                strength["T"] = work.step(web_strength, **values | {"phi": [0.0]})
    return crushing, work.step(concrete_without, Mb=work.step(moment_without, **strength), c=reach, **strength)


def check(section: Section, depth: float, force: float, links: Links, work: Solution) -> None:
    plate = [part for part in section.parts if part.precast]
    top, width, precast = min(part.top for part in plate), web(section, depth), plate[0].concrete
    own_width = min(min(part.width for part in plate), width)
    side_by_side = width - own_width > 1e-9
    work.remark(
        _("Section type 2: the two concretes stand side by side.")
        if side_by_side
        else _("Section type 1: the two concretes lie in layers.")
    )
    reach = work.fact(
        c, links.c or 2 * depth, None if links.c else _("With no c given, the inclined section is taken at 2·h_0")
    )

    work.remark(_("Scheme 1: the depth and the concrete of the precast plate."))
    with work.part("precast"):
        bonus = 0.0
        if section.prestress:
            bonus = work.step(prestress_factor, P=section.prestress, Rbt=precast.Rbt, b=own_width, h0=depth - top)
        parts: Web = [(precast, own_width, bonus), *[(section.face, width - own_width, 0.0)] * side_by_side]
        first = _scheme(parts, depth - top, reach, links, work)

    work.remark(_("Scheme 2: the whole depth, and the concrete cast in place."))
    with work.part("whole"):
        bonus = 0.0
        if links.stirrups and section.width_at(0) > width + 1e-9:
            bonus = work.step(flange_factor, bf=section.width_at(0), b=width, hf=top, h0=depth)
        second = _scheme([(section.face, width, bonus)], depth, reach, links, work, flanged=bool(bonus))
    work.check("strut", _("Inclined strut"), Q.of(force), "≤", Q_strut.of(max(first[0], second[0])))
    carried = work.fact(Qu, max(first[1], second[1]), _("The larger of the two schemes"))
    work.check("shear", _("Inclined section"), Q.of(force), "≤", Qu.of(carried))
