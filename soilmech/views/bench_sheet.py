"""A lab's blank sheet, which a student prints and fills in at the bench."""

from collections.abc import Iterator, Sequence

from soilmech.core.displayable import Record
from soilmech.core.entries import Excerpt
from soilmech.core.inputs import Spec, Values, specs
from soilmech.core.problem import Solution
from soilmech.core.text import Piece, Text, _, joined
from soilmech.views.blocks import prose, sentence, statement
from soilmech.views.html import Html
from soilmech.views.layout import Grid, Paragraph, Title
from soilmech.views.report_page import printable

_BLANK = "…" * 6
_RULED = "<style>table { width: 100%; } td, th { border: 1px solid #888 !important; padding: 6px !important; }</style>"


def _heading(spec: Spec) -> Piece:
    return spec.quantity.heading if spec.quantity else prose(spec.meaning)


def _list(spec: Spec, rows: list[Values], blank: str, usual: Sequence[str]) -> Iterator[Record]:
    columns = [
        x
        for name, x in specs(spec.row).items()
        if name in usual or any(row.get(name, x.default) != x.default for row in rows)
    ]
    legend = (Text("{symbol} — {words}", symbol=x.quantity, words=prose(x.meaning)) for x in columns if x.quantity)
    yield Paragraph(sentence(spec.meaning, ""), strong=True)
    yield Paragraph(joined(legend, "; "))
    count = len(rows) + max(len(rows) // 4, 1)
    yield Grid(["№", *map(_heading, columns)], [[str(row + 1), *[blank] * len(columns)] for row in range(count)])


def blank_sheet(example: Solution, blank: str = _BLANK) -> Excerpt:
    """Lay out the sheet, with a place for each number that the lab's example has, and some spare rows."""
    known = specs(example.problem.inputs)
    given = {name: value for name, value in example.inputs.items() if value != known[name].default}
    who = [_("Student"), _("Group"), _("Record-book number"), _("Date")]
    sheet: list[Record] = [Title(prose(example.problem.title), 1), Grid(who, [[blank] * len(who)])]
    sheet.append(Paragraph(statement(example)))
    lines = [
        [prose(x.meaning), _heading(x) if x.quantity else joined(x.labels.values() or x.options, " / "), blank]
        for x in map(known.__getitem__, given)
        if not x.row
    ]
    sheet += [Grid([_("Quantity"), _("Symbol"), _("Value")], lines)] if lines else []
    lists = (_list(known[x], rows, blank, example.problem.usual) for x, rows in given.items() if known[x].row)
    return Excerpt(sheet + [part for each in lists for part in each])


def page(example: Solution) -> bytes:
    """Return the sheet as an HTML page to print, which even a browser can make."""
    return printable(_RULED + Html().render(blank_sheet(example, "\u00a0"))).encode()
