"""A sheet for the answers that is partly filled in. A late student is added to it, and the rest stays as it is."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from soilmech.classroom import spreadsheets
from soilmech.classroom.headers import NAME, RECORD
from soilmech.classroom.people import identity
from soilmech.classroom.tables import Part, Table
from soilmech.classroom.writing import as_csv
from soilmech.core.errors import InputError
from soilmech.core.text import _, joined
from soilmech.files import decode, read_bytes, unwritable


def _has_rows(path: Path) -> bool:
    try:
        return any(len(grid.rows) > 1 for grid in spreadsheets.grids(path, len))
    except InputError:
        return False


def _is_written_in(part: Part) -> bool:
    who = {*part.roles.get(RECORD, ()), *part.roles.get(NAME, ())}
    return any(cell != "" for row in part.rows for position, cell in enumerate(row.cells) if position not in who)


def filled(path: Path) -> Table | None:
    """The sheet at that path, if there is one and somebody has written in it. One that we cannot judge is refused."""
    try:
        table = Table(path)
    except InputError as error:
        if _has_rows(path):
            advice = _("It may hold answers, so it is not replaced. Mend it, or move it away.")
            raise InputError(joined([error.text, advice], " ")) from None
        return None
    return table if table.skipped or any(map(_is_written_in, table.parts)) else None


def _appended_to_workbook(table: Table, rows: list[list[Any]]) -> bytes:
    import openpyxl

    book, part = openpyxl.load_workbook(io.BytesIO(read_bytes(table.path))), table.parts[-1]
    sheet = book[part.grid.name]
    for number, row in enumerate(rows, part.grid.rows[-1][0] + 1):
        for position, words in enumerate(row, 1):
            if words:
                sheet.cell(number, position, words).data_type = "s"  # a name that starts with = is no formula
    try:
        book.save(content := io.BytesIO())
    except OSError as error:  # openpyxl works through temporary files
        raise unwritable(table.path, error) from None
    return content.getvalue()


def with_late_students(table: Table, people: Sequence[Sequence[Any]]) -> tuple[bytes, int]:
    """The file with a blank row for each (number, name) that it lacks, and the count of those."""
    part, known, rows = table.parts[-1], {identity(row.key) for row in table.rows}, []
    for key, name in (person for person in people if identity(person[0]) not in known):
        cells = {part.roles[NAME][0]: name} if NAME in part.roles else {}
        cells[part.roles[part.key_role][0]] = key
        rows.append([cells.get(position, "") for position in range(len(part.header))])
    if not rows:
        return read_bytes(table.path), 0
    if part.grid.name:
        return _appended_to_workbook(table, rows), len(rows)
    text = decode(read_bytes(table.path)).rstrip("\r\n") + "\r\n" + as_csv(rows, part.grid.delimiter)
    return text.encode("utf-8-sig"), len(rows)
