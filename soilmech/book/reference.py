"""The pages of reference, as Markdown. They are gathered from what the lessons show."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from soilmech.book.worked import Worked
from soilmech.core.language import speaking
from soilmech.core.quantity import Quantity, Unit
from soilmech.core.text import LANGUAGES, _, language
from soilmech.course.translating import title, translated
from soilmech.views.blocks import prose
from soilmech.views.markdown import Markdown
from soilmech.workbook_files import number_of

_write, _prose = Markdown().write, Markdown().prose
_ALPHABET = "абвгґдеєёжзиіїйклмнопрстуфхцчшщъыьэюя"  # Unicode puts the Ukrainian letters after я


def _in_order(words: str) -> list[tuple[bool, int]]:
    letters = (letter for letter in words.casefold() if letter.isalnum() or letter == " ")
    return [(x in _ALPHABET, _ALPHABET.index(x) if x in _ALPHABET else ord(x)) for x in letters]


def _links(lessons: Iterable[Path]) -> str:
    return ", ".join(f"[{number_of(lesson)}]({lesson.name})" for lesson in lessons)


def _in_other_languages(words: Mapping[str, str]) -> str:
    others = (f'<span lang="{code}">{code}: {words[code]}</span>' for code in LANGUAGES if code != language())
    return f'<small class="others">{" · ".join(others)}</small>'


def _meanings(symbol: Quantity) -> dict[str, str]:
    found = {}
    for code in LANGUAGES:
        with speaking(code):
            found[code] = _write(prose(symbol.meaning))
    return found


def symbols(lessons: Mapping[Path, Worked]) -> str:
    """List the symbols under their letters. Those of one meaning, such as each layer's h_1 and h_2, share a row."""
    rows: dict[tuple[str, str, str], list[tuple[Quantity, Path]]] = defaultdict(list)
    uses = ((symbol, lesson) for lesson, worked in lessons.items() for symbol in worked.symbols)
    for symbol, lesson in sorted(uses, key=lambda use: (_in_order(str(use[0].written)), str(use[0].written))):
        if (first := unicodedata.normalize("NFD", str(symbol.written))[:1]).isalpha():
            rows[first, str(symbol.meaning), symbol.unit].append((symbol, lesson))
    letters: dict[str, list[str]] = defaultdict(list)
    for (first, _meaning, unit), found in rows.items():
        written, words = dict.fromkeys(_write(symbol) for symbol, _lesson in found), _meanings(found[0][0])
        meant = f"{words[language()]}, {_write(Unit(unit))}" if unit else words[language()]
        places = _links(sorted({lesson for _symbol, lesson in found}))
        letters[first.lower()].append(f"| {', '.join(written)} | {meant} ({places}) {_in_other_languages(words)} |")
    head = "| | |\n|:--|:--|\n"
    parts = [
        f"# {_('Symbols')}",
        str(_("One letter often has several meanings. The numbers in brackets are those of the lessons.")),
    ]
    jumps = " ".join(f'<a href="#{letter}">{letter}</a>' for letter in letters)
    parts.append(f'<p class="letters" data-pagefind-ignore>{jumps}</p>')
    parts += [f'<h2 id="{letter}">{letter}</h2>\n\n{head}' + "\n".join(rows) for letter, rows in letters.items()]
    return "\n\n".join(parts)


def glossary(lessons: Iterable[Path]) -> str:
    """List the terms that the lessons introduce, each with its definition and its name in the other languages."""
    terms = []
    for lesson in lessons:
        lines = (translated(lesson, code).metadata.get("glossary", ()) for code in LANGUAGES)
        for line in zip(*lines, strict=True):
            names = {code: _prose(x.partition(": ")[0]) for code, x in zip(LANGUAGES, line, strict=True)}
            definition = _prose(line[LANGUAGES.index(language())].partition(": ")[2])
            link = _("Lesson {number}", number=number_of(lesson))
            entry = f"**{names[language()]}** — {definition} [{link}]({lesson.name}) {_in_other_languages(names)}"
            terms.append((_in_order(names[language()]), entry))
    return "\n\n".join([f"# {_('Glossary')}", *(entry for _place, entry in sorted(terms))])


def formulas(chapter: str, lessons: Mapping[Path, Worked]) -> str:
    """List the formulas of a chapter's lessons, each under the lesson that first uses it."""
    parts, seen = [f"# {_('Formulas of chapter {number}', number=chapter)}"], set[str]()
    for lesson, worked in lessons.items():
        if new := [formula for formula in worked.formulas if formula not in seen]:
            parts.append(f"## [{title(translated(lesson, language()))}]({lesson.name})")
            parts += [f'<div class="formula">\n\n{formula}\n\n</div>' for formula in new]
        seen.update(new)
    return "\n\n".join(parts)
