"""The times at which work was sent, as platforms write them in any of our languages."""

import re
import warnings
from collections.abc import Sequence
from datetime import datetime
from functools import cache

from babel import Locale
from dateutil import parser

from soilmech.core.text import LANGUAGES

_APOSTROPHES = re.compile("['’ʼ]")


def _names(kind: str, number: int) -> tuple[str, ...]:
    """Every form of one month's or one weekday's name."""
    forms = (form for code in LANGUAGES for form in getattr(Locale(code), kind).values())
    names = (form[width][number] for form in forms for width in ("wide", "abbreviated"))
    return tuple(_APOSTROPHES.sub("", name).strip(".") for name in names)


@cache
def _parser() -> parser.parser:
    class OurLanguages(parser.parserinfo):
        MONTHS = [_names("months", number) for number in range(1, 13)]
        WEEKDAYS = [_names("days", number) for number in range(7)]
        JUMP = [*parser.parserinfo.JUMP, "г", "р", "в", "о"]  # as in «5 жовтня 2026 р. о 13:00»

    return parser.parser(OurLanguages())


def read_times(written: Sequence[str]) -> list[datetime | None]:
    """Each time, or None if it cannot be read.

    One file has one order of day and month. A dot between them, or a first number above 12, puts the day first.
    """
    starts = [match for match in (re.match(r"(\d\d?)([./])", words) for words in written) if match]
    day_first = any(match[2] == "." or int(match[1]) > 12 for match in starts)

    def read(words: str) -> datetime | None:
        is_day_first = day_first and not re.match(r"\d{4}", words)
        try:
            with warnings.catch_warnings(action="ignore"):
                return _parser().parse(_APOSTROPHES.sub("", words[:60]), dayfirst=is_day_first, ignoretz=True)
        except (ValueError, ArithmeticError):
            return None

    return list(map(read, written))
