"""The parts from which a problem's mistakes and other ways of working are written.

A rule says what a student gets at one step. It stands in `steps`, under that step's name:

    Mistake("no-passive", _("The passive resistance is left out."), steps={"M_hold": with_numbers(Ep=0)})

Where a rule takes a number, a name may stand for it: that of one of the step's own numbers, or else of an input or an
earlier step. Numbers are in base units. A value that is read from a table, or that the case makes zero, has no
formula, so the rules that start with `with_` or `only_` leave it as it is.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from soilmech.core import bands
from soilmech.core.entries import Fact
from soilmech.core.formula import Formula, Step
from soilmech.core.inputs import Values
from soilmech.core.text import Words
from soilmech.core.ways import Known, Mistake, Rework, Way


def _look_up(number: float | str, entry: Step | Fact, known: Known) -> float:
    if not isinstance(number, str):
        return number
    return entry.values[number] if isinstance(entry, Step) and number in entry.values else known[number]


# Rules that change a step's result.


def applying(function: Callable[[float], float]) -> Rework:
    """The right value goes through a function: `applying(math.radians)` gives an angle in radians."""
    return lambda entry, known: bands.mapped(function, entry.value)


def times(factor: float) -> Rework:
    """The right value is multiplied: `times(2)` forgets a half, and `times(-1)` reverses the sign."""
    return applying(lambda value: value * factor)


def plus(term: float | str) -> Rework:
    """Something is added to the right value, as in `plus(1)` or `plus("d")`."""
    return lambda entry, known: entry.value + _look_up(term, entry, known)


def rounded_to(decimals: int) -> Rework:
    """The right value is rounded to that many decimals."""
    return applying(lambda value: round(value, decimals))


def upside_down() -> Rework:
    """A ratio is inverted. Zero has no inverse, and stays."""
    return only_worked(applying(lambda value: 1 / value if value else value))


def equal_to(number: float | str) -> Rework:
    """Another value is taken for this one: `equal_to(0)` leaves it out, and `equal_to("Ka")` confuses it with K_a."""
    return lambda entry, known: _look_up(number, entry, known)


def by_formula(formula: Formula) -> Rework:
    """Another formula is used, and each of its symbols takes the number of the same name."""
    return lambda entry, known: formula(**{name: _look_up(name, entry, known) for name in formula.symbols})


# Rules that put wrong numbers into the right formula.


def with_numbers(**numbers: float | str) -> Rework:
    """Some symbols take other numbers: `with_numbers(c=0)` leaves c out, and `with_numbers(N="G")` takes G for N."""
    return only_worked(lambda step, known: step.again(**{x: _look_up(new, step, known) for x, new in numbers.items()}))


def with_scaled(**factors: float) -> Rework:
    """Some numbers are multiplied before they are put in: `with_scaled(phi=2)` forgets to halve φ."""
    return only_worked(lambda step, known: step.again(**{x: step.values[x] * k for x, k in factors.items()}))


def with_swapped(one: str, other: str) -> Rework:
    """Two numbers change places in the formula."""
    return with_numbers(**{one: other, other: one})


# Limits on a rule, for a step that is not found in the same way in every case.


def only_worked(rule: Rework) -> Rework:
    """The rule applies only where the value comes from a formula."""
    return lambda entry, known: rule(entry, known) if isinstance(entry, Step) else None


def only_in(formula: Formula, rule: Rework) -> Rework:
    """The rule applies only where the value comes from that formula."""
    return only_worked(lambda step, known: rule(step, known) if step.formula is formula else None)


def only_with(symbol: str, rule: Rework) -> Rework:
    """The rule applies only where the formula has that symbol."""
    return only_worked(lambda step, known: rule(step, known) if symbol in step.values else None)


# Misread inputs, which stand in `changes`.


def inputs_swapped(one: str, other: str) -> Callable[[Values], Values]:
    """Two inputs change places, if the case has both."""
    return lambda given: {one: given[other], other: given[one]} if one in given and other in given else {}


def top_layer_throughout(*names: str) -> Callable[[Values], Values]:
    """Every layer takes those properties from the top one."""
    return lambda given: {name: given["layers"][0][name] for name in names}


# Several mistakes at once. Put a star before the call, to unpack them into the problem's list.


def versions(name: str, text: Words, *steps: Mapping[str, Rework]) -> list[Mistake]:
    """One mistake that can be made in several places or manners. Each of `steps` holds the rules of one version."""
    return [Mistake(name, text, steps=rules) for rules in steps]


def possible_if(condition: Callable[[Any], object], *mistakes: Mistake) -> list[Mistake]:
    """Keep the mistakes to the cases for whose inputs `condition(given)` is true."""
    return [replace(mistake, when=condition) for mistake in mistakes]


def named(mistakes: Iterable[Way], *names: str) -> list[Way]:
    """Pick some of another problem's mistakes by their names."""
    return [mistake for mistake in mistakes if mistake.name in names]
