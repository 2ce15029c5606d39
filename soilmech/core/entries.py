"""The kinds of entry that a working holds besides its steps: headings, remarks, facts, tables and checks."""

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from soilmech.core.displayable import MimeBundle, Record, Shown
from soilmech.core.formula import Step
from soilmech.core.quantity import Amount, Quantity
from soilmech.core.text import PLAIN, Text, Words, _

if TYPE_CHECKING:
    import pandas

Value = Any  # of a step or a fact: a number, a list of numbers or None. Only the problem knows which
# Each sign with its test and its opposite.
RELATIONS = {"≤": (operator.le, ">"), "<": (operator.lt, "≥"), "≥": (operator.ge, "<"), ">": (operator.gt, "≤")}


@dataclass(repr=False)
class Heading(Shown):
    """The start of a part of the working. `show` finds the part by `name`."""

    name: str
    text: Words


@dataclass(repr=False)
class Remark(Shown):
    """A sentence of the working. A note, unlike a plain remark, is something that the user must not miss."""

    text: Words
    is_note: bool = False


@dataclass(repr=False)
class Jump(Remark):
    """A remark on a rule that starts to apply all at once. It can turn the checks whose names begin as in `checks`."""

    checks: Sequence[str] = ()


@dataclass(repr=False)
class Fact(Shown):
    """A value that no formula gives, such as one that is read from a table or found as a root.

    It may be a list, or infinite. None means that there is no such value, and the title says why.
    """

    quantity: Quantity
    value: Value
    title: Words
    trial: bool = field(default=False, kw_only=True)


@dataclass(repr=False)
class Choice(Fact):
    """A value that the designer is free to choose. `advice` is what the form says of it, as of a wasteful one."""

    advice: list[Words] = field(default_factory=list)


@dataclass(repr=False)
class Table(Shown):
    """A table in the working.

    If a column's heading is a quantity, its cells are numbers in base units. If it is words, they are shown as given.
    """

    title: Words
    columns: Sequence[Quantity | Words]
    rows: Sequence[Sequence[Value]]
    name: str = ""

    def column(self, name: str) -> list[Value]:
        """The cells under the quantity of that name, in base units."""
        names = [getattr(column, "name", "") for column in self.columns]
        return [row[names.index(name)] for row in self.rows]

    def cells(self) -> list[list[Value]]:
        """The rows with numbers in their columns' stated units."""
        scales = [getattr(column, "scale", None) for column in self.columns]
        return [
            [cell / s if s and isinstance(cell, int | float) else cell for cell, s in zip(row, scales, strict=True)]
            for row in self.rows
        ]

    def frame(self) -> "pandas.DataFrame":
        """The table as a pandas DataFrame, in stated units.

        >>> solve("settlement", 1).tables["sublayers"].frame()["z, m"].head(3).tolist()
        [0.0, 0.48, 0.96]
        """
        import pandas

        cells = [[PLAIN.write(cell) if hasattr(cell, "render") else cell for cell in row] for row in self.cells()]
        return pandas.DataFrame(cells, columns=[str(getattr(column, "heading", column)) for column in self.columns])


@dataclass(repr=False)
class Check(Shown):
    """A value compared with its limit, and whether it passed."""

    name: str
    title: Words
    actual: Amount
    required: str
    limit: Amount
    passed: bool
    verdict: Words | None
    place: Words | None = None
    eased_by: Sequence[str] = ()

    @property
    def full_title(self) -> Words:
        """The title, after the place that the check is about."""
        return Text("{place}: {title}", place=self.place, title=self.title) if self.place else self.title

    @property
    def relation(self) -> str:
        """The sign that truly stands between the two values: the required one, or its opposite if the check fails."""
        return self.required if self.passed else RELATIONS[self.required][1]

    @property
    def utilisation(self) -> float:
        """Demand over capacity: above 1 the check fails."""
        demand, capacity = self.actual.base, self.limit.base
        if self.required in "≥>":
            demand, capacity = capacity, demand
        return demand / capacity if capacity > 0 else float("inf") if demand > capacity else 0.0


@dataclass(repr=False)
class Unchecked(Shown):
    """A check that the design needs and that could not be made. `reason` says why, and what to give."""

    name: str
    title: Words
    reason: Words

    @property
    def text(self) -> Text:
        """The sentence that says what is not checked, and why."""
        return _("Not checked: {check}. {reason}", check=self.title, reason=self.reason)


def numbers_of(entry: Step | Fact) -> list[tuple[Quantity, float]]:
    """The finite numbers of a step or a fact, each with its quantity. A list's items are numbered from 1."""
    quantity, value = entry.quantity, entry.value
    pairs = [(quantity.at(i), v) for i, v in enumerate(value, 1)] if isinstance(value, list) else [(quantity, value)]
    return [(q, v) for q, v in pairs if v is not None and math.isfinite(v)]


Entry = Heading | Remark | Fact | Table | Check | Unchecked | Step
# Gets each new entry, and returns the value that the method goes on with. Marking puts a mistake in by it.
Adjust = Callable[[Step | Fact], Value]


@dataclass(repr=False)
class Excerpt(Shown):
    """Several records shown together."""

    entries: list[Record]

    def _repr_mimebundle_(self, **_options: object) -> MimeBundle | None:
        return Shown.view("stepper", self)
