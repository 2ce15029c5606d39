"""Where the table stands in a sheet: under a title, above its totals, or lying on its side."""

import math
import re
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from soilmech.core.errors import InputError
from soilmech.core.text import Text, _
from soilmech.core.units import factor
from soilmech.files.refusals import unreadable
from soilmech.tables import headers, people
from soilmech.tables.spreadsheets import HEADER_WITHIN, Grid, Rows, Score, grids

_TOTAL = re.compile(r"(totals?|average|итого|всего|среднее|количество|разом|[ув]сього|середнє|кількість)\b.*", re.I)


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
    body = [row for row in body if not _TOTAL.fullmatch(next(str(cell) for cell in row[1] if cell != ""))] or body
    return list(map(str, header)), body


def _two_tiers(rows: Rows, at: int, score: Score) -> tuple[list[Any], Rows]:
    """The header at that place and the rows under it. Merged cells leave its headings in two rows."""

    def is_tier(place: int) -> bool:
        filled = [cell for cell in rows[place][1] if cell != ""]
        has_numbers = any(re.match(r"[-−]?\d", str(cell)) for cell in filled)
        return abs(rows[place][0] - rows[at][0]) == 1 and len(filled) > 1 and not has_numbers and score(filled) > 0

    top = (
        at - 1
        if at and is_tier(at - 1) and "" in rows[at][1] + [""] * (len(rows[at - 1][1]) > len(rows[at][1]))
        else at
    )
    bottom = (
        at + 1
        if top == at and at + 1 < len(rows) and "" in rows[at][1] and is_tier(at + 1) and score(rows[at + 1][1]) > 1
        else at
    )
    header = [lower or upper for upper, lower in zip_longest(rows[top][1], rows[bottom][1], fillvalue="")]
    return header, rows[bottom + 1 :]


def _best(rows: Rows, score: Score, within: int) -> tuple[int, int]:
    """The highest score of the first rows, and the place of the first row that has it."""
    scores = [score(cells) for _number, cells in rows[:within]] or [0]
    return max(scores), scores.index(max(scores))


def _numbers_from(cells: list[Any]) -> int:
    """The place from which a line counts variants, as 1, 2, 3 or 0, 1, 2 after its labels; 0 if it does not."""
    words = [people.words_of(cell) for cell in cells]
    start = next((place for place, word in enumerate(words[:5]) if word.isdigit()), 0)
    numbers = [word for word in words[start:] if word]
    is_named = any(headers.role(label) in headers.KEYS for label in words[:start])
    return (
        start
        if is_named
        or (
            len(numbers) > 1
            and set(numbers) <= set(map(str, range(len(numbers) + 1)))
            and len(set(numbers)) == len(numbers)
        )
        else 0
    )


def _on_its_side(grid: Grid, rows: Rows, score: Score) -> Located:
    """The table in which each variant is a column. Its header is the column of labels that we know best."""
    top, start = next(
        ((i, start) for i, (_n, cells) in enumerate(rows[:HEADER_WITHIN]) if (start := _numbers_from(cells))), (0, 0)
    )
    if not start or len(rows) > 10 * HEADER_WITHIN:
        return Located(grid, [], [], 0)
    columns = list(enumerate(map(list, zip_longest(*(cells for _number, cells in rows[top:]), fillvalue="")), 1))
    labels = [cells for _number, cells in columns[:start]]
    header = max(reversed(labels), key=score)
    corner = next((cells[0] for cells in labels if headers.role(cells[0]) in headers.KEYS), headers.VARIANT)
    units = [(start, ["", *labels[-1][1:]])] if labels[-1] is not header and _are_units(labels[-1][1:]) else []
    return Located(grid, *_under([corner, *header[1:]], [*units, *columns[start:]]), score([corner, *header[1:]]), True)


def locate(grid: Grid, score: Score) -> Located:
    """The table whose header is the row, or else the column, with the most known headings."""
    rows = [(number, cells) for number, cells in grid.rows if any(cell != "" for cell in cells)]
    best, at = _best(rows, score, HEADER_WITHIN)
    if (turned := _on_its_side(grid, rows, score)).score > max(best, 2):
        return turned
    return Located(grid, *_under(*_two_tiers(rows, at, score)), best) if best else Located(grid, [], [], 0)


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
