"""Looks through the term's folder: which files may be chosen, which work is new, and what is out of date."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from soilmech.classroom.forms.saved_answers import HAND_IN_ENDING
from soilmech.classroom.platforms.archives import RECORD, WANTED
from soilmech.classroom.platforms.deliveries import received
from soilmech.classroom.platforms.senders import sender_of
from soilmech.classroom.term import answer_sheets
from soilmech.classroom.term.record import Record, checksum, checksum_of
from soilmech.classroom.term.variant_files import answer_sheet, students_copy
from soilmech.classroom.variants.replacing import EARLIER, place_for_copy
from soilmech.core.errors import InputError
from soilmech.core.text import Text, _, joined
from soilmech.files.kept import SAVED
from soilmech.files.refusals import TABLE_ENDINGS
from soilmech.files.writing import write_file, write_files, zipped
from soilmech.tables.choices import Choices
from soilmech.tables.writing import stamp_of

TABLE, TASKS, KEY, GRADES, FEEDBACK = "class.xlsx", "tasks.pdf", "key.xlsx", "grades.xlsx", "feedback"
FILLED, FEEDBACK_ZIP, QUIZ = "grades-to-upload.csv", "feedback-to-upload.zip", "quiz.xml"
STUDENTS_COPY, ANSWERS, TASKS_APART = students_copy(Path(TABLE)).name, answer_sheet(Path(TABLE)).name, Path(TASKS).stem
RESULTS = (TABLE, STUDENTS_COPY, ANSWERS, TASKS, TASKS_APART, KEY, GRADES, FEEDBACK, FILLED, FEEDBACK_ZIP, QUIZ)
_NO_INPUTS = {*RESULTS, RECORD, EARLIER, SAVED} - {TABLE, ANSWERS}


class TermFolder:
    """The folder of a term, as it is at this moment."""

    def __init__(self, path: Path) -> None:
        self.path, self.record = path, Record(path)
        self._paths = [x for x in sorted(path.glob("[!~._]*")) if x.name not in _NO_INPUTS]

    def named(self, *endings: str) -> list[str]:
        """List the user's files that have one of these endings."""
        return [path.name for path in self._paths if path.is_file() and path.suffix.lower() in endings]

    @property
    def lists(self) -> list[str]:
        """The spreadsheets that may be lists of students."""
        ours = (TABLE, *(name for name in self.named(".xlsx") if name.startswith(Path(ANSWERS).stem)))
        return [name for name in self.named(*TABLE_ENDINGS) if name not in ours]

    @property
    def deliveries(self) -> list[str]:
        """The folders and files that may hold answers."""
        files = [name for name in self.named(".zip", *WANTED, *TABLE_ENDINGS) if name not in (TABLE, "term.ipynb")]
        return [*(path.name for path in self._paths if path.is_dir()), *files]

    @property
    def problems_dealt_with(self) -> list[list[str]]:
        """The problems of each table, and then those of each piece of work, the latest last."""
        return [*(table.problems for table in self.record.tables.values()), *(x.problems for x in self.record.work)]

    def _is_new_work(self, path: Path) -> bool:
        before = [entry.files for entry in self.record.work if entry.name == path.name]
        if path.suffix.lower() in TABLE_ENDINGS:
            counts = any(entry.counts for entry in self.record.work if entry.name == path.name)
            is_ours = path.name.startswith(Path(ANSWERS).stem)
            if not (counts or (is_ours and answer_sheets.filled(path))):
                return False
        files = self.record.listing(delivery := received(path, [], Choices()))
        has_work = any(name.endswith(HAND_IN_ENDING) or sender_of(name) for name, _checksum in files)
        return files not in before and (has_work or delivery.is_sheet)

    def new_work(self) -> list[str]:
        """List what holds students' work, and has not been given for marking as it now is."""
        found = []
        for name in self.deliveries:
            with suppress(InputError):  # it can still be chosen by its name, and is then explained
                found += [name] if self._is_new_work(self.path / name) else []
        return found

    def out_of_date(self) -> Iterator[tuple[str, Text]]:
        """Yield each result that no longer agrees with what it was made from, with the reason."""
        newest = next((x for x in reversed(self.record.files) if x == TASKS or x.startswith(f"{TASKS_APART}/")), TASKS)
        passed_over = (TABLE, ANSWERS, FEEDBACK, TASKS_APART if newest == TASKS else TASKS)
        for name in (x for x in RESULTS if x not in passed_over and (self.path / x).exists()):
            file = next(iter(self.record.written_in(self.path / name)), self.path / name)
            if name == GRADES and (entry := self.record.files.get(name)) and entry.checksum != checksum_of(file):
                yield name, _("You have changed {path}, and the feedback does not show that yet.", path=name)
            elif changed := list(self.record.changed_sources(file)):
                yield (
                    name,
                    _("{path} is out of date, since these have changed: {names}.", path=name, names=joined(changed)),
                )

    def take(self, name: str, content: bytes) -> str:
        """Save an uploaded file, and return its name. It replaces no other file, and takes no name of a result."""
        given = Path(Path(name.replace("\\", "/")).name.lstrip("~._") or "file")
        ending = HAND_IN_ENDING if given.name.endswith(HAND_IN_ENDING) else given.suffix
        names = (f"{given.name.removesuffix(ending)}{f'-{n}' * (n > 1)}{ending}" for n in count(1))
        path = next(
            place
            for place in (self.path / x for x in names if x not in _NO_INPUTS)
            if not place.exists() or checksum_of(place) == checksum(content)
        )
        write_file(path, content, force=True)
        return path.name

    def take_gradebook(self, content: bytes) -> None:
        """Put the lecturer's edited gradebook in the place of ours, which is copied first."""
        path = self.path / GRADES
        if path.is_file() and stamp_of(content) not in ("", stamp_of(path.read_bytes())):
            words = _(
                "This gradebook is older than the last marking, and would undo it. Download {path} again, and make "
                "your changes there.",
                path=GRADES,
            )
            raise InputError(words)
        if (entry := self.record.files.get(GRADES)) and checksum_of(path) not in (
            None,
            entry.checksum,
            checksum(content),
        ):
            raise InputError(_("{path} has changes that this file would undo. Mark the class first.", path=GRADES))
        copies = {place_for_copy(path): path.read_bytes()} if path.is_file() else {}
        write_files({**copies, path: content}, force=True)

    def download(self, name: str) -> tuple[str, bytes]:
        """Return a result's name and content. A folder comes as a zip."""
        if (path := self.path / name).is_dir():
            return f"{name}.zip", zipped({x.name: x.read_bytes() for x in sorted(path.iterdir()) if x.is_file()})
        return name, path.read_bytes()
