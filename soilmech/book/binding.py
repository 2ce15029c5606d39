"""Binds notebooks into a book: their pages, the contents, the pages of reference and the search."""

import base64
import copy
import html
import io
import re
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image

from soilmech import workbook_files
from soilmech.book import contents, frames, pages, reference, search
from soilmech.book.contents import Entry, chapter_of
from soilmech.book.page_widths import fitted
from soilmech.book.parcels import name_for
from soilmech.book.worked import Worked, worked_lessons
from soilmech.core.errors import InputError, refuse
from soilmech.core.progress import shown
from soilmech.core.text import _
from soilmech.course.translating import title
from soilmech.files.writing import ensure_free
from soilmech.views import pandoc

SYMBOLS, GLOSSARY, SEARCH = "symbols", "glossary", "search"
FOLDERS = (frames.FOLDER, search.FOLDER)
_PICTURE = re.compile(rb'<img src="data:image/(png|webp);base64,([^"]*)"([^>]*)>')


def _ensure_installed() -> None:
    """Say how to install what a book needs, if it is missing."""
    pandoc.ensure_installed()
    if not find_spec("pagefind_bin"):
        raise InputError(_('Reports and pages need an extra. In the soilmech folder run: pip install ".[report]"'))


def former_names(name: str) -> list[str]:
    """Return the names that the page had in earlier releases, if it is one of our lessons."""
    return [Path(file).stem for file in workbook_files.file_names(f"{name}.ipynb")[1:]]


def check_names(folder: Path, names: Sequence[str], force: bool) -> None:
    """Refuse pages that cannot be written, before the long work on them begins."""
    _ensure_installed()
    for name in names:
        if names.count(name) > 1:
            raise refuse("LESSON", name, _("this name is given twice"))
        for each in (name, *former_names(name)):
            ensure_free(folder / f"{each}.html", force)


def _sheet_name(chapter: str) -> str:
    return f"formulas-{chapter}"


def reference_names(sources: Sequence[Path]) -> list[str]:
    """Return the names of the pages that a whole book adds to these notebooks."""
    chapters = dict.fromkeys(chapter_of(x) for x in sources if x in workbook_files.lessons())
    return [*(_sheet_name(chapter) for chapter in chapters if chapter), SYMBOLS, GLOSSARY, SEARCH]


def _with_outputs(notebook: NotebookNode, worked: Worked) -> NotebookNode:
    notebook = copy.deepcopy(notebook)
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        cell.outputs = worked.outputs[cell.id]
    return fitted(notebook)


def _as_notebook(text: str) -> NotebookNode:
    """The text stands as an output, whose equations are broken to fit the page."""
    heading, _break, rest = text.partition("\n")
    output = new_output("display_data", {"text/markdown": rest})
    cell = new_code_cell("...", metadata={"jupyter": {"source_hidden": True}}, outputs=[output])
    return fitted(new_notebook(cells=[new_markdown_cell(heading, id="title"), cell]))


class Book:
    """Notebooks by name, in the order of reading.

    ours: our own lesson from which a notebook was made, by its name. Only these are run
    is_whole: whether the first notebook is a front page, and the book has pages of reference and a search
    """

    def __init__(self, notebooks: Mapping[str, NotebookNode], ours: Mapping[str, Path], is_whole: bool) -> None:
        self.worked = dict(zip(ours.values(), worked_lessons(list(ours.values())), strict=True))
        self.notebooks, self.entries, self.is_whole = dict(notebooks), list[Entry](), is_whole
        for name, notebook in notebooks.items():
            self.entries.append(entry := Entry(name, title(notebook, name)))
            if lesson := ours.get(name):
                self.notebooks[name] = _with_outputs(notebook, self.worked[lesson])
                entry.chapter, entry.exercises = chapter_of(lesson), self.worked[lesson].exercises
        self.reading, self.chapters = list(self.entries), contents.chapter_titles()
        if is_whole:
            self._add_reference()

    def _add(self, name: str, text: str, place: int, chapter: str = "") -> None:
        self.notebooks[name] = _as_notebook(text)
        self.entries.insert(place, Entry(name, title(self.notebooks[name]), chapter))

    def _add_reference(self) -> None:
        lessons = self.worked
        for chapter in filter(None, dict.fromkeys(map(chapter_of, lessons))):
            text = reference.formulas(chapter, {x: lessons[x] for x in lessons if chapter_of(x) == chapter})
            last = max(place for place, entry in enumerate(self.entries) if entry.chapter == chapter)
            self._add(_sheet_name(chapter), text, last + 1, chapter)
        if lessons:
            self._add(SYMBOLS, reference.symbols(lessons), len(self.entries))
            self._add(GLOSSARY, reference.glossary(lessons), len(self.entries))

    def _onward(self, entry: Entry) -> str:
        if entry not in self.reading:
            return ""
        at = self.reading.index(entry)
        before, after = self.reading[max(at - 1, 0) : at], self.reading[at + 1 : at + 2]
        return "".join([*(x.link(' rel="prev"') for x in before), *(x.link(' rel="next"') for x in after)])

    def _with_beginning(self, body: str) -> str:
        """Put the way to the first lesson under the front page's title. A script adds the way to the last one read."""
        first = self.reading[1]
        begin = f'<a href="{html.escape(first.name)}.html"><b>{_("Begin here")}</b>{html.escape(first.title)}</a>'
        go_on = f'<a id="go-on" hidden><b>{_("Go on reading")}</b><span></span></a>'
        return body.replace("</h1>", f'</h1><p class="begin" data-pagefind-ignore>{begin}{go_on}</p>', 1)

    def _page(self, entry: Entry, places: Mapping[str, str], live: str = "") -> bytes:
        body = pages.body_of(self.notebooks[entry.name], places, live)
        if self.is_whole and entry is self.reading[0] and self.reading[1:]:
            body = self._with_beginning(body)
        bar = f'<a href="{SEARCH}.html">{_("Search")}</a>' if self.is_whole else ""
        bar += f'<a class="live" href="{html.escape(live)}">▶ {_("Live notebook")}</a>' if live else ""
        listed = contents.listed(self.entries, self.chapters, entry.name)
        return pages.page(entry.title, body, listed, bar, self._onward(entry))

    def files(
        self, elsewhere: Mapping[str, str] | None = None, live: Mapping[str, str] | None = None
    ) -> tuple[dict[str, bytes], dict[str, bytes]]:
        """Return the pages by name, and the files that they load by path.

        `elsewhere` has the address of each other notebook that they link to, and `live` that of each live notebook.
        """
        places = {name: f"{name}.html" for name in self.notebooks} | dict(elsewhere or {})
        places = {former: places[name] for name in places for former in former_names(name)} | places
        entries = shown(self.entries, _("Writing the pages"))
        written = {x.name: self._page(x, places, (live or {}).get(x.name, "")) for x in entries}
        loaded = {path: content for worked in self.worked.values() for path, content in worked.files.items()}
        if self.is_whole:
            text, index = search.indexed({f"{name}.html": page for name, page in written.items()})
            self.notebooks[SEARCH] = _as_notebook(text)
            written[SEARCH] = self._page(Entry(SEARCH, str(_("Search"))), places)
            loaded |= index
        return written, loaded


def for_a_site(
    notebooks: Mapping[str, NotebookNode],
    elsewhere: Mapping[str, str],
    live: Mapping[str, str],
    pictures: str,
    ours: Mapping[str, Path] | None = None,
) -> dict[str, bytes]:
    """Make a whole book's files, by path. Its pictures go into the folder `pictures`, so that the text loads first."""
    written, files = Book(notebooks, ours or {}, is_whole=True).files(elsewhere, live)

    def set_apart(picture: re.Match[bytes]) -> bytes:
        content = base64.b64decode(picture[2])
        files[path := f"{pictures}/{name_for(content)}.{picture[1].decode()}"] = content
        size = 'width="{}" height="{}"'.format(*Image.open(io.BytesIO(content)).size)
        return f'<img src="{path}" loading="lazy" {size}{picture[3].decode()}>'.encode()

    for name, page in written.items():
        # A former address gets the same page, since a redirect without a script would lose the link's #anchor.
        page = _PICTURE.sub(set_apart, page)
        files |= dict.fromkeys((f"{x}.html" for x in (name, *former_names(name))), page)
    return files
