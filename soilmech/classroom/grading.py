"""Marks a class: finds each student's data, takes their latest work, and notes whatever does not agree."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

from soilmech.classroom.accounts import is_student
from soilmech.classroom.marking import BLANK, FOLLOWS, RIGHT, WRONG, Mark, Marker, steps_of
from soilmech.classroom.people import identity, same_person
from soilmech.classroom.submissions import Submission, Work
from soilmech.classroom.tables import Row
from soilmech.classroom.variant_table import Variant, VariantTable
from soilmech.core import inputs
from soilmech.core.answers import Answer, read_answer
from soilmech.core.errors import InputError, ProblemError
from soilmech.core.problem import Problem
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import Text, Words, _, joined

_FEW_RIGHT, _ENOUGH_TO_TELL = 0.3, 6  # a class whose answers are right less often has probably worked other data


class Graded(NamedTuple):
    """One step of one student. `points` is None for a finer step, which is not scored."""

    quantity: Quantity
    typed: Any
    mark: Mark
    points: float | None


@dataclass
class Student:
    """A line of the gradebook. `steps` holds each marked problem's steps by name, and `row` is theirs in the list."""

    key: str
    name: str
    row: Row | None = None
    submissions: list[Submission] = field(default_factory=list)
    steps: dict[Problem, dict[str, Graded]] = field(default_factory=dict)
    solutions: dict[Problem, Solution] = field(default_factory=dict)
    notes: list[Words] = field(default_factory=list)

    def points(self, problem: Problem | None = None) -> list[float]:
        """The score of each scored step, in one problem or in all."""
        marked = (steps for each, steps in self.steps.items() if problem in (each, None))
        return [step.points for steps in marked for step in steps.values() if step.points is not None]

    @property
    def language(self) -> str | None:
        """That of the form which they used last."""
        return next((each.language for each in reversed(self.submissions) if each.language), None)

    @property
    def called(self) -> str:
        """The number with the name."""
        return " ".join(dict.fromkeys(filter(None, [self.key, self.name])))


def _in_order_of_time(submissions: Sequence[Submission]) -> list[Submission]:
    return sorted(submissions, key=lambda submission: submission.time or datetime.min)


def gathered(submissions: Sequence[Submission], listed: Sequence[Row]) -> list[Student]:
    """The listed students in their order, and then the others, each with what they sent, the oldest first.

    Two different names under one number stay two students.
    """
    students = [Student(row.key, row.name, row) for row in listed if is_student(row)]
    by_key: dict[str, list[Student]] = {}
    for student in students:
        by_key.setdefault(identity(student.key), []).append(student)
    for sent in submissions:
        alike = by_key.get(identity(sent.key), []) if sent.key else []
        if not alike and sent.name:
            namesakes = [x for x in students if x.row and x.name and same_person(x.name, sent.name)]
            alike = namesakes if len(namesakes) == 1 and (sent.by_name or namesakes[0].key == namesakes[0].name) else []
        agreeing = (x for x in alike if all(same_person(other.name, sent.name) for other in x.submissions))
        if (owner := next(agreeing, None)) is None:
            students.append(owner := Student(sent.key, sent.name))
            by_key.setdefault(identity(sent.key), []).append(owner)
        owner.submissions.append(sent)
        owner.name = owner.name or sent.name
    for student in students:
        student.submissions = _in_order_of_time(student.submissions)
    return students


def _read(quantity: Quantity, name: str, work: Work, right: float) -> Answer:
    answer = read_answer(quantity, work.answers[name], name)
    if name in work.as_thousands and right:
        thousands = read_answer(quantity, work.as_thousands[name], name)
        return min(answer, thousands, key=lambda each: abs(math.log(abs(each.value / right))))
    return answer


def _worked_other_data(solution: Solution, work: Work) -> bool:
    if work.inputs is None:
        return False
    try:
        return inputs.clean(solution.problem.inputs, work.inputs) != solution.inputs
    except (InputError, TypeError, AttributeError):
        return True


@dataclass
class Grader:
    """`credit` is the score of a step that is worked rightly from a wrong value. `complain` hears of each fault."""

    tables: Mapping[Problem, VariantTable]
    credit: float
    complain: Callable[[Text], None]

    def _note(self, student: Student, words: Words) -> None:
        if str(words) not in map(str, student.notes):
            student.notes.append(words)
            self.complain(Text("{student}: {words}", student=student.called, words=words))

    def _variant(self, student: Student, sent: Submission, table: VariantTable) -> Variant:
        """A table of students is entered by the number, and one of variants by the variant if the row states it."""
        if sent.variant and not (table.lists_students and table.rows_for(student.key)):
            found = table.find(sent.variant)
            if table.by_digit and student.key[-1:].isdigit() and table.rows_for(student.key[-1]) != [found]:
                words = _(
                    "Variant {variant} is stated and marked, but the number ends in {digit}.",
                    variant=sent.variant,
                    digit=student.key[-1],
                )
                self._note(student, words)
            return found
        found = table.find(student.key)
        if table.lists_students and not same_person(found.name, sent.name):
            words = _(
                "The work is signed {signed}, but that number is {listed}'s.", signed=sent.name, listed=found.name
            )
            self._note(student, words)
        return found

    def _steps(self, solution: Solution, work: Work) -> dict[str, Graded]:
        """An unreadable answer costs that step alone."""
        asked = solution.questions
        finer = {} if work.answers.keys() <= asked.keys() or work.asked else steps_of(solution)
        quantities = finer | {name: quantity for name, (quantity, _value) in asked.items()}
        answers, faults = {}, dict(work.faults)
        for name in work.answers.keys() & quantities.keys():
            try:
                answers[name] = _read(quantities[name], name, work, asked[name][1] if name in asked else 0)
            except InputError as error:
                faults[name] = error
        marks = Marker(solution, answers).marks()
        for name in (name for name in quantities if name in faults):
            marks[name] = Mark(WRONG, remark=faults[name].text)
            if work.row:
                self.complain(work.row.fault(faults[name]).text)
        scored = asked.keys() & work.asked if work.asked else asked.keys() - solution.problem.optional
        scale = {RIGHT: 1.0, FOLLOWS: self.credit}
        return {
            name: Graded(
                quantities[name], work.answers.get(name), mark, scale.get(mark.status, 0.0) if name in scored else None
            )
            for name, mark in marks.items()
            if name in scored or mark.status != BLANK
        }

    def _mark(self, student: Student, problem: Problem) -> None:
        sent = [each for each in student.submissions if problem.name in each.works]
        answered = [each for each in sent if each.works[problem.name].answers]
        latest = (answered or sent or student.submissions)[-1]
        if earlier := [x for x in answered if x.works[problem.name].answers != latest.works[problem.name].answers]:
            sources = joined(each.source for each in earlier)
            self._note(
                student,
                _(
                    "Handed in more than once. Marked: {latest}. Passed over: {earlier}.",
                    latest=latest.source,
                    earlier=sources,
                ),
            )
        try:
            if latest.row:
                latest.row.check_shape()
            solution = self._variant(student, latest, self.tables[problem]).solve()
        except ProblemError:
            raise
        except InputError as error:
            raise (
                latest.row.fault(error)
                if latest.row
                else InputError(Text("{source}: {error}", source=latest.source, error=error.text))
            ) from None
        work = latest.works.get(problem.name, Work({}))
        if _worked_other_data(solution, work):
            self._note(
                student, _("In {task} the form showed other data than those that are marked.", task=problem.title)
            )
        student.solutions[problem], student.steps[problem] = solution, self._steps(solution, work)

    def grade(self, student: Student) -> None:
        """Mark the student's latest work on each problem. If one cannot be marked, the student gets no score."""
        if not student.submissions:
            student.notes.append(_("Nothing was handed in."))
            return
        try:
            for problem in self.tables:
                self._mark(student, problem)
        except ProblemError:
            raise
        except InputError as error:
            student.steps.clear()
            student.notes.append(error.text)
            self.complain(error.text)
        for words in (words for each in student.submissions for words in each.notes):
            self._note(student, words)
        if student.steps and not any(
            step.typed is not None for steps in student.steps.values() for step in steps.values()
        ):
            student.notes.append(_("No answers."))

    def review(self, students: Sequence[Student], is_listed: bool) -> None:
        """Note what shows only in the class as a whole. `is_listed` says that the class has a list."""
        by_key: dict[str, list[Student]] = {}
        for student in (student for student in students if student.submissions and len(student.key) > 2):
            by_key.setdefault(identity(student.key), []).append(student)
        for student in (student for sharing in by_key.values() if len(sharing) > 1 for student in sharing):
            self._note(student, _("Another student has handed in work under the same number."))
        for student in (student for student in students if is_listed and student.steps and not student.row):
            self._note(student, _("This student is not in the list of the class."))
        if absent := [student.called for student in students if not student.submissions]:
            self.complain(_("Nothing was handed in by: {students}.", students="; ".join(absent)))
        for problem in self.tables:
            self._doubt_the_table(problem, [student for student in students if problem in student.steps])

    def _doubt_the_table(self, problem: Problem, students: Iterable[Student]) -> None:
        marks = {
            id(x): (x, [step.mark for step in x.steps[problem].values() if step.typed is not None]) for x in students
        }
        given = [mark.status for _student, own in marks.values() for mark in own]
        if len(given) >= _ENOUGH_TO_TELL and given.count(RIGHT) < _FEW_RIGHT * len(given):
            words = _(
                "Few answers to {task} are right: they may belong to another table of variants. Check --table.",
                task=problem.title,
            )
            self.complain(words)
            for student in (student for student, own in marks.values() if own):
                student.notes.append(words)
