"""The few kinds of block that every record is laid out in."""

import math
from dataclasses import dataclass
from typing import Any

from soilmech.core import rounding
from soilmech.core.text import Strong, Style, Text, Words, _, decimal_mark, joined


@dataclass
class Title:
    """A heading. Level 1 is the largest."""

    text: Any
    level: int


@dataclass
class Paragraph:
    """A paragraph of text, plain or in bold."""

    text: Any
    strong: bool = False


@dataclass
class Equation:
    """A chain of equal sides."""

    sides: list[str]


@dataclass
class Grid:
    """A table with a row of headings."""

    headings: list[Any]
    rows: list[list[Any]]


@dataclass
class Folded:
    """Blocks that a notebook hides until the student opens them."""

    summary: Text
    record: Any


Block = Title | Paragraph | Equation | Grid | Folded


def note(text: Words) -> Paragraph:
    """A sentence that the reader must not miss."""
    return Paragraph(joined([Strong(_("Note:")), text], " "))


class _Fixed(float):
    """A number written with a set count of decimals."""

    decimals = 0

    def render(self, style: Style) -> str:
        return rounding.with_power(rounding.fixed(self, self.decimals), 0).replace(".", decimal_mark())


def aligned(rows: list[list[Any]], digits: int = rounding.DIGITS) -> list[list[Any]]:
    """The rows of a table, with the numbers of each column given one count of decimals."""
    columns = [list(column) for column in zip(*rows, strict=True)]
    for column in columns:
        places = [i for i, cell in enumerate(column) if isinstance(cell, int | float) and math.isfinite(cell)]
        decimals = rounding.shared_decimals([column[i] for i in places], digits)
        for i in places if decimals is not None else ():
            column[i] = _Fixed(column[i])
            column[i].decimals = decimals
    return [list(row) for row in zip(*columns, strict=True)]
