"""The line that a student copies: symbol = formula = numbers = result, broken to fit a page."""

import math
import re
from typing import Any

from soilmech.core import numbers, units
from soilmech.core.errors import InputError
from soilmech.core.formula import Formula, Step, Total
from soilmech.core.quantity import Amount
from soilmech.core.solution import Check
from soilmech.views.printing import Dialect, digits_of, in_numbers, in_symbols

MOST_TERMS = 30  # a longer Σ stays in symbols; its terms are in the table above it


def amount(value: Amount, dialect: Dialect, unit: str | None = None) -> str:
    """A value with its unit, which is the stated one unless another is given."""
    unit = value.unit if unit is None else unit
    number = dialect.number(*numbers.split(value.base / units.scale(unit), value.digits))
    if unit == "deg":
        return dialect.degrees(number)
    return number + dialect.unit(unit) if unit and abs(value.base) != float("inf") else number


def formula_sides(formula: Formula, dialect: Dialect) -> list[str]:
    """The two sides of a formula, in symbols."""
    return [dialect.symbol(str(formula.result.written)), in_symbols(formula, dialect)]


def _as_lists(step: Step) -> tuple[dict[str, Any], int]:
    """The values, with everything under a Σ as lists of one length."""
    values, summed = dict(step.values), step.formula.summed
    terms = max((len(values[name]) for name in summed if hasattr(values[name], "__len__")), default=1)
    for name in summed:
        values[name] = list(values[name]) if hasattr(values[name], "__len__") else [values[name]] * terms
    return values, terms


def _digits_needed(step: Step, values: dict[str, Any]) -> int:
    """The fewest digits with which the written numbers give the written result. Close differences need more."""
    formula = step.formula

    def as_read(name: str, value: float, digits: int) -> float:
        symbol = formula.symbols[name]
        if symbol.is_angle:
            return numbers.rounded(value, digits)
        mantissa, power = digits_of(formula, symbol, value, digits)
        return float(f"{mantissa}e{power}") / formula.per_base_unit(symbol)

    for digits in range(numbers.DIGITS, 10):
        read = {
            name: [as_read(name, item, digits) for item in value]
            if name in formula.summed
            else as_read(name, value, digits)
            for name, value in values.items()
        }
        try:
            result = formula(**read)
        except InputError:
            continue
        if abs(result - step.value) <= 5e-4 * abs(step.value) + 1e-13:
            return digits
    return 10


def _column_added(step: Step, values: dict[str, Any], dialect: Dialect) -> str:
    """The terms of a plain Σ as their table has them: in the result's own unit, with one count of decimals."""
    written, scale = step.formula.written, step.quantity.scale
    if scale == 1 or not isinstance(written, Total) or not written.args[0].is_Symbol:
        return ""
    terms = [value / scale for value in values[written.args[0].name]]
    decimals = numbers.shared_decimals(terms)
    if decimals is None or not 1 < len(terms) <= MOST_TERMS or min(terms) < 0:
        return ""
    return " + ".join(dialect.number(numbers.fixed(term, decimals), 0) for term in terms)


def step_sides(step: Step, dialect: Dialect) -> list[str]:
    """The sides of a step: the symbol, the formula, the numbers and the result."""
    formula, result = step.formula, step.amount
    sides = [dialect.symbol(str(step.quantity.written)), in_symbols(formula, dialect)]
    values, terms = _as_lists(step)
    if column := _column_added(step, values, dialect):
        return [*sides, column, amount(result, dialect)]
    if 0 < terms <= MOST_TERMS and not formula.written.is_Symbol:
        sides.append(in_numbers(formula, values, dialect, terms, _digits_needed(step, values)))
    direct = formula.inserted_in.get(formula.result, units.base(result.unit))
    if units.scale(direct) != step.quantity.scale and step.value:
        sides.append(amount(result, dialect, direct))
    return [*sides, amount(result, dialect)]


def check_sides(check: Check, dialect: Dialect) -> tuple[str, str]:
    """Both sides, with enough digits to tell them apart."""
    pair = (check.actual, check.limit)
    apart = (n for n in range(numbers.DIGITS, 9) if len({numbers.rounded(side.value, n) for side in pair}) == 2)
    digits = next(apart, numbers.DIGITS)
    left, right = (amount(Amount(side.quantity, side.base, digits), dialect) for side in pair)
    names = [dialect.symbol(str(side.quantity.written)) for side in pair]
    return f"{names[0]} = {left}", right if check.limit.quantity is check.actual.quantity else f"{names[1]} = {right}"


CONTINUED = r"\text{}"  # starts a line that goes on from the last, so that its first sign keeps its spacing
_RELATIONS = ("=", "<", ">", r"\le", r"\ge")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.")
_BARE = re.compile(r"[A-Za-z]|\d+((\.|\{,\})\d+)?")  # needs no brackets beside a slash
_INVISIBLE = {r"\left", r"\right", r"\text", r"\operatorname", r"\limits", " "}
_WIDE = {"+": 2.4, "-": 2.2, "=": 2.6, r"\cdot": 1.5, r"\sum": 3.0, r"\int": 2.5, r"\sqrt": 1.9, ".": 0.6, ",": 0.7}


def width(latex: str) -> float:
    """About how many digits wide the typeset line is."""
    tokens = iter(_TOKEN.findall(latex))

    def measure(token: str) -> float:
        if token == "{":
            return sum(map(measure, iter(lambda: next(tokens, "}"), "}")))
        if token == r"\frac":
            return max(measure(next(tokens)), measure(next(tokens))) + 0.6
        if token in "_^":
            return 0.75 * measure(next(tokens))
        return 0 if token in _INVISIBLE else _WIDE.get(token, 1.4 if token.isupper() else 1.0)

    return sum(map(measure, tokens))


def _cut(latex: str, operators: tuple[str, ...], within: float = math.inf) -> list[str]:
    """Cut before each of the operators that no brace or tall bracket encloses, nor more small ones than `within`."""
    pieces, depth, small = [""], 0, 0
    for token in _TOKEN.findall(latex):
        depth += {"{": 1, r"\left": 1, "}": -1, r"\right": -1}.get(token, 0)
        small += {"(": 1, ")": -1}.get(token, 0)
        if not depth and small <= within and token in operators and pieces[-1].endswith(" ") and pieces[-1] != "= ":
            pieces.append("")
        pieces[-1] += token
    return pieces


def _laid_flat(latex: str, room: float) -> str:
    """A fraction or root too wide for a line, rewritten with a slash or a power so that it can be broken."""
    tokens = iter(_TOKEN.findall(latex))

    def group() -> str:
        return "".join(map(piece, iter(lambda: next(tokens, "}"), "}")))

    def piece(token: str) -> str:
        if token not in (r"\frac", r"\sqrt"):
            return f"{{{group()}}}" if token == "{" else token
        parts = [piece(next(tokens))[1:-1] for _part in range(2 if token == r"\frac" else 1)]
        if max(map(width, parts)) <= room:
            return token + "".join(f"{{{part}}}" for part in parts)
        top, bottom = (part if _BARE.fullmatch(part) else f"({part})" for part in (parts[0], parts[-1]))
        return f"({top} / {bottom})" if token == r"\frac" else f"{top}^{{1/2}}"

    flat = list(map(piece, tokens))
    terms = [x for x in flat if x not in (" ", *_RELATIONS)]
    if len(terms) == 1 and terms[0].endswith(")"):  # a fraction that is the whole side needs no brackets round it
        return "".join(x[1:-1] if x is terms[0] else x for x in flat)
    return "".join(flat)


def _pieces(side: str, room: float) -> list[str]:
    if max(map(width, _cut(side, ("+", "-")))) > room:  # tall brackets cannot span lines; small ones can
        side = _laid_flat(side, room).replace(r"\left(", "(").replace(r"\right)", ")")
    for within in range(side.count("(") + 1):  # the outermost places that will do
        if max(map(width, terms := _cut(side, ("+", "-"), within))) <= room:
            break
    return [piece for term in terms for piece in (_cut(term, (r"\cdot",)) if width(term) > room else [term])]


def broken(sides: list[str], room: float) -> list[str]:
    """Lines of LaTeX no wider than `room` where that can be done. Word and Typst clip a long one silently."""
    lines = [sides[0]]
    for i, side in enumerate(sides[1:]):
        side = "= " + side
        whole = width(side) <= room - (0 if i else width(sides[0]))
        for j, piece in enumerate([side] if whole else _pieces(side, room - 8)):
            fresh = not whole and i > 0 and j == 0
            if (i or j) and (fresh or width(lines[-1] + " " + piece) > room):
                lines.append(CONTINUED + piece.strip())
            else:
                lines[-1] += " " + piece.strip()
    return lines


def rebroken(lines: list[str], room: float) -> list[str]:
    """The lines of one equation, as `broken` gave them, broken anew for a narrow page. Any side may be cut."""
    narrow = [""]
    for side in _cut(" ".join(line.removeprefix(CONTINUED) for line in lines), _RELATIONS):
        pieces = [side] if width(side) <= room else _pieces(side, room)
        for piece in pieces:
            starts_a_long_side = len(pieces) > 1 and piece is pieces[0] and len(narrow) > 1
            if narrow[-1] and (starts_a_long_side or width(narrow[-1] + piece) > room):
                narrow.append(CONTINUED)
            narrow[-1] += piece
    return [line.strip() for line in narrow]
