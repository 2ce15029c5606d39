"""What was typed into the calculator, saved at each keystroke, with the inputs that were replaced before it."""

import hashlib
import json
from contextlib import suppress

from soilmech.files.kept import KeptFiles
from soilmech.input_boxes.boxes import Typed

_MOST_STEPS = 20


class Memory:
    """One problem's saved inputs. A calculator with a `place` of its own, as in a lesson, has a memory of its own."""

    def __init__(self, kept: KeptFiles, problem: str, place: str = "") -> None:
        mark = f"-{hashlib.sha256(place.encode()).hexdigest()[:8]}" if place else ""
        self._kept, self._file = kept, f"calculator-{problem}{mark}.inputs"
        self.typed: Typed | None = None
        self.earlier: list[Typed] = []
        self.later: list[Typed] = []  # what a step back has replaced
        with suppress(ValueError, TypeError, KeyError):  # there is no file yet, or it is damaged
            saved = json.loads(kept.read(self._file) or b"")
            self.typed, self.earlier, self.later = dict(saved["typed"]), list(saved["earlier"]), list(saved["later"])

    def push(self, typed: Typed) -> None:
        """Remember inputs that are about to be replaced."""
        if typed and self.earlier[-1:] != [typed]:
            self.earlier.append(typed)

    def save(self, typed: Typed) -> None:
        """Save the present inputs."""
        self.typed, self.earlier, self.later = typed, self.earlier[-_MOST_STEPS:], self.later[-_MOST_STEPS:]
        record = {"version": 1, "typed": typed, "earlier": self.earlier, "later": self.later}
        self._kept.write(self._file, json.dumps(record).encode())
