"""A step of the term's page: a button that does some work, and under it the progress, the messages and the results."""

import time
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

import ipywidgets

from soilmech.core.errors import InputError, explained
from soilmech.core.text import Piece, Style, Text, Words, _
from soilmech.problem_files import blamed
from soilmech.tables.writing import Named, frame
from soilmech.views.answer_box import in_colour
from soilmech.views.controls import Guard, button, group
from soilmech.views.html import Html

_Item = TypeVar("_Item")
_REFRESH = 0.3  # seconds between two moves of the bar
_MOST_IN_VIEW = 8


class _WithoutCommands(Style):
    gives_advice = False  # the advice in our messages names options of the command line


def message(sign: str, words: Piece) -> str:
    """Write HTML for a line in the colour of a mark."""
    return f"<div>{in_colour(sign, _WithoutCommands().write(words))}</div>"


def table_widget(sheet: Named) -> ipywidgets.Widget:
    """Show a sheet in a scrolling box. pandas escapes what students have typed, so it is safe as HTML."""
    table = frame(sheet).fillna("").to_html(index=False, border=0, formatters=[_cell] * len(sheet[0]))
    style = "max-height:420px; overflow:auto; white-space:nowrap; line-height:1.4"
    return ipywidgets.HTML(f'<div class="jp-RenderedHTMLCommon" style="{style}">{table}</div>')


def _cell(value: object) -> str:
    return Html().number(value, 6) if isinstance(value, float) else str(value)


class Step:
    """A button and its result. `action` does the work, and returns what to show; `after` is called in any case."""

    def __init__(
        self,
        words: Words,
        action: Callable[["Step"], Sequence[ipywidgets.Widget]],
        after: Callable[[], None],
        guard: Guard,
    ) -> None:
        self._action, self._after = action, after
        self._lines: dict[str, list[str]] = {}
        self._bar = ipywidgets.IntProgress()
        self.button, self.result = button(words, guard(self.run), "primary"), ipywidgets.VBox()
        self.notice = ipywidgets.HTML()  # why the button should be pressed again
        self.widget = group("column", [self.notice, group("row", [self.button]), self.result])

    def say(self, words: Text) -> None:
        """Add a message on what was done."""
        self._lines["✓"].append(message("✓", words))

    def complain(self, words: Text) -> None:
        """Add a warning."""
        self._lines["↳"].append(message("↳", words))

    def track(self, items: Sequence[_Item]) -> Iterator[_Item]:
        """Yield the items, and move the bar as they are done."""
        self._bar.value, self._bar.max, last = 0, max(len(items), 1), time.monotonic()
        for done, item in enumerate(items):
            if time.monotonic() - last > _REFRESH:
                self._bar.value, last = done, time.monotonic()
            yield item

    def _log(self) -> ipywidgets.Widget:
        warnings, more = self._lines["↳"][:_MOST_IN_VIEW], self._lines["↳"][_MOST_IN_VIEW:]
        summary = _("More warnings: {count}", count=len(more))
        folded = f"<details><summary>{summary}</summary>{''.join(more)}</details>" if more else ""
        done = [] if self._lines["✗"] else self._lines["✓"]
        return ipywidgets.HTML("".join([*self._lines["✗"], *done, *warnings, folded]))

    def run(self) -> None:
        """Do the work and show its messages, including an error, which Jupyter would otherwise hide."""
        self._lines, shown = {sign: [] for sign in "✗↳✓"}, list[ipywidgets.Widget]()
        self._bar.value, self.result.children = 0, [ipywidgets.HTML(message("", _("Working…"))), self._bar]
        try:
            shown += self._action(self)
        except KeyboardInterrupt:
            self._lines["✗"].append(message("✗", _("Stopped. No file has been changed.")))
        except Exception as error:  # a lecturer's problem may fail in any way
            found = error if isinstance(error, InputError) else blamed(error) or error
            self._lines["✗"].append(message("✗", explained(found)))
        self.result.children = [self._log(), *shown]
        self._after()
