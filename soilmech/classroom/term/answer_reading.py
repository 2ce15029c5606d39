"""Reads the submissions in a delivery, whether it holds hand-in files, a sheet of answers or a quiz's responses."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from soilmech.classroom.platforms import quiz_responses, submissions
from soilmech.classroom.platforms.archives import Handed
from soilmech.classroom.platforms.deliveries import Delivery
from soilmech.classroom.platforms.submissions import Submission
from soilmech.classroom.term.class_table import asked_in
from soilmech.classroom.term.sheet_headings import answer_vocabulary
from soilmech.core.errors import InputError, quote
from soilmech.core.problem import Problem
from soilmech.core.quantity import Quantity
from soilmech.core.text import LANGUAGES, Text, _, catalogue, joined
from soilmech.rosters.table import NO_COLUMNS, StudentTable
from soilmech.rosters.variant_table import VariantTable, no_variants
from soilmech.tables import summary
from soilmech.tables.cells import grids


def _taken(table: StudentTable) -> set[tuple[str, int]]:
    return {(part.title, position) for part in table.parts for position, _column in part.columns.values()}


def is_a_gradebook(path: Path, content: bytes | None) -> bool:
    """Tell whether the file is one of our gradebooks, in any language."""
    totals = [{"%", *(catalogue(code).get(x, x) for x in ("score", "out of"))} for code in LANGUAGES]
    rows = (cells for grid in grids(path, len, None, content) for _number, cells in grid.rows[:5])
    return any(headings <= set(cells) for cells in rows for headings in totals)


@dataclass
class AnswerReader:
    """Reads deliveries for the problems of these tables. `known` are the record-book numbers to expect."""

    tables: Mapping[Problem, VariantTable | None]
    known: Collection[str] = ()
    say: Callable[[Text], None] = lambda _words: None
    complain: Callable[[Text], None] = lambda _words: None

    @cached_property
    def asked(self) -> dict[str, dict[str, Quantity]]:
        """The answers that each problem may ask for, by its name. A lab is never answered in a sheet."""
        return {problem.name: asked_in(problem, table) for problem, table in self.tables.items() if not problem.lab}

    def sheets(self, delivery: Delivery, file: Handed) -> dict[str, StudentTable]:
        """Read a sheet for each of the delivery's problems that it has columns for."""
        found, refusals = {}, []
        for name, asked in ((name, asked) for name, asked in self.asked.items() if name in delivery.problems):
            try:
                found[name] = StudentTable(
                    file.path,
                    answer_vocabulary(asked),
                    asked,
                    name,
                    choices=delivery.choices,
                    known=self.known,
                    asks_questions=True,
                    content=file.content,
                )
            except InputError as error:
                if error.name != NO_COLUMNS:
                    raise
                refusals.append(error)
        if not found and delivery.is_new:
            raise refusals[0] if refusals else no_variants(next(x for x in self.tables if x.lab))
        # Problems share a few symbols, so some columns of one may look like another's.
        return {name: x for name, x in found.items() if not any(_taken(x) < _taken(other) for other in found.values())}

    def _from_sheet(self, delivery: Delivery, file: Handed) -> list[Submission]:
        names = [problem.name for problem in self.tables if problem.name in delivery.problems]
        if is_a_gradebook(file.path, file.content):
            raise InputError(_("{path} is a gradebook, and holds scores in place of answers.", path=file.path.name))
        if quiz_responses.is_a_quiz(file.path, file.content, delivery.choices.encoding):
            table = StudentTable(file.path, choices=delivery.choices, known=self.known, content=file.content)
            self.say(_("Read {path} as a quiz's responses. Rows: {count}.", path=file.path.name, count=len(table.rows)))
            return submissions.from_rows(quiz_responses.works_in(table, delivery.problems, self.complain))
        if sheets := self.sheets(delivery, file):
            self.say(summary.account(list(sheets.values())))
            for warning in summary.warnings(list(sheets.values())):
                self.complain(warning)
        if lacking := [name for name in names if name in self.asked and name not in sheets]:
            self.complain(_("{path} has no columns for: {names}.", path=file.path.name, names=joined(lacking)))
        return submissions.from_sheet(sheets)

    def read(self, delivery: Delivery) -> tuple[list[Submission], list[str]]:
        """Return the delivery's submissions, and the paths of its files that gave none. An empty sheet is refused."""
        if sheet := delivery.sheet:
            submissions.name_the_unread(delivery.files, self.complain)
            found, unread = self._from_sheet(delivery, sheet), list[str]()
            if delivery.is_new and not any(work.typed for sent in found for work in sent.works.values()):
                raise InputError(_("{path} has no answers in it, so nothing was marked.", path=sheet.path.name))
        else:
            found, unread = submissions.from_files(delivery.path, self.say, self.complain, delivery.files)
        for sent in found:
            others = [name for name in sent.works if name not in delivery.problems]
            sent.works = {name: work for name, work in sent.works.items() if name in delivery.problems}
            if others and not sent.works:
                words = _(
                    "{source} has answers only to {others}, and was given for {problems}. Give it for that assignment.",
                    source=sent.source,
                    others=joined(map(quote, others)),
                    problems=joined(delivery.problems),
                )
                self.complain(words)
        return found, unread
