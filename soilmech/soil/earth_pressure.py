"""Earth pressure on a smooth vertical wall after Rankine, for any number of layers, with water."""

from collections.abc import Sequence
from dataclasses import dataclass

from sympy import sqrt, tan

from soilmech.core.formula import Formula, deg
from soilmech.core.inputs import number
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import ground
from soilmech.soil.diagram import Diagram, Piece
from soilmech.soil.sources import KIM, RANKINE
from soilmech.soil.symbols import WATER, c, phi, sigma_v

Ka = Quantity("Ka", "K_a", _("coefficient of active pressure"), gt=0, typical=(0.15, 0.85))
Kp = Quantity("Kp", "K_p", _("coefficient of passive pressure"), gt=0, typical=(1.2, 6))
sigma_a = Quantity("sigma_a", "σ_a", _("active pressure"), "kPa", typical=(0, 100))
sigma_p = Quantity("sigma_p", "σ_p", _("passive pressure"), "kPa", typical=(0, 200))

active_coefficient = Formula(Ka, lambda: tan(45 * deg - phi / 2) ** 2, source=RANKINE)
passive_coefficient = Formula(Kp, lambda: tan(45 * deg + phi / 2) ** 2, source=RANKINE)
active = Formula(sigma_a, lambda: sigma_v * Ka - 2 * c * sqrt(Ka), source=KIM)
passive = Formula(sigma_p, lambda: sigma_v * Kp + 2 * c * sqrt(Kp), source=KIM.at("(19)"))


@dataclass(frozen=True, kw_only=True)
class Soil(ground.Stratum):
    """A layer with its strength."""

    phi: float = number(phi, adverse="less")
    c: float = number(c, 0.0, adverse="less")


@dataclass(frozen=True)
class Pressure:
    """The diagrams of soil and water on a wall. `soil` keeps its tension, so that a drawing can show it."""

    slices: list[ground.Slice]
    soil: Diagram
    water: Diagram

    @property
    def total(self) -> Diagram:
        """What the wall gets: the soil's pressure with no tension, plus the water's."""
        return self.soil.without_tension().plus(self.water)


def pressure(
    layers: Sequence[Soil],
    q: float = 0,
    water_depth: float | None = None,
    *,
    resisting: bool = False,
    gamma_w: float = WATER,
    coefficients: Sequence[float] | None = None,
) -> Pressure:
    """The active diagram, or the passive one if `resisting`. `coefficients`, one for each layer, replace Rankine's."""
    ordinate, rankine = (passive, passive_coefficient) if resisting else (active, active_coefficient)
    coefficients = coefficients or [rankine(phi=layer.phi) for layer in layers]
    slices, pieces = list(ground.slices(layers, water_depth, q, gamma_w)), []
    for part in slices:
        soil = {"c": layers[part.index].c, rankine.result.name: coefficients[part.index]}
        upper, lower = (ordinate(sigma_v=stress, **soil) for stress in (part.stress.upper, part.stress.lower))
        pieces.append(Piece(part.stress.top, part.stress.bottom, upper, lower))
    bottom = pieces[-1].bottom
    return Pressure(
        slices, Diagram(pieces), ground.fluid(gamma_w, bottom if water_depth is None else water_depth, bottom)
    )
