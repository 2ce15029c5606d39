"""What a column's heading means, in any case and any of the three languages, with or without a unit."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from soilmech.core.errors import InputError
from soilmech.core.language import speaking
from soilmech.core.text import LANGUAGES, _

RECORD, VARIANT, NAME, IGNORED = "record book", "variant", "name", "ignored"
TIME, KEYS = "time", (RECORD, VARIANT, NAME)
OWN, EXPLAINED = "roster: ", " — "  # what leads a roster's own column, and what stands between a meaning and its symbol
_WORDS = {
    RECORD: "record book, record book number, record, record number, id, student id, student number, зачетка, "
    "зачетная книжка, номер зачетной книжки, номер зачетки, зачетной книжки, зачетки, шифр, заліковка, залікова, "
    "залікова книжка, номер залікової книжки, номер заліковки, залікової книжки",
    VARIANT: "variant, variant number, вариант, номер варианта, варианта, варіант, номер варіанта, номер варіанту",
    NAME: "name, full name, student, student name, surname, last name, first name, фио, студент, фамилия, имя, "
    "отчество, фамилия имя отчество, фио студента, піб, прізвище, ім'я, по батькові, прізвище та ім'я, піб студента",
    TIME: "timestamp, time, submitted, completed, last modified, отметка времени, завершено, позначка часу, мітка часу",
    IGNORED: "score, number, no, номер, пп, group, email, comment, note, notes, группа, "
    "примечание, комментарий, група, примітка",
}
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХаеорсухі", "ABEKMHOPCTXaeopcyxi")
_UNIT = re.compile(r"(.*?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\)|,\s*([^,\[]*))")
_ABOUT_AN_ANSWER = re.compile(r". \[?(score|feedback|diagnosis|балл?ы?|оценка|оцінка|отзыв|відгук)\]?$", re.I)


def _bare(words: Any) -> str:
    words = unicodedata.normalize("NFKC", str(words).replace("№", "")).replace("ё", "е").replace("Ё", "Е")
    return re.sub(r"[^\w′]|_", "", re.sub("['’ʼ`]", "′", words))


_ROLES = {_bare(word): role for role, words in _WORDS.items() for word in words.split(", ")}


def role(heading: Any) -> str | None:
    """The column's part in saying who the row is about, such as the name or the variant."""
    if isinstance(heading, str) and (heading.startswith(OWN) or _ABOUT_AN_ANSWER.search(heading)):
        return IGNORED
    return _ROLES.get(_bare(heading).casefold())


@dataclass(frozen=True)
class Column:
    """The input or answer that a column holds, and the unit written in its heading."""

    name: str
    unit: str = ""


def _readings(heading: str) -> Iterator[tuple[str, str]]:
    """Ways to split a heading into a name and a unit: "b [m]", "b (m)", "b, m", "b m", "gamma_kN_m3"."""
    if match := _UNIT.fullmatch(heading):
        unit = next(group for group in match.groups()[1:] if group is not None)
        yield match[1], unit.strip("-— ")
    yield heading, ""
    for cut in reversed(list(re.finditer("[_ ]", heading))):
        if re.fullmatch(r"[^\W\d][\w/^*·]*|[°%]", unit := heading[cut.end() :]):
            yield heading[: cut.start()], unit.replace("_", "/")


def unit_in(heading: str) -> str:
    """What may be a unit at the end of a heading: in brackets, after a comma, or its last word."""
    return next((unit for _name, unit in _readings(heading[-200:].rstrip("?.: ")) if unit), "")


class Vocabulary:
    """The headings that a table may use: each name, its notation, and its meaning with or without the notation."""

    def __init__(self, entries: Iterable[tuple[str, Any, Any, str]]) -> None:
        """An entry is a name, its notation, its meaning and its row number in a list, if it has one."""
        # From the surest match to the loosest: the name, the notation, then each of them in any case.
        self._tiers: list[dict[str, set[str]]] = [defaultdict(set) for _tier in range(4)]
        entries = list(entries)
        for code in LANGUAGES:
            with speaking(code):
                for name, written, meaning, row in entries:
                    self._add(name, str(written), str(meaning), row)
        self.names = [entry[0] for entry in entries]

    def _add(self, name: str, written: str, meaning: str, row: str) -> None:
        short = name.split(".")[-1]
        others = [written, written.removesuffix("_i"), meaning, meaning + written, meaning + short]
        for tier, spellings in enumerate(([name, short + row], [words + row for words in others if words])):
            for spelling in map(_bare, spellings):
                self._tiers[tier][spelling.translate(_LOOK_ALIKES)].add(name)
                self._tiers[tier + 2][spelling.upper().translate(_LOOK_ALIKES)].add(name)

    def column(self, heading: str) -> Column | None:
        """What a heading names, or None if it is not known."""
        for words, unit in _readings(heading.rpartition(EXPLAINED)[2][:200]):
            if words in self.names:
                return Column(words, unit)
            for tier, known in enumerate(self._tiers):
                names = known.get((_bare(words).upper() if tier > 1 else _bare(words)).translate(_LOOK_ALIKES), set())
                if len(names) > 1:
                    options = ", ".join(sorted(names))
                    raise InputError(
                        _(
                            "The column {heading} is ambiguous: name it one of {options}.",
                            heading=heading,
                            options=options,
                        )
                    )
                if names:
                    return Column(next(iter(names)), unit)
        return None

    def mentioned(self, heading: str) -> Column | None:
        """What a question such as "2. Find the resultant Ea, kN/m" asks for, if it has one of our symbols in it."""
        words = re.findall(r"[\w′]+", heading[:300])
        spellings = [_bare(word).translate(_LOOK_ALIKES) for word in words if len(word) > 1 or word in words[-3:]]
        names = {name for word in spellings for tier in self._tiers[:2] for name in tier.get(word, ())}
        return Column(names.pop()) if len(names) == 1 else None
