"""Checks that hold for every formula in the package, present and future."""

import numpy as np
import pytest
import sympy
from assertions import assert_reads_back
from pytest import approx
from support import FORMULAS, PROBLEMS, read_latex, stock_solutions

from soilmech.core import units
from soilmech.core.formula import Formula, Step, Total, deg
from soilmech.core.quantity import Quantity
from soilmech.views import equations
from soilmech.views.expressions import Latex

every_formula = pytest.mark.parametrize("formula", FORMULAS, ids=lambda formula: formula.result.name)


def dimension(unit):
    return units.registry().Quantity(1, unit).dimensionality


def dimension_of(expr):
    if isinstance(expr, Quantity):
        return dimension(expr.unit)
    if expr.is_number or expr == deg:
        return dimension("")
    parts = [dimension_of(argument) for argument in expr.args if argument != 0]
    if expr.is_Mul:
        return _product(parts)
    if expr.is_Pow and expr.exp.is_number:
        return parts[0] ** float(expr.exp)
    if isinstance(expr, sympy.Add | sympy.Min | sympy.Max | sympy.Abs | Total | sympy.atan2):
        assert len(set(parts)) == 1, f"{expr} mixes {parts}"
        return dimension("") if isinstance(expr, sympy.atan2) else parts[0]
    assert set(parts) == {dimension("")}, f"{expr} needs pure numbers"
    return dimension("")


def _product(parts):
    return parts[0] * _product(parts[1:]) if parts else dimension("")


def assert_consistent(formula):
    if not formula.empirical:
        assert dimension_of(formula.written) == dimension(formula.result.unit)
    for symbol in (formula.result, *formula.symbols.values()) if formula.empirical else ():
        if symbol.unit not in ("", "deg"):
            assert dimension(formula.empirical[symbol]) == dimension(symbol.unit)


@every_formula
def test_dimensions_are_consistent(formula):
    assert_consistent(formula)


def test_the_dimension_check_can_fail():
    length, force = Quantity("a", "a", "length", "m"), Quantity("F", "F", "force", "kN")
    for write in (
        lambda: length + force,
        lambda: length * force,
        lambda: length * sympy.exp(force),
        lambda: length + 1,
    ):
        with pytest.raises(AssertionError):
            assert_consistent(Formula(length, write, listed=False))


@every_formula
def test_the_displayed_line_gives_the_displayed_result(formula):
    steps = list(formula.samples(8))
    assert len(steps) == 8
    for step in steps:
        assert_reads_back(step)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_line_of_every_variant_reads_back(problem):
    steps = [entry for solution in stock_solutions(problem) for entry in solution.entries if isinstance(entry, Step)]
    assert steps
    for step in steps:
        assert_reads_back(step)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_line_that_is_broken_for_a_phone_keeps_its_value(problem):
    for step in (x for x in next(iter(stock_solutions(problem))).entries if isinstance(x, Step)):
        sides = equations.step_sides(step, Latex)
        lines = equations.rebroken(equations.broken(sides, 60), 24)
        narrow = " ".join(lines).replace(equations.CONTINUED, "").split(" = ")
        assert len(narrow) == len(sides) and narrow[-1] == sides[-1]
        if len(sides) > 3 and not step.formula.written.is_Symbol:
            assert read_latex(narrow[2]) == approx(read_latex(sides[2]), rel=1e-12), lines


@every_formula
@pytest.mark.slow
def test_numbers_arrays_and_sympy_agree(formula):
    steps = list(formula.samples(3))
    arrays = {name: np.array([step.values[name] for step in steps]) for name in formula.symbols}
    assert formula(**arrays) == approx([step.value for step in steps], rel=1e-9)
    if not formula.summed:
        point = {s: steps[0].values[name] * formula.per_base_unit(s) for name, s in formula.symbols.items()}
        exact = float(formula.expr.subs(point)) / formula.per_base_unit(formula.result)
        assert exact == approx(steps[0].value, rel=1e-9)


@every_formula
@pytest.mark.slow
def test_it_can_be_solved_for_each_of_its_symbols(formula):
    step = next(formula.samples(1, seed=3))
    for name in formula.symbols.keys() - formula.summed:
        others = {key: value for key, value in step.values.items() if key != name}
        root = formula.solve_for(name)(**others, **{formula.result.name: step.value})
        root = round(root, 6) if formula.symbols[name].whole else root
        assert formula(**others, **{name: root}) == approx(step.value, rel=1e-6, abs=1e-12), name
