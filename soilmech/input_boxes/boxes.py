"""A box for each input of a problem. The boxes hold text as it was typed, and judge nothing."""

import html
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

import ipywidgets

from soilmech.core.errors import choose
from soilmech.core.inputs import Spec, clean_input
from soilmech.core.quantity import Unit
from soilmech.core.text import Text, Words, _, decimal_mark, translate
from soilmech.views.answer_box import in_colour, text_box
from soilmech.views.blocks import sentence
from soilmech.views.controls import set_class
from soilmech.views.html import Html

Typed = dict[str, Any]  # the text in each filled box by the input's name; a list has one such dict for each row


class Events(NamedTuple):
    """What the calculator does at each keystroke and at Enter, and before typed values are replaced or removed."""

    changed: Callable[..., None]
    entered: Callable[..., None]
    replacing: Callable[[], None]
    guard: Callable[[Callable[[], None]], Callable[..., None]]


def as_text(spec: Spec, value: object) -> str:
    """Write an input's value as the student would type it. A choice that the input does not have is refused."""
    if value is None or value == "" or (value == spec.default and not getattr(value, "error", 0)):
        return ""
    if spec.kind == "flag":
        return str(clean_input(spec, str(spec.meaning), value)).lower()
    if spec.options:
        return choose(str(spec.meaning), value, spec.options)
    if isinstance(value, int | float):
        numbers = [value, *filter(None, [getattr(value, "error", 0)])]
        return " ± ".join(f"{number:.12g}" for number in numbers).replace(".", decimal_mark())
    return translate(value) if isinstance(value, str) and " " in value else str(value)


def _options(spec: Spec) -> list[tuple[str, str]]:
    """List a choice's words with their keywords. The default has an empty keyword, as a blank box does."""
    words: Mapping[str, Words] = {"true": _("yes"), "false": _("no")} if spec.kind == "flag" else spec.labels
    default = str(spec.default).lower() if spec.kind == "flag" else spec.default
    found = [(str(words.get(key, key)), "" if key == default else key) for key in spec.options]
    return found if default in spec.options else [("—", ""), *found]


def symbol_of(spec: Spec) -> Words | None:
    """Return a number's symbol with its unit."""
    if spec.quantity is None:
        return None
    return Text(
        "{symbol}, {unit}" if spec.quantity.unit else "{symbol}", symbol=spec.quantity, unit=Unit(spec.quantity.unit)
    )


def _label(name: str, spec: Spec, is_cell: bool) -> str:
    """Write a box's label. Notes call an input by its keyword, so that is shown if the symbol does not tell it."""
    symbol, meaning = symbol_of(spec), Html().write(sentence(spec.meaning, ""))
    if is_cell:
        return Html().write(symbol) if symbol else meaning
    is_plain = spec.quantity is not None and str(spec.quantity.written).replace("_", "") == name.replace("_", "")
    keyword = "" if is_plain else f' <span style="font-size:80%; opacity:0.75">({html.escape(name)})</span>'
    return f"{meaning} <b>{Html().write(symbol)}</b>{keyword}" if symbol else meaning + keyword


class Box:
    """The box of one number, choice or text. One that is `rare` is folded away while it is blank."""

    def __init__(self, name: str, spec: Spec, events: Events, is_rare: bool, is_cell: bool = False) -> None:
        self.spec, self._is_rare = spec, is_rare
        if spec.options:
            self.field = ipywidgets.Dropdown(options=_options(spec), value="")
        else:
            self.field = text_box("", events.entered, "")
            has_default = not spec.required and spec.default is not None
            self.field.placeholder = str(Text("{x}", x=spec.default)) if has_default else spec.like
        self.field.description, self.field.description_allow_html = _label(name, spec, is_cell), True
        self.field.tooltip = f"{spec.meaning}: {spec.allowed}"
        self.field.add_class("soilmech-cell" if is_cell else "soilmech-input").add_class(f"soilmech-for-{name}")
        set_class(self.field, "wide", spec.quantity is None)
        set_class(self.field, "rare", is_rare)
        self.field.observe(events.changed, "value")

    @property
    def typed(self) -> str:
        """What the box holds."""
        return self.field.value if self.field.value.strip() else ""

    def fill(self, text: str) -> None:
        """Put text into the box. A keyword that a list no longer has gives the default."""
        is_possible = not self.spec.options or any(text == key for _words, key in self.field.options)
        self.field.value = text if is_possible else ""
        self.fold()

    def fold(self) -> None:
        """Let the box be folded away if it is rare and blank."""
        set_class(self.field, "rare", self._is_rare and not self.typed)

    def mark(self, is_refused: bool) -> None:
        """Frame the box if its value is refused, and keep it in view then."""
        set_class(self.field, "refused", is_refused)
        if is_refused:
            set_class(self.field, "rare", False)


class Message:
    """The place under some boxes where their refusals are explained."""

    def __init__(self) -> None:
        self.widget = ipywidgets.HTML().add_class("soilmech-message").add_class("soilmech-hidden")

    def show(self, refusals: Collection[Words]) -> None:
        """Show these sentences, or nothing."""
        self.widget.value = "<br>".join(in_colour("✗", words) for words in refusals)
        set_class(self.widget, "hidden", not refusals)
