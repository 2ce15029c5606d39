"""A continuous beam on rigid or elastic supports, with overhangs. Loads act down, and sagging moments are positive."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike


def _bracket(distance: np.ndarray, power: int) -> np.ndarray:
    """Macaulay's bracket over its factorial: each higher power is the integral of the one before."""
    if power == 0:
        return np.heaviside(distance, 0)
    return np.maximum(distance, 0) ** power / math.factorial(power)


@dataclass(frozen=True)
class Beam:
    """A continuous beam.

    x runs from the left end. With no `spring` the supports do not settle; with no `twist` they turn freely.
    """

    supports: tuple[float, ...]
    length: float
    EI: float = 1.0
    spring: float | None = None
    twist: float | None = None

    def _of_supports(self, x: ArrayLike, power: int) -> np.ndarray:
        """Shear (power 0), moment (1) and its integrals at x, from a unit of each reaction and each support moment."""
        distance = np.asarray(x, float)[:, None] - self.supports
        return np.hstack([_bracket(distance, power), _bracket(distance, power - 1) if power else 0 * distance])

    @cached_property
    def _equations(self) -> np.ndarray:
        """The equations for the reactions, the support moments, and EI times the left end's deflection and slope."""
        count, at, end = len(self.supports), np.array(self.supports), [self.length + 1]
        ones, zeros, same = np.ones((count, 1)), np.zeros((count, 1)), np.eye(count)
        settling = np.hstack([-self._of_supports(at, 3), ones, at[:, None]])
        settling[:, :count] -= same * (self.EI / self.spring if self.spring else 0)
        turning = np.hstack([-self._of_supports(at, 2), zeros, ones]) * (self.twist or 0) / self.EI
        turning[:, count : 2 * count] += same
        free_end = np.hstack([np.vstack([self._of_supports(end, 0), self._of_supports(end, 1)]), np.zeros((2, 2))])
        return np.vstack([settling, turning, free_end])

    def response(
        self, sections: ArrayLike, positions: ArrayLike, spread: bool = False
    ) -> tuple[np.ndarray, np.ndarray]:
        """M and Q, with a row for each section and a column for each position of a unit load.

        The load is a force or, if `spread`, a uniform load from that position to the right end.
        """
        positions = np.asarray(positions, float)

        def of_load(x: ArrayLike, power: int) -> np.ndarray:
            x = np.asarray(x, float)[:, None]
            if spread:
                return _bracket(x - positions, power + 1) - _bracket(x - self.length, power + 1)
            return _bracket(x - positions, power)

        at, end = self.supports, [self.length + 1]
        known = [-of_load(at, 3), -of_load(at, 2) * (self.twist or 0) / self.EI, of_load(end, 0), of_load(end, 1)]
        supports = np.linalg.solve(self._equations, np.vstack(known))[:-2]
        moment, shear = (self._of_supports(sections, power) @ supports - of_load(sections, power) for power in (1, 0))
        return moment, shear

    def between(self, sections: ArrayLike, starts: ArrayLike, ends: ArrayLike) -> np.ndarray:
        """M and Q stacked, for a unit uniform load from each start to its end."""
        return np.subtract(self.response(sections, starts, spread=True), self.response(sections, ends, spread=True))

    def patches(self, sections: ArrayLike, centres: ArrayLike, width: float) -> np.ndarray:
        """M and Q stacked, for a unit uniform load of that width about each centre. What overhangs the ends is lost."""
        edges = (np.clip(np.asarray(centres, float) + side * width / 2, 0, self.length) for side in (-1, 1))
        return self.between(sections, *edges)
