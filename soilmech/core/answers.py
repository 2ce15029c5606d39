"""A student's answer: read as it is typed, and judged by the digits that it has."""

import math
import re
from dataclasses import dataclass

from soilmech.core import number_reading, units
from soilmech.core.bands import Banded
from soilmech.core.category import Category
from soilmech.core.errors import InputError, refuse
from soilmech.core.quantity import Quantity
from soilmech.core.rounding import TOLERANCE
from soilmech.core.text import Text, _

_FRACTION = re.compile(r"([+-]?)(?:(\d+) )?(\d+(?:[.,]\d+)?) ?/ ?(\d+(?:[.,]\d+)?)(?![\d.,eE])(.*)")
_NONE = ("none", "нет", "немає")  # these count as 0, as for the depth of a zone that is not there
_LARGEST = 1e30  # no answer is so large, and the later steps would overflow
_MOST_CUT_OFF = 0.02  # as a share of the value: cutting 0.6795 to 0.67 is forgiven, and 1.19 to 1.1 is not


@dataclass(frozen=True)
class Answer:
    """A number in base units, and what one unit of its last written digit is worth."""

    value: float
    last_digit: float = 0.0

    def rounds(self, value: float) -> bool:
        """Whether the answer is that value, rounded or cut off to the digits that were written."""
        lost = abs(value - self.value)
        is_cut_off = abs(self.value) < abs(value) and lost < min(self.last_digit, _MOST_CUT_OFF * abs(value))
        return lost <= self.last_digit * 0.500001 + 1e-12 * abs(value) or is_cut_off

    def fits(self, value: float, tolerance: float = TOLERANCE) -> bool:
        """Whether it counts as that value: it is within the tolerance, or is the value rounded.

        For a value that is read off a graph, its band takes the place of the tolerance. It may be rounded only about
        as coarsely as the band is wide, or 5 would pass for a dial's 4.97.
        """
        if isinstance(value, Banded):
            if self.last_digit > 2 * (value.high - value.low):
                return value.low - 1e-12 <= self.value <= value.high + 1e-12
            value, tolerance = min(max(self.value, value.low), value.high), 0
        return abs(self.value - value) <= tolerance * abs(value) + 1e-12 or self.rounds(value)

    def times(self, factor: float) -> "Answer":
        """The answer multiplied by a factor, as if its digits were meant in another unit."""
        return Answer(self.value * factor, self.last_digit * factor)


def _last_digit(written: str, value: float, quantity: Quantity) -> float:
    """What one unit of the last written digit is worth, in base units. `value` is the written number in base units.

    A number of one digit, such as 2, is held to a tenth of that, unless it is small beside the quantity's usual size.
    """
    number = number_reading.leading(written)
    assert number
    whole, _point, decimals = number.digits.partition(".")
    usual_size = max(map(abs, quantity.typical or (0,))) * quantity.scale
    count = int(whole + decimals or 0)  # the number in units of its last digit: 175 for 1.75
    if not count:
        return min(10.0 ** -len(decimals) * quantity.scale, usual_size / 250)
    last = abs(value) / count
    return last if count > 9 or last <= usual_size / 100 else last / 10


def _in_stated_unit(name: str, typed: object, unit: str) -> float:
    try:
        return units.read(name, typed, unit)
    except InputError as error:
        if not unit.endswith("/m"):
            raise
        try:  # by hand one takes a metre of the wall, and writes kN for kN/m
            return units.read(name, typed, unit.removesuffix("/m"))
        except InputError:
            raise error from None


def how_to_write(quantity: Quantity) -> Text:
    """What a student is told when their answer cannot be read."""
    if isinstance(quantity, Category):
        return quantity.allowed
    if not quantity.unit:
        return _("write a number such as 0.33, 0,33 or 1/3")
    return _("write a number such as 1.75 or 1,75, in {unit} or with its own unit", unit=units.label(quantity.unit))


def read_answer(quantity: Quantity, typed: object, name: str = "") -> Answer:
    """Read a number, or text with a comma or a point, a unit, a fraction or stray spaces: "1, 75", "175 cm", "1/3"."""
    name = name or quantity.name
    if isinstance(quantity, Category):
        return Answer(quantity.read(typed, name))
    if not isinstance(typed, str):
        number = _in_stated_unit(name, typed, quantity.unit)
        if abs(number) >= _LARGEST:
            raise refuse(name, typed, how_to_write(quantity))
        return Answer(number * quantity.scale, _last_digit(f"{number:.10g}", number * quantity.scale, quantity))
    words = " ".join(typed[:200].split()).rpartition("=")[2].lstrip("≈~ ").rstrip(".,; ")
    words = "0" if words.lower() in _NONE else words
    words = re.sub(r"(?<=\d) ?([.,]) ?(?=\d)", r"\1", re.sub(r"^([+-]) ", r"\1", number_reading.typed(words)))
    try:
        if fraction := _FRACTION.fullmatch(words):
            sign, whole, top, bottom, unit = fraction.groups("0")
            number = (-1 if sign == "-" else 1) * (
                int(whole) + units.read(name, top, "") / units.read(name, bottom, "")
            )
            value = number * _in_stated_unit(name, "1" + unit, quantity.unit) * quantity.scale
        else:
            value = _in_stated_unit(name, words, quantity.unit) * quantity.scale
    except (InputError, ZeroDivisionError):
        value = math.nan
    if not abs(value) < _LARGEST:
        raise refuse(name, typed, how_to_write(quantity))
    return Answer(value, 0.0 if fraction else _last_digit(words, value, quantity))
