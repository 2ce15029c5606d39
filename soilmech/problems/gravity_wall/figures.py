"""The wall with its diagrams of pressure, and as a free body over the pressure under its base."""

from itertools import accumulate

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined
from soilmech.figures import pressure
from soilmech.problems.gravity_wall import wall as given
from soilmech.problems.gravity_wall.forces import Forces
from soilmech.problems.gravity_wall.method import contact_width
from soilmech.problems.gravity_wall.wall import Wall
from soilmech.soil import ground
from soilmech.soil import symbols as s
from soilmech.soil.diagram import Diagram, Piece
from soilmech.soil.weights import gamma_sat
from soilmech.views.drawing import Drawing, Panel, styles


def _body(view: Panel, wall: Wall, width: float) -> None:
    """The wall with its base drawn so wide. x runs from the toe toward the fill, and depth from the top."""
    view.area(
        [0, width, width, width * (1 - wall.crest / wall.b)], [wall.H, wall.H, 0, 0], styles.CONCRETE, name="wall"
    )


def _toe(view: Panel, wall: Wall) -> None:
    view.dots(0, wall.H)
    view.label((0, wall.H), "O", "below left", bold=True)


def _deeper_layers(view: Panel, wall: Wall, x: tuple[float, float], level: float, band: float) -> float:
    """A band, not to scale, for each layer that starts at the base or under it. Returns the level of their bottom."""
    tops = accumulate((layer.h for layer in wall.layers), initial=0.0)
    for index, (layer, top) in enumerate(zip(wall.layers, tops, strict=False)):
        if top >= wall.H * (1 - 1e-9):
            upper, level = wall.H if top <= wall.H * (1 + 1e-9) else level, level + band
            view.box(x, (upper, level), styles.SOILS[index % len(styles.SOILS)], None, f"layer {index + 1}")
            view.line(x, upper, styles.THIN)
            facts = joined([s.h.label(layer.h), s.phi.label(layer.phi), s.c.label(layer.c)], "; ")
            view.label(((wall.b + x[1]) / 2, (upper + level) / 2), facts, "centre", styles.GREY)
    return level


def draw_sketch(solution: Solution) -> Drawing:
    """The wall with its sizes, its layers, the water and the surcharge."""
    wall, drawing = solution.given, Drawing(4.8)
    view, H, b, unit = drawing.sketch(), wall.H, wall.b, wall.H / 12
    front, back = -0.4 * H, b + 0.95 * H
    if wall.h_front > wall.h0:
        view.box((front, b), (H - wall.h_front, H - wall.h0), styles.PALE_BLUE, None)
    layers = list(wall.soils().values())
    pressure.strata(view, (front, b), layers, H, None, dug=H - wall.h0)
    pressure.strata(view, (b, back), layers, H, None)
    view.box((front, back), (H, H + 0.6 * unit), styles.SOILS[3], None)
    bottom = _deeper_layers(view, wall, (front, back), H + 0.6 * unit, 1.5 * unit)
    view.line([front, 0], H - wall.h0)
    _body(view, wall, b)
    top = 0.0
    for layer, data in zip(layers, wall.layers, strict=False):
        if layer.h > H / 9:
            known = {s.gamma: data.gamma, s.gamma_sub: data.gamma_sub, gamma_sat: data.gamma_sat}
            weights = [symbol.label(value) for symbol, value in known.items() if value]
            facts = [joined(weights, "; "), joined([s.phi.label(layer.phi), s.c.label(layer.c)], "; ")]
            view.label(((b + back) / 2, top + layer.h / 2), joined(facts, "\n"), "centre", styles.GREY)
            if len(layers) > 1:
                view.dimension((back + unit, top), (back + unit, top + layer.h), s.h.of(layer.h), origin=back)
        top += layer.h
    if wall.q:
        view.load((b, back), 0, 0.7 * unit, s.q.label(wall.q), count=10)
    if wall.h_behind:
        view.line([b, back + 2 * unit], H - wall.h_behind, styles.WATER_LINE)
        level = Text("▽ {level}", level=s.water_depth.label(wall.water_depth))
        view.label((back + 1.2 * unit, H - wall.h_behind), level, "above right", styles.BLUE)
        view.keep_in_view((back + 4.5 * unit, 0))
    if wall.h_front:
        view.line([front, (b - wall.crest) * wall.h_front / H], H - wall.h_front, styles.WATER_LINE)
        level = Text("▽ {level}", level=given.h_front.label(wall.h_front))
        view.label((front / 2, H - wall.h_front), level, "above", styles.BLUE)
    _toe(view, wall)
    view.dimension((b - wall.crest, -1.1 * unit), (b, -1.1 * unit), "", origin=0)
    view.label((b - wall.crest - 0.1 * unit, -1.1 * unit), given.b_top.label(wall.crest), "left")
    view.dimension((0, H + 1.7 * unit), (b, H + 1.7 * unit), given.b.label(b), origin=H)
    view.dimension((front - 0.4 * unit, H - wall.h0), (front - 0.4 * unit, H), "", origin=front)
    if wall.h0 and wall.h_front:  # the water's level has the room inside the soil
        view.label((front - 0.4 * unit, H + 0.6 * unit), given.h0.label(wall.h0), "below")
    elif wall.h0:
        view.label((front / 2, H - wall.h0 / 2), given.h0.label(wall.h0), "centre")
    view.dimension((front - 2.4 * unit, 0), (front - 2.4 * unit, H), given.H.label(H), origin=front)
    view.label((b / 2, H), given.friction.label(wall.friction), "above")
    if wall.p_allowed:
        view.label(((b + back) / 2, bottom), given.p_allowed.label(wall.p_allowed), "below", styles.GREY)
    return drawing


def _lowered(diagram: Diagram, by: float) -> Diagram:
    return Diagram(Piece(x.top + by, x.bottom + by, x.upper, x.lower) for x in diagram)


def _pressures(view: Panel, wall: Wall) -> None:
    """Each diagram stands on an axis of its own, and all have one scale."""
    H, width, behind = wall.H, 2.0, wall.pressure()
    passive = _lowered(wall.pressure(True).soil, H - wall.h0) if wall.soils(True) else None
    in_front = ground.fluid(wall.gamma_w, H - wall.h_front, H)
    active, water, resisting, held = (
        max(0.0, *diagram.outline()[0]) if diagram else 0.0
        for diagram in (behind.soil, behind.water, passive, in_front)
    )
    tension = max(0.0, -min(behind.soil.outline()[0]))
    scale = 6.5 / (max(active + water + resisting + held, 3.4 * tension) or 1)
    _body(view, wall, width)
    _toe(view, wall)
    for part in behind.soil.signed_parts():
        if part.upper < 0:
            tips = [width + scale * value for value in (0, part.upper, part.lower, 0)]
            view.line(tips, [part.top, part.top, part.bottom, part.bottom], styles.DASHED, "tension")
    view.diagram(width, scale, *behind.soil.without_tension().outline(), styles.RED_FILL, "active")
    values, depths = behind.soil.outline()
    every = len(values) // 14 + 1
    view.ordinates(width, scale, values[::-every][::-1], depths[::-every][::-1], styles.RED)
    for label in view.labels:
        if label.side == "below right":  # under a jump the diagram widens, and would run into the number
            x, depth = label.at
            label.at = max(x, width + scale * float(np.interp(depth + 0.06 * H, depths, values))), depth
    view.label((width + 0.6, -0.03 * H), _("soil"), "above", styles.RED, bold=True)
    view.keep_in_view((width + scale * active + 1, 0))
    view.keep_in_view((-1, 1.2 * H))
    if passive:
        view.line([-scale * resisting - 0.3, 0], H - wall.h0, styles.THIN)
        pressure.ordinates(view, 0, -scale, passive, styles.GREEN_FILL, "passive")
        view.label((-0.1, H - wall.h0 - 0.07 * H), _("passive"), "above left", styles.GREEN, bold=True)
        view.keep_in_view((-scale * resisting - 1, 0))
    waters = (
        (behind.water, wall.h_behind, width + scale * active + 1.5, scale, "water"),
        (in_front, wall.h_front, -scale * resisting - 1.5, -scale, "water in front"),
    )
    for diagram, height, axis, way, name in waters:
        if height:
            pressure.ordinates(view, axis, way, diagram.between(H - height, H), styles.BLUE_FILL, name)
            view.label((axis, H - height), _("water"), "above", styles.BLUE, bold=True)
            view.keep_in_view((axis + way * max(diagram.outline()[0]) + 0.6 * way / scale, H))
    if water or held:
        toe, heel = (H * (1.07 + 0.12 * value / max(water, held)) for value in (held, water))
        view.area([0, width, width, 0], [1.07 * H, 1.07 * H, heel, toe], styles.PALE_BLUE, name="uplift")
        view.label((0, 1.12 * H), _("uplift"), "left", styles.BLUE, bold=True)
        for value, at in ((held, (0, toe)), (water, (width, heel))):
            if value:
                view.label(at, value, "below", styles.BLUE)


def draw_pressures(solution: Solution) -> Drawing:
    """The diagrams of soil and water alone, with their ordinates."""
    drawing = Drawing(4.8)
    _pressures(drawing.sketch(_("Pressures on the wall, kPa"), to_scale=False), solution.given)
    return drawing


def _base(view: Panel, solution: Solution, level: float, depth: float) -> None:
    """The pressure under the base, hung from that level, and its resultant."""
    b, H = solution.given.b, solution.given.H
    if solution["e"] is None:
        view.label((b / 2, level + depth), _("the wall floats"), "below", styles.RED, bold=True)
        return
    view.line([0, b], level)
    view.box((b / 3, 2 * b / 3), (level - depth / 10, level), styles.Fill(styles.GREEN), None, "middle third")
    x = min(max(solution["xN"], -0.4 * H), b + 0.4 * H)
    if solution["p_max"] is None:
        gap, side = (H / 30, "right") if x < b / 2 else (-H / 30, "left")
        view.label((x + gap, level + 0.7 * depth), _("the resultant misses the base"), side, styles.RED, bold=True)
    else:
        reach = min(contact_width(b=b, e=solution["e"]), b)
        near, far = (0, reach) if solution["e"] >= 0 else (b, b - reach)
        low = level + depth * solution["p_min"] / solution["p_max"]
        view.area([near, far, far, near], [level, level, low, level + depth], styles.GREEN_FILL, name="base")
        sides = ("left", "right") if near < far else ("right", "left")
        view.label((near, level + 0.7 * depth), solution.label("p_max"), sides[0], styles.GREEN, bold=True)
        view.label((b - near, low), solution.label("p_min"), sides[1], styles.GREEN, bold=True)
    view.arrow((x, level + 1.35 * depth), (x, level), name="N")
    words = joined([solution.label("N"), solution.label("e")], ";  ")
    view.label((x, level + 1.35 * depth), words, "below", bold=True)


def _free_body(view: Panel, solution: Solution) -> None:
    wall, forces = solution.given, solution.details
    assert isinstance(forces, Forces)
    H, b = wall.H, wall.b
    unit = max(H, b) / 12
    _body(view, wall, b)
    _toe(view, wall)

    sides = (
        (True, (forces.soil, styles.RED_PEN), (forces.water, styles.BLUE_PEN)),
        (False, (forces.passive, styles.GREEN_PEN), (forces.water_in_front, styles.BLUE_PEN)),
    )
    for behind, *pair in sides:
        acting = sorted((x for x in pair if x[0].value), key=lambda x: -x[0].arm)
        # The second is shorter, so that both show where their arms are equal.
        for (force, pen), side, length in zip(acting, ("above", "below"), (3.6 * unit, 2.8 * unit), strict=False):
            head, tail = (b, b + length) if behind else ((b - wall.crest) * force.arm / H, -length)
            view.arrow((tail, H - force.arm), (head, H - force.arm), pen=pen, name=force.symbol.name)
            at = b + 3.6 * unit if behind else -3.6 * unit, H - force.arm + (0.15 if side == "below" else -0.15) * unit
            view.label(at, force.symbol.label(force.value), side, pen.colour, bold=True)
    x = sum(force.value * force.arm for force in forces.weights) / solution["G"]
    view.arrow((x, 0.42 * H), (x, 0.62 * H), name="G")
    clear = 0.58 * (b - wall.crest) - 0.6 * unit  # of the face
    view.line([clear, x], 0.42 * H, styles.THIN)
    view.label((clear, 0.42 * H), solution.label("G"), "left", bold=True)
    if forces.uplift.value:
        view.arrow((forces.uplift.arm, H + 1.3 * unit), (forces.uplift.arm, H), pen=styles.BLUE_PEN, name="U")
        view.label((forces.uplift.arm, H + 1.2 * unit), solution.label("U"), "right", styles.BLUE, bold=True)
    _base(view, solution, H + 2 * unit, 2 * unit)
    view.keep_in_view((-6.4 * unit, H + 5.2 * unit))
    view.keep_in_view((b + 6.4 * unit, 0))
    if lines := _other_cases(solution):
        view.label((b / 2, H + 5.8 * unit), joined(lines, "\n"), "below", styles.GREY)
        view.keep_in_view((0, H + (5.8 + 0.7 * len(lines)) * unit))


def _other_cases(solution: Solution) -> list[Text]:
    """Lines on what the free body does not show: the base's other cases, and an easier way to slide."""
    lines = []
    if "e_bare" in solution.values:
        found = [solution.label(name) for name in ("e_bare", "p_max_bare") if solution[name] is not None]
        lines += [Text("{case}:", case=_("With no passive resistance")), joined(found, ";  ")]
    if "e_unloaded" in solution.values:
        lines += [Text("{case}:", case=_("With no surcharge")), solution.label("e_unloaded")]
    factors = [name for name in solution.values if name.startswith("F_sliding")]
    if len(factors) > 1 and (least := min(factors, key=solution.base)) != "F_sliding":
        case = _("With no adhesion where the base lifts") if "lifted" in least else _("Sliding through the ground")
        lines += [Text("{case}:", case=case), solution.label(least)]
    return lines


def draw(solution: Solution) -> Drawing:
    """The diagrams with their ordinates, and the forces with the pressure that balances them under the base."""
    drawing = Drawing(5.4)
    _pressures(drawing.sketch(_("Pressures on the wall, kPa"), to_scale=False), solution.given)
    factors = (
        joined([solution.label("gamma_st"), solution.label("F_sliding")], ";   ") if solution["e"] is not None else None
    )
    _free_body(drawing.sketch(factors, weight=1.15, margin=(0.15, 0.3)), solution)
    return drawing
