"""The search for the lightest meshes of bars that pass every check."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from soilmech.core.errors import InputError
from soilmech.core.problem import Solution
from soilmech.core.text import Words, _, joined
from soilmech.problems.deck_slab import checks
from soilmech.problems.deck_slab.slab import Slab

_DIAMETERS, _SPACINGS = (10, 12, 14, 16, 18, 20, 22, 25, 28), (200, 175, 150, 125, 100, 75)
_BY_AREA = sorted((d**2 / step, d, step) for d in _DIAMETERS for step in _SPACINGS)
_MESHES = [f"Ø{d}@{step}" for _area, d, step in _BY_AREA]


_Checks = Callable[[Slab, Solution], object]


def _passes(given: Slab, parts: Sequence[_Checks], work: Solution) -> bool:
    trial = work.scratch()
    try:
        for part in parts:
            part(given, trial)
            if trial.verdict == "fails":
                return False
    except InputError:  # these bars do not fit
        return False
    return True


def _lightest_mesh(given: Slab, name: str, parts: Sequence[_Checks], work: Solution) -> Slab | None:
    trials = (replace(given, **{name: mesh}) for mesh in _MESHES)  # type: ignore[arg-type]
    return next((trial for trial in trials if _passes(trial, parts, work)), None)


def _lightest(given: Slab, work: Solution) -> Slab | None:
    """The slab with the lightest meshes that pass every check, or None if no meshes do.

    Each mesh shifts the others' neutral axes a little, so they are chosen in turn until none changes.
    """
    meshes: dict[str, list[_Checks]] = {"bars_top": [checks.at_support, checks.hogging_in_span]}
    if given.moments("support").reversed() and (given.composite or given.bars_support):
        meshes["bars_support"] = [checks.sagging_at_support]
    meshes["bars"] = [checks.under_wet_concrete, checks.in_span, checks.whole_slab]
    chosen = given
    for _turn in range(4):
        before = chosen
        for name, parts in meshes.items():
            chosen = _lightest_mesh(chosen, name, parts, work) or chosen
        if chosen == before:
            break
    return chosen if _passes(chosen, [checks.whole_slab], work) else None


def _beyond_any_mesh(given: Slab, work: Solution) -> list[Words]:
    """The titles of the checks that fail with light, middling and heavy meshes alike."""
    failing = []
    for mesh in _MESHES[::6]:
        with suppress(InputError):
            checks.whole_slab(replace(given, bars=mesh, bars_top=mesh, bars_support=mesh), trial := work.scratch())
            failing.append({check.name: check.full_title for check in trial.checks if not check.passed})
    return [title for name, title in failing[0].items() if all(name in x for x in failing)] if failing else []


def pick(given: Slab, work: Solution) -> Slab:
    """Return the slab with the lightest meshes that pass, or as it is given if none do. A note says which."""
    chosen = _lightest(given, work)
    if chosen is None:
        work.note(_("No mesh up to Ø28@75 passes every check; the given bars are checked."))
        if hopeless := _beyond_any_mesh(given, work):
            work.note(
                _("These fail whatever the bars, so change the section: {checks}.", checks=joined(hopeless, "; "))
            )
        return given
    bars = {"bottom": chosen.bars, "top": chosen.bars_top}
    work.note(_("The lightest bars that pass: {bottom} at the bottom and {top} at the top.", **bars))
    if chosen.bars_support:
        work.note(_("Over a girder the bottom bars are {bars}.", bars=chosen.bars_support))
    return chosen
