"""How far honest work to three digits can move each step. In a small difference that is far more than 1 %."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

from sympy import Add, Expr

from soilmech.core.entries import numbers_of
from soilmech.core.errors import InputError
from soilmech.core.formula import Formula, Step, Total, deg
from soilmech.core.problem import Solution

_SELDOM_EXCEEDED = 2  # times the root of the sum of squares of the single errors
_NUDGE = 0.001


class _Term(NamedTuple):
    """A calculated term of a sum, which a student writes down; and the whole formula with that term nudged."""

    alone: Formula
    nudged: Formula


@cache
def _terms(formula: Formula) -> list[_Term]:
    whole = formula.written

    def term(part: Expr) -> _Term:
        settings: dict[str, Any] = {"empirical": formula.inserted_in, "listed": False}
        nudged = Formula(formula.result, lambda: whole.xreplace({part: part * (1 + _NUDGE)}), **settings)
        return _Term(Formula(formula.result, lambda: part, **settings), nudged)

    if whole is None:
        return []
    totals = whole.atoms(Total)
    in_totals = {each for total in totals for each in total.atoms(Add)}
    parts = {part for each in whole.atoms(Add) - in_totals for part in each.args if not part.is_Atom}
    parts |= {total for total in totals if not total.args[0].is_Atom}
    return [term(part) for part in parts if part.free_symbols - {deg} and not (-part).is_Atom]


def _lost(value: float, is_exact: bool) -> float:
    """The most that is lost by writing three digits: nothing if the value `is_exact` and has no more."""
    if not value or (is_exact and math.isclose(value, float(f"{value:.3g}"))):
        return 0.0
    return 0.005 * 10.0 ** math.floor(math.log10(abs(value)) + 1e-12)


def _scaled_up(step: Step, nudged: float) -> Iterator[float]:
    """The effect of a whole error, from that of a nudge. A leap, as of a width that is rounded up, is left out."""
    if abs(nudged - step.value) < 10 * _NUDGE * abs(step.value):
        yield abs(nudged - step.value) / _NUDGE


def _from_numbers(step: Step, inherited: Mapping[float, float]) -> Iterator[float]:
    """What the error of each earlier result does to the step. A datum is exact."""
    for name, given in step.values.items():
        items = given if isinstance(given, list) else [given]
        for i, item in enumerate(items):
            if isinstance(item, float) and item and (error := inherited.get(item)):
                moved = [*items[:i], item + _NUDGE * error, *items[i + 1 :]]
                with suppress(InputError):
                    yield from _scaled_up(step, step.again(**{name: moved if items is given else moved[0]}))


def _rows(values: dict[str, Any]) -> list[dict[str, Any]]:
    """The numbers of each term under a Σ."""
    lists = {name: value for name, value in values.items() if isinstance(value, list)}
    rows = zip(*lists.values(), strict=True)
    return [values | {name: [x] for name, x in zip(lists, row, strict=True)} for row in rows]


def _from_terms(step: Step, is_exact: bool) -> Iterator[float]:
    """What the rounding of each term does to the step."""
    for term in _terms(step.formula):
        values = {name: step.values[name] for name in term.alone.symbols}
        with suppress(InputError, ZeroDivisionError):
            effect = abs((term.nudged(**step.values) - step.value) / (_NUDGE * term.alone(**values)))
            for written in _rows(values) if isinstance(term.alone.written, Total) else [values]:
                yield effect * _lost(term.alone(**written), is_exact)


def _passed_on(working: Solution, typed: Collection[str], together: Callable[[list[float]], float]) -> dict[str, float]:
    found: dict[str, float] = {}
    inherited: dict[float, float] = {}  # by the value, which is how a later step is seen to use it
    for entry in working.values.values():
        for quantity, value in numbers_of(entry):
            if isinstance(entry, Step):
                errors = list(_from_numbers(entry, inherited))
                error = together([*errors, *_from_terms(entry, is_exact=not any(errors))])
            else:
                error = inherited.get(value, 0.0) if value else 0.0
            found[quantity.name] = error
            own = _lost(value / quantity.scale, is_exact=not error) * quantity.scale
            inherited[value] = own if quantity.name in typed else together([own, error])
    return found


def rounding_errors(working: Solution, typed: Collection[str]) -> dict[str, float]:
    """The error that rounding can leave in each step. Marking goes on from the `typed` steps, so theirs ends there."""
    worst, likely = _passed_on(working, typed, sum), _passed_on(working, typed, lambda errors: math.hypot(*errors))
    return {name: min(worst[name], _SELDOM_EXCEEDED * likely[name]) for name in worst}
