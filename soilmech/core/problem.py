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
from soilmech.core.problem_options import Lab, Part, Search, for_each_row
from soilmech.core.quantity import Quantity
from soilmech.core.recorder import Recorder
from soilmech.core.text import Text, Words, _, advice
from soilmech.core.unused_inputs import unused_inputs
from soilmech.core.ways import EACH_ROW, Way


def _by_name(entries: Iterable[Step | Fact]) -> dict[str, tuple[Quantity, float]]:
    return {quantity.name: (quantity, value) for entry in entries for quantity, value in numbers_of(entry)}


@dataclass(repr=False, eq=False)
class Solution(Recorder):
    """One solved case of a problem. `solve` makes it, the problem's method writes in it, and every view reads it.

    `solution[name]` is a value in its stated unit, such as mm or MPa. Base units are kN, m, kPa, years and degrees.

    problem: the Problem that was solved
    inputs: the checked inputs by name, in their stated units
    given: the same as an instance of the problem's dataclass, in base units
    adjust: a function that may replace each value as it is recorded, which is how marking reworks a case
    variant, student, record_book: whose case it is
    entries, values: all that the method recorded, in order; and the steps and facts among that, by name
    details: whatever else the method leaves for the problem's drawings
    accuracy: the errors of the results, found on first use. Set it to show correlations or draws of your own
    places: the words that tell the parts of the working apart, by the tag given to `part`
    in_full: whether to record the finer steps too, which only marking needs
    is_finished: whether the method has run to its end
    read: for each spreadsheet that gave inputs, what was taken from it and what was left out
    chosen: the student's own choices by name, in base units. They take the place of the method's

    >>> wall = solve("retaining-wall", variant=2)
    >>> round(wall["gamma_st"], 2), wall.verdict
    (2.56, 'passes')
    """

    problem: "Problem"
    inputs: reading.Values
    given: Any
    adjust: Adjust | None = None
    variant: str | None = None
    student: str = ""
    entries: list[Entry] = field(default_factory=list)
    values: dict[str, Step | Fact] = field(default_factory=dict)
    details: Any = None
    accuracy: Shown | None = None
    places: dict[str, Words] = field(default_factory=dict)
    _tag: str = ""
    _trial: bool = False
    record_book: str = ""
    in_full: bool = False
    is_finished: bool = False
    read: list[dict[str, Any]] = field(default_factory=list)
    chosen: Mapping[str, float] = field(default_factory=dict)

    def scratch(self) -> "Solution":
        """Make an empty solution of the same case, for trial steps that are not to be shown.

        >>> list(solve("retaining-wall", 2).scratch())
        []
        """
        return Solution(self.problem, self.inputs, self.given, self.adjust, _trial=True)

    @property
    def results(self) -> dict[str, Step | Fact]:
        """The entries of the problem's results, by name. A result that this case does not have is left out."""
        return self._entries_of(self.problem.results)

    def _entries_of(self, names: Iterable[str]) -> dict[str, Step | Fact]:
        written_out = (own for name in names for own in for_each_row(name, self.values))
        return {name: self.values[name] for name in written_out if name in self.values}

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
        """The answer key: the `answers` together with the results that are words."""
        return _by_name(self.results.values())

    @property
    def asked(self) -> dict[str, Step | Fact]:
        """The entries of the results that a student is asked for in this case."""
        return self._entries_of(name for name in self.problem.results if name in self.problem.questions)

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
            names = ", ".join(self.unused)
            found.append(advice(_("Given, but not used: in this case nothing depends on {names}.", names=names)))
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
        """Pick out parts of the working, to print or to show in a notebook.

        names: the names of headings, values, tables and checks; "given" stands for the input data

        >>> solve("retaining-wall", 2).show("Ka")
        Coefficient of active pressure:
            K_a = tan²(45° − φ/2) = tan²(45° − 16°/2) = 0.5678
        """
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
        """Solve the same problem again with some inputs changed.

        changes: the new values by name, as for `solve`

        >>> solve("retaining-wall", 2).vary(b="30 cm", c=5).verdict
        'fails'
        """
        return self.problem.solve(self.inputs, changes)

    def choosing(self, **choices: float | str) -> "Solution":
        """Solve the same case again with other choices. The method makes those that are not given.

        choices: the values by name, in their stated units or as text with a unit

        >>> solve("footing", 1).choosing(b=1.2, l="120 cm").verdict
        'fails'
        """
        own = {name: self.values[choose("choice", name, self.choices)].quantity for name in choices}
        chosen = {name: own[name].read(value) * own[name].scale for name, value in choices.items()}
        found = self.problem.solve(self.inputs, chosen=chosen)
        found.variant, found.student, found.record_book = self.variant, self.student, self.record_book
        return found


@dataclass(repr=False)
class Given(Shown):
    """The input data of a solution, as a record that the views show as a table."""

    solution: Solution


@dataclass(frozen=True)
class VariantRules:
    """How a variant is drawn for each student. By default each number varies a little about one of the problem's own.

    choices: for an input, the list of values that it may take instead
    accept: a function that gets a drawn variant's solution, and returns False to turn it down
    draw: a function that gets a random.Random, and returns inputs that depend on one another
    kept: the inputs that do not vary
    together: groups of inputs, each of which varies by one common factor
    balance: the loads, or a span, that are scaled together until the governing utilisation is about 1

    >>> rules = VariantRules(choices={"b": [1, 1.2]}, kept=["H"], accept=lambda wall: wall["gamma_st"] < 3)
    >>> rules.accept(solve("retaining-wall", 2, b=3))
    False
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
    """All that belongs to one problem. Only the first five parameters are required.

    name, title: the keyword for commands and files, and the heading for people
    inputs: a @dataclass(kw_only=True) whose fields are made by number, choice, flag, words and rows
    method: a function (given, work) that gets the inputs in base units and records its steps in the Solution `work`
    results: the names of the recorded values that are the answers. "w#" stands for w1, w2 and so on, one for each row
    example: one set of inputs, for a problem with no variants
    main: the result that charts and the accuracy are about; by default the last
    draws: the size of a Monte Carlo run, if the problem has to be solved anew for each draw
    variants, variant_rules: the inputs of each variant by its number, and the VariantRules for drawing more
    figures: a function that draws a solution, several such by name, or the name of a module in which `draw` is the
        picture "main" and `draw_sketch` is "sketch"
    asked, optional: the results that a student must find, by default all; and those of them that may be left out
    mistakes, right_ways: each Mistake that marking can name, and each Way or Rounding that it accepts
    statement, caption: the task in words, and the words under the main picture; or functions of a solution for them
    form: each Part of the worksheet
    case_form: a function that returns other parts for a solution of an unusual kind, and none for the usual kind
    not_covered: what a real design needs beyond these checks, or a function of a solution that lists it
    searches: a Search for each group of inputs whose worst values the method finds by itself
    usual: optional inputs or columns that the calculator keeps in view, though no variant or example gives them
    lab: a Lab, if students work on their own readings in place of variants

    >>> b, A = Quantity("b", "b", "side", "cm"), Quantity("A", "A", "area", "m^2")
    >>> @dataclass(kw_only=True)
    ... class Square:
    ...     b: float = number(b)
    >>> def method(given, work):
    ...     work.step(Formula(A, lambda: b**2), b=given.b)
    >>> solve(Problem("square", "Area of a square", Square, method, results=["A"]), b=150)["A"]
    2.25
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
    usual: Sequence[str] = ()
    lab: Lab | None = None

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
        if self.lab:
            self._take_cases_from(self.lab)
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

    def _take_cases_from(self, lab: Lab) -> None:
        """Let generated readings serve as the lab's example, and as the questions of a quiz."""
        columns = (reading.specs(spec.row) for spec in reading.specs(self.inputs).values() if spec.row)
        known = [*reading.specs(self.inputs), *(name for each in columns for name in each)]
        for keyword, options in (("planned", known), ("picks", known), ("extras", self.results)):
            for name in getattr(lab, keyword):
                choose(keyword, name, options)
        object.__setattr__(self, "example", self.example or lab.readings("example"))
        object.__setattr__(self, "variant_rules", VariantRules(draw=lab.generate))

    def place_of(self, answer: str) -> int:
        """Return the place among the results of an answer, which may be one of a list or of a row, as w2 is."""
        stem = answer.rstrip("0123456789")
        return self.results.index(next(x for x in (answer, stem + EACH_ROW, stem) if x in self.results))

    @property
    def questions(self) -> tuple[str, ...]:
        """The names of the results that a student is asked for."""
        return self.asked or self.results

    def working(self, values: Mapping[str, Any], adjust: Adjust | None = None) -> list[Entry]:
        """Run the method for these inputs and return its entries alone, with no notes on doubtful inputs."""
        values = reading.clean(self.inputs, values)
        work = Solution(self, values, reading.build(self.inputs, values), adjust)
        self.method(work.given, work)
        return work.entries

    def solve(
        self,
        values: Mapping[str, Any],
        changes: reading.Changes = (),
        adjust: Adjust | None = None,
        chosen: Mapping[str, float] | None = None,
    ) -> Solution:
        """Run the method for these inputs, given in their stated units, after making the `changes` to them."""
        values = reading.clean(self.inputs, reading.changed(self.inputs, values, changes) if changes else values)
        work = Solution(self, values, reading.build(self.inputs, values), adjust, chosen=chosen or {})
        for path, spec, value in reading.flatten(self.inputs, values):
            if isinstance(value, Measured) and value.note:
                work.note(advice(value.note))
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
            # A doubtful input, such as E = 20 kPa, is the likely cause of a refusal in a later step.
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
