"""The corner-point method: any rectangle in plan as a signed sum of rectangles that have a corner at the origin."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from soilmech.core.formula import Formula, Total
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import stress
from soilmech.soil.symbols import sigma_z

_DIGITS = 9  # of a metre: edges that are closer are one edge

count = Quantity("count", "n", _("number of equal rectangles, negative if they are taken away"), typical=(1, 2))
under_corners = Formula(sigma_z, lambda: stress.p / 4 * Total(count * stress.alpha), _("stress by corner points"))


class Area(NamedTuple):
    """A rectangle in plan, by its edges. A strip's run to infinity along y."""

    left: float
    right: float
    near: float
    far: float

    def shared_with(self, other: "Area") -> "Area | None":
        """The part that lies in both; none if they are apart or only touch."""
        left, right = max(self.left, other.left), min(self.right, other.right)
        near, far = max(self.near, other.near), min(self.far, other.far)
        return Area(left, right, near, far) if round(min(right - left, far - near), _DIGITS) > 0 else None

    @property
    def nearest(self) -> float:
        """The least distance from the origin."""
        return round(math.hypot(max(self.left, -self.right, 0), max(self.near, -self.far, 0)), _DIGITS)

    @property
    def farthest(self) -> float:
        """The greatest distance from the origin."""
        return round(math.hypot(max(-self.left, self.right), max(-self.near, self.far)), _DIGITS)


def centred(x: float, y: float, along_x: float, along_y: float | None) -> Area:
    """The rectangle with that centre and those sides; with no side along y it is a strip."""
    half = math.inf if along_y is None else along_y / 2
    return Area(x - along_x / 2, x + along_x / 2, y - half, y + half)


class Rectangle(NamedTuple):
    """Equal rectangles with a corner at the origin. `b` is the shorter side, and an endless one has no `l`."""

    n: int
    b: float
    l: float | None

    @property
    def eta(self) -> float | None:
        """The ratio of the sides."""
        return self.l and stress.side_ratio(l=self.l, b=self.b)


def corners(area: Area) -> list[tuple[int, float, float]]:
    """The sign and the far corner of each rectangle that the area is made of."""
    xs, ys = ((1, area.right), (-1, area.left)), ((1, area.far), (-1, area.near))
    edges = ((i * j, round(x, _DIGITS), round(y, _DIGITS)) for i, x in xs for j, y in ys)
    return [(sign if x * y > 0 else -sign, x, y) for sign, x, y in edges if x and y]


def rectangles(added: Area, removed: Iterable[Area] = ()) -> list[Rectangle]:
    """The corner rectangles that make up an area, less some parts. Equal ones are gathered; the largest come first."""
    counts: Counter[tuple[float, ...]] = Counter()
    for factor, area in [(1, added), *((-1, part) for part in removed)]:
        for sign, x, y in corners(area):
            counts[tuple(sorted((abs(x), abs(y))))] += factor * sign
    by_size = sorted(counts.items(), key=lambda item: (item[0][0] * item[0][1], item[0][0]), reverse=True)
    return [Rectangle(n, short, long if long < math.inf else None) for (short, long), n in by_size if n]
