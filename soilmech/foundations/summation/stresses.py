"""α, σ_zp and σ_zg down the footing's axis: as they are, and as a student's own table has them."""

from collections.abc import Callable
from dataclasses import dataclass, field

from soilmech.core.formula import Formula
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Solution
from soilmech.foundations.summation.inputs import SUBLAYER
from soilmech.foundations.summation.neighbours import Neighbours
from soilmech.soil import stress, summation
from soilmech.soil.footing import Footing

ROWS = 8  # of the table that a worksheet offers, at depths of 0.4·b, 0.8·b and so on


def share_at(given: Footing, width: float, length: float | None, circular: bool) -> Callable[[float], float]:
    """α under a base of that size, as a function of ξ."""
    ratio = length and stress.side_ratio(l=max(length, width), b=width)
    read = stress.tabulated_alpha if given.coefficients == "table" else stress.exact_alpha
    return lambda xi: read(xi, ratio, circular)


@dataclass
class Stresses:
    """The stresses under a base of that width. `formula` gives σ_zp from α and the pressure, which is p or p_0."""

    given: Footing
    width: float
    formula: Formula
    pressure: dict[str, float]
    neighbours: Neighbours | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        self._share = share_at(self.given, self.width, self.given.l, self.given.circular)

    def alpha(self, depth: float) -> float:
        """The share of the pressure that reaches the depth."""
        return self._share(stress.relative_depth(z=depth, b=self.width))

    def sigma_zp(self, depth: float) -> float:
        """The stress from the footing."""
        return self.formula(alpha=self.alpha(depth), **self.pressure)

    def sigma_zp_a(self, depth: float) -> float:
        """The stress from the neighbours."""
        return summation.from_neighbours(from_one=self.neighbours.shares(depth)) if self.neighbours else 0.0

    def total(self, depth: float) -> float:
        """The stress from the footing and its neighbours."""
        if not self.neighbours:
            return self.sigma_zp(depth)
        return summation.with_neighbours(sigma_zp=self.sigma_zp(depth), sigma_zp_a=self.sigma_zp_a(depth))

    def sigma_zg(self, depth: float) -> float:
        """The stress from the soil's own weight."""
        return self.given.own_weight.at(depth)

    def against_own_weight(self, depth: float) -> float:
        """What is compared with k times the ground's own weight to find H_c."""
        return self.total(depth)


@dataclass
class StudentsStresses(Stresses):
    """The stresses for marking. Each is a step that a mistake can change, and follows the student's own table."""

    dug_out: float
    work: Solution

    def __post_init__(self) -> None:
        super().__post_init__()
        self._trial, self._depths = self.work.scratch(), [0.0]
        self._excess = self.dug_out - self.given.own_weight.at(0)
        self._ratios: dict[str, list[float]] = {}  # the student's value over ours, at each of those depths
        self._gaps: list[float] = []  # the student's σ_zp,a less ours, which may be zero
        if self.work.in_full:
            self._tabulate()

    def _tabulate(self) -> None:
        depths = [row * SUBLAYER * self.width for row in range(1, ROWS + 1)]
        ratios = {"sigma_zp": [1.0], "sigma_zg": [1.0]}
        gaps = [0.0]
        for row, depth in enumerate((x for x in depths if x <= self.given.own_weight.bottom), 1):
            added, own = self.sigma_zp(depth), self.sigma_zg(depth)
            with self.work.part(f"row{row}"):
                share = self.work.fact(stress.alpha, self.alpha(depth))
                ratios["sigma_zp"].append(self.work.step(self.formula, alpha=share, **self.pressure) / added)
                if self.neighbours:
                    shares = self.neighbours.shares(depth)
                    gaps.append(self.work.step(summation.from_neighbours, from_one=shares) - sum(shares))
                ratios["sigma_zg"].append(self.work.fact(summation.sigma_zg, own) / own)
            self._depths.append(depth)
        self._ratios, self._gaps = ratios, gaps if self.neighbours else []

    def _as_tabulated(self, name: str, depth: float, value: float) -> float:
        return value * interpolate(depth, self._depths, self._ratios[name]) if self._ratios else value

    def alpha(self, depth: float) -> float:
        """α from a ξ that a mistake can change."""
        return self._share(self._trial.step(stress.relative_depth, z=depth, b=self.width))

    def sigma_zp(self, depth: float) -> float:
        """σ_zp, bent to pass through the student's own values."""
        value = self._trial.step(self.formula, alpha=self.alpha(depth), **self.pressure)
        return self._as_tabulated("sigma_zp", depth, value)

    def sigma_zp_a(self, depth: float) -> float:
        """The neighbours' stress, bent likewise."""
        return super().sigma_zp_a(depth) + (interpolate(depth, self._depths, self._gaps) if self._gaps else 0.0)

    def sigma_zg(self, depth: float) -> float:
        """σ_zg from the student's own σ_zg0, bent likewise."""
        value = self._trial.fact(summation.sigma_zg, super().sigma_zg(depth) + self._excess)
        return self._as_tabulated("sigma_zg", depth, value)

    def against_own_weight(self, depth: float) -> float:
        """σ_zp scaled to meet the true k·σ_zg where the student's σ_zp meets their own."""
        return self.total(depth) * max(super().sigma_zg(depth), 1e-9) / max(self.sigma_zg(depth), 1e-9)
