"""A choice of one file on the term's page, which shows what each of its columns was taken for, to be corrected."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import ipywidgets

from soilmech.core.errors import InputError, quote
from soilmech.core.text import Words, _
from soilmech.files.reading import CODE_PAGES
from soilmech.files.refusals import TABLE_ENDINGS
from soilmech.rosters.roles import CHOSEN
from soilmech.rosters.table import StudentTable
from soilmech.tables.cells import grids
from soilmech.tables.choices import IGNORE, Choices, letters
from soilmech.views.controls import Guard, group, labelled, offer_options, set_class, upload_button

_MOST_COLUMNS = 60


class Reading(NamedTuple):
    """How a sheet is read: its headings, what each was taken for by its position, and what else one may be."""

    headings: Sequence[str]
    taken: Mapping[int, str]
    meanings: Mapping[str, Words]


def reading_of_people(path: Path, choices: Choices) -> Reading:
    """Tell which columns of a sheet say who each row is about."""
    meanings: dict[str, Words] = {"number": _("record-book number"), "name": _("name"), IGNORE: _("leave it out")}
    try:
        sheet = StudentTable(path, choices=choices).parts[0]
    except InputError:  # its first row can still be shown, for the user to choose among
        rows = (cells for grid in grids(path, len, choices.encoding) for _number, cells in grid.rows)
        return Reading([str(cell) or letters(i) for i, cell in enumerate(next(rows, []), 1)], {}, meanings)
    taken = {i: word for word, role in CHOSEN.items() for i in sheet.roles.get(role, ()) if word in meanings}
    return Reading(list(map(sheet.heading, range(len(sheet.header)))), taken, meanings)


class FileChoice:
    """A list of the folder's files, a button to upload another, and a list for each column of the chosen sheet.

    `read` tells how a sheet is read with the user's choices, and `on_upload` gets an uploaded file's name and content.
    """

    def __init__(
        self,
        label: Words,
        folder: Path,
        endings: Sequence[str],
        read: Callable[[Path, Choices], Reading],
        on_upload: Callable[["FileChoice", Path, bytes], None],
        guard: Guard,
    ) -> None:
        self._folder, self._read, self._guard = folder, read, guard
        self._chosen: dict[str, Choices] = {}
        self.box = labelled(label, ipywidgets.Dropdown())
        self.box.observe(guard(self.show_columns), "value")
        self.upload = upload_button(_("Upload…"), endings, partial(on_upload, self), guard)
        self.columns: dict[str, ipywidgets.Dropdown] = {}
        self._lists = group("column")
        self._folded = ipywidgets.Accordion([self._lists], titles=[""])
        self.widget = group("column", [group("row", [self.box, self.upload]), self._folded])

    @property
    def path(self) -> Path | None:
        """The chosen file, if the choice is one."""
        return self._folder / self.box.value if self.box.value and (self._folder / self.box.value).exists() else None

    @property
    def choices(self) -> Choices:
        """The user's corrections to the reading of the chosen file."""
        chosen = self._chosen.get(self.box.value, Choices())
        return Choices(chosen.sheets, dict(chosen.columns), chosen.encoding)

    def offer(self, options: Sequence[tuple[Words, str]], preferred: str | None = None) -> None:
        """Set the list. The `preferred` choice is taken, or else the present one if it is still there."""
        offer_options(self.box, options, [preferred, self.box.value])
        self.show_columns()

    def show_columns(self) -> None:
        """Read the chosen sheet, and show what each column was taken for."""
        self.columns, self._lists.children, path = {}, (), self.path
        with suppress(InputError):  # the button's own message explains a file that cannot be read
            if path and path.suffix.lower() in TABLE_ENDINGS:
                self._lists.children = self._settings(path)
                self._show(self._read(path, self.choices))
        set_class(self._folded, "hidden", not self._lists.children)

    def _settings(self, path: Path) -> list[ipywidgets.Widget]:
        """Offer a workbook's sheets, or the code pages for a text that is not Unicode."""
        sheets, chosen = grids(path, len), self.choices
        if len(names := [grid.name for grid in sheets if not grid.is_hidden]) > 1:
            return [self._list(_("Sheet"), {x: x for x in names}, next(iter(chosen.sheets), ""), self._sheet_chosen)]
        if (sheets[0].encoding or "utf").startswith(("utf", "ascii")):
            return []
        return [self._list(_("Code page"), {x: x for x in CODE_PAGES}, chosen.encoding or "", self._code_page_chosen)]

    def _show(self, reading: Reading) -> None:
        taken, chosen = [], self.choices
        for position, heading in enumerate(reading.headings[:_MOST_COLUMNS]):
            meaning = chosen.meaning(heading, position) or reading.taken.get(position, "")
            self.columns[heading] = self._list(
                quote(heading), reading.meanings, meaning, partial(self._column_chosen, heading)
            )
            taken += (
                [f"{quote(heading)} → {reading.meanings[meaning]}"]
                if position in reading.taken and meaning in reading.meanings
                else []
            )
        listed = "; ".join([*taken[:3], *"…"[: len(taken) > 3]]) or _("none is recognised")
        self._folded.titles = [str(_("Columns: {names}", names=listed))]
        self._lists.children = [*self._lists.children, *self.columns.values()]

    def _list(
        self, label: Words, options: Mapping[str, Words], value: str, on_choice: Callable[[str], None]
    ) -> ipywidgets.Dropdown:
        pairs = [("—", ""), *((str(words), key) for key, words in options.items())]
        made = labelled(label, ipywidgets.Dropdown(options=pairs, value=value if value in options else ""))

        def chosen() -> None:
            on_choice(made.value)
            self.show_columns()

        made.observe(self._guard(chosen), "value")
        return made

    def _sheet_chosen(self, name: str) -> None:
        self._chosen[self.box.value] = Choices((name,) if name else ())

    def _code_page_chosen(self, name: str) -> None:
        self._chosen[self.box.value] = Choices(encoding=name or None)

    def _column_chosen(self, heading: str, meaning: str) -> None:
        """Give the column that meaning, and take it from any other. A name may be spread over several columns."""
        chosen = self._chosen.setdefault(self.box.value, Choices())
        chosen.columns = {
            x: y for x, y in chosen.columns.items() if x != heading and (y != meaning or y in ("name", IGNORE))
        }
        chosen.columns |= {heading: meaning} if meaning else {}
