"""Finds the table in a sheet, where it may stand under a title, above its totals, or transposed."""

import re
from collections.abc import Callable
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from soilmech.core.errors import InputError
from soilmech.core.text import Words, _
from soilmech.files.refusals import unreadable
from soilmech.tables.cells import HEADER_WITHIN, NUMBER, Cell, Grid, Rows, Score, grids, words_of
from soilmech.tables.choices import letters
from soilmech.tables.headings import is_unit
from soilmech.tables.words import WORDS, any_of

_TOTAL = re.compile(rf"{any_of(WORDS['totals'])}\b.*", re.I)


class Located(NamedTuple):
    """A sheet's header, its rows, and the lines that are `skipped`. `score` is the count of known headings.

    In a `transposed` table each row is a column of the sheet. `above` is the line just over the header.
    """

    grid: Grid
    header: list[str]
    body: Rows
    score: int
    transposed: bool = False
    skipped: Rows = []
    above: list[Cell] = []


def _filled(cells: list[Cell]) -> list[str]:
    return [words_of(cell) for cell in cells if cell != ""]


def _is_number(cell: Cell) -> bool:
    return bool(NUMBER.fullmatch(str(cell)))


def _are_units(cells: list[Cell]) -> bool:
    """Tell whether a row holds the units of the headings above it."""
    written = [words.strip("[]()") for words in _filled(cells) if words not in ("-", "—")]
    are_short = all(len(words) < 12 and not words[:1].isdigit() for words in written)
    return not written or (are_short and sum(map(is_unit, written)) > len(written) / 2)


def _numbers_the_columns(body: Rows) -> bool:
    """Tell whether the first row only numbers the columns 1, 2, 3 …, as in printed forms, and is not data."""
    if len(body) < 2:
        return False
    first, second = _filled(body[0][1]), _filled(body[1][1])
    is_telling = len(first) > 2 or not all(map(_is_number, second))
    return len(first) > 1 and first == [str(i + 1) for i in range(len(first))] and second[0] != "2" and is_telling


def _located(grid: Grid, above: Rows, header: list[Cell], below: Rows, score: int, transposed: bool = False) -> Located:
    """Build the table: add a row of units to the header, and skip repeated headers, column numbers and totals."""
    body = [(number, cells) for number, cells in below if cells != header and _filled(cells)]
    skipped = [*above, *(row for row in below if row[1] == header)]
    headings = list(map(str, header))
    if body and _are_units(body[0][1]):
        units = zip_longest(headings, map(str, body.pop(0)[1]), fillvalue="")
        headings = [f"{name} [{unit.strip('[]()')}]" if unit and name[-1:] != "]" else name for name, unit in units]
    if _numbers_the_columns(body):
        skipped.append(numbers := body.pop(0))
        body = [row for row in body if row[1] != numbers[1]]
    totals = {number for number, cells in body if _TOTAL.fullmatch(_filled(cells)[0])}
    if len(totals) < len(body):
        skipped += [row for row in body if row[0] in totals]
        body = [row for row in body if row[0] not in totals]
    return Located(grid, headings, body, score, transposed, skipped)


def _upright(grid: Grid, rows: Rows, score: Score) -> Located:
    """Find the table under the row with the most known headings. Merged cells may spread those over two rows."""
    scores = [score(cells) for _number, cells in rows[:HEADER_WITHIN]]
    if not any(scores):
        return Located(grid, [], [], 0)
    top = bottom = scores.index(max(scores))
    number, cells = rows[top]

    def is_header_row(place: int, least: int) -> bool:
        if not 0 <= place < len(scores) or abs(rows[place][0] - number) != 1:
            return False
        filled = _filled(rows[place][1])
        return len(filled) > 1 and scores[place] >= least and not any(re.match(r"[-−]?\d", x) for x in filled)

    if is_header_row(top - 1, 1) and ("" in cells or len(rows[top - 1][1]) > len(cells)):
        top -= 1
    elif is_header_row(bottom + 1, 2) and "" in cells:
        bottom += 1
    header = [lower or upper for upper, lower in zip_longest(rows[top][1], rows[bottom][1], fillvalue="")]
    above = dict(rows).get(rows[bottom][0] - 1, [])
    return _located(grid, rows[:top], header, rows[bottom + 1 :], max(scores))._replace(above=above)


def _start_of_numbering(cells: list[Cell], is_key: Callable[[str], bool]) -> int:
    """Return where a row starts to number the columns (1, 2, 3 or 0, 1, 2) after its labels; 0 if it never does."""
    words = list(map(words_of, cells))
    start = next((place for place, word in enumerate(words[:5]) if word.isdigit()), 0)
    numbers = [word for word in words[start:] if word]
    counts = 1 < len(numbers) == len(set(numbers)) and set(numbers) <= set(map(str, range(len(numbers) + 1)))
    return start if counts or any(map(is_key, words[:start])) else 0


def _on_its_side(grid: Grid, rows: Rows, score: Score, is_key: Callable[[str], bool], key: str) -> Located:
    """Find a transposed table, whose header is the column of labels with the most known headings."""
    starts = [_start_of_numbering(cells, is_key) for _number, cells in rows[:HEADER_WITHIN]]
    is_numbered = any(starts)
    if not is_numbered and not is_key(key):  # readings need no line that counts them
        starts = [
            next((place for place, cell in enumerate(cells[:5]) if _is_number(cell)), 0)
            for _number, cells in rows[:HEADER_WITHIN]
        ]
    if not any(starts) or len(rows) > 10 * HEADER_WITHIN:
        return Located(grid, [], [], 0)
    top, start = next((place, start) for place, start in enumerate(starts) if start)
    columns = list(enumerate(map(list, zip_longest(*(cells for _number, cells in rows[top:]), fillvalue="")), 1))
    labels = columns[:start]
    header = max((cells for _number, cells in reversed(labels)), key=score)
    corner = next((cells[0] for _number, cells in labels if is_key(str(cells[0]))), key)
    spare = [label for label in labels if label[1] is not header and _filled(label[1])]
    units = [spare.pop()] if spare[-1:] == labels[-1:] and _are_units(labels[-1][1][1:]) else []
    if is_key(key) or (is_numbered and score(header) == score(["№", *header[1:]])):  # the first line counts the columns
        header, units = [corner, *header[1:]], [(number, ["", *cells[1:]]) for number, cells in units]
    return _located(grid, rows[:top] + spare, header, [*units, *columns[start:]], score(header), transposed=True)


def locate(grid: Grid, score: Score, is_key: Callable[[str], bool] = lambda _heading: False, key: str = "№") -> Located:
    """Find the table whose header is the row, or else the column, with the most known headings.

    In a transposed table, the row that numbers the columns gets the heading `key`, unless `is_key` accepts its label.
    """
    rows = [row for row in grid.rows if _filled(row[1])]
    upright, turned = _upright(grid, rows, score), _on_its_side(grid, rows, score, is_key, key)
    return turned if turned.score > max(upright.score, 1 + is_key(key)) else upright


def by_content(grid: Grid, is_datum: Callable[[Cell], bool] = _is_number) -> Located:
    """Find a table with no known heading by its first row of data. Column letters stand in for a missing header."""
    rows = [row for row in grid.rows if _filled(row[1])]
    for at, (_number, cells) in enumerate(rows[:HEADER_WITHIN]):
        if any(map(is_datum, cells)):
            if at and len(_filled(rows[at - 1][1])) >= len(_filled(cells)):
                return _located(grid, rows[: at - 1], rows[at - 1][1], rows[at:], 1)
            return _located(grid, rows[:at], [letters(i + 1) for i in range(len(cells))], rows[at:], 1)
    return Located(grid, [], [], 0)


def no_table(path: Path, has_header: bool, expected: Words) -> InputError:
    """Return the error for a file in which no table was found."""
    if has_header:
        return unreadable(path, _("there are no rows under the header"))
    return unreadable(path, _("no header row was found; it needs {expected}", expected=expected))


def read(path: Path, score: Score, expected: Words) -> tuple[list[str], Rows]:
    """Return the header and the rows of the file's sheet that has the most known headings."""
    best = max((locate(grid, score) for grid in grids(path, score)), key=lambda found: found.score, default=None)
    if not best or not best.body:
        raise no_table(path, bool(best and best.score), expected)
    return best.header, best.body
