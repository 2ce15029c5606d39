"""Finds the input or answer that a heading names, in any case or language, with or without a unit."""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from soilmech.core.errors import InputError
from soilmech.core.language import speaking
from soilmech.core.text import LANGUAGES, Words, _
from soilmech.core.units import factor
from soilmech.tables.words import WORDS, any_of

EXPLAINED = " — "  # in the workbooks that we write, it stands between a meaning and its symbol
_LOOK_ALIKES = str.maketrans("АВЕКМНОРСТХаеорсухі", "ABEKMHOPCTXaeopcyxi")
_STATED_UNIT = re.compile(r"(.*?)\s*(?:\[([^\[\]]*)\]|\(([^()]*)\)|,\s*([^,\[]*))")
_UNIT_OF_EACH_KIND = ("m", "kN", "kPa", "kN/m", "kN/m^3", "kN*m", "deg", "year", "m^2", "m^2/year", "1/kPa", "m/year")
_ABOUT_AN_ANSWER = re.compile(rf". \[?{any_of(WORDS['about_an_answer'])}\]?$", re.I)


@dataclass(frozen=True)
class Column:
    """The input or answer that a column holds, and the unit written in its heading."""

    name: str
    unit: str = ""
    is_other_case: bool = field(default=False, compare=False)  # as e is for E


def bare(words: object) -> str:
    """Strip a heading of its spaces and punctuation, so that headings can be compared."""
    words = unicodedata.normalize("NFKC", str(words).replace("№", "")).replace("ё", "е").replace("Ё", "Е")
    return re.sub(r"[^\w′]|_", "", re.sub("['’ʼ`]", "′", words))


def is_about_an_answer(heading: str) -> bool:
    """Tell whether the heading is for a score or feedback that an online form adds, such as "Find Ka [Score]"."""
    return bool(_ABOUT_AN_ANSWER.search(heading))


def is_aside(heading: str) -> bool:
    """Tell whether the heading is for row numbers, remarks or an online form's scores, which are not data."""
    return heading == "№" or bare(heading).casefold() in WORDS["asides"] or is_about_an_answer(heading)


def is_a_vessel(heading: str) -> bool:
    """Tell whether the heading is only the word for a tin or a ring."""
    return any(re.fullmatch(vessel, heading, re.I) for vessel in WORDS["meanings"]["vessels"])


def is_unit(words: str) -> bool:
    """Tell whether the words are a unit of a kind that our problems use."""
    return any(not math.isnan(factor(words, kind)) for kind in _UNIT_OF_EACH_KIND)


def _name_and_unit_splits(heading: str) -> Iterator[tuple[str, str]]:
    """Yield each way to split a heading into a name and a unit: "b [m]", "b (m)", "b, m", "b m", "gamma_kN_m3"."""
    if match := _STATED_UNIT.fullmatch(heading):
        unit = next(group for group in match.groups()[1:] if group is not None)
        yield match[1], re.sub("^(in|в|у) ", "", unit.strip("-— "))
    yield heading, ""
    for cut in reversed(list(re.finditer("[_ ]", heading))):
        if re.fullmatch(r"[^\W\d][\w/^*·]*|[°%]", unit := heading[cut.end() :]):
            yield heading[: cut.start()], unit.replace("_", "/")


def states_unit(heading: str) -> bool:
    """Tell whether the heading ends in the place for a unit: in brackets, or after a comma."""
    return bool(_STATED_UNIT.fullmatch(heading[-200:]))


def split_unit(heading: str) -> tuple[str, str]:
    """Split a heading into its words and a possible unit: the part in brackets, after a comma, or the last word."""
    heading = heading[-200:].rstrip("?.: ")
    if not states_unit(heading):
        heading = re.sub(r"([\[(][^\[\]()]*[\])])(.*)", r"\2 \1", heading)  # "Stress (MPa) at failure"
    return next((reading for reading in _name_and_unit_splits(heading) if reading[1]), (heading, ""))


def unit_in(heading: str) -> str:
    """Return the part of the heading that may be its unit, or ""."""
    return split_unit(heading)[1]


def _stem(word: str) -> str:
    return re.sub(WORDS["meanings"]["ending"], "", word)[:5] or word


_SYNONYMS = {_stem(word): _stem(words[0]) for words in WORDS["meanings"]["synonyms"] for word in words}


@lru_cache(maxsize=4096)
def _stems(text: str) -> frozenset[str]:
    words = re.findall(r"[^\W\d_]+", text.casefold().replace("ё", "е"))
    stems = (_stem(word) for word in words if word not in WORDS["meanings"]["fillers"])
    return frozenset(_SYNONYMS.get(stem, stem) for stem in stems)


class Vocabulary:
    """The headings that a table may use: each name, its notation, and its meaning with or without the notation."""

    def __init__(
        self,
        entries: Iterable[tuple[str, Words, Words, str]],
        needed: Sequence[str] = (),
        alternatives: Sequence[str] = (),
        stand_ins: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        """Take entries that each hold a name, its notation, its meaning, and its layer's number or "".

        The `needed` names have no default. Of the `alternatives` only one may be given, and the first is preferred.
        `stand_ins` gives, by a needed name, those that let it be absent. The first of them takes its place.
        """
        # From the surest match to the loosest: the name, the notation, then each of them in any case.
        self._tiers: list[dict[str, set[str]]] = [defaultdict(set) for _tier in range(4)]
        self._meanings: dict[str, set[tuple[str, str]]] = defaultdict(set)  # by a layer's number
        entries = list(entries)
        for code in LANGUAGES:
            with speaking(code):
                for name, written, meaning, row in entries:
                    self._add(name, str(written), str(meaning), row)
        self.names, self.needed, self.alternatives = [entry[0] for entry in entries], needed, alternatives
        self.stand_ins = {name: others[0] for name, others in (stand_ins or {}).items() if others}
        self._expected = {*needed, *alternatives, *(x for others in (stand_ins or {}).values() for x in others)}

    def _add(self, name: str, written: str, meaning: str, row: str) -> None:
        short = name.split(".")[-1]
        others = [written, written.removesuffix("_i"), meaning, meaning + written, meaning + short]
        others += WORDS["other_headings"].get(written, ())
        for tier, spellings in enumerate(([name, short + row], [words + row for words in others if words])):
            for spelling in map(bare, spellings):
                self._tiers[tier][spelling.translate(_LOOK_ALIKES)].add(name)
                self._tiers[tier + 2][spelling.upper().translate(_LOOK_ALIKES)].add(name)
        self._meanings[row] |= {(name, meaning.partition(";")[0]), *([(name, short)] if len(short) > 5 else ())}

    def column(self, heading: str) -> Column | None:
        """Return the input or answer whose name, symbol or whole meaning is this heading; None if there is none."""
        for words, unit in _name_and_unit_splits(heading.rpartition(EXPLAINED)[2][:200]):
            if words in self.names:
                return Column(words, unit)
            for tier, known in enumerate(self._tiers):
                names = known.get((bare(words).upper() if tier > 1 else bare(words)).translate(_LOOK_ALIKES), set())
                if len(names) > 1:
                    fields = {"heading": heading, "options": ", ".join(sorted(names))}
                    raise InputError(_("The column {heading} is ambiguous: name it one of {options}.", **fields))
                if names:
                    return Column(next(iter(names)), unit, tier > 1)
        return None

    def mentioned(self, heading: str) -> Column | None:
        """Return what a question such as "2. Find the resultant Ea, kN/m" asks for, if it holds just one symbol."""
        words = re.findall(r"[\w′]+", heading[:300])
        last_words = [*words[-3:], *re.findall(r"\b(\w)[.,?]", heading[:300])]  # elsewhere one letter may be a word
        spellings = [bare(word).translate(_LOOK_ALIKES) for word in words if len(word) > 1 or word in last_words]
        names = {name for word in spellings for tier in self._tiers[:2] for name in tier.get(word, ())}
        return Column(names.pop()) if len(names) == 1 else None

    def described(self, words: str, is_question: bool = False) -> dict[str, float]:
        """Return the names whose meanings contain most of these words, each with a likeness from 0 to 1.

        One shared word is enough only for a needed input or its like, or where it is the whole meaning. A question
        must hold the whole meaning, since the data beside the answers are described in much the same words.
        """
        given, found = _stems(words), dict[str, float]()
        for name, meaning in self._meanings.get("".join(re.findall(r"\d", words)), ()):
            shared = given & (known := _stems(meaning))
            is_telling = len(shared) > 1 or given == known or name in self._expected
            if 2 * len(shared) > len(given) and is_telling and (shared == known or not is_question):
                found[name] = max(len(shared) / len(given | known), found.get(name, 0))
        return {name: likeness for name, likeness in found.items() if self.may_mean(words, name)}

    def may_mean(self, heading: str, name: str) -> bool:
        """Tell whether a guess may pair them. A word such as "depth" in the heading must be in the meaning too.

        A mass that is weighed in a tin or a ring must be headed so, or it may be that of the soil alone.
        """
        meanings = " ".join(words for each in self._meanings.values() for own, words in each if own == name)
        marks = (mark for mark in WORDS["meanings"]["distinguishing"] if re.search(mark, heading, re.I))
        needed = [x for x in WORDS["meanings"]["essential"] if re.search(x, meanings)]
        needed += [x for x in WORDS["meanings"]["vessels"] if re.search(f"mass of the (empty )?(?:{x})", meanings)]
        return all(re.search(x, meanings, re.I) for x in marks) and all(re.search(x, heading, re.I) for x in needed)
