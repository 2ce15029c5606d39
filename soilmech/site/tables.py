"""The lecturer's table as a site publishes it: the students' numbers and their data, and nothing else."""

from collections.abc import Callable, Iterable
from pathlib import Path

from soilmech.classroom.term.class_table import may_be_published
from soilmech.classroom.term.sheet_headings import Columns, cell_of
from soilmech.core import inputs
from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.language import speaking
from soilmech.core.problem import Problem
from soilmech.core.text import Text, _, joined
from soilmech.rosters.roles import NAME
from soilmech.rosters.variant_table import Variant, VariantTable, objection
from soilmech.tables import summary, writing
from soilmech.tables.choices import Choices


def _line(variant: Variant) -> dict[str, object]:
    problem, columns = variant.problem, Columns([variant.problem])
    assert variant.row
    if variant.row.table.key_role == NAME or not may_be_published(variant.key):
        words = _("{key} is no number, and a site publishes no names or addresses.", key=quote(variant.key))
        raise variant.row.fault(InputError(words))
    flat = inputs.flatten(problem.inputs, variant.solve().inputs)
    line: dict[str, object] = {"record book": variant.key}
    return line | {columns.of_input(problem, at, spec): cell_of(spec, x) for at, spec, x in flat if x != spec.default}


def _public(table: VariantTable, faults: dict[str, Text]) -> bytes | None:
    lines = []
    for variant in table.variants:
        try:
            variant.check_shape()
            lines.append(_line(variant))
        except InputError as error:
            faults[str(error)] = error.text
    with speaking("en"):
        return writing.as_csv(writing.of_lines(lines, "")).encode("utf-8-sig") if lines else None


def published(
    path: Path, problems: Iterable[Problem], choices: Choices, say: Callable[[Text], None]
) -> dict[Problem, bytes]:
    """Make a CSV file, with no names in it, for each problem that the table has data for."""
    objections = {problem: objection(problem, path, choices) for problem in problems}
    tables = {problem: VariantTable(problem, path, choices) for problem, why in objections.items() if why is None}
    if not tables:
        advice = _("`soilmech variants` makes a table from a list of the class.")
        raise InputError(joined([next(iter(objections.values())), advice], " "))
    faults: dict[str, Text] = {}
    files = {problem: file for problem, table in tables.items() if (file := _public(table, faults))}
    if not files:
        raise refuse("--table", path, next(iter(faults.values())))
    read = [table.file for table in tables.values() if table.file]
    for words in (summary.account(read), *summary.warnings(read), *faults.values()):
        say(words)
    return files
