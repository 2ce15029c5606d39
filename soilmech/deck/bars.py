"""Bars as people write them: 3Ø18, Ø12@150, 2Ø20+1Ø16, or 2Ø8@150 for stirrups with two legs."""

import re
from dataclasses import dataclass

from sympy import pi

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula, Total
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.deck.symbols import As, d

_SIZE = r" ?(\d{1,4}(?:[.,]\d{1,2})?) ?(?:мм|mm)?"
_EVERY = r"@|/|(?:с )?шаг(?:ом)?|(?:з )?крок(?:ом)?|через|ш\.?|at|s ?=?"
_BARS = re.compile(rf"(?:(\d{{1,3}}) ?(?:шт\.?)?)? ?[xх×*·]? ?[øØ∅⌀фφϕdд]{_SIZE}(?:,? ?(?:{_EVERY}){_SIZE})?", re.I)
_MOST_SIZES = 6

EXAMPLES = "Ø12@150, 3Ø18"

count = Quantity("n", "n_s", _("number of bars"), gt=0, typical=(2, 10))  # a bare n is the ratio of the moduli
area = Formula(As, lambda: count * (pi * d**2 / 4))

mixed_area = Formula(As, lambda: Total(count * (pi * d**2 / 4)))


@dataclass(frozen=True)
class Bars:
    """A number of equal bars. Sizes are in metres, and only stirrups have a spacing.

    Bars of several sizes are held in `groups`, and count as the equal bars that have their area and their perimeter.
    """

    count: float
    diameter: float
    spacing: float | None = None
    groups: tuple["Bars", ...] = ()

    @property
    def area(self) -> float:
        """The area of all the bars."""
        return area(n=self.count, d=self.diameter)

    @property
    def thinnest(self) -> float:
        """The least diameter, which sets the steel's strength."""
        return min(group.diameter for group in self.groups or (self,))

    def label(self, width: float) -> Text:
        """The bars in that width as they are written, by their spacing if their number is not whole."""
        if self.groups:
            return joined((group.label(width) for group in self.groups), "+")
        if abs(self.count - round(self.count)) < 1e-9:
            return Text("{count}Ø{d}", count=self.count, d=1000 * self.diameter)
        return Text("Ø{d}@{step}", d=1000 * self.diameter, step=1000 * width / self.count)

    def record_area(self, result: Quantity, work: Solution) -> None:
        """Show how the area is found."""
        if self.groups:
            work.step(mixed_area, result, n=[x.count for x in self.groups], d=[x.diameter for x in self.groups])
        else:
            work.step(area, result, n=self.count, d=self.diameter)


def _together(groups: list[Bars], spacing: float | None = None) -> Bars:
    if len(groups) == 1:
        return Bars(groups[0].count, groups[0].diameter, spacing)
    side_by_side = sum(group.count * group.diameter for group in groups)
    diameter = sum(group.count * group.diameter**2 for group in groups) / side_by_side
    return Bars(side_by_side / diameter, diameter, spacing, tuple(groups))


def _matches(words: str) -> list[re.Match[str] | None]:
    return [_BARS.fullmatch(" ".join(part.split())) for part in words.split("+", _MOST_SIZES - 1)]


def are_bars(value: object) -> bool:
    """Whether the value is text that describes bars."""
    return isinstance(value, str) and all(_matches(value))


def _parse(words: str, name: str) -> list[Bars]:
    """Each size, with a count of 0 if only its spacing is given."""
    groups = []
    for match in _matches(words):
        number, diameter, spacing = (float(x.replace(",", ".")) for x in match.groups("0")) if match else (0, 0, 0)
        is_counted = match and (number if match[1] else spacing)
        if not match or not is_counted or not 3 <= diameter <= 40 or (match[3] and spacing <= diameter):
            allowed = _(
                "write 3Ø18, Ø12@150 or 2Ø20+1Ø16 (d may stand for Ø), "
                "with a diameter of 3 to 40 mm and a wider spacing"
            )
            raise refuse(name, words, allowed)
        groups.append(Bars(number, diameter / 1000, spacing / 1000 or None))
    return groups


def across(words: str, width: float, name: str = "bars") -> Bars:
    """The bars in a width; a spacing may give a fractional number of them."""
    return _together([Bars(x.count or width / (x.spacing or 1), x.diameter) for x in _parse(words, name)])


def stirrups(words: str, name: str = "stirrups") -> Bars:
    """The legs of one stirrup, with the spacing of the stirrups."""
    groups = _parse(words, name)
    spacing = groups[-1].spacing
    if not spacing or not all(legs.count and legs.spacing in (None, spacing) for legs in groups):
        raise refuse(name, words, _("give the legs, the diameter and the spacing, as in 2Ø8@150"))
    return _together(groups, spacing)
