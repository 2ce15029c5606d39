"""The limiting depth of a slurry trench, the forces on its guide wall, and the slurry that a depth needs."""

import math

from soilmech import moved
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.problems.slurry_trench import coefficients, design, guide_wall, limiting_depth
from soilmech.problems.slurry_trench.bag_effect import Outcome, Z, h0
from soilmech.problems.slurry_trench.trench import Trench
from soilmech.soil import ground


def _notes(given: Trench, found: Outcome, work: Solution) -> None:
    if found.Z is None:
        work.note(
            _(
                "No equilibrium: the soil outpresses the slurry deeper than the guide wall holds it, so the method "
                "gives no depth.[[ Use a heavier or higher slurry, a smaller surcharge or a lower water table.]]"
            )
        )
    elif math.isinf(found.Z):
        work.note(_("No limit by this method: below the guide wall the thrust never reaches the slurry's weight."))
    elif given.layers and sum(layer.h for layer in given.layers) < found.Z:
        work.note(_("Z lies below the given layers; the last one is taken to go on."))
    if given.q1 and not given.guide_depth and (found.h0 or 0) < max(given.h1, guide_wall.depth_needed(given)):
        work.note(
            _(
                "The guide wall's depth is not given, so it is taken no deeper than it must be without the load beside"
                " the trench. A deeper one may give a much greater Z and need a lighter slurry[[: give guide_depth]]."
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
    coefficients.work_out(given, work)
    guide_wall.work_out(given, work)
    depths = limiting_depth.work_out(given, work)
    found = depths.reported
    for quantity, value in ((h0, found.h0), (Z, found.Z)):
        if quantity.name not in work:
            work.fact(quantity, value)
    _notes(given, found, work)
    if given.depth:
        design.work_out(given, given.depth, depths, work)
        return
    if found.Z and math.isfinite(found.Z) and design.sliding_wedge(given, found.Z, work) < 1:
        reason = _(
            "The sliding wedge fails at the depth Z, so Z is not safe: the bag effect is a hypothesis from one "
            "laboratory test.[[ Give the required depth as depth.]]"
        )
        work.cannot_check("depth", _("Depth"), reason)
    elif given.guide_depth:  # a sound guide wall alone must not read as a sound trench
        work.cannot_check("depth", _("Depth"), _("[[Give the required depth as depth.]]"))


moved.keep_names(__name__)
