"""Solve a problem for a variant, for your own numbers, or for both."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from soilmech import problems, stock
from soilmech.core.errors import InputError
from soilmech.core.inputs import Changes, Values, pairs, specs
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.problems import AnyProblem

if TYPE_CHECKING:
    from soilmech.tables.variant_table import VariantTable


def passed_on(problem: AnyProblem, results: Values) -> Values:
    """Those results of another problem that are inputs of this one. Its inputs' PREFERRED names better results."""
    found = problems.get(problem)
    better = getattr(found.inputs, "PREFERRED", {})
    results = results | {name: results[other] for name, other in better.items() if other in results}
    known = specs(found.inputs)
    if not known.keys() & results.keys():
        raise InputError(_("None of those results is an input of {problem}.", problem=found.name))
    return {name: value for name, value in results.items() if name in known}


def solve(
    problem: AnyProblem,
    /,
    variant: int | str | None = None,
    inputs: Changes | Solution = (),
    table: "str | Path | VariantTable | None" = None,
    **changes: Any,
) -> Solution:
    """Solve a problem. The variant's data come first, then `inputs`, then the keywords; the last value counts.

    problem: the name of one of the package's problems, the path of a .py file, or a Problem
    variant: a variant's number, or a student's record-book number
    inputs: values by name; or the solution of another problem, whose results serve as the inputs of the same names
    table: a lecturer's file in which to look the variant up
    changes: more values by name. A number is in the input's stated unit, and a text may carry its own

    >>> solve("settlement", variant=1, E1="25 MPa").label("s")
    s = 6.279 mm
    """
    if isinstance(inputs, Solution):
        inputs = passed_on(problem, {name: f"{inputs[name]} {x.unit}" for name, (x, _value) in inputs.answers.items()})
    found, key, student = problems.get(problem), None, ""
    values: Values = {}
    warnings = []
    if table is not None:
        from soilmech.tables.variant_table import VariantTable, table_for

        variants = table if isinstance(table, VariantTable) else table_for(found, Path(table))
        row, warnings = variants.find(variant), variants.warnings
        key, student, values = row.key, row.name, row.values()
    elif variant is not None:
        key = stock.variant_key(found, variant)
        values = stock.variants(found)[key]
    solution = found.solve(values, [*pairs(inputs), *changes.items()])
    solution.variant, solution.student = key, student
    for warning in warnings:  # an input that was not recognised has been left out of the calculation
        solution.note(warning)
    if len(number := str(variant or "").strip()) > 2:  # anything shorter is only a variant
        solution.record_book = number
    return solution
