"""Generates a variant for each student from the seed, the problem and that student's number."""

import math
import re
from collections.abc import Iterator
from functools import cached_property
from random import Random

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
_ENOUGH_COMBINATIONS = 1_000_000  # one for every six-digit record-book number
BAND = (0.7, 1.3)  # the governing utilisation of a balanced variant lies between these
_AIMS = (0.75, 1.15)
_SCALINGS = 4
_TRIES_OF_A_BASE = 8  # a base is tried again, or those that are easiest to balance would crowd out the others


def _multiples(low: float, high: float, step: float) -> list[float]:
    return [float(f"{i * step:.10g}") for i in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _nearby(quantity: Quantity, value: float) -> list[float]:
    """Return round values within about a fifth of this one, or closer if the quantity's typical range is narrow."""
    if not value or not quantity.typical or quantity.whole:
        return [value]
    low, high = quantity.typical
    reach = min(0.2 * abs(value), 0.15 * (high - low))
    step = round_step(max(reach / 3, min((high - low) / 100, abs(value) / 2)))
    reach = max(reach, step)
    return _multiples(max(value - reach, min(low, value)), min(value + reach, max(high, value)), step) or [value]


def _scaled(value: float, factor: float) -> float:
    """Multiply the value by the factor, and round the product to a few per cent of itself."""
    step = round_step(abs(value * factor) / 25)
    return float(f"{round(value * factor / step) * step:.10g}")


def governing(solution: Solution) -> float:
    """Return the solution's result named "utilisation" or, if it has none, the greatest utilisation of its checks."""
    if "utilisation" in solution:
        return solution["utilisation"]
    return max((check.utilisation for check in solution.checks), default=0.0)


class Generator:
    """Makes new variants by varying the problem's own ones, so that a soil's values still belong together."""

    def __init__(self, problem: Problem, seed: int) -> None:
        self.problem, self.seed = problem, seed
        self.rules, bases = problem.variant_rules, stock.cases(problem)
        self.bases = [(base, {} if problem.lab else self._numeric_inputs(base)) for base in bases]
        self._listed = {name: list(values) for name, values in problem.variant_rules.choices.items()}
        for name, values in self._listed.items():
            for value in values or [None]:
                inputs.clean(problem.inputs, inputs.changed(problem.inputs, bases[0], {name: value}))
        self._groups = [group for group in (*self.rules.together, self.rules.balance) if group]
        self._has_rules = bool(self._listed or self._groups or self.rules.kept or self.rules.draw)
        self.choices = [
            {path: _nearby(*number) for path, number in numbers.items() if path not in self.rules.kept} | self._listed
            for _base, numbers in self.bases
        ]
        self.largest: dict[str, float] = {}
        for base in bases:
            for name, (_quantity, value) in problem.solve(base).answers.items():
                self.largest[name] = max(self.largest.get(name, 0), abs(value) * (1.5 if len(bases) > 1 else 4))
        self.taken: set[str] = set()

    def _numeric_inputs(self, base: Values) -> dict[str, tuple[Quantity, float]]:
        flat = inputs.flatten(self.problem.inputs, base)
        return {path: (s.quantity, value) for path, s, value in flat if s.quantity and value != s.default}

    @cached_property
    def _full_ranges(self) -> dict[str, list[float]]:
        """All the values that each input may take, if inputs are so few that draws would repeat; otherwise empty."""
        numbers = self.bases[0][1]
        if (
            self._has_rules
            or any(others.keys() != numbers.keys() for _base, others in self.bases)
            or len(numbers) > _FEW_INPUTS
            or not all(quantity.typical for quantity, _value in numbers.values())
        ):
            return {}
        spans = {path: quantity.typical for path, (quantity, _value) in numbers.items()}
        steps = {path: 10.0 ** math.floor(math.log10((high - low) / 25)) for path, (low, high) in spans.items()}
        for path in [*steps, None]:
            box = {name: _multiples(spans[name][0], spans[name][1], step) for name, step in steps.items()}
            if path is None or math.prod(map(len, box.values())) >= _ENOUGH_COMBINATIONS:
                break
            steps[path] /= 2
        return box

    def _combination_for(self, key: str) -> dict[str, float]:
        """Pick the values for a student's number. Each number gets its own, since `stride` and `size` are coprime."""
        size = math.prod(map(len, self._full_ranges.values()))
        stride = Random(f"{self.seed} {self.problem.name}").randrange(size // 4, size // 2)
        while math.gcd(stride, size) > 1:
            stride += 1
        start = Random(f"{self.seed} {re.sub('[0-9]', '', key)}").randrange(size)
        place, values = (start + stride * int("0" + re.sub("[^0-9]", "", key)[-30:])) % size, {}
        for path, grid in self._full_ranges.items():
            place, index = divmod(place, len(grid))
            values[path] = grid[index]
        return values

    def _candidates(self, key: str) -> Iterator[Solution]:
        random = Random(f"{self.seed} {self.problem.name} {key}")
        if self._full_ranges and (own := self._try_to_solve(self.bases[0][0], self._combination_for(key))) is not None:
            yield own
        for attempt in range(_ATTEMPTS):
            if not self.rules.balance or attempt % _TRIES_OF_A_BASE == 0:
                which = random.randrange(len(self.bases))
            base, numbers = self.bases[0 if self._full_ranges else which]
            changes = {path: random.choice(x) for path, x in (self._full_ranges or self.choices[which]).items()}
            for group in self._groups:
                factor = random.uniform(0.85, 1.15)
                changes |= {path: _scaled(numbers[path][1], factor) for path in group if numbers.get(path, (0, 0))[1]}
            changes |= self.rules.draw(random) if self.rules.draw else {}
            solution = self._try_to_solve(base, changes)
            if solution is not None and self.rules.balance:
                solution = self._balanced(solution, random.uniform(*_AIMS))
            if solution is not None:
                yield solution

    def _try_to_solve(self, base: Values, changes: Values) -> Solution | None:
        try:
            return self.problem.solve(base, changes)
        except InputError:
            return None

    def _balanced(self, first: Solution, aim: float) -> Solution | None:
        """Scale the loads until the utilisation is within BAND, or return None. This is a log-log secant method."""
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
            solution = self._try_to_solve(first.inputs, {path: _scaled(value, factor) for path, value in loads.items()})
        return None

    def _is_sensible(self, solution: Solution) -> bool:
        """Tell whether every result exists and is of the usual size, and no verdict depends on rounding."""
        if any(entry.value in (None, math.inf) for entry in solution.results.values()):
            return False
        if any(1e-6 < abs(check.utilisation - 1) < 0.02 for check in solution.checks):
            return False
        if not self.rules.accept(solution):
            return False
        if self._full_ranges or self._has_rules:
            return True
        return all(abs(v) <= (self.largest.get(name) or math.inf) for name, (_q, v) in solution.answers.items())

    def variant(self, key: str) -> Values:
        """Return inputs for that record-book number that are solvable, sensible, and unlike any given out before."""
        for solution in self._candidates(identity(key)):
            if self._is_sensible(solution) and (mark := repr(solution.inputs)) not in self.taken:
                self.taken.add(mark)
                return solution.inputs
        raise InputError(_("No unused sensible variant is left for this student."))
