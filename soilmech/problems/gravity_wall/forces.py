"""The forces on one metre of the wall, each with its lever arm about the toe O."""

from typing import NamedTuple

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.problems.gravity_wall import thrust
from soilmech.problems.gravity_wall.thrust import Ea, Ep
from soilmech.problems.gravity_wall.wall import (
    H,
    Wall,
    b,
    b_top,
    gamma_b,
    h_behind,
    h_front,
    passive_share,
    water_height,
)
from soilmech.soil import diagram
from soilmech.soil.symbols import gamma_sub, gamma_w
from soilmech.soil.weights import submerged

force, arm = diagram.force, diagram.arm
Ew = force.but("Ew", "E_w1", _("thrust of the water behind"))
yw = arm.but("yw", "y_w1", _("its height above the base"))
Ew_front = force.but("Ew_front", "E_w2", _("thrust of the water in front"))
yw_front = yw.but("yw_front", "y_w2")
E = force.but("E", "E", _("thrust of soil and water behind the wall"))
U = force.but("U", "U", _("uplift on the base"), typical=(5, 100))
xU = arm.but("xU", "x_U", _("its distance from the toe"))
Ep_counted = Ep.but("Ep_counted", "E*_p", _("passive resistance that is counted"))
G1, x1 = force.but("G1", "G_1", _("weight of the wall's rectangle")), xU.but("x1", "x_1")
G2, x2 = force.but("G2", "G_2", _("weight of the wall's triangle")), xU.but("x2", "x_2")
G3, x3 = force.but("G3", "G_3", _("weight of the water over the sloping face")), xU.but("x3", "x_3")

water_thrust = Formula(Ew, lambda: gamma_w * h_behind**2 / 2)
water_arm = Formula(yw, lambda: h_behind / 3)
front_thrust, front_arm = water_thrust.using(Ew_front, h_behind=h_front), water_arm.using(yw_front, h_behind=h_front)
whole_thrust = Formula(E, lambda: Ea + Ew)
uplift = Formula(U, lambda: gamma_w * b * (h_behind + h_front) / 2)
uplift_arm = Formula(xU, lambda: b / 3 * ((2 * h_behind + h_front) / (h_behind + h_front)))
counted = Formula(Ep_counted, lambda: passive_share * Ep)
rectangle, rectangle_arm = Formula(G1, lambda: gamma_b * b_top * H), Formula(x1, lambda: b - b_top / 2)
wedge, wedge_arm = Formula(G2, lambda: gamma_b * (b - b_top) * H / 2), Formula(x2, lambda: 2 * (b - b_top) / 3)
water_wedge = Formula(G3, lambda: gamma_w * (b - b_top) * h_front**2 / (2 * H))
water_wedge_arm = Formula(x3, lambda: (b - b_top) * h_front / (3 * H))


class Force(NamedTuple):
    """A force and its lever arm about the toe. One that this wall does not have is zero."""

    symbol: Quantity
    value: float = 0.0
    arm: float = 0.0


class Forces(NamedTuple):
    """The forces on the wall, apart from the ground's under its base. `E` is the thrust of soil and water together."""

    soil: Force
    water: Force
    E: float
    water_in_front: Force
    uplift: Force
    passive: Force
    weights: list[Force]

    @property
    def overturning(self) -> list[Force]:
        """The forces that turn the wall over its toe."""
        return [force for force in (self.soil, self.water, self.uplift) if force.value]

    @property
    def holding(self) -> list[Force]:
        """The forces that hold the wall against overturning."""
        return [force for force in (*self.weights, self.passive, self.water_in_front) if force.value]


def _water(wall: Wall, work: Solution, area: Formula, lever: Formula, **height: float) -> Force:
    if not any(height.values()):
        return Force(area.result)
    return Force(area.result, work.step(area, gamma_w=wall.gamma_w, **height), work.step(lever, **height))


def _uplift(wall: Wall, work: Solution) -> Force:
    if not wall.h_behind and not wall.h_front:
        return Force(U)
    if not wall.h_front:
        work.remark(_("No water stands in front, so the pressure under the base falls to zero at the toe."))
    if wall.h_front > wall.h_behind:
        work.note(_("The water stands higher in front than behind.[[ Check {name} and water_depth.]]", name="h_front"))
    heads = {"b": wall.b, "h_behind": wall.h_behind, "h_front": wall.h_front}
    return Force(U, work.step(uplift, gamma_w=wall.gamma_w, **heads), work.step(uplift_arm, **heads))


def _passive(wall: Wall, work: Solution) -> Force:
    if not wall.soils(in_front=True):
        return Force(Ep)
    work.heading("passive", _("Passive pressure in front of the wall"))
    work.remark(_("Depths count from the ground in front."))
    value, lever = thrust.thrust(wall, work, thrust.PASSIVE, _("The passive diagram, slice by slice"))
    if wall.passive_share == 1:
        return Force(Ep, value, lever)
    return Force(Ep_counted, work.step(counted, passive_share=wall.passive_share, Ep=value), lever)


def _weights(wall: Wall, work: Solution) -> list[Force]:
    work.heading("weight", _("Weight of the wall"))
    widths, found = {"b": wall.b, "b_top": wall.crest}, []
    if wall.crest:
        value = work.step(rectangle, gamma_b=wall.gamma_b, b_top=wall.crest, H=wall.H)
        found.append(Force(G1, value, work.step(rectangle_arm, **widths)))
    if wall.crest == wall.b:
        return found
    found.append(Force(G2, work.step(wedge, gamma_b=wall.gamma_b, H=wall.H, **widths), work.step(wedge_arm, **widths)))
    if wall.h_front:
        sizes = {"H": wall.H, "h_front": wall.h_front, **widths}
        found.append(
            Force(G3, work.step(water_wedge, gamma_w=wall.gamma_w, **sizes), work.step(water_wedge_arm, **sizes))
        )
    if wall.h0:
        work.remark(_("The small wedge of soil that lies on the sloping face is left out."))
    return found


def forces_on(wall: Wall, work: Solution) -> Forces:
    """Record each force with its lever arm."""
    work.heading("active", _("Active pressure behind the wall"))
    for i in wall.layer_numbers(wet=True):
        if saturated := wall.layers[i - 1].gamma_sat:
            title = _("Layer {number}: {meaning}", number=i, meaning=gamma_sub.meaning)
            work.step(submerged, gamma_sub.at(i), title, gamma_sat=saturated, gamma_w=wall.gamma_w)
    soil = Force(Ea, *thrust.thrust(wall, work, thrust.ACTIVE, _("The active diagram, slice by slice")))
    if wall.h_behind or wall.h_front:
        work.heading("water", _("Pressure of the water"))
    if wall.h_behind:
        work.step(water_height, H=wall.H, water_depth=wall.water_depth)
    water = _water(wall, work, water_thrust, water_arm, h_behind=wall.h_behind)
    total = work.step(whole_thrust, Ea=soil.value, Ew=water.value)
    in_front, lift = _water(wall, work, front_thrust, front_arm, h_front=wall.h_front), _uplift(wall, work)
    return Forces(soil, water, total, in_front, lift, _passive(wall, work), _weights(wall, work))
