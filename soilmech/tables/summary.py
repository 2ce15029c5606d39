"""What was taken from a file and what was left out, in words and as plain data, so that a wrong guess is seen."""

from collections.abc import Iterable, Sequence
from typing import Any

from soilmech.core.errors import quote
from soilmech.core.text import Text, _, joined
from soilmech.tables.cells import NUMBER, Cell, words_of
from soilmech.tables.table import Table, not_used


def _listed(names: Iterable[str]) -> str:
    return "; ".join(map(quote, dict.fromkeys(names)))


def _line(cells: Sequence[Cell]) -> str:
    return " ".join(words_of(cell) for cell in cells if cell != "")


def as_data(tables: Sequence[Table]) -> dict[str, Any]:
    """What was read from one file, as JSON can hold it. The file has been read once for each problem."""
    parts = [part for table in tables for part in table.parts]
    taken = [(part, position, name) for part in parts for name, (position, _column) in part.columns.items()]
    roles = [(part, position, role) for part in parts for role in part.roles for position in part.roles[role]]
    columns = {part.heading(position): name for part, position, name in (*roles, *taken)}
    unused = (part.heading(position) for part in parts for position in part.unused)
    lines = (cells for part in parts for _number, cells in (*part.skipped, *part.closing_lines))
    return {
        "file": tables[0].path.name,
        "encoding": parts[0].grid.encoding or None,
        "sheets": list(dict.fromkeys(part.grid.name for part in parts if part.grid.name)),
        "rows": len({(row.table.grid.name, row.number) for table in tables for row in table.rows if row.is_sound()}),
        "columns": columns,
        "guessed": {part.heading(position): name for part, position, name in taken if position in part.guessed},
        "unused_columns": list(dict.fromkeys(heading for heading in unused if heading not in columns)),
        "skipped_sheets": [name for name in tables[0].skipped if all(name in table.skipped for table in tables)],
        "skipped_lines": list(dict.fromkeys(map(_line, lines))),
    }


def _meanings(columns: dict[str, str]) -> str:
    return "; ".join(f"{quote(heading)} → {name}" for heading, name in columns.items())


def account(tables: Sequence[Table]) -> Text:
    """The same in one line for the user."""
    read, parts = as_data(tables), [part for table in tables for part in table.parts]
    if tables[0].keyed:
        said = [_("Read {path}. Rows of students or variants: {count}.", path=read["file"], count=read["rows"])]
    else:
        names = _meanings(read["columns"])
        said = [_("Read {path}. Rows: {count}. Columns: {names}.", path=read["file"], count=read["rows"], names=names)]
    closing = (_line([cell for cell in cells if cell != ""][:1]) for x in parts for _number, cells in x.closing_lines)
    lists = [
        _("Sheets: {names}.", names=_listed(read["sheets"])),
        _("Sheets passed over: {names}.", names=_listed(read["skipped_sheets"])),
        _("Lines passed over: {names}.", names=_listed(_line(x) for part in parts for _number, x in part.skipped)),
        _("Closing lines passed over: {names}.", names=_listed(closing)),
    ]
    if not (read["encoding"] or "utf").startswith(("utf", "ascii")):
        lists.append(_("Code page: {names}.", names=read["encoding"]))
    for role in dict.fromkeys(role for part in parts for role in part.roles):
        headings = _listed(part.heading(position) for part in parts for position in part.roles.get(role, ()))
        lists.append(_("Taken for the {role}: {names}.", role=Text(role), names=headings))
    if tables[0].keyed:
        lists.append(_("Known by a symbol, their words or their unit: {names}.", names=_meanings(read["guessed"])))
    lists.append(_("Columns not used: {names}.", names=_listed(read["unused_columns"])))
    if any(part.transposed for part in parts):
        said.append(_("Each variant is a column.") if tables[0].keyed else _("Each column is read as a row."))
    return joined([*said, *(words for words in lists if words.fields["names"])], " ")


def warnings(tables: Sequence[Table]) -> list[Text]:
    """A line on the unknown columns that none of the readings of one file has a use for."""
    unused = as_data(tables)["unused_columns"]
    return not_used(tables[0].path, (heading for table in tables for heading in table.unknown if heading in unused))


def notes(table: Table) -> list[Text]:
    """What must stand beside a result: the guesses, and whatever was left out and may have been data."""
    read, found = as_data([table]), table.warnings
    if read["guessed"]:
        names = _meanings(read["guessed"])
        found.append(_("{path}: check that these columns are read rightly: {names}.", path=read["file"], names=names))
    lines = (cells for part in table.parts for _number, cells in part.skipped)
    with_numbers = [_line(cells) for cells in lines if any(NUMBER.fullmatch(str(cell)) for cell in cells)]
    if not table.keyed and (names := _listed([*read["skipped_sheets"], *with_numbers])):
        found.append(_("{path}: these sheets or lines are passed over: {names}.", path=read["file"], names=names))
    return found
