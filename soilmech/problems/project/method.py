"""Designs a footing and a group of piles for one column, and compares them."""

from contextlib import suppress
from functools import cache, partial
from typing import NamedTuple

from soilmech.core.errors import InputError
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.foundations import borehole, frost, piles_together, single_pile, spread_footing
from soilmech.foundations.frost import Frost
from soilmech.foundations.ground import Ground
from soilmech.foundations.spread_footing import Checked, excess, given_or_chosen
from soilmech.problems.project import inputs, on_piles
from soilmech.problems.project.inputs import ROOM, Project
from soilmech.problems.project.on_piles import MARGIN, Piled
from soilmech.soil.symbols import d

_DEPTHS = 4  # that are tried for the footing, a module apart


class Designs(NamedTuple):
    """What the drawings need."""

    ground: Ground
    footing: Checked
    piles: Piled


def _concrete(given: Project, footing: Checked) -> float:
    return inputs.concrete(**given.shape((footing.b, footing.l), footing.d))


def _check_depth(given: Project, cold: Frost, depth: float, work: Solution) -> None:
    frost.check_depth(cold, depth, work)
    work.check("depth_slab", _("Depth of the base, against the slab"), d.of(depth), "≥", inputs.slab.of(given.slab))


def _good_footing(given: Project, cold: Frost, work: Solution) -> Checked:
    """Return the sound footing with the least concrete among the shallowest ones, or else the first that was tried."""
    least = given.rounded_up(max(cold.least_depth(), given.slab) / MARGIN)
    found: list[tuple[bool, float, float, Checked]] = []
    for depth in (round(least + step * given.module, 9) for step in range(_DEPTHS)):
        try:
            _check_depth(given, cold, depth, own := work.scratch())
            trial = spread_footing.trials(given, cold.ground, depth, work, margin=MARGIN)[-1]
        except InputError:
            if not found:
                raise
            break
        is_sound = spread_footing.is_sound(own) and trial.passes(MARGIN)
        found.append((not is_sound, is_sound * _concrete(given, trial.footing), depth, trial.footing))
    return min(found)[-1]


def _wasteful(share: int) -> Text:
    return _("The design is sound but wasteful: it takes {share} % more concrete than is enough.", share=share)


def _is_judged(work: Solution, since: int, *fixed: float | None) -> bool:
    """Tell whether the design is a user's own and sound, and so worth comparing with ours."""
    is_sound = all(check.passed for check in work.checks[since:])
    return bool(work.chosen or any(fixed)) and is_sound and not work.adjust


def _footing(given: Project, cold: Frost, work: Solution) -> tuple[Checked, float, float]:
    """Record the first design. Return it with its volumes of concrete and digging."""
    ours = cache(partial(_good_footing, given, cold, work))
    work.heading("footing", _("The first design: a footing"))
    depth = given_or_chosen(work, d, given.d, lambda: ours().d, _("A depth at which the footing takes little concrete"))
    if given.d is None:
        work.jump(
            _("[[The depth grows in whole steps, so every check jumps with it: {depth}.]]", depth=d.of(depth)), ""
        )
    _check_depth(given, cold, depth, work)
    found = spread_footing.choose_sides(given, cold.ground, depth, (given.b, given.l), work, MARGIN)
    work.heading("volumes", _("The volumes"))
    concrete = work.step(inputs.concrete, **given.shape((found.b, found.l), depth))
    dug = work.step(inputs.digging, b=found.b, l=found.l, d=depth, room=ROOM)
    with suppress(InputError):  # the user's design may be possible where our search finds none
        if _is_judged(work, 0, given.d, given.b) and (share := excess(concrete, _concrete(given, ours()))):
            work.advise("l", _wasteful(share))
    return found, concrete, dug


def _piles(given: Project, ground: Ground, work: Solution) -> tuple[Piled, float, float]:
    """Record the second design. Return it with its volumes of concrete and digging."""
    ours, before = cache(partial(on_piles.good_design, given, ground, work)), len(work.checks)

    def good_length() -> float:
        if not (found := ours()):
            raise InputError(_("No piles of this section pass every check here. Give their length L to see why."), "L")
        return found[0].length

    def good_count() -> float:
        return (
            len(design.places) if (design := on_piles.fewest(given, pile, length, work)) else piles_together.COUNTS[12]
        )

    work.heading("piles", _("The second design: piles"))
    length = given_or_chosen(
        work, single_pile.L, given.L, good_length, _("A length at which the piles take little concrete")
    )
    with work.part("pile", _("Piles")):
        pile = on_piles.one_pile(given, ground, length, work)
    why = _("The least number in a regular layout that carries the loads")
    count = given_or_chosen(work, piles_together.n, given.n, good_count, why)
    if given.L is None or given.n is None:
        work.jump(
            _(
                "[[The piles come in whole steps, so every check jumps with them: {count} of {length}.]]",
                count=count,
                length=d.of(length),
            ),
            "",
        )
    with work.part("pile"):
        design = on_piles.with_block(given, pile, on_piles.under_cap(given, pile, length, count, work), work)
        work.heading("volumes", _("The volumes"))
        concrete = on_piles.volume(given, pile, design, work)
        dug = work.step(inputs.digging, b=design.cap[0], l=design.cap[1], d=given.head_depth, room=ROOM)
    if _is_judged(work, before, given.L, given.n) and (good := ours()) and (share := excess(concrete, good[1])):
        work.advise("n", _wasteful(share))
    return design, concrete, dug


def method(given: Project, work: Solution) -> None:
    """Read the borehole, make both designs, and compare their volumes."""
    ground = borehole.describe(given, work)
    borehole.declare_classes(ground, work)
    footing, *first = _footing(given, frost.work_out(given, ground, work), work)
    piles, *second = _piles(given, ground, work)
    work.details = Designs(ground, footing, piles)
    work.heading("comparison", _("The two designs compared"))
    lines = [[words, *volumes] for words, volumes in zip(inputs.leaner.options.values(), (first, second), strict=True)]
    work.table("comparison", _("Concrete and digging"), [_("Design"), inputs.V, inputs.V_dig], lines)
    work.decide(inputs.leaner, "footing" if first[0] <= second[0] else "piles")
