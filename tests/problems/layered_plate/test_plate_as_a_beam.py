"""The layered plate where it bends as a beam, worked again by hand."""

import math

import pytest
from pytest import approx

from soilmech.lesson import solve

BEAMLIKE = {"q": 10, "layers": [{"h": 0.1, "E": 12000, "nu": 0}]}  # bends as a beam with EI = 1000 kN·m² per metre


@pytest.mark.parametrize(("x", "shear"), [(1.98, 7.5 - 19.8), (2.02, 19.8 - 7.5), (4, -7.5)])
def test_the_shear_of_two_bays_jumps_at_the_girder(x, shear):
    plate = solve("layered-plate", a=4, b=3, edges="FFFF", girders=3, x=x, **BEAMLIKE)
    assert plate["Q"] == approx(shear, rel=1e-3)  # each end carries 3·q·l/8


@pytest.mark.parametrize(("x", "shear"), [(0.1, -10 * 0.1), (5.9, 10 * 0.1)])
def test_the_shear_in_a_short_overhang_is_the_load_beyond_the_section(x, shear):
    plate = solve("layered-plate", a=6, b=6, edges="FFFF", girders=2, overhang=0.15, x=x, **BEAMLIKE)
    assert plate["Q"] == approx(shear, rel=1e-3)


def test_the_greatest_deflection_of_a_propped_cantilever_is_found_between_the_grid_lines():
    plate = solve("layered-plate", a=2, b=2, edges="CSFF", **BEAMLIKE)
    x = 2 * (15 - math.sqrt(33)) / 16
    assert plate.details.peak[0] == approx(x, abs=0.004)
    assert plate.base("w_classical") == approx(10 * x**2 * (2 - x) * (6 - 2 * x) / 48000, rel=5e-5)
