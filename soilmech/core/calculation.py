"""Calculates an expression for numbers or arrays, after checking each against its symbol's range."""

import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from random import Random
from typing import Any, ClassVar, NamedTuple

import sympy

from soilmech.core import compiling, units
from soilmech.core.compiling import Numbers, Total
from soilmech.core.errors import InputError, ProblemError, quote, refuse, unknown
from soilmech.core.quantity import Quantity
from soilmech.core.text import _

# 45*deg keeps tan(45° − φ/2) as the textbook has it; with π/4 sympy would turn it into a cotangent.
deg = sympy.Symbol("°", positive=True)
DEGREE = math.pi / 180


def evaluated(expr: sympy.Expr) -> sympy.Expr:
    """An expression kept as written, rebuilt in the form that sympy calculates with."""
    with sympy.evaluate(True):
        return expr.func(*map(evaluated, expr.args)) if expr.args else expr


def in_hand_order(expr: sympy.Expr) -> list[sympy.Expr]:
    """The parts of a derived expression as one writes them: a sum's positive terms first, a product's number first."""
    if expr.is_Add:
        return sorted(expr.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
    if expr.is_Mul:
        coefficient, rest = expr.as_coeff_Mul()
        return rest.as_ordered_factors() if coefficient == 1 else [coefficient, *rest.as_ordered_factors()]
    return list(expr.args)


def _quantities(expr: sympy.Expr) -> Iterator[Quantity]:
    """Yield the quantities in the order of writing. sympy's own traversal takes a min or a max in a random order."""
    if isinstance(expr, Quantity):
        yield expr
    for part in expr.args:
        yield from _quantities(part)


def _per_base_unit(symbol: Quantity, inserted_in: Mapping[Quantity, str]) -> float:
    if symbol in inserted_in:
        return 1 / units.scale(inserted_in[symbol])
    return DEGREE if symbol.is_angle else 1.0


class Calculation:
    """The numerical half of a Formula."""

    tape: ClassVar[list["Call"] | None] = None  # while `accuracy` traces a solution, each call is noted here

    def __init__(
        self,
        result: Quantity,
        write: Callable[[], sympy.Expr],
        empirical: Mapping[Quantity, str] | None,
        below: tuple[Quantity, Quantity] | None,
        as_stated: bool = False,
    ) -> None:
        self.result, self._write, self.below, self.as_stated = result, write, below, as_stated
        self.empirical = {symbol: units.stated(unit) for symbol, unit in (empirical or {}).items()}

    @property
    def line(self) -> int | None:
        """The line of its file on which the expression starts."""
        return getattr(getattr(self._write, "__code__", None), "co_firstlineno", None)

    @cached_property
    def written(self) -> sympy.Expr:
        """The expression in the author's order. Use it to build one formula into another."""
        with sympy.evaluate(False):
            return self._write if isinstance(self._write, sympy.Basic) else self._write()

    @cached_property
    def expr(self) -> sympy.Expr:
        """The expression for algebra. In it an angle is a true angle, and `deg` stands for π/180."""
        return evaluated(self.written).subs(deg, sympy.pi / 180)

    @cached_property
    def symbols(self) -> dict[str, Quantity]:
        """The expression's symbols by keyword, in the order of writing."""
        found = dict.fromkeys(_quantities(self.written))
        by_name = {symbol.name: symbol for symbol in found}
        if len(by_name) < len(found):
            raise TypeError(f"the formula for {self.result.name} has two symbols of one name")
        return by_name

    @cached_property
    def summed(self) -> frozenset[str]:
        """Names of the symbols that stand under a Σ and nowhere else."""
        totals = self.written.atoms(Total)
        with sympy.evaluate(False):
            outside = self.written.xreplace(dict.fromkeys(totals, deg)).free_symbols
        return frozenset(symbol.name for total in totals for symbol in total.atoms(Quantity) - outside)

    @cached_property
    def inserted_in(self) -> dict[Quantity, str]:
        """The unit in which a symbol enters the expression, where that is not its base unit."""
        symbols = [self.result, *self.symbols.values()]
        usual = self.empirical
        timed = {symbol: unit for symbol in symbols if "year" in (unit := units.base(symbol.unit))}
        if timed and not self.empirical and units.in_seconds([symbol.unit for symbol in symbols]):
            usual = {symbol: unit.replace("year", "s") for symbol, unit in timed.items()}
        stated = {symbol: symbol.unit for symbol in symbols if symbol.unit and not symbol.is_angle}
        with_fractions = {symbol: unit for symbol, unit in stated.items() if unit != "percent"}  # grams may still serve
        wanted = (stated, with_fractions) if self.as_stated else ()
        return next((each for each in wanted if self._same_value_in(each, usual)), usual)

    def _same_value_in(self, one: Mapping[Quantity, str], other: Mapping[Quantity, str]) -> bool:
        """Whether the expression holds in both sets of units. 1 + w does not, with w in per cent."""
        random, agreed = Random(0), 0

        def value(inserted_in: Mapping[Quantity, str], point: dict[Quantity, float]) -> float:
            numbers = {x.name: number * _per_base_unit(x, inserted_in) for x, number in point.items()}
            arguments = ([number] if name in self.summed else number for name, number in numbers.items())
            return self._on_numbers(DEGREE, *arguments) / _per_base_unit(self.result, inserted_in)

        for _point in range(12):
            point = {symbol: symbol.sample(random) for symbol in self.symbols.values()}
            with suppress(ArithmeticError, ValueError, TypeError):
                if not math.isclose(value(one, point), value(other, point), rel_tol=1e-9):
                    return False
                agreed += 1
        return agreed > 0

    def per_base_unit(self, symbol: Quantity) -> float:
        """The factor that turns the symbol's value in base units into the number that enters the expression."""
        return _per_base_unit(symbol, self.inserted_in)

    @cached_property
    def _signature(self) -> list[tuple[str, float, float, float]]:
        return [(name, s.low, s.high, self.per_base_unit(s)) for name, s in self.symbols.items()]

    @cached_property
    def _per_result(self) -> float:
        return self.per_base_unit(self.result)

    @cached_property
    def _on_numbers(self) -> Callable[..., float]:
        return compiling.for_numbers(self.written, [deg, *self.symbols.values()], self.summed)

    @cached_property
    def _on_arrays(self) -> Callable[..., Numbers]:
        return compiling.for_arrays(evaluated(self.written), [deg, *self.symbols.values()], self.summed)

    def __call__(self, **values: Numbers) -> Any:
        """The value for numbers or numpy arrays, each checked against its symbol's range."""
        if self.below and values.keys() == self.symbols.keys():
            self._check_order(*self.below, self.in_base_units(values))
        value = self._value(values)
        if self.tape is not None:
            self.tape.append(Call(self, self.in_base_units(values), value))
        return value

    def _check_order(self, small: Quantity, large: Quantity, values: dict[str, Numbers]) -> None:
        import numpy as np

        ones, others = np.broadcast_arrays(np.atleast_1d(values[small.name]), values[large.name])
        for one, other in zip(ones[ones >= others], others[ones >= others], strict=True):
            reason = _("it must be below {limit}", limit=large.label(float(other)))
            raise refuse(small.name, float(one) / small.scale, reason)

    def _value(self, values: dict[str, Numbers]) -> Numbers:
        if len(values) != len(self._signature):
            raise self._wrong_names(values)
        arguments: list[Numbers] = []
        summed = self.summed
        for name, low, high, factor in self._signature:
            if type(value := values.get(name)) is float and low <= value <= high and name not in summed:
                arguments.append(value * factor)  # nearly every call is like this, and marking makes millions
            elif name not in values:
                raise self._wrong_names(values)
            elif name in summed:
                if type(value) is not list or not all(type(x) in (float, int) and low <= x <= high for x in value):
                    return self._value_of_others(values)
                arguments.append([x * factor for x in value])
            elif type(value) is not float and type(value) is not int:
                return self._value_of_others(values)
            elif low <= value <= high:
                arguments.append(value * factor)
            else:
                raise self.symbols[name].refusal(value)
        # Plain numbers need no numpy, whose import would be a third of the command line's time.
        try:
            result = self._on_numbers(DEGREE, *arguments) / self._per_result
            if math.isfinite(result):
                return result
        except (ArithmeticError, ValueError, TypeError):
            pass  # numpy may still reach a limit, such as 1/cot 0 = 0
        return self._value_of_arrays(values)

    def _value_of_others(self, values: dict[str, Numbers]) -> Numbers:
        if values.keys() != self.symbols.keys():
            raise self._wrong_names(values)
        if any(isinstance(value, str) for value in values.values()):
            return self._value(self.in_base_units(values))
        return self._value_of_arrays(values)

    def in_base_units(self, values: dict[str, Numbers]) -> dict[str, Numbers]:
        """The values, with any text such as "20 MPa" turned into a number."""
        if str not in map(type, values.values()):
            return values
        texts = {name: self.symbols[name] for name, value in values.items() if isinstance(value, str)}
        return values | {name: symbol.read(values[name]) * symbol.scale for name, symbol in texts.items()}

    def _value_of_arrays(self, values: dict[str, Numbers]) -> Numbers:
        import numpy as np

        arrays = {}
        for name, low, high, _factor in self._signature:
            try:
                array = arrays[name] = np.asarray(values[name], dtype=float)
            except (TypeError, ValueError):
                raise self.symbols[name].refusal(math.nan, typed=values[name]) from None
            if array.size and not low <= array.min() <= array.max() <= high:
                raise self.symbols[name].refusal(float(array[~((low <= array) & (array <= high))][0]))
        result = self.unchecked(**arrays)
        finite = np.isfinite(result)
        if not finite.all():
            if not self.summed:
                values = {name: float(np.broadcast_to(a, finite.shape)[~finite][0]) for name, a in arrays.items()}
            raise self._no_value(values)
        return result if np.ndim(result) else float(result)

    def unchecked(self, **values: Numbers) -> Numbers:
        """The value for arrays with no range checks; NaN or infinity where there is none."""
        import numpy as np

        arrays = [np.asarray(values[name], dtype=float) for name in self.symbols]
        arrays = [a if factor == 1 else a * factor for a, (*_rest, factor) in zip(arrays, self._signature, strict=True)]
        with np.errstate(all="ignore"):
            result = self._on_arrays(DEGREE, *arrays)
        return result if self._per_result == 1 else result / self._per_result

    def _wrong_names(self, values: Mapping[str, Numbers]) -> InputError:
        for name in values:
            if name not in self.symbols:
                return unknown(name, self.symbols)
        missing = ", ".join(name for name in self.symbols if name not in values)
        return ProblemError(_("The formula for {result} also needs {names}.", result=self.result, names=missing))

    def _no_value(self, values: Mapping[str, Numbers]) -> InputError:
        given = ", ".join(f"{name} = {quote(value)}" for name, value in values.items())
        return InputError(_("{result} has no finite value for {given}.", result=self.result, given=given))


class Call(NamedTuple):
    """One call of a formula, with its numbers and its value, as noted on `Calculation.tape`."""

    formula: Calculation
    values: dict[str, Numbers]
    value: Numbers
