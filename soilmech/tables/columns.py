"""Which column of a sheet holds which input or answer. The rules are tried from the surest down:

1. the user's own choice;
2. a heading that is a name, a symbol or a whole meaning;
3. a heading in the user's words that has a symbol in it;
4. a heading whose words are mostly those of one meaning;
5. for a needed input, the only column left whose unit fits.
"""

import math
from collections.abc import Mapping
from functools import partial

from soilmech.core import units
from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.tables.cells import NUMBER, Cell, Rows, decimal_marks
from soilmech.tables.choices import IGNORE, Choices, letters
from soilmech.tables.header import Located
from soilmech.tables.headings import EXPLAINED, Column, Vocabulary, is_aside, is_unit, split_unit, states_unit, unit_in


class Wanted:
    """The inputs or answers that a table is read for. `quantities` has those of the numbers, by name."""

    vocabulary: Vocabulary | None
    quantities: Mapping[str, Quantity]
    choices: Choices
    asks_questions = False  # whether a heading may be a whole sentence

    def own(self, heading: str) -> str | None:
        """The part of a heading that names an input; None if the column is there for something else."""
        return heading

    def suits(self, column: Column) -> bool:
        """Whether the column's unit is one for its quantity."""
        quantity = self.quantities.get(column.name)
        return not column.unit or quantity is None or not math.isnan(units.factor(column.unit, quantity.unit))

    def with_own_unit(self, column: Column, heading: str) -> Column:
        """The column with the unit of a heading in the user's own words, if that has one that suits."""
        with_unit = Column(column.name, unit_in(heading))
        return with_unit if with_unit.unit and self.suits(with_unit) else column

    def column(self, heading: str) -> Column | None:
        """What the heading names by rule 2. In "Ka score" or "Deviator stress" the last word is no unit."""
        column = self.vocabulary.column(own) if self.vocabulary and (own := self.own(heading)) else None
        if column is None or (" " in heading and is_aside(heading)):
            return None
        return column if self.suits(column) or states_unit(heading) or is_unit(column.unit) else None

    def mentioned(self, heading: str) -> Column | None:
        """What the heading names by rule 3. Unless it is a question, the symbol must come last before a unit."""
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
        return with_unit if column and self.suits(with_unit := Column(column.name, unit)) else None

    def described(self, heading: str) -> dict[Column, float]:
        """What the heading may name by rule 4, each with its likeness. A unit of another kind rules a meaning out."""
        if self.vocabulary is None or EXPLAINED in heading:  # our own heading, for something else
            return {}
        words, unit = split_unit(heading)
        described = partial(self.vocabulary.described, is_question=self.asks_questions)
        with_unit = {Column(name, unit): likeness for name, likeness in described(words).items()}
        if fitting := {x: likeness for x, likeness in with_unit.items() if x.name in self.quantities and self.suits(x)}:
            return fitting
        whole = {Column(name): likeness for name, likeness in described(heading).items()}
        return {} if not whole or states_unit(heading) or is_unit(unit) else whole

    def knows(self, heading: str, is_alone: bool) -> bool:
        """Whether a cell reads as a heading. One that is alone in its row may be a title, so it must be exact."""
        try:
            if self.choices.meaning(heading) or self.column(heading):
                return True
        except InputError:  # it is ambiguous
            return True
        return not is_alone and "=" not in heading and bool(self.mentioned(heading) or self.described(heading))


class Sheet:
    """The table in one sheet, with its columns matched. A column is known by its position, from 0.

    `columns` has each name's position and unit. `guessed` are the positions taken by rules 3 to 5, `roles` those that a
    subclass has set apart, and `unused` all the others. `unknown` are the unused that may have been meant as inputs.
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
        self.columns: dict[str, tuple[int, Column]] = {}
        self.guessed: list[int] = []
        self.closing_lines: Rows = []  # signatures and dates, which a subclass may find under the rows
        self._free = {i: heading for i, heading in enumerate(self.header) if heading or set(self.cells(i)) != {""}}
        chosen = self._take_chosen()
        self._take_named()
        self.roles = self._set_apart(chosen)
        for position in (position for positions in self.roles.values() for position in positions):
            self._free.pop(position, None)
        self._take_guessed()
        ignored = [position for position, meaning in chosen.items() if meaning == IGNORE]
        self.unused, self.unknown = sorted([*self._free, *ignored]), list(self._candidates())
        taken = (cell for position, _column in self.columns.values() for cell in self.cells(position))
        self.decimal_marks = decimal_marks(taken) or {"."}

    def cells(self, position: int) -> list[Cell]:
        """The cells of one column."""
        return [cells[position] for _number, cells in self.body]

    def heading(self, position: int) -> str:
        """The column's heading, or its letter if it has none."""
        return self.header[position] or letters(position + 1)

    def holds_numbers(self, position: int) -> bool:
        """Whether some cell of the column is a number."""
        return any(NUMBER.fullmatch(str(cell)) for cell in self.cells(position))

    def _set_apart(self, chosen: Mapping[int, str]) -> dict[str, list[int]]:
        """The positions of the columns that have another role than an input's, such as saying who a row is about."""
        return {}

    def _is_role(self, meaning: str) -> bool:
        return meaning == IGNORE

    def _may_name_input(self, heading: str) -> bool:
        return True

    def _candidates(self) -> dict[int, str]:
        """The headings of the free columns that may hold an input."""
        return {position: heading for position, heading in self._free.items() if not is_aside(heading)}

    def _take_chosen(self) -> dict[int, str]:
        """Takes the inputs that the user has named, and gives the positions to which they gave a role."""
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
        chosen = set(self.columns)
        for position, heading in list(self._free.items()):
            if self._may_name_input(heading) and (column := self._wanted.column(heading)) and column.name not in chosen:
                self._take(position, column)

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
        self.guessed = sorted(before.keys() - self._free.keys())

    def _missing(self) -> list[str]:
        needed = self._wanted.vocabulary.needed if self._wanted.vocabulary else ()
        return [name for name in needed if name not in self.columns]

    def _take_described(self) -> None:
        """The likest pairs go first. Of meanings that are equally like a heading, it takes the one that is missing."""
        likenesses = {i: self._wanted.described(x) for i, x in self._candidates().items() if self.holds_numbers(i)}
        for level in sorted({max(found.values()) for found in likenesses.values() if found}, reverse=True):
            pairs = []
            for position, found in likenesses.items():
                if found and max(found.values()) == level:
                    best = [column for column, likeness in found.items() if likeness == level]
                    pairs += [(position, x) for x in best if len(best) == 1 or x.name in self._missing()]
            self._take_unrivalled([(position, column) for position, column in pairs if column.name not in self.columns])

    def _take_by_unit(self) -> None:
        """A heading with no unit fits only a quantity that has none."""
        pairs = []
        for name in (name for name in self._missing() if name in self.quantities):
            for position, heading in self._candidates().items():
                column = self._wanted.with_own_unit(Column(name), heading)
                has_no_unit = not (self.quantities[name].unit or states_unit(heading))
                if (column.unit or has_no_unit) and self.holds_numbers(position) and EXPLAINED not in heading:
                    pairs.append((position, column))
        self._take_unrivalled(pairs)

    def _take_unrivalled(self, pairs: list[tuple[int, Column]]) -> None:
        """Takes each pair whose column and name stand in no other pair. The rest are left for the user to choose."""
        for position, column in pairs:
            if sum(other == position or rival.name == column.name for other, rival in pairs) == 1:
                self._take(position, column)

    def _take(self, position: int, column: Column) -> None:
        if column.name in self.columns:
            raise self._twice(self.columns[column.name][0], position)
        if (quantity := self.quantities.get(column.name)) is not None:
            column = Column(column.name, quantity.unit_meant(column.unit, self.header[position]))
        if not self._wanted.suits(column):
            unit = units.label(self.quantities[column.name].unit) or "1"
            reason = _("{name} is measured in {unit} or a unit of that kind", name=column.name, unit=unit)
            error = refuse(str(_("column")), self.header[position], reason)
            raise InputError(Text("{place}: {error}", place=self.title, error=error.text), error.name)
        self.columns[column.name] = (position, column)
        del self._free[position]

    def _twice(self, first: int, second: int) -> InputError:
        fields = {"path": self.title, "first": quote(self.header[first]), "second": quote(self.header[second])}
        return InputError(_("{path}: the columns {first} and {second} mean the same; keep one.", **fields))
