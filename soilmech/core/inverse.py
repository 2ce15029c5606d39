"""A formula solved for another of its symbols."""

import math
from functools import cache, cached_property
from typing import Any

import numpy as np
import sympy

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula, RootStep, Step
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.core.text import _


class Inverse(Formula):
    """Takes the forward formula's result and its other symbols; a value counts only if it leads back to the result."""

    def __init__(self, forward: Formula, unknown: Quantity, closed_form: sympy.Expr | None) -> None:
        super().__init__(unknown, lambda: closed_form, empirical=forward.empirical, listed=False)
        self.forward, self.closed = forward, closed_form is not None

    @cached_property
    def symbols(self) -> dict[str, Quantity]:
        others = {name: symbol for name, symbol in self.forward.symbols.items() if symbol != self.result}
        return {self.forward.result.name: self.forward.result, **others}

    @cached_property
    def summed(self) -> frozenset[str]:
        return self.forward.summed - {self.result.name}

    def _value(self, values: dict[str, Any]) -> Any:
        if values.keys() != self.symbols.keys():
            raise self._wrong_names(values)
        values = self._numbers(values)
        for name, value in values.items():
            for number in (np.min(value), np.max(value)):
                self.symbols[name].read(number / self.symbols[name].scale)
        if self.closed:
            root = self.unchecked(**values)
            if self._leads_back(root, values):
                return root if np.ndim(root) else float(root)
        terms = {name: values.pop(name) for name in self.summed}
        roots = np.vectorize(lambda **point: self._search(point | terms), otypes=[float])(**values)
        return roots if roots.ndim else float(roots)

    def _miss(self, root: Any, values: dict[str, Any]) -> Any:
        if self.result.name in self.forward.summed:
            root = np.asarray(root)[..., None]  # one value for every term of the sum
        return self.forward.unchecked(**values | {self.result.name: root}) - values[self.forward.result.name]

    def _leads_back(self, root: Any, values: dict[str, Any]) -> bool:
        close = np.abs(self._miss(root, values)) <= 1e-7 * np.abs(values[self.forward.result.name]) + 1e-12
        return bool(np.all(close & (self.result.low <= root) & (root <= self.result.high)))

    def _search(self, values: dict[str, Any]) -> float:
        """The root nearest to the typical range, from a scan of the whole allowed range."""
        unknown = self.result
        low, high = (limit * unknown.scale for limit in unknown.typical or (0.5, 2))
        wide = np.geomspace(1e-12, 1e12, 2000)
        grid = np.concatenate([-wide, [0], wide, np.linspace(low, high, 2000)])
        grid = np.unique(grid.clip(unknown.low, unknown.high))
        misses = self._miss(grid, values)
        signs = np.sign(misses) * (np.abs(misses) > 1e-14 * abs(values[self.forward.result.name]))
        crossings = np.flatnonzero(signs[:-1] * signs[1:] <= 0)
        for i in sorted(crossings, key=lambda i: max(low - grid[i], grid[i] - high, 0)):
            if signs[i] and signs[i + 1]:
                root = find_root(lambda x: float(self._miss(x, values)), grid[i], grid[i + 1])
            else:
                root = float(grid[i + bool(signs[i])])
            if self._leads_back(root, values):
                return root
        target = self.forward.result
        reason = _("no {symbol} that is {allowed} gives it", symbol=unknown, allowed=unknown.allowed)
        raise refuse(target.name, float(values[target.name]) / target.scale, reason)

    def step(self, **values: Any) -> Step:
        step = super().step(**values)
        if self.closed and math.isclose(self.unchecked(**step.values), step.value, rel_tol=1e-9):
            return step
        others = {name: value for name, value in step.values.items() if name in self.forward.symbols}
        root = np.atleast_1d(step.value) if self.result.name in self.forward.summed else step.value
        proof = self.forward.step(**others | {self.result.name: root})
        return RootStep(self, step.values, step.value, self.result, self.title, proof)


@cache
def invert(formula: Formula, unknown: Quantity) -> Inverse:
    samples = list(formula.samples(5))
    for candidate in _closed_forms(formula, unknown):
        inverse = Inverse(formula, unknown, candidate)
        try:
            points = [{**step.values, formula.result.name: step.value} for step in samples]
            if all(math.isclose(inverse.unchecked(**p), p[unknown.name], rel_tol=1e-6) for p in points):
                return inverse
        except (InputError, TypeError):  # a complex branch
            continue
    return Inverse(formula, unknown, None)


def _closed_forms(formula: Formula, unknown: Quantity) -> list[sympy.Expr]:
    """Only the equations that sympy solves at once: the unknown stands in one place, or in a quadratic."""
    expr = formula.expr
    if formula.summed or expr.has(sympy.Min, sympy.Max, sympy.Abs, sympy.atan2, sympy.Piecewise):
        return []
    quadratic = expr.is_rational_function(unknown) and all(
        sympy.degree(part, unknown) <= 2 for part in expr.as_numer_denom()
    )
    if expr.count(unknown) > 1 and not quadratic:
        return []
    # Decimal constants are exact; as floats in an exponent they send sympy into a polynomial of huge degree.
    expr = expr.xreplace({p: p.base ** sympy.nsimplify(p.exp) for p in expr.atoms(sympy.Pow) if p.exp.is_Float})
    if any(p.exp.is_Rational and p.base.has(unknown) and abs(p.exp.p) > 3 for p in expr.atoms(sympy.Pow)):
        return []
    try:
        return sympy.solve(expr - formula.result, unknown, check=False, simplify=False, rational=False)
    except NotImplementedError:
        return []
