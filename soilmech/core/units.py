"""Units. Inside, everything is in kN, m, kPa, years and degrees; an input or result has its own stated unit."""

import math
import re
from functools import cache
from typing import Any

from soilmech.core.errors import InputError, refuse
from soilmech.core.numbers import SUPERSCRIPT
from soilmech.core.text import _

# Stated units are built from these, so that plain numbers never wait for pint to load: label, base unit, factor.
ATOMS = {
    "m": (_("m"), "m", 1.0),
    "cm": (_("cm"), "m", 1e-2),
    "mm": (_("mm"), "m", 1e-3),
    "kN": (_("kN"), "kN", 1.0),
    "MN": (_("MN"), "kN", 1e3),
    "kPa": (_("kPa"), "kPa", 1.0),
    "MPa": (_("MPa"), "kPa", 1e3),
    "GPa": (_("GPa"), "kPa", 1e6),
    "year": (_("year"), "year", 1.0),
    "day": (_("day"), "year", 1 / 365.25),
    "s": (_("s"), "year", 1 / (365.25 * 86400)),
    "deg": ("°", "deg", 1.0),
    "percent": ("%", "", 1e-2),
}
_ATOM = re.compile(r"(/?)([A-Za-z]+)(?:\^(\d))?")
_SPELLINGS = {
    "м": "m", "см": "cm", "мм": "mm", "дм": "dm", "км": "km", "н": "N", "кн": "kN", "мн": "MN", "кнм": "(kN*m)",
    "па": "Pa", "кпа": "kPa", "мпа": "MPa", "гпа": "GPa", "кгс": "kgf", "тс": "tf", "т": "tonne", "кг": "kg",
    "с": "s", "мин": "min", "хв": "min", "ч": "hour", "сут": "day", "доба": "day", "діб": "day", "добу": "day",
    "год": "year", "года": "year", "лет": "year", "рік": "year", "роки": "year", "років": "year",
    "град": "deg", "рад": "rad", "kn": "kN", "kpa": "kPa", "mpa": "MPa", "gpa": "GPa", "knm": "(kN*m)",
    "mn": "MN", **{word: word for word in ("m", "cm", "mm", "deg", "rad", "year", "day", "s")},
}  # fmt: skip
_NUMBER = r"(?:\d{1,3}(?: \d{3})+(?:[.,]\d*)?|\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?"
_VALUE = re.compile(rf"([+-]?{_NUMBER}) ?(.*)")
_DEGREES = re.compile(rf"([+-]?)({_NUMBER}) ?° ?(?:({_NUMBER}) ?['′’])? ?(?:({_NUMBER}) ?(?:\"|″|''))?")
# Only products of small powers reach pint, whose own parser would work out 9**9**9.
_FACTOR = r"(?:[^\W\d_]{1,20}|%)(?:\^?-?\d)?"
_UNIT = re.compile(rf"(?:1?/)?{_FACTOR}(?:[*/ ]{_FACTOR}){{0,5}}")
_KEYBOARD = str.maketrans("⁻¹²³⁴·⋅×−–º˚", "-1234***--°°")


@cache
def scale(unit: str) -> float:
    """One stated unit, in base units."""
    return math.prod(ATOMS[atom][2] ** (int(n or 1) * (-1 if per else 1)) for per, atom, n in _ATOM.findall(unit))


def base(unit: str) -> str:
    return re.sub("[A-Za-z]+", lambda atom: ATOMS[atom[0]][1], unit)


def label(unit: str) -> str:
    """The unit as it is printed: kN·m/m, кН/м³."""
    written = _ATOM.sub(lambda m: m[1] + str(ATOMS[m[2]][0]) + (m[3] or "").translate(SUPERSCRIPT), unit)
    return written.replace("*", "·")


@cache
def registry() -> Any:
    import pint

    return pint.UnitRegistry()


def read(name: str, value: Any, unit: str) -> float:
    """A number, or text such as "20 MPa", "1,5 м" or "19°30'", as a finite number of `unit`."""
    if isinstance(value, str) or hasattr(value, "magnitude"):
        number = _read_text(name, value, unit)
    else:
        try:
            number = math.nan if isinstance(value, bool) else float(value)
        except (TypeError, ValueError, OverflowError):
            number = math.nan
    if not math.isfinite(number):
        raise _not_a_number(name, value, unit)
    return number


def _not_a_number(name: str, value: Any, unit: str) -> InputError:
    if not unit:
        return refuse(name, value, _("it must be a finite number with no unit"))
    return refuse(name, value, _("it must be a finite number in {unit} or a unit of that kind", unit=label(unit)))


def _float(digits: str | None) -> float:
    return float(digits.replace(" ", "").replace(",", ".")) if digits else 0.0


def _read_text(name: str, value: Any, unit: str) -> float:
    words = " ".join(str(value).translate(_KEYBOARD).split())
    if len(words) > 100:
        return math.nan
    if unit == "deg" and (angle := _DEGREES.fullmatch(words)):
        degrees, minutes, seconds = map(_float, angle.groups()[1:])
        if max(minutes, seconds) >= 60:
            raise refuse(name, value, _("minutes and seconds must be under 60"))
        return (-1 if angle[1] == "-" else 1) * (degrees + minutes / 60 + seconds / 3600)
    match = _VALUE.fullmatch(words)
    if not match:
        return math.nan
    return _float(match[1]) * (factor(match[2], unit) if match[2] else 1)


@cache
def factor(written: str, unit: str) -> float:
    """How many of `unit` make one of the unit that the user wrote; NaN if it is unknown or of another kind."""
    written = written.translate(_KEYBOARD).replace("**", "^").replace("°", "deg")
    written = re.sub(r" ?([*/^]) ?", r"\1", written.strip(" ."))
    written = re.sub(r"(?i)\b(k|m(?= pa)|g) (pa|n)\b", r"\1\2", written)
    if not _UNIT.fullmatch(written):
        return math.nan
    # Case tells a meganewton from a millinewton, but nobody here means milli.
    written = re.sub(r"[^\W\d_]+", lambda word: _SPELLINGS.get(word[0].lower(), word[0]), written)
    written = re.sub(r"(?<=[A-Za-z)])(-?\d)", r"^\1", written).removeprefix("1")
    if written == unit:
        return 1.0
    try:
        one = registry().Quantity(1.0, "1" + written if written.startswith("/") else written)
        # pint counts angles as pure numbers; a per cent of friction angle is no angle.
        if ("radian" in str(one.to_root_units().units)) != (unit == "deg"):
            return math.nan
        return float(f"{one.to(unit).magnitude:.15g}")
    except Exception:  # pint raises many kinds, from AttributeError to TokenError
        return math.nan
