"""A sieve analysis, and what is read from its curve. Sizes are in metres and shares are fractions."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from sympy import log

from soilmech import moved
from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.problems.soil_classification.sieve_sheet import Sieve
from soilmech.soil.classes import MM as MM
from soilmech.soil.classes import P, d
from soilmech.soil.smooth_curve import SmoothCurve

_PENCIL = 1.05  # a size that is read off the logarithmic axis may be out by this factor
MOST_LOST = 0.01  # by this much the fractions may miss their whole

d_1 = d.but("d_1", "d_1", _("size of the finer sieve"), gt=0, typical=(0.1, 0.18))
d_2 = d.but("d_2", "d_2", _("size of the coarser sieve"), gt=0, typical=(0.5, 1))
P_1 = P.but("P_1", "P_1", _("share that passes the finer sieve"), typical=(5, 20))
P_2 = P.but("P_2", "P_2", _("share that passes the coarser sieve"), typical=(50, 80))
d10 = d.but("d10", "d_10", _("size that 10 % of the mass is finer than"), gt=0, typical=(0.05, 0.15))
d30 = d10.but("d30", "d_30", _("size that 30 % of the mass is finer than"), typical=(0.15, 0.3))
d60 = d10.but("d60", "d_60", _("size that 60 % of the mass is finer than"), typical=(0.3, 1))
Cu = Quantity("Cu", "C_u", _("coefficient of uniformity"), gt=0, typical=(1.5, 12))
Cc = Cu.but("Cc", "C_c", _("coefficient of curvature"), typical=(0.5, 3))

# Between two sieves the curve is a straight line on a logarithmic axis.
size_between = Formula(d, lambda: d_1 * (d_2 / d_1) ** ((P - P_1) / (P_2 - P_1)), as_stated=True)
share_between = Formula(P, lambda: P_1 + (P_2 - P_1) * log(d / d_1) / log(d_2 / d_1), as_stated=True)
uniformity = Formula(Cu, lambda: d60 / d10, as_stated=True)
curvature = Formula(Cc, lambda: d30**2 / (d10 * d60), as_stated=True)

MARKED_SIZES = {d10: 0.1, d30: 0.3, d60: 0.6}


class Point(NamedTuple):
    """A sieve, and the share that passes it."""

    size: float
    finer: float


class Bounds(NamedTuple):
    """The least and the most that a share can be. They differ only beyond the sheet's sieves."""

    least: float
    most: float

    @property
    def rest(self) -> "Bounds":
        """The bounds on the share of all the other grains."""
        return Bounds(1 - self.most, 1 - self.least)


class Curve:
    """The grading curve. Its `points` run from the finest sieve up."""

    def __init__(self, sheet: Sequence[Sieve]) -> None:
        rows = sorted(sheet, key=lambda row: -row.d)
        for size in (one.d for one, other in pairwise(rows) if math.isclose(one.d, other.d)):
            raise refuse("grading.d", size / MM, _("each sieve may stand only once"))
        if not rows[0].d:
            raise refuse("grading.d", 0, _("give at least one sieve besides the pan"))
        on_sieves = [row.retained for row in rows if row.retained is not None]
        finer = [row.passing for row in rows if row.passing is not None]
        if sorted((len(on_sieves), len(finer))) != [0, len(rows)]:
            raise InputError(
                _("In grading, give one of retained, passing and mass, and the same one in every row."), "grading"
            )
        self.total = sum(on_sieves) if on_sieves else 1.0
        if round(abs(self.total - 1), 6) > MOST_LOST:
            reason = _(
                "the shares must add up to 100 %, give or take 1 %. What passed the finest sieve is a row with d = 0"
            )
            raise refuse("Σ grading.retained", round(100 * self.total, 6), reason)
        finer = finer or [max(round(1 - coarser, 12), 0.0) for coarser in accumulate(on_sieves)]
        self.points = [Point(row.d, share) for row, share in zip(rows, finer, strict=True) if row.d][::-1]
        for fine, coarse in pairwise(self.points):
            if fine.finer > coarse.finer:
                reason = _(
                    "no more can pass the sieve of {fine} than the {share} that passed {coarse}",
                    fine=d.of(fine.size),
                    share=P.of(coarse.finer),
                    coarse=d.of(coarse.size),
                )
                raise refuse("grading.passing", 100 * fine.finer, reason)

    @property
    def fractions(self) -> list[tuple[float, float]]:
        """Each sieve from the top down with what stays on it, and last the pan."""
        down = [Point(math.inf, 1.0), *self.points[::-1], Point(0.0, 0.0)]
        return [(sieve.size, round(above.finer - sieve.finer, 12)) for above, sieve in pairwise(down)]

    def finer(self, size: float, work: Solution | None = None) -> Bounds:
        """The share that is finer than a size. Reading it between two sieves is a step of `work`."""
        for point in self.points:
            if math.isclose(point.size, size):
                return Bounds(point.finer, point.finer)
        for fine, coarse in pairwise(self.points):
            if fine.size < size < coarse.size:
                values = {"d": size, **_ends(fine, coarse)}
                read = P.tagged(f"{size * 1e6:.0f}")
                if work is None or fine.finer == coarse.finer or read.name in work:
                    share = share_between(**values)
                else:
                    title = _("share finer than {size}, between two sieves", size=d.of(size))
                    share = work.step(share_between, read, title, **values)
                return Bounds(share, share)
        finest, coarsest = self.points[0], self.points[-1]
        return Bounds(0.0, finest.finer) if size < finest.size else Bounds(coarsest.finer, 1.0)

    def size(self, quantity: Quantity, work: Solution, is_drawn: bool = False) -> float | None:
        """Record one of the MARKED_SIZES. None if it lies beyond the sieves. If the curve `is_drawn`, it has a band."""
        share = MARKED_SIZES[quantity]
        if is_drawn and (ends := self.around(share)):
            smooth = SmoothCurve([math.log(point.size) for point in self.points], [x.finer for x in self.points])
            on_smooth = find_root(lambda x: round(smooth(x) - share, 12), math.log(ends["d_1"]), math.log(ends["d_2"]))
            both = size_between(P=share, **ends), math.exp(on_smooth)
            # A curve that flattens out below the finest sieve, as an S does, sags further between the last two.
            is_last = ends["d_1"] == self.points[0].size
            sagged = size_between(
                P=ends["P_1"] + math.sqrt((share - ends["P_1"]) * (ends["P_2"] - ends["P_1"])), **ends
            )
            with work.read_off(min(both) / _PENCIL, max(both) * _PENCIL, *[sagged * _PENCIL] * is_last):
                return self.size(quantity, work)
        for point in self.points:
            if math.isclose(point.finer, share):
                return work.fact(quantity, point.size, _("Exactly {share} passes this sieve", share=P.of(share)))
        ends = self.around(share)
        return work.step(size_between, quantity, P=share, **ends) if ends else None

    def around(self, share: float) -> dict[str, float]:
        """The two sieves between which that share passes, as `size_between` takes them. Empty if there are none."""
        pairs = pairwise(self.points)
        return next((_ends(fine, coarse) for fine, coarse in pairs if fine.finer < share <= coarse.finer), {})


def _ends(fine: Point, coarse: Point) -> dict[str, float]:
    return {"d_1": fine.size, "P_1": fine.finer, "d_2": coarse.size, "P_2": coarse.finer}


moved.keep_names(__name__)
