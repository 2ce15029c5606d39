"""An expression as a Python function: one for plain numbers, which needs no numpy, and one for arrays."""

import math
from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import Any

import sympy
from sympy.printing.pycode import PythonCodePrinter

Numbers = Any  # a number, a list of numbers or a numpy array; which of them comes out depends on what goes in
_SETTINGS = {"fully_qualified_modules": False, "inline": True, "strict": False, "allow_unknown_functions": True}
_BLOCK = 20_000  # points whose intermediate arrays stay in the processor's cache


class Total(sympy.Function):
    """Σ in a formula, such as a sum over layers. The symbols inside it take lists of one length. It may not be nested.

    args: the one term that is summed

    >>> h, gamma = Quantity("h", "h_i", "thickness", "m"), Quantity("gamma", "γ_i", "unit weight", "kN/m^3")
    >>> Formula(Quantity("sigma", "σ", "stress", "kPa"), lambda: Total(h * gamma))(h=[2, 3], gamma=[18, 20])
    96.0
    """

    nargs = 1


def _neutral(expr: sympy.Expr, symbols: Sequence[sympy.Symbol]) -> tuple[sympy.Expr, dict[sympy.Symbol, sympy.Symbol]]:
    """Rename the symbols to _0, _1 and so on, because a name such as "lambda" or "e" would clash in Python code."""
    names = {symbol: sympy.Symbol(f"_{i}") for i, symbol in enumerate(symbols)}
    with sympy.evaluate(False):
        return expr.xreplace(names), names


def for_numbers(expr: sympy.Expr, symbols: Sequence[sympy.Symbol], summed: Collection[str]) -> Callable[..., float]:
    """The expression as a quick function of plain numbers. The symbols named in `summed` take lists."""
    expr, names = _neutral(expr, symbols)
    lists = "".join(f"{name}," for symbol, name in names.items() if symbol.name in summed)

    class Printer(PythonCodePrinter):
        def _print_Total(self, total: Total) -> str:
            return f"fsum({self._print(total.args[0])} for {lists} in zip({lists} strict=True))"

    printer = Printer(_SETTINGS | {"order": "none"})
    return sympy.lambdify(list(names.values()), expr, ["math"], printer, use_imps=False, docstring_limit=0)


def for_arrays(expr: sympy.Expr, symbols: Sequence[sympy.Symbol], summed: Collection[str]) -> Callable[..., Numbers]:
    """The expression as a function of numpy arrays. A Σ runs along the last axis of the symbols named in `summed`."""
    import numpy as np
    from sympy.printing.numpy import NumPyPrinter

    shared = {symbol: sympy.Function("for_each")(symbol) for symbol in symbols[1:] if symbol.name not in summed}
    expr, names = _neutral(expr.xreplace({total: total.xreplace(shared) for total in expr.atoms(Total)}), symbols)
    # lambdify's own "numpy" would import every part of numpy, which takes longer than numpy itself.
    namespace = vars(np) | {
        "Total": lambda terms: np.sum(np.atleast_1d(terms), axis=-1),
        "for_each": lambda value: value[..., None],
        "erfc": np.vectorize(math.erfc, otypes=[float]),  # scipy's would cost a site 20 MB
    }
    printer = NumPyPrinter(_SETTINGS | {"user_functions": {"erfc": "erfc"}})
    whole = sympy.lambdify(
        list(names.values()), expr, [namespace], printer, use_imps=False, cse=True, docstring_limit=0
    )

    return whole if summed else partial(in_blocks, whole)


def in_blocks(function: Callable[..., Numbers], *arguments: Numbers) -> Numbers:
    """Apply a point-by-point function to large arrays a block at a time, which is quicker than all at once."""
    shapes = {getattr(argument, "shape", ()) for argument in arguments} - {()}
    if len(shapes) != 1 or (size := math.prod(shape := shapes.pop())) <= _BLOCK:
        return function(*arguments)
    import numpy as np

    result = np.empty(size)
    flat = [np.broadcast_to(x, shape).reshape(-1) if np.ndim(x) else x for x in arguments]
    for block in (slice(start, start + _BLOCK) for start in range(0, size, _BLOCK)):
        result[block] = function(*(x[block] if np.ndim(x) else x for x in flat))
    return result.reshape(shape)
