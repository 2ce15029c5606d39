"""Carries what the lecturer has written in a gradebook over to the next one: cells, columns and rows.

A cell is theirs if it differs from what we last wrote there. With no record of that, as in an older term's folder,
every cell is theirs that the new marking has nothing for.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from soilmech.classroom.platforms.grade_sheets import number_in
from soilmech.classroom.term.gradebook import Gradebook
from soilmech.classroom.term.sheet_headings import Line
from soilmech.classroom.term.students import Student
from soilmech.core.errors import quote
from soilmech.core.text import LANGUAGES, Text, _, catalogue
from soilmech.rosters.identity import identity, words_of_name
from soilmech.tables.cells import grids, words_of
from soilmech.tables.choices import letters
from soilmech.tables.writing import plain

Written = Sequence[tuple[str, Mapping[str, object]]]  # each student's key, with the cells that we wrote for them


def _as_written(book: Gradebook, is_whole: bool) -> Written:
    """Return the rows that marking gives, in the form in which the term's record keeps them."""
    lines = ({str(heading): plain(cell) for heading, cell in line.items()} for line in book.as_marked(is_whole))
    return [(student.key or student.name, line) for student, line in zip(book.students, lines, strict=True)]


def _comparable(cell: object) -> object:
    words = " ".join(str("" if cell is None else cell).split())
    return words if (number := number_in(words)) is None else round(number, 6)


def _lines_in(path: Path, content: bytes | None, known: set[str]) -> list[Line]:
    """Read the gradebook's rows, from the sheet and under the header that have the most of our headings."""

    def score(cells: Sequence[object]) -> int:
        return len(known.intersection(cells))

    starts = (
        grid.rows[place:] for grid in grids(path, score, None, content) for place in range(min(len(grid.rows), 20))
    )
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


@dataclass
class HandEdits:
    """Finds the lecturer's cells for the `book`. `earlier` is what the record knows of the file that is replaced."""

    book: Gradebook
    earlier: Mapping[str, Any]
    former: Mapping[str, str]  # each corrected number's present one
    complain: Callable[[Text], None]
    _overruled: dict[tuple[int, str], float | None] = field(default_factory=dict)

    @cached_property
    def _new_headings(self) -> dict[str, str]:
        """The new heading of each old score. A score belongs to its problems, whatever they are called."""
        now = {heading: {problem.name for problem in part} for heading, part in self.book.parts.items()}
        totals = {catalogue(code).get("score", "score"): now[str(_("score"))] for code in LANGUAGES}
        found = {}
        for old, names in self.earlier.get("parts", now | totals).items():
            alike = [heading for heading, part in now.items() if part == set(names)]
            found[old] = old if old in alike else alike[-1] if alike else ""
        return found

    def _scale(self, old: str, heading: str) -> float:
        """Return the factor by which the course's points for that score have changed."""
        before, now = self.earlier.get("points", {}).get(old), self._points.get(heading)
        return now / before if now and before else 1

    @cached_property
    def _points(self) -> dict[str, float]:
        tasks = {heading: list(map(self.book.course.task_of, part)) for heading, part in self.book.parts.items()}
        points = {heading: [task.points if task else None for task in each] for heading, each in tasks.items()}
        return {heading: sum(filter(None, each)) for heading, each in points.items() if None not in each}

    def _replaced(self, student: Student, heading: str, cell: object) -> None:
        words = _(
            "{student}: the new marking replaces the {value} that stood under “{column}”.",
            student=student.called,
            value=quote(cell),
            column=heading,
        )
        self.complain(words)

    def _keep_score(self, student: Student, old: str, cell: object, was: object) -> None:
        """Keep the lecturer's score unless new work has changed ours. A zero for no answers is no new work."""
        heading = self._new_headings[old]
        if heading not in self.book.parts:
            return self._replaced(student, old, cell)
        scale, part, theirs = self._scale(old, heading), self.book.parts[heading], number_in(cell)
        ours, before = self.book.sums(student)[heading], number_in(was)
        before = None if before is None else before * scale
        if ours or student.has_answered(part):
            if before is None or abs((ours or 0) - before) > 0.01 * max(scale, 1):
                return self._replaced(student, old, cell) if self.earlier and theirs != round(ours or 0, 2) else None
        else:
            self._overruled[id(student), heading] = before  # so that the same work, given again, changes nothing
        student.by_hand[heading] = cell if theirs is None else round(theirs * scale, 2)
        if theirs is None or not 0 <= theirs * scale <= self.book.out_of(student, part):
            words = _(
                "{student}: check the {value} under “{column}”. It should be a number from 0 to {most}; "
                "anything but a number is not counted.",
                student=student.called,
                value=quote(cell),
                column=heading,
                most=self.book.out_of(student, part),
            )
            self.complain(words)

    def _keep_cells(
        self, student: Student, theirs: Line, before: Mapping[str, object], now: Mapping[str, object]
    ) -> None:
        for heading, cell in theirs.items():
            was, is_now = (_comparable(line.get(heading)) for line in (before, now))
            if _comparable(cell) == was or heading in (str(_("out of")), "%"):
                continue
            if heading in self._new_headings:
                self._keep_score(student, heading, cell, before.get(heading))
            elif is_now in (was, "") and (before or heading not in now or not student.steps):
                student.by_hand[heading] = cell
            elif before and _comparable(cell) != is_now:
                self._replaced(student, heading, cell)

    def details(self, is_whole: bool) -> dict[str, Any]:
        """Return what the next marking must know of this one, to tell the lecturer's cells from ours."""
        rows = [
            (key, {heading: self._overruled.get((id(student), heading), cell) for heading, cell in line.items()})
            for student, (key, line) in zip(self.book.students, _as_written(self.book, is_whole), strict=True)
        ]
        parts = {heading: sorted(problem.name for problem in part) for heading, part in self.book.parts.items()}
        return {"rows": rows, "parts": parts, "points": self._points}

    def _present_key(self, key: str, line: Mapping[str, object]) -> str:
        """Follow a corrected number, unless the student who has that number now is the row's own."""
        written = {word for cell in line.values() for word in words_of_name(str(cell))}
        holders = (student for student in self.book.students if student.key == key) if key in self.former else ()
        return key if any(set(words_of_name(x.name)) <= written for x in holders) else self.former.get(key, key)

    def take_from(self, path: Path, content: bytes | None = None) -> None:
        """Put what the lecturer wrote in that file, or in the `content` that it had, into the book."""
        book, before = self.book, self.earlier.get("rows", ())
        now = _as_written(book, is_whole=path.suffix.lower() != ".xlsx")
        rows = _lines_in(path, content, {heading for _key, line in (*before, *now) for heading in line})
        found: dict[str, list[tuple[Line, Mapping[str, object]]]] = {}
        for key, line in before:
            if row := _taken_row(rows, key, _identity_headings(line, key)):
                found.setdefault(identity(self._present_key(key, line)), []).append((row, line))
        for student, (key, line) in zip(book.students, now, strict=True):
            if found.get(identity(key)):
                self._keep_cells(student, *found[identity(key)].pop(0), line)
            elif rows and (row := _taken_row(rows, key, [*_identity_headings(line, key), next(iter(rows[0]))])):
                self._keep_cells(student, row, {}, line)
            note = _("The score is kept as it stood in the gradebook.")
            if book.scores_by_hand(student) and str(note) not in map(str, student.notes):
                student.notes.append(note)
        gone = (pair for pairs in found.values() for pair in pairs)
        edited = [row for row, line in gone if any(_comparable(x) != _comparable(line.get(h)) for h, x in row.items())]
        book.other_lines += [row for row in (*edited, *rows) if row not in book.other_lines]
