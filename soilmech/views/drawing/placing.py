"""Finds each label a place near its point that is clear of the other labels and, if it can be, of the lines."""

from typing import NamedTuple

import numpy as np

_CELL = 3  # points
_GAP = 3.5
_SIDES = {"right": (1, 0), "left": (-1, 0), "above": (0, 1), "below": (0, -1), "centre": (0, 0)}
_SIDES |= {f"{v} {h}": (_SIDES[h][0], _SIDES[v][1]) for v in ("above", "below") for h in ("left", "right")}


class Box(NamedTuple):
    """A rectangle on the page, in points."""

    left: float
    bottom: float
    right: float
    top: float

    def overlaps(self, other: "Box") -> bool:
        """Whether the two share any area."""
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )


def _choices(side: tuple[int, int]) -> list[tuple[float, int, int, int]]:
    """List the places to try for a label, the cheapest first. Each is a cost, a direction and a count of steps out."""
    around = [(dx, dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy]
    options = [
        (abs(dx - side[0]) * 1.1 + abs(dy - side[1]) + 3.5 * step + (4 if step else 0), dx, dy, step)
        for dx, dy in around
        for step in range(7)
    ]
    return sorted([*options, (0.0, 0, 0, 0)] if side == (0, 0) else options)


_CHOICES = {name: _choices(side) for name, side in _SIDES.items()}


class Placer:
    """Places labels one by one on a page of the given size, in points."""

    def __init__(self, width: float, height: float, lines: list[np.ndarray]) -> None:
        self.taken: list[Box] = []
        ink = np.zeros((int(width / _CELL) + 2, int(height / _CELL) + 2), np.int32)
        if lines:
            starts, ends = (np.concatenate([line[part] for line in lines]) for part in (np.s_[:-1], np.s_[1:]))
            finite = np.isfinite(starts + ends).all(axis=1)
            starts, ends = starts[finite], ends[finite]
            counts = (np.abs(ends - starts).max(axis=1) / _CELL).clip(0, 400).astype(int) + 1
            segment = np.repeat(np.arange(len(counts)), counts)
            share = (np.arange(counts.sum()) - (counts.cumsum() - counts)[segment]) / counts[segment]
            cells = (starts[segment] + (ends - starts)[segment] * share[:, None]) / _CELL
            cells = cells[((cells >= 0) & (cells < np.array(ink.shape) - 1)).all(axis=1)].astype(int)
            ink[cells[:, 0] + 1, cells[:, 1] + 1] = 1
        self._ink = ink.cumsum(axis=0, dtype=np.int32).cumsum(axis=1, dtype=np.int32)

    def _ink_under(self, box: Box) -> int:
        i, j = int(box.left / _CELL + 0.5), int(box.bottom / _CELL + 0.5)
        k, m = int(box.right / _CELL + 0.5), int(box.top / _CELL + 0.5)
        ink = self._ink.item
        return ink(k, m) - ink(i, m) - ink(k, j) + ink(i, j)

    def place(self, x: float, y: float, width: float, height: float, side: str, within: Box) -> Box:
        """The best free box of that size near the point, on the wanted side if possible."""
        reach = max(width, height) + 7 * min(width, height) + 2 * _GAP
        near = list(filter(Box(x - reach, y - reach, x + reach, y + reach).overlaps, self.taken))
        best, least = Box(x, y, x + width, y + height), float("inf")
        for cost, dx, dy, step in _CHOICES[side]:
            if cost >= least:
                break
            gap = _GAP + step * min(width, height)
            left = max(min(x - width / 2 + dx * (width / 2 + gap), within.right - width), within.left)
            bottom = max(min(y - height / 2 + dy * (height / 2 + gap - 1.5), within.top - height), within.bottom)
            box = Box(left, bottom, min(left + width, within.right), min(bottom + height, within.top))
            cost += min(0.7 * self._ink_under(box), 9)
            if cost < least:
                cost += 1000 if any(map(box.overlaps, near)) else 0
            if cost < least:
                best, least = box, cost
        self.taken.append(Box(best.left - 1.5, best.bottom, best.right + 1.5, best.top))
        return best
