"""The notebooks of a lecturer's course: its first page, and its lessons in their order."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from soilmech import workbook_files
from soilmech.classroom.course_file import NEVER, Course
from soilmech.core.problem import Problem
from soilmech.core.text import Text, _, language
from soilmech.course.running import ready_to_read
from soilmech.course.translating import title
from soilmech.files.notebooks import notebook_of, read_notebook, with_pictures_inside
from soilmech.views.blocks import prose
from soilmech.views.markdown import Markdown

START, CALCULATOR = workbook_files.COURSE_START, "assignments/calculator.ipynb"
_LINK = re.compile(r"\[([^]]*)\]\(([^)/]+\.ipynb)(#[^)]*)?\)")


def form_path(problem: Problem) -> str:
    """Return the path in the workbook of a problem's form, whether or not we have a ready-made one."""
    ours = workbook_files.worksheet_names().get(problem.name)
    return f"assignments/{ours or problem.name.replace(' ', '-') + '.ipynb'}"


def lessons_of(course: Course) -> Sequence[Path]:
    """Return the course's lessons, which by default are all of ours."""
    return workbook_files.lessons() if course.lessons is None else course.lessons


def name_of(lesson: Path) -> str:
    """Return the name of a lesson's copy, which can stand in a link."""
    return re.sub(r"[^\w.]+", "-", lesson.stem)


def _in_course(notebook: Any, course: Course) -> Any:
    """Make our lesson lead back to the course's first page, and to no lesson that the course lacks."""
    absent = {lesson.name for lesson in workbook_files.lessons()} - {lesson.name for lesson in lessons_of(course)}
    for cell in (cell for cell in notebook.cells if cell.cell_type == "markdown"):
        cell.source = _LINK.sub(lambda link: link[1] if link[2] in absent else link[0], cell.source)
        if "next-lesson" in cell.metadata.get("tags", ()) and course.lessons is not None:
            cell.source = f"[↑ {_('Contents')}]({START}.ipynb)"
    return notebook


def notebooks(course: Course, lessons: Sequence[Path], with_outputs: bool = True) -> Iterator[Any]:
    """Yield these lessons in the present language. A lecturer's own is never run, and has its saved outputs."""
    ours = [lesson for lesson in lessons if lesson in workbook_files.lessons()]
    ready = ready_to_read(ours, with_outputs)
    prepared = {lesson: _in_course(notebook, course) for notebook, lesson in zip(ready, ours, strict=True)}
    for lesson in lessons:
        yield prepared[lesson] if lesson in prepared else with_pictures_inside(read_notebook(lesson), lesson.parent)


def what_to_hand_in(start: Any) -> list[Any]:
    """Return the cells of our start page that tell of the tasks, the labs and the project."""
    return [cell for cell in start.cells if "to-hand-in" in cell.metadata.get("tags", ())]


def start_page(course: Course, lessons: Mapping[str, Any], about: Sequence[Text] = ()) -> Any:
    """Make the course's first page, which lists its assignments, and the `lessons` given by their names."""
    from nbformat.v4 import new_markdown_cell

    write = Markdown().write
    parts = [f"# {write(course.title or _('Soil mechanics and bridge foundations'))}", *map(str, about)]
    for assignment in course.assignments:
        lines = (
            f"- [{write(prose(task.problem.title))}](../{form_path(task.problem)})"
            + (f" — {_('points: {points}', points=task.points)}" if task.points is not None else "")
            for task in assignment.tasks
        )
        parts += [f"## {write(assignment.name)}", "\n".join(lines)]
    if links := [f"- [{title(notebook, name)}]({name}.ipynb)" for name, notebook in lessons.items()]:
        parts += [f"## {_('Lessons')}", "\n".join(links)]
    if course.calculator != NEVER:
        parts.append(f"## [{_('Calculator')}](../{CALCULATOR})")
    if language() != "en":
        parts.append(str(_("The Russian and Ukrainian translations are model-written.")))
    return notebook_of(new_markdown_cell("\n\n".join(parts), id="title"))


def whole(course: Course, about: Sequence[Text] = (), with_outputs: bool = True) -> dict[str, Any]:
    """Return the course's first page and then its lessons, by name."""
    sources = lessons_of(course)
    lessons = dict(zip(map(name_of, sources), notebooks(course, sources, with_outputs), strict=True))
    return {START: start_page(course, lessons, about), **lessons}
