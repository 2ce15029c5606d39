"""The lecturer's page for a term. All that it knows is in the term's folder, so it can be closed at any time."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import ipywidgets

from soilmech import problems
from soilmech.classroom.platforms.archives import WANTED
from soilmech.classroom.term.answer_reading import is_a_gradebook
from soilmech.classroom.term.page import folder as names
from soilmech.classroom.term.page.actions import ALL_NEW, Actions
from soilmech.classroom.term.page.file_choice import FileChoice, reading_of_people
from soilmech.classroom.term.page.folder import TermFolder
from soilmech.classroom.term.page.setting import Setting
from soilmech.classroom.term.page.steps import Step, message
from soilmech.classroom.term.record import WorkEntry
from soilmech.core.errors import InputError
from soilmech.core.text import Words, _, joined, language
from soilmech.files.refusals import TABLE_ENDINGS
from soilmech.views.controls import HOW_TO_START, button, download_link, group, guarded, labelled, set_class, styled
from soilmech.views.html import Html
from soilmech.views.layout import Title

if TYPE_CHECKING:
    import pandas

_MADE_BY = {
    "variants": (names.STUDENTS_COPY,),
    "tasks": (names.TASKS, names.TASKS_APART),
    "key": (names.KEY,),
    "grade": (names.GRADES,),
    "return": (names.FILLED, names.FEEDBACK_ZIP),
}


def _heading(title: Words, about: Words, level: int = 2) -> ipywidgets.Widget:
    return ipywidgets.HTML(Html().render(Title(title, level)) + Html().render(about))


def _folded(title: Words, children: Sequence[ipywidgets.Widget]) -> ipywidgets.Accordion:
    return ipywidgets.Accordion([group("column", children)], titles=[str(title)])


class TermForm:
    """The lecturer's form for a notebook: it makes the variants, the tasks and the key, and marks the answers.

    `tables` holds what each step gave, as pandas tables by their sheets' names.

    folder: where it looks for the roster and the answers, and writes its files

    >>> size = Path("roster.csv").write_text("record book,name\\n021457,A. Student\\n")
    >>> form = TermForm(".")
    >>> form.buttons["variants"].click()  # as the lecturer does
    >>> Path("class.xlsx").exists()
    True
    """

    def __init__(self, folder: str | Path = ".") -> None:
        self.folder, self.language = Path(folder).resolve(), language()
        self.tables: dict[str, pandas.DataFrame] = {}
        self.status, self.trouble = ipywidgets.HTML(), ipywidgets.HTML().add_class("soilmech-trouble")
        self.setting = Setting(self.folder, self.look_again, self._guarded)
        self._build_boxes()
        self._build_steps()
        self.widget = styled("term", [*self._widgets(), self.trouble])
        self.look_again()

    def _guarded(self, action: Callable[[], None]) -> Callable[..., None]:
        return guarded(action, self.language, lambda words: setattr(self.trouble, "value", message("✗", words)))

    def _build_boxes(self) -> None:
        self._do = do = Actions(self.folder, self.setting, self.tables)
        self.files = {
            name: FileChoice(label, self.folder, endings, read, self._uploaded, self._guarded)
            for name, label, endings, read in (
                ("roster", _("List of the students"), TABLE_ENDINGS, reading_of_people),
                ("answers", _("Work to add"), [".zip", *WANTED, *TABLE_ENDINGS], do.reading_of_answers),
                ("worksheet", _("The platform's file"), [".csv"], do.reading_of_worksheet),
            )
        }
        self.files["answers"].upload.multiple = True
        self.roster, self.answers, self.worksheet = (choice.box for choice in self.files.values())
        self.problem, self.table = self.setting.problem, self.setting.table
        self.seed = labelled(_("Seed: any whole number"), ipywidgets.IntText(1))
        self.credit = labelled(
            _("Score for a step that follows a wrong one"), ipywidgets.BoundedFloatText(0.5, max=1, step=0.25)
        )
        self.count = labelled(_("Questions for each problem"), ipywidgets.BoundedIntText(30, min=1, max=1000))
        self.apart = ipywidgets.Checkbox(description=str(_("A file for each student")), indent=False)
        self.new_seed = labelled(_("New seed"), ipywidgets.IntText(2))
        self.is_sure = ipywidgets.Checkbox(description=str(_("Yes, give every student new data")), indent=False)
        self.earlier_file, self.link = labelled(_("Download a result"), ipywidgets.Dropdown()), ipywidgets.HTML()
        self.earlier_file.observe(self._guarded(self._offer_download), "value")
        self._given, self._is_first_look = group("column"), True
        for tick in (self.apart, self.is_sure):
            tick.add_class("soilmech-tick")

    def _build_steps(self) -> None:
        do, files = self._do, self.files
        actions: dict[str, tuple[Words, Callable[[Step], Sequence[ipywidgets.Widget]]]] = {
            "variants": (_("Make the variants"), lambda x: do.variants(x, files["roster"], self.seed.value)),
            "redraw": (_("Draw all the data anew"), self._redraw),
            "tasks": (_("Write the tasks"), lambda x: do.tasks(x, self.apart.value)),
            "key": (_("Write the key"), do.key),
            "quiz": (_("Write the quiz"), lambda x: do.quiz(x, self.count.value, self.seed.value)),
            "grade": (_("Mark the class"), lambda x: do.grade(x, files["answers"], self.credit.value)),
            "return": (_("Fill in the grades"), lambda x: do.fill_in(x, files["worksheet"], self.credit.value)),
        }
        self._steps = {x: Step(*action, self.look_again, self._guarded) for x, action in actions.items()}
        self.buttons = {name: step.button.add_class(f"soilmech-{name}") for name, step in self._steps.items()}
        self.results = {name: step.result for name, step in self._steps.items()}
        self.buttons["redraw"].button_style = "danger"

    def _widgets(self) -> list[ipywidgets.Widget]:
        steps = {name: step.widget for name, step in self._steps.items()}
        about = _(
            "The folder {folder} remembers your class and all the work that you give it, so you can close this page "
            "at any time. Nothing is lost by pressing a button again.",
            folder=self.folder.name,
        )
        about_variants = _(
            "Each student gets data of their own, and keeps them. To add or correct a student, give the changed list. "
            "For a late student, a list with only that student will do."
        )
        about_redraw = _(
            "The task sheets that you have handed out will be wrong, and the gradebook will start empty. "
            "The class becomes the list that is chosen above. The old files are copied to the folder “earlier”."
        )
        about_tasks = _(
            "Hand the tasks out. Students who use the forms need {path} too; it has no names in it.",
            path=names.STUDENTS_COPY,
        )
        about_quiz = _("Import the file into Moodle's question bank as “Moodle XML format”. Moodle marks it by itself.")
        about_marking = _(
            "Give the platform's zip, hand-in files, or a sheet of answers. Late work adds to what is there. "
            "To change a score, edit the gradebook, upload it here, and mark again."
        )
        about_return = _(
            "Mark the class first. Then give Moodle's grading worksheet, freshly downloaded, or Canvas's gradebook. "
            "In Moodle, upload the filled worksheet first, and then the zip of feedback."
        )
        self._redrawing = _folded(
            _("Draw all the data anew"),
            [ipywidgets.HTML(Html().render(about_redraw)), self.new_seed, self.is_sure, steps["redraw"]],
        )
        return [
            _heading(_("A term with your class"), about, 1),
            group("row", [button(_("Look for new files"), self._guarded(self.look_again))]),
            *(self.status, self.setting.widget, self.earlier_file, self.link),
            _heading(_("1. Variants"), about_variants),
            *(self.files["roster"].widget, self.seed, steps["variants"], self._redrawing),
            _heading(_("2. Tasks and key"), about_tasks),
            *(self.table, self.apart, steps["tasks"], steps["key"]),
            _folded(_("A quiz for Moodle"), [ipywidgets.HTML(Html().render(about_quiz)), self.count, steps["quiz"]]),
            _heading(_("3. Marking"), about_marking),
            *(self._given, self.files["answers"].widget, self.credit, steps["grade"]),
            _heading(_("4. Back to Moodle or Canvas"), about_return),
            *(self.files["worksheet"].widget, steps["return"]),
        ]

    def look_again(self) -> None:
        """Bring the lists and the notices up to date with the folder, and keep the choices that are still there."""
        self._guarded(self._look)()

    def _look(self, uploaded: tuple[FileChoice, str] | None = None) -> None:
        self.trouble.value, folder = "", TermFolder(self.folder)
        self.setting.refresh(folder)
        drawn, new = folder.record.tables.get(names.TABLE), folder.new_work()
        has_class = bool(drawn) or (self.folder / names.TABLE).exists()
        if drawn:
            self.seed.value, self.seed.disabled = drawn.seed, True
            self.new_seed.value += self.new_seed.value == drawn.seed
        if self._is_first_look and (marked := folder.record.files.get(names.GRADES)):
            self.credit.value = marked.details.get("credit", self.credit.value)
        set_class(self._redrawing, "hidden", not has_class)
        lists: list[tuple[Words, str]] = [(name, name) for name in folder.lists]
        options: dict[str, Sequence[tuple[Words, str]]] = {
            "roster": [(_("The class as it is"), "")] * has_class + lists,
            "answers": [
                (_("All that is new: {names}", names=joined(new)) if new else _("Nothing: only mark again"), ALL_NEW),
                *((name, name) for name in folder.deliveries),
            ],
            "worksheet": [("—", ""), *lists],
        }
        for name, choice in self.files.items():
            choice.offer(options[name], uploaded[1] if uploaded and uploaded[0] is choice else None)
        results = [name for name in names.RESULTS if (self.folder / name).exists()]
        self.earlier_file.options, self.earlier_file.value = [("—", ""), *zip(results, results, strict=True)], ""
        self._show_state(folder, new)
        self._is_first_look = False

    def _show_state(self, folder: TermFolder, new: Sequence[str]) -> None:
        """Say what is out of date and which button mends it, and list the work that counts."""
        notices = [("grade", _("This work is not marked yet: {names}.", names=joined(new)))] if new else []
        for name, why in folder.out_of_date():
            for step in (step for step, made in _MADE_BY.items() if name in made):
                notices.append((step, why))
                self.results[step].children = self.results[step].children[:1]  # its links are out of date too
        if lacking := self.setting.lacking(folder):
            notices.append(("variants", _("The table has no data yet for: {names}.", names=joined(lacking, "; "))))
        for name, each in self._steps.items():
            lines = (
                _("{why} Press “{button}”.", why=why, button=each.button.description) for x, why in notices if x == name
            )
            each.notice.value = "".join(message("↳", line) for line in lines)
        self.status.value = "".join(each.notice.value for each in self._steps.values())
        counted = folder.record.work_for(self.folder / names.GRADES, self.setting.table_path)
        self._given.children = [self._line_for(entry) for entry in counted]

    def _line_for(self, entry: WorkEntry) -> ipywidgets.Widget:
        def take_out() -> None:
            self._do.taken_out, self.answers.value = entry, ALL_NEW
            self._steps["grade"].run()

        titles = (problems.get(name).title if name in problems.names() else name for name in entry.problems)
        words = _(
            "{path}, given on {time}, counts for: {tasks}.",
            path=entry.name,
            time=entry.given,
            tasks=joined(titles, "; "),
        )
        return group(
            "row", [ipywidgets.HTML(message("", words)), button(_("Do not count it"), self._guarded(take_out))]
        )

    def _uploaded(self, choice: FileChoice, path: Path, content: bytes) -> None:
        if path.suffix.lower() == ".xlsx" and is_a_gradebook(path, content):
            TermFolder(self.folder).take_gradebook(content)
            return self._look()
        name = TermFolder(self.folder).take(path.name, content)
        is_new_work = choice is self.files["answers"] and name in TermFolder(self.folder).new_work()
        self._look((choice, ALL_NEW if is_new_work else name))

    def _redraw(self, step: Step) -> Sequence[ipywidgets.Widget]:
        is_sure, self.is_sure.value = self.is_sure.value, False  # so that a second press does not draw again
        if not is_sure:
            raise InputError(_("To confirm, first tick “{box}”.", box=self.is_sure.description))
        shown = self._do.variants(step, self.files["roster"], self.new_seed.value, anew=True)
        for other in (other for other in self._steps.values() if other is not step):
            other.result.children = ()  # they tell of the old data
        return shown

    def _offer_download(self) -> None:
        name = self.earlier_file.value
        self.link.value = (
            f"<b>{_('Download:')} {download_link(*TermFolder(self.folder).download(name))}</b>" if name else ""
        )

    def _repr_mimebundle_(self, **options: object) -> dict[str, object]:
        return {**self.widget._repr_mimebundle_(**options), "text/markdown": HOW_TO_START, "text/plain": repr(self)}

    def __repr__(self) -> str:
        return "<TermForm>"
