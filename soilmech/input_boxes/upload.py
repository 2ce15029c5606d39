"""Takes a list from a spreadsheet, shows what each column was taken for, and lets the user change that."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import ipywidgets

from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.inputs import MOST_ROWS, Spec, clean_input, specs
from soilmech.core.text import Words, _
from soilmech.files.reading import CODE_PAGES
from soilmech.files.refusals import TABLE_ENDINGS
from soilmech.input_boxes.boxes import Typed, as_text
from soilmech.tables.choices import IGNORE, Choices, letters
from soilmech.views.answer_box import in_colour
from soilmech.views.controls import Guard, group, labelled, upload_button

if TYPE_CHECKING:
    from soilmech.tables.table import Table

_MOST_COLUMNS = 40


def _list(label: Words, options: list[tuple[str, str]], value: str) -> ipywidgets.Dropdown:
    return labelled(label, ipywidgets.Dropdown(options=options, value=value))


class Upload:
    """The button for a spreadsheet, and under it a list for each column. `take` gets the rows after each reading."""

    def __init__(self, spec: Spec, take: Callable[[list[Typed]], None], guard: Guard) -> None:
        self._kind, self._take, self._guard = spec.row, take, guard
        self._path, self._content, self._choices = Path(), b"", Choices()
        self.button = upload_button(_("Take from a spreadsheet"), [*TABLE_ENDINGS, ".txt"], self.received, guard)
        self.widget, self.said = group("column").add_class("soilmech-columns"), ipywidgets.HTML()
        self.columns: list[ipywidgets.Dropdown] = []

    def forget(self) -> None:
        """Hide the columns of the last file, since the rows no longer come from it."""
        self.widget.children, self.columns = (), []

    def received(self, path: Path, content: bytes) -> None:
        """Read a new file."""
        self._path, self._content, self._choices = path, content, Choices()
        self._read(is_new=True)

    def _table(self, choices: Choices) -> "Table":
        from soilmech.tables.inputs import input_vocabulary
        from soilmech.tables.table import Table

        return Table(self._path, *input_vocabulary(self._kind), choices, self._content)

    def _rows(self, table: "Table") -> list[Typed]:
        """Write each cell in its box's unit. One that is refused stays as it is, and is explained beside its box."""
        from soilmech.tables.inputs import values_in

        if len(table.rows) > MOST_ROWS:
            raise refuse(self._path.name, len(table.rows), _("there may be at most {most} rows", most=MOST_ROWS))
        known, rows = specs(self._kind), []
        for row in table.rows:
            try:
                values = values_in(row)
                for name, cell in values.items():
                    with suppress(InputError):
                        values[name] = clean_input(known[name], name, cell)
                rows.append({name: as_text(known[name], value) for name, value in values.items()})
            except InputError as error:
                raise row.fault(error) from None
        return rows

    def _read(self, is_new: bool) -> None:
        from soilmech.tables import summary

        table, rows = None, []
        try:
            table = self._table(self._choices)
            rows = self._rows(table) if table.parts[0].columns else []
            words = _(
                "Read {path}. Rows: {count}. Check what each column holds.", path=self._path.name, count=len(rows)
            )
            said = [in_colour("", x) for x in (words, *summary.remarks(table))]
        except InputError as error:
            said = [in_colour("✗", error.text)]
        if table is None:  # the columns can still be shown, for the user to choose among
            ignoring = {letters(number): IGNORE for number in range(1, _MOST_COLUMNS + 1)}
            with suppress(InputError):
                table = self._table(Choices(self._choices.sheets, ignoring, self._choices.encoding))
        self.said.value = "<br>".join(said)
        if is_new:
            self._offer(table)
        if rows:
            self._take(rows)

    def _offer(self, table: "Table | None") -> None:
        """Show a list for each column, and one for the sheet or the code page if there is a choice."""
        self.columns, others = [], []
        if table:
            sheet = table.parts[0]
            taken = {position: name for name, (position, _column) in sheet.columns.items()}
            options = [(str(_("not used")), IGNORE)]
            for name, spec in specs(self._kind).items():
                options.append(
                    (f"{spec.quantity.written} — {spec.meaning}" if spec.quantity else str(spec.meaning), name)
                )
            for position in range(min(len(sheet.header), _MOST_COLUMNS)):
                self.columns.append(_list(quote(sheet.heading(position)), options, taken.get(position, IGNORE)))
                self.columns[-1].observe(self._guard(partial(self._column_chosen, self.columns[-1])), "value")
            if table.skipped:
                others.append(self._setting(_("Sheet"), [sheet.grid.name, *table.skipped], is_sheet=True))
            elif sheet.grid.encoding and not sheet.grid.encoding.startswith(("utf", "ascii")):
                others.append(self._setting(_("Code page"), [sheet.grid.encoding, *CODE_PAGES], is_sheet=False))
        self.widget.children = [self.said, *others, *self.columns]

    def _setting(self, label: Words, names: list[str], is_sheet: bool) -> ipywidgets.Dropdown:
        def chosen() -> None:
            self._choices = Choices((made.value,)) if is_sheet else Choices(encoding=made.value)
            self._read(is_new=True)

        made = _list(label, [(name, name) for name in dict.fromkeys(names)], names[0])
        made.observe(self._guard(chosen), "value")
        return made

    def _column_chosen(self, changed: ipywidgets.Dropdown) -> None:
        for other in self.columns:
            if other is not changed and other.value == changed.value != IGNORE:
                other.value = IGNORE  # which reads the file again
                return
        self._choices.columns = {letters(number): x.value for number, x in enumerate(self.columns, 1)}
        self._read(is_new=False)
