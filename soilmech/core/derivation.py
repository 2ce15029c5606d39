"""Derivations in which sympy checks every line against the one before."""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, replace
from random import Random
from types import FunctionType
from typing import TypeAlias

import sympy

from soilmech.core.displayable import MimeBundle, Shown
from soilmech.core.formula import Formula, deg, evaluated
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _

Side: TypeAlias = sympy.Expr | float | Callable[[], sympy.Expr]  # one side of an equation
Substitutions = Mapping[sympy.Expr, sympy.Expr | float]


class DerivationError(ValueError):
    """A line that does not follow."""


def _point(symbols: set[sympy.Symbol], random: Random) -> dict[sympy.Symbol, sympy.Expr]:
    point = {}
    for symbol in sorted(symbols, key=sympy.default_sort_key):
        if isinstance(symbol, Quantity):
            value = sympy.Float(symbol.sample(random), 30) * (sympy.pi / 180 if symbol.is_angle else 1)
        elif symbol.is_integer:
            value = sympy.Integer(2 * random.randint(0, 4) + (1 if symbol.is_odd else random.randint(1, 2)))
            value = 2 * value if symbol.is_even else value
        else:
            sign = 1 if symbol.is_nonnegative else -1 if symbol.is_negative else random.choice((1, -1))
            value = sympy.Float(sign * random.uniform(0.2, 3), 30)
        point[symbol] = value
    return point


def equal(first: sympy.Expr, second: sympy.Expr) -> bool:
    """Whether two expressions agree: at twelve random points of their symbols' ranges, or else by `simplify`."""
    first, second = (evaluated(sympy.S(side)).subs(deg, sympy.pi / 180).doit() for side in (first, second))
    if first.has(sympy.Derivative) or second.has(sympy.Derivative):  # an unknown function has no numbers to compare
        return sympy.simplify(first - second) == 0
    random, agreed = Random(0), 0
    for _attempt in range(12):
        point = _point(first.free_symbols | second.free_symbols, random)
        one, other = (side.subs(point).evalf(30) for side in (first, second))
        if not all(value.is_number and value.is_finite for value in (one, other)):
            continue
        if abs(one - other) > 1e-11 * (abs(one) + abs(other)) + 1e-22:
            return sympy.simplify(first - second) == 0
        agreed += 1
    return agreed >= 6 or sympy.simplify(first - second) == 0


@dataclass(frozen=True)
class Line:
    """One equation of a derivation, and why it holds."""

    left: sympy.Expr
    right: sympy.Expr
    why: Text | str
    as_written: bool = False  # whether the right side is shown in its author's order
    left_as_written: bool = False


def _line(left: Side, right: Side, why: Text | str) -> Line:
    """A side that is given as a lambda keeps the order in which it is written."""
    sides = []
    for side in (left, right):
        with sympy.evaluate(not isinstance(side, FunctionType)):
            sides.append(sympy.S(side() if isinstance(side, FunctionType) else side))
    return Line(sides[0], sides[1], why, isinstance(right, FunctionType), isinstance(left, FunctionType))


class Derivation(Shown):
    """A chain of equations that sympy checks. Each method returns a longer chain, or raises if a line does not follow.

    left, right: the sides of the first equation. A lambda is shown as it is written, and all else in sympy's order
    why: the reason for which it holds

    >>> from sympy.abc import x, y
    >>> Derivation(y, (x + 1) ** 2, "by definition").then(x**2 + 1, "expand")
    Traceback (most recent call last):
    soilmech.core.derivation.DerivationError: y = x**2 + 1 does not follow from y = (x + 1)**2
    """

    def __init__(self, left: Side, right: Side, why: Text | str) -> None:
        self.lines = [_line(left, right, why)]

    def _repr_mimebundle_(self, **_options: object) -> MimeBundle | None:
        return Shown.view("stepper", self)

    @property
    def result(self) -> sympy.Expr:
        """The right side of the last line."""
        return evaluated(self.lines[-1].right)

    def last(self, count: int) -> "Derivation":
        """Keep only the last lines, for a derivation whose earlier ones are too long to read."""
        shorter = copy(self)
        shorter.lines = self.lines[-count:]
        return shorter

    def _extended(self, line: Line, holds: bool) -> "Derivation":
        if not holds:
            last = self.lines[-1]
            raise DerivationError(f"{line.left} = {line.right} does not follow from {last.left} = {last.right}")
        longer = copy(self)
        longer.lines = [*self.lines, line]
        return longer

    def then(self, right: Side, why: Text | str) -> "Derivation":
        """Add a line with the right side in another form.

        right, why: the new right side, and the reason

        >>> from sympy.abc import x, y
        >>> Derivation(y, (x + 1) ** 2, "by definition").then(x**2 + 2 * x + 1, "expand").result
        x**2 + 2*x + 1
        """
        last = self.lines[-1]
        line = replace(_line(last.left, right, why), left_as_written=last.left_as_written)
        return self._extended(line, equal(self.result, line.right))

    def rearranged(self, left: Side, right: Side, why: Text | str, times: sympy.Expr | float = 1) -> "Derivation":
        """Add the same equation with its terms moved across the sign.

        left, right, why: the new sides, and the reason
        times: a factor by which both of the old sides are multiplied first

        >>> from sympy.abc import x, y
        >>> Derivation(y / 2, x + 1, "given").rearranged(y, 2 * x + 2, "double both sides", times=2).result
        2*x + 2
        """
        line = _line(left, right, why)
        new, old = evaluated(line.left) - evaluated(line.right), times * (evaluated(self.lines[-1].left) - self.result)
        return self._extended(line, times != 0 and (equal(new, old) or equal(new, -old)))

    def put(self, values: Substitutions, why: Text | str, tidy: bool = False) -> "Derivation":
        """Add a line in which symbols are replaced on both sides.

        values, why: what to put for each symbol, and the reason
        tidy: whether to simplify the right side

        >>> from sympy.abc import x, y
        >>> Derivation(y, x**2 + 1, "given").put({x: 3}, "at x = 3").result
        10
        """
        left, right = evaluated(self.lines[-1].left).subs(values), self.result.subs(values)
        return self._extended(Line(left, sympy.simplify(right) if tidy else right, why), True)

    def solved(self, unknown: sympy.Symbol, root: Side, why: Text | str) -> "Derivation":
        """Add a line with a root of the last equation.

        unknown, root, why: the symbol, the value that satisfies the equation, and the reason

        >>> from sympy.abc import x, y
        >>> Derivation(y, 2 * x + 1, "given").solved(x, (y - 1) / 2, "solve for x").result
        y/2 - 1/2
        """
        line, sides = _line(unknown, root, why), (evaluated(self.lines[-1].left), self.result)
        return self._extended(line, equal(*(side.doit().subs(unknown, evaluated(line.right)) for side in sides)))

    def gives(self, formula: Formula, *parts: Formula | Substitutions, why: Text | str = "") -> "Derivation":
        """End in a formula, and check that the last line equals it. A last line that only repeats it is dropped.

        formula, why: the Formula that the calculation uses, and the reason
        parts: formulas, or values by symbol, to put into it for the check, the outermost first

        >>> b, A = Quantity("b", "b", "side", "m"), Quantity("A", "A", "area", "m^2")
        >>> Derivation(A, 4 * (b / 2) ** 2, "four quarters").gives(Formula(A, lambda: b**2)).result
        b**2
        """
        expr, lines = formula.expr, []
        for part in parts:
            expr = expr.subs({part.result: part.expr} if isinstance(part, Formula) else part)
            if isinstance(part, Formula):
                lines.append(Line(part.result, part.written, part.result.meaning, True))
        repeats = self.result.subs(deg, sympy.pi / 180) == formula.expr
        why = why or (self.lines[-1].why if repeats else _("this is the formula that the calculation uses"))
        whole = self._extended(Line(formula.result, formula.written, why, True), equal(self.result, expr))
        if repeats:
            del whole.lines[-2]
        whole.lines += lines
        return whole
