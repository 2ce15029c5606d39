"""The mean square error of each result: m² = Σ(∂f/∂x)²·m_x², with cross terms for correlated inputs."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from soilmech.core import inputs
from soilmech.core.accuracy import derivatives, monte_carlo
from soilmech.core.accuracy.model import Model, as_solution
from soilmech.core.displayable import Shown
from soilmech.core.errors import InputError, choose, refuse
from soilmech.core.formula import Formula, Step
from soilmech.core.problem import Solution
from soilmech.core.quantity import Amount, Quantity
from soilmech.core.text import _

Correlations = Mapping[Any, float | str]  # by the names of the inputs: "E1,E2" or ("E1", "E2")
MOST_DRAWS = 1_000_000
rho = Quantity("correlation", "ρ", _("correlation"), ge=-1, le=1)
_DRAWS = Quantity("draws", "n", _("number of draws"), ge=10, le=MOST_DRAWS)
_SEED = Quantity("seed", "seed", _("seed of the random draws"), ge=0)


class Accuracy(Shown):
    """The mean square errors of a solution's results.

    `accuracy[name]` is a result's error in its stated unit. `of` is the result whose working is shown.
    """

    def __init__(
        self, solution: Solution, of: str | None, correlations: Correlations, draws: int | None, seed: int
    ) -> None:
        if not solution.errors:
            raise InputError(_('No input has an error. Give one as in E="20±3 MPa".'))
        self.model = model = Model(solution)
        self.sources, self.seed = model.sources, int(_SEED.read(seed))
        self.draws = None if draws is None else int(_DRAWS.read(draws))
        self.correlation = self._matrix(correlations)
        by_source = [derivatives.by_solving(model, i) for i in range(len(self.sources))]
        self.slopes = {
            name: np.array([slopes[name] for slopes in by_source])
            for name in model.outputs
            if all(name in slopes for slopes in by_source)
        }
        moving = [name for name, slopes in self.slopes.items() if slopes.any()] or list(self.slopes)
        usual = solution.problem.main if solution.problem.main in moving else moving[-1] if moving else ""
        self.of = choose("of", of, self.slopes) if of else usual

    @cached_property
    def closed_forms(self) -> dict[int, Step]:
        """sympy's derivatives of the shown result, by the input's position, where they are short enough to read."""
        slopes = enumerate(self.slopes.get(self.of, ()))
        found = {i: derivatives.in_closed_form(self.model, self.of, i, slope) for i, slope in slopes if slope}
        return {i: step for i, step in found.items() if step}

    def per_radian(self, position: int) -> float:
        """The factor that turns a derivative with angles in degrees into one with radians, as sympy writes it."""
        angles = [x.is_angle for x in (self.sources[position].quantity, self.model.outputs[self.of][0])]
        return math.degrees(1) ** (angles[0] - angles[1])

    def _positions(self, name: str) -> list[int]:
        solution, paths = self.model.solution, [source.path for source in self.sources]
        meant = [path for path, _spec in inputs.locate(solution.problem.inputs, solution.inputs, name) if path in paths]
        if not meant:
            raise refuse(
                "correlation", name, _("only inputs with an error can be correlated: {names}", names=", ".join(paths))
            )
        return [paths.index(path) for path in meant]

    def _matrix(self, correlations: Correlations) -> np.ndarray:
        matrix = np.eye(len(self.sources))
        for names, value in correlations.items():
            names = names.split(",") if isinstance(names, str) else names
            group = sorted({position for name in names for position in self._positions(name.strip())})
            if len(group) < 2:
                raise refuse("correlation", ",".join(names), _("name two inputs, as in E1,E2=0.8"))
            matrix[np.ix_(group, group)] = rho.read(value)
        np.fill_diagonal(matrix, 1)
        if np.linalg.eigvalsh(matrix).min() < -1e-9:
            raise refuse(
                "correlation", ", ".join(map(str, correlations.values())), _("these correlations contradict each other")
            )
        return matrix

    def parts(self, name: str) -> np.ndarray:
        """Each input's term ∂f/∂x·m_x in the error of a result, in base units."""
        return self.slopes[choose("result", name, self.slopes)] * [source.error for source in self.sources]

    def error(self, name: str) -> float:
        """A result's mean square error, in base units."""
        parts = self.parts(name)
        return math.sqrt(max(parts @ self.correlation @ parts, 0))

    def __getitem__(self, name: str) -> float:
        return self.error(name) / self.model.outputs[name][0].scale

    def shares(self, name: str = "") -> dict[str, float]:
        """Each input's share of the variance. A cross term is split between its two inputs, and may be negative.

        name: the result; by default the one whose working is shown

        >>> round(accuracy(solve("settlement", 1), E1="±15%", p="±5%").shares("s")["p"], 2)
        0.2
        """
        parts = self.parts(name or self.of)
        own = parts * (self.correlation @ parts)
        total = own.sum() if own.sum() > 1e-12 * (parts @ parts) else math.inf
        return {source.path: float(part / total) for source, part in zip(self.sources, own, strict=True)}

    def allowed_error(self, name: str, wanted: float | str) -> Amount:
        """Find how well an input must be known for the shown result to have the wanted error.

        name, wanted: the input, where "E" means every layer's, and the result's error in its stated unit

        >>> accuracy(solve("settlement", 1), E1="±15%", p="±5%").allowed_error("E1", wanted="1 mm")
        2058 kPa
        """
        result, group = self.model.outputs[self.of][0], self._positions(name)
        target, parts = result.but("wanted", gt=0).read(wanted) * result.scale, self.parts(self.of)
        own = np.zeros_like(parts)
        own[group] = parts[group]
        rest = parts - own
        a, b, c = own @ self.correlation @ own, own @ self.correlation @ rest, rest @ self.correlation @ rest
        if a == 0 or target**2 < c:
            reason = _(
                "the other inputs alone give {error}, whatever the error of {name}", error=result.of(c**0.5), name=name
            )
            raise refuse("wanted", wanted, reason)
        source = self.sources[group[0]]
        return source.quantity.of(float(source.error * (math.sqrt(b**2 + a * (target**2 - c)) - b) / a))

    @cached_property
    def monte_carlo(self) -> monte_carlo.Run:
        """The random draws that the linear estimate is compared with."""
        return monte_carlo.run(self.model, self.correlation, self.draws, self.seed)


def accuracy(
    source: Solution | Formula,
    /,
    of: str | None = None,
    correlations: Correlations | None = None,
    draws: int | None = None,
    seed: int = 1,
    **values: object,
) -> Accuracy:
    """Find the mean square errors of the results from those of the inputs. Index the answer by a result's name.

    source: a solution, or one formula
    of: the result whose working is shown; by default the main one
    correlations: a coefficient for each group of inputs, as in {"E1,E2": 0.8}
    draws, seed: the size and the seed of the Monte Carlo run that checks the linear estimate
    values: inputs with their errors, as "20±3 MPa", or as "±15%" of the value that the solution has

    >>> round(accuracy(solve("settlement", 1), E1="±15%", p="±5%")["s"], 2)
    1.32
    """
    solution = (
        as_solution(source, values) if isinstance(source, Formula) else source.vary(**values) if values else source
    )
    return Accuracy(solution, of, correlations or {}, draws, seed)
