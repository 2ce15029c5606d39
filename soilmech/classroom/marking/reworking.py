"""Works a problem again in other ways, going on from a student's own numbers."""

from collections.abc import Callable, Collection, Mapping
from functools import cache
from typing import Any

from soilmech.core import inputs
from soilmech.core.answers import Answer
from soilmech.core.bands import Banded
from soilmech.core.category import Category
from soilmech.core.entries import Check, Fact, numbers_of
from soilmech.core.errors import InputError, ProblemError, explained
from soilmech.core.formula import Step
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import Words, _
from soilmech.core.ways import Known, Way, applies

Found = dict[str, float | bool]  # each step's number and each check's verdict by name, in the order of the working
GoOn = Callable[[str, Any], Any]  # takes a step's name and value, and returns the value for the later steps to use


class GivenUp(ValueError):
    """Raised by `go_on` to end a working at that step."""


def faulty(problem: Problem, way: Way, reason: Words, step: str = "changes") -> ProblemError:
    """Make the error that tells a problem's author that one of their rules is faulty."""
    fields = {"problem": problem.name, "way": way.name, "step": step, "reason": reason}
    return ProblemError(_("{problem}: the rule “{way}” fails at {step}. {reason}", **fields))


def acts_on(way: Way, name: str) -> bool:
    """Tell whether the way has a rule for that step."""
    return any(applies(key, name) for key in way.steps)


@cache
def _with_rules_for(ways: tuple[Way, ...], name: str) -> list[Way]:
    return [way for way in ways if acts_on(way, name)]


def found_in(work: Solution, own_values: Mapping[str, Any] | None = None) -> Found:
    """Collect a working's numbers and verdicts. `own_values` hold what each step gave before `go_on` replaced it."""
    found: Found = {}
    for entry in work.entries:
        if isinstance(entry, Check):
            found.setdefault(entry.name, entry.passed)
        elif isinstance(entry, Step | Fact):
            value = own_values[entry.quantity.name] if own_values else entry.value
            if isinstance(value, float):
                found[entry.quantity.name] = value
            else:
                found.update((x.name, float(number)) for x, number in numbers_of(Fact(entry.quantity, value, "")))
    return found


class Reworker:
    """Reworks one solution. `in_full` adds the finer steps that only a student writes out."""

    def __init__(self, solution: Solution, answers: Mapping[str, Answer], in_full: bool = False) -> None:
        self.solution, self.answers, self.in_full = solution, answers, in_full
        self._chosen = solution.choices  # a mistake changes the working, and never the design
        self.names: set[str] = set()  # all the steps met so far, including the trial steps of a search
        self.refusal: InputError | None = None  # what ended the last working, if a value was out of its range
        self._inputs: dict[str, tuple[inputs.Values, object]] = {"[]": (solution.inputs, solution.given)}

    def _changed(self, ways: Collection[Way]) -> tuple[inputs.Values, object]:
        problem, changes = self.solution.problem, []
        for way in ways:
            try:
                own = list(way.other_inputs(self.solution.inputs).items())
                for name, _value in own:
                    inputs.locate(problem.inputs, self.solution.inputs, name)
            except Exception as error:
                raise faulty(problem, way, explained(error)) from error
            changes += own
        if (key := repr(changes)) not in self._inputs:
            values = inputs.clean(problem.inputs, inputs.changed(problem.inputs, self.solution.inputs, changes))
            self._inputs[key] = values, inputs.build(problem.inputs, values)
        return self._inputs[key]

    def _by_rule(self, way: Way, entry: Step | Fact, known: Known, follows: bool) -> Any:
        try:
            value = way.value(entry, known)
            if isinstance(entry.quantity, Category) and isinstance(value, str):
                return entry.quantity.place(value)
            return value if value is entry.value or isinstance(value, list | Banded) else float(value)
        except Exception as error:
            if isinstance(error, InputError) and error.name in getattr(entry, "values", ()):
                raise InputError(error.text) from None  # the rule has put an impossible number into the formula
            if follows and isinstance(error, ArithmeticError | ValueError):
                raise ValueError from None  # the student's own numbers may be anything
            raise faulty(self.solution.problem, way, explained(error), entry.quantity.name) from error

    def work(self, ways: tuple[Way, ...], go_on: GoOn | None = None) -> tuple[Found, Solution]:
        """Solve the problem in all those ways at once. Return each step's value, and the working as far as it got."""
        problem, own_values, has_rules = self.solution.problem, {}, any(way.steps for way in ways)
        known = {**vars(self.solution.given), "given": self.solution.given}
        known["answers"] = {name: answer.value for name, answer in self.answers.items()}

        def adjust(entry: Step | Fact) -> Any:
            self.names.add(name := entry.quantity.name)
            for way in _with_rules_for(ways, name) if has_rules else ():
                entry.value = self._by_rule(way, entry, known, go_on is not None)
            if not entry.trial:
                own_values[name] = entry.value
            try:
                value = go_on(name, entry.value) if go_on else entry.value
            except GivenUp:
                if entry.trial:
                    return entry.value
                work.entries.append(entry)
                raise
            known[name] = entry.quantity.keyword(value) if isinstance(entry.quantity, Category) else value
            return value

        work, self.refusal = Solution(problem, {}, None, adjust, in_full=self.in_full, chosen=self._chosen), None
        try:
            work.inputs, work.given = self._changed(ways)
            known["as_worked"] = work.given
            problem.method(work.given, work)
        except ProblemError as error:
            raise error.with_traceback(None) from error.__cause__  # the method's line is not the one at fault
        except InputError as error:
            self.refusal = error
        except (ArithmeticError, LookupError, TypeError, ValueError):
            pass  # a wrong value can make the rest of the method impossible; the steps before still count
        return found_in(work, own_values), work


def full_working(solution: Solution) -> Solution:
    """Solve the problem again, with the finer steps that only a student writes out."""
    return Reworker(solution, {}, in_full=True).work(())[1]
