"""A value that is read off a graph, and so is known only to lie in a band."""

from collections.abc import Callable


class Banded(float):
    """The package's own reading of a graph, with the least and the greatest that a careful student may get."""

    low: float
    high: float


def banded(value: float, *others: float) -> Banded:
    """Give a value the band that spans it and the other honest readings."""
    found = Banded(value)
    found.low, found.high = float(min(value, *others)), float(max(value, *others))
    return found


def ends(value: float) -> tuple[float, float]:
    """Return the ends of a value's band. Both ends of a plain number are that number."""
    return (value.low, value.high) if isinstance(value, Banded) else (value, value)


def mapped(function: Callable[[float], float], value: float) -> float:
    """Apply a rising or falling function to a value, and to its band if it has one."""
    return banded(function(value), *map(function, ends(value))) if isinstance(value, Banded) else function(value)
