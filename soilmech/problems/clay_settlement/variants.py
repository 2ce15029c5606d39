"""Clay layers for a class. The load may stay below σ′_p, pass it, or start from it."""

from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem import Solution, VariantRules


def _layer(random: Random) -> Values:
    voids, stress = random.randrange(75, 135) / 100, random.randrange(40, 125, 5)
    index = round(voids * random.uniform(0.24, 0.38), 2)
    return {
        "h": random.randrange(20, 65, 5) / 10,
        "e0": voids,
        "Cc": index,
        "sigma0": stress,
        "dsigma": random.randrange(40, 165, 5),
        "Cs": round(index / random.uniform(5, 9), 3),
        "sigma_p": 5 * round(stress * random.choice((1, 1.4, 1.6, 2, 3.2)) / 5),
        "C_alpha": round(index * random.uniform(0.03, 0.05), 3),
        "t1": random.choice((1, 1.5, 2, 3, 4)),
        "t2": random.choice((20, 25, 30, 50)),
    }


def _is_clear_of_the_bend(solution: Solution) -> bool:
    return abs(solution["sigma_f"] / solution.inputs["sigma_p"] - 1) > 0.1


RULES = VariantRules(draw=_layer, accept=_is_clear_of_the_bend)
