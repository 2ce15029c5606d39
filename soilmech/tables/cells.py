"""Reads CSV, xlsx, xls and ods files into sheets of cells."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from soilmech.core.errors import InputError
from soilmech.core.text import _
from soilmech.files.reading import decode, encoding_of, read_bytes
from soilmech.files.refusals import MOST_BYTES, too_big, unreadable
from soilmech.tables.headings import is_unit, states_unit

MOST_ROWS, MOST_COLUMNS = 100_000, 2000
HEADER_WITHIN = 50
FORMULA_START = ("=", "+", "-", "@", "\t", "\r")
INVISIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u200b-\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff]")

NUMBER = re.compile(r"[-−]?[.,]?\d[\d., ]*([eE][-+]?\d+)?( ?[^\d\s]\S*)?")  # with its unit, if any
GROUPED = re.compile(r"-?[1-9]\d{0,2}([.,])\d{3}")  # 1,250 may be a decimal or thousands
_DECIMAL = re.compile(r"-?\d+([.,])\d+")

Cell = str | float  # text, or a workbook's number
Rows = list[tuple[int, list[Cell]]]  # each row comes with its number in the file
Score = Callable[[Sequence[Cell]], int]  # a function that counts the known headings in a row


class Grid(NamedTuple):
    """The cells of one sheet. A CSV file's sheet has no name, and records the code page and delimiter used."""

    name: str
    rows: Rows
    encoding: str = ""
    delimiter: str = ""
    is_hidden: bool = False
    hidden_rows: tuple[int, ...] = ()


def words_of(cell: Cell) -> str:
    """Return the cell as text. A whole number gets no decimals, even if the workbook holds it as 210457.0."""
    words = str(cell)
    return words[:-2] if re.fullmatch(r"\d+[.,]0", words) else words


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """Return the decimal marks, point or comma, that these cells use. A doubtful number such as 1,250 is ignored."""
    numbers = (cell for cell in cells if isinstance(cell, str) and not GROUPED.fullmatch(cell))
    return {match[1] for match in map(_DECIMAL.fullmatch, numbers) if match}


def _too_long(path: Path) -> InputError:
    return unreadable(path, _("it has over {rows} rows or {columns} columns", rows=MOST_ROWS, columns=MOST_COLUMNS))


def _tidy(cell: str) -> str:
    cell = " ".join(INVISIBLE.sub("", cell).split())
    if match := re.fullmatch(r'="([^"]*)"', cell):  # how Excel users protect leading zeros
        return match[1]
    return cell[1:] if cell.startswith("'") and (cell[1:].startswith(FORMULA_START) or cell[1:].isdigit()) else cell


def _csv_rows(text: str, delimiter: str, strict: bool = False) -> Iterator[list[str]]:
    csv.field_size_limit(max(csv.field_size_limit(), len(text)))
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _is_valid_csv(text: str, delimiter: str) -> bool:
    try:
        return bool(list(_csv_rows(text, delimiter, strict=True)))
    except csv.Error:
        return False


def _read_csv(path: Path, content: bytes, score: Score, encoding: str | None) -> Grid:
    encoding = encoding or encoding_of(content)
    text = re.sub(r"\r+\n?", "\n", decode(content, encoding))
    if text.count("\n") > MOST_ROWS + HEADER_WITHIN:
        raise _too_long(path)
    top = "\n".join(text.split("\n", HEADER_WITHIN)[:HEADER_WITHIN])[:200_000]

    def likelihood(delimiter: str) -> tuple[bool, int, int]:
        """Rank a delimiter by whether it splits most rows, then by known headings, then by the rows it splits."""
        rows = [list(map(_tidy, row)) for row in _csv_rows(top, delimiter) if row]
        split = [row for row in rows if len(row) > 1]
        return len(split) > len(rows) / 2, max(map(score, [*rows, [row[0] for row in split]])), len(split)

    delimiter = max(";\t,|", key=likelihood)
    lines = list(enumerate(_csv_rows(text, delimiter), 1))
    if any(len(row) > MOST_COLUMNS for _number, row in lines):
        raise _too_long(path)
    # A stray quotation mark is forgiven, unless it swallows the rows that follow.
    spanning = [number for number, row in lines if any("\n" in cell.strip() for cell in row)]
    if spanning and not _is_valid_csv(text, delimiter):
        raise unreadable(path, _("a quotation mark in row {row} is never closed", row=spanning[-1]))
    return Grid("", [(number, list(map(_tidy, row))) for number, row in lines], encoding, delimiter)


def _as_cell(value: object) -> Cell:
    if isinstance(value, bool | datetime.date | datetime.time | datetime.timedelta):
        return str(value)
    if isinstance(value, int | float):
        return value
    return _tidy(str(getattr(value, "text", value))) if value is not None else ""


def _xlsx_cell(cell: Any, as_typed: Any) -> Cell:
    value = cell.value
    if value is None and cell.data_type != "str":  # a formula that was never calculated has only its text
        value = as_typed.value
    if type(value) in (int, float) and "%" in re.sub(r'"[^"]*"|[\\_].', "", cell.number_format or ""):
        return f"{100 * value:.12g}%"  # the workbook holds 0.95 where its user sees 95%
    if type(value) in (int, float) and re.fullmatch("00+", cell.number_format or "") and value == int(value):
        return str(int(value)).zfill(len(cell.number_format))
    return _as_cell(value)


def _xlsx_rows(path: Path, sheet: Any, with_formulas: Any) -> Rows:
    for either in (sheet, with_formulas):
        either.reset_dimensions()  # some programs state them wrongly
    rows: Rows = []
    lines = (
        zip(sheet.rows, with_formulas.rows, strict=True) if with_formulas is not sheet else ((x, x) for x in sheet.rows)
    )
    for number, (row, typed) in enumerate(lines, 1):
        if any(cell.value is not None for cell in typed):  # a row may hold nothing but a format
            if len(rows) > MOST_ROWS + HEADER_WITHIN or any(cell.value is not None for cell in row[MOST_COLUMNS:]):
                raise _too_long(path)
            rows.append((number, list(map(_xlsx_cell, row[:MOST_COLUMNS], typed))))
    return rows


def _as_seen(grid: Grid, sheet: Any) -> Grid:
    """Note the hidden rows, and copy a merged unit, or a group's heading with one, to each column under it."""
    rows = dict(grid.rows)
    for merged in (x for x in sheet.merged_cells.ranges if x.min_row in rows and x.max_col <= MOST_COLUMNS):
        cells = rows[merged.min_row]
        first = str(cells[merged.min_col - 1]) if merged.min_col <= len(cells) else ""
        if is_unit(first) or (merged.min_col > 1 and states_unit(first)):  # a title starts in the first column
            cells += [""] * (merged.max_col - len(cells))
            cells[merged.min_col - 1 : merged.max_col] = [first] * merged.size["columns"]
    return grid._replace(hidden_rows=tuple(number for number in rows if sheet.row_dimensions[number].hidden))


def _read_xlsx(path: Path, content: bytes, markup: bytes) -> list[Grid]:
    """Read a workbook. Each further loading is slow, so it is done only if the sheets' `markup` calls for it."""
    from openpyxl import load_workbook

    with warnings.catch_warnings(action="ignore"):
        book = typed = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        if re.search(rb"</f>(<v ?/>|<v></v>|</c>)", markup):  # a formula that was never calculated
            typed = load_workbook(io.BytesIO(content), read_only=True)
        found = [
            Grid(sheet.title, _xlsx_rows(path, sheet, typed[sheet.title]))
            if sheet.sheet_state == "visible"
            else Grid(sheet.title, [], is_hidden=True)
            for sheet in book.worksheets
        ]
        if not re.search(rb'<mergeCell |<row [^>]*hidden="(1|true)"', markup):
            return found
        whole = load_workbook(io.BytesIO(content))
        return [_as_seen(grid, whole[grid.name]) for grid in found]


def _read_xls_or_ods(path: Path, content: bytes) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book, grids = CalamineWorkbook.from_filelike(io.BytesIO(content)), []
    for name, visible in ((sheet.name, sheet.visible) for sheet in book.sheets_metadata):
        if visible != SheetVisibleEnum.Visible:
            grids.append(Grid(name, [], is_hidden=True))
            continue
        sheet = book.get_sheet_by_name(name)
        if sheet.total_height > MOST_ROWS + HEADER_WITHIN or sheet.total_width > MOST_COLUMNS:
            raise _too_long(path)
        rows = sheet.to_python(skip_empty_area=False)
        grids.append(Grid(name, [(number, list(map(_as_cell, row))) for number, row in enumerate(rows, 1)]))
    return grids


def _read_workbook(path: Path, content: bytes) -> list[Grid]:
    if not content.startswith(b"PK"):
        return _read_xls_or_ods(path, content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > MOST_BYTES:
        raise too_big(path)
    if "xl/workbook.xml" not in archive.namelist():
        return _read_xls_or_ods(path, content)
    parts = (archive.read(name) for name in archive.namelist() if name.startswith("xl/worksheets/"))
    return _read_xlsx(path, content, b"".join(parts))


def grids(path: Path, score: Score, encoding: str | None = None, content: bytes | None = None) -> list[Grid]:
    """Read the file's sheets; a hidden one gets no rows. The content decides the format, as an .xls may be text."""
    content = read_bytes(path) if content is None else content
    if not content.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")) and path.suffix.lower() != ".xlsx":
        return [_read_csv(path, content, score, encoding)]
    try:
        return _read_workbook(path, content)
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # a damaged workbook raises many kinds of error, and calamine's do not derive from Exception
        raise unreadable(path, _("it is no workbook, or is damaged; save it again as .xlsx or .csv")) from None
