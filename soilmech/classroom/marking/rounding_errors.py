"""Estimates how far honest work to three digits can move each step. A small difference moves by far over 1 %."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from functools import cache, partial
from typing import Any, NamedTuple

from sympy import Add, Expr

from soilmech.core.entries import numbers_of
from soilmech.core.errors import InputError
from soilmech.core.formula import Formula, Step, Total, deg
from soilmech.core.problem import Solution

_SELDOM_EXCEEDED = 2  # errors together seldom exceed this many times the root of the sum of their squares
_NUDGE = 0.001  # the effect of an error is found by changing a number a little, and scaling the result up


class _Term(NamedTuple):
    """A term of a sum, which a student would write down rounded, and the whole formula with that term nudged."""

    alone: Formula
    nudged: Formula


@cache
def _terms(formula: Formula) -> list[_Term]:
    whole = formula.written

    def term(part: Expr) -> _Term:
        like_it = partial(Formula, formula.result, empirical=formula.inserted_in, listed=False)
        return _Term(like_it(lambda: part), like_it(lambda: whole.xreplace({part: part * (1 + _NUDGE)})))

    if whole is None:
        return []
    totals = whole.atoms(Total)
    in_totals = {each for total in totals for each in total.atoms(Add)}
    parts = {part for each in whole.atoms(Add) - in_totals for part in each.args if not part.is_Atom}
    parts |= {total for total in totals if not total.args[0].is_Atom}
    return [term(part) for part in parts if part.free_symbols - {deg} and not (-part).is_Atom]


def _lost(value: float, is_exact: bool) -> float:
    """Return the greatest error of writing the value to three digits. An exact value with no more digits has none."""
    if not value or (is_exact and math.isclose(value, float(f"{value:.3g}"))):
        return 0.0
    return 0.005 * 10.0 ** math.floor(math.log10(abs(value)) + 1e-12)


def _scaled_up(step: Step, nudged: float) -> Iterator[float]:
    """Scale the effect of a nudge up to that of the whole error. Skip a jump, as when a width is rounded up."""
    if abs(nudged - step.value) < 10 * _NUDGE * abs(step.value):
        yield abs(nudged - step.value) / _NUDGE


def _from_numbers(step: Step, inherited: Mapping[float, float]) -> Iterator[float]:
    """Give the effect on this step of the error of each earlier result. The problem's data have no error."""
    for name, given in step.values.items():
        items = given if isinstance(given, list) else [given]
        for i, item in enumerate(items):
            if isinstance(item, float) and item and (error := inherited.get(item)):
                moved = [*items[:i], item + _NUDGE * error, *items[i + 1 :]]
                with suppress(InputError):
                    yield from _scaled_up(step, step.again(**{name: moved if items is given else moved[0]}))


def _rows(values: dict[str, Any]) -> list[dict[str, Any]]:
    """Split the values of a sum Σ into one set of values for each of its terms."""
    lists = {name: value for name, value in values.items() if isinstance(value, list)}
    rows = zip(*lists.values(), strict=True)
    return [values | {name: [x] for name, x in zip(lists, row, strict=True)} for row in rows]


def _from_terms(step: Step, is_exact: bool) -> Iterator[float]:
    """Give the effect on this step of rounding each of its terms."""
    for term in _terms(step.formula):
        values = {name: step.values[name] for name in term.alone.symbols}
        with suppress(InputError, ZeroDivisionError):
            effect = abs((term.nudged(**step.values) - step.value) / (_NUDGE * term.alone(**values)))
            for written in _rows(values) if isinstance(term.alone.written, Total) else [values]:
                yield effect * _lost(term.alone(**written), is_exact)


def _passed_on(working: Solution, typed: Collection[str], together: Callable[[list[float]], float]) -> dict[str, float]:
    found: dict[str, float] = {}
    inherited: dict[float, float] = {}  # the key is a step's value, since a later step holds only the value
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
    """Estimate each step's error. A `typed` step passes no earlier error on, as marking uses the student's number."""
    worst, likely = _passed_on(working, typed, sum), _passed_on(working, typed, lambda errors: math.hypot(*errors))
    return {name: min(worst[name], _SELDOM_EXCEEDED * likely[name]) for name in worst}
