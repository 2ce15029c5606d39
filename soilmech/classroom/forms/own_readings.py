"""Solves a lab for the readings that a student has typed, and tells whose readings they resemble."""

from collections import Counter
from collections.abc import Mapping
from string import digits
from typing import Any

from soilmech import solving, stock
from soilmech.classroom.forms.questions import required_steps
from soilmech.core import inputs
from soilmech.core.category import Category
from soilmech.core.errors import InputError
from soilmech.core.inputs import Values
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined

_ALIKE = 0.8  # two sheets count as the same if this share of the measured numbers is, so changing one hides nothing
Measured = frozenset[tuple[str, float, int]]  # each number with its column, and a count that tells repeats apart


def measured(problem: Problem, values: Values) -> Measured:
    """Collect the numbers that were measured, in no order. Zeros, defaults and planned values are everyone's."""
    planned, seen = problem.lab.planned if problem.lab else (), Counter[tuple[str, float]]()
    for path, spec, value in inputs.flatten(problem.inputs, values):
        if spec.quantity and value not in (0, spec.default) and (column := path.rpartition(".")[2]) not in planned:
            seen[column, round(value, 9)] += 1
    return frozenset((*cell, repeat) for cell, count in seen.items() for repeat in range(count))


def are_alike(one: Measured, other: Measured) -> bool:
    """Tell whether two sheets have nearly all their measured numbers in common."""
    shared = len(one & other)
    return shared > 0 and shared >= _ALIKE * min(len(one), len(other)) and 2 * shared >= max(len(one), len(other))


def are_generated(solution: Solution, record_book: str) -> bool:
    """Tell whether the readings are those that are generated for that number."""
    both = solution.inputs, solving.generated_readings(solution.problem, record_book)
    return are_alike(*(measured(solution.problem, values) for values in both))


def solved(problem: Problem, readings: object, record_book: str, with_picks: bool = False) -> Solution:
    """Solve the lab. The readings come from a student's file, so nothing that they name is opened.

    Marking leaves out the points that the student has moved, or any answer could be made right.
    """
    if not readings or not isinstance(readings, Mapping):
        raise InputError(_("There are no readings for “{title}”.", title=problem.title))
    picks = problem.lab.picks if problem.lab and not with_picks else ()
    solution = problem.solve({name: value for name, value in readings.items() if name not in picks})
    if not required_steps(solution):
        raise InputError(joined([_("These readings leave nothing to work out."), *solution.notes], " "))
    if are_generated(solution, record_book):
        solution.note(solving.GENERATED)
    solution.record_book = record_book
    return solution


def left_out(solution: Solution) -> dict[str, Quantity]:
    """Return the answers that a whole lab requires and these readings do not give, with their quantities."""
    problem, whole = solution.problem, stock.solutions(solution.problem)[0]
    places = {*map(problem.place_of, [*required_steps(solution), *(problem.lab.extras if problem.lab else ())])}
    return {name: whole.questions[name][0] for name in required_steps(whole) if problem.place_of(name) not in places}


def shortfall(solution: Solution) -> Text | None:
    """Say what the readings leave out, if anything. The answers of one column are named once."""
    first = {solution.problem.place_of(name): quantity for name, quantity in reversed(left_out(solution).items())}
    if not first:
        return None
    named = joined(x.meaning if isinstance(x, Category) else x for _place, x in sorted(first.items()))
    return _("The readings do not give {results}, so that part of the lab scores nothing.", results=named)


def renumbered(answers: Mapping[str, Any], before: Solution, after: Solution) -> dict[str, Any]:
    """Move each answer for a row to that row's new number, as when a row above it is removed. None is lost."""
    rows = [{name: x.value for name, x in each.values.items() if name[-1].isdigit()} for each in (before, after)]
    moves: dict[str, str] = {}
    for name, value in rows[0].items():
        alike = [x for x in rows[1] if x.rstrip(digits) == name.rstrip(digits) and rows[1][x] == value]
        if name not in alike and (free := [x for x in alike if x not in moves.values() and rows[0].get(x) != value]):
            moves[name] = free[0]
    for name in [x for x in moves.values() if x not in moves]:  # a displaced answer takes the place that is left
        moves[name] = name
        while origins := [x for x, to in moves.items() if to == moves[name] and x != name]:
            moves[name] = origins[0]
    return {moves.get(name, name): answer for name, answer in answers.items()}
