"""Lays a marked class out in sheets: the totals, each step's score, the remarks and the common mistakes."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from soilmech.classroom.course_file import Course
from soilmech.classroom.marking.marker import WRONG
from soilmech.classroom.platforms.grade_sheets import number_in
from soilmech.classroom.term.sheet_headings import Columns, Line, number_and_name, task_name
from soilmech.classroom.term.students import Student
from soilmech.core.problem import Problem
from soilmech.core.text import _, joined
from soilmech.tables.writing import Named, of_lines, plain


@dataclass
class Gradebook:
    """A marked class: its students with their marks, and the problems that were marked."""

    problems: Sequence[Problem]
    students: Sequence[Student]
    course: Course = Course()
    other_lines: list[Line] = field(default_factory=list)  # rows that the lecturer has added

    @cached_property
    def _columns(self) -> Columns:
        return Columns(self.problems)

    def _identities(self) -> list[Line]:
        """Return the cells that identify each student. The roster's own columns are used if the table kept them."""
        own: list[Line] = [dict(student.row.own_cells()) if student.row else {} for student in self.students]
        if not any(own):
            return [number_and_name(student.key, student.name) for student in self.students]
        pairs = list(zip(self.students, own, strict=True))
        first, number = next(heading for cells in own for heading in cells), str(_("record book"))
        if any(cells and x.key != x.name and x.key not in cells.values() for x, cells in pairs):  # we made it up
            number = next((x for cells in own for x in cells if x.casefold() == number), number)
            return [{number: ""} | (cells or {first: x.name}) | {number: x.key} for x, cells in pairs]
        return [cells or {first: student.called} for student, cells in pairs]

    @cached_property
    def parts(self) -> dict[str, frozenset[Problem]]:
        """The problems that each score is for, by its heading: the subtotals, and then the total."""
        whole = {x.name: frozenset(x.problems) & {*self.problems} for x in self.course.assignments}
        whole = {name: part for name, part in whole.items() if part}
        whole = whole if len(whole) > 1 else {}
        single = {self._columns.name_of(x): frozenset([x]) for x in self.problems if len(self.problems) > 1}
        single = {name: part for name, part in single.items() if part not in whole.values()}
        return single | whole | {str(_("score")): frozenset(self.problems)}

    def scores_by_hand(self, student: Student) -> dict[str, float]:
        """Return the scores that the lecturer has written for the student, by their headings."""
        return {x: own for x in self.parts if (own := number_in(student.by_hand.get(x))) is not None}

    def sums(self, student: Student) -> dict[str, float | None]:
        """Add up each score by its heading. Where the lecturer has written a subtotal, the next takes that instead."""
        found, by_hand = dict[str, float | None](), self.scores_by_hand(student)
        pieces = {frozenset([x]): student.score([x])[0] if student.steps else None for x in self.problems}
        for heading, part in self.parts.items():
            scores = [x for piece in list(pieces) if piece <= part and (x := pieces.pop(piece)) is not None]
            found[heading] = sum(scores) if scores else None
            pieces[part] = by_hand.get(heading, found[heading])
        return found

    def out_of(self, student: Student, problems: Collection[Problem]) -> float:
        """Return what the student's score in these problems is out of. With no work, it is the most in the class."""
        return student.score(problems)[1] or max((other.score(problems)[1] for other in self.students), default=0)

    def result(self, student: Student, problems: Collection[Problem]) -> tuple[float, float] | None:
        """Return the student's score in these problems and what it is out of, or None if they have none.

        A score that the lecturer has written into the gradebook comes first.
        """
        inside = [heading for heading, part in self.parts.items() if part <= {*problems}]
        by_hand = {heading: own for heading, own in self.scores_by_hand(student).items() if heading in inside}
        if not (by_hand or student.has_answered(problems)) or not (out_of := self.out_of(student, problems)):
            return None
        if by_hand and self.parts[inside[-1]] == {*problems}:
            return (self.sums(student) | by_hand)[inside[-1]] or 0, out_of
        return student.score(problems)[0], out_of

    def _totals(self, student: Student) -> Line:
        line: Line = {heading: x if x is None else round(x, 2) for heading, x in self.sums(student).items()}
        score, out_of = self.result(student, self.problems) or student.score(self.problems)
        is_marked, share = student.steps or out_of, round(100 * score / out_of, 1) if out_of else None
        return line | {str(_("out of")): round(out_of, 2) if is_marked else None, "%": share}

    def _with_cells_by_hand(self, lines: list[Line]) -> Named:
        own = (line | student.by_hand for line, student in zip(lines, self.students, strict=True))
        return of_lines([*own, *self.other_lines], _("Grades"))

    def as_marked(self, is_whole: bool) -> list[Line]:
        """Return each student's row without what the lecturer wrote. `is_whole` adds the steps' scores and causes."""
        lines = self._short_lines(self._identities())
        return [line | scores for line, scores in zip(lines, self._diagnosed, strict=True)] if is_whole else lines

    @cached_property
    def _diagnosed(self) -> list[Line]:
        return [{x: plain(cell) for x, cell in self._scores(student, True).items()} for student in self.students]

    def _short_lines(self, identities: list[Line]) -> list[Line]:
        order = dict.fromkeys(heading for who in identities for heading in who)
        return [
            order | who | self._totals(student) | {str(_("note")): joined(student.notes, " ")}
            for student, who in zip(self.students, identities, strict=True)
        ]

    def short(self) -> Named:
        """Return the sheet with each student's details, subtotal for each task, total and notes."""
        return self._with_cells_by_hand(self.as_marked(is_whole=False))

    def shortest(self) -> Named:
        """Return the sheet of totals and notes with only each student's number and name, to fit a screen."""
        return self._with_cells_by_hand(self._short_lines([number_and_name(x.key, x.name) for x in self.students]))

    def _scores(self, student: Student, with_diagnoses: bool) -> Line:
        columns, line, score, diagnosis = self._columns, Line(), str(_("score")), str(_("diagnosis"))
        for problem, steps in student.steps.items():
            for name, step in steps.items():
                if step.points is None:
                    continue
                line[columns.plain(problem, f"{name} {score}", step.quantity.written)] = step.earned
                if with_diagnoses:
                    line[columns.plain(problem, f"{name} {diagnosis}", name)] = step.mark.diagnosis
        return line

    def whole(self) -> Named:
        """Return one wide sheet for a CSV file, with the totals and also each step's score and diagnosis."""
        return self._with_cells_by_hand(self.as_marked(is_whole=True))

    def steps(self) -> Named:
        """Return the sheet with each student's score for each step."""
        return of_lines([number_and_name(x.key, x.name) | self._scores(x, False) for x in self.students], _("Steps"))

    def remarks(self) -> Named:
        """Return the sheet of wrong answers and wasteful choices, with a row for each student, task and diagnosis."""
        rows: list[list[object]] = []
        for student, problem, steps in ((x, *item) for x in self.students for item in x.steps.items()):
            typed: dict[str, list[str]] = {}
            for step in (step for step in steps.values() if step.mark.status == WRONG and step.points is not None):
                typed.setdefault(str(step.mark.diagnosis), []).append(f"{step.quantity.written} = {step.typed}")
            chosen = student.solutions[problem].choices if problem in student.solutions else ()
            for step in (steps[name] for name in chosen if name in steps):
                if step.mark.status != WRONG and step.mark.remark:
                    typed[str(step.mark.remark)] = [f"{step.quantity.written} = {step.typed}"]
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
