"""Finds the students whose readings in a lab are not theirs alone."""

from collections.abc import Iterator, Sequence

from soilmech import solving, stock
from soilmech.classroom.forms.own_readings import are_alike, measured
from soilmech.classroom.term.students import Student
from soilmech.core.problem import Problem
from soilmech.core.text import Text, _, joined

_MOST_NAMED = 6


def remarks_on_readings(lab: Problem, students: Sequence[Student]) -> Iterator[tuple[Student, Text]]:
    """Yield each student whose readings are generated, are the example's, or are nearly another student's."""
    sheets = [(x, measured(lab, x.solutions[lab].inputs)) for x in students if lab in x.with_readings]
    example = measured(lab, stock.example(lab))
    keys = {*(x.key for x in students), *(x.solutions[lab].record_book for x, _sheet in sheets)}
    generated = [measured(lab, solving.generated_readings(lab, key)) for key in keys] if sheets else []
    for student, sheet in sheets:
        if any(are_alike(sheet, each) for each in generated):
            yield student, _("{lab}: generated readings, as for a student who missed the lab.", lab=lab.name)
        if are_alike(sheet, example):
            yield student, _("{lab}: the readings are those of the calculator's example.", lab=lab.name)
        if others := [x.called for x, theirs in sheets if x is not student and are_alike(sheet, theirs)]:
            names = joined([*others[:_MOST_NAMED], *["…"] * (len(others) > _MOST_NAMED)], "; ")
            yield student, _("{lab}: the same readings, or nearly, as {students}.", lab=lab.name, students=names)
