"""Task 2: the settlement of a footing by layer summation. Depth z counts from the base."""

from copy import copy

from soilmech import moved
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.foundations import weak_layer
from soilmech.foundations.summation.inputs import SUBLAYER, Settlement, h_over_b
from soilmech.foundations.summation.loading import DEEP_PIT, loading_of, sublayer_formula
from soilmech.foundations.summation.sublayers import Loading, compare_errors, settlements
from soilmech.foundations.summation.zone import MOST_SUBLAYERS, Profile, boundaries, compressible_zone, refuse_countless
from soilmech.soil import resistance
from soilmech.soil.compressible_depth import RULES
from soilmech.soil.summation import (
    BETA,
    Hc,
    due_to_neighbours,
    s,
    s_alone,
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


def _share_of_neighbours(given: Settlement, loading: Loading, settlement: float, work: Solution) -> None:
    """Sum again for the footing alone, which has a compressible depth of its own."""
    stresses, trial = copy(loading.stresses), work.scratch()
    stresses.neighbours = None
    alone = loading._replace(stresses=stresses, formula=sublayer_formula(given, loading.only_reloads, False))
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
    loading = loading_of(given, bearing, work, BETA)
    work.details = zone = compressible_zone(given, loading.stresses, work)
    _note_assumptions(given, work, zone.depths[-1])

    if loading.stresses.neighbours:
        loading.stresses.neighbours.show(zone.depths, work)

    work.heading("summation", _("Layer summation"))
    settled = settlements(given, loading, zone, work)
    settlement = work.step(total, s_i=settled)
    compare_errors(given, zone, settled, work)
    if given.s_limit:
        _check_settlement(settlement, given.s_limit, bearing.width > given.b, work)
    weak_layer.check_all(given, loading, bearing, work, zone.depths[-1])
    if given.neighbours:
        _share_of_neighbours(given, loading, settlement, work)


def not_covered(solution: Solution) -> list[Text]:
    """What the footing needs beyond p ≤ R and, if it has a limit, the settlement."""
    beyond = [_("the bearing capacity"), _("the pressure under the edge of the base"), _("the tilt")]
    if solution.given.submerged:
        beyond.append(_("the safety against floating"))
    return beyond if solution.given.s_limit else [_("the settlement against its limit"), *beyond]


moved.keep_names(__name__)
