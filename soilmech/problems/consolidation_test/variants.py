"""A load step of a generated soil, for a class or for a student who missed the lab."""

import math
from random import Random

from soilmech.core.inputs import Values
from soilmech.problems.consolidation_test.readings import t
from soilmech.soil import consolidation as theory
from soilmech.soil.generated_soil import SAMPLE_HEIGHT, Soil

_TIMES = (0, 0.25, 0.5, 1, 2, 4, 6, 9, 16, 25, 36, 60, 120, 240, 480, 1440)  # minutes
_STEP = (200, 400)  # kPa


def _load_step(random: Random, drainage: str) -> Values:
    soil = Soil(random)
    before, after = (SAMPLE_HEIGHT * (1 + soil.void_ratio(p)) / (1 + soil.e0) for p in _STEP)
    height, zero = round((before + after) / 2, 1), random.randrange(1000, 4000, 10) / 1000
    path = height / 1000 / (2 if drainage == "two-way" else 1)
    factors = [theory.time_factor(cv=soil.cv, t=time * t.scale, path=path) for time in _TIMES]
    bedding, creep = random.uniform(0.02, 0.06), random.uniform(0.04, 0.08)
    shares = [bedding * (x > 0) + float(theory.degree(x)) + creep * math.log10(1 + x**2) / 2 for x in factors]
    dial = [zero + (before - after) * x / shares[-1] + (x > 0) * random.uniform(-0.002, 0.002) for x in shares]
    readings = [{"t": time, "s": round(s, 3)} for time, s in zip(_TIMES, dial, strict=True)]
    return {"h": height, "drainage": drainage, "readings": readings}


def readings(random: Random) -> Values:
    """Generate the step from 200 to 400 kPa of the same sample that the oedometer's lab has."""
    return _load_step(random, "two-way")


def variant(random: Random) -> Values:
    """Generate a step with either kind of drainage."""
    return _load_step(random, random.choice(("one-way", "two-way", "two-way")))
