"""Reads the report "Responses" of a Moodle quiz whose questions have several boxes."""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from soilmech.classroom.platforms.submissions import Work
from soilmech.core.errors import InputError
from soilmech.core.text import Text, _
from soilmech.rosters.sheet import StudentRow, StudentSheet
from soilmech.rosters.table import StudentTable
from soilmech.tables.cells import grids
from soilmech.tables.choices import Choices
from soilmech.tables.words import WORDS, any_of

_FIRST_PART = re.compile(rf"{any_of(WORDS['platforms']['part'])} 1 ?:")
_PART = re.compile(rf"(?:^|; ){any_of(WORDS['platforms']['part'])} \d+ ?:")
_LABEL = re.compile(r"\[([\w -]+) #(-?\d{1,30})\.(\d{1,6})\]")
_RIGHT = re.compile(any_of(WORDS["platforms"]["right"]), re.I)


def label(problem: str, seed: int, number: int) -> str:
    """Return the words in a question by which its data can be found again."""
    return f"[{problem} #{seed}.{number}]"


def is_a_quiz(path: Path, content: bytes | None, encoding: str | None) -> bool:
    """Tell whether a sheet has responses such as "part 1: 0.589; part 2: 53.9"."""
    rows = (cells for grid in grids(path, len, encoding, content) for _number, cells in grid.rows[1:])
    return any(_FIRST_PART.match(cell) for cells in rows for cell in cells if isinstance(cell, str))


def _question_columns(sheet: StudentSheet) -> Iterator[tuple[int, list[int]]]:
    """Yield the column of each question's responses, with all the columns whose headings end in its number."""
    groups: dict[str, list[int]] = {}
    for position, heading in enumerate(sheet.header):
        if not _RIGHT.search(heading):
            groups.setdefault(re.sub(r".*\D", "", heading) or heading, []).append(position)
    for group in groups.values():
        responses = [i for i in group if any(_FIRST_PART.match(str(cell)) for cell in sheet.cells(i))]
        if responses:
            yield responses[0], group


def _named_boxes(choices: Choices, heading: str, position: int) -> list[str]:
    """Return the steps that the user has named for a question's boxes, as in "Response 1=Ka,Ea"."""
    if not (meaning := choices.meaning(heading, position)):
        return []
    choices.served(meaning)
    return [name.strip() for name in meaning.split(",")]


def works_in(
    table: StudentTable, problems: Sequence[str], complain: Callable[[Text], None]
) -> Iterator[tuple[StudentRow, str, Work]]:
    """Yield each student's work on each of the problems. Questions with no label are taken in the problems' order."""
    for sheet in table.parts:
        columns = list(_question_columns(sheet))
        if not (has_labels := any(_LABEL.search(str(cell)) for row in sheet.rows for cell in row.cells)):
            words = _(
                "{path} does not show who got which question. For a bank made by soilmech, download the responses "
                "with “question text” ticked.",
                path=table.path.name,
            )
            if len(columns) != len(problems):
                raise InputError(words)
            complain(_("{why} Meanwhile each student is marked for their own variant.", why=words))
        taken, passed_over = set[tuple[int, str]](), dict[str, None]()
        for place, (position, group) in enumerate(columns):
            boxes = _named_boxes(table.choices, sheet.heading(position), position)
            for row in sheet.rows:
                found = _LABEL.search(" ".join(str(row.cells[i]) for i in group))
                problem = found[1] if found else "" if has_labels else problems[place]
                if problem in problems and (row.number, problem) not in taken:
                    parts = [part.strip() for part in _PART.split(str(row.cells[position]))[1:]]
                    question = (int(found[2]), int(found[3])) if found else None
                    taken.add((row.number, problem))
                    yield row, problem, Work({}, row=row, parts=parts, question=question, boxes=() if found else boxes)
                elif _FIRST_PART.match(str(row.cells[position])):
                    passed_over[sheet.heading(position)] = None
        if passed_over:
            words = _(
                "Not marked, being for another problem or a second question on one: {names}.",
                names="; ".join(passed_over),
            )
            complain(words)
