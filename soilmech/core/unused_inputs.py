"""Finds the optional inputs that were given and made no difference, by solving the problem again without each."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from soilmech.core.entries import Adjust, Entry, Fact, Value
from soilmech.core.errors import InputError
from soilmech.core.formula import Step
from soilmech.core.inputs import Spec, Values, specs

Working = Callable[[Values, Adjust], Sequence[Entry]]  # the method Problem.working
_MOST_NAMED = 6
_LONG_SEARCH = 5000  # beyond this many steps, an input that changes even a trial step counts as used


class _Differs(Exception):
    """Stops a repeated solution at its first step whose value differs from the original's."""


def _outline(value: object) -> object:
    """A part of the working in a form that can be compared with ==."""
    if isinstance(value, Step):
        return value.quantity.name, _outline(value.value)
    if isinstance(value, list | tuple):
        return [_outline(item) for item in value]
    if hasattr(value, "tolist"):
        return _outline(value.tolist())
    if hasattr(value, "__dataclass_fields__") and not hasattr(value, "render"):
        return _outline(list(vars(value).values()))
    return f"{value:.8g}" if isinstance(value, float) else str(value)  # a root's last digits depend on its bracket


def _is_given(spec: Spec, value: object) -> bool:
    return not spec.required and bool(value or spec.default) and value not in (None, spec.default)


def _nudged(spec: Spec, value: Any) -> Any:
    return value * 0.999 if spec.quantity and value and not spec.quantity.whole else value


def _cases_without(inputs: type, values: Values) -> Iterator[tuple[str, Values, Values]]:
    """Yield each optional input that is given, the values without it, and the values with it slightly changed.

    The slight change reveals an input that is used but equals what the method would take anyway. A column of a list
    counts as one input.
    """
    for name, spec in specs(inputs).items():
        if _is_given(spec, values.get(name)):
            without = {key: value for key, value in values.items() if key != name}
            yield name, without, values | {name: _nudged(spec, values[name])}
        for column, cell in specs(spec.row).items() if spec.row else ():
            rows = values.get(name, [])
            paths = [f"{name}.{i}.{column}" for i, row in enumerate(rows, 1) if _is_given(cell, row.get(column))]
            if paths and cell.kind != "words":  # free text in a row only labels it
                nudged = [row | {column: _nudged(cell, row.get(column))} for row in rows]
                without = values | {name: [row | {column: None} for row in rows]}
                named = paths if len(paths) <= _MOST_NAMED else [paths[0], "…", paths[-1]]
                yield ", ".join(named), without, values | {name: nudged}


def unused_inputs(inputs: type, values: Values, working: Working) -> list[str]:
    """The paths of the inputs without which every value, check and sentence of the working comes out the same."""
    if not (cases := list(_cases_without(inputs, values))):
        return []
    steps: list[tuple[bool, Value]] = []

    def keep(entry: Step | Fact) -> Value:
        steps.append((entry.trial, entry.value))
        return entry.value

    whole = working(values, keep)
    with_trials = len(steps) > _LONG_SEARCH
    numbers = [value for is_trial, value in steps if with_trials or not is_trial]

    def is_same(others: Values) -> bool | None:
        return _gives(working, others, iter(numbers), with_trials, whole)

    return [name for name, without, nudged in cases if is_same(without) and is_same(nudged) is not False]


def _gives(working: Working, values: Values, numbers: Iterator[Value], with_trials: bool, whole: object) -> bool | None:
    """Whether these values give the same working, or None if they are refused. It stops at the first difference."""

    def compare(entry: Step | Fact) -> Value:
        if with_trials or not entry.trial:
            due = next(numbers, None)
            if entry.value != due and _outline(entry.value) != _outline(due):
                raise _Differs
        return entry.value

    try:
        return _outline(working(values, compare)) == _outline(whole)
    except _Differs:
        return False
    except InputError:
        return None
