"""Symbols that know their meaning, unit and range."""

import math
from dataclasses import dataclass
from random import Random
from typing import Any

import sympy

from soilmech.core import notation, rounding, unit_spellings, units
from soilmech.core.displayable import Shown
from soilmech.core.errors import InputError, refuse
from soilmech.core.language import speaking
from soilmech.core.text import PLAIN, InputName, Style, Text, _, joined

_ABOVE_RANGE = 1e15  # the limit of any value: no real one comes near it, and its powers still fit in a float


def _unpickled(kind: type, name: str, assumptions: dict[str, bool], attributes: dict[str, Any]) -> "Quantity":
    found = sympy.Symbol.__xnew__(kind, name, **assumptions)
    vars(found).update(attributes)
    return found


class Quantity(sympy.Symbol):
    """A sympy symbol that knows its meaning, unit and range. Ranges and limits are in that stated unit.

    name, written: its keyword in calls and files, and its notation, in which _ starts the subscript
    meaning, unit: what it is in words, and any unit that pint knows
    typical: the least and the greatest usual value, which set the range of sliders and of drawn variants
    plausible: the range outside which a value earns a note; by default twenty times wider than `typical`
    whole: whether it is a count
    limits: gt, ge, lt or le, for a value that it must be above, at least, below or at most

    >>> E = Quantity("E", "E", "modulus of deformation", "MPa", gt=0, typical=(5, 50))
    >>> E.of(20_000)
    20 MPa
    """

    def __new__(
        cls,
        name: str,
        written: str | Text,
        meaning: str | Text,
        unit: str = "",
        *,
        typical: tuple[float, float] | None = None,
        plausible: tuple[float, float] | None = None,
        whole: bool = False,
        **limits: float,
    ) -> "Quantity":
        """Make the symbol. An unknown unit or keyword is refused."""
        for keyword in limits.keys() - {"gt", "ge", "lt", "le"}:
            allowed = _(
                "a limit is gt (above), ge (at least), lt (below) or le (at most); the other keywords are {names}",
                names="typical, plausible, whole",
            )
            raise refuse(keyword, limits[keyword], allowed)
        for keyword, span in (("typical", typical), ("plausible", plausible)):
            if span is not None and not (isinstance(span, tuple | list) and len(span) == 2):
                raise refuse(keyword, span, _("give the least and the greatest value, as in (1, 5)"))
        unit = units.stated(unit)
        low, high = limits.get("gt", limits.get("ge", -math.inf)), limits.get("lt", limits.get("le", math.inf))
        sign = "real" if low < 0 else "positive" if low > 0 or "gt" in limits else "nonnegative"
        self = sympy.Symbol.__xnew__(cls, name, **{sign: True})
        self.written, self.meaning, self.unit, self.limits = notation.translatable(written), meaning, unit, limits
        self.typical, self.plausible, self.scale = typical, plausible, units.scale(unit)
        self.low = math.nextafter(low * self.scale, math.inf) if "gt" in limits else low * self.scale
        self.high = math.nextafter(high * self.scale, -math.inf) if "lt" in limits else high * self.scale
        self.low, self.high = max(self.low, -_ABOVE_RANGE), min(self.high, _ABOVE_RANGE)
        self.whole, self._indexed = whole, {}
        return self

    def _hashable_content(self) -> tuple[object, ...]:
        # A wall's b and a footing's b are different symbols.
        words = (getattr(text, "template", text) for text in (self.written, self.meaning))
        return (*super()._hashable_content(), *words, self.unit, self.low, self.high, str(self.typical))

    def __deepcopy__(self, memo: object) -> "Quantity":
        return self

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        # A mark's words may hold an amount, and marks come back from other processes.
        return _unpickled, (type(self), self.name, self.assumptions0, vars(self) | {"_indexed": {}})

    def but(self, name: str = "", written: str | Text = "", meaning: str | Text = "", **changes: Any) -> "Quantity":
        """Make a quantity like this one.

        name, written, meaning: a new keyword, notation and meaning; those left out stay
        changes: any other keywords of Quantity. A new lower or upper limit replaces the old one

        >>> Quantity("b", "b", "width", "m", gt=0).but("t", "t", "thickness", unit="mm").of(0.012)
        12 mm
        """
        limits = dict(self.limits)
        for side in ({"gt", "ge"}, {"lt", "le"}):
            if side & changes.keys():
                limits = {kind: limit for kind, limit in limits.items() if kind not in side}
        kept = {"unit": self.unit, "typical": self.typical, "plausible": self.plausible, "whole": self.whole, **limits}
        return Quantity(name or self.name, written or self.written, meaning or self.meaning, **kept | changes)

    def at(self, index: int | str) -> "Quantity":
        """Make the same quantity for one layer or point.

        index: what is added to its keyword and its subscript

        >>> Quantity("h", "h_i", "thickness", "m").at(2).name
        'h2'
        """
        if index not in self._indexed:
            written = self.written
            if isinstance(written, Text):
                written = Text("{symbol},{index}", symbol=written, index=str(index))
            else:
                written = notation.indexed(written, str(index))
            self._indexed[index] = self.but(f"{self.name}{index}", written)
        return self._indexed[index]

    def tagged(self, tag: str) -> "Quantity":
        """The same quantity in one part of a solution: only its name changes, from x to x_span."""
        if (tag,) not in self._indexed:
            self._indexed[tag,] = self.but(f"{self.name}_{tag}")
        return self._indexed[tag,]

    def of(self, value: float) -> "Amount":
        """Attach the quantity to a number, which is then shown in the stated unit and can enter a check.

        value: the number, in base units

        >>> Quantity("s", "s", "settlement", "mm").of(0.0078)
        7.8 mm
        """
        return Amount(self, value)

    def label(self, value: float) -> Text:
        """The value with its symbol: s = 7.849 mm."""
        return Text("{symbol} = {amount}", symbol=self, amount=self.of(value))

    @property
    def is_angle(self) -> bool:
        """Whether it is an angle, and so held in degrees."""
        return units.base(self.unit) == "deg"

    @property
    def heading(self) -> Text:
        """The symbol with its unit, for a column or an axis: s, mm."""
        return joined([self, Unit(self.unit)] if self.unit else [self])

    @property
    def allowed(self) -> Text:
        """The allowed range, in words."""
        parts = [
            {
                "gt": _("above {limit}", limit=amount),
                "ge": _("at least {limit}", limit=amount),
                "lt": _("below {limit}", limit=amount),
                "le": _("at most {limit}", limit=amount),
            }[kind]
            for kind, amount in ((kind, self.of(limit * self.scale)) for kind, limit in self.limits.items())
        ]
        if len(parts) == 2:
            return _("{first} and {second}", first=parts[0], second=parts[1])
        return parts[0] if parts else _("any finite number")

    def refusal(self, value: float, name: str = "", typed: object = None) -> InputError:
        """The error for a value in base units that is out of range. `typed` is what the user wrote."""
        too_big = abs(value) > _ABOVE_RANGE and not self.limits.keys() & {"lt", "le"}
        allowed = _("below {limit}", limit=self.of(_ABOVE_RANGE)) if too_big else self.allowed
        reason = _("{meaning} must be {allowed}", meaning=self.meaning, allowed=allowed)
        return refuse(name or self.name, value / self.scale if typed is None else typed, reason)

    def read(self, value: object, name: str = "") -> float:
        """The user's value as a checked number of the stated unit."""
        number = units.read(name or self.name, value, self.unit)
        if not self.low <= number * self.scale <= self.high:
            raise self.refusal(number * self.scale, name, value)
        if self.whole and number % 1:
            raise refuse(name or self.name, value, _("it must be a whole number"))
        return number

    def unit_meant(self, written: str, heading: str) -> str:
        """Settle «год» in a column's unit: a year under a Russian heading, and an hour under a Ukrainian one."""
        if unit_spellings.HOUR_OR_YEAR.search(written):
            for code, word in (("ru", "year"), ("uk", "hour")):
                with speaking(code):
                    if str(self.meaning).casefold() in heading.casefold():
                        return unit_spellings.HOUR_OR_YEAR.sub(word, written)
        return written

    def doubt(self, number: float, name: str) -> Text | None:
        """Return a note if a number, in the stated unit, is allowed but so unusual that it is probably a slip."""
        if not self.typical or number == 0:
            return None
        low, high = self.typical
        least, most = self.plausible or (max(low, 0) / 20, max(-low, high) * 20)
        if least <= abs(number) <= most:
            return None
        symbol = self.at(name.split(".")[1]) if name.count(".") == 2 else self
        fields = {"name": InputName(name, symbol), "value": self.of(number * self.scale)}
        if self.unit == "deg" and abs(number) < math.pi / 2:
            angle = self.of(math.degrees(number))
            return _("{name} = {value} looks like radians.[[ Did you mean {angle}?]]", angle=angle, **fields)
        if self.unit == "kPa" and least <= number * 1000 <= most:
            return _("{name} = {value} is very low.[[ Did you mean {number} MPa?]]", number=number, **fields)
        usual = {"low": low, "high": self.of(high * self.scale)}
        return _(
            "{name} = {value} is far from the usual {low} to {high}.[[ Check it and its unit.]]", **fields, **usual
        )

    def sample(self, random: Random) -> float:
        """A typical value in base units."""
        low, high = (limit * self.scale for limit in self.typical or (0.5, 2))
        low, high = max(low, self.low), min(high, self.high)
        found = random.uniform(low, high) if low < high else random.uniform(self.low, min(self.high, 2 * self.low + 1))
        return float(round(found)) if self.whole else found

    def render(self, style: Style) -> str:
        """The notation in that style."""
        return style.symbol(str(self.written))

    def _latex(self, printer: object) -> str:
        return notation.latex(str(self.written))


@dataclass(frozen=True)
class Unit:
    """A unit as a piece of a text."""

    unit: str

    def render(self, style: Style) -> str:
        """The unit in the present language."""
        return style.verbatim(units.label(self.unit))


@dataclass(frozen=True, repr=False)
class Amount(Shown):
    """A value of a quantity, kept in base units and shown in the stated one."""

    quantity: Quantity
    base: float
    digits: int = rounding.DIGITS

    @property
    def value(self) -> float:
        """The number in the stated unit."""
        return self.base / self.quantity.scale

    @property
    def unit(self) -> str:
        """The stated unit."""
        return self.quantity.unit

    def render(self, style: Style) -> str:
        """The number and its unit in that style."""
        number = style.number(self.value, self.digits)
        if not self.unit or math.isinf(self.base):
            return number
        unit = units.label(self.unit, after=rounding.rounded(self.value, self.digits))
        return number + ("" if self.unit == "deg" else " ") + style.verbatim(unit)

    def __repr__(self) -> str:
        return self.render(PLAIN)
