"""Reads the cells of one row of a table as inputs or answers."""

import re
from dataclasses import dataclass, field

from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.text import Text, _
from soilmech.tables.cells import GROUPED, Cell, words_of
from soilmech.tables.choices import letters
from soilmech.tables.columns import Sheet
from soilmech.tables.words import WORDS, any_of

_DATE = re.compile(rf"\d{{4}}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d+|\d\d?[.-]{any_of(WORDS['months'])}\w*", re.I)


@dataclass
class Row:
    """One line of a sheet's table, with its number in the file."""

    table: Sheet = field(repr=False)
    number: int
    cells: list[Cell]

    @property
    def place(self) -> Text:
        """The words that locate the row in a message: its file, its sheet if there are several, and its number."""
        if self.table.transposed:
            return _("{path}, column {column}", path=self.table.title, column=letters(self.number))
        return _("{path}, row {row}", path=self.table.title, row=self.number)

    def fault(self, error: InputError) -> InputError:
        """Return the error with this row's place added. If an input has no column, name the unused columns too."""
        sheet, fields = self.table, {"place": self.place, "error": error.text}
        if error.name in sheet.columns and not sheet.transposed:
            heading = quote(sheet.header[sheet.columns[error.name][0]])
            return InputError(_("{place}, column {column}: {error}", column=heading, **fields), error.name)
        unused = [quote(sheet.heading(position)) for position in sheet.unknown if sheet.holds_numbers(position)]
        if unused and error.name in sheet.quantities and error.name not in sheet.columns:
            words = _(
                "{place}: {error} These columns are not used: {names}."
                '[[ If one holds it, say so: --column "{choice}".]]',
                names="; ".join(unused),
                choice=f"{unused[0] if len(unused) == 1 else _('HEADING')}={error.name}",
                **fields,
            )
            return InputError(words, error.name)
        return InputError(Text("{place}: {error}", **fields), error.name)

    def check_shape(self) -> None:
        """Refuse a row that has more cells than the header."""
        if any(cell != "" for cell in self.cells[len(self.table.header) :]):
            message = _("It has more cells than the header. A decimal comma in a comma-separated file needs quotes.")
            raise InputError(message)

    def is_sound(self) -> bool:
        """Tell whether the row passes `check_shape`."""
        try:
            self.check_shape()
        except InputError:
            return False
        return True

    def raw(self, name: str) -> Cell | None:
        """Return the named column's cell unchanged; None if it is empty or a dash, or there is no such column."""
        cell = self.cells[self.table.columns[name][0]] if name in self.table.columns else ""
        return None if cell in ("", "-", "–", "—") else cell

    def with_unit(self, name: str, cell: Cell) -> Cell:
        """Return the cell with its column's unit added, unless it has a unit of its own. A date is refused."""
        if isinstance(cell, str) and _DATE.fullmatch(cell):
            raise refuse(name, cell, _("the spreadsheet has turned it into a date; type the number again"))
        number = cell.rpartition("=")[2].strip("≈~ ") if isinstance(cell, str) else ""
        own_unit = re.search(r"[^\d\s.,eE+\-−±/%()·×*^]|^[^±+]*%", number)
        unit = self.table.columns[name][1].unit
        return f"{cell} {unit}" if unit and not own_unit else cell

    def cell(self, name: str) -> Cell | None:
        """Return the named column's cell, with its unit, ready to be an input's value; None if it is empty."""
        if (cell := self.raw(name)) is None:
            return None
        if name not in self.table.quantities:
            return words_of(cell)
        if isinstance(cell, str) and (grouped := GROUPED.fullmatch(cell)):
            if grouped[1] not in self.table.decimal_marks:
                raise refuse(name, cell, _("it may be a decimal or thousands; write thousands with no separator"))
            cell = cell.replace(",", ".")  # the table's other cells show that it is a decimal
        return self.with_unit(name, cell)
