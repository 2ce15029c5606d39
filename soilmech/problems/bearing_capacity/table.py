"""The bearing factors as SP 22.13330 prints them in its table 5.12, read by linear interpolation."""

from collections.abc import Callable
from functools import cache

from soilmech.core.interpolation import interpolate
from soilmech.problems.bearing_capacity import formulas as f

# N_γ by φ, and then by δ. Each row ends where tan δ = sin φ.
N_GAMMA: dict[int, dict[float, float]] = {
    0: {0: 0.0},
    5: {0: 0.20, 4.9: 0.05},
    10: {0: 0.60, 5: 0.42, 9.8: 0.12},
    15: {0: 1.35, 5: 1.02, 10: 0.61, 14.5: 0.21},
    20: {0: 2.88, 5: 2.18, 10: 1.47, 15: 0.82, 18.9: 0.36},
    25: {0: 5.87, 5: 4.50, 10: 3.18, 15: 2.00, 20: 1.05, 22.9: 0.58},
    30: {0: 12.39, 5: 9.43, 10: 6.72, 15: 4.44, 20: 2.63, 25: 1.29, 26.5: 0.45},
    35: {0: 27.50, 5: 20.58, 10: 14.63, 15: 9.79, 20: 6.08, 25: 3.38, 29.8: 1.60},
    40: {0: 66.01, 5: 48.30, 10: 33.84, 15: 22.56, 20: 14.18, 25: 8.26, 30: 4.30, 32.7: 2.79},
    45: {0: 177.61, 5: 126.09, 10: 86.20, 15: 56.50, 20: 32.26, 25: 20.73, 30: 11.26, 35: 5.45, 35.2: 5.22},
}
SUSPECT = ((30, 26.5), (45, 20))  # (φ, δ) of the two N_γ that lie below the run of their neighbours
STEP, LAST = 5, max(N_GAMMA)


@cache
def cell(phi: int, delta: float) -> dict[str, float]:
    """The three factors of one cell. N_q and N_c are their closed forms to two decimals, and so have no misprints."""
    N_gamma = N_GAMMA[phi][delta]
    if delta == max(N_GAMMA[phi]):  # the heading of a row's last cell is rounded
        delta = f.greatest_inclination(phi=phi)
    Delta = f.auxiliary_angle(delta=delta, phi=phi) if phi else 0
    N_q = f.inclined_surcharge_factor(phi=phi, delta=delta, Delta=Delta)
    N_c = f.cohesion_factor(N_q=N_q, phi=phi) if phi else f.FRICTIONLESS_N_C
    return {"N_gamma": N_gamma, "N_q": round(N_q, 2), "N_c": round(N_c, 2)}


def _between_cells(value: Callable[[int, float], float], phi: float, delta: float) -> float:
    """Interpolate along δ in the two rows on either side of φ, and then between the rows."""

    def along(row: int) -> float:
        return interpolate(delta, list(N_GAMMA[row]), [value(row, column) for column in N_GAMMA[row]])

    low = min(int(phi // STEP) * STEP, LAST - STEP)
    high = low + STEP
    ends = [max(N_GAMMA[low]), max(N_GAMMA[high])]
    delta = min(delta, interpolate(phi, (low, high), ends))  # the rounded headings fall a little short of δ_max
    if delta <= ends[0]:
        return interpolate(phi, (low, high), (along(low), along(high)))
    # The lower row stops short of this δ, so start from the table's edge, between the last cells of the two rows.
    edge = interpolate(delta, ends, (low, high))
    at_edge = interpolate(delta, ends, (value(low, ends[0]), value(high, ends[1])))
    return interpolate(phi, (edge, high), (at_edge, along(high)))


def read(name: str, phi: float, delta: float = 0) -> float:
    """The factor "N_gamma", "N_q" or "N_c" for those angles."""
    return _between_cells(lambda row, column: cell(row, column)[name], phi, delta)


def suspect_cells(phi: float, delta: float) -> list[tuple[int, float]]:
    """The suspect cells that a reading of N_γ at those angles leans on."""

    def share(suspect: tuple[int, float]) -> float:
        return _between_cells(lambda row, column: float((row, column) == suspect), phi, delta)

    return [suspect for suspect in SUSPECT if share(suspect) > 0]
