"""The footing, its neighbours, and the choices of the summation."""

from dataclasses import dataclass
from itertools import combinations

from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import choice, flag, number, rows
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import symbols as sym
from soilmech.soil.compressible_depth import RULES
from soilmech.soil.corner_points import Area, centred
from soilmech.soil.footing import Footing
from soilmech.soil.summation import s
from soilmech.soil.symbols import b

SUBLAYER = 0.4  # of the width
MOST_NEIGHBOURS = 50

h_over_b = Quantity(
    "h_over_b", "h_i/b", _("thickness of a sublayer over the width"), ge=0.01, le=SUBLAYER, typical=(0.1, SUBLAYER)
)
STOPS = {
    "exact": _("at the exact crossing"),
    "sublayer": _("at a sublayer's bottom"),
    "linear": _("by interpolation within a sublayer"),
}


_x = Quantity("x", "x_a", _("neighbour's centre from the footing's, along the width b"), "m", typical=(-8, 8))


@dataclass(frozen=True, kw_only=True)
class Neighbour:
    """Another footing, with its base at the same level. x runs along our footing's width, and y along its length."""

    x: float = number(_x)
    y: float = number(_x.but("y", "y_a", _("neighbour's centre from the footing's, along the length l")), 0.0)
    b: float = number(b.but(written="b_a", meaning=_("neighbour's side along x")))
    l: float | None = number(sym.l.but(written="l_a", meaning=_("neighbour's side along y; none for a strip")), None)
    p: float = number(sym.p.but(written="p_a", meaning=_("mean pressure under the neighbour's base")), adverse="more")

    @property
    def area(self) -> Area:
        """Its base in plan."""
        return centred(self.x, self.y, self.b, self.l)


@dataclass(frozen=True, kw_only=True)
class Settlement(Footing):
    """The footing, and the choices of the summation."""

    method: str = choice(
        _("rule for the compressible depth and the sum"), {name: rule.title for name, rule in RULES.items()}, "handout"
    )
    stop: str = choice(_("where H_c is taken"), STOPS, "exact")
    pit_b: float | None = number(b.but("pit_b", "B", _("width of the pit, if not the footing's")), None)
    pit_l: float | None = number(sym.l.but("pit_l", "L", _("length of the pit")), None)
    reloading: bool | None = flag(_("count the recompression; by default only in a pit of 5 m or more"), None)
    s_limit: float | None = number(
        s.but("s_limit", "s_u", _("allowed settlement"), gt=0, typical=(20, 200)), None, adverse="less"
    )
    h_over_b: float = number(h_over_b, SUBLAYER, adverse="either")
    afresh: bool = flag(_("count the sublayers afresh from the top of each layer"), False)
    neighbours: tuple[Neighbour, ...] = rows(
        _("neighbouring footings, with their bases at the same level"), Neighbour, ()
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.pit_b is not None and self.pit_b < self.b:
            raise refuse("pit_b", self.pit_b, _("the pit holds the footing, so at least {b}", b=b.label(self.b)))
        if self.pit_l is not None and self.pit_l < max(self.pit_b or self.b, self.l or 0):
            raise refuse("pit_l", self.pit_l, _("it must be at least the pit's width and the footing's length"))
        if self.neighbours:
            self._check_neighbours()

    def _check_neighbours(self) -> None:
        if len(self.neighbours) > MOST_NEIGHBOURS:
            reason = _("there may be at most {most} rows", most=MOST_NEIGHBOURS)
            raise refuse("neighbours", len(self.neighbours), reason)
        self.refuse_overlap(self.b)
        for (i, one), (j, other) in combinations(enumerate(self.neighbours, 1), 2):
            if one.area.shared_with(other.area):
                reason = _("this neighbour overlaps number {number}; footings may touch, but not overlap", number=i)
                raise refuse(f"neighbours.{j}.x", other.x, reason)

    @property
    def has_own_pit(self) -> bool:
        """Whether the method counts a pit, and it is of another size than the footing."""
        return RULES[self.method].with_pit and bool(self.pit_b or self.pit_l)

    def base(self, width: float) -> Area:
        """The footing in plan at that width; for a circle, the square around it."""
        return centred(0, 0, width, width if self.circular else self.l and max(self.l, width))

    def refuse_overlap(self, width: float) -> None:
        """Refuse a neighbour that stands partly on the footing of that width."""
        for i, other in enumerate(self.neighbours, 1):
            if other.area.shared_with(self.base(width)) and not (self.circular and other.area.nearest >= width / 2):
                if width > self.b:
                    message = _(
                        "{p} exceeds R, and the footing, widened to {b}, would overlap neighbour {number}. "
                        "Lower p, or give widen = false.",
                        p=sym.p.label(self.p),
                        b=b.label(width),
                        number=i,
                    )
                    raise InputError(message, "p")
                reason = _(
                    "this neighbour overlaps the footing; x and y run from centre to centre, and |x| of {least} or "
                    "more would clear it",
                    least=b.of((width + other.b) / 2),
                )
                raise refuse(f"neighbours.{i}.x", other.x, reason)
