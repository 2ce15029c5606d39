"""A flow net drawn by hand, which counts as right if it is near enough, and the usual mistakes."""

import math
from collections.abc import Callable

from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Way
from soilmech.problems.sheet_pile import method
from soilmech.soil import seepage
from soilmech.soil.mistake_rules import (
    by_formula,
    plus,
    times,
    upside_down,
    versions,
    with_numbers,
    with_swapped,
)
from soilmech.soil.mistakes import EXACT_WATER

_SHAPE, _LENGTH = 0.10, 0.15  # how far a fair sketch may miss N_f/N_d, and the length of its last square
_FEWEST_DROPS, _MOST_DROPS = 4, 40


def _own_drops(entry: Step | Fact, known: Known) -> float | None:
    count = known["answers"].get("N_d", 0)
    return count if _FEWEST_DROPS <= count <= _MOST_DROPS else None


def _own_if_within(share: float) -> Rework:
    def rule(entry: Step | Fact, known: Known) -> float | None:
        own = known["answers"].get(entry.quantity.name, 0)
        return own if abs(own - entry.value) <= share * entry.value * (1 + 1e-9) else None

    return rule


def _if_answered(name: str, rule: Rework) -> Rework:
    """The rule for a student who has drawn a net, and so has an answer for that step."""
    return lambda step, known: rule(step, known) if name in known["answers"] else None


RIGHT_WAYS = (
    EXACT_WATER,
    Way(
        "flow net",
        _("It agrees with your flow net."),
        steps={
            "N_d": _own_drops,
            "N_f": _own_if_within(_SHAPE),
            "l": _own_if_within(_LENGTH),
            "q": _if_answered("N_f", by_formula(seepage.net_discharge)),
            "i_exit": _if_answered("l", by_formula(method.net_gradient)),
        },
    ),
)


def _lines_counted(step: Step, known: Known) -> float | None:
    """A net has one line more each way than it has spaces. Few sketches are exact, so the count is rounded."""
    spaces, own = step.again(N_d=max(step.values["N_d"] - 1, 1)), known["answers"]["N_f"]
    return own if own - 1 in (round(spaces), math.ceil(spaces - 0.1)) else None


def _lines_in_discharge(step: Step, known: Known) -> float:
    return seepage.net_discharge(k=step.values["k"], H=step.values["H"], N_f=known["N_f"] + 1, N_d=known["N_d"] + 1)


def _integral_of(modulus: float) -> float:
    return method.integral(M=method.means(math.sqrt(max(1 - modulus**2, 1e-30)))[-1][0])


def _gradient_over(path: Callable[[float], float]) -> dict[str, Rework]:
    """The head lost evenly over a path, which is a function of the embedment."""
    return {"i_exit": lambda step, known: step.values["H"] / path(known["given"].s)}


def _head_at_tip(share: float) -> dict[str, Rework]:
    return {"h_tip": lambda step, known: step.values["tailwater"] + share * step.values["H"]}


MISTAKES = (
    *versions(
        "lines-counted",
        _("The lines are counted; N_f and N_d count the spaces between them."),
        {"N_f": _if_answered("N_f", _lines_counted)},
        {"q": _if_answered("N_f", _lines_in_discharge)},
    ),
    *versions(
        "integrals-swapped",
        _("K and K′ have changed places. The deeper the pile, the greater K and the less q."),
        {"q": with_swapped("K", "K_prime")},
        {
            "K": lambda step, known: _integral_of(known["m_prime"]),
            "K_prime": lambda step, known: _integral_of(known["m"]),
        },
    ),
    Mistake(
        "modulus-not-squared",
        _("Your table or program takes the square of the modulus: enter m², not m."),
        steps={
            "K": lambda step, known: _integral_of(math.sqrt(known["m"])),
            "K_prime": lambda step, known: _integral_of(math.sqrt(known["m_prime"])),
        },
    ),
    Mistake(
        "half-of-net",
        _("The 2 under the line is lost, or the drops are counted on one side of the pile only."),
        steps={"q": times(2)},
    ),
    Mistake(
        "depth-for-difference",
        _("The depth of the water on the high side is taken for H, which is the difference of the levels."),
        lambda given: {"H": given["H"] + given["tailwater"]},
    ),
    Mistake(
        "mean-gradient",
        _("This is the mean gradient along the pile, H/(2s). At the exit the gradient is less."),
        steps=_gradient_over(lambda s: 2 * s),
    ),
    Mistake(
        "whole-head",
        _("The whole of H is divided by s, but the head is lost on both sides of the pile, and unevenly."),
        steps=_gradient_over(lambda s: s),
    ),
    Mistake(
        "deep-layer",
        _("H/(π·s) holds in a very deep layer. Here the base is too near for it."),
        steps=_gradient_over(lambda s: math.pi * s),
    ),
    *versions(
        "pressure-head",
        _("Total head and pressure head are confused: they differ by the height of the point."),
        {"u_tip": with_numbers(y=0)},
        {"h_tip": plus("s"), "u_tip": with_numbers(y=0)},
    ),
    *versions(
        "still-water",
        _("The water is taken as still. At the tip it has lost half of H."),
        _head_at_tip(0),
        _head_at_tip(1),
    ),
    Mistake(
        "no-tailwater",
        _("The water on the low side is left out: h_0 adds to the head everywhere."),
        steps={"h_tip": with_numbers(tailwater=0)},
    ),
    Mistake(
        "buoyancy-twice", _("Buoyancy is counted twice: γ_sub already has γ_w taken off."), steps={"i_cr": plus(-1)}
    ),
    Mistake(
        "no-buoyancy",
        _("The full unit weight is taken; the flow has only the submerged weight to lift."),
        steps={"i_cr": plus(1)},
    ),
    Mistake(
        "ratio-inverted", _("The ratio is upside down: the critical gradient goes on top."), steps={"F": upside_down()}
    ),
)
