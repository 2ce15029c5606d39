"""The usual mistakes in a permeability test, and in the means of layers."""

import math
from collections.abc import Callable
from statistics import fmean, harmonic_mean

from soilmech.core.formula import Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework
from soilmech.problems.permeability import method
from soilmech.soil.mistake_rules import (
    by_formula,
    only_with,
    times,
    versions,
    with_numbers,
    with_swapped,
)


def _diameters_for_areas(step: Step, known: Known) -> float:
    return step.value * math.sqrt(step.values["A"] / step.values["a"])


def _logarithm_replaced(by: Callable[[float], float]) -> dict[str, Rework]:
    """`by` gives what stands for the logarithm, from H_1/H_2."""

    def rule(step: Step, known: Known) -> float:
        ratio = step.values["H1"] / step.values["H2"]
        return step.value * by(ratio) / math.log(ratio)

    return {"k": only_with("H1", rule)}


def _not_divided(step: Step, known: Known) -> float:
    return step.value * sum(step.values["h"])


MISTAKES = (
    Mistake(
        "diameter-for-radius",
        _("The diameter is taken for the radius: the area is π·D²/4."),
        steps={"A": times(4), "a": times(4)},
    ),
    Mistake(
        "gradient-inverted",
        _("L and H have changed places: the gradient is H/L."),
        steps={"k": only_with("V", with_swapped("L", "H"))},
    ),
    Mistake(
        "velocity-for-k",
        _("This is the velocity V/(A·t). Divide it by the gradient H/L."),
        steps={"k": only_with("V", with_numbers(H="L"))},
    ),
    Mistake(
        "decimal-logarithm",
        _("The decimal logarithm is taken where the natural one, ln, belongs."),
        steps=_logarithm_replaced(math.log10),
    ),
    Mistake("no-logarithm", _("The logarithm of H_1/H_2 is not taken."), steps=_logarithm_replaced(float)),
    Mistake(
        "heads-swapped",
        _("H_1 and H_2 have changed places: the greater head goes on top."),
        steps={"k": only_with("H1", times(-1))},
    ),
    Mistake(
        "areas-swapped",
        _("The areas have changed places: that of the standpipe goes on top."),
        steps={"k": only_with("a", with_swapped("a", "A"))},
    ),
    Mistake(
        "diameters-for-areas",
        _("The ratio of the areas is the square of the ratio of the diameters."),
        steps={"k": only_with("a", _diameters_for_areas)},
    ),
    Mistake("minutes", _("The time is taken in minutes; for cm/s it must be in seconds."), steps={"k": times(60)}),
    Mistake(
        "metres-per-second",
        _("This is in m/s, and the box is in cm/s. Convert it, or type the unit after the number."),
        steps={"k": times(0.01)},
    ),
    Mistake(
        "means-swapped",
        _("The two means have changed places: water passes more easily along the layers than across them."),
        steps={"k_along": by_formula(method.across), "k_across": by_formula(method.along)},
    ),
    *versions(
        "no-thickness",
        _("The layers differ in thickness, so each must be weighted by its own."),
        {
            "k_along": lambda step, known: fmean(step.values["k"]),
            "k_across": lambda step, known: harmonic_mean(step.values["k"]),
        },
        {"k_across": lambda step, known: fmean(step.values["k"])},
    ),
    Mistake("not-divided", _("The sum is not divided by the whole thickness."), steps={"k_along": _not_divided}),
)
