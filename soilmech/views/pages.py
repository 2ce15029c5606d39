"""Notebooks as static pages, made from their stored outputs. A page needs no kernel, no script and no network."""

import base64
import hashlib
import html
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from nbformat import NotebookNode
from PIL import Image

from soilmech import workbook_files
from soilmech.core.errors import refuse
from soilmech.core.progress import shown
from soilmech.core.text import Text, _, language
from soilmech.course.running import ready_to_read
from soilmech.course.translating import title
from soilmech.files.notebooks import read_notebook, with_pictures_inside
from soilmech.files.writing import ensure_free, write_file
from soilmech.views import pandoc
from soilmech.views.html import Html
from soilmech.views.page_widths import fitted

_LINK = re.compile(r"\[([^]]*)\]\((?!\w+:)(?:[^)]*/)?([^)/]+)\.ipynb(#[^)]*)?\)")
_PICTURE = re.compile(rb'<img src="data:image/png;base64,([^"]*)"([^>]*)>')
_DECIMAL_COMMA = re.compile(r"(\d+)\{,\}(\d+)")  # MathML would put a space after it
_NUMBER_AS_TEXT = re.compile(rb"<mtext[^>]*>(\d+,\d+)</mtext>")  # a sign between two texts loses its spacing
_MATH_AND_STOP = re.compile(rb'<math display="inline"(?:(?!</math>).)*</math>[.,;:)]', re.S)


def _fenced(text: str, language: str = "") -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text}\n{fence}"


def _picture(png: str, plain: str) -> str:
    name, _break, working = plain.partition("\n")
    has_sliders = name.startswith("<Sliders")
    words = str(_("A still picture. In the notebook, sliders change it.") if has_sliders else _("Figure"))
    source = html.escape("".join(png.split()))
    kind = ' class="sliders"' if has_sliders else ""
    image = f'<img src="data:image/png;base64,{source}" alt="{html.escape(words)}"{kind}>'
    # A phone shrinks the labels. A tap ticks the hidden box, and the picture then has its own size.
    hint = html.escape(str(_("Tap to enlarge.")))
    figure = f'<p><label class="zoom"><input type="checkbox" hidden>{image}<small>{hint}</small></label></p>'
    if not has_sliders:
        return figure
    lines = Html().prose(working).replace("\n", "&#10;")
    return f'{figure}<p class="working">{lines}</p>\n\n*{words}*'


def _output(output: NotebookNode) -> str:
    data = output.get("data", {})
    plain = data.get("text/plain") or output.get("text") or output.get("evalue", "")
    if "image/png" in data:
        return _picture(data["image/png"], plain)
    return data.get("text/markdown") or data.get("text/latex") or _fenced(plain)


def _markdown(notebook: NotebookNode, live: str) -> Iterator[str]:
    for cell in notebook.cells:
        if "next-lesson" in cell.metadata.get("tags", ()):  # a page has links of its own
            continue
        if cell.cell_type == "markdown":
            yield f'<div id="cell-id={html.escape(cell.get("id", ""))}"></div>\n\n{cell.source}'
        elif cell.source.strip():
            if is_open := not cell.metadata.get("jupyter", {}).get("source_hidden"):
                yield _fenced(cell.source, "python")
            yield from map(_output, cell.get("outputs", []))
            if live and (is_open or "Calculator(" in cell.source):
                words = _("To type your own values here, open the lesson with sliders and exercises.")
                yield f'<p><a href="{html.escape(live)}">▶ {html.escape(str(words))}</a></p>'


def _former_names(name: str) -> list[str]:
    """Return the names that the page had in earlier releases, if it is one of our lessons."""
    return [Path(file).stem for file in workbook_files.file_names(f"{name}.ipynb")[1:]]


def _page(
    notebook: NotebookNode,
    name: str,
    titles: dict[str, str],
    elsewhere: Mapping[str, str] | None = None,
    live: str = "",
) -> bytes:
    text, names = "\n\n".join(_markdown(notebook, live)), list(titles)
    places = {**{x: f"{x}.html" for x in names}, **(elsewhere or {})}
    places = {former: places[x] for x in places for former in _former_names(x)} | places
    text = _LINK.sub(lambda x: f"[{x[1]}]({places[x[2]]}{x[3] or ''})" if x[2] in places else x[1], text)
    text, at = _DECIMAL_COMMA.sub(r"\\text{\1,\2}", text), names.index(name)
    links = {
        "first": names[:1] if at > 1 else [],
        "previous": names[max(at - 1, 0) : at],
        "next": names[at + 1 : at + 2],
    }
    variables = [f"-M{key}={x}" for key, found in links.items() for x in found]
    variables += [f"-M{key}-title={titles[x]}" for key, found in links.items() for x in found]
    variables += [f"-Mlive={live}", f"-Mlive-title={_('Open with sliders and exercises')}"] if live else []
    page = pandoc.convert(
        text,
        *("-f", "commonmark+pipe_tables+tex_math_dollars", "-t", "html5", "--mathml", "--wrap=none"),
        f"--template={pandoc.TEMPLATES / 'lesson.html'}",
        f"-Mpagetitle={titles[name]}",
        f"-Mlang={language()}",
        *variables,
    )
    return _MATH_AND_STOP.sub(
        rb'<span style="white-space:nowrap">\g<0></span>', _NUMBER_AS_TEXT.sub(rb"<mn>\1</mn>", page)
    )


def for_a_site(
    notebooks: Mapping[str, NotebookNode], elsewhere: Mapping[str, str], live: Mapping[str, str], pictures: str
) -> dict[str, bytes]:
    """Make the notebooks' pages, by file name. Their pictures go into the folder `pictures`, so the text loads first.

    `elsewhere` has the address of each other notebook that they link to, and `live` that of each page's live notebook.
    """
    files, titles = {}, {name: title(notebook, name) for name, notebook in notebooks.items()}

    def set_apart(picture: re.Match[bytes]) -> bytes:
        png = base64.b64decode(picture[1])
        files[path := f"{pictures}/{hashlib.sha256(png).hexdigest()[:12]}.png"] = png
        size = 'width="{}" height="{}"'.format(*Image.open(io.BytesIO(png)).size)
        return f'<img src="{path}" loading="lazy" {size}{picture[2].decode()}>'.encode()

    for name in shown(list(notebooks), _("Writing the pages")):
        page = _page(fitted(notebooks[name]), name, titles, elsewhere, live.get(name, ""))
        # A former address gets the same page, since a redirect without a script would lose the link's #anchor.
        files |= dict.fromkeys((f"{x}.html" for x in (name, *_former_names(name))), _PICTURE.sub(set_apart, page))
    return files


def check_names(folder: Path, names: Sequence[str], force: bool) -> None:
    """Refuse pages that cannot be written, before the long work on them begins."""
    pandoc.ensure_installed()
    for name in names:
        if names.count(name) > 1:
            raise refuse("LESSON", name, _("this name is given twice"))
        for each in (name, *_former_names(name)):
            ensure_free(folder / f"{each}.html", force)


def written(folder: Path, notebooks: Mapping[str, NotebookNode], force: bool) -> Text:
    """Write a page for each notebook, by its name, and return a message that says where to begin."""
    titles = {name: title(notebook, name) for name, notebook in notebooks.items()}
    ours = {lesson.stem for lesson in workbook_files.lessons()}
    pages = {
        x: _page(fitted(notebooks[x]) if x in ours else notebooks[x], x, titles)
        for x in shown(list(notebooks), _("Writing the pages"))
    }
    # A page that an earlier release left here is brought up to date under its former name too.
    earlier = {x: name for name in pages for x in _former_names(name) if (folder / f"{x}.html").exists()}
    for name, page in ({x: pages[name] for x, name in earlier.items()} | pages).items():
        write_file(folder / f"{name}.html", page, force)
    return _("Pages written: {count}. Open {path}", count=len(pages), path=str(folder / f"{next(iter(pages))}.html"))


def export(folder: str | Path, lessons: Sequence[str | int | Path] = (), force: bool = False) -> Text:
    """Write lessons in the present language, or your own notebooks, as HTML pages; by default the whole workbook."""
    sources = [workbook_files.find_lesson(lesson) for lesson in lessons]
    sources = list(dict.fromkeys(sources)) or [*workbook_files.lessons(), *workbook_files.worksheets()]
    check_names(Path(folder), [source.stem for source in sources], force)
    ours = [source for source in sources if source in workbook_files.lessons()]
    notebooks = {x: with_pictures_inside(read_notebook(x), x.parent) for x in sources if x not in ours}
    notebooks |= dict(zip(ours, ready_to_read(ours), strict=True))
    return written(Path(folder), {source.stem: notebooks[source] for source in sources}, force)
