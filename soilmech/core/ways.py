"""Other ways to work a problem than its method's: those that are right too, and the usual mistakes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from soilmech.core.entries import Fact, Value
from soilmech.core.formula import Step
from soilmech.core.inputs import Values
from soilmech.core.text import Text

# The inputs and the values so far, by name. The student's own are under "answers". The inputs as one record are under
# "given", and with the changes of all the ways that are being tried together under "as_worked".
Known = dict[str, Any]
Rework = Callable[[Any, Known], Value]


@dataclass(frozen=True, eq=False)
class Way:
    """A way of working that differs from the method in its inputs, in some of its steps, or in both.

    `changes` holds other inputs, or is a function that gives them from the real ones. `steps` holds a rule for each
    step that differs: rule(step, known) gives its value, or None to leave it. A key of `steps` is a value's name, a
    name's start followed by *, or * alone for every step.
    """

    name: str
    text: Text | str | None = None
    changes: Mapping[str, Any] | Callable[[Values], Mapping[str, Any]] = lambda given: {}
    steps: Mapping[str, Rework] = field(default_factory=dict)

    def other_inputs(self, given: Values) -> Mapping[str, Any]:
        """The inputs that this way changes, with their new values."""
        return self.changes(given) if callable(self.changes) else self.changes

    def value(self, entry: Step | Fact, known: Known) -> Value:
        """What a step or a fact comes to in this way."""
        for key, rework in self.steps.items():
            if applies(key, entry.quantity.name):
                value = rework(entry, known)
                return entry.value if value is None else value
        return entry.value


@dataclass(frozen=True, eq=False)
class Mistake(Way):
    """A usual mistake. `text` is what the student is told, so it should hold no number.

    `when(given)` says whether a case leaves room for it; marking does not try it on the others.
    """

    text: Text | str = field()
    when: Callable[[Any], object] = field(default=lambda given: True, kw_only=True)


@dataclass(frozen=True, eq=False)
class Rounding(Way):
    """A right way that only moves the numbers a little, such as reading a printed table."""


def applies(key: str, name: str) -> bool:
    """Whether a key of `Way.steps` means the value of that name."""
    return key == name or (key.endswith("*") and name.startswith(key[:-1]))
