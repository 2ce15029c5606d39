"""Finds the slips in a formula, of units or of degrees, that would otherwise give a wrong number in silence."""

import math
from typing import TYPE_CHECKING

import sympy

from soilmech.core import units
from soilmech.core.calculation import deg
from soilmech.core.errors import ProblemError
from soilmech.core.formula import Formula, Total
from soilmech.core.quantity import Quantity
from soilmech.core.text import _

if TYPE_CHECKING:
    from pint.util import UnitsContainer

_SAME_KIND = (sympy.Add, sympy.Min, sympy.Max, sympy.Abs, Total, sympy.atan2)
_TRIGONOMETRIC = (sympy.sin, sympy.cos, sympy.tan, sympy.cot)


def kind_of(unit: str) -> "UnitsContainer":
    """What a unit measures, as pint's dimensions."""
    return units.registry().Quantity(1, unit).dimensionality


def _in_words(kind: "UnitsContainer") -> str:
    mass, length, time = (kind[f"[{name}]"] for name in ("mass", "length", "time"))
    powers = {"kN": mass, "m": length - mass, "s": time + 2 * mass} if time else {"t": mass, "m": length}
    return units.label(units.product(powers)) or "1"


def _kind(expr: sympy.Expr) -> "UnitsContainer":
    if isinstance(expr, Quantity):
        return kind_of(expr.unit)
    parts = [_kind(part) for part in expr.args if part != 0]
    if expr.is_Mul:
        return math.prod(parts, start=kind_of(""))
    if expr.is_Pow and expr.exp.is_number and parts:
        return parts[0] ** float(expr.exp)
    if isinstance(expr, _SAME_KIND) and parts:
        if len(set(parts)) > 1:
            found = ", ".join(dict.fromkeys(map(_in_words, parts)))
            raise ProblemError(_("it adds or compares values of different kinds: {units}", units=found))
        return kind_of("") if isinstance(expr, sympy.atan2) else parts[0]
    if isinstance(expr, sympy.Piecewise):
        return _kind(expr.args[0].expr)
    if (expr.is_Pow or isinstance(expr, sympy.Function)) and any(parts):
        raise ProblemError(_("a function or a power in it needs a number with no unit"))
    return kind_of("")


def _is_angle(expr: sympy.Expr) -> bool:
    return isinstance(expr, Quantity) and expr.is_angle


def _mistakes_degrees(expr: sympy.Expr) -> bool:
    """Whether a trigonometric function has a bare 45 for 45°, or an angle that is turned into radians twice."""
    for function in expr.atoms(*_TRIGONOMETRIC):
        for term in sympy.Add.make_args(sympy.expand(function.args[0].doit())):
            bare_degrees = term.is_Number and abs(term) > 2 * math.pi
            converted = term.has(deg) or (term.has(sympy.pi) and abs(term.as_coeff_Mul()[0]) <= sympy.Rational(1, 90))
            if bare_degrees or (converted and any(map(_is_angle, sympy.Mul.make_args(term)))):
                return True
    return False


def check_formula(formula: Formula) -> None:
    """Refuse a formula whose units do not agree, unless it is empirical, or which mistakes degrees for radians."""
    try:
        if _mistakes_degrees(formula.written):
            raise ProblemError(_("write an angle as it is, as in tan(phi), and 45° as 45 * deg"))
        if not formula.empirical and (found := _kind(formula.written)) != (due := kind_of(formula.result.unit)):
            reason = _(
                "it gives {found} where {due} is due. Mend it, make each constant a Quantity, or give empirical",
                found=_in_words(found),
                due=_in_words(due),
            )
            raise ProblemError(reason)
    except ProblemError as error:
        raise ProblemError(
            _("The formula for {name}: {reason}.", name=formula.result.name, reason=error.text)
        ) from None
