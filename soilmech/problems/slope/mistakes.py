"""How students work a slope: how they round, and the usual mistakes."""

import math
import re

from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding
from soilmech.problems.slope.method import conclusion
from soilmech.soil.mistake_rules import (
    applying,
    equal_to,
    only_with,
    rounded_to,
    top_layer_throughout,
    upside_down,
    versions,
    with_numbers,
)
from soilmech.soil.mistakes import EXACT_WATER


def _own(step: Step, known: Known, name: str) -> float:
    """Another value of the step's slice."""
    return known[name + re.split(r"\D", step.quantity.name)[-1]]


def _in_both(rule: Rework) -> dict[str, Rework]:
    """A rule for the strength of a base in both methods."""
    return {"hold*": rule, "grip*": rule}


def _buoyant(step: Step, known: Known) -> float | None:
    slope = known["as_worked"]
    if not slope.water:
        return None
    head = slope.head(_own(step, known, "x_mid"), _own(step, known, "y_base"))
    return step.value - slope.gamma_w * head * step.values["b"]


def _one_weight(layer: int) -> Rework:
    return lambda step, known: step.again(gamma=[known["given"].layers[layer].gamma] * len(step.values["h"]))


def _one_circle(fact: Fact, known: Known) -> str | None:
    return "safe" if conclusion.keyword(fact.value) == "open" else None


def _as_if_tangent(angle: float) -> float:
    """The angle whose tangent is the sine of this one."""
    return math.degrees(math.atan(math.sin(math.radians(angle))))


def _sine_of_phi(step: Step, known: Known) -> float:
    return step.again(phi=_as_if_tangent(step.values["phi"]))


RIGHT_WAYS = (
    EXACT_WATER,
    Rounding("whole degrees", steps={"alpha*": rounded_to(0)}),
    Rounding("heights to a decimetre", steps={"height*": rounded_to(1)}),
    Rounding("heights and angles from a drawing", steps={"height*": rounded_to(1), "alpha*": rounded_to(0)}),
)
MISTAKES = (
    *versions(
        "alpha-sign",
        _("The sign of α is lost. On the toe's side of the centre it is negative: those slices hold back."),
        {"alpha*": applying(abs)},
        {"pull*": applying(abs)},
        {"m_alpha*": lambda step, known: step.again(alpha=abs(step.values["alpha"]))},
    ),
    Mistake(
        "b-for-l",
        _("The width b stands for the base's length. Fellenius's method needs l = b/cos α."),
        steps={"l*": with_numbers(alpha=0)},
    ),
    Mistake(
        "l-for-b",
        _("The base's length l stands for the width. Bishop's numerator needs b."),
        steps={"grip*": lambda step, known: step.again(b=_own(step, known, "l"))},
    ),
    Mistake(
        "not-iterated",
        _("m_α is worked with F = 1 throughout: either F is left out of it, or a first trial of 1 is not repeated."),
        steps={"m_alpha*": with_numbers(F=1)},
    ),
    Mistake(
        "sine-for-tangent",
        _("sin φ stands for tan φ in the friction."),
        steps=dict.fromkeys(("hold*", "grip*", "m_alpha*"), _sine_of_phi),
    ),
    Mistake(
        "not-iterated",
        _("Bishop's sum is taken only once. Put the result back into m_α and repeat."),
        steps={"m_alpha*": with_numbers(F="F_fellenius")},
    ),
    Mistake("no-divisor", _("Bishop's terms are not divided by m_α."), steps={"m_alpha*": equal_to(1)}),
    Mistake(
        "one-circle",
        _("One circle is taken for the worst. It holds, but another may not."),
        steps={"conclusion": _one_circle},
    ),
    Mistake(
        "buoyant-and-u",
        _("The submerged weight is used together with u, so the water counts twice. Weigh the soil with its full γ."),
        steps={"W*": _buoyant},
    ),
    Mistake("no-water", _("The water pressure u is left out."), steps=_in_both(with_numbers(u=0))),
    Mistake(
        "u-not-a-force",
        _("u is a pressure. Multiply it by l, or in Bishop's method by b, before taking it from a force."),
        steps=_in_both(lambda step, known: step.again(u=step.values["u"] / step.values.get("l", known["b"]))),
    ),
    Mistake("no-load", _("The load on the crest is left out."), {"q": 0}, when=lambda given: given.q),
    Mistake(
        "dry-crack",
        _("The thrust of the water in the crack is left out."),
        steps={"T": only_with("T_w", with_numbers(T_w=0))},
    ),
    Mistake("no-cohesion", _("The cohesion c is left out."), steps=_in_both(with_numbers(c=0))),
    Mistake(
        "top-soil",
        _("The top layer's c and φ are used throughout. Take those of the soil at each slice's base."),
        top_layer_throughout("c", "phi"),
    ),
    *versions(
        "one-weight",
        _("One γ is used for the whole slice. Add γ·h of each layer that it crosses."),
        {"W*": _one_weight(0)},
        {"W*": _one_weight(-1)},
    ),
    Mistake(
        "whole-weight-presses",
        _("In Fellenius's method the base is pressed by W·cos α, not by the whole W."),
        steps={"hold*": with_numbers(alpha=0)},
    ),
    Mistake(
        "tangent-for-sine",
        _("(x − x_0)/R is the sine of α, not its tangent."),
        steps={"alpha*": applying(_as_if_tangent)},
    ),
    Mistake(
        "factor-inverted",
        _("The ratio is upside down: the resisting forces go on top."),
        steps={"F_fellenius": upside_down()},
    ),
)
