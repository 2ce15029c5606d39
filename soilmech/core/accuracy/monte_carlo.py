"""Finds the errors of the results by drawing the inputs at random, with no linearisation."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from soilmech.core.accuracy.model import Model, Source, items
from soilmech.core.compiling import Numbers
from soilmech.core.errors import InputError
from soilmech.core.text import Text

MANY = 100_000
_MOST_CALLS = 300
_SPOT_CHECKS = 60
_MOST_UNSTEADY = 0.1
PERCENTS = (5, 50, 95)
_NORMAL_RANGE = 3.29  # standard deviations between the 5th and the 95th percentile of a normal law


class Percentiles(NamedTuple):
    """Nine draws in ten lie between `low` and `high`."""

    low: float
    median: float
    high: float


@dataclass
class Run:
    """The results of all the draws.

    `results` hold NaN for the draws with no value; `impossible` counts those that the method refused.
    """

    draws: int
    seed: int
    results: dict[str, np.ndarray]
    impossible: int
    reason: Text | None

    def values(self, name: str) -> np.ndarray:
        """One result's values in the draws that gave one."""
        return self.results[name][np.isfinite(self.results[name])]

    def summary(self, name: str) -> tuple[float | None, float | None]:
        """The mean and the standard deviation, or None for both if another seed would give quite different ones."""
        values = self.values(name)
        return (float(values.mean()), float(values.std(ddof=1))) if _has_steady_spread(values) else (None, None)

    def spread(self, name: str) -> float | None:
        """The standard deviation, or where that is unsteady, that of a normal law with the same 90 % range."""
        deviation, found = self.summary(name)[1], self.percentiles(name)
        return (found.high - found.low) / _NORMAL_RANGE if deviation is None and found else deviation

    def percentiles(self, name: str) -> Percentiles | None:
        """A result's 5th, 50th and 95th percentiles, or None if fewer than two draws have a value."""
        values = self.values(name)
        return Percentiles(*np.percentile(values, PERCENTS).tolist()) if len(values) > 1 else None


def _has_steady_spread(values: np.ndarray) -> bool:
    """Whether the standard deviation's own relative error, which a long tail or too few draws raise, is small."""
    if len(values) < 2:
        return False
    deviations = np.abs(values - values.mean())
    if deviations.max() <= 1e-12 * abs(values.mean()):
        return True
    squares = (deviations / deviations.max()) ** 2
    return bool(squares.std() / squares.mean() / (2 * math.sqrt(len(values))) <= _MOST_UNSTEADY)


def _draw(source: Source, normal: np.ndarray) -> np.ndarray:
    """Turn standard normal draws into an input's values: lognormal if it cannot be negative, and otherwise normal."""
    if source.quantity.low < 0 or source.value <= 0:
        return source.value + source.error * normal
    spread = math.sqrt(math.log1p((source.error / source.value) ** 2))
    return source.value * np.exp(spread * normal - spread**2 / 2)


def _replay(model: Model, drawn: list[np.ndarray]) -> tuple[dict[int, Numbers], np.ndarray]:
    """Repeat the traced calls on all draws at once. Also return which draws stay inside every formula's ranges."""
    arrays: dict[int, Numbers] = {id(source.value): values for source, values in zip(model.sources, drawn, strict=True)}
    fine = np.ones(len(drawn[0]), bool)
    for source, values in zip(model.sources, drawn, strict=True):
        fine &= (source.quantity.low <= values) & (values <= source.quantity.high)
    for key, (formula, given, _value) in model.calls.items():
        arguments = {}
        for name, value in given.items():
            symbol = formula.symbols[name]
            terms: list[Numbers] = [arrays.get(id(item), item) for item in items(value)]
            for term in terms:
                fine &= (symbol.low <= term) & (term <= symbol.high)
            arguments[name] = np.stack(np.broadcast_arrays(*terms), axis=-1) if name in formula.summed else terms[0]
        if formula.below:
            fine &= arguments[formula.below[0].name] < arguments[formula.below[1].name]
        arrays[key] = np.broadcast_to(formula.unchecked(**arguments), fine.shape)
        fine &= np.isfinite(arrays[key])
    return arrays, fine


def _solve(model: Model, drawn: list[np.ndarray], index: int) -> dict[str, float] | InputError:
    try:
        return model.solve({i: values[index] for i, values in enumerate(drawn)})
    except InputError as error:
        return error


def _at_once(model: Model, drawn: list[np.ndarray], seed: int) -> Run | None:
    """Calculate all the draws as arrays, or return None if that is wrong because the method branches or finds a root.

    To tell, the draws in which any value is at its extreme are also solved one by one, and compared.
    """
    if len(model.calls) > _MOST_CALLS or any(call.formula.written is None for call in model.calls.values()):
        return None
    arrays, fine = _replay(model, drawn)
    results = {name: np.where(fine, arrays.get(id(v), v), np.nan) for name, (_q, v) in model.outputs.items()}
    good, bad = np.flatnonzero(fine), np.flatnonzero(~fine)
    extremes = [good[pick(array[fine])] for array in arrays.values() for pick in (np.argmin, np.argmax) if len(good)]
    for index in list(dict.fromkeys([*good[:5], *extremes]))[:_SPOT_CHECKS]:
        solved = _solve(model, drawn, index)
        if isinstance(solved, InputError) or not all(
            math.isclose(solved.get(name, math.nan), values[index], rel_tol=1e-6) for name, values in results.items()
        ):
            return None
    refusals = [_solve(model, drawn, index) for index in bad[:10]]
    reasons = [refusal.text for refusal in refusals if isinstance(refusal, InputError)]
    if len(reasons) < len(refusals):
        return None
    return Run(len(fine), seed, results, len(bad), reasons[0] if reasons else None)


def run(model: Model, correlation: np.ndarray, draws: int | None, seed: int) -> Run:
    """Draw the inputs with that correlation, and solve the model for each draw."""
    strengths, directions = np.linalg.eigh(correlation)
    mixing = (directions * np.sqrt(strengths.clip(0))) @ directions.T
    normal = np.random.default_rng(seed).standard_normal((draws or MANY, len(model.sources))) @ mixing
    drawn = [_draw(source, column) for source, column in zip(model.sources, normal.T, strict=True)]
    if quick := _at_once(model, drawn, seed):
        return quick
    solved = [_solve(model, drawn, index) for index in range(draws or model.solution.problem.draws)]
    reasons = [outcome.text for outcome in solved if isinstance(outcome, InputError)]
    found = [outcome if isinstance(outcome, dict) else {} for outcome in solved]
    results = {name: np.array([outcome.get(name, np.nan) for outcome in found]) for name in model.outputs}
    return Run(len(solved), seed, results, len(reasons), reasons[0] if reasons else None)
