"""A worked solution to hand in: a title block, and each task with its statement, data, working and answer."""

import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from soilmech.core.displayable import Record
from soilmech.core.entries import Entry, Excerpt, Heading
from soilmech.core.formula import Step
from soilmech.core.language import speaking
from soilmech.core.problem import Given, Solution
from soilmech.core.text import Piece, Sentence, Text, Words, _
from soilmech.files.refusals import ending
from soilmech.files.writing import ensure_free, write_file
from soilmech.views import pandoc, pictures
from soilmech.views.blocks import (
    accuracy_of,
    blocks,
    conclusion,
    prose,
    solution_title,
    statement,
    without_advice,
    working,
)
from soilmech.views.expressions import Latex
from soilmech.views.layout import Block, Grid, Paragraph, Title
from soilmech.views.markdown import Markdown
from soilmech.views.report_formats import WRITERS
from soilmech.views.report_page import Offer

if TYPE_CHECKING:
    from soilmech.core.accuracy import Accuracy

ROOM = 66  # digits across the text of an A4 page in Word, the narrowest of the three


def _with_sources(entries: Sequence[Entry], works: list[Words]) -> list[Record]:
    """Add a reference such as [1, (4.10)] to the first step that uses each quoted formula. New sources join `works`."""
    marked, seen = [], set()
    for entry in entries:
        if isinstance(entry, Step) and (source := entry.formula.source) and entry.formula not in seen:
            seen.add(entry.formula)
            if source.work not in works:
                works.append(source.work)
            mark = replace(source, work=str(works.index(source.work) + 1)).text
            entry = replace(entry, title=Text("{title} {mark}", title=prose(entry.title), mark=f"[{mark}]"))
        marked.append(entry)
    return marked


class _Writer:
    """Writes a report's parts as Markdown, and numbers its figures, tables and sources throughout."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.style = folder, Markdown(notebook=False, room=ROOM)
        self.style.gives_advice = False
        self._figures, self._tables = count(1), count(1)
        self._works: list[Words] = []

    def _picture(self, source: "Solution | Accuracy", caption: Piece, name: str = "main") -> str:
        path = self.folder / f"figure{(number := next(self._figures))}.png"
        path.write_bytes(pictures.draw(source, name).png(dpi=170))
        caption = self.style.write(_("Figure {number}. {caption}", number=number, caption=caption))
        return f"![{caption}]({path.name}){{width=100%}}"

    def _captioned(self, *records: Record) -> Iterator[Block]:
        """Lay records out with a caption above each table: the sentence that leads to it, or else the last heading."""
        found, heading, lead = list(blocks(without_advice(records), Latex)), None, None
        for block, following in zip(found, [*found[1:], None], strict=True):
            if isinstance(block, Title):
                heading = block.text
            if isinstance(block, Grid):
                yield Paragraph(_("Table {number}. {caption}", number=next(self._tables), caption=lead or heading))
            if not (lead := _lead(block) if isinstance(following, Grid) else None):
                yield block

    def _text(self, *records: Record) -> str:
        return "\n\n".join(map(self.style.block, self._captioned(*records)))

    def task(self, solution: Solution, number: int | None) -> Iterator[str]:
        """One task, from its statement to its answer."""
        title = solution_title(solution)
        heading = Title(_("Task {number}. {title}", number=number, title=title) if number else title, 1)
        yield self._text(heading, Paragraph(statement(solution)), Title(_("Given"), 2), Given(solution))
        if "sketch" in pictures.pictures_of(solution.problem):
            yield self._picture(solution, _("Diagram of the problem"), "sketch")
        entries = _with_sources(working(solution), self._works)
        if not any(isinstance(entry, Heading) for entry in entries):
            entries.insert(0, Title(_("Solution"), 2))
        yield self._text(*entries)
        caption = solution.problem.caption or solution.problem.title
        yield self._picture(solution, caption(solution) if callable(caption) else caption)
        if solution.errors and (accuracy := accuracy_of(solution)).of:
            yield self._text(accuracy)
            yield self._picture(accuracy, _("Accuracy"))
        yield self._text(*conclusion(solution))

    def sources(self) -> str:
        """The list of the sources that were marked."""
        listed = [Paragraph(Text("{mark} {work}", mark=f"[{i}]", work=x)) for i, x in enumerate(self._works, 1)]
        return self._text(Title(_("Sources"), 1), *listed) if listed else ""


def _lead(block: Block) -> Sentence | None:
    """The words of a paragraph that ends in a colon."""
    if isinstance(block, Paragraph) and isinstance(block.text, Sentence) and block.text.end == ":":
        return replace(block.text, end="")
    return None


def _title_block(first: Solution, student: str, group: str, record_book: str) -> Excerpt:
    blank = "…" * 6
    lines = {
        _("Student"): student or first.student or blank,
        _("Group"): group or blank,
        _("Record-book number"): record_book or first.record_book or blank,
        _("Variant"): first.variant or "—",
        _("Checked by"): blank,
    }
    title = Paragraph(_("Soil mechanics and bridge foundations: calculation report"), True)
    return Excerpt([title, Grid(list(lines), [list(lines.values())])])


def encoded(
    solutions: Sequence[Solution], kind: str, student: str = "", group: str = "", record_book: str = ""
) -> bytes:
    """Return a report as a .pdf, .docx or .html file. With no pandoc it is always a page to print."""
    title = _title_block(solutions[0], student, group, record_book)
    if not pandoc.is_installed():
        return Offer(title, solutions, "").page.encode(errors="replace")
    with tempfile.TemporaryDirectory() as name:
        writer = _Writer(Path(name))
        parts = [writer.style.render(title)]
        for number, solution in enumerate(solutions, 1):
            parts += writer.task(solution, number if len(solutions) > 1 else None)
        return WRITERS[kind]("\n\n".join([*parts, writer.sources()]), writer.folder)


def report(
    solutions: Solution | Sequence[Solution],
    path: str | Path,
    *,
    student: str = "",
    group: str = "",
    record_book: str = "",
    language: str | None = None,
    force: bool = False,
) -> Text:
    """Write a report with the statement, data, working, figures and answer. On a site, offer a page to print instead.

    solutions, path: one solution or several, and the name of a .pdf, .docx or .html file
    student, group, record_book: the entries of the title block
    language: "en", "ru" or "uk"; by default the present one
    force: whether to replace a file that exists

    >>> report(solve("retaining-wall", 2), "wall.html", student="A. Student")
    Written: wall.html
    """
    path, solutions = Path(path), [solutions] if isinstance(solutions, Solution) else solutions
    kind = ending(path, "--output", WRITERS)
    with speaking(language):
        if pandoc.IN_BROWSER:
            return Offer(_title_block(solutions[0], student, group, str(record_book)), solutions, f"{path.stem}.html")
        pandoc.ensure_installed()
        ensure_free(path, force)
        write_file(path, encoded(solutions, kind, student, group, str(record_book)), force)
    return _("Written: {path}", path=str(path))
