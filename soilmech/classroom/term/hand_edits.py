"""Carries what the lecturer has written in a gradebook over to the next one: cells, columns and rows.

A cell is theirs if it differs from what we last wrote there. With no record of that, as in an older term's folder,
every cell is theirs that the new marking has nothing for.
"""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from soilmech.classroom.platforms.grade_sheets import number_in
from soilmech.classroom.term.gradebook import Gradebook
from soilmech.classroom.term.sheet_headings import Line
from soilmech.classroom.term.students import Student
from soilmech.core.errors import quote
from soilmech.core.text import Text, _
from soilmech.rosters.identity import identity
from soilmech.tables.cells import grids, words_of
from soilmech.tables.choices import letters
from soilmech.tables.writing import plain

Written = Sequence[tuple[str, Mapping[str, object]]]  # each student's key, with the cells that we wrote for them


def as_written(book: Gradebook, is_whole: bool) -> Written:
    """Return the rows that marking gives, in the form in which the term's record keeps them."""
    lines = ({str(heading): plain(cell) for heading, cell in line.items()} for line in book.as_marked(is_whole))
    return [(student.key or student.name, line) for student, line in zip(book.students, lines, strict=True)]


def _comparable(cell: object) -> object:
    words = " ".join(str("" if cell is None else cell).split())
    return words if (number := number_in(words)) is None else round(number, 6)


def _lines_in(path: Path, known: set[str]) -> list[Line]:
    """Read the gradebook's rows, from the sheet and under the header that have the most of our headings."""

    def score(cells: Sequence[object]) -> int:
        return len(known.intersection(cells))

    starts = (grid.rows[place:] for grid in grids(path, score) for place in range(min(len(grid.rows), 20)))
    header, *rows = (cells for _number, cells in max(starts, key=lambda rows: score(rows[0][1]), default=[(0, [])]))
    headings = [*map(words_of, header), *[""] * max(map(len, rows), default=0)]
    headings = [x if x and x not in headings[:i] else f"{x} {letters(i + 1)}".strip() for i, x in enumerate(headings)]
    lines: list[Line] = [{x: cell for x, cell in zip(headings, cells, strict=False) if cell != ""} for cells in rows]
    return [line for line in lines if line]


def _taken_row(rows: list[Line], key: str, headings: Sequence[str]) -> Line | None:
    """Take the first row that has the key under one of these headings out of the list."""
    for place, row in enumerate(rows):
        cells = [quote(row[heading]) for heading in headings if heading in row]
        spellings = [*cells, *(cell.partition(" ")[0] for cell in cells), " ".join(cells)]
        if identity(key) in map(identity, spellings):
            return rows.pop(place)
    return None


def _identity_headings(line: Mapping[str, object], key: str) -> list[str]:
    return [
        heading for heading, cell in line.items() if isinstance(cell, str) and cell and (cell in key or key in cell)
    ]


def _keep_cells(
    student: Student,
    theirs: Line,
    before: Mapping[str, object],
    now: Mapping[str, object],
    complain: Callable[[Text], None],
) -> None:
    for heading, cell in theirs.items():
        was, is_now = (_comparable(line.get(heading)) for line in (before, now))
        if _comparable(cell) in (was, is_now) or (heading in (str(_("out of")), "%") and heading in now):
            continue
        has_nothing_new = is_now in (was, "") if before else heading not in now or not (student.steps or is_now)
        if has_nothing_new:
            student.by_hand[heading] = cell
        elif before:
            words = _(
                "{student}: the new marking replaces the {value} that stood under “{column}”.",
                student=student.called,
                value=quote(cell),
                column=heading,
            )
            complain(words)


def keep(
    book: Gradebook,
    path: Path,
    before: Written,
    former: Mapping[str, str],
    complain: Callable[[Text], None],
) -> None:
    """Put what the lecturer wrote in the file at `path` into the book. `former` gives corrected numbers."""
    now = as_written(book, is_whole=path.suffix.lower() != ".xlsx")
    rows = _lines_in(path, {heading for _key, line in (*before, *now) for heading in line})
    found: dict[str, list[tuple[Line, Mapping[str, object]]]] = {}
    for key, line in before:
        if row := _taken_row(rows, key, _identity_headings(line, key)):
            found.setdefault(identity(former.get(key, key)), []).append((row, line))
    for student, (key, line) in zip(book.students, now, strict=True):
        if found.get(identity(key)):
            _keep_cells(student, *found[identity(key)].pop(0), line, complain)
        elif rows and (row := _taken_row(rows, key, [*_identity_headings(line, key), next(iter(rows[0]))])):
            _keep_cells(student, row, {}, line, complain)
        if str(_("score")) in student.by_hand:
            student.notes.append(_("The score is kept as it stood in the gradebook."))
    gone = (pair for pairs in found.values() for pair in pairs)
    edited = [row for row, line in gone if any(_comparable(x) != _comparable(line.get(h)) for h, x in row.items())]
    book.other_lines = [*edited, *rows]
