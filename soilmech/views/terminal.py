"""Records as plain text."""

import textwrap
from collections.abc import Sequence
from itertools import zip_longest

from soilmech.core.displayable import Record
from soilmech.core.text import PLAIN, Piece
from soilmech.views.blocks import Block, Equation, Folded, Grid, Title, blocks
from soilmech.views.expressions import Plain

_WIDTH = 100
_TOO_WIDE, _CELL = 120, 32  # a table wider than a terminal has its long cells wrapped


def render(record: Record) -> str:
    """A whole record as plain text."""
    return "\n".join(map(_block, blocks(record, Plain))).strip("\n")


def _block(block: Block) -> str:
    match block:
        case Title(text, level):
            words = PLAIN.write(text)
            return f"\n{words}\n{('=' if level == 1 else '-') * len(words)}"
        case Equation(sides):
            line = "    " + " = ".join(sides)
            if len(line) <= _WIDTH or len(sides) < 3:
                return line
            return f"    {sides[0]} = {sides[1]}\n    {' ' * len(sides[0])} = {' = '.join(sides[2:])}"
        case Grid(headings, rows):
            return grid([headings, *rows])
        case Folded(summary, _record):
            return f"[{summary}]"
    return PLAIN.write(block.text)


def grid(rows: Sequence[Sequence[Piece]]) -> str:
    """A table as text, with numbers to the right and words to the left."""
    cells = [[PLAIN.write(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    if sum(widths) > _TOO_WIDE:
        wrapped = (
            [textwrap.wrap(cell, _CELL, break_long_words=False, break_on_hyphens=False) or [""] for cell in row]
            for row in cells
        )
        cells = [list(line) for row in wrapped for line in zip_longest(*row, fillvalue="")]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    numeric = [any(isinstance(cell, int | float) for cell in column) for column in zip(*rows, strict=True)]
    columns = list(zip(widths, numeric, strict=True))
    padded = ([c.rjust(w) if n else c.ljust(w) for c, (w, n) in zip(row, columns, strict=True)] for row in cells)
    return "\n".join(("    " + "  ".join(row)).rstrip() for row in padded)
