"""Buttons that make a report and offer it for download."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import ipywidgets

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.views import pandoc
from soilmech.views.answer_box import in_colour
from soilmech.views.controls import Guard, button, download_link, group


class Contents(NamedTuple):
    """What a report holds, and its file's name without the ending. `remark` is shown beside the link."""

    solutions: list[Solution]
    stem: str
    student: str = ""
    record_book: str = ""
    remark: Text | None = None


class ReportButtons:
    """PDF and Word where they can be made, and otherwise a page to print. `contents` is called at each press."""

    def __init__(self, contents: Callable[[], Contents], guard: Guard) -> None:
        kinds = {".pdf": _("Report as PDF"), ".docx": _("Report for Word")}
        kinds = kinds if pandoc.is_installed() else {".html": _("Report to print")}
        self.buttons = {ending: button(words, guard(partial(self._make, ending))) for ending, words in kinds.items()}
        self._contents, self.link = contents, ipywidgets.HTML()
        self.widget = group("row", [*self.buttons.values(), self.link])

    def _make(self, ending: str) -> None:
        from soilmech.views.report import encoded

        self.link.value = in_colour("", _("The report is being made…"))
        try:
            solutions, stem, student, record_book, remark = self._contents()
            link = download_link(stem + ending, encoded(solutions, ending, student, record_book=record_book))
        finally:
            self.forget()
        remarks = [remark, _("Open it, and print it or save it as PDF.") if ending == ".html" else None]
        self.link.value = " ".join([f"<b>{_('Download:')} {link}</b>", *(in_colour("", x) for x in remarks if x)])

    def forget(self) -> None:
        """Take the link away, since its report is out of date."""
        self.link.value = ""
