"""A problem ties a method to its inputs and its answers."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any

from soilmech.core import inputs as reading
from soilmech.core.errors import InputError, ProblemError, choose, refuse
from soilmech.core.measured import Measured
from soilmech.core.solution import Adjust, Entry, Solution
from soilmech.core.text import Text, Words, _
from soilmech.core.ways import Way, applies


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


@dataclass(frozen=True)
class Part:
    """A part of a worksheet. A hint and the link to `lesson` are shown after a wrong try.

    `hint` gives words for each step, by its name or by the start of its name and *; or else words for the whole part.

    Each of `lines` is the name of a step or a check, or a label followed by several names. A name that is not among
    the problem's results is a finer step: it helps to locate an error, and is neither required nor scored.
    """

    title: Words
    lines: Sequence[str | tuple[Any, ...]]
    hint: Words | Mapping[str, Words] = ""
    lesson: str = ""

    @property
    def names(self) -> list[str]:
        """Those of its steps and checks."""
        return [name for line in self.lines for name in ([line] if isinstance(line, str) else line[1:])]

    def hint_for(self, name: str) -> Words:
        """The hint of that step, which may be empty. The first key that fits counts."""
        if not isinstance(self.hint, Mapping):
            return self.hint
        return next((words for key, words in self.hint.items() if applies(key, name)), "")


@dataclass(frozen=True)
class Search:
    """Optional inputs for which the method seeks the worst values if they are left out.

    No values that a user gives can make a result in `least` smaller, or one in `greatest` larger in size. That
    does not hold with the inputs in `coarse`, which ask for a rougher calculation, such as a few slices.
    """

    inputs: Sequence[str]
    least: Sequence[str] = ()
    greatest: Sequence[str] = ()
    coarse: Sequence[str] = ()


Figure = Callable[[Solution], Any]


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
            if spec.kind == "number" and value != spec.default and (doubt := spec.quantity.doubt(value, path)):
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
