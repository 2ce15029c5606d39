"""Units. Inside, everything is in kN, m, kPa, years and degrees; an input or result has its own stated unit."""

import math
import re
from collections.abc import Collection
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from soilmech.core import number_reading, unit_spellings
from soilmech.core.errors import InputError, quote, refuse
from soilmech.core.language import speaking
from soilmech.core.rounding import SUPERSCRIPT
from soilmech.core.text import LANGUAGES, Text, _, language, translate

if TYPE_CHECKING:
    import pint

# The usual units, each with its label, base unit and factor. Units built from these never wait for pint to load.
ATOMS = {
    "m": (_("m"), "m", 1.0),
    "cm": (_("cm"), "m", 1e-2),
    "mm": (_("mm"), "m", 1e-3),
    "N": (_("N"), "kN", 1e-3),
    "kN": (_("kN"), "kN", 1.0),
    "MN": (_("MN"), "kN", 1e3),
    "kPa": (_("kPa"), "kPa", 1.0),
    "MPa": (_("MPa"), "kPa", 1e3),
    "GPa": (_("GPa"), "kPa", 1e6),
    "year": (_("year"), "year", 1.0),
    "day": (_("day"), "year", 1 / 365.25),
    "min": (_("min"), "year", 1 / (365.25 * 1440)),
    "s": (_("s"), "year", 1 / (365.25 * 86400)),
    "deg": ("°", "deg", 1.0),
    "percent": ("%", "", 1e-2),
}
_LABELS = {atom: label for atom, (label, _base, _factor) in ATOMS.items()}
_LABELS |= {"g": _("g"), "kg": _("kg"), "t": _("t"), "Pa": _("Pa"), "L": _("L")}
_ATOM = re.compile(r"(/?)([A-Za-z]+)(?:\^(\d))?")
_OUR_FACTOR = rf"(?:{'|'.join(ATOMS)})(?:\^\d)?"
_OURS = re.compile(rf"(?:(?:1(?=/)|{_OUR_FACTOR})(?:[*/]{_OUR_FACTOR})*)?")
_OTHER_BASES = {"temperature": "K", "current": "A", "substance": "mol", "luminosity": "cd"}
_PART = r"(\d+(?:[.,]\d*)?|[.,]\d+)"
_DEGREES = re.compile(rf"([+-]?){_PART} ?° ?(?:{_PART} ?['′’])? ?(?:{_PART} ?(?:\"|″|”|''|′′))?")
_LONGEST = 100  # letters in a value


class _Measure(NamedTuple):
    """A unit's base unit, and how many base units make one of it."""

    base: str
    scale: float


def _is_ours(unit: str) -> bool:
    """Whether the unit is built of ATOMS, and so needs no pint. Accelerations and compounds with an angle need it."""
    return bool(_OURS.fullmatch(unit)) and ("deg" not in unit or unit == "deg") and not re.search(r"/(s|min)\^2", unit)


def product(powers: dict[str, float]) -> str:
    """The unit made of those powers: kN/m^2."""

    def written(atom: str, power: float) -> str:
        return atom if power == 1 else f"{atom}^{power:g}"

    above = "*".join(written(atom, power) for atom, power in powers.items() if power > 0)
    below = "".join(f"/{written(atom, -power)}" for atom, power in powers.items() if power < 0)
    return (above or "1") + below if below else above


def _measured_by_pint(unit: str) -> _Measure:
    """Find a unit's base unit by pint. Masses are in tonnes and accelerations in m/s², so their product is in kN."""
    one = registry().Quantity(1.0, unit)
    if registry().Quantity(0.0, unit).to_root_units().magnitude:  # °C has an offset, so no factor converts it
        return _Measure(unit, 1.0)
    if str(one.to_root_units().units) == "radian":
        return _Measure("deg", one.to("deg").magnitude)
    mass, length, time = (one.dimensionality[f"[{name}]"] for name in ("mass", "length", "time"))
    if (mass, length, time) == (0, 1, -2):
        powers = {"m": 1, "s": -2}
    elif time == 0:
        powers = {"t": mass, "m": length}
    else:
        powers = {"kN": mass, "m": length - mass, "year": time + 2 * mass}
    others = {atom: one.dimensionality[f"[{name}]"] for name, atom in _OTHER_BASES.items()}
    base_unit = product(powers | others)
    return _Measure(base_unit, float(f"{one.to(base_unit).magnitude:.15g}"))


@cache
def _measure(unit: str) -> _Measure:
    if not _is_ours(unit):
        return _measured_by_pint(unit)
    factors = (ATOMS[atom][2] ** (int(n or 1) * (-1 if per else 1)) for per, atom, n in _ATOM.findall(unit))
    return _Measure(re.sub("[A-Za-z]+", lambda atom: ATOMS[atom[0]][1], unit), math.prod(factors))


def scale(unit: str) -> float:
    """One stated unit, in base units."""
    return _measure(unit).scale


def base(unit: str) -> str:
    """The unit in which a method holds such a value."""
    return _measure(unit).base


@cache
def stated(unit: str) -> str:
    """Check a quantity's unit, which may be any that pint knows, and return it in the package's spelling."""
    if isinstance(unit, str) and _is_ours(unit):
        return unit
    spelling = number_reading.typed(str(unit)).replace("°", "deg").replace("%", "percent")
    spelling = unit_spellings.WORD.sub(
        lambda word: unit_spellings.SPELLINGS.get(word[0] if word[0].isascii() else word[0].lower(), word[0]), spelling
    )
    spelling = re.sub(r"(?<=[A-Za-z)])(-?\d)(?![A-Za-z])", r"^\1", re.sub(r" ?([*/^]) ?", r"\1", spelling))
    spelling = {"-": "", "1": "", "degree": "deg", "degrees": "deg"}.get(spelling, spelling)
    if not _is_ours(spelling):
        registry()  # outside the try, so that a failure to load pint is not blamed on the unit
        try:
            _measure(spelling)
        except Exception:  # pint raises many kinds
            raise refuse("unit", unit, _("write a unit that pint knows, such as kPa, kg/m^3, % or deg")) from None
    return spelling


def in_seconds(stated_units: Collection[str]) -> bool:
    """Whether a formula over these units must count time in seconds, and not in years.

    Tonnes and m/s² agree with kN only then. It also reads better where no unit is a year.
    """
    bases = {base(unit) for unit in stated_units}
    has_mass = any(unit == "m/s^2" or re.search(r"\bt\b", unit) for unit in bases)
    return has_mass or not any("year" in unit for unit in stated_units)


def _label_of(atom: str) -> str:
    known = _LABELS.get(atom, atom)
    return translate(known.template) if isinstance(known, Text) else str(known)


def label(unit: str, after: float | None = None) -> str:
    """The unit as it is printed: kN·m/m, кН/м³. One that is a whole word is declined `after` a number: 5 лет."""
    if after is not None and (unit == "year" or (unit, language()) == ("day", "en")):
        from babel.units import format_unit

        return format_unit(after, f"duration-{unit}", locale=language()).split()[-1]
    if unit == "year":
        return str(_("years"))
    spelled = re.sub("[A-Za-z]+", lambda word: _label_of(word[0]), unit)
    raised = re.sub(r"\^(-?\d+)(?!\.)", lambda power: power[1].translate(SUPERSCRIPT), spelled)
    above, *below = raised.split("/")
    bracketed = f"{above}/({'*'.join(below)})" if len(below) > 1 and "(" not in unit else raised
    return bracketed.replace("*", "·").replace("degC", "°C")


@cache
def registry() -> "pint.UnitRegistry":
    """pint's table of units, loaded on first use."""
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


def _not_a_number(name: str, value: object, unit: str) -> InputError:
    if not unit:
        return refuse(name, value, _("it must be a finite number with no unit"))
    return refuse(name, value, _("it must be a finite number in {unit} or a unit of that kind", unit=label(unit)))


def _read_text(name: str, value: object, unit: str) -> float:
    words = number_reading.typed(str(value))
    if len(words) > _LONGEST:
        return math.nan
    if angle := _DEGREES.fullmatch(words):
        degrees, minutes, seconds = (float(part.replace(",", ".")) for part in angle.groups("0")[1:])
        if max(minutes, seconds) >= 60:
            raise refuse(name, value, _("minutes and seconds must be under 60"))
        return (-1 if angle[1] == "-" else 1) * (degrees + minutes / 60 + seconds / 3600) * factor("deg", unit)
    number = number_reading.leading(words)
    if not number:
        return math.nan
    if number.may_be_thousands and unit_spellings.is_imperial(number.rest):
        either = {"decimal": number.digits, "thousands": number.digits.replace(".", "")}
        raise refuse(name, value, _("the comma is ambiguous; write {decimal} or {thousands}", **either))
    return number.value * (factor(number.rest, unit) if number.rest else 1)


def other_reading(name: str, words: str) -> Text | None:
    """A note on a value that was read in one way, and that its writer may have meant in another."""
    fields, number = {"name": name, "value": quote(words)}, number_reading.leading(words)
    if unit_spellings.HOUR_OR_YEAR.search(words):
        if language() == "uk":
            return _("{name} = {value} is read in hours, as in Ukrainian. For years write year.", **fields)
        if language() == "en":
            return _("{name} = {value} is read in years, as in Russian. For hours write h.", **fields)
    if number and number.may_be_thousands and language() == "en" and not re.search("[а-яі]", words.lower()):
        return _("{name} = {value} is read with a decimal comma. Write thousands with no separator.", **fields)
    return None


def factor(written: str, unit: str) -> float:
    """How many of `unit` make one of the unit that the user wrote; NaN if it is unknown or of another kind.

    A mass stands for its weight. «год» is an hour if the language is Ukrainian, and otherwise a year.
    """
    return _factor(written, unit, language())


def _is_label(written: str, unit: str) -> bool:
    """Whether the text is the unit exactly as the package prints it in one of its languages."""
    for code in (language(), *LANGUAGES):
        with speaking(code):
            if number_reading.typed(written) == number_reading.typed(label(unit)):
                return not unit_spellings.HOUR_OR_YEAR.search(written)
        if written.isascii():  # spare an English value the loading of catalogues
            break
    return False


@lru_cache(maxsize=4096)
def _factor(written: str, unit: str, code: str) -> float:
    spelling = unit_spellings.for_pint(written, code)
    if unit in (written, spelling) or _is_label(written, unit):
        return 1.0
    if spelling is None:
        return math.nan
    quantity = registry().Quantity  # outside the try, so that a failure to load pint is not blamed on the value
    try:
        one, wanted = quantity(1.0, spelling), quantity(1.0, unit)
        # pint counts angles as pure numbers, and would convert per cent into degrees.
        if len({"radian" in str(x.to_root_units().units) for x in (one, wanted)}) > 1:
            return math.nan
        is_mass = not one.dimensionality["[time]"] and not re.search(r"\btons?\b", spelling)  # a ton has three sizes
        if is_mass and wanted.dimensionality["[time]"]:
            one = one * quantity(1.0, "standard_gravity") ** one.dimensionality["[mass]"]
        if (0 * one).to(unit).magnitude:  # no factor converts K to °C
            return math.nan
        return float(f"{one.to(unit).magnitude:.15g}")
    except Exception:  # pint raises many kinds, from AttributeError to TokenError
        return math.nan
