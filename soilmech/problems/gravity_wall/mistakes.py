"""How students work a whole wall: how they round, and the usual mistakes."""

import math

from soilmech.core.entries import Fact
from soilmech.core.formula import Formula, Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding
from soilmech.problems.gravity_wall import method as model
from soilmech.problems.gravity_wall import thrust
from soilmech.soil import earth_pressure
from soilmech.soil.mistake_rules import (
    applying,
    by_formula,
    equal_to,
    only_in,
    only_with,
    only_worked,
    times,
    upside_down,
    versions,
    with_numbers,
    with_scaled,
)
from soilmech.soil.mistakes import EXACT_WATER, NO_COHESION, NO_SURCHARGE, cohesion_times

_ORDINATES = ("top_a*", "bottom_a*")


def _ka_on_water(step: Step, known: Known) -> float:
    return step.value * known[f"Ka{max(known['as_worked'].soils())}"]


def _same_as_above(step: Step, known: Known) -> float | None:
    return known.get(f"bottom_a{int(step.quantity.name.removeprefix('top_a')) - 1}")


def _full_weight(step: Step, known: Known) -> float:
    wall = known["as_worked"]
    part = wall.pressure().slices[int(step.quantity.name.removeprefix("vertical_a")) - 1]
    layer = wall.layers[part.index]
    return step.again(gamma_sub=layer.gamma_sat or layer.weights(wall.gamma_w)[0])


def _tension_counted(step: Step, known: Known) -> float:
    i = step.quantity.name.removeprefix("Ea") or "1"
    h = known["as_worked"].pressure().slices[int(i) - 1].thickness
    return thrust.trapezoid(upper=known[f"top_a{i}"], lower=known[f"bottom_a{i}"], h=h)


def _without_uplift(entry: Step | Fact, known: Known) -> float:
    return entry.value - known.get("U", 0) * known.get("xU", 0)


def _without_passive(entry: Step | Fact, known: Known) -> float:
    return entry.value - known["passive_share"] * known.get("Ep", 0) * known.get("yp", 0)


def _whole_base(formula: Formula) -> Rework:
    """An edge pressure as if the whole base were pressed, where there is such a pressure."""
    return lambda entry, known: None if entry.value is None else formula(N=known["N"], b=known["b"], e=known["e"])


RIGHT_WAYS = (
    EXACT_WATER,
    Rounding("tangents to two decimals", steps={"K*": applying(lambda K: round(math.sqrt(K), 2) ** 2)}),
)
MISTAKES = (
    Mistake(
        "kp-for-ka", _("K_p is used where K_a belongs."), steps={"Ka*": by_formula(earth_pressure.passive_coefficient)}
    ),
    Mistake(
        "ka-for-kp", _("K_a is used where K_p belongs."), steps={"Kp*": by_formula(earth_pressure.active_coefficient)}
    ),
    Mistake("tangent-not-squared", _("The tangent is not squared."), steps={"K*": applying(math.sqrt)}),
    NO_SURCHARGE,
    NO_COHESION,
    Mistake(
        "cohesion-sign",
        _("The cohesion has the wrong sign: it lessens the active pressure and adds to the passive."),
        steps=dict.fromkeys(_ORDINATES, cohesion_times(lambda K: -1)),
    ),
    Mistake(
        "no-root",
        _("The cohesion term needs the square root of the coefficient."),
        steps=dict.fromkeys(_ORDINATES, cohesion_times(math.sqrt)),
    ),
    Mistake(
        "one-ordinate",
        _("A boundary of layers has two ordinates: the lower one needs the lower layer's φ and c."),
        steps={"top_a*": _same_as_above},
    ),
    Mistake(
        "not-submerged",
        _("The full unit weight is used under water; the skeleton there weighs γ_sub."),
        steps={"vertical_a*": only_in(thrust.wet_weight, _full_weight)},
    ),
    Mistake(
        "tension-counted",
        _("The tension zone is counted; soil cannot pull on the wall."),
        steps={"Ea*": only_in(thrust.triangle, _tension_counted)},
    ),
    Mistake(
        "arm-in-slice",
        _("A slice's lever arm is measured from its own bottom; it counts from the wall's base."),
        steps={"ya*": only_with("y_bottom", with_numbers(y_bottom=0))},
    ),
    Mistake(
        "arm-third",
        _("The resultant is put at a third of the full height, not at the diagram's centroid."),
        steps={"ya": lambda step, known: known["H"] / 3},
    ),
    Mistake(
        "ka-on-water", _("The water's pressure is multiplied by K_a; it acts in full."), steps={"Ew": _ka_on_water}
    ),
    Mistake("no-water", _("The water's thrust on the back is left out."), steps={"Ew": equal_to(0)}),
    *versions(
        "no-uplift",
        _("The uplift is left out: water under the base lessens N and helps to overturn the wall."),
        {"U": equal_to(0)},
        {"N": with_numbers(U=0)},
        {"M_overturn": _without_uplift},
    ),
    Mistake(
        "uplift-even",
        _("The uplift is taken as even; it changes along the base from the head behind to that in front."),
        steps={"U": with_numbers(h_front="h_behind"), "xU": lambda step, known: known["b"] / 2},
    ),
    Mistake(
        "uplift-arm",
        _("The uplift's arm is measured from the heel; it counts from the toe."),
        steps={"xU": lambda step, known: known["b"] - step.value},
    ),
    Mistake(
        "weight-arm",
        _("The weight is put at b/2. With a sloping face its centroid lies nearer the back."),
        steps=dict.fromkeys(("x1", "x2"), lambda step, known: known["b"] / 2),
    ),
    Mistake(
        "triangle-arm",
        _("The triangle's centroid is two thirds of its width from the toe, not one third."),
        steps={"x2": times(0.5)},
    ),
    Mistake("no-half", _("The area of a triangle needs the factor 1/2."), steps={"G2": with_scaled(H=2)}),
    *versions(
        "no-passive",
        _("The passive resistance is left out."),
        {"M_hold": _without_passive, "T": with_numbers(Ep=0)},
        {"T": with_numbers(Ep=0)},
    ),
    Mistake(
        "passive-kept",
        _("The passive resistance is still counted. Take its moment out of the holding moment."),
        steps={"M_rest_bare": equal_to("M_hold")},
    ),
    Mistake(
        "friction-of-weight",
        _("Friction is taken from the whole weight G; only N presses the base to the ground."),
        steps={"T": with_numbers(N="G")},
    ),
    Mistake(
        "ratio-inverted",
        _("The ratio is upside down: what holds the wall goes on top."),
        steps={"gamma_st": upside_down(), "F_sliding": upside_down()},
    ),
    Mistake(
        "e-from-toe",
        _("The eccentricity is measured from the toe; it counts from the middle of the base."),
        steps={"e": only_worked(equal_to("xN"))},
    ),
    Mistake(
        "e-reversed",
        _("The sign is reversed: the eccentricity is positive toward the toe."),
        steps={"e": only_worked(times(-1))},
    ),
    Mistake(
        "negative-pressure",
        _("A negative pressure is kept. Soil cannot pull: the edge lifts, and the diagram is a shorter triangle."),
        steps={"p_max": _whole_base(model.greatest), "p_min": _whole_base(model.least)},
    ),
)
