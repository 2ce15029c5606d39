"""The numbers and the claims in the prose of the lesson `gravity-wall`, and the geometry of its figures."""

import numpy as np
import pytest
from pytest import approx

from soilmech import draw, solve
from soilmech.problems.gravity_wall import method, schemes

LAYERS = [
    {"h": 2.5, "gamma": 18.5, "gamma_sub": 9, "phi": 20, "c": 10},
    {"h": 3.5, "gamma": 19, "gamma_sub": 10, "phi": 30},
]
DATA = {"H": 6, "b": 3.2, "b_top": 1, "h0": 1, "q": 10, "water_depth": 4, "friction": 0.5, "p_allowed": 250}


def wall(**changes):
    return solve("gravity-wall", layers=LAYERS, **DATA | changes)


def test_the_wall_starts_in_tension_and_fails_on_sliding_alone():
    found = wall()
    assert found["top_a1"] < 0 and [found["bottom_p1"], found["Ep"]] == approx([57, 28.5])
    assert [check.name for check in found.checks if not check.passed] == ["sliding"]


def test_a_drain_saves_it_and_half_a_metre_does_not():
    assert [round(wall(**x)["F_sliding"], 2) for x in ({"water_depth": 6}, {"b": 3.7})] == [1.57, 1.39]
    assert [wall(**x).verdict for x in ({"water_depth": 6}, {"b": 4.1}, {"b": 4.2})] == ["passes", "fails", "passes"]


def test_rain_brings_it_down():
    wet = wall(water_depth=0)
    assert [round(wall()["E"]), round(wet["E"]), round(wet["F_sliding"], 2), wet["p_max"]] == [129, 239, 0.55, None]


def test_a_narrow_base_lifts_its_heel_and_then_overturns():
    assert [round(wall(b=b)["p_max"]) for b in (3.2, 2)] == [132, 696]
    assert wall(b=2.8)["p_min"] > 0 == wall(b=2.7)["p_min"]
    assert wall(b=1.9)["xN"] > 0 > wall(b=1.8)["xN"]


def test_some_variants_fail():
    assert {solve("gravity-wall", variant).verdict for variant in range(10)} == {"passes", "fails"}


def test_the_exercises():
    dry = solve("gravity-wall", H=4, b=2, friction=0.5, layers=[{"h": 4, "gamma": 18, "gamma_sub": 10, "phi": 30}])
    wet = dry.vary(water_depth=0)
    assert [dry["F_sliding"], wet["F_sliding"]] == approx([2, (192 - 40) / 2 / (80 / 3 + 80)]) and wet["Ea"] < dry["Ea"]
    assert method.greatest(N=300, b=3, e=0.8) == approx(260)


@pytest.mark.parametrize(("name", "offset"), [("diagram 6", 0.6), ("diagram 3.9", 1.7)])
def test_each_drawn_diagram_has_its_centroid_under_the_force(name, offset):
    xs, ys = schemes.base_shapes()[name]
    along = np.linspace(0, xs[1], 2001)
    assert np.average(along, weights=np.interp(along, xs[[3, 2]], ys[[3, 2]])) == approx(3 - offset, abs=2e-3)


def test_only_a_deeply_buried_wall_misses_its_passive_pressure():
    assert wall()["p_max_bare"] < 1.05 * wall()["p_max"]
    deep = solve("gravity-wall", H=5, b=2.2, h0=1.5, friction=0.5, layers=[{"h": 10, "gamma": 18, "phi": 30}])
    assert [round(deep[name], 2) for name in ("e", "e_bare", "e_max")] == [0.36, 0.47, 0.37]
    assert any("e = 0.4735 m" in words for words in draw(deep).words)


def test_the_wall_slides_through_soft_clay_whatever_it_weighs():
    assert "F_sliding_soil" not in wall().values
    on_clay = wall().vary(layers=[*LAYERS, {"h": 3, "gamma": 18, "gamma_sub": 8, "phi": 0, "c": 25}])
    assert round(on_clay["F_sliding"], 2) == 1.27
    assert on_clay["F_sliding_soil"] == approx((25 * 3.2 + 28.5) / on_clay["E"]) and on_clay["F_sliding_soil"] < 1
    assert on_clay.vary(gamma_b=30)["F_sliding_soil"] == approx(on_clay["F_sliding_soil"])
    assert draw(on_clay, "sketch")["layer 3"][1].min() == 6
    assert any("through the ground:\nF = 0.8439" in words for words in draw(on_clay).words)


def test_behind_the_middle_the_heel_is_checked_with_no_surcharge_too():
    pushed = wall(b_top=1.45, water_depth=5, h_front=4)
    assert pushed["e_unloaded"] == approx(pushed.vary(q=0)["e_bare"]) and pushed["e_unloaded"] < pushed["e_bare"] < 0
    assert any("With no surcharge:\ne = −" in words for words in draw(pushed).words)
