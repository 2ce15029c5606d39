"""Fatigue, on the cracked elastic section (SP 35.13330.2011, tables 7.8, 7.9 and 7.17)."""

from soilmech.core.formula import Formula
from soilmech.core.interpolation import interpolate
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.deck import elastic
from soilmech.deck.materials import Concrete
from soilmech.deck.section import Section
from soilmech.deck.symbols import M, Rb, Rs, sigma_b, sigma_s, sigma_wet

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

cycle = Formula(rho, lambda: M_min / M_max)
staged_stress = Formula(sigma_s, lambda: sigma_wet + elastic.steel_stress.written)
staged_cycle = Formula(rho.but("rho_s", "ρ_s"), lambda: (sigma_wet + rho * (sigma_s - sigma_wet)) / sigma_s)
concrete_factor = Formula(m_b1, lambda: 0.6 * beta_b * eps_b)
steel_factor = Formula(m_as1, lambda: eps_s * welds)
concrete_limit = Formula(Rb.but("Rbf", "R_bf", _("fatigue strength of the concrete")), lambda: m_b1 * Rb)
steel_limit = Formula(Rs.but("Rsf", "R_sf", _("fatigue strength of the steel")), lambda: m_as1 * Rs)


def _concrete(concrete: Concrete, stress: float, ratio: float, work: Solution) -> None:
    factor = work.step(concrete_factor, beta_b=concrete.beta, eps_b=interpolate(ratio, *_CONCRETE))
    limit = concrete_limit.result.of(work.step(concrete_limit, m_b1=factor, Rb=concrete.Rb))
    work.check("concrete", _("Fatigue of {concrete} concrete", concrete=concrete.name), sigma_b.of(stress), "≤", limit)


def check(section: Section, moments: tuple[float, float], work: Solution, wet: float = 0) -> None:
    """`moments` are the least and the greatest of the cycle, positive when they pull on the tension bars."""
    least, greatest = moments
    if greatest <= 0:
        return
    face, row = section.face, section.tension
    with work.part("fatigue"):
        work.fact(elastic.n.but(written="n′"), face.ratio, _("The ratio of the moduli under repeated load"))
        cracked = elastic.cracked(section, face.ratio, work, repeated=True)
        known = {"M": greatest, "x_cracked": cracked.axis, "I_cracked": cracked.inertia}
        ratio = work.step(cycle, M_min=least, M_max=greatest)
        _concrete(face, work.step(elastic.concrete_stress, **known), ratio, work)
        for part in [part for part in section.between(0, cracked.axis) if part.precast][:1]:
            with work.part("plate"):
                below = {
                    "x_cracked": cracked.axis - part.top,
                    "I_cracked": cracked.inertia * part.concrete.ratio / face.ratio,
                }
                _concrete(part.concrete, work.step(elastic.concrete_stress, **known | below), ratio, work)
        for other in section.pulling:
            if other is not row or other.steel.name not in _STEEL:
                work.note(
                    _("We have no fatigue table for {steel}, so its fatigue is not checked.", steel=other.steel.name)
                )
        if not row or row.steel.name not in _STEEL:
            return
        known |= {"n": face.ratio, "h0": row.depth}
        if wet:
            stress = work.step(staged_stress, sigma_f, sigma_wet=wet, **known)
            ratio = work.step(staged_cycle, sigma_wet=wet, rho=ratio, sigma_s=stress)
        else:
            stress = work.step(elastic.steel_stress, sigma_f, **known)
        if ratio > _CYCLES[-1]:
            work.note(_("Above ρ = 0.35 the table is not confirmed; its last value is held, on the safe side."))
        factor = work.step(
            steel_factor, eps_s=interpolate(ratio, _CYCLES, _STEEL[row.steel.name]), welds=work.given.welds
        )
        limit = steel_limit.result.of(work.step(steel_limit, m_as1=factor, Rs=row.steel.Rs))
        work.check("steel", _("Fatigue of the bars"), sigma_f.of(stress), "≤", limit)
