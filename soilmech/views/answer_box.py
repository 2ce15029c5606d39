"""The box in which a student types an answer: its symbol before it, and its unit and its mark after it."""

import asyncio
import html
import math
import time
from collections.abc import Callable
from contextlib import suppress

import ipywidgets

from soilmech.core.category import Category
from soilmech.core.displayable import Record
from soilmech.core.errors import InputError
from soilmech.core.quantity import Quantity, Unit
from soilmech.core.text import Piece, _
from soilmech.views import markdown
from soilmech.views.html import Html

COLOURS = {"✓": "#1b7f3b", "↳": "#a36200", "✗": "#c62828"}
_OTHERWISE = "#6b6b6b"
_IN_A_THEME = {"✓": "right", "↳": "follows", "✗": "wrong"}  # controls.css has lighter colours for a dark theme


def in_colour(sign: str, words: Piece) -> str:
    """HTML for words in the colour of a mark."""
    colour = f"var(--soilmech-{_IN_A_THEME.get(sign, 'quiet')}, {COLOURS.get(sign, _OTHERWISE)})"
    return f'<span style="color:{colour}; line-height:1.4">{Html().write(words)}</span>'


def show_markdown(output: ipywidgets.Output, text: str) -> None:
    """Put Markdown into an output widget, where Jupyter typesets its formulas and follows its links."""
    shown = {"output_type": "display_data", "data": {"text/markdown": text}, "metadata": {}}
    output.outputs = (shown,) if text else ()


def typeset(record: Record) -> ipywidgets.Output:
    """A record as a widget, with its formulas typeset."""
    show_markdown(output := ipywidgets.Output(), markdown.render(record))
    return output


class _Enter:
    """A browser holds keystrokes back while the kernel is busy, so the last of them may arrive after Enter."""

    LATE = 0.4  # seconds
    pressed = -math.inf


def text_box(value: str, on_enter: Callable[[], None], width: str) -> ipywidgets.Text:
    """A box that reports every keystroke as its value, and calls `on_enter` for Enter."""

    def submitted(_box: object, message: dict[str, str], _buffers: object) -> None:
        if message.get("event") == "submit":
            on_enter()
            _Enter.pressed = time.monotonic()

    def changed(_change: object) -> None:
        if time.monotonic() < _Enter.pressed + _Enter.LATE and box._property_lock:  # the change is the browser's
            with suppress(RuntimeError):  # a script has no event loop
                asyncio.get_running_loop().call_soon(on_enter)

    box = ipywidgets.Text(value, layout={"width": width})
    box.on_msg(submitted)
    box.observe(changed, "value")
    return box


class AnswerBox:
    """The field for one answer, whose content is `field.value`.

    It is a text box for a number, a list for a category, and the buttons yes and no if there is no quantity.
    """

    def __init__(self, name: str, quantity: Quantity | None, value: object, check: Callable[[], None]) -> None:
        self.name, self.quantity, self.sign = name, quantity, ipywidgets.HTML(layout={"width": "24px"})
        if quantity is None:
            options = [(str(_("yes")), True), (str(_("no")), False)]
            self.field = ipywidgets.ToggleButtons(options=options, value=None)
            self.field.style.button_width = "70px"
            parts = [self.field]
        elif isinstance(quantity, Category):
            words = ["", *map(str, quantity.options.values())]
            self.field = ipywidgets.Dropdown(options=words, tooltip=str(quantity.meaning))
            parts = [self.field]
        else:
            self.field = text_box("", check, "120px")
            self.field.tooltip = str(quantity.meaning)
            symbol = f'<div style="text-align:right; white-space:nowrap">{Html().write(quantity)} =</div>'
            unit = ipywidgets.HTML(Html().write(Unit(quantity.unit)), layout={"min_width": "36px"})
            parts = [ipywidgets.HTML(symbol, layout={"min_width": "62px"}), self.field, unit]
        self.widget = ipywidgets.HBox([*parts, self.sign]).add_class("soilmech-answer")
        self.widget.add_class(f"soilmech-box-{name}")
        self.fill(value)

    def fill(self, saved: object) -> None:
        """Put a saved answer in the box. A choice may be in another language."""
        if self.quantity is None:
            self.field.value = saved if isinstance(saved, bool) else None
        elif isinstance(self.quantity, Category):
            with suppress(InputError):
                self.field.index = round(self.quantity.read(saved)) if saved else 0
        else:
            self.field.value = saved if isinstance(saved, str) else ""

    @property
    def is_typed(self) -> bool:
        """Whether the answer is typed, and so checked on Enter. One that is chosen is checked at once."""
        return isinstance(self.field, ipywidgets.Text)

    @property
    def is_blank(self) -> bool:
        """Whether nothing has been entered."""
        return self.field.value is None or not str(self.field.value).strip()

    def mark(self, sign: str) -> None:
        """Show a sign such as ✓ after the box, or none. The page's script hides it once the text is no longer this."""
        typed = f' data-typed="{html.escape(self.field.value)}"' if self.is_typed else ""
        self.sign.value = f"<b{typed}>{in_colour(sign, sign)}</b>" if sign else ""
