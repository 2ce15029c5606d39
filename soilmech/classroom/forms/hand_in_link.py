"""The link at the end of a form that downloads the file to hand in."""

import asyncio
from collections.abc import Iterator
from contextlib import suppress

import ipywidgets

from soilmech import problems
from soilmech.classroom.forms import own_readings
from soilmech.classroom.forms.hand_in import HandIn
from soilmech.classroom.forms.saved_answers import SavedAnswers
from soilmech.core.errors import InputError
from soilmech.core.language import speaking
from soilmech.core.problem import Problem
from soilmech.core.text import Text, _, joined, language
from soilmech.views.answer_box import in_colour
from soilmech.views.controls import download_link
from soilmech.views.html import Html

_LOOK_EVERY = 0.2  # seconds


def answered_problems(work: HandIn, own: Problem) -> dict[str, Problem | None]:
    """Return each problem that has answers, in the order of the course. A lecturer's other problems are None."""
    ours = [name for name in dict.fromkeys([*problems.TASKS, *problems.names()]) if name in work.problems]
    found = {name: problems.get(name) if name in ours else None for name in [*ours, *work.problems]}
    return found | ({own.name: own} if own.name in found else {})


def _unmarkable_labs(work: HandIn, own: Problem) -> Iterator[Text]:
    for name, problem in answered_problems(work, own).items():
        try:
            if problem and problem.lab:
                own_readings.solved(problem, work.problems[name].get("readings"), work.record_book)
        except InputError as error:
            title = problem.title if problem else name
            yield _("“{title}” will score nothing until its readings are mended. {why}", title=title, why=error.text)


class HandInLink:
    """A link that downloads the present answers. Another form may change them, so it looks at the saved files."""

    def __init__(self, saved: SavedAnswers, problem: Problem) -> None:
        self.widget, self._saved, self._problem, self._language = ipywidgets.HTML(), saved, problem, language()
        self._work: HandIn | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._remarks = ""

    def show(self, work: HandIn, remarks: str) -> None:
        """Offer the file with these answers. `remarks` is HTML to stand under the link."""
        self._work, self._remarks = work, remarks
        held = (
            Text("{task} ({n})", task=problem.title if problem else name, n=len(work.problems[name]["answers"]))
            for name, problem in answered_problems(work, self._problem).items()
        )
        words = _("Answers in it: {tasks}.", tasks=joined(held, "; ") if work.problems else _("none"))
        remarks += "".join(f"<p>{in_colour('✗', words)}</p>" for words in _unmarkable_labs(work, self._problem))
        link = download_link(self._saved.path_to_hand_in(work).name, work.encoded())
        self.widget.value = f"<b>{_('Hand in this file:')} {link}</b><br>{Html().write(words)} {remarks}"
        self._look_later()

    def hide(self) -> None:
        """Take the link away."""
        self._work, self.widget.value = None, ""

    def refresh(self) -> None:
        """Bring the link up to date with the saved answers."""
        if self._work:
            with speaking(self._language), suppress(InputError):  # the form of a damaged file will say so
                if (present := self._saved.gathered(self._work.record_book, self._work.name)) != self._work:
                    self.show(present, self._remarks)
            self._look_later()

    def _look_later(self) -> None:
        if self._timer:
            self._timer.cancel()
        with suppress(RuntimeError):  # a script has no event loop, and no other form
            self._timer = asyncio.get_running_loop().call_later(_LOOK_EVERY, self.refresh)
