"""Records as Markdown with LaTeX, for notebooks and reports."""

import os
import re
from collections.abc import Sequence
from functools import lru_cache

from soilmech.core import notation
from soilmech.core.displayable import Record
from soilmech.core.text import Piece, Style
from soilmech.views.blocks import Block, Equation, Folded, Grid, Title, blocks
from soilmech.views.equations import broken, rebroken, shown_unfinished
from soilmech.views.expressions import Latex

NOTEBOOK_ROOM = 84
_SCREEN_ROOM = "SOILMECH_SCREEN_ROOM"  # the variable in which a site gives the width of a narrower screen
_TABLE_ROOM = 92  # letters across a table on an A4 page
_MARKUP = re.compile(r"[\\`*_{}\[\]<>#|~^&@!$:]|^[-+]|(?<=^\d)[.)]|(?<=-)-|(?<=\.)\.")


class Markdown(Style):
    """Writes records as Markdown, for a notebook or for pandoc. `room` is the width of an equation's line."""

    def __init__(self, notebook: bool = True, room: float = NOTEBOOK_ROOM) -> None:
        self.notebook, self.room = notebook, room

    def prose(self, words: str) -> str:
        """Write our own words, with their symbols as mathematics."""
        return _prose(words)

    def verbatim(self, words: str) -> str:
        """Write the user's words with every mark of Markdown escaped."""

        def escape(mark: re.Match[str]) -> str:
            # Jupyter looks for mathematics after it has read the Markdown, so a dollar must stand apart.
            return "<span>&#36;</span>" if self.notebook and mark[0] == "$" else f"&#{ord(mark[0])};"

        words = " ".join(words.split()) if words.strip() else words
        return _MARKUP.sub(escape, words.replace("\\", "\\\u200b") if self.notebook else words)

    def strong(self, written: str) -> str:
        """Set written text in bold."""
        return f"**{written}**"

    def symbol(self, written: str) -> str:
        """Write a notation as mathematics."""
        return f"${notation.latex(written)}$"

    def render(self, record: Record) -> str:
        """Write a whole record."""
        return "\n\n".join(map(self.block, blocks(record, Latex)))

    def block(self, block: Block) -> str:
        """Write one block."""
        match block:
            case Title(text, level):
                return "#" * (level + 2 if self.notebook else level) + " " + self.write(text)
            case Equation(sides):
                lines = broken(sides, self.room)
                if self.notebook and (room := os.environ.get(_SCREEN_ROOM)):
                    lines = shown_unfinished(rebroken(lines, float(room)))
                return "\n\n".join(f"$${line}$$" for line in lines)
            case Grid(headings, rows):
                return self.grid(headings, rows)
            case Folded(summary, record):
                return f"<details><summary>{self.write(summary)}</summary>\n\n{self.render(record)}\n\n</details>"
        return self.strong(self.write(block.text)) if block.strong else self.write(block.text)

    def grid(self, headings: Sequence[Piece], rows: Sequence[Sequence[Piece]]) -> str:
        """Write a table, with numbers to the right."""
        cells = [[self.write(cell) for cell in row] for row in [headings, *rows]]
        rules = []
        # In a report, the dashes set each column's share of the page.
        for i, share in enumerate([2] * len(headings) if self.notebook else _shares(headings, rows)):
            dashes = "-" * share
            rules.append(dashes + ":" if any(isinstance(row[i], int | float) for row in rows) else ":" + dashes)
        return "\n".join("| " + " | ".join(row) + " |" for row in [cells[0], rules, *cells[1:]])


def _shares(headings: Sequence[Piece], rows: Sequence[Sequence[Piece]]) -> list[int]:
    """The columns' widths in letters. Where the page is too narrow the widest give way, so that no word is broken."""
    columns = [list(map(Style().write, column)) for column in zip(headings, *rows, strict=True)]
    wanted = [max(2, *map(len, column)) + 3 for column in columns]
    least = [min(max(map(len, " ".join(column).split()), default=2) + 3, 30) for column in columns]
    for widest in range(60, 0, -1):
        shares = [max(min(full, widest), word) for full, word in zip(wanted, least, strict=True)]
        if sum(shares) <= _TABLE_ROOM:
            break
    return shares


@lru_cache(maxsize=4096)
def _prose(words: str) -> str:
    words = words.replace("<", "&lt;").replace("*", "∗").replace("|", "&#124;")
    return notation.SUBSCRIPTED.sub(lambda symbol: f"${notation.latex(symbol[0])}$", words)


render = Markdown().render
