"""A load on the crest, a tension crack, a wet toe and a thin sheet: by closed forms and by a second Bishop."""

import math

import numpy as np
import pytest
from pytest import approx
from slope_cases import both, said, slope

from soilmech import InputError, solve
from soilmech.problems.slope import circles

LOAM, CIRCLE = (15, 19, 22, 12), {"x0": 4, "y0": 12, "R": 13}


def factors(solution):
    return {check.name: check.actual.value for check in solution.checks}


def by_strips(H, m, soil, x0, y0, R, q=0, crack_depth=0, crack_water=False, ru=0, water_depth=None, slices=20_000):
    """Both factors in one soil, from the moments about the centre. The arc's ends are found by looking."""
    _h, gamma, phi, c = soil

    def levels(x):
        return y0 - np.sqrt(np.maximum(R**2 - (x - x0) ** 2, 0)), np.clip(x / m, 0, H)

    x = np.linspace(x0 - R, x0 + R, 200_001)
    base, top = levels(x)
    inside = x[(base < top) & (base < H - crack_depth)]
    start = inside[0] if math.hypot(x0, y0) < R - 1e-6 else inside[inside > 0][0]  # it may come out at the toe
    edges = np.linspace(start, inside[-1], slices + 1)
    x, b = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    base, top = levels(x)
    u, water = ru * gamma * (top - base), crack_depth * crack_water
    if water_depth is not None:
        u = 10 * np.maximum(np.minimum(top, H - water_depth) - base, 0)
        water = max(water, crack_depth - water_depth)
    W = gamma * (top - base) * b + q * np.diff(np.maximum(edges, m * H))
    moment = W @ (x - x0) + 10 * water**2 / 2 * (y0 - (H - crack_depth + water / 3))
    sine, cosine, friction = (x - x0) / R, (y0 - base) / R, math.tan(math.radians(phi))
    l, F = b / cosine, 1
    for _pass in range(40):
        N = (W - (c - u * friction) * l * sine / F) / (cosine + friction * sine / F)
        F = R * np.sum(c * l + (N - u * l) * friction) / moment
    return [R * np.sum(c * l + (W * cosine - u * l) * friction) / moment, F]


def test_a_load_on_the_crest():
    assert [slope(6, 2, LOAM, **CIRCLE, q=q)["F_bishop"] for q in (20, 0)] == approx([1.793, 2.008], abs=6e-4)


@pytest.mark.parametrize(
    "more",
    [
        {"q": 20},
        {"q": 60, "ru": 0.3},
        {"q": 20, "water_depth": 3},
        {"crack_depth": 2},
        {"crack_depth": 2, "crack_water": True},
        {"crack_depth": 3, "water_depth": 1},
        {"crack_depth": 2, "water_depth": 4},
        {"crack_depth": 3, "crack_water": True, "water_depth": 1, "q": 40},
    ],
    ids=str,
)
@pytest.mark.parametrize("count", [None, 6])
def test_loads_and_cracks_against_a_second_bishop(more, count):
    found = slope(6, 2, LOAM, **CIRCLE, **more, slices=count)
    expected = by_strips(6, 2, LOAM, **CIRCLE, **more, slices=count or 20_000)
    assert both(found) == approx(expected, rel=6e-4)
    assert circles.factors(found.given, *CIRCLE.values(), count)[:, 0] == approx(expected, rel=6e-4)


@pytest.mark.parametrize(("q", "z", "wet"), [(25, 0, False), (0, 2, False), (0, 2, True), (25, 3, True)])
def test_a_quarter_disc_of_clay_with_a_load_and_a_crack(q, z, wet):
    """The centre is at the crest, and the crack cuts the disc short at √(R² − z²)."""
    found = slope(6, 0, (6, 20, 0, 30), x0=0, y0=6, R=6, q=q, crack_depth=z, crack_water=wet, gamma_w=9.81)
    turning = 20 * (6**3 - z**3) / 3 + q * (6**2 - z**2) / 2 + wet * 9.81 * z**3 / 3
    assert found["x_B"] == approx(math.sqrt(6**2 - z**2)) and found["T"] == approx(turning / 6, rel=3e-4)
    assert both(found) == approx([30 * 6**2 * math.acos(z / 6) / turning] * 2, rel=5e-4)


def test_a_crack_that_the_arc_does_not_reach_is_left_out_with_a_note():
    whole = slope(6, 2, LOAM, x0=2, y0=11, R=11.5)  # it ends 0.36 m behind the crest
    cracked = whole.vary(crack_depth=2, crack_water=True)
    assert both(cracked) == both(whole) and "The crack is left out" in said(cracked)
    assert "left out" not in said(whole.vary(crack_depth=0.3))


def test_a_vertical_cut_in_clay_stands_only_to_terzaghis_height():
    found = slope(6, 0, (30, 20, 0, 42), F_req=1.3)
    assert found["H_cracked"] == approx(8 / 3 * 42 / 20) == approx(5.6)
    assert factors(found)["sliding"] == approx(42 / (0.261 * 20 * 6), rel=1e-3)  # by Taylor's number
    assert 0.99 < factors(found)["cracked"] / (5.6 / 6) < 1  # an arc is a little worse than his plane
    assert found["crack_depth_crack"] == approx(3) and [check.limit.value for check in found.checks] == [1.3, 1.3]
    assert (found.verdict, found["conclusion"]) == ("fails", "unsafe")
    assert found.vary(H=4.2)["conclusion"] == "safe" != found.vary(H=4.35)["conclusion"]


def test_the_worst_crack_is_dry_unless_a_wet_one_is_given():
    plain = slope(6, 1, LOAM, F_req=1.1)
    wet = plain.vary(crack_depth=2, crack_water=True)
    circle = {name: plain[f"{name}_crack"] for name in ("x0", "y0", "R", "crack_depth")}
    assert factors(wet)["cracked"] <= 1.001 * wet["F_bishop"] < factors(plain)["cracked"]
    assert factors(plain)["cracked"] == approx(by_strips(6, 1, LOAM, **circle)[1], rel=1e-3)
    assert factors(wet)["sliding"] < factors(plain)["cracked"] < factors(plain)["sliding"]


def test_the_search_finds_the_small_slide_at_a_wet_toe():
    sand, circle = (20, 17, 30, 5), {"x0": 2.1, "y0": 9.55, "R": 9.55}
    found = slope(20, 2, sand, water_depth=17, F_req=1.3)
    assert by_strips(20, 2, sand, **circle, water_depth=17)[1] == approx(1.274, abs=1e-3)
    assert found["F_bishop"] == approx(1.274, abs=1e-3) and found.verdict == found.vary(**circle).verdict == "fails"


@pytest.mark.parametrize("more", [{"q": 150}, {"q": 30, "crack_depth": 2, "crack_water": True}], ids=str)
def test_no_circle_of_a_fine_grid_is_worse_than_the_search_finds(more):
    found = slope(6, 1, LOAM, **more)
    x0, y0, lowest = np.meshgrid(np.linspace(-5, 7, 25), np.linspace(6, 16, 21), np.linspace(-1, 5.5, 14))
    least = np.nanmin(circles.factors(found.given, x0.ravel(), y0.ravel(), (y0 - lowest).ravel()), axis=1)
    assert np.all(both(found) <= least * 1.001) and np.all(both(found) > least * 0.9)


@pytest.mark.parametrize("cohesion", [0, 1e-7, 0.02])
def test_a_trace_of_cohesion_removes_no_check(cohesion):
    found = solve("slope", 2, ru=0, F_req=1.1, c1=cohesion)  # the sheet is H/200 = 5 cm deep, and sin β·cos β = 0.4
    assert factors(found)["sheet"] == approx(2 * math.tan(math.radians(26)) + cohesion / (17.5 * 0.05 * 0.4))
    assert found.verdict == "fails"


@pytest.mark.parametrize("cohesion", [0, 1e-7])
@pytest.mark.parametrize("angles", [(26, 36), (36, 26)])
def test_the_weakest_soil_of_the_face_sets_the_thin_slide(angles, cohesion):
    found = slope(6, 2, *((h, 19, phi, cohesion) for h, phi in zip((3, 9), angles, strict=True)), **CIRCLE, F_req=1.1)
    assert factors(found)["sheet"] == approx(2 * math.tan(math.radians(26))) and found.verdict == "fails"
    assert found["F_infinite_thin" if cohesion else "F_infinite"] == factors(found)["sheet"]


def test_a_sheet_is_wet_only_in_the_soil_where_water_comes_out():
    found = slope(6, 2, (3, 19, 26, 0), (9, 20, 40, 0), **CIRCLE, F_req=1.1, water_depth=4)
    assert factors(found)["sheet"] == approx((1 - 10 / (20 * 0.8)) * 2 * math.tan(math.radians(40)))
    assert factors(found.vary(water_depth=6.5))["sheet"] == approx(2 * math.tan(math.radians(26)))


def test_a_loose_soil_under_the_toe_makes_no_sheet():
    assert list(factors(slope(6, 2, (6, 19, 22, 12), (9, 19, 20, 0), **CIRCLE, F_req=1.1))) == ["sliding"]


@pytest.mark.parametrize(
    ("more", "message"),
    [({"crack_depth": 6}, "^crack_depth = 6 .* below H = 6 m"), ({"crack_water": True}, "^crack_water .* crack_depth")],
)
def test_impossible_cracks_are_refused(more, message):
    with pytest.raises(InputError, match=message):
        slope(6, 2, LOAM, **more)


@pytest.mark.parametrize("depth", [5.1, 5.4])
def test_water_in_a_deep_crack_pushes_out_a_plane_wedge(depth):
    found = slope(6, 0.5, (12, 19, 20, 45), crack_depth=depth, crack_water=True)
    x, rise = max(3, 0.5 * (6 - depth) + depth / 2), 6 - depth  # the crack's bottom, from the toe
    weight, thrust, angle = 19 * (6 * x - 9 - x * rise / 2), 5 * depth**2, math.atan2(rise, x)
    pressing = weight * math.cos(angle) - thrust * math.sin(angle)
    held = 45 * math.hypot(x, rise) + pressing * math.tan(math.radians(20))
    assert found["F_bishop"] == approx(held / (weight * math.sin(angle) + thrust * math.cos(angle)), rel=0.025)


def test_a_load_on_sand_gives_a_slide_of_the_slope_and_not_a_crumb_of_its_corner():
    found = slope(8, 3, (16, 19, 36, 0), q=10, F_req=1.3)
    assert found.verdict == "passes" and found["F_bishop"] < 3 * math.tan(math.radians(36))
    assert found.details.slices.arc.y_A.item() == approx(7.2) and "keep the load back" in said(found)
    with pytest.raises(InputError, match="only the corner of the loaded crest.*7.2 m"):
        found.vary(x0=23.99, y0=8.01, R=0.02)


def test_a_thin_weak_top_layer_may_slide_under_the_load():
    found = slope(20, 1, (1, 18, 0, 6), (30, 20, 40, 80), q=40)
    assert found.details.slices.arc.y_A.item() == approx(19) and found["F_bishop"] < 5.14 * 6 / 40


def test_a_deeper_crack_holds_the_shallower_one():
    found = [slope(6, 1, (30, 19, 20, 20), F_req=1.3, crack_water=True, crack_depth=depth) for depth in (5, 5.9)]
    assert [x.verdict for x in found] == ["fails", "fails"]
    assert factors(found[1])["cracked"] <= 1.005 * found[0]["F_bishop"] < found[1]["F_bishop"]


def test_water_in_a_crack_behind_a_vertical_face_is_not_beaten_by_a_plane():
    found = slope(4, 0, (30, 19, 0, 40), crack_depth=3.8, crack_water=True)
    assert found["F_bishop"] <= 1.005 * found.vary(x0=-82.2959, y0=795.7569, R=800)["F_bishop"]


def test_one_soil_given_as_two_layers_carries_the_same_load():
    whole, split = slope(20, 2, (30, 19, 34, 0), q=30), slope(20, 2, (0.3, 19, 34, 0), (29.7, 19, 34, 0), q=30)
    assert split["F_bishop"] == approx(whole["F_bishop"], rel=2e-3)
