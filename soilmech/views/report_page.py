"""A report as one HTML page to print. It needs no pandoc, and so is the only kind that a browser can make."""

import base64
import html
from collections.abc import Iterator, Sequence

from soilmech.core.displayable import Record
from soilmech.core.entries import Excerpt
from soilmech.core.problem import Given, Solution
from soilmech.core.text import Text, _, language
from soilmech.views import pictures
from soilmech.views.blocks import accuracy_of, conclusion, solution_title, statement, without_advice, working
from soilmech.views.html import Html
from soilmech.views.layout import Paragraph, Title

_PAGE = """<!DOCTYPE html>
<html lang="{language}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>soilmech</title><style>
body {{ font: 14px/1.4 system-ui, sans-serif; max-width: 760px; margin: 1em auto; padding: 0 1em; }}
img {{ max-width: 100%; }} table {{ margin: 0.6em 0; }} tr {{ break-inside: avoid; }} h2, h3 {{ break-after: avoid; }}
@media print {{ button {{ display: none; }} }}</style></head>
<body><button onclick="print()">{button}</button>{body}</body></html>"""


def printable(body: str) -> str:
    """Make a whole page of this HTML, with a button that prints it."""
    return _PAGE.format(language=language(), button=_("Print"), body=body)


def _text(*records: Record) -> str:
    style = Html()
    style.gives_advice = False
    return style.render(without_advice(records))


def _picture(solution: Solution, name: str) -> str:
    png = base64.b64encode(pictures.draw(solution, name).png(dpi=170)).decode()
    return f'<p><img src="data:image/png;base64,{png}" alt="{_("Figure")}"></p>'


def _task(solution: Solution) -> Iterator[str]:
    yield _text(Title(solution_title(solution), 1), Paragraph(statement(solution)), Title(_("Given"), 2))
    yield _text(Given(solution))
    if "sketch" in pictures.pictures_of(solution.problem):
        yield _picture(solution, "sketch")
    yield _text(*working(solution))
    yield _picture(solution, "main")
    yield _text(*([accuracy_of(solution)] if solution.errors else []), *conclusion(solution))


class Offer(Text):
    """Says why there is no PDF or Word file, with a link that downloads the page instead."""

    def __init__(self, title_block: Excerpt, solutions: Sequence[Solution], name: str) -> None:
        words = _(
            "PDF and Word files cannot be made in a browser. "
            "Download this page, open it, and print it or save it as PDF:"
        )
        super().__init__("{words}", words=words)
        body = "".join([_text(title_block), *(part for solution in solutions for part in _task(solution))])
        self.name, self.page = name, printable(body)

    def _repr_html_(self) -> str:
        address, name = base64.b64encode(self.page.encode()).decode(), html.escape(self.name)
        return f'{Html().write(self)} <a download="{name}" href="data:text/html;base64,{address}">{name}</a>'
