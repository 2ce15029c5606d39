"""The wall's sliding through the ground, and its base with no passive resistance, each worked by hand."""

import math

import numpy as np
import pytest
from pytest import approx

from soilmech import solve

SAND = {"gamma": 18, "gamma_sub": 10.5, "phi": 30}
CLAY = {"h": 6, "gamma": 18, "phi": 0, "c": 10}


def wall(*layers, **more):
    return solve("gravity-wall", **{"H": 4, "b": 3.2, "friction": 0.5, "p_allowed": 200} | more, layers=list(layers))


def sides(solution):
    return {check.name: (check.actual.value, check.limit.value) for check in solution.checks}


def failed(solution):
    return {check.name for check in solution.checks if not check.passed}


def tan(degrees):
    return math.tan(math.radians(degrees))


def test_a_wall_on_soft_clay_slides_in_the_clay():
    found, thrust = wall({"h": 4, "gamma": 19, "phi": 30}, CLAY), 19 * 4**2 / 6
    assert sides(found)["sliding"] == approx((0.5 * 24 * 4 * 3.2 / thrust, 1.5))
    assert sides(found)["sliding_soil"] == approx((10 * 3.2 / thrust, 1.5))
    assert found["F_sliding_soil"] == approx(0.63, abs=0.005) and failed(found) == {"sliding_soil"}


@pytest.mark.parametrize("depth", [4, 10])
def test_the_base_has_no_more_friction_than_the_soil_under_it(depth):
    found = wall({"h": depth, "gamma": 18, "phi": 10}, friction=0.6, p_allowed=300)
    assert sides(found)["sliding_soil"][0] == approx(24 * 4 * 3.2 * tan(10) / (18 * 8 * tan(40) ** 2))
    assert failed(found) == {"sliding_soil"} and ("taken to go on" in repr(found)) == (depth == 4)
    assert "sliding_soil" not in sides(found.vary(friction=tan(10)))
    assert "sliding_soil" in sides(found.vary(friction=tan(10), adhesion=1))


def test_what_is_in_front_helps_in_the_soil_as_it_does_on_the_base():
    found = wall(SAND | {"h": 4}, CLAY | {"phi": 12}, h0=1, h_front=1, water_depth=3, passive_share=0.5)
    thrust = (18 * 3**2 / 2 + 18 * 3 + 10.5 / 2) / 3 + 5
    holding = (24 * 4 - 10) * 3.2 * tan(12) + 10 * 3.2 + 0.5 * 3 * 10.5 / 2 + 5
    assert sides(found)["sliding_soil"][0] == approx(holding / thrust)


@pytest.mark.parametrize(("b", "pressed"), [(1.3, 3 * (81.12 - 64) / 124.8), (0.8, 0)])
def test_cohesion_counts_only_where_the_base_is_pressed(b, pressed):
    found = wall(SAND | {"h": 4}, CLAY | {"phi": 5}, b=b)
    assert sides(found)["sliding_soil"][0] == approx((24 * 4 * b * tan(5) + 10 * pressed) / 48)


def test_sliding_and_overturning_each_have_their_own_required_factor():
    found = wall(SAND | {"h": 10}, gamma_req=2, F_req=3.3)
    assert sides(found)["sliding"] == approx((3.2, 3.3)) and sides(found)["overturning"] == approx((7.68, 2))
    assert failed(found) == {"sliding"} and found.vary(F_req=3.2, gamma_req=3.3).verdict == "passes"


def on_strips(top, bottom, water, q, cohesion_from, sign):
    """Rankine's force of the sand, which has c = 6 kPa below a depth, and the effective stress at its bottom."""
    dz = 0.001
    z = np.arange(top + dz / 2, bottom, dz)
    weight, K = np.where(z > water, 10.5, 18) * dz, 3.0**sign
    pressure = K * (q + weight.cumsum() - weight / 2) + sign * 2 * np.where(z > cohesion_from, 6, 0) * K**0.5
    return pressure.clip(0).sum() * dz, weight[z > 4].sum()


@pytest.mark.parametrize(("water_depth", "h_front"), [(None, 0), (4.5, 0), (2, 0), (2, 0.5), (1, 2)])
@pytest.mark.parametrize("share", [1, 0.3])
def test_the_wall_slides_with_the_soil_under_it_on_a_deeper_layer(water_depth, h_front, share):
    """The block reaches from the top of the wall to the weak layer, 5.5 m down. Depths count from that top."""
    layers = SAND | {"h": 3.5}, SAND | {"h": 2, "c": 6}, {"h": 6, "gamma": 19, "gamma_sub": 9, "phi": 12, "c": 8}
    found = wall(*layers, h0=1, q=10, water_depth=water_depth, h_front=h_front, passive_share=share, F_req=1.4)
    behind = water_depth or 99
    in_front = max(4 - h_front, behind)
    active, _stress = on_strips(0, 5.5, behind, 10, 3.5, -1)
    passive, soil_under = on_strips(3, 5.5, in_front, 0, 3.5, 1)
    normal = (24 * 4 - 10 * (max(4 - behind, 0) + h_front) / 2 + soil_under) * 3.2
    on_face = 10 * h_front**2 / 2  # the rest of the water in front is set against that behind
    thrust = active + 10 * (max(5.5 - behind, 0) ** 2 - max(5.5 - in_front, 0) ** 2) / 2 + on_face
    holding = normal * tan(12) + 8 * 3.2 + share * passive + on_face
    assert [found["t_layer3"], found["E_t_layer3"], found["T_layer3"]] == approx([1.5, thrust, holding], rel=1e-5)
    assert sides(found)["sliding_layer3"] == approx((holding / thrust, 1.4), rel=1e-5)


def test_a_thin_crust_does_not_hide_the_clay_under_it():
    on_clay, on_crust = (wall(SAND | {"h": depth}, CLAY, SAND | {"h": 5}) for depth in (4, 4.0001))
    assert sides(on_crust)["sliding_layer2"] == approx(sides(on_clay)["sliding_soil"], rel=1e-3)
    assert "sliding_layer2" in failed(on_crust) and on_crust["t_layer3"] == approx(6.0001)


def test_the_base_must_do_without_the_passive_resistance():
    found = wall(SAND | {"h": 10}, H=5, b=2.2, h0=1.5, p_allowed=250)
    weight, pushing, passive = 24 * 5 * 2.2, 18 * 5**3 / 18, 3 * 18 * 1.5**3 / 6  # the moments are about the base
    counted, bare = (pushing - passive) / weight, pushing / weight
    assert sides(found)["eccentricity"] == approx((counted, 2.2 / 6))
    assert sides(found)["pressure"] == approx((weight / 2.2 * (1 + 6 * counted / 2.2), 250))
    assert sides(found)["eccentricity_bare"] == approx((bare, 2.2 / 6))
    assert sides(found)["pressure_bare"] == approx((2 * weight / (3 * (1.1 - bare)), 250))
    assert (round(found["e_bare"], 3), round(found["p_max_bare"])) == (0.473, 281)
    assert failed(found) == {"eccentricity_bare", "pressure_bare"}
    assert sides(found.vary(passive_share=0.4))["pressure_bare"] == approx(sides(found)["pressure_bare"])
    assert not any("bare" in name for name in sides(found.vary(passive_share=0)))


def test_a_stronger_soil_is_not_failed_for_passive_pressure_that_cannot_arise():
    upper = {"h": 2.5, "gamma": 18.6, "gamma_sub": 9.4, "phi": 20, "c": 12}
    lower = {"h": 12, "gamma": 19.2, "gamma_sub": 10.2, "phi": 33, "c": 10}
    sizes = {"H": 6, "b_top": 1, "h0": 1.2, "water_depth": 4, "passive_share": 0.558}
    strong = wall(upper, lower, **sizes, friction=0.4, n_e=4, p_allowed=115)
    assert strong.verdict == strong.vary(c2=3).verdict == "passes" and strong["p_max"] > 115
    assert sides(strong)["pressure_bare"] == approx(sides(strong.vary(passive_share=0))["pressure"])
    assert "with less thrust the heel" in str(strong.notes) and "less thrust" not in str(strong.vary(c2=3).notes)
    tight = strong.vary(p_allowed=100)  # the heel is overloaded, and only the weaker soil's thrust would relieve it
    assert failed(tight) == {"pressure_bare"} and "presses the heel" in str(tight.vary(c2=3).notes)


def test_a_surcharge_does_not_mend_a_wall_that_leans_on_its_heel():
    soil = {"h": 10, "gamma": 19, "gamma_sat": 20, "phi": 20, "c": 25}
    bare = wall(soil, H=4, b=3, b_top=0.5, h0=1.5, h_front=1, water_depth=3, friction=0.45, p_allowed=250)
    loaded = bare.vary(q=40)
    assert failed(bare) == {"eccentricity_bare"} and failed(loaded) == {"eccentricity_unloaded"}
    for name in ("eccentricity", "pressure"):
        assert sides(loaded)[f"{name}_unloaded"] == approx(sides(bare)[f"{name}_bare"])


def test_a_heel_is_checked_when_the_soil_stands_by_itself():
    found = wall({"h": 20, "gamma": 19, "phi": 20, "c": 60}, H=5, b=2, b_top=0.2, h0=0, p_allowed=70)
    assert found["E"] == 0 and failed(found) == {"pressure"}


def test_a_heel_that_only_the_thrust_relieves_is_named():
    found = wall({"h": 12, "gamma": 19, "phi": 34}, H=6, b=3.2, b_top=1, h0=0, p_allowed=150)
    rectangle, triangle = (found.given.gamma_b * 6 * width for width in (1, 2.2 / 2))
    weight, about_the_middle = rectangle + triangle, rectangle * 1.1 + triangle * (2.2 * 2 / 3 - 1.6)
    heel = weight / 3.2 + about_the_middle / (3.2**2 / 6)
    assert "pressure" not in failed(found) and f"presses the heel with {heel:.4g} kPa" in str(found.notes)
    assert "backfill is placed" not in str(found.vary(p_allowed=1.01 * heel).notes)
