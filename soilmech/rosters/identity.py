"""Compares record-book numbers and names."""

import re
import unicodedata

from soilmech.tables.cells import Cell, words_of

_RECORD_BOOK = re.compile(r"(?:[^\W\d]{1,5}[ -]?)?(?:\d{2,4}[/-]\d{3,}|\d{5,}|0\d{2,})[^\W\d]{0,2}")


def identity(key: object) -> str:
    """Return a record-book number in a form for comparing, without leading zeros, capitals or spaces."""
    return re.sub(r"^0+(?=.)", "", "".join(str(key).split()).casefold().removeprefix("№"))


def is_record_book(cell: Cell) -> bool:
    """Tell whether the cell looks like a record-book number: 210457, 0457 or ДМ-21/0457."""
    return bool(_RECORD_BOOK.fullmatch(words_of(cell)))


def _comparable(name: str) -> str:
    """Return a name in a form for comparing: keyboards vary the apostrophe, and a Mac writes й as two characters."""
    return re.sub("['’‘ʼ`´′]", "", unicodedata.normalize("NFC", name).casefold().replace("ё", "е"))


def words_of_name(name: str) -> list[str]:
    """Split a name into words, in a form for comparing."""
    return re.findall(r"\w+", _comparable(name))


def may_be_one_person(one: str, other: str) -> bool:
    """Tell whether two names fail to show that they are two people's: they share a word, or differ in alphabet."""
    alphabets = (bool(re.search("[а-яіїєґ]", name.casefold())) for name in (one, other))
    return same_person(one, other) or len(set(alphabets)) > 1 or _shared_words(one, other) > 0


def _shared_words(one: str, other: str) -> int:
    words, others = (set(re.findall(r"[^\W\d_]{2,}", _comparable(text))) for text in (one, other))
    return len(words & others)


def same_person(one: str, other: str) -> bool:
    """Tell whether two spellings can be one name: in any order, with initials, or with a part left out."""
    shorter, longer = sorted(map(words_of_name, (one, other)), key=len)
    for word in sorted(shorter, key=len, reverse=True):
        alike = [x for x in longer if x == word or (1 in (len(x), len(word)) and x[0] == word[0] and x.isalpha())]
        if not alike:
            return False
        longer.remove(word if word in alike else alike[0])
    return True


def is_named_in(name: str, path: str) -> bool:
    """Tell whether a file's path holds two words of the name, as a learning platform's folders do."""
    return _shared_words(name, path) >= 2
