"""How students work a series of shear tests: the printed table of t, and the usual mistakes."""

import math
from collections.abc import Callable

from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.interpolation import interpolate
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding
from soilmech.problems.direct_shear import t_distribution
from soilmech.soil import strength_mistakes as shared
from soilmech.soil.mistake_rules import (
    applying,
    equal_to,
    inputs_swapped,
    rounded_to,
    versions,
)

_GROUPS = ("I", "II")
# Student's t as GOST 20522 prints it, from a transcription of its 2012 edition. It has 2.01 for 2.015, and the like.
FREEDOMS = (*range(3, 21), 25, 30, 40, 60)
# fmt: off
PRINTED = {  # in hundredths
    0.85: (125, 119, 116, 113, 112, 111, 110, 110, 109, 108, 108, 108, *[107] * 5, 106, 106, 105, 105, 105),
    0.95: (235, 213, 201, 194, 190, 186, 183, 181, 180, 178, 177,
           176, 175, 175, 174, 173, 173, 172, 171, 170, 168, 167),
}
# fmt: on


def printed_t(confidence: float, freedom: int) -> float:
    """The coefficient as a student reads it from the table; for another confidence, to two decimals."""
    if confidence not in PRINTED:
        return round(t_distribution.quantile(confidence, freedom), 2)
    return interpolate(min(freedom, FREEDOMS[-1]), FREEDOMS, PRINTED[confidence]) / 100


def _count(known: Known) -> int:
    return len(known["given"].tests)


def _other_t(find: Callable[[float, int], float]) -> dict[str, Rework]:
    """The rules for a t that is found otherwise from the confidence and the degrees of freedom."""

    def rule(entry: Step | Fact, known: Known) -> float:
        confidence = getattr(known["as_worked"], entry.quantity.name.replace("t_", "alpha_"))
        return find(confidence, _count(known) - 2)

    return {f"t_{group}": rule for group in _GROUPS}


def _lowered(rule: Callable[[float, float, Known], float]) -> dict[str, Rework]:
    """The rules for design values that are found otherwise from the value and its margin t·S."""

    def rework(step: Step, known: Known) -> float:
        value, t, error = step.values.values()
        return rule(value, t * error, known)

    return {f"{name}_{group}": rework for name in ("tan_phi", "c") for group in _GROUPS}


def _angle_scaled(step: Step, known: Known) -> float | None:
    """φ is divided by the factor that belongs to its tangent."""
    (lowered,) = step.values.values()
    return known["phi"] * lowered / known["tan_phi"] if known["tan_phi"] else None


def _margin_off_angle(step: Step, known: Known) -> float:
    """The tangent's margin t·S is taken off φ in degrees."""
    (lowered,) = step.values.values()
    return known["phi"] - (known["tan_phi"] - lowered)


def _ends(known: Known) -> shared.Ends:
    points = list(zip(known["given"].sigmas, known["given"].taus, strict=True))
    return points[0], points[-1]


def _divided_by(less: int) -> Rework:
    return lambda step, known: math.sqrt(step.values["sum_dd"] / (step.values["n"] - less))


RIGHT_WAYS = (
    Rounding("printed table of t", steps=_other_t(printed_t)),
    Rounding("slope to three decimals", steps={"tan_phi": rounded_to(3)}),
)
MISTAKES = (
    shared.two_points("tan_phi", "c", _ends),
    shared.negative_kept("tan_phi", "c"),
    shared.not_fitted_again("tan_phi"),
    shared.FROM_ORIGIN,
    shared.SQUARE_OF_SUM,
    Mistake(
        "axes-swapped",
        _("σ and τ have changed places: the slope is the rise of τ for a unit of σ."),
        lambda given: {"readings": [{"sigma": x["tau"], "tau": x["sigma"]} for x in given["readings"]]},
        when=lambda series: all(None not in (x.sigma, x.tau) for x in series.readings),
    ),
    Mistake(
        "arcsine",
        _("In a shear box the slope is tan φ, not sin φ."),
        steps={"phi": lambda step, known: math.degrees(math.asin(min(abs(known["tan_phi"]), 1)))},
    ),
    Mistake(*shared.RADIANS, steps={"phi*": applying(math.radians)}),
    *versions(
        "divisor",
        _("Σd² is divided by n − 2, or by n − 1 if the line was fitted through the origin."),
        *({"S_tau": _divided_by(less)} for less in (0, 1, 2)),
    ),
    Mistake(
        "variance",
        _("The square root is not taken: this is the square of S_τ."),
        steps={"S_tau": applying(lambda S: S**2)},
    ),
    Mistake(
        "two-sided",
        _("t is taken from a two-sided table. Only a soil that is too weak is a danger, so t is one-sided."),
        steps=_other_t(lambda confidence, freedom: t_distribution.quantile((1 + confidence) / 2, freedom)),
    ),
    Mistake(
        "freedom",
        _("t is read for n − 1 degrees of freedom. A line has two constants, so there are n − 2."),
        steps=_other_t(lambda confidence, freedom: t_distribution.quantile(confidence, freedom + 1)),
    ),
    Mistake(
        "groups-swapped",
        _("The two confidences have changed places: strength, group I, takes the higher one."),
        inputs_swapped("alpha_I", "alpha_II"),
    ),
    Mistake(
        "root-of-n",
        _("The standard error is divided by √n. It already allows for the number of tests."),
        steps=_lowered(lambda value, margin, known: max(value - margin / math.sqrt(_count(known)), 0)),
    ),
    Mistake(
        "margin-added",
        _("The margin is added. A design strength is lower than the normative one."),
        steps=_lowered(lambda value, margin, known: value + margin),
    ),
    Mistake(
        "below-zero",
        _("A design value that comes out negative is taken as 0."),
        steps=_lowered(lambda value, margin, known: value - margin),
    ),
    *versions(
        "angle-lowered",
        _("The angle itself is lowered. Lower tan φ, and then take its arctangent."),
        {"phi_I": _angle_scaled, "phi_II": _angle_scaled},
        {"phi_I": _margin_off_angle, "phi_II": _margin_off_angle},
    ),
    Mistake(
        "scatter-for-error",
        _("c is lowered by t·S_τ. It has a standard error of its own, S_c."),
        steps={"S_c": equal_to("S_tau")},
    ),
)
