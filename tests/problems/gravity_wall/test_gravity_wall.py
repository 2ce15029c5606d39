"""The whole wall: a worked example, the assignment's walls, equilibrium by quadrature, limits and refusals."""

from random import Random

import numpy as np
import pytest
from assertions import assert_legible
from pytest import approx

from soilmech import InputError, draw, solve
from soilmech.views.drawing.sheet import Sheet

NAME = "gravity-wall"
SAND = [{"h": 6, "gamma": 16, "phi": 30, "c": 0}]
WET_SAND = [{"h": 6, "gamma": 18, "gamma_sub": 10, "phi": 30}]
EXAMPLE = {"H": 6, "b_top": 1.5, "b": 3.5, "gamma_b": 22.5, "layers": SAND, "friction": 0.5}


def wall(**changes):
    return solve(NAME, **EXAMPLE | changes)


def test_the_worked_example():
    found = wall()
    assert [found[x] for x in ("N", "E", "e", "p_max", "p_min")] == approx([337.5, 96, 0.1356, 118.84, 74.02], rel=4e-4)
    assert found["F_sliding"] == approx(337.5 * 0.5 / 96)
    assert found.verdict == "incomplete" and wall(p_allowed=120).verdict == "passes"
    assert wall(p_allowed=118).verdict == "fails"


@pytest.mark.parametrize("variant", range(10))
def test_it_agrees_with_the_assignments_wall(variant):
    task = solve("retaining-wall", variant)
    x = task.given
    soil = [{"h": x.H, "gamma": x.gamma, "phi": x.phi, "c": x.c}]
    found = solve(NAME, H=x.H, b=x.b, h0=x.h0, q=x.q, layers=soil, friction=0.4, gamma_req=x.gamma_req)
    same = {"E": "Ea", "ya": "za", "Ep": "Ep", "yp": "zp", "N": "G"}
    same |= {name: name for name in ("M_overturn", "M_hold", "gamma_st")}
    assert [found[name] for name in same] == approx([task[name] for name in same.values()], rel=1e-12)
    assert found.checks[0].passed == task.checks[0].passed


def by_quadrature(x, count=6000):
    """Pressures on thin strips of the wall's own faces: E, N, the horizontal force that holds, and both moments."""
    dz = x.H / count
    z = (np.arange(count) + 0.5) * dz
    y, which = x.H - z, np.searchsorted(np.cumsum([layer.h for layer in x.layers]), z)
    gamma, sub, phi, c = (
        np.array([getattr(s, k) for s in x.layers])[which] for k in ("gamma", "gamma_sub", "phi", "c")
    )
    K = (1 - np.sin(np.radians(phi))) / (1 + np.sin(np.radians(phi)))
    behind, front = 10 * np.maximum(z - x.water_depth, 0), 10 * np.maximum(x.h_front - y, 0)
    weight = np.where(behind > 0, sub, gamma) * dz
    back = np.maximum((x.q + weight.cumsum() - weight / 2) * K - 2 * c * K**0.5, 0) + behind
    weight = np.where(front > 0, sub, gamma) * dz * (y < x.h0)
    face = x.passive_share * ((weight.cumsum() - weight / 2) / K + 2 * c / K**0.5) * (y < x.h0) + front
    batter = (x.b - x.crest) / x.H
    concrete, along = x.gamma_b * (x.b - batter * y), (np.arange(count) + 0.5) / count
    lift = 10 * (x.h_front + (max(x.H - x.water_depth, 0) - x.h_front) * along) * x.b / count
    hold = (face * y + concrete * (x.b + batter * y) / 2 + front * batter * batter * y).sum() * dz
    overturn = (back * y).sum() * dz + (lift * along * x.b).sum()
    return back.sum() * dz, (concrete + front * batter).sum() * dz - lift.sum(), face.sum() * dz, hold, overturn


def random_wall(random):
    def tenths(low, high):
        return random.randint(low, high) / 10

    layers = [
        {"h": h, "gamma": tenths(160, 210), "gamma_sub": tenths(80, 110), "phi": phi, "c": random.choice((0, 8, 30))}
        for h, phi in zip((tenths(1, 40), tenths(1, 30), 9), random.choices((0, 15, 28, 38), k=3), strict=True)
    ]
    sizes = {"b": tenths(15, 60), "b_top": tenths(0, 15), "h0": random.choice((0, tenths(0, 40))), "q": tenths(0, 300)}
    water = {"water_depth": tenths(0, 80), "h_front": random.choice((0, tenths(0, 60)))}
    return wall(layers=layers, adhesion=random.choice((0, 9)), passive_share=tenths(0, 10), **sizes, **water)


def test_random_walls_are_in_equilibrium():
    random, shapes = Random(2), set()
    for _case in range(250):
        found = random_wall(random)
        x = found.given
        E, N, face, hold, overturn = by_quadrature(x)
        assert [found["E"], found["N"]] == approx([E, N], rel=1e-5, abs=1e-3)
        if found["e"] is None:
            assert N < 1e-3
            continue
        assert [found["M_hold"], found["M_overturn"]] == approx([hold, overturn], rel=1e-5, abs=1e-3)
        assert found["T"] == approx(0.5 * N + x.adhesion * x.b + face, rel=1e-5)
        shapes.add((found["e"] > 0, found["p_max"] is None, found["p_min"] == 0))
        if found["p_max"] is None:
            assert not 0 < hold - overturn < N * x.b
            continue
        reach = found["contact"] if found["p_min"] == 0 else x.b
        near = (np.arange(2000) + 0.5) / 2000
        p = (found["p_max"] + (found["p_min"] - found["p_max"]) * near) * reach / 2000
        from_toe = near * reach if found["e"] > 0 else x.b - near * reach
        assert found["p_min"] >= 0 and [p.sum(), (p * from_toe).sum()] == approx([N, hold - overturn], 1e-4, 1e-2)
    assert len(shapes) == 6, "a trapezoid, a triangle and no contact, toward the toe and toward the heel"


def test_a_wall_deep_in_still_water_obeys_archimedes():
    wet = wall(layers=WET_SAND, water_depth=0, h_front=6)
    buoyant = wall(layers=[{"h": 6, "gamma": 10, "phi": 30}], gamma_b=12.5)
    assert [wet[x] for x in ("N", "e", "p_max")] == approx([buoyant[x] for x in ("N", "e", "p_max")])


def test_at_the_edge_of_the_middle_third_both_diagrams_agree():
    b = (16 * 36 / 3 / 22.5) ** 0.5  # a rectangle whose e is b/6
    for factor in (1 - 1e-9, 1, 1 + 1e-9):
        found = wall(b=b * factor, b_top=None)
        assert [found["p_max"], found["p_min"]] == approx([2 * 22.5 * 6, 0], abs=1e-5)


CASES = {
    "overturns": {"b": 1.5},
    "floats": {"layers": WET_SAND, "water_depth": 0, "h_front": 6, "gamma_b": 9},
    "heel": {"h0": 4},
    "behind the heel": {"h0": 6, "b": 1.5},
    "stands by itself": {"layers": [{"h": 6, "gamma": 18, "phi": 0, "c": 60}]},
}


def test_a_wall_that_overturns_has_no_base_pressure():
    found = wall(**CASES["overturns"])
    assert found["gamma_st"] < 1 and found["p_max"] is found["p_min"] is None and found.verdict == "fails"
    assert "overturns" in str(found.notes)


def test_a_wall_that_floats_has_no_factors():
    found = wall(**CASES["floats"])
    assert found["N"] == approx(-15) and found["F_sliding"] is found["e"] is None and found.verdict == "fails"


def test_passive_pressure_that_cannot_arise_fails_no_wall():
    found = wall(**CASES["heel"], p_allowed=500)
    assert found["e"] < -3.5 / 6 and found.verdict == "passes" and "a limit and not a load" in str(found.notes)
    assert [found["e_bare"], found["p_max_bare"]] == approx([0.1356, 118.84], rel=4e-4)  # as in the worked example
    assert found.vary(p_allowed=118).verdict == "fails"
    assert found.vary(passive_share=0.1).verdict == "passes"


def test_passive_pressure_is_not_blamed_for_what_the_water_in_front_does():
    found = wall(layers=WET_SAND, water_depth=6, h_front=6, h0=0.5)
    assert found.vary(passive_share=0)["e"] < -3.5 / 6
    assert [check.name for check in found.checks if not check.passed] == ["eccentricity_bare"]
    assert "passive_share" not in str(found.notes) and "higher in front" in str(found.notes)


def test_a_layer_under_water_may_be_given_by_its_saturated_weight_alone():
    layers = [{"h": 3, "gamma": 16, "phi": 30}, {"h": 3, "gamma_sat": 18, "phi": 35}]
    found = wall(layers=layers, water_depth=3, gamma_w=9.81)
    assert found["E"] == approx(24 + 0.27099 * (48 + 8.19 * 1.5) * 3 + 9.81 * 4.5, rel=1e-5)
    assert_legible(draw(found, "sketch"), Sheet())
    for changes in ({"water_depth": 4}, {"h0": 1}):
        with pytest.raises(InputError, match=r"layers\.2\.gamma is missing"):
            found.vary(**changes)


def test_soil_that_stands_by_itself_pushes_nothing():
    found = wall(**CASES["stands by itself"])
    assert found["E"] == 0 and found["gamma_st"] == found["F_sliding"] == np.inf


def test_default_factors_are_said_to_be_unconfirmed():
    assert "not confirmed" in str(wall().notes) and "not confirmed" not in str(wall(gamma_req=2, F_req=1.2).notes)


@pytest.mark.parametrize("case", CASES)
def test_the_odd_cases_can_be_drawn(case):
    assert_legible(draw(wall(**CASES[case])), Sheet())


def test_the_drawn_base_pressure_has_its_centroid_under_the_resultant():
    drawing = draw(found := solve(NAME, 4))
    assert found["p_min"] == 0 and drawing["base"][0].max() / 3 == approx(drawing["N"][0, 0])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"h0": 7}, "h0 = 7 .* H = 6 m"),
        ({"h_front": 7}, "h_front = 7 .* H = 6 m"),
        ({"b_top": 4}, "b_top = 4 .* b = 3.5 m"),
        ({"H": 7}, "H = 7 .* end at 6 m"),
        ({"friction": -0.1}, "friction = -0.1"),
        ({"passive_share": 1.5}, "passive_share = 1.5"),
        ({"layers": [{"h": 6, "gamma": 9, "phi": 30}], "water_depth": 1}, "heavier than water"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        wall(**changes)


SMALL = {"H": 4, "b": 1.6, "friction": 0.5, "layers": [{"h": 6, "gamma": 18, "phi": 30}]}


def test_no_wall_passes_on_more_passive_pressure_than_its_thrust():
    found = solve("gravity-wall", **SMALL, h0=1.5, p_allowed=180)
    assert found["Ep"] > found["E"] and found["p_max"] < 180 and found.verdict == "fails"
    assert found["p_max_bare"] == approx(2 * 153.6 / (3 * (0.8 - 64 / 153.6)))
    assert found.vary(passive_share=48 / 60.75)["p_max"] == approx(153.6 / 1.6 * (1 + 6 * (40 / 153.6) / 1.6))
    assert found.vary(passive_share=0.79).verdict == found.vary(p_allowed=170).verdict == "fails"


@pytest.mark.parametrize(("b", "pressed"), [(1.3, 3 * (81.12 - 64) / 124.8), (0.8, 0)])
def test_adhesion_counts_only_where_the_base_is_pressed(b, pressed):
    found = solve("gravity-wall", **SMALL | {"b": b}, adhesion=20)
    assert found["F_sliding_lifted"] == approx((24 * 4 * b * 0.5 + 20 * pressed) / 48)
    assert "sliding_lifted" in [check.name for check in found.checks if not check.passed]


def test_a_soil_that_is_lighter_when_saturated_is_doubted_only_under_water():
    light = [WET_SAND[0] | {"gamma_sub": 6}]
    assert "lighter when saturated" in str(wall(layers=light, water_depth=2).notes)
    assert "lighter" not in str([wall(layers=light).notes, wall(layers=WET_SAND, water_depth=2).notes])
