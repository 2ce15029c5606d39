"""The box in which a student types an answer: its symbol before it, and its unit and its mark after it."""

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
_OTHERWISE = "#777777"


def in_colour(sign: str, words: Piece) -> str:
    """HTML for words in the colour of a mark."""
    return f'<span style="color:{COLOURS.get(sign, _OTHERWISE)}; line-height:1.4">{Html().write(words)}</span>'


def show_markdown(output: ipywidgets.Output, text: str) -> None:
    """Put Markdown into an output widget, where Jupyter typesets its formulas and follows its links."""
    shown = {"output_type": "display_data", "data": {"text/markdown": text}, "metadata": {}}
    output.outputs = (shown,) if text else ()


def typeset(record: Record) -> ipywidgets.Output:
    """A record as a widget, with its formulas typeset."""
    show_markdown(output := ipywidgets.Output(), markdown.render(record))
    return output


def text_box(value: str, on_enter: Callable[[], None], width: str) -> ipywidgets.Text:
    """A box that reports every keystroke as its value, and calls `on_enter` for Enter."""
    box = ipywidgets.Text(value, layout={"width": width})
    box.on_msg(lambda _box, message, _buffers: on_enter() if message.get("event") == "submit" else None)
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
            self.field = ipywidgets.Dropdown(options=words, layout={"margin": "2px 2px 2px 68px"})
            parts = [self.field]
        else:
            self.field = text_box("", check, "120px")
            symbol = f'<div style="text-align:right; white-space:nowrap">{Html().write(quantity)} =</div>'
            unit = ipywidgets.HTML(Html().write(Unit(quantity.unit)), layout={"min_width": "36px"})
            parts = [ipywidgets.HTML(symbol, layout={"min_width": "62px"}), self.field, unit]
        self.widget = ipywidgets.HBox([*parts, self.sign], layout={"flex": "none"})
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
        """Show a sign such as ✓ after the box, or none."""
        self.sign.value = f"<b>{in_colour(sign, sign)}</b>" if sign else ""
