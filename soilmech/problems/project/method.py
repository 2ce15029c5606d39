"""Designs a footing and a group of piles for one column, and compares them."""

from contextlib import suppress
from functools import cache, partial
from typing import NamedTuple

from soilmech.core.errors import InputError, refuse
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.foundations import borehole, frost, piles_together, single_pile, spread_footing
from soilmech.foundations.frost import Frost
from soilmech.foundations.ground import Ground
from soilmech.foundations.spread_footing import Checked, excess, given_or_chosen
from soilmech.problems.project import inputs, on_piles
from soilmech.problems.project.inputs import DEEPEST, ROOM, SHORTEST, Project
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
        if found and depth > DEEPEST:
            break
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


def _check_cap(given: Project, cold: Frost, work: Solution) -> None:
    """Check the cap's depth, which is given, and so is no part of a student's choices."""
    least = max(given.slab, cold.share_at(given.head_depth) * cold.design)
    title = _("Depth of the cap, against its slab and the frost")
    work.check("cap_depth", title, single_pile.head_depth.of(given.head_depth), "≥", frost.d_min.of(least))


def _is_judged(work: Solution, since: int, *fixed: float | None) -> bool:
    """Tell whether the design is a user's own and sound, and so worth comparing with ours."""
    is_sound = all(check.passed for check in work.checks[since:])
    return bool(work.chosen or any(fixed)) and is_sound and not work.adjust


def _footing(given: Project, cold: Frost, work: Solution) -> tuple[Checked, float, float]:
    """Record the first design. Return it with its volumes of concrete and digging."""
    ours, before = cache(partial(_good_footing, given, cold, work)), len(work.checks)
    work.heading("footing", _("The first design: a footing"))
    depth = given_or_chosen(work, d, given.d, lambda: ours().d, _("A depth at which the footing takes little concrete"))
    if depth > DEEPEST:
        raise refuse("d", depth, _("a footing of this project is at most {depth} deep", depth=d.of(DEEPEST)))
    if given.d is None:
        work.jump(
            _("[[The depth grows in whole steps, so every check jumps with it: {depth}.]]", depth=d.of(depth)), ""
        )
    _check_depth(given, cold, depth, work)
    found = spread_footing.choose_sides(given, cold.ground, depth, (given.b, given.l), work, MARGIN)
    if found.b > spread_footing.WIDEST:
        raise refuse("b", found.b, _("a base over {width} wide is a raft", width=d.of(spread_footing.WIDEST)))
    if found.l > given.longest * found.b + 1e-9:
        own = ("l", found.l) if given.l or "l" in work.chosen else ("b", found.b)
        raise refuse(*own, _("under one column l/b is at most {ratio}", ratio=given.longest))
    work.heading("volumes", _("The volumes"))
    concrete = work.step(inputs.concrete, **given.shape((found.b, found.l), depth))
    dug = work.step(inputs.digging, b=found.b, l=found.l, d=depth, room=ROOM)
    with suppress(InputError):  # the user's design may be possible where our search finds none
        if _is_judged(work, before, given.d, given.b) and (share := excess(concrete, _concrete(given, ours()))):
            work.advise(
                "l", _("The footing is wasteful: it takes {share} % more concrete than is enough.", share=share)
            )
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
    if length < SHORTEST:
        raise refuse("L", length, _("a pile of this project is at least {length} long", length=d.of(SHORTEST)))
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
        work.advise("n", _("The piles are wasteful: they take {share} % more concrete than is enough.", share=share))
    return design, concrete, dug


def method(given: Project, work: Solution) -> None:
    """Read the borehole, make both designs, and compare their volumes."""
    ground = borehole.describe(given, work)
    borehole.declare_classes(ground, work)
    _check_cap(given, cold := frost.work_out(given, ground, work), work)
    footing, *first = _footing(given, cold, work)
    piles, *second = _piles(given, ground, work)
    work.details = Designs(ground, footing, piles)
    work.heading("comparison", _("The two designs compared"))
    lines = [[words, *volumes] for words, volumes in zip(inputs.leaner.options.values(), (first, second), strict=True)]
    work.table("comparison", _("Concrete and digging"), [_("Design"), inputs.V, inputs.V_dig], lines)
    work.decide(inputs.leaner, "footing" if first[0] <= second[0] else "piles")
