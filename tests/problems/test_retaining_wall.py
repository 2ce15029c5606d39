import math
from random import Random

import numpy as np
import pytest
from pytest import approx

from soilmech.soil.earth_pressure import Soil, pressure
from soilmech.solving import solve


@pytest.mark.parametrize(
    ("variant", "expected"),
    [(1, [0, 96.31, 44.12, 176.54, 56.88, 0.3222]), (2, [2.721, 58.00, 133.19, 63.40, 162.48, 2.563])],
)
def test_reference_values(variant, expected):
    solution = solve("retaining-wall", variant)
    names = ("hc", "Ea", "Ep", "M_overturn", "M_hold", "gamma_st")
    assert [solution[name] for name in names] == approx(expected, rel=1e-3)


def test_failing_variants_get_the_thickness_that_just_passes():
    failing = {v: s for v in range(10) if not (s := solve("retaining-wall", v)).checks[0].passed}
    assert set(failing) == {0, 1, 3, 5, 8}
    for solution in failing.values():
        assert solution.vary(b=solution["b_required"])["gamma_st"] == approx(1.1)


@pytest.mark.parametrize("seed", range(25))
def test_resultants_against_quadrature_and_the_general_diagram(seed):
    random = Random(seed)
    q, phi, c = random.uniform(0, 40), random.uniform(0, 40), random.choice([0, 3, 15, 40])
    wall = solve("retaining-wall", 1, q=q, phi=phi, c=c)
    z, root = np.linspace(0, 5, 20001), math.tan(math.radians(45 - phi / 2))
    sigma = np.maximum((18.5 * z + q) * root**2 - 2 * c * root, 0)
    expected = approx([np.trapezoid(sigma, z), np.trapezoid(sigma * (5 - z), z)], rel=1e-4, abs=1e-6)
    general = wall.given.diagram().without_tension()
    assert [wall["Ea"], wall["M_overturn"]] == expected
    assert [general.force, general.moment(5)] == expected
    assert wall["Ep"] * wall["zp"] == approx(wall.given.diagram(resisting=True).moment(1.2))


def test_the_plain_triangle_and_the_wall_that_nothing_overturns():
    assert solve("retaining-wall", 1, q=0, c=0)["za"] == approx(5 / 3)
    free = solve("retaining-wall", 1, c=80, h0=0)
    assert (free["Ea"], free["Ep"], free["gamma_st"], free.checks[0].passed) == (0, 0, math.inf, True)


def test_layers_and_water_by_hand():
    layers = [Soil(h=2, gamma=18, phi=30), Soil(h=4, gamma=20, gamma_sub=11, phi=0, c=30)]
    found = pressure(layers, q=12, water_depth=3)
    assert found.soil.outline()[0] == approx([4, 16, -12, 8, 8, 41])
    assert found.total.force == approx(20 + 8 * 0.4 / 2 + (8 + 41) / 2 * 3 + 45)
