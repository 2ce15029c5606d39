"""Task 2: the settlement of a footing by layer summation. Depth z counts from the base."""

from collections.abc import Callable
from copy import copy

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.problems.settlement.inputs import SUBLAYER, Settlement, h_over_b
from soilmech.problems.settlement.neighbours import loads_of
from soilmech.problems.settlement.stresses import Stresses, StudentsStresses, share_at
from soilmech.problems.settlement.sublayers import Loading, compare_errors, settlements
from soilmech.problems.settlement.zone import MOST_SUBLAYERS, Profile, boundaries, compressible_zone, refuse_countless
from soilmech.soil import resistance, stress
from soilmech.soil.compressible_depth import RULES
from soilmech.soil.summation import (
    BETA,
    Hc,
    additional_pressure,
    additional_pressure_uplifted,
    due_to_neighbours,
    full_stress,
    full_stress_uplifted,
    net_stress,
    overburden,
    s,
    s_alone,
    sublayer,
    sublayer_in_deep_pit,
    sublayer_in_pit,
    sublayer_reloaded,
    total,
)
from soilmech.soil.symbols import b

__all__ = [
    "BETA",
    "DEEP_PIT",
    "MOST_SUBLAYERS",
    "SUBLAYER",
    "Profile",
    "Settlement",
    "boundaries",
    "h_over_b",
    "method",
]

DEEP_PIT = 5.0  # m; under it the soil's recompression may be left out


def _sublayer_formula(given: Settlement, reloaded_only: bool, has_neighbours: bool) -> Formula:
    if reloaded_only:  # a neighbour may load the soil beyond what it carried before
        return sublayer_in_deep_pit if has_neighbours else sublayer_reloaded
    if not RULES[given.method].with_pit:
        return sublayer
    deep = given.d >= DEEP_PIT if given.reloading is None else given.reloading
    return sublayer_in_deep_pit if deep else sublayer_in_pit


def _loading(given: Settlement, bearing: resistance.Bearing, work: Solution) -> Loading:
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
    settling = _sublayer_formula(given, only_reloads, bool(given.neighbours))
    if settling is sublayer_in_deep_pit and given.reloading is None and not only_reloads:
        work.jump(_("The recompression counts in a pit of 5 m or more, so s jumps at that depth."), "settlement")
    return Loading(stresses, dug_out, _under_pit(given, stresses), only_reloads, settling, BETA)


def _under_pit(given: Settlement, stresses: Stresses) -> Callable[[float], float]:
    if not given.has_own_pit:
        return stresses.alpha
    width = max(given.pit_b or 0, stresses.width)
    share = share_at(given, width, given.pit_l or given.l, given.circular and not given.pit_l)
    return lambda depth: share(stress.relative_depth(z=depth, b=width))


def _share_of_neighbours(given: Settlement, loading: Loading, settlement: float, work: Solution) -> None:
    """Sum again for the footing alone, which has a compressible depth of its own."""
    stresses, trial = copy(loading.stresses), work.scratch()
    stresses.neighbours = None
    alone = loading._replace(stresses=stresses, formula=_sublayer_formula(given, loading.only_reloads, False))
    with trial.part("trial"):
        zone = compressible_zone(given, stresses, trial)
        settled = settlements(given, alone, zone, trial)
    work.heading("share", _("What the neighbours add"))
    own = trial.tables["sublayers"]
    work.table("sublayers_alone", _("The sublayers of the footing alone"), own.columns, own.rows)
    title = _("The same sum for the footing alone, down to its own {depth}", depth=Hc.label(zone.depths[-1]))
    work.step(due_to_neighbours, s=settlement, s_alone=work.step(total, s_alone, title, s_i=settled))


def _check_settlement(settlement: float, limit: float, widened: bool, work: Solution) -> None:
    title = _("Settlement of the widened footing") if widened else _("Settlement")
    if work.verdict == "fails" and not widened and settlement <= limit:
        work.cannot_check("settlement", title, _("With p above R the calculated s is only a lower bound."))
    else:
        work.check("settlement", title, s.of(settlement), "≤", s.but("s_limit", "s_u").of(limit))


def _name_weaker_layer(given: Settlement, depth: float, work: Solution) -> None:
    """A weaker soil within H_c may be overloaded although p ≤ R holds at the base."""
    first, is_weak = given.layers[0], RULES[given.method].is_weak
    for layer in (given.layers[x.index - 1] for x in given.slices if x.index and x.stress.top < depth):
        is_softer = is_weak(layer.E) and layer.E < first.E
        if is_softer or (layer.phi is not None and (layer.phi < (first.phi or 0) or (layer.c or 0) < (first.c or 0))):
            reason = _(
                "Within H_c lies a soil that may be weaker than that under the base; check the stress on its top."
            )
            work.cannot_check("weaker_layer", _("Pressure on a weaker layer"), reason)
            work.jump(_("This check is needed as soon as any of such a soil lies within H_c."), "weaker_layer")
            return


def _note_assumptions(given: Settlement, work: Solution, depth: float) -> None:
    for part in given.slices:
        known = given.layers[part.index - 1].gamma_sub if part.index else given.gamma_above_sub
        if part.wet and known is None and part.stress.top < depth:
            work.note(part.estimate(f"layers.{part.index}.gamma_sub" if part.index else "gamma_above_sub"))
    if depth == 0:
        work.note(_("The compressible depth is zero, so this method gives no settlement."))
    if not RULES[given.method].with_pit and (given.pit_b or given.pit_l or given.reloading):
        work.note(_("The pit counts only in the methods sp22 and dbn."))


def _note_moving_width(width: float, work: Solution) -> None:
    """The moduli do not enter R, so their errors alone leave the width as it is."""
    if any(not name.endswith((".E", ".Ee")) for name in work.errors):
        work.note(
            _(
                "The footing is widened anew as the inputs vary, so the error of s includes that of the width.[[ For "
                "the footing as built, give {width} and widen = false.]]",
                width=b.label(width),
            )
        )


def method(given: Settlement, work: Solution) -> None:
    """Check p ≤ R, find the stresses down to H_c, and add up the sublayers' settlements."""
    refuse_countless(given.b, min(given.own_weight.bottom, 20))
    bearing = resistance.check_pressure(given, work)
    if bearing.width > given.b:
        given.refuse_overlap(bearing.width)
        _note_moving_width(bearing.width, work)

    work.heading("stresses", _("Stresses under the base"))
    work.remark(_("Method: {rule}.", rule=RULES[given.method].title))
    loading = _loading(given, bearing, work)
    work.details = zone = compressible_zone(given, loading.stresses, work)
    _note_assumptions(given, work, zone.depths[-1])
    _name_weaker_layer(given, zone.depths[-1], work)

    if loading.stresses.neighbours:
        loading.stresses.neighbours.show(zone.depths, work)

    work.heading("summation", _("Layer summation"))
    settled = settlements(given, loading, zone, work)
    settlement = work.step(total, s_i=settled)
    compare_errors(given, zone, settled, work)
    if given.s_limit:
        _check_settlement(settlement, given.s_limit, bearing.width > given.b, work)
    if given.neighbours:
        _share_of_neighbours(given, loading, settlement, work)


def not_covered(solution: Solution) -> list[Text]:
    """What the footing needs beyond p ≤ R and, if it has a limit, the settlement."""
    beyond = [_("the bearing capacity"), _("the pressure under the edge of the base"), _("the tilt")]
    if solution.given.submerged:
        beyond.append(_("the safety against floating"))
    return beyond if solution.given.s_limit else [_("the settlement against its limit"), *beyond]
