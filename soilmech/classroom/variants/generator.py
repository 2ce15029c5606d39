"""A variant for each student, which depends only on the seed, the problem and that student's number."""

import math
import re
from collections.abc import Iterator
from functools import cached_property
from random import Random
from typing import Any

from soilmech import stock
from soilmech.core import inputs
from soilmech.core.errors import InputError
from soilmech.core.inputs import Values
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.rounding import round_step
from soilmech.core.text import _
from soilmech.rosters.identity import identity

_ATTEMPTS = 300
_FEW_INPUTS = 4
_ENOUGH = 1_000_000  # combinations: more than there are six-digit record-book numbers
BAND = (0.7, 1.3)  # of a balanced variant's governing utilisation
_AIMS = (0.75, 1.15)
_SCALINGS = 4
_TRIES_OF_A_BASE = 8  # or the variants that are easiest to balance would crowd out the others


def _grid(low: float, high: float, step: float) -> list[float]:
    return [float(f"{i * step:.10g}") for i in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _near(quantity: Quantity, value: float) -> list[float]:
    """Round values about a sensible one: within a fifth of it, and close for a quantity that varies little."""
    if not value or not quantity.typical or quantity.whole:
        return [value]
    low, high = quantity.typical
    reach = min(0.2 * abs(value), 0.15 * (high - low))
    step = round_step(max(reach / 3, min((high - low) / 100, abs(value) / 2)))
    reach = max(reach, step)
    return _grid(max(value - reach, min(low, value)), min(value + reach, max(high, value)), step) or [value]


def _scaled(value: float, factor: float) -> float:
    """The product, rounded to a few per cent of itself."""
    step = round_step(abs(value * factor) / 25)
    return float(f"{round(value * factor / step) * step:.10g}")


def governing(solution: Solution) -> float:
    """The greatest utilisation: the one that the method names, if it does, or else that of any check."""
    if "utilisation" in solution:
        return solution["utilisation"]
    return max((check.utilisation for check in solution.checks), default=0.0)


class Generator:
    """Varies one of the problem's own variants, so that a soil's values still belong together."""

    def __init__(self, problem: Problem, seed: int) -> None:
        self.problem, self.seed = problem, seed
        self.rules, bases = problem.variant_rules, stock.cases(problem)
        self.bases = [(base, self._numbers(base)) for base in bases]
        self._listed = {name: list(values) for name, values in problem.variant_rules.choices.items()}
        for name, values in self._listed.items():
            for value in values or [None]:
                inputs.clean(problem.inputs, inputs.changed(problem.inputs, bases[0], {name: value}))
        self._groups = [group for group in (*self.rules.together, self.rules.balance) if group]
        self._is_ruled = bool(self._listed or self._groups or self.rules.kept or self.rules.draw)
        self.choices = [
            {path: _near(*number) for path, number in numbers.items() if path not in self.rules.kept} | self._listed
            for _base, numbers in self.bases
        ]
        self.largest: dict[str, float] = {}
        for base in bases:
            for name, (_quantity, value) in problem.solve(base).answers.items():
                self.largest[name] = max(self.largest.get(name, 0), abs(value) * (1.5 if len(bases) > 1 else 4))
        self.taken: set[str] = set()

    def _numbers(self, base: Values) -> dict[str, tuple[Quantity, float]]:
        flat = inputs.flatten(self.problem.inputs, base)
        return {path: (s.quantity, value) for path, s, value in flat if s.quantity and value != s.default}

    @cached_property
    def _box(self) -> dict[str, list[float]]:
        """With few inputs, random draws would soon repeat. Their whole typical ranges are then numbered through."""
        numbers = self.bases[0][1]
        if (
            self._is_ruled
            or any(others.keys() != numbers.keys() for _base, others in self.bases)
            or len(numbers) > _FEW_INPUTS
            or not all(quantity.typical for quantity, _value in numbers.values())
        ):
            return {}
        spans = {path: quantity.typical for path, (quantity, _value) in numbers.items()}
        steps = {path: 10.0 ** math.floor(math.log10((high - low) / 25)) for path, (low, high) in spans.items()}
        for path in [*steps, None]:
            box = {name: _grid(spans[name][0], spans[name][1], step) for name, step in steps.items()}
            if path is None or math.prod(map(len, box.values())) >= _ENOUGH:
                break
            steps[path] /= 2
        return box

    def _numbered(self, key: str) -> dict[str, float]:
        """Different numbers give different places in the box, because the stride shares no factor with its size."""
        size = math.prod(map(len, self._box.values()))
        stride = Random(f"{self.seed} {self.problem.name}").randrange(size // 4, size // 2)
        while math.gcd(stride, size) > 1:
            stride += 1
        start = Random(f"{self.seed} {re.sub('[0-9]', '', key)}").randrange(size)
        place, values = (start + stride * int("0" + re.sub("[^0-9]", "", key)[-30:])) % size, {}
        for path, grid in self._box.items():
            place, index = divmod(place, len(grid))
            values[path] = grid[index]
        return values

    def _candidates(self, key: str) -> Iterator[Solution | None]:
        random = Random(f"{self.seed} {self.problem.name} {key}")
        if self._box:
            yield self._solved(self.bases[0][0], self._numbered(key))
        for attempt in range(_ATTEMPTS):
            if not self.rules.balance or attempt % _TRIES_OF_A_BASE == 0:
                which = random.randrange(len(self.bases))
            base, numbers = self.bases[0 if self._box else which]
            changes = {path: random.choice(x) for path, x in (self._box or self.choices[which]).items()}
            for group in self._groups:
                factor = random.uniform(0.85, 1.15)
                changes |= {path: _scaled(numbers[path][1], factor) for path in group if numbers.get(path, (0, 0))[1]}
            changes |= self.rules.draw(random) if self.rules.draw else {}
            solution = self._solved(base, changes)
            yield (
                self._balanced(solution, random.uniform(*_AIMS))
                if solution is not None and self.rules.balance
                else solution
            )

    def _solved(self, base: Values, changes: dict[str, Any]) -> Solution | None:
        try:
            return self.problem.solve(base, changes)
        except InputError:
            return None

    def _balanced(self, first: Solution, aim: float) -> Solution | None:
        """Scales the loads by the secant method, taking the utilisation as a power of them."""
        numbers = inputs.numeric(self.problem.inputs, first.inputs)
        loads = {path: numbers[path][1] for path in self.rules.balance if path in numbers and numbers[path][1]}
        if not loads:
            return None
        quantity, size = numbers[next(iter(loads))]
        usual = [1, *(limit / size for limit in quantity.typical or (size / 4, size * 4))]
        solution: Solution | None = first
        factor, before = 1.0, None
        for scaling in range(_SCALINGS + 1):
            if solution is None or BAND[0] <= (use := governing(solution)) <= BAND[1]:
                return solution
            if scaling == _SCALINGS or not 0 < use < math.inf:
                break
            power = math.log(use / before[1]) / math.log(factor / before[0]) if before else 1
            step = (aim / use) ** (1 / power if abs(power) > 0.1 else 1)
            before, factor = (factor, use), min(max(factor * min(max(step, 0.6), 1.6), min(usual)), max(usual))
            if math.isclose(factor, before[0]):  # the first load has come to the end of its usual range
                break
            solution = self._solved(first.inputs, {path: _scaled(value, factor) for path, value in loads.items()})
        return None

    def _sensible(self, solution: Solution) -> bool:
        """Every result exists and is of the usual size, and no verdict hangs on rounding."""
        if any(entry.value in (None, math.inf) for entry in solution.results.values()):
            return False
        if any(1e-6 < abs(check.utilisation - 1) < 0.02 for check in solution.checks):
            return False
        if not self.rules.accept(solution):
            return False
        answers = solution.answers.items()
        return bool(self._box or self._is_ruled) or all(
            abs(v) <= (self.largest.get(name) or math.inf) for name, (_q, v) in answers
        )

    def variant(self, key: str) -> Values:
        """The inputs for that record-book number: solvable, sensible, and unlike any given out before."""
        for solution in self._candidates(identity(key)):
            if solution is not None and self._sensible(solution) and (mark := repr(solution.inputs)) not in self.taken:
                self.taken.add(mark)
                return solution.inputs
        raise InputError(_("No unused sensible variant is left for this student."))
