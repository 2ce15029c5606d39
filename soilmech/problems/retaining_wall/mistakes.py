"""How students work a retaining wall: how they round, and the usual mistakes."""

import math

from soilmech.core.formula import Formula, Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding
from soilmech.soil import diagram, earth_pressure
from soilmech.soil.mistake_rules import (
    applying,
    by_formula,
    equal_to,
    only_with,
    only_worked,
    times,
    upside_down,
    versions,
    with_numbers,
    with_scaled,
)
from soilmech.soil.mistakes import NO_COHESION, NO_SURCHARGE, cohesion_times

_ACTIVE, _PASSIVE = ("sigma_a*", "hc"), ("sigma_p*",)  # the steps that hold the cohesion


def _root_rounded(coefficient: float) -> float:
    """√K to two decimals, over its true value."""
    return round(math.sqrt(coefficient), 2) / math.sqrt(coefficient)


def _whole_diagram(formula: Formula) -> Rework:
    return lambda entry, known: formula(upper=known["sigma_a0"], lower=known["sigma_aH"], h=known["given"].H)


def _surcharge_in_front(step: Step, known: Known) -> float:
    return step.value + known["given"].q * step.values["Kp"]


def _surcharge_not_reduced(step: Step, known: Known) -> float:
    return step.again(q=step.values["q"] / step.values["Ka"])


def _from_the_top(step: Step, known: Known) -> float:
    return step.values["H"] - known["hc"] - step.value


RIGHT_WAYS = (
    Rounding(
        "tangents to two decimals",
        steps={
            "K*": applying(lambda K: K * _root_rounded(K) ** 2),
            "sigma_a*": cohesion_times(_root_rounded),
            "sigma_p*": cohesion_times(_root_rounded),
            "hc": cohesion_times(lambda K: 1 / _root_rounded(K)),
        },
    ),
)
MISTAKES = (
    Mistake(
        "kp-for-ka", _("K_p is used where K_a belongs."), steps={"Ka": by_formula(earth_pressure.passive_coefficient)}
    ),
    Mistake("ka-for-kp", _("K_a is used where K_p belongs."), steps={"Kp": equal_to("Ka")}),
    Mistake("tangent-not-squared", _("The tangent is not squared."), steps={"K*": applying(math.sqrt)}),
    Mistake("angle-not-halved", _("φ is not halved in the tangent."), steps={"K*": with_scaled(phi=2)}),
    NO_COHESION,
    *versions(
        NO_COHESION.name,
        NO_COHESION.text,
        dict.fromkeys(_ACTIVE, cohesion_times(lambda K: 0)),
        dict.fromkeys(_PASSIVE, cohesion_times(lambda K: 0)),
    ),
    *versions(
        "cohesion-sign",
        _("The cohesion has the wrong sign: it lessens the active pressure and adds to the passive."),
        dict.fromkeys(_ACTIVE, cohesion_times(lambda K: -1)),
        dict.fromkeys(_PASSIVE, cohesion_times(lambda K: -1)),
    ),
    Mistake("no-two", _("The cohesion term needs the factor 2."), lambda given: {"c": given["c"] / 2}),
    Mistake(
        "no-root",
        _("The cohesion term needs the square root of the coefficient."),
        steps=dict.fromkeys(_ACTIVE + _PASSIVE, cohesion_times(math.sqrt)),
    ),
    NO_SURCHARGE,
    Mistake(NO_SURCHARGE.name, NO_SURCHARGE.text, steps={"hc": with_numbers(q=0)}),
    Mistake(
        "surcharge-whole",
        _("q is added in full; it too is multiplied by K_a."),
        steps=dict.fromkeys(_ACTIVE, only_worked(_surcharge_not_reduced)),
    ),
    Mistake(
        "surcharge-in-front",
        _("q is put on the passive side too; it stands only behind the wall."),
        steps={"sigma_p*": _surcharge_in_front},
    ),
    Mistake(
        "tension-counted",
        _("The tension zone is counted; soil cannot pull on the wall."),
        steps={"Ea": _whole_diagram(diagram.trapezoid_area), "za": _whole_diagram(diagram.trapezoid_centroid)},
    ),
    *versions(
        "no-tension-zone",
        _("The pressure is negative at the top, so the triangle starts lower, at the depth h_c."),
        {"sigma_a0": applying(lambda sigma: max(sigma, 0.0))},
        {"Ea": only_with("hc", with_numbers(hc=0))},
    ),
    *versions(
        "no-half",
        _("The area of a triangle needs the factor 1/2."),
        {"Ea": only_with("hc", times(2))},
        {"Ea2": times(2), "Ep2": times(2)},
    ),
    *versions(
        "arm-third",
        _("The resultant is put at a third of the full height, not at the diagram's centroid."),
        {"za": lambda step, known: step.values["H"] / 3, "zp": lambda step, known: step.values["h0"] / 3},
        {"za": lambda step, known: step.values["H"] / 3},
        {"zp": lambda step, known: step.values["h0"] / 3},
    ),
    Mistake(
        "arm-from-top",
        _("The lever arm is measured from the top of the diagram; it counts from the base."),
        steps={"za": _from_the_top, "zp": lambda step, known: step.values["h0"] - step.value},
    ),
    Mistake(
        "embedment-added",
        _("h_0 is added to H, which already includes it."),
        lambda given: {"H": given["H"] + given["h0"]},
    ),
    Mistake(
        "wall-of-soil",
        _("The wall's weight needs the unit weight of the concrete, not of the soil."),
        lambda given: {"gamma_b": given["gamma"]},
    ),
    Mistake("weight-arm", _("The weight's lever arm is b/2, not b."), steps={"M_hold": with_scaled(b=2)}),
    Mistake(
        "no-passive",
        _("The passive resistance is left out of the holding moment."),
        steps={"M_hold": with_numbers(Ep=0)},
    ),
    Mistake(
        "ratio-inverted",
        _("The ratio is upside down: the holding moment goes on top."),
        steps={"gamma_st": upside_down()},
    ),
)
