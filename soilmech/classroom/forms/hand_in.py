"""A student's answers on disk: saved as they are typed, and gathered into the file to hand in.

Both are JSON of one format. Answers are kept as they were typed, and no mark is stored.
"""

import json
import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Any

from soilmech.core import inputs
from soilmech.core.errors import InputError
from soilmech.core.problem import Solution
from soilmech.core.text import LANGUAGES, Text, _, language
from soilmech.files.reading import decode, read_bytes
from soilmech.files.refusals import unreadable
from soilmech.files.writing import write_file
from soilmech.tables.tables import identity

FORMAT, VERSION = "soilmech-hand-in", 1
SAVED = "my-answers"


@dataclass
class HandIn:
    """One student's work. `problems` holds, by a problem's name, its `variant`, `table`, `inputs` and `answers`."""

    record_book: str = ""
    name: str = ""
    problems: dict[str, dict[str, Any]] = field(default_factory=dict)
    saved: str = ""
    language: str | None = None

    def encoded(self) -> bytes:
        """The file's content."""
        saved = datetime.now(UTC).isoformat(timespec="seconds")
        record = {"format": FORMAT, "version": VERSION, **asdict(self), "saved": saved, "language": language()}
        return json.dumps(record, indent=1).encode()  # ASCII alone, so that no editor or mailer can spoil a name


def read_hand_in(path: Path) -> HandIn:
    """The work in a file."""
    return decoded(path, read_bytes(path))


def decoded(path: Path, content: bytes) -> HandIn:
    """The work in a file's content. It is data only: nothing that it names is loaded."""
    text = decode(content)
    try:
        record = json.loads(text)
        is_newer = record["format"] == FORMAT and record["version"] > VERSION
        if not is_newer:
            work = HandIn(record["record_book"], record["name"], record["problems"])
            work.saved = str(record.get("saved", ""))
            work.language = record.get("language") if record.get("language") in LANGUAGES else None
            texts = all(isinstance(words, str) for words in (work.record_book, work.name))
            typed = (answer for problem in work.problems.values() for answer in problem["answers"].values())
            if record["format"] == FORMAT and texts and all(isinstance(x, str | int | float) for x in typed):
                return work
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        is_newer = False
    raise unreadable(path, _("it is from a newer soilmech") if is_newer else _("it is not a file of answers"))


def are_other_data(solution: Solution, shown: Any) -> bool:
    """Whether the inputs that a form showed, if they are known, differ from the solution's."""
    if shown is None:
        return False
    kind = solution.problem.inputs
    try:
        return inputs.numeric(kind, inputs.clean(kind, shown)) != inputs.numeric(kind, solution.inputs)
    except (InputError, TypeError, AttributeError):
        return True


def _for_a_file(words: str) -> str:
    return re.sub(r"\W+", "_", words).strip("_")[:40]


def free_name(folder: Path, key: str, name: str, ending: str, taken: Collection[Path]) -> Path:
    """A path for one student's file. Windows tells no two names apart by their case."""
    stem, used = (
        "-".join(dict.fromkeys(filter(None, map(_for_a_file, (key, name))))),
        {str(x).casefold() for x in taken},
    )
    paths = (folder / f"{stem or 'student'}{f'-{number}' * (number > 1)}{ending}" for number in count(1))
    return next(path for path in paths if str(path).casefold() not in used)


class SavedAnswers:
    """The answers in a worksheet's folder. Each student and problem has a file, so open forms never clash."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._last = folder, folder / SAVED / "student.json"

    def _path(self, record_book: str, problem: str) -> Path:
        return self.folder / SAVED / f"{_for_a_file(identity(record_book))}-{problem}.json"

    def write(self, path: Path, content: bytes) -> None:
        """Keep one of the files that hold the answers as they are typed."""
        write_file(path, content, force=True)

    def whereabouts(self) -> Text:
        """Where the student finds the file to hand in."""
        return _("It is in the folder {folder}.", folder=self.folder.name)

    def last_student(self) -> HandIn:
        """The name and the number that were typed last in any form here."""
        try:
            return read_hand_in(self._last)
        except InputError:
            return HandIn()

    def remember(self, record_book: str, name: str) -> None:
        """Keep the name and the number for the next form that is opened."""
        self.write(self._last, HandIn(record_book, name).encoded())

    def work(self, record_book: str, problem: str) -> dict[str, Any]:
        """What is saved of one problem. A file that cannot be read is refused, so that it is not overwritten."""
        path = self._path(record_book, problem)
        return read_hand_in(path).problems.get(problem, {}) if path.exists() else {}

    def load(self, record_book: str, problem: str) -> dict[str, Any]:
        """The answers typed so far."""
        return self.work(record_book, problem).get("answers", {})

    def _files(self, record_book: str) -> list[Path]:
        return sorted((self.folder / SAVED).glob(self._path(record_book, "*").name))

    def owner(self, record_book: str) -> str:
        """The name under which that number's answers were saved, if any."""
        for path in self._files(record_book):
            with suppress(InputError):  # the form that it belongs to will say so
                if name := read_hand_in(path).name:
                    return name
        return ""

    def save(self, work: HandIn) -> None:
        """Keep the answers to one problem."""
        (problem,) = work.problems
        self.write(self._path(work.record_book, problem), work.encoded())

    def hand_in(self, record_book: str, name: str) -> tuple[Path, HandIn]:
        """Write one file with the student's answers to every problem. From now on they go under that name."""
        work = HandIn(record_book, name)
        for path in self._files(record_book):
            saved = read_hand_in(path).problems
            work.problems |= {key: x for key, x in saved.items() if x["answers"]}
            self.write(path, HandIn(record_book, name, saved).encoded())
        path = self.folder / f"{_for_a_file(record_book)}-{_for_a_file(name)}.soilmech.json"
        write_file(path, work.encoded(), force=True)
        return path, work
