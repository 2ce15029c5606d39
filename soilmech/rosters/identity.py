"""How record-book numbers and names are compared."""

import re
import unicodedata

from soilmech.tables.cells import Cell, words_of

_RECORD_BOOK = re.compile(r"(?:[^\W\d]{1,5}[ -]?)?(?:\d{2,4}[/-]\d{3,}|\d{5,}|0\d{2,})[^\W\d]{0,2}")


def identity(key: object) -> str:
    """A record-book number as it compares: spreadsheets drop leading zeros, and people vary case and spacing."""
    return re.sub(r"^0+(?=.)", "", "".join(str(key).split()).casefold().removeprefix("№"))


def is_record_book(cell: Cell) -> bool:
    """Whether the cell looks like a record-book number: 210457, 0457 or ДМ-21/0457."""
    return bool(_RECORD_BOOK.fullmatch(words_of(cell)))


def _plain(name: str) -> str:
    """Keyboards give an apostrophe in many forms, and a Mac writes й as two characters."""
    return re.sub("['’‘ʼ`´′]", "", unicodedata.normalize("NFC", name).casefold().replace("ё", "е"))


def same_person(one: str, other: str) -> bool:
    """Whether two spellings can be one name: in any order, with initials, or with a part left out."""
    shorter, longer = sorted((re.findall(r"\w+", _plain(name)) for name in (one, other)), key=len)
    for word in sorted(shorter, key=len, reverse=True):
        alike = [x for x in longer if x == word or (1 in (len(x), len(word)) and x[0] == word[0] and x.isalpha())]
        if not alike:
            return False
        longer.remove(word if word in alike else alike[0])
    return True


def is_named_in(name: str, path: str) -> bool:
    """Whether a file's path holds two words of the name, as a learning platform's folders do."""
    words, around = (set(re.findall(r"[^\W\d_]{2,}", _plain(text))) for text in (name, path))
    return len(words & around) >= 2
