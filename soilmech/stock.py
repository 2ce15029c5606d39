"""Gives the cases that come with a problem: its table of variants, and its example."""

import re
from functools import cache

from soilmech import problems
from soilmech.core.errors import InputError, ProblemError, one_of, refuse
from soilmech.core.inputs import Values, changed, clean
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import _
from soilmech.problems import AnyProblem


@cache
def _checked_variants(problem: Problem) -> dict[str, Values]:
    table = {}
    for key, values in problem.variants.items():
        try:
            table[str(key)] = clean(problem.inputs, changed(problem.inputs, {}, values))
        except InputError as error:
            fields = {"problem": problem.name, "variant": str(key), "error": error.text}
            raise ProblemError(_("{problem}, variant {variant}: {error}", **fields)) from None
    return table


def variants(name: AnyProblem) -> dict[str, Values]:
    """Return the inputs of each of the problem's own variants; empty if it has none."""
    return _checked_variants(problems.get(name))


def own_variants(name: AnyProblem) -> dict[str, Values]:
    """Return the inputs of each of the problem's own variants. A problem with none is refused."""
    problem = problems.get(name)
    if not (table := variants(problem)):
        message = _(
            "{problem} has no variant table: give its inputs, which `soilmech describe` lists.", problem=problem.name
        )
        raise InputError(message, "variant")
    return table


def variant_digit(variant: int | str) -> str:
    """Return the last digit of a record-book number such as 210457 or "ДМ-21/0457"."""
    match = re.fullmatch(r"(?:\w[\w/ -]*)?([0-9])", str(variant).replace("№", "").strip()[-100:])
    if not match:
        raise refuse("variant", variant, _("give a digit from 0 to 9, or a record-book number that ends in one"))
    return match[1]


def variant_key(name: AnyProblem, variant: int | str) -> str:
    """Return the key of a variant in the problem's own table: the whole number or, among digits, its last digit."""
    table, key = own_variants(name), str(variant).strip()
    if key not in table and all(len(row) == 1 and row.isdigit() for row in table):
        key = variant_digit(variant)
    if key not in table:
        reason = _("the table has no variant {key}; {allowed}", key=key[:60], allowed=one_of("", table))
        raise refuse("variant", variant, reason)
    return key


def example(name: AnyProblem) -> Values:
    """Return inputs to start from: the problem's example, or its first variant."""
    problem = problems.get(name)
    if problem.example:
        return clean(problem.inputs, changed(problem.inputs, {}, problem.example))
    if not problem.variants:
        raise ProblemError(
            _("{problem} has no data to start from: give its Problem an example or variants.", problem=problem.name)
        )
    return dict(next(iter(variants(problem).values())))


def cases(name: AnyProblem) -> list[Values]:
    """Return the inputs of all the problem's variants, or else of its example."""
    return list(variants(name).values()) or [example(name)]


@cache
def solutions(problem: Problem) -> list[Solution]:
    """Solve each of the problem's own cases. A problem with no data gives an empty list."""
    return [problem.solve(case) for case in cases(problem)] if problem.example or problem.variants else []
