"""The soil's force on one side of the wall, slice by slice: two ordinates, an area and its height above the base."""

from typing import NamedTuple

from soilmech import moved
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems.gravity_wall.wall import Wall
from soilmech.soil import diagram, earth_pressure, ground
from soilmech.soil import symbols as s

upper = diagram.upper.but(written="σ_top")
lower = diagram.lower.but(written="σ_bot")
y_bottom = diagram.arm.but("y_bottom", "y_bot", _("height of the slice's bottom above the base"))
pressed = s.h.but("pressed", "h′", _("height of the part that presses on the wall"))
Ea = diagram.force.but("Ea", "E_a", _("active thrust"))
Ep = diagram.force.but("Ep", "E_p", _("passive resistance"))
ya = diagram.arm.but("ya", "y_a", _("lever arm of the active thrust"))
yp = diagram.arm.but("yp", "y_p", _("lever arm of the passive resistance"))

dry_weight = ground.own_weight.using(sigma_top=ground.sigma_top.but(written="σ_v,top"))
wet_weight = dry_weight.using(gamma=s.gamma_sub)
trapezoid = diagram.trapezoid_area.using(upper=upper, lower=lower)
trapezoid_arm = Formula(
    diagram.part_height,
    lambda: y_bottom + diagram.trapezoid_centroid.written.xreplace({diagram.upper: upper, diagram.lower: lower}),
)
pressed_height = Formula(pressed, lambda: s.h * lower / (lower - upper))
triangle = Formula(diagram.part_force, lambda: lower * pressed / 2)
triangle_arm = Formula(diagram.part_height, lambda: y_bottom + pressed / 3)


class Side:
    """The formulas and the symbols of the active or the passive side. `letter` is a or p."""

    def __init__(self, letter: str, coefficient: Formula, ordinate: Formula, force: Quantity, arm: Quantity) -> None:
        self.coefficient, self.ordinate, self.force, self.arm = coefficient, ordinate, force, arm
        self.in_front = letter == "p"
        self.height_of_sum = diagram.height_of_sum.using(arm, E=force)
        self.vertical = s.sigma_v.but(f"vertical_{letter}")
        self.top = upper.but(f"top_{letter}", f"σ_{letter},top")
        self.bottom = lower.but(f"bottom_{letter}", f"σ_{letter},bot")
        self.pressed = pressed.but(f"pressed_{letter}")
        self.part = force.but(meaning=_("area of the slice's diagram"))
        self.height = arm.but(meaning=_("height of its centroid above the base"))


ACTIVE = Side("a", earth_pressure.active_coefficient, earth_pressure.active, Ea, ya)
PASSIVE = Side("p", earth_pressure.passive_coefficient, earth_pressure.passive, Ep, yp)


class SliceForce(NamedTuple):
    """A slice's line of the table. Its depths count from the ground on its own side."""

    number: str
    top: float
    bottom: float
    upper: float
    lower: float
    force: float
    arm: float | None


def _area(
    work: Solution, side: Side, i: int, alone: bool, piece: diagram.Piece, above_base: float
) -> tuple[float, float | None]:
    """The force of a slice and its arm. The only slice of a side gives that side's force at once."""
    force, arm = (side.force, side.arm) if alone else (side.part.at(i), side.height.at(i))
    ends = {"upper": piece.upper, "lower": piece.lower, "h": piece.bottom - piece.top}
    if piece.lower <= 1e-9:
        return work.fact(force, 0.0, _("Cohesion holds this whole slice, so it does not press on the wall")), None
    if piece.upper >= -1e-9:
        return work.step(trapezoid, force, **ends), work.step(trapezoid_arm, arm, y_bottom=above_base, **ends)
    work.remark(_("The pressure is negative at the top. Soil cannot pull on the wall, so that part is left out."))
    height = work.step(pressed_height, side.pressed.at(i), **ends)
    area = work.step(triangle, force, lower=piece.lower, pressed=height)
    return area, work.step(triangle_arm, arm, y_bottom=above_base, pressed=height)


def _slices(wall: Wall, work: Solution, side: Side) -> list[SliceForce]:
    soils, stress = wall.soils(side.in_front), 0.0 if side.in_front else wall.q
    numbers, K, coefficients, lines = list(soils), side.coefficient.result, {}, []
    for number, soil in soils.items():
        title = _("Layer {number}: {meaning}", number=number, meaning=K.meaning)
        coefficients[number] = work.step(side.coefficient, K.at(number), title, phi=soil.phi)
    slices = list(ground.slices(list(soils.values()), wall.water(side.in_front), gamma_w=wall.gamma_w))
    for i, part in enumerate(slices, 1):
        number, start, end = numbers[part.index], part.stress.top, part.stress.bottom
        strength = {K.name: coefficients[number], "c": soils[number].c}
        place = {"number": i, "top": start, "bottom": s.z.of(end)}
        title = _("Slice {number}, from {top} to {bottom}: pressure at its top", **place)
        top = work.step(side.ordinate, side.top.at(i), title, sigma_v=stress, **strength)
        if part.wet and soils[number].gamma_sub is None:
            estimate = part.estimate(f"layers.{number}.gamma_sub")
            if str(estimate) not in map(str, work.notes):  # both sides may have that layer
                work.note(estimate)
        weight, name = (wet_weight, "gamma_sub") if part.wet else (dry_weight, "gamma")
        known = {"sigma_top": stress, name: part.gamma, "h": part.thickness}
        stress = work.step(
            weight, side.vertical.at(i), _("vertical stress on the skeleton at the slice's bottom"), **known
        )
        bottom = work.step(
            side.ordinate, side.bottom.at(i), _("pressure at the slice's bottom"), sigma_v=stress, **strength
        )
        piece, above_base = diagram.Piece(start, end, top, bottom), slices[-1].stress.bottom - end
        lines.append(
            SliceForce(str(i), start, end, top, bottom, *_area(work, side, i, len(slices) == 1, piece, above_base))
        )
    return lines


def thrust(wall: Wall, work: Solution, side: Side, title: Text) -> tuple[float, float]:
    """Record one side's slices and their table, and return its force and that force's height above the base."""
    lines = _slices(wall, work, side)
    depths = [_("from depth, m"), _("to depth, m")]
    columns: list[Quantity | Text] = [
        _("Slice of the diagram"),
        *depths,
        upper,
        lower,
        diagram.part_force,
        diagram.part_height,
    ]
    work.table("passive_slices" if side.in_front else "active_slices", title, columns, lines)
    if len(lines) == 1:
        return lines[0].force, lines[0].arm or 0.0
    forces, arms = [x.force for x in lines if x.arm is not None], [x.arm for x in lines if x.arm is not None]
    if not forces:
        return work.fact(side.force, 0.0), 0.0
    force = work.step(diagram.sum_of_parts, side.force, E_i=forces)
    return force, work.step(side.height_of_sum, E_i=forces, y_i=arms, **{side.force.name: force})


moved.keep_names(__name__)
