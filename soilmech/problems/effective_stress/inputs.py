"""The layers and their water as the user gives them, and the slices that they are cut into."""

from dataclasses import dataclass
from itertools import accumulate, dropwhile, pairwise

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import flag, number, rows
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems.effective_stress import water as waters
from soilmech.problems.effective_stress.pressures import Slice
from soilmech.problems.effective_stress.water import HAIR, Bed, u, water_depth
from soilmech.soil import ground, weights
from soilmech.soil import symbols as s
from soilmech.soil.diagram import Piece
from soilmech.soil.sources import TERZAGHI

new_water_depth = water_depth.but("new_water_depth", "d_w,n", _("new depth of the water table, if it moves"))
sigma = Quantity("sigma", "σ", _("total stress"), "kPa", typical=(0, 300))
sigma_eff = Quantity("sigma_eff", "σ′", _("effective stress"), "kPa", typical=(0, 200))
sigma_0 = sigma.but("sigma0", "σ_0", _("total stress on the ground"))

on_the_ground = Formula(sigma_0, lambda: s.q + s.gamma_w * ground.head)
above_water = ground.own_weight.using(sigma)
effective = Formula(sigma_eff, lambda: sigma - u, source=TERZAGHI)

AQUICLUDE = _("The aquiclude carries the water above it. From its top down, u = 0 and each soil weighs its γ.")
_AQUICLUDE_AS_A_COVER = _(
    "The aquiclude carries the water above it and lets none through. From its top down to the next layer with a level "
    "of its own, u = 0 and each soil weighs its γ."
)


def lake(water: float | None) -> float:
    """The height of the water that stands above the ground."""
    return max(-(water or 0.0), 0.0) + 0.0


@dataclass(frozen=True, kw_only=True)
class Layer(weights.Layer):
    """A layer, which may be an aquiclude or have a water level of its own."""

    aquiclude: bool = flag(_("the layer holds up the water"), False)
    piezometric_depth: float | None = number(waters.piezometric_depth, None)

    def stratum(self, gamma_w: float) -> ground.Stratum:
        """The layer with its weights above and under water."""
        gamma, gamma_sub = self.weights(gamma_w)
        return ground.Stratum(h=self.h, gamma=gamma, gamma_sub=gamma_sub)


@dataclass(frozen=True, kw_only=True)
class Site:
    """The layers, the water, the surcharge and the depth in question."""

    layers: tuple[Layer, ...] = rows(_("soil layers from the ground down"), Layer)
    water_depth: float | None = number(water_depth, None)
    z: float = number(s.z.but(meaning=_("depth of the point below the ground")))
    q: float = number(s.q, 0.0)
    new_water_depth: float | None = number(new_water_depth, None)
    gamma_w: float = number(s.gamma_w, s.WATER)

    def __post_init__(self) -> None:
        bottom = sum(layer.h for layer in self.layers)
        if self.z > bottom * (1 + 1e-9):
            raise refuse("z", self.z, _("the layers end at {depth}", depth=s.z.of(bottom)))
        weights.check(self.layers, self.gamma_w)
        waters.check(self.beds, self.water_depth)
        new = self.new_water_depth
        if (index := waters.clash(self.beds_at(new), new)) is not None:
            reason = _(
                "the water table would stand in or on layer {number}, which keeps its own level {level}",
                number=index + 1,
                level=waters.piezometric_depth.label(self.layers[index].piezometric_depth or 0),
            )
            raise refuse("new_water_depth", new, reason)
        for water in self.tables:
            weights.check_dry(self.layers, (part.index + 1 for part in self.slices(water) if not part.wet))

    @property
    def tables(self) -> list[float | None]:
        """The depth of the water table, and its new depth if it moves."""
        return [self.water_depth, *([] if self.new_water_depth is None else [self.new_water_depth])]

    @property
    def has_own_levels(self) -> bool:
        """Whether any layer has a water level of its own."""
        return any(layer.piezometric_depth is not None for layer in self.layers)

    @property
    def aquiclude_rule(self) -> Text:
        """What an aquiclude does to the water of this site."""
        under = dropwhile(lambda bed: not bed.aquiclude, self.beds)
        return _AQUICLUDE_AS_A_COVER if any(bed.level is not None for bed in under) else AQUICLUDE

    @property
    def beds(self) -> list[Bed]:
        """The layers as the water meets them."""
        edges = pairwise(accumulate((layer.h for layer in self.layers), initial=0.0))
        return [Bed(*ends, x.aquiclude, x.piezometric_depth) for ends, x in zip(edges, self.layers, strict=True)]

    def beds_at(self, water: float | None) -> list[Bed]:
        """The beds once the water table has moved to that depth, and taken with it the levels that were its own."""
        moving = waters.moving_with(self.beds, self.water_depth)
        return [bed._replace(level=water) if i in moving else bed for i, bed in enumerate(self.beds)]

    def slices(self, water: float | None) -> list[Slice]:
        """The ground cut at each layer and wherever it turns wet, with a water table of that depth."""
        beds, total, found = self.beds_at(water), on_the_ground(q=self.q, gamma_w=self.gamma_w, h_w=lake(water)), []
        zones = list(waters.zones(beds, water))
        for index, bed in enumerate(beds):
            cuts = {zone.top for zone in zones if bed.top + HAIR < zone.top < min(zone.bottom, bed.bottom - HAIR)}
            cuts |= {zone.bottom for zone in zones if bed.top + HAIR < zone.bottom < bed.bottom - HAIR}
            for top, bottom in pairwise([bed.top, *sorted(cuts), bed.bottom]):
                source = next((zone.water for zone in zones if zone.top < (top + bottom) / 2 < zone.bottom), None)
                found.append(self._slice(index, top, bottom, total, source))
                total = found[-1].total.lower
        return found

    def _slice(
        self, index: int, top: float, bottom: float, above: float, source: waters.Level | waters.Seepage | None
    ) -> Slice:
        layer, stratum = self.layers[index], self.layers[index].stratum(self.gamma_w)
        gamma = stratum.submerged(self.gamma_w) if source else stratum.gamma
        full = layer.wet_weight(self.gamma_w) if source else gamma
        totals = above, above_water(sigma_top=above, gamma=full, h=bottom - top)
        pores = [source.pressure(z, self.gamma_w) if source else 0.0 for z in (top, bottom)]
        grains = [effective(sigma=total, u=pore) for total, pore in zip(totals, pores, strict=True)]
        stress, total, pore = (Piece(top, bottom, *ends) for ends in (grains, totals, pores))
        return Slice(index, gamma, source is not None, stress, total, pore, source)

    def weight(self, part: ground.Slice) -> float:
        """The full unit weight of a slice, its water included."""
        return self.layers[part.index].wet_weight(self.gamma_w) if part.wet else part.gamma
