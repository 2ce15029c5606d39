"""A layer's unit weights as homework gives them: γ above the water, and γ_sat or γ_sub below it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.soil import ground
from soilmech.soil import symbols as s

gamma_sat = s.gamma.but("gamma_sat", "γ_sat", _("saturated unit weight"), typical=(17, 23))
saturated = Formula(gamma_sat, lambda: s.gamma_sub + s.gamma_w)
submerged = ground.buoyancy.using(gamma=gamma_sat)


@dataclass(frozen=True, kw_only=True)
class Layer:
    """Under water it weighs γ_sat, or γ_sub + γ_w, or else γ. One that is wholly under water needs no γ."""

    h: float = number(s.h)
    gamma: float | None = number(s.gamma, None, adverse="either")
    gamma_sub: float | None = number(s.gamma_sub, None, adverse="either")
    gamma_sat: float | None = number(gamma_sat, None, adverse="either")

    def wet_weight(self, gamma_w: float) -> float:
        """The unit weight of its grains together with the water that fills its pores."""
        if self.gamma_sub:
            return saturated(gamma_sub=self.gamma_sub, gamma_w=gamma_w)
        return self.gamma_sat or self.gamma or 0.0

    def weights(self, gamma_w: float) -> tuple[float, float | None]:
        """γ and γ_sub for a stratum. A missing γ gets a stand-in, which `check_dry` keeps out of any result."""
        under = submerged(gamma_sat=self.gamma_sat, gamma_w=gamma_w) if self.gamma_sat else self.gamma_sub
        return self.gamma or self.wet_weight(gamma_w), under


def check(layers: Sequence[Layer], gamma_w: float) -> None:
    """Refuse a layer that has no unit weight, or whose unit weights cannot belong together."""
    for i, layer in enumerate(layers, 1):
        name, value, dry = f"layers.{i}.gamma_sat", layer.gamma_sat, layer.gamma
        if not (dry or value or layer.gamma_sub):
            path = f"layers.{i}.gamma"
            raise InputError(_("{name} is missing: give it, or gamma_sat for a layer under water.", name=path), path)
        if value and layer.gamma_sub:
            raise refuse(name, value, _("give either gamma_sat or gamma_sub, since each follows from the other"))
        if value and dry and value < dry:
            raise refuse(
                name, value, _("water in the pores adds weight, so at least {gamma}", gamma=s.gamma.label(dry))
            )
        if value and value <= gamma_w:
            water = s.gamma_w.label(gamma_w)
            raise refuse(name, value, _("a saturated soil is heavier than water, so above {water}", water=water))
        if value and dry and value >= dry + gamma_w:
            known = {"gamma": s.gamma.label(dry), "water": s.gamma_w.label(gamma_w)}
            reason = _("with {gamma} and {water} it must be below their sum; check all three", **known)
            raise refuse(name, value, reason)
        if layer.gamma_sub and dry and layer.gamma_sub >= dry:
            reason = _("it must be below {limit}", limit=s.gamma.label(dry))
            raise refuse(f"layers.{i}.gamma_sub", layer.gamma_sub, reason)


def check_dry(layers: Sequence[Layer], numbers: Iterable[int]) -> None:
    """Refuse if a layer with one of these numbers, which has a part that no water buoys up, has no γ."""
    for i in numbers:
        if layers[i - 1].gamma is None:
            path = f"layers.{i}.gamma"
            raise InputError(_("{name} is missing: it is needed where no water buoys this layer up.", name=path), path)


def doubt_if_lighter(work: Solution, layer: Layer, number: int, gamma_w: float) -> None:
    """Note a layer under water whose γ_sub + γ_w is below its γ. It can be worked, so it is not refused."""
    if layer.wet_weight(gamma_w) < (layer.gamma or 0) * (1 - 1e-9):
        work.note(_("Layer {number} cannot be lighter when saturated.[[ Check its γ and γ_sub.]]", number=number))
