"""A working: the ordered entries of one calculation, and the ways to read them."""

from collections.abc import Iterator

from soilmech.core.category import Category
from soilmech.core.displayable import Shown
from soilmech.core.entries import Check, Entry, Fact, Table, Unchecked, Value
from soilmech.core.errors import unknown
from soilmech.core.formula import Step
from soilmech.core.text import Text, Words


class Working(Shown):
    """The part of a Solution that reads its entries. It needs to know nothing of the problem."""

    entries: list[Entry]
    values: dict[str, Step | Fact]  # the steps and facts among the entries, by name
    places: dict[str, Words]  # the words for each tag that `part` was given

    def _entry(self, name: str) -> Step | Fact:
        if name not in self.values:
            raise unknown(name, self.values)
        return self.values[name]

    def meaning(self, name: str) -> Words:
        """What a value means, led by the words for its part of the working if it was recorded in one."""
        meaning, place = self._entry(name).quantity.meaning, self.places.get(name.rpartition("_")[2])
        return Text("{place}: {meaning}", place=place, meaning=meaning) if place else meaning

    def base(self, name: str) -> Value:
        """A recorded value in base units: kN, m, kPa, years and degrees.

        name: the value's keyword

        >>> round(solve("settlement", 1).base("s"), 5)
        0.00785
        """
        return self._entry(name).value

    def label(self, name: str) -> Text:
        """A recorded value as a text, with its symbol and unit.

        name: the value's keyword

        >>> solve("settlement", 1).label("s")
        s = 7.849 mm
        """
        entry = self._entry(name)
        return entry.quantity.label(entry.value)

    def __getitem__(self, name: str) -> Value:
        entry = self._entry(name)
        scale = entry.quantity.scale
        if isinstance(entry.quantity, Category):
            return entry.quantity.keyword(entry.value)
        if isinstance(entry.value, list):
            return [item / scale for item in entry.value]
        return None if entry.value is None else entry.value / scale

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def __iter__(self) -> Iterator[str]:
        return iter(self.values)

    @property
    def checks(self) -> list[Check]:
        """The checks that were made, in order."""
        return [entry for entry in self.entries if isinstance(entry, Check)]

    @property
    def unchecked(self) -> list[Unchecked]:
        """The checks that are needed and could not be made."""
        return [entry for entry in self.entries if isinstance(entry, Unchecked)]

    @property
    def verdict(self) -> str | None:
        """One of "fails", "incomplete" (a needed check could not be made) and "passes"; None with no checks."""
        if not all(check.passed for check in self.checks):
            return "fails"
        if self.unchecked:
            return "incomplete"
        return "passes" if self.checks else None

    @property
    def tables(self) -> dict[str, Table]:
        """The tables by name."""
        return {entry.name: entry for entry in self.entries if isinstance(entry, Table)}
