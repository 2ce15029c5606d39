"""The guide wall, which holds the top of the trench where the soil outpresses the slurry: its forces and its depth."""

import math

from sympy import sqrt, tan

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.problems.slurry_trench import trench_diagram
from soilmech.problems.slurry_trench.bag_effect import K, h0
from soilmech.problems.slurry_trench.trench import LEFT, RIGHT, Trench, alpha, depth, gamma_slurry, guide_depth, q, rise
from soilmech.soil import diagram
from soilmech.soil.sources import KHASENEVICH
from soilmech.soil.symbols import c, gamma

Z0 = h0.but("Z0", "Z_0", _("depth of the upper zero point"), ge=0, typical=(0.1, 2))
Q = diagram.force.but("Q", "Q", _("horizontal force on the guide wall"), typical=(0.1, 10))
z_Q = Z0.but("z_Q", "z_Q", _("depth of that force"))
overhang = Z0.but("overhang", "a", _("width of the soil that overhangs above Z_0"))
P1 = Q.but("P1", "P_1", _("surcharge on the overhang, at a/2 from the edge"))
P2 = Q.but("P2", "P_2", _("weight of the overhang, at 2a/3 from the edge"))

upper_zero = Formula(Z0, lambda: (q * K - 2 * c * sqrt(K)) / (gamma_slurry - gamma * K), source=KHASENEVICH.at("(2)"))
guide_force = Formula(Q, lambda: (q * K - 2 * c * sqrt(K)) * Z0 / 2, source=KHASENEVICH.at("(21)"))
guide_arm = Formula(z_Q, lambda: Z0 / 3)
overhang_width = Formula(overhang, lambda: Z0 * tan(alpha))
overhang_load = Formula(P1, lambda: q * overhang, source=KHASENEVICH.at("(22)"))
overhang_weight = Formula(P2, lambda: gamma * Z0 * overhang / 2, source=KHASENEVICH.at("(23)"))
raised_force = Formula(
    Q.but("Q_raised", "Q_p", _("outward force of the slurry on the guide wall above the ground")),
    lambda: gamma_slurry * rise**2 / 2,
)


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


def depth_needed(given: Trench) -> float:
    """The depth that the guide wall must reach: the deeper of the two walls' upper zero points."""
    zeros = (trench_diagram.upper_zero(trench_diagram.net_pressure(given, given.surcharge(x), x)) for x in given.sides)
    return max(math.inf if zero is None else zero for zero in zeros)


def holds_the_top(given: Trench) -> bool:
    """Whether the guide wall reaches that depth. With no guide_depth, whether any wall above the bottom would."""
    needed = depth_needed(given)
    return needed <= given.guide_depth if given.guide_depth else needed < (given.depth or math.inf)


def work_out(given: Trench, work: Solution) -> None:
    """Record the forces on the guide wall, and check its depth."""
    work.heading("guide", _("The guide wall"))
    _guide_forces(given, LEFT, work)
    if RIGHT in given.sides:
        work.remark(_("The same for the right wall."))
        with work.part("r", _("Right wall")):
            _guide_forces(given, RIGHT, work)
    if given.rise:
        work.step(raised_force, gamma_slurry=given.gamma_slurry, rise=given.rise)
    needed, title = depth_needed(given), _("Depth of the guide wall")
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
            "Down to {zero} the soil outpresses the slurry, and only a guide wall holds it.[[ Give guide_depth.]]",
            zero=Z0.label(needed),
        )
        work.cannot_check("guide_depth", title, reason)
