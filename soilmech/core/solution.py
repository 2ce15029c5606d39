"""A solution: the ordered record of steps, tables, checks and notes that every view reads."""

import math
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from soilmech.core.category import Category
from soilmech.core.errors import ProblemError, choose, refuse, unknown
from soilmech.core.formula import Formula, Step
from soilmech.core.inputs import Values, flatten
from soilmech.core.measured import Measured
from soilmech.core.quantity import Amount, Quantity
from soilmech.core.shown import Shown
from soilmech.core.text import PLAIN, Text, Words, _
from soilmech.core.unused import unused_inputs

_RELATIONS = {"≤": (operator.le, ">"), "<": (operator.lt, "≥"), "≥": (operator.ge, "<"), ">": (operator.gt, "≤")}
_TYPED_RELATIONS = {"<=": "≤", "<": "<", ">=": "≥", ">": ">"}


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
    """Explains a rule that starts to apply all at once. `checks` are the starts of the names of those that it moves."""

    checks: Sequence[str] = ()


@dataclass(repr=False)
class Fact(Shown):
    """A value that no formula gives: one read from a table, found as a root or unbounded. It may be a list.

    None means that there is no such value; the title says why.
    """

    quantity: Quantity
    value: Any
    title: Words
    trial: bool = field(default=False, kw_only=True)


@dataclass(repr=False)
class Table(Shown):
    """A table in the working.

    Under a quantity, cells are numbers in base units; under a text, words, amounts or plain numbers.
    """

    title: Words
    columns: Sequence[Quantity | Words]
    rows: Sequence[Sequence[Any]]
    name: str = ""

    def column(self, name: str) -> list[Any]:
        """The cells under the quantity of that name, in base units."""
        names = [getattr(column, "name", "") for column in self.columns]
        return [row[names.index(name)] for row in self.rows]

    def cells(self) -> list[list[Any]]:
        """The rows with numbers in their columns' stated units."""
        scales = [getattr(column, "scale", None) for column in self.columns]
        return [
            [cell / s if s and isinstance(cell, int | float) else cell for cell, s in zip(row, scales, strict=True)]
            for row in self.rows
        ]

    def frame(self) -> Any:
        """The table as a pandas DataFrame in stated units."""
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
        """The relation that does hold."""
        return self.required if self.passed else _RELATIONS[self.required][1]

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


def _by_name(entries: Iterable[Step | Fact]) -> dict[str, tuple[Quantity, float]]:
    return {quantity.name: (quantity, value) for entry in entries for quantity, value in numbers_of(entry)}


Entry = Heading | Remark | Fact | Table | Check | Unchecked | Step
# Gives the value that the work goes on with. Marking uses it to rework a problem with a mistake in it.
Adjust = Callable[[Step | Fact], Any]


@dataclass(repr=False)
class Excerpt(Shown):
    """Several records shown together."""

    entries: list[Any]

    def _repr_mimebundle_(self, **_options: Any) -> dict[str, Any] | None:
        return Shown.view("stepper", self)


@dataclass(repr=False, eq=False)
class Solution(Shown):
    """The working of one case. A method writes it, and every view reads it.

    `inputs` and `solution[name]` are in stated units; `given`, `base(name)` and the entries in base units.
    """

    problem: Any  # a Problem, which is built on this module
    inputs: Values
    given: Any
    adjust: Adjust | None = None
    variant: str | None = None
    student: str = ""
    entries: list[Entry] = field(default_factory=list)
    values: dict[str, Step | Fact] = field(default_factory=dict)
    details: Any = None  # what the problem's drawing needs beyond the named values
    accuracy: Any = None  # set it to show the errors with correlations or draws of your own
    places: dict[str, Words] = field(default_factory=dict)
    _tag: str = ""
    _trial: bool = False
    record_book: str = ""
    in_full: bool = False  # marking wants the finer steps that only a student writes out
    is_finished: bool = False

    @contextmanager
    def part(self, tag: str, place: Words | None = None) -> Iterator[None]:
        """In this block the names of headings, values and checks end in _tag, so one routine can serve two sections.

        `place` tells such values apart in the table of answers.
        """
        if place:
            self.places[tag] = place
        outer, self._tag = self._tag, f"{tag}_{self._tag}".strip("_")
        try:
            yield
        finally:
            self._tag = outer

    def scratch(self) -> "Solution":
        """A record for trial working that is not to be shown."""
        return Solution(self.problem, self.inputs, self.given, self.adjust, _trial=True)

    def heading(self, name: str, text: Words) -> None:
        """Start a part of the working."""
        self.entries.append(Heading(self._tagged(name), self._placed(text)))

    def remark(self, text: Words) -> None:
        """Record a sentence of the working."""
        self.entries.append(Remark(text))

    def note(self, text: Words) -> None:
        """Record a warning, which is repeated with the answer."""
        self.entries.append(Remark(text, is_note=True))

    def jump(self, text: Words, *checks: str, is_note: bool = False) -> None:
        """Explain a rule that applies here and not just beside, so that a tiny change can turn the named checks."""
        self.entries.append(Jump(text, is_note, checks))

    def step(
        self, formula: Formula, result: Quantity | None = None, title: Words | None = None, /, **values: Any
    ) -> Any:
        """Calculate and record a step, under the formula's own result or another quantity of the same kind."""
        quantity = formula.result if result is None else result
        title = title or (formula.title if quantity.meaning is formula.result.meaning else quantity.meaning)
        return self._record(Step(formula, formula.in_base_units(values), formula(**values), quantity, title))

    def fact(self, quantity: Quantity, value: Any, why: Words | None = None) -> Any:
        """Record a value that no formula gives, and return the value to go on with."""
        if isinstance(value, str):
            value = quantity.read(value) * quantity.scale
        return self._record(Fact(quantity, value, why or quantity.meaning))

    def decide(self, category: Category, keyword: str, why: Words | None = None) -> str:
        """Record which of the options holds, and return the keyword to go on with."""
        if keyword not in category.options:
            raise ProblemError(unknown(keyword, category.options).text)
        return category.keyword(self._record(Fact(category, category.place(keyword), why or category.meaning)))

    def _record(self, entry: Step | Fact) -> Any:
        if self._tag:
            entry.quantity = entry.quantity.tagged(self._tag)
        if self.adjust:
            entry.trial = self._trial
            entry.value = self.adjust(entry)
        self.entries.append(entry)
        self.values[entry.quantity.name] = entry
        return entry.value

    def table(
        self, name: str, title: Words, columns: Sequence[Quantity | Words], rows: Sequence[Sequence[Any]]
    ) -> Table:
        """Record a table. Numbers under a quantity are in base units."""
        for row in (row for row in rows if len(row) != len(columns)):
            reason = _("each row needs one cell for each of the {count} columns", count=len(columns))
            raise ProblemError(refuse(name, row, reason).text)
        self.entries.append(table := Table(title, columns, rows, name))
        return table

    def check(
        self,
        name: str,
        title: Words,
        actual: Amount,
        required: str,
        limit: Amount,
        verdicts: tuple[Words, Words] | None = None,
        *,
        eased_by: Sequence[str] = (),
    ) -> bool:
        """Record whether `actual` is ≤, <, ≥ or > the limit. `verdicts` are the words for passing and for failing.

        `eased_by` names the inputs whose adverse change helps this check, as less steel helps ductility.
        """
        if required not in _RELATIONS:
            required = _TYPED_RELATIONS[choose("required", required, _TYPED_RELATIONS)]
        if not isinstance(actual, Amount) or not isinstance(limit, Amount):
            raise ProblemError(refuse("check", name, _("give each side with its quantity, as in p.of(150)")).text)
        # A value that was solved to meet its limit must not fail, or pass, by the last binary digit.
        tie = abs(actual.base - limit.base) < 1e-9 * abs(limit.base)
        passed = required in "≤≥" if tie else bool(_RELATIONS[required][0](actual.base, limit.base))
        if_passed, if_failed = verdicts or (None, None)
        verdict = if_passed if passed else if_failed
        check = Check(self._tagged(name), title, actual, required, limit, passed, verdict, self._place, eased_by)
        self.entries.append(check)
        return passed

    def cannot_check(self, name: str, title: Words, reason: Words) -> None:
        """Record a check that is needed and cannot be made, so that the verdict names it."""
        self.entries.append(Unchecked(self._tagged(name), self._placed(title), reason))

    def _tagged(self, name: str) -> str:
        return f"{name}_{self._tag}".strip("_")

    @property
    def _place(self) -> Words | None:
        return self.places.get(self._tag.rpartition("_")[2])

    def _placed(self, title: Words) -> Words:
        return Text("{place}: {title}", place=self._place, title=title) if self._place else title

    def _entry(self, name: str) -> Step | Fact:
        if name not in self.values:
            raise unknown(name, self.values)
        return self.values[name]

    def meaning(self, name: str) -> Words:
        """What a value is, and where."""
        meaning, place = self._entry(name).quantity.meaning, self.places.get(name.rpartition("_")[2])
        return Text("{place}: {meaning}", place=place, meaning=meaning) if place else meaning

    def base(self, name: str) -> Any:
        """A recorded value in base units."""
        return self._entry(name).value

    def label(self, name: str) -> Text:
        """A recorded value with its symbol and unit: s = 7.849 mm."""
        entry = self._entry(name)
        return entry.quantity.label(entry.value)

    def __getitem__(self, name: str) -> Any:
        entry = self._entry(name)
        scale = entry.quantity.scale
        if isinstance(entry.quantity, Category):
            return entry.quantity.keyword(entry.value)
        if isinstance(entry.value, list):
            return [item / scale for item in entry.value]
        return None if entry.value is None else entry.value / scale

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def __iter__(self) -> Iterator[str]:
        return iter(self.values)

    @property
    def results(self) -> dict[str, Step | Fact]:
        """The problem's answers, as far as this case has them."""
        return {name: self.values[name] for name in self.problem.results if name in self.values}

    @property
    def main(self) -> str:
        """The name of the result that charts are about."""
        numbers = [name for name, entry in self.results.items() if not isinstance(entry.quantity, Category)]
        return self.problem.main if self.problem.main in self else (numbers or list(self.results))[-1]

    @property
    def answers(self) -> dict[str, tuple[Quantity, float]]:
        """The results as finite numbers in base units. A list gives one for each item, numbered from 1."""
        return {name: pair for name, pair in self.key.items() if not isinstance(pair[0], Category)}

    @property
    def key(self) -> dict[str, tuple[Quantity, float]]:
        """The `answers`, and the results that are words."""
        return _by_name(self.results.values())

    @property
    def asked(self) -> dict[str, Step | Fact]:
        """The results that a student is asked for, as far as this case has them."""
        return {name: entry for name, entry in self.results.items() if name in self.problem.questions}

    @property
    def questions(self) -> dict[str, tuple[Quantity, float]]:
        """The part of the `key` that a student is asked for."""
        return _by_name(self.asked.values())

    @property
    def errors(self) -> dict[str, float]:
        """The mean square errors of the inputs that have one, by path, in stated units."""
        given = flatten(self.problem.inputs, self.inputs)
        return {path: value.error for path, _spec, value in given if isinstance(value, Measured) and value.error}

    @property
    def checks(self) -> list[Check]:
        """The checks that were made, in order."""
        return [entry for entry in self.entries if isinstance(entry, Check)]

    @property
    def unchecked(self) -> list[Unchecked]:
        """The checks that are needed and could not be made."""
        return [entry for entry in self.entries if isinstance(entry, Unchecked)]

    @property
    def verdict(self) -> str | None:
        """One of "fails", "incomplete" (a needed check could not be made) and "passes"; None with no checks."""
        if not all(check.passed for check in self.checks):
            return "fails"
        if self.unchecked:
            return "incomplete"
        return "passes" if self.checks else None

    @cached_property
    def unused(self) -> list[str]:
        """The optional inputs that were given and made no difference. Finding them solves the problem again."""
        return unused_inputs(self.problem.inputs, self.inputs, self.problem.working)

    @property
    def warnings(self) -> list[Words]:
        """The notes of the working, and one that names the inputs that were not used."""
        found = [entry.text for entry in self.entries if isinstance(entry, Remark) and entry.is_note]
        if self.is_finished and self.unused:
            found.append(
                _("Given, but not used: in this case nothing depends on {names}.", names=", ".join(self.unused))
            )
        return found

    @property
    def notes(self) -> list[Words]:
        """What the user must not miss: the warnings, and the checks that could not be made."""
        return self.warnings + [entry.text for entry in self.unchecked]

    @property
    def not_covered(self) -> list[Words]:
        """What a real design needs beyond this problem's checks. A solution with no verdict has none."""
        listed = self.problem.not_covered if self.verdict else ()
        return list(listed(self) if callable(listed) else listed)

    @property
    def tables(self) -> dict[str, Table]:
        """The tables by name."""
        return {entry.name: entry for entry in self.entries if isinstance(entry, Table)}

    def show(self, *names: str) -> Excerpt:
        """Parts of the working, by the names of its headings, values, tables and checks; "given" is the input data."""
        parts: dict[str, list[Any]] = {"given": [Given(self)]}
        sections: dict[str, list[Any]] = {}
        section: list[Any] = []
        for entry in self.entries:
            if isinstance(entry, Heading):
                section = sections.setdefault(entry.name, [])
                continue
            section.append(entry)
            if not isinstance(entry, Remark):
                parts[entry.name if isinstance(entry, Table | Check | Unchecked) else entry.quantity.name] = [entry]
        parts |= sections
        for name in names:
            if name not in parts:
                raise unknown(name, parts)
        return Excerpt([entry for name in names for entry in parts[name]])

    def vary(self, **changes: Any) -> "Solution":
        """The same problem solved again with some inputs changed."""
        return self.problem.solve(self.inputs, changes)


@dataclass(repr=False)
class Given(Shown):
    """The input data of a solution."""

    solution: Solution
