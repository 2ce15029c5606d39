"""Compaction tests of a generated soil, for a class or for a student who missed the lab."""

from random import Random

from soilmech.core.inputs import Values
from soilmech.core.problem import Solution, VariantRules
from soilmech.problems.compaction.method import saturation_line
from soilmech.soil.generated_soil import Soil
from soilmech.soil.phases import WATER


def _trials(soil: Soil, random: Random) -> tuple[Values, list[tuple[int, float]], float]:
    """Return the apparatus, each trial's mass and water content, and the true maximum dry density."""

    def dry_density(w: float) -> float:
        """The voids fill as the soil gets wetter, but some air always stays."""
        wetter = (w - soil.w_opt) / soil.w_opt
        saturation = 0.94 - 0.09 / (1 + 10 * wetter) if wetter > 0 else 0.85 * (1 + wetter - 1.1 * wetter**2)
        return saturation_line(rho_s=soil.rho_s, w=w / saturation, rho_w=WATER)

    apparatus = {"V": random.choice((944, 1000)), "mould": random.randrange(3600, 4400, 5), "rho_s": soil.rho_s}
    middle = soil.w_opt + random.uniform(-0.008, 0.008)
    waters = [middle + 0.022 * step + random.uniform(-0.003, 0.003) for step in range(-2, 3)]
    masses = [apparatus["mould"] + soil.scatter(dry_density(w), 0.0015) * (1 + w) * apparatus["V"] for w in waters]
    return apparatus, list(zip(map(round, masses), waters, strict=True)), dry_density(soil.w_opt)


def readings(random: Random) -> Values:
    """Generate a test as it is written down at the bench."""
    apparatus, trials, _most = _trials(soil := Soil(random), random)
    return apparatus | {"readings": [{"mass": mass, **soil.tin(w)} for mass, w in trials]}


def _variant(random: Random) -> Values:
    apparatus, trials, most = _trials(soil := Soil(random), random)
    water, reached = round(soil.w_opt + random.uniform(-0.03, 0), 3), random.uniform(0.88, 1)
    fill = {"rho_field": round(most * reached * (1 + water), 2), "w_field": round(100 * water, 1), "K_req": 0.95}
    return apparatus | fill | {"readings": [{"mass": mass, "w": round(100 * w, 1)} for mass, w in trials]}


def _is_plain(solution: Solution) -> bool:
    return not solution.notes


RULES = VariantRules(draw=_variant, accept=_is_plain)
