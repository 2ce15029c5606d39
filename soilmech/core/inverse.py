"""Two ways to solve a formula for one of its symbols: by algebra, and by a search."""

from collections.abc import Callable, Iterator

import numpy as np
import sympy

from soilmech import moved
from soilmech.core.calculation import Calculation
from soilmech.core.compiling import Numbers
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root


def roots_near_typical(miss: Callable[[Numbers], Numbers], unknown: Quantity, size: float) -> Iterator[float]:
    """Yield the roots of `miss` over the unknown's whole allowed range, the nearest to its typical range first.

    `size` is the magnitude of the wanted result. A miss that is tiny beside it counts as zero.
    """
    low, high = (limit * unknown.scale for limit in unknown.typical or (0.5, 2))
    wide = np.geomspace(1e-12, 1e12, 2000)
    grid = np.concatenate([-wide, [0], wide, np.linspace(low, high, 2000)])
    grid = np.unique(grid.clip(unknown.low, unknown.high))
    misses = miss(grid)
    signs = np.where(np.abs(misses) <= 1e-14 * size, 0, np.sign(misses))
    crossings = np.flatnonzero(signs[:-1] * signs[1:] <= 0)
    for i in sorted(crossings, key=lambda i: max(low - grid[i], grid[i] - high, 0)):
        if signs[i] and signs[i + 1]:
            yield find_root(lambda x: float(miss(x)), grid[i], grid[i + 1])
        else:
            yield float(grid[i + 1] if signs[i] else grid[i])


def closed_forms(formula: Calculation, unknown: Quantity) -> list[sympy.Expr]:
    """The roots that sympy finds at once: where the unknown stands in one place, or in a quadratic."""
    expr = formula.expr
    if formula.summed or expr.has(sympy.Min, sympy.Max, sympy.Abs, sympy.atan2, sympy.Piecewise):
        return []
    quadratic = expr.is_rational_function(unknown) and all(
        sympy.degree(part, unknown) <= 2 for part in expr.as_numer_denom()
    )
    if expr.count(unknown) > 1 and not quadratic:
        return []
    # Decimal constants are exact; as floats in an exponent they send sympy into a polynomial of huge degree.
    expr = expr.xreplace({p: p.base ** sympy.nsimplify(p.exp) for p in expr.atoms(sympy.Pow) if p.exp.is_Float})
    if any(p.exp.is_Rational and p.base.has(unknown) and abs(p.exp.p) > 3 for p in expr.atoms(sympy.Pow)):
        return []
    try:
        return sympy.solve(expr - formula.result, unknown, check=False, simplify=False, rational=False)
    except NotImplementedError:
        return []


moved.keep_names(__name__)
