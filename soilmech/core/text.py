"""Text for people. It is translated when it is shown, so one solution reads in any language."""

import os
import re
from collections.abc import Iterable
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import cast

from soilmech import moved
from soilmech.core import rounding
from soilmech.core.displayable import Shown

Piece = object  # of a text, a label or a table: words, a number, None, or anything with a `render(style)` method
LANGUAGES = ("en", "ru", "uk")
LOCALE = Path(__file__).parent.parent / "locale"
_ADVICE = re.compile(r"\[\[(.*?)\]\]", re.S)
_FIELD = re.compile(r"\{(\w+)\}")
_AT_START = os.environ.get("SOILMECH_LANG", "").strip().lower()
current_language = ContextVar("language", default=_AT_START if _AT_START in LANGUAGES else "en")


def language() -> str:
    """The code of the language in which texts are now shown."""
    return current_language.get()


def read_catalogue(path: Path) -> dict[str, str]:
    """The translations in a gettext file, by their English text."""
    from babel.messages.pofile import read_po

    with path.open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}


@cache
def catalogue(code: str) -> dict[str, str]:
    """The package's translations into one language."""
    return {} if code == "en" else read_catalogue(LOCALE / f"{code}.po")


def translate(message: str) -> str:
    """The message in the present language, or as it is if it has no translation."""
    return catalogue(language()).get(message, message)


def decimal_mark() -> str:
    """A point in English, and otherwise a comma."""
    return "." if language() == "en" else ","


class Style:
    """Writes the pieces of a text plainly. A view overrides the pieces that its format treats differently."""

    gives_advice = True  # whether the parts in [[ ]] are written; a report to hand in has none

    def prose(self, words: str) -> str:
        """Write the package's own words, in which σ_zp is a symbol with a subscript."""
        return words

    def verbatim(self, words: str) -> str:
        """Write the user's words, so that nothing in them acts as markup."""
        return words

    def strong(self, written: str) -> str:
        """Set written text in bold."""
        return written

    def symbol(self, notation: str) -> str:
        """Write a notation such as "σ_zp"."""
        return notation

    def number(self, value: float, digits: int = rounding.DIGITS) -> str:
        """Write a number with the language's decimal mark."""
        return rounding.plain(value, digits).replace(".", decimal_mark())

    def write(self, piece: Piece) -> str:
        """Write any piece: words, a number, or anything with a `render` method."""
        if isinstance(piece, str):
            return self.verbatim(piece)
        if hasattr(piece, "render"):
            return piece.render(self)
        return "—" if piece is None else self.number(cast(float, piece))


PLAIN = Style()


class Text:
    """A message with {named} fields: words, numbers, symbols, amounts or other texts.

    A part in [[double brackets]] is advice to the program's user, such as which input to give.
    """

    __slots__ = ("fields", "template")

    def __init__(self, template: str, /, **fields: Piece) -> None:
        self.template, self.fields = template, fields

    def render(self, style: Style) -> str:
        """Translate the message and fill in its fields. A lone letter is a symbol, and is never translated."""
        words = translate(self.template) if len(self.template) > 1 else self.template
        pieces = _FIELD.split(_ADVICE.sub(r"\1" if style.gives_advice else "", words) if "[[" in words else words)
        return "".join(style.write(self.fields[p]) if i % 2 else style.prose(p) for i, p in enumerate(pieces))

    def __str__(self) -> str:
        return self.render(PLAIN)

    __repr__ = __str__

    def _repr_markdown_(self) -> str:
        return Shown.view("markdown", self)


Words = Text | str  # a lecturer's plain string is shown as it is, in any language


@dataclass
class Sentence:
    """A phrase with a capital letter and a closing mark."""

    phrase: Piece
    end: str

    def render(self, style: Style) -> str:
        """The phrase as a sentence in that style."""
        words = style.write(self.phrase)
        # A Greek letter or a lone one is a symbol, and a capital would change its meaning.
        is_word = words[:2].isalpha() or words[:2] in ("a ", "в ", "у ", "з ", "і ", "и ", "к ")
        if is_word and not "Ͱ" <= words[0] <= "Ͽ":
            words = words[0].upper() + words[1:]
        return words if words.endswith((".", ":", "?")) else words + self.end


@dataclass
class Strong:
    """A phrase in bold."""

    phrase: Piece

    def render(self, style: Style) -> str:
        """The phrase in that style's bold."""
        return style.strong(style.write(self.phrase))


@dataclass
class InputName:
    """An input's keyword, which the program's user types. A report has its symbol instead."""

    keyword: str
    symbol: Piece

    def render(self, style: Style) -> str:
        """The keyword or the symbol, as that style wants."""
        return style.write(self.keyword if style.gives_advice else self.symbol)


def _(template: str, /, **fields: Piece) -> Text:
    """Mark a message for the gettext catalogues. `Text` itself is for templates with no words in them."""
    return Text(template, **fields)


def advice(words: Piece) -> Text:
    """Mark words as being for the program's user alone, so that a report leaves them out."""
    return Text("[[{words}]]", words=words)


def joined(pieces: Iterable[Piece], separator: str = ", ") -> Text:
    """Several pieces as one text, with a separator between them."""
    fields = {f"p{i}": piece for i, piece in enumerate(pieces)}
    return Text(separator.join(f"{{{name}}}" for name in fields), **fields)


moved.keep_names(__name__)
