"""The answers in a worksheet whose cells call `sheet.check(…)`. Its code is read as text, and never run."""

import ast
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from soilmech.core.errors import quote
from soilmech.core.text import LANGUAGES, Text, _
from soilmech.files.reading import decode
from soilmech.files.refusals import unreadable

_LONGEST_CELL = 5000
_SETTING = r"""(?m)^{name}\s*=\s*["']?([^"'#\n]*)"""
_OPENING = re.compile(r"""Worksheet\(\s*["']([^"']+)["'](?:\s*,\s*(?:["']([^"']+)["']|(\d+)))?""")
_NUMBER_OR_FRACTION = re.compile(r"[-+]? ?[\d.]+(?:[eE][-+]?\d+)?(?: ?/ ?[\d.]+)?")
_BARE_COMMA = re.compile(r"=\s*(-?\d+,\d+)(?=\s*[,)])")  # hc=1,75, which Python itself would have refused


class OldWorksheet(NamedTuple):
    """`answers` are as they were typed. `faults` tell of what could not be read."""

    problem: str
    record_book: str
    language: str | None
    answers: dict[str, str]
    faults: list[Text]


def _code(path: Path, content: bytes) -> list[str]:
    try:
        cells = json.loads(decode(content))["cells"]
        return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (ValueError, TypeError, KeyError, RecursionError):
        raise unreadable(path, _("it is not a Jupyter notebook")) from None


def _checked(cell: str) -> Iterator[tuple[str, Any]]:
    """Each answer's name and its node. A list gives one for each item, numbered from 1."""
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
        for name, node in _checked(cell):
            typed = node.value if isinstance(getattr(node, "value", None), str) else ast.get_source_segment(cell, node)
            if isinstance(getattr(node, "value", None), str) or _NUMBER_OR_FRACTION.fullmatch(str(typed)):
                sheet.answers[name] = str(typed)
            elif typed not in ("None", "..."):
                sheet.faults.append(_("{name} = {code} is code, which is not run.", name=name, code=quote(typed)))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        sheet.faults.append(_("The cell {code} cannot be read.", code=quote(cell)))


def read_worksheet(path: Path, content: bytes) -> OldWorksheet:
    """The problem, the student's number and their answers."""
    cells = _code(path, content)
    code = "\n".join(cells)
    if not (opening := _OPENING.search(code)):
        if "Form(" in code:
            raise unreadable(path, _("a form holds no answers; ask for the file that ends in .soilmech.json"))
        raise unreadable(path, _("it is not a file of answers"))
    number, language = (
        ["", *re.findall(_SETTING.format(name=x), code)][-1].strip() for x in ("record_book", "language")
    )
    sheet = OldWorksheet(
        opening[1], opening[2] or opening[3] or number, language if language in LANGUAGES else None, {}, []
    )
    if not sheet.record_book:
        raise unreadable(path, _("it has no record-book number"))
    for cell in (cell for cell in cells if ".check(" in cell):
        _read_cell(cell, sheet)
    return sheet
