"""Decides which column of a sheet holds which input or answer. The rules are tried from the surest down:

1. the user's own choice;
2. a heading that is a name, a symbol or a whole meaning;
3. a heading in the user's words that has a symbol in it;
4. a heading whose words are mostly those of one meaning;
5. for a needed input, the only column left whose unit fits.
"""

import math
import re
from collections.abc import Mapping
from functools import partial

from soilmech.core import units
from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.tables.cells import NUMBER, Cell, Rows, decimal_marks
from soilmech.tables.choices import IGNORE, Choices, letters
from soilmech.tables.header import Located
from soilmech.tables.headings import (
    EXPLAINED,
    Column,
    Vocabulary,
    is_a_vessel,
    is_aside,
    is_unit,
    split_unit,
    states_unit,
    unit_in,
)

_DIGIT = re.compile(r"\d")  # a cell such as "No. 4" or "12 mm" may hold an input too


class Wanted:
    """The inputs or answers to look for in a table. `quantities` holds the Quantity of each numeric one."""

    vocabulary: Vocabulary | None
    quantities: Mapping[str, Quantity]
    choices: Choices
    asks_questions = False  # whether a heading may be a whole sentence

    def own(self, heading: str) -> str | None:
        """Return the part of a heading that may name an input; None if the column is meant for something else."""
        return heading

    def suits(self, column: Column) -> bool:
        """Tell whether the column's unit, if it has one, can measure its quantity."""
        quantity = self.quantities.get(column.name)
        return not column.unit or quantity is None or not math.isnan(units.factor(column.unit, quantity.unit))

    def with_own_unit(self, column: Column, heading: str) -> Column:
        """Return the column with the unit that the heading states, if that unit suits; otherwise unchanged."""
        with_unit = Column(column.name, unit_in(heading))
        return with_unit if with_unit.unit and self.suits(with_unit) else column

    def column(self, heading: str) -> Column | None:
        """Match a heading that is a name, a symbol or a meaning (rule 2). In "Ka score", "score" is not a unit."""
        column = self.vocabulary.column(own) if self.vocabulary and (own := self.own(heading)) else None
        if column is None or (" " in heading and is_aside(heading)):
            return None
        if self.suits(column):
            return column
        return self._by_its_unit(column) if states_unit(heading) or is_unit(column.unit) else None

    def _by_its_unit(self, column: Column) -> Column:
        """Take a heading such as "retained (g)" for the alternative that its unit can measure, if there is one."""
        names = self.vocabulary.alternatives if self.vocabulary and column.name in self.vocabulary.alternatives else ()
        return next((other for name in names if self.suits(other := Column(name, column.unit))), column)

    def mentioned(self, heading: str) -> Column | None:
        """Match a heading by a symbol in it (rule 3). Except in a question, the symbol must be just before a unit."""
        if self.vocabulary is None:
            return None
        if self.asks_questions:
            column = self.vocabulary.mentioned(heading)
            return column and self.with_own_unit(column, heading)
        words, unit = split_unit(heading)
        try:
            column = self.vocabulary.column(words.split()[-1]) if states_unit(heading) and words.split() else None
        except InputError:
            return None
        # The subscript of ρ_d is no unit, so that is not ρ.
        if column is None or column.unit or not self.vocabulary.may_mean(heading, column.name):
            return None
        return with_unit if self.suits(with_unit := Column(column.name, unit)) else None

    def described(self, heading: str) -> dict[Column, float]:
        """Match a heading by its words (rule 4): return each candidate whose unit fits, with its likeness."""
        if self.vocabulary is None or EXPLAINED in heading:  # we wrote that heading, for another quantity
            return {}
        words, unit = split_unit(heading)
        described = partial(self.vocabulary.described, is_question=self.asks_questions)
        with_unit = {Column(name, unit): likeness for name, likeness in described(words).items()}
        if fitting := {x: likeness for x, likeness in with_unit.items() if x.name in self.quantities and self.suits(x)}:
            return fitting
        whole = {Column(name): likeness for name, likeness in described(heading).items()}
        return {} if not whole or states_unit(heading) or is_unit(unit) else whole

    def knows(self, heading: str, is_alone: bool) -> bool:
        """Tell whether a cell reads as a heading. One alone in its row may be a title, so it must match exactly."""
        try:
            if self.choices.meaning(heading) or self.column(heading):
                return True
        except InputError:  # it is ambiguous
            return True
        return not is_alone and "=" not in heading and bool(self.mentioned(heading) or self.described(heading))


class Sheet:
    """The table in one sheet, with its columns matched. A column is known by its position, from 0.

    `columns` gives each input's position and unit. `guessed` lists the columns matched by rules 3 to 5, `roles` those
    with names, numbers or times, and `unused` the rest. `unknown` lists unused columns that may be meant as inputs.
    """

    def __init__(self, wanted: Wanted, found: Located, title: str) -> None:
        self.grid, self.transposed, self.skipped, self.title = found.grid, found.transposed, list(found.skipped), title
        self.quantities, self._wanted, self.header = wanted.quantities, wanted, list(found.header)
        while not self.header[-1]:
            self.header.pop()
        if found.grid.name:  # in a workbook a cell beyond the header cannot be a stray decimal comma
            widest = max(place for _number, cells in found.body for place, cell in enumerate(cells, 1) if cell != "")
            self.header += [""] * (widest - len(self.header))
        self.body = [(number, cells + [""] * (len(self.header) - len(cells))) for number, cells in found.body]
        self._above = found.above
        self.units_above: dict[int, tuple[str, str]] = {}  # the words over a heading, and the unit that was taken
        self.columns: dict[str, tuple[int, Column]] = {}
        self.guessed: list[int] = []
        self.closing_lines: Rows = []  # signatures and dates, which a subclass may find under the rows
        self._free = {i: heading for i, heading in enumerate(self.header) if heading or set(self.cells(i)) != {""}}
        chosen = self._take_chosen()
        if any(map(states_unit, self.header)):  # then "Tin" with no unit holds the tin's number, and not its mass
            chosen |= {i: IGNORE for i in list(self._free) if is_a_vessel(self._free[i]) and self._free.pop(i)}
        self._take_named()
        self.roles = self._find_roles(chosen)
        for position in (position for positions in self.roles.values() for position in positions):
            self._free.pop(position, None)
        self._take_guessed()
        ignored = [position for position, meaning in chosen.items() if meaning == IGNORE]
        self.unused, self.unknown = sorted([*self._free, *ignored]), list(self._candidates())
        taken = (cell for position, _column in self.columns.values() for cell in self.cells(position))
        # A spreadsheet writes semicolons where the comma is the decimal mark.
        self.decimal_marks = decimal_marks(taken) or {"," if self.grid.delimiter == ";" else "."}

    def cells(self, position: int) -> list[Cell]:
        """Return the cells of one column."""
        return [cells[position] for _number, cells in self.body]

    def heading(self, position: int) -> str:
        """Return the column's heading, or its letter if it has none."""
        return self.header[position] or letters(position + 1)

    def holds_numbers(self, position: int) -> bool:
        """Tell whether any cell of the column is a number."""
        return any(NUMBER.fullmatch(str(cell)) for cell in self.cells(position))

    def _find_roles(self, chosen: Mapping[int, str]) -> dict[str, list[int]]:
        """Return, by role, the positions of columns that hold no input, such as names. A plain sheet has none."""
        return {}

    def _is_role(self, meaning: str) -> bool:
        return meaning == IGNORE

    def _may_name_input(self, heading: str) -> bool:
        return True

    def _candidates(self) -> dict[int, str]:
        """Return, by position, the headings of the unmatched columns that may hold an input."""
        return {position: heading for position, heading in self._free.items() if not is_aside(heading)}

    def _take_chosen(self) -> dict[int, str]:
        """Match the columns that the user gave to inputs (rule 1). Return the roles that they gave, by position."""
        wanted, roles = self._wanted, {}
        for position, heading in list(self._free.items()):
            if not (meaning := wanted.choices.meaning(heading, position)):
                continue
            if self._is_role(meaning.lower()):
                roles[position] = meaning.lower()
                del self._free[position]
            elif column := wanted.column(meaning):
                unit = unit_in(heading)
                is_stated = states_unit(heading) and is_unit(unit)  # so that a force is not read as a stress
                own = Column(column.name, unit) if is_stated else wanted.with_own_unit(column, heading)
                self._take(position, column if column.unit else own)
            else:
                continue
            wanted.choices.served(meaning)
        return roles

    def _take_named(self) -> None:
        """Match exact headings (rule 2). One in another case gives way, and e for E is only a guess."""
        named = {i: self._wanted.column(heading) for i, heading in self._free.items() if self._may_name_input(heading)}
        for is_other_case in (False, True):
            taken = set(self.columns)
            for position, column in named.items():
                if column and column.is_other_case == is_other_case and column.name not in taken:
                    self._take(position, column)
                    self.guessed += [position] if is_other_case and column.name.isupper() else []

    def _take_guessed(self) -> None:
        before = dict(self._free)
        for position, heading in self._candidates().items():
            if (column := self._wanted.mentioned(heading)) and column.name not in self.columns:
                self._take(position, column)
        self._take_described()
        self._take_by_unit()
        alternatives = self._wanted.vocabulary.alternatives if self._wanted.vocabulary else ()
        given = sorted((x for x in alternatives if x in self.columns), key=lambda x: self.columns[x][0] in before)
        for name in given[1:]:  # the inputs take only one of these, so a guess gives way
            if (position := self.columns[name][0]) in before:
                self._free[position] = before[position]
                del self.columns[name]
        self.guessed += sorted(before.keys() - self._free.keys())

    def _missing_inputs(self) -> list[str]:
        if not (vocabulary := self._wanted.vocabulary):
            return []
        return [name for name in vocabulary.needed if not {name, vocabulary.stand_ins.get(name)} & self.columns.keys()]

    def _take_described(self) -> None:
        """Match columns by their words (rule 4), the closest first. In a tie, only a missing needed input counts."""
        with_digits = {i: x for i, x in self._candidates().items() if any(map(_DIGIT.search, map(str, self.cells(i))))}
        likenesses = {i: self._wanted.described(heading) for i, heading in with_digits.items()}
        for level in sorted({max(found.values()) for found in likenesses.values() if found}, reverse=True):
            pairs = []
            for position, found in likenesses.items():
                if found and max(found.values()) == level:
                    best = [column for column, likeness in found.items() if likeness == level]
                    pairs += [(position, x) for x in best if len(best) == 1 or x.name in self._missing_inputs()]
            self._take_unrivalled([(position, column) for position, column in pairs if column.name not in self.columns])

    def _take_by_unit(self) -> None:
        """Match missing needed inputs by unit (rule 5). A heading with no unit fits only a quantity with none."""
        pairs, vocabulary = [], self._wanted.vocabulary
        for name in (name for name in self._missing_inputs() if name in self.quantities):
            for position, heading in self._candidates().items():
                column = self._wanted.with_own_unit(Column(name), heading)
                has_no_unit = not (self.quantities[name].unit or states_unit(heading))
                may_mean = EXPLAINED not in heading and vocabulary and vocabulary.may_mean(heading, name)
                if (column.unit or has_no_unit) and self.holds_numbers(position) and may_mean:
                    pairs.append((position, column))
        self._take_unrivalled(pairs)

    def _take_unrivalled(self, pairs: list[tuple[int, Column]]) -> None:
        """Match each pair whose column and name occur in no other pair. The rest are left for the user to choose."""
        for position, column in pairs:
            if sum(other == position or rival.name == column.name for other, rival in pairs) == 1:
                self._take(position, column)

    def _take(self, position: int, column: Column) -> None:
        if column.name in self.columns:
            raise self._duplicate_error(self.columns[column.name][0], position)
        if (quantity := self.quantities.get(column.name)) is not None:
            column = column if column.unit else self._with_unit_above(position, column)
            column = Column(column.name, quantity.unit_meant(column.unit, self.header[position]))
        if not self._wanted.suits(column):
            unit = units.label(self.quantities[column.name].unit) or "1"
            reason = _("{name} is measured in {unit} or a unit of that kind", name=column.name, unit=unit)
            error = refuse(str(_("column")), self.header[position], reason)
            raise InputError(Text("{place}: {error}", place=self.title, error=error.text), error.name)
        self.columns[column.name] = (position, column)
        del self._free[position]

    def _with_unit_above(self, position: int, column: Column) -> Column:
        """Take a unit that stands right over the heading. One further left may be a title's, and is only noted."""
        written = [(i, str(cell)) for i, cell in enumerate(self._above[: position + 1]) if cell != ""]
        if not written or not states_unit(words := written[-1][1]):
            return column
        if not (with_unit := self._wanted.with_own_unit(column, words)).unit:
            return column
        taken = with_unit if 0 < position == written[-1][0] else column
        self.units_above[position] = words, taken.unit or self.quantities[column.name].unit
        return taken

    def _duplicate_error(self, first: int, second: int) -> InputError:
        fields = {"path": self.title, "first": quote(self.header[first]), "second": quote(self.header[second])}
        return InputError(_("{path}: the columns {first} and {second} mean the same; keep one.", **fields))
