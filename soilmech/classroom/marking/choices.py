"""Follows a student's own choices, and judges each by the checks that it must pass."""

import math
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from itertools import dropwhile

from soilmech.core.answers import read_answer
from soilmech.core.entries import Check, Choice, Unchecked
from soilmech.core.errors import InputError
from soilmech.core.problem import Solution
from soilmech.core.text import Text, Words, _, joined


def as_chosen(solution: Solution, answers: Mapping[str, float]) -> tuple[Solution, dict[str, Text]]:
    """Solve the case for the choices among the answers, which are in base units.

    Also return why each choice that cannot be worked with is refused. The method's own takes its place.
    """
    ours = solution.choices
    own = {name: answers[name] for name in ours if name in answers}
    if all(math.isclose(value, ours[name]) for name, value in own.items()):
        return solution, {}
    stated = {name: round(value / solution.values[name].quantity.scale, 9) for name, value in own.items()}
    return _solved_for(solution, tuple(stated.items()))


@lru_cache(maxsize=8)  # a form marks the same design after every answer
def _solved_for(solution: Solution, choices: tuple[tuple[str, float], ...]) -> tuple[Solution, dict[str, Text]]:
    with suppress(InputError):
        return solution.choosing(**dict(choices)), {}
    found, accepted, refused = solution, dict[str, float](), {}
    for name, value in choices:
        try:
            found = solution.choosing(**accepted, **{name: value})
            accepted[name] = value
        except InputError as error:
            refused[name] = error.text
    return found, refused


def as_typed(solution: Solution, typed: Mapping[str, object]) -> Solution:
    """Solve the case for the choices as a student typed them. One that cannot be read or used is left to the method."""
    answers = {}
    for name in solution.choices.keys() & typed.keys():
        with suppress(InputError):
            answers[name] = read_answer(solution.values[name].quantity, typed[name]).value
    return as_chosen(solution, answers)[0]


def _shortfall(check: Check) -> Words:
    if not math.isfinite(check.utilisation) or check.limit.base in (0, check.actual.base):
        return check.full_title
    over = round(100 * abs(check.actual.base / check.limit.base - 1), 6)
    share = math.ceil(over) if over > 1 else math.ceil(10 * over) / 10  # rounding by hand can hide so little
    return _("{check}, by {share} %", check=check.full_title, share=share)


def _checks_of(solution: Solution, choice: Choice) -> list[Check | Unchecked]:
    """Return the checks after a choice. Choices with no check between them, such as two sides, share theirs."""
    found: list[Check | Unchecked] = []
    for entry in dropwhile(lambda entry: entry is not choice, solution.entries):
        if isinstance(entry, Choice) and found:
            break
        if isinstance(entry, Check | Unchecked):
            found.append(entry)
    return found


def objection(solution: Solution, choice: Choice) -> Text | None:
    """Name the checks that an unsound choice fails, or that it leaves impossible to make."""
    own = _checks_of(solution, choice)
    failed = [_shortfall(check) for check in own if isinstance(check, Check) and not check.passed]
    sentences = [_("Your design fails these checks: {checks}.", checks=joined(failed, "; "))] if failed else []
    sentences += [entry.text for entry in own if isinstance(entry, Unchecked)]
    return joined(sentences, " ") if sentences else None
