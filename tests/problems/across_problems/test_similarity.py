"""A model at a small scale behaves as the real thing does, so no length or force is hidden in a method.

Lengths are scaled, and forces with their cube, which keeps unit weights as they are.
"""

from functools import cache

import pytest
from pytest import approx
from random_cases import cases

from soilmech import problems, stock
from soilmech.core import inputs, units
from soilmech.core.category import Category

SCALE = 1 / 32  # a power of two leaves the rounding as it was
# A code's rule or the task itself gives these sizes or strengths of their own.
BY_CODES = ("settlement", "rc-section", "formwork", "deck-slab", "deck-forces", "soil-classification")
BY_CODES += ("abutment", "bearing-capacity", "point-load")
BY_CODES += ("compaction", "compaction-lab", "index-lab", "sieve-lab", "oedometer-lab")  # densities, and the sieves
BY_CODES += ("borehole", "footing", "pile", "pile-group", "project")
# The random cases of these are slow.
VARIANTS_ONLY = ("slurry-trench", "layered-plate", "slope")


@cache
def factor(unit):
    powers = units.registry().Quantity(1, unit).dimensionality
    return SCALE ** (powers["[length]"] + 2 * powers["[mass]"])


def scaled(inputs_class, values):
    def one(spec, value):
        if spec.row:
            return [scaled(spec.row, row) for row in value]
        return value * factor(spec.quantity.unit) if spec.kind == "number" else value

    return {name: one(inputs.specs(inputs_class)[name], value) for name, value in values.items()}


def numbers(solution):
    for name, entry in solution.values.items():
        if not isinstance(entry.quantity, Category):
            yield name, entry.quantity, entry.value


@pytest.mark.parametrize("name", [name for name in problems.names() if name not in BY_CODES])
def test_a_small_model_gives_the_same_working(name):
    problem = problems.get(name)
    for real in stock.solutions(problem)[::2] if name in VARIANTS_ONLY else cases(problem):
        if real.inputs.get("rho_s"):  # no model has grains of the density that it would need
            continue
        model = problem.solve(scaled(problem.inputs, real.inputs))
        assert list(model.values) == list(real.values), real.inputs
        for key, quantity, value in numbers(real):
            if isinstance(value, float):
                assert model.base(key) / factor(quantity.unit) == approx(value, rel=1e-3, abs=1e-9), (key, real.inputs)
        assert [(x.name, x.passed) for x in model.checks] == [(x.name, x.passed) for x in real.checks]
