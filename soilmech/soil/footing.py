"""A footing and the ground under it: the inputs that design resistance and settlement share."""

from dataclasses import dataclass
from functools import cached_property

from soilmech.core.errors import refuse
from soilmech.core.inputs import choice, flag, number, rows, words
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import ground
from soilmech.soil import symbols as s
from soilmech.soil.diagram import Diagram

gamma_above = s.gamma.but("gamma_above", "γ′_II", _("unit weight of the soil above the base"))
gamma_c1 = Quantity("gamma_c1", "γ_c1", _("working-condition factor of the soil"), gt=0, typical=(1, 1.4))
gamma_c2 = gamma_c1.but("gamma_c2", "γ_c2", _("working-condition factor of the building"))
gamma_c = gamma_c1.but("gamma_c", "γ_c", _("γ_c1·γ_c2 of this soil, for its check as a weaker layer"))
k = gamma_c1.but("k", "k", _("reliability factor: 1 for tested strength, 1.1 for tabulated"), typical=(1, 1.1))
db = Quantity("db", "d_b", _("depth of the basement"), "m", ge=0, typical=(0, 2))
d1 = s.d.but("d1", "d_1", _("depth of the base below the basement's floor, reduced to soil"))
length_ratio = Quantity("L_over_H", "L/H", _("length over height of a rigid building"), gt=0, typical=(1, 5))
Ee = s.E.but("Ee", "E_e", _("modulus on reloading"))

# γc1, and γc2 for a rigid building with L/H ≥ 4 and L/H ≤ 1.5: DBN V.2.1-10-2009, table E.7.
SOIL_GROUPS = {
    "coarse-sand": (1.4, 1.2, 1.4),
    "fine-sand": (1.3, 1.1, 1.3),
    "silty-sand": (1.25, 1.0, 1.2),
    "saturated-silty-sand": (1.1, 1.0, 1.2),
    "hard-clay": (1.25, 1.0, 1.1),
    "stiff-clay": (1.2, 1.0, 1.1),
    "soft-clay": (1.1, 1.0, 1.0),
    "loose-sand": (1.0, 1.0, 1.0),
}
GROUP_NAMES = {
    "coarse-sand": _("coarse or medium sand"),
    "fine-sand": _("fine sand"),
    "silty-sand": _("silty sand"),
    "saturated-silty-sand": _("saturated silty sand"),
    "hard-clay": _("hard or semi-hard clayey soil"),
    "stiff-clay": _("stiff-plastic clayey soil"),
    "soft-clay": _("soft clayey soil"),
    "loose-sand": _("loose sand"),
}
_SHAPES = {"strip": _("strip"), "rectangle": _("rectangle"), "circle": _("circle")}
# The soils of the assignment's table, so that the catalogues translate them.
SOIL_NAMES = (
    _("semi-hard loam"),
    _("semi-hard clay"),
    _("plastic sandy loam"),
    _("dense medium sand"),
    _("medium-dense fine sand"),
    _("stiff-plastic loam"),
    _("stiff-plastic clay"),
    _("soft-plastic loam"),
)


def check_sides(b: float, l: float | None) -> None:
    """Refuse a length that is less than the width."""
    if l is not None and l < b:
        raise refuse("l", l, _("the length is the longer side, so at least {b}", b=s.b.label(b)))


@dataclass(frozen=True, kw_only=True)
class Layer(ground.Stratum):
    """A layer under a footing, with its modulus and, if known, its strength."""

    soil: str | None = words(_("name of the soil"), None)
    E: float = number(s.E, adverse="less")
    Ee: float | None = number(Ee, None, adverse="less")
    phi: float | None = number(s.phi, None, adverse="less")
    c: float | None = number(s.c, None, adverse="less")
    gamma_c: float | None = number(gamma_c, None, adverse="less")
    aquiclude: bool = flag(_("the layer holds up the water"), False)

    @property
    def holds_water(self) -> bool:
        """Whether it is an aquiclude."""
        return self.aquiclude

    @property
    def reliability(self) -> float | None:
        """Its own k, if that is known apart from the footing's."""
        return None


@dataclass(frozen=True, kw_only=True)
class Footing:
    """A footing with its pressure, the layers under it and the water."""

    b: float = number(s.b)
    l: float | None = number(s.l.but(meaning=_("length of the footing; none for a strip")), None)
    shape: str | None = choice(_("shape of the base; a circle's diameter is b"), _SHAPES, None)
    d: float = number(s.d)
    p: float = number(s.p, adverse="more")
    gamma_above: float = number(gamma_above, adverse="either")
    gamma_above_sub: float | None = number(
        s.gamma_sub.but("gamma_above_sub", "γ′_sub", _("submerged unit weight above the base")), None, adverse="either"
    )
    layers: tuple[Layer, ...] = rows(_("soil layers from the base down"), Layer)
    water_depth: float | None = number(s.water_depth, None)
    gamma_c1: float | None = number(gamma_c1, None, adverse="less")
    gamma_c2: float | None = number(gamma_c2, None, adverse="less")
    k: float = number(k, 1.0, adverse="more")
    soil_group: str | None = choice(_("soil group that gives γ_c1 and γ_c2"), GROUP_NAMES, None)
    L_over_H: float | None = number(length_ratio, None, adverse="more")
    db: float = number(db, 0.0)
    d1: float | None = number(d1, None)
    widen: bool = flag(_("widen the footing if p exceeds R"), True)
    coefficients: str = s.exact_or_table()
    p_is: str = choice(
        _("what p is, under water"), {"total": _("the total pressure"), "effective": _("less the uplift")}, "total"
    )
    gamma_w: float | None = number(
        s.gamma_w.but(meaning=_("unit weight of water; 10 if none is given")), None, adverse="either"
    )

    def __post_init__(self) -> None:
        check_sides(self.b, self.l)
        if self.shape and (self.shape == "rectangle") != (self.l is not None):
            raise refuse("shape", self.shape, _("a rectangle needs its length l, and a strip or circle has none"))
        if self.db > self.d:
            raise refuse("db", self.db, _("the basement ends above the base, so at most {d}", d=s.d.label(self.d)))
        if self.p_is == "total" and self.submerged:
            lift = ground.water_pressure(gamma_w=self.water_weight, h_w=self.submerged)
            if self.p <= lift:
                reason = _(
                    "the footing would float, so it must be above the uplift {u}; "
                    "if that is already taken off, give {name} = effective",
                    name="p_is",
                    u=ground.water_pressure.result.label(lift),
                )
                raise refuse("p", self.p, reason)

    @property
    def water_weight(self) -> float:
        """γ_w, as given or as the assignments round it."""
        return self.gamma_w or s.WATER

    @property
    def submerged(self) -> float:
        """The height of the water table above the base."""
        return 0.0 if self.water_depth is None else max(self.d - self.water_depth, 0.0)

    @property
    def uplifted(self) -> bool:
        """Whether the water's pressure on the base is still to be taken off p."""
        return self.p_is == "total" and self.submerged > 0

    @property
    def circular(self) -> bool:
        """Whether the base is a circle."""
        return self.shape == "circle"

    @cached_property
    def slices(self) -> list[ground.Slice]:
        """The ground cut at each layer and at the water table.

        Depths count from the base. Index 0 is the soil above it, and the layers count from 1.
        """
        above = ground.Stratum(h=self.d, gamma=self.gamma_above, gamma_sub=self.gamma_above_sub)
        water = None if self.water_depth is None else self.water_depth - self.d
        return list(ground.slices([above, *self.layers], water, gamma_w=self.water_weight, top=-self.d))

    @cached_property
    def own_weight(self) -> Diagram:
        """The diagram of σ_zg, with depths from the base."""
        return Diagram(part.stress for part in self.slices)

    def mean_weight(self, top: float, bottom: float) -> float:
        """The unit weight between two depths, submerged where it is under water."""
        parts = [(part.gamma, part.within(top, bottom)) for part in self.slices if part.within(top, bottom)]
        return ground.mean(parts) if parts else self.gamma_above
