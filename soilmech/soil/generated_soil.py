"""One made-up clayey soil, from which the readings of every lab are generated so that they agree with one another.

Its properties follow from its plasticity and its wetness by rough trends. They are for exercises, and for no design.
"""

import math
from random import Random

from soilmech.core.inputs import Values

SAMPLE_HEIGHT = 20  # mm, in the oedometer


class Soil:
    """A saturated, lightly overconsolidated loam or clay. Water contents are fractions, and stresses are in kPa.

    It must be the first thing that a lab draws, since all of a student's labs start from the same seed.
    """

    def __init__(self, random: Random) -> None:
        self._random = random
        self.Ip = random.choice((random.uniform(0.11, 0.155), random.uniform(0.19, 0.26)))  # clear of the loam's limit
        self.wP, self.IL = 0.13 + 0.4 * self.Ip + random.uniform(0, 0.03), random.choice((0.37, 0.62))
        self.IL += random.uniform(-0.04, 0.04)
        self.wL, self.w = self.wP + self.Ip, self.wP + self.IL * self.Ip
        self.LL = self.wP + 1.45 * self.Ip  # the cup gives a higher limit than the cone
        self.rho_s = round(2.68 + 0.25 * self.Ip + random.uniform(-0.01, 0.01), 2)
        self.e0 = self.w * self.rho_s / random.uniform(0.94, 0.97)
        self.rho = self.rho_s * (1 + self.w) / (1 + self.e0)
        self.Cc = 0.85 * (self.LL - 0.1) * random.uniform(0.85, 1)
        self.Cs = self.Cc / random.uniform(6, 9)
        self.sigma_p = (175 - 140 * self.IL) * random.uniform(0.9, 1.1)
        self.cv = (5.2 - 6.5 * self.LL) * random.uniform(0.8, 1.1)  # m²/year
        self.phi, self.c = 33 - 45 * self.Ip + random.uniform(-1, 1), self.sigma_p * random.uniform(0.1, 0.14)
        self.phi_residual = self.phi * (0.95 - self.Ip)
        self.w_opt = self.wP - random.uniform(0.01, 0.03)

    def scatter(self, value: float, share: float) -> float:
        """Add to a value a random error of about that share of it, and never of more than twice that."""
        return value * (1 + share * min(max(self._random.gauss(0, 1), -2), 2))

    def tin(self, w: float) -> Values:
        """Weigh, in grams, a tin of soil with that water content."""
        empty, grains = self._random.uniform(14, 24), self._random.uniform(16, 30)
        return {"tin": round(empty, 2), "wet": round(empty + grains * (1 + w), 2), "dry": round(empty + grains, 2)}

    def void_ratio(self, p: float) -> float:
        """Return the void ratio in the oedometer at first loading. The curve bends smoothly at σ′_p."""
        past_the_bend = math.log10(1 + (p / self.sigma_p) ** 4) / 4
        return self.e0 - self.Cs * math.log10(1 + p / 8) - (self.Cc - self.Cs) * past_the_bend


def mobilised(movement: float, peak: float, end: float) -> float:
    """Return the resistance along a curve that rises to its peak at a movement of 1, and then falls toward its end."""
    if movement <= 1:
        return peak * (1 - (1 - movement) ** 2.2)
    return end + (peak - end) * math.exp(-((movement - 1) ** 2))
