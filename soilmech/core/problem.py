"""A problem and its solution. They share a module because each refers to the other."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from random import Random
from typing import Any

from soilmech.core import inputs as reading
from soilmech.core.category import Category
from soilmech.core.displayable import Record, Shown
from soilmech.core.entries import Adjust, Check, Entry, Excerpt, Fact, Heading, Remark, Table, Unchecked, numbers_of
from soilmech.core.errors import InputError, ProblemError, choose, refuse, unknown
from soilmech.core.formula import Step
from soilmech.core.measured import Measured
from soilmech.core.problem_options import Part, Search
from soilmech.core.quantity import Quantity
from soilmech.core.recorder import Recorder
from soilmech.core.text import Text, Words, _
from soilmech.core.unused_inputs import unused_inputs
from soilmech.core.ways import Way


def _by_name(entries: Iterable[Step | Fact]) -> dict[str, tuple[Quantity, float]]:
    return {quantity.name: (quantity, value) for entry in entries for quantity, value in numbers_of(entry)}


@dataclass(repr=False, eq=False)
class Solution(Recorder):
    """The working of one case. A method writes it, and every view reads it.

    `inputs` and `solution[name]` are in stated units; `given`, `base(name)` and the entries in base units.
    """

    problem: "Problem"
    inputs: reading.Values
    given: Any
    adjust: Adjust | None = None
    variant: str | None = None
    student: str = ""
    entries: list[Entry] = field(default_factory=list)
    values: dict[str, Step | Fact] = field(default_factory=dict)
    details: Any = None  # what the problem's drawing needs beyond the named values
    accuracy: Shown | None = None  # set it to show the errors with correlations or draws of your own
    places: dict[str, Words] = field(default_factory=dict)
    _tag: str = ""
    _trial: bool = False
    record_book: str = ""
    in_full: bool = False  # marking wants the finer steps that only a student writes out
    is_finished: bool = False

    def scratch(self) -> "Solution":
        """A record for trial working that is not to be shown."""
        return Solution(self.problem, self.inputs, self.given, self.adjust, _trial=True)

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
        given = reading.flatten(self.problem.inputs, self.inputs)
        return {path: value.error for path, _spec, value in given if isinstance(value, Measured) and value.error}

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

    def show(self, *names: str) -> Excerpt:
        """Parts of the working, by the names of its headings, values, tables and checks; "given" is the input data."""
        parts: dict[str, list[Record]] = {"given": [Given(self)]}
        sections: dict[str, list[Record]] = {}
        section: list[Record] = []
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

    def vary(self, **changes: object) -> "Solution":
        """The same problem solved again with some inputs changed."""
        return self.problem.solve(self.inputs, changes)


@dataclass(repr=False)
class Given(Shown):
    """The input data of a solution."""

    solution: Solution


@dataclass(frozen=True)
class VariantRules:
    """How a variant is drawn for each student. By default each number varies a little about one of the problem's own.

    `choices` lists the values that an input may take instead, and `draw(random)` gives values that depend on one
    another. Inputs in `kept` do not vary, and each group in `together` varies by one factor. So does `balance`, a load
    or a span, which is then scaled until the governing utilisation is about 1.
    `accept(solution)` may turn a variant down.
    """

    choices: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    accept: Callable[[Solution], bool] = lambda solution: True
    draw: Callable[[Random], Mapping[str, Any]] | None = None
    kept: Sequence[str] = ()
    together: Sequence[Sequence[str]] = ()
    balance: Sequence[str] = ()


Figure = Callable[[Solution], object]


@dataclass(frozen=True, eq=False)
class Problem:
    """All that belongs to one problem. `method(given, work)` records its working in `work`.

    `example` is a set of inputs, and `variants` holds one for each variant. `main` is the result that charts and the
    accuracy are about, by default the last. `draws` is the size of a Monte Carlo run in which the method has to be
    solved anew for each draw. `asked` are the results that a student must find, by default all, and the
    `optional` ones they may leave out. `statement` is the task in words, or gives it for a solution, and `form` lays
    out its worksheet. `case_form` gives the parts for a case of another kind than the problem's own, and none for the
    usual kind; such a worksheet has boxes for that case alone.

    `figures` is a function that draws a solution, several such by name, or the name of a module that is loaded on
    first use, in which `draw` is the picture "main" and `draw_sketch` is "sketch". `caption` stands under the
    main picture in a report, or gives those words for a solution.

    `not_covered` lists, or gives for a solution, what a real design needs beyond this problem's checks; it stands
    under the verdict. `searches` says which inputs the method seeks by itself.
    """

    name: str
    title: Words
    inputs: type
    method: Callable[[Any, Solution], None]
    results: tuple[str, ...]
    example: Mapping[str, Any] | None = None
    main: str = ""
    draws: int = 2000
    variants: Mapping[Any, Mapping[str, Any]] = field(default_factory=dict)
    variant_rules: VariantRules = VariantRules()
    figures: Figure | Mapping[str, Figure] | str = field(default_factory=dict)
    asked: tuple[str, ...] = ()
    mistakes: Sequence[Way] = ()
    right_ways: Sequence[Way] = ()
    statement: Words | Callable[[Solution], Words] = ""
    form: Sequence[Part] = ()
    optional: tuple[str, ...] = ()
    caption: Words | Callable[[Solution], Words] = ""
    case_form: Callable[[Solution], Sequence[Part]] = lambda solution: ()
    not_covered: Sequence[Words] | Callable[[Solution], Sequence[Words]] = ()
    searches: Sequence[Search] = ()

    def __post_init__(self) -> None:
        if not re.fullmatch(r"\w[\w -]*", str(self.name)):
            raise refuse("name", self.name, _("a problem's name may hold letters, digits, spaces and hyphens"))
        reading.specs(self.inputs)
        for keyword, names in (("results", self.results), ("asked", self.asked)):
            if isinstance(names, str) or not all(isinstance(name, str) for name in names):
                raise refuse(keyword, names, _('give a list of names in quotes, as in ["p", "R"]'))
        if isinstance(self.not_covered, str):
            raise refuse("not_covered", self.not_covered, _('give a list of phrases, as in ["frost", "tilt"]'))
        if not isinstance(self.variants, Mapping):
            raise refuse(
                "variants", self.variants, _("give the inputs by variant, as in {example}", example='{1: {"b": 2}}')
            )
        for name in self.asked:
            choose("asked", name, self.results)
        for name in self.optional:
            choose("optional", name, self.results)
        if self.main:
            choose("main", self.main, self.results)
        rules = self.variant_rules
        for keyword, group in (
            ("kept", rules.kept),
            ("balance", rules.balance),
            *(("together", x) for x in rules.together),
        ):
            if isinstance(group, str):
                raise refuse(keyword, group, _('give a list of names in quotes, as in ["p", "R"]'))
            for name in group:
                reading.locate(self.inputs, {}, name)

    @property
    def questions(self) -> tuple[str, ...]:
        """The names of the results that a student is asked for."""
        return self.asked or self.results

    def working(self, values: Mapping[str, Any], adjust: Adjust | None = None) -> list[Entry]:
        """What the method itself records for these inputs."""
        values = reading.clean(self.inputs, values)
        work = Solution(self, values, reading.build(self.inputs, values), adjust)
        self.method(work.given, work)
        return work.entries

    def solve(self, values: Mapping[str, Any], changes: reading.Changes = (), adjust: Adjust | None = None) -> Solution:
        """Work the method for these inputs, in their stated units, with `changes` made to them."""
        values = reading.clean(self.inputs, reading.changed(self.inputs, values, changes) if changes else values)
        work = Solution(self, values, reading.build(self.inputs, values), adjust)
        for path, spec, value in reading.flatten(self.inputs, values):
            if isinstance(value, Measured) and value.note:
                work.note(value.note)
            if spec.quantity and value != spec.default and (doubt := spec.quantity.doubt(value, path)):
                work.note(doubt)
        doubts = work.notes
        try:
            self.method(work.given, work)
            if doubts and any(abs(value) > 1e100 for _quantity, value in work.answers.values()):
                raise OverflowError
        except InputError as error:
            if not doubts or error.name in reading.specs(self.inputs):
                raise
            # The slip in an input is the likely cause of a refusal further on.
            raise InputError(Text("{error} {doubt}", error=error.text, doubt=doubts[0]), error.name) from None
        except (ZeroDivisionError, OverflowError):
            if not doubts:
                raise
            raise InputError(_("These numbers are too extreme to calculate with. {doubt}", doubt=doubts[0])) from None
        if not work.results:
            fields = {"problem": self.name, "results": ", ".join(self.results), "found": ", ".join(work.values) or "—"}
            raise ProblemError(_("{problem} records none of its results ({results}). It records: {found}.", **fields))
        work.is_finished = True
        return work
