"""The tasks to hand out: for each student the statement, the data and the sketch, with no answers."""

import gc
import io
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

from soilmech.core.category import Category
from soilmech.core.entries import Excerpt
from soilmech.core.problem import Given, Solution
from soilmech.core.text import Text, _, joined
from soilmech.files.refusals import ending
from soilmech.views import pandoc, pictures
from soilmech.views.bench_sheet import blank_sheet
from soilmech.views.blocks import sentence, statement
from soilmech.views.layout import Paragraph, Title
from soilmech.views.markdown import Markdown
from soilmech.views.report_formats import NEW_PAGE, WRITERS, pdf

_STYLE = Markdown(notebook=False)
_AT_ONCE = 15  # students in one run of Typst, which holds every picture unpacked


def check_name(path: Path) -> None:
    """Refuse a kind of file that we cannot write."""
    ending(path, "--output", WRITERS)
    pandoc.ensure_installed()


def _task(solution: Solution, number: int | None, picture: Path) -> Iterator[str]:
    """Write one task. It names its student, since a student's tasks may run on to a second page.

    A lab's task is its blank sheet.
    """
    if solution.problem.lab:
        yield _STYLE.render(blank_sheet(solution))
        return
    title = (
        _("Task {number}. {title}", number=number, title=solution.problem.title) if number else solution.problem.title
    )
    key = solution.variant or ""
    whose = joined(
        filter(
            None,
            [solution.student, _("number {number}", number=key) if len(key) > 2 else _("variant {number}", number=key)],
        )
    )
    yield _STYLE.render(Excerpt([Title(title, 2), Paragraph(whose, True), Paragraph(statement(solution))]))
    for category in (x for x, _value in solution.questions.values() if isinstance(x, Category)):
        options = Text("{what}: {options}", what=category.meaning, options=joined(category.options.values(), " / "))
        yield _STYLE.render(Excerpt([Paragraph(sentence(options, "."))]))
    if "sketch" in pictures.pictures_of(solution.problem):
        picture.write_bytes(pictures.sketch_to_hand_out(solution, dpi=120))
        yield f"![]({picture.name}){{width=80%}}"
    yield _STYLE.render(Given(solution))


def _document(kind: str, students: Iterable[Sequence[Solution]]) -> bytes:
    with tempfile.TemporaryDirectory() as name:
        folder, sheets = Path(name), []
        for place, solutions in enumerate(students):
            numbered = enumerate(solutions, 1)
            parts = (
                part
                for i, x in numbered
                for part in _task(x, i if len(solutions) > 1 else None, folder / f"{place}-{i}.png")
            )
            sheets.append("\n\n".join(parts))
            gc.collect(1)  # a drawing is few objects but megabytes of pixels, so Python is in no hurry to free it
        text = NEW_PAGE.join(sheets)
        return pdf(text, folder, has_page_numbers=False) if kind == ".pdf" else WRITERS[kind](text, folder)


def encoded(path: Path, students: Iterable[Sequence[Solution]]) -> bytes:
    """The content of a .pdf, .docx or .html file in which each student starts on a new page."""
    if (kind := path.suffix.lower()) != ".pdf":
        return _document(kind, students)
    from pypdf import PdfWriter

    whole, remaining = PdfWriter(), iter(students)
    for first in remaining:
        whole.append(io.BytesIO(_document(kind, chain([first], islice(remaining, _AT_ONCE - 1)))), import_outline=False)
    whole.write(content := io.BytesIO())
    return content.getvalue()
