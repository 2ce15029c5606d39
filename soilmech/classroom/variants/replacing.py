"""Decides, before a table of variants is replaced, whether its data must be kept and where its backup goes."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from pathlib import Path

from soilmech.core.errors import InputError
from soilmech.core.problem import Problem
from soilmech.core.text import Text, _, joined
from soilmech.rosters.identity import identity, same_person
from soilmech.rosters.sheet import StudentRow
from soilmech.rosters.variant_table import VariantTable, table_for

EARLIER = "earlier"  # backups get their own folder, since a form takes any table beside it for the class's table


def place_for_copy(path: Path) -> Path:
    """Return an unused path for a backup of the file."""
    places = (path.parent / EARLIER / f"{path.stem}-{number}{path.suffix}" for number in count(1))
    return next(place for place in places if not place.exists())


def _read_old_tables(problems: Sequence[Problem], path: Path) -> dict[Problem, VariantTable]:
    """Read the file for each problem. Refuse it unless it is a table for exactly these problems."""
    tables = {problem: table_for(problem, path) for problem in problems}
    for table in tables.values():
        if table.warnings and (why := table.objection()):
            raise InputError(joined([why]))
    files = [table.file for table in tables.values() if table.file]
    for heading in (heading for part in files[0].parts for heading in part.header):
        if all(file.own(heading) is None for file in files):
            raise InputError(_("It has data for another problem too: {name}.", name=heading))
    return tables


def tables_to_keep(
    problems: Sequence[Problem],
    path: Path,
    students: Sequence[StudentRow],
    is_in_use: bool,
    say: Callable[[Text], None],
) -> dict[Problem, VariantTable]:
    """Return the old table for each problem if answers exist or new students join old ones; otherwise nothing."""
    anew = _("The data are drawn anew. They are the same as before only with the same seed.")
    try:
        tables = _read_old_tables(problems, path)
    except InputError as error:
        if is_in_use:
            words = _(
                "Answers to {path} are entered already, so it is not replaced. {why} Mend it, or give -o another name.",
                path=path.name,
                why=error.text,
            )
            raise InputError(words) from None
        say(anew)
        return {}
    variants = [variant for table in tables.values() for variant in table.variants]
    known, listed = {identity(variant.key) for variant in variants}, {identity(row.key) for row in students}
    if not (is_in_use or (listed & known and listed - known)):
        if listed & known:
            say(anew)
        return {}
    for variant in variants:  # a row with data and a spoilt number would be dropped, and its student drawn anew
        if variant.row and any(variant.row.raw(name) is not None for name in variant.row.table.columns):
            variant.check_shape()
    say(_("The students who are in {path} already keep their data.", path=path.name))
    return tables


def mismatches(
    kept: dict[Problem, VariantTable], students: Sequence[StudentRow], answered: Sequence[str]
) -> Iterator[Text]:
    """Yield a warning for each student whose answers may not belong to the data that they are about to get."""
    old = {identity(variant.key): variant for table in kept.values() for variant in table.variants}
    with_answers, listed = set(map(identity, answered)), {identity(row.key) for row in students}
    gone = [variant for key, variant in old.items() if key not in listed and variant.name]
    for row in students:
        variant = old.get(identity(row.key))
        if variant is None and identity(row.key) in with_answers:
            yield _(
                "{key} has answers but no earlier data. The new data fit them only if the seed is the same.",
                key=row.key,
            )
        elif variant is None and row.name and (was := [x.key for x in gone if same_person(x.name, row.name)]):
            yield _(
                "{name} had the number {old}, and gets new data under {new}. If that is one student, "
                "delete the new row and correct the old one, in the table and in the answers.",
                name=row.name,
                old=was[0],
                new=row.key,
            )
        elif variant and not same_person(variant.name, row.name):
            yield _("{key} was {old}, and is now {new}. Check the list.", key=row.key, old=variant.name, new=row.name)
