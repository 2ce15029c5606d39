"""A footing under a leaning load and in ground water, against sums by hand with the printed factors."""

import math

import numpy as np
import pytest
from pytest import approx

from soilmech import InputError, solve

STRIP = {"b": 2, "d": 1.5, "gamma": 18, "gamma_above": 17, "phi": 30, "c": 5}
SQUARE = {"b": 3, "l": 3, "d": 0.5, "gamma": 19, "gamma_above": 18, "phi": 35, "c": 0, "F": 3500, "e_l": 1}
ON_CLAY = {"b": 2, "d": 1, "gamma": 19, "gamma_above": 18, "phi": 0, "c": 30, "F": 1000, "F_h": 5}
TAN_30 = math.tan(math.radians(30))


def footing(data=STRIP, **changes):
    return solve("bearing-capacity", **data | changes)


def sides(solution):
    return {check.name: (check.actual.value, check.limit.value) for check in solution.checks}


def said(solution):
    return " ".join(map(str, solution.notes))


@pytest.mark.parametrize("lean", [{}, {"F_h": 10}, {"delta": 1e-6}])
def test_a_small_lean_across_the_width_does_not_hide_failure_along_the_length(lean):
    found = footing(SQUARE, **lean)  # the effective base is 1 m by 3 m, so η = 3
    p_u = 27.50 * (1 - 0.25 / 3) * 1 * 19 + 33.30 * (1 + 1.5 / 3) * 18 * 0.5
    assert sides(found)["capacity"] == approx((3500, 3 * p_u / 1.15), rel=1e-4)
    assert found["F_allowed"] == approx(2422, abs=0.5) and found.verdict == "fails"
    assert ("Failure along the length needs the smaller load" in repr(found)) == bool(lean)


def test_a_large_lean_governs_and_its_ratio_of_sides_is_at_least_one():
    found = footing(l=2, e_l=0.1, delta=10, F=1000)  # 2 m across and 1.8 m along
    across = 6.72 * 0.75 * 2 * 18 + 12.94 * 2.5 * 25.5 + 20.68 * 1.3 * 5
    along = 12.39 * 0.775 * 1.8 * 18 + 18.40 * 2.35 * 25.5 + 30.14 * 1.27 * 5
    assert found["eta"] == 1 and [found["p_u"], found["p_u_other"]] == approx([across, along], rel=3e-4)
    assert sides(found)["capacity"] == approx((1000, 3.6 * across / 1.15), rel=3e-4)


@pytest.mark.parametrize(
    ("load", "factor", "verdict"), [(1000, 1, "fails"), (290, 1, "incomplete"), (290, 0.9, "fails")]
)
def test_a_load_that_leans_too_far_is_still_checked_upright(load, factor, verdict):
    found, upright = footing(ON_CLAY, F=load, gamma_c=factor), 2 * ((2 + math.pi) * 30 + 18) / 1.15
    assert upright == approx(300, abs=0.5) and found.verdict == verdict
    assert sides(found) == {
        "sliding": approx((5, factor * 30 * 2 / 1.15)),
        "capacity_upright": approx((load, factor * upright)),
    }
    assert [entry.name for entry in found.unchecked] == ["capacity"] * (verdict == "incomplete")


def test_sliding_takes_both_factors_and_the_cohesion_of_the_effective_base():
    found = footing(l=3, F=900, M=180, e_l=0.25, F_h=200, gamma_c=0.8, gamma_n=1.2)
    assert sides(found)["sliding"] == approx((200, 0.8 * (900 * TAN_30 + 5 * 1.6 * 2.5) / 1.2))


def test_a_pass_far_above_r_says_what_is_still_to_be_checked():
    found = solve("bearing-capacity", 6)
    answer = " ".join(repr(found).rpartition("\nAnswer\n")[2].split())
    assert found.verdict == "passes" and 1900 / 1.5**2 / found["R"] == approx(4.33, abs=0.005)
    assert "does not check: p ≤ R; the pressure under the edge of the base" in answer
    assert "with its load factors. It gives p = 844.4 kPa on the whole base, or 4.33·R" in answer
    light = found.vary(F=400)
    assert "·R" in repr(light) and "·R" not in said(light)
    assert "check the least F" in said(footing(F=500, M=50)) and "least F" not in said(found)


def test_a_square_footing_with_water_above_its_base():
    sizes = {"b": 1.5, "l": 1.5, "d": 1.2, "gamma": 17, "gamma_above": 17, "gamma_sat": 20, "water_depth": 0.6}
    found = footing(sizes, method="vesic", phi=30, c=0)
    by_hand = 22.40 * 0.6 * 1.5 * 10 / 2 + 18.40 * (1 + TAN_30) * (1 + 0.4 * TAN_30) * (17 * 0.6 + 10 * 0.6)
    assert found["p_u"] == approx(by_hand, rel=1e-4) and found["p_u"] == approx(679.6, abs=0.05)


def effective_stress(depth, water_depth, gamma_sat, gamma_w):
    """The weight of the soil over that depth beside the strip, less the pore pressure."""
    z = (np.arange(7 * 3000) + 0.5) * depth / (7 * 3000)
    moist = np.where(z < 1.5, 17, 18)
    return np.where(z > water_depth, gamma_sat or moist, moist).mean() * depth - gamma_w * max(depth - water_depth, 0)


@pytest.mark.parametrize("water_depth", [0, 0.5, 1.5 - 1e-9, 1.5, 2, 3.5 - 1e-9, 3.5, 20])
@pytest.mark.parametrize(("gamma_sat", "gamma_w"), [(20.5, 10), (20.5, 9.81), (None, 9.81)])
def test_water_at_any_depth_against_the_diagram_of_effective_stress(water_depth, gamma_sat, gamma_w):
    found = footing(water_depth=water_depth, gamma_sat=gamma_sat, gamma_w=gamma_w)
    at_base, lower = (effective_stress(z, water_depth, gamma_sat, gamma_w) for z in (1.5, 3.5))
    assert found["p_u"] == approx(12.39 * (lower - at_base) + 18.401 * at_base + 30.14 * 5, rel=1e-4)
    psi = math.pi / (1 / TAN_30 + math.pi / 6 - math.pi / 2)
    first_yield = (1 + psi) * at_base + psi / TAN_30 * 5
    assert [found["p_cr"], found["R"]] == approx([first_yield, first_yield + psi / 4 * (lower - at_base)], rel=1e-4)
    assert ("gamma_sat is not given" in said(found)) == (gamma_sat is None and water_depth < 3.5)


def test_flooding_halves_what_sand_carries_and_deep_water_does_nothing():
    dry = footing(gamma=20, gamma_above=20, c=0)
    assert dry.vary(water_depth=0, gamma_sat=20)["p_u"] == approx(dry["p_u"] / 2)
    assert dry.vary(water_depth=3.5)["p_u"] == dry["p_u"] and "too deep" in repr(dry.vary(water_depth=3.5))


@pytest.mark.parametrize("length", [None, 3])
def test_uplift_lessens_the_friction_and_adds_to_the_lean_and_the_eccentricity(length):
    found = footing(l=length, F=400, M=60, F_h=50, water_depth=0.3, gamma_sat=20, gamma_w=9.81)
    net = 400 - 9.81 * 1.2 * 2 * (length or 1)
    assert [found["e"], found["delta"]] == approx([60 / net, math.degrees(math.atan(50 / net))])
    assert sides(found)["sliding"] == approx((50, (net * TAN_30 + 5 * (2 - 120 / net) * (length or 1)) / 1.15))
    assert sides(found)["capacity"][0] == 400
    assert "F_net" not in found.vary(water_depth=1.5) and found.vary(water_depth=2)["e"] == approx(60 / 400)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"gamma_sat": 10}, "^gamma_sat = 10 .* heavier than water"),
        ({"gamma_sat": 27}, "^gamma_sat = 27 .* γ = 17 .* below their sum"),
        ({"gamma": 9}, "^gamma = 9 .* heavier than water"),
        ({"gamma_above": 9}, "^gamma_above = 9 .* heavier than water"),
        ({"F": 20}, "^F = 20 .* float.* 20 kN"),
        ({"F": 100, "M": 80}, "^M = 80 .* below 80 kN"),
    ],
)
def test_impossible_water_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        footing(water_depth=0.5, **changes)


def test_more_lean_does_not_mend_a_footing_that_fails_below_the_greatest_lean():
    clay = {"b": 2, "d": 1.2, "gamma": 19, "gamma_above": 18, "phi": 14, "c": 50, "F": 900}
    limit = 900 * math.sin(math.radians(14))
    below, beyond = (solve("bearing-capacity", **clay, F_h=share * limit) for share in (1 - 1e-7, 1.01))
    assert below.verdict == beyond.verdict == "fails"
    assert sides(beyond)["capacity_leaning"] == approx(sides(below)["capacity"], rel=1e-3)
