"""A file's table of students or variants, with the meaning of each column recognised."""

import math
import re
from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from functools import cached_property
from itertools import dropwhile
from pathlib import Path
from typing import Any

from soilmech import problems
from soilmech.core import units
from soilmech.core.errors import InputError, quote, refuse, unknown
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.files.refusals import unreadable
from soilmech.tables import headers, locating, people, spreadsheets
from soilmech.tables.choices import Choices
from soilmech.tables.headers import IGNORED, KEYS, RECORD, TIME, VARIANT, Column, Vocabulary
from soilmech.tables.locating import Located
from soilmech.tables.people import identity as identity
from soilmech.tables.rows import Row as Row
from soilmech.tables.rows import decimal_marks

_TASK = re.compile(r"(?:task|задача) (\d)")


class Part:
    """The table in one sheet, with its columns recognised. `unused` holds the positions of the others."""

    def __init__(self, whole: "Table", found: Located, has_siblings: bool) -> None:
        self.grid, self.transposed, self.quantities, self._whole = found.grid, found.transposed, whole.quantities, whole
        self.title = f"{whole.path.name} [{found.grid.name}]" if has_siblings else whole.path.name
        self.header = list(found.header)
        while not self.header[-1]:
            self.header.pop()
        if found.grid.name:  # in a workbook a cell beyond the header cannot be a stray decimal comma
            widest = max(place for _number, cells in found.body for place, cell in enumerate(cells, 1) if cell != "")
            self.header += [""] * (widest - len(self.header))
        self.guessed: list[int] = []  # the columns that are known only by a symbol in a longer heading
        self.rows = [Row(self, number, cells + [""] * (len(self.header) - len(cells))) for number, cells in found.body]
        self.columns: dict[str, tuple[int, Column]] = {}
        self.roles, self.unused, self.unknown = self._recognise()
        self.key_role = next((role for role in KEYS if whole.keyed and role in self.roles), "")
        closing = self._closing_numbers()
        self.closing = [row for row in self.rows if row.number in closing]
        self.rows = [row for row in self.rows if row.number not in closing]
        self.decimal_marks = decimal_marks([row.cells[i] for row in self.rows for i, _x in self.columns.values()]) or {
            "."
        }

    def _closing_numbers(self) -> set[int]:
        """A surname may read like a signature too, so these start after a blank row or after the last student."""
        is_alike = {row.number: row.may_close() for row in self.rows}
        students = [row.number for row in self.rows if not is_alike[row.number] and (row.key or not self._whole.keyed)]
        if not students:
            return set()
        alike = (number for number in is_alike if is_alike[number] and number > students[0])
        return set(dropwhile(lambda number: number - 1 in is_alike and number < students[-1], alike))

    def _recognise(self) -> tuple[dict[str, list[int]], list[int], list[int]]:
        whole, chosen, rest = self._whole, {}, {}
        for position, heading in enumerate(self.header):
            meaning = whole.choices.meaning(heading, position)
            if meaning in (*KEYS, TIME, IGNORED):
                chosen[position] = meaning
            elif (meaning or headers.role(heading) not in KEYS) and (column := whole.column(meaning or heading)):
                self._take(position, whole.with_own_unit(column, heading) if meaning else column)
                whole.choices.served(meaning)
            elif whole.own(heading) is not None:
                rest[position] = heading
        roles = people.roles(rest, [row.cells for row in self.rows], chosen, whole.known) if whole.keyed else {}
        for first, *others in (roles[role] for role in (RECORD, VARIANT) if role in roles):
            if others:
                raise self._twice(first, others[0])
        taken = {position for positions in roles.values() for position in positions}
        strange = [i for i, heading in rest.items() if i not in taken and heading != "№" and not headers.role(heading)]
        unknown = [position for position in strange if not self._has_symbol(position)]
        taken |= {position for position, _column in self.columns.values()}
        left = (i for i in sorted([*rest, *chosen]) if i not in taken and not self.header[i].startswith(headers.OWN))
        return roles, [i for i in left if self.header[i] or any(row.cells[i] != "" for row in self.rows)], unknown

    def _has_symbol(self, position: int) -> bool:
        """Takes a column whose heading has a symbol among other words. A misspelt name is refused."""
        vocabulary, heading = self._whole.vocabulary, self.header[position]
        if vocabulary is None:
            return False
        if (column := self._whole.mentioned(heading)) and column.name not in self.columns:
            self._take(position, column)
            self.guessed.append(position)
            return True
        for match in get_close_matches(re.split(r"[\[(,]", heading)[0].strip(), vocabulary.names, 1, 0.8):
            if self._whole.keyed:  # beside a test's readings stand the student's own sums
                raise unknown(heading, [match])
        return False

    def _take(self, position: int, column: Column) -> None:
        if column.name in self.columns:
            raise self._twice(self.columns[column.name][0], position)
        if (quantity := self.quantities.get(column.name)) is not None:
            column = Column(column.name, quantity.unit_meant(column.unit, self.header[position]))
        if not self._whole.suits(column):
            unit = units.label(self.quantities[column.name].unit) or "1"
            reason = _("{name} is measured in {unit} or a unit of that kind", name=column.name, unit=unit)
            error = refuse(str(_("column")), self.header[position], reason)
            raise InputError(Text("{place}: {error}", place=self.title, error=error.text), error.name)
        self.columns[column.name] = (position, column)

    def _twice(self, first: int, second: int) -> InputError:
        pair = {"first": quote(self.header[first]), "second": quote(self.header[second])}
        return InputError(
            _("{path}: the columns {first} and {second} mean the same; keep one.", path=self.title, **pair)
        )

    @cached_property
    def has_numbers(self) -> bool:
        """Whether most of its keys have digits."""
        return sum(bool(re.search(r"\d", row.key)) for row in self.rows) > len(self.rows) / 2

    @cached_property
    def personal(self) -> list[int]:
        """A roster's columns, less ordinals and marks; none if it tells nothing but a number and a name."""
        known = [i for role in KEYS for i in self.roles.get(role, ())]
        wanted = [i for i in self.unused if self._whole.choices.meaning(self.header[i], i) != IGNORED]
        columns = {i: [row.cells[i] for row in self.rows] for i in wanted}
        telling = [i for i, cells in columns.items() if people.tells_of_people(cells)]
        alike = [i for i, cells in columns.items() if len(set(cells)) == 1]  # as Moodle's empty Grade and its maximum
        return sorted({*known, *telling, *alike}) if telling or len(known) > 2 else []

    def heading(self, position: int) -> str:
        """The column's heading, or its letter if it has none."""
        return self.header[position] or locating.letters(position + 1)


class Table:
    """A file's table, from every sheet that holds it. `parts` are those sheets, and `skipped` names the others.

    `quantities` has the numeric columns' quantities by name. A heading "settlement: b" is for that problem alone.
    `known` are record-book numbers to expect. With `asks_questions`, a heading may be a whole sentence.
    """

    def __init__(
        self,
        path: Path,
        vocabulary: Vocabulary | None = None,
        quantities: Mapping[str, Quantity] | None = None,
        problem: str = "",
        keyed: bool = True,
        *,
        choices: Choices | None = None,
        known: Collection[str] = (),
        asks_questions: bool = False,
    ) -> None:
        self.path, self.vocabulary, self.quantities, self.problem = path, vocabulary, quantities or {}, problem
        self.keyed, self.choices, self.known, self.asks_questions = keyed, choices or Choices(), known, asks_questions
        expected = _("a column such as record book, variant or name") if keyed else Text(", ".join(self.quantities))
        grids = spreadsheets.grids(path, self._score, self.choices.encoding)
        found = self._located(self.choices.sheets_among(grids), expected)
        parts = [Part(self, each, len(grids) > 1) for each in found]
        self.parts = [part for part in parts if part.key_role or not keyed]
        if not self.parts:
            raise unreadable(path, _("it needs {expected}", expected=expected))
        self.parts = [part for part in self.parts if part.columns or not problem]
        if not self.parts:
            raise InputError(_("{path} has no columns of {problem}.", path=path.name, problem=problem))
        self.parts = self.parts if keyed else self.parts[:1]  # two sheets of readings are two tests
        used = {part.grid.name for part in self.parts}
        self.skipped = [grid.name for grid in grids if grid.name not in used and grid.rows]
        self.rows = [row for part in self.parts for row in part.rows]

    def _located(self, grids: list[spreadsheets.Grid], expected: Text) -> list[Located]:
        """A sheet with far fewer known columns than the best holds something else, such as another task."""
        found = [locating.locate(grid, self._score) for grid in grids]
        if self.keyed and self.vocabulary is None:
            found = [each if each.score else locating.by_content(each.grid) for each in found]
        best = max((each.score for each in found if each.body), default=0)
        if not best:
            raise locating.no_table(self.path, any(each.score for each in found), expected)
        return [each for each in found if each.body and each.score >= (best / 2 if self.vocabulary else 1)]

    def own(self, heading: str) -> str | None:
        """The heading less its problem's name or its task's number; None if it is another problem's."""
        prefix, colon, rest = (words.strip() for words in heading.partition(":"))
        name, task = prefix.lower(), _TASK.fullmatch(prefix.lower())
        if task and 0 < int(task[1]) <= len(problems.TASKS) and self.problem in problems.TASKS:
            name = problems.TASKS[int(task[1]) - 1]
        if colon and name in problems.names():
            return rest if name == self.problem else None
        return heading

    def column(self, heading: str) -> Column | None:
        """The input or answer that the heading names."""
        is_ours = headers.role(heading) != IGNORED or " " not in heading  # "Ka score" is not Ka in scores
        return self.vocabulary.column(own) if self.vocabulary and is_ours and (own := self.own(heading)) else None

    def mentioned(self, heading: str) -> Column | None:
        """What a heading in the user's own words names. An input's symbol must come last before its unit."""
        if self.vocabulary is None or not self.keyed:
            return None
        if self.asks_questions:
            column = self.vocabulary.mentioned(heading)
            return column and self.with_own_unit(column, heading)
        words, comma, unit = heading.replace("[", ",").replace("(", ",").rpartition(",")
        try:
            column = self.vocabulary.column(words.split()[-1]) if comma and words.split() else None
        except InputError:
            return None
        return with_unit if column and self.suits(with_unit := Column(column.name, unit.strip(" ])"))) else None

    def suits(self, column: Column) -> bool:
        """Whether the column's unit is one for its quantity."""
        quantity = self.quantities.get(column.name)
        return not column.unit or quantity is None or not math.isnan(units.factor(column.unit, quantity.unit))

    def with_own_unit(self, column: Column, heading: str) -> Column:
        """The column with the unit that ends a heading in the user's own words, if it ends in one."""
        with_unit = Column(column.name, headers.unit_in(heading))
        return with_unit if with_unit.unit and self.suits(with_unit) else column

    def _score(self, cells: list[Any]) -> int:
        def known(cell: str) -> bool:
            try:
                if headers.role(cell) in KEYS or self.choices.meaning(cell) or self.column(cell):
                    return True
            except InputError:
                return True
            asks = "=" not in cell and self.mentioned(cell)
            return len(cells) > 1 and bool(asks or people.mentions_person(cell))

        return sum(known(cell) for cell in set(cells) if isinstance(cell, str) and re.search(r"[^\W\d]", cell))

    @property
    def unknown(self) -> list[str]:
        """The headings of the columns of numbers that mean nothing to us."""
        return list(
            dict.fromkeys(
                part.heading(i)
                for part in self.parts
                for i in part.unknown
                if self.vocabulary and any(re.fullmatch(r"[-−]?[\d.,]+( \S+)?", str(row.cells[i])) for row in part.rows)
            )
        )

    @property
    def warnings(self) -> list[Text]:
        """A line about the columns of numbers that are not used, if there are any."""
        return not_used(self.path, self.unknown)


def not_used(path: Path, headings: Iterable[str]) -> list[Text]:
    """The warning about those columns, if there are any."""
    names = ", ".join(map(quote, dict.fromkeys(headings)))
    return [_("{path}: these columns are not used: {names}.", path=path.name, names=names)] if names else []
