"""Turns the rows of a sheet, hand-in files and old worksheets into one kind of record, the Submission."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from soilmech.classroom.forms import hand_in
from soilmech.classroom.platforms.archives import Gatherer, Handed
from soilmech.classroom.platforms.old_worksheets import read_worksheet
from soilmech.classroom.platforms.senders import is_late, sender_of
from soilmech.classroom.platforms.times import read_times
from soilmech.core.errors import InputError, quote
from soilmech.core.text import Text, Words, _
from soilmech.rosters.people import Person
from soilmech.rosters.roles import NAME
from soilmech.rosters.sheet import StudentRow
from soilmech.rosters.table import StudentTable
from soilmech.tables.cells import GROUPED, decimal_marks


@dataclass
class Work:
    """One student's answers to one problem, as typed.

    `asked` are the steps that a sheet has columns for; with None, all are asked. `as_thousands` holds the other reading
    of a number such as 1,250. `inputs` are the data that the student's form showed. A quiz gives `parts` in place of
    `answers`, in the order of its boxes, and may name its `question` by the bank's seed and its own number. `boxes`
    names the step of each part where that is known; an empty name leaves the part out. A lab has its `readings`.
    """

    answers: dict[str, object]
    asked: set[str] | None = None
    as_thousands: dict[str, object] = field(default_factory=dict)
    inputs: object = None
    row: StudentRow | None = None
    faults: dict[str, InputError] = field(default_factory=dict)
    parts: Sequence[str] = ()
    question: tuple[int, int] | None = None
    boxes: Sequence[str] = ()
    readings: object = None

    @property
    def typed(self) -> dict[str, object]:
        """All that the student has typed, by the name of its step or the number of its box."""
        return self.answers | {str(number): part for number, part in enumerate(self.parts, 1) if part}


@dataclass
class Submission:
    """The work that a student sent in one row or file. `key` is the record-book number or, if `by_name`, the name.

    `sender` is who sent the file according to the platform, whatever name and number are typed in it.
    """

    key: str
    name: str
    source: Words
    works: dict[str, Work] = field(default_factory=dict)
    variant: str = ""
    by_name: bool = False
    time: datetime | None = None
    language: str | None = None
    row: StudentRow | None = None
    notes: list[Words] = field(default_factory=list)
    sender: Person | None = None


def _set_times(submissions: Sequence[Submission], written: Sequence[str]) -> None:
    for submission, words, time in zip(submissions, written, read_times(written), strict=True):
        submission.time = time
        if time is None and words.strip("-–— "):
            note = _(
                "{source}: the time {time} cannot be read, so this counts as the earliest work.",
                source=submission.source,
                time=quote(words),
            )
            submission.notes.append(note)


def _work_in_row(row: StudentRow) -> Work:
    """Read a row's answers. 1,250 may mean thousands only if this student writes other decimals with a point."""
    cells = {name: cell for name in row.table.columns if (cell := row.raw(name)) is not None}
    work, marks = Work({}, set(row.table.columns), row=row), decimal_marks(cells.values())
    for name, cell in cells.items():
        try:
            work.answers[name] = row.with_unit(name, cell)
        except InputError as error:
            work.answers[name], work.faults[name] = cell, error
        if isinstance(cell, str) and (grouped := GROUPED.fullmatch(cell)) and marks and grouped[1] not in marks:
            work.as_thousands[name] = row.with_unit(name, cell.replace(grouped[1], ""))
    return work


def from_rows(works: Iterable[tuple[StudentRow, str, Work]]) -> list[Submission]:
    """Return a submission for each row of a sheet, from the work that it holds on each problem."""
    found: dict[tuple[str, int], Submission] = {}
    for row, problem, work in works:
        if (place := (row.table.grid.name, row.number)) not in found:
            by_name = row.table.key_role == NAME
            found[place] = Submission(row.key, row.name, row.place, {}, row.variant, by_name, row=row)
        found[place].works[problem] = work
    submissions = list(found.values())
    _set_times(submissions, [submission.row.time if submission.row else "" for submission in submissions])
    return submissions


def from_sheet(tables: Mapping[str, StudentTable]) -> list[Submission]:
    """Return a submission for each row of a sheet. `tables` holds the same file as read for each problem."""
    return from_rows((row, problem, _work_in_row(row)) for problem, table in tables.items() for row in table.rows)


def _submission_in_file(file: Handed) -> Submission:
    assert file.content is not None
    source = file.path.as_posix()
    if file.path.suffix.lower() == ".ipynb":
        old = read_worksheet(file.path, file.content)
        works = {Path(old.problem).stem: Work(dict(old.answers))}
        submission = Submission(old.record_book, "", source, works, language=old.language, notes=list(old.faults))
    else:
        sent = hand_in.decoded(file.path, file.content)
        works = {
            name: Work(work["answers"], inputs=work.get("inputs"), readings=work.get("readings"))
            for name, work in sent.problems.items()
        }
        submission = Submission(sent.record_book.strip(), sent.name.strip(), source, works, language=sent.language)
        _set_times([submission], [sent.saved])
    submission.sender = sender_of(source)
    if is_late(source):
        submission.notes.append(_("Canvas says that {source} came late.", source=file.path.name))
    return submission


def name_the_unread(files: Sequence[Handed], complain: Callable[[Text], None]) -> None:
    """Warn about the files that were not read because they hold no answers, such as scans."""
    if others := [file.path.as_posix() for file in files if file.content is None and not file.fault]:
        complain(_("Not read, being neither hand-in files nor worksheets: {names}.", names="; ".join(others)))


def from_files(
    path: Path, say: Callable[[Text], None], complain: Callable[[Text], None], files: Sequence[Handed] | None = None
) -> tuple[list[Submission], list[str]]:
    """Return the submissions in a folder or a zip, and the paths of the files that gave none.

    Give `files` if they have been gathered already, so that they are not read twice.
    """
    files, found, faults = Gatherer().files(path) if files is None else files, [], []
    for file in (file for file in files if file.content is not None or file.fault):
        try:
            if file.fault:
                raise file.fault
            found.append(_submission_in_file(file))
        except InputError as error:
            faults.append(error)
    if len(faults) == len(files) == 1 and not sender_of(files[0].path.as_posix()):
        raise faults[0]
    for fault in faults:
        complain(fault.text)
    name = path.name or str(path)
    say(_("Read {path}. Files of answers: {count} of {all}.", path=name, count=len(found), all=len(files)))
    name_the_unread(files, complain)
    used = {submission.source for submission in found}
    return found, [file.path.as_posix() for file in files if file.path.as_posix() not in used]
