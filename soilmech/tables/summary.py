"""Reports what was taken from a file and what was left out, so that the user can notice a wrong guess."""

import math
from collections.abc import Iterable, Sequence
from typing import TypedDict

from soilmech.core import units
from soilmech.core.errors import quote
from soilmech.core.text import Text, _, joined
from soilmech.tables.cells import NUMBER, Cell, words_of
from soilmech.tables.columns import Sheet
from soilmech.tables.table import Table, not_used


class WhatWasRead(TypedDict):
    """What was taken from one file. `columns` gives each heading's meaning, and `guessed` repeats the unsure ones."""

    file: str
    encoding: str | None
    sheets: list[str]
    rows: int
    columns: dict[str, str]
    guessed: dict[str, str]
    unused_columns: list[str]
    skipped_sheets: list[str]
    skipped_lines: list[str]


def _quoted_list(names: Iterable[str]) -> str:
    return "; ".join(map(quote, dict.fromkeys(names)))


def _as_line(cells: Sequence[Cell]) -> str:
    return " ".join(words_of(cell) for cell in cells if cell != "")


def as_data(tables: Sequence[Table]) -> WhatWasRead:
    """Return what was read from one file, ready for JSON. `tables` holds that file as read for each problem."""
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
        "skipped_lines": list(dict.fromkeys(map(_as_line, lines))),
    }


def _arrow_list(columns: dict[str, str]) -> str:
    return "; ".join(f"{quote(heading)} → {name}" for heading, name in columns.items())


def account(tables: Sequence[Table]) -> Text:
    """Return one line that tells the user what was read from the file and what was left out."""
    read, parts = as_data(tables), [part for table in tables for part in table.parts]
    if tables[0].keyed:
        said = [_("Read {path}. Rows of students or variants: {count}.", path=read["file"], count=read["rows"])]
    else:
        names = _arrow_list(read["columns"])
        said = [_("Read {path}. Rows: {count}. Columns: {names}.", path=read["file"], count=read["rows"], names=names)]
    skipped = (_as_line(cells) for part in parts for _number, cells in part.skipped)
    closing = (_as_line([x for x in cells if x != ""][:1]) for part in parts for _number, cells in part.closing_lines)
    lists = [
        _("Sheets: {names}.", names=_quoted_list(read["sheets"])),
        _("Sheets passed over: {names}.", names=_quoted_list(read["skipped_sheets"])),
        _("Lines passed over: {names}.", names=_quoted_list(skipped)),
        _("Closing lines passed over: {names}.", names=_quoted_list(closing)),
    ]
    if not (read["encoding"] or "utf").startswith(("utf", "ascii")):
        lists.append(_("Code page: {names}.", names=read["encoding"]))
    for role in dict.fromkeys(role for part in parts for role in part.roles):
        headings = _quoted_list(part.heading(position) for part in parts for position in part.roles.get(role, ()))
        lists.append(_("Taken for the {role}: {names}.", role=Text(role), names=headings))
    if tables[0].keyed:
        lists.append(_("Known by a symbol, their words or their unit: {names}.", names=_arrow_list(read["guessed"])))
    lists.append(_("Columns not used: {names}.", names=_quoted_list(read["unused_columns"])))
    if tables[0].keyed:
        said += {str(words): words for part in parts for words in _units_above(part)}.values()
    if any(part.transposed for part in parts):
        said.append(_("Each variant is a column.") if tables[0].keyed else _("Each column is read as a row."))
    return joined([*said, *(words for words in lists if words.fields["names"])], " ")


def warnings(tables: Sequence[Table]) -> list[Text]:
    """Return a warning about the unknown columns that no problem uses, or an empty list if there are none."""
    unused = as_data(tables)["unused_columns"]
    return not_used(tables[0].path, (heading for table in tables for heading in table.unknown if heading in unused))


def _units_above(part: Sheet) -> list[Text]:
    return [
        _(
            "{path}: “{words}” stands over the column {column}, which is read in {unit}. "
            "If that is wrong, add its unit to its heading.",
            path=part.title,
            words=quote(words),
            column=quote(part.heading(position)),
            unit=units.label(unit) or "1",
        )
        for position, (words, unit) in part.units_above.items()
    ]


def _ends_in_a_sum(part: Sheet) -> bool:
    columns = [[str(cell).replace(",", ".") for cell in part.cells(i)] for i, _column in part.columns.values()]
    try:
        return len(part.body) > 3 and all(math.isclose(float(x[-1]), sum(map(float, x[:-1]))) for x in columns)
    except ValueError:
        return False


def remarks(table: Table) -> list[Text]:
    """Return the notes on the sheets, rows and units that the user may have meant otherwise."""
    lines, found = (cells for part in table.parts for _number, cells in part.skipped), []
    with_numbers = [_as_line(cells) for cells in lines if any(NUMBER.fullmatch(str(cell)) for cell in cells)]
    if not table.keyed and (names := _quoted_list([*table.skipped, *with_numbers])):
        found.append(_("{path}: these sheets or lines are passed over: {names}.", path=table.path.name, names=names))
    for part in table.parts:
        hidden = [str(number) for number, _cells in part.body if number in part.grid.hidden_rows]
        if hidden and not part.transposed:
            words = _("{path}: these rows are hidden, but are read: {rows}.", path=part.title, rows=joined(hidden))
            found.append(words)
        found += _units_above(part)
        if not table.keyed and _ends_in_a_sum(part):
            found.append(_("{path}: the last row is the sum of the others, but is read too.", path=part.title))
    return found


def notes(table: Table) -> list[Text]:
    """Return the notes to show beside a result: the unused and the guessed columns, and the `remarks`."""
    read, found = as_data([table]), table.warnings
    if read["guessed"]:
        names = _arrow_list(read["guessed"])
        found.append(_("{path}: check that these columns are read rightly: {names}.", path=read["file"], names=names))
    return found + remarks(table)
