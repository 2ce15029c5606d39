"""Adds new work to all that a gradebook has been given before, and has the whole of it marked."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from soilmech.classroom.platforms.deliveries import Delivery, received
from soilmech.classroom.platforms.grade_sheets import GradeSheet
from soilmech.classroom.term.answer_reading import AnswerReader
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

    @property
    def other_gradebooks(self) -> list[str]:
        """The folder's gradebooks for the same table."""
        files = self._record.files.items()
        table = self._record.name_of(self._table)
        return [name for name, file in files if file.details.get("rows") and file.details.get("table") == table]

    def _answered_in(self, delivery: Delivery) -> set[str]:
        reader = AnswerReader(dict.fromkeys(self._batch.problems))
        return {name for sent in reader.read(delivery)[0] for name in sent.works}

    def _add(self, delivery: Delivery) -> WorkEntry:
        """Record a delivery. A sheet that is given again replaces what its earlier state had for the same problems."""
        entry = self._record.add(delivery, self._gradebook, self._table)
        alike = (x for x in self._record.work_for(self._gradebook, self._table) if x.name == entry.name)
        earlier = [other for other in alike if other is not entry and delivery.is_sheet]
        if not any(entry.choices.values()) and earlier:
            entry.choices = earlier[-1].choices
        if not (delivery.choices.sheets or delivery.choices.columns or delivery.choices.encoding):
            delivery.choices = Choices(**entry.choices)
        replaced = self._answered_in(delivery) if earlier else set()
        for other in earlier:
            other.problems = [name for name in other.problems if name not in replaced]
            other.counts = bool(other.problems)
        delivery.problems = entry.problems
        return entry

    def warn_of_lost_scores(self, book: Gradebook) -> None:
        """Name the students who had a score in the last marking, and have none now."""
        had = {key for key, line in self.earlier.get("rows", ()) if line.get(str(_("score")))}
        keys = (x.key or x.name for x in book.students if book.result(x, book.problems))
        gone = had.difference(keys, self.former)
        called = {student.key or student.name: student.called for student in book.students}
        if lost := [called.get(key, key) for key in sorted(gone)]:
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
        counted.update(*self.earlier.get("parts", {}).values())  # the lecturer may have written scores for these
        problems = [problem for problem in batch.course.including(batch.problems).problems if problem.name in counted]
        entries = [entry for entry in entries if any(problem.name in entry.problems for problem in problems)]
        if not entries and not (self._table and self._last):  # all of a listed class's work may be taken out
            raise InputError(_("There is no work to mark yet. Give a file of answers[[ with --answers]]."))
        if earlier := dict.fromkeys(entry.name for entry in entries if id(entry) not in new):
            batch.say(_("The work that was given before counts too: {names}.", names=joined(earlier)))
        if sheet:
            record.accounts = list({x.account: x for x in (*record.accounts, *sheet.people.values())}.values())
        deliveries = [new.get(id(entry)) or record.delivery(entry) for entry in entries]
        whole = replace(batch, problems=problems or batch.problems)
        return whole.gradebook(deliveries, self._table, credit, roster, record.accounts, self.former)
