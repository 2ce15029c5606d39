"""What the students sent, in one shape: from the rows of a sheet, from hand-in files or from old worksheets."""

import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

from soilmech.classroom.forms import hand_in
from soilmech.classroom.platforms.archives import Gatherer, Handed
from soilmech.classroom.platforms.old_worksheets import read_worksheet
from soilmech.core.errors import InputError
from soilmech.core.text import Text, Words, _
from soilmech.tables.headers import NAME
from soilmech.tables.rows import GROUPED, Row, decimal_marks
from soilmech.tables.tables import Table

_MOODLE_FOLDER = re.compile(r"([^/]+)_\d+_assignsubmission")


@dataclass
class Work:
    """One student's answers to one problem, as typed.

    `asked` are the steps that a sheet has columns for; with None, all are asked. `as_thousands` holds the other reading
    of a number such as 1,250. `inputs` are the data that the student's form showed.
    """

    answers: dict[str, Any]
    asked: set[str] | None = None
    as_thousands: dict[str, Any] = field(default_factory=dict)
    inputs: Any = None
    row: Row | None = None
    faults: dict[str, InputError] = field(default_factory=dict)


@dataclass
class Submission:
    """A row or a file. Its `key` is the record-book number or, if `by_name`, the name."""

    key: str
    name: str
    source: Words
    works: dict[str, Work] = field(default_factory=dict)
    variant: str = ""
    by_name: bool = False
    time: datetime | None = None
    language: str | None = None
    row: Row | None = None
    notes: list[Words] = field(default_factory=list)


def _times(written: Sequence[str]) -> list[datetime | None]:
    """One file has one order of day and month. A dot between them, or a first number above 12, puts the day first."""
    from dateutil import parser

    starts = [match for match in (re.match(r"(\d\d?)([./])", words) for words in written) if match]
    day_first = any(match[2] == "." or int(match[1]) > 12 for match in starts)

    def read(words: str) -> datetime | None:
        try:
            with warnings.catch_warnings(action="ignore"):
                return parser.parse(words[:60], dayfirst=day_first, ignoretz=True) if words else None
        except (ValueError, OverflowError):
            return None

    return list(map(read, written))


def _work(row: Row) -> Work:
    """Each student has their own decimal mark: 1,250 may be thousands only if they write decimals with a point."""
    cells = {name: cell for name in row.table.columns if (cell := row.raw(name)) is not None}
    work, marks = Work({}, set(row.table.columns), row=row), decimal_marks(cells.values())
    for name, cell in cells.items():
        try:
            work.answers[name] = row.with_unit(name, cell)
        except InputError as error:
            work.faults[name] = error
        if isinstance(cell, str) and (grouped := GROUPED.fullmatch(cell)) and marks and grouped[1] not in marks:
            work.as_thousands[name] = row.with_unit(name, cell.replace(grouped[1], ""))
    return work


def from_sheet(tables: Mapping[str, Table]) -> list[Submission]:
    """A submission for each row. The file has been read once for each problem."""
    found: dict[tuple[str, int], Submission] = {}
    for problem, table in tables.items():
        for row in table.rows:
            if (place := (row.table.grid.name, row.number)) not in found:
                by_name = row.table.key_role == NAME
                found[place] = Submission(row.key, row.name, row.place, {}, row.variant, by_name, row=row)
            found[place].works[problem] = _work(row)
    written = [submission.row.time if submission.row else "" for submission in found.values()]
    for submission, time in zip(found.values(), _times(written) if any(written) else (), strict=False):
        submission.time = time
    return list(found.values())


def _submission(file: Handed) -> Submission:
    assert file.content is not None
    source = file.path.as_posix()
    if file.path.suffix.lower() == ".ipynb":
        old, sender = read_worksheet(file.path, file.content), _MOODLE_FOLDER.search(source)
        works = {Path(old.problem).stem: Work(old.answers)}
        return Submission(
            old.record_book, sender[1] if sender else "", source, works, language=old.language, notes=list(old.faults)
        )
    sent = hand_in.decoded(file.path, file.content)
    works = {name: Work(work["answers"], inputs=work.get("inputs")) for name, work in sent.problems.items()}
    (time,) = _times([sent.saved])
    return Submission(sent.record_book.strip(), sent.name.strip(), source, works, time=time, language=sent.language)


def from_files(
    path: Path, say: Callable[[Text], None], complain: Callable[[Text], None]
) -> tuple[list[Submission], list[str]]:
    """A submission for each hand-in file and old worksheet in a folder or a zip, and the paths of the other files."""
    files, found = Gatherer().files(path), []
    for file in (file for file in files if file.content is not None or file.fault):
        try:
            if file.fault:
                raise file.fault
            found.append(_submission(file))
        except InputError as error:
            if not path.is_dir() and path.suffix.lower() != ".zip":
                raise
            complain(error.text)
    say(
        _(
            "Read {path}. Files of answers: {count} of {all}.",
            path=path.name or str(path),
            count=len(found),
            all=len(files),
        )
    )
    if others := [file.path.as_posix() for file in files if file.content is None and not file.fault]:
        complain(_("Not read, being neither hand-in files nor worksheets: {names}.", names="; ".join(others)))
    used = {submission.source for submission in found}
    return found, [file.path.as_posix() for file in files if file.path.as_posix() not in used]
