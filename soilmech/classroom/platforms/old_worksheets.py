"""Reads the answers in an old worksheet, whose cells call `sheet.check(…)`. Its code is never run."""

import ast
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from soilmech.core.errors import quote
from soilmech.core.text import LANGUAGES, Text, _
from soilmech.files.reading import decode
from soilmech.files.refusals import unreadable

_LONGEST_CELL = 5000
_OPENING = re.compile(r"""Worksheet\(\s*["']([^"']+)["'](?:\s*,\s*(?:["']([^"']+)["']|(\d+)))?""")
_NUMBER_OR_FRACTION = re.compile(r"[-+]? ?[\d.]+(?:[eE][-+]?\d+)?(?: ?/ ?[\d.]+)?")
_BARE_COMMA = re.compile(r"=\s*(-?\d+,\d+)(?=\s*[,)])")  # hc=1,75, which Python itself would have refused


class OldWorksheet(NamedTuple):
    """The work in an old worksheet. `answers` are as typed, and `faults` describe what could not be read."""

    problem: str
    record_book: str
    language: str | None
    answers: dict[str, str]
    faults: list[Text]


def _code_cells(path: Path, content: bytes) -> list[str]:
    try:
        cells = json.loads(decode(content))["cells"]
        return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (ValueError, TypeError, KeyError, RecursionError):
        raise unreadable(path, _("it is not a Jupyter notebook")) from None


def _answer_nodes(cell: str) -> Iterator[tuple[str, ast.expr]]:
    """Yield the name and the syntax node of each answer given to `check`. A list's items are numbered from 1."""
    for call in ast.walk(ast.parse(cell)):
        if isinstance(call, ast.Call) and getattr(call.func, "attr", "") == "check":
            for given in (given for given in call.keywords if given.arg):
                if isinstance(given.value, ast.List | ast.Tuple):
                    yield from ((f"{given.arg}{i}", item) for i, item in enumerate(given.value.elts, 1))
                else:
                    yield str(given.arg), given.value


def _read_cell(cell: str, sheet: OldWorksheet) -> None:
    cell = _BARE_COMMA.sub(r'="\1"', cell[:_LONGEST_CELL])
    try:
        for name, node in _answer_nodes(cell):
            typed = ast.get_source_segment(cell, node)
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                sheet.answers[name] = node.value
            elif _NUMBER_OR_FRACTION.fullmatch(str(typed)):
                sheet.answers[name] = str(typed)
            elif typed not in ("None", "..."):
                sheet.faults.append(_("{name} = {code} is code, which is not run.", name=name, code=quote(typed)))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        sheet.faults.append(_("The cell {code} cannot be read.", code=quote(cell)))


def _last_setting(name: str, code: str) -> str:
    return ["", *re.findall(rf"""(?m)^{name}\s*=\s*["']?([^"'#\n]*)""", code)][-1].strip()


def read_worksheet(path: Path, content: bytes) -> OldWorksheet:
    """Read the problem, the student's number and their answers from the notebook's content."""
    cells = _code_cells(path, content)
    code = "\n".join(cells)
    if not (opening := _OPENING.search(code)):
        if "Form(" in code:
            raise unreadable(path, _("a form holds no answers; ask for the file that ends in .soilmech.json"))
        raise unreadable(path, _("it is not a file of answers"))
    number = opening[2] or opening[3] or _last_setting("record_book", code)
    language = _last_setting("language", code)
    sheet = OldWorksheet(opening[1], number, language if language in LANGUAGES else None, {}, [])
    if not sheet.record_book:
        raise unreadable(path, _("it has no record-book number"))
    for cell in (cell for cell in cells if ".check(" in cell):
        _read_cell(cell, sheet)
    return sheet
