"""A plate's bays and overhangs, the spans that limit their deflection, and the search for a greatest value."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

Surface = Callable[[np.ndarray, np.ndarray], np.ndarray]  # a value for each of the points x, y
_HUMPS = 3
_POINTS, _MOST_POINTS = 12, 48  # of the first search, along a panel's shorter side and along its longer


class Extent(NamedTuple):
    """A panel along one axis, and those of its two ends that are held."""

    start: float
    end: float
    held: tuple[float, ...]

    @property
    def length(self) -> float:
        """The panel's length along this axis."""
        return self.end - self.start

    def chord(self, at: np.ndarray, of_support: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
        """The line through the supports' own deflections; it is level if there is only one."""
        sunk = [of_support(np.full(len(at), support)) for support in self.held]
        return sunk[0] + (sunk[-1] - sunk[0]) * (at - self.start) / self.length


@dataclass(frozen=True)
class Panel:
    """A bay, an overhang or the whole plate. `beside` is the longest bay next to it."""

    x: Extent
    y: Extent
    beside: float = 0.0
    on_flexible_girders: bool = False

    @property
    def is_overhang(self) -> bool:
        """Whether it hangs from a support with a bay behind it."""
        return len(self.x.held) == 1 and self.beside > 0

    def spans(self, lifted: bool = False) -> list["Span"]:
        """A span for each direction in which it is held. A lifted overhang takes that of the bay which lifts it."""
        found = []
        if self.x.held:
            length = max(self.x.length, self.beside) if lifted and self.is_overhang else self.x.length
            between = len(self.x.held) == 2
            found.append(Span(length, between, continuous=between and self.beside > 0))
        if self.y.held:
            found.append(Span(self.y.length, len(self.y.held) == 2, continuous=False))
        return found

    def from_supports(self, w: Surface, x: np.ndarray, y: np.ndarray) -> list[np.ndarray]:
        """The deflection measured from the supports, for each direction in which it is held."""
        own, found = w(x, y), []
        if self.x.held:
            found.append(own - self.x.chord(x, lambda support: w(support, y)))
        if self.y.held and not self.on_flexible_girders:
            found.append(own - self.y.chord(y, lambda support: w(x, support)))
        return found


class Span(NamedTuple):
    """A length that limits a deflection; it lies between two supports, or else is a cantilever."""

    length: float
    between_supports: bool
    continuous: bool


def divide(size: tuple[float, float], edges: str, girders: Sequence[float], flexible: bool) -> list[Panel]:
    """The panels between the girders. If those bend, the whole plate on its edges is one more."""
    a, b = size

    def extent(start: float, end: float, supports: Sequence[float]) -> Extent:
        return Extent(start, end, tuple(at for at in (start, end) if at in supports))

    held_x = [at for at, kind in zip((0.0, a), edges[:2], strict=True) if kind != "F"]
    along = extent(0.0, b, [at for at, kind in zip((0.0, b), edges[2:], strict=True) if kind != "F"])
    whole = Panel(extent(0.0, a, held_x), along)
    if not girders:
        return [whole]
    strips = [extent(start, end, [*held_x, *girders]) for start, end in pairwise(sorted({0.0, *girders, a}))]
    found = []
    for strip in strips:
        bays = [other for other in strips if len(other.held) == 2]
        beside = [bay.length for bay in bays if bay.end == strip.start or bay.start == strip.end]
        found.append(Panel(strip, along, max(beside, default=0.0), flexible))
    return [*found, whole] if flexible else found


class Peak(NamedTuple):
    """A greatest value, and where it is."""

    value: float
    x: float
    y: float


class Grid(NamedTuple):
    """The lines on which a search begins."""

    xs: np.ndarray
    ys: np.ndarray

    @classmethod
    def over(cls, panels: Sequence[Panel], marks_x: Sequence[float], marks_y: Sequence[float]) -> "Grid":
        """A grid close enough to see every hump of every panel. It runs through the marks, where a wheel stands."""

        def lines(extents: list[Extent], shortest: float, marks: Sequence[float]) -> np.ndarray:
            counts = [min(2 * math.ceil(_POINTS / 2 * e.length / shortest), _MOST_POINTS) for e in extents]
            evenly = [np.linspace(e.start, e.end, max(n, 4) + 1) for e, n in zip(extents, counts, strict=True)]
            return np.unique(np.concatenate([*evenly, marks]))

        along = panels[0].y
        # The whole plate on flexible girders comes last, and its bays are what needs the points.
        strips = [panel for panel in panels if panel.on_flexible_girders] or panels
        shortest = min(max(strip.x.length for strip in strips), along.length)
        return cls(lines([strip.x for strip in strips], shortest, marks_x), lines([along], shortest, marks_y))

    def within(self, panel: Panel) -> "Grid":
        """The part of the grid that lies in one panel."""
        return Grid(self.xs[(panel.x.start <= self.xs) & (self.xs <= panel.x.end)], self.ys)

    def greatest(self, surface: Surface) -> Peak:
        """The surface's greatest value: the grid's highest humps are climbed on finer and finer grids."""
        x, y = np.meshgrid(self.xs, self.ys)
        values = surface(x.ravel(), y.ravel()).reshape(x.shape)
        around = sliding_window_view(np.pad(values, 1, "edge"), (3, 3)).max(axis=(2, 3))
        left = (values >= around) & (values >= values.max() - 0.2 * abs(values.max()))
        peaks: list[Peak] = []
        while left.any() and len(peaks) < _HUMPS:
            start = _best(values[left], x[left], y[left], self)
            left &= values < start.value - 1e-4 * abs(start.value)  # its twins lead no higher
            peaks.append(self._climb(surface, start))
        return max(peaks, key=lambda peak: np.float32(peak.value))

    def _climb(self, surface: Surface, best: Peak) -> Peak:
        reach_x, reach_y = _reach(self.xs, best.x), _reach(self.ys, best.y)
        for scale in (1, 1 / 4, 1 / 16):
            steps = scale * np.linspace(-1, 1, 9)
            xs = np.clip(best.x + reach_x * steps, self.xs[0], self.xs[-1])
            ys = np.clip(best.y + reach_y * steps, self.ys[0], self.ys[-1])
            x, y = np.tile(xs, len(ys)), np.repeat(ys, len(xs))
            finer = _best(surface(x, y), x, y, self)
            if finer.value > best.value + 1e-6 * abs(best.value):
                best = finer
        return best


def _reach(lines: np.ndarray, at: float) -> float:
    """The distance from `at` to the second grid line on either side, since the first may all but coincide with it."""
    i = int(np.searchsorted(lines, at))
    return float(np.abs(lines[max(i - 2, 0) : i + 3] - at).max())


def _best(values: np.ndarray, x: np.ndarray, y: np.ndarray, grid: Grid) -> Peak:
    # Rounding noise must not choose between twins, nor along a level ridge: take the point nearest the middle.
    ties = np.flatnonzero(values >= values.max() - 1e-7 * np.abs(values).max())
    middle_x, middle_y = ((lines[0] + lines[-1]) / 2 for lines in grid)
    i = ties[np.hypot(x[ties] - middle_x, y[ties] - middle_y).round(9).argmin()]
    return Peak(float(values[i]), float(x[i]), float(y[i]))
