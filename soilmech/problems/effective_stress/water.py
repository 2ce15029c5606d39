"""Where the ground is wet, and whether its water is still or seeps from one level to another."""

import math
from collections.abc import Iterator, Sequence
from itertools import takewhile, zip_longest
from typing import NamedTuple

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import ground, seepage
from soilmech.soil import symbols as s

HAIR = 1e-9  # m; depths that differ by less are one depth

water_depth = Quantity(
    "water_depth", "d_w", _("depth of the water table; negative if water stands above the ground"), "m", typical=(-4, 8)
).but(plausible=(0.001, 12000))
piezometric_depth = water_depth.but(
    "piezometric_depth",
    "d_p",
    _("depth to which water rises in a standpipe in this layer; negative above the ground"),
    plausible=(0.001, 150),
)
u = Quantity("u", "u", _("pore water pressure"), "kPa", typical=(0, 100))
u_top = u.but("u_top", "u_top", _("pore water pressure at the top of the seepage zone"))
u_bot = u.but("u_bot", "u_bot", _("pore water pressure at the bottom of the seepage zone"))
into_zone = s.h.but(meaning=_("depth of the point below the top of the seepage zone"), ge=0)

pore_pressure = ground.water_pressure.using(u)
under_own_level = Formula(u, lambda: pore_pressure.written.xreplace({ground.head: s.z - piezometric_depth}))
in_seepage = Formula(u, lambda: u_top + (u_bot - u_top) * into_zone / seepage.L)


class Bed(NamedTuple):
    """A layer as the water meets it. `level` is the depth of its own water level, if it has one."""

    top: float
    bottom: float
    aquiclude: bool
    level: float | None


class Level(NamedTuple):
    """The depth to which water rises from the ground between `top` and `bottom`. For the water table they are equal."""

    top: float
    bottom: float
    depth: float

    def pressure(self, z: float, gamma_w: float) -> float:
        """The pressure of still water at the depth z."""
        return pore_pressure(gamma_w=gamma_w, h_w=max(z - self.depth, 0.0))


class Seepage(NamedTuple):
    """Steady vertical flow through the soil between two levels."""

    upper: Level
    lower: Level

    @property
    def top(self) -> float:
        """The depth at which the zone starts."""
        return max(self.upper.bottom, self.upper.depth)

    @property
    def bottom(self) -> float:
        """The depth at which the zone ends."""
        return self.lower.top

    @property
    def lift(self) -> float:
        """How much higher the head is at the bottom than at the top. Water drips freely into a drained layer."""
        return self.upper.depth - min(self.lower.depth, self.bottom)

    def place(self, z: float) -> dict[str, float]:
        """Where the depth z lies in the zone, as `in_seepage` takes it."""
        return {"h": max(z - self.top, 0.0), "L": self.bottom - self.top}

    def pressure(self, z: float, gamma_w: float) -> float:
        """The pressure at the depth z."""
        ends = {"u_top": self.upper.pressure(self.top, gamma_w), "u_bot": self.lower.pressure(self.bottom, gamma_w)}
        return in_seepage(**ends, **self.place(z))


class Zone(NamedTuple):
    """A stretch of saturated ground, and the water that sets its pressure."""

    top: float
    bottom: float
    water: Level | Seepage


def is_same(one: float | None, other: float | None) -> bool:
    """Whether both depths are given and are one depth."""
    return one is not None and other is not None and abs(one - other) < HAIR


def _holder(beds: Sequence[Bed], table: float) -> int:
    """The index of the layer in or on which the water table stands; at a boundary, that of the lower one."""
    return sum(bed.bottom < table + HAIR for bed in beds)


def moving_with(beds: Sequence[Bed], table: float | None) -> set[int]:
    """The indices of the layers whose level is the water table itself, with no other soil between it and them."""
    if table is None:
        return set()
    start = _holder(beds, table)
    ways = range(start, len(beds)), range(start - 1, -1, -1)
    return {i for way in ways for i in takewhile(lambda i: is_same(beds[i].level, table), way)}


def _levels(beds: Sequence[Bed], table: float | None) -> list[Level]:
    """The known levels from the top down. A water table in an aquiclude wets nothing."""
    levels = [Level(bed.top, bed.bottom, bed.level) for bed in beds if bed.level is not None]
    if table is not None:
        at = next((bed.top for bed in beds if is_same(bed.top, table)), max(table, 0.0))
        if not any(bed.top <= at < bed.bottom and (bed.aquiclude or is_same(bed.level, table)) for bed in beds):
            levels.append(Level(at, at, table))
    return sorted(levels)


def zones(beds: Sequence[Bed], table: float | None) -> Iterator[Zone]:
    """Each level holds down to an aquiclude or to the next level. If that one differs, water seeps between them."""
    levels = _levels(beds, table)
    for upper, lower in zip_longest(levels, levels[1:]):
        end = min((bed.top for bed in beds if bed.aquiclude and bed.top >= upper.bottom), default=math.inf)
        if lower is not None and lower.top < end:
            flow, end = Seepage(upper, lower), lower.top
            if flow.bottom - flow.top > HAIR and abs(flow.lift) > HAIR:
                yield Zone(flow.top, flow.bottom, flow)
                end = flow.top
        yield Zone(max(upper.top, upper.depth), end, upper)


def clash(beds: Sequence[Bed], table: float | None) -> int | None:
    """The index of the layer that has a level of its own although another water table stands in it, if any has."""
    if table is None or (index := _holder(beds, table)) == len(beds):
        return None
    bed = beds[index]
    is_under_a_cover = index > 0 and is_same(bed.top, table)
    return None if bed.level is None or is_same(bed.level, table) or is_under_a_cover else index


def check(beds: Sequence[Bed], table: float | None) -> None:
    """Refuse a layer's own level that cannot be."""
    for index, bed in enumerate(beds):
        name = f"layers.{index + 1}.piezometric_depth"
        if bed.level is not None and bed.aquiclude:
            raise refuse(name, bed.level, _("an aquiclude holds no water; give the level to the layer under it"))
        if bed.level is not None and index == 0 and bed.level < 0 and not is_same(bed.level, table):
            reason = _("nothing covers the first layer, so water above it is a lake; give that as water_depth")
            raise refuse(name, bed.level, reason)
    if table is not None and (found := clash(beds, table)) is not None:
        reason = _(
            "the water table stands in or on this layer, so a standpipe in it shows the same {depth}",
            depth=water_depth.label(table),
        )
        raise refuse(f"layers.{found + 1}.piezometric_depth", beds[found].level, reason)
