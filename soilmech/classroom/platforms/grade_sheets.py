"""Fills in the file by which a platform takes grades: Moodle's grading worksheet, or Canvas's gradebook.

Every cell that is not a grade or a comment goes back exactly as it came, or the platform would refuse the file.
"""

import csv
import html
import io
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from soilmech.core.errors import InputError, quote
from soilmech.core.text import Text, _
from soilmech.files.reading import decode, read_bytes
from soilmech.files.refusals import unreadable
from soilmech.rosters.people import CANVAS, MOODLE, Person, is_from_canvas, person_in
from soilmech.rosters.table import StudentTable
from soilmech.tables.cells import grids, words_of
from soilmech.tables.choices import Choices
from soilmech.tables.words import WORDS, any_of

GRADE, COMMENTS = "grade", "comments"  # as the user calls the two columns in --column
_IDENTIFIER = re.compile(r"[^\W\d]\D*(\d+)")
_OUR_COMMENT = re.compile(r"\s*(<p>)?soilmech: [^<\n]*(</p>)?")
_CANVAS_ASSIGNMENT = re.compile(r"(.*) \(\d+\)")
_POINTS_POSSIBLE = "Points Possible"
_GRADE, _COMMENTS, _NO = (re.compile(any_of(WORDS["platforms"][x]), re.I) for x in ("grade", "comments", "no"))


class Result(NamedTuple):
    """A student's score, what it is out of, and a line of words for them."""

    score: float
    out_of: float
    comment: str


def number_in(cell: object) -> float | None:
    """Read a score as a platform or a spreadsheet writes it, with either decimal mark; None if it is no number."""
    found = re.fullmatch(r"(-?[\d.,]*?\d)(?:[.,](\d+))?", "".join(str(cell).split()))
    return float(f"{re.sub('[.,]', '', found[1])}.{found[2] or 0}") if found else None


def _rows_as_written(path: Path, encoding: str | None) -> dict[int, list[str]]:
    content = read_bytes(path)
    grid = grids(path, len, encoding, content)[0]
    if grid.name:
        rows = {number: list(map(words_of, cells)) for number, cells in grid.rows}
    else:
        text = io.StringIO(decode(content, grid.encoding), newline="")
        rows = dict(enumerate(csv.reader(text, delimiter=grid.delimiter), 1))
    return {number: cells for number, cells in rows.items() if any(cell.strip() for cell in cells)}


class GradeSheet:
    """A platform's file. `people` holds the student of each row, by the row's number.

    `grade` and `comments` are the positions of those columns. Canvas has no comments, and may lack the assignment.
    """

    def __init__(self, path: Path, choices: Choices, assignment: str = "") -> None:
        self.path, self._assignment, self._rows = path, assignment, _rows_as_written(path, choices.encoding)
        self.header = self._rows.pop(min(self._rows)) if self._rows else []
        self._rows = {number: [*row, *[""] * (len(self.header) - len(row))] for number, row in self._rows.items()}
        self.platform = CANVAS if is_from_canvas(self.header) else MOODLE
        self.people = self._people(choices)
        chosen = {choices.meaning(heading, position): position for position, heading in enumerate(self.header)}
        for meaning in chosen.keys() & {GRADE, COMMENTS}:
            choices.served(meaning)
        self.grade = chosen.get(GRADE, self._canvas_column() if self.platform == CANVAS else self._moodle_column())
        later = range(
            len(self.header) if self.grade is None or self.platform == CANVAS else self.grade, len(self.header)
        )
        self.comments = chosen.get(COMMENTS, next((i for i in later if _COMMENTS.search(self.header[i])), None))

    def _people(self, choices: Choices) -> dict[int, Person]:
        known: dict[int, Person] = {}
        with suppress(InputError):  # under blind marking there are no names
            known = {row.number: person_in(row) for row in StudentTable(self.path, choices=choices).rows}
        if self.platform == CANVAS:
            return {number: person for number, person in known.items() if person.account}
        found = {number: _IDENTIFIER.fullmatch(cells[0].strip()) for number, cells in self._rows.items()}
        if not found or not all(found.values()) or len(self.header) < 5:
            raise unreadable(self.path, _("it is neither Moodle's grading worksheet nor Canvas's gradebook"))
        return {n: known.get(n, Person())._replace(account=f"{MOODLE} {x[1]}") for n, x in found.items() if x}

    def _moodle_column(self) -> int | None:
        """Find the grade by its heading or, in any language, as the column before the maximum, which all rows share."""
        named = [i for i, heading in enumerate(self.header) if _GRADE.fullmatch(heading.strip())]
        columns = ({cells[i] for cells in self._rows.values()} for i in range(1, len(self.header)))
        maxima = [i for i, cells in enumerate(columns) if len(cells) == 1 and number_in(cells.pop())]
        return named[0] if named else maxima[-1] if maxima else None

    def _canvas_assignments(self) -> dict[int, str]:
        found = {i: _CANVAS_ASSIGNMENT.fullmatch(heading) for i, heading in enumerate(self.header)}
        return {i: title[1] for i, title in found.items() if title}

    def _canvas_column(self) -> int | None:
        titles = self._canvas_assignments()
        fitting = [i for i, title in titles.items() if title.casefold() == self._assignment.casefold()] or list(titles)
        return fitting[0] if len(fitting) == 1 else None

    def _maximum(self, cells: Sequence[str], column: int) -> float:
        if self.platform == CANVAS:
            cell = next((row[column] for row in self._rows.values() if _POINTS_POSSIBLE in row[0]), "")
        else:
            cell = [*cells, ""][column + 1]
        if not (most := number_in(cell)):
            words = _(
                "{path}: the maximum of {column} is {value}. Set the assignment to be graded in points, and "
                "download the file again.",
                path=self.path.name,
                column=quote(self.header[column]),
                value=quote(cell),
            )
            raise InputError(words)
        return most

    def check(self) -> None:
        """Refuse a file that has no place for grades in points. A Canvas course with no assignment will get one."""
        if self.grade is not None:
            for number in self.people:
                self._maximum(self._rows[number], self.grade)
        elif self.platform == MOODLE or self._canvas_assignments():
            words = _(
                '{path}: say which column is for the grades[[, with --column "HEADING=grade"]]. '
                "Its headings are: {names}.",
                path=self.path.name,
                names="; ".join(map(quote, self.header)),
            )
            raise InputError(words)

    def _new_canvas_column(self, out_of: float) -> int:
        self.grade, self.header = len(self.header), [*self.header, self._assignment or "soilmech"]
        if not any(_POINTS_POSSIBLE in cells[0] for cells in self._rows.values()):
            self._rows = {0: [_POINTS_POSSIBLE, *[""] * (self.grade - 1)], **self._rows}
        for cells in self._rows.values():
            cells.append(f"{out_of:g}" if _POINTS_POSSIBLE in cells[0] else "")
        return self.grade

    def filled(self, results: Mapping[int, Result], complain: Callable[[Text], None]) -> bytes:
        """Return the file with the `results`, which are given by row. The other rows stay as they are."""
        self.check()
        most = max((result.out_of for result in results.values()), default=1)
        column = self._new_canvas_column(most) if self.grade is None else self.grade
        rows = {number: list(cells) for number, cells in self._rows.items()}
        for number, (score, out_of, comment) in results.items():
            cells, name, most = rows[number], self.people[number].name, self._maximum(rows[number], column)
            grade, before = round(most * min(max(score / out_of, 0), 1), 2), cells[column].strip()
            if self.platform == MOODLE and any(_NO.fullmatch(cell) for cell in cells[column + 2 : column + 4]):
                complain(_("{name}: Moodle has locked the grade, so {grade} is not entered.", name=name, grade=grade))
                continue
            if before and number_in(before) != grade:
                complain(_("{name}: the grade {old} is replaced by {new}.", name=name, old=quote(before), new=grade))
            cells[column] = f"{grade:.2f}"
            if self.comments is not None:
                ours = html.escape(comment).replace("\\", "&#92;")  # Moodle's reader takes a backslash for an escape
                cells[self.comments] = f"{_OUR_COMMENT.sub('', cells[self.comments])}<p>soilmech: {ours}</p>"
        # Canvas would take the other assignments' grades too, and they may have changed since the download.
        kept = (
            [*range(self.header.index("Section") + 1), column] if self.platform == CANVAS else range(len(self.header))
        )
        csv.writer(text := io.StringIO()).writerows([cells[i] for i in kept] for cells in (self.header, *rows.values()))
        return text.getvalue().encode("utf-8-sig")
