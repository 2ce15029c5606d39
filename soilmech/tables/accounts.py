"""What was read from a file, in words, so that a wrong guess is seen."""

from collections.abc import Iterable, Sequence

from soilmech.core.errors import InputError, quote
from soilmech.core.text import Text, _, joined
from soilmech.tables.headers import NAME, RECORD, TIME, VARIANT
from soilmech.tables.tables import Row, Table, not_used


def _listed(names: Iterable[str]) -> str:
    return "; ".join(map(quote, dict.fromkeys(names)))


def is_student(row: Row) -> bool:
    """Whether the row has a key and keeps to its header."""
    try:
        row.check_shape()
    except InputError:
        return False
    return True


def _unused(tables: Sequence[Table]) -> list[str]:
    """The headings that none of the readings of one file has a use for."""
    parts = [part for table in tables for part in table.parts]
    used = {part.heading(position) for part in parts for position, _column in part.columns.values()}
    return [part.heading(i) for part in parts for i in part.unused if part.heading(i) not in used]


def account(tables: Sequence[Table]) -> Text:
    """One line on a file. It is read once for each problem."""
    parts = [part for table in tables for part in table.parts]
    rows = {(row.table.grid.name, row.number) for table in tables for row in table.rows if is_student(row)}
    said = [_("Read {path}. Rows of students or variants: {count}.", path=tables[0].path.name, count=len(rows))]
    if sheets := _listed(part.grid.name for part in parts if part.grid.name):
        said.append(_("Sheets: {names}.", names=sheets))
    if skipped := _listed(name for name in tables[0].skipped if all(name in table.skipped for table in tables)):
        said.append(_("Sheets passed over: {names}.", names=skipped))
    if closing := _listed(row.opening for part in parts for row in part.closing):
        said.append(_("Closing lines passed over: {names}.", names=closing))
    if parts[0].grid.encoding.startswith("cp"):
        said.append(_("Code page: {name}.", name=parts[0].grid.encoding))
    if any(part.transposed for part in parts):
        said.append(_("Each variant is a column."))
    for role, words in ((RECORD, _("record book")), (VARIANT, _("variant")), (NAME, _("name")), (TIME, _("time"))):
        if headings := _listed(part.heading(i) for part in parts for i in part.roles.get(role, ())):
            said.append(_("Taken for the {role}: {names}.", role=words, names=headings))
    meant = (
        f"{part.heading(i)} → {name}" for part in parts for name, (i, _x) in part.columns.items() if i in part.guessed
    )
    if guessed := "; ".join(dict.fromkeys(meant)):
        said.append(_("Known by their symbols: {names}.", names=guessed))
    if unused := _listed(_unused(tables)):
        said.append(_("Columns not used: {names}.", names=unused))
    return joined(said, " ")


def doubts(roster: Table) -> list[Text]:
    """A line on the rows that stand among the signatures, and hold no number that would show them to be students."""
    below = (row for part in roster.parts if part.closing for row in part.rows if row.number > part.closing[0].number)
    names = _listed(row.opening for row in below if is_student(row) and not row.has_number)
    words = _(
        "These stand under a signature, yet are taken for students: {names}. Delete any that is none.", names=names
    )
    return [words] if names else []


def warnings(tables: Sequence[Table]) -> list[Text]:
    """A line on the columns of numbers that none of the readings of one file has a use for."""
    unused = _unused(tables)
    return not_used(tables[0].path, (heading for table in tables for heading in table.unknown if heading in unused))
