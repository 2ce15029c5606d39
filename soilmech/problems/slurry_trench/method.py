"""The limiting depth of a slurry trench, the forces on its guide wall, and the slurry that a depth needs."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from sympy import sqrt, tan

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.problems.slurry_trench import bag_effect, trench_diagram
from soilmech.problems.slurry_trench.bag_effect import K1, NO_EQUILIBRIUM, K, Outcome, Z, h0
from soilmech.problems.slurry_trench.trench import (
    LEFT,
    RIGHT,
    K_left,
    K_right,
    Trench,
    alpha,
    depth,
    gamma_slurry,
    guide_depth,
    q,
    rise,
)
from soilmech.problems.slurry_trench.trench_diagram import F, Wedge
from soilmech.soil import coulomb, diagram, earth_pressure, ground
from soilmech.soil.sources import KHASENEVICH
from soilmech.soil.symbols import c, gamma, gamma_sub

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
gamma_wedge = gamma_slurry.but("gamma_wedge", "γ_p,F", _("lightest slurry that holds the sliding wedge"))
gamma_design = gamma_slurry.but("gamma_design", "γ_p,min", _("lightest slurry with which no check fails"))
F_digging = F.but("F_digging", "F_d", _("safety factor of the worst wedge on the way down"))

upper_zero = Formula(Z0, lambda: (q * K - 2 * c * sqrt(K)) / (gamma_slurry - gamma * K), source=KHASENEVICH.at("(2)"))
guide_force = Formula(Q, lambda: (q * K - 2 * c * sqrt(K)) * Z0 / 2, source=KHASENEVICH.at("(21)"))
guide_arm = Formula(z_Q, lambda: Z0 / 3)
overhang_width = Formula(overhang, lambda: Z0 * tan(alpha))
overhang_load = Formula(P1, lambda: q * overhang, source=KHASENEVICH.at("(22)"))
overhang_weight = Formula(P2, lambda: gamma * Z0 * overhang / 2, source=KHASENEVICH.at("(23)"))
mean_depth = Formula(Z, lambda: (Z_left + Z_right) / 2, source=KHASENEVICH.at("§4"))
raised_force = Formula(
    Q.but("Q_raised", "Q_p", _("outward force of the slurry on the guide wall above the ground")),
    lambda: gamma_slurry * rise**2 / 2,
)


@dataclass(frozen=True)
class Depths:
    """The outcome that is reported, and the least depth by a true diagram, which no mean may hide."""

    reported: Outcome
    least: float
    in_closed_form: bool = False


def _coefficients(given: Trench, work: Solution) -> None:
    work.heading("coefficients", _("Coefficients of active pressure"))
    two_sided = given.alpha or given.own_coefficient(LEFT) != given.own_coefficient(RIGHT)
    if given.alpha and not (given.K_left and given.K_right):
        work.note(
            _(
                "K is Coulomb's for a smooth wall at ±α. The method's author reads it from Sokolovsky's table: to do "
                "so, give {names}.",
                names="K_left, K_right",
            )
        )
    if not given.alpha and bool(given.K_left) != bool(given.K_right):
        work.note(
            _("K is given for one wall, and is taken for both. If they differ, give {names}.", names="K_left, K_right")
        )
    for side, symbol in ((LEFT, K_left), (RIGHT, K_right)) if two_sided else ((LEFT, K),):
        if own := given.own_coefficient(side):
            work.fact(symbol, own)
            continue
        for i, soil in enumerate(given.soils, 1):
            result = symbol.at(i) if given.layers else symbol
            if given.alpha:
                tilt = side * given.alpha
                with work.part(result.name):
                    normal = work.step(coulomb.smooth_wall, coulomb.K_normal, phi=soil.phi, epsilon=tilt)
                work.step(
                    coulomb.horizontal_part, result, _("The method takes its horizontal part"), Kn=normal, epsilon=tilt
                )
            else:
                work.step(earth_pressure.active_coefficient, result, phi=soil.phi)
    if len(given.layers) > 1:
        means = bag_effect.mean_soil(given)
        columns = [gamma, K1, gamma_sub, K, c]
        title = _("Means by thickness: γ and K_1 above the water table, γ_sub and K below it, c throughout")
        work.table("means", title, columns, [[means[column.name] for column in columns]])


def _guide_forces(given: Trench, side: int, work: Solution) -> None:
    net = trench_diagram.net_pressure(given, given.surcharge(side), side)
    zero = trench_diagram.upper_zero(net)
    if zero is None:
        work.fact(Z0, math.inf, _("The soil presses harder than the slurry at every depth"))
        return
    top, held = given.soils[0], trench_diagram.on_guide_wall(given, net)
    one_triangle = not (given.q1 or given.rise) and math.isclose(held.force, net.between(0, zero).force)
    if 0 < zero < min(given.h1, top.h) and one_triangle:
        soil = {"q": given.surcharge(side), "K": given.coefficients(side)[0], "c": top.c}
        zero = work.step(upper_zero, gamma_slurry=given.gamma_slurry, gamma=top.gamma, **soil)
        work.step(guide_force, Z0=zero, **soil)
        work.step(guide_arm, Z0=zero)
    else:
        why = _("The upper zero point of the diagram") if zero else _("The soil does not press inward at the top")
        work.fact(Z0, zero, why)
        if force := work.fact(Q, float(held.force)):
            work.fact(z_Q, -held.moment(0) / force)
    if zero and given.alpha and side == LEFT:
        width = work.step(overhang_width, Z0=zero, alpha=given.alpha)
        work.step(overhang_load, q=given.q, overhang=width)
        work.step(overhang_weight, gamma=top.gamma, Z0=zero, overhang=width)


def _guide_needed(given: Trench) -> float:
    """The deeper of the two walls' upper zero points."""
    zeros = (trench_diagram.upper_zero(trench_diagram.net_pressure(given, given.surcharge(x), x)) for x in given.sides)
    return max(math.inf if zero is None else zero for zero in zeros)


def _top_is_held(given: Trench) -> bool:
    needed = _guide_needed(given)
    return needed <= given.guide_depth if given.guide_depth else needed < (given.depth or math.inf)


def _guide_wall(given: Trench, work: Solution) -> None:
    work.heading("guide", _("The guide wall"))
    _guide_forces(given, LEFT, work)
    if RIGHT in given.sides:
        work.remark(_("The same for the right wall."))
        with work.part("r", _("Right wall")):
            _guide_forces(given, RIGHT, work)
    if given.rise:
        work.step(raised_force, gamma_slurry=given.gamma_slurry, rise=given.rise)
    needed, title = _guide_needed(given), _("Depth of the guide wall")
    if given.guide_depth:
        verdicts = (
            _("The guide wall reaches the upper zero point."),
            _("The soil outpresses the slurry below the guide wall."),
        )
        work.check("guide_depth", title, Z0.of(needed), "≤", guide_depth.of(given.guide_depth), verdicts)
    elif given.depth and needed >= given.depth:
        verdict = _("The soil outpresses the slurry over the whole depth.")
        work.check("guide_depth", title, Z0.of(needed), "<", depth.of(given.depth), (verdict, verdict))
    elif 0 < needed < math.inf:
        reason = _(
            "Down to {zero} the soil outpresses the slurry, and only a guide wall holds it. Give guide_depth.",
            zero=Z0.label(needed),
        )
        work.cannot_check("guide_depth", title, reason)


def _show_true_diagram(given: Trench, true: Outcome, work: Solution, tag: str) -> None:
    work.fact(h0.at(tag + "d"), true.h0, _("The lower zero point of the true diagram"))
    why = _("The depth at which the thrust below that point equals the slurry's weight down to the thrust's line")
    work.fact(Z_diagram.at(tag) if tag else Z_diagram, true.Z, why)
    if true.in_bulge:
        work.jump(
            _("Z lies in a bulge of the pressure. Were the bulge a little smaller, Z would jump past it."), "depth"
        )
    if true.thrust:
        slurry = {"gamma_slurry": given.gamma_slurry, "b": bag_effect.level_width(b=given.b, alpha=given.alpha)}
        with work.part(tag + "d"):
            work.fact(trench_diagram.T, true.thrust.force)
            line = work.fact(trench_diagram.z_T, true.thrust.line)
            if given.rise:
                work.step(trench_diagram.raised_weight, z_T=line, rise=given.rise, **slurry)
            else:
                work.step(trench_diagram.slurry_weight, z_T=line, **slurry)


def _one_side(given: Trench, surcharge: float, held: bool, work: Solution, tag: str) -> Depths:
    layered = len(given.layers) > 1
    plain = not (layered or given.q1)
    if not plain:
        work.remark(_("First with no load beside the trench.") if given.q1 else _("First by weighted means."))
    closed = bag_effect.work_out(given, surcharge, work, tag if plain else tag + "m", held)
    if plain and (closed.Z is not None or not held):
        return Depths(closed, closed.Z or 0.0, in_closed_form=True)
    true = trench_diagram.outcome(given, surcharge) if held else NO_EQUILIBRIUM
    if held and closed.Z is None:
        work.remark(_("The closed form needs h_0 below the water table and the guide wall. The true diagram is used."))
    by_means = true if closed.Z is None else closed
    if given.q1:
        work.remark(_("The load adds K·σ_z to the diagram, with σ_z by the corner-point method."))
        if given.load_angle:
            work.remark(_("The load is skewed in plan: at each depth σ_z is the greatest along the trench."))
    elif layered:
        work.fact(Z_means.at(tag) if tag else Z_means, by_means.Z)
    _show_true_diagram(given, true, work, tag)
    reported = by_means if given.method == "means" and not given.q1 else true
    return Depths(reported, true.Z or 0.0, math.isclose(closed.Z or -1, reported.Z or 0, rel_tol=1e-6))


def _limit(given: Trench, work: Solution) -> Depths:
    if not (held := _top_is_held(given)):
        work.jump(_("As soon as Z_0 passes what holds the top, the method gives no depth at all."), "depth", "guide")
    if given.surcharge(RIGHT) == given.q:
        work.heading("limit", _("Limiting depth"))
        return _one_side(given, given.q, held, work, "")
    work.heading("limit", _("Limiting depth under the left surcharge"))
    left = _one_side(given, given.q, held, work, "l")
    work.heading("limit", _("Limiting depth under the right surcharge"))
    right = _one_side(given, given.surcharge(RIGHT), held, work, "r")
    Zl, Zr = work.fact(Z_left, left.reported.Z), work.fact(Z_right, right.reported.Z)
    least = min(left.least, right.least)
    if Zl is None or Zr is None:
        return Depths(NO_EQUILIBRIUM, least)
    if left.in_closed_form and right.in_closed_form and math.isfinite(Zl + Zr):
        return Depths(Outcome(left.reported.h0, work.step(mean_depth, Z_left=Zl, Z_right=Zr)), least)
    if Zl != Zr:
        work.remark(_("The mean of the two sides belongs to the closed form. Here the lesser depth is taken."))
    return Depths(left.reported if Zl <= Zr else right.reported, least)


def _lightest(given: Trench, spare: Callable[[Trench], float]) -> float | None:
    """The unit weight of slurry, from water's up, at which `spare` reaches zero."""

    def with_slurry(slurry: float) -> float:
        return spare(replace(given, gamma_slurry=slurry))

    # The given slurry splits the search, so that the answer always agrees with its verdict.
    own = min(max(given.gamma_slurry, given.gamma_w), HEAVIEST)
    if with_slurry(own) < 0:
        return find_root(with_slurry, own, HEAVIEST) * (1 + 1e-9) if with_slurry(HEAVIEST) >= 0 else None
    return find_root(with_slurry, given.gamma_w, own) * (1 + 1e-9) if with_slurry(given.gamma_w) < 0 else given.gamma_w


def _required_depth(given: Trench, wanted: float, found: Depths, work: Solution) -> float | None:
    """Check the depth, and return the lightest slurry that passes."""

    def spare(reached: float | None) -> float:
        return min(reached or 0, 2 * wanted) - wanted

    work.heading("required", _("The required depth"))
    verdicts = (
        _("By the bag effect the trench reaches the required depth."),
        _("The slurry is too light for the required depth."),
    )
    work.check("depth", _("Depth"), depth.of(wanted), "≤", Z.of(found.reported.Z or 0.0), verdicts)
    averaged = given.surcharge(RIGHT) != given.q or (given.method == "means" and len(given.layers) > 1)
    if averaged:
        work.check(
            "depth_no_means", _("Depth by the true diagram of the worse wall"), depth.of(wanted), "≤", Z.of(found.least)
        )
    required = _lightest(given, lambda trial: spare(_limit(trial, work.scratch()).reported.Z))
    why = _("Even a slurry as light as water reaches the required depth") if required == given.gamma_w else None
    work.fact(gamma_required, required, why)
    if not averaged:
        return required
    return _heavier(required, _lightest(given, lambda trial: spare(_limit(trial, work.scratch()).least)))


def _heavier(one: float | None, other: float | None) -> float | None:
    return None if one is None or other is None else max(one, other)


def _wedge(given: Trench, height: float, work: Solution) -> float:
    work.heading("wedge", _("The classical sliding wedge"))
    why = _("Safety factor of the wedge at a depth of {depth}, by which c and tan φ are divided", depth=Z.of(height))
    return work.fact(F, trench_diagram.wedge_safety(given, height), why)


def _required_wedge(given: Trench, wanted: float, work: Solution) -> float | None:
    """Check the wedge at the full depth and on the way to it, and return the lightest slurry that passes."""

    def spare(trial: Trench) -> float:
        wedges = [*(Wedge(side, wanted) for side in trial.sides), *trench_diagram.wedges_on_the_way(trial, wanted)]
        return -max(trench_diagram.unbalanced(trial, wedge) for wedge in wedges)

    unity = F.but("F_limit", "F_min").of(1.0)
    verdicts = _("The slurry holds the sliding wedge."), _("The sliding wedge fails at the required depth.")
    work.check("wedge_safety", _("Sliding wedge"), F.of(_wedge(given, wanted, work)), "≥", unity, verdicts)
    if factors := {x: trench_diagram.wedge_factor(given, x) for x in trench_diagram.wedges_on_the_way(given, wanted)}:
        worst = min(factors, key=factors.__getitem__)
        why = _("The same on the way down, at {depth}, with the guide wall's help", depth=Z.of(worst.height))
        factor = F_digging.of(work.fact(F_digging, factors[worst], why))
        work.check("wedge_digging", _("Sliding wedge on the way down"), factor, "≥", unity)
    return work.fact(gamma_wedge, _lightest(given, spare))


def _design(given: Trench, wanted: float, found: Depths, work: Solution) -> None:
    slurry = _heavier(_required_depth(given, wanted, found, work), _required_wedge(given, wanted, work))
    work.fact(gamma_design, slurry)
    if slurry and not given.guide_depth and (needed := _guide_needed(replace(given, gamma_slurry=slurry))):
        work.remark(_("With that slurry the guide wall must reach {zero}.", zero=Z0.label(needed)))


def _notes(given: Trench, found: Outcome, work: Solution) -> None:
    if found.Z is None:
        work.note(
            _(
                "No equilibrium: the soil outpresses the slurry deeper than the guide wall holds it, so the method "
                "gives no depth. Use a heavier or higher slurry, a smaller surcharge or a lower water table."
            )
        )
    elif math.isinf(found.Z):
        work.note(_("No limit by this method: below the guide wall the thrust never reaches the slurry's weight."))
    elif given.layers and sum(layer.h for layer in given.layers) < found.Z:
        work.note(_("Z lies below the given layers; the last one is taken to go on."))
    if given.q1 and not given.guide_depth and (found.h0 or 0) < max(given.h1, _guide_needed(given)):
        work.note(
            _(
                "With no guide_depth, the guide wall is taken no deeper than it must be without the load beside the "
                "trench. A deeper one may give a much greater Z and need a lighter slurry: give guide_depth."
            )
        )
    if given.layers and sum(layer.h for layer in given.layers) < (given.depth or 0):
        work.note(_("The required depth lies below the given layers; the last one is taken to go on."))
    if given.layers and (given.gamma, given.phi) != (None, None):
        work.note(_("The layers are used; the single soil that is also given is not."))
    for part in ground.slices(given.soils, given.h1, gamma_w=given.gamma_w):
        if part.wet and given.soils[part.index].gamma_sub is None:
            work.note(part.estimate(f"layers.{part.index + 1}.gamma_sub" if given.layers else "gamma_sub"))


def method(given: Trench, work: Solution) -> None:
    """The guide wall, the limiting depth and, for a required depth, the checks and the slurry that passes them."""
    _coefficients(given, work)
    _guide_wall(given, work)
    depths = _limit(given, work)
    found = depths.reported
    for quantity, value in ((h0, found.h0), (Z, found.Z)):
        if quantity.name not in work:
            work.fact(quantity, value)
    _notes(given, found, work)
    if given.depth:
        _design(given, given.depth, depths, work)
        return
    if found.Z and math.isfinite(found.Z) and _wedge(given, found.Z, work) < 1:
        reason = _(
            "The sliding wedge fails at the depth Z, so Z is not safe: the bag effect is a hypothesis from one "
            "laboratory test. Give the required depth as depth."
        )
        work.cannot_check("depth", _("Depth"), reason)
    elif given.guide_depth:  # a sound guide wall alone must not read as a sound trench
        work.cannot_check("depth", _("Depth"), _("Give the required depth as depth."))
