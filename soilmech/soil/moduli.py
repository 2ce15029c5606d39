"""One modulus for layered ground, over the depth H_c = k·b (DBN V.2.1-10-2009, table D.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from soilmech import moved
from soilmech.core.errors import InputError
from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import symbols as s
from soilmech.soil.compressible_depth import too_shallow
from soilmech.soil.sources import DBN_SETTLEMENT
from soilmech.soil.summation import Hc

_RATIOS, _DEPTHS, _CIRCLE = (1, 1.2, 1.4, 1.8, 2, 2.4, 3.2, 5, 6), (2, 2.2, 2.4, 2.8, 3, 3.4, 3.8, 4.3, 6), 1.8

k = Quantity("k", "k", _("compressible depth in widths, from the code's table"), gt=0, typical=(1.8, 6))
E_mean = s.E.but("Em", "E_m", _("mean modulus"))
depth = Formula(Hc, lambda: k * s.b, source=DBN_SETTLEMENT)


@dataclass(frozen=True, kw_only=True)
class Layer:
    """A layer's thickness and modulus."""

    h: float = number(s.h)
    E: float = number(s.E)


class CompressedLayer(NamedTuple):
    """The part of a layer that lies within H_c."""

    top: float
    bottom: float
    E: float


def compressed(layers: Sequence[Layer], b: float, ratio: float | None, work: Solution) -> list[CompressedLayer]:
    """Record H_c and return the layers within it. With no ratio l/b the footing is a circle."""
    limit = work.step(depth, k=work.fact(k, _CIRCLE if ratio is None else interpolate(ratio, _RATIOS, _DEPTHS)), b=b)
    parts, top = [], 0.0
    for layer in layers:
        if top < limit:
            parts.append(CompressedLayer(top, min(top + layer.h, limit), layer.E))
        top += layer.h
    if layers and top < limit * (1 - 1e-9):
        raise too_shallow(top, b)
    return parts


def one_or_layers(E: float | None, layers: Sequence[Layer]) -> None:
    """Refuse inputs that give both E and layers, or neither."""
    if (E is None) != bool(layers):
        raise InputError(_("Give either E for one soil or layers, but not both."), "E")


moved.keep_names(__name__)
