"""Other ways to work a problem than its method's: those that are right too, and the usual mistakes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from soilmech.core.entries import Fact, Value
from soilmech.core.formula import Step
from soilmech.core.inputs import Values
from soilmech.core.text import Text

# What a rule may read: the inputs and the earlier values by name, and three more keys. "answers" holds the student's
# answers, "given" the inputs' dataclass, and "as_worked" that dataclass as changed by all the ways being tried.
Known = dict[str, Any]
Rework = Callable[[Any, Known], Value]

EACH_ROW = "#"  # "w#" stands for w1, w2 and so on


@dataclass(frozen=True, eq=False)
class Way:
    """A way of working that differs from the method in its inputs or its steps. In `right_ways` it counts as right.

    name, text: its keyword, and what the student is told of it
    changes: other inputs in their stated units, or a function that gets the real ones and returns those
    steps: a function (step, known) for each step that differs, by its name, in which a last * stands for any ending.
        `known` holds the inputs and the earlier values. It returns the step's value in base units, or None to keep it

    >>> wall = replace(solve("retaining-wall", 2).problem, right_ways=[Way("heavy", changes={"gamma_b": 25})])
    >>> Worksheet(wall, 2).check(G=150)
    Weight of the wall:
    G, kN/m:  ✓ Right.
    """

    name: str
    text: Text | str | None = None
    changes: Mapping[str, Any] | Callable[[Values], Mapping[str, Any]] = lambda given: {}
    steps: Mapping[str, Rework] = field(default_factory=dict)

    def other_inputs(self, given: Values) -> Mapping[str, Any]:
        """The inputs that this way changes, with their new values."""
        return self.changes(given) if callable(self.changes) else self.changes

    def value(self, entry: Step | Fact, known: Known) -> Value:
        """Return the value that a step or a fact has when the problem is worked in this way."""
        for key, rework in self.steps.items():
            if applies(key, entry.quantity.name):
                value = rework(entry, known)
                return entry.value if value is None else value
        return entry.value


@dataclass(frozen=True, eq=False)
class Mistake(Way):
    """A usual mistake, which marking names when a student's number comes out of it.

    name, text: its keyword, and what the student is told. That should hold no number, or it gives an answer away
    changes, steps: the wrong inputs and the wrong steps, as for a Way
    when: a function that gets the inputs' dataclass, and says whether the mistake is possible in that case

    >>> root = Mistake("root", "Square the tangent.", steps={"Ka": lambda step, known: step.value**0.5})
    >>> Worksheet(replace(solve("retaining-wall", 2).problem, mistakes=[root]), 2).check(Ka=0.754)
    Coefficient of active pressure:
    K_a:  ✗ Wrong. This is the number that comes out if this mistake is made: Square the tangent.
    """

    text: Text | str = field()
    when: Callable[[Any], object] = field(default=lambda given: True, kw_only=True)


@dataclass(frozen=True, eq=False)
class Rounding(Way):
    """A right way that only moves the numbers a little, such as reading a printed table.

    name, text, changes, steps: as for a Way

    >>> chart = Rounding("chart", steps={"Ka": lambda step, known: round(step.value / 0.05) * 0.05})
    >>> Worksheet(replace(solve("retaining-wall", 2).problem, right_ways=[chart]), 2).check(Ka=0.550)
    Coefficient of active pressure:
    K_a:  ✓ Right.
    """


def applies(key: str, name: str) -> bool:
    """Whether a key such as "Ka", "sigma*" or "w#" matches the name of a value."""
    if key.endswith(EACH_ROW):
        return name.startswith(key[:-1]) and name[len(key) - 1 :].isdigit()
    return key == name or (key.endswith("*") and name.startswith(key[:-1]))
