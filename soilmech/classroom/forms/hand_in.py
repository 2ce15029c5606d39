"""Reads and writes the file that a student hands in: JSON with their answers as typed, and no marks."""

import json
import re
from collections.abc import Collection
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Any

from soilmech.core import inputs
from soilmech.core.errors import InputError
from soilmech.core.problem import Solution
from soilmech.core.text import LANGUAGES, _, language
from soilmech.files.reading import decode, read_bytes
from soilmech.files.refusals import unreadable

FORMAT, VERSION = "soilmech-hand-in", 1
ON_THE_DEVICE = {"earlier", "aside"}
_MOST_EARLIER = 20


@dataclass
class HandIn:
    """One student's work. `problems` holds, by a problem's name, its `variant`, `table`, `inputs` and `answers`.

    A lab has its `readings`, as typed, and its `answers`. On the student's device it also has the `earlier` readings,
    and `aside` the answers for its own readings while generated ones are in use, or the other way round.
    """

    record_book: str = ""
    name: str = ""
    problems: dict[str, dict[str, Any]] = field(default_factory=dict)
    saved: str = ""
    language: str | None = None

    def encoded(self) -> bytes:
        """Return the bytes of the hand-in file, stamped with the present time and language."""
        saved = datetime.now(UTC).isoformat(timespec="seconds")
        record = {"format": FORMAT, "version": VERSION, **asdict(self), "saved": saved, "language": language()}
        return json.dumps(record, indent=1).encode()  # ASCII alone, so that no editor or mailer can spoil a name


def with_earlier(earlier: list[Any], *replaced: Any) -> list[Any]:
    """Add readings that are about to be replaced to the list of the earlier ones."""
    for readings in filter(None, replaced):
        earlier = [*(other for other in earlier if other != readings), readings]
    return earlier[-_MOST_EARLIER:]


def _are_typed(readings: object, may_have_rows: bool = True) -> bool:
    """Tell whether these have the shape that a form saves: texts by name, and lists of rows of such."""

    def is_rows(value: object) -> bool:
        return may_have_rows and isinstance(value, list) and all(_are_typed(row, False) for row in value)

    return isinstance(readings, dict) and all(isinstance(x, str) or is_rows(x) for x in readings.values())


def has_typed_readings(work: dict[str, Any]) -> bool:
    """Tell whether a problem's readings, if it has any, can be put into a form's boxes."""
    return _are_typed(work.get("readings", {})) and not work.keys() & ON_THE_DEVICE


def read_hand_in(path: Path) -> HandIn:
    """Read a student's work from a hand-in file."""
    return decoded(path, read_bytes(path))


def _safe_for_a_sheet(typed: object) -> object:
    """Make a value safe for a sheet: replace broken characters, and turn NaN or a huge number into text."""
    if isinstance(typed, int | float) and abs(typed) < 1e300:
        return typed
    return ("" if typed is None else str(typed)).encode(errors="replace").decode()


def decoded(path: Path, content: bytes) -> HandIn:
    """Read a student's work from the bytes of a hand-in file. Nothing that the file names is loaded or run."""
    try:
        record = json.loads(decode(content))
        is_newer = record["format"] == FORMAT and record["version"] > VERSION
        who = record.get("record_book"), record.get("name")
        if record["format"] == FORMAT and not is_newer and all(isinstance(words, str) for words in who):
            record_book, name = (str(_safe_for_a_sheet(words)) for words in who)
            problems = {
                problem: work | {"answers": {step: _safe_for_a_sheet(typed) for step, typed in work["answers"].items()}}
                for problem, work in record["problems"].items()
            }
            spoken = record.get("language") if record.get("language") in LANGUAGES else None
            return HandIn(record_book, name, problems, str(record.get("saved", "")), spoken)
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        is_newer = False
    raise unreadable(path, _("it is from a newer soilmech") if is_newer else _("it is not a file of answers"))


def are_other_data(solution: Solution, shown: Any) -> bool:
    """Tell whether the inputs that a form showed, if they are known, differ from the solution's."""
    if shown is None:
        return False
    kind = solution.problem.inputs
    try:
        return inputs.numeric(kind, inputs.clean(kind, shown)) != inputs.numeric(kind, solution.inputs)
    except (InputError, TypeError, AttributeError):
        return True


def for_a_file(words: str) -> str:
    """Turn the words into something that is safe as part of a file's name."""
    return re.sub(r"\W+", "_", words).strip("_")[:40]


def free_name(folder: Path, key: str, name: str, ending: str, taken: Collection[Path]) -> Path:
    """Return a path for a student's file that is not among the `taken`. Case is ignored, as it is on Windows."""
    stem = "-".join(dict.fromkeys(filter(None, map(for_a_file, (key, name)))))
    used = {str(path).casefold() for path in taken}
    paths = (folder / f"{stem or 'student'}{f'-{number}' * (number > 1)}{ending}" for number in count(1))
    return next(path for path in paths if str(path).casefold() not in used)
