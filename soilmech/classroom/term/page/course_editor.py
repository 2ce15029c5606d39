"""Makes a course file from ticked boxes."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

import ipywidgets

from soilmech import problems, workbook_files
from soilmech.classroom.course_file import ALWAYS, NEVER, ONCE_RIGHT, Assignment, Course, Task, check, points_in
from soilmech.core.errors import InputError
from soilmech.core.text import Words, _, language
from soilmech.course.translating import title, translated
from soilmech.views.blocks import prose
from soilmech.views.controls import Guard, button, group, labelled, set_class
from soilmech.views.html import Html
from soilmech.views.layout import Title

_LANGUAGES = [("English", "en"), ("Русский", "ru"), ("Українська", "uk")]


def _tick(words: Words, is_on: bool) -> ipywidgets.Checkbox:
    return ipywidgets.Checkbox(is_on, description=str(words), indent=False).add_class("soilmech-tick")


def _heading(words: Words) -> ipywidgets.HTML:
    return ipywidgets.HTML(Html().render(Title(words, 3)))


class _TaskLine:
    """A problem's tick and, once that is on, the boxes for its assignment and its points."""

    def __init__(self, task: Task, assignment: str | None, usual: str) -> None:
        self._task = task
        self.tick = _tick(
            task.source.name if isinstance(task.source, Path) else prose(task.problem.title), assignment is not None
        )
        self.assignment = labelled(_("In the assignment"), ipywidgets.Text(assignment or usual))
        points = "" if task.points is None else Html().number(task.points)
        self.points = labelled(_("Points"), ipywidgets.Text(points, placeholder=str(_("a point for each answer"))))
        boxes = group("column", [self.assignment, self.points]).add_class("soilmech-columns")
        self.tick.observe(lambda _change: set_class(boxes, "hidden", not self.tick.value), "value")
        set_class(boxes, "hidden", not self.tick.value)
        self.widget = group("column", [self.tick, boxes])

    @property
    def task(self) -> Task:
        """The task with the typed points. Its weights and tolerances stay as the file has them."""
        typed = self.points.value.strip()
        return replace(
            self._task, points=points_in(f"{_('Points')} ({self.tick.description})", typed) if typed else None
        )


class CourseEditor:
    """The boxes of a course, filled from `course`. `own` are the lecturer's notebooks and problem files."""

    def __init__(self, course: Course, own: Sequence[Path], on_save: Callable[[Course], None], guard: Guard) -> None:
        self._course = course
        access = [
            (str(_("always")), ALWAYS),
            (str(_("once their form is right")), ONCE_RIGHT),
            (str(_("never")), NEVER),
        ]
        self.title = labelled(_("Title"), ipywidgets.Text(course.title))
        self.language = labelled(
            _("Language"), ipywidgets.Dropdown(options=_LANGUAGES, value=course.language or language())
        )
        self.calculator = labelled(
            _("Students get the calculator"), ipywidgets.Dropdown(options=access, value=course.calculator)
        )
        self.report = labelled(
            _("Students get the worked report"), ipywidgets.Dropdown(options=access, value=course.report)
        )
        self.tasks = self._task_lines([path for path in own if path.suffix == ".py"])
        self.lessons = self._lesson_ticks([path for path in own if path.suffix == ".ipynb"])
        every = button(_("Tick all"), guard(lambda: self._tick_lessons(True)))
        none = button(_("Tick none"), guard(lambda: self._tick_lessons(False)))
        self.save_button = button(_("Save the course"), guard(lambda: on_save(self.course)), "primary")
        about = _("For weights, tolerances and another order, change the saved file; its first line says how.")
        self.widget = group(
            "column",
            [
                *(self.title, self.language, self.calculator, self.report),
                _heading(_("Problems")),
                *(line.widget for line in self.tasks.values()),
                _heading(_("Lessons")),
                group("row", [every, none]),
                *self.lessons.values(),
                ipywidgets.HTML(Html().write(about)),
                group("row", [self.save_button]),
            ],
        )

    def _task_lines(self, own: Sequence[Path]) -> dict[object, _TaskLine]:
        usual = next((x.name for x in self._course.assignments), str(_("Assignment {number}", number=1)))
        lines: dict[object, _TaskLine] = {}
        for assignment in self._course.assignments:
            lines |= {task.source: _TaskLine(task, assignment.name, usual) for task in assignment.tasks}
        others = [*map(Task, own), *map(Task, problems.names())]
        return lines | {task.source: _TaskLine(task, None, usual) for task in others if task.source not in lines}

    def _lesson_ticks(self, own: Sequence[Path]) -> dict[Path, ipywidgets.Checkbox]:
        ours = workbook_files.lessons()
        chosen = ours if self._course.lessons is None else self._course.lessons
        names = {x: title(translated(x, language())) if x in ours else x.name for x in (*chosen, *ours, *own)}
        return {lesson: _tick(name, lesson in chosen) for lesson, name in names.items()}

    def _tick_lessons(self, is_on: bool) -> None:
        for tick in self.lessons.values():
            tick.value = is_on

    @property
    def course(self) -> Course:
        """The course that the boxes describe."""
        tasks: dict[str, list[Task]] = {}
        for line in (line for line in self.tasks.values() if line.tick.value):
            tasks.setdefault(line.assignment.value.strip() or str(_("Assignment {number}", number=1)), []).append(
                line.task
            )
        if not tasks:
            raise InputError(_("Tick at least one problem."))
        order = {assignment.name: place for place, assignment in enumerate(self._course.assignments)}
        lessons = [lesson for lesson, tick in self.lessons.items() if tick.value]
        course = replace(
            self._course,
            assignments=[
                Assignment(*each)
                for each in sorted(tasks.items(), key=lambda each: (order.get(each[0], len(order)), each[0]))
            ],
            title=self.title.value.strip(),
            language=self.language.value,
            lessons=None if lessons == workbook_files.lessons() else lessons,
            calculator=self.calculator.value,
            report=self.report.value,
        )
        check(course)
        return course
