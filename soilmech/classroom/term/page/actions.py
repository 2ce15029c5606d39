"""What each button of the term's page does, and what it shows afterwards."""

from pathlib import Path
from typing import TYPE_CHECKING

import ipywidgets

from soilmech.classroom.platforms import quiz_responses
from soilmech.classroom.platforms.deliveries import received
from soilmech.classroom.platforms.grade_sheets import COMMENTS, GRADE, GradeSheet
from soilmech.classroom.term.answer_reading import AnswerReader
from soilmech.classroom.term.batch import Batch
from soilmech.classroom.term.gradebook import Gradebook
from soilmech.classroom.term.page import class_charts
from soilmech.classroom.term.page import folder as names
from soilmech.classroom.term.page.file_choice import FileChoice, Reading, reading_of_people
from soilmech.classroom.term.page.folder import TermFolder
from soilmech.classroom.term.page.setting import Setting
from soilmech.classroom.term.page.steps import Step, table_widget
from soilmech.classroom.term.record import WorkEntry
from soilmech.classroom.term.sheet_headings import Columns
from soilmech.classroom.term.term_files import Term
from soilmech.core.errors import InputError
from soilmech.core.text import Words, _
from soilmech.tables.choices import Choices
from soilmech.tables.writing import Named, frame
from soilmech.views.controls import download_link

if TYPE_CHECKING:
    import pandas

ALL_NEW = ""  # in the list of work to add
_Shown = list[ipywidgets.Widget]


class Actions:
    """The work behind the buttons. Each sheet that it makes is put into `tables`."""

    def __init__(self, folder: Path, setting: Setting, tables: dict[str, "pandas.DataFrame"]) -> None:
        self._folder, self._setting, self._tables = folder, setting, tables
        self.taken_out: WorkEntry | None = None  # the work that the next marking is to stop counting

    def _term(self, step: Step, choices: Choices | None = None) -> Term:
        course, problems = self._setting.chosen()
        batch = Batch(problems, step.complain, step.track, step.say, choices or Choices(), course)
        return Term(batch, force=True, course_file=self._setting.course_file, shown_from=self._folder)

    def _links(self, *results: str) -> ipywidgets.Widget:
        folder = TermFolder(self._folder)
        links = (download_link(*folder.download(name)) for name in results if (self._folder / name).exists())
        return ipywidgets.HTML(f"<b>{_('Download:')} {' · '.join(links)}</b>")

    def _shown(self, sheet: Named) -> ipywidgets.Widget:
        self._tables[str(sheet.name)] = frame(sheet)
        return table_widget(sheet)

    def reading_of_answers(self, path: Path, choices: Choices) -> Reading:
        """Tell which answer each column of a sheet is taken for."""
        people, problems = reading_of_people(path, choices), self._setting.chosen()[1]
        reader, columns = AnswerReader(dict.fromkeys(problems)), Columns(problems)
        delivery = received(path, [problem.name for problem in problems], choices)
        if quiz_responses.is_a_quiz(path, None, choices.encoding):
            return people
        delivery.is_new = False  # so that a sheet with no known column is not refused
        meanings, taken, sheets = dict(people.meanings), dict(people.taken), reader.sheets(delivery, delivery.files[0])
        for problem in problems:
            keys = {
                name: columns.plain(problem, name, f"{x.written} — {x.meaning}")
                for name, x in reader.asked.get(problem.name, {}).items()
            }
            meanings |= {str(key): key.readable for key in keys.values()}
            found = sheets[problem.name].parts[0].columns if problem.name in sheets else {}
            taken |= {position: str(keys[name]) for name, (position, _column) in found.items()}
        return Reading(people.headings, taken, meanings)

    def _assignment(self) -> str:
        self._setting.check_one_assignment()
        course, problems = self._setting.chosen()
        return course.assignments_with(problems)[0]

    def reading_of_worksheet(self, path: Path, choices: Choices) -> Reading:
        """Tell which columns of a platform's file will get the grades and the comments."""
        course, problems = self._setting.chosen()
        sheet = GradeSheet(path, choices, course.assignments_with(problems)[0])
        meanings: dict[str, Words] = {GRADE: _("the grade"), COMMENTS: _("the comment")}
        taken = {
            position: x for position, x in ((sheet.grade, GRADE), (sheet.comments, COMMENTS)) if position is not None
        }
        return Reading(sheet.header, taken, meanings)

    def variants(self, step: Step, roster: FileChoice, seed: int, anew: bool = False) -> _Shown:
        """Make the variants, or bring them up to date with the list. A class that has a seed keeps it."""
        is_drawn = names.TABLE in TermFolder(self._folder).record.tables
        term, table = self._term(step, roster.choices), self._folder / names.TABLE
        sheet = term.variants(roster.path, None if is_drawn and not anew else seed, table, anew=anew)
        return [self._links(names.TABLE, names.STUDENTS_COPY, names.ANSWERS), self._shown(sheet)]

    def tasks(self, step: Step, apart: bool) -> _Shown:
        """Write the task sheets."""
        self._term(step).tasks(self._setting.table_path, self._folder / names.TASKS, apart)
        return [self._links(names.TASKS_APART if apart else names.TASKS)]

    def key(self, step: Step) -> _Shown:
        """Write the key."""
        sheet = self._term(step).key(self._setting.table_path, self._folder / names.KEY)
        return [self._links(names.KEY), self._shown(sheet)]

    def quiz(self, step: Step, count: int, seed: int) -> _Shown:
        """Write a bank of questions."""
        self._term(step).quiz(count, seed, self._folder / names.QUIZ)
        return [self._links(names.QUIZ)]

    def _keep(self, book: Gradebook) -> None:
        self._tables |= {str(sheet.name): frame(sheet) for sheet in book.sheets()}

    def grade(self, step: Step, answers: FileChoice, credit: float) -> _Shown:
        """Add the chosen work, or all that is new, to the term's, and mark the whole."""
        taken_out, self.taken_out = self.taken_out, None
        given = [answers.path] if answers.path else [self._folder / x for x in TermFolder(self._folder).new_work()]
        if given and not taken_out:
            self._setting.check_one_assignment()
        book = self._term(step, answers.choices).grade(
            [] if taken_out else given,
            self._setting.table_path,
            self._folder / names.GRADES,
            credit,
            feedback_folder=self._folder / names.FEEDBACK,
            without=[taken_out] if taken_out else [],
        )
        self._keep(book)
        answers.box.value = ALL_NEW
        charts = (class_charts.scores(book), class_charts.mistakes(book))
        images = [ipywidgets.Image(value=x.png(), layout={"max_width": "min(100%, 864px)"}) for x in charts if x]
        mistakes = [table_widget(book.mistakes())] if book.mistake_counts() else []
        return [self._links(names.GRADES, names.FEEDBACK), table_widget(book.shortest()), *images, *mistakes]

    def fill_in(self, step: Step, worksheet: FileChoice, credit: float) -> _Shown:
        """Mark the term's work again with the platform's own list, and write what goes back to the platform."""
        if not worksheet.path:
            raise InputError(_("First choose or upload the platform's file."))
        sheet = GradeSheet(worksheet.path, worksheet.choices, self._assignment())
        book = self._term(step).grade(
            [],
            self._setting.table_path,
            self._folder / names.GRADES,
            credit,
            worksheet=sheet,
            filled=self._folder / names.FILLED,
            feedback_zip=self._folder / names.FEEDBACK_ZIP,
        )
        self._keep(book)
        return [self._links(names.FILLED, names.FEEDBACK_ZIP)]
