"""Reads the number at the start of a text, as people write it: 1,5 or 20 000 or 4.5·10⁻⁸."""

import re
from functools import lru_cache
from typing import NamedTuple

_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_KEYBOARD = str.maketrans("·⋅∙•×−–‑º˚", "*****---°°", "\u00ad\u200b\u2060\ufeff")
# Commas separate thousands only where they cannot be a decimal mark: there are two, or a point follows.
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:(?:,\d{3}){2,}(?:\.\d+)?|,\d{3}\.\d+)(?![\d,])")
_DIGITS = r"\d{1,3}(?: \d{3})+(?!\d)(?:[.,]\d*)?|\d+(?:[.,]\d*)?|[.,]\d+"
_EXPONENT = r"(?:\^ ?[({]?(?P<power>[+-]?\d{1,3})[)}]?|(?P<flat>-\d{1,2}))(?![\d.,])"
_POWER = re.compile(rf"[eEеЕ](?P<short>[+-]?\d+)| ?[*xXхХ] ?10 ?{_EXPONENT}")
_AMBIGUOUS_COMMA = re.compile(r"[1-9]\d{0,2},\d{3}")


class Numeral(NamedTuple):
    """A written number, and the text after it. `digits` use a decimal point, and 1,200 `may_be_thousands`."""

    sign: str
    digits: str
    power: str
    rest: str
    may_be_thousands: bool

    @property
    def value(self) -> float:
        """The number, with a comma taken as the decimal mark."""
        return float(f"{self.sign}{self.digits}e{self.power}")


@lru_cache(4096)
def typed(words: str) -> str:
    """The text in the keyboard's own signs, with single spaces: 10⁻⁸ m² becomes 10^-8 m^2."""
    words = _RAISED.sub(lambda power: "^" + power[0].translate(_LOWERED), words)
    return " ".join(words.translate(_KEYBOARD).replace("**", "^").replace("^^", "^").split())


@lru_cache(4096)  # a class's table repeats the same few hundred numbers
def leading(words: str) -> Numeral | None:
    """The number that the text starts with, if it starts with one."""
    words = typed(words)
    sign, words = (words[0], words[1:].lstrip()) if words.startswith(("+", "-")) else ("", words)
    if re.match(r"10 ?\^", words):
        words = "1*" + words
    if match := _THOUSANDS.match(words):
        digits = match[0].replace(",", "")
    elif match := re.match(_DIGITS, words):
        digits = match[0].replace(" ", "").replace(",", ".")
    else:
        return None
    if power := _POWER.match(words, match.end()):
        return Numeral(sign, digits, power[power.lastgroup or 0], words[power.end() :].strip(), False)
    return Numeral(sign, digits, "0", words[match.end() :].strip(), bool(_AMBIGUOUS_COMMA.fullmatch(match[0])))
