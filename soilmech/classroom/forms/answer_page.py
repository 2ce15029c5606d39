"""Shows the boxes for one student's answers, and puts the marks and the hints beside them."""

from collections.abc import Callable, Mapping
from itertools import product
from pathlib import Path
from urllib.parse import quote

import ipywidgets

from soilmech.classroom.course_file import Task
from soilmech.classroom.forms.questions import Line, Questions, Told, Typed
from soilmech.classroom.marking.reworking import full_working
from soilmech.core.entries import Excerpt
from soilmech.core.formula import Step
from soilmech.core.problem import Given, Part, Solution
from soilmech.core.text import Words, _, joined
from soilmech.course.copies import lessons_folder
from soilmech.views import markdown, pictures
from soilmech.views.answer_box import AnswerBox, in_colour, show_markdown
from soilmech.views.blocks import prose, statement
from soilmech.views.controls import group
from soilmech.views.equations import formula_sides
from soilmech.views.expressions import Latex
from soilmech.views.html import Html
from soilmech.views.layout import Equation, Paragraph, Title
from soilmech.workbook_files import file_names


def _task(solution: Solution) -> list[ipywidgets.Widget]:
    """Make the widgets that state the task: its words, its data and its sketch. A lab's data stand above it."""
    beside = [] if solution.problem.lab else [ipywidgets.HTML(Html().render(Given(solution)))]
    if "sketch" in pictures.pictures_of(solution.problem):
        sketch = pictures.draw(solution, "sketch").png()
        beside.append(ipywidgets.Image(value=sketch, layout={"max_width": "min(100%, 760px)", "object_fit": "contain"}))
    return [ipywidgets.HTML(Html().render(Paragraph(statement(solution)))), *beside]


def _link(part: Part, folder: Path) -> str:
    """Write a Markdown link to the part's lesson. It is empty if the workbook lacks that lesson."""
    lesson, _mark, heading = part.lesson.partition("#")
    places = (f"../{lessons_folder(folder.parent).name}/", "../notebooks/", "notebooks/", "") if lesson else ()
    for place, file in product(places, [lesson, *file_names(lesson)]):
        if (folder / place / file).is_file():
            return f"[{_('See it worked in the lesson')}]({place}{quote(file)}#{quote(heading, safe='=')})"
    return ""


class Page:
    """The task and its boxes.

    `on_change` is called for each keystroke, `on_check` for Enter or a choice, and `on_edit` when marks become stale.
    """

    def __init__(
        self,
        solution: Solution,
        typed: Typed,
        folder: Path,
        on_change: Callable[[], None],
        on_check: Callable[[], None],
        on_edit: Callable[[], None] = lambda: None,
        task: Task | None = None,
    ) -> None:
        self.questions, self._folder = Questions(solution, task), folder
        self._steps = full_working(solution).values
        self._saved, self._on_change, self._on_check = typed, on_change, on_check
        self._on_edit, self._edited = on_edit, set[str]()  # the boxes that have changed since the last Enter
        self.boxes: dict[str, AnswerBox] = {}
        self.told: dict[str, ipywidgets.HTML] = {}  # for each box, the message under its line
        self.hints = [ipywidgets.Output(layout={"margin": "0 0 0 1em"}) for _part in self.questions.parts]
        widgets = _task(solution)
        for (part, lines), hint in zip(self.questions.parts, self.hints, strict=True):
            widgets += [ipywidgets.HTML(Html().render(Title(prose(part.title), 2)))]
            rows = [self._line(line) for line in lines]
            for place, row in enumerate(rows):
                row.layout.order = str(2 * place)  # leaves a place under each for the hint
            widgets.append(ipywidgets.VBox([*rows, hint]))
        self.widget = ipywidgets.VBox(widgets)
        self._shown, self._is_merging = self.typed, False

    def _line(self, line: Line) -> ipywidgets.Widget:
        label, names = line
        told = ipywidgets.HTML(layout={"display": "none", "margin": "0 0 4px 1em"})
        for name in names:
            box = AnswerBox(name, self.questions.quantities.get(name), self._saved.get(name), self._on_check)
            box.field.observe(lambda _change, box=box: self._changed(box), "value")
            if box.is_typed and self.questions.is_optional(name):
                box.field.placeholder = str(_("optional"))
            self.boxes[name], self.told[name] = box, told
        words = f'<div style="line-height:1.3; padding-top:5px">{Html().write(prose(label))}</div>'
        width = "90px" if len(names) > 2 else "330px"
        title = ipywidgets.HTML(words, layout={"width": width, "max_width": "100%", "flex": "none"})
        row = group("line", [title, group("boxes", [self.boxes[name].widget for name in names])])
        return ipywidgets.VBox([row, told])

    def _changed(self, box: AnswerBox) -> None:
        box.mark("")
        edited_before = set(self._edited)
        self._edited.add(box.name)
        if self._is_merging:
            return
        self._on_change()
        if not box.is_typed:
            self._on_check()
        elif self._edited != edited_before:
            self._on_edit()

    @property
    def typed(self) -> dict[str, str | bool]:
        """The contents of the boxes that are not blank, by name."""
        return {name: box.field.value for name, box in self.boxes.items() if not box.is_blank}

    def merged(self, saved: Typed) -> dict[str, str | bool]:
        """Return the answers to save. Those that another tab has changed are taken in, unless also changed here."""
        typed, self._is_merging = self.typed, True
        for name, box in self.boxes.items():
            if saved.get(name) != self._saved.get(name) and typed.get(name) == self._shown.get(name):
                box.fill(saved.get(name))
        self._saved = self._shown = self.typed
        self._is_merging = False
        return {name: typed for name, typed in saved.items() if name not in self.boxes} | self.typed

    def _show_line(self, names: list[str], told: Mapping[str, Told]) -> None:
        said = []
        for name in names:
            sign, words = told.get(name, Told(""))
            self.boxes[name].mark(sign)
            if words is not None:
                symbol = self.boxes[name].quantity
                said.append(in_colour(sign, joined([symbol, words], ": ") if len(names) > 1 else words))
        line = self.told[names[0]]
        line.value, line.layout.display = "<br>".join(said), None if said else "none"

    def _hint(self, part: Part, wrong: str) -> str:
        step, own = self._steps.get(wrong), part.hint_for(wrong)
        hint = [Paragraph(prose(own))] if own else []
        formula = [Equation(formula_sides(step.formula, Latex, step.quantity))] if isinstance(step, Step) else []
        words = [markdown.render(Excerpt([*hint, *formula])), _link(part, self._folder)]
        return "\n\n".join(filter(None, [f"**{_('Hint')}**", *words])) if any(words) else ""

    def accept(self) -> None:
        """Take every box as finished, so that `show_marks` marks them all."""
        self._edited.clear()

    def show_marks(self) -> Words:
        """Mark the boxes that are not being edited, and return the sentence that sums up the student's progress."""
        told, whole = self.questions.marked({x: typed for x, typed in self.typed.items() if x not in self._edited})
        for (part, lines), hint in zip(self.questions.parts, self.hints, strict=True):
            for _label, names in lines:
                self._show_line(names, told)
            if not self._edited:  # a hint stays while the student follows it
                wrong = [
                    (i, x) for i, line in enumerate(lines) for x in line.names if x in told and told[x].sign == "✗"
                ]
                place, name = wrong[0] if wrong else (0, "")
                hint.layout.order = str(2 * place + 1)
                show_markdown(hint, self._hint(part, name) if name else "")
        return _("An answer has changed. Press Enter to check it.") if self._edited else whole

    def check(self) -> Words:
        """Mark every box, and return the sentence that sums up the student's progress."""
        self.accept()
        return self.show_marks()
