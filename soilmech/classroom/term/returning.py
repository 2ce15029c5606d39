"""Prepares what goes back to a platform: its worksheet with the grades in it, and a zip of feedback."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from soilmech.classroom.forms.hand_in import free_name
from soilmech.classroom.platforms.grade_sheets import GradeSheet, Result
from soilmech.classroom.term import feedback
from soilmech.classroom.term.gradebook import Gradebook
from soilmech.classroom.term.students import Student
from soilmech.core.errors import InputError
from soilmech.core.problem import Problem
from soilmech.core.text import Text, _
from soilmech.files.writing import zipped
from soilmech.rosters.people import MOODLE, Directory, Person, is_one_account


def _students_by_row(book: Gradebook, sheet: GradeSheet) -> dict[int, Student]:
    """Find each row's student: the one who sent work from that account, or else the same person in the class."""
    own_last = sorted(book.students, key=lambda student: any(map(student.has_signed, student.submissions)))
    rows = {person.account: number for number, person in sheet.people.items()}
    senders = ((sender, student) for student in own_last for sender in student.senders if sender.account in rows)
    found = {rows[x.account]: student for x, student in senders if is_one_account(x, sheet.people[rows[x.account]])}
    others = [student for student in book.students if not any(student is x for x in found.values())]
    directory, places = Directory([student.person for student in others]), dict[int, list[int]]()
    for number, person in sheet.people.items():
        if number not in found and (place := directory.find(person)) is not None:
            places.setdefault(place, []).append(number)
    return found | {numbers[0]: others[place] for place, numbers in places.items() if len(numbers) == 1}


def _senders_of(student: Student, problems: Sequence[Problem]) -> list[Person]:
    works = (sent for sent in student.submissions if any(problem.name in sent.works for problem in problems))
    return [sent.sender for sent in works if sent.sender]


def _check_assignment(book: Gradebook, problems: Sequence[Problem], sheet: GradeSheet) -> None:
    """Refuse the worksheet of another assignment. Moodle would take its grades, and put them there."""
    senders = [x for student in book.students for x in _senders_of(student, problems) if x.account.startswith(MOODLE)]
    people = {person.account: person for person in sheet.people.values()}
    if (
        senders
        and sheet.platform == MOODLE
        and not any(is_one_account(x, people.get(x.account, Person())) for x in senders)
    ):
        words = _(
            "{path} belongs to another assignment than the zip that was marked: no participant's number agrees.",
            path=sheet.path.name,
        )
        raise InputError(words)


def filled_worksheet(
    book: Gradebook,
    problems: Sequence[Problem],
    sheet: GradeSheet,
    say: Callable[[Text], None],
    complain: Callable[[Text], None],
) -> bytes:
    """Return the platform's file with each student's grade for these problems."""
    _check_assignment(book, problems, sheet)
    students = _students_by_row(book, sheet)
    scores = {number: (x, score) for number, x in students.items() if (score := book.result(x, problems))}
    results = {number: Result(*score, feedback.comment(x, score)) for number, (x, score) in scores.items()}
    content, placed = sheet.filled(results, complain), set(map(id, students.values()))
    if missing := [x.called for x in book.students if id(x) not in placed and book.result(x, problems)]:
        complain(_("Marked, but not found in {path}: {names}.", path=sheet.path.name, names="; ".join(missing)))
    totals = [x.called for x in book.students if str(_("score")) in x.by_hand]
    if totals and len(problems) < len(book.problems):
        words = _(
            "Your total for the whole course is not used here; change the assignment's own column: {names}.",
            names="; ".join(totals),
        )
        complain(words)
    words = _(
        "{path} is from {platform}. Grades for the column “{column}”: {count} of {all}. The other rows are unchanged.",
        path=sheet.path.name,
        platform=sheet.platform,
        column=sheet.header[sheet.grade or 0],
        count=len(results),
        all=len(sheet.people),
    )
    say(words)
    return content


def feedback_zip(book: Gradebook, problems: Sequence[Problem], sheet: GradeSheet | None) -> bytes:
    """Return a zip of the students' pages. Moodle knows whose page it is by the number in its folder's name."""
    in_sheet = {id(x): [sheet.people[n].account] for n, x in _students_by_row(book, sheet).items()} if sheet else {}
    files: dict[Path, bytes] = {}
    for student in (student for student in book.students if book.result(student, problems)):
        accounts = in_sheet.get(id(student), [] if sheet else [x.account for x in _senders_of(student, problems)])
        if numbers := [account.split()[1] for account in accounts if account.startswith(MOODLE)]:
            name = " ".join(re.findall(r"[^\W_]+", student.name)) or "-"
            path = Path(f"{name}_{numbers[-1]}_assignsubmission_file", "feedback.html")
        else:
            path = free_name(Path(), student.key, student.name, ".html", files)
        files[path] = feedback.page(student, problems, book)
    return zipped({path.as_posix(): content for path, content in files.items()})
