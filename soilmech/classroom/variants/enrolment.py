"""Joins a list of students to the class that a table has already. Nobody is dropped, and everybody gets a number."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from random import Random

from soilmech.core.text import Text, _, joined
from soilmech.rosters.identity import identity, same_person, words_of_name
from soilmech.rosters.people import CANVAS, MOODLE, Directory, Person, contradict, person_in
from soilmech.rosters.roles import OWN
from soilmech.rosters.sheet import StudentRow

_MISSPELT = 0.9  # names that are at least this alike may differ by a slip of typing
_MOST_NAMED = 5


@dataclass
class Member:
    """A student of the class. `old_key` is their key in the old table, and `details` are the roster's own columns."""

    key: str
    name: str
    details: dict[str, str]
    row: StudentRow
    old_key: str | None = None


def _new_number(person: Person, taken: Collection[str]) -> str:
    """Make up a number. It depends on the person alone, and a slip in typing it will hardly give another student's."""
    random = Random(person.address or " ".join(sorted(words_of_name(person.name))) or person.account)
    while (number := str(random.randrange(100_000, 1_000_000))) in taken:
        pass
    return number


def _details(row: StudentRow) -> dict[str, str]:
    """Return the list's own cells. Those of Moodle's worksheet that follow the address are about one assignment."""
    cells, person = row.own_cells(), person_in(row)
    if not person.account.startswith(MOODLE) or any(heading.startswith(OWN) for heading in row.table.header):
        return cells
    own = (person.number, person.name, person.address)
    last = max(
        (i for i, cell in enumerate(cells.values()) if cell and (cell in own or cell.casefold() in own)), default=0
    )
    return dict(list(cells.items())[: last + 1])


def _is_correction(old: Person, new: Person) -> bool:
    """Tell whether a newcomer is a missing student whose number or address, or else whose name, has been corrected."""
    if contradict(old, new):
        differ_twice = contradict(old._replace(number=""), new) and contradict(old._replace(address=""), new)
        return bool(old.name and new.name) and same_person(old.name, new.name) and not differ_twice
    one, other = (" ".join(words_of_name(person.name)) for person in (old, new))
    return bool(old.name and new.name) and (
        same_person(old.name, new.name) or SequenceMatcher(None, one, other).ratio() >= _MISSPELT
    )


def _places_in(old: Sequence[Person], new: Sequence[Person]) -> dict[int, int]:
    """Return the place in the old list of each student of the new one who has one."""
    directory, found = Directory(old), dict[int, int]()
    numbers = {identity(person.number): place for place, person in enumerate(old) if person.number}
    for place, person in sorted(enumerate(new), key=lambda item: identity(item[1].number) not in numbers):
        was = directory.find_surely(person)
        if was is not None and not same_person(old[was].name, person.name):  # two numbers may have changed places
            by_name = directory.find_surely(person._replace(number=""))
            was = was if by_name is None else by_name
        if was is not None:
            found.setdefault(was, place)
    gone, newcomers = set(range(len(old))) - found.keys(), set(range(len(new))) - set(found.values())
    if len(found) >= len(gone):  # a list of late students says nothing of those whom it lacks
        pairs = [(was, place) for was in gone for place in newcomers if _is_correction(old[was], new[place])]
        found |= {was: place for was, place in pairs if sum(was == x or place == y for x, y in pairs) == 1}
    return {place: was for was, place in found.items()}


def _named(members: Sequence[Member]) -> Text:
    return joined(
        [*(f"{x.key} {x.name}".strip() for x in members[:_MOST_NAMED]), *"…"[: len(members) > _MOST_NAMED]], "; "
    )


def enrolled(
    rows: Sequence[StudentRow],
    old_rows: Sequence[StudentRow],
    say: Callable[[Text], None],
    complain: Callable[[Text], None],
) -> list[Member]:
    """Return the old table's students, brought up to date from the list's `rows`, and after them the new students."""
    people, old = list(map(person_in, rows)), list(map(person_in, old_rows))
    members = [Member(row.key, row.name, _details(row), row, row.key) for row in old_rows]
    places, numbered = _places_in(old, people), []
    taken = {identity(person.number) for person in (*old, *people)}
    for place, (row, person) in enumerate(zip(rows, people, strict=True)):
        if place in places:
            member = members[places[place]]
            key, name = person.number or member.key, person.name or member.name
            if identity(key) != identity(member.key) or (member.name and not same_person(name, member.name)):
                words = _(
                    "{old} is now {new}, with the same data. If they are two students, correct the list.",
                    old=f"{member.key} {member.name}".strip(),
                    new=f"{key} {name}".strip(),
                )
                complain(words)
            others = {heading: cell for heading, cell in member.details.items() if heading not in row.table.header}
            member.key, member.name, member.details, member.row = key, name, others | _details(row), row
            continue
        members.append(Member(person.number or _new_number(person, taken), person.name, _details(row), row))
        taken.add(members[-1].key)
        if not person.number or person.account == f"{CANVAS} {person.number}":
            numbered.append(members[-1])
    if old_rows:
        counts = {"kept": len(old_rows), "added": len(members) - len(old_rows)}
        say(_("Students who keep their data: {kept}. New students: {added}.", **counts))
    if rows and (absent := [members[was] for was in range(len(old)) if was not in places.values()]):
        say(_("Not in this list, and kept in the table: {names}.", names=_named(absent)))
    if numbered:
        words = _(
            "Students with no record-book number in the list: {count}. Each has got a number to type in the form, "
            "which their task sheet shows: {names}.",
            count=len(numbered),
            names=_named(numbered),
        )
        say(words)
    return members
