"""Sliding of the wall: on its base, through the soil just under it, and along the top of each deeper layer."""

import math
from dataclasses import replace
from itertools import accumulate

from sympy import tan

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems.gravity_wall.forces import E, Ep_counted, Ew_front, Forces
from soilmech.problems.gravity_wall.thrust import Ep
from soilmech.problems.gravity_wall.wall import F_req, Layer, Wall, adhesion, b, friction, h_behind, h_front
from soilmech.soil import diagram, earth_pressure
from soilmech.soil.diagram import Diagram
from soilmech.soil.symbols import c, gamma_w, h, phi

N = diagram.force.but("N", "N", _("force with which the base presses on the ground"), typical=(150, 600))
T = diagram.force.but("T", "T", _("greatest force that resists sliding"))
F_sliding = Quantity("F_sliding", "F", _("safety factor against sliding"), ge=0, typical=(0.5, 3))
contact = b.but("contact", "b_c", _("width of the base that stays in contact"))
t = h.but("t", "t", _("depth of the layer's top under the base"))
dN = N.but("dN", "ΔN", _("effective weight of the soil between the base and that top"))
dEa = E.but("dEa", "ΔE_a", _("active thrust on that soil"))
dEp = E.but("dEp", "ΔE_p", _("passive resistance that is counted in front of that soil"))
E_t = E.but("E_t", "E_t", _("thrust on the wall and the soil under it"))
_pressed = b.but(written=contact.written, ge=0)

resistance = Formula(T, lambda: N * friction + adhesion * b + Ep + Ew_front)
resistance_with_share = resistance.using(Ep=Ep.but(written=Ep_counted.written))
sliding = Formula(F_sliding, lambda: T / E)
deep_sliding = sliding.using(E=E.but(written=E_t.written))
soil_resistance = Formula(T, lambda: N * tan(phi) + c * _pressed + Ep + Ew_front)
deep_resistance = Formula(T, lambda: (N + dN) * tan(phi) + c * _pressed + Ep + dEp + Ew_front)
deep_thrust = Formula(E_t, lambda: E + dEa + gamma_w * (h_behind - h_front) * t)


def _check(wall: Wall, work: Solution, title: Text, limit: float, thrust: float, ratio: Formula = sliding) -> None:
    if thrust > 0:
        factor = work.step(ratio, T=limit, E=thrust)
    else:
        factor = work.fact(F_sliding, math.inf, _("Nothing pushes the wall"))
    verdicts = _("The wall is safe against sliding."), _("The margin against sliding is too small.")
    work.check("sliding", title, F_sliding.of(factor), ">=", F_req.of(wall.F_req), verdicts)


def _in_front(forces: Forces) -> dict[str, float]:
    return {"Ep": forces.passive.value, "Ew_front": forces.water_in_front.value}


def on_base(wall: Wall, work: Solution, forces: Forces, normal: float, pressed: float | None = None) -> None:
    """Check sliding on the base. `pressed` is the width that stays in contact, if adhesion counts on that alone."""
    work.heading("sliding_part", _("Sliding on the base"))
    base = {"N": normal, "friction": wall.friction, "adhesion": wall.adhesion, "b": wall.b}
    formula = resistance_with_share if forces.passive.symbol is Ep_counted else resistance
    if pressed is not None:
        formula, base["b"] = formula.using(b=_pressed), pressed
    _check(wall, work, _("Sliding on the base"), work.step(formula, **base, **_in_front(forces)), forces.E)


def _under_base(wall: Wall, work: Solution, forces: Forces, soil: Layer, known: dict[str, float]) -> None:
    on_concrete = {"friction": wall.friction, "adhesion": wall.adhesion}
    strength = {"phi": soil.phi, "c": soil.c}
    if soil_resistance(**strength, **known) >= resistance.unchecked(**on_concrete, **known) * (1 - 1e-9):
        work.remark(_("The soil under the base resists sliding at least as well as the base itself."))
        return
    work.remark(_("The soil under the base is weaker than the base's friction and adhesion, so it shears first."))
    with work.part("soil", _("In the soil under the base")):
        _check(wall, work, _("Sliding"), work.step(soil_resistance, **strength, **known), forces.E)


def _block(wall: Wall, depth: float) -> tuple[float, float, float]:
    """ΔN, ΔE_a and ΔE_p of the soil between the base and a plane at that depth under it."""
    deeper = replace(wall, H=wall.H + depth, h0=wall.h0 + depth, layers=wall.complete_layers(), h_front=0.0)
    soils = [list(deeper.soils(in_front).values()) for in_front in (False, True)]
    level = wall.water(in_front=True)
    if level is None and wall.water_depth is not None:
        level = max(wall.water_depth - wall.H, 0) + wall.h0
    behind = earth_pressure.pressure(soils[0], wall.q, wall.water_depth, gamma_w=wall.gamma_w)
    in_front = earth_pressure.pressure(soils[1], 0, level, resisting=True, gamma_w=wall.gamma_w)
    stress = Diagram(part.stress for part in in_front.slices)
    weight = wall.b * (stress.at(stress.bottom) - stress.at(wall.h0))
    active = behind.soil.without_tension().between(wall.H, deeper.H).force
    return weight, active, wall.passive_share * in_front.soil.between(wall.h0, deeper.h0).force


def _on_deeper_layer(
    wall: Wall, work: Solution, forces: Forces, soil: Layer, depth: float, known: dict[str, float]
) -> None:
    work.remark(_("The wall may slide together with the soil under it, along the top of a deeper layer."))
    work.fact(t, depth)
    weight, active, passive = (work.fact(x, y) for x, y in zip((dN, dEa, dEp), _block(wall, depth), strict=True))
    water = {"gamma_w": wall.gamma_w, "h_behind": wall.h_behind, "h_front": wall.h_front}
    thrust = work.step(deep_thrust, E=forces.E, dEa=active, t=depth, **water)
    limit = work.step(deep_resistance, dN=weight, dEp=passive, phi=soil.phi, c=soil.c, **known)
    _check(wall, work, _("Sliding"), limit, thrust, deep_sliding)


def through_soil(wall: Wall, work: Solution, forces: Forces, normal: float, pressed: float) -> None:
    """Check sliding in the ground. Cohesion counts on the `pressed` width; the last layer is taken to go on down."""
    work.heading("ground", _("Sliding through the ground"))
    known = {"N": normal, "b": pressed, **_in_front(forces)}
    bottoms = list(accumulate(layer.h for layer in wall.layers))
    first = next((i for i, bottom in enumerate(bottoms) if bottom > wall.H * (1 + 1e-9)), None)
    if first is None:
        first = len(bottoms) - 1
        work.remark(_("No layer is given under the base, so the last one is taken to go on."))
    if len(bottoms) > 1:
        words = _("The base rests on layer {number}, and that counts however little of it is left.", number=first + 1)
        work.jump(words, "sliding_soil", "sliding_layer")
    _under_base(wall, work, forces, wall.layers[first], known)
    for i in range(first + 1, len(bottoms)):
        with work.part(f"layer{i + 1}", _("On the top of layer {number}", number=i + 1)):
            _on_deeper_layer(wall, work, forces, wall.layers[i], bottoms[i - 1] - wall.H, known)
