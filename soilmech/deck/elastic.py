"""Transformed sections: uncracked, on the point of cracking, and cracked."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from sympy import sqrt

from soilmech.core.formula import Formula, Step, Total
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.deck.section import Band, ConcretePart, Section
from soilmech.deck.sources import KOT
from soilmech.deck.symbols import As, Eb, Es, M, b, h, h0, sigma_b, sigma_s, size, x, y_i

n = Quantity("n", "n", _("ratio of the moduli of steel and concrete"), gt=0, typical=(5, 20))
A_i = Quantity("A", "A_i", _("transformed area of a part"), "m^2", typical=(0.01, 0.2))
I_i = Quantity("I", "I_i", _("second moment of a part about its own centre"), "m^4", typical=(1e-6, 5e-4))
A_red = A_i.but("A_red", "A_red", _("transformed area"), gt=0)
y_red = size("y_red", "y_c", _("depth of the centroid below the compressed face"), 50, 200)
I_red = I_i.but("I_red", "I_red", _("second moment of the uncracked section"), gt=0)
A_n = A_i.but("A_n", "A_n", _("transformed area of the steel and of any flange"))
S_n = Quantity("S_n", "S_n", _("its first moment about the compressed face"), "m^3", typical=(0.001, 0.02))
x_cracked = x.but("x_cracked", "x_cr", _("depth of the neutral axis of the cracked section"))
I_cracked = I_red.but("I_cracked", "I_cr", _("second moment of the cracked section"))
x_pl = x.but("x_pl", "x_pl", _("depth of the neutral axis just before cracking"))
I_0 = I_red.but("I_0", "I_0", _("second moment of the compressed concrete and the steel about that axis"))
S_0 = S_n.but("S_0", "S_0", _("first moment of the concrete in tension about that axis"), gt=0)
W_pl = S_0.but("W_pl", "W_pl", _("section modulus with the tension zone plastic"))

modular_ratio = Formula(n, lambda: Es / Eb)
transformed_area = Formula(A_red, lambda: Total(A_i))
centroid = Formula(y_red, lambda: Total(A_i * y_i) / A_red)
inertia = Formula(I_red, lambda: Total(I_i + A_i * (y_i - y_red) ** 2))
steel_area = transformed_area.using(A_n)
steel_moment = Formula(S_n, lambda: Total(A_i * y_i))
neutral_axis = Formula(x_cracked, lambda: (sqrt(A_n**2 + 2 * b * S_n) - A_n) / b)
cracked_inertia = Formula(I_cracked, lambda: b * x_cracked**3 / 3 + Total(I_i + A_i * (y_i - x_cracked) ** 2))
plastic_modulus = Formula(W_pl, lambda: 2 * I_0 / (h - x_pl) + S_0, source=KOT.at("(1.42)"))
concrete_stress = Formula(sigma_b, lambda: M * x_cracked / I_cracked)
steel_stress = Formula(sigma_s, lambda: n * M * (h0 - x_cracked) / I_cracked)

# A rectangle with one row of bars, as it is worked by hand.
row_area = Formula(A_n, lambda: n * As, _("transformed area of the bars"))
row_moment = Formula(S_n, lambda: A_n * h0)
row_inertia = Formula(I_cracked, lambda: b * x_cracked**3 / 3 + A_n * (h0 - x_cracked) ** 2)


class Piece(NamedTuple):
    """A part of a transformed section: its area, the depth of its centre, and its second moment about that centre."""

    A: float
    y: float
    I: float = 0.0


@dataclass(frozen=True)
class Elastic:
    """A transformed section: the depth of its neutral axis, its second moment and its area."""

    axis: float
    inertia: float
    area: float = 0.0


def _columns(pieces: list[Piece], *names: str) -> dict[str, list[float]]:
    return {name: [getattr(piece, name) for piece in pieces] for name in names}


def _rectangle(top: float, bottom: float, width: float) -> Piece:
    height = bottom - top
    return Piece(width * height, (top + bottom) / 2, width * height**3 / 12)


def _concrete(section: Section, parts: Iterable[ConcretePart]) -> list[Piece]:
    return [_rectangle(part.top, part.bottom, part.width * part.concrete.Eb / section.face.Eb) for part in parts]


def _steel(section: Section) -> list[Piece]:
    """As in the code, the concrete that the bars displace is not taken away."""
    areas = [(row, row.area * modular_ratio(Es=row.steel.Es, Eb=section.face.Eb)) for row in section.rows]
    return [Piece(area, row.depth, area * row.bars.diameter**2 / 16 if row.bars else 0.0) for row, area in areas]


def uncracked(section: Section, work: Solution) -> Elastic:
    """Record the area, centroid and second moment, with all transformed to the compressed face's concrete."""
    if section.rows:
        work.step(modular_ratio, Es=section.rows[0].steel.Es, Eb=section.face.Eb)
    pieces = _concrete(section, section.parts) + _steel(section)
    area = work.step(transformed_area, **_columns(pieces, "A"))
    axis = work.step(centroid, A_red=area, **_columns(pieces, "A", "y"))
    return Elastic(axis, work.step(inertia, y_red=axis, **_columns(pieces, "A", "y", "I")), area)


def cracked(section: Section, ratio: float, work: Solution, repeated: bool = False) -> Elastic:
    """Record the neutral axis and the second moment of the cracked section.

    Concrete in tension is left out. `ratio` is n for the compressed face; another concrete scales with its own.
    """

    def width(band: Band) -> float:
        face = section.face
        return sum(p.width * (face.ratio / p.concrete.ratio if repeated else p.concrete.Eb / face.Eb) for p in band)

    bands = section.bands()
    for count, band in enumerate(bands):
        # The band in which the axis lies is taken up to the top; the bands above add or take away the difference.
        pieces = [Piece(ratio * row.area, row.depth) for row in section.rows]
        pieces += [_rectangle(above.top, above.bottom, width(above) - width(band)) for above in bands[:count]]
        sums = {"A_n": steel_area(**_columns(pieces, "A")), "S_n": steel_moment(**_columns(pieces, "A", "y"))}
        if neutral_axis(b=width(band), **sums) <= band.bottom:
            break
    sums = {
        "A_n": work.step(steel_area, **_columns(pieces, "A")),
        "S_n": work.step(steel_moment, **_columns(pieces, "A", "y")),
    }
    axis = work.step(neutral_axis, b=width(band), **sums)
    return Elastic(axis, work.step(cracked_inertia, b=width(band), x_cracked=axis, **_columns(pieces, "A", "y", "I")))


def cracked_rectangle(width: float, depth: float, area: float, ratio: float) -> list[Step]:
    """The steps to A_n, S_n, x_cr and I_cr of a rectangle with one row of bars, of that area at that depth."""
    steel = row_area.step(n=ratio, As=area)
    first = row_moment.step(A_n=steel.value, h0=depth)
    axis = neutral_axis.step(b=width, A_n=steel.value, S_n=first.value)
    return [steel, first, axis, row_inertia.step(b=width, x_cracked=axis.value, A_n=steel.value, h0=depth)]


def cracking_modulus(section: Section, work: Solution) -> float:
    """W_pl in the concrete of the tension face: uniform R_bt,ser there, and twice the elastic strain at that face."""
    height, to_underside = section.height, section.face.Eb / section.underside.Eb

    def zones(axis: float) -> tuple[list[Piece], list[ConcretePart]]:
        elastic = _concrete(section, section.between(0, axis)) + _steel(section)
        return [Piece(p.A * to_underside, p.y, p.I * to_underside) for p in elastic], section.between(axis, height)

    def strength(part: ConcretePart) -> float:
        return part.area * part.concrete.Rbt_ser / section.underside.Rbt_ser

    def imbalance(axis: float) -> float:
        elastic, plastic = zones(axis)
        return sum(p.A * (axis - p.y) for p in elastic) - (height - axis) * sum(map(strength, plastic)) / 2

    axis = work.fact(x_pl, find_root(imbalance, 0, height))
    elastic, plastic = zones(axis)
    second = work.fact(I_0, inertia(y_red=axis, **_columns(elastic, "A", "y", "I")))
    first = work.fact(S_0, sum(strength(part) * (part.middle - axis) for part in plastic))
    return work.step(plastic_modulus, I_0=second, h=height, x_pl=axis, S_0=first)
