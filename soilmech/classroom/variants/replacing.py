"""Reads a table of variants that is about to be replaced, so that its data can be kept."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from itertools import chain, count
from pathlib import Path

from soilmech import problems as ours
from soilmech.classroom.variants.enrolment import Member
from soilmech.core.errors import InputError
from soilmech.core.problem import Problem
from soilmech.core.text import Text, _, joined
from soilmech.rosters.identity import identity, same_person
from soilmech.rosters.sheet import StudentRow
from soilmech.rosters.table import StudentTable, problem_named_in
from soilmech.rosters.variant_table import VariantTable, table_for
from soilmech.tables.cells import grids

EARLIER = "earlier"  # backups get their own folder, since a form takes any table beside it for the class's table


def place_for_copy(path: Path, folder: Path | None = None, taken: Collection[Path] = ()) -> Path:
    """Return an unused path for a backup of the file, under that folder or else under its own."""
    places = ((folder or path.parent) / EARLIER / f"{path.stem}-{number}{path.suffix}" for number in count(1))
    return next(place for place in places if not place.exists() and place not in taken)


def may_hold_rows(path: Path) -> bool:
    """Tell whether the file is a workbook, whose rows may be on a hidden sheet, or has more than one line."""
    try:
        return any(grid.name or len(grid.rows) > 1 for grid in grids(path, len))
    except InputError:
        return path.is_file() and path.stat().st_size > 0


def _best_reading(problems: Sequence[Problem], path: Path) -> VariantTable:
    """Read a table of one problem as that of these, or of ours, which leaves the fewest columns unused or guessed."""
    doubts: dict[VariantTable, int] = {}
    for problem in chain(problems, map(ours.get, ours.names())):
        with suppress(InputError):
            if (table := VariantTable(problem, path)).file and table.objection() is None:
                doubts[table] = len(table.file.unknown) + sum(len(part.guessed) for part in table.file.parts)
                if not doubts[table]:
                    break
    if not doubts:
        raise InputError(joined([table_for(problems[0], path).objection()]))
    return min(doubts, key=doubts.__getitem__)


def tables_held(problems: Sequence[Problem], path: Path) -> dict[Problem, VariantTable]:
    """Read the file for each problem that it has data for, which must be among these or ours."""
    headings = (heading for part in StudentTable(path).parts for heading in part.header)
    if not (names := dict.fromkeys(filter(None, map(problem_named_in, headings)))):
        table = _best_reading(problems, path)
        return {table.variants[0].problem: table}
    known: dict[str, Problem | str] = {name: name for name in ours.names()}
    known |= {problem.name: problem for problem in problems}
    for name in (name for name in names if name not in known):
        raise InputError(_("It has data for another problem too: {name}.", name=name))
    return {problem: VariantTable(problem, path) for problem in (ours.get(known[name]) for name in names)}


def tables_to_keep(
    problems: Sequence[Problem],
    path: Path,
    students: Sequence[StudentRow] = (),
    is_in_use: bool = False,
    say: Callable[[Text], None] | None = None,
) -> dict[Problem, VariantTable]:
    """Return the old table for each of its problems. One that cannot be read is refused, unless it is empty and unused.

    `students` and `say` are taken only for the programs of earlier releases.
    """
    try:
        tables = tables_held(problems, path)
        for variant in (variant for table in tables.values() for variant in table.variants):
            # A row with data and a spoilt number would be dropped, and its student drawn anew.
            if variant.row and any(variant.row.raw(name) is not None for name in variant.row.table.columns):
                variant.check_shape()
    except InputError as error:
        if not is_in_use and not may_hold_rows(path):
            return {}
        words = _(
            "{path} may hold your students' data, so it is not replaced. {why} Mend it, or draw all the data "
            "anew[[ with --redraw]].",
            path=path.name,
            why=error.text,
        )
        raise InputError(words) from None
    return tables


def mismatches(
    kept: dict[Problem, VariantTable], students: Sequence[StudentRow | Member], answered: Sequence[str]
) -> Iterator[Text]:
    """Yield a warning for each new student who may have been given other data before."""
    old = {identity(variant.key): variant for table in kept.values() for variant in table.variants}
    with_answers = set(map(identity, answered))
    for row in (row for row in students if identity(getattr(row, "old_key", None) or row.key) not in old):
        if identity(row.key) in with_answers:
            yield _(
                "{key} has answers but no earlier data. The new data fit them only if the seed is the same.",
                key=row.key,
            )
        elif row.name and (was := [x.key for x in old.values() if x.name and same_person(x.name, row.name)]):
            yield _(
                "{name} had the number {old}, and gets new data under {new}. If that is one student, "
                "delete the new row and correct the old one, in the table and in the answers.",
                name=row.name,
                old=was[0],
                new=row.key,
            )
