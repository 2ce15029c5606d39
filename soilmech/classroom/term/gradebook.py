"""Lays a marked class out in sheets: the totals, each step's score, the remarks and the common mistakes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from soilmech.classroom.marking.marker import WRONG
from soilmech.classroom.term.sheet_headings import Columns, Line, number_and_name, task_name
from soilmech.classroom.term.students import Student
from soilmech.core.problem import Problem
from soilmech.core.text import _, joined
from soilmech.tables.writing import Named, of_lines


@dataclass
class Gradebook:
    """A marked class: its students with their marks, and the problems that were marked."""

    problems: Sequence[Problem]
    students: Sequence[Student]

    def _identities(self) -> list[Line]:
        """Return the cells that identify each student. The roster's own columns are used if the table kept them."""
        own: list[Line] = [dict(student.row.own_cells()) if student.row else {} for student in self.students]
        if not any(own):
            return [number_and_name(student.key, student.name) for student in self.students]
        first = next(heading for cells in own for heading in cells)
        return [cells or {first: student.called} for student, cells in zip(self.students, own, strict=True)]

    def _totals(self, student: Student) -> Line:
        points = student.points()
        line: Line = {
            str(task_name(problem)): sum(student.points(problem)) if student.steps else None
            for problem in (self.problems if len(self.problems) > 1 else ())
        }
        share = round(100 * sum(points) / len(points), 1) if points else None
        totals = (sum(points), len(points), share) if student.steps else (None, None, None)
        return line | dict(zip((str(_("score")), str(_("out of")), "%"), totals, strict=True))

    def _short_lines(self, identities: list[Line]) -> list[Line]:
        order = dict.fromkeys(heading for who in identities for heading in who)
        return [
            order | who | self._totals(student) | {str(_("note")): joined(student.notes, " ")}
            for student, who in zip(self.students, identities, strict=True)
        ]

    def short(self) -> Named:
        """Return the sheet with each student's details, subtotal for each task, total and notes."""
        return of_lines(self._short_lines(self._identities()), _("Grades"))

    def shortest(self) -> Named:
        """Return the sheet of totals and notes with only each student's number and name, to fit a screen."""
        return of_lines(self._short_lines([number_and_name(x.key, x.name) for x in self.students]), _("Grades"))

    def _scores(self, student: Student, with_diagnoses: bool) -> Line:
        columns, line = Columns(self.problems), Line()
        for problem, steps in student.steps.items():
            for name, step in ((name, step) for name, step in steps.items() if step.points is not None):
                line[columns.plain(problem, f"{name} {_('score')}", step.quantity.written)] = step.points
                if with_diagnoses:
                    line[columns.plain(problem, f"{name} {_('diagnosis')}", name)] = step.mark.diagnosis
        return line

    def whole(self) -> Named:
        """Return one wide sheet for a CSV file, with the totals and also each step's score and diagnosis."""
        totals = zip(self._short_lines(self._identities()), self.students, strict=True)
        return of_lines([line | self._scores(student, True) for line, student in totals], _("Grades"))

    def steps(self) -> Named:
        """Return the sheet with each student's score for each step."""
        return of_lines([number_and_name(x.key, x.name) | self._scores(x, False) for x in self.students], _("Steps"))

    def remarks(self) -> Named:
        """Return the sheet of wrong answers, with a row for each student, task and diagnosis."""
        rows: list[list[object]] = []
        for student, problem, steps in ((x, *item) for x in self.students for item in x.steps.items()):
            typed: dict[str, list[str]] = {}
            for step in (step for step in steps.values() if step.mark.status == WRONG and step.points is not None):
                typed.setdefault(str(step.mark.diagnosis), []).append(f"{step.quantity.written} = {step.typed}")
            rows += [[student.key, student.name, task_name(problem), "; ".join(x), why] for why, x in typed.items()]
        return Named([[_("record book"), _("name"), _("Problem"), _("Answer"), _("diagnosis")], *rows], _("Remarks"))

    def mistake_counts(self) -> list[tuple[int, str, str]]:
        """Return how many students made each mistake, with its problem and its words, from the commonest down."""
        tally = Counter(
            found
            for student in self.students
            for found in {
                (str(task_name(problem)) if len(self.problems) > 1 else problem.name, str(step.mark.mistakes[0].text))
                for problem, steps in student.steps.items()
                for step in steps.values()
                if step.mark.mistakes
            }
        )
        return [(count, *found) for found, count in sorted(tally.items(), key=lambda item: (-item[1], item[0]))]

    def mistakes(self) -> Named:
        """Return the sheet of the class's mistakes, from the commonest down."""
        rows: list[list[object]] = [list(row) for row in self.mistake_counts()]
        return Named([[_("Students"), _("Problem"), _("Mistake")], *rows], _("Mistakes"), fixed=0)

    def sheets(self) -> list[Named]:
        """Return all the sheets for a workbook, with the totals first."""
        return [self.short(), self.steps(), self.remarks(), self.mistakes()]
