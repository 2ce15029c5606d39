"""Matches each submission to a student of the class, and notes names and numbers that do not agree."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple

from soilmech.classroom.marking.marker import Mark
from soilmech.classroom.platforms.senders import sender_of
from soilmech.classroom.platforms.submissions import Submission
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.rosters.identity import identity, is_named_in, may_be_one_person, same_person
from soilmech.rosters.people import CANVAS, MOODLE, Directory, Person, is_one_account, person_in
from soilmech.rosters.sheet import StudentRow


class Graded(NamedTuple):
    """One student's answer to one step, with its mark. It earns `points` × `worth`; None is not scored."""

    quantity: Quantity
    typed: object
    mark: Mark
    points: float | None
    worth: float = 1.0

    @property
    def earned(self) -> float | None:
        """The points that the answer adds to the score, to show."""
        return None if self.points is None else round(self.points * self.worth, 3)


@dataclass
class Student:
    """A student in the gradebook. `steps` holds each problem's marked steps, and `row` is their class-list row.

    `unread` are the files with no answers that they sent, and `by_hand` the gradebook's cells that the lecturer wrote.
    """

    key: str
    name: str
    row: StudentRow | None = None
    submissions: list[Submission] = field(default_factory=list)
    steps: dict[Problem, dict[str, Graded]] = field(default_factory=dict)
    solutions: dict[Problem, Solution] = field(default_factory=dict)
    notes: list[Words] = field(default_factory=list)
    wrong_conclusions: dict[Problem, list[Words]] = field(default_factory=dict)
    unread: list[str] = field(default_factory=list)
    by_hand: dict[str, object] = field(default_factory=dict)
    with_readings: set[Problem] = field(default_factory=set)  # the labs that are marked against their own readings
    on_readings: dict[Problem, list[Words]] = field(default_factory=dict)  # what is doubtful, absent or impossible

    def score(self, problems: Iterable[Problem]) -> tuple[float, float]:
        """Return the points earned in these problems, and what they are out of."""
        steps = [step for problem in problems for step in self.steps.get(problem, {}).values()]
        scored = [(step.points * step.worth, step.worth) for step in steps if step.points is not None]
        return round(sum(earned for earned, _worth in scored), 9), round(sum(worth for _earned, worth in scored), 9)

    def has_answered(self, problems: Iterable[Problem]) -> bool:
        """Tell whether the student gave any answer to one of these problems."""
        return any(step.typed is not None for problem in problems for step in self.steps.get(problem, {}).values())

    def has_signed(self, sent: Submission) -> bool:
        """Tell whether the number and the name in a file from the student's account can be their own."""
        numbers = {identity(x) for x in (self.person.number, "" if sent.by_name else sent.key) if x}
        return not sent.sender or (len(numbers) < 2 and may_be_one_person(self.name, sent.name))

    @property
    def person(self) -> Person:
        """What is known of the student, by which they can be found in another list."""
        if self.row:
            return person_in(self.row)._replace(name=self.name)
        address = next((person_in(sent.row).address for sent in self.submissions if sent.row), "")
        return Person("" if self.key == self.name else self.key, self.name, address)

    @property
    def senders(self) -> list[Person]:
        """The platform's accounts from which the student has sent files, the latest last."""
        return list(filter(None, [*map(sender_of, self.unread), *(sent.sender for sent in self.submissions)]))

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
    """Tell whether the work can be this student's, judging by its sender and by the name that it is signed with."""
    if sent.sender:
        are_alike = (same_person(x.sender.name, sent.sender.name) for x in student.submissions if x.sender)
        if not (may_be_one_person(student.name, sent.sender.name) and all(are_alike)):
            return False
    is_like_the_rest = all(same_person(other.name, sent.name) for other in student.submissions)
    if student.row is None or not student.name:
        return is_like_the_rest
    if same_person(student.name, sent.name):
        return True
    is_anothers = any(other.name and same_person(other.name, sent.name) for other in listed)
    return not is_anothers and (is_like_the_rest or may_be_one_person(student.name, sent.name))


class _Register:
    """The class as it is gathered: the listed students, and the others who have sent something."""

    def __init__(self, rows: Sequence[StudentRow], accounts: Sequence[Person]) -> None:
        self.listed, self.others = [Student(row.key, row.name, row) for row in rows], list[Student]()
        self._by_key, self._directory = _by_number(self.listed), Directory([x.person for x in self.listed])
        self._accounts = {person.account: person for person in accounts}
        self._by_account = {x.account: student for x in accounts if (student := self._listed_as(x))}

    def _listed_as(self, person: Person) -> Student | None:
        place = self._directory.find(person)
        return None if place is None else self.listed[place]

    def _added(self, key: str, name: str) -> Student:
        self.others.append(student := Student(key, name))
        self._by_key.setdefault(identity(key), []).append(student)
        return student

    def _named_by_platform(self, sender: Person) -> Student | None:
        """Return the student whose account it is. One who is not listed needs a number from the platform's own list."""
        known = self._known(sender)
        if student := (known and self._by_account.get(sender.account)) or self._listed_as(known or sender):
            return student
        if known and known.number and not self.listed:
            return self._by_account.setdefault(sender.account, self._added(known.number, known.name))
        return None

    def _known(self, sender: Person) -> Person | None:
        return known if (known := self._accounts.get(sender.account)) and is_one_account(known, sender) else None

    def _named_in_work(self, sent: Submission) -> Student | None:
        alike = self._by_key.get(identity(sent.key), []) if sent.key else []
        if not alike and sent.row and (student := self._listed_as(person_in(sent.row))):
            return student
        if not alike and (student := self._listed_as(Person(name=sent.name))) and not student.person.number:
            alike = [student]
        if sent.sender and self._known(sent.sender):  # the same list knows these by other accounts
            alike = [x for x in alike if not any(x is other for other in self._by_account.values())]
        return next((student for student in alike if _may_be_author(student, sent, self.listed)), None)

    def agrees(self, sent: Submission) -> bool:
        """Tell whether the work's name is that of its sender, or else of its number's listed owner."""
        if sent.sender:
            return may_be_one_person(sent.sender.name, sent.name)
        return any(same_person(student.name, sent.name) for student in self._by_key.get(identity(sent.key), []))

    def add(self, sent: Submission) -> None:
        """Give the work to its student. The platform's word on who sent it comes before what is typed in it."""
        owner = self._named_by_platform(sent.sender) if sent.sender else None
        if owner is None and sent.sender and sent.sender.account.startswith(CANVAS):
            sent.sender = sent.sender._replace(name=self._accounts.get(sent.sender.account, Person()).name)
        name = sent.sender.name if sent.sender and not self.agrees(sent) else sent.name
        owner = owner or self._named_in_work(sent) or self._added(sent.key, name)
        owner.submissions.append(sent)
        owner.name = owner.name or sent.name

    def add_unread(self, path: str) -> None:
        """Give a file that holds no answers to the student who sent it, if the platform tells who that is."""
        if sender := sender_of(path):
            has_sent = (x for x in (*self.listed, *self.others) if any(is_one_account(sender, y) for y in x.senders))
            student = self._named_by_platform(sender) or next(has_sent, None)
            if student or sender.account in self._accounts or sender.account.startswith(MOODLE):
                (student or self._added("", self._accounts.get(sender.account, sender).name)).unread.append(path)


def gathered(
    submissions: Sequence[Submission],
    rows: Sequence[StudentRow],
    unread: Sequence[str] = (),
    accounts: Sequence[Person] = (),
) -> list[Student]:
    """Return the listed students and then the unlisted senders, each with their work, that which counts last.

    `unread` lists the files that hold no answers, and `accounts` the people in the platform's own lists.
    """
    register = _Register([row for row in rows if row.is_sound()], accounts)
    for sent in sorted(submissions, key=register.agrees, reverse=True):  # so that a number goes to its owner first
        register.add(sent)
    for path in unread:
        register.add_unread(path)
    order = {id(sent): place for place, sent in enumerate(submissions)}
    for student in (students := register.listed + register.others):
        student.submissions.sort(key=lambda sent: (sent.time or datetime.min, order[id(sent)]))
        student.submissions.sort(key=student.has_signed)  # their own work counts before a file that bears another name
    return students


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
        for sent in (sent for sent in student.submissions if not student.has_signed(sent)):
            words = _(
                "{source} came from this student's account, so it counts as theirs, but it is signed {signed}.",
                source=sent.source,
                signed=f"{sent.key} {sent.name}".strip(),
            )
            yield student, words
        if not student.submissions and not student.unread and (sources := _strays_of(student, strays, unread)):
            yield student, _("Work that bears their name or number needs a look: {sources}.", sources=joined(sources))
        elif student.submissions and len(student.key) > 2 and any(other.submissions for other in sharing):
            yield student, _("Another student has handed in work under the same number.")
        if has_list and student.steps and not student.row and not sharing:
            yield student, _("This student is not in the list of the class.")
