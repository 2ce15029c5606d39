"""Reads the times at which work was sent, as learning platforms write them in any of our languages."""

import re
import warnings
from collections.abc import Sequence
from datetime import datetime
from functools import cache

from babel import Locale
from dateutil import parser

from soilmech.core.text import LANGUAGES

_APOSTROPHES = re.compile("['’ʼ]")


def _calendar_names(kind: str, number: int) -> tuple[str, ...]:
    """Return every spelling of one month or weekday in our languages. `kind` is "months" or "days"."""
    forms = (form for code in LANGUAGES for form in getattr(Locale(code), kind).values())
    names = (form[width][number] for form in forms for width in ("wide", "abbreviated"))
    return tuple(_APOSTROPHES.sub("", name).strip(".") for name in names)


@cache
def _parser() -> parser.parser:
    class OurLanguages(parser.parserinfo):
        MONTHS = [_calendar_names("months", number) for number in range(1, 13)]
        WEEKDAYS = [_calendar_names("days", number) for number in range(7)]
        JUMP = [*parser.parserinfo.JUMP, "г", "р", "в", "о"]  # as in «5 жовтня 2026 р. о 13:00»

    return parser.parser(OurLanguages())


def read_times(written: Sequence[str]) -> list[datetime | None]:
    """Read the times of one file. A time that cannot be read gives None.

    The day is taken to come before the month in all of them if any has a dot there, or a first number above 12.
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
