"""Reads one sheet of students or variants into rows."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cached_property
from itertools import dropwhile

from soilmech.core.errors import InputError, quote, unknown
from soilmech.core.text import _, joined
from soilmech.rosters import roles
from soilmech.rosters.identity import is_record_book
from soilmech.rosters.roles import CHOSEN, KEYS, NAME, OWN, RECORD, TIME, VARIANT
from soilmech.tables.cells import words_of
from soilmech.tables.choices import IGNORE
from soilmech.tables.columns import Sheet
from soilmech.tables.header import Located
from soilmech.tables.rows import Row
from soilmech.tables.table import Table
from soilmech.tables.words import WORDS, any_of

_SMALL_NUMBER = re.compile(r"[-−]?\d+([.,]\d+)?( ?[^\W\d]\S*)?")  # with its unit, if any
_WHOLE_DATE = re.compile(r"\d{4}-\d\d-\d\d( .*)?|\d\d?\.\d\d?\.\d{4}.{0,3}")
_DATE_IN_WORDS = re.compile(r"\W?\d\d?\W+[^\W\d]+ 20\d\d.{0,5}")
_IN_EXPONENT_FORM = re.compile(r"\d([.,]\d+)?[eE]\+\d+")
_CLOSING = re.compile(rf"{any_of(WORDS['students']['closings'])}\b|.*___", re.I)
_LABEL = re.compile(rf"{any_of(WORDS['students']['telephones'])}\b|.*:", re.I)


class StudentSheet(Sheet):
    """A sheet of students or variants. `key_role` says which column identifies a row; `closing` holds signatures."""

    def __init__(self, whole: Table, found: Located, has_siblings: bool) -> None:
        self._keyed, self._known = whole.keyed, getattr(whole, "known", ())
        super().__init__(whole, found, whole.title(found, has_siblings))
        self.key_role = next((role for role in KEYS if role in self.roles), "")
        rows = [StudentRow(self, number, cells) for number, cells in self.body]
        closing = self._closing_row_numbers(rows)
        self.closing = [row for row in rows if row.number in closing]
        self.rows = [row for row in rows if row.number not in closing]
        self.closing_lines = [(row.number, row.cells) for row in self.closing]

    def _is_role(self, meaning: str) -> bool:
        return meaning in (*CHOSEN, IGNORE)

    def _may_name_input(self, heading: str) -> bool:
        return not roles.is_key(heading)

    def _candidates(self) -> dict[int, str]:
        return {position: heading for position, heading in super()._candidates().items() if not roles.role(heading)}

    def _find_roles(self, chosen: Mapping[int, str]) -> dict[str, list[int]]:
        self._free = {i: x for i, x in self._free.items() if self._wanted.own(x) is not None and not x.startswith(OWN)}
        given = {position: CHOSEN[meaning] for position, meaning in chosen.items() if meaning != IGNORE}
        found = roles.roles(self._free, [cells for _number, cells in self.body], given, self._known)
        for first, *others in (found[role] for role in (RECORD, VARIANT) if role in found):
            if others:
                raise self._duplicate_error(first, others[0])
        return found if self._keyed else {}

    def _take_by_unit(self) -> None:
        """Refuse a heading that looks like a misspelt input, and only then match columns by their units."""
        names = self._wanted.vocabulary.names if self._wanted.vocabulary else ()
        for heading in self._candidates().values():
            for match in get_close_matches(re.split(r"[\[(,]", heading)[0].strip(), names, 1, 0.8):
                raise unknown(heading, [match])
        super()._take_by_unit()

    def _closing_row_numbers(self, rows: list["StudentRow"]) -> set[int]:
        """Find the signature rows. A surname can look like one, so they must follow a gap or the last student."""
        may_close_table = {row.number: row.may_close() for row in rows}
        students = [row.number for row in rows if not may_close_table[row.number] and row.key]
        if not students:
            return set()
        alike = (number for number in may_close_table if may_close_table[number] and number > students[0])
        return set(dropwhile(lambda number: number - 1 in may_close_table and number < students[-1], alike))

    @cached_property
    def has_numbers(self) -> bool:
        """Whether most rows are identified by text with digits in it, such as a record-book number."""
        return sum(bool(re.search(r"\d", row.key)) for row in self.rows) > len(self.rows) / 2

    @cached_property
    def personal(self) -> list[int]:
        """The positions of the columns that describe students; empty if there are just a number and a name."""
        known = [i for role in KEYS for i in self.roles.get(role, ())]
        columns = {i: [row.cells[i] for row in self.rows] for i in self._free}
        telling = [i for i, cells in columns.items() if roles.tells_of_people(cells)]
        alike = [i for i, cells in columns.items() if len(set(cells)) == 1]  # such as Moodle's Maximum Grade
        return sorted({*known, *telling, *alike}) if telling or len(known) > 2 else []


class StudentRow(Row):
    """One student's or one variant's line."""

    table: StudentSheet
    needs_key = True  # in a list of the class, a student who has no number gets one

    def _text_of_role(self, role: str) -> str:
        return " ".join(words_of(self.cells[i]) for i in self.table.roles.get(role, ()) if self.cells[i] != "")

    @property
    def name(self) -> str:
        """The student's name."""
        return self._text_of_role(NAME)

    @property
    def variant(self) -> str:
        """The text in the row's variant column."""
        return self._text_of_role(VARIANT)

    @property
    def time(self) -> str:
        """The time at which the row was sent in, as the file writes it."""
        return self._text_of_role(TIME)

    @property
    def key(self) -> str:
        """The text that tells this row from the others."""
        return self._text_of_role(self.table.key_role)

    @property
    def opening(self) -> str:
        """The text of the row's first filled cell."""
        return next(words_of(cell) for cell in self.cells if cell != "")

    @property
    def has_number(self) -> bool:
        """Whether any cell of the row is a number or a record-book number."""
        return any(_SMALL_NUMBER.fullmatch(str(cell)) or is_record_book(cell) for cell in self.cells)

    def may_close(self) -> bool:
        """Tell whether the row looks like a signature, a date or a telephone number under the table."""
        written = sum(cell != "" for cell in self.cells)
        if written == 1 and (_WHOLE_DATE.fullmatch(self.opening) or _DATE_IN_WORDS.fullmatch(self.opening)):
            return True
        if written <= 2 and _LABEL.match(self.opening) and not self.table.columns:
            return not self.opening[0].isdigit()  # a colon after digits is the time of a response, not a label
        return bool(_CLOSING.match(self.opening)) and not self.has_number

    def own_cells(self) -> dict[str, str]:
        """Return the roster's details of the student by heading; empty if it has just the number and the name."""
        sheet = self.table
        kept = {heading.removeprefix(OWN): i for i, heading in enumerate(sheet.header) if heading.startswith(OWN)}
        if not kept and not sheet.quantities:
            kept = {sheet.heading(i): i for i in sheet.personal}
        return {heading: words_of(self.cells[i]) for heading, i in kept.items()}

    def check_shape(self) -> None:
        """Refuse a row that has more cells than the header, no key, or a key that cannot be a student's number."""
        super().check_shape()
        sheet, key = self.table, self.key
        if not key and not self.needs_key:
            return
        if sheet.key_role and not key:
            empty = _("The column {column} is empty.", column=sheet.heading(sheet.roles[sheet.key_role][0]))
            whose = _("{name} is left out.", name=self.name)
            raise InputError(joined([empty, whose], " ") if self.name else empty)
        if sheet.key_role not in (RECORD, VARIANT):
            return
        if _IN_EXPONENT_FORM.fullmatch(key):
            words = _("{key} has lost its last digits: format the column as text, and type it again.", key=key)
            raise InputError(words)
        is_signature = " " in key and sheet.has_numbers and not re.search(r"\d", key)
        if is_signature or key[0] in "#=" or _WHOLE_DATE.fullmatch(key) or not re.search(r"[^\W_]", key):
            raise InputError(_("{key} is no student's number, so the row is left out.", key=quote(key)))


def is_student(row: StudentRow) -> bool:
    """Tell whether the row passes `check_shape`. This is an earlier release's name for `Row.is_sound`."""
    return row.is_sound()
