"""Finds the columns that say who a row is about, by their headings or, failing that, by their content."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence

from soilmech.core.text import _
from soilmech.rosters.identity import identity, is_record_book
from soilmech.tables.cells import Cell, words_of
from soilmech.tables.headings import bare, is_about_an_answer, is_aside
from soilmech.tables.words import WORDS, any_of

# These are the roles of columns. Messages name them, so they are marked for translation.
RECORD, VARIANT, NAME, TIME = (words.template for words in (_("record book"), _("variant"), _("name"), _("time")))
IGNORED, KEYS = "ignored", (RECORD, VARIANT, NAME)
CHOSEN = {"number": RECORD, "name": NAME, "variant": VARIANT, "time": TIME}  # as the user calls them in --column
OWN = "roster: "  # in a table of variants, this prefix marks a column that was copied from the roster

_ROLES = {bare(heading): role for role, headings in WORDS["roles"].items() for heading in headings}
_NAME_STEM = re.compile(any_of(WORDS["students"]["name_headings"]))
_TELEPHONE = re.compile(rf"\b{any_of(WORDS['students']['telephones'])}\b", re.I)
_PERSON = re.compile(r"[^\W\d_a-zа-яіїєґ][^\W\d_]*(?:[ .,'’ʼ-]+[^\W\d_]+){0,6}\.?")
_MOST = 0.75  # the share of a column's cells that must fit; the rest may be signatures or slips

_Columns = Mapping[int, tuple[str, list[Cell]]]  # each one's heading and filled cells, by its position


def role(heading: Cell) -> str | None:
    """Return the role that the whole heading names, such as NAME or VARIANT; None if it names none."""
    if str(heading).startswith(OWN) or is_aside(str(heading)):
        return IGNORED
    return _ROLES.get(bare(heading).casefold())


def is_key(heading: str) -> bool:
    """Tell whether the heading is that of a record-book number, a variant or a name."""
    return role(heading) in KEYS


def _mostly(cells: Sequence[Cell], test: Callable[[str], object]) -> bool:
    """Tell whether most of the cells pass the test and also differ from one another, as names and numbers do."""
    return len({words for words in map(words_of, cells) if test(words)}) >= _MOST * len(cells) > 0


def tells_of_people(cells: Sequence[Cell]) -> bool:
    """Tell whether most of a column's cells are words or long numbers, such as groups, addresses or IDs."""
    telling = [words for words in map(words_of, cells) if not re.fullmatch(r"[-–—]?\d{0,3}([.,]\d+)? ?%?", words)]
    return len(telling) > len(cells) / 2


def _record_book_rating(heading: str, cells: Sequence[Cell]) -> int:
    """Rate from 0 (no) to 4 (certain) how likely the column is to hold record-book numbers."""
    for rank, stem in enumerate(WORDS["students"]["record_headings"]):
        if re.search(stem, heading.casefold()):
            return 4 - rank
    return 4 if role(heading) == RECORD else int(_mostly(cells, is_record_book))


def mentions_person(heading: str) -> bool:
    """Tell whether the heading speaks of a record book or a name."""
    return bool(_record_book_rating(heading, ()) or _NAME_STEM.search(heading.casefold()))


def _record_column(columns: _Columns, known: Collection[str]) -> list[int]:
    """Find the record-book column by the `known` numbers, then by rating. If several are certain, return them all."""
    ranks = {}
    for position, (heading, cells) in columns.items():
        sureness, found = _record_book_rating(heading, cells), sum(identity(words_of(cell)) in known for cell in cells)
        if cells and (sureness or found >= _MOST * len(cells)) and not _TELEPHONE.search(heading):
            ranks[position] = found, sureness
    best = [position for position, rank in ranks.items() if rank == max(ranks.values())]
    return best if all(ranks[position][1] == 4 for position in best) else best[:1]


def _name_columns(columns: _Columns) -> list[int]:
    by_heading = [i for i, (heading, _cells) in columns.items() if role(heading) == NAME]
    by_heading = by_heading or [i for i, (heading, _cells) in columns.items() if _NAME_STEM.search(heading.casefold())]
    by_content = [
        i for i, (heading, cells) in columns.items() if not role(heading) and _mostly(cells, _PERSON.fullmatch)
    ]
    whole = [i for i in by_content if _mostly(columns[i][1], lambda words: " " in words)]
    return by_heading or whole[:1] or by_content[:2]


def roles(
    header: Mapping[int, str], rows: Sequence[Sequence[Cell]], chosen: Mapping[int, str], known: Collection[str] = ()
) -> dict[str, list[int]]:
    """Return the positions of the columns for each role. The user's own choices, in `chosen`, override guesses."""
    found: dict[str, list[int]] = {}
    for position, given in chosen.items():
        found.setdefault(given, []).append(position)
    free = {
        position: (heading, [row[position] for row in rows[:200] if row[position] != ""])
        for position, heading in header.items()
        if position not in chosen and not heading.startswith(OWN) and not is_about_an_answer(heading)
    }

    def settle(which: str, positions: list[int]) -> None:
        if which not in found and positions:
            found[which] = positions
            for position in positions:
                del free[position]

    for which in (VARIANT, TIME):
        settle(which, [i for i, (heading, _cells) in free.items() if role(heading) == which])
    # Beside a column of variants, an unknown column of large numbers is more likely an input than a record book.
    named = {i: column for i, column in free.items() if VARIANT not in found or _record_book_rating(column[0], ())}
    settle(RECORD, _record_column(named, known))
    settle(NAME, _name_columns(free))
    return {which: found[which] for which in (*KEYS, TIME) if which in found}
