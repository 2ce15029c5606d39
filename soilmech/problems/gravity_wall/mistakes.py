"""How students work a whole wall: how they round, and the usual mistakes."""

import math
from collections.abc import Callable
from typing import Any

from soilmech.core.formula import Formula, Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding
from soilmech.problems.gravity_wall import method as model
from soilmech.problems.gravity_wall import thrust
from soilmech.soil import earth_pressure
from soilmech.soil.mistakes import EXACT_WATER, NO_COHESION, NO_SURCHARGE

_ORDINATES = ("top_a*", "bottom_a*")


def _worked(rule: Rework, *formulas: Formula) -> Rework:
    """The rule for steps, of those formulas if any are named. A value that the case makes zero has no formula."""

    def where_it_applies(entry: Any, known: Known) -> Any:
        return rule(entry, known) if isinstance(entry, Step) and (not formulas or entry.formula in formulas) else None

    return where_it_applies


def _with(**factors: float) -> Rework:
    """The step with some of its numbers multiplied."""
    return _worked(lambda step, known: step.again(**{name: step.values[name] * k for name, k in factors.items()}))


def _cohesion(factor: Callable[[float], float]) -> dict[str, Rework]:
    """The active ordinates with their cohesion term multiplied by a factor that may depend on K_a."""

    def rule(step: Step, known: Known) -> float:
        return step.again(c=0) + (step.value - step.again(c=0)) * factor(step.values["Ka"])

    return dict.fromkeys(_ORDINATES, rule)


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


def _without_uplift(entry: Any, known: Known) -> float:
    return entry.value - known.get("U", 0) * known.get("xU", 0)


def _without_passive(entry: Any, known: Known) -> float:
    return entry.value - known["passive_share"] * known.get("Ep", 0) * known.get("yp", 0)


def _whole_base(formula: Formula) -> Rework:
    """An edge pressure as if the whole base were pressed, where there is such a pressure."""
    return lambda entry, known: None if entry.value is None else formula(N=known["N"], b=known["b"], e=known["e"])


RIGHT_WAYS = (
    EXACT_WATER,
    Rounding("tangents to two decimals", steps={"K*": lambda step, known: round(math.sqrt(step.value), 2) ** 2}),
)
_NO_PASSIVE = "no-passive", _("The passive resistance is left out.")
_NO_UPLIFT = "no-uplift", _("The uplift is left out: water under the base lessens N and helps to overturn the wall.")
MISTAKES = (
    Mistake(
        "kp-for-ka",
        _("K_p is used where K_a belongs."),
        steps={"Ka*": lambda step, known: earth_pressure.passive_coefficient(**step.values)},
    ),
    Mistake(
        "ka-for-kp",
        _("K_a is used where K_p belongs."),
        steps={"Kp*": lambda step, known: earth_pressure.active_coefficient(**step.values)},
    ),
    Mistake("tangent-not-squared", _("The tangent is not squared."), steps={"K*": lambda step, known: step.value**0.5}),
    NO_SURCHARGE,
    NO_COHESION,
    Mistake(
        "cohesion-sign",
        _("The cohesion has the wrong sign: it lessens the active pressure and adds to the passive."),
        steps=_cohesion(lambda K: -1),
    ),
    Mistake("no-root", _("The cohesion term needs the square root of the coefficient."), steps=_cohesion(math.sqrt)),
    Mistake(
        "one-ordinate",
        _("A boundary of layers has two ordinates: the lower one needs the lower layer's φ and c."),
        steps={"top_a*": _same_as_above},
    ),
    Mistake(
        "not-submerged",
        _("The full unit weight is used under water; the skeleton there weighs γ_sub."),
        steps={"vertical_a*": _worked(_full_weight, thrust.wet_weight)},
    ),
    Mistake(
        "tension-counted",
        _("The tension zone is counted; soil cannot pull on the wall."),
        steps={"Ea*": _worked(_tension_counted, thrust.triangle)},
    ),
    Mistake(
        "arm-in-slice",
        _("A slice's lever arm is measured from its own bottom; it counts from the wall's base."),
        steps={"ya*": _worked(_with(y_bottom=0), thrust.trapezoid_arm, thrust.triangle_arm)},
    ),
    Mistake(
        "arm-third",
        _("The resultant is put at a third of the full height, not at the diagram's centroid."),
        steps={"ya": lambda step, known: known["H"] / 3},
    ),
    Mistake(
        "ka-on-water", _("The water's pressure is multiplied by K_a; it acts in full."), steps={"Ew": _ka_on_water}
    ),
    Mistake("no-water", _("The water's thrust on the back is left out."), steps={"Ew": lambda step, known: 0.0}),
    Mistake(*_NO_UPLIFT, steps={"U": lambda step, known: 0.0}),
    Mistake(*_NO_UPLIFT, steps={"N": _with(U=0)}),
    Mistake(*_NO_UPLIFT, steps={"M_overturn": _without_uplift}),
    Mistake(
        "uplift-even",
        _("The uplift is taken as even; it changes along the base from the head behind to that in front."),
        steps={
            "U": lambda step, known: step.again(h_front=step.values["h_behind"]),
            "xU": lambda step, known: known["b"] / 2,
        },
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
        steps={"x2": lambda step, known: step.value / 2},
    ),
    Mistake("no-half", _("The area of a triangle needs the factor 1/2."), steps={"G2": _with(H=2)}),
    Mistake(*_NO_PASSIVE, steps={"M_hold": _without_passive, "T": _with(Ep=0)}),
    Mistake(*_NO_PASSIVE, steps={"T": _with(Ep=0)}),
    Mistake(
        "passive-kept",
        _("The passive resistance is still counted. Take its moment out of the holding moment."),
        steps={"M_rest_bare": lambda step, known: step.values["M_hold"]},
    ),
    Mistake(
        "friction-of-weight",
        _("Friction is taken from the whole weight G; only N presses the base to the ground."),
        steps={"T": lambda step, known: step.again(N=known["G"])},
    ),
    Mistake(
        "ratio-inverted",
        _("The ratio is upside down: what holds the wall goes on top."),
        steps=dict.fromkeys(("gamma_st", "F_sliding"), _worked(lambda step, known: 1 / (step.value or math.inf))),
    ),
    Mistake(
        "e-from-toe",
        _("The eccentricity is measured from the toe; it counts from the middle of the base."),
        steps={"e": _worked(lambda step, known: step.values["xN"])},
    ),
    Mistake(
        "e-reversed",
        _("The sign is reversed: the eccentricity is positive toward the toe."),
        steps={"e": _worked(lambda step, known: -step.value)},
    ),
    Mistake(
        "negative-pressure",
        _("A negative pressure is kept. Soil cannot pull: the edge lifts, and the diagram is a shorter triangle."),
        steps={"p_max": _whole_base(model.greatest), "p_min": _whole_base(model.least)},
    ),
)
