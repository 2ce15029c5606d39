"""The limiting depth of the trench: each wall's, in closed form or by its true diagram, and the one that counts."""

import math
from dataclasses import dataclass

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.problems.slurry_trench import bag_effect, guide_wall, trench_diagram
from soilmech.problems.slurry_trench.bag_effect import NO_EQUILIBRIUM, Outcome, Z, h0
from soilmech.problems.slurry_trench.trench import RIGHT, Trench
from soilmech.soil.sources import KHASENEVICH

Z_left = Z.but("Z_left", "Z_l", _("limiting depth under the left surcharge"))
Z_right = Z.but("Z_right", "Z_r", _("limiting depth under the right surcharge"))
Z_means = Z.but("Z_means", "Z_m", _("limiting depth by weighted means"))
Z_diagram = Z.but("Z_diagram", "Z_d", _("limiting depth by the true diagram"))
mean_depth = Formula(Z, lambda: (Z_left + Z_right) / 2, source=KHASENEVICH.at("§4"))


@dataclass(frozen=True)
class Depths:
    """The outcome that is reported, and the least depth by a true diagram, which no mean may hide."""

    reported: Outcome
    least: float
    in_closed_form: bool = False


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


def work_out(given: Trench, work: Solution) -> Depths:
    """Record the limiting depth of one wall, or of both if their surcharges differ, and return it."""
    if not (held := guide_wall.holds_the_top(given)):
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
