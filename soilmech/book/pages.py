"""One notebook as a plain page."""

import html
import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from string import Template

from nbformat import NotebookNode

from soilmech.core.text import Words, _, language
from soilmech.views import pandoc
from soilmech.views.html import Html

_STATIC = Path(__file__).parent / "static"
_VARIANT = re.compile(r"variant = (\d)")
_LINK = re.compile(r"\[([^]]*)\]\((?!\w+:)(?:[^)]*/)?([^)/]+)\.ipynb(#[^)]*)?\)")
_DECIMAL_COMMA = re.compile(r"(\d+)\{,\}(\d+)")  # MathML would put a space after it
_NUMBER_AS_TEXT = re.compile(rb"<mtext[^>]*>(\d+,\d+)</mtext>")  # a sign between two texts loses its spacing
_MATH_AND_STOP = re.compile(rb'<math display="inline"(?:(?!</math>).)*</math>[.,;:)]', re.S)


def _fenced(text: str, language: str = "") -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text}\n{fence}"


def _picture(png: str, plain: str, description: str) -> str:
    source, words = html.escape("".join(png.split())), html.escape(description or str(_("Figure")))
    image = f'<img src="data:image/png;base64,{source}" alt="{words}">'
    # A phone shrinks the labels. A tap ticks the hidden box, and the picture then has its own size.
    hint = html.escape(str(_("Tap to enlarge.")))
    figure = f'<p><label class="zoom"><input type="checkbox" hidden>{image}<small>{hint}</small></label></p>'
    if not plain.startswith("<Sliders"):
        return figure
    lines = Html().prose(plain.partition("\n")[2]).replace("\n", "&#10;")
    return f'{figure}<p class="still">{lines}</p>\n\n*{_("A still picture. In the notebook, sliders change it.")}*'


def _output(output: NotebookNode, description: str) -> str:
    data = output.get("data", {})
    plain = data.get("text/plain") or output.get("text") or output.get("evalue", "")
    if "image/png" in data:
        return _picture(data["image/png"], plain, description)
    return data.get("text/markdown") or data.get("text/latex") or _fenced(plain)


def _only_live(cell: NotebookNode, is_open: bool) -> Words:
    """Say what the cell can do only in the live notebook, if anything."""
    if _VARIANT.fullmatch(cell.source):
        return _("Choose your own variant in the live notebook")
    if "Renewable(" in cell.source:
        return _("Get new numbers in the live notebook")
    return _("Type your own values in the live notebook") if is_open or "Calculator(" in cell.source else ""


def _markdown(notebook: NotebookNode, live: str) -> Iterator[str]:
    for cell in notebook.cells:
        if "next-lesson" in cell.metadata.get("tags", ()):  # a page has links of its own
            continue
        if cell.cell_type == "markdown":
            yield f'<div id="cell-id={html.escape(cell.get("id", ""))}"></div>\n\n{cell.source}'
        elif cell.source.strip():
            is_open = not cell.metadata.get("jupyter", {}).get("source_hidden")
            if variant := _VARIANT.fullmatch(cell.source):
                yield f"**{_('This page is worked for variant {digit}.', digit=variant[1])}**"
            elif is_open:
                yield _fenced(cell.source, "python")
            yield from (_output(x, str(cell.metadata.get("description", ""))) for x in cell.get("outputs", []))
            if live and (words := _only_live(cell, is_open)):
                yield f'<p class="to-live" data-pagefind-ignore><a href="{html.escape(live)}">▶ {words}</a></p>'


def body_of(notebook: NotebookNode, places: Mapping[str, str], live: str = "") -> str:
    """Write a notebook as HTML, from its stored outputs.

    `places` has the address of each notebook that it may link to, by name, and `live` that of its own live notebook.
    """
    text = "\n\n".join(_markdown(notebook, live))
    text = _LINK.sub(lambda x: f"[{x[1]}]({places[x[2]]}{x[3] or ''})" if x[2] in places else x[1], text)
    options = ("-f", "commonmark+pipe_tables+tex_math_dollars", "-t", "html5", "--mathml", "--wrap=none")
    body = _NUMBER_AS_TEXT.sub(rb"<mn>\1</mn>", pandoc.convert(_DECIMAL_COMMA.sub(r"\\text{\1,\2}", text), *options))
    return _MATH_AND_STOP.sub(rb'<span style="white-space:nowrap">\g<0></span>', body).decode()


@cache
def _static(*names: str) -> str:
    return "".join((_STATIC / name).read_text(encoding="utf-8") for name in names)


def page(title: str, body: str, contents: str, bar: str, onward: str) -> bytes:
    """Put a page together from its parts in HTML. It holds its style and scripts, so it can be sent on alone."""
    fields = {
        "language": language(),
        "title": html.escape(title),
        "contents_title": _("Contents"),
        "style": _static("text.css", "controls.css", "layout.css"),
        "script": _static("loading.js", "progress.js", "answers.js", "sliders.js", "search.js"),
    }
    return (
        Template(_static("page.html")).substitute(fields, body=body, contents=contents, bar=bar, onward=onward).encode()
    )
