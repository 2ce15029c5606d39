"""Roots and minima in one unknown. Importing scipy for this would double the command line's time."""

from collections.abc import Callable


def find_root(residual: Callable[[float], float], low: float, high: float) -> float:
    """The point between low and high where the residual changes sign, by the Illinois method with bisection."""
    at_low, at_high = residual(low), residual(high)
    if at_low == 0 or at_high == 0:
        return low if at_low == 0 else high
    if (at_low > 0) == (at_high > 0):
        raise ValueError(f"no change of sign between {low} and {high}")
    for turn in range(1, 1000):
        if abs(high - low) <= 1e-13 * abs(high):
            break
        middle = (low * at_high - high * at_low) / (at_high - at_low)
        if turn % 6 == 0 or not min(low, high) < middle < max(low, high):
            middle = (low + high) / 2
        at_middle = residual(middle)
        if at_middle == 0:
            return middle
        if (at_middle > 0) == (at_high > 0):
            at_low /= 2
        else:
            low, at_low = high, at_high
        high, at_high = middle, at_middle
    return high


def find_least(function: Callable[[float], float], low: float, high: float) -> float:
    """The point between low and high at which a function with one minimum is least, by golden section."""
    golden, start, end = (5**0.5 - 1) / 2, low, high
    left, right = high - golden * (high - low), low + golden * (high - low)
    at_left, at_right = function(left), function(right)
    for _turn in range(32):
        if at_left < at_right:
            high, right, at_right = right, left, at_left
            left = high - golden * (high - low)
            at_left = function(left)
        else:
            low, left, at_left = left, right, at_right
            right = low + golden * (high - low)
            at_right = function(right)
    return min(end, start, left, key=function)
