"""Solve a problem for a variant, for your own numbers, or for both."""

import csv
import re
from functools import cache
from pathlib import Path
from typing import Any

from soilmech import problems
from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import Changes, Values, changed, clean, pairs, specs
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.workbook_files import ASSIGNMENTS

TASKS = ("point-load", "settlement", "retaining-wall")


@cache
def variants(name: str) -> dict[str, Values]:
    """The problem's own table by variant; empty if it has none. Columns are input paths with their stated units."""
    problem = problems.get(name)
    path = ASSIGNMENTS / f"{problem.name}.csv"
    if not path.exists():
        return {}
    table = {}
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            variant = row.pop("variant")
            cells = {header.partition(" [")[0]: cell for header, cell in row.items() if cell}
            table[variant] = clean(problem.inputs, changed(problem.inputs, {}, cells))
    return table


def variant_digit(variant: int | str) -> str:
    """The last digit of a record-book number such as 210457 or "ДМ-21/0457"."""
    match = re.fullmatch(r"(?:\w[\w/ -]*)?([0-9])", str(variant).strip()[-100:])
    if not match:
        raise refuse("variant", variant, _("give a digit from 0 to 9, or a record-book number that ends in one"))
    return match[1]


def own_variants(name: str) -> dict[str, Values]:
    if not (table := variants(problems.get(name).name)):
        message = _("{problem} has no variant table: give its inputs, which `soilmech describe` lists.", problem=name)
        raise InputError(message, "variant")
    return table


def example(name: str) -> Values:
    """Inputs to start from: the problem's example, or its first variant."""
    problem = problems.get(name)
    return clean(problem.inputs, problem.example or variants(name)["1"])


def cases(name: str) -> list[Values]:
    """All the problem's variants, or else its example."""
    return list(variants(name).values()) or [example(name)]


def passed_on(problem: str, results: Values) -> Values:
    """Those results of another problem that are inputs of this one."""
    known = specs(problems.get(problem).inputs)
    if not known.keys() & results.keys():
        raise InputError(_("None of those results is an input of {problem}.", problem=problem))
    return {name: value for name, value in results.items() if name in known}


def solve(
    problem: str,
    /,
    variant: int | str | None = None,
    inputs: Changes | Solution = (),
    table: str | Path | None = None,
    **changes: Any,
) -> Solution:
    """Take the variant's data, then `inputs`, then the keywords; each overrides what came before.

    A value is a number in the input's stated unit, or text with its own: solve("settlement", 1, E1="25 MPa").
    `table` is a lecturer's file in which to look the variant up. If `inputs` is the solution of another problem,
    its results serve as the inputs of the same names.
    """
    if isinstance(inputs, Solution):
        inputs = passed_on(problem, {name: f"{inputs[name]} {x.unit}" for name, (x, _value) in inputs.answers.items()})
    found, key, student = problems.get(problem), None, ""
    values: Values = {}
    if table is not None:
        from soilmech.classroom.variant_table import VariantTable

        row = VariantTable(found, Path(table)).find(variant)
        key, student, values = row.key, row.name, row.values()
    elif variant is not None:
        values = own_variants(problem)[key := variant_digit(variant)]
    solution = found.solve(values, [*pairs(inputs), *changes.items()])
    solution.variant, solution.student = key, student
    return solution
