"""A formula is written once; its display, value, derivatives and inverses all come from that expression."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from random import Random
from typing import ClassVar

import sympy

from soilmech.core.calculation import DEGREE, Calculation, Call, deg, evaluated, in_hand_order
from soilmech.core.citation import Citation
from soilmech.core.compiling import Numbers, Total
from soilmech.core.displayable import Shown
from soilmech.core.errors import InputError, refuse, unknown
from soilmech.core.quantity import Amount, Quantity
from soilmech.core.text import Text, Words, _

__all__ = [
    "DEGREE",
    "Call",
    "Formula",
    "Inverse",
    "RootStep",
    "Step",
    "Total",
    "deg",
    "evaluated",
    "in_hand_order",
    "invert",
]


class Formula(Calculation, Shown):
    """An equation result = expression. Call it with its symbols' keywords, in base units, to get its value.

    result: the Quantity that it gives
    write: a lambda that returns the expression, which is shown in the order of writing. Write 45° as `45 * deg`
    title: its caption; by default the result's meaning
    empirical: if its constants hide units, the unit in which each symbol is inserted, the result included
    as_stated: whether to show the numbers in the symbols' own units, such as cm and s, if it holds in those too
    below: two symbols of which the first must be the smaller
    source: where it is taken from, as words or a Citation
    listed: whether it joins `Formula.defined`, the list from which the reference and the tests take the formulas

    >>> from sympy import tan
    >>> phi, Ka = Quantity("phi", "φ", "angle of friction", "deg"), Quantity("Ka", "K_a", "active coefficient")
    >>> round(Formula(Ka, lambda: tan(45 * deg - phi / 2) ** 2)(phi=30), 4)
    0.3333
    """

    defined: ClassVar[list["Formula"]] = []

    def __init__(
        self,
        result: Quantity,
        write: Callable[[], sympy.Expr],
        title: Words | None = None,
        *,
        empirical: Mapping[Quantity, str] | None = None,
        as_stated: bool = False,
        below: tuple[Quantity, Quantity] | None = None,
        source: Citation | Words | None = None,
        listed: bool = True,
    ) -> None:
        super().__init__(result, write, empirical, below, as_stated)
        self.title = title or result.meaning
        self.source = Citation(source) if isinstance(source, Text | str) else source
        if listed:
            Formula.defined.append(self)

    def step(self, **values: Numbers) -> "Step":
        """Calculate the formula as a line of working, with its numbers inserted.

        values: a value for each symbol, in base units or as text with a unit

        >>> b, A = Quantity("b", "b", "side", "m", gt=0), Quantity("A", "A", "area", "m^2")
        >>> Formula(A, lambda: b**2).step(b="150 cm")
        Area:
            A = b² = 1.5² = 2.25 m²
        """
        value = self(**values)
        return Step(self, self.in_base_units(values), value, self.result, self.title)

    def using(self, result: Quantity | None = None, title: Words | None = None, **symbols: sympy.Expr) -> "Formula":
        """Make the same formula in other symbols.

        result, title: the new result and the new caption
        symbols: a quantity or an expression for each symbol that is replaced, by its keyword

        >>> b, A = Quantity("b", "b", "side", "m", gt=0), Quantity("A", "A", "area", "m^2")
        >>> Formula(A, lambda: b**2).using(b=Quantity("d", "d", "side of the pile", "m"))(d=0.5)
        0.25
        """

        def write() -> sympy.Expr:
            return self.written.xreplace({self.symbols[name]: sympy.S(new) for name, new in symbols.items()})

        renamed = {old: symbols.get(old.name, old) for old in self.empirical} | {self.result: result or self.result}
        empirical = {renamed[old]: unit for old, unit in self.empirical.items()}
        title = title or (None if result else self.title)
        return Formula(
            result or self.result, write, title, empirical=empirical, as_stated=self.as_stated, source=self.source
        )

    def solve_for(self, symbol: str | Quantity) -> "Formula":
        """Make the formula that gives one of the symbols: in closed form if sympy finds one, or else as a root.

        symbol: the unknown, or its keyword

        >>> b, A = Quantity("b", "b", "side", "m", gt=0), Quantity("A", "A", "area", "m^2")
        >>> Formula(A, lambda: b**2).solve_for("b")(A=2.25)
        1.5
        """
        name = getattr(symbol, "name", symbol)
        if name not in self.symbols:
            raise unknown(name, self.symbols)
        return invert(self, self.symbols[name])

    def samples(self, count: int, seed: int = 0) -> Iterator["Step"]:
        """Up to `count` steps at random typical values for which the result is in its own range."""
        random = Random(seed)
        for _attempt in range(200 * count):
            values = {
                name: [symbol.sample(random) for _term in range(3)] if name in self.summed else symbol.sample(random)
                for name, symbol in self.symbols.items()
            }
            try:
                step = self.step(**values)
            except InputError:
                continue
            if not self.result.low <= step.value <= self.result.high:
                continue
            yield step
            if not (count := count - 1):
                return


@dataclass(repr=False, slots=True)
class Step(Shown):
    """One line of the working: symbol = formula = numbers = result."""

    formula: Formula
    values: dict[str, Numbers]
    value: float
    quantity: Quantity
    title: Words
    trial: bool = field(default=False, kw_only=True)  # true in a search, whose steps are not shown

    @property
    def amount(self) -> Amount:
        """The result with its quantity."""
        return self.quantity.of(self.value)

    def titled(self, title: Words, quantity: Quantity | None = None) -> "Step":
        """The same step under another caption and, if given, another symbol."""
        return replace(self, title=title, quantity=self.quantity if quantity is None else quantity)

    def again(self, **changes: Numbers) -> float:
        """Calculate the same formula with some of its numbers changed. A mistake's rule often needs that.

        changes: the new values by keyword, in base units

        >>> round(solve("retaining-wall", 2).values["Ka"].again(phi=30), 4)
        0.3333
        """
        return self.formula(**self.values | changes)


@dataclass(repr=False, slots=True)
class RootStep(Step):
    """A value found numerically, shown with the forward step that proves it."""

    proof: Step


class Inverse(Formula):
    """A formula solved for one of its symbols. A value counts only if it leads back to the forward result."""

    def __init__(self, forward: Formula, unknown: Quantity, closed_form: sympy.Expr | None) -> None:
        super().__init__(
            unknown, lambda: closed_form, empirical=forward.empirical, as_stated=forward.as_stated, listed=False
        )
        self.forward, self.closed = forward, closed_form is not None

    @cached_property
    def symbols(self) -> dict[str, Quantity]:
        """The forward formula's result, and all its symbols except the unknown."""
        others = {name: symbol for name, symbol in self.forward.symbols.items() if symbol != self.result}
        return {self.forward.result.name: self.forward.result, **others}

    @cached_property
    def inserted_in(self) -> dict[Quantity, str]:
        """The same units as in the forward formula."""
        return self.forward.inserted_in

    @cached_property
    def summed(self) -> frozenset[str]:
        """The names of the symbols that take lists. The unknown is never among them."""
        return self.forward.summed - {self.result.name}

    def _value(self, values: dict[str, Numbers]) -> Numbers:
        import numpy as np

        if values.keys() != self.symbols.keys():
            raise self._wrong_names(values)
        values = self.in_base_units(values)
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

    def _miss(self, root: Numbers, values: dict[str, Numbers]) -> Numbers:
        if self.result.name in self.forward.summed:
            import numpy as np

            root = np.asarray(root)[..., None]  # one value for every term of the sum
        return self.forward.unchecked(**values | {self.result.name: root}) - values[self.forward.result.name]

    def _leads_back(self, root: Numbers, values: dict[str, Numbers]) -> bool:
        import numpy as np

        close = np.abs(self._miss(root, values)) <= 1e-7 * np.abs(values[self.forward.result.name]) + 1e-12
        return bool(np.all(close & (self.result.low <= root) & (root <= self.result.high)))

    def _search(self, values: dict[str, Numbers]) -> float:
        from soilmech.core.inverse import roots_near_typical

        target, wanted = self.forward.result, values[self.forward.result.name]
        for root in roots_near_typical(lambda x: self._miss(x, values), self.result, abs(wanted)):
            if self._leads_back(root, values):
                return root
        reason = _("no {symbol} that is {allowed} gives it", symbol=self.result, allowed=self.result.allowed)
        raise refuse(target.name, float(wanted) / target.scale, reason)

    def step(self, **values: Numbers) -> Step:
        """The closed form with its numbers, or the root with the forward step that proves it."""
        step = super().step(**values)
        if self.closed and math.isclose(self.unchecked(**step.values), step.value, rel_tol=1e-9):
            return step
        others = {name: value for name, value in step.values.items() if name in self.forward.symbols}
        root = [step.value] if self.result.name in self.forward.summed else step.value
        proof = self.forward.step(**others | {self.result.name: root})
        return RootStep(self, step.values, step.value, self.result, self.title, proof)


@cache
def invert(formula: Formula, unknown: Quantity) -> Inverse:
    """The formula solved for one of its symbols."""
    from soilmech.core.inverse import closed_forms

    samples = list(formula.samples(5))
    for candidate in closed_forms(formula, unknown):
        inverse = Inverse(formula, unknown, candidate)
        try:
            points = [{**step.values, formula.result.name: step.value} for step in samples]
            if all(math.isclose(inverse.unchecked(**p), p[unknown.name], rel_tol=1e-6) for p in points):
                return inverse
        except (InputError, TypeError):  # this root is not a real number
            continue
    return Inverse(formula, unknown, None)
