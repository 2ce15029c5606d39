"""Bars as people write them: 3Ø18, Ø12@150, or 2Ø8@150 for stirrups with two legs."""

import re
from dataclasses import dataclass

from sympy import pi

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck.symbols import As, d

_NUMBER = r"(\d{1,4}(?:[.,]\d)?)"
_BARS = re.compile(
    rf"(\d{{1,3}})?[xх×*]?[øØ∅⌀фφϕd]{_NUMBER}(?:мм|mm)?(?:(?:@|/|шаг|крок|s=?){_NUMBER}(?:мм|mm)?)?", re.I
)

EXAMPLES = "3Ø18, Ø12@150"

count = Quantity("n", "n_s", _("number of bars"), gt=0, typical=(2, 10))  # a bare n is the ratio of the moduli
area = Formula(As, lambda: count * (pi * d**2 / 4))


@dataclass(frozen=True)
class Bars:
    """A number of equal bars. Sizes are in metres, and only stirrups have a spacing."""

    count: float
    diameter: float
    spacing: float | None = None

    @property
    def area(self) -> float:
        """The area of all the bars."""
        return area(n=self.count, d=self.diameter)


def are_bars(value: object) -> bool:
    """Whether the value is text that describes bars."""
    return isinstance(value, str) and bool(_BARS.fullmatch("".join(value.split())))


def _parse(words: str, name: str) -> tuple[float, float, float]:
    match = _BARS.fullmatch("".join(words.split()))
    number, diameter, spacing = (float((x or "0").replace(",", ".")) for x in match.groups()) if match else (0, 0, 0)
    if not match or not (number or spacing) or not 3 <= diameter <= 40 or (match[3] and spacing <= diameter):
        allowed = _("write 3Ø18 or Ø12@150 (d may stand for Ø), with a diameter of 3 to 40 mm and a wider spacing")
        raise refuse(name, words, allowed)
    return number, diameter / 1000, spacing / 1000


def across(words: str, width: float, name: str = "bars") -> Bars:
    """The bars in a width; a spacing may give a fractional number of them."""
    number, diameter, spacing = _parse(words, name)
    return Bars(number or width / spacing, diameter)


def stirrups(words: str, name: str = "stirrups") -> Bars:
    """The legs of one stirrup, with the spacing of the stirrups."""
    legs, diameter, spacing = _parse(words, name)
    if not legs or not spacing:
        raise refuse(name, words, _("give the legs, the diameter and the spacing, as in 2Ø8@150"))
    return Bars(legs, diameter, spacing)
