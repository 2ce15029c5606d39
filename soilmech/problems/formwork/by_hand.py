"""A flat plate's checks in the short forms that suit hand work: its bars are left out until it cracks."""

from sympy import sqrt

from soilmech.core.formula import Formula, Step
from soilmech.core.text import _
from soilmech.deck import cracks, deflection, shear
from soilmech.deck.precast import g, h_plate
from soilmech.deck.symbols import M_II, Rbt, b, h0, span

cracking = Formula(cracks.M_crc, lambda: 7 * cracks.Rbt_ser * b * h_plate**2 / 24)
inertia = Formula(deflection.I, lambda: b * h_plate**3 / 12)
curvature = Formula(deflection.in_span, lambda: M_II / deflection.B, _("curvature at midspan"))
longest_span = Formula(span, lambda: sqrt(8 * M_II / (g * b)))
concrete_shear = Formula(shear.Qb, lambda: 2 * Rbt * b * h0**2 / shear.c, source=shear.inclined_concrete.source)


def sag(moment: float, modulus: float, second_moment: float, length: float) -> list[Step]:
    """The steps to the stiffness, the curvature and the deflection of a simple span under a spread load."""
    stiffness = deflection.stiffness.step(Eb=modulus, I=second_moment)
    bent = curvature.step(M_II=moment, B=stiffness.value)
    return [stiffness, bent, deflection.simple.step(in_span=bent.value, l=length)]
