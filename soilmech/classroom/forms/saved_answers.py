"""Saves a student's answers as they are typed, and keeps the file to hand in up to date with them."""

import hashlib
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from soilmech.classroom.forms.hand_in import ON_THE_DEVICE, HandIn, decoded, for_a_file
from soilmech.core.errors import InputError
from soilmech.core.problem import Problem
from soilmech.core.text import Text, _
from soilmech.files.kept import SAVED as SAVED
from soilmech.files.kept import KeptFiles
from soilmech.files.reading import read_bytes
from soilmech.files.writing import write_file
from soilmech.rosters.identity import identity

_LAST_STUDENT = "student.json"
HAND_IN_ENDING = ".soilmech.json"


def _file_name(record_book: str, problem: str) -> str:
    return f"{for_a_file(identity(record_book))}-{problem}.json"


class SavedAnswers:
    """The answers in a worksheet's folder. Each student and problem has a file, so open forms never clash."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._kept = folder, KeptFiles(folder)

    def write(self, path: Path, content: bytes) -> None:
        """Write one of the files of saved answers, replacing its earlier content."""
        self._kept.write(path.name, content)

    def _read(self, name: str) -> HandIn:
        content = self._kept.read(name)
        return HandIn() if content is None else decoded(self._kept.folder / name, content)

    def whereabouts(self) -> Text:
        """Return a sentence that tells the student where to find the file to hand in."""
        return _("It is in the folder {folder}.", folder=self.folder.name)

    def how_long(self) -> Text:
        """Return what the student must know about the keeping of their answers."""
        return _("Your answers are saved as you type.")

    def table_for(self, problem: Problem) -> Path | None:
        """Return the lecturer's table for a problem, if it is kept somewhere other than the form's folder."""
        return None

    def last_student(self) -> HandIn:
        """Return the name and the number that were typed last in any form of this folder."""
        try:
            return self._read(_LAST_STUDENT)
        except InputError:
            return HandIn()

    def remember(self, record_book: str, name: str) -> None:
        """Keep the name and the number for the next form that is opened."""
        self._kept.write(_LAST_STUDENT, HandIn(record_book, name).encoded())

    def saved(self, record_book: str, problem: str) -> HandIn:
        """Return the student's saved file for a problem. An unreadable one is refused, so it is never overwritten."""
        return self._read(_file_name(record_book, problem))

    def work(self, record_book: str, problem: str) -> dict[str, Any]:
        """Return the student's saved work on a problem: their variant, its data and their answers."""
        return self.saved(record_book, problem).problems.get(problem, {})

    def load(self, record_book: str, problem: str) -> dict[str, str | bool]:
        """Return the answers that the student has typed so far for a problem."""
        return self.work(record_book, problem).get("answers", {})

    def _names(self, record_book: str) -> list[str]:
        return self._kept.names(_file_name(record_book, "*"))

    def owner(self, record_book: str) -> str:
        """Return the name under which that number's answers were saved, or ""."""
        for file in self._names(record_book):
            with suppress(InputError):  # the form that it belongs to will say so
                if name := self._read(file).name:
                    return name
        return ""

    def save(self, work: HandIn) -> None:
        """Save the student's work on exactly one problem, and update the file to hand in if one has been made."""
        (problem,) = work.problems
        self._kept.write(_file_name(work.record_book, problem), work.encoded())
        if path := self._made_here(work.record_book):
            made = decoded(path, read_bytes(path))
            self._write_hand_in(path, self.gathered(made.record_book, made.name))

    def gathered(self, record_book: str, name: str) -> HandIn:
        """Return the student's present answers to every problem."""
        saved = (item for file in self._names(record_book) for item in self._read(file).problems.items())
        begun = {problem: work for problem, work in saved if work["answers"] or work.get("readings")}
        for work in begun.values():
            for key in ON_THE_DEVICE:
                work.pop(key, None)
        return HandIn(record_book, name, begun)

    def path_to_hand_in(self, work: HandIn) -> Path:
        """Return the path of that student's file to hand in."""
        return self.folder / f"{for_a_file(work.record_book)}-{for_a_file(work.name)}{HAND_IN_ENDING}"

    def _made_here(self, record_book: str) -> Path | None:
        """Find the file to hand in by its checksum. One that was brought from another computer is never changed."""
        checksum = self._kept.read(f"handed-in-{for_a_file(identity(record_book))}.txt")
        paths = self.folder.glob(f"*{HAND_IN_ENDING}") if checksum else ()
        return next((path for path in paths if _checksum(read_bytes(path)) == checksum), None)

    def _write_hand_in(self, path: Path, work: HandIn) -> None:
        write_file(path, content := work.encoded(), force=True)
        self._kept.write(f"handed-in-{for_a_file(identity(work.record_book))}.txt", _checksum(content))

    def hand_in(self, record_book: str, name: str) -> tuple[Path, HandIn]:
        """Write one file with the student's answers to every problem, and put this name on their saved files too."""
        for file in self._names(record_book):
            if (saved := self._read(file)).name != name:
                self._kept.write(file, HandIn(record_book, name, saved.problems).encoded())
        work, earlier = self.gathered(record_book, name), self._made_here(record_book)
        if (path := self.path_to_hand_in(work)).is_file() and path != earlier:
            copies = (self._kept.folder / f"earlier-{number}-{path.name}" for number in count(1))
            write_file(next(copy for copy in copies if not copy.exists()), read_bytes(path))
        self._write_hand_in(path, work)
        if earlier and not earlier.samefile(path):  # the name has been corrected
            earlier.unlink()
        return path, work


def _checksum(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest().encode()
