"""Labels as outlines made of cached glyphs. matplotlib's mathtext would take most of a slider's time."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.path import Path
from matplotlib.textpath import TextPath, text_to_path

from soilmech.core import notation
from soilmech.core.text import Piece, Style

_DOWN, _UP = "\2", "\3"
_SUBSCRIPT_SIZE, _SUBSCRIPT_DROP, _LINE_HEIGHT = 0.76, 0.2, 1.3
_MOST_LETTERS = 160


class Lettering(Style):
    """Writes a text for a label, with marks where a subscript starts and ends."""

    def symbol(self, written: str) -> str:
        """Write a notation with its subscript marked."""
        terms = (term.partition("_") for term in notation.ratio_terms(written))
        return "/".join(f"{head}{_DOWN}{subscript}{_UP}" if subscript else head for head, _mark, subscript in terms)

    def prose(self, words: str) -> str:
        """Write our own words with their subscripts marked."""
        return notation.SUBSCRIPTED.sub(lambda symbol: self.symbol(symbol[0]), words)

    def verbatim(self, words: str) -> str:
        """Write the user's words, with spaces in place of any control characters."""
        return "".join(letter if letter.isprintable() else " " for letter in words)


def spelled(text: Piece) -> str:
    """A text as the letters of a label."""
    return Lettering().write(text)[:_MOST_LETTERS]


def readable(words: str) -> str:
    """A label's letters as plain text."""
    return words.replace(_DOWN, "_").replace(_UP, "")


class Outline(NamedTuple):
    """A label's glyphs, in units of the font size, with the origin at the lower left corner of its box."""

    path: Path
    width: float
    height: float


@cache
def _glyph(letter: str, bold: bool) -> tuple[np.ndarray, np.ndarray, float]:
    font = FontProperties(family="DejaVu Sans", weight="bold" if bold else "normal", size=100)
    if not get_font(findfont(font)).get_char_index(ord(letter)):
        letter = "?"
    spans = [text_to_path.get_text_width_height_descent(f"|{inner}|", font, False)[0] for inner in (letter, "")]
    if letter.isspace():
        return np.empty((0, 2)), np.empty(0, np.uint8), (spans[0] - spans[1]) / 100
    path = TextPath((0, 0), letter.replace("$", r"\$"), prop=font)
    return np.asarray(path.vertices) / 100, np.asarray(path.codes), (spans[0] - spans[1]) / 100


@lru_cache(maxsize=4096)
def outline(words: str, bold: bool = False) -> Outline:
    """The glyphs of a label of one or more lines."""
    lines = words.split("\n")
    vertices, codes, widest = [np.empty((0, 2))], [np.empty(0, np.uint8)], 0.0
    for row, line in enumerate(reversed(lines)):
        x, size, baseline = 0.0, 1.0, 0.3 + row * _LINE_HEIGHT
        for letter in line:
            if letter in (_DOWN, _UP):
                size = _SUBSCRIPT_SIZE if letter == _DOWN else 1.0
                continue
            points, kinds, advance = _glyph(letter, bold)
            vertices.append(points * size + (x, baseline - _SUBSCRIPT_DROP if size < 1 else baseline))
            codes.append(kinds)
            x += advance * size
        widest = max(widest, x)
    return Outline(Path(np.concatenate(vertices), np.concatenate(codes)), widest, 1.2 + (len(lines) - 1) * _LINE_HEIGHT)
