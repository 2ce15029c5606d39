"""A value with its mean square error: "20±3 MPa", "20 MPa +- 15%", or "±15%" on the value already given."""

import re

from soilmech.core import number_reading, units
from soilmech.core.errors import refuse
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _

_PLUS_MINUS = re.compile(r"±|\+/?[-−–]")
_BRACKETED = re.compile(r"\(([^()]*)\)(.*)")
_ERROR_IN_BRACKETS = re.compile(r"\( ?(±[^()]*)\)$")


class Measured(float):
    """A number that carries its mean square error, and a note if its text could be read in two ways."""

    error: float = 0.0
    note: Text | None = None


class _WithAddedError(str):
    """The text of a value whose error was given separately, so that a unit after the error is not the value's."""


def onto(old: object, new: object) -> object:
    """Return the value that replaces an old one. A bare error, such as "±15%", is added to the old value instead."""
    if isinstance(new, str) and _PLUS_MINUS.match(new.strip()) and old is not None:
        return _WithAddedError(f"{_parts(old if isinstance(old, str) else str(old))[0]} {new}")
    return new


def _unit_of(words: str) -> str:
    number = number_reading.leading(words)
    return number.rest if number else ""


def _parts(value: str) -> list[str]:
    """The text cut at each ±. A unit that is written once goes to both numbers."""
    words = _ERROR_IN_BRACKETS.sub(r"\1", _PLUS_MINUS.sub("±", number_reading.typed(value)))
    bracketed = _BRACKETED.fullmatch(words)
    inside, after = bracketed.groups() if bracketed else (words, "")
    parts = [part.strip() for part in inside.split("±")]
    if len(parts) != 2 or not all(parts):
        return parts
    middle, (spread, percent, tail) = parts[0] + after, parts[1].partition("%")
    if percent and not _unit_of(middle).startswith("%"):
        return [middle if _unit_of(middle) else f"{middle} {tail}", spread + percent]
    spread = parts[1] + after
    unit = _unit_of(spread)
    if re.fullmatch(r"['′’\"″]|°[ \d].*", unit):
        return [middle, spread if "°" in spread else "0°" + spread]
    if not unit:
        return [middle, f"{spread} {'°' if re.match('°[ 0-9]', _unit_of(middle)) else _unit_of(middle)}"]
    return [middle if _unit_of(middle) or isinstance(value, _WithAddedError) else f"{middle} {unit}", spread]


def _with_error(quantity: Quantity, value: str, name: str, parts: list[str]) -> Measured:
    if len(parts) > 2 or not all(parts):
        raise refuse(name, value, _("write a value and its error, as in 20±3 MPa or 20 MPa ± 15%"))
    if quantity.whole:
        raise refuse(name, value, _("a count has no error"))
    middle, spread = parts
    result = Measured(quantity.read(middle, name))
    # An error in % is a share of the value, unless % is the quantity's own unit.
    if spread.endswith("%") and quantity.unit != "percent":
        result.error = abs(result) * units.read(name, spread[:-1], "") / 100
    else:
        result.error = units.read(name, spread, quantity.unit)
    if not 0 <= result.error <= 1e15:
        raise refuse(name, value, _("an error cannot be negative or boundless"))
    return result


def _borrowed_unit(quantity: Quantity, value: str, name: str, spread: str) -> Text | None:
    """Return a note if an error was added with no unit, and so took the value's, which is not the stated unit."""
    is_bare = isinstance(value, _WithAddedError) and not _unit_of(
        _PLUS_MINUS.split(number_reading.typed(value))[-1].strip()
    )
    if is_bare and units.read(name, f"1 {_unit_of(spread)}", quantity.unit) != 1:
        return _("The error of {name} has no unit, so it takes that of the value: ±{error}.", name=name, error=spread)
    return None


def read(quantity: Quantity, value: object, name: str) -> float:
    """A checked number of the stated unit, which is Measured if it came with an error or needs a note."""
    if type(value) is float and quantity.low <= value * quantity.scale <= quantity.high and not quantity.whole:
        return value  # checked inputs are checked again at every reworking
    if isinstance(value, Measured):
        quantity.read(float(value), name)
        return value
    if not isinstance(value, str):
        return quantity.read(value, name)
    parts = _parts(value)
    result = _with_error(quantity, value, name, parts) if len(parts) > 1 else quantity.read(value, name)
    notes = [_borrowed_unit(quantity, value, name, parts[-1]), *(units.other_reading(name, part) for part in parts)]
    if note := next(filter(None, notes), None):
        result = result if isinstance(result, Measured) else Measured(result)
        result.note = note
    return result
