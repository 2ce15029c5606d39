"""Lists the ways of working that marking tries: those common to every problem, and the problem's own."""

import math
from collections.abc import Callable
from functools import cache

from soilmech import problems, stock
from soilmech.core import bands, rounding
from soilmech.core.entries import Fact
from soilmech.core.formula import Formula, Step, deg
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding, Way
from soilmech.problems import AnyProblem


@cache
def _with_no_degrees(formula: Formula) -> Formula:
    return Formula(formula.result, lambda: formula.written.xreplace({deg: 1}), listed=False)


def _in_radian_mode(entry: Step | Fact, known: Known) -> float | None:
    if not isinstance(entry, Step) or not (angles := [x for x, s in entry.formula.symbols.items() if s.unit == "deg"]):
        return None
    misread = {name: math.degrees(entry.values[name]) for name in angles}
    return float(_with_no_degrees(entry.formula).unchecked(**entry.values | misread))


def _rounded(rounding: Callable[[Step], float]) -> dict[str, Rework]:
    return {"*": lambda entry, known: rounding(entry) if isinstance(entry, Step) and not entry.trial else None}


def _two_decimals(step: Step) -> float:
    stated = step.value / step.quantity.scale
    return (round(stated, 2) if abs(stated) >= 0.1 else rounding.rounded(stated, 2)) * step.quantity.scale


def _at_the_edge(side: int) -> dict[str, Rework]:
    def rule(entry: Step | Fact, known: Known) -> float | None:
        return None if entry.quantity.name in known["answers"] else bands.ends(entry.value)[side]

    return {"*": rule}


EXACT = Way("exact")
# A student who does not type what they read off a graph may have read it anywhere in its band.
EDGES = (Rounding("read low", steps=_at_the_edge(0)), Rounding("read high", steps=_at_the_edge(1)))
_ROUNDED = [
    Rounding("three digits", steps=_rounded(lambda step: rounding.rounded(step.value, 3))),
    Rounding("two decimals", steps=_rounded(_two_decimals)),
]
RADIANS = Mistake(
    "radians", _("The calculator was set to radians; the angles are in degrees."), steps={"*": _in_radian_mode}
)


def right_ways(problem: AnyProblem) -> list[Way]:
    """List every way of working whose answers count as right."""
    return [EXACT, *problems.get(problem).right_ways, *_ROUNDED]


@cache
def roundings(problem: Problem, is_fine: bool = False) -> list[tuple[tuple[Way, ...], bool]]:
    """List the habits of rounding, each with whether the student carries on with more digits than they typed.

    `is_fine` is for a student who keeps four digits or more: only the problem's own roundings are then tried.
    """
    own = [(way,) for way in problem.right_ways if isinstance(way, Rounding)]
    three_digits, two_decimals = _ROUNDED
    as_written = own if is_fine else [*own, (two_decimals,), (three_digits,)]
    return [*((ways, True) for ways in ((), *own)), *((ways, False) for ways in as_written)]


def mistakes(problem: AnyProblem, case: Solution | None = None) -> list[Way]:
    """List the mistakes that are possible in that case or, with no case given, in any of the problem's own."""
    found = problems.get(problem)
    cases = stock.solutions(found) if case is None else [case]

    def is_possible(way: Way) -> bool:
        return not (cases and isinstance(way, Mistake)) or any(way.when(x.given) for x in cases)

    return [*filter(is_possible, found.mistakes), RADIANS]
