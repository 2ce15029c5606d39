"""The wall, its soil and its water: the inputs."""

from dataclasses import dataclass, replace
from itertools import accumulate

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import number, rows
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import earth_pressure, ground, weights
from soilmech.soil import symbols as s
from soilmech.soil.earth_pressure import Soil

USUAL_FACTOR = 1.5  # as Western textbooks ask; no code's own factors are confirmed

H = Quantity("H", "H", _("full height of the wall"), "m", gt=0, typical=(3, 10))
b = Quantity("b", "b", _("width of the wall's base"), "m", gt=0, typical=(1.5, 7))
b_top = b.but("b_top", "b_top", _("width of the wall's top; by default that of its base"), ge=0, typical=(0.4, 1.5))
h0 = Quantity("h0", "h_0", _("embedment of the wall"), "m", ge=0, typical=(0, 2.5))
gamma_b = s.gamma.but("gamma_b", "γ_b", _("unit weight of the concrete"), typical=(20, 25))
h_front = h0.but("h_front", "h_w2", _("height of the water in front, above the base"))
h_behind = h_front.but("h_behind", "h_w1", _("height of the water behind, above the base"), typical=(0.5, 5))
friction = Quantity(
    "friction", "f", _("coefficient of friction under the base"), ge=0, typical=(0.25, 0.7), plausible=(0.05, 1)
)
adhesion = s.c.but("adhesion", "c_a", _("adhesion under the base"), typical=(0, 20))
passive_share = Quantity(
    "passive_share", "η", _("share of the passive resistance that is counted"), ge=0, le=1, typical=(0, 1)
)
gamma_req = Quantity("gamma_req", "γ_req", _("required factor against overturning"), ge=1, typical=(1, 2))
F_req = gamma_req.but("F_req", "F_req", _("required factor against sliding"))
n_e = Quantity(
    "n_e", "n_e", _("the eccentricity may reach b/n_e; 6 keeps the whole base pressed"), gt=2, typical=(3, 6)
)
p_allowed = s.p.but("p_allowed", "p_adm", _("allowed pressure at the edge of the base"))

water_height = Formula(h_behind, lambda: H - s.water_depth)


@dataclass(frozen=True, kw_only=True)
class Layer(weights.Layer):
    """A layer with its strength."""

    phi: float = number(s.phi, adverse="less")
    c: float = number(s.c, 0.0, adverse="less")


@dataclass(frozen=True, kw_only=True)
class Wall:
    """A wall with a vertical back. The ground in front is the same layers, dug down to h0 above the base."""

    H: float = number(H)
    b: float = number(b)
    b_top: float | None = number(b_top, None)
    h0: float = number(h0, 0.0)
    q: float = number(s.q, 0.0, adverse="more")
    gamma_b: float = number(gamma_b, 24.0, adverse="either")
    layers: tuple[Layer, ...] = rows(_("soil layers from the top of the wall down"), Layer)
    water_depth: float | None = number(s.water_depth, None)
    h_front: float = number(h_front, 0.0)
    gamma_w: float = number(s.gamma_w, s.WATER, adverse="either")
    friction: float = number(friction, adverse="less")
    adhesion: float = number(adhesion, 0.0, adverse="less")
    passive_share: float = number(passive_share, 1.0, adverse="less")
    gamma_req: float = number(gamma_req, USUAL_FACTOR, adverse="more")
    F_req: float = number(F_req, USUAL_FACTOR, adverse="more")
    n_e: float = number(n_e, 6.0, adverse="more")
    p_allowed: float | None = number(p_allowed, None, adverse="less")

    def __post_init__(self) -> None:
        height, bottom = H.label(self.H), sum(layer.h for layer in self.layers)
        if self.h0 > self.H:
            raise refuse("h0", self.h0, _("the embedment is part of the height, so at most {H}", H=height))
        if self.h_front > self.H:
            raise refuse("h_front", self.h_front, _("the water may not cover the wall, so at most {H}", H=height))
        if self.crest > self.b:
            raise refuse("b_top", self.b_top, _("the face may not overhang, so at most {b}", b=b.label(self.b)))
        if bottom < self.H * (1 - 1e-9):
            reason = _("the layers must reach the base, and they end at {depth}", depth=s.z.of(bottom))
            raise refuse("H", self.H, reason)
        weights.check(self.layers, self.gamma_w)
        weights.check_dry(self.layers, self.layer_numbers(wet=False))

    @property
    def crest(self) -> float:
        """The width of the top."""
        return self.b if self.b_top is None else self.b_top

    @property
    def h_behind(self) -> float:
        """The height of the water table behind, above the base."""
        if self.water_depth is None or self.water_depth > self.H * (1 - 1e-9):
            return 0.0
        return water_height(H=self.H, water_depth=self.water_depth)

    def soils(self, in_front: bool = False) -> dict[int, Soil]:
        """The layers that touch the back, or the buried part of the face, cut to it. They count from 1."""
        surface, found = self.H - self.h0 if in_front else 0.0, {}
        bottoms = accumulate(layer.h for layer in self.layers)
        for i, (layer, bottom) in enumerate(zip(self.layers, bottoms, strict=True), 1):
            if (inside := min(bottom, self.H) - max(bottom - layer.h, surface)) > 1e-9 * self.H:
                gamma, gamma_sub = layer.weights(self.gamma_w)
                found[i] = Soil(h=inside, gamma=gamma, gamma_sub=gamma_sub, phi=layer.phi, c=layer.c)
        return found

    def complete_layers(self) -> tuple[Layer, ...]:
        """The layers, each with a γ: one that has only its weight under water is taken to be saturated throughout."""
        return tuple(replace(layer, gamma=layer.weights(self.gamma_w)[0]) for layer in self.layers)

    def layer_numbers(self, wet: bool) -> list[int]:
        """The layers that touch the wall under water, or above it, on either side."""
        found = set()
        for in_front in (False, True):
            soils = self.soils(in_front)
            slices = ground.slices(list(soils.values()), self.water(in_front), gamma_w=self.gamma_w)
            found |= {list(soils)[part.index] for part in slices if part.wet == wet}
        return sorted(found)

    def water(self, in_front: bool = False) -> float | None:
        """The depth of the water table below the ground on that side."""
        if in_front:
            return max(self.h0 - self.h_front, 0.0) if self.h_front else None
        return self.water_depth if self.h_behind else None

    def pressure(self, in_front: bool = False) -> earth_pressure.Pressure:
        """The active diagram behind, or the passive one in front. Depths count from the ground on that side."""
        soils, q = list(self.soils(in_front).values()), 0 if in_front else self.q
        return earth_pressure.pressure(soils, q, self.water(in_front), resisting=in_front, gamma_w=self.gamma_w)
