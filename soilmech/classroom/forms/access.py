"""Tells whether the course lets a student have the calculator or the worked report yet."""

from contextlib import suppress

from soilmech.classroom.course_file import ALWAYS, NEVER, Course
from soilmech.classroom.forms.questions import Questions
from soilmech.classroom.forms.saved_answers import SavedAnswers
from soilmech.core.errors import InputError
from soilmech.core.problem import Problem
from soilmech.core.text import _


def ensure_allowed(access: str, course: Course, problem: Problem, saved: SavedAnswers, record_book: str) -> None:
    """Refuse what the course never allows, or allows only once the student's saved answers to the problem are right."""
    if access == NEVER:
        raise InputError(_("Your lecturer has switched this off for the course."))
    if access == ALWAYS or not (task := course.task_of(problem)):
        return
    work = saved.work(record_book, problem.name) if record_book else {}
    with suppress(InputError):  # a lab's readings may be half typed
        data = work.get("inputs") or work.get("readings")
        if data and Questions(problem.solve(data), task).are_right(work["answers"]):
            return
    raise InputError(_("This opens once every step in your form for “{title}” is right.", title=problem.title))
