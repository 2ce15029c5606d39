"""Works our lessons for the book, on all the processor's cores. A user's notebook never comes here."""

import signal
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_output

from soilmech.book.answers import with_a_box
from soilmech.book.frames import drawn_ahead
from soilmech.core.category import Category
from soilmech.core.derivation import Derivation
from soilmech.core.displayable import Record
from soilmech.core.entries import Excerpt, Fact, Table
from soilmech.core.formula import Formula, Step
from soilmech.core.language import speaking
from soilmech.core.progress import shown
from soilmech.core.quantity import Quantity
from soilmech.core.text import _, language
from soilmech.course.running import last_value, static_output
from soilmech.course.translating import translated
from soilmech.views import markdown
from soilmech.views.exercises import Exercise, key_of
from soilmech.views.layout import Paragraph
from soilmech.views.renewable import Renewable
from soilmech.views.sliders import Sliders

_MOST_PROCESSES = 8  # each takes about 400 MB


@dataclass
class Worked:
    """What a run of a lesson gives the book."""

    outputs: dict[str, list[NotebookNode]] = field(default_factory=dict)  # by the cell's id
    files: dict[str, bytes] = field(default_factory=dict)  # the sliders' frames, by path
    exercises: list[str] = field(default_factory=list)  # the keys under which a browser keeps the answers
    formulas: list[str] = field(default_factory=list)  # as Markdown
    symbols: list[Quantity] = field(default_factory=list)


def _entries(record: Record) -> Iterator[Record]:
    """Yield all that a record shows, however deeply it is folded."""
    yield record
    if isinstance(record, Sliders):
        inner = record.drawing.working
    else:
        inner = [record.record] if hasattr(record, "record") else getattr(record, "entries", [])
    for entry in inner:
        yield from _entries(entry)


def _symbols_of(entry: Record) -> list[object]:
    match entry:
        case Step():
            return [entry.quantity, *entry.formula.symbols.values()]
        case Formula():
            return [entry.result, *entry.symbols.values()]
        case Derivation():
            return [symbol for line in entry.lines for symbol in line.left.free_symbols | line.right.free_symbols]
        case Fact():
            return [entry.quantity]
    return list(entry.columns) if isinstance(entry, Table) else []


def _formulas(entries: list[Record]) -> list[str]:
    """Write out each formula with its source, which tells apart two methods for one quantity."""
    written: dict[tuple[str, str], str] = {}
    for formula in (x.formula if isinstance(x, Step) else x for x in entries if isinstance(x, Step | Formula)):
        kind = str(formula.result.meaning), str(formula.expr)  # each layer or point has a copy of its own
        if kind not in written and formula.written is not None and not formula.written.is_Atom:
            source = [Paragraph(_("Source: {source}.", source=formula.source.text))] if formula.source else []
            written[kind] = markdown.render(Excerpt([formula, *source]))
    return list(written.values())


def _output(result: object, cell: NotebookNode, into: Worked) -> dict[str, str]:
    words = ""
    if isinstance(result, Renewable):
        words, result = markdown.render(Paragraph(result.words)), result.exercise
    if isinstance(result, Exercise):
        into.exercises.append(key_of(result.right))
        return {"text/markdown": f"{words}\n\n{with_a_box(result)}"}
    if isinstance(result, Sliders):
        written, files = drawn_ahead(result, cell.metadata.get("description", ""))
        into.files |= files
        return {"text/markdown": written}
    return static_output(result)


def _worked(lesson: Path, code: str) -> Worked:
    names: dict[str, object] = {"__name__": "__main__"}
    worked, entries = Worked(), list[Record]()
    with speaking(code):
        for cell in (cell for cell in translated(lesson, code).cells if cell.cell_type == "code"):
            result = last_value(cell.source, names)
            outputs = [] if result is None else [new_output("display_data", _output(result, cell, worked))]
            worked.outputs[cell.id] = outputs
            entries += _entries(result)
        worked.formulas = _formulas(entries)
    symbols = (symbol for entry in entries for symbol in _symbols_of(entry))
    worked.symbols = [x for x in symbols if isinstance(x, Quantity) and not isinstance(x, Category)]
    return worked


def worked_lessons(lessons: Sequence[Path]) -> list[Worked]:
    """Run the lessons in the present language, and draw their sliders' frames."""
    import loky

    what, processes = _("Drawing the lessons"), min(loky.cpu_count(), len(lessons), _MOST_PROCESSES)
    if processes < 2:
        return [_worked(lesson, language()) for lesson in shown(lessons, what)]
    # Ctrl+C is for this process, which then stops the others.
    pool = loky.ProcessPoolExecutor(processes, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN))
    try:
        return [job.result() for job in shown([pool.submit(_worked, x, language()) for x in lessons], what)]
    finally:
        pool.shutdown(kill_workers=True)
