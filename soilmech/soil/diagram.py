"""A diagram that is linear in pieces down the depth and may jump between them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from soilmech.core.formula import Formula, Step, Total
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil.symbols import h

upper = Quantity("upper", "σ_1", _("pressure at the top"), "kPa", typical=(0, 50))
lower = Quantity("lower", "σ_2", _("pressure at the bottom"), "kPa", typical=(10, 150))
height = h.but(meaning=_("height of the diagram"), ge=0)
force = Quantity("E", "E", _("resultant on one metre of wall"), "kN/m", typical=(10, 300))
arm = Quantity("z", "z", _("height of the resultant above the diagram's bottom"), "m", typical=(0.3, 4))

trapezoid_area = Formula(force, lambda: (upper + lower) / 2 * height)
trapezoid_centroid = Formula(arm, lambda: height / 3 * ((2 * upper + lower) / (upper + lower)))
part_force = force.but("E_i", "E_i", _("resultant of one part of the diagram"))
part_height = arm.but("y_i", "y_i", _("height of that part's resultant above the base"))
sum_of_parts = Formula(force, lambda: Total(part_force))
height_of_sum = Formula(
    arm.but("y", "y", _("height of the resultant above the base")), lambda: Total(part_force * part_height) / force
)


@dataclass(frozen=True)
class Piece:
    """A straight stretch of a diagram: two depths and the ordinates there."""

    top: float
    bottom: float
    upper: float
    lower: float

    def at(self, depth: float) -> float:
        """The ordinate at a depth."""
        if depth == self.bottom:
            return self.lower
        return self.upper + (self.lower - self.upper) * (depth - self.top) / (self.bottom - self.top)

    def part(self, top: float, bottom: float) -> "Piece":
        """The stretch of it between two depths."""
        return Piece(top, bottom, self.at(top), self.at(bottom))

    def signed_parts(self) -> list["Piece"]:
        """The piece cut where it changes sign."""
        if self.upper * self.lower >= 0:
            return [self]
        zero = self.top + (self.bottom - self.top) * self.upper / (self.upper - self.lower)
        parts = [Piece(self.top, zero, self.upper, 0.0), Piece(zero, self.bottom, 0.0, self.lower)]
        return [part for part in parts if part.bottom > part.top]

    @property
    def force(self) -> float:
        """Its area."""
        return trapezoid_area(upper=self.upper, lower=self.lower, h=self.bottom - self.top)

    def moment(self, depth: float) -> float:
        """Its moment about a point at that depth, positive for pressure above it. The piece must keep one sign."""
        return self.force * (depth - self.bottom + self.arm) if self.upper or self.lower else 0.0

    @property
    def arm(self) -> float:
        """The height of its centroid above its bottom."""
        return trapezoid_centroid(upper=self.upper, lower=self.lower, h=self.bottom - self.top)


class Diagram:
    """Straight pieces, one below the other."""

    def __init__(self, pieces: Iterable[Piece]) -> None:
        self.pieces = [piece for piece in pieces if piece.bottom > piece.top]

    def __iter__(self) -> Iterator[Piece]:
        return iter(self.pieces)

    @cached_property
    def _bottoms(self) -> list[float]:
        return [piece.bottom for piece in self]

    @property
    def bottom(self) -> float:
        """The depth at which it ends."""
        return self.pieces[-1].bottom

    def piece_at(self, depth: float) -> Piece:
        """The piece that holds a depth; at a jump, the upper one."""
        return self.pieces[min(bisect_left(self._bottoms, depth), len(self.pieces) - 1)]

    def at(self, depth: float) -> float:
        """The ordinate at a depth; at a jump, the one just above it."""
        return self.piece_at(depth).at(depth)

    def below(self, depth: float) -> float:
        """The ordinate at a depth; at a jump, the one just below it."""
        return self.pieces[min(bisect_right(self._bottoms, depth), len(self.pieces) - 1)].at(depth)

    def between(self, top: float, bottom: float) -> "Diagram":
        """The part between two depths."""
        inside = (piece for piece in self if piece.bottom > top and piece.top < bottom)
        return Diagram(piece.part(max(piece.top, top), min(piece.bottom, bottom)) for piece in inside)

    def signed_parts(self) -> "Diagram":
        """The same diagram, cut wherever it changes sign."""
        return Diagram(part for piece in self for part in piece.signed_parts())

    def without_tension(self) -> "Diagram":
        """The same diagram with its negative parts set to zero."""
        return Diagram(Piece(p.top, p.bottom, max(p.upper, 0.0), max(p.lower, 0.0)) for p in self.signed_parts())

    def plus(self, other: "Diagram", factor: float = 1) -> "Diagram":
        """This diagram plus factor × the other, which spans the same depths."""
        depths = sorted({depth for piece in (*self, *other) for depth in (piece.top, piece.bottom)})
        pieces = []
        for top, bottom in pairwise(depths):
            mine, theirs = (diagram.piece_at(bottom).part(top, bottom) for diagram in (self, other))
            pieces.append(Piece(top, bottom, mine.upper + factor * theirs.upper, mine.lower + factor * theirs.lower))
        return Diagram(pieces)

    @property
    def force(self) -> float:
        """Its area."""
        return sum(piece.force for piece in self)

    def moment(self, depth: float) -> float:
        """Its moment about a point at that depth, positive for pressure above it."""
        return sum(part.moment(depth) for part in self.signed_parts())

    def outline(self) -> tuple[list[float], list[float]]:
        """The ordinates and their depths, top to bottom."""
        return [v for p in self for v in (p.upper, p.lower)], [z for p in self for z in (p.top, p.bottom)]


def parts_of(diagram: Diagram) -> list[tuple[Piece, float]]:
    """The pieces that carry pressure, each with the height of its resultant above the diagram's bottom."""
    return [(piece, diagram.bottom - piece.bottom + piece.arm) for piece in diagram if piece.force]


def resultant(diagram: Diagram) -> tuple[Step, Step]:
    """The force of a diagram with no tension, and its height."""
    pieces, heights = zip(*parts_of(diagram), strict=True)
    forces = [piece.force for piece in pieces]
    total = sum_of_parts.step(E_i=forces)
    return total, height_of_sum.step(E_i=forces, y_i=list(heights), E=total.value)
