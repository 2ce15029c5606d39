"""Finds one person in two lists, which may know them by a number, an address, an account or only a name."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from soilmech.rosters.identity import identity, may_be_one_person, same_person, words_of_name
from soilmech.rosters.roles import NAME, OWN
from soilmech.rosters.sheet import StudentRow
from soilmech.tables.cells import words_of
from soilmech.tables.words import WORDS, any_of

MOODLE, CANVAS = "Moodle", "Canvas"
PARTICIPANT = any_of(WORDS["platforms"]["participant"])
_ADDRESS = re.compile(r"[^\s@]+@[^\s@]+")


class Person(NamedTuple):
    """What a list knows of a student; any of it may be empty. `account` is a platform's, as in "Moodle 48211"."""

    number: str = ""
    name: str = ""
    address: str = ""
    account: str = ""


def is_from_canvas(headings: Sequence[str]) -> bool:
    """Tell whether these are the headings of Canvas's gradebook, which are English in every language."""
    return {"ID", "Section"} <= set(headings) and bool({"Student", "LastName"} & set(headings))


def _account(cells: Mapping[str, str]) -> str:
    if is_from_canvas(list(cells)) and cells["ID"].isdigit():
        return f"{CANVAS} {cells['ID']}"
    numbers = (re.fullmatch(rf"{PARTICIPANT} ?(\d+)", cell, re.I) for cell in cells.values())
    return next((f"{MOODLE} {number[1]}" for number in numbers if number), "")


def person_in(row: StudentRow) -> Person:
    """Return what the row says of its student. A name that serves as its key is no number."""
    cells = {x.removeprefix(OWN): words_of(cell) for x, cell in zip(row.table.header, row.cells, strict=False)}
    address = next((cell.casefold() for cell in cells.values() if _ADDRESS.fullmatch(cell)), "")
    has_number = row.table.key_role != NAME and row.key != row.name
    return Person(row.key if has_number else "", row.name, address, _account(cells))


def is_unnumbered(row: StudentRow) -> bool:
    """Tell whether the row lacks a number, yet is a student's: it has an address, an account or a whole name."""
    if row.key:
        return False
    person = person_in(row)
    is_a_name = len(words := person.name.split()) > 1 and all(word[0].isupper() for word in words)
    return bool(person.address or person.account or is_a_name)


def is_one_account(one: Person, other: Person) -> bool:
    """Tell whether the two have one account. Moodle numbers students anew in each assignment, so names must fit too."""
    fit = one.account.startswith(CANVAS) or may_be_one_person(one.name, other.name)
    return bool(one.account) and one.account == other.account and fit


def _sure_marks(person: Person) -> list[tuple[str, str]]:
    marks = [("number", identity(person.number)), ("account", person.account), ("address", person.address)]
    return [(kind, mark) for kind, mark in marks if mark]


def _spellings(name: str) -> Iterator[tuple[str, str]]:
    """Yield the name with each of its words first, and with no spaces, as Canvas writes it."""
    words = words_of_name(name)
    return (("name", "".join(words[i:] + words[:i])) for i in range(len(words)))


def contradict(one: Person, other: Person) -> bool:
    """Tell whether the two have different numbers or addresses, so that a like name does not make them one."""
    pairs = ((identity(one.number), identity(other.number)), (one.address, other.address))
    return any(mine and theirs and mine != theirs for mine, theirs in pairs)


class Directory:
    """A list of people, in which others can be looked up."""

    def __init__(self, people: Sequence[Person]) -> None:
        self._people, self._places = people, defaultdict[tuple[str, str], list[int]](list)
        for place, person in enumerate(people):
            for mark in {*_sure_marks(person), *_spellings(person.name)}:
                self._places[mark].append(place)

    def find_surely(self, person: Person) -> int | None:
        """Return the place of the one person who has the same number, account or address, or else the very name."""
        for mark in _sure_marks(person):
            places = self._places.get(mark, [])
            if len(places) == 1 and (mark[0] != "account" or is_one_account(person, self._people[places[0]])):
                return places[0]
        return self._only(person, self._places.get(next(_spellings(person.name), ("", "")), []))

    def find(self, person: Person) -> int | None:
        """Do the same, but also take the one name that fits with initials, or with a part left out."""
        if (place := self.find_surely(person)) is not None or not words_of_name(person.name):
            return place
        alike = [place for place, x in enumerate(self._people) if x.name and same_person(x.name, person.name)]
        return self._only(person, alike)

    def _only(self, person: Person, places: Sequence[int]) -> int | None:
        fitting = [place for place in places if not contradict(person, self._people[place])]
        return fitting[0] if len(fitting) == 1 else None
