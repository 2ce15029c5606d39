"""The index tests as they are written down at the bench: tins, the ring, the cone, the thread and the cup."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, geometric_mean, linear_regression

from sympy.codegen.cfunctions import log10

from soilmech.core.errors import InputError, refuse
from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.problems.soil_classification.uscs import LL
from soilmech.soil import weighing
from soilmech.soil.classes import wL, wP
from soilmech.soil.phases import rho, w
from soilmech.soil.sources import ASTM_D4318, GOST_5180
from soilmech.soil.weighing import Tin

STANDARD_BLOWS, USUAL_BLOWS = 25, (15, 35)
_PENCIL = 0.003  # a water content that is read off the flow line may be out by this much
# GOST 5180's greatest difference between parallel trials, for a mean up to each bound. A limit's wider one starts at
# its bound.
_SPREADS = {
    "w": ((0.05, 0.002), (0.1, 0.006), (0.5, 0.02), (1, 0.04), (math.inf, 0.05)),
    "wL": ((0.8 - 1e-6, 0.02), (math.inf, 0.04)),
    "wP": ((0.4 - 1e-6, 0.02), (math.inf, 0.04)),
}
RING_SPREADS = {True: 0.03, False: 0.04}  # t/m³, by whether the soil is clayey

ring = weighing.mass.but("ring", "m_0", _("mass of the empty ring"), typical=(40, 60))
full = weighing.mass.but("full", "m_1", _("mass of the ring with soil"), typical=(130, 170))
V = Quantity("V", "V", _("volume of the ring"), "cm^3", gt=0, typical=(50, 60), plausible=(10, 2000))
blows = Quantity("blows", "N", _("number of blows"), ge=1, le=500, whole=True, typical=(15, 35))
w_cup = w.but("w_cup", typical=(30, 60))
w_mean = w_cup.but("w_mean", "w_m", _("mean water content of the trials"))
N_mean = blows.but("N_mean", "N_m", _("geometric mean of the numbers of blows"), whole=False)
flow_index = Quantity("I_F", "I_F", _("fall of w for ten times the blows"), "%", typical=(5, 20))
count = Quantity("count", "n", _("number of trials"), ge=1, typical=(2, 3))

ring_density = Formula(rho, lambda: (full - ring) / V, as_stated=True, source=GOST_5180)
on_flow_line = Formula(LL, lambda: w_mean - flow_index * log10(STANDARD_BLOWS / N_mean), as_stated=True)
by_one_trial = Formula(LL, lambda: w_mean * (N_mean / STANDARD_BLOWS) ** 0.121, as_stated=True, source=ASTM_D4318)


def _mean_of(result: Quantity) -> Formula:
    trial = result.but("trial", f"{result.written}{',' if '_' in str(result.written) else '_'}i")
    return Formula(result, lambda: Total(trial) / count, _("Mean of the trials"), as_stated=True)


MEANS = {quantity.name: _mean_of(quantity) for quantity in (w, rho, wL, wP)}


@dataclass(frozen=True, kw_only=True)
class Ring:
    """A cutting ring, weighed empty and full."""

    ring: float = number(ring)
    full: float = number(full)
    V: float = number(V)

    def check(self, path: str) -> None:
        """Refuse weighings that no soil gives. `path` names the row."""
        if not 0 < self.density <= rho.high / 2:
            allowed = _(
                "with {ring} and {V} it gives {rho}, which no soil has. Check all three",
                ring=ring.label(self.ring),
                V=V.label(self.V),
                rho=rho.label(self.density),
            )
            raise refuse(f"{path}.full", self.full / full.scale, allowed)

    @property
    def density(self) -> float:
        """The density, with no working."""
        return ring_density(full=self.full, ring=self.ring, V=self.V)


@dataclass(frozen=True, kw_only=True)
class _Count:
    blows: float = number(blows)


@dataclass(frozen=True, kw_only=True)
class CupTrial(Tin, _Count):
    """The blows that closed the groove, with the water content of that paste."""


def _averaged(work: Solution, result: Quantity, values: list[float], allowed: float, path: str) -> float:
    """Record the mean of parallel trials, and say whether they agree."""
    if len(values) == 1:
        work.note(_("{symbol} rests on one trial. GOST 5180 asks for at least two.", symbol=result))
        return work.fact(result, values[0], _("The one trial"))
    mean, spread = work.step(MEANS[result.name], trial=values, count=len(values)), max(values) - min(values)
    fields = {"symbol": result, "spread": result.of(spread), "allowed": result.of(allowed)}
    if round(spread, 3) <= allowed:
        work.remark(_("The trials of {symbol} differ by {spread}, within the {allowed} that is allowed.", **fields))
    else:
        words = _(
            "The trials of {symbol} differ by {spread}, and GOST 5180 allows {allowed}. "
            "The test should be repeated.[[ Check the rows of {path}.]]",
            path=path,
            **fields,
        )
        work.note(words)
    return mean


def by_tins(work: Solution, result: Quantity, tins: Sequence[Tin], path: str, heading: Text) -> float:
    """Record a water content or a limit from its parallel tins."""
    work.heading(path, heading)
    values = [tin.work_out(work, result, row, path) for row, tin in enumerate(tins, 1)]
    allowed = next(spread for bound, spread in _SPREADS[result.name] if round(fmean(values), 9) <= bound)
    return _averaged(work, result, values, allowed, path)


def by_rings(work: Solution, rings: Sequence[Ring], is_clayey: bool) -> float:
    """Record the density from its parallel rings."""
    work.heading("rings", _("Density, by the cutting ring"))
    values = [
        work.step(ring_density, rho.at(row), _("Ring {number}: the density", number=row), **vars(trial))
        for row, trial in enumerate(rings, 1)
    ]
    return _averaged(work, rho, values, RING_SPREADS[is_clayey], "rings")


def cup_limit(counts: list[float], waters: list[float]) -> tuple[Formula, dict[str, float]]:
    """Return the formula for the liquid limit, and its numbers. Trials that show no flow are refused."""
    centre = {"w_mean": fmean(waters), "N_mean": geometric_mean(counts)}
    if len(set(counts)) == 1:
        return by_one_trial, centre
    line = centre | {"I_F": -linear_regression(list(map(math.log10, counts)), waters).slope}
    if line["I_F"] <= 0 or on_flow_line(**line) <= 0:
        raise InputError(_("In the cup a wetter paste needs fewer blows, and these trials do not show that."), "cup")
    return on_flow_line, line


def by_cup(work: Solution, trials: Sequence[CupTrial]) -> float:
    """Record the liquid limit at 25 blows."""
    work.heading("cup", _("Liquid limit, by the cup"))
    counts = [trial.blows for trial in trials]
    waters = [trial.work_out(work, w_cup, row, "cup") for row, trial in enumerate(trials, 1)]
    for row in (row for row, count in enumerate(counts, 1) if not USUAL_BLOWS[0] <= count <= USUAL_BLOWS[1]):
        work.note(_("Trial {number} of the cup is outside the usual 15 to 35 blows.", number=row))
    formula, numbers = cup_limit(counts, waters)
    if formula is by_one_trial:
        work.remark(_("With one number of blows there is no line to draw, so the one-point formula is used."))
        return work.step(by_one_trial, **numbers)
    work.fact(w_mean, numbers["w_mean"])
    work.fact(N_mean, numbers["N_mean"])
    work.fact(flow_index, numbers["I_F"], _("A line of w against log N is fitted through that point. Its fall is"))
    if not min(counts) <= STANDARD_BLOWS <= max(counts):
        work.note(_("All the trials lie on one side of 25 blows, so LL is extrapolated."))
    # A ruler may be laid through any of the points.
    through = [on_flow_line(**numbers | {"w_mean": y, "N_mean": x}) for x, y in zip(counts, waters, strict=True)]
    limit = on_flow_line(**numbers)
    with work.read_off(limit - _PENCIL, limit + _PENCIL, *((limit + other) / 2 for other in through)):
        return work.step(on_flow_line, **numbers)
