"""A worksheet as a form: the student says who they are, types their answers, and gets one file to hand in."""

import base64
import html
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets

from soilmech import problems
from soilmech.classroom.forms.answer_page import Page
from soilmech.classroom.forms.assigned_variant import Assigned, assigned
from soilmech.classroom.forms.hand_in import HandIn, are_other_data
from soilmech.classroom.forms.saved_answers import SavedAnswers
from soilmech.classroom.marking.rule_checks import check_rules
from soilmech.core.errors import InputError
from soilmech.core.language import speaking
from soilmech.core.text import Text, _, joined
from soilmech.core.text import language as present_language
from soilmech.views.answer_box import in_colour, text_box
from soilmech.views.blocks import prose
from soilmech.views.html import Html
from soilmech.views.layout import Paragraph, Title

# A saved notebook has no live form, and whoever opens it has not chosen a language yet.
HOW_TO_START = (
    "**Run → Run All Cells** opens the form.\n\n"
    "Чтобы открыть бланк, выберите в меню **Выполнить → Запустить все ячейки**.\n\n"
    "Щоб відкрити бланк, виберіть у меню **Виконати → Запустити всі клітинки**."
)


def _origin(found: Assigned) -> Text:
    solution = found.solution
    if found.table:
        row = joined(filter(None, [solution.variant, solution.student]))
        return _("The data are from the lecturer's table {table}, row {row}.", table=found.table.name, row=row)
    if solution.variant is None:
        return _("The data are the problem's example.")
    return _("Variant {variant} of the standard table.", variant=solution.variant)


class Form:
    """A worksheet for a notebook: the student types the answers into boxes, checks them, and gets a file to hand in.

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
        self._table = Path(table) if table else None
        self._found: Assigned | None = None
        self._number = self._owner = ""  # the record-book number in view, and the name on its saved answers
        self._has_new_data = False
        self.page: Page | None = None
        check_rules(self.problem)
        with speaking(language):
            self.language = present_language()
            self._build(self._saved.last_student())
        self.open()

    def _build(self, last: HandIn) -> None:
        self.name = text_box(last.name, self.open, "330px")
        self.record_book = text_box(last.record_book, self.open, "200px")
        # They change only on Enter or on leaving the box, since half a number may be another student's number.
        self.name.continuous_update = self.record_book.continuous_update = False
        self.name.observe(self._guarded(self._renamed), "value")
        self.record_book.observe(lambda _change: self.open(), "value")
        self.whose, self.progress, self.trouble, self.handed_in = (ipywidgets.HTML() for _message in range(4))
        self.check_button = ipywidgets.Button(description=str(_("Check all")), button_style="primary")
        self.hand_in_button = ipywidgets.Button(
            description=str(_("Make the file to hand in")), layout={"width": "auto"}
        )
        self.check_button.on_click(self._guarded(self._check))
        self.hand_in_button.on_click(self._guarded(self._hand_in))
        self._body = ipywidgets.VBox()
        buttons = ipywidgets.HBox([self.check_button, self.hand_in_button], layout={"flex_flow": "row wrap"})
        self._end = [self.progress, buttons, self.handed_in]
        fields = [
            ipywidgets.HBox(
                [ipywidgets.Label(str(label), layout={"width": "190px"}), box.add_class(f"soilmech-{kind}")],
                layout={"flex_flow": "row wrap"},
            )
            for label, box, kind in (
                (_("Your name"), self.name, "name"),
                (_("Record-book number"), self.record_book, "record-book"),
            )
        ]
        title = ipywidgets.HTML(Html().render(Title(prose(self.problem.title), 1)))
        self.widget = ipywidgets.VBox([title, *fields, self.whose, self.trouble, self._body])
        self.widget.add_class("soilmech-form")

    def _guarded(self, action: Callable[[], None]) -> Callable[..., None]:
        """Make a callback that speaks the form's language and shows a refusal, which Jupyter would hide."""

        def callback(*_event: object) -> None:
            with speaking(self.language):
                try:
                    action()
                except InputError as error:
                    self.trouble.value = self.handed_in.value = in_colour("✗", error.text)

        return callback

    def open(self) -> None:
        """Show the variant for the number that is typed, with the answers saved for it."""
        self._guarded(self._open)()

    def _open(self) -> None:
        number = " ".join(self.record_book.value.split())
        if self.page and number == self._number:
            return
        self.page, self._body.children, self.trouble.value, self.handed_in.value = None, (), "", ""
        self.whose.value = in_colour("", _("Type your name and record-book number, and press Enter."))
        if not number:
            return
        self._found, self._number = assigned(self.problem, number, self.folder, self._table), number
        work = self._saved.work(number, self.problem.name)
        typed, last_owner, self._owner = work.get("answers", {}), self._owner, self._saved.owner(number)
        self._has_new_data = bool(typed) and are_other_data(self._found.solution, work.get("inputs"))
        if self._owner and self.name.value.strip() in ("", last_owner):
            self.name.value = self._owner
        self.page = Page(
            self._found.solution, typed, self.folder, self._guarded(self._save), self._guarded(self._check)
        )
        how = _(
            "Work by hand, type each number and press Enter. A comma or a point will do, and so will another unit. "
            "Printed tables and ordinary rounding are accepted. Your answers are saved as you type."
        )
        self._body.children = [ipywidgets.HTML(in_colour("", how)), self.page.widget, *self._end]
        self._check()
        self._renamed()

    def _who(self) -> Text:
        who = joined(filter(None, [self.name.value.strip(), self._number]))
        assert self._found
        return Text("{who}. {origin}", who=who, origin=_origin(self._found))

    def _warnings(self) -> str:
        assert self._found
        warnings = [_("A file in this folder is not used as your table. {why}", why=why) for why in self._found.unused]
        if self._has_new_data:
            warnings.append(
                _("Your data have changed since you last typed answers here. Check the answers against them.")
            )
        if self._owner and self._owner != self.name.value.strip():
            words = _("These answers were saved by {name}. If that is not you, type your own number.", name=self._owner)
            warnings.append(words)
        return "".join(f"<p>{in_colour('✗', words)}</p>" for words in warnings)

    def _renamed(self) -> None:
        if self.page:
            self.whose.value = Html().render(Paragraph(self._who(), strong=True)) + self._warnings()
            self._saved.remember(self._number, self.name.value.strip())

    def _save(self) -> None:
        assert self.page and self._found
        solution, table = self._found.solution, self._found.table
        work = {"variant": solution.variant, "table": table and table.name, "inputs": solution.inputs}
        work["answers"] = self.page.merged(self._saved.load(self._number, self.problem.name))
        self.handed_in.value = ""  # the file that was made no longer holds these answers
        self._owner = self._owner or self.name.value.strip()
        self._saved.save(HandIn(self._number, self._owner, {self.problem.name: work}))

    def _check(self) -> None:
        assert self.page
        summary = Paragraph(self.page.check(), strong=True)
        self.progress.value = f"<hr>{in_colour('', self._who())}{Html().render(summary)}"

    def _hand_in(self) -> None:
        if not self.name.value.strip():
            raise InputError(_("Type your name at the top first."))
        self._save()
        path, work = self._saved.hand_in(self._number, self.name.value.strip())
        warnings, self._owner = self._warnings(), work.name
        self._renamed()
        titles = {name: problems.get(name).title for name in problems.names() if name in work.problems}
        titles[self.problem.name] = self.problem.title
        held = (Text("{task} ({n})", task=titles.get(x, x), n=len(work.problems[x]["answers"])) for x in work.problems)
        words = _(
            "{where} Answers in it: {tasks}.",
            where=self._saved.whereabouts(),
            tasks=joined(held, "; ") if work.problems else _("none"),
        )
        address, name = base64.b64encode(path.read_bytes()).decode(), html.escape(path.name)
        link = f'<a download="{name}" href="data:application/json;base64,{address}" style="text-decoration:underline">'
        self.trouble.value = ""
        self.handed_in.value = f"<b>{_('Hand in this file:')} {link}{name}</a></b><br>{Html().write(words)}{warnings}"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        return {**self.widget._repr_mimebundle_(**options), "text/markdown": HOW_TO_START, "text/plain": repr(self)}

    def __repr__(self) -> str:
        return f"<Form: {self.problem.name}>"
