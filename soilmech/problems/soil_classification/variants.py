"""Soils for a class. Each is drawn whole, because values that vary one by one are no soil's."""

from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem import Solution, VariantRules
from soilmech.soil import classes

_SIEVES = 2, 0.5, 0.25, 0.1, 0.05, 0  # mm
# Usual shares on those sieves in per cent, and the range of e.
_SANDS = (
    ((12, 46, 22, 13, 5, 2), (0.48, 0.68)),
    ((4, 22, 38, 26, 7, 3), (0.48, 0.68)),
    ((1, 8, 24, 52, 11, 4), (0.53, 0.73)),
    ((0, 4, 14, 42, 33, 7), (0.54, 0.78)),
)
# The ranges of I_p and w_P in per cent, of e, and of ρ_s in hundredths; and the usual shares.
_CLAYEY = (
    ((4, 6), (14, 20), (0.52, 0.68), (267, 270), (0, 4, 9, 18, 21, 48)),
    ((8, 16), (15, 22), (0.55, 0.95), (270, 273), (0, 2, 6, 12, 18, 62)),
    ((19, 32), (20, 28), (0.65, 1.05), (273, 276), (0, 1, 2, 5, 10, 82)),
)
_CLEARANCE = 0.015  # from a class's limit, so that rounding by hand cannot change the name


def _sheet(usual: tuple[int, ...], random: Random) -> list[dict[str, float]]:
    weights = [share * random.uniform(0.7, 1.3) for share in usual]
    shares = [round(100 * weight / sum(weights)) for weight in weights]
    shares[shares.index(max(shares))] += 100 - sum(shares)
    return [{"d": size, "retained": share} for size, share in zip(_SIEVES, shares, strict=True)]


def _weighed(grains: float, voids: float, water: int) -> dict[str, float]:
    return {"rho": round(grains * (1 + water / 100) / (1 + voids), 2), "rho_s": grains, "w": water}


def _sand(random: Random) -> Values:
    usual, span = random.choice(_SANDS)
    grains, voids = random.randint(264, 267) / 100, random.uniform(*span)
    water = round(100 * random.uniform(0.25, 0.98) * voids / grains)
    no_limits = dict.fromkeys(("wL", "wP", "LL", "PL"))
    return {**_weighed(grains, voids, water), **no_limits, "grading": _sheet(usual, random)}


def _clayey(random: Random) -> Values:
    indices, plastic_limits, span, densities, usual = random.choice(_CLAYEY)
    index, plastic, grains = random.randint(*indices), random.randint(*plastic_limits), random.randint(*densities) / 100
    water = round(plastic + index * random.uniform(0.05, 0.9))
    voids = min(max(water / 100 * grains / random.uniform(0.8, 0.98), span[0]), span[1])
    by_cup = round(plastic + index * random.uniform(1.3, 1.7))
    limits = {"wL": plastic + index, "wP": plastic, "LL": by_cup, "PL": plastic}
    return {**_weighed(grains, voids, water), **limits, "grading": _sheet(usual, random)}


def _is_clear(value: float, scale: classes.Scale) -> bool:
    return all(abs(value - band.top) > _CLEARANCE for band in scale)


def _is_plain(solution: Solution) -> bool:
    """Every question has an answer, and no word hangs on rounding."""
    if "R0" not in solution or solution["Sr"] > 0.99:
        return False
    kind = solution["kind"]
    if "IL" in solution:
        return "Cu" not in solution and _is_clear(solution["IL"], classes.BY_LIQUIDITY[kind])
    curve = solution.given.curve
    return (
        "Cu" in solution
        and all(abs(curve.finer(rule.size).rest.least - rule.share) > _CLEARANCE for rule in classes.BY_GRADING)
        and _is_clear(solution["e"], classes.BY_VOIDS[kind])
        and _is_clear(solution["Sr"], classes.BY_SATURATION)
    )


RULES = VariantRules(draw=lambda random: random.choice((_sand, _clayey))(random), accept=_is_plain)
