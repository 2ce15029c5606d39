"""The marked class as sheets: a short one for the register, each step's score, the remarks and the usual mistakes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from soilmech.classroom.marking.marker import WRONG
from soilmech.classroom.term.sheet_headings import Columns, task_name
from soilmech.classroom.term.students import Student
from soilmech.core.problem import Problem
from soilmech.core.text import _, joined
from soilmech.tables.writing import Named, of_lines


def _who(student: Student) -> dict[Any, Any]:
    return {str(_("record book")): student.key, str(_("name")): student.name}


@dataclass
class Gradebook:
    """The students with their marks, in those problems."""

    problems: Sequence[Problem]
    students: Sequence[Student]

    def _identities(self) -> list[dict[Any, Any]]:
        """The roster's own columns where the list has kept them, so that the sheet can go back where it came from."""
        own = [student.row.own_cells() if student.row else {} for student in self.students]
        if not any(own):
            return [_who(student) for student in self.students]
        first = next(heading for cells in own for heading in cells)
        return [cells or {first: student.called} for student, cells in zip(self.students, own, strict=True)]

    def _totals(self, student: Student) -> dict[Any, Any]:
        points = student.points()
        line: dict[Any, Any] = {
            str(task_name(problem)): sum(student.points(problem)) if student.steps else None
            for problem in (self.problems if len(self.problems) > 1 else ())
        }
        share = round(100 * sum(points) / len(points), 1) if points else None
        totals = (sum(points), len(points), share) if student.steps else (None, None, None)
        return line | dict(zip((str(_("score")), str(_("out of")), "%"), totals, strict=True))

    def _short_lines(self, identities: list[dict[Any, Any]]) -> list[dict[Any, Any]]:
        order = dict.fromkeys(heading for who in identities for heading in who)
        return [
            order | who | self._totals(student) | {str(_("note")): joined(student.notes, " ")}
            for student, who in zip(self.students, identities, strict=True)
        ]

    def short(self) -> Named:
        """Who, each task's subtotal, the total and the notes."""
        return of_lines(self._short_lines(self._identities()), _("Grades"))

    def shortest(self) -> Named:
        """The same with only the number and the name, to fit a screen."""
        return of_lines(self._short_lines([_who(student) for student in self.students]), _("Grades"))

    def _scores(self, student: Student, with_diagnoses: bool) -> dict[Any, Any]:
        columns, line = Columns(self.problems), dict[Any, Any]()
        for problem, steps in student.steps.items():
            for name, step in ((name, step) for name, step in steps.items() if step.points is not None):
                line[columns.plain(problem, f"{name} {_('score')}", step.quantity.written)] = step.points
                if with_diagnoses:
                    line[columns.plain(problem, f"{name} {_('diagnosis')}", name)] = step.mark.diagnosis
        return line

    def whole(self) -> Named:
        """One wide sheet with everything, for a CSV file: the short one, and each step's score and diagnosis."""
        lines = [
            line | self._scores(x, True)
            for line, x in zip(self._short_lines(self._identities()), self.students, strict=True)
        ]
        return of_lines(lines, _("Grades"))

    def steps(self) -> Named:
        """Each step's score."""
        return of_lines([_who(student) | self._scores(student, False) for student in self.students], _("Steps"))

    def remarks(self) -> Named:
        """The wrong answers: a row for all those of one student's task that share a diagnosis."""
        rows = []
        for student, problem, steps in ((x, *item) for x in self.students for item in x.steps.items()):
            typed: dict[str, list[str]] = {}
            for step in (step for step in steps.values() if step.mark.status == WRONG and step.points is not None):
                typed.setdefault(str(step.mark.diagnosis), []).append(f"{step.quantity.written} = {step.typed}")
            rows += [[student.key, student.name, task_name(problem), "; ".join(x), why] for why, x in typed.items()]
        return Named([[_("record book"), _("name"), _("Problem"), _("Answer"), _("diagnosis")], *rows], _("Remarks"))

    def mistakes(self) -> Named:
        """The mistakes from the commonest down, each counted once for a student."""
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
        rows = [[count, *found] for found, count in sorted(tally.items(), key=lambda item: (-item[1], item[0]))]
        return Named([[_("Students"), _("Problem"), _("Mistake")], *rows], _("Mistakes"), fixed=0)

    def sheets(self) -> list[Named]:
        """The sheets of a workbook, the short one first."""
        return [self.short(), self.steps(), self.remarks(), self.mistakes()]
