"""What the prestress itself does to the strands and to the plate, before any load comes."""

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.deck.cracks import Rbt_ser, e_p
from soilmech.deck.elastic import A_red, Elastic, I_red, y_red
from soilmech.deck.section import Section, SteelRow
from soilmech.deck.symbols import Ap, P, Rb, Rp, sigma_b, sigma_s, y_i

P0 = P.but("P0", "P_0", _("prestressing force at transfer, before the later losses"), gt=0)
sigma_p = sigma_s.but("sigma_p", "σ_p", _("stress in the strands"), typical=(500, 1100))
sigma_bp = sigma_b.but("sigma_bp", "σ_bp", _("stress from the prestress alone, tension positive"))
Rb_mc1 = Rb.but("Rb_mc1", "R_b,mc1", _("compression that the concrete may take at transfer"))
y = y_i.but(written="y", meaning=_("depth of the fibre below the top"))

strand_stress = Formula(sigma_p, lambda: P0 / Ap)
fibre_stress = Formula(sigma_bp, lambda: -P0 / A_red - P0 * e_p * (y - y_red) / I_red)


def check(section: Section, strands: SteelRow, whole: Elastic, at_transfer: float | None, work: Solution) -> None:
    """Check the strands, and both faces of the plate near its ends, where its own weight does not help."""
    force = at_transfer or section.prestress
    stress = work.step(strand_stress, P0=force, Ap=strands.area)
    work.check("strands", _("Stress in the strands"), sigma_p.of(stress), "≤", Rp.of(strands.steel.Rs))

    plate = {"e_p": strands.depth - whole.axis, "A_red": whole.area, "y_red": whole.axis, "I_red": whole.inertia}
    top = work.step(fibre_stress, sigma_bp.at(1), _("At the top of the plate"), P0=force, y=0.0, **plate)
    bottom = work.step(fibre_stress, sigma_bp.at(2), _("At its underside"), P0=force, y=section.height, **plate)
    compression, tension = sigma_b.of(-min(top, bottom)), sigma_b.of(max(top, bottom, 0))
    work.check("transfer", _("Compression at transfer"), compression, "≤", Rb_mc1.of(section.face.Rb_mc1))
    work.check("transfer_tension", _("Tension at transfer"), tension, "≤", Rbt_ser.of(section.face.Rbt_ser))
    if at_transfer is None:
        reason = _("The checks above take the force after losses, which is smaller.[[ Give {name}.]]", name="P0")
        work.cannot_check("losses", _("Prestress before losses"), reason)
