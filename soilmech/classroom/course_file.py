"""A lecturer's course: its lessons, its assignments with their points, and what the students may use."""

import os
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from soilmech import problems, stock, workbook_files
from soilmech.core import units
from soilmech.core.category import Category
from soilmech.core.errors import InputError, choose, one_of, refuse, unknown
from soilmech.core.problem import Problem, Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import LANGUAGES, Text, _
from soilmech.core.ways import EACH_ROW
from soilmech.files.input_files import read_inputs
from soilmech.files.refusals import ending, unreadable
from soilmech.workbook_files import COURSE

VERSION = 1
DEFAULT = workbook_files.LECTURER / "example-course.toml"
ALWAYS, ONCE_RIGHT, NEVER = ACCESS = "always", "once-right", "never"
_KEYS = ("version", "title", "language", "lessons", "table", "calculator", "report", "assignment")
_MOST_POINTS = 10_000


def _setting_for(settings: Mapping[str, Any], answer: str, otherwise: object = None) -> Any:
    """Return what is set for an answer, by its own name or, for one of a list such as sigma3, by the list's."""
    return settings.get(answer, settings.get(answer.rstrip("0123456789"), otherwise))


@dataclass(frozen=True)
class Task:
    """A problem as it is set. `source` is our problem's name, the path of the lecturer's file, or the problem."""

    source: "str | Path | Problem"
    points: float | None = None
    weights: Mapping[str, float] = field(default_factory=dict)
    tolerances: Mapping[str, float | str] = field(default_factory=dict)

    @property
    def problem(self) -> Problem:
        """The problem, which is loaded only now."""
        return problems.get(self.source)

    @property
    def problem_name(self) -> str:
        """The problem's name. One of ours is not loaded for it."""
        return self.source if isinstance(self.source, str) and self.source in problems.names() else self.problem.name

    def worths(self, scored: Collection[str]) -> dict[str, float]:
        """Share the task's points among these answers, by their weights."""
        weights = {name: float(_setting_for(self.weights, name, 1)) for name in scored}
        scale = 1 if self.points is None else self.points / (sum(weights.values()) or 1)
        return {name: weight * scale for name, weight in weights.items()}

    def bands(self, solution: Solution) -> dict[str, float]:
        """Return the tolerance, in base units, of each answer that has one of its own."""
        asked = solution.questions.items() if self.tolerances else ()
        given = ((name, quantity, _setting_for(self.tolerances, name)) for name, (quantity, _value) in asked)
        return {name: _band(quantity, name, band) for name, quantity, band in given if band is not None}

    def check(self) -> None:
        """Load the problem, and refuse a weight or a tolerance for an answer that it does not ask for."""
        problem = self.problem
        cases = stock.solutions(problem) if self.weights or self.tolerances else []
        asked = [
            *(name.rstrip(EACH_ROW) for name in problem.questions),
            *(name for case in cases for name in case.questions),
        ]
        for name in (name for name in (*self.weights, *self.tolerances) if name not in asked):
            raise unknown(name, dict.fromkeys(asked))
        for name in (name for name in self.weights if name in problem.optional):
            raise refuse("weights", name, _("that answer is optional, and is never scored"))
        for case in cases:
            self.bands(case)


def _band(quantity: Quantity, name: str, given: object) -> float:
    if isinstance(quantity, Category):
        raise refuse("tolerances", name, _("that answer is a word"))
    is_relative = "%" in str(given) and quantity.unit != "percent"
    if is_relative or not (band := units.read(f"tolerances.{name}", given, quantity.unit)) > 0:
        raise refuse(f"tolerances.{name}", given, _("give an amount above 0, in the answer's unit or with its own"))
    return band * quantity.scale


@dataclass(frozen=True)
class Assignment:
    """The problems that are handed in together."""

    name: str
    tasks: Sequence[Task]

    @property
    def problems(self) -> list[Problem]:
        """Its problems, in order."""
        return [task.problem for task in self.tasks]


@dataclass(frozen=True)
class Course:
    """What a course file says. `lessons` is None for all of ours."""

    assignments: Sequence[Assignment] = ()
    title: str = ""
    language: str | None = None
    lessons: Sequence[Path] | None = None
    table: Path | None = None
    calculator: str = ALWAYS
    report: str = ALWAYS

    @property
    def tasks(self) -> list[Task]:
        """The tasks of all the assignments."""
        return [task for assignment in self.assignments for task in assignment.tasks]

    @property
    def problems(self) -> list[Problem]:
        """The problems of all the assignments."""
        return [task.problem for task in self.tasks]

    def task_of(self, problem: Problem) -> Task | None:
        """Return the task that sets the problem, if one does. For one of ours, no lecturer's file is run."""
        possible = (task for task in self.tasks if isinstance(task.source, str) or not problems.is_ours(problem))
        return next((task for task in possible if task.problem_name == problem.name), None)

    def including(self, sources: Sequence["str | Path | Problem"]) -> "Course":
        """Return the course with one more assignment, for those of the problems that it does not set."""
        others = {x.problem.name: x for x in map(Task, sources) if not self.task_of(x.problem)}
        added = [Assignment(", ".join(others), list(others.values()))] if others else []
        return replace(self, assignments=[*self.assignments, *added])

    def assignment(self, name: str) -> Assignment:
        """Return the assignment with that name or, failing that, with that number."""
        known = {str(number): x for number, x in enumerate(self.assignments, 1)} | {x.name: x for x in self.assignments}
        return known[choose("--assignment", name, known)]

    def assignments_with(self, problems: Collection[Problem]) -> list[str]:
        """Name the assignments that set any of these problems."""
        return [x.name for x in self.assignments if any(problem in problems for problem in x.problems)]

    def for_forms(self, new_place: Callable[[Path], Path], folder: Path) -> bytes:
        """Return the file that the students' forms read in that folder. `new_place` tells where a problem's file is."""

        def moved(task: Task) -> Task:
            return replace(task, source=new_place(task.source)) if isinstance(task.source, Path) else task

        assignments = [Assignment(each.name, list(map(moved, each.tasks))) for each in self.assignments]
        return replace(self, assignments=assignments, lessons=None, table=None).encoded(folder)

    def encoded(self, folder: Path) -> bytes:
        """Return the course as a file that is to lie in that folder."""
        import tomli_w

        def written(source: "str | Path | Problem") -> str:
            if source in workbook_files.lessons():
                return workbook_files.topic_of(Path(str(source)))
            return relative(source, folder) if isinstance(source, Path) else str(getattr(source, "name", source))

        def filled(**settings: object) -> dict[str, object]:
            return {key: value for key, value in settings.items() if value not in (None, "", {})}

        def of_task(task: Task) -> dict[str, object]:
            return filled(
                name=written(task.source), points=task.points, weights=task.weights, tolerances=task.tolerances
            )

        settings = filled(
            version=VERSION,
            title=self.title,
            language=self.language,
            lessons=None if self.lessons is None else list(map(written, self.lessons)),
            table=self.table and written(self.table),
            calculator=self.calculator,
            report=self.report,
            assignment=[{"name": x.name, "problem": list(map(of_task, x.tasks))} for x in self.assignments],
        )
        return f"# {_('The file {path} explains every line.', path=DEFAULT.name)}\n{tomli_w.dumps(settings)}".encode()


def relative(path: Path, folder: Path) -> str:
    """Write a path as it is seen from the folder, so that the two can be moved together."""
    path, folder = path.resolve(), folder.resolve()
    return Path(os.path.relpath(path, folder) if path.anchor == folder.anchor else path).as_posix()


def _of_kind(settings: Mapping[str, Any], key: str, kind: type, otherwise: object) -> Any:
    allowed: dict[type, Text] = {
        str: _("give words in quotes"),
        list: _("give a list; {path} shows how", path=DEFAULT.name),
        dict: _("give each answer's name with its value, as in {example}", example="{ s = 2 }"),
    }
    if key in settings and not isinstance(settings[key], kind):
        raise refuse(key, settings[key], allowed[kind])
    return settings.get(key, otherwise)


def _with_keys(settings: object, name: str, keys: Sequence[str]) -> dict[str, Any]:
    if not isinstance(settings, dict):
        raise refuse(name, settings, _("start each with the line {line}", line=f"[[{name}]]"))
    for key in (key for key in settings if key not in keys):
        if key in _KEYS:
            raise refuse(key, settings[key], _("this line belongs at the top, above the first assignment"))
        raise unknown(key, keys)
    return settings


def points_in(name: str, given: object) -> float:
    """Read a number of points, or a weight."""
    with suppress(InputError):
        if 0 <= (number := units.read(name, given, "")) <= _MOST_POINTS:
            return int(number) if number == int(number) else number
    raise refuse(name, given, _("give a number from 0 to {most}", most=_MOST_POINTS))


def _task(given: object, folder: Path) -> Task:
    settings = _with_keys(given, "assignment.problem", ("name", "points", "weights", "tolerances"))
    name = _of_kind(settings, "name", str, "").strip()
    return Task(
        folder / name if name.lower().endswith(".py") else choose("problem", name.replace("_", "-"), problems.names()),
        points_in("points", settings["points"]) if "points" in settings else None,
        {key: points_in(f"weights.{key}", x) for key, x in _of_kind(settings, "weights", dict, {}).items()},
        _of_kind(settings, "tolerances", dict, {}),
    )


def _assignment(given: object, number: int, folder: Path) -> Assignment:
    settings = _with_keys(given, "assignment", ("name", "problem"))
    name = _of_kind(settings, "name", str, "").strip() or str(_("Assignment {number}", number=number))
    if not (tasks := [_task(each, folder) for each in _of_kind(settings, "problem", list, [])]):
        allowed = _("it has no problem; add the line {line}, and a name under it", line="[[assignment.problem]]")
        raise refuse("assignment", name, allowed)
    return Assignment(name, tasks)


def _lesson(name: object, folder: Path) -> Path:
    if str(name).lower().endswith(".ipynb") and (own := folder / str(name)).is_file():
        return own
    try:
        return workbook_files.find_lesson(str(name))
    except InputError:
        ours = one_of(name, [workbook_files.topic_of(lesson) for lesson in workbook_files.lessons()[1:]])
        allowed = _("name a notebook that lies beside the course file, or one of ours: {names}", names=ours)
        raise refuse("lessons", name, allowed) from None


def _course(given: Mapping[str, Any], folder: Path) -> Course:
    settings = _with_keys(given, "course", _KEYS)
    lessons, table = _of_kind(settings, "lessons", list, None), _of_kind(settings, "table", str, "")
    return Course(
        [_assignment(x, number, folder) for number, x in enumerate(_of_kind(settings, "assignment", list, []), 1)],
        _of_kind(settings, "title", str, "").strip(),
        choose("language", settings["language"], LANGUAGES) if "language" in settings else None,
        None if lessons is None else [_lesson(name, folder) for name in lessons],
        folder / table if table else None,
        *(choose(key, str(settings.get(key, ALWAYS)).replace(" ", "-"), ACCESS) for key in ("calculator", "report")),
    )


def check(course: Course) -> None:
    """Load the course's problems, and refuse what shows only then, or only in the whole."""
    for task in course.tasks:
        task.check()
    for key, names in (
        ("assignment", [assignment.name for assignment in course.assignments]),
        ("problem", [problem.name for problem in course.problems]),  # a student's answers are kept by problem
        ("lessons", [lesson.stem for lesson in course.lessons or ()]),
    ):
        for name in (name for name in names if names.count(name) > 1):
            raise refuse(key, name, _("this name is given twice"))


def read_course(path: Path, in_full: bool = True) -> Course:
    """Read a course file. A form need not read it `in_full`, which finds its lessons and checks its problems."""
    ending(path, "--course", [".toml"])
    advice = _(
        'Text, a unit or a decimal comma needs straight quotes, as in "1,5 m". Write / in a path, and start each '
        "assignment with the line {line}.",
        line="[[assignment]]",
    )
    settings = read_inputs(path, advice=advice)
    if settings.get("version", VERSION) != VERSION:
        raise unreadable(path, _("it is from a newer soilmech"))
    try:
        course = _course({key: x for key, x in settings.items() if in_full or key != "lessons"}, path.parent)
        if in_full:
            check(course)
    except InputError as error:
        raise InputError(Text("{path}: {error}", path=path.name, error=error.text)) from None
    return course


def course_folder(folder: Path) -> Path:
    """Return the folder with the course file, and so with the forms, for a student's notebook that lies in this one."""
    places = (folder, folder.parent / workbook_files.ASSIGNMENTS.name, workbook_files.ASSIGNMENTS)  # the last on a site
    return next((place for place in places if (place / COURSE).is_file()), folder)


def course_for(folder: Path) -> Course:
    """Return the course that a student's notebook in this folder belongs to; with no course file, an empty one."""
    path = course_folder(folder) / COURSE
    return read_course(path, in_full=False) if path.is_file() else Course()
