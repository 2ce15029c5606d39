"""Marks a class: finds each student's data, and marks their latest work on each problem."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from soilmech import solving, stock
from soilmech.classroom.course_file import Course, Task
from soilmech.classroom.forms import own_readings
from soilmech.classroom.forms.hand_in import are_other_data
from soilmech.classroom.forms.questions import required_steps
from soilmech.classroom.marking import choices
from soilmech.classroom.marking.in_parallel import Job, marking
from soilmech.classroom.marking.marker import BLANK, FOLLOWS, RIGHT, WRONG, Mark, steps_of
from soilmech.classroom.platforms.quiz_bank import question_of
from soilmech.classroom.platforms.senders import sender_of
from soilmech.classroom.platforms.submissions import Submission, Work
from soilmech.classroom.term.quiz_boxes import name_boxes
from soilmech.classroom.term.shared_readings import remarks_on_readings
from soilmech.classroom.term.sheet_headings import task_name
from soilmech.classroom.term.students import Graded, Student, disagreements
from soilmech.core.answers import Answer, read_answer
from soilmech.core.category import Category
from soilmech.core.errors import InputError, ProblemError, quote
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, decimal_mark, joined
from soilmech.rosters.identity import same_person
from soilmech.rosters.sheet import StudentRow
from soilmech.rosters.variant_table import Variant, VariantTable

_FEW_RIGHT, _ENOUGH_TO_TELL = 0.3, 6  # with a smaller share right, of so many answers, the table is probably wrong


def _as_typed(work: Work, name: str) -> object:
    """Return the answer as the student typed it. A workbook's number gets the present language's decimal mark."""
    typed, cell = work.answers.get(name), work.row and work.row.raw(name)
    return str(typed).replace(".", decimal_mark(), 1) if isinstance(cell, float) else typed


def _closest_reading(quantity: Quantity, name: str, work: Work, right: float) -> Answer:
    answer = read_answer(quantity, work.answers[name], name)
    if name in work.as_thousands and right:
        thousands = read_answer(quantity, work.as_thousands[name], name)
        return min(answer, thousands, key=lambda each: abs(math.log(abs(each.value / right))))
    return answer


def _with_boxes_named(work: Work, solution: Solution) -> Work:
    """Turn a quiz's parts into answers. Boxes that are not named are the required steps, in their order."""
    pairs = zip(work.boxes or required_steps(solution), work.parts, strict=False)
    typed = {name: part for name, part in pairs if name in solution.questions}
    return replace(work, answers={name: x for name, x in typed.items() if x}, asked=set(typed)) if typed else work


def _with_place(error: InputError, row: StudentRow | None, source: Words) -> InputError:
    """Return the error with the row or the file that it comes from put before it."""
    return row.fault(error) if row else InputError(Text("{source}: {error}", source=source, error=error.text))


class _Attempt(NamedTuple):
    """A student's work on one problem, read and ready to be marked."""

    job: Job
    work: Work
    task: Task
    quantities: Mapping[str, Quantity]
    unreadable: Sequence[str]

    def graded(self, marks: dict[str, Mark], credit: float) -> dict[str, Graded]:
        """Turn the marks into points."""
        solution, work = self.job.solution, self.work
        for name in self.unreadable:
            is_word = isinstance(self.quantities[name], Category)
            remark = _("The answer is none of the options.") if is_word else _("The answer cannot be read as a number.")
            marks[name] = Mark(WRONG, remark=remark)
        scored = solution.questions.keys() & work.asked if work.asked else set(required_steps(solution))
        left_out = own_readings.left_out(solution) if solution.problem.lab and not work.asked else {}
        marks, scored = marks | dict.fromkeys(left_out, Mark(BLANK)), {*scored, *left_out}
        scale, worths = {RIGHT: 1.0, FOLLOWS: credit}, self.task.worths(scored)
        quantities = {**self.quantities, **left_out}
        points = {name: scale.get(marks[name].status, 0.0) for name in scored}
        return {
            name: Graded(
                quantities[name],
                None if name in left_out else _as_typed(work, name),
                mark,
                points.get(name),
                worths.get(name, 0.0),
            )
            for name, mark in marks.items()
            if name in scored or mark.status != BLANK
        }


def _unsound_designs(student: Student) -> Iterator[Text]:
    """Name each task whose choices fail, since that costs few points and the total would hide it."""
    for problem, steps in student.steps.items():
        chosen = (steps[name] for name in student.solutions[problem].choices if name in steps)
        if any(step.typed is not None and step.mark.status == WRONG for step in chosen):
            yield _("The design is not sound: {task}.", task=task_name(problem))


@dataclass
class Grader:
    """Marks students. `credit` is the score for right working from a wrong value; `complain` gets each warning."""

    tables: Mapping[Problem, VariantTable | None]  # a lab has none
    credit: float
    complain: Callable[[Text], None]
    course: Course = Course()

    def _note(self, student: Student, words: Words) -> None:
        if str(words) not in map(str, student.notes):
            student.notes.append(words)
            self.complain(Text("{student}: {words}", student=student.called, words=words))

    def _find_variant(self, student: Student, sent: Submission, table: VariantTable) -> Variant:
        """Find the student's variant: by their number if the table lists it, or else by the variant they state."""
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
        if table.lists_students and not table.rows_for(student.key):
            raise InputError(_("The number {number} is not in the table.", number=quote(student.key)))
        found = table.find(student.key if table.lists_students or student.person.number else sent.key)
        if table.lists_students and not sent.sender and not same_person(found.name, sent.name):
            words = _(
                "The work is signed {signed}, but that number is {listed}'s.", signed=sent.name, listed=found.name
            )
            self._note(student, words)
        return found

    def _read(self, solution: Solution, work: Work, source: Words) -> _Attempt:
        """Read each answer of the work. One that cannot be read is reported, and costs that step alone."""
        asked = solution.questions
        finer = {} if work.answers.keys() <= asked.keys() or work.asked else steps_of(solution)
        quantities = finer | {name: quantity for name, (quantity, _value) in asked.items()}
        answers, faults = {}, dict(work.faults)
        for name in (work.answers.keys() - faults.keys()) & quantities.keys():
            try:
                answers[name] = _closest_reading(quantities[name], name, work, asked[name][1] if name in asked else 0)
            except InputError as error:
                faults[name] = error
        for name in (unreadable := [name for name in quantities if name in faults]):
            self.complain(_with_place(faults[name], work.row, source).text)
        task = self.course.task_of(solution.problem) or Task(solution.problem)
        return _Attempt(Job(solution, answers, task.bands(solution)), work, task, quantities, unreadable)

    def _solution_for(self, student: Student, sent: Submission, problem: Problem) -> Solution:
        if question := sent.works.get(problem.name, Work({})).question:
            return question_of(problem, *question)
        if table := self.tables[problem]:
            return self._find_variant(student, sent, table).solve()
        return own_readings.solved(problem, sent.works.get(problem.name, Work({})).readings, sent.key)

    def _lab_attempt(self, student: Student, sent: Submission, problem: Problem) -> _Attempt:
        """Read a lab. With no usable readings its answers count as blank, and other work is still marked."""
        work = sent.works.get(problem.name, Work({}))
        try:
            solution = self._solution_for(student, sent, problem)
            student.with_readings.add(problem)
            doubts = [words for words in solution.warnings if words is not solving.GENERATED]
            student.on_readings[problem] = [*doubts, *filter(None, [own_readings.shortfall(solution)])]
            for words in student.on_readings[problem]:
                self._note(student, joined([problem.name, words], ": "))
        except ProblemError:
            raise
        except InputError as error:
            if work.typed or work.readings:
                self._note(student, _("{lab} cannot be marked. {why}", lab=problem.name, why=error.text))
                student.on_readings[problem] = [error.text]
            solution, work = stock.solutions(problem)[0], Work({})
        work = _with_boxes_named(work, solution)
        student.solutions[problem] = solution = choices.as_typed(solution, work.answers)
        return self._read(solution, work, sent.source)

    def _latest_attempt(self, student: Student, problem: Problem) -> _Attempt:
        sent = [each for each in student.submissions if problem.name in each.works]
        answered = [each for each in sent if each.works[problem.name].typed]
        latest = (answered or sent or student.submissions)[-1]
        if earlier := [x for x in answered if x.works[problem.name].typed != latest.works[problem.name].typed]:
            words = _(
                "Handed in more than once: {task}. Marked: {latest}. Passed over: {earlier}.",
                task=task_name(problem),
                latest=latest.source,
                earlier=joined(dict.fromkeys(str(each.source) for each in earlier)),
            )
            self._note(student, words)
        if problem.lab:
            return self._lab_attempt(student, latest, problem)
        try:
            if latest.row:
                latest.row.check_shape()
            solution = self._solution_for(student, latest, problem)
        except ProblemError:
            raise
        except InputError as error:
            raise _with_place(error, latest.row, latest.source) from None
        work = _with_boxes_named(latest.works.get(problem.name, Work({})), solution)
        if are_other_data(solution, work.inputs):
            words = _("In {task} the form showed other data than those that are marked.", task=problem.title)
            self._note(student, words)
        student.solutions[problem] = solution = choices.as_typed(solution, work.answers)
        student.wrong_conclusions[problem] = [
            _("A conclusion is wrong, which does not change the score: {check}.", check=check.full_title)
            for check in solution.checks
            if work.answers.get(check.name) is (not check.passed)
        ]
        student.notes += student.wrong_conclusions[problem]
        return self._read(solution, work, latest.source)

    def _attempts(self, student: Student) -> list[_Attempt]:
        """Read the student's latest work on each problem. If one cannot be marked, the student gets no score."""
        if not student.submissions:
            student.notes += [] if student.unread else [_("Nothing was handed in.")]
            return []
        try:
            attempts = [self._latest_attempt(student, problem) for problem in self.tables]
        except ProblemError:
            raise
        except InputError as error:
            attempts = []
            student.notes.append(error.text)
            self.complain(error.text)
        for note in (note for each in student.submissions for note in each.notes):
            self._note(student, note)
        return attempts

    def _own_quiz_works(self, problem: Problem, students: Sequence[Student]) -> Iterator[tuple[Work, Solution]]:
        """Yield each response to a question that is not from our bank, with its student's solution."""
        for student, sent in ((x, each) for x in students for each in x.submissions):
            if (work := sent.works.get(problem.name)) and work.parts and not work.question:
                with suppress(InputError):  # it is reported when the student is marked
                    yield work, self._solution_for(student, sent, problem)

    def grade_all(self, students: Sequence[Student], track: Callable[[Sequence[Any]], Iterable[Any]] = iter) -> None:
        """Mark each student's latest work on each problem. `track` shows the progress."""
        for problem in self.tables:
            name_boxes(list(self._own_quiz_works(problem, students)), self.complain)
        with marking(sum(bool(student.submissions) for student in students) * len(self.tables)) as start:
            begun = [(student, [(x, start(x.job)) for x in self._attempts(student)]) for student in track(students)]
            for student, own in track(begun):
                student.steps = {x.job.solution.problem: x.graded(marks(), self.credit) for x, marks in own}
                self._note_what_is_missing(student)
                student.notes += _unsound_designs(student)

    def _note_what_is_missing(self, student: Student) -> None:
        if blank := [
            problem
            for problem in student.steps
            if not student.has_answered([problem]) and not student.on_readings.get(problem)
        ]:
            student.notes.append(_("No answers: {tasks}.", tasks=joined(map(task_name, blank))))
        readable = {sent.sender.account for sent in student.submissions if sent.sender}
        if alone := [x for x in student.unread if (sender := sender_of(x)) and sender.account not in readable]:
            names = joined(PurePosixPath(path).name for path in alone)
            self._note(student, _("They sent {names}, with no answers that can be read. Mark it by hand.", names=names))

    def grade(self, student: Student) -> None:
        """Mark one student."""
        self.grade_all([student])

    def review(self, students: Sequence[Student], unread: Sequence[str]) -> None:
        """Report what shows only in the whole class: doubtful numbers, missing work, and too few right answers."""
        for student, words in disagreements(students, unread):
            self._note(student, words)
        if absent := [student.called for student in students if not student.submissions and not student.unread]:
            self.complain(_("Nothing was handed in by: {students}.", students="; ".join(absent)))
        for problem in self.tables:
            if not problem.lab:
                self._warn_if_few_are_right(problem, [student for student in students if problem in student.steps])
            for student, words in remarks_on_readings(problem, students) if problem.lab else ():
                self._note(student, words)

    def _warn_if_few_are_right(self, problem: Problem, students: Sequence[Student]) -> None:
        marks = [[step.mark.status for step in x.steps[problem].values() if step.typed is not None] for x in students]
        given = [status for own in marks for status in own]
        if len(given) >= _ENOUGH_TO_TELL and given.count(RIGHT) < _FEW_RIGHT * len(given):
            words = _(
                "Few answers to {task} are right: they may belong to another table of variants.[[ Check --table.]]",
                task=problem.title,
            )
            self.complain(words)
            for student in (student for student, own in zip(students, marks, strict=True) if own):
                student.notes.append(words)
