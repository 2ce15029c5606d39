"""Adds new work to all that a gradebook has been given before, and has the whole of it marked."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from soilmech.classroom.platforms.deliveries import Delivery, received
from soilmech.classroom.platforms.grade_sheets import GradeSheet
from soilmech.classroom.term.batch import Batch
from soilmech.classroom.term.gradebook import Gradebook
from soilmech.classroom.term.record import Record, WorkEntry
from soilmech.core.errors import InputError
from soilmech.core.text import _, joined
from soilmech.tables.choices import Choices


class GivenWork:
    """The work for one gradebook and one table of variants. With `afresh`, none of the earlier work counts.

    `earlier` is what the record knows of the last marking, and `continues_file` whether the gradebook goes on from it.
    """

    def __init__(
        self,
        batch: Batch,
        record: Record,
        gradebook: Path,
        table: Path | None,
        afresh: bool,
        without: Sequence[WorkEntry] = (),
    ) -> None:
        self._batch, self._record, self._gradebook, self._table = batch, record, gradebook, table
        last = record.files.get(record.name_of(gradebook))
        self._last: dict[str, Any] = last.details if last else {}
        goes_on = not afresh and (last is None or self._last.get("table") == record.name_of(table))
        self.earlier, self.continues_file = self._last if goes_on else {}, goes_on and gradebook.is_file()
        for entry in (entry for entry in record.work_for(gradebook, table) if afresh or entry in without):
            entry.counts = False
        beside_table = Record(table.parent) if table else record
        drawn = beside_table.tables.get(beside_table.name_of(table))
        self.former = drawn.former if drawn else {}

    @property
    def pages(self) -> list[Path]:
        """The pages of feedback that the last marking wrote."""
        return [self._record.folder / name for name in self._last.get("pages", ())]

    @property
    def feedback_folder(self) -> Path | None:
        """The folder that still has those pages, which must not be left to contradict the gradebook."""
        return next((page.parent for page in self.pages if page.exists()), None)

    @property
    def sheets(self) -> list[Path]:
        """The sheets of answers that count, which the lecturer may go on filling in."""
        deliveries = map(self._record.delivery, self._record.work_for(self._gradebook, self._table))
        return [delivery.path for delivery in deliveries if delivery.is_sheet]

    def _add(self, delivery: Delivery) -> WorkEntry:
        """Record a delivery. A sheet that is given again takes its own earlier state's place; all else adds up."""
        entry = self._record.add(delivery, self._gradebook, self._table)
        for other in self._record.work_for(self._gradebook, self._table) if delivery.is_sheet else ():
            if other.name == entry.name and other is not entry:
                other.counts, entry.problems = False, list(dict.fromkeys([*other.problems, *entry.problems]))
        delivery.problems = entry.problems
        if not (delivery.choices.sheets or delivery.choices.columns or delivery.choices.encoding):
            delivery.choices = Choices(**entry.choices)
        return entry

    def _warn_of_lost_scores(self, book: Gradebook) -> None:
        score = str(_("score"))
        had = {self.former.get(key, key) for key, line in self.earlier.get("rows", ()) if line.get(score)}
        has = {x.key or x.name for x in book.students if x.has_answered(book.problems)}
        if lost := sorted(had - has):
            self._batch.complain(
                _("These had a score, but their work is no longer given: {names}.", names=joined(lost))
            )

    def marked(
        self, answers: Sequence[Path], credit: float, roster: Path | None, sheet: GradeSheet | None
    ) -> Gradebook:
        """Mark the `answers`, which count for the batch's problems, together with the earlier work."""
        batch, record = self._batch, self._record
        names = [problem.name for problem in batch.problems]
        new = {id(self._add(x)): x for x in (received(path, names, batch.choices) for path in answers)}
        entries = record.work_for(self._gradebook, self._table)
        counted = {name for entry in entries for name in entry.problems}
        problems = [problem for problem in batch.course.including(batch.problems).problems if problem.name in counted]
        entries = [entry for entry in entries if any(problem.name in entry.problems for problem in problems)]
        if not entries and not (self._table and self.earlier):  # all of a listed class's work may be taken out
            raise InputError(_("There is no work to mark yet. Give a file of answers[[ with --answers]]."))
        if earlier := dict.fromkeys(entry.name for entry in entries if id(entry) not in new):
            batch.say(_("The work that was given before counts too: {names}.", names=joined(earlier)))
        if sheet:
            record.accounts = list({x.account: x for x in (*record.accounts, *sheet.people.values())}.values())
        deliveries = [new.get(id(entry)) or record.delivery(entry) for entry in entries]
        whole = replace(batch, problems=problems or batch.problems)
        book = whole.gradebook(deliveries, self._table, credit, roster, record.accounts, self.former)
        self._warn_of_lost_scores(book)
        return book
