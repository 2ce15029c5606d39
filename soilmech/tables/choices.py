"""Holds the user's instructions for reading their files, which override the reader's guesses."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.text import _

if TYPE_CHECKING:  # every command makes its choices, and few read a spreadsheet
    from soilmech.tables.cells import Grid

IGNORE = "ignore"


def letters(number: int) -> str:
    """Return a column's name in a spreadsheet: 1 is A, and 27 is AA."""
    return letters((number - 1) // 26) + chr(ord("A") + (number - 1) % 26) if number else ""


def _comparable(words: str) -> str:
    return " ".join(words.split()).casefold()


@dataclass
class Choices:
    """The user's corrections. Each holds for every file that has such a sheet or column.

    `columns` gives a meaning to a heading or to a column's letter: number, name, variant, time, ignore, or the name of
    an input or an answer.
    """

    sheets: tuple[str, ...] = ()
    columns: dict[str, str] = field(default_factory=dict)
    encoding: str | None = None
    _met: set[str] = field(default_factory=set)

    @classmethod
    def of(
        cls,
        sheets: Sequence[str],
        number: str | None,
        names: Sequence[str],
        columns: Sequence[str],
        encoding: str | None = None,
    ) -> "Choices":
        """Make the choices from --sheet, --number-column, --name-column, --column (as "Length=l") and --encoding."""
        meanings = dict.fromkeys(names, "name") | ({number: "number"} if number else {})
        for setting in columns:
            column, equals, meaning = setting.rpartition("=")
            if not equals:
                raise refuse("--column", setting, _("write COLUMN=WHAT, as in Length=l"))
            meanings[column.strip()] = meaning.strip()
        return cls(tuple(sheets), meanings, encoding)

    def sheets_among(self, grids: list["Grid"]) -> list["Grid"]:
        """Return the sheets that the user has named, or all the sheets if this file has none of those."""
        named = [grid for grid in grids if _comparable(grid.name) in map(_comparable, self.sheets)]
        self._met |= {f"sheet {_comparable(grid.name)}" for grid in named}
        return named or grids

    def meaning(self, heading: str, position: int | None = None) -> str | None:
        """Return what the user says that the column with this heading or position holds; None if they say nothing."""
        for given, meaning in self.columns.items():
            if _comparable(given) == _comparable(heading) or (position is not None and given == letters(position + 1)):
                self._met.add(f"column {given}")
                return meaning
        return None

    def served(self, meaning: str | None) -> None:
        """Record that a meaning given by the user was understood, so that `check_all_met` accepts it."""
        self._met.add(f"meaning {meaning}")

    def check_all_met(self) -> None:
        """Refuse a choice that applied to no file, or the user would believe that it had been followed."""
        for sheet in self._unused("sheet", map(_comparable, self.sheets)):
            raise refuse("--sheet", sheet, _("no file that was read has such a sheet"))
        for heading in self._unused("column", self.columns):
            raise InputError(_("No file that was read has the column {name}.", name=quote(heading)))
        for meaning in self._unused("meaning", self.columns.values()):
            allowed = _("after = give {roles}, or an input or an answer", roles="number, name, variant, time, ignore")
            raise refuse("--column", meaning, allowed)

    def _unused(self, kind: str, names: Iterable[str]) -> list[str]:
        return [name for name in names if f"{kind} {name}" not in self._met]
