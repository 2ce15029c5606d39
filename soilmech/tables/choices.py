"""What the user says about reading their files, in place of our own guesses."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.text import _

if TYPE_CHECKING:  # every command makes its choices, and few read a spreadsheet
    from soilmech.tables.cells import Grid

IGNORE = "ignore"


def letters(number: int) -> str:
    """A column's name in a spreadsheet: 1 is A, and 27 is AA."""
    return letters((number - 1) // 26) + chr(ord("A") + (number - 1) % 26) if number else ""


def _plain(words: str) -> str:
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
        """The choices as they are typed: the columns of the number and of the names, and others as "Length=l"."""
        meanings = dict.fromkeys(names, "name") | ({number: "number"} if number else {})
        for setting in columns:
            column, equals, meaning = setting.rpartition("=")
            if not equals:
                raise refuse("--column", setting, _("write COLUMN=WHAT, as in Length=l"))
            meanings[column.strip()] = meaning.strip()
        return cls(tuple(sheets), meanings, encoding)

    def sheets_among(self, grids: list["Grid"]) -> list["Grid"]:
        """The sheets that were named, or all if this file has none of them."""
        named = [grid for grid in grids if _plain(grid.name) in map(_plain, self.sheets)]
        self._met |= {f"sheet {_plain(grid.name)}" for grid in named}
        return named or grids

    def meaning(self, heading: str, position: int | None = None) -> str | None:
        """What the user has called that column."""
        for given, meaning in self.columns.items():
            if _plain(given) == _plain(heading) or (position is not None and given == letters(position + 1)):
                self._met.add(f"column {given}")
                return meaning
        return None

    def served(self, meaning: str | None) -> None:
        """Note that a column's meaning was understood."""
        self._met.add(f"meaning {meaning}")

    def check_all_met(self) -> None:
        """Refuse a choice that no file had a use for: it would otherwise pass for heeded."""
        for sheet in self._unmet("sheet", map(_plain, self.sheets)):
            raise refuse("--sheet", sheet, _("no file that was read has such a sheet"))
        for heading in self._unmet("column", self.columns):
            raise InputError(_("No file that was read has the column {name}.", name=quote(heading)))
        for meaning in self._unmet("meaning", self.columns.values()):
            allowed = _("after = give {roles}, or an input or an answer", roles="number, name, variant, time, ignore")
            raise refuse("--column", meaning, allowed)

    def _unmet(self, kind: str, names: Iterable[str]) -> list[str]:
        return [name for name in names if f"{kind} {name}" not in self._met]
