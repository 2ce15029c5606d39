"""Fatigue, on the cracked elastic section (SP 35.13330.2011, tables 7.8, 7.9 and 7.17)."""

from soilmech.core.formula import Formula
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.deck import elastic
from soilmech.deck.elastic import Elastic
from soilmech.deck.materials import Concrete
from soilmech.deck.section import Section, SteelRow
from soilmech.deck.sources import KOT, SP35
from soilmech.deck.symbols import M, Rb, Rs, passed_or_input, sigma_b, sigma_s, sigma_wet

_CONCRETE = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6), (1, 1.05, 1.10, 1.15, 1.20, 1.24)
_CYCLES = (-1, -0.5, -0.2, -0.1, 0, 0.1, 0.2, 0.3, 0.35)
_STEEL = {
    "A240": (0.48, 0.61, 0.72, 0.77, 0.81, 0.85, 0.89, 0.97, 1),
    "A300": (0.40, 0.50, 0.60, 0.63, 0.67, 0.70, 0.74, 0.81, 0.83),
    "A400": (0.32, 0.40, 0.48, 0.51, 0.54, 0.57, 0.59, 0.65, 0.67),
}

rho = Quantity("rho", "ρ", _("ratio of the least stress of the cycle to the greatest"), typical=(-0.5, 0.35))
M_min, M_max = (
    M.but("M_min", "M_min", _("least moment of the cycle")),
    M.but("M_max", "M_max", _("greatest moment of the cycle")),
)
beta_b = Quantity("beta_b", "β_b", _("factor for the gain of strength with age"), gt=0, typical=(1.2, 1.34))
eps_b = beta_b.but("eps_b", "ε_b", _("factor of the cycle, for concrete"), typical=(1, 1.24))
eps_s = beta_b.but("eps_s", "ε_ρs", _("factor of the cycle, for steel"), typical=(0.3, 1))
welds = beta_b.but("welds", "β_ρw", _("factor for welds in the bars; 1 with none"), le=1, typical=(0.4, 1))
m_b1 = beta_b.but("m_b1", "m_b1", _("fatigue factor of the concrete"), typical=(0.7, 1))
m_as1 = eps_s.but("m_as1", "m_as1", _("fatigue factor of the steel"))

sigma_f = sigma_s.but(written="σ_s,max", meaning=_("greatest stress of the cycle in the bars"))
sigma_b1 = sigma_b.but("sigma_b1", "σ_b1", _("compression that the wet stage left at the top of the plate"), ge=0)
sigma_b2 = sigma_b.but("sigma_b2", "σ_b2", _("compression that the cycle adds there"), ge=0)

cycle = Formula(rho, lambda: M_min / M_max)
staged_stress = Formula(sigma_s, lambda: sigma_wet + elastic.steel_stress.written)
staged_cycle = Formula(rho.but("rho_s", "ρ_s"), lambda: (sigma_wet + rho * (sigma_s - sigma_wet)) / sigma_s)
plate_stress = Formula(sigma_b, lambda: sigma_b1 + sigma_b2)
plate_cycle = staged_cycle.using(rho.but("rho_b", "ρ_b"), sigma_wet=sigma_b1, sigma_s=sigma_b)
concrete_factor = Formula(m_b1, lambda: 0.6 * beta_b * eps_b, source=SP35)
steel_factor = Formula(m_as1, lambda: eps_s * welds, source=SP35)
concrete_limit = Formula(
    Rb.but("Rbf", "R_bf", _("fatigue strength of the concrete")), lambda: m_b1 * Rb, source=KOT.at("(4.65)")
)
steel_limit = Formula(
    Rs.but("Rsf", "R_sf", _("fatigue strength of the steel")), lambda: m_as1 * Rs, source=KOT.at("(4.67)")
)


def cycle_factor(ratio: float, steel: str = "A400") -> float:
    """ε_ρs of that class of steel, read from the code's table at that ρ."""
    return interpolate(ratio, _CYCLES, _STEEL[steel])


def _concrete(concrete: Concrete, stress: float, ratio: float, title: Text, work: Solution) -> None:
    factor = work.step(concrete_factor, beta_b=concrete.beta, eps_b=interpolate(ratio, *_CONCRETE))
    limit = concrete_limit.result.of(work.step(concrete_limit, m_b1=factor, Rb=concrete.Rb))
    work.check("concrete", title, sigma_b.of(stress), "≤", limit)


def _plate(section: Section, cracked: Elastic, greatest: float, ratio: float, wet: float, work: Solution) -> None:
    """The top of the precast plate, which keeps its compression `wet` from the wet stage."""
    top = min((part for part in section.parts if part.precast), key=lambda part: part.top)
    added = 0.0
    if cracked.axis > top.top:
        inertia = cracked.inertia * top.concrete.ratio / section.face.ratio
        added = work.step(
            elastic.concrete_stress, sigma_b2, M=greatest, x_cracked=cracked.axis - top.top, I_cracked=inertia
        )
    if not added and not wet:
        return
    stress = work.step(plate_stress, sigma_b1=wet, sigma_b2=added)
    ratio = work.step(plate_cycle, sigma_b1=wet, rho=ratio, sigma_b=stress)
    _concrete(top.concrete, stress, ratio, _("Fatigue of the plate's concrete"), work)


def _bars(row: SteelRow, known: dict[str, float], ratio: float, wet: float, welds: float, work: Solution) -> None:
    """`known` holds the moment and the cracked section."""
    if wet:
        stress = work.step(staged_stress, sigma_f, sigma_wet=wet, h0=row.depth, **known)
        ratio = work.step(staged_cycle, sigma_wet=wet, rho=ratio, sigma_s=stress)
    else:
        stress = work.step(elastic.steel_stress, sigma_f, h0=row.depth, **known)
    if ratio > _CYCLES[-1]:
        work.note(_("Above ρ = 0.35 the table is not confirmed; its last value is held, on the safe side."))
    factor = work.step(steel_factor, eps_s=cycle_factor(ratio, row.steel.name), welds=welds)
    limit = steel_limit.result.of(work.step(steel_limit, m_as1=factor, Rs=row.steel.Rs))
    work.check("steel", _("Fatigue of the bars"), sigma_f.of(stress), "≤", limit)


def check(
    section: Section,
    moments: tuple[float, float],
    work: Solution,
    wet: float = 0,
    wet_concrete: float = 0,
    *,
    welds: float | None = None,
) -> None:
    """Check the concrete and the bars in fatigue.

    `moments` are the least and the greatest of the cycle, positive when they pull on the tension bars.
    `wet` and `wet_concrete` are the stresses that the wet stage left in the bars and at the top of the plate.
    """
    least, greatest = moments
    if greatest <= 0:
        work.remark(_("The cycle does not pull on these bars."))
        return
    face = section.face
    with work.part("fatigue"):
        work.fact(elastic.n.but(written="n′"), face.ratio, _("The ratio of the moduli under repeated load"))
        cracked = elastic.cracked(section, face.ratio, work, repeated=True)
        known = {"M": greatest, "x_cracked": cracked.axis, "I_cracked": cracked.inertia}
        ratio = work.step(cycle, M_min=least, M_max=greatest)
        title = _("Fatigue of {concrete} concrete", concrete=face.name)
        _concrete(face, work.step(elastic.concrete_stress, **known), ratio, title, work)
        if any(part.precast for part in section.parts):
            with work.part("plate"):
                _plate(section, cracked, greatest, ratio, wet_concrete, work)
        for row in section.pulling:
            if row is section.tension and row.steel.name in _STEEL:
                _bars(row, known | {"n": face.ratio}, ratio, wet, passed_or_input(welds, "welds", work), work)
            else:
                name = "steel" if row is section.tension else "strands"
                title = _("Fatigue of {steel}", steel=row.steel.name)
                work.cannot_check(name, title, _("We have no fatigue table for this steel."))
