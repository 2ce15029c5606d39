"""The curve that a student draws by hand through a test's readings."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise


class SmoothCurve:
    """A smooth curve through two or more points with rising x. It never swings beyond two neighbouring points.

    The method is from M. Steffen, "A simple method for monotonic interpolation in one dimension". scipy has one like
    it, but would cost a site 20 MB.
    """

    def __init__(self, xs: Sequence[float], ys: Sequence[float]) -> None:
        self.xs, self.ys = list(xs), list(ys)
        widths = [right - left for left, right in pairwise(xs)]
        self.chords = [(right - left) / width for (left, right), width in zip(pairwise(ys), widths, strict=True)]
        self._slopes = [self.chords[0]]
        for (before, after), (left, right) in zip(pairwise(self.chords), pairwise(widths), strict=True):
            of_parabola = (before * right + after * left) / (left + right)
            size = min(2 * abs(before), 2 * abs(after), abs(of_parabola)) if before * after > 0 else 0.0
            self._slopes.append(math.copysign(size, before))
        self._slopes.append(self.chords[-1])

    def _piece(self, x: float) -> tuple[int, float, float, float]:
        """Return the number of the piece that holds x, the way along it, and its cubic's two higher coefficients."""
        i = min(max(bisect_right(self.xs, x) - 1, 0), len(self.chords) - 1)
        width, start, end, chord = self.xs[i + 1] - self.xs[i], self._slopes[i], self._slopes[i + 1], self.chords[i]
        along = min(max(x - self.xs[i], 0.0), width)
        return i, along, (3 * chord - 2 * start - end) / width, (start + end - 2 * chord) / width**2

    def __call__(self, x: float) -> float:
        """Read the curve at x. Beyond its ends it keeps the end values."""
        i, along, square, cube = self._piece(x)
        return self.ys[i] + along * (self._slopes[i] + along * (square + along * cube))

    def slope(self, x: float) -> float:
        """Return the slope of the tangent at x."""
        i, along, square, cube = self._piece(x)
        return self._slopes[i] + along * (2 * square + 3 * along * cube)

    def points(self, count: int = 200) -> tuple[list[float], list[float]]:
        """Return about that many points to draw it by, with the readings among them."""
        parts = math.ceil(count / len(self.chords))
        xs = [left + (right - left) * i / parts for left, right in pairwise(self.xs) for i in range(parts)]
        return [*xs, self.xs[-1]], [*map(self, xs), self.ys[-1]]
