"""Writes the book, or some lessons of it, into a folder that opens with no server."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_notebook

from soilmech import workbook_files
from soilmech.book import binding
from soilmech.classroom import course_pages
from soilmech.classroom.course_file import NEVER, Course
from soilmech.core.text import Text, _, language
from soilmech.course.translating import title, translated
from soilmech.files.notebooks import read_notebook, with_pictures_inside
from soilmech.files.writing import write_file

_ABOUT = _(
    "These pages need no internet and no program: the sliders move, and the exercises check your answers. The forms, "
    "the calculator and the live notebooks are on your lecturer's site, or open with the command `soilmech lab`."
)


def _written(
    folder: Path, notebooks: Mapping[str, NotebookNode], sources: Mapping[str, Path], is_whole: bool, force: bool
) -> Text:
    ours = {name: source for name, source in sources.items() if source in workbook_files.lessons()}
    pages, loaded = binding.Book(notebooks, ours, is_whole).files()
    for path, content in loaded.items():
        write_file(folder / path, content, force=True)  # its name comes from its content
    # A page that an earlier release left here is brought up to date under its former name too.
    earlier = {x: name for name in pages for x in binding.former_names(name) if (folder / f"{x}.html").exists()}
    for name, page in ({x: pages[name] for x, name in earlier.items()} | pages).items():
        write_file(folder / f"{name}.html", page, force)
    return _("Pages written: {count}. Open {path}", count=len(pages), path=str(folder / f"{next(iter(pages))}.html"))


def _front_page() -> NotebookNode:
    start = translated(workbook_files.lessons()[0], language())
    opening = new_markdown_cell(f"# {title(start)}\n\n{_ABOUT}", id="title")
    cells = [opening, *course_pages.what_to_hand_in(start), *(cell for cell in start.cells if cell.id == "map")]
    closing = new_markdown_cell(str(_("The Russian and Ukrainian translations are model-written.")), id="end")
    return new_notebook(cells=[*cells, closing])


def export_course(folder: Path, course: Course, force: bool) -> Text:
    """Write a lecturer's course as a whole book."""
    lessons = course_pages.lessons_of(course)
    names = list(map(course_pages.name_of, lessons))
    binding.check_names(folder, [course_pages.START, *names, *binding.reference_names(lessons)], force)
    notebooks = course_pages.whole(replace(course, calculator=NEVER), [_ABOUT], with_outputs=False)
    return _written(folder, notebooks, dict(zip(names, lessons, strict=True)), True, force)


def export(folder: str | Path, lessons: Sequence[str | int | Path] = (), force: bool = False) -> Text:
    """Write lessons in the present language, or your own notebooks, as HTML pages; by default the whole book."""
    start, *others = ours = workbook_files.lessons()
    sources = list(dict.fromkeys(map(workbook_files.find_lesson, lessons))) or others
    added = [] if lessons else [start.stem, *binding.reference_names(sources)]
    binding.check_names(Path(folder), [*(source.stem for source in sources), *added], force)
    notebooks = {} if lessons else {start.stem: _front_page()}
    for x in sources:
        notebooks[x.stem] = translated(x, language()) if x in ours else with_pictures_inside(read_notebook(x), x.parent)
    return _written(Path(folder), notebooks, {x.stem: x for x in sources}, not lessons, force)
