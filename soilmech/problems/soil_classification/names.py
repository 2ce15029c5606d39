"""A soil's whole name, put together so that its adjectives agree with its noun in Russian and Ukrainian."""

from soilmech.core.category import Category
from soilmech.core.language import speaking
from soilmech.core.problem import Solution
from soilmech.core.text import Text, Words, _, joined
from soilmech.problems.soil_classification import classes

SUBTYPES = {
    "sand-rich sandy loam": _("sand-rich sandy loam"),
    "silty sandy loam": _("silty sandy loam"),
    "light sand-rich loam": _("light sand-rich loam"),
    "light silty loam": _("light silty loam"),
    "heavy sand-rich loam": _("heavy sand-rich loam"),
    "heavy silty loam": _("heavy silty loam"),
    "light sand-rich clay": _("light sand-rich clay"),
    "light silty clay": _("light silty clay"),
    "heavy clay": _("heavy clay"),
}
subtype = Category("subtype", _("subtype of the soil"), SUBTYPES)


def clayey(kind: str, consistency: str, noun: Words) -> Words:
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


def granular(kind: str, density: str | None, saturation: str) -> Text:
    """The name of a sand, or with no density that of a coarse soil. All their nouns are masculine."""
    noun, wetness = classes.kind.options[kind], classes.saturation.options[saturation]
    if density is None:
        return joined([noun, wetness])
    return _("{packing} {sand}, {wetness}", packing=classes.density.options[density], sand=noun, wetness=wetness)


def record(work: Solution, name: Words) -> None:
    """Record the whole name. Its keyword is its English."""
    with speaking("en"):
        keyword = str(name)
    work.decide(Category("name", _("name of the soil"), {keyword: name}), keyword)
