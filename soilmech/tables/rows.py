"""One row of a table: who it is about, and its cells as inputs or answers."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.text import Text, _, joined
from soilmech.tables import headers, locating
from soilmech.tables.headers import NAME, RECORD, TIME, VARIANT
from soilmech.tables.people import is_record_book, words_of

GROUPED = re.compile(r"-?[1-9]\d{0,2}([.,])\d{3}")  # 1,250 may be a decimal or thousands
_DECIMAL = re.compile(r"-?\d+([.,])\d+")
_NUMBER = re.compile(r"[-−]?\d+([.,]\d+)?( ?[^\W\d]\S*)?")  # with its unit, if any
_MONTHS = "янв фев мар апр май июн июл авг сен окт ноя дек січ лют бер кві тра чер лип сер вер жов лис гру"
_MONTHS += " jan feb mar apr may jun jul aug sep oct nov dec"
_DATE = re.compile(rf"\d{{4}}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d+|\d\d?[.-]({_MONTHS.replace(' ', '|')})\w*", re.I)
_WHOLE_DATE = re.compile(r"\d{4}-\d\d-\d\d( .*)?|\d\d?\.\d\d?\.\d{4}.{0,3}")
_SHORTENED = re.compile(r"\d([.,]\d+)?[eE]\+\d+")
_CLOSING = re.compile(
    r"(декан|старост[аи]|куратор|методист|секретарь?|директор|гарант|зав|завідувач|заведующий|заступник|заместитель"
    r"|[ви]\.\s?о|викладач|преподаватель|виконав(ець)?|выполнил|исполнитель|перевірив|проверил|скла(в|ла)"
    r"|составила?|підпис|подпись|дата|lecturer|teacher|signature|signed|date)\b|.*___",
    re.I,
)
_DATE_IN_WORDS = re.compile(r"\W?\d\d?\W+[^\W\d]+ 20\d\d.{0,5}")
_TELEPHONE = re.compile(r"(тел|телефон|tel|phone)\b|.*:", re.I)  # a label, beside which a long number is no student's


def decimal_marks(cells: Collection[Any]) -> set[str]:
    """The marks that are surely decimal among these cells."""
    numbers = (cell for cell in cells if isinstance(cell, str) and not GROUPED.fullmatch(cell))
    return {match[1] for match in map(_DECIMAL.fullmatch, numbers) if match}


@dataclass
class Row:
    """One line of a table, with its number in the file."""

    table: Any = field(repr=False)  # a Part, which is built on this module
    number: int
    cells: list[Any]

    def _role(self, role: str) -> str:
        return " ".join(words_of(self.cells[i]) for i in self.table.roles.get(role, ()) if self.cells[i] != "")

    @property
    def name(self) -> str:
        """The student's name."""
        return self._role(NAME)

    @property
    def variant(self) -> str:
        """What the variant's column holds."""
        return self._role(VARIANT)

    @property
    def time(self) -> str:
        """When the row was sent in, as it is written."""
        return self._role(TIME)

    @property
    def key(self) -> str:
        """The text that tells this row from the others."""
        return self._role(self.table.key_role)

    @property
    def place(self) -> Text:
        """The file, the sheet if it has several, and the row."""
        if self.table.transposed:
            return _("{path}, column {column}", path=self.table.title, column=locating.letters(self.number))
        return _("{path}, row {row}", path=self.table.title, row=self.number)

    @property
    def opening(self) -> str:
        """Its first written cell."""
        return next(words_of(cell) for cell in self.cells if cell != "")

    @property
    def has_number(self) -> bool:
        """Whether it holds an ordinal, a record-book number, a datum or an answer."""
        return any(_NUMBER.fullmatch(str(cell)) or is_record_book(cell) for cell in self.cells)

    def may_close(self) -> bool:
        """Whether it reads like a signature, a date or a telephone under the table."""
        written = sum(cell != "" for cell in self.cells)
        if written == 1 and (_WHOLE_DATE.fullmatch(self.opening) or _DATE_IN_WORDS.fullmatch(self.opening)):
            return True
        if written <= 2 and _TELEPHONE.match(self.opening) and not self.table.columns:
            return not self.opening[0].isdigit()  # or it is the time of a response
        return bool(_CLOSING.match(self.opening)) and not self.has_number

    def own_cells(self) -> dict[str, Any]:
        """What a roster says of the student, by its own headings; nothing if that is just the number and the name."""
        part = self.table
        kept = {x.removeprefix(headers.OWN): i for i, x in enumerate(part.header) if x.startswith(headers.OWN)}
        if not kept and not part.quantities:
            kept = {part.heading(i): i for i in part.personal}
        return {heading: words_of(self.cells[i]) for heading, i in kept.items()}

    def fault(self, error: InputError) -> InputError:
        """The error with its place in the file."""
        if error.name in self.table.columns and not self.table.transposed:
            heading = quote(self.table.header[self.table.columns[error.name][0]])
            return InputError(
                _("{place}, column {column}: {error}", place=self.place, column=heading, error=error.text), error.name
            )
        return InputError(Text("{place}: {error}", place=self.place, error=error.text), error.name)

    def check_shape(self) -> None:
        """Refuse a row that has more cells than the header, or no key."""
        if any(cell != "" for cell in self.cells[len(self.table.header) :]):
            message = _("It has more cells than the header. A decimal comma in a comma-separated file needs quotes.")
            raise InputError(message)
        if self.table.key_role and not self.key:
            column = self.table.header[self.table.roles[self.table.key_role][0]]
            empty = _("The column {column} is empty.", column=column)
            whose = _("{name} is left out.", name=self.name)
            raise InputError(joined([empty, whose], " ") if self.name else empty)
        if self.table.key_role in (RECORD, VARIANT):
            if _SHORTENED.fullmatch(self.key):
                message = _(
                    "{key} has lost its last digits: format the column as text, and type it again.", key=self.key
                )
                raise InputError(message)
            is_signature = " " in self.key and self.table.has_numbers and not re.search(r"\d", self.key)
            if (
                is_signature
                or self.key[0] in "#="
                or _WHOLE_DATE.fullmatch(self.key)
                or not re.search(r"[^\W_]", self.key)
            ):
                raise InputError(_("{key} is no student's number, so the row is left out.", key=quote(self.key)))

    def raw(self, name: str) -> Any:
        """The cell as it is; None if it is empty, or if the sheet has no such column."""
        cell = self.cells[self.table.columns[name][0]] if name in self.table.columns else ""
        return None if cell in ("", "-", "–", "—") else cell

    def with_unit(self, name: str, cell: Any) -> Any:
        """The cell with its column's unit, unless it has its own."""
        if isinstance(cell, str) and _DATE.fullmatch(cell):
            raise refuse(name, cell, _("the spreadsheet has turned it into a date; type the number again"))
        number = cell.rpartition("=")[2].strip("≈~ ") if isinstance(cell, str) else ""
        own_unit = re.search(r"[^\d\s.,eE+\-−±/%()·×*^]|^[^±+]*%", number)
        unit = self.table.columns[name][1].unit
        return f"{cell} {unit}" if unit and not own_unit else cell

    def cell(self, name: str) -> Any:
        """The cell with its column's unit, as an input takes it; None if it is empty."""
        if (cell := self.raw(name)) is None:
            return None
        if self.table.quantities.get(name) is None:
            return words_of(cell)
        if (
            isinstance(cell, str)
            and (grouped := GROUPED.fullmatch(cell))
            and grouped[1] not in self.table.decimal_marks
        ):
            raise refuse(name, cell, _("it may be a decimal or thousands; write thousands with no separator"))
        is_settled = isinstance(cell, str) and GROUPED.fullmatch(cell)  # by the table's other cells
        return self.with_unit(name, cell.replace(",", ".") if is_settled else cell)
