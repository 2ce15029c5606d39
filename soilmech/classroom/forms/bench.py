"""The top of a lab's form, where a student types the readings that they are then marked against."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import ipywidgets

from soilmech import solving, stock
from soilmech.classroom.forms import own_readings
from soilmech.classroom.forms.hand_in import with_earlier
from soilmech.core.errors import InputError, ProblemError
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import Text, Words, _
from soilmech.input_boxes.boxes import Events, Typed
from soilmech.input_boxes.inputs_page import InputsPage, as_typed
from soilmech.views import bench_sheet
from soilmech.views.answer_box import in_colour
from soilmech.views.controls import Guard, button, download_link, group, set_class
from soilmech.views.html import Html
from soilmech.views.layout import Title

_FIRST_ROWS = 3  # of boxes, in a list that is still empty
_KEPT = _("Your answers are kept. They come back when the readings are accepted.")


def _merged(before: Any, ours: Any, theirs: Any) -> Any:
    """Take in the cells that only the other tab has changed. Where both have changed one, ours stays."""
    if ours == before or theirs in (before, ours):
        return theirs if ours == before else ours
    if all(isinstance(x, dict) for x in (before, ours, theirs)):
        cells = ((name, _merged(before.get(name), ours.get(name), theirs.get(name))) for name in ours | theirs)
        return {name: cell for name, cell in cells if cell is not None}
    if all(isinstance(x, list) for x in (before, ours, theirs)) and len(before) == len(ours) == len(theirs):
        return list(map(_merged, before, ours, theirs))
    return ours


class Bench:
    """The boxes for one student's readings. `on_change` follows each keystroke, and `on_enter` asks to use them."""

    def __init__(
        self,
        problem: Problem,
        record_book: str,
        saved: Mapping[str, Any],
        on_change: Callable[[], None],
        on_enter: Callable[[], None],
        guard: Guard,
    ) -> None:
        self._problem, self._record_book, self._on_change, self._on_enter = problem, record_book, on_change, on_enter
        self._stored: Typed = saved.get("readings", {})  # as they were when last read from the file or written to it
        self._earlier: list[Typed] = saved.get("earlier", [])
        self._is_filling, self._has_been_used = False, bool(saved.get("answers"))
        self.page = InputsPage(problem, Events(guard(self._changed), guard(on_enter), self._keep_present, guard))
        self.use_button = button(_("Use these readings"), guard(on_enter), "primary")
        self.missed_button = button(_("I missed the lab: generate readings"), guard(self._generate))
        self.undo_button = button(Text("↶ {words}", words=_("Bring back the earlier readings")), guard(self._undo))
        self.said, self.from_other_tab = ipywidgets.HTML(), ipywidgets.HTML()
        sheet = bench_sheet.page(stock.solutions(problem)[0])
        link = download_link(f"{problem.name}.html", sheet, _("A blank sheet to print for the bench"))
        how = _(
            "Type what you wrote down at the bench, or take it from a spreadsheet. Then press “Use these readings”, "
            "and the boxes for your working appear below. The readings go into the file that you hand in."
        )
        opening = ipywidgets.HTML(f"{Html().render(Title(_('Your readings'), 2))}{in_colour('', how)}<p>{link}</p>")
        replacing = group("row", [self.missed_button, self.undo_button])
        self.widget = group(
            "column",
            [opening, replacing, self.from_other_tab, self.page.widget, group("row", [self.use_button]), self.said],
        )
        self._fill(self._stored)

    def _fill(self, typed: Typed) -> None:
        """A list that the lab always has is shown with some blank rows to start from."""
        example = stock.example(self._problem)
        blank: Typed = {
            name: [{}] * min(len(example[name]), _FIRST_ROWS) for name in self.page.lists if name in example
        }
        self._is_filling = True
        try:
            self.page.fill(blank | typed)
        finally:
            self._is_filling = False
        set_class(self.undo_button, "hidden", not self._earlier)

    def _changed(self) -> None:
        if not self._is_filling:
            self.said.value = in_colour("", _KEPT) if self._has_been_used else ""
            self._on_change()

    def _keep_present(self) -> None:
        self._earlier = with_earlier(self._earlier, self.page.typed)
        set_class(self.undo_button, "hidden", not self._earlier)

    def _replace(self, typed: Typed) -> None:
        self._fill(typed)
        self._changed()
        self._on_enter()

    @cached_property
    def _generated(self) -> Typed:
        return as_typed(self._problem.inputs, solving.generated_readings(self._problem, self._record_book))

    def _generate(self) -> None:
        if self._generated != self.page.typed:
            self._keep_present()
        self._replace(self._generated)

    def _undo(self) -> None:
        """The present readings go to the far end of the list, unless they can be generated again."""
        present = self.page.typed
        if others := [typed for typed in self._earlier if typed != present]:
            self._earlier = [*[present] * (present not in ({}, self._generated)), *others[:-1]]
            self._replace(others[-1])

    def merged(self, saved: Mapping[str, Any]) -> dict[str, Any]:
        """Return what to save. Readings that another tab has changed are taken in, or kept among the earlier ones."""
        if (theirs := saved.get("readings", {})) != self._stored:
            self._earlier = with_earlier(self._earlier, *saved.get("earlier", []))
            typed = self.page.typed
            if (both := _merged(self._stored, typed, theirs)) != typed:
                self._fill(both)
            if both != _merged(self._stored, theirs, typed):
                self._earlier = with_earlier(self._earlier, theirs)
                set_class(self.undo_button, "hidden", False)
                words = _("Another tab had other readings. They are kept as the earlier readings.")
                self.from_other_tab.value = in_colour("↳", words)
        self._stored = self.page.typed
        return {"readings": self._stored, "earlier": self._earlier}

    def solved(self) -> Solution | None:
        """Solve the lab and show its notes, or else show each refusal beside its box and return None."""
        solution, refusals, said = None, self.page.refusals(), list[Words]()
        try:
            if not refusals:
                drawn = own_readings.solved(self._problem, self.page.typed, self._record_book, with_picks=True)
                solution = own_readings.solved(self._problem, self.page.typed, self._record_book)
                said = [*drawn.notes, *filter(None, [own_readings.shortfall(solution)])]
                if drawn.inputs != solution.inputs:
                    said.append(_("The points that you have moved go into your report, and do not change the marking."))
        except ProblemError:
            raise
        except InputError as error:
            refusals = {error.name or "": error.text}
        self.page.show(refusals)
        self._has_been_used |= bool(solution)
        lines = [*(in_colour("✗", x) for x in list(refusals.values())[:1]), *(in_colour("↳", x) for x in said)]
        self.said.value = "<br>".join(lines + [in_colour("", _KEPT)] * (self._has_been_used and not solution))
        return solution
