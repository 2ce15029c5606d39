"""Sorts the rows of a shear box or a triaxial cell into tests. A logger writes whole curves, one under another."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from soilmech.core.errors import InputError, at_least, refuse
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _

_Cell = TypeVar("_Cell")
SOFTENING = 0.03  # a curve has a peak if it later loses this share of it
_SAME_LOAD = 0.08  # within a test, the load moves by less than this share from one row to the next
_JITTER = 0.05  # of the greatest movement: a gauge may fall back by this much
_SPIKE = 1.6
_FEWEST = 3  # readings in a curve


class Point(NamedTuple):
    """A row: the load that presses the sample, how far it has been sheared, and how hard it resists."""

    load: float
    movement: float | None
    resistance: float


def carried_down(cells: Sequence[_Cell | None]) -> list[_Cell | None]:
    """Fill each blank from the cell above it, since a sheet may state a test's load only once."""
    filled: list[_Cell | None] = []
    for cell in cells:
        filled.append(filled[-1] if cell is None and filled else cell)
    return filled


def with_offset(force: Quantity) -> Quantity:
    """Return the force as a load cell gives it, which may be a little below zero. `zeroed` then checks it."""
    return force.but(ge=-force.limits["le"], plausible=(-1e6, 1e6))


def zeroed(force: Quantity, cells: Sequence[float | None]) -> list[float | None]:
    """Take a force that is a little below zero, as an unloaded gauge reads, for zero. Refuse a greater one."""
    least = -_JITTER * max(cell or 0 for cell in cells)
    for row, cell in enumerate(cells, 1):
        if cell and cell < least:
            raise refuse(f"readings.{row}.{force.name}", cell / force.scale, at_least(0))
    return [cell and max(cell, 0.0) for cell in cells]


def _groups(points: Sequence[Point]) -> list[list[int]]:
    """Group the rows by their load. A new group starts where the movement begins again."""
    groups: list[list[int]] = []
    farthest = max(point.movement or 0 for point in points)
    for row, point in enumerate(points):
        end = 0 if point.movement is None else -1  # along a curve the load may drift; close tests must not chain up
        alike = (x for x in reversed(groups[-20:]) if abs(points[x[end]].load - point.load) <= _SAME_LOAD * point.load)
        group = next(alike, None)
        before = points[group[-1]].movement or 0 if group else 0
        if group is None or (point.movement or 0) < min(before / 3, before - _JITTER * farthest):
            groups.append([row])
        else:
            group.append(row)
    return groups


def _is_curve(points: Sequence[Point]) -> bool:
    """Tell a curve, which rises from near the origin, from repeated tests under one load."""
    first, strongest = points[0], max(point.resistance for point in points)
    if first.movement is None:
        return len(points) > _FEWEST and first.resistance < 0.5 * strongest and first.resistance <= points[1].resistance
    starts_early = first.movement <= (points[-1].movement or 0) / 3
    return len(points) >= _FEWEST and starts_early and first.resistance < 0.85 * strongest


def tests_in(points: Sequence[Point], movement: Quantity) -> list[list[int]]:
    """Return the rows of each test, counted from 0. Unless the rows are curves, each is one test at its failure."""
    groups = _groups(points)
    if not (curves := [group for group in groups if _is_curve([points[row] for row in group])]):
        return [[row] for row in range(len(points))]
    for row, point in enumerate(points, 1):
        if point.movement is None:
            path = f"readings.{row}.{movement.name}"
            words = _(
                "{name} is missing: rows {first} to {last} look like a whole curve, and each of its rows needs the "
                "{meaning}. Otherwise give one row for each test, at its failure.",
                name=path,
                first=curves[0][0] + 1,
                last=curves[0][-1] + 1,
                meaning=movement.meaning,
            )
            raise InputError(words, path)
    moved = [point.movement or 0 for point in points]
    for group in groups:
        if len(group) < _FEWEST or moved[group[0]] >= moved[group[-1]]:
            words = _(
                "Row {row} belongs to no curve. Check its load, and give each test at least three readings in order.",
                row=group[0] + 1,
            )
            raise InputError(words, f"readings.{group[0] + 1}")
        for before, row in pairwise(group):
            if moved[row] < moved[before] - _JITTER * max(moved):
                allowed = _("within a test it must grow, and it was {before}", before=movement.of(moved[before]))
                raise refuse(f"readings.{row + 1}.{movement.name}", moved[row] / movement.scale, allowed)
    return groups


def has_peak(resistances: Sequence[float]) -> bool:
    """Tell whether a curve ends clearly below its highest point."""
    return resistances[-1] < (1 - SOFTENING) * max(resistances)


def doubt_spikes(work: Solution, rows: Sequence[int], resistances: Sequence[float]) -> None:
    """Note a peak that stands far above both its neighbours, which is more likely a slip than the soil's strength."""
    top = resistances.index(max(resistances))
    neighbours = [resistances[i] for i in (top - 1, top + 1) if 0 <= i < len(resistances)]
    if neighbours and resistances[top] > _SPIKE * max(neighbours):
        work.note(
            _("The peak in row {row} stands far above its neighbours.[[ Check that reading.]]", row=rows[top] + 1)
        )
