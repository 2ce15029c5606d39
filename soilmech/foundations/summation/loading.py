"""Chooses the pressure that settles the ground, and the formula of a sublayer."""

from collections.abc import Callable

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.foundations.summation.inputs import Settlement
from soilmech.foundations.summation.neighbours import loads_of
from soilmech.foundations.summation.stresses import Stresses, StudentsStresses, share_at
from soilmech.foundations.summation.sublayers import Loading
from soilmech.soil import resistance, stress
from soilmech.soil.compressible_depth import RULES
from soilmech.soil.summation import (
    BETA,
    additional_pressure,
    additional_pressure_uplifted,
    full_stress,
    full_stress_uplifted,
    net_stress,
    overburden,
    sublayer,
    sublayer_in_deep_pit,
    sublayer_in_pit,
    sublayer_reloaded,
)

DEEP_PIT = 5.0  # m; under it the soil's recompression may be left out


def sublayer_formula(given: Settlement, reloaded_only: bool, has_neighbours: bool) -> Formula:
    """Choose the formula of a sublayer's settlement."""
    if reloaded_only:  # a neighbour may load the soil beyond what it carried before
        return sublayer_in_deep_pit if has_neighbours else sublayer_reloaded
    if not RULES[given.method].with_pit:
        return sublayer
    deep = given.d >= DEEP_PIT if given.reloading is None else given.reloading
    return sublayer_in_deep_pit if deep else sublayer_in_pit


def loading_of(given: Settlement, bearing: resistance.Bearing, work: Solution, beta: float = BETA) -> Loading:
    """Record σ_zg0 and p_0, and choose the pressure from which σ_zp is found."""
    dug_out = work.step(overburden, gamma_above=given.mean_weight(-given.d, 0), d=given.d)
    if given.uplifted:
        additional, full = additional_pressure_uplifted, full_stress_uplifted
    else:
        additional, full = additional_pressure, full_stress
    net = work.step(additional, p=bearing.pressure, sigma_zg0=dug_out)
    only_reloads = net <= 0
    if only_reloads:
        words = _("p does not exceed the weight of the dug-out soil, so the soil is only reloaded: E_e applies.")
        work.jump(words, "settlement", is_note=True)
    if whole := RULES[given.method].with_pit or only_reloads:
        formula, pressure = full, {"p": bearing.pressure}
    else:
        formula, pressure = net_stress, {"p0": net}
    others = loads_of(given, bearing, dug_out, whole, work) if given.neighbours else None
    stresses = Stresses(given, bearing.width, formula, pressure, neighbours=others)
    if work.adjust:
        stresses = StudentsStresses(given, bearing.width, formula, pressure, dug_out, work, neighbours=others)
    settling = sublayer_formula(given, only_reloads, bool(given.neighbours))
    if settling is sublayer_in_deep_pit and given.reloading is None and not only_reloads:
        work.jump(_("The recompression counts in a pit of 5 m or more, so s jumps at that depth."), "settlement")
    return Loading(stresses, dug_out, _under_pit(given, stresses), only_reloads, settling, beta)


def _under_pit(given: Settlement, stresses: Stresses) -> Callable[[float], float]:
    if not given.has_own_pit:
        return stresses.alpha
    width = max(given.pit_b or 0, stresses.width)
    share = share_at(given, width, given.pit_l or given.l, given.circular and not given.pit_l)
    return lambda depth: share(stress.relative_depth(z=depth, b=width))
