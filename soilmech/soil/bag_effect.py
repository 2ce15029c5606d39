"""The limiting depth of a slurry trench in closed form, after L. S. Khasenevich."""

import math
from dataclasses import dataclass, field

from sympy import cos, sqrt

from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.soil import ground
from soilmech.soil.symbols import c, gamma, gamma_sub, gamma_w, z
from soilmech.soil.trench import K_left, K_right, Trench, alpha, b, gamma_slurry, h1, q

K = K_left.but("K", "K", _("coefficient of active pressure"))
K1 = K.but("K1", "K_1", _("mean coefficient above the water table"))
A = Quantity("A", "A", _("growth of the net pressure below the water table"), "kN/m^3", typical=(0.5, 5))
B = Quantity("B", "B", _("second coefficient of the quadratic"), "kPa", gt=0, typical=(3, 10))
C = Quantity("C", "C", _("third coefficient of the quadratic"), "kN/m", ge=0, typical=(10, 100))
h0 = Quantity("h0", "h_0", _("depth of the lower zero point"), "m", typical=(2, 12))
Z = z.but("Z", "Z", _("limiting depth of the trench"), typical=(5, 30))

level_width = Formula(b.but("b_level", "b", _("width of the trench measured horizontally")), lambda: b / cos(alpha))
both_walls = Formula(K.but("K_mean", "K", _("mean coefficient of the two walls")), lambda: (K_left + K_right) / 2)
growth = Formula(A, lambda: gamma_w + gamma_sub * K - gamma_slurry)
layered_zero = Formula(
    h0,
    lambda: (
        h1 + (q * K1 + gamma * h1 * K1 - gamma_slurry * h1 - 2 * c * sqrt(K)) / (gamma_slurry - gamma_w - gamma_sub * K)
    ),
)
lower_zero = layered_zero.using(K1=K)
second = Formula(B, lambda: 2 * gamma_slurry * b / 3)
third = Formula(C, lambda: gamma_slurry * b * h0)
limiting_depth = Formula(Z, lambda: (B + sqrt(B**2 + 4 * A * C)) / (2 * A) + 2 * C / (3 * B))


@dataclass(frozen=True)
class Outcome:
    """Z is infinite where there is no limit, and None where there is no equilibrium."""

    h0: float | None
    Z: float | None
    thrust: tuple[float, float] | None = field(default=None, compare=False)  # at a Z found as a root, and its depth


NO_LIMIT, NO_EQUILIBRIUM = Outcome(math.inf, math.inf), Outcome(None, None)


def mean_soil(given: Trench) -> dict[str, float]:
    """Means by thickness: γ and K_1 above the water table, γ_sub and K below it, c over the whole depth."""
    left, right = given.coefficients(1), given.coefficients(-1)
    parts = list(ground.slices(given.layers or given.soils, given.h1, gamma_w=given.gamma_w))
    thick = [(part.index, part.wet, part.stress.bottom - part.stress.top) for part in parts]
    dry = [(i, h) for i, wet, h in thick if not wet] or [(0, 1.0)]
    wet = [(i, h) for i, wet, h in thick if wet] or [(len(left) - 1, 1.0)]
    soils = given.soils
    return {
        "gamma": ground.mean([(soils[i].gamma, h) for i, h in dry]),
        "K1": ground.mean([(left[i], h) for i, h in dry]),
        "gamma_sub": ground.mean([(soils[i].submerged(given.gamma_w), h) for i, h in wet]),
        "K": ground.mean([(left[i], h) for i, h in wet]),
        "K_right": ground.mean([(right[i], h) for i, h in wet]),
        "c": ground.mean([(soils[i].c, h) for i, _wet, h in thick]),
    }


def work_out(given: Trench, surcharge: float, work: Solution, tag: str = "") -> Outcome:
    """Record the closed form. `tag` tells the values of one side or method from the others."""

    def step(formula: Formula, **values: float) -> float:
        return work.step(formula, formula.result.at(tag) if tag else None, **values)

    soil, slurry = mean_soil(given), {"gamma_slurry": given.gamma_slurry}
    width = step(level_width, b=given.b, alpha=given.alpha) if given.alpha else given.b
    left, right = soil["K"], soil.pop("K_right")
    mean = left if left == right else step(both_walls, K_left=left, K_right=right)
    wet = {"gamma_w": given.gamma_w, "gamma_sub": soil["gamma_sub"], **slurry}
    slope = step(growth, K=mean, **wet)
    if growth(K=left, **wet) <= 1e-12:
        return NO_LIMIT
    if soil["K1"] == left:
        del soil["K1"]
    known = soil | wet | {"h1": given.h1, "q": surcharge}
    formula = layered_zero if "K1" in soil else lower_zero
    if formula(**known) < given.h1 - 1e-9:
        return NO_EQUILIBRIUM
    if slope <= 1e-12:  # the overhanging wall pushes, but the other falls behind faster
        return NO_LIMIT
    zero = step(formula, **known)
    terms = {"B": step(second, b=width, **slurry), "C": step(third, b=width, h0=max(zero, 0), **slurry)}
    return Outcome(zero, step(limiting_depth, A=slope, **terms))
