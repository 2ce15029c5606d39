"""Runs our lessons in this process, because starting a Jupyter kernel would take longer than the lesson itself."""

import ast
import base64
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from soilmech.core import progress
from soilmech.core.language import speaking
from soilmech.core.text import _, language
from soilmech.course.translating import translated

_OUTPUT_METHODS = {"image/png": "_repr_png_", "text/markdown": "_repr_markdown_", "text/latex": "_repr_latex_"}


def static_output(shown: object) -> dict[str, str]:
    """Return the output that Jupyter would store for the object, by MIME type, without its live widget."""
    data = dict(getattr(shown, "_repr_mimebundle_", dict)() or {})
    data.pop("application/vnd.jupyter.widget-view+json", None)
    for kind, method in {**_OUTPUT_METHODS, "text/plain": "__repr__"}.items():
        if kind not in data and hasattr(shown, method):
            data[kind] = getattr(shown, method)()
    return {kind: base64.b64encode(x).decode() if isinstance(x, bytes) else x for kind, x in data.items()}


def last_value(source: str, names: dict[str, object]) -> object:
    """Run a cell of one of our lessons, and return what it shows."""
    code = ast.parse(source)
    last = code.body.pop() if code.body and isinstance(code.body[-1], ast.Expr) else None
    exec(compile(code, "lesson", "exec"), names)
    return eval(compile(ast.Expression(last.value), "lesson", "eval"), names) if isinstance(last, ast.Expr) else None


def run(notebook: Any) -> Any:
    """Run a notebook of ours in this process, and return it with its outputs. A user's notebook never comes here."""
    from nbformat.v4 import new_output

    names: dict[str, object] = {"__name__": "__main__"}
    with speaking(None):  # a lesson sets its own language
        for count, cell in enumerate((cell for cell in notebook.cells if cell.cell_type == "code"), 1):
            shown, cell.execution_count = last_value(cell.source, names), count
            cell.outputs = (
                [] if shown is None else [new_output("execute_result", static_output(shown), execution_count=count)]
            )
    return notebook


def ready_to_read(lessons: Sequence[Path], with_outputs: bool = True) -> Iterator[Any]:
    """Yield these lessons of ours in the present language. Without `with_outputs` none is run, which is quick."""
    if not with_outputs:
        yield from (translated(lesson, language()) for lesson in lessons)
        return
    for lesson in progress.shown(lessons, _("Preparing the lessons")):
        yield translated(lesson, "en") if language() == "en" else run(translated(lesson, language()))
