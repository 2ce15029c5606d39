"""Joins the calculator's parts: it fills the boxes, saves them, solves, and shows the results or the refusals."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import ipywidgets

from soilmech import problems, solving, stock
from soilmech.calculator.choosing import ProblemChoice
from soilmech.calculator.memory import Memory
from soilmech.calculator.results import Results, symbols_of
from soilmech.classroom.course_file import course_folder, course_for
from soilmech.classroom.forms.access import ensure_allowed
from soilmech.classroom.forms.saved_answers import SavedAnswers
from soilmech.core import inputs
from soilmech.core.displayable import MimeBundle
from soilmech.core.errors import InputError, explained
from soilmech.core.inputs import Values
from soilmech.core.language import speaking
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import Text, _
from soilmech.core.text import language as present_language
from soilmech.files.kept import KeptFiles
from soilmech.input_boxes.boxes import Events, Typed
from soilmech.input_boxes.inputs_page import InputsPage, as_typed
from soilmech.views.answer_box import in_colour, text_box
from soilmech.views.blocks import prose
from soilmech.views.controls import HOW_TO_START, button, download_link, group, set_class, styled, upload_button
from soilmech.views.html import Html
from soilmech.views.input_help import input_file
from soilmech.views.layout import Title
from soilmech.views.report_buttons import Contents, ReportButtons

_LAST_PROBLEM, _ENDINGS = "calculator.txt", (".toml", ".json")
_SIGNATURE = re.compile(r"# soilmech: ([\w -]+)")  # a saved file starts with its problem's name


class Calculator:
    """Boxes for a problem's inputs, and under them the answer, the drawing and the working. It needs no code.

    problem: a problem's name, the path of a .py file or a Problem; a solution, to start from its inputs; or nothing,
        for a choice among all the problems. A list adds problems of your own to that choice
    variant: the variant to start from, in place of the example
    language: "en", "ru" or "uk"; by default the present one
    folder: where the typed inputs are kept

    >>> calculator = Calculator("retaining-wall", variant=2)
    >>> round(calculator.solution["gamma_st"], 2)
    2.56
    """

    def __init__(
        self,
        problem: "problems.AnyProblem | Solution | Sequence[problems.AnyProblem] | None" = None,
        variant: int | str | None = None,
        language: str | None = None,
        folder: str | Path = ".",
    ) -> None:
        self._is_in_lesson = isinstance(problem, Solution)
        start: Values | None = None
        if isinstance(problem, Solution):
            start, problem = problem.inputs, problem.problem
        listed: Sequence[Any] = problem if isinstance(problem, list | tuple) else [] if problem is None else [problem]
        given = list(map(problems.get, listed))
        self._has_choice = problem is None or isinstance(problem, list | tuple)
        self._kept, self._is_filling = KeptFiles(Path(folder).resolve()), False
        with speaking(language):
            self.language = present_language()
            own = [x for x in given if x.name not in problems.names() or x is not problems.get(x.name)]
            self.choice = ProblemChoice(own, self._open, self._guarded)
            forms = course_folder(Path(folder).resolve())
            self._course, self._saved = course_for(forms), SavedAnswers(forms)
            self._build(self._saved)
            last = (self._kept.read(_LAST_PROBLEM) or b"").decode(errors="replace")
            first = self.choice.named(last) if self._has_choice else given[0]
            if variant is not None:
                start = stock.variants(first)[stock.variant_key(first, variant)]
            # A lesson's start changes with its variant, but has the same inputs.
            self._place = repr(list(start)) if start and self._is_in_lesson else str(variant)
            self._starts = {first: start} if start is not None else {}
            self._show(first)
            if not self._is_in_lesson or self._memory.typed:  # a lesson has just shown that solution
                self._guarded(self._calculate)()

    def _build(self, saved: SavedAnswers) -> None:
        guard, last = self._guarded, saved.last_student()
        self._events = Events(guard(self._changed), guard(self._calculate), self._replacing, guard)
        self._title, self.status, self.trouble, self.saving = (ipywidgets.HTML() for _message in range(4))
        self.trouble.add_class("soilmech-trouble")
        self.start = ipywidgets.Dropdown(description=str(_("Start from")), layout={"width": "auto"})
        self.start.style.description_width = "initial"
        self.start_button = button(_("Fill the boxes"), guard(self._start_anew))
        self.open_button = upload_button(_("Open saved inputs"), _ENDINGS, self.open_file, guard)
        self.undo_button = button(Text("↶ {words}", words=_("Bring back the earlier inputs")), guard(self._undo))
        self.redo_button = button(Text("↷ {words}", words=_("Return to the later inputs")), guard(self._redo))
        self.calculate_button = button(_("Calculate"), self._events.entered, "primary")
        self.report = ReportButtons(self._report_contents, guard)
        self.name, self.record_book = (text_box(x, lambda: None, "") for x in (last.name, last.record_book))
        for box, label in ((self.name, _("Your name")), (self.record_book, _("Record-book number"))):
            box.description = str(label)
            box.add_class("soilmech-input").add_class("soilmech-wide")
            box.observe(lambda _change: self.report.forget(), "value")
        reporting = [self.name, self.record_book, self.report.widget]
        self.results = Results(reporting, self.choice.everything, self._go_on, guard)
        how = _(
            "Type your numbers and press Enter. A comma will do, and so will another unit, as in 120 cm. "
            "For a number with an error, write 20 ± 3 or 20 +- 15%."
        )
        self._inputs = group("column")
        starting = group("row", [self.start, self.start_button, self.open_button])
        opening = [self._title, self.choice.widget, starting, group("row", [self.undo_button, self.redo_button])]
        closing = [group("row", [self.calculate_button, self.saving]), self.status]
        parts = [*opening, ipywidgets.HTML(in_colour("", how)), self._inputs, *closing, self.results.widget]
        self.widget = styled("calculator", [*parts, self.trouble])

    @property
    def solution(self) -> Solution | None:
        """The solution of the inputs in the boxes, or None while they are unsolved or refused."""
        return self.results.solution

    def _guarded(self, action: Callable[[], None]) -> Callable[..., None]:
        """Make a callback that speaks the calculator's language and shows any error, which Jupyter would hide."""

        def callback(*_event: object) -> None:
            with speaking(self.language):
                try:
                    action()
                except Exception as error:  # a lecturer's problem may fail in any way
                    self.trouble.value = in_colour("✗", explained(error))

        return callback

    def _show(self, problem: Problem) -> None:
        """Show a problem's boxes, with what was last typed in them."""
        self.problem, self.page = problem, InputsPage(problem, self._events)
        self._memory = Memory(self._kept, problem.name, self._place if problem in self._starts else "")
        self._cases = {str(_("Variant {variant}", variant=key)): x for key, x in stock.variants(problem).items()}
        example = {str(_("Example")): stock.example(problem)} if problem.example else {}
        own = {str(_("The first inputs")): self._starts[problem]} if problem in self._starts else {}
        self._cases = own | example | self._cases | {str(_("Empty boxes")): {}}
        self.start.options, self.start.index = list(self._cases), 0
        title = _("Calculator") if self._has_choice else _("Calculator: {title}", title=prose(problem.title))
        self._title.value, self._inputs.children = (
            Html().render(Title(title, 2 if self._is_in_lesson else 0)),
            [self.page.widget],
        )
        if self._has_choice:
            self.choice.show(problem)
        set_class(self.choice.widget, "hidden", not self._has_choice)
        saved = self._memory.typed
        self._fill(as_typed(problem.inputs, self._cases[self.start.value]) if saved is None else saved)

    def _open(self, problem: Problem) -> None:
        self._switch(problem)
        self._calculate()

    def _fill(self, typed: Typed) -> None:
        self._is_filling = True
        try:
            self.page.fill(typed)
        finally:
            self._is_filling = False
        self._withdraw_results()

    def _withdraw_results(self) -> None:
        self.results.clear()
        self.report.forget()
        self.status.value = ""
        file = f"# soilmech: {self.problem.name}\n{input_file(self.problem.inputs, self.page.typed)}\n"
        words = _("Save the inputs to a file")
        self.saving.value = download_link(f"{self.problem.name}.toml", file.encode(errors="replace"), words)
        set_class(self.undo_button, "hidden", not self._memory.earlier)
        set_class(self.redo_button, "hidden", not self._memory.later)

    def _changed(self) -> None:
        if not self._is_filling:
            self._withdraw_results()
            self._memory.save(self.page.typed)
            self.trouble.value = ""

    def _replacing(self) -> None:
        self._memory.push(self.page.typed)

    def _replace(self, typed: Typed, is_undone: bool = False) -> None:
        if typed != self.page.typed and not is_undone:
            self._replacing()
        self._fill(typed)
        self.trouble.value = ""
        if typed:
            self._calculate()
        self._memory.save(self.page.typed)

    def _start_anew(self) -> None:
        self._replace(as_typed(self.problem.inputs, self._cases[self.start.value]))

    def _undo(self) -> None:
        self._step(self._memory.earlier, self._memory.later)

    def _redo(self) -> None:
        self._step(self._memory.later, self._memory.earlier)

    def _step(self, source: list[Typed], other: list[Typed]) -> None:
        if source:
            other.append(self.page.typed)
            self._replace(source.pop(), is_undone=True)

    def _switch(self, problem: Problem) -> None:
        self._has_choice = True
        self._show(problem)
        self._kept.write(_LAST_PROBLEM, problem.name.encode())

    def open_file(self, path: Path, content: bytes) -> None:
        """Fill the boxes from a file that `--input` reads. Another problem's results are added to what they hold."""
        if path.suffix.lower() not in _ENDINGS:
            words = _("{path} is no file of saved inputs. For a list, press “Take from a spreadsheet”.", path=path.name)
            raise InputError(words)
        signed = _SIGNATURE.search(content[:200].decode(errors="replace"))
        if signed and signed[1] != self.problem.name and (own := self.choice.named(signed[1])).name == signed[1]:
            self._switch(own)
        values, are_results = solving.inputs_in(self.problem, path, content=content)
        try:
            typed = as_typed(self.problem.inputs, inputs.changed(self.problem.inputs, {}, values))
        except InputError as error:
            words = _("{path} does not fit “{title}”. {why}", path=path.name, title=self.problem.title, why=error.text)
            raise InputError(words) from None
        self._replace(self.page.typed | typed if are_results else typed)

    def _go_on(self, problem: Problem, results: Values) -> None:
        source = self.problem
        self._switch(problem)
        self._replace(self.page.typed | dict.fromkeys(results, "") | as_typed(problem.inputs, results))
        symbols = symbols_of(problem, results)
        words = _("Taken from “{title}”: {symbols}. Check the other inputs.", title=source.title, symbols=symbols)
        self._title.value += in_colour("✓", words)
        self.choice.problem.focus()

    def _ensure_allowed(self, access: str) -> None:
        ensure_allowed(access, self._course, self.problem, self._saved, self._saved.last_student().record_book)

    def _calculate(self) -> None:
        if self.solution:
            return
        refusals: dict[str, Text] = {}
        try:
            self._ensure_allowed(self._course.calculator)
            if not (refusals := self.page.refusals()):
                self.status.value = in_colour("", _("Calculating…"))
                self.results.show(solving.solve(self.problem, inputs=self.page.typed))
        except InputError as error:
            refusals = {error.name or "": error.text}
        finally:
            self.page.show(refusals)
            self.status.value = "".join(in_colour("✗", words) for words in list(refusals.values())[:1])

    def _report_contents(self) -> Contents:
        assert self.solution
        self._ensure_allowed(self._course.report)
        return Contents([self.solution], self.problem.name, self.name.value.strip(), self.record_book.value.strip())

    def _repr_mimebundle_(self, **options: object) -> MimeBundle:
        with speaking(self.language):
            in_lesson = f"*{_('In the live lesson, a calculator stands here.')}*"
        still = {"text/markdown": in_lesson if self._is_in_lesson else HOW_TO_START, "text/plain": repr(self)}
        return {**self.widget._repr_mimebundle_(**options), **still}

    def __repr__(self) -> str:
        return "<Calculator>" if self._has_choice else f"<Calculator: {self.problem.name}>"
