"""The ground of a site from the surface down, once each layer has its name and its properties."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from soilmech.core.errors import InputError, refuse
from soilmech.core.text import Text, _, joined
from soilmech.soil import classes, ground
from soilmech.soil import symbols as s

FILL = "fill"
KINDS = {**classes.kind.options, FILL: _("fill or topsoil")}
_SYMBOLS = {"gamma": s.gamma, "phi": s.phi, "c": s.c, "E": s.E, "IL": classes.IL}


@dataclass(frozen=True, kw_only=True)
class Soil:
    """One layer between two depths. What its data do not give is None. `number` counts from 1."""

    number: int
    top: float
    bottom: float
    kind: str | None
    gamma: float | None
    gamma_sub: float | None
    e: float | None
    Sr: float | None
    IL: float | None
    state: str | None  # a sand's packing, or a clayey soil's consistency
    phi: float | None
    c: float | None
    E: float | None
    is_tabulated: bool  # whether φ or c is the code's

    @property
    def is_clayey(self) -> bool:
        """Whether it is a sandy loam, a loam or a clay."""
        return self.kind in classes.BY_LIQUIDITY

    @property
    def is_sand(self) -> bool:
        """Whether it is one of the five sands."""
        return self.kind in classes.BY_VOIDS

    @property
    def name(self) -> Text:
        """Its kind and its state in words; with no kind, its number."""
        if self.kind is None:
            return _("layer {number}", number=self.number)
        if self.is_clayey:
            return joined([classes.clayey_name(self.kind, self.state or "", KINDS[self.kind])])
        return joined([KINDS[self.kind], *([classes.density.options[self.state]] if self.state else [])])

    def within(self, top: float, bottom: float) -> float:
        """Return how much of it lies between two depths."""
        return max(min(self.bottom, bottom) - max(self.top, top), 0)

    def needed(self, name: str) -> float:
        """Return a property, or refuse the layer and say how the property can be given."""
        if (value := getattr(self, name)) is not None:
            return value
        path = f"layers.{self.number}.{name}"
        how = {"gamma": _("Give it, or the density rho."), "IL": _("Give it, or w with both limits.")}.get(name)
        if self.e is not None and self.kind and (self.IL is not None or not self.is_clayey):
            how = how or _("The code's table does not reach this soil, so it must be tested.")
        how = how or _("Give it, or the soil's kind and indices, by which the code's table is read.")
        fields = {"name": path, "symbol": _SYMBOLS[name], "how": how}
        raise InputError(_("{name} is missing, and the design needs {symbol} of that layer. {how}", **fields), path)

    def needed_kind(self) -> str:
        """Return the kind, or refuse the layer."""
        if self.kind is None:
            path = f"layers.{self.number}.soil"
            raise InputError(_("{name} is missing: give the kind of the soil, or its limits.", name=path), path)
        return self.kind


@dataclass(frozen=True)
class Ground:
    """The soils and the water table. All soil below the water is buoyant."""

    soils: tuple[Soil, ...]
    water_depth: float | None

    @property
    def depth(self) -> float:
        """The depth of the borehole."""
        return self.soils[-1].bottom

    def under(self, depth: float, name: str = "d") -> Soil:
        """Return the soil just below a depth. `name` is the input that is refused if the borehole ends above it."""
        if soil := next((x for x in self.soils if x.bottom > depth + 1e-9), None):
            return soil
        raise refuse(name, depth, _("the layers end at {depth}", depth=s.z.of(self.depth)))

    def between(self, top: float, bottom: float) -> list[Soil]:
        """Return the soils of which some lies between two depths."""
        return [soil for soil in self.soils if soil.within(top, bottom) > 1e-9]

    def is_wet(self, soil: Soil) -> bool:
        """Tell whether some of the soil lies under water."""
        return self.water_depth is not None and soil.bottom > self.water_depth

    def scoured(self, depth: float) -> "Ground":
        """Return what is left when that much is washed away. Depths then count from the new surface."""
        left = self.between(depth, self.depth)
        soils = tuple(replace(x, top=max(x.top - depth, 0), bottom=x.bottom - depth) for x in left)
        return Ground(soils, None if self.water_depth is None else max(self.water_depth - depth, 0))

    @cached_property
    def _slices(self) -> list[ground.Slice]:
        strata = [
            ground.Stratum(h=x.bottom - x.top, gamma=x.needed("gamma"), gamma_sub=x.gamma_sub) for x in self.soils
        ]
        return list(ground.slices(strata, self.water_depth))

    def mean_weight(self, top: float, bottom: float, is_wet: bool | None = None) -> float | None:
        """Return the mean unit weight between two depths: of all the soil, or of its wet or its dry part alone."""
        parts = [(x.gamma, x.within(top, bottom)) for x in self._slices if is_wet in (None, x.wet)]
        parts = [(gamma, h) for gamma, h in parts if h > 1e-9]
        return ground.mean(parts) if parts else None

    def own_weight(self, depth: float) -> float:
        """Return σ_zg at a depth."""
        return sum(part.gamma * part.within(0, depth) for part in self._slices)


def boundaries(thicknesses: list[float]) -> list[tuple[float, float]]:
    """Return each layer's top and bottom, free of the error that adding leaves in the last digit."""
    return list(pairwise(round(sum(thicknesses[:count]), 9) for count in range(len(thicknesses) + 1)))
