"""Expressions in textbook order, as LaTeX or plain text, in symbols or with the numbers inserted."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

import sympy
from sympy.printing.latex import LatexPrinter
from sympy.printing.printer import Printer
from sympy.printing.str import StrPrinter

from soilmech.core import notation, rounding, units
from soilmech.core.compiling import Numbers
from soilmech.core.formula import Formula, Total, deg, in_hand_order
from soilmech.core.quantity import Quantity
from soilmech.core.text import _, decimal_mark, language

_FUNCTIONS = {"tan": _("tan"), "cot": _("cot"), "atan": _("arctan"), "asin": "arcsin", "acos": "arccos", "log": "ln"}
_FUNCTIONS |= {"tanh": _("tanh"), "Min": "min", "Max": "max", "sin": "sin", "cos": "cos", "exp": "exp", "erfc": "erfc"}
_FUNCTIONS |= {"log10": _("log")}
_TRIGONOMETRIC = (sympy.sin, sympy.cos, sympy.tan, sympy.cot)
# Where a number stands. ALONE it needs no brackets, and AMONG other terms only if it is negative. As the base of a
# power it is TIGHT, and needs them also if it has a power of ten or a degree sign.
ALONE, AMONG, TIGHT = range(3)
_POWERS = {float(f"1e{power}"): power for power in range(-12, 13) if abs(power) > 2}
_SLOT = re.compile("\0(\\w+) (\\d+) (\\d) (\\d)\1")


class Textbook(Printer):
    """The base of the LaTeX and the plain printer.

    If `terms` is given, each symbol is printed as a slot for its number, and a Σ is written out with that many terms.
    """

    def __init__(self, as_written: bool = True, terms: int | None = None) -> None:
        super().__init__()
        self.as_written, self.terms, self.term, self.in_trigonometry = as_written, terms, 0, False

    def _print(self, expr: sympy.Basic, place: int = AMONG, **options: object) -> str:
        if isinstance(expr, Quantity):
            if self.terms is not None:
                return f"\0{expr.name} {self.term} {place} {self.in_trigonometry:d}\1"
            return self.symbol(str(expr.written))
        if expr == deg:
            return self.degrees("1")
        if isinstance(expr, Total):
            return self._total(expr.args[0])
        if isinstance(expr, sympy.Add):
            return self._sum(expr.args if self.as_written else in_hand_order(expr))
        if isinstance(expr, sympy.Mul | sympy.Pow | sympy.Rational | sympy.Float):
            negative, body = self._signed(expr)
            return self.minus + body if negative else body
        if type(expr).__name__ in (*_FUNCTIONS, "atan2"):
            return self._call(expr)
        return super()._print(expr, **options)

    def _sum(self, terms: Sequence[sympy.Expr]) -> str:
        line = ""
        for term in terms:
            if isinstance(term, sympy.Add):
                negative, body = False, self._factor(term) if line else self._print(term)
            elif line and not self.as_written and term.could_extract_minus_sign():
                negative, body = self._signed(-term)  # write a − b, and never a + (−b)
                negative = not negative
            else:
                negative, body = self._signed(term)
            line += f" {self.minus if negative else '+'} {body}" if line else self.minus * negative + body
        return line

    def _total(self, term: sympy.Expr) -> str:
        if self.terms is None:
            in_brackets = isinstance(term, sympy.Add) or self.is_fraction(term)
            return self.sigma + (self._factor(term) if in_brackets else self._print(term))
        written = []
        for self.term in range(self.terms):  # noqa: B020
            negative, body = self._signed(term)
            written.append(self.brackets(self.minus + body) if negative else body)
        self.term = 0
        return " + ".join(written)

    def _signed(self, expr: sympy.Expr) -> tuple[bool, str]:
        """Whether a term starts with a minus, and the term without it."""
        negative, above, below = self._split(expr)
        if len(above) == 2 and above[1] == deg and above[0].is_Number:
            top = self.degrees(self._factor(above[0]))
        elif len(above) == 1 and below:
            top = self.numerator(above[0])
        else:
            top = self.times.join(self._factor(factor) for factor in above) or "1"
        return negative, self.fraction(top, below) if below else top

    def _split(self, expr: sympy.Expr) -> tuple[bool, list[sympy.Expr], list[sympy.Expr]]:
        """The sign, numerator and denominator. A fraction that the author wrote as a factor stays one."""
        negative, above, below = False, [], []
        factors = expr.args if expr.is_Mul else [expr]
        if expr.is_Mul and not self.as_written:
            factors = _tidy_factors(expr)
        for i, factor in enumerate(factors):
            if factor.is_Number and factor.is_finite and i == 0:
                negative, factor = bool(factor < 0), abs(factor)
                if factor.is_Rational:
                    if factor.q != 1:
                        below.append(sympy.Integer(factor.q))
                    factor = sympy.Integer(factor.p)
                if factor != 1:
                    above.append(factor)
            elif factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(factor.base if factor.exp == -1 else sympy.Pow(factor.base, -factor.exp, evaluate=False))
            elif factor.is_Mul and deg not in factor.args:
                inner_negative, inner_above, inner_below = self._split(factor)
                if (inner_below and len(factors) > 1 + negative) or (inner_negative and i):
                    above.append(factor)
                else:
                    negative, above, below = negative != inner_negative, above + inner_above, below + inner_below
            else:
                above.append(factor)
        return negative, above, below

    def is_fraction(self, expr: sympy.Expr) -> bool:
        """Whether the expression is written with a denominator."""
        return bool(self._split(expr)[2])

    def _factor(self, expr: sympy.Expr, place: int = AMONG) -> str:
        """The expression in whatever brackets it needs as a factor, or under a power."""
        if expr.is_Add or (isinstance(expr, Total) and (place == TIGHT or (self.terms or 0) > 1)):
            return self.brackets(self._print(expr))
        if expr.is_Mul or (expr.is_Number and expr.is_finite) or expr.is_Pow:
            negative, _above, below = self._split(expr)
            if negative or (below and (place == TIGHT or not self.stacks)) or (place == TIGHT and not expr.is_Number):
                return self.brackets(self._print(expr))
            if expr.is_Pow and not below:
                return self._power(*expr.args)
            if expr.is_Number and not below:
                written = self.number(*rounding.split(float(expr), 12))
                return self.brackets(written) if place == TIGHT and self.times.strip() in written else written
        if isinstance(expr, sympy.Integral | sympy.Sum | sympy.Derivative) and place == TIGHT:
            return self.brackets(self._print(expr))
        return self._print(expr, place)

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> str:
        if exponent == sympy.S.Half:
            return self.root(base)
        power = f"{exponent.p}/{exponent.q}" if exponent.is_Rational and exponent.q > 1 else self._print(exponent)
        if isinstance(base, _TRIGONOMETRIC) and exponent.is_Integer:
            return self._call(base, power)
        return self.raised(self._factor(base, TIGHT), power)

    def _call(self, expr: sympy.Expr, power: str = "") -> str:
        kind, arguments = type(expr).__name__, expr.args
        if kind == "atan2":  # shown as arctan(y/x), which is right because x ≥ 0 in all the package's formulas
            kind, arguments = "atan", [sympy.Mul(arguments[0], sympy.Pow(arguments[1], -1, False), evaluate=False)]
        outside, self.in_trigonometry = self.in_trigonometry, isinstance(expr, _TRIGONOMETRIC)
        inside = ("; " if decimal_mark() == "," else ", ").join(self._print(item, ALONE) for item in arguments)
        self.in_trigonometry = outside
        name = self.function(str(_FUNCTIONS[kind]))
        return (self.raised(name, power) if power else name) + self.brackets(inside)

    def _print_Abs(self, expr: sympy.Expr) -> str:
        return self.bars.format(self._print(expr.args[0], ALONE))


def _negated(factor: sympy.Expr) -> sympy.Expr | None:
    """Negate a factor by turning round a difference in it, as b − a for a − b. Return None if it has none."""
    if factor.is_Add:
        return -factor if len({term.could_extract_minus_sign() for term in factor.args}) == 2 else None
    if factor.is_Pow and factor.exp == -1 and (base := _negated(factor.base)) is not None:
        return sympy.Pow(base, -1, evaluate=False)
    if isinstance(factor, sympy.sin) and (angle := _negated(factor.args[0])) is not None:
        return sympy.sin(angle, evaluate=False)
    return None


def _tidy_factors(product: sympy.Expr) -> list[sympy.Expr]:
    """Order a product's factors, and let its last difference absorb a minus: −ν/(ν − 1) becomes ν/(1 − ν)."""
    factors = in_hand_order(product)
    if factors[0].is_Number and factors[0] < 0:
        for i in reversed(range(1, len(factors))):
            if (turned := _negated(factors[i])) is not None:
                number = [] if factors[0] == -1 else [-factors[0]]
                return [*number, *factors[1:i], turned, *factors[i + 1 :]]
    return factors


class Latex(Textbook, LatexPrinter):
    """Prints expressions as LaTeX."""

    times, minus, sigma, bars, stacks = r" \cdot ", "-", r"\sum ", r"\left|{}\right|", True
    symbol = staticmethod(notation.latex)

    @staticmethod
    def number(mantissa: str, power: int) -> str:
        """Digits and a power of ten, with the language's decimal mark."""
        if "." in mantissa and decimal_mark() == ",":  # a bare comma gets a space after it in Word and Typst
            mantissa = rf"\text{{{mantissa.replace('-', '−').replace('.', ',')}}}"
        return mantissa.replace("∞", r"\infty") + (rf" \cdot 10^{{{power}}}" if power else "")

    @staticmethod
    def degrees(number: str) -> str:
        """A number with the sign of degrees."""
        return (f"{{{number}}}" if "^" in number else number) + r"^{\circ}"

    @staticmethod
    def unit(unit: str, after: float | None = None) -> str:
        """A unit, upright and after a space."""
        pieces = re.split("([²³⁴])", re.sub("[%_]", r"\\\g<0>", units.label(unit, after)))
        # MathJax sets a ready-made ² too small to read.
        return r"\ " + "".join(
            f"^{{{'²³⁴'.index(x) + 2}}}" if i % 2 else rf"\text{{{x}}}" for i, x in enumerate(pieces) if x
        )

    @staticmethod
    def brackets(inside: str) -> str:
        """Brackets, which grow round a fraction or an integral."""
        return rf"\left({inside}\right)" if r"\frac" in inside or r"\int" in inside else f"({inside})"

    def function(self, name: str) -> str:
        """A function's name, upright."""
        return rf"\operatorname{{{name}}}"

    def raised(self, base: str, power: str) -> str:
        """A base to a power."""
        is_raised = re.search(r"('|\^\{\*\})(_\{[^{}]*\})?$", base)  # a prime or a star is a superscript already
        return f"{{{base}}}^{{{power}}}" if is_raised else f"{base}^{{{power}}}"

    def root(self, radicand: sympy.Expr) -> str:
        """A square root."""
        return rf"\sqrt{{{self._print(radicand, ALONE)}}}"

    def numerator(self, expr: sympy.Expr) -> str:
        """The top of a fraction, which needs no brackets."""
        return self._print(expr, ALONE)

    def fraction(self, top: str, below: list[sympy.Expr]) -> str:
        """A fraction from its top and the factors below."""
        bottom = self._print(below[0], ALONE) if len(below) == 1 else self.times.join(map(self._factor, below))
        return rf"\frac{{{top}}}{{{bottom}}}"


class Plain(Textbook, StrPrinter):
    """Prints expressions as one line of plain text."""

    times, minus, sigma, bars, stacks = "·", "−", "Σ ", "|{}|", False
    symbol = function = staticmethod(str)

    @staticmethod
    def number(mantissa: str, power: int) -> str:
        """Digits and a power of ten, with the language's decimal mark."""
        return rounding.with_power(mantissa.replace(".", decimal_mark()), power)

    @staticmethod
    def degrees(number: str) -> str:
        """A number with the sign of degrees."""
        return number + "°"

    @staticmethod
    def unit(unit: str, after: float | None = None) -> str:
        """A unit after a space."""
        return " " + units.label(unit, after)

    @staticmethod
    def brackets(inside: str) -> str:
        """Round brackets."""
        return f"({inside})"

    def _print_Pi(self, expr: sympy.Expr) -> str:
        return "π"

    def raised(self, base: str, power: str) -> str:
        """A base to a power, which is a superscript if it is whole."""
        return base + power.translate(rounding.SUPERSCRIPT) if power.isdigit() else f"{base}^({power})"

    def root(self, radicand: sympy.Expr) -> str:
        """A square root."""
        return "√" + (self._factor(radicand, TIGHT) if radicand.is_Atom else self.brackets(self._print(radicand)))

    def numerator(self, expr: sympy.Expr) -> str:
        """The top of a fraction, in brackets if it is a sum."""
        return self._factor(expr)

    def fraction(self, top: str, below: list[sympy.Expr]) -> str:
        """A fraction from its top and the factors below."""
        if len(below) > 1:
            return f"{top}/({'·'.join(map(self._factor, below))})"
        power = below[0].is_Pow and not self.is_fraction(below[0])
        return f"{top}/{self._factor(below[0], AMONG if power else TIGHT)}"


Dialect = type[Textbook]  # the class Latex or the class Plain


def expression(expr: sympy.Expr, dialect: Dialect = Latex, as_written: bool = False) -> str:
    """Any expression in textbook order, or in its author's if `as_written`."""
    return dialect(as_written)._print(expr)


@lru_cache(maxsize=4096)
def _template(formula: Formula, dialect: Dialect, terms: int | None, _language: str) -> list[str]:
    return _SLOT.split(dialect(terms=terms)._print(formula.written, ALONE))


@lru_cache(maxsize=4096)
def _angles_in_degrees(formula: Formula) -> bool:
    """Whether an angle outside sin or tan is written in degrees. In cot φ + φ − π/2 it must be radians."""
    return formula.result.is_angle or formula.written.has(deg)


def in_symbols(formula: Formula, dialect: Dialect) -> str:
    """A formula's right side in symbols."""
    return _template(formula, dialect, None, language())[0]  # type: ignore[arg-type]


def in_numbers(formula: Formula, values: Mapping[str, Numbers], dialect: Dialect, terms: int, digits: int) -> str:
    """A formula's right side with its numbers inserted. Under a Σ, `values` has a list of `terms` numbers."""
    pieces = _template(formula, dialect, terms, language())  # type: ignore[arg-type]  # mypy cannot hash a class
    line = pieces[0]
    for i in range(1, len(pieces), 5):
        name, term, place, in_trigonometry, following = pieces[i : i + 5]
        symbol = formula.symbols[name]
        value = values[name][int(term)] if name in formula.summed else values[name]
        if symbol.is_angle and (in_trigonometry == "1" or _angles_in_degrees(formula)):
            written, compound = dialect.degrees(dialect.number(*rounding.split(value, digits))), True
        else:
            mantissa, power = digits_of(formula, symbol, value, digits)
            written, compound = dialect.number(mantissa, power), bool(power)
        bracketed = (value < 0 and int(place) != ALONE) or (compound and int(place) == TIGHT)
        line += (dialect.brackets(written) if bracketed else written) + following
    return line


def digits_of(formula: Formula, symbol: Quantity, value: float, digits: int) -> tuple[str, int]:
    """A value as it enters the formula. 15.5 MPa enters as 15.5·10³, so that the student recognises it."""
    factor = formula.per_base_unit(symbol)
    if factor == 1 and symbol.unit != "mm" and (power := _POWERS.get(float(f"{symbol.scale:.9g}"))):
        mantissa, own_power = rounding.split(value / symbol.scale, digits)
        if value and not own_power:
            return mantissa, power
    return rounding.split(value * factor, digits)
