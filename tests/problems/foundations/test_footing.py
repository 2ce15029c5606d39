"""A footing's depth, pressures and weaker layers, against examples, equilibrium and limiting cases."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx

from soilmech import InputError, solve
from soilmech.foundations.base_pressure import plane_without_tension

FIRM, SOFT = {"h": 3.5, "gamma": 19, "phi": 32, "c": 4, "E": 30000}, {"h": 14, "gamma": 18, "phi": 8, "c": 9, "E": 8000}


def footing(layers=(FIRM | {"h": 20},), **given):
    return solve("footing", layers=list(layers), **{"N": 1550, "d": 1.65} | given)


def test_a_moment_within_the_core():
    found = footing(M=60, b=2.4, l=2.4)
    assert (found["p_max"], found["p_min"]) == approx((328.1, 276.1), abs=0.05)


def test_two_moments_beyond_the_core():
    found = footing(N="43.28 tf", M="24.1 tf*m", M_b="2.8 tf*m", b=1.8, l=2.4, gamma_mean=0)
    assert (found["p_corner"] / 9.80665, found["lifted"], found["p_min"]) == approx((27.73, 20.2, 0), abs=0.05)
    assert found.verdict == "fails" and found.vary(lift_allowed=25, gamma_c1=1.4).verdict == "passes"


def test_the_plane_balances_the_loads_and_meets_the_formula_for_one_moment():
    random, (x, y) = Random(5), np.meshgrid(*(np.arange(-0.4995, 0.5, 0.001) * side for side in (3, 2)))
    for _case in range(8):
        loads = (1000, random.uniform(0, 1200), random.uniform(0, 750))
        plane, lifted = plane_without_tension(loads, 2, 3)
        pressure = np.maximum(plane[0] + plane[1] * x + plane[2] * y, 0)
        assert [6 * np.mean(pressure * arm) for arm in (1, x, y)] == approx(loads, rel=2e-3)
        assert np.mean(pressure == 0) == approx(lifted, abs=2e-3)
    one, two = (footing(M=1200, M_b=across, b=2, l=3) for across in (0, 1e-6))
    assert (one["p_max"], one["lifted"]) == approx((two["p_max"], two["lifted"]))


def test_a_footing_that_overturns_fails():
    assert footing(M=5000, b=2, l=3, lift_allowed=25).verdict == "fails"


@pytest.mark.parametrize("layers", [[FIRM | {"h": 20}], [FIRM, SOFT]])
def test_the_size_by_trial_passes_and_the_one_before_does_not(layers):
    found = footing(layers, M=300, gamma_c1=1.1)
    assert found.verdict == "passes" and found.vary(b=found["b"] - 0.3).verdict == "fails"


def test_r_and_the_settlement_are_those_of_the_settlement_problem():
    found = footing([FIRM, SOFT], b=3, l=3.6, gamma_c1=1.1, water_depth=2.5)
    below = [FIRM | {"h": 3.5 - 1.65}, SOFT]
    plain = solve(
        "settlement", b=3, l=3.6, d=1.65, p=found["p"], gamma_above=19, layers=below, gamma_c1=1.1, water_depth=2.5
    )
    assert all(found[name] == approx(plain[name]) for name in ("R", "s", "sigma_z_weak", "R_weak"))


def test_a_weak_layer_by_hand():
    """α = 0.606 at ξ = 1.2 under a square, and the table's M_γ, M_q and M_c for 8° are 0.14, 1.55 and 3.93."""
    found = footing([FIRM | {"h": 3.3}, SOFT], b=3, l=3, d=1.5, N=1980)
    assert found["sigma_z_weak"] == approx(0.606 * (250 - 28.5) + 62.7, rel=1e-3)
    assert found["R_weak"] == approx(0.14 * 3 / math.sqrt(0.606) * 18 + 1.55 * 62.7 + 3.93 * 9, rel=3e-3)
    assert [check.name for check in found.checks if not check.passed] == ["weaker_layer_weak"]


@pytest.mark.parametrize("shape", [{"l": 3}, {}, {"shape": "circle"}])
def test_a_weak_layer_right_under_the_base_is_checked_as_the_base_would_be(shape):
    given = {"b": 2, "d": 1.5, "p": 150, "gamma_above": 18, "widen": False} | shape
    direct, covered = (solve("settlement", layers=x, **given) for x in ([SOFT], [FIRM | {"h": 1e-6}, SOFT]))
    assert (covered["sigma_z_weak"], covered["R_weak"], covered["b_z_weak"]) == approx((150, direct["R"], 2), rel=1e-4)


def test_a_weak_layer_does_not_pass_on_the_factors_of_the_sand_above():
    given = {"b": 3, "l": 3, "d": 1.5, "N": 1980, "gamma_c1": 1.4, "gamma_c2": 1.2}
    assert footing([FIRM | {"h": 3.3}, SOFT], **given).verdict == "incomplete"
    assert footing([FIRM | {"h": 3.3}, SOFT | {"soil": "clay", "IL": 0.7}], **given).verdict == "fails"


@pytest.mark.parametrize(
    ("layer", "values"),
    [
        ({"soil": "loam", "IL": 0.3, "e": 0.7}, (21.5, 25.5, 16500)),
        ({"soil": "fine sand", "e": 0.7}, (30, 1, 23000)),
        ({"soil": "clay", "IL": -0.1, "e": 0.4}, (21, 81, 28000)),
        ({"soil": "clay", "IL": 0.6, "e": 0.7, "phi": 11}, (None, 43, 15000)),
    ],
)
def test_the_codes_values(layer, values):
    found = solve("borehole", layers=[{"h": 9} | layer])
    assert [dict(found.answers).get(x, (0, None))[1] for x in ("phi1", "c1", "E1")] == approx(values)


def test_a_soil_beyond_the_table_must_be_tested_and_one_within_it_has_k_of_1_1():
    loam = {"h": 20, "gamma": 19, "soil": "loam", "IL": 0.3, "e": 0.65}
    tested = footing([loam | {"phi": 22, "c": 28}], b=3)
    assert footing([loam], b=3)["R"] == approx(tested["R"] / 1.1)
    with pytest.raises(InputError, match="must be tested"):
        footing([loam | {"e": 1.0}])


@pytest.mark.parametrize(
    ("layer", "water", "share"),
    [
        ({"soil": "medium sand"}, 1, 0),
        ({"soil": "fine sand"}, 2, 1),
        ({"soil": "fine sand"}, 6, 0),
        ({"soil": "sandy loam", "IL": -0.1}, 6, 0),
        ({"soil": "sandy loam", "IL": 0.1}, 6, 1),
        ({"soil": "loam", "IL": 0.1}, 6, 0.5),
        ({"soil": "loam", "IL": 0.1}, 2, 1),
        ({"soil": "clay", "IL": 0.25}, 6, 1),
    ],
)
def test_the_least_depth(layer, water, share):
    found = solve("borehole", layers=[{"h": 9} | layer], water_depth=water, Mt=36)
    assert found["d_min"] == approx(share * found["d_f"])


def test_frost_in_two_soils_under_a_heated_floor():
    layers = [{"h": 0.8, "soil": "medium sand"}, {"h": 9, "soil": "clay", "IL": 0.4}]
    found = solve("borehole", layers=layers, Mt=36, heating="on-joists", indoors=10, ledge=1)
    depth = max(np.roots([1, -0.23 * 6, -0.07 * 0.8 * 6]))
    assert (found["d_fn"], found["d_f"], found["d_min"]) == approx((depth, 0.85 * depth, 0.85 * depth))
    with pytest.raises(InputError, match="Mt"):
        found.vary(Mt=130)


def test_no_heading_hides_a_check_of_its_name():
    for found in (solve(name, 1) for name in ("footing", "pile-group", "project")):
        assert [len(found.show(check.name).entries) for check in found.checks] == [1] * len(found.checks)
