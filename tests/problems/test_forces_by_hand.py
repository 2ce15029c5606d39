"""The less usual branches of the deck's forces and of the layered plate, each worked again by hand."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from soilmech.lesson import solve

BEAMLIKE = {"q": 10, "layers": [{"h": 0.1, "E": 12000, "nu": 0}]}  # bends as a beam with EI = 1000 kN·m² per metre


def test_the_arch_loses_its_sag_from_the_lever_of_its_thrust():
    deck = solve("deck-forces", l=2.8, spans=3, h=240, concrete="B30")
    half, shortening = 1.4, 0.002 * 1.4

    def misfit(x):  # each half turns as a rigid block between girders that cannot move apart
        return half * math.cos(shortening / x) + (0.24 - 2 * x) * math.sin(shortening / x) - half

    x = brentq(misfit, 0.06, 0.12)
    assert deck["M_arch"] == approx(15500 * x * (0.24 - x - half * shortening / x), rel=1e-4)


@pytest.mark.parametrize(
    ("vehicle", "load", "width", "length"),
    [("A-15", 2 * 73.575, 0.82, 2 + 1.5), ("NK-100", 4 * 122.625, 1.02, 2 + 3.6)],
)
def test_axles_whose_lengths_overlap_share_the_whole_length(vehicle, load, width, length):
    deck = solve("deck-forces", l=3, spans=2, h=200, vehicle=vehicle)  # one wheel alone has 2·l/3 = 2 m
    assert deck["q_M_1"] == approx(load / (width * length))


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


def test_the_joint_at_a_free_end_is_searched_no_further_than_midspan():
    # So small a shear keeps M = Q·s below the parabola, and with a long bearing the slip grows all the way.
    slab = solve("deck-slab", 4, l=3, l_plate=2.8, M_span=60, Q=20, bearing=600, stirrups=None)
    force = 20 * 1.5 / (0.213 - slab.base("x_span") / 2)
    length = 0.6 + 1.4 - 2 * 0.18  # the flattest crack, c = 2·h0, cuts off twice the joint's depth
    use = next(check.utilisation for check in slab.checks if check.name == "joint_end")
    assert use == approx(force / (1450 * 0.6 * length))
