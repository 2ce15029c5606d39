"""Timing, and a row of the table."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass


def medians(*jobs: Callable[[], object], rounds: int) -> list[float]:
    """Milliseconds for each job. They take turns, so that a slow spell of the machine falls on all alike."""
    times: list[list[float]] = [[] for _job in jobs]
    for _round in range(rounds + 1):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            taken.append(1000 * (time.perf_counter() - start))
    return [statistics.median(taken[1:]) for taken in times]  # the first round warms up


@dataclass
class Row:
    """With `at_most` the ratio is ours over the peer's; otherwise it says how many times faster we are."""

    what: str
    ours: float
    peer: float
    at_least: float | None = None
    at_most: float | None = None
    unit: str = "ms"

    @property
    def ratio(self) -> float:
        return self.ours / self.peer if self.at_most else self.peer / self.ours

    @property
    def met(self) -> bool:
        return self.ratio <= self.at_most if self.at_most else self.ratio >= (self.at_least or 0)

    def __str__(self) -> str:
        ours, peer, ratio = (f"{float(f'{value:.3g}'):g}" for value in (self.ours, self.peer, self.ratio))
        target = f"≤ {self.at_most}" if self.at_most else f"≥ {self.at_least}" if self.at_least else "none"
        cells = [self.what, f"{ours} {self.unit}", f"{peer} {self.unit}", ratio + "× faster" * (not self.at_most)]
        return f"| {' | '.join(cells)} | {target}{', missed' * (not self.met)} |"
