"""Writes sheets as CSV for programs, or as xlsx for people."""

import csv
import io
import math
import textwrap
import warnings
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from soilmech.core.text import Words, _, decimal_mark
from soilmech.files.refusals import ending
from soilmech.tables.cells import FORMULA_START, INVISIBLE

# So many characters stay legible across an A4 page when a sheet is shrunk to fit it.
_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH = 170, 280
_NARROWEST, _WIDEST = 6, 55  # the limits of a column's width


class Named(list[list[object]]):
    """A sheet's rows, with its name. Its first `fixed` columns stay in view, and are printed on every page."""

    def __init__(self, rows: Iterable[list[object]], name: Words, fixed: int = 2) -> None:
        super().__init__(rows)
        self.name, self.fixed = name, fixed


def of_lines(lines: Sequence[Mapping[str, object]], name: Words, first: Iterable[str] = ()) -> Named:
    """Make a sheet from rows given as cells by heading. The `first` headings lead; the rest keep their order."""
    headings = list(dict.fromkeys([*first, *(heading for line in lines for heading in line)]))
    return Named([list(headings), *(list(map(line.get, headings)) for line in lines)], name)


class Heading(str):
    """A keyword that a CSV file shows, such as a column's heading. A workbook shows `readable` in its place."""

    readable: str
    options: Sequence[str] = ()  # the words that a cell under it may hold

    def __new__(cls, keyword: str, readable: str) -> "Heading":
        """Make the heading."""
        self = super().__new__(cls, keyword)
        self.readable = readable
        return self


def check_name(path: Path) -> None:
    """Refuse an output file that is neither .csv nor .xlsx."""
    ending(path, "--output", (".csv", ".xlsx"))


def plain(cell: object, readable: bool = False) -> float | str | None:
    """Convert a cell to a number, a string or None. With `readable`, a Heading gives its words for people."""
    if isinstance(cell, float):
        return float(f"{cell:.10g}")
    cell = getattr(cell, "readable", cell) if readable else cell
    return cell if cell is None or isinstance(cell, int) else INVISIBLE.sub("", str(cell))


def frame(sheet: Sequence[Sequence[object]]) -> Any:
    """Convert the sheet to a pandas table."""
    import pandas

    headings, *rows = ([plain(cell, readable=True) for cell in row] for row in sheet)
    return pandas.DataFrame(rows, columns=headings)


def encoded(path: Path, sheets: Sequence[Sequence[Sequence[object]]], stamp: str = "") -> bytes:
    """Return the bytes of an xlsx or a CSV file, as the path's ending asks. CSV takes the first sheet alone.

    A workbook carries the `stamp` unseen, also after it has been edited.
    """
    return _as_xlsx(sheets, stamp) if path.suffix.lower() == ".xlsx" else as_csv(sheets[0]).encode("utf-8-sig")


def stamp_of(content: bytes) -> str:
    """Return the stamp that `encoded` gave a workbook, or "" if the file has none."""
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            return load_workbook(io.BytesIO(content), read_only=True).properties.keywords or ""
    except Exception:  # a file that is no workbook fails in many ways
        return ""


def as_csv(rows: Iterable[Sequence[object]], delimiter: str = "") -> str:
    """Return the rows as CSV text. Excel needs it saved with a byte-order mark, or it guesses a code page."""

    def written(cell: float | str | None) -> float | str | None:
        if isinstance(cell, float):
            return f"{cell:.10g}".replace(".", decimal_mark())
        return "'" + cell if isinstance(cell, str) and cell.startswith(FORMULA_START) else cell

    writer = csv.writer(text := io.StringIO(), delimiter=delimiter or ("," if decimal_mark() == "." else ";"))
    writer.writerows((written(plain(cell)) for cell in row) for row in rows)
    return text.getvalue()


def _column_width(column: Sequence[object]) -> int:
    """Return a column's width in characters: enough for its cells, and for its heading in a few lines."""
    heading, *cells = (str(cell if cell is not None else "") for cell in column)
    longest_word = max(map(len, heading.split()), default=0)
    return min(max(_NARROWEST, longest_word + 2, len(heading) // 5, *(len(cell) + 2 for cell in cells)), _WIDEST)


def _lay_out(sheet: Any, rows: Sequence[Sequence[object]], fixed: int) -> None:
    widths = [_column_width(column) for column in zip(*rows[:200], strict=True)]
    for position, width in enumerate(widths):
        sheet.set_column(position, position, width)
    for number, row in enumerate(rows):  # not every program makes room for wrapped text by itself
        lines = (
            len(textwrap.wrap(x, int(0.92 * width)))
            for x, width in zip(row, widths, strict=True)
            if isinstance(x, str) and len(x) >= width
        )
        if (most := max(lines, default=1)) > 1:
            sheet.set_row(number, min(15 * most, 400))
    sheet.freeze_panes(1, fixed)
    sheet.repeat_rows(0)
    if fixed:
        sheet.repeat_columns(0, fixed - 1)
    sheet.set_paper(9)  # A4
    if sum(widths) > _PORTRAIT_WIDTH:
        sheet.set_landscape()
    sheet.set_margins(0.4, 0.4, 0.7, 0.6)
    sheet.fit_to_pages(math.ceil(sum(widths) / _LANDSCAPE_WIDTH), 0)
    sheet.set_header("&L&A&R&P / &N")


def _offer_options(sheet: Any, rows: Sequence[Sequence[object]]) -> None:
    """Give blank cells a drop-down list of their heading's options, if it fits Excel's limit of 255 characters."""
    for position, heading in enumerate(rows[0]):
        options = list(getattr(heading, "options", ()))
        fits = len(",".join(options)) < 255 and not set("".join(options)) & set(',"')
        if options and fits and len(rows) > 1 and rows[1][position] is None:
            rule = {"validate": "list", "source": options, "show_error": False}
            sheet.data_validation(1, position, len(rows) - 1, position, rule)


def _as_xlsx(sheets: Sequence[Sequence[Sequence[object]]], stamp: str) -> bytes:
    import xlsxwriter

    # Text stays text, and nothing touches the disk before the whole file is ready.
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content := io.BytesIO(), options) as book:
        book.set_properties({"created": datetime(2000, 1, 1), "keywords": stamp})  # the same sheets give the same file
        ruled = {"valign": "top", "text_wrap": True, "border": 1, "border_color": "#BBBBBB"}
        heading, body = book.add_format({**ruled, "bold": True, "bg_color": "#EEEEEE"}), book.add_format(ruled)
        for number, given in enumerate(sheets, 1):
            sheet = book.add_worksheet(str(getattr(given, "name", _("Sheet {number}", number=number))))
            rows = [[plain(cell, readable=True) for cell in row] for row in given]
            _lay_out(sheet, rows, getattr(given, "fixed", 2))
            _offer_options(sheet, given)
            for i, row in enumerate(rows):
                for j, cell in enumerate(row):
                    write = sheet.write_string if isinstance(cell, str) and cell else sheet.write
                    write(i, j, cell, body if i else heading)
    return content.getvalue()
