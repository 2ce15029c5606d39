"""A section as rectangles of concrete and rows of steel. Depth counts from the compressed face."""

from dataclasses import dataclass, replace
from itertools import pairwise

from soilmech import moved
from soilmech.core.errors import refuse
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.deck import symbols as s
from soilmech.deck.bars import Bars
from soilmech.deck.materials import CONFIRMED_MODULI, Concrete, Steel


@dataclass(frozen=True)
class ConcretePart:
    """A rectangle of one concrete. `offset` is the distance of its middle from the section's axis, for drawing."""

    top: float
    bottom: float
    width: float
    concrete: Concrete
    precast: bool = False
    offset: float = 0.0

    @property
    def height(self) -> float:
        """From its top to its bottom."""
        return self.bottom - self.top

    @property
    def area(self) -> float:
        """Its width times its height."""
        return self.width * self.height

    @property
    def middle(self) -> float:
        """The depth of its centre."""
        return (self.top + self.bottom) / 2


class Band(list[ConcretePart]):
    """The parts that stand side by side between two depths."""

    @property
    def top(self) -> float:
        """The depth at which they all start."""
        return self[0].top

    @property
    def bottom(self) -> float:
        """The depth at which they all end."""
        return self[0].bottom


@dataclass(frozen=True)
class SteelRow:
    """Steel at one depth. `name` is the input that a refusal names."""

    area: float
    depth: float
    steel: Steel
    bars: Bars | None = None
    name: str = "bars"


@dataclass(frozen=True)
class Section:
    """Rectangles of concrete with their steel, and the prestressing force."""

    parts: tuple[ConcretePart, ...]
    tension: SteelRow | None
    compression: SteelRow | None = None
    strands: SteelRow | None = None
    prestress: float = 0.0

    def __post_init__(self) -> None:
        for row in self.rows:
            radius = row.bars.diameter / 2 if row.bars else 0
            if not radius < row.depth < self.height - radius:
                reason = _("the bars must lie inside the section, which is {h} deep", h=s.h.of(self.height))
                raise refuse(row.name, _place(row, self.height), reason)
            if row.bars and row.bars.count * row.bars.diameter >= self.width_at(row.depth):
                reason = _("the bars do not fit in a width of {b}", b=s.b.of(self.width_at(row.depth)))
                raise refuse(row.name, _place(row, self.height), reason)
        if self.compression and self.pulling and self.compression.depth >= min(row.depth for row in self.pulling):
            reason = _("the compression bars must lie nearer to the compressed face than the tension bars")
            raise refuse(self.compression.name, _place(self.compression, self.height), reason)

    @property
    def height(self) -> float:
        """The full depth h."""
        return max(part.bottom for part in self.parts)

    @property
    def rows(self) -> list[SteelRow]:
        """All the steel."""
        return [row for row in (self.tension, self.compression, self.strands) if row]

    @property
    def pulling(self) -> list[SteelRow]:
        """The steel in tension: bars and strands."""
        return [row for row in (self.tension, self.strands) if row]

    @property
    def face(self) -> Concrete:
        """The concrete of the compressed face, to which everything else is transformed."""
        return min(self.parts, key=lambda part: part.top).concrete

    @property
    def underside(self) -> Concrete:
        """The concrete of the tension face."""
        return max(self.parts, key=lambda part: part.bottom).concrete

    def width_at(self, depth: float) -> float:
        """The width of all the concrete at that depth."""
        return sum(part.width for part in self.parts if part.top <= depth < part.bottom)

    def between(self, top: float, bottom: float) -> list[ConcretePart]:
        """The parts cut to the stretch between two depths."""
        inside = (part for part in self.parts if min(part.bottom, bottom) - max(part.top, top) > 1e-12)
        return [replace(part, top=max(part.top, top), bottom=min(part.bottom, bottom)) for part in inside]

    def bands(self) -> list[Band]:
        """Top to bottom, the parts that stand side by side."""
        levels = sorted({round(level, 12) for part in self.parts for level in (part.top, part.bottom)})
        return [Band(self.between(top, bottom)) for top, bottom in pairwise(levels)]

    def note_moduli(self, work: Solution) -> None:
        """Add a note for each steel whose modulus is assumed."""
        for name in {row.steel.name for row in self.rows if row.steel.name} - CONFIRMED_MODULI.keys():
            work.note(_("E_s of {steel} is not confirmed; that of A400 is used.", steel=name))


def _place(row: SteelRow, height: float) -> str:
    """The row as the user would recognise it."""
    distance = f"{1000 * (row.depth if row.name.endswith('_c') else height - row.depth):g} mm"
    groups = (row.bars.groups or (row.bars,)) if row.bars else ()
    bars = "+".join(f"{group.count:g}Ø{1000 * group.diameter:g}" for group in groups)
    return f"{bars}, {distance}" if bars else distance


moved.keep_names(__name__)
