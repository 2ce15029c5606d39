"""Vertical stress at a million points, and a Monte Carlo run."""

from collections.abc import Iterator

import numpy as np
from groundhog.shallowfoundations import stressdistribution as groundhog

from benchmarks.measuring import Row, medians
from soilmech.lesson import accuracy, solve
from soilmech.soil import stress

POINTS, PEER_POINTS = 1_000_000, 500


def _corner_by_hand(p: float, b: np.ndarray, l: float, z: np.ndarray) -> np.ndarray:
    bb, ll, zz, area = b * b, l * l, z * z, b * l
    diagonal = np.sqrt(bb + ll + zz)
    return p / (2 * np.pi) * (np.arctan2(area, z * diagonal) + area * z / diagonal * (1 / (bb + zz) + 1 / (ll + zz)))


def measure() -> Iterator[Row]:
    r, z = np.random.default_rng(1).uniform(0.1, 10, (2, POINTS))
    few = list(zip(r[:PEER_POINTS].tolist(), z[:PEER_POINTS].tolist(), strict=True))
    name = "delta sigma z [kPa]"
    cases = {
        "a force": (
            lambda: stress.point(N=400, r=r, z=z),
            lambda: 3 * 400 / (2 * np.pi) * z**3 / (r**2 + z**2) ** 2.5,
            lambda: [groundhog.stresses_pointload(pointload=400, z=z, r=r, poissonsratio=0.3)[name] for r, z in few],
        ),
        "a corner": (
            lambda: stress.corner(p=200, b=r, l=10, z=z),
            lambda: _corner_by_hand(200, r, 10, z),
            lambda: [groundhog.stresses_rectangle(imposedstress=200, length=10, width=r, z=z)[name] for r, z in few],
        ),
    }
    for load, jobs in cases.items():
        found, by_hand, by_peer = (job() for job in jobs)
        assert np.allclose(found, by_hand) and np.allclose(found[:PEER_POINTS], by_peer)
        ours, numpy, peer = medians(*jobs, rounds=15)
        yield Row(f"A million points under {load}, against numpy by hand", ours, numpy, at_most=1.5)
        yield Row(
            "The same for one point, against groundhog", ours * 1e3 / POINTS, peer * 1e3 / PEER_POINTS, 100, unit="µs"
        )

    layer = solve("consolidation", h="4±0.2", cv="3±20%", t=1)
    ours, one = medians(lambda: accuracy(layer, draws=100_000).monte_carlo, lambda: layer.vary(h=4.1), rounds=5)
    yield Row("100,000 draws of consolidation, against solving each", ours, one * 100_000)
