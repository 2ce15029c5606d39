"""A worksheet as a form: the student says who they are, types their answers, and gets one file to hand in."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets

from soilmech import problems
from soilmech.classroom.course_file import NEVER, course_for
from soilmech.classroom.forms import own_readings
from soilmech.classroom.forms.access import ensure_allowed
from soilmech.classroom.forms.answer_page import Page
from soilmech.classroom.forms.assigned_variant import Assigned, assigned
from soilmech.classroom.forms.bench import Bench
from soilmech.classroom.forms.hand_in import HandIn, are_other_data, for_a_file
from soilmech.classroom.forms.hand_in_link import HandInLink, answered_problems
from soilmech.classroom.forms.reopening import opened_file, take_in
from soilmech.classroom.forms.saved_answers import SavedAnswers
from soilmech.classroom.marking.choices import as_typed
from soilmech.classroom.marking.rule_checks import check_rules
from soilmech.core.errors import InputError
from soilmech.core.language import speaking
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import Text, Words, _, joined
from soilmech.core.text import language as present_language
from soilmech.rosters.variant_table import objection
from soilmech.views.answer_box import in_colour, text_box
from soilmech.views.blocks import prose
from soilmech.views.controls import HOW_TO_START as HOW_TO_START
from soilmech.views.controls import button, group, guarded, styled, upload_button
from soilmech.views.html import Html
from soilmech.views.layout import Paragraph, Title
from soilmech.views.report_buttons import Contents, ReportButtons


def _origin(found: Assigned | None) -> Text:
    if found is None or found.solution.problem.lab:
        return _("You are marked against the readings in this form.")
    solution = found.solution
    if found.table:
        row = joined(filter(None, [solution.variant, solution.student]))
        return _("The data are from the lecturer's table {table}, row {row}.", table=found.table.name, row=row)
    if solution.variant is None:
        return _("The data are the problem's example.")
    return _("Variant {variant} of the standard table.", variant=solution.variant)


class Form:
    """A worksheet for a notebook: the student types the answers into boxes, checks them, and gets a file to hand in.

    In a lab they first type their own readings.

    problem: a problem's name, the path of a .py file, or a Problem
    language: "en", "ru" or "uk"; by default the present one
    table: the lecturer's file of variants; by default it is looked for in `folder`
    folder: where the typed answers are kept

    >>> form = Form("retaining-wall")
    >>> form.record_book.value = "021457"  # as the student types it
    >>> "Variant 7" in form.whose.value
    True
    """

    def __init__(
        self,
        problem: problems.AnyProblem,
        language: str | None = None,
        table: str | Path | None = None,
        folder: str | Path | SavedAnswers = ".",
    ) -> None:
        self._saved = folder if isinstance(folder, SavedAnswers) else SavedAnswers(Path(folder).resolve())
        self.problem, self.folder = problems.get(problem), self._saved.folder
        self._table, self._course = Path(table) if table else None, course_for(self.folder)
        self._found: Assigned | None = None
        self._number = self._owner = ""  # the record-book number in view, and the name on its saved answers
        self._has_new_data, self._is_saved = False, True
        self._last_used: Solution | None = None  # in a lab, the readings that the saved answers are for
        self.page: Page | None = None
        self.bench: Bench | None = None  # in a lab, the boxes for the readings
        check_rules(self.problem)
        with speaking(language):
            self.language = present_language()
            self._build(self._saved.last_student())
        self.open()

    def _build(self, last: HandIn) -> None:
        self.name = self._identity_box("name", _("Your name"), last.name)
        self.record_book = self._identity_box("record-book", _("Record-book number"), last.record_book)
        self.name.observe(self._guarded(self._renamed), "value")
        self.record_book.observe(lambda _change: self.open(), "value")
        self.whose, self.progress, self.trouble, self.reopened = (ipywidgets.HTML() for _message in range(4))
        self.progress.add_class("soilmech-progress")
        self.trouble.add_class("soilmech-trouble")
        self.open_button = upload_button(_("Open a file that I made earlier"), [".json"], self._reopen, self._guarded)
        self.check_button = button(_("Check all"), self._guarded(self._check_and_save), "primary")
        self.hand_in_button = button(_("Make the file to hand in"), self._guarded(self._hand_in))
        self._link = HandInLink(self._saved, self.problem)
        self.handed_in = self._link.widget
        self.report = ReportButtons(self._report_contents, self._guarded)
        self.all_tasks = ipywidgets.Checkbox(
            description=str(_("with every task that I have answered")), indent=False, layout={"width": "auto"}
        )
        self.all_tasks.observe(lambda _change: self.report.forget(), "value")
        buttons = group("row", [self.check_button, self.hand_in_button])
        self._body, self._end = ipywidgets.VBox(), [self.progress, buttons, self.handed_in]
        self._working = ipywidgets.VBox()  # in a lab, all that follows the readings
        self._end += [] if self._course.report == NEVER else [self.report.widget, self.all_tasks]
        title = ipywidgets.HTML(Html().render(Title(prose(self.problem.title), 1)))
        opening = [title, self.name, self.record_book, group("row", [self.open_button]), self.reopened, self.whose]
        self.widget = styled("form", [*opening, self._body, self.trouble])

    def _identity_box(self, kind: str, label: Words, value: str) -> ipywidgets.Text:
        box = text_box(value, self.open, "auto")
        # It changes only on Enter or on leaving the box, since half a number may be another student's number.
        box.description, box.continuous_update = str(label), False
        return box.add_class(f"soilmech-{kind}").add_class("soilmech-input").add_class("soilmech-wide")

    def _guarded(self, action: Callable[[], None]) -> Callable[..., None]:
        return guarded(action, self.language, lambda words: setattr(self.trouble, "value", in_colour("✗", words)))

    def open(self) -> None:
        """Show the variant for the number that is typed, with the answers saved for it."""
        self._guarded(self._open)()

    def _assigned(self, problem: Problem, number: str) -> Assigned:
        if problem.lab:
            readings = self._saved.work(number, problem.name).get("readings")
            return Assigned(own_readings.solved(problem, readings, number, with_picks=True), None, [])
        serves = self._table and (problem is self.problem or objection(problem, self._table) is None)
        return assigned(problem, number, self.folder, self._table if serves else self._saved.table_for(problem))

    def _open(self) -> None:
        number = " ".join(self.record_book.value.replace("№", "").split())
        if (self.page or self.bench) and number == self._number:
            return
        self.page = self.bench = self._found = self._last_used = None
        self._body.children, self.trouble.value, self.reopened.value = (), "", ""
        self.whose.value = in_colour("", _("Type your name and record-book number, and press Enter."))
        if not number:
            return
        self._found, self._number = None if self.problem.lab else self._assigned(self.problem, number), number
        work = self._saved.work(number, self.problem.name)
        last_owner, self._owner = self._owner, self._saved.owner(number)
        if self._owner and self.name.value.strip() in ("", last_owner):
            self.name.value = self._owner
        if self._found:
            self._has_new_data = bool(work.get("answers")) and are_other_data(self._found.solution, work.get("inputs"))
            self._show_boxes(self._found.solution)
        else:
            self.bench = Bench(self.problem, number, work, self._readings_changed, self._use_readings, self._guarded)
            self._body.children = [self.bench.widget, self._working]
            self._working.children = ()
            if work.get("readings"):
                self._use_readings()
        self._renamed()

    def _show_boxes(self, solution: Solution) -> None:
        save, check, edit = map(self._guarded, (self._save, self._check_and_save, self._show_marks))
        typed = self._saved.load(self._number, self.problem.name)
        self.page = Page(solution, typed, self.folder, save, check, edit, self._course.task_of(self.problem))
        how = _(
            "Work by hand, type each number and press Enter. A comma or a point will do, and so will another unit. "
            "Printed tables and ordinary rounding are accepted."
        )
        about = ipywidgets.HTML(in_colour("", joined([how, self._saved.how_long()], " ")))
        (self._working if self.bench else self._body).children = [about, self.page.widget, *self._end]
        self._check()

    def _withdraw_boxes(self) -> None:
        """Take the working away, since its marks are for other readings. The answers stay saved."""
        self.page, self._found, self._working.children = None, None, ()
        self.report.forget()

    def _readings_changed(self) -> None:
        self._withdraw_boxes()
        self._save()

    def _use_readings(self) -> None:
        if self.bench and not self.page and (solution := self.bench.solved()):
            if self._last_used:
                self._move_answers(self._last_used, solution)
            self._found, self._last_used = Assigned(solution, None, []), solution
            self._show_boxes(solution)

    def _move_answers(self, before: Solution, after: Solution) -> None:
        """Keep each answer with its row. Those for generated readings and those for one's own are kept apart."""
        work = self._saved.work(self._number, self.problem.name)
        answers, aside = work.get("answers", {}), work.get("aside", {})
        was, now = ("generated" if own_readings.are_generated(x, self._number) else "own" for x in (before, after))
        if was == now:
            moved = {"answers": own_readings.renumbered(answers, before, after)}
        else:
            moved = {"answers": aside.get(now, {}), "aside": {was: answers}}
        if work | moved != work:
            self._saved.save(HandIn(self._number, self._owner, {self.problem.name: work | moved}))

    def _reopen(self, path: Path, content: bytes) -> None:
        sent = opened_file(path, content)
        if not self.problem.lab:  # a number that has no data here is refused before any change
            self._assigned(self.problem, sent.record_book)
        said = take_in(sent, self._saved)
        self.page = self.bench = None
        self.name.value, self.record_book.value = sent.name, sent.record_book
        self._open()
        self.reopened.value = in_colour("✓", said)

    def _who(self) -> Text:
        who = joined(filter(None, [self.name.value.strip(), self._number]))
        return Text("{who}. {origin}", who=who, origin=_origin(self._found))

    def _warnings(self) -> str:
        unused = self._found.unused if self._found else ()
        warnings = [_("A file in this folder is not used as your table. {why}", why=why) for why in unused]
        if self._has_new_data:
            warnings.append(
                _("Your data have changed since you last typed answers here. Check the answers against them.")
            )
        if self._owner and self._owner != self.name.value.strip():
            words = _("These answers were saved by {name}. If that is not you, type your own number.", name=self._owner)
            warnings.append(words)
        return "".join(f"<p>{in_colour('✗', words)}</p>" for words in warnings)

    def _renamed(self) -> None:
        self._link.hide()
        self.report.forget()
        if self.page or self.bench:
            self.whose.value = Html().render(Paragraph(self._who(), strong=True)) + self._warnings()
            self._saved.remember(self._number, self.name.value.strip())

    def _data_to_save(self, saved: dict[str, Any]) -> dict[str, Any]:
        if self.bench:
            return self.bench.merged(saved) | {"aside": saved.get("aside", {})}
        assert self._found
        solution, table = self._found.solution, self._found.table
        return {"variant": solution.variant, "table": table and table.name, "inputs": solution.inputs}

    def _save(self) -> None:
        saved, shown = self._saved.work(self._number, self.problem.name), self.bench and self.bench.page.typed
        work, answers = self._data_to_save(saved), saved.get("answers", {})
        work["answers"] = self.page.merged(answers) if self.page else answers
        if self.bench and shown != work["readings"]:  # this tab's rows may be numbered otherwise than the saved ones
            work["answers"] |= answers
        self._owner, self._is_saved = self._owner or self.name.value.strip(), False
        try:
            self._saved.save(HandIn(self._number, self._owner, {self.problem.name: work}))
        finally:
            self._link.refresh()
        self.trouble.value, self._is_saved = "", True
        if self._found and self._found.solution.choices:
            self.report.forget()
        if self.bench and shown != work["readings"]:  # another tab has changed them
            self._withdraw_boxes()
            self._last_used = None
            self._use_readings()

    def _show_marks(self) -> None:
        if self.page:
            summary = Paragraph(self.page.show_marks(), strong=True)
            self.progress.value = f"<hr>{in_colour('', self._who())}{Html().render(summary)}"

    def _check(self) -> None:
        if self.page:
            self.page.accept()
        self._show_marks()

    def _check_and_save(self) -> None:
        self._check()
        if not self._is_saved:
            self._save()

    def _signed(self) -> str:
        if not (name := self.name.value.strip()):
            raise InputError(_("Type your name at the top first."))
        return name

    def _hand_in(self) -> None:
        name, warnings = self._signed(), self._warnings()
        try:
            self._save()
            self._saved.hand_in(self._number, name)
            self._owner, where = name, Html().write(self._saved.whereabouts())
            self._renamed()
        except InputError as error:  # the link still has every answer
            where = in_colour("✗", error.text)
        self._check()
        self._link.show(self._saved.gathered(self._number, name), where + warnings)

    def _report_contents(self) -> Contents:
        name, tasks = self._signed(), dict[str, Problem | None]({self.problem.name: self.problem})
        if self.all_tasks.value:
            tasks = answered_problems(self._saved.gathered(self._number, name), self.problem) or tasks
        solutions = [self._assigned(task, self._number).solution for task in tasks.values() if task]
        solutions = [as_typed(x, self._saved.load(self._number, x.problem.name)) for x in solutions]
        for solution in solutions:
            ensure_allowed(self._course.report, self._course, solution.problem, self._saved, self._number)
        others = [task for task, problem in tasks.items() if problem is None]
        remark = _("For {tasks}, make the report in that task's own form.", tasks=joined(others)) if others else None
        if remark and not solutions:
            raise InputError(remark)
        stem = "-".join([for_a_file(self._number), for_a_file(name), *(tasks if len(tasks) == 1 else ())])
        self.trouble.value = ""
        return Contents(solutions, stem, name, self._number, remark)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return {**self.widget._repr_mimebundle_(**options), "text/markdown": HOW_TO_START, "text/plain": repr(self)}

    def __repr__(self) -> str:
        return f"<Form: {self.problem.name}>"
