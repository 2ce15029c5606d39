"""Solves a lab for the readings that a student has typed, and tells whose readings they resemble."""

from collections import Counter
from collections.abc import Mapping

from soilmech import solving, stock
from soilmech.classroom.forms.questions import required_steps
from soilmech.core import inputs
from soilmech.core.category import Category
from soilmech.core.errors import InputError
from soilmech.core.inputs import Values
from soilmech.core.problem import Problem, Solution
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


def solved(problem: Problem, readings: object, record_book: str) -> Solution:
    """Solve the lab. The readings come from a student's file, so nothing that they name is opened."""
    if not readings or not isinstance(readings, Mapping):
        raise InputError(_("There are no readings for “{title}”.", title=problem.title))
    solution = problem.solve(readings)
    if not required_steps(solution):
        raise InputError(joined([_("These readings leave nothing to work out."), *solution.notes], " "))
    if are_generated(solution, record_book):
        solution.note(solving.GENERATED)
    solution.record_book = record_book
    return solution


def shortfall(solution: Solution) -> Text | None:
    """Name the required results of a whole lab that these readings do not give, if there are any."""

    def stems(case: Solution) -> dict[int, str]:
        return {case.problem.place_of(name): name for name in reversed(required_steps(case))}

    whole = stock.solutions(solution.problem)[0]
    absent = [whole.questions[name][0] for place, name in sorted(stems(whole).items()) if place not in stems(solution)]
    if not absent:
        return None
    named = joined(x.meaning if isinstance(x, Category) else x for x in absent)
    return _("The readings do not give {results}, so that part of the lab is not marked.", results=named)
