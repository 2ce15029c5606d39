"""A line of strength through the points of several tests, by least squares. It neither falls nor starts below zero."""

import math
from typing import Any, NamedTuple

from soilmech.core.errors import InputError
from soilmech.core.formula import Formula, Total
from soilmech.core.inputs import flag
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.soil import symbols

LEVEL = 0.15  # a line that loses no more than this share of the mean strength is a level one with scatter
STEEPEST = 50  # degrees: hardly any soil has a greater φ
_CLOSE = 0.2  # of the greatest stress: points within so narrow a span fix a slope poorly
_NOISE = 1e-9

n = Quantity("n", "n", _("number of tests"), ge=1, typical=(3, 18))
Delta = Quantity("Delta", "Δ", _("denominator of the least-squares formulas"), "kPa^2", gt=0, typical=(6e4, 9e5))


def no_cohesion() -> Any:
    """The input that sends the line through the origin."""
    return flag(_("the soil is known to have no cohesion"), False)


def all_alike(stresses: list[float]) -> bool:
    """Whether several tests were all made under one stress, to within a thousandth."""
    return len(stresses) > 1 and max(stresses) - min(stresses) <= 1e-3 * max(stresses)


def doubt_if_steep(work: Solution, phi: float) -> None:
    """Note a friction angle that is more likely a slip in the readings."""
    if phi > STEEPEST:
        angle = symbols.phi.label(phi)
        work.note(_("{phi} is more than soils have.[[ Check the readings and the order of their columns.]]", phi=angle))


class Fit(NamedTuple):
    """A fitted line. It is `pinned` if it was made to pass through the origin."""

    slope: float
    intercept: float
    pinned: bool
    sums: dict[str, float]  # n, Delta and the four Σ, by their symbols' names


class StrengthLine:
    """y = intercept + slope·x, in the symbols of one kind of test."""

    def __init__(self, x: Quantity, y: Quantity, slope: Quantity, intercept: Quantity) -> None:
        self.x, self.y = x, y
        X, Y = x.written, y.written
        xi, yi = x.but("x", f"{X}_i"), y.but("y", f"{Y}_i")
        Sx = Quantity("sum_x", f"Σ{X}", _("sum of the values of {x}", x=x), "kPa", typical=(600, 1800))
        Sy = Quantity("sum_y", f"Σ{Y}", _("sum of the values of {x}", x=y), "kPa", typical=(300, 900))
        Sxx = Quantity("sum_xx", f"Σ{X}²", _("sum of the squares of {x}", x=x), "kPa^2", gt=0, typical=(1e5, 5e5))
        Sxy = Quantity(
            "sum_xy", f"Σ{X}{Y}", _("sum of the products of {x} and {y}", x=x, y=y), "kPa^2", typical=(5e4, 3e5)
        )
        self.sums = (
            Formula(Sx, lambda: Total(xi)),
            Formula(Sy, lambda: Total(yi)),
            Formula(Sxx, lambda: Total(xi**2)),
            Formula(Sxy, lambda: Total(xi * yi)),
        )
        whole_sum = Sx.but(written=f"(Σ{X})")  # or its square would read as the sum of the squares
        self.denominator = Formula(Delta, lambda: n * Sxx - whole_sum**2)
        self.slope = Formula(slope, lambda: (n * Sxy - Sx * Sy) / Delta)
        self.intercept = Formula(intercept, lambda: (Sy - slope * Sx) / n)
        self.slope_from_origin = Formula(slope, lambda: Sxy / Sxx, _("slope of the best line through the origin"))
        self.one_slope = Formula(slope, lambda: y / x)
        trial = slope.but(f"{slope.name}_trial", f"{slope.written}_trial", _("slope of the trial line"))
        start = intercept.but(f"{intercept.name}_trial", f"{intercept.written}_trial", _("intercept of the trial line"))
        self.trial_slope = self.slope.using(trial)
        self.trial_intercept = self.intercept.using(start, **{slope.name: trial})

    def free(self, xs: list[float], ys: list[float]) -> tuple[float, float]:
        """The slope and the intercept of the best line of all, with no working."""
        known: dict[str, Any] = {"n": len(xs), "x": xs, "y": ys}
        for formula in (*self.sums, self.denominator, self.slope, self.intercept):
            known[formula.result.name] = formula(**_inputs_of(formula, known))
        return known[self.slope.result.name], known[self.intercept.result.name]

    def falling(self, xs: list[float], ys: list[float]) -> Text | None:
        """Why the points give no line of strength, if they fall by more than scatter explains."""
        fall = -self.free(xs, ys)[0] * (max(xs) - min(xs))
        if fall <= LEVEL * math.fsum(ys) / len(ys):
            return None
        return _(
            "The line through the readings falls: {y} loses {fall} as {x} grows from {low} to {high}. "
            "A soil's strength must grow with the pressure, or stay level. Check the readings.",
            y=self.y,
            x=self.x,
            fall=self.y.of(fall),
            low=self.x.of(min(xs)),
            high=self.x.of(max(xs)),
        )

    def work_out(self, work: Solution, xs: list[float], ys: list[float], from_origin: bool = False) -> Fit:
        """Record the sums and the line. The points must not all have one x, unless there is only one."""
        slope, intercept = self.slope.result, self.intercept.result
        if len(xs) == 1:
            return self._through_one(work, xs[0], ys[0], from_origin)
        if reason := self.falling(xs, ys):
            raise InputError(reason, "readings")
        if max(xs) - min(xs) < _CLOSE * max(xs) and not from_origin:
            work.note(_("The values of {x} are close together, so they fix the line poorly.", x=self.x))
        known: dict[str, Any] = {"n": len(xs), "x": xs, "y": ys}

        def step(formula: Formula) -> float:
            known[formula.result.name] = work.step(formula, **_inputs_of(formula, known))
            return known[formula.result.name]

        sums = {formula.result.name: step(formula) for formula in (*self.sums, self.denominator)} | {"n": len(xs)}
        free_slope, free_intercept = self.free(xs, ys)
        if from_origin:
            zero = work.fact(intercept, 0.0, _("The soil is known to have no cohesion"))
            return Fit(step(self.slope_from_origin), zero, True, sums)
        if free_slope < _NOISE:
            if free_slope < -_NOISE:
                step(self.trial_slope)
                work.note(_("The fitted line falls a little. That is put down to scatter, and φ is taken as 0."))
            known[slope.name] = work.fact(slope, 0.0, _("The line is level"))
            return Fit(known[slope.name], step(self.intercept), False, sums)
        if free_intercept < -_NOISE * max(ys):
            step(self.trial_slope)
            step(self.trial_intercept)
            work.note(_("The fitted line gives a negative cohesion. So c is taken as 0, and the line is fitted again."))
            return Fit(step(self.slope_from_origin), _at_origin(work, intercept), True, sums)
        if free_intercept < _NOISE * max(ys):
            return Fit(step(self.slope), _at_origin(work, intercept), False, sums)
        return Fit(step(self.slope), step(self.intercept), False, sums)

    def _through_one(self, work: Solution, x: float, y: float, from_origin: bool) -> Fit:
        if not from_origin:
            work.note(_("One test cannot give both φ and c. So c is taken as 0, as for a sand."))
        slope = work.step(self.one_slope, **{self.x.name: x, self.y.name: y})
        return Fit(slope, _at_origin(work, self.intercept.result), True, {"n": 1})


def _inputs_of(formula: Formula, known: dict[str, Any]) -> dict[str, Any]:
    return {name: known[name] for name in formula.symbols}


def _at_origin(work: Solution, intercept: Quantity) -> float:
    return work.fact(intercept, 0.0, _("The line passes through the origin"))
