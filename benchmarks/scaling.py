"""Ten times the layers or points, against the smaller case. "About ten times" is taken as twelve at most."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from benchmarks.measuring import Row, medians
from soilmech.soil import stress
from soilmech.solving import solve


def _settlement(count: int) -> str:
    layers = [{"h": 10 / count, "gamma": 18 + i % 3, "E": 12_000 + 1000 * (i % 7)} for i in range(count)]
    return repr(solve("settlement", b=2, d=1.5, p=200, gamma_above=18, layers=layers))


def _abutment(count: int) -> str:
    layers = [{"h": 3 / count, "gamma": 18 + i % 3, "phi": 20 + i % 7} for i in range(count)]
    return repr(solve("abutment", h=6, d=3, gamma_fill=18, phi_fill=35, layers=layers))


def _points(count: int) -> np.ndarray:
    return stress.rectangle(200, 2, 3, x=np.linspace(-5, 5, count), y=0, z=np.linspace(0.1, 9, count))


def _peak_megabytes(job: Callable[[], object]) -> float:
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def measure() -> Iterator[Row]:
    cases = [("layers of a settlement", _settlement, 50), ("layers of an abutment", _abutment, 50)]
    for what, job, count in [*cases, ("points under a rectangle", _points, 100_000)]:
        jobs = partial(job, 10 * count), partial(job, count)
        large, small = medians(*jobs, rounds=9)
        yield Row(f"{10 * count:,} {what}, against {count:,}", large, small, at_most=12)
        large, small = map(_peak_megabytes, jobs)
        yield Row("The same, peak memory", large, small, at_most=12, unit="MB")
