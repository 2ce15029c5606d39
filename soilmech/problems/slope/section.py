"""A slope's data, and what lies at any point of its section. The points may be arrays."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np

from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import flag, number, rows
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.problems.slope import formulas as f
from soilmech.soil import symbols as s

Numbers = float | np.ndarray

LEAST_LOADED_SLIDE = 0.1  # of the height
MOST_LAYERS = 20  # the search tries circles that touch the bottom of each
_x = Quantity("x", "x", _("distance from the toe toward the crest"), "m", typical=(-10, 40), plausible=(0, 5000))
_y = Quantity("y", "y", _("height above the toe"), "m", typical=(-5, 15), plausible=(0, 500))
water_depth = s.water_depth.but(meaning=_("depth of a level water line below the crest"))


@dataclass(frozen=True, kw_only=True)
class Layer:
    """A horizontal layer. Under water γ is its full, saturated weight."""

    h: float = number(s.h)
    gamma: float = number(s.gamma, adverse="either")
    phi: float = number(s.phi, adverse="less")
    c: float = number(s.c, adverse="less")


@dataclass(frozen=True, kw_only=True)
class Point:
    """A point of the water line."""

    x: float = number(_x)
    y: float = number(_y)


@dataclass(frozen=True, kw_only=True)
class Slope:
    """A plane face between level ground, with its soils and water. Firm ground lies under the last layer."""

    H: float = number(f.H)
    m: float = number(f.m, adverse="either")
    layers: tuple[Layer, ...] = rows(_("horizontal layers, from the crest down"), Layer)
    ru: float = number(f.ru, 0.0, adverse="more")
    water_depth: float | None = number(water_depth, None, adverse="less")
    water_line: tuple[Point, ...] = rows(_("points of a sloping water line"), Point, ())
    gamma_w: float = number(s.gamma_w, s.WATER, adverse="more")
    x0: float | None = number(f.x0, None)
    y0: float | None = number(f.y0, None)
    R: float | None = number(f.R, None)
    slices: float | None = number(f.n.but(whole=True), None, adverse="either")
    z: float | None = number(f.z, None)
    F_req: float | None = number(f.F_req, None, adverse="more")
    q: float = number(f.q, 0.0, adverse="more")
    crack_depth: float = number(f.crack_depth, 0.0)
    crack_water: bool = flag(_("the crack is full of water"), False)

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> Mapping[str, Any]:
        """Refuse a ratio for m: books differ on which of its numbers is the rise."""
        if isinstance(ratio := raw.get("m"), str) and ":" in ratio:
            reason = _("give one number, the run over the rise: 1.5 for a face that rises 1 m in 1.5 m")
            raise refuse("m", ratio, reason)
        return raw

    def __post_init__(self) -> None:
        self._check_layers()
        self._check_water()
        for name in ("x0", "y0"):
            if getattr(self, name) is None and (self.x0, self.y0, self.R) != (None, None, None):
                message = _(
                    "{name} is missing: a circle needs both x0 and y0. To search for the worst circle, leave out x0, "
                    "y0 and R.",
                    name=name,
                )
                raise InputError(message, name)
        if self.crack_depth >= self.H:
            raise refuse("crack_depth", self.crack_depth, _("it must be below {limit}", limit=f.H.label(self.H)))
        if self.crack_water and not self.crack_depth:
            raise refuse("crack_water", "true", _("give the crack's depth too, as {name}", name="crack_depth"))
        if self.z is not None:
            self._check_plane(self.z)

    def _check_plane(self, z: float) -> None:
        if self.m == 0:
            raise refuse("z", z, _("an infinite slope cannot be vertical; leave out z"))
        if self.layers[0].h < self.H:
            raise refuse("z", z, _("an infinite slope needs one soil from the crest to the toe; leave out z"))
        if z > self.H / 2:
            reason = _(
                "the plane may lie at most half the slope's height down, which is {most}", most=f.z.of(self.H / 2)
            )
            raise refuse("z", z, reason)

    def _check_layers(self) -> None:
        if (count := len(self.layers)) > MOST_LAYERS:
            raise refuse("layers", count, _("there may be at most {most} rows", most=MOST_LAYERS))
        if self.bottoms[-1] > 1e-9 * self.H:
            least = s.h.of(self.layers[-1].h + self.bottoms[-1])
            reason = _("the layers must reach down to the toe, so the last needs at least {least}", least=least)
            raise refuse(f"layers.{count}.h", self.layers[-1].h, reason)
        for row, (layer, top) in enumerate(zip(self.layers, self.tops, strict=True), 1):
            if layer.c == layer.phi == 0:
                raise refuse(f"layers.{row}.c", layer.c, _("with φ = 0 a soil needs cohesion, or it has no strength"))
            if layer.c == self.m == 0 and top > 1e-9 * self.H:
                reason = _("a soil with no cohesion cannot stand in a vertical face; give c or m above 0")
                raise refuse(f"layers.{row}.c", layer.c, reason)

    def _check_water(self) -> None:
        ways = [("ru", self.ru or None), ("water_depth", self.water_depth), ("water_line", self.water_line or None)]
        if len(given := [way for way in ways if way[1] is not None]) > 1:
            raise refuse(*given[0], _("give the water in one way only: ru, water_depth or water_line"))
        seen: dict[float, float] = {}
        for row, point in enumerate(self.water_line, 1):
            if seen.setdefault(point.x, point.y) != point.y:
                raise refuse(f"water_line.{row}.x", point.x, _("the water line can have only one height at each x"))
        for row, (layer, bottom) in enumerate(zip(self.layers, self.bottoms, strict=True), 1):
            if self.water and max(self.water[1]) > bottom and layer.gamma <= self.gamma_w:
                reason = _("under water give the soil's full weight, which exceeds that of water")
                raise refuse(f"layers.{row}.gamma", layer.gamma, reason)

    @cached_property
    def bottoms(self) -> np.ndarray:
        """The y of each layer's bottom."""
        return self.H - np.cumsum([layer.h for layer in self.layers])

    @cached_property
    def tops(self) -> np.ndarray:
        """The y of each layer's top."""
        return np.array([self.H, *self.bottoms[:-1]])

    @cached_property
    def highest_exit(self) -> float:
        """The highest y at which a slide under the load may come out on the face.

        Under a load the corner of a soil with little cohesion breaks off in a crumb, whatever the slope is.
        """
        _strength, top_soil = next(groupby(self.layers, lambda layer: (layer.phi, layer.c)))
        return self.H - min(LEAST_LOADED_SLIDE * self.H, sum(layer.h for layer in top_soil)) if self.q else self.H

    @cached_property
    def water(self) -> tuple[tuple[float, ...], ...]:
        """The x and the y of the water line's points, in order; empty with no such line."""
        if self.water_depth is not None:
            return (0.0,), (self.H - self.water_depth,)
        return tuple(zip(*sorted({(point.x, point.y) for point in self.water_line}), strict=True))

    def of_layers(self, name: str) -> np.ndarray:
        """One property of every layer."""
        return np.array([getattr(layer, name) for layer in self.layers], dtype=float)

    def surface(self, x: Numbers) -> np.ndarray:
        """The y of the ground."""
        return np.clip(x / self.m, 0, self.H) if self.m else np.where(x > 0, self.H, 0.0)

    def water_level(self, x: Numbers) -> np.ndarray:
        """The y of the water line. It is level beyond its ends, and follows the ground where that is lower."""
        return np.minimum(np.interp(x, self.water[0], self.water[1]), self.surface(x))

    def head(self, x: Numbers, y: Numbers) -> np.ndarray:
        """The depth below the water line, or zero above it."""
        return np.maximum(self.water_level(x) - y, 0)

    def loaded_width(self, x: Numbers, b: Numbers) -> np.ndarray:
        """How much of a slice, with its middle at x, lies behind the crest."""
        return np.clip(x + b / 2 - self.m * self.H, 0, b)

    def nearest_crack(self, depth: Numbers) -> np.ndarray:
        """The least x of a crack: behind the crest, and z_c/2 from the face, or its water would push off a sliver."""
        return np.maximum(self.m * self.H, self.m * (self.H - depth) + depth / 2)

    def layer_at(self, y: np.ndarray) -> np.ndarray | int:
        """The index of the layer. A boundary belongs to the layer above it."""
        return sum((y < bottom - 1e-9 * self.H for bottom in self.bottoms[:-1]), start=0)

    def thicknesses(self, top: Numbers, base: Numbers) -> np.ndarray:
        """How much of each layer lies between two levels, along a new last axis."""
        limits = zip(self.tops, self.bottoms, strict=True)
        parts = [np.maximum(np.minimum(top, high) - np.maximum(base, low), 0) for high, low in limits]
        return np.moveaxis(np.array(parts), 0, -1)
