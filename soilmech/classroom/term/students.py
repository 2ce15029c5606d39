"""Matches each submission to a student of the class, and notes names and numbers that do not agree."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from soilmech.classroom.marking.marker import Mark
from soilmech.classroom.platforms.submissions import Submission
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.rosters.identity import identity, is_named_in, same_person
from soilmech.rosters.sheet import StudentRow


class Graded(NamedTuple):
    """One student's answer to one step, with its mark. `points` is None for a step that is not scored."""

    quantity: Quantity
    typed: object
    mark: Mark
    points: float | None


@dataclass
class Student:
    """A student in the gradebook. `steps` holds each problem's marked steps, and `row` is their class-list row."""

    key: str
    name: str
    row: StudentRow | None = None
    submissions: list[Submission] = field(default_factory=list)
    steps: dict[Problem, dict[str, Graded]] = field(default_factory=dict)
    solutions: dict[Problem, Solution] = field(default_factory=dict)
    notes: list[Words] = field(default_factory=list)
    wrong_conclusions: dict[Problem, list[Words]] = field(default_factory=dict)

    def points(self, problem: Problem | None = None) -> list[float]:
        """Return the score of each scored step, in one problem or in all."""
        marked = (steps for each, steps in self.steps.items() if problem in (each, None))
        return [step.points for steps in marked for step in steps.values() if step.points is not None]

    @property
    def language(self) -> str | None:
        """The language of the form that the student used last; None if it is not known."""
        return next((each.language for each in reversed(self.submissions) if each.language), None)

    @property
    def called(self) -> str:
        """The student's number and name together, as messages show them."""
        return " ".join(dict.fromkeys(filter(None, [self.key, self.name])))


def _by_number(students: Sequence[Student]) -> dict[str, list[Student]]:
    found: dict[str, list[Student]] = {}
    for student in students:
        found.setdefault(identity(student.key), []).append(student)
    return found


def _may_be_author(student: Student, sent: Submission, listed: Sequence[Student]) -> bool:
    """Tell whether the work can be this student's, judging by the name that it is signed with."""
    if not all(same_person(other.name, sent.name) for other in student.submissions):
        return False
    if student.row is None or same_person(student.name, sent.name):
        return True
    return not any(other.name and same_person(other.name, sent.name) for other in listed)


def gathered(submissions: Sequence[Submission], rows: Sequence[StudentRow]) -> list[Student]:
    """Return the listed students and then the unlisted senders, each with their submissions, the oldest first."""
    listed, others = [Student(row.key, row.name, row) for row in rows if row.is_sound()], []
    by_key = _by_number(listed)

    def agrees(sent: Submission) -> bool:
        return any(same_person(student.name, sent.name) for student in by_key.get(identity(sent.key), []))

    for sent in sorted(submissions, key=agrees, reverse=True):  # so that a number goes to its listed owner first
        alike = by_key.get(identity(sent.key), []) if sent.key else []
        if not alike and sent.name:
            namesakes = [student for student in listed if student.name and same_person(student.name, sent.name)]
            alike = namesakes if len(namesakes) == 1 and (sent.by_name or namesakes[0].key == namesakes[0].name) else []
        if (owner := next((student for student in alike if _may_be_author(student, sent, listed)), None)) is None:
            others.append(owner := Student(sent.key, sent.name))
            by_key.setdefault(identity(sent.key), []).append(owner)
        owner.submissions.append(sent)
        owner.name = owner.name or sent.name
    for student in (*listed, *others):
        student.submissions.sort(key=lambda submission: submission.time or datetime.min)
    return listed + others


def _strays_of(absent: Student, strays: Sequence[Submission], unread: Sequence[str]) -> list[Words]:
    """Return the unmatched rows and files that bear the name or number of a student who seems to have sent nothing."""
    sent = [
        x.source
        for x in strays
        if identity(x.key) == identity(absent.key) or (x.name and same_person(absent.name, x.name))
    ]
    with_number = [path for path in unread if identity(absent.key) in map(identity, re.findall(r"\d{4,}", path))]
    return [*sent, *(x for x in unread if is_named_in(absent.name, x) or x in with_number)] if absent.name else []


def disagreements(students: Sequence[Student], unread: Sequence[str]) -> Iterator[tuple[Student, Text]]:
    """Yield each student with a note on misplaced work or a doubtful number. `unread` lists the unusable files."""
    by_key = _by_number(students)
    strays = [sent for student in students if not student.row for sent in student.submissions]
    has_list = any(student.row for student in students)
    for student in students:
        sharing = [other for other in by_key[identity(student.key)] if other is not student]
        if not student.submissions and (sources := _strays_of(student, strays, unread)):
            yield student, _("Work that bears their name or number needs a look: {sources}.", sources=joined(sources))
        elif student.submissions and len(student.key) > 2 and any(other.submissions for other in sharing):
            yield student, _("Another student has handed in work under the same number.")
        if has_list and student.steps and not student.row and not sharing:
            yield student, _("This student is not in the list of the class.")
