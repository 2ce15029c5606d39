"""Reads a table whose rows are students or variants, and finds the columns that say who each row is about."""

import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from soilmech import problems
from soilmech.core.errors import InputError, quote
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _
from soilmech.files.refusals import unreadable
from soilmech.rosters import roles
from soilmech.rosters.identity import is_record_book
from soilmech.rosters.sheet import StudentRow, StudentSheet
from soilmech.tables.cells import Grid
from soilmech.tables.choices import Choices
from soilmech.tables.header import Located, by_content, locate
from soilmech.tables.headings import Vocabulary
from soilmech.tables.table import Table

NO_COLUMNS = "no columns"  # the name of the error for a table that has nothing for the problem
_TASK = re.compile(r"(?:task|задача) (\d)")


def problem_named_in(heading: str) -> str | None:
    """Return the problem that a heading such as "settlement: b", "task 2: b" or "pile.py: L" is for, if any."""
    prefix, colon, _rest = (words.strip() for words in heading.partition(":"))
    if colon and (task := _TASK.fullmatch(prefix.lower())) and 0 < int(task[1]) <= len(problems.TASKS):
        return problems.TASKS[int(task[1]) - 1]
    if colon and prefix.endswith(".py"):
        return prefix.removesuffix(".py")
    return prefix.lower() if colon and prefix.lower() in problems.names() else None


class StudentTable(Table):
    """A file's table of students or variants, from every sheet that holds it. With no `vocabulary` it is a roster.

    A heading such as "settlement: b" is for that `problem` alone. `known` are record-book numbers to expect.
    With `asks_questions`, a heading may be a whole sentence.
    """

    parts: Sequence[StudentSheet]
    rows: list[StudentRow]

    def __init__(
        self,
        path: Path,
        vocabulary: Vocabulary | None = None,
        quantities: Mapping[str, Quantity] | None = None,
        problem: str = "",
        keyed: bool = True,
        *,
        choices: Choices | None = None,
        known: Collection[str] = (),
        asks_questions: bool = False,
        content: bytes | None = None,
    ) -> None:
        self.problem, self.keyed, self.known, self.asks_questions = problem, keyed, known, asks_questions
        super().__init__(path, vocabulary, quantities or {}, choices or Choices(), content)

    def own(self, heading: str) -> str | None:
        """Return the heading without a prefix such as "settlement:" or "task 2:"; None if that is another problem."""
        name, rest = problem_named_in(heading), heading.partition(":")[2].strip()
        is_a_lecturers_number = _TASK.match(heading.lower()) and self.problem not in problems.TASKS
        if name is None or is_a_lecturers_number:
            return rest if heading.startswith(f"{self.problem}:") and self.problem else heading
        return rest if name == self.problem else None

    def _expected(self) -> Words:
        return _("a column such as record book, variant or name")

    def knows(self, heading: str, is_alone: bool) -> bool:
        """Tell whether a cell reads as the heading of an input, or of a student's number or name."""
        is_about_a_person = roles.is_key(heading) or (not is_alone and roles.mentions_person(heading))
        return is_about_a_person or super().knows(heading, is_alone)

    def _locate(self, grid: Grid) -> Located:
        found = locate(grid, self._score, roles.is_key, roles.VARIANT)
        return found if found.score or self.vocabulary else by_content(grid, is_record_book)

    def _parts(self, found: list[Located], has_siblings: bool) -> Sequence[StudentSheet]:
        """Choose the sheets to read. One with far fewer known columns than the best is about something else."""
        least = max(each.score for each in found) / 2 if self.vocabulary else 0
        parts = [StudentSheet(self, each, has_siblings) for each in found if each.score >= least]
        if not (parts := [part for part in parts if part.key_role or not self.keyed]):
            raise unreadable(self.path, _("it needs {expected}", expected=self._expected()))
        if not (parts := [part for part in parts if part.columns or not self.problem]):
            words = _(
                "{path} has no columns of {problem}. Its headings are: {names}."
                '[[ To say what one holds, add --column "{choice}".]]',
                path=self.path.name,
                problem=self.problem,
                names="; ".join(map(quote, filter(None, found[0].header[:20]))),
                choice=f"{_('HEADING')}={next(iter(self.quantities), '')}",
            )
            raise InputError(words, NO_COLUMNS)
        return parts if self.keyed else parts[:1]

    def _rows(self) -> list[StudentRow]:
        return [row for part in self.parts for row in part.rows]


def doubts(roster: StudentTable) -> list[Text]:
    """Return a warning about rows under a signature that are taken for students although they hold no number."""
    below = (row for part in roster.parts if part.closing for row in part.rows if row.number > part.closing[0].number)
    names = "; ".join(quote(row.opening) for row in below if row.is_sound() and not row.has_number)
    words = _(
        "These stand under a signature, yet are taken for students: {names}. Delete any that is none.", names=names
    )
    return [words] if names else []
