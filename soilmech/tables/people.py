"""Which columns say who a row is about: by their headings and, since no list of those is complete, by their content."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from soilmech.tables import headers
from soilmech.tables.headers import IGNORED, NAME, RECORD, TIME, VARIANT

# From the surest heading of a record-book number to the weakest. A learning platform's own "ID" is seldom the one.
_RECORD_STEMS = (
    r"record.?book|зач[её]тн|зач[её]тк|зач\b|залік|\bзк\b|шифр|matri[ck]",
    r"id.?number|sis.?user|student.?(id|number|no)|индивидуальный номер|ідентифікац|студент\w* (билет|квит)",
    r"^id$",
)
_NAME_STEM = re.compile(
    r"(?<!user )(?<!group )(?<!file )\b(sur)?name\b|ф\W*и\W*о\b|п\W*і\W*б\b|фамил|прізвищ|\bимя|\bім.я"
)
_RECORD_BOOK = re.compile(r"(?:[^\W\d]{1,5}[ -]?)?(?:\d{2,4}[/-]\d{3,}|\d{5,}|0\d{2,})[^\W\d]{0,2}")
_PERSON = re.compile(r"[^\W\d_a-zа-яіїєґ][^\W\d_]*(?:[ .,'’ʼ-]+[^\W\d_]+){0,6}\.?")
_MOST = 0.75  # of a column's cells; the rest may be a signature or a slip


def identity(key: Any) -> str:
    """A record-book number as it compares: spreadsheets drop leading zeros, and people vary case and spacing."""
    return re.sub(r"^0+(?=.)", "", "".join(str(key).split()).casefold().removeprefix("№"))


def words_of(cell: Any) -> str:
    """A cell as text. A whole number has no decimals, though its workbook holds it as 210457.0."""
    words = str(cell)
    return words[:-2] if re.fullmatch(r"\d+[.,]0", words) else words


def is_record_book(cell: Any) -> bool:
    """Whether the cell looks like a record-book number: 210457, 0457 or ДМ-21/0457."""
    return bool(_RECORD_BOOK.fullmatch(words_of(cell)))


def same_person(one: str, other: str) -> bool:
    """Whether two spellings can be one name: in any order, with initials, or with a part left out."""
    shorter, longer = sorted((re.findall(r"\w+", name.casefold().replace("ё", "е")) for name in (one, other)), key=len)
    for word in sorted(shorter, key=len, reverse=True):
        alike = [x for x in longer if x == word or (1 in (len(x), len(word)) and x[0] == word[0] and x.isalpha())]
        if not alike:
            return False
        longer.remove(word if word in alike else alike[0])
    return True


def is_named_in(name: str, path: str) -> bool:
    """Whether a file's path holds two words of the name, as a learning platform's folders do."""
    words, around = (set(re.findall(r"[^\W\d_]{2,}", text.casefold())) for text in (name, path))
    return len(words & around) >= 2


def _mostly(cells: Sequence[Any], test: Callable[[str], Any]) -> bool:
    """Whether most of the cells pass the test, and differ from one another as people do."""
    return len({words for words in map(words_of, cells) if test(words)}) >= _MOST * len(cells) > 0


def tells_of_people(cells: Sequence[Any]) -> bool:
    """Whether a roster's column holds words or long numbers in most rows, as a group, an address or an ID does."""
    telling = [words for words in map(words_of, cells) if not re.fullmatch(r"[-–—]?\d{0,3}([.,]\d+)? ?%?", words)]
    return len(telling) > len(cells) / 2


def _sureness(heading: str, cells: Sequence[Any]) -> int:
    """How sure it is that the column holds record-book numbers; 0 if it does not."""
    for rank, stem in enumerate(_RECORD_STEMS):
        if re.search(stem, heading.casefold()):
            return 4 - rank
    return 4 if headers.role(heading) == RECORD else int(_mostly(cells, is_record_book))


def mentions_person(heading: str) -> bool:
    """Whether the heading speaks of a record book or a name."""
    return bool(_sureness(heading, ()) or _NAME_STEM.search(heading.casefold()))


def _record_column(columns: Mapping[int, tuple[str, list[Any]]], known: Collection[str]) -> list[int]:
    """The column that holds most of the `known` numbers, or else the surest. Two that are equally sure both come."""
    ranks = {}
    for position, (heading, cells) in columns.items():
        sureness, found = _sureness(heading, cells), sum(identity(words_of(cell)) in known for cell in cells)
        if cells and (sureness or found >= _MOST * len(cells)):
            ranks[position] = found, sureness
    best = [position for position, rank in ranks.items() if rank == max(ranks.values())]
    return best if all(ranks[position][1] == 4 for position in best) else best[:1]


def _name_columns(columns: Mapping[int, tuple[str, list[Any]]]) -> list[int]:
    by_heading = [i for i, (heading, _cells) in columns.items() if headers.role(heading) == NAME]
    by_heading = by_heading or [i for i, (heading, _cells) in columns.items() if _NAME_STEM.search(heading.casefold())]
    by_content = [
        i for i, (heading, cells) in columns.items() if not headers.role(heading) and _mostly(cells, _PERSON.fullmatch)
    ]
    whole = [i for i in by_content if _mostly(columns[i][1], lambda words: " " in words)]
    return by_heading or whole[:1] or by_content[:2]


def roles(
    header: Mapping[int, str], rows: Sequence[Sequence[Any]], chosen: Mapping[int, str], known: Collection[str] = ()
) -> dict[str, list[int]]:
    """The positions of the columns of each role. `chosen` are the user's own choices, which decide."""
    found: dict[str, list[int]] = {}
    for position, role in chosen.items():
        found.setdefault(role, []).append(position)
    free = {
        position: (heading, [row[position] for row in rows[:200] if row[position] != ""])
        for position, heading in header.items()
        if position not in chosen and not heading.startswith(headers.OWN)
    }

    def settle(role: str, positions: list[int]) -> None:
        if role not in found and positions:
            found[role] = positions
            for position in positions:
                del free[position]

    for role in (VARIANT, TIME):
        settle(role, [i for i, (heading, _cells) in free.items() if headers.role(heading) == role])
    # Beside a column of variants, an unknown column of large numbers is more likely an input than a record book.
    named = {i: column for i, column in free.items() if VARIANT not in found or _sureness(column[0], ())}
    settle(RECORD, _record_column(named, known))
    settle(NAME, _name_columns(free))
    found.pop(IGNORED, None)
    return found
