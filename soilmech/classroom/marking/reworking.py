"""Works a problem again in other ways, going on from a student's own numbers."""

from collections.abc import Callable, Collection, Mapping
from functools import cache
from typing import Any

from soilmech.core import inputs
from soilmech.core.answers import Answer
from soilmech.core.category import Category
from soilmech.core.entries import Check, Fact, numbers_of
from soilmech.core.errors import InputError, ProblemError, explained
from soilmech.core.formula import Step
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import _
from soilmech.core.ways import Way, applies

Found = dict[str, float | bool]  # in the order of the working: each step's number, and whether each check passes
GoOn = Callable[[str, Any], Any]  # from a step's name and its value, the value that the work goes on with


class GivenUp(ValueError):
    """Raised by `go_on` to end a working at that step."""


def faulty(problem: Problem, way: Way, reason: Any, step: str = "changes") -> ProblemError:
    """The error for a slip in one of the problem's own rules."""
    fields = {"problem": problem.name, "way": way.name, "step": step, "reason": reason}
    return ProblemError(_("{problem}: the rule “{way}” fails at {step}. {reason}", **fields))


def acts_on(way: Way, name: str) -> bool:
    """Whether the way has a rule for that step."""
    return any(applies(key, name) for key in way.steps)


@cache
def _with_rules_for(ways: tuple[Way, ...], name: str) -> list[Way]:
    return [way for way in ways if acts_on(way, name)]


def found_in(work: Solution, own_values: Mapping[str, Any] | None = None) -> Found:
    """The numbers and the verdicts of a working. `own_values` replace those that it went on with."""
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
        self.names: set[str] = set()  # of every step met so far, the trials of a search included
        self.refusal: InputError | None = None  # what ended the last working, if a value was out of its range
        self._inputs: dict[str, tuple[inputs.Values, Any]] = {"[]": (solution.inputs, solution.given)}

    def _changed(self, ways: Collection[Way]) -> tuple[inputs.Values, Any]:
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

    def _by_rule(self, way: Way, entry: Step | Fact, known: dict[str, Any], follows: bool) -> Any:
        try:
            value = way.value(entry, known)
            if isinstance(entry.quantity, Category) and isinstance(value, str):
                return entry.quantity.place(value)
            return value if value is entry.value or isinstance(value, list) else float(value)
        except Exception as error:
            if isinstance(error, InputError) and error.name in getattr(entry, "values", ()):
                raise InputError(error.text) from None  # the rule has put an impossible number into the formula
            if follows and isinstance(error, ArithmeticError | ValueError):
                raise ValueError from None  # the student's own numbers may be anything
            raise faulty(self.solution.problem, way, explained(error), entry.quantity.name) from error

    def work(self, ways: tuple[Way, ...], go_on: GoOn | None = None) -> tuple[Found, Solution]:
        """What each step gives in those ways together, and the working as far as it could go."""
        problem, own_values = self.solution.problem, {}
        known = {**vars(self.solution.given), "given": self.solution.given}
        known["answers"] = {name: answer.value for name, answer in self.answers.items()}

        def adjust(entry: Step | Fact) -> Any:
            self.names.add(name := entry.quantity.name)
            for way in _with_rules_for(ways, name):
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

        work, self.refusal = Solution(problem, {}, None, adjust, in_full=self.in_full), None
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
    """The working with the finer steps that only a student writes out."""
    return Reworker(solution, {}, in_full=True).work(())[1]
