"""From the readings of a shear box to φ and c, and to their design values."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sympy import Max, atan, sqrt

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import number, rows
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.problems.direct_shear import t_distribution
from soilmech.soil import strength, strength_line, symbols
from soilmech.soil.sources import GOST_20522
from soilmech.soil.strength_line import Delta, Fit, StrengthLine, n
from soilmech.soil.typed_readings import as_rows

FEWEST = 6  # pairs, for design values

sigma = strength.sigma.but(meaning=_("normal stress"), ge=0, le=1e5, typical=(50, 400), plausible=(5, 1e4))
tau = strength.tau.but(meaning=_("shear stress at failure"), ge=0, le=1e5, typical=(20, 300), plausible=(3, 1e4))
f = Quantity("tan_phi", "f", _("coefficient of internal friction, tan φ"), typical=(0.1, 0.9))
c = Quantity("c", "c", symbols.c.meaning, "kPa", typical=symbols.c.typical)  # a fit may make it negative
on_line = tau.but("tau_line", "τ_f", _("strength by the line"))
d = Quantity("d", "d", _("height of the line above the point"), "kPa", typical=(-10, 10))
sum_dd = Quantity("sum_dd", "Σd²", _("sum of the squares of {x}", x=d), "kPa^2", ge=0, typical=(10, 400))
S_tau = Quantity("S_tau", "S_τ", _("standard deviation of τ about the line"), "kPa", ge=0, typical=(1, 10))
S_c = S_tau.but("S_c", "S_c", _("standard error of c"))
S_f = Quantity("S_tan", "S_f", _("standard error of tan φ"), ge=0, typical=(0.005, 0.05))
t = Quantity("t", "t", _("Student's coefficient"), gt=0, typical=(1, 2.5))
alpha = Quantity("alpha", "α", _("one-sided confidence"), gt=0.5, le=0.999, typical=(0.8, 0.99))
alpha_I = alpha.but("alpha_I", "α_I", _("one-sided confidence for calculations of strength"))
alpha_II = alpha.but("alpha_II", "α_II", _("one-sided confidence for calculations of deformation"))

line = StrengthLine(sigma, tau, f, c)
sum_xx = line.sums[2].result
angle = Formula(symbols.phi, lambda: atan(f))
height = Formula(on_line, lambda: c + f * sigma)
miss = Formula(d, lambda: height.written - tau)
squares = Formula(sum_dd, lambda: Total(d.but(written="d_i") ** 2))
scatter = Formula(S_tau, lambda: sqrt(sum_dd / (n - 2)), source=GOST_20522)
scatter_from_origin = Formula(S_tau, lambda: sqrt(sum_dd / (n - 1)), source=GOST_20522)
error_of_c = Formula(S_c, lambda: S_tau * sqrt(sum_xx / Delta), source=GOST_20522)
error_of_f = Formula(S_f, lambda: S_tau * sqrt(n / Delta), source=GOST_20522)


class LimitState:
    """The design values for one group of limit states: I is strength, and II is deformation."""

    def __init__(self, index: str) -> None:
        self.t = own_t = t.but(f"t_{index}", f"t_{index}")
        own_f = f.but(f"tan_phi_{index}", f"f_{index}", _("design value of tan φ, group {index}", index=index))
        own_c = c.but(f"c_{index}", f"c_{index}", _("design cohesion, group {index}", index=index))
        own_phi = symbols.phi.but(f"phi_{index}", f"φ_{index}", _("design friction angle, group {index}", index=index))
        self.friction = Formula(own_f, lambda: Max(f - own_t * S_f, 0), source=GOST_20522)
        self.cohesion = Formula(own_c, lambda: Max(c - own_t * S_c, 0), source=GOST_20522)
        self.angle = angle.using(own_phi, tan_phi=own_f)

    def work_out(self, work: Solution, fit: Fit, errors: tuple[float, float], confidence: float) -> None:
        """Lower tan φ and c, each by t of its own standard errors."""
        freedom, (S_tan, S_c) = int(fit.sums["n"]) - 2, errors
        why = _(
            "Student's one-sided coefficient for {alpha} and n − 2 = {count} degrees of freedom",
            alpha=alpha.label(confidence),
            count=freedom,
        )
        factor = {self.t.name: work.fact(self.t, t_distribution.quantile(confidence, freedom), why)}
        lowered = work.step(self.friction, tan_phi=fit.slope, S_tan=S_tan, **factor)
        work.step(self.angle, **{self.friction.result.name: lowered})
        cohesion = work.step(self.cohesion, c=fit.intercept, S_c=S_c, **factor)
        for formula, before, after in ((self.angle, fit.slope, lowered), (self.cohesion, fit.intercept, cohesion)):
            if before > 0 and after == 0:
                work.note(_("The scatter is too great to count on {symbol}: it is taken as 0.", symbol=formula.result))


STRENGTH, DEFORMATION = LimitState("I"), LimitState("II")


@dataclass(frozen=True, kw_only=True)
class Reading:
    """One sample: the normal stress on it, and the shear stress at which it slid."""

    sigma: float = number(sigma)
    tau: float = number(tau)


@dataclass(frozen=True, kw_only=True)
class Series:
    """The tests of one soil, in any order."""

    readings: tuple[Reading, ...] = rows(_("shear tests of one soil"), Reading)
    no_cohesion: bool = strength_line.no_cohesion()
    alpha_I: float = number(alpha_I, 0.95)
    alpha_II: float = number(alpha_II, 0.85)

    @staticmethod
    def regrouped(raw: Mapping[str, Any]) -> Mapping[str, Any]:
        """The readings may be typed as text: "100 62; 200 101"."""
        return as_rows(raw, ("sigma", "tau"), 2, _("type two numbers for each test, σ and τ, as in 100 62; 200 101"))

    def __post_init__(self) -> None:
        last = f"readings.{len(self.readings)}"
        if strength_line.all_alike(self.sigmas):
            raise refuse(f"{last}.sigma", self.sigmas[-1], _("a line needs tests under at least two different σ"))
        if not any(self.sigmas):
            raise refuse(f"{last}.sigma", 0, _("a single test needs a normal stress above 0"))
        if not any(self.taus):
            raise refuse(f"{last}.tau", 0, _("at least one τ must be above 0"))

    @property
    def sigmas(self) -> list[float]:
        """Every test's normal stress."""
        return [reading.sigma for reading in self.readings]

    @property
    def taus(self) -> list[float]:
        """Every test's shear stress."""
        return [reading.tau for reading in self.readings]


def _standard_errors(given: Series, work: Solution, fit: Fit) -> tuple[float, float]:
    work.heading("scatter", _("The scatter about the line"))
    fitted, count = {"c": fit.intercept, "tan_phi": fit.slope}, fit.sums["n"]
    record, tests = work if work.in_full else work.scratch(), enumerate(given.readings, 1)
    misses = [record.step(miss, d.at(i), sigma=x.sigma, tau=x.tau, **fitted) for i, x in tests]
    misses = [x if abs(x) > 1e-9 else 0.0 for x in misses]  # points on the line leave only their last binary digits
    lines = [[x.sigma, x.tau, height(sigma=x.sigma, **fitted), y] for x, y in zip(given.readings, misses, strict=True)]
    work.table("misses", _("The line at each test, τ_f = c + f·σ, and d = τ_f − τ"), [sigma, tau, on_line, d], lines)
    total = work.step(squares, d=misses)
    S_tau = work.step(scatter_from_origin if fit.pinned else scatter, sum_dd=total, n=count)
    return (
        work.step(error_of_f, S_tau=S_tau, n=count, Delta=fit.sums["Delta"]),
        work.step(error_of_c, S_tau=S_tau, sum_xx=fit.sums["sum_xx"], Delta=fit.sums["Delta"]),
    )


def method(given: Series, work: Solution) -> None:
    """Fit Coulomb's line. With six tests or more, lower its tan φ and c to the design values."""
    work.heading("line", _("Coulomb's line through the readings"))
    fit = line.work_out(work, given.sigmas, given.taus, given.no_cohesion)
    strength_line.doubt_if_steep(work, work.step(angle, tan_phi=fit.slope))
    if len(given.readings) < FEWEST:
        work.note(_("Design values need at least six tests, so only the normative φ and c are found."))
        return
    errors = _standard_errors(given, work, fit)
    work.heading("deformation", _("Design values for calculations of deformation (group II)"))
    work.remark(_("All the pairs are treated as one set, as in GOST 20522-75. Later editions have other routes."))
    DEFORMATION.work_out(work, fit, errors, given.alpha_II)
    work.heading("strength", _("Design values for calculations of strength (group I)"))
    if given.alpha_I < given.alpha_II:
        work.note(
            _("α_I is below α_II, though strength needs the greater confidence.[[ Check that they are not swapped.]]")
        )
    STRENGTH.work_out(work, fit, errors, given.alpha_I)
