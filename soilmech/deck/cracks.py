"""Whether a section cracks, and how wide the cracks open."""

from sympy import Max, Min, sqrt

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck import bars, elastic
from soilmech.deck.bending import STEEL_CLASSES, Bending, Mu
from soilmech.deck.elastic import A_red, Elastic, I_red, W_pl, y_red
from soilmech.deck.section import Section
from soilmech.deck.sources import KOT, SP35
from soilmech.deck.symbols import (
    M_II,
    As,
    Es,
    M,
    P,
    Rb,
    Rbt,
    a,
    b,
    d,
    h,
    h0,
    passed_or_input,
    sigma_b,
    sigma_s,
    sigma_wet,
    size,
    x,
)

Rbt_ser = Rbt.but("Rbt_ser", "R_bt,ser", _("strength of the concrete in tension, in service"), typical=(1.4, 2.5))
Rb_ser = Rb.but("Rb_ser", "R_b,ser", _("strength of the concrete in compression, in service"), typical=(15, 43))
M_crc = M.but("M_crc", "M_crc", _("moment at which the section cracks"))
M_rp = M.but("M_rp", "M_rp", _("moment that undoes the prestress at the tension face"))
e_p = size("e_p", "e_p", _("eccentricity of the prestress"), 0, 50, ge=-1e6)
phi = Quantity("phi", "φ", _("factor for the inelastic compressed concrete"), gt=0, typical=(0.7, 1))
h_r = size("h_r", "h_r", _("depth of concrete that works with the bars"), 40, 170)
Ar = Quantity("Ar", "A_r", _("area of that concrete"), "cm^2", gt=0, typical=(200, 1200))
Rr = Quantity("Rr", "R_r", _("radius of reinforcement"), "cm", gt=0, typical=(30, 200))
bundle = Quantity(
    "bundle", "β", _("bond factor: 1 for single bars, 0.85 for pairs, 0.75 for threes"), gt=0, le=1, typical=(0.75, 1)
)
psi = Quantity("psi", "ψ", _("factor of the crack width"), "cm", gt=0, typical=(8, 30))
a_cr = size("a_cr", "a_cr", _("width of the cracks"), 0.05, 0.3, ge=0)
allowed_width = size("crack_limit", "Δ_cr", _("allowed width of the cracks"), 0.1, 0.3)

cracking = Formula(M_crc, lambda: Rbt_ser * W_pl, source=KOT.at("(1.37)"))
prestressed_cracking = Formula(M_crc, lambda: Max(cracking.written + M_rp, 0), source=KOT.at("(1.37)"))
inelasticity = Formula(phi, lambda: Min(1, Max(0.7, 1.6 - sigma_b / Rb_ser)), source=KOT.at("(1.40)"))
decompression = Formula(M_rp, lambda: P * (e_p + phi * I_red / ((h - y_red) * A_red)), source=KOT.at("(1.38), (1.39)"))
opening_moment = Formula(M.but("M_open", "ΔM", _("moment that opens the crack")), lambda: Max(M_II - M_rp, 0))
bar_stress = Formula(sigma_s, lambda: M_II / (As * (h0 - x / 2)), source=KOT)
staged_bar_stress = Formula(sigma_s, lambda: sigma_wet + bar_stress.written)
interaction_depth = Formula(h_r, lambda: Min(a + 6 * d, h - x), source=KOT)
interaction_area = Formula(Ar, lambda: b * h_r, source=KOT)
radius = Formula(Rr, lambda: Ar / (bundle * bars.count * d), source=KOT)
ribbed = Formula(
    psi,
    lambda: 1.5 * sqrt(Rr),
    _("factor of the crack width, ribbed bars"),
    empirical={Rr: "cm", psi: "cm"},
    source=SP35,
)
smooth = Formula(psi, lambda: 0.35 * Rr, _("factor of the crack width, smooth bars"), source=SP35)
width = Formula(a_cr, lambda: sigma_s / Es * psi, source=KOT.at("(4.18)"))


def formation(section: Section, whole: Elastic, work: Solution, locked_in: float | None = None) -> float:
    """Record M_crc. `locked_in` is the moment that undoes the stress which earlier stages left at the tension face."""
    plain = {"Rbt_ser": section.underside.Rbt_ser, "W_pl": elastic.cracking_modulus(section, work)}
    if locked_in is not None:
        return work.step(prestressed_cracking, M_rp=work.fact(M_rp, locked_in), **plain)
    if not section.prestress or not section.strands:
        return work.step(cracking, **plain)
    force, arm = section.prestress, section.strands.depth - whole.axis
    known = {
        "P": force,
        "e_p": arm,
        "I_red": whole.inertia,
        "h": section.height,
        "y_red": whole.axis,
        "A_red": whole.area,
    }
    at_cracking = prestressed_cracking(M_rp=decompression(phi=1, **known), **plain)
    top = force / whole.area + (at_cracking - force * arm) * whole.axis / whole.inertia
    factor = work.step(inelasticity, sigma_b=top, Rb_ser=section.face.Rb_ser)
    return work.step(prestressed_cracking, M_rp=work.step(decompression, phi=factor, **known), **plain)


def opening(section: Section, found: Bending, moment: float, work: Solution, bond: float = 1, wet: float = 0) -> float:
    """Record the crack width a_cr. `wet` is the stress that the wet stage left in the bars."""
    row, height = section.tension, section.height
    assert row and row.bars
    known = {"M_II": moment, "As": sum(steel.area for steel in section.pulling), "h0": found.h0, "x": found.x}
    stress = work.step(staged_bar_stress, sigma_wet=wet, **known) if wet else work.step(bar_stress, **known)
    zone = work.step(interaction_depth, a=height - row.depth, d=row.bars.diameter, h=height, x=found.x)
    parts = section.between(height - zone, height)
    area = work.step(interaction_area, b=sum(part.area for part in parts) / zone, h_r=zone)
    reach = work.step(radius, Ar=area, bundle=bond, n=row.bars.count, d=row.bars.diameter)
    return work.step(
        width, sigma_s=stress, Es=row.steel.Es, psi=work.step(smooth if row.steel.smooth else ribbed, Rr=reach)
    )


def _beyond_prestress(section: Section, moment: float, first: float, work: Solution) -> float:
    """Record the part of the service moment that would open a crack in a prestressed section. `first` is M_crc."""
    words = _(
        "Shrinkage may crack the section sooner. The prestress then keeps the crack shut up to M_rp, and the bars "
        "and the strands together carry the rest of the moment."
    )
    work.remark(words)
    plain = cracking(Rbt_ser=section.underside.Rbt_ser, W_pl=elastic.cracking_modulus(section, work.scratch()))
    return work.step(opening_moment, M_II=moment, M_rp=max(first - plain, 0.0))


def note_brittleness(capacity: float, cracking: float, work: Solution) -> None:
    """Warn of a section whose steel cannot take over what its concrete carried."""
    if capacity < cracking:
        words = _(
            "There is so little steel that {Mu} is below {M_crc}: the section would break as it cracks.",
            Mu=Mu.label(capacity),
            M_crc=M_crc.label(cracking),
        )
        work.note(words)


def check(
    section: Section,
    found: Bending,
    moment: float,
    first: float,
    work: Solution,
    wet: float = 0,
    *,
    bond: float | None = None,
    allowed: float | None = None,
) -> None:
    """Check the width of the cracks at the bars, and that a prestressed section does not crack. `first` is M_crc."""
    note_brittleness(found.Mu, first, work)
    if section.strands:
        work.check("no_cracks", _("Crack formation"), M_II.of(moment), "≤", M_crc.of(first))
        if not section.tension:
            return
        with work.part("bars"):
            moment = _beyond_prestress(section, moment, first, work)
            opened = opening(section, found, moment, work, passed_or_input(bond, "bundle", work), wet)
    else:
        work.remark(
            _("The service moment cracks the section.")
            if moment > first
            else _("The service moment alone does not crack the section; the width is checked in case shrinkage does.")
        )
        opened = opening(section, found, moment, work, passed_or_input(bond, "bundle", work), wet)
    limit = allowed_width.of(passed_or_input(allowed, "crack_limit", work))
    work.check("crack_width", _("Crack width"), a_cr.of(opened), "≤", limit, eased_by=STEEL_CLASSES)
