"""Rounds numbers, and writes them as an engineer does."""

import math
from collections.abc import Sequence

DIGITS = 4
TOLERANCE = 0.01
SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def split(value: float, digits: int = DIGITS) -> tuple[str, int]:
    """Round a number to its digits and its power of ten. No digit before the point is lost, and trailing zeros go."""
    if value == 0:
        return "0", 0
    if math.isinf(value):
        return "∞" if value > 0 else "-∞", 0
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    power = int(exponent)
    if -4 < power < 6:
        mantissa, power = f"{value:.{max(digits - 1 - power, 0)}f}", 0
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa), power


def rounded(value: float, digits: int = DIGITS) -> float:
    """The value that a reader gets back from the written number."""
    mantissa, power = split(value, digits)
    return value if math.isinf(value) else float(f"{mantissa}e{power}")


def agrees(answer: float, value: float | None) -> bool:
    """Whether a student's answer counts as the value: within 1 %, or the value rounded to two digits."""
    if value is None:
        return False
    return abs(answer - value) <= TOLERANCE * abs(value) + 1e-12 or math.isclose(answer, rounded(value, 2))


def plain(value: float, digits: int = DIGITS) -> str:
    """The number as plain text, to that many significant digits."""
    return with_power(*split(value, digits))


def with_power(mantissa: str, power: int) -> str:
    """Digits and a power of ten as plain text: 1.5·10⁻⁴."""
    return mantissa.replace("-", "−") + (f"·10{str(power).translate(SUPERSCRIPT)}" if power else "")


def round_step(span: float) -> float:
    """The largest of 1, 2, 5, 10, 20 … (or their tenths) that fits in the span."""
    decade = 10.0 ** math.floor(math.log10(span))
    return next(step * decade for step in (5, 2, 1) if step * decade <= span * (1 + 1e-9))


def fixed(value: float, decimals: int) -> str:
    """The number with that many decimals, and no minus on a zero."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


def shared_decimals(values: Sequence[float], digits: int = DIGITS) -> int | None:
    """How many decimals a column of numbers needs, or None if they need a power of ten.

    The largest value gets `digits` digits. One more decimal is added if that gives the smallest a second digit.
    A column of short numbers, such as times from 0.25 to 1440, is shown whole.
    """
    sizes = [abs(value) for value in values if value]
    if not sizes:
        return 0
    if not 1e-3 <= max(sizes) < 1e7:
        return None
    decimals = max(digits - 1 - math.floor(math.log10(max(sizes))), 0)
    if 10**-decimals <= min(sizes) < 10 ** (1 - decimals):
        decimals += 1
    if min(sizes) >= 1e-3 and all(math.isclose(size, float(f"{size:.{digits}g}")) for size in sizes):
        decimals = max(decimals, digits - 1 - math.floor(math.log10(min(sizes))))
    while decimals and all(fixed(value, decimals).endswith("0") for value in values):
        decimals -= 1
    return decimals
