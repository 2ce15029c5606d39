"""The working of the pore pressure: under the water table, under a layer's own level, and where water seeps."""

from collections.abc import Sequence
from dataclasses import dataclass

from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems.effective_stress import water
from soilmech.problems.effective_stress.water import Level, Seepage
from soilmech.soil import ground, seepage
from soilmech.soil import symbols as s
from soilmech.soil.diagram import Piece


@dataclass(frozen=True)
class Slice(ground.Slice):
    """A slice whose `stress` is σ′, with its σ and u, and the water that sets u if it is wet."""

    total: Piece
    pore: Piece
    source: Level | Seepage | None


def flows(slices: Sequence[Slice]) -> dict[Seepage, list[Slice]]:
    """Each zone of seepage from the top down, with its slices."""
    found: dict[Seepage, list[Slice]] = {}
    for part in slices:
        if isinstance(part.source, Seepage):
            found.setdefault(part.source, []).append(part)
    return found


class Pressures:
    """Records u for one depth of the water table. The names of its seepage steps end in `tag`, if there is one."""

    def __init__(self, work: Solution, table: float | None, gamma_w: float, tag: str = "") -> None:
        self.work, self.table, self.gamma_w, self.tag = work, table, gamma_w, tag
        self._ends: dict[Seepage, dict[str, float]] = {}

    def at(self, result: Quantity, source: Level | Seepage | None, z: float, title: Text | None = None) -> float:
        """Record u at the depth z. A zone of seepage must have been worked by `seeping` before."""
        if isinstance(source, Seepage):
            return self.work.step(water.in_seepage, result, title, **self._ends[source], **source.place(z))
        if source is None or z < source.depth - water.HAIR:
            return self.work.fact(result, 0.0, title or _("No water presses on this point"))
        if water.is_same(source.depth, self.table):
            return self.work.step(
                water.pore_pressure, result, title, gamma_w=self.gamma_w, h_w=max(z - source.depth, 0)
            )
        own = {"z": z, "piezometric_depth": source.depth}
        return self.work.step(water.under_own_level, result, title, gamma_w=self.gamma_w, **own)

    def _named(self, quantity: Quantity, number: int) -> Quantity:
        numbered = quantity.but(f"{quantity.name}{number}")
        return numbered.tagged(self.tag) if self.tag else numbered

    def seeping(self, slices: Sequence[Slice]) -> None:
        """Record each zone of seepage: the direction, the gradient and the pressures at its ends."""
        for number, (flow, parts) in enumerate(flows(slices).items(), 1):
            span = {"top": s.z.label(flow.top), "bottom": s.z.label(flow.bottom)}
            way = (
                _("Between {top} and {bottom} the water seeps upward.", **span)
                if flow.lift > 0
                else _("Between {top} and {bottom} the water seeps downward.", **span)
            )
            linear = _("The flow is steady, so this soil is saturated and u in it is linear in depth.")
            self.work.remark(Text("{way} {linear}", way=way, linear=linear))
            if len(parts) > 1:
                several = _(
                    "The water seeps through layers {first} to {last}. They are taken to be equally permeable, so u is"
                    " one straight line through them all. A sand next to a clay loses almost no head[[: give such a "
                    "layer its own piezometric_depth, equal to the level of the water that it touches]].",
                    first=parts[0].index + 1,
                    last=parts[-1].index + 1,
                )
                self.work.note(several)
            gradient = self._named(seepage.i, number)
            self.work.step(seepage.gradient, gradient, H=abs(flow.lift), L=flow.bottom - flow.top)
            self._ends[flow] = {
                end.name: self.at(self._named(end, number), level, z, end.meaning)
                for end, level, z in ((water.u_top, flow.upper, flow.top), (water.u_bot, flow.lower, flow.bottom))
            }
