"""A soil's whole name, put together so that its adjectives agree with its noun in Russian and Ukrainian."""

from soilmech.core.category import Category
from soilmech.core.language import speaking
from soilmech.core.problem import Solution
from soilmech.core.text import Text, Words, _, joined
from soilmech.soil import classes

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
clayey = classes.clayey_name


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
