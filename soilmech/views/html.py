"""Texts and simple records as HTML for widgets."""

import html
import re

from soilmech.core import notation
from soilmech.core.displayable import Record
from soilmech.core.text import Style
from soilmech.views.blocks import blocks
from soilmech.views.expressions import Plain
from soilmech.views.layout import Grid, Paragraph, Title

_POWER = re.compile(r"\^\(([^()]*)\)")
_CELL = 'style="padding:1px 14px 1px 0; text-align:left; border-bottom:1px solid #8884"'


class Html(Style):
    """Writes a text as HTML for a widget."""

    def verbatim(self, words: str) -> str:
        """Write the user's words, escaped."""
        return html.escape(words)

    def prose(self, words: str) -> str:
        """Write our own words, with their symbols set as such."""
        return notation.SUBSCRIPTED.sub(lambda symbol: self.symbol(symbol[0]), html.escape(words))

    def strong(self, written: str) -> str:
        """Set written text in bold."""
        return f"<b>{written}</b>"

    def symbol(self, written: str) -> str:
        """Write a notation in italics, with its subscript."""
        if len(terms := notation.ratio_terms(written)) > 1:
            return "/".join(map(self.symbol, terms))
        head, _mark, subscript = html.escape(written).partition("_")
        # A widget's description may hold no <sub>.
        lowered = f'<span style="vertical-align:sub; font-size:75%; line-height:0">{subscript}</span>'
        return f"<i>{head}</i>{lowered}" if subscript else f"<i>{head}</i>"

    def render(self, record: Record) -> str:
        """Write a record's headings, paragraphs, tables and equations. It needs no typesetting, so it comes at once."""
        return "".join(map(self._block, blocks(record, Plain)))

    def _block(self, block: Record) -> str:
        match block:
            case Title(text, level):
                return f'<h{level + 1} style="margin:0.7em 0 0.2em">{self.write(text)}</h{level + 1}>'
            case Grid(headings, rows):
                lines = ["".join(f"<th {_CELL}>{self.write(cell)}</th>" for cell in headings)]
                lines += ["".join(f"<td {_CELL}>{self.write(cell)}</td>" for cell in row) for row in rows]
                return f'<table style="border-collapse:collapse"><tr>{"</tr><tr>".join(lines)}</tr></table>'
            case Paragraph(text, strong):
                words = self.strong(self.write(text)) if strong else self.write(text)
                return f'<p style="margin:0.3em 0; line-height:1.5">{words}</p>'
        # A side that wraps has its lines to itself, so that no part of it stands beside the result.
        sides = (self.prose("= " * bool(place) + side) for place, side in enumerate(block.sides))
        line = _POWER.sub(r"<sup>\1</sup>", " ".join(f'<span style="display:inline-block">{x}</span>' for x in sides))
        return f'<p style="margin:0 0 0.4em 1.5em; font:1.25em/1.5 Cambria, Georgia, serif">{line}</p>'
