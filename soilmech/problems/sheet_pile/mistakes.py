"""A flow net drawn by hand, which counts as right if it is near enough, and the usual mistakes."""

import math
from collections.abc import Callable
from typing import Any

from soilmech.core.formula import Step
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Way
from soilmech.problems.sheet_pile import method
from soilmech.soil import seepage
from soilmech.soil.mistakes import EXACT_WATER

_SHAPE, _LENGTH = 0.10, 0.15  # how far a fair sketch may miss N_f/N_d, and the length of its last square
_FEWEST_DROPS, _MOST_DROPS = 4, 40


def _own_drops(entry: Any, known: Known) -> float | None:
    count = known["answers"].get("N_d", 0)
    return count if _FEWEST_DROPS <= count <= _MOST_DROPS else None


def _own_if_within(share: float) -> Rework:
    def rule(entry: Any, known: Known) -> float | None:
        own = known["answers"].get(entry.quantity.name, 0)
        return own if abs(own - entry.value) <= share * entry.value * (1 + 1e-9) else None

    return rule


def _net_discharge(step: Step, known: Known) -> float | None:
    if "N_f" not in known["answers"]:
        return None
    return seepage.net_discharge(k=step.values["k"], H=step.values["H"], N_f=known["N_f"], N_d=known["N_d"])


def _net_gradient(step: Step, known: Known) -> float | None:
    if "l" not in known["answers"]:
        return None
    return method.net_gradient(H=step.values["H"], N_d=known["N_d"], l=known["l"])


RIGHT_WAYS = (
    EXACT_WATER,
    Way(
        "flow net",
        _("It agrees with your flow net."),
        steps={
            "N_d": _own_drops,
            "N_f": _own_if_within(_SHAPE),
            "l": _own_if_within(_LENGTH),
            "q": _net_discharge,
            "i_exit": _net_gradient,
        },
    ),
)


def _lines_counted(step: Step, known: Known) -> float | None:
    """A net has one line more each way than it has spaces. Few sketches are exact, so the count is rounded."""
    if "N_f" not in known["answers"]:
        return None
    spaces, own = step.again(N_d=max(step.values["N_d"] - 1, 1)), known["answers"]["N_f"]
    return own if own - 1 in (round(spaces), math.ceil(spaces - 0.1)) else None


def _lines_in_discharge(step: Step, known: Known) -> float | None:
    if "N_f" not in known["answers"]:
        return None
    return seepage.net_discharge(k=step.values["k"], H=step.values["H"], N_f=known["N_f"] + 1, N_d=known["N_d"] + 1)


def _integral_of(modulus: float) -> float:
    return method.integral(M=method.means(math.sqrt(max(1 - modulus**2, 1e-30)))[-1][0])


def _gradient_over(path: Callable[[float], float]) -> dict[str, Rework]:
    """The head lost evenly over a path, which is a function of the embedment."""
    return {"i_exit": lambda step, known: step.values["H"] / path(known["given"].s)}


def _head_at_tip(share: float) -> dict[str, Rework]:
    return {"h_tip": lambda step, known: step.values["tailwater"] + share * step.values["H"]}


_LINES = "lines-counted", _("The lines are counted; N_f and N_d count the spaces between them.")
_SWAPPED = "integrals-swapped", _("K and K′ have changed places. The deeper the pile, the greater K and the less q.")
_HEADS = "pressure-head", _("Total head and pressure head are confused: they differ by the height of the point.")
_STILL = "still-water", _("The water is taken as still. At the tip it has lost half of H.")
MISTAKES = (
    Mistake(*_LINES, steps={"N_f": _lines_counted}),
    Mistake(*_LINES, steps={"q": _lines_in_discharge}),
    Mistake(*_SWAPPED, steps={"q": lambda step, known: step.again(K=known["K_prime"], K_prime=known["K"])}),
    Mistake(
        *_SWAPPED,
        steps={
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
        steps={"q": lambda step, known: 2 * step.value},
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
    Mistake(*_HEADS, steps={"u_tip": lambda step, known: step.again(y=0)}),
    Mistake(
        *_HEADS,
        steps={
            "h_tip": lambda step, known: step.value + known["given"].s,
            "u_tip": lambda step, known: step.again(y=0),
        },
    ),
    Mistake(*_STILL, steps=_head_at_tip(0)),
    Mistake(*_STILL, steps=_head_at_tip(1)),
    Mistake(
        "no-tailwater",
        _("The water on the low side is left out: h_0 adds to the head everywhere."),
        steps={"h_tip": lambda step, known: step.again(tailwater=0)},
    ),
    Mistake(
        "buoyancy-twice",
        _("Buoyancy is counted twice: γ_sub already has γ_w taken off."),
        steps={"i_cr": lambda step, known: step.value - 1},
    ),
    Mistake(
        "no-buoyancy",
        _("The full unit weight is taken; the flow has only the submerged weight to lift."),
        steps={"i_cr": lambda step, known: step.value + 1},
    ),
    Mistake(
        "ratio-inverted",
        _("The ratio is upside down: the critical gradient goes on top."),
        steps={"F": lambda step, known: 1 / step.value},
    ),
)
