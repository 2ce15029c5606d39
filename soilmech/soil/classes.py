"""The classes of GOST 25100 and DSTU B V.2.1-2-96, and their limits."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from soilmech.core.category import Category
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.soil.phases import w
from soilmech.soil.sources import GOST_25100

MM = 0.001
d = Quantity("d", "d", _("size of the grains"), "mm", ge=0, le=2000, typical=(0.2, 0.4), plausible=(0.0005, 500))
P = Quantity("P", "P", _("share of finer grains"), "%", ge=0, le=100, typical=(25, 40), plausible=(0, 100))
wL = w.but("wL", "w_L", _("liquid limit"), gt=0, le=3000, typical=(24, 60), plausible=(10, 300))
wP = wL.but("wP", "w_P", _("plastic limit"), typical=(12, 30), plausible=(5, 150))
Ip = Quantity("Ip", "I_p", _("plasticity index"), "%", ge=0, typical=(3, 30))
IL = Quantity("IL", "I_L", _("liquidity index"), typical=(0, 1))

plasticity_index = Formula(Ip, lambda: wL - wP, source=GOST_25100, as_stated=True)
liquidity_index = Formula(IL, lambda: (w - wP) / Ip, source=GOST_25100, as_stated=True)

kind = Category(
    "kind",
    _("type of soil"),
    {
        "sandy loam": _("sandy loam"),
        "loam": _("loam"),
        "clay": _("clay"),
        "boulders": _("boulder soil"),
        "cobbles": _("cobble soil"),
        "gravel": _("gravel soil"),
        "gravelly sand": _("gravelly sand"),
        "coarse sand": _("coarse sand"),
        "medium sand": _("medium sand"),
        "fine sand": _("fine sand"),
        "silty sand": _("silty sand"),
    },
)
consistency = Category(
    "consistency",
    _("consistency"),
    {
        "hard": _("hard"),
        "semi-hard": _("semi-hard"),
        "stiff-plastic": _("stiff-plastic"),
        "soft-plastic": _("soft-plastic"),
        "liquid-plastic": _("liquid-plastic"),
        "liquid": _("liquid"),
        "plastic": _("plastic"),
    },
)
density = Category(
    "density", _("packing of the sand"), {"dense": _("dense"), "medium-dense": _("medium-dense"), "loose": _("loose")}
)
saturation = Category(
    "saturation",
    _("wetness of the soil"),
    {"low": _("of low saturation"), "medium": _("of medium saturation"), "saturated": _("water-saturated")},
)
uniformity = Category(
    "uniformity", _("uniformity of the soil"), {"uniform": _("uniform in size"), "non-uniform": _("non-uniform")}
)


class Band(NamedTuple):
    """A class that reaches up to a limit, and includes it unless `is_open`."""

    keyword: str
    top: float = math.inf
    is_open: bool = False


class Rule(NamedTuple):
    """A soil is of this kind if more than the share is coarser than the size; exactly that share does if `or_equal`."""

    keyword: str
    size: float
    share: float
    or_equal: bool = False

    def holds(self, coarser: float) -> bool:
        """Whether that share of coarser grains is enough."""
        return rounded(coarser) >= self.share if self.or_equal else rounded(coarser) > self.share

    @property
    def in_words(self) -> list[object]:
        """The rule as a row of the table whose headings are RULE_COLUMNS."""
        needed = joined(["≥" if self.or_equal else ">", P.of(self.share)], " ")
        return [kind.options[self.keyword], d.of(self.size), needed]


Scale = Sequence[Band]
RULE_COLUMNS = kind.meaning, _("grains coarser than"), _("must make up")

LEAST_PLASTICITY = 0.01
BY_PLASTICITY = Band("sandy loam", 0.07), Band("loam", 0.17), Band("clay")
HEAVY_ABOVE = {"loam": 0.12, "clay": 0.27}  # I_p
SAND_SIZES = 0.05 * MM, 2 * MM
SAND_RICH_FROM = {"sandy loam": 0.5, "loam": 0.4, "clay": 0.4}  # share of sand grains
_HARD, _LIQUID = Band("hard", 0, is_open=True), Band("liquid")
_PLASTIC = Band("semi-hard", 0.25), Band("stiff-plastic", 0.5), Band("soft-plastic", 0.75), Band("liquid-plastic", 1)
BY_LIQUIDITY: dict[str, Scale] = {
    "sandy loam": (_HARD, Band("plastic", 1), _LIQUID),
    "loam": (_HARD, *_PLASTIC, _LIQUID),
    "clay": (_HARD, *_PLASTIC, _LIQUID),
}

# The first rule that holds gives the name. A soil that meets none is a silty sand.
GRAVEL = Rule("gravel", 2 * MM, 0.5)
BY_GRADING = (
    Rule("boulders", 200 * MM, 0.5),
    Rule("cobbles", 10 * MM, 0.5),
    GRAVEL,
    Rule("gravelly sand", 2 * MM, 0.25),
    Rule("coarse sand", 0.5 * MM, 0.5),
    Rule("medium sand", 0.25 * MM, 0.5),
    Rule("fine sand", 0.1 * MM, 0.75, or_equal=True),
)
BY_VOIDS: dict[str, Scale] = {
    sand: (Band("dense", dense), Band("medium-dense", medium), Band("loose"))
    for sand, dense, medium in (
        ("gravelly sand", 0.55, 0.7),
        ("coarse sand", 0.55, 0.7),
        ("medium sand", 0.55, 0.7),
        ("fine sand", 0.6, 0.75),
        ("silty sand", 0.6, 0.8),
    )
}
BY_SATURATION = Band("low", 0.5), Band("medium", 0.8), Band("saturated")
BY_UNIFORMITY = Band("uniform", 3), Band("non-uniform")


def rounded(value: float) -> float:
    """A value as it is compared with a limit, to 0.001 or 0.1 %. In floating point 0.28 − 0.21 exceeds 0.07."""
    return round(value, 3) + 0.0


def is_plastic(index: float) -> bool:
    """Whether a soil with that I_p is clayey."""
    return rounded(index) >= LEAST_PLASTICITY


def band_of(value: float, scale: Scale) -> Band:
    """The class that a value falls in."""
    return next(x for x in scale if rounded(value) < x.top or (rounded(value) == x.top and not x.is_open))


def limits(band: Band, scale: Scale, quantity: Quantity, middle: Text | Quantity) -> Text:
    """The class's limits on each side of a symbol or a value: 7 % < I_p ≤ 17 %."""
    below = scale[scale.index(band) - 1]
    if band.top == math.inf:
        return joined([middle, quantity.of(below.top)], " ≥ " if below.is_open else " > ")
    if band != scale[0]:
        middle = joined([quantity.of(below.top), middle], " ≤ " if below.is_open else " < ")
    return joined([middle, quantity.of(band.top)], " < " if band.is_open else " ≤ ")


def classify(work: Solution, category: Category, quantity: Quantity, value: float, scale: Scale) -> str:
    """Record the class of a value with the limits that decide it, and return the keyword to go on with."""
    band = band_of(value, scale)
    test = limits(band, scale, quantity, quantity.label(rounded(value)))
    return work.decide(category, band.keyword, _("{what}, since {test}", what=category.meaning, test=test))


def clayey_name(kind: str, consistency: str, noun: Words) -> Words:
    """`noun` is the kind or its subtype. Each kind has its own phrases, whose field tells a translator the gender."""
    phrases = {
        ("sandy loam", "hard"): _("hard {sandy_loam}", sandy_loam=noun),
        ("sandy loam", "plastic"): _("plastic {sandy_loam}", sandy_loam=noun),
        ("sandy loam", "liquid"): _("liquid {sandy_loam}", sandy_loam=noun),
        ("loam", "hard"): _("hard {loam}", loam=noun),
        ("loam", "semi-hard"): _("semi-hard {loam}", loam=noun),
        ("loam", "stiff-plastic"): _("stiff-plastic {loam}", loam=noun),
        ("loam", "soft-plastic"): _("soft-plastic {loam}", loam=noun),
        ("loam", "liquid-plastic"): _("liquid-plastic {loam}", loam=noun),
        ("loam", "liquid"): _("liquid {loam}", loam=noun),
        ("clay", "hard"): _("hard {clay}", clay=noun),
        ("clay", "semi-hard"): _("semi-hard {clay}", clay=noun),
        ("clay", "stiff-plastic"): _("stiff-plastic {clay}", clay=noun),
        ("clay", "soft-plastic"): _("soft-plastic {clay}", clay=noun),
        ("clay", "liquid-plastic"): _("liquid-plastic {clay}", clay=noun),
        ("clay", "liquid"): _("liquid {clay}", clay=noun),
    }
    return phrases.get((kind, consistency), noun)  # a student may pair words that do not go together
