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
    """The words less the endings by which a Russian or Ukrainian adjective agrees with its noun."""
    parts = re.findall(r"\w+", words.casefold().replace("ё", "е"))
    return [re.sub("(?:ый|ий|ой|ая|яя|ое|ее|а|я|е)$", "", part) for part in parts]


class Category(Quantity):
    """One of several options, each with a keyword and its words. `work.decide` records which.

    Inside, the value is the option's place in the list, so marking treats it as it does any number.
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
        """The value that stands for an option."""
        return float(list(self.options).index(choose(self.name, keyword, self.options)) + 1)

    def keyword(self, place: float) -> str:
        """The option that a value stands for."""
        return list(self.options)[round(place) - 1]

    def of(self, value: float) -> Amount:
        """The option, as it is shown."""
        return Option(self, value)

    def label(self, value: float) -> Text:
        """The option, led by what it is."""
        return Text("{meaning}: {option}", meaning=self.meaning, option=self.of(value))

    @property
    def heading(self) -> Text:
        """What it is: it has no symbol."""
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
        """Nothing, where a symbol would stand."""
        return ""


@dataclass(frozen=True, repr=False)
class Option(Amount):
    """The value of a category, shown as its words."""

    def render(self, style: Style) -> str:
        """The words in that style."""
        return style.write(self.quantity.options[self.quantity.keyword(self.base)])
