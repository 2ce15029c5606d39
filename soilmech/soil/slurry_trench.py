"""The limiting depth of a slurry trench, the forces on its guide wall, and the slurry that a depth needs."""

import math
from dataclasses import replace

from sympy import sqrt, tan

from soilmech.core.formula import Formula
from soilmech.core.problem import Problem
from soilmech.core.roots import find_root
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.soil import bag_effect, coulomb, diagram, earth_pressure, ground, trench_diagram
from soilmech.soil.bag_effect import K1, K, Outcome, Z, h0
from soilmech.soil.symbols import c, gamma, gamma_sub
from soilmech.soil.trench import K_left, K_right, Trench, alpha, depth, gamma_slurry, q
from soilmech.soil.trench_diagram import F

HEAVIEST = 40.0  # kN/m³; the search for a slurry stops here

Z0 = h0.but("Z0", "Z_0", _("depth of the upper zero point"), ge=0, typical=(0.1, 2))
Q = diagram.force.but("Q", "Q", _("horizontal force on the guide wall"), typical=(0.1, 10))
z_Q = Z0.but("z_Q", "z_Q", _("depth of that force"))
overhang = Z0.but("overhang", "a", _("width of the soil that overhangs above Z_0"))
P1 = Q.but("P1", "P_1", _("surcharge on the overhang, at a/2 from the edge"))
P2 = Q.but("P2", "P_2", _("weight of the overhang, at 2a/3 from the edge"))
Z_left = Z.but("Z_left", "Z_l", _("limiting depth under the left surcharge"))
Z_right = Z.but("Z_right", "Z_r", _("limiting depth under the right surcharge"))
Z_means = Z.but("Z_means", "Z_m", _("limiting depth by weighted means"))
Z_diagram = Z.but("Z_diagram", "Z_d", _("limiting depth by the true diagram"))
gamma_required = gamma_slurry.but("gamma_required", "γ_p,req", _("lightest slurry that reaches the required depth"))

upper_zero = Formula(Z0, lambda: (q * K - 2 * c * sqrt(K)) / (gamma_slurry - gamma * K))
guide_force = Formula(Q, lambda: (q * K - 2 * c * sqrt(K)) * Z0 / 2)
guide_arm = Formula(z_Q, lambda: Z0 / 3)
overhang_width = Formula(overhang, lambda: Z0 * tan(alpha))
overhang_load = Formula(P1, lambda: q * overhang)
overhang_weight = Formula(P2, lambda: gamma * Z0 * overhang / 2)
mean_depth = Formula(Z, lambda: (Z_left + Z_right) / 2)


def _coefficients(given: Trench, work: Solution) -> None:
    work.heading("coefficients", _("Coefficients of active pressure"))
    two_sided = given.alpha or given.own_coefficient(1) != given.own_coefficient(-1)
    if given.alpha and not (given.K_left and given.K_right):
        work.note(
            _(
                "K is Coulomb's for a smooth wall at ±α. The method's author reads it from Sokolovsky's table: to do "
                "so, give {names}.",
                names="K_left, K_right",
            )
        )
    for side, symbol in ((1, K_left), (-1, K_right)) if two_sided else ((1, K),):
        if own := given.own_coefficient(side):
            work.fact(symbol, own)
            continue
        for i, soil in enumerate(given.soils, 1):
            result = symbol.at(i) if given.layers else symbol
            if given.alpha:
                work.step(coulomb.smooth_wall, result, phi=soil.phi, epsilon=side * given.alpha)
            else:
                work.step(earth_pressure.active_coefficient, result, phi=soil.phi)
    if len(given.layers) > 1:
        means = bag_effect.mean_soil(given)
        columns = [gamma, K1, gamma_sub, K, c]
        title = _("Means by thickness: γ and K_1 above the water table, γ_sub and K below it, c throughout")
        work.table("means", title, columns, [[means[column.name] for column in columns]])


def _guide_wall(given: Trench, work: Solution) -> None:
    net = trench_diagram.net_pressure(given, given.q)
    zero = trench_diagram.upper_zero(net)
    if zero is None:
        return
    work.heading("guide", _("The guide wall"))
    if not zero:
        work.fact(Z0, 0.0, _("The soil does not press inward at the top"))
        work.fact(Q, 0.0)
        return
    top = given.soils[0]
    if zero <= min(given.h1, top.h) and not given.q1:
        soil = {"q": given.q, "K": given.coefficients(1)[0], "c": top.c}
        zero = work.step(upper_zero, gamma_slurry=given.gamma_slurry, gamma=top.gamma, **soil)
        work.step(guide_force, Z0=zero, **soil)
        work.step(guide_arm, Z0=zero)
    else:
        above = net.between(0, work.fact(Z0, zero, _("The upper zero point of the diagram")))
        work.fact(z_Q, -above.moment(0) / work.fact(Q, above.force))
    if zero > given.h1:
        work.note(_("The guide wall must reach below the water table, to {zero}.", zero=Z0.label(zero)))
    if given.alpha:
        width = work.step(overhang_width, Z0=zero, alpha=given.alpha)
        work.step(overhang_load, q=given.q, overhang=width)
        work.step(overhang_weight, gamma=top.gamma, Z0=zero, overhang=width)


def _by_diagram(given: Trench) -> bool:
    return bool(given.q1) or (len(given.layers) > 1 and given.method == "diagram")


def _one_side(given: Trench, surcharge: float, work: Solution, tag: str) -> Outcome:
    if len(given.layers) < 2 and not given.q1:
        return bag_effect.work_out(given, surcharge, work, tag)
    work.remark(_("First with no load beside the trench.") if given.q1 else _("First by weighted means."))
    closed = bag_effect.work_out(given, surcharge, work, tag + "m")
    true = trench_diagram.outcome(given, surcharge)
    if given.q1:
        work.remark(_("The load adds K·σ_z to the diagram, with σ_z by the corner-point method."))
    else:
        work.fact(Z_means.at(tag) if tag else Z_means, closed.Z)
    work.fact(h0.at(tag + "d"), true.h0, _("The lower zero point of the true diagram"))
    why = _("The depth at which the thrust below that point equals the slurry's weight down to the thrust's line")
    work.fact(Z_diagram.at(tag) if tag else Z_diagram, true.Z, why)
    if true.thrust:
        width = bag_effect.level_width(b=given.b, alpha=given.alpha)
        with work.part(tag + "d"):
            work.fact(trench_diagram.T, true.thrust[0])
            line = work.fact(trench_diagram.z_T, true.thrust[1])
            work.step(trench_diagram.slurry_weight, gamma_slurry=given.gamma_slurry, b=width, z_T=line)
    return true if _by_diagram(given) else closed


def _limit(given: Trench, work: Solution) -> Outcome:
    if given.q_right is None or given.q_right == given.q:
        work.heading("limit", _("Limiting depth"))
        return _one_side(given, given.q, work, "")
    work.heading("limit", _("Limiting depth under the left surcharge"))
    left = _one_side(given, given.q, work, "l")
    work.heading("limit", _("Limiting depth under the right surcharge"))
    right = _one_side(given, given.q_right, work, "r")
    work.fact(Z_left, left.Z)
    work.fact(Z_right, right.Z)
    if left.Z is None or right.Z is None:
        return bag_effect.NO_EQUILIBRIUM
    if math.inf in (left.Z, right.Z):  # a mean would hide the side that does have a limit
        return Outcome(left.h0, min(left.Z, right.Z))
    return Outcome(left.h0, work.step(mean_depth, Z_left=left.Z, Z_right=right.Z))


def _required_slurry(given: Trench, wanted: float, work: Solution) -> None:
    def spare(slurry: float) -> float:
        return min(_limit(replace(given, gamma_slurry=slurry), work.scratch()).Z or 0, 2 * wanted) - wanted

    if spare(given.gamma_w) >= 0:
        work.fact(gamma_required, given.gamma_w, _("Even a slurry as light as water reaches the required depth"))
    elif spare(HEAVIEST) < 0:
        work.fact(gamma_required, None)
    else:
        work.fact(gamma_required, find_root(spare, given.gamma_w, HEAVIEST) * (1 + 1e-9))


def _notes(given: Trench, found: Outcome, work: Solution) -> None:
    if found.Z is None:
        work.note(
            _(
                "No equilibrium: the slurry does not balance the soil even at the water table, so the method gives no "
                "depth. Use a heavier slurry, a smaller surcharge or a lower water table."
            )
        )
    elif math.isinf(found.Z):
        work.note(_("No limit by this method: the net pressure does not turn inward with depth."))
    elif given.layers and sum(layer.h for layer in given.layers) < found.Z:
        work.note(_("Z lies below the given layers; the last one is taken to go on."))
    if given.layers and (given.gamma, given.phi) != (None, None):
        work.note(_("The layers are used; the single soil that is also given is not."))
    for part in ground.slices(given.soils, given.h1, gamma_w=given.gamma_w):
        if part.wet and given.soils[part.index].gamma_sub is None:
            work.note(part.estimate(f"layers.{part.index + 1}.gamma_sub" if given.layers else "gamma_sub"))


def method(given: Trench, work: Solution) -> None:
    _coefficients(given, work)
    _guide_wall(given, work)
    found = _limit(given, work)
    for quantity, value in ((h0, found.h0), (Z, found.Z)):
        if quantity.name not in work:
            work.fact(quantity, value)
    _notes(given, found, work)
    if given.depth:
        work.heading("required", _("The required depth"))
        verdicts = _("By this method the trench stands."), _("The slurry is too light for the required depth.")
        work.check("depth", _("Depth"), depth.of(given.depth), "≤", Z.of(found.Z or 0.0), verdicts)
        _required_slurry(given, given.depth, work)
    height = given.depth or found.Z
    if height and math.isfinite(height):
        work.heading("wedge", _("The classical sliding wedge"))
        why = _("The factor on c and tan φ at which slurry just holds a vertical wall {depth} deep", depth=Z.of(height))
        if work.fact(F, trench_diagram.wedge_safety(given, height), why) < 1:
            work.note(
                _(
                    "The sliding wedge fails at this depth. The bag effect is a hypothesis from one laboratory test: "
                    "do not rely on it alone."
                )
            )


PROBLEM = Problem(
    "slurry-trench",
    _("Limiting depth of a slurry trench"),
    Trench,
    method,
    (
        "Z0",
        "Q",
        "P1",
        "P2",
        "A",
        "B",
        "C",
        "h0",
        "Z_left",
        "Z_right",
        "Z_means",
        "Z_diagram",
        "Z",
        "gamma_required",
        "F",
    ),
    main="Z",
    draws=500,
)
