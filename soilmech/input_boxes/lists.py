"""The boxes of a list input, such as the layers: rows that can be added, removed or taken from a spreadsheet."""

from collections.abc import Collection, Mapping
from functools import partial

import ipywidgets

from soilmech.core.inputs import Spec, specs
from soilmech.core.text import Text, Words, _, joined
from soilmech.input_boxes.boxes import Box, Events, Message, Typed, symbol_of
from soilmech.input_boxes.upload import Upload
from soilmech.views.answer_box import in_colour
from soilmech.views.blocks import prose, sentence
from soilmech.views.controls import button, group, set_class
from soilmech.views.html import Html

MOST_SHOWN = 60  # a page with more rows of boxes would be too slow


class _Row:
    def __init__(self, owner: "ListBoxes") -> None:
        self.boxes = {
            name: Box(name, spec, owner.events, name in owner.rare, is_cell=True)
            for name, spec in owner.columns.items()
        }
        self.number, self.message = ipywidgets.Label(layout={"width": "20px"}), Message()
        self.remove = button("✕", owner.events.guard(partial(owner.remove, self)), tooltip=_("Remove this row"))
        cells = group("item", [self.number, *(box.field for box in self.boxes.values()), self.remove])
        self.widget = group("column", [cells, self.message.widget])

    @property
    def typed(self) -> Typed:
        return {name: box.typed for name, box in self.boxes.items() if box.typed}


class ListBoxes:
    """A list's rows. `rare` names the columns that are folded away; if it names the list itself, so is all of it."""

    def __init__(self, name: str, spec: Spec, events: Events, rare: Collection[str], is_rare: bool) -> None:
        self.columns, self.events, self.rare = specs(spec.row), events, rare
        self._name, self._is_rare = name, is_rare
        self.rows: list[_Row] = []
        self._not_shown: list[Typed] = []
        self._rows, self._more, self.message = group("column"), ipywidgets.HTML(), Message()
        self.add = button(Text("+ {words}", words=_("Add a row")), events.guard(self._add))
        self.upload = Upload(spec, self._take, events.guard)
        title = ipywidgets.HTML(f"<b>{Html().write(sentence(spec.meaning, ''))}</b>")
        legends = [self._legend([x for x in self.columns if (x in rare) == is_folded]) for is_folded in (False, True)]
        legends[1].add_class("soilmech-rare")
        buttons = group("row", [self.add, self.upload.button])
        parts = [title, *legends, self._rows, self._more, self.message.widget, buttons, self.upload.widget]
        self.widget = group("column", parts).add_class(f"soilmech-list-{name}").add_class("soilmech-list")

    def _legend(self, names: list[str]) -> ipywidgets.HTML:
        numbers = (self.columns[name] for name in names if symbol_of(self.columns[name]))
        lines = [Text("{symbol} — {words}", symbol=x.quantity, words=prose(x.meaning)) for x in numbers]
        return ipywidgets.HTML(in_colour("", joined(lines, "; ")) if lines else "")

    @property
    def typed(self) -> list[Typed]:
        """What the rows hold. Blank rows at the end do not count."""
        rows = [row.typed for row in self.rows] + self._not_shown
        while rows and not rows[-1]:
            rows.pop()
        return rows

    def fill(self, rows: list[Typed]) -> None:
        """Put these rows in place of the present ones."""
        shown, self._not_shown = rows[:MOST_SHOWN], rows[MOST_SHOWN:]
        self.rows = self.rows[: len(shown)] + [_Row(self) for _more in shown[len(self.rows) :]]
        for number, (row, typed) in enumerate(zip(self.rows, shown, strict=True), 1):
            row.number.value = str(number)
            for name, box in row.boxes.items():
                box.fill(typed.get(name, ""))
        self._rows.children = [row.widget for row in self.rows]
        words = _("More rows that are used but not shown: {count}.", count=len(self._not_shown))
        self._more.value, self.add.disabled = in_colour("", words) if self._not_shown else "", len(rows) >= MOST_SHOWN
        self.fold()

    def fold(self) -> None:
        """Let the rare boxes that are blank be folded away, and the whole list if it is rare and empty."""
        set_class(self.widget, "rare", self._is_rare and not self.rows)
        for box in (box for row in self.rows for box in row.boxes.values()):
            box.fold()

    def _add(self) -> None:
        self.fill([*(row.typed for row in self.rows), {}])
        next(iter(self.rows[-1].boxes.values())).field.focus()

    def remove(self, removed: _Row) -> None:
        """Take a row away. Its boxes go with it, so a second click cannot remove the next row."""
        if removed in self.rows:
            self.events.replacing()
            self.rows.remove(removed)
            self.fill([row.typed for row in self.rows] + self._not_shown)
            self.events.changed()
            self.add.focus()

    def _take(self, rows: list[Typed]) -> None:
        self.events.replacing()
        self.fill(rows)
        self.events.changed()
        self.events.entered()

    def _by_symbol(self, words: Words, path: str) -> Words:
        """Name a cell as its column is headed, since the message stands right under its row."""
        spec = self.columns.get(path.rpartition(".")[2])
        if isinstance(words, Text) and words.fields.get("name") == path and spec and spec.quantity:
            return Text(words.template, **words.fields | {"name": spec.quantity})
        return words

    def show(self, refusals: Mapping[str, Words]) -> None:
        """Show those of the refusals, keyed by path, that concern this list."""
        own = {path: words for path, words in refusals.items() if path.partition(".")[0] == self._name}
        for number, row in enumerate(self.rows, 1):
            for name, box in row.boxes.items():
                box.mark(f"{self._name}.{number}.{name}" in own)
            paths = [path for path in own if path.split(".")[1:2] == [str(number)]]
            row.message.show([self._by_symbol(own.pop(path), path) for path in paths])
        self.message.show(list(own.values())[:5])
        if own:
            set_class(self.widget, "rare", False)
