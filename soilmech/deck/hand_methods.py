"""Hand methods beside the beam: the simple span with coefficients, the cantilever, the haunch and arching."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from sympy import sqrt

from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck.deflection import f
from soilmech.deck.materials import Concrete
from soilmech.deck.precast import g
from soilmech.deck.sources import KOT
from soilmech.deck.symbols import Eb, Rb, h, size, span, x
from soilmech.deck.traffic import b1, factor, q, wheel

POISSON = 0.2

nu = Quantity("nu", "ν", _("Poisson's ratio"), ge=0, lt=0.5, typical=(0.1, 0.35))
D = Quantity("D", "D", _("bending stiffness of the plate"), "kN*m", gt=0, typical=(5000, 60000))
G = Eb.but("G", "G", _("shear modulus"), typical=(10000, 16000))
It = Quantity("It", "I_t", _("torsion constant of a girder"), "m^4", gt=0, typical=(0.002, 0.03))
n1 = Quantity("n1", "n_1", _("stiffness of the slab against that of the girder in torsion"), gt=0, typical=(5, 200))
k_span = factor.but("k_span", "k_m", _("continuity coefficient for the span"), le=1, typical=(0.5, 0.7))
k_support = k_span.but("k_support", "k_s", _("continuity coefficient for the support"), typical=(0.5, 0.8))
M0 = Quantity("M0", "M_0", _("design moment of a simple span"), "kN*m/m", typical=(10, 80))
M_edge = M0.but("M_cantilever", "M_c", _("moment at the root of the overhang, with a wheel on its edge"))
Q0 = Quantity("Q0", "Q_0", _("design shear of a simple span"), "kN/m", typical=(50, 300))
P = Q0.but("P", "P", _("factored force of a wheel on one metre of slab"), ge=0, typical=(50, 200))
ordinate = Quantity("y", "y_i", _("ordinate of the influence line under a wheel"), ge=0, le=1, typical=(0.1, 0.9))
n = Quantity("n", "n", _("number of wheels on the span"), ge=1, typical=(2, 4))
s = span.but("s", "s", _("distance from the resultant to the nearest wheel"), ge=0, typical=(0, 0.6))
c = span.but("c", "c", _("sum of the distances from that wheel to those behind it"), ge=0, typical=(0, 1.1))
overhang = span.but("overhang", "a", _("length of the overhang"), ge=0, le=20, typical=(0, 1.6))
haunch = size("haunch", "h_h", _("depth of the haunch"), 40, 150)
eps = Quantity("strain", "ε", _("crushing strain of the concrete"), gt=0, lt=0.02, typical=(0.0015, 0.0035))
Delta = size("Delta", "Δ", _("crushing at each end of a half of the slab"), 0.5, 3)
x_arch = x.but("x_arch", gt=0, typical=(60, 120))
f_arch = f.but("f_arch", meaning=_("sag of the arch"), typical=(5, 30))
H = Quantity("H", "H", _("thrust on one metre of slab"), "kN/m", typical=(500, 3000))

plate_stiffness = Formula(D, lambda: Eb * h**3 / (12 * (1 - nu**2)), source=KOT.at("(2.76)"))
shear_modulus = Formula(G, lambda: Eb / (2 * (1 + nu)))
stiffness_ratio = Formula(
    n1,
    lambda: 0.001 * D * span**3 / (G * It),
    empirical={D: "kN*cm", span: "cm", G: "kN/cm^2", It: "cm^4"},
    source=KOT.at("(2.75)"),
)
one_wheel = Formula(M0, lambda: g * span**2 / 8 + q * b1 * (2 * span - b1) / 8, source=KOT.at("(2.73)"))
simple_shear = Formula(Q0, lambda: g * span / 2 + Total(P * ordinate), source=KOT.at("(2.74)"))
# The source gives it for n = 3.
kalmykov = Formula(
    M0.but("M_Kalmykov", "M_K", _("moment of several wheels on a simple span, after Kalmykov")),
    lambda: P / (4 * span) * (n * (span - s) ** 2 - 4 * c * span) - P * b1 / 8,
    source=KOT.at("(2.77)"),
)
in_span = Formula(M0.but("M_simple_span", "M_m", _("moment in the span by the simplified method")), lambda: k_span * M0)
at_support = Formula(
    M0.but("M_simple_support", "M_s", _("moment at the support by the simplified method")), lambda: -k_support * M0
)
cantilever_moment = Formula(M_edge, lambda: -0.509 * wheel, source=KOT.at("(2.79)"))
tapered_moment = Formula(
    M_edge.but("M_tapered", "M_t", _("the same if it tapers from 150 to 100 mm")),
    lambda: -0.5775 * wheel,
    source=KOT.at("(2.79)"),
)
cantilever_deflection = Formula(
    f.but("f_cantilever", meaning=_("deflection of its edge")),
    lambda: 0.167 * wheel * overhang**2 / D,
    source=KOT.at("(2.79)"),
)
haunch_length = Formula(
    span.but("l_haunch", "l_h", _("length of the haunch")),
    lambda: (0.05 + 0.35 * (haunch / h)) * span,
    source=KOT.at("(2.82)"),
)
shortening = Formula(Delta, lambda: eps * span / 2, source=KOT.at("§2.8"))
contact_depth = Formula(x_arch, lambda: (h + sqrt(h**2 - 2 * Delta * span)) / 4)
sag = Formula(f_arch, lambda: Delta * span / (2 * x_arch), source=KOT.at("§2.8"))
thrust = Formula(H, lambda: x_arch * Rb, source=KOT.at("(2.80)"))
arch_moment = Formula(
    M0.but("M_arch", "M_a", _("simple-span moment that the arch carries with no bars")),
    lambda: H * (h - x_arch - f_arch),
    source=KOT.at("§2.8"),
)


@dataclass(frozen=True, kw_only=True)
class Estimates:
    """The inputs of the hand methods."""

    It: float | None = number(It, None)
    k_span: float = number(k_span, 0.5)
    k_support: float = number(k_support, 0.8)
    haunch: float | None = number(haunch, None)
    strain: float = number(eps, 0.002)


def shear_terms(tracks: Sequence[float], pressure: float, width: float, length: float) -> dict[str, list[float]]:
    """The forces and ordinates of (2.74), with the edge of the first wheel at the support."""
    on_span = [(start, min(start + width, length)) for start in tracks if start < length]
    return {
        "P": [pressure * (end - start) for start, end in on_span],
        "y": [1 - (start + end) / 2 / length for start, end in on_span],
    }


def kalmykov_terms(tracks: Sequence[float], width: float, length: float) -> list[dict[str, float]]:
    """n, s and c of (2.77), for each run of neighbouring wheels that stands wholly on the span at its worst."""
    found = []
    for first, last in combinations(range(len(tracks)), 2):
        run = tracks[first : last + 1]
        resultant = sum(run) / len(run)
        # Midspan halves the distance from the resultant to a wheel. The wheel after it gives the mirror image.
        nearest = max(track for track in run if track <= resultant + 1e-9)
        shift = (length - resultant - nearest) / 2
        on_span = width / 2 <= run[0] + shift and run[-1] + shift <= length - width / 2
        apart = all(abs(track - nearest) >= width / 2 for track in run if track != nearest)
        if on_span and apart:
            behind = sum(nearest - track for track in run if track < nearest)
            found.append({"n": len(run), "s": max(resultant - nearest, 0), "c": behind})
    return found


def simplified(
    given: Estimates, moment: float, length: float, stiffness: float, concrete: Concrete, work: Solution
) -> None:
    """The simple span's moment times the continuity coefficients (2.73), (2.75)."""
    if given.It:
        work.step(
            stiffness_ratio, D=stiffness, l=length, G=work.step(shear_modulus, Eb=concrete.Eb, nu=POISSON), It=given.It
        )
        work.remark(
            _("Look up {names} for this n_1; we could not confirm the table, nor its units.", names="k_span, k_support")
        )
    work.step(in_span, k_span=given.k_span, M0=moment)
    work.step(at_support, k_support=given.k_support, M0=moment)


def cantilever(force: float, length: float, stiffness: float, work: Solution) -> None:
    """Record the moment and the deflection of the overhang as an elastic plate."""
    work.remark(_("A long plate under one service wheel taken as a point; the constants are for ν = 0.3."))
    work.step(cantilever_moment, wheel=force)
    work.step(tapered_moment, wheel=force)
    work.step(cantilever_deflection, wheel=force, overhang=length, D=stiffness)


def arching(given: Estimates, length: float, depth: float, concrete: Concrete, work: Solution) -> None:
    """The moment that a slab carries by thrust alone (2.80), (2.81)."""
    work.remark(_("If the girders cannot move apart, the cracked slab jams between them as a flat arch."))
    shorter = work.step(shortening, strain=given.strain, l=length)
    if depth**2 > 2 * shorter * length:
        contact = work.step(contact_depth, h=depth, Delta=shorter, l=length)
        drop = work.step(sag, Delta=shorter, l=length, x_arch=contact)
        if contact + drop < depth:
            force = work.step(thrust, x_arch=contact, Rb=concrete.Rb)
            work.step(arch_moment, H=force, h=depth, x_arch=contact, f_arch=drop)
            return
    work.note(_("The slab is too slender to arch: it would snap through."))
