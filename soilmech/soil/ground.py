"""Layered ground with water, and the stress from its own weight."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number
from soilmech.core.quantity import Quantity
from soilmech.core.text import InputName, Text, _
from soilmech.soil import symbols as s
from soilmech.soil.diagram import Diagram, Piece

sigma_top = s.sigma_v.but("sigma_top", "σ_top", _("vertical stress on the layer's top"))
own_weight = Formula(s.sigma_v, lambda: sigma_top + s.gamma * s.h, _("vertical stress at the layer's bottom"))
buoyancy = Formula(s.gamma_sub, lambda: s.gamma - s.gamma_w, _("submerged unit weight of a saturated soil"))
head = s.z.but("h_w", "h_w", _("height of the water above the point"))
water_pressure = Formula(s.sigma_v.but("u", "u", _("water pressure")), lambda: s.gamma_w * head)
X, h_i = Quantity("X", "X_i", _("property of a layer")), s.h.but(written="h_i")
weighted_mean = Formula(X.but("mean", "X", _("mean by thickness")), lambda: Total(X * h_i) / Total(h_i))


def mean(parts: Sequence[tuple[float, float]]) -> float:
    """The mean by thickness of (value, thickness) pairs."""
    values, thicknesses = map(list, zip(*parts, strict=True))
    return values[0] if len(set(values)) == 1 else weighted_mean(X=values, h=thicknesses)


@dataclass(frozen=True, kw_only=True)
class Stratum:
    """A layer's thickness and weight."""

    h: float = number(s.h)
    gamma: float = number(s.gamma, adverse="either")
    gamma_sub: float | None = number(s.gamma_sub, None, adverse="either")

    @property
    def holds_water(self) -> bool:
        """Whether it is an aquiclude. A plain layer is not."""
        return False

    def submerged(self, gamma_w: float) -> float:
        """The unit weight under water. With no γ_sub given, γ counts as the saturated weight."""
        if self.gamma_sub is None and self.gamma <= gamma_w:
            raise refuse("gamma", self.gamma, _("under water a soil must be heavier than water, or have gamma_sub"))
        if self.gamma_sub is not None and self.gamma_sub >= self.gamma:
            raise refuse("gamma_sub", self.gamma_sub, _("it must be below {limit}", limit=s.gamma.label(self.gamma)))
        return self.gamma_sub or buoyancy(gamma=self.gamma, gamma_w=gamma_w)


@dataclass(frozen=True)
class Slice:
    """A stretch of one stratum that is wholly above or wholly below the water, with the stress in it."""

    index: int
    gamma: float
    wet: bool
    stress: Piece

    @property
    def thickness(self) -> float:
        """From its top to its bottom."""
        return self.stress.bottom - self.stress.top

    def estimate(self, name: str) -> Text:
        """The note that its submerged weight was not given."""
        return _(
            "{name} is not given, so γ − γ_w = {value} is used.",
            name=InputName(name, Text("γ_sub")),
            value=s.gamma.of(self.gamma),
        )

    def within(self, top: float, bottom: float) -> float:
        """How much of it lies between two depths."""
        return max(min(self.stress.bottom, bottom) - max(self.stress.top, top), 0)


def slices(
    strata: Sequence[Stratum], water_depth: float | None = None, q: float = 0, gamma_w: float = s.WATER, top: float = 0
) -> Iterator[Slice]:
    """The strata cut at the water table, with their stresses, from the top down.

    The first aquiclude carries the water above it, and soil from there down has its full weight.
    """
    water, sigma = math.inf if water_depth is None else water_depth, q
    for index, stratum in enumerate(strata):
        bottom = top + stratum.h
        if stratum.holds_water and water < bottom:
            sigma += water_pressure(gamma_w=gamma_w, h_w=max(top - water, 0))
            water = math.inf
        level = min(max(water, top), bottom)
        for start, end, wet in ((top, level, False), (level, bottom, True)):
            if end - start > 1e-12 * stratum.h:
                gamma = stratum.submerged(gamma_w) if wet else stratum.gamma
                piece = Piece(start, end, sigma, own_weight(sigma_top=sigma, gamma=gamma, h=end - start))
                yield Slice(index, gamma, wet, piece)
                sigma = piece.lower
        top = bottom


def fluid(gamma: float, level: float, bottom: float) -> Diagram:
    """The pressure of a fluid that stands at a depth, from the ground down to `bottom`."""
    level = min(level, bottom)
    return Diagram([Piece(0, level, 0, 0), Piece(level, bottom, 0, water_pressure(gamma_w=gamma, h_w=bottom - level))])
