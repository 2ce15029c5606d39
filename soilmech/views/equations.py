"""The line that a student copies: symbol = formula = numbers = result, broken to fit a page."""

import re
from collections.abc import Iterator
from itertools import pairwise

from soilmech.core import rounding, units
from soilmech.core.compiling import Numbers
from soilmech.core.entries import Check
from soilmech.core.errors import InputError
from soilmech.core.formula import Formula, Step, Total
from soilmech.core.quantity import Amount, Quantity
from soilmech.core.text import language
from soilmech.views.expressions import Dialect, digits_of, in_numbers, in_symbols

MOST_TERMS = 30  # a longer Σ stays in symbols; its terms are in the table above it


def amount(value: Amount, dialect: Dialect, unit: str | None = None) -> str:
    """A value with its unit, which is the stated one unless another is given."""
    unit = value.unit if unit is None else unit
    number = dialect.number(*rounding.split(value.base / units.scale(unit), value.digits))
    if unit == "deg":
        return dialect.degrees(number)
    if not unit or abs(value.base) == float("inf"):
        return number
    return number + dialect.unit(unit, rounding.rounded(value.base / units.scale(unit), value.digits))


def formula_sides(formula: Formula, dialect: Dialect, result: Quantity | None = None) -> list[str]:
    """The two sides of a formula, in symbols. `result` stands for its own result."""
    return [dialect.symbol(str((formula.result if result is None else result).written)), in_symbols(formula, dialect)]


def _as_lists(step: Step) -> tuple[dict[str, Numbers], int]:
    """The values, with everything under a Σ as lists of one length."""
    values, summed = dict(step.values), step.formula.summed
    terms = max((len(values[name]) for name in summed if hasattr(values[name], "__len__")), default=1)
    for name in summed:
        values[name] = list(values[name]) if hasattr(values[name], "__len__") else [values[name]] * terms
    return values, terms


def _digits_needed(step: Step, values: dict[str, Numbers]) -> int:
    """The fewest digits with which the written numbers give the written result. Close differences need more."""
    formula = step.formula

    def as_read(name: str, value: float, digits: int) -> float:
        symbol = formula.symbols[name]
        if symbol.is_angle:
            return rounding.rounded(value, digits)
        mantissa, power = digits_of(formula, symbol, value, digits)
        return float(f"{mantissa}e{power}") / formula.per_base_unit(symbol)

    for digits in range(rounding.DIGITS, 10):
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


def _column_added(step: Step, values: dict[str, Numbers], dialect: Dialect) -> str:
    """Write out a plain Σ as its table has the terms: in the result's own unit, with equal decimals. Else return ""."""
    written, scale = step.formula.written, step.quantity.scale
    if scale == 1 or not isinstance(written, Total) or not written.args[0].is_Symbol:
        return ""
    terms = [value / scale for value in values[written.args[0].name]]
    decimals = rounding.shared_decimals(terms)
    if decimals is None or not 1 < len(terms) <= MOST_TERMS or min(terms) < 0:
        return ""
    return " + ".join(dialect.number(rounding.fixed(term, decimals), 0) for term in terms)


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
    """Write both sides of a check, with enough digits to tell them apart."""
    pair = (check.actual, check.limit)
    apart = (n for n in range(rounding.DIGITS, 9) if len({rounding.rounded(side.value, n) for side in pair}) == 2)
    digits = next(apart, rounding.DIGITS)
    left, right = (amount(Amount(side.quantity, side.base, digits), dialect) for side in pair)
    names = [dialect.symbol(str(side.quantity.written)) for side in pair]
    return f"{names[0]} = {left}", right if check.limit.quantity is check.actual.quantity else f"{names[1]} = {right}"


CONTINUED = r"\text{}"  # starts a line that goes on from the last, so that its first sign keeps its spacing
_INDENT = r"\quad"
_RELATIONS = ("=", "<", ">", r"\le", r"\ge")
_COSTS = dict.fromkeys(_RELATIONS, 0) | {"+": 1, "-": 1, "/": 2, r"\cdot": 3}  # the cost of a break before each sign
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


def _places(latex: str) -> Iterator[tuple[tuple[int, int], int]]:
    """Yield each place where a line may break, with its cost: the depth of plain brackets, then the sign's cost."""
    tall = small = 0
    for token in _TOKEN.finditer(latex):
        tall += {"{": 1, r"\left": 1, "}": -1, r"\right": -1}.get(token[0], 0)
        small += {"(": 1, ")": -1}.get(token[0], 0)
        if tall or token[0] not in _COSTS:
            continue
        before = latex[: token.start()]
        is_apart = before.endswith(" ") and not latex.startswith(r"\cdot 10^", token.start())  # 2·10³ is one number
        if is_apart and before.strip() not in ("", *_RELATIONS):
            yield (small, _COSTS[token[0]]), token.start()


def _cut(latex: str, places: list[int]) -> list[str]:
    return [latex[start:end] for start, end in pairwise([0, *places, len(latex)])]


def sides_of(latex: str) -> list[str]:
    """An equation or an inequality cut before each of its signs of relation."""
    return _cut(latex, [at for cost, at in _places(latex) if cost == (0, 0)])


def _laid_flat(latex: str, room: float) -> str:
    """Rewrite fractions, roots and tall brackets that are wider than `room` in forms that a line break can cut."""
    tokens = iter(_TOKEN.findall(latex))

    def until(end: str) -> str:
        return "".join(map(piece, iter(lambda: next(tokens, end), end)))

    def piece(token: str) -> str:
        if token == r"\left":
            inside, closing = until(r"\right"), next(tokens)
            return inside + closing if closing == ")" and width(inside) > room - 3 else rf"\left{inside}\right{closing}"
        if token not in (r"\frac", r"\sqrt"):
            return "{" + until("}") + "}" if token == "{" else token
        parts = [piece(next(tokens))[1:-1] for _part in range(2 if token == r"\frac" else 1)]
        if max(map(width, parts)) <= room:
            return token + "".join(f"{{{part}}}" for part in parts)
        top, bottom = (part if _BARE.fullmatch(part) else f"({part})" for part in (parts[0], parts[-1]))
        return f"({top} / {bottom})" if token == r"\frac" else f"{top}^{{1/2}}"

    written = [(token, piece(token)) for token in tokens]
    is_alone = [token for token, _flat in written if token not in (" ", *_RELATIONS)] == [r"\frac"]
    # A fraction that is the whole side needs no brackets round it.
    return "".join(flat[1:-1] if is_alone and flat.startswith("(") else flat for _token, flat in written)


def _pieces(latex: str, room: float) -> list[str]:
    """Cut a line at its cheapest places, and cut again each piece that is still wider than `room`."""
    places = list(_places(latex))
    if width(latex) <= room or not places:
        return [latex]
    least = min(cost for cost, _at in places)
    parts = _cut(latex, [at for cost, at in places if cost == least])
    return [piece for part in parts for piece in _pieces(part, room)]


def broken(sides: list[str], room: float) -> list[str]:
    """Break an equation into lines of LaTeX no wider than `room`, if it can be. Word and Typst clip a long line."""
    lines = [sides[0]]
    for i, side in enumerate(sides[1:]):
        side = "= " + side
        whole = width(side) <= room - (0 if i else width(sides[0]))
        for j, piece in enumerate([side] if whole else _pieces(_laid_flat(side, room - 8), room - 8)):
            fresh = not whole and i > 0 and j == 0
            if (i or j) and (fresh or width(lines[-1] + " " + piece) > room):
                lines.append(CONTINUED + piece.strip())
            else:
                lines[-1] += " " + piece.strip()
    return lines


def rebroken(lines: list[str], room: float) -> list[str]:
    """The lines of one equation, as `broken` gave them, broken anew for a narrow page. Any side may be cut."""
    narrow = [""]
    for i, side in enumerate(sides_of(" ".join(line.removeprefix(CONTINUED) for line in lines))):
        pieces = [side] if width(side) <= room else _pieces(_laid_flat(side, room - 3), room)
        for j, piece in enumerate(pieces):
            fresh = len(pieces) > 1 and i > 1 and j == 0  # a cut side starts a line, or its start looks like a result
            if narrow[-1] and (fresh or width(narrow[-1] + piece) > room):
                narrow.append(CONTINUED)
            narrow[-1] += piece
    return [line.strip() for line in narrow]


def _cut_before(line: str) -> str:
    """Return the sign with which a line goes on from inside a side, or nothing if it starts a side."""
    sign = _TOKEN.findall(line.removeprefix(CONTINUED).strip())[0]
    return sign if line.startswith(CONTINUED) and _COSTS.get(sign) else ""


def shown_unfinished(lines: list[str]) -> list[str]:
    """Let no part of a cut side read as a result: it ends in the next sign, or else stands alone on its line.

    In Russian and Ukrainian the sign is written again after the break, as their textbooks do.
    """
    shown: list[str] = []
    for line in lines:
        if not (sign := _cut_before(line)):
            shown.append(line)
            continue
        part, *later_sides = sides_of(line.removeprefix(CONTINUED).strip().removeprefix(sign).strip())
        sign = sign.replace(r"\cdot", r"\times")
        shown[-1] += f" {sign} {CONTINUED}"
        shown.append(f"{CONTINUED}{_INDENT if language() == 'en' else sign} {part.strip()}")
        shown += [CONTINUED + "".join(later_sides)] if later_sides else []
    return shown
