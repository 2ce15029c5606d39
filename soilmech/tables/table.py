"""Reads a file's table: reads its cells, finds its header, matches its columns and makes its rows."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from soilmech.core.errors import quote
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _
from soilmech.tables.cells import Cell, Grid, grids, words_of
from soilmech.tables.choices import Choices
from soilmech.tables.columns import Sheet, Wanted
from soilmech.tables.header import Located, by_content, locate, no_table
from soilmech.tables.headings import Vocabulary, is_aside
from soilmech.tables.rows import Row
from soilmech.tables.words import WORDS, any_of

_SUMMARY, _CLOSING = any_of([*WORDS["totals"], *WORDS["summaries"]]), any_of(WORDS["students"]["closings"])
_NO_READING = re.compile(rf"{_SUMMARY}\W*((value|знач)\w*\W*)?|{_CLOSING}\b.*", re.I)


def not_used(path: Path, headings: Iterable[str]) -> list[Text]:
    """Return a warning that these columns are not used, or an empty list if there are no headings."""
    names = ", ".join(map(quote, dict.fromkeys(headings)))
    return [_("{path}: these columns are not used: {names}.", path=path.name, names=names)] if names else []


class Table(Wanted):
    """The table in the sheet with the most known headings. With `content`, those bytes stand for the file.

    `parts` holds the sheets that are read, and `skipped` names the others.
    """

    keyed = False  # whether each row is one student's or one variant's

    def __init__(
        self,
        path: Path,
        vocabulary: Vocabulary | None,
        quantities: Mapping[str, Quantity],
        choices: Choices,
        content: bytes | None = None,
    ) -> None:
        self.path, self.vocabulary, self.quantities, self.choices = path, vocabulary, quantities, choices
        sheets = grids(path, self._score, choices.encoding, content)
        found = list(map(self._locate, choices.sheets_among(sheets)))
        if not any(each.score for each in found) and (choices.columns or not self.keyed):
            found = [by_content(each.grid) for each in found]
        if not any(each.body for each in found):
            raise no_table(path, any(each.score for each in found), self._expected())
        self.parts = self._parts([each for each in found if each.body], sum(not x.is_hidden for x in sheets) > 1)
        used = {part.grid.name for part in self.parts}
        self.skipped = [grid.name for grid in sheets if grid.name not in used and (grid.rows or grid.is_hidden)]
        self.rows = self._rows()

    def _expected(self) -> Words:
        return ", ".join(self.quantities)

    def _score(self, cells: Sequence[Cell]) -> int:
        words = {cell for cell in cells if isinstance(cell, str) and re.search(r"[^\W\d]", cell)}
        return sum(self.knows(cell, sum(cell != "" for cell in cells) == 1) for cell in words)

    def _locate(self, grid: Grid) -> Located:
        """Find the table, and skip its sums, means and signatures. Among students those words may be names."""
        found = locate(grid, self._score)
        is_counted = bool(found.body) and is_aside(found.header[0]) and words_of(found.body[0][1][0]).isdigit()
        skipped = {
            number: (number, cells)
            for number, cells in found.body
            if any(_NO_READING.fullmatch(str(cell)) for cell in cells)
            or (is_counted and re.fullmatch(r"\D{3,}", str(cells[0])))  # words in place of an ordinal
        }
        body = [row for row in found.body if row[0] not in skipped]
        return found._replace(body=body, skipped=[*found.skipped, *skipped.values()])

    def title(self, found: Located, has_siblings: bool) -> str:
        """Return the table's name for messages: the file's name, and the sheet's too if the file has several."""
        return f"{self.path.name} [{found.grid.name}]" if has_siblings else self.path.name

    def _parts(self, found: list[Located], has_siblings: bool) -> Sequence[Sheet]:
        """Choose the sheets to read. Only the best one is, since two sheets of readings are two different tests."""
        best = max(found, key=lambda each: each.score)
        return [Sheet(self, best, self.title(best, has_siblings))]

    def _rows(self) -> Sequence[Row]:
        return [Row(part, number, cells) for part in self.parts for number, cells in part.body]

    @property
    def unknown(self) -> list[str]:
        """The headings that were not recognised. In a table of students or variants, only numeric columns count."""
        if self.vocabulary is None:
            return []
        columns = ((part, position) for part in self.parts for position in part.unknown)
        return list(dict.fromkeys(part.heading(i) for part, i in columns if not self.keyed or part.holds_numbers(i)))

    @property
    def warnings(self) -> list[Text]:
        """A warning about the unknown columns, or an empty list if there are none."""
        return not_used(self.path, self.unknown)
