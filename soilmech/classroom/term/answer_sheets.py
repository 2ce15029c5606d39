"""Adds late students to an answer sheet that is partly filled in, and leaves the rest of it as it is."""

import io
from collections.abc import Sequence
from pathlib import Path

from soilmech.classroom.variants.replacing import may_hold_rows
from soilmech.core.errors import InputError
from soilmech.core.text import Text, _, joined
from soilmech.files.reading import decode, read_bytes
from soilmech.files.refusals import unwritable
from soilmech.rosters.identity import identity
from soilmech.rosters.roles import NAME, RECORD
from soilmech.rosters.sheet import StudentRow, StudentSheet
from soilmech.rosters.table import StudentTable
from soilmech.tables.writing import as_csv


def answered(table: StudentTable) -> list[str]:
    """Return the keys of the rows that hold more than a number and a name."""

    def is_written_in(row: StudentRow) -> bool:
        who = {*row.table.roles.get(RECORD, ()), *row.table.roles.get(NAME, ())}
        return any(cell != "" for position, cell in enumerate(row.cells) if position not in who)

    return [row.key for row in table.rows if is_written_in(row)]


def filled(path: Path) -> StudentTable | None:
    """Return the answer sheet if it is written in, or else None. Refuse an unreadable one that may have answers."""
    try:
        table = StudentTable(path)
    except InputError as error:
        if may_hold_rows(path):
            advice = _("It may hold answers, so it is not replaced. Mend it, or move it away.")
            raise InputError(joined([error.text, advice], " ")) from None
        return None
    return table if table.skipped or answered(table) else None


def _appended_to_workbook(path: Path, part: StudentSheet, rows: list[list[object]]) -> bytes | None:
    """Return the workbook with the rows added; None if it has formulas, whose values openpyxl would lose."""
    import openpyxl

    book = openpyxl.load_workbook(io.BytesIO(read_bytes(path)))
    if any(cell.data_type == "f" for sheet in book.worksheets for row in sheet.iter_rows() for cell in row):
        return None
    for number, row in enumerate(rows, part.grid.rows[-1][0] + 1):
        for position, words in enumerate(row, 1):
            if words:  # a name that starts with = is no formula
                book[part.grid.name].cell(number, position, words).data_type = "s"
    try:
        book.save(content := io.BytesIO())
    except OSError as error:  # openpyxl works through temporary files
        raise unwritable(path, error) from None
    return content.getvalue()


def with_late_students(table: StudentTable, people: Sequence[Sequence[object]]) -> tuple[bytes, Text]:
    """Return the file's bytes with a blank row for each (number, name) that it lacks, and a message for the user."""
    content = read_bytes(table.path)
    part = max(table.parts, key=lambda each: len(each.header))  # the answers are wider than a register beside them
    known = {identity(row.key) for row in table.rows if row.table.header == part.header}
    late, rows = [person for person in people if identity(person[0]) not in known], []
    for key, name in late:
        cells = {part.roles[NAME][0]: name} if NAME in part.roles else {}
        cells[part.roles[part.key_role][0]] = key
        rows.append([cells.get(position, "") for position in range(len(part.header))])
    said = _("{path} holds answers, which are kept. Students added: {count}.", path=table.path.name, count=len(rows))
    if not rows:
        return content, said
    if not part.grid.name:
        text = decode(content, part.grid.encoding).rstrip("\r\n") + "\r\n" + as_csv(rows, part.grid.delimiter)
        return text.encode("utf-8-sig"), said
    if appended := _appended_to_workbook(table.path, part, rows):
        return appended, said
    keys = joined(key for key, _name in late)
    said = _("{path} has formulas, so it is left as it is. Add rows for: {keys}.", path=table.path.name, keys=keys)
    return content, said
