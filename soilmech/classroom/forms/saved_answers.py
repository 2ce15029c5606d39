"""Saves a student's answers as they are typed, and gathers them into the file to hand in."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from soilmech.classroom.forms.hand_in import HandIn, for_a_file, read_hand_in
from soilmech.core.errors import InputError
from soilmech.core.text import Text, _
from soilmech.files.writing import write_file
from soilmech.rosters.identity import identity

SAVED = "my-answers"


class SavedAnswers:
    """The answers in a worksheet's folder. Each student and problem has a file, so open forms never clash."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._last = folder, folder / SAVED / "student.json"

    def _path(self, record_book: str, problem: str) -> Path:
        return self.folder / SAVED / f"{for_a_file(identity(record_book))}-{problem}.json"

    def write(self, path: Path, content: bytes) -> None:
        """Write one of the files of saved answers, replacing its earlier content."""
        write_file(path, content, force=True)

    def whereabouts(self) -> Text:
        """Return a sentence that tells the student where to find the file to hand in."""
        return _("It is in the folder {folder}.", folder=self.folder.name)

    def last_student(self) -> HandIn:
        """Return the name and the number that were typed last in any form of this folder."""
        try:
            return read_hand_in(self._last)
        except InputError:
            return HandIn()

    def remember(self, record_book: str, name: str) -> None:
        """Keep the name and the number for the next form that is opened."""
        self.write(self._last, HandIn(record_book, name).encoded())

    def work(self, record_book: str, problem: str) -> dict[str, Any]:
        """Return the student's saved work on a problem. An unreadable file is refused, so it is never overwritten."""
        path = self._path(record_book, problem)
        return read_hand_in(path).problems.get(problem, {}) if path.exists() else {}

    def load(self, record_book: str, problem: str) -> dict[str, str | bool]:
        """Return the answers that the student has typed so far for a problem."""
        return self.work(record_book, problem).get("answers", {})

    def _files(self, record_book: str) -> list[Path]:
        return sorted((self.folder / SAVED).glob(self._path(record_book, "*").name))

    def owner(self, record_book: str) -> str:
        """Return the name under which that number's answers were saved, or ""."""
        for path in self._files(record_book):
            with suppress(InputError):  # the form that it belongs to will say so
                if name := read_hand_in(path).name:
                    return name
        return ""

    def save(self, work: HandIn) -> None:
        """Save the student's work, which must hold exactly one problem."""
        (problem,) = work.problems
        self.write(self._path(work.record_book, problem), work.encoded())

    def hand_in(self, record_book: str, name: str) -> tuple[Path, HandIn]:
        """Write one file with the student's answers to every problem, and put this name on their saved files too."""
        work = HandIn(record_book, name)
        for path in self._files(record_book):
            saved = read_hand_in(path).problems
            work.problems |= {key: x for key, x in saved.items() if x["answers"]}
            self.write(path, HandIn(record_book, name, saved).encoded())
        path = self.folder / f"{for_a_file(record_book)}-{for_a_file(name)}.soilmech.json"
        write_file(path, work.encoded(), force=True)
        return path, work
