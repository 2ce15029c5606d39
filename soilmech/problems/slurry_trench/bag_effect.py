"""The limiting depth of a slurry trench in closed form, after L. S. Khasenevich."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from sympy import Add, Expr, cos, sqrt

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.problems.slurry_trench.trench import K_left, K_right, Trench, alpha, b, gamma_slurry, h1, q, rise
from soilmech.soil import ground
from soilmech.soil.sources import KHASENEVICH
from soilmech.soil.symbols import c, gamma, gamma_sub, gamma_w, sigma_z, z

K = K_left.but("K", "K", _("coefficient of active pressure"))
K1 = K.but("K1", "K_1", _("mean coefficient above the water table"))
A = Quantity("A", "A", _("growth of the net pressure below the water table"), "kN/m^3", typical=(0.5, 5))
B = Quantity("B", "B", _("second coefficient of the quadratic"), "kPa", gt=0, typical=(3, 10))
C = Quantity("C", "C", _("third coefficient of the quadratic"), "kN/m", ge=0, typical=(10, 100))
h0 = Quantity("h0", "h_0", _("depth of the lower zero point"), "m", typical=(2, 12))
Z = z.but("Z", "Z", _("limiting depth of the trench"), typical=(5, 30))

level_width = Formula(b.but("b_level", "b", _("width of the trench measured horizontally")), lambda: b / cos(alpha))
both_walls = Formula(
    K.but("K_mean", "K", _("mean coefficient of the two walls")),
    lambda: (K_left + K_right) / 2,
    source=KHASENEVICH.at("(34)"),
)
growth = Formula(A, lambda: gamma_w + gamma_sub * K - gamma_slurry, source=KHASENEVICH.at("(13)"))
A_wall = A.but("A_wall", "A_1", _("growth of the net pressure on the wall that presses harder"))
one_wall = Formula(A, lambda: A_wall / 2)


def _at_water(slurry_head: Expr) -> Expr:
    return q * K1 + gamma * h1 * K1 - gamma_slurry * slurry_head - 2 * c * sqrt(K)


def _zero(slurry_head: Expr) -> Expr:
    return h1 + _at_water(slurry_head) / (gamma_slurry - gamma_w - gamma_sub * K)


net_at_water = Formula(sigma_z.but("p_w", "p_w", _("net pressure at the water table")), lambda: _at_water(h1 + rise))
layered_zero = Formula(h0, lambda: _zero(h1), source=KHASENEVICH.at("(6), (38)"))
lower_zero = layered_zero.using(K1=K)
second = Formula(B, lambda: 2 * gamma_slurry * b / 3, source=KHASENEVICH.at("(14)"))
third = Formula(C, lambda: gamma_slurry * b * h0, source=KHASENEVICH.at("(15)"))
limiting_depth = Formula(
    Z, lambda: (B + sqrt(B**2 + 4 * A * C)) / (2 * A) + 2 * C / (3 * B), source=KHASENEVICH.at("(18)")
)
# A raised slurry presses harder and weighs more; 2C/(3B) then counts from its surface.
raised_layered_zero = Formula(h0, lambda: _zero(h1 + rise))
raised_zero = raised_layered_zero.using(K1=K)
raised_third = third.using(h0=Add(h0, rise, evaluate=False))  # a sum worked at import slows the start
raised_depth = Formula(Z, lambda: limiting_depth.written - rise)


class Thrust(NamedTuple):
    """A resultant and the depth of its line."""

    force: float
    line: float


@dataclass(frozen=True)
class Outcome:
    """The lower zero point and the limiting depth. Z is infinite with no limit, and None with no equilibrium."""

    h0: float | None
    Z: float | None
    thrust: Thrust | None = field(default=None, compare=False)  # at a Z found as a root
    in_bulge: bool = field(default=False, compare=False)  # the slurry presses harder again below Z


NO_LIMIT, NO_EQUILIBRIUM = Outcome(math.inf, math.inf), Outcome(None, None)


def mean_soil(given: Trench) -> dict[str, float]:
    """Means by thickness: γ and K_1 above the water table, γ_sub and K below it, c over the whole depth."""
    left, right = given.greater_coefficients, given.lesser_coefficients
    parts = list(ground.slices(given.layers or given.soils, given.h1, gamma_w=given.gamma_w))
    dry, wet = [part for part in parts if not part.wet], [part for part in parts if part.wet]
    soils = given.soils

    def mean(of_layer: Callable[[int], float], over: list[ground.Slice], otherwise: int) -> float:
        """The mean over those slices by thickness. With no slices it is the value of the layer `otherwise`."""
        return ground.mean([(of_layer(x.index), x.thickness) for x in over]) if over else of_layer(otherwise)

    first, last = 0, len(soils) - 1
    return {
        "gamma": mean(lambda i: soils[i].gamma, dry, first),
        "K1": mean(lambda i: left[i], dry, first),
        "gamma_sub": mean(lambda i: soils[i].submerged(given.gamma_w), wet, last),
        "K": mean(lambda i: left[i], wet, last),
        "K_right": mean(lambda i: right[i], wet, last),
        "c": mean(lambda i: soils[i].c, parts, first),
    }


def work_out(given: Trench, surcharge: float, work: Solution, tag: str = "", held: bool = True) -> Outcome:
    """Record the closed form. `tag` tells the values of one side or method from the others.

    It gives no depth unless the top is `held` by the guide wall and the zero point lies below that wall and the water.
    """

    def step(formula: Formula, result: Quantity | None = None) -> float:
        result = formula.result if result is None else result
        return work.step(formula, result.at(tag) if tag else result, **{x: known[x] for x in formula.symbols})

    known = mean_soil(given) | {"q": surcharge, "h1": given.h1, "gamma_w": given.gamma_w, "rise": given.rise}
    known |= {"gamma_slurry": given.gamma_slurry, "b": given.b, "alpha": given.alpha, "K_left": known["K"]}
    wet = {name: known[name] for name in ("gamma_w", "gamma_sub", "gamma_slurry")}
    if given.alpha:
        known["b"] = step(level_width)
    if known["K_left"] == known["K_right"]:
        known["A"] = step(growth)
    elif growth(K=known["K_right"], **wet) < 0:
        work.remark(_("On the other wall the slurry gains with depth. That surplus is not counted on."))
        known["A_wall"] = step(growth, A_wall)
        known["A"] = step(one_wall)
    else:
        known["A"] = work.step(growth, A.at(tag) if tag else A, K=step(both_walls), **wet)
    if not held or net_at_water(**{x: known[x] for x in net_at_water.symbols}) > 1e-9:
        return NO_EQUILIBRIUM
    if known["A"] <= 1e-12:
        return NO_LIMIT
    if known["K1"] == known["K"]:
        zero = raised_zero if given.rise else lower_zero
    else:
        zero = raised_layered_zero if given.rise else layered_zero
    if given.guide_depth and zero(**{x: known[x] for x in zero.symbols}) < given.guide_depth:
        return NO_EQUILIBRIUM
    known["h0"] = max(step(zero), 0)
    known["B"] = step(second)
    known["C"] = step(raised_third if given.rise else third)
    return Outcome(known["h0"], step(raised_depth if given.rise else limiting_depth))
