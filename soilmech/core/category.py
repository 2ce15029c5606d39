"""A result that is a word, such as a soil's name."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from soilmech.core.errors import choose, refuse
from soilmech.core.language import speaking
from soilmech.core.quantity import Amount, Quantity
from soilmech.core.text import LANGUAGES, Style, Text, Words, _, joined

_MOST_OPTIONS = 40  # with more, neighbouring places would lie within marking's tolerance of one another


def _stems(words: str) -> list[str]:
    """Split a name into words, and drop the endings by which a Russian or Ukrainian adjective agrees with its noun."""
    parts = re.findall(r"\w+", words.casefold().replace("ё", "е"))
    return [re.sub("(?:ый|ий|ой|ая|яя|ое|ее|а|я|е)$", "", part) for part in parts]


class Category(Quantity):
    """A result that is one of several words. `work.decide` records which.

    Inside, its value is the option's place in the list, so that marking treats it as it does a number.

    name, meaning: the keyword, and what it is in words
    options: the words of each option, by its keyword

    >>> kind = Category("kind", "type of soil", {"sand": "a sand", "clay": "a clay"})
    >>> kind.of(kind.place("clay"))
    a clay
    """

    def __new__(cls, name: str, meaning: Words, options: Mapping[str, Words]) -> "Category":
        """Make the category from its options' words, by keyword."""
        if not isinstance(options, Mapping) or not 0 < len(options) <= _MOST_OPTIONS:
            reason = _(
                "give up to {most} options with their words, as in {example}",
                most=_MOST_OPTIONS,
                example='{"wet": "under water"}',
            )
            raise refuse("options", options, reason)
        self = super().__new__(cls, name, name, meaning)
        self.options = dict(options)
        return self

    def _hashable_content(self) -> tuple[object, ...]:
        return (*super()._hashable_content(), *self.options)

    def but(self, name: str = "", written: Words = "", meaning: Words = "", **changes: object) -> "Category":
        """The same options under another name or meaning."""
        return Category(name or self.name, meaning or self.meaning, self.options)

    def place(self, keyword: str) -> float:
        """The number that stands for an option inside a method or a mistake's rule.

        keyword: the option

        >>> Category("kind", "type of soil", {"sand": "a sand", "clay": "a clay"}).place("clay")
        2.0
        """
        return float(list(self.options).index(choose(self.name, keyword, self.options)) + 1)

    def keyword(self, place: float) -> str:
        """The option that a number stands for.

        place: the option's place in the list, from 1

        >>> Category("kind", "type of soil", {"sand": "a sand", "clay": "a clay"}).keyword(1)
        'sand'
        """
        return list(self.options)[round(place) - 1]

    def of(self, value: float) -> Amount:
        """The option at that place, to be shown in words."""
        return Option(self, value)

    def label(self, value: float) -> Text:
        """The category's meaning, followed by the option in words."""
        return Text("{meaning}: {option}", meaning=self.meaning, option=self.of(value))

    @property
    def heading(self) -> Text:
        """The category's meaning, since it has no symbol or unit to head a column."""
        return joined([self.meaning])

    @property
    def allowed(self) -> Text:
        """The options, in words."""
        return _("choose one of these: {options}", options=joined(self.options.values(), "; "))

    def read(self, value: object, name: str = "") -> float:
        """The place of the option that is meant by its keyword, or by its words in any language."""
        spellings = {keyword: [keyword] for keyword in self.options}
        for code in LANGUAGES:
            with speaking(code):
                for keyword, words in self.options.items():
                    spellings[keyword].append(str(words))
        for simplified in (str.strip, _stems):
            typed = simplified(str(value)[:200])
            if len(found := [key for key, own in spellings.items() if typed in map(simplified, own)]) == 1:
                return self.place(found[0])
        raise refuse(name or self.name, value, self.allowed)

    def render(self, style: Style) -> str:
        """Write nothing, since a category has no symbol."""
        return ""


@dataclass(frozen=True, repr=False)
class Option(Amount):
    """The value of a category, shown as its words."""

    def render(self, style: Style) -> str:
        """The words in that style."""
        return style.write(self.quantity.options[self.quantity.keyword(self.base)])
