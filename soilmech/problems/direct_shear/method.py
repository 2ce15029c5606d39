"""From the readings of a shear box to φ and c, and to their design values."""

from collections.abc import Iterator
from dataclasses import replace

from sympy import Max, atan, sqrt

from soilmech import moved
from soilmech.core.formula import Formula, Total
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.problems.direct_shear import t_distribution
from soilmech.problems.direct_shear.readings import Series, alpha, displacement, sigma, tau, tau_r
from soilmech.soil import shear_curves, strength_line, symbols
from soilmech.soil.sources import GOST_20522
from soilmech.soil.strength_line import Delta, Fit, StrengthLine, n

FEWEST = 6  # pairs, for design values

f = Quantity("tan_phi", "f", _("coefficient of internal friction, tan φ"), typical=(0.1, 0.9))
c = Quantity("c", "c", symbols.c.meaning, "kPa", typical=symbols.c.typical)  # a fit may make it negative
on_line = tau.but("tau_line", "τ_f", _("strength by the line"))
d = Quantity("d", "d", _("height of the line above the point"), "kPa", typical=(-10, 10))
sum_dd = Quantity("sum_dd", "Σd²", _("sum of the squares of {x}", x=d), "kPa^2", ge=0, typical=(10, 400))
S_tau = Quantity("S_tau", "S_τ", _("standard deviation of τ about the line"), "kPa", ge=0, typical=(1, 10))
S_c = S_tau.but("S_c", "S_c", _("standard error of c"))
S_f = Quantity("S_tan", "S_f", _("standard error of tan φ"), ge=0, typical=(0.005, 0.05))
t = Quantity("t", "t", _("Student's coefficient"), gt=0, typical=(1, 2.5))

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


def _failures(given: Series, work: Solution) -> tuple[list[float], list[float]]:
    """Record each test's stresses at failure, unless they are given as such, and return them."""
    if given.has_curves or any(None in (x.sigma, x.tau) for x in given.readings):
        work.heading("failures", _("The stresses at failure"))
    points = []
    for number, test in enumerate(given.tests, 1):
        reading, names = given.filled[test.rows[test.peak]], (sigma.at(number), tau.at(number))
        if given.has_curves:
            fields = {
                "number": number,
                "row": test.rows[test.peak] + 1,
                "at": displacement.label(test.displacements[test.peak]),
            }
            work.remark(_("Test {number} fails at its greatest shear stress: row {row}, at {at}.", **fields))
            shear_curves.doubt_spikes(work, test.rows, test.taus)
            if test.peak == len(test.rows) - 1 and test.taus[-1] > (1 + shear_curves.SOFTENING) * test.taus[-2]:
                work.note(_("Test {number} is still gaining strength at its last reading.", number=number))
        normal, shear = given.stresses(work, reading, names)
        points.append((normal, work.fact(names[1], shear) if given.has_curves and reading.tau is not None else shear))
        if doubt := tau.doubt(shear, f"readings.{test.rows[test.peak] + 1}.tau"):
            work.note(doubt)
    return [point[0] for point in points], [point[1] for point in points]


def _residual_points(given: Series, work: Solution, sigmas: list[float]) -> Iterator[tuple[float, float]]:
    for number, (test, at_peak) in enumerate(zip(given.tests, sigmas, strict=True), 1):
        last, own = given.filled[test.rows[-1]], tau_r.at(number)
        if not given.has_curves:
            yield from [] if last.tau_r is None else [(at_peak, last.tau_r)]
            continue
        if last.sigma is None and given.correction == "none":
            last = replace(last, sigma=at_peak)  # it is worked out already
        normal, shear = given.stresses(work, last, (sigma.but(f"sigma_r{number}", f"σ_r,{number}"), own))
        yield normal, shear if last.tau is None else work.fact(own, shear)
        if test.taus[-1] < (1 - 2 * shear_curves.SOFTENING) * test.taus[-2]:
            work.note(_("Test {number} is still losing strength at its end, so its residual is lower.", number=number))


def _residual(given: Series, work: Solution, sigmas: list[float]) -> None:
    """Fit a second line, through the ends of the curves or the residual strengths that are given."""
    if given.has_curves and not any(shear_curves.has_peak(test.taus) for test in given.tests):
        return work.remark(_("No curve falls after its peak, so there is no separate residual line."))
    if not given.has_curves and all(reading.tau_r is None for reading in given.readings):
        return None
    work.heading("residual", _("The residual strength, at the end of each test"))
    xs, ys = work.details = tuple(map(list, zip(*_residual_points(given, work, sigmas), strict=True)))
    if not any(xs) or strength_line.all_alike(xs) or (len(xs) > 1 and line.falling(xs, ys)):
        return work.note(_("The residual strengths give no line."))
    with work.part("residual", _("residual")):
        work.step(angle, tan_phi=line.work_out(work, xs, ys, given.no_cohesion).slope)


def _standard_errors(work: Solution, fit: Fit, points: list[tuple[float, float]]) -> tuple[float, float]:
    work.heading("scatter", _("The scatter about the line"))
    fitted, count = {"c": fit.intercept, "tan_phi": fit.slope}, fit.sums["n"]
    record = work if work.in_full else work.scratch()
    misses = [record.step(miss, d.at(i), sigma=x, tau=y, **fitted) for i, (x, y) in enumerate(points, 1)]
    misses = [x if abs(x) > 1e-9 else 0.0 for x in misses]  # points on the line leave only their last binary digits
    lines = [[x, y, height(sigma=x, **fitted), gap] for (x, y), gap in zip(points, misses, strict=True)]
    work.table("misses", _("The line at each test, τ_f = c + f·σ, and d = τ_f − τ"), [sigma, tau, on_line, d], lines)
    total = work.step(squares, d=misses)
    S_tau = work.step(scatter_from_origin if fit.pinned else scatter, sum_dd=total, n=count)
    return (
        work.step(error_of_f, S_tau=S_tau, n=count, Delta=fit.sums["Delta"]),
        work.step(error_of_c, S_tau=S_tau, sum_xx=fit.sums["sum_xx"], Delta=fit.sums["Delta"]),
    )


def _design_values(given: Series, work: Solution, fit: Fit, points: list[tuple[float, float]]) -> None:
    errors = _standard_errors(work, fit, points)
    work.heading("deformation", _("Design values for calculations of deformation (group II)"))
    work.remark(_("All the pairs are treated as one set, as in GOST 20522-75. Later editions have other routes."))
    DEFORMATION.work_out(work, fit, errors, given.alpha_II)
    work.heading("strength", _("Design values for calculations of strength (group I)"))
    if given.alpha_I < given.alpha_II:
        work.note(
            _("α_I is below α_II, though strength needs the greater confidence.[[ Check that they are not swapped.]]")
        )
    STRENGTH.work_out(work, fit, errors, given.alpha_I)


def method(given: Series, work: Solution) -> None:
    """Fit Coulomb's line. With six tests or more, lower its tan φ and c to the design values."""
    sigmas, taus = _failures(given, work)
    work.heading("line", _("Coulomb's line through the readings"))
    fit = line.work_out(work, sigmas, taus, given.no_cohesion)
    strength_line.doubt_if_steep(work, work.step(angle, tan_phi=fit.slope))
    if len(taus) >= FEWEST:
        _design_values(given, work, fit, list(zip(sigmas, taus, strict=True)))
    elif "phi_I" in work.problem.results:
        work.note(_("Design values need at least six tests, so only the normative φ and c are found."))
    _residual(given, work, sigmas)


moved.keep_names(__name__)
