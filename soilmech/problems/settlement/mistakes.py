"""How students work a settlement: the other honest ways, and the usual mistakes."""

import math
from collections.abc import Callable

from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding, Way
from soilmech.foundations.summation.zone import boundaries
from soilmech.soil.corner_points import under_corners
from soilmech.soil.mistake_rules import (
    equal_to,
    only_in,
    only_with,
    plus,
    possible_if,
    times,
    top_layer_throughout,
    versions,
    with_numbers,
    with_swapped,
)
from soilmech.soil.mistakes import EXACT_WATER, FROM_TABLES, NO_COHESION
from soilmech.soil.summation import BETA

_WIDEST = 1.5  # of the width that is needed


def _rounded_up(entry: Step | Fact, known: Known) -> float | None:
    return math.ceil(entry.value * 10) / 10 if entry.value > known["given"].b else None


def _any_safe_width(entry: Step | Fact, known: Known) -> float | None:
    """A width that has to grow may grow to any round size that is not extravagant."""
    chosen = known["answers"].get("b_design", 0)
    is_round = math.isclose(chosen / 0.05, round(chosen / 0.05))
    return chosen if is_round and known["given"].b < entry.value <= chosen <= _WIDEST * entry.value else None


def _sublayers_further(count: int) -> dict[str, Rework]:
    """The rule that moves H_c from one sublayer's bottom to another's."""

    def rule(entry: Step | Fact, known: Known) -> float:
        width = known["b_design"]
        bottoms = [0.0, *boundaries(known["as_worked"], width, entry.value + width)]
        place = min(range(len(bottoms)), key=lambda i: abs(bottoms[i] - entry.value))
        return bottoms[min(max(place + count, 0), len(bottoms) - 1)]

    return {"Hc": rule}


def _corners_counted(miscount: Callable[[int], int]) -> Rework:
    """The rule for a neighbour's sum in which a rectangle that counts n times is counted `miscount(n)` times."""
    return only_in(under_corners, lambda step, known: step.again(count=[miscount(n) for n in step.values["count"]]))


def _depth_ratio(at_corner: bool, factor: float) -> dict[str, Rework]:
    """The rule for a ξ that is that many times the right one, under a corner or else under the centre."""
    return {
        "xi*": lambda step, known: step.value * factor if (step.quantity.name == "xi_corner") == at_corner else None
    }


RIGHT_WAYS = (
    FROM_TABLES,
    Rounding("tables and interpolation", changes={"coefficients": "table", "stop": "linear"}),
    Rounding("thinner sublayers", changes={"h_over_b": 0.2}),
    Rounding("afresh in each layer", changes={"afresh": True, "stop": "linear"}),
    EXACT_WATER,
    Way("sublayer", changes={"stop": "sublayer"}),
    Way("sublayer, afresh in each layer", changes={"stop": "sublayer", "afresh": True}),
    Way("width rounded up", steps={"b_design": _rounded_up}),
    Way("wider", _("It is safe, though wider than needed; go on with it."), steps={"b_design": _any_safe_width}),
)
_WITH_NEIGHBOURS = (
    Mistake(
        "no-neighbours",
        _("The neighbours' stress is left out."),
        steps={"sigma_zp*": only_in(under_corners, equal_to(0))},
    ),
    Mistake(
        "neighbours-whole-p",
        _("A neighbour's whole pressure is used; take off σ_zg0, as for the footing itself."),
        steps={"p0*": lambda step, known: None if step.quantity.name == "p0" else step.again(sigma_zg0=0)},
    ),
    Mistake(
        "corner-xi-doubled",
        _("Under a corner α is read for 2z/b; there the table is entered with ξ = z/b."),
        steps=_depth_ratio(at_corner=True, factor=2),
    ),
    Mistake(
        "no-quarter",
        _("Under a corner the stress is a quarter of α times the pressure."),
        steps={"sigma_zp*": only_in(under_corners, times(4))},
    ),
    Mistake(
        "nothing-taken-away",
        _("The rectangles that cover unloaded ground are not taken away."),
        steps={"sigma_zp*": _corners_counted(lambda n: max(n, 0))},
    ),
    Mistake(
        "one-of-a-pair",
        _("Equal rectangles on the two sides of the axis are counted only once."),
        steps={"sigma_zp*": _corners_counted(lambda n: 1 if n > 0 else -1)},
    ),
)
MISTAKES = (
    NO_COHESION,
    Mistake(
        "weights-swapped", _("γ_II and γ′_II have changed places."), steps={"R": with_swapped("gamma", "gamma_above")}
    ),
    Mistake("factors-swapped", _("M_q and M_c have changed places."), steps={"R": with_swapped("M_q", "M_c")}),
    Mistake("not-widened", _("p exceeds R, so the footing must be widened first."), {"widen": False}),
    Mistake(
        "wrong-weight",
        _("σ_zg0 needs the unit weight of the soil above the base."),
        steps={"sigma_zg0": lambda step, known: step.again(gamma_above=known["given"].layers[0].gamma)},
    ),
    *versions(
        "p-for-p0",
        _("The whole pressure p is used where the additional pressure p_0 belongs."),
        {"p0": with_numbers(sigma_zg0=0)},
        {"sigma_zp*": only_with("p0", with_numbers(p0="p"))},
    ),
    Mistake(
        "weight-added",
        _("σ_zg0 is added to p; it must be taken off."),
        steps={"p0": lambda step, known: step.values["p"] + step.values["sigma_zg0"]},
    ),
    Mistake(
        "alpha-square",
        _("α is read from the column for a square; check the footing's shape."),
        lambda given: {"l": given["b"], "shape": None},
    ),
    Mistake(
        "alpha-circle",
        _("α is read from the column for a circle; check the footing's shape."),
        {"l": None, "shape": "circle"},
        {"b_square": equal_to("b")},
    ),
    Mistake(
        "xi-not-doubled",
        _("α is read for z/b; the table is entered with ξ = 2z/b."),
        steps=_depth_ratio(at_corner=False, factor=0.5),
    ),
    Mistake(
        "weight-from-base",
        _("σ_zg is counted from the base; it starts there at σ_zg0."),
        steps={"sigma_zg": lambda entry, known: max(entry.value - known["sigma_zg0"], 0.0)},
    ),
    Mistake("other-rule", _("H_c is found from σ_zp = 0.2·σ_zg, which is another code's rule."), {"method": "snip83"}),
    Mistake(
        "too-deep",
        _("The sum goes one sublayer too far: the diagrams have crossed in the sublayer above."),
        {"stop": "sublayer"},
        _sublayers_further(1),
    ),
    Mistake(
        "too-shallow",
        _("The sum stops one sublayer too soon: the diagrams cross in the next one."),
        {"stop": "sublayer"},
        _sublayers_further(-1),
    ),
    Mistake(
        "depth-from-ground",
        _("H_c is counted from the ground; it counts from the footing's base."),
        steps={"Hc": plus("d")},
    ),
    Mistake(
        "stress-at-bottom",
        _("The stress at each sublayer's bottom is used; take the mean of its top and bottom."),
        steps={"sigma_mean": equal_to("at_bottom")},
    ),
    Mistake(
        "stress-at-top",
        _("The stress at each sublayer's top is used; take the mean of its top and bottom."),
        steps={"sigma_mean": equal_to("at_top")},
    ),
    Mistake("one-modulus", _("The first layer's E is used for the soil below it too."), top_layer_throughout("E")),
    Mistake("no-beta", _("The factor β is left out."), steps={"s": times(1 / BETA)}),
    Mistake("mpa-for-kpa", _("E is left in MPa while the stresses are in kPa."), steps={"s": times(1000)}),
    *possible_if(lambda given: given.neighbours, *_WITH_NEIGHBOURS),
)
