"""Translates a lesson. Its code exists once, in the English notebook.

Each lesson has a gettext catalogue for each language. Its messages are the Markdown cells, the texts that the code
marks with _("…"), the "description" in the metadata of each cell that shows a figure, and the lines of the "glossary"
in the notebook's metadata. A change to the English leaves that message with no translation, which a test finds.
"""

import ast
import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from soilmech.core.text import LOCALE, read_catalogue
from soilmech.files.notebooks import read_notebook
from soilmech.workbook_files import topic_of

_IN_ENGLISH = 'set_language("en")'


def catalogue_path(lesson: Path, code: str) -> Path:
    """Return the file that holds the lesson's translation into the language with this code."""
    return LOCALE / "lessons" / code / f"{topic_of(lesson)}.po"


def _marked_strings(code: str) -> list[ast.Constant]:
    calls = (x for x in ast.walk(ast.parse(code)) if isinstance(x, ast.Call) and getattr(x.func, "id", "") == "_")
    texts = [call.args[0] for call in calls if isinstance(call.args[0], ast.Constant)]
    return sorted(texts, key=lambda text: (text.lineno, text.col_offset))


def messages(notebook: Any) -> Iterator[str]:
    """Yield each text of the notebook that needs a translation, in the order of reading."""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            yield cell.source
        else:
            yield from (str(text.value) for text in _marked_strings(cell.source))
        if "description" in cell.metadata:
            yield cell.metadata.description
    yield from notebook.metadata.get("glossary", ())


def _with_strings_translated(source: str, words: Mapping[str, str]) -> str:
    lines = source.encode().splitlines(keepends=True)  # ast counts its columns in bytes
    for text in reversed(_marked_strings(source)):
        first, last = text.lineno - 1, (text.end_lineno or text.lineno) - 1
        literal = json.dumps(words.get(str(text.value), text.value), ensure_ascii=False).encode()
        lines[first : last + 1] = [lines[first][: text.col_offset] + literal + lines[last][text.end_col_offset :]]
    return b"".join(lines).decode()


def translated(lesson: Path, code: str) -> Any:
    """Return our lesson in the language with this code. A translation has no outputs until `running.run` runs it."""
    notebook = read_notebook(lesson)
    if code == "en":
        return notebook
    words = read_catalogue(catalogue_path(lesson, code))
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = words.get(cell.source, cell.source)
        else:
            cell.source = _with_strings_translated(cell.source, words).replace(_IN_ENGLISH, f'set_language("{code}")')
            cell.outputs, cell.execution_count = [], None
        if "description" in cell.metadata:
            cell.metadata.description = words.get(cell.metadata.description, cell.metadata.description)
    if "glossary" in notebook.metadata:
        notebook.metadata.glossary = [words.get(line, line) for line in notebook.metadata.glossary]
    return notebook


def title(notebook: Any, otherwise: str = "") -> str:
    """Return the notebook's first heading, or `otherwise` if it has none."""
    lines = (line for cell in notebook.cells if cell.cell_type == "markdown" for line in cell.source.splitlines())
    return next((line[2:].strip() for line in lines if line.startswith("# ")), otherwise)
