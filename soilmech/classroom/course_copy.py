"""Copies a lecturer's course to a student's folder: its lessons, forms and rules, and the table with no names."""

from functools import partial
from pathlib import Path

import nbformat

from soilmech import workbook_files
from soilmech.classroom import course_pages
from soilmech.classroom.course_file import Course
from soilmech.classroom.term.variant_files import current_students_copy, students_copy
from soilmech.classroom.variants.replacing import place_for_copy
from soilmech.core.errors import InputError
from soilmech.core.text import _
from soilmech.course import copies
from soilmech.files.notebooks import one_folded_cell
from soilmech.files.reading import read_bytes
from soilmech.files.writing import write_file


def _table_files(course: Course, assignments: Path) -> dict[Path, bytes]:
    if course.table is None:
        return {}
    if not (copy := current_students_copy(course.table)):
        words = _(
            "{path}, the students' copy of the table, is missing or out of date. `soilmech variants` makes it.",
            path=str(students_copy(course.table)),
        )
        raise InputError(words)
    return {assignments / copy.name: read_bytes(copy)}


def _rules(course: Course, assignments: Path) -> dict[Path, bytes]:
    """Return the course file that the forms read, and the lecturer's problem files, which are to lie beside it."""
    own = {assignments / x.source.name: read_bytes(x.source) for x in course.tasks if isinstance(x.source, Path)}
    return own | {
        assignments / workbook_files.COURSE: course.for_forms(lambda path: assignments / path.name, assignments)
    }


def copy_course(course: Course, folder: Path, with_outputs: bool = True) -> list[Path]:
    """Bring the folder up to the course, and return the new files. No lesson or form in it is changed."""
    assignments, sources = folder / workbook_files.ASSIGNMENTS.name, course_pages.lessons_of(course)
    current = _table_files(course, assignments) | _rules(course, assignments)
    ours = [lesson for lesson in sources if lesson in workbook_files.lessons()]
    added = copies.copy_to(folder, ours, partial(course_pages.notebooks, course, with_outputs=with_outputs))
    place = copies.lessons_folder(folder)
    file_names = copies.lesson_names_in(place)
    names = {x: Path(file_names[x]).stem if x in ours else course_pages.name_of(x) for x in sources}
    lessons = dict(zip(names.values(), course_pages.notebooks(course, sources, with_outputs=False), strict=True))
    new = {place / f"{name}.ipynb": notebook for name, notebook in lessons.items()}
    for task in course.tasks:
        source = task.source.name if isinstance(task.source, Path) else task.problem.name
        new[folder / course_pages.form_path(task.problem)] = one_folded_cell(
            f"from soilmech import Form\n\nForm({source!r})"
        )
    current |= {path: nbformat.writes(notebook).encode() for path, notebook in new.items() if not path.exists()}
    current[place / f"{course_pages.START}.ipynb"] = nbformat.writes(course_pages.start_page(course, lessons)).encode()
    for path, content in current.items():
        if not path.exists():
            added.append(path)
        elif (old := read_bytes(path)) != content:
            write_file(place_for_copy(path, folder), old)
        write_file(path, content, force=True)
    return added
