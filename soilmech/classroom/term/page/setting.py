"""The choice, on the term's page, of the problems to work on and of the table of variants."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import ipywidgets

from soilmech import problems
from soilmech.classroom.course_file import DEFAULT, Course, read_course
from soilmech.classroom.term.page.course_editor import CourseEditor
from soilmech.classroom.term.page.folder import TABLE, TermFolder
from soilmech.classroom.term.page.steps import message
from soilmech.classroom.term.record import Record
from soilmech.classroom.variants.replacing import tables_held
from soilmech.core.errors import InputError
from soilmech.core.problem import Problem
from soilmech.core.text import Words, _, joined
from soilmech.files.refusals import TABLE_ENDINGS
from soilmech.views.controls import Guard, download_link, group, labelled, offer_options
from soilmech.workbook_files import COURSE

_WHOLE_COURSE, _THREE_TASKS, _ASSIGNMENT = "course", "all", "assignment "


class Setting:
    """The lists of problems and of tables, and the boxes that make a course file. `on_saved` follows its saving."""

    def __init__(self, folder: Path, on_saved: Callable[[], None], guard: Guard) -> None:
        self._folder, self._on_saved, self._guard = folder, on_saved, guard
        self.problem = labelled(_("Problems to work on"), ipywidgets.Dropdown())
        self.table = labelled(_("Table of variants"), ipywidgets.Dropdown())
        self.editor: CourseEditor | None = None
        self.said, self._boxes, self._had_table = ipywidgets.HTML(), group("column"), False
        self.folded = ipywidgets.Accordion(
            [group("column", [self._boxes, self.said])],
            titles=[str(_("Your own course: problems, points and lessons"))],
        )
        self.folded.observe(guard(self._open_editor), "selected_index")
        self.widget = group("column", [self.problem, self.folded])

    @property
    def course_file(self) -> Path | None:
        """The folder's course file, if it has one."""
        return self._folder / COURSE if (self._folder / COURSE).is_file() else None

    @property
    def table_path(self) -> Path | None:
        """The chosen table of variants; None for the standard one."""
        return self._folder / self.table.value if self.table.value else None

    def _saved_course(self) -> Course:
        return read_course(self.course_file) if self.course_file else Course()

    def chosen(self) -> tuple[Course, list[Problem]]:
        """Return the chosen problems, after a course that has them and every other that the term has dealt with."""
        course, value, folder = self._saved_course(), self.problem.value, TermFolder(self._folder)
        if value == _WHOLE_COURSE:
            picked = course.problems
        elif value.startswith(_ASSIGNMENT):
            picked = course.assignment(value.removeprefix(_ASSIGNMENT)).problems
        else:
            picked = list(map(problems.get, problems.TASKS if value == _THREE_TASKS else [value]))
        earlier = dict.fromkeys(name for names in folder.problems_dealt_with for name in names)
        known = {problem.name: problem for problem in (*course.problems, *picked)}
        for name in folder.named(".py") if earlier.keys() - {*known, *problems.names()} else ():
            with suppress(InputError):  # a file that holds no problem
                known.setdefault((own := problems.get(self._folder / name)).name, own)
        for names in (*(x.problems for x in folder.record.work), [problem.name for problem in picked], earlier):
            course = course.including([known.get(name, name) for name in names if name in (*known, *problems.names())])
        return course, picked

    def lacking(self, folder: TermFolder) -> list[Words]:
        """Name the course's problems for which the class's table has no data."""
        drawn = folder.record.tables.get(TABLE)
        return [x.title for x in self._saved_course().problems if drawn and not x.lab and x.name not in drawn.problems]

    def check_one_assignment(self) -> None:
        """Refuse the whole of a course with several assignments. Work given for all would change the earlier marks."""
        if self.problem.value == _WHOLE_COURSE and len(self._saved_course().assignments) > 1:
            raise InputError(_("First choose the assignment under “{box}”.", box=self.problem.description))

    def _first_choice(self, folder: TermFolder, course: Course) -> str | None:
        """Return what the lecturer worked on last, which an older folder shows only by its table."""
        if course.assignments or self.problem.value:
            last = [[], *(x.problems for x in folder.record.work)][-1]
            return next(
                (_ASSIGNMENT + x.name for x in course.assignments if [y.name for y in x.problems] == last), None
            )
        names = [[], *folder.problems_dealt_with][-1]
        with suppress(InputError):
            names = names or [x.name for x in tables_held([problems.get(problems.TASKS[0])], self._folder / TABLE)]
        for file in folder.named(".py") if names and names[-1] not in problems.names() else ():
            with suppress(InputError):
                if problems.get(self._folder / file).name == names[-1]:
                    return str(self._folder / file)
        return _THREE_TASKS if {*problems.TASKS} <= {*names} or not names else names[-1]

    def refresh(self, folder: TermFolder) -> None:
        """Bring the lists up to date with the folder."""
        course, options = Course(), list[tuple[Words, str]]()
        try:
            course = self._saved_course()
        finally:  # the lists must serve even while the course file is at fault
            if course.assignments:
                options.append((_("The whole course: {title}", title=course.title or COURSE), _WHOLE_COURSE))
            options += [(x.name, _ASSIGNMENT + x.name) for x in course.assignments if len(course.assignments) > 1]
            options += [(_("The three tasks of the assignment"), _THREE_TASKS)]
            options += [(problems.get(name).title, name) for name in problems.names()]
            options += [(name, str(self._folder / name)) for name in folder.named(".py")]
            offer_options(self.problem, options, [self.problem.value, self._first_choice(folder, course)])
            self._offer_tables(folder, course)

    def _offer_tables(self, folder: TermFolder, course: Course) -> None:
        sheets, marked = folder.named(*TABLE_ENDINGS), next((x.table for x in reversed(folder.record.work)), None)
        has_table = TABLE in sheets
        is_just_made = has_table and not self._had_table and self.table.value is not None
        usual = [marked or None, course.table.name if course.table else None, TABLE]
        options: list[tuple[Words, str]] = [(_("The ten standard variants"), ""), *zip(sheets, sheets, strict=True)]
        offer_options(self.table, options, [TABLE if is_just_made else self.table.value, *usual])
        self._had_table = has_table

    def _open_editor(self) -> None:
        if self.folded.selected_index is not None:
            course = self._saved_course() if self.course_file else read_course(DEFAULT)
            if not self.course_file:
                course = replace(
                    course,
                    assignments=[replace(x, name=str(_("Assignment {number}", number=1))) for x in course.assignments],
                )
            own = [
                self._folder / name for name in TermFolder(self._folder).named(".py", ".ipynb") if name != "term.ipynb"
            ]
            self.editor = CourseEditor(course, own, self._save, self._guard)
            self._boxes.children, self.said.value = [self.editor.widget], ""

    def _save(self, course: Course) -> None:
        path = self._folder / COURSE
        content = replace(course, table=course.table or self.table_path or self._folder / TABLE).encoded(self._folder)
        copies = Record(self._folder).write({path: content}, force=True)
        kept = _("The files as they were, with whatever you had added: {names}.", names=joined(x.name for x in copies))
        self.said.value = message("✓", _("Written: {path}", path=COURSE)) + (message("✓", kept) if copies else "")
        self.said.value += f"<b>{_('Download:')} {download_link(COURSE, content)}</b>"
        self._on_saved()
        self.problem.value = _WHOLE_COURSE
