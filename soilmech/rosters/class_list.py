"""Picks the students out of a list of the class."""

from soilmech.core.errors import InputError
from soilmech.core.text import Text, _, joined
from soilmech.rosters.identity import identity
from soilmech.rosters.people import CANVAS, is_from_canvas, is_unnumbered, person_in
from soilmech.rosters.roles import NAME, VARIANT
from soilmech.rosters.sheet import StudentRow
from soilmech.rosters.table import StudentTable, doubts

_TEST_STUDENT = "Student, Test"  # Canvas lists this account, with which a lecturer sees the course as a student does


def _is_canvas_own(row: StudentRow) -> bool:
    is_student = person_in(row).account.startswith(CANVAS) and row.name != _TEST_STUDENT
    return is_from_canvas(row.table.header) and not is_student


def students_in(roster: StudentTable) -> tuple[list[StudentRow], list[Text]]:
    """Return the rows that are students, each once, and a warning about every other row."""
    for part in roster.parts:
        if part.key_role == VARIANT and NAME in part.roles:
            part.key_role = NAME  # variant digits repeat in a class
        part.unused = [position for position in part.unused if position not in part.personal]  # the table keeps those
    seen, warnings = dict[object, StudentRow](), doubts(roster)
    if own := [row.opening for row in roster.rows if _is_canvas_own(row)]:
        warnings.append(_("These rows are Canvas's own, and are passed over: {names}.", names="; ".join(own)))
    for row in (row for row in roster.rows if not _is_canvas_own(row)):
        try:
            row.needs_key = not is_unnumbered(row)
            row.check_shape()
            person = person_in(row)
            who = identity(person.number) or (identity(row.key or row.name), person.address, person.account)
            if (first := seen.setdefault(who, row)) is not row:
                words = _("{key} already stands in row {row}.", key=row.key or row.name, row=first.number)
                advice = _("Tell namesakes apart by a column of numbers or addresses.")
                raise InputError(words if person.number else joined([words, advice], " "))
        except InputError as error:
            warnings.append(row.fault(error).text)
    return list(seen.values()), warnings
