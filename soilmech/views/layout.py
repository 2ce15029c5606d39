"""The kinds of block in which every record is laid out: titles, paragraphs, equations, tables and folded parts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from soilmech.core import rounding
from soilmech.core.displayable import Record, Shown
from soilmech.core.quantity import Amount, Quantity
from soilmech.core.text import Piece, Strong, Style, Text, Words, _, decimal_mark, joined


@dataclass
class Title:
    """A heading. Level 1 is the largest."""

    text: Piece
    level: int


@dataclass
class Paragraph:
    """A paragraph of text, plain or in bold."""

    text: Piece
    strong: bool = False


@dataclass
class Equation:
    """A chain of equal sides."""

    sides: list[str]


@dataclass
class Grid:
    """A table with a row of headings."""

    headings: Sequence[Piece]
    rows: Sequence[Sequence[Piece]]


@dataclass(repr=False)
class Folded(Shown):
    """Blocks that a notebook hides until the student opens them."""

    summary: Text
    record: Record


Block = Title | Paragraph | Equation | Grid | Folded


def note(text: Words) -> Paragraph:
    """A sentence that the reader must not miss."""
    return Paragraph(joined([Strong(_("Note:")), text], " "))


class _Fixed(float):
    """A number written with a set count of decimals."""

    decimals = 0

    def render(self, style: Style) -> str:
        return rounding.with_power(rounding.fixed(self, self.decimals), 0).replace(".", decimal_mark())


def aligned(rows: Sequence[Sequence[Piece]], digits: int = rounding.DIGITS) -> list[list[Piece]]:
    """The rows of a table, with the numbers of each column given one count of decimals."""
    columns = [list(column) for column in zip(*rows, strict=True)]
    for column in columns:
        numbers = {i: cell for i, cell in enumerate(column) if isinstance(cell, int | float) and math.isfinite(cell)}
        if (decimals := rounding.shared_decimals(list(numbers.values()), digits)) is not None:
            for i, number in numbers.items():
                column[i] = fixed = _Fixed(number)
                fixed.decimals = decimals
    return [list(row) for row in zip(*columns, strict=True)]


def plus_minus(quantity: Quantity, value: float, error: float) -> Text:
    """A value and its error, both given in base units, as "7.8 ± 1.2 mm"."""
    return Text("{value} ± {error}", value=value / quantity.scale, error=Amount(quantity, error, 3))
