"""Where the table stands in a sheet: under a title, above its totals, or lying on its side."""

import math
import re
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from soilmech.classroom import headers, people
from soilmech.classroom.spreadsheets import HEADER_WITHIN, Grid, Rows, Score, grids
from soilmech.core.errors import InputError
from soilmech.core.text import Text, _
from soilmech.core.units import factor
from soilmech.files import unreadable

_TOTAL = re.compile(r"(totals?|average|итого|всего|среднее|разом|[ув]сього|середнє)\b.*", re.I)


class Located(NamedTuple):
    """A sheet's header and rows. `score` is the count of known headings; in a `transposed` table a row is a column."""

    grid: Grid
    header: list[str]
    body: Rows
    score: int
    transposed: bool = False


def letters(number: int) -> str:
    """A column's name in a spreadsheet: 1 is A, and 27 is AA."""
    return letters((number - 1) // 26) + chr(ord("A") + (number - 1) % 26) if number else ""


def _are_units(cells: list[Any]) -> bool:
    """Whether a row holds the units of the headings above it."""
    written = [str(cell).strip("[]()") for cell in cells if cell not in ("", "-", "—")]
    kinds = ("m", "kN", "kPa", "kN/m", "kN/m^3", "kN*m", "deg", "year", "m^2", "m^2/year", "1/kPa", "m/year")
    short = bool(written) and all(len(cell) < 12 and not cell[:1].isdigit() for cell in written)
    return (
        short and sum(any(not math.isnan(factor(cell, kind)) for kind in kinds) for cell in written) > len(written) / 2
    )


def _under(header: list[Any], rows: Rows) -> tuple[list[str], Rows]:
    """The header with its units, and the rows less repeated headers and totals."""
    body = [(number, cells) for number, cells in rows if cells != header and any(cell != "" for cell in cells)]
    if body and _are_units(body[0][1]):
        units = zip_longest(header, body.pop(0)[1], fillvalue="")
        header = [f"{name} [{unit.strip('[]()')}]" if unit and str(name)[-1:] != "]" else name for name, unit in units]
    while len(body) > 1 and _TOTAL.fullmatch(next(str(cell) for cell in body[-1][1] if cell != "")):
        body.pop()
    return list(map(str, header)), body


def _best(rows: Rows, score: Score, within: int) -> tuple[int, int]:
    """The highest score of the first rows, and the place of the first row that has it."""
    scores = [score(cells) for _number, cells in rows[:within]] or [0]
    return max(scores), scores.index(max(scores))


def _on_its_side(rows: Rows) -> Rows:
    """The columns as rows, from the line that names the variants down."""
    starts = (i for i, (_number, cells) in enumerate(rows) if any(headers.role(x) in headers.KEYS for x in cells[:3]))
    lines = [cells for _number, cells in rows[next(starts, len(rows)) :]]
    return list(enumerate(map(list, zip_longest(*lines, fillvalue="")), 1))


def locate(grid: Grid, score: Score) -> Located:
    """The table whose header is the row, or else the column, with the most known headings."""
    rows = [(number, cells) for number, cells in grid.rows if any(cell != "" for cell in cells)]
    best, at = _best(rows, score, HEADER_WITHIN)
    columns = _on_its_side(rows) if len(rows) <= 10 * HEADER_WITHIN else []
    down, across = _best(columns, score, 3)
    if down > max(best, 2):
        return Located(grid, *_under(columns[across][1], columns[across + 1 :]), down, transposed=True)
    return Located(grid, *_under(rows[at][1], rows[at + 1 :]), best) if best else Located(grid, [], [], 0)


def by_content(grid: Grid) -> Located:
    """A list of students with no heading that we know. It starts at the first record-book number."""
    rows = [(number, cells) for number, cells in grid.rows if any(cell != "" for cell in cells)]
    for at, (_number, cells) in enumerate(rows[:HEADER_WITHIN]):
        if any(map(people.is_record_book, cells)):
            above = rows[at - 1][1] if at else []
            has_header = sum(cell != "" for cell in above) >= sum(cell != "" for cell in cells)
            header = above if has_header else [letters(i) for i in range(1, len(cells) + 1)]
            return Located(grid, *_under(header, rows[at:]), 1)
    return Located(grid, [], [], 0)


def no_table(path: Path, has_header: bool, expected: Text) -> InputError:
    """The error for a file in which no table was found."""
    if has_header:
        return unreadable(path, _("there are no rows under the header"))
    return unreadable(path, _("no header row was found; it needs {expected}", expected=expected))


def read(path: Path, score: Score, expected: Text) -> tuple[list[str], Rows]:
    """The header and the rows of the one sheet that has the most known headings."""
    best = max((locate(grid, score) for grid in grids(path, score)), key=lambda found: found.score, default=None)
    if not best or not best.body:
        raise no_table(path, bool(best and best.score), expected)
    return best.header, best.body
