"""The depth of frost, and the least depth of an outer footing (DBN V.2.1-10-2009, 7.5.3 and annex Г)."""

import math
from dataclasses import dataclass

from sympy import sqrt

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import choice, number, require
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.foundations.ground import FILL, Ground, Soil
from soilmech.soil import classes
from soilmech.soil import symbols as s
from soilmech.soil.ground import mean
from soilmech.soil.sources import DBN_FROST

DEEPEST = 2.5  # m; the formula holds down to this depth of frost
WATER_REACH = 2.0  # m; frost draws water from so far below itself
D0 = dict.fromkeys(("loam", "clay"), 0.23) | dict.fromkeys(("sandy loam", "fine sand", "silty sand"), 0.28)
D0 |= dict.fromkeys(("gravelly sand", "coarse sand", "medium sand"), 0.3)
D0 |= dict.fromkeys(("boulders", "cobbles", "gravel"), 0.34)
INDOORS = (0, 5, 10, 15, 20)  # °C
K_H = {
    "on-ground": (0.9, 0.8, 0.7, 0.6, 0.5),
    "on-joists": (1.0, 0.9, 0.8, 0.7, 0.6),
    "insulated": (1.0, 1.0, 0.9, 0.8, 0.7),
    "basement": (0.8, 0.7, 0.6, 0.5, 0.4),
}
UNHEATED = 1.1
HEATING = {
    "none": _("no heating"),
    "on-ground": _("heated, with the floor on the ground"),
    "on-joists": _("heated, with the floor on joists"),
    "insulated": _("heated, with an insulated floor"),
    "basement": _("heated, with a basement"),
}

Mt = Quantity(
    "Mt", "M_t", _("sum of the monthly mean temperatures below zero, in °C, with no sign"), ge=0, typical=(8, 45)
)
indoors = Quantity("indoors", "t_in", _("temperature indoors, in °C"), ge=0, typical=(5, 20), plausible=(0, 40))
ledge = s.z.but("ledge", "a_f", _("projection of the footing beyond the outer wall"), typical=(0.3, 1.5))
d0 = s.z.but("d0", "d_0", _("factor of the soil for frost"), typical=(0.23, 0.34))
d_fn = s.z.but("d_fn", "d_fn", _("normative depth of frost"), typical=(0.6, 2))
k_h = Quantity("k_h", "k_h", _("factor of the building's warmth"), gt=0, typical=(0.4, 1.1))
d_f = d_fn.but("d_f", "d_f", _("design depth of frost"))
d_min = d_fn.but("d_min", "d_min", _("least depth of the base"))

normative_depth = Formula(d_fn, lambda: d0 * sqrt(Mt), source=DBN_FROST)
design_depth = Formula(d_f, lambda: k_h * d_fn, source=DBN_FROST)


@dataclass(frozen=True, kw_only=True)
class Climate:
    """The winter, and how the building warms the ground beside it."""

    Mt: float | None = number(Mt, None, adverse="either")
    heating: str = choice(_("heating of the building"), HEATING, "none")
    indoors: float | None = number(indoors, None, adverse="either")
    ledge: float = number(ledge, 0.0)


@dataclass(frozen=True)
class Frost:
    """The two depths of frost in a ground. With no frost both are 0."""

    ground: Ground
    normative: float = 0.0
    design: float = 0.0

    def share_for(self, soil: Soil) -> float:
        """Return the share of d_f that a base on that soil must reach."""
        water, kind = self.ground.water_depth, soil.needed_kind()
        is_near = water is not None and water <= self.design + WATER_REACH
        if kind == FILL:
            return 1.0
        if not soil.is_clayey:
            return float(is_near and kind in ("fine sand", "silty sand"))
        liquidity = classes.rounded(soil.needed("IL"))
        if is_near or liquidity >= (0 if kind == "sandy loam" else 0.25):
            return 1.0
        return 0.0 if kind == "sandy loam" else 0.5

    def share_at(self, depth: float) -> float:
        """Return that share for a base at a depth. Every soil under it that freezes has its say."""
        soils = [self.ground.under(depth), *self.ground.between(depth, self.normative)]
        return max(map(self.share_for, soils)) if self.design else 0.0

    def least_depth(self) -> float:
        """Return the least depth that is in natural soil and safe from frost."""
        depths = sorted({*(soil.top for soil in self.ground.soils), self.design / 2, self.design})
        for depth in (x for x in depths if x < self.ground.depth and self.ground.under(x).kind != FILL):
            if depth >= self.share_at(depth) * self.design:
                return depth
        raise refuse("layers", len(self.ground.soils), _("they must reach natural soil below the frost"))


def _soil_factor(ground: Ground, winter: float) -> float:
    """Return d_0 as the mean over the depth of frost, which itself depends on d_0. Fill counts as the soil under it."""

    def own(soil: Soil) -> float:
        below = (x for x in ground.soils if x.number >= soil.number and x.needed_kind() != FILL)
        return next((D0[x.needed_kind()] for x in below), max(D0.values()))

    def over(depth: float) -> float:
        return mean([(own(soil), soil.within(0, depth)) for soil in ground.between(0, depth) or ground.soils[:1]])

    low, high = (factor * math.sqrt(winter) for factor in (0.99 * min(D0.values()), 1.01 * max(D0.values())))
    return over(find_root(lambda depth: normative_depth(d0=over(depth), Mt=winter) - depth, low, high))


def _warmth(climate: Climate) -> float:
    if climate.heating == "none":
        return UNHEATED
    require(climate, "indoors")
    beside_the_wall = interpolate(climate.indoors or 0, INDOORS, K_H[climate.heating])
    return min(beside_the_wall + interpolate(climate.ledge, (0.5, 1.5), (0, 0.1)), 1.0)


def work_out(climate: Climate, ground: Ground, work: Solution) -> Frost:
    """Record the depths of frost, if the winter is given."""
    if not climate.Mt:
        return Frost(ground)
    work.heading("frost", _("The depth of frost"))
    factor = work.fact(d0, _soil_factor(ground, climate.Mt), _("The mean for the soils that freeze"))
    normative = work.step(normative_depth, d0=factor, Mt=climate.Mt)
    if normative > DEEPEST:
        raise refuse(
            "Mt", climate.Mt, _("it gives {depth}, and the formula holds to 2.5 m", depth=d_fn.label(normative))
        )
    warmth = work.fact(k_h, _warmth(climate), _("From the code's table: {building}", building=HEATING[climate.heating]))
    return Frost(ground, normative, work.step(design_depth, k_h=warmth, d_fn=normative))


def check_depth(frost: Frost, depth: float, work: Solution) -> None:
    """Check that the base is below the fill, and as deep as the frost demands of the soil under it."""
    soil = frost.ground.under(depth)
    if fills := [x for x in frost.ground.soils if x.kind == FILL and x.phi is None]:
        below = s.z.but("z_fill", "z_0").of(fills[-1].bottom)
        work.check("depth_fill", _("Depth of the base, against the fill"), s.d.of(depth), "≥", below)
    if frost.design:
        share = frost.share_at(depth)
        rule = {0: _("any depth will do"), 0.5: _("half of d_f is needed"), 1: _("the whole of d_f is needed")}[share]
        work.jump(
            _("The base is on {soil}. With this soil and this water table, {rule}.", soil=soil.name, rule=rule), "depth"
        )
        least = d_min.but("d_frost").of(share * frost.design)
        work.check("depth_frost", _("Depth of the base, against frost"), s.d.of(depth), "≥", least)
