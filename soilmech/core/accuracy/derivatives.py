"""Partial derivatives of a result: by sympy through the chain of formulas, and by solving the problem again."""

import math

import sympy

from soilmech.core.accuracy.model import Model, items
from soilmech.core.calculation import Calculation
from soilmech.core.compiling import Numbers
from soilmech.core.errors import InputError
from soilmech.core.formula import DEGREE, Formula, Step, Total, deg, evaluated, in_hand_order
from soilmech.core.quantity import Quantity

_MOST_CALLS, _MOST_OPERATIONS = 40, 90  # a longer derivative teaches nothing


def by_solving(model: Model, position: int) -> dict[str, float]:
    """Central differences of the whole solution, so that roots and sublayers move with the input.

    At a limit of the input, or where the result jumps, the side that exists and is smooth is used.
    """
    source = model.sources[position]
    step = 1e-5 * (abs(source.value) or source.error)
    sides = []
    for sign in (1, -1):
        try:
            moved = model.solve({position: source.value + sign * step})
        except InputError:
            continue
        sides.append(
            {name: sign * (moved[name] - v) / step for name, (_q, v) in model.outputs.items() if name in moved}
        )
    slopes = {}
    for name, (_quantity, value) in model.outputs.items():
        found = sorted((side[name] for side in sides if name in side), key=abs)
        if found:
            smooth = abs(found[-1] - found[0]) * step <= 1e-4 * abs(value)
            slope = sum(found) / len(found) if smooth else found[0]
            slopes[name] = slope if abs(slope) * step > 1e-12 * abs(value) else 0.0
    return slopes


def _chosen(expr: sympy.Expr, formula: Calculation, values: dict[str, Numbers]) -> sympy.Expr:
    """Replace each min, max and absolute value by the branch that holds at these values."""
    if formula.summed or not expr.has(sympy.Min, sympy.Max, sympy.Abs):
        return expr
    point = {symbol: values[name] * formula.per_base_unit(symbol) for name, symbol in formula.symbols.items()}

    def branch(node: sympy.Expr) -> sympy.Expr:
        options = (node.args[0], -node.args[0]) if isinstance(node, sympy.Abs) else node.args
        return (min if isinstance(node, sympy.Min) else max)(options, key=lambda x: x.subs(point | {deg: DEGREE}))

    return expr.replace(lambda node: isinstance(node, sympy.Min | sympy.Max | sympy.Abs), branch)


class _Chain:
    """Writes a result as an expression of one uncertain input. What does not depend on that input stays a symbol."""

    def __init__(self, model: Model, position: int) -> None:
        self.model, self.position, self.calls = model, position, 0
        self.source = model.sources[position]
        self.bound: dict[str, tuple[Quantity, float]] = {
            self.source.quantity.name: (self.source.quantity, self.source.value)
        }

    def _constant(self, symbol: Quantity, value: float, term: int | None) -> sympy.Expr:
        for known, same in self.bound.values():
            if same is value and known.meaning is symbol.meaning:
                return known
        named = symbol if term is None else symbol.at(term)
        while named.name in self.bound:
            named = symbol.at(term := (term or 0) + 1)
        self.bound[named.name] = (named, value)
        return named

    def expression(self, value: float, symbol: Quantity, term: int | None = None) -> sympy.Expr:
        if value is self.source.value:
            return self.source.quantity
        if self.position not in self.model.depends.get(id(value), ()) or id(value) not in self.model.calls:
            return self._constant(symbol, value, term)
        formula, values, _value = self.model.calls[id(value)]
        self.calls += 1
        if self.calls > _MOST_CALLS or formula.inserted_in or formula.written is None:
            raise OverflowError

        siblings = [call.values for call in self.model.calls.values() if call.formula is formula]

        def arguments(inside: sympy.Expr, item: int | None) -> dict[Quantity, sympy.Expr]:
            found = {}
            for name, argument in formula.symbols.items():
                if inside.has(argument):
                    given = items(values[name])
                    if item is not None and len(given) > 1:
                        found[argument] = self.expression(given[item], argument, item + 1)
                    else:
                        shared = all(other[name] is values[name] for other in siblings)
                        found[argument] = self.expression(given[0], argument, None if shared else term)
            return found

        written, sums = _chosen(evaluated(formula.written), formula, values), {}
        count = max((len(items(values[name])) for name in formula.summed), default=0)
        if count > _MOST_CALLS:
            raise OverflowError
        for total in sorted(written.atoms(Total), key=sympy.default_sort_key):
            sums[total] = sympy.Add(*(total.args[0].xreplace(arguments(total, i)) for i in range(count)))
        outside = written.xreplace(dict.fromkeys(sums, sympy.Dummy()))
        return written.xreplace(sums | arguments(outside, None))


def in_closed_form(model: Model, name: str, position: int, slope: float) -> Step | None:
    """The derivative with its numbers inserted, if sympy's is short and agrees with `slope`."""
    quantity, value = model.outputs[name]
    chain = _Chain(model, position)
    try:
        expr = chain.expression(value, quantity).diff(chain.source.quantity)
    except OverflowError:
        return None
    if expr == 0 or sympy.count_ops(expr) > _MOST_OPERATIONS or expr.has(sympy.Heaviside, sympy.sign):
        return None
    formula = Formula(Quantity("slope", "∂", quantity.meaning), lambda: tidy(expr), listed=False)
    values = {key: chain.bound[key][1] for key in formula.symbols}
    per_unit = formula.per_base_unit(chain.source.quantity) / formula.per_base_unit(quantity)
    try:
        step = formula.step(**values)
    except InputError:
        return None
    return step if math.isclose(step.value * per_unit, slope, rel_tol=1e-5) else None


def tidy(expr: sympy.Expr) -> sympy.Expr:
    """Put an expression into the order of a hand-written formula, so that it can be printed as it stands."""
    with sympy.evaluate(True):
        parts = in_hand_order(expr)
    with sympy.evaluate(False):
        return expr.func(*map(tidy, parts)) if parts else expr


def first_uses(model: Model, position: int) -> list[tuple[Quantity, Quantity, sympy.Expr]]:
    """For up to three formulas that take the input directly, give the result, the symbol and the derivative."""
    found: dict[Calculation, tuple[Quantity, Quantity, sympy.Expr]] = {}
    for formula, values, _value in model.calls.values():
        for name, value in values.items():
            if (
                value is model.sources[position].value
                and len(found) < 3
                and not (formula in found or formula.summed or formula.written is None)
            ):
                slope = _chosen(evaluated(formula.written), formula, values).diff(formula.symbols[name])
                found[formula] = (formula.result, formula.symbols[name], slope)
    return list(found.values())
