"""Finds a student's variant: in the lecturer's table if the form's folder has one, or else among our own."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from soilmech import solving, stock, workbook_files
from soilmech.core.errors import InputError
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import Words, _
from soilmech.files.reading import read_bytes
from soilmech.files.refusals import TABLE_ENDINGS
from soilmech.rosters.variant_table import VariantTable, objection, readings


class Assigned(NamedTuple):
    """A student's solved variant and its table. `unused` says why other spreadsheets in the folder were refused."""

    solution: Solution
    table: Path | None
    unused: list[Words]


def _spreadsheets(problem: Problem, folder: Path) -> Iterator[Path]:
    """List the folder's spreadsheets. Skip Excel's lock files and our tables, unless this problem's was edited."""
    for path in sorted(folder.glob("[!~.]*")):
        ours = workbook_files.ASSIGNMENTS / path.name
        if path.is_file() and path.suffix.lower() in TABLE_ENDINGS:
            replaces_ours = ours.exists() and path.stem == problem.name and read_bytes(path) != ours.read_bytes()
            if replaces_ours or not ours.exists():
                yield path


def tables_in(problem: Problem, folder: Path) -> list[Path]:
    """List the lecturer's tables of variants for that problem that lie in the folder."""
    return [path for path in _spreadsheets(problem, folder) if objection(problem, path) is None]


def _from_tables(problem: Problem, record_book: str, tables: list[Path]) -> tuple[Solution, Path]:
    found = {}
    for path in tables:
        if (table := VariantTable(problem, path)).rows_for(record_book):
            found[path] = solving.solve(problem, record_book, table=table)
    names = ", ".join(path.name for path in found or tables)
    if not found:
        message = _(
            "The number {number} is not in {tables}. Check it, and type the number or the variant that your task "
            "sheet shows.",
            number=record_book,
            tables=names,
        )
        raise InputError(message)
    (path, solution), *others = found.items()
    if any(other.inputs != solution.inputs for _path, other in others):
        raise InputError(_("These tables give you different data; leave only one in the folder: {names}.", names=names))
    return solution, path


def assigned(problem: Problem, record_book: str, folder: Path, table: Path | None = None) -> Assigned:
    """Solve the variant for that record-book number. If there is a lecturer's table, it must hold the number."""
    if tables := [table] if table else tables_in(problem, folder):
        return Assigned(*_from_tables(problem, record_book, tables), unused=[])
    strays = (path for path in _spreadsheets(problem, folder) if not any(readings(path)))
    unused = [objection(problem, path) or path.name for path in strays]
    if problem.variants:
        return Assigned(solving.solve(problem, record_book), None, unused)
    return Assigned(solving.solve(problem, inputs=stock.example(problem)), None, unused)
