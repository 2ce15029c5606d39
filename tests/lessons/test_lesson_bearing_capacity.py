"""What the lesson `bearing-capacity` says in words and draws."""

import math

import numpy as np
import pytest
from pytest import approx

from soilmech import draw, solve
from soilmech.problems.bearing_capacity import schemes

SAND = {"b": 2, "d": 1.5, "gamma": 18, "gamma_above": 17, "phi": 30, "c": 0, "F": 1000}
SQUARE = {"b": 1.5, "l": 1.5, "d": 1.2, "gamma": 17, "gamma_above": 17, "phi": 30, "c": 0}


def test_the_heave_reaches_one_width_with_no_friction_and_eight_at_40_degrees():
    assert [schemes.three_zones(phi=phi)["slip line"][0, -1] for phi in (0, 40)] == approx([1, 8], abs=0.02)


def test_the_fan_is_a_right_angle_and_the_reactions_point_at_its_pole():
    drawing = schemes.free_fan()
    _pole, *spiral = drawing["fan"][0] + 1j * drawing["fan"][1]
    assert np.degrees(np.angle([spiral[0], spiral[-1]])) == approx([180 - (45 + 12.5), 45 - 12.5])
    for shape in drawing.panels[0].shapes:
        if shape.name == "reaction":
            assert np.linalg.det(shape.points) == approx(0, abs=1e-12)
    foot, tip = drawing["normal"][0] + 1j * drawing["normal"][1]
    tangent = spiral[33] - spiral[31]
    assert abs(np.degrees(np.angle((tip - foot) / tangent))) == approx(90, abs=0.1)
    assert np.degrees(np.angle((tip - foot) / foot)) == approx(25)


def test_the_point_t_is_on_both_the_circle_and_the_line():
    sigma, tau = schemes.free_fan()["T"][:, 0]
    assert [tau / sigma, math.hypot(sigma - 1, tau)] == approx([math.tan(math.radians(25)), math.sin(math.radians(25))])


def test_five_degrees_of_friction_cost_more_than_a_lean_of_ten():
    sand = solve("bearing-capacity", **SAND)
    assert [round(x["p_u"]) for x in (sand, sand.vary(phi=25), sand.vary(delta=10))] == [915, 483, 572]
    assert sand.vary(b=4)["p_u"] == approx(1360, abs=2)
    assert 18 < sand["N_q"] < 19 and round(sand.vary(delta=35)["delta_max"], 1) == 26.6


@pytest.mark.parametrize("variant", range(10))
def test_what_is_said_of_every_variant(variant):
    solution = solve("bearing-capacity", variant)
    read, vesic = solution.vary(coefficients="table"), solution.vary(method="vesic")
    assert solution["p_cr"] <= solution["R"] < solution["p_u"]
    assert all(0.999 < read[name] / solution[name] < 1.07 for name in ("N_q", "N_c"))
    assert 1.5 * solution["N_gamma"] <= vesic["N_gamma"] <= 2 * solution["N_gamma"]


def wet(depth, **changes):
    return solve("bearing-capacity", **SQUARE | {"gamma_sat": 20, "water_depth": depth} | changes)


@pytest.mark.parametrize(("method", "figures"), [("sp22", [884.6, 1175, 0.25]), ("vesic", [679.6, 900, 0.25])])
def test_the_water_takes_away_a_quarter(method, figures):
    dry, flooded = solve("bearing-capacity", **SQUARE, method=method)["p_u"], wet(0.6, method=method)
    assert [round(flooded["p_u"], 1), round(dry), round(1 - flooded["p_u"] / dry, 2)] == figures
    assert wet(1.2 + 1.5, method=method)["p_u"] == approx(dry) and flooded["R"] < wet(3, method=method)["R"]
    assert [wet(depth, method=method)["gamma_eff"] for depth in (1.2, 1.7)] == approx([10, 10 + (17 - 10) * 0.5 / 1.5])


def test_uplift_counts_in_the_eccentricity_and_not_in_the_check():
    loaded = wet(0.6, F=500, M=50)
    assert loaded["e"] == approx(50 / (500 - 10 * 0.6 * 1.5**2))
    assert loaded.checks[0].utilisation == approx(500 / loaded["F_allowed"])


@pytest.mark.parametrize("changes", [{}, {"method": "vesic"}, {"F": 400, "delta": 35}])
def test_the_water_is_drawn_at_its_depth_or_named_under_the_picture(changes):
    for picture in (["sketch"], []):
        assert draw(wet(0.6, **changes), *picture)["water"][1] == approx([-0.6, -0.6])
        assert "↓ d_w = 9 m" in draw(wet(9, **changes), *picture).words


def test_the_chart_leaves_out_a_width_that_the_given_weights_do_not_serve():
    assert draw(wet(3, gamma=9, gamma_sat=None))["p_u"][0].max() <= 1.8


def test_a_leaning_load_is_checked_along_the_length_and_upright():
    leaning = solve("bearing-capacity", **SAND, l=2, e_l=0.6, delta=1)
    assert leaning["N_u"] == approx(leaning.vary(delta=0)["N_u"])
    assert any("along the length" in words for words in draw(leaning).words)
    assert "capacity_upright" in [check.name for check in solve("bearing-capacity", **SAND, delta=35).checks]


def test_the_uplift_and_the_saturated_weight_of_both_soils():
    assert wet(0.6, F=500)["F_net"] == approx(500 - 13.5)
    assert "γ_sat = 20 kN/m³" in draw(wet(0.6), "sketch").words
    assert "γ_sat = 20 kN/m³" not in draw(wet(1.5), "sketch").words


def test_past_the_greatest_lean_the_capacity_is_checked_at_that_lean():
    checks = {check.name: check.passed for check in solve("bearing-capacity", **SAND, delta=35).checks}
    assert checks["capacity_upright"] and not checks["capacity_leaning"]
