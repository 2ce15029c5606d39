"""The slope: published examples, equilibrium, limiting cases, the search and the refusals."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx
from slope_cases import both, said, slope

from soilmech import InputError, draw, sliders, solve
from soilmech.problems.slope import circles, figures


@pytest.mark.parametrize("depth", [15, 200])
def test_acads_1a(depth):
    found = slope(10, 2, (depth, 20, 19.6, 3))
    assert both(found) == approx([0.942, 0.985], abs=6e-4)
    printed = {name: float(f"{found[name]:.4g}") for name in ("x0", "y0", "R")}
    assert found.vary(**printed)["F_bishop"] == approx(found["F_bishop"], rel=1e-3)


@pytest.mark.parametrize(
    ("water", "printed"),
    [
        ({}, (1.928, 2.080)),
        ({"ru": 0.25}, (1.607, 1.766)),
        ({"water_line": [{"x": "140 ft", "y": "20 ft"}, {"x": 0, "y": 0}], "gamma_w": "62.4 pcf"}, (1.693, 1.834)),
    ],
)
def test_fredlund_and_krahn(water, printed):
    found = slope("40 ft", 2, ("60 ft", "120 pcf", 20, "600 psf"), x0="20 ft", y0="70 ft", R="80 ft", **water)
    assert found["F_fellenius"] == approx(printed[0], rel=1e-3)
    assert found["F_bishop"] == approx(printed[1], rel=4e-3)
    assert both(found.vary(slices=200)) == approx(both(found), rel=6e-4)


@pytest.mark.parametrize(("angle", "number"), [(60, 0.191), (75, 0.219), (90, 0.261)])
def test_taylors_numbers(angle, number):
    found = slope(10, round(1 / math.tan(math.radians(angle)), 9), (30, 20, 0, 40))
    assert found["taylor_number"] == approx(number, abs=5e-4)
    assert found["F_fellenius"] == approx(found["F_bishop"]) and not found.notes
    assert math.hypot(found["x0"], found["y0"]) == approx(found["R"])


def test_in_deep_clay_the_worst_circle_goes_as_deep_as_it_can():
    found = slope(5, 2, (15, 20, 0, 30))
    assert found["y0"] - found["R"] == approx(-10) and "touches the bottom" in said(found)
    assert found["taylor_number"] < found.vary(h=300)["taylor_number"] == approx(0.181, abs=5e-4)


def test_the_bounds_of_a_vertical_cut_enclose_the_worst_circle():
    found = slope(5, 0, (5, 18, 20, 15))
    assert found["H_lower"] == approx(2 * 15 / 18 * math.tan(math.radians(55)))
    assert found.vary(H=found["H_lower"])["F_bishop"] > 1 > found.vary(H=found["H_upper"])["F_bishop"]


def test_a_quarter_disc_of_clay():
    """Its weight γπR²/4 acts at 4R/3π from the centre, against c·πR/2 at R."""
    found = slope(6, 0, (6, 20, 0, 30), x0=0, y0=6, R=6)
    assert both(found) == approx([3 * math.pi * 30 / (2 * 20 * 6)] * 2, rel=3e-4)


@pytest.mark.parametrize("water", [{}, {"ru": 0.3}, {"water_depth": 0}])
def test_in_sand_the_circles_tend_to_the_infinite_slope(water):
    found = slope(8, 3, (12, 20, 34, 0), **water)
    ru = 0.5 if "water_depth" in water else water.get("ru", 0)
    assert found["F_infinite"] == approx((1 - ru / 0.9) * 3 * math.tan(math.radians(34)))
    assert found["F_bishop"] == approx(found["F_infinite"], rel=2e-3)


def test_a_plane_at_a_given_depth():
    normal, shear = 18 * 2 * 0.8, 18 * 2 * 0.4
    found = slope(10, 2, (15, 18, 25, 5), z=2, ru=0.25, F_req=1.1, x0=7, y0=17, R=22)
    assert found["F_infinite"] == approx((5 + (normal - 9) * math.tan(math.radians(25))) / shear)
    assert [check.passed for check in found.checks] == [True, False] and found["conclusion"] == "unsafe"


def by_quadrature(given, count=20_000):
    """Both factors from the forces on strips, with the ends found by looking and Bishop's F by bisection."""
    x, b = np.linspace(given.x0 - given.R, given.x0 + given.R, count, retstep=True)
    x = x[:-1] + b / 2
    base, top = given.y0 - np.sqrt(given.R**2 - (x - given.x0) ** 2), np.clip(x / (given.m + 1e-12), 0, given.H)
    inside = np.flatnonzero(top > base)
    inside = np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1)[-1]
    x, base, top = x[inside], base[inside], top[inside]
    W, c, friction, level = 0, 0, 0, given.H
    for layer in given.layers:
        W += b * layer.gamma * (np.clip(top, level - layer.h, level) - np.clip(base, level - layer.h, level))
        c = np.where(base < level, layer.c, c)
        friction = np.where(base < level, math.tan(math.radians(layer.phi)), friction)
        level -= layer.h
    u = given.ru * W / b
    if given.water_depth is not None:
        u = 10 * np.maximum(np.minimum(top, given.H - given.water_depth) - base, 0)
    sine, cosine = (x - given.x0) / given.R, (given.y0 - base) / given.R
    l, moment = b / cosine, np.sum(W * (x - given.x0))
    low, high = max(np.max(-sine / cosine * friction), 0), 100
    for _halving in range(26):
        F = (low + high) / 2
        N = (W - (c - u * friction) * l * sine / F) / (cosine + friction * sine / F)
        low, high = (F, high) if given.R * np.sum(c * l + (N - u * l) * friction) / F > moment else (low, F)
    return [given.R * np.sum(c * l + (W * cosine - u * l) * friction) / moment, F]


def test_any_circle_agrees_with_quadrature():
    random, kinds = Random(1), set()
    for _case in range(60):
        m = random.choice((0, 0.5, 1, 2, 3))
        rows = [(h, random.uniform(16, 21), random.uniform(0, 35), random.uniform(5, 30)) for h in (3, 5, 20)]
        x0, y0 = random.uniform(-1, 5 * m), random.uniform(11, 20)
        circle = {"x0": x0, "y0": y0, "R": math.hypot(x0, y0) + random.uniform(-0.8, 3)}
        found = slope(10, m, *rows, **circle, **random.choice(({}, {"ru": 0.3}, {"water_depth": 4})))
        assert both(found) == approx(by_quadrature(found.given), rel=3e-3)
        assert circles.factors(found.given, *circle.values())[:, 0] == approx(both(found), rel=1e-4)
        kinds.add((found["x_A"] < 0, "y_B" in found))
    assert len(kinds) == 4


@pytest.mark.parametrize("variant", range(10))
def test_a_variant_suits_hand_work_and_its_passes_reach_the_root(variant):
    found = solve("slope", variant)
    given = found.given
    assert found.problem.variant_rules.accept(found) and abs(found.checks[0].utilisation - 1) > 0.02
    assert circles.factors(given, given.x0, given.y0, given.R, 6)[:, 0] == approx(both(found), abs=3e-4)
    assert [len(table.rows) for table in found.tables.values()] == [6, 6, 6]


@pytest.mark.parametrize(
    ("H", "m", "rows", "water"),
    [
        (8, 2, [(9, 19, 25, 20), (0.5, 18, 5, 8), (10, 20, 30, 30)], {}),  # a weak seam under the toe
        (10, 1, [(2, 19, 30, 60), (4, 18, 15, 4), (10, 20, 30, 40)], {}),  # a weak layer between strong ones
        (14, 1.5, [(14, 19, 15, 25)], {"ru": 0.45}),  # firm ground at the toe
        (6, 0, [(3, 18, 10, 30), (9, 19, 0, 20)], {"water_depth": 2}),
    ],
)
def test_no_random_circle_is_worse_than_the_search_finds(H, m, rows, water):
    found = slope(H, m, *rows, **water)
    random = np.random.default_rng(1)
    x0, y0 = random.uniform(-H, m * H + 1, 4000), random.uniform(0.5 * H, 3 * H, 4000)
    lowest = np.where(np.arange(4000) % 2, random.choice(found.given.bottoms, 4000), random.uniform(-H, H, 4000))
    least = np.nanmin(circles.factors(found.given, x0, y0, y0 - lowest), axis=1)
    assert np.all(both(found) <= least * 1.001) and np.all(both(found) > least * 0.8)


def test_a_rounded_radius_still_means_the_toe():
    exact = slope(10, 0, (30, 20, 0, 40), x0=-14, y0=22)
    assert exact["R"] == approx(math.hypot(14, 22)) and both(exact.vary(R=26.1)) == both(exact)
    assert exact.vary(R=27)["x_A"] < -28


def test_a_small_m_alpha_earns_a_warning():
    rows = (8, 19, 0, 12), (1.5, 19, 42, 0), (20, 19, 0, 12)
    assert "m_α falls" in said(slope(8, 1, *rows, x0=4, y0=9, R=18))
    assert "m_α" not in said(slope(8, 1, *rows, x0=4, y0=14, R=15))


def test_water_that_leaves_no_strength_gives_zero_and_says_so():
    found = slope(8, 0.5, (12, 19, 30, 0), ru=0.8, x0=-6, y0=10, slices=5)
    assert both(found) == [0, 0] and found["F_infinite"] == 0 and said(found).count("no strength") == 2


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"R": 5}, r"R = 5 .* misses .* above 10.73 m"),
        ({"x0": 60, "R": 16}, "misses"),
        ({"R": 21}, r"R = 21 .* y = −6 m, below the last layer, which ends at y = −5 m"),
        ({"y0": 6, "R": 9}, "y0 = 6 .* below the arc's upper end"),
        ({"y0": None}, "y0 is missing"),
        ({"h2": 3}, "layers.2.h = 3 .* at least 5 m"),
        ({"c1": 0, "phi1": 0}, "layers.1.c = 0"),
        ({"ru": 0.2}, "one way only"),
        ({"gamma2": 9}, "layers.2.gamma = 9"),
        ({"water_depth": None, "water_line": [{"x": 1, "y": 0}, {"x": 1, "y": 2}]}, "water_line.2.x"),
        ({"z": 1}, "z = 1 .* one soil"),
        ({"slices": 2.5}, "slices = 2.5"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        solve("slope", 4).vary(**changes)


@pytest.mark.parametrize(
    ("m", "c", "z", "message"),
    [(0, 0, None, "layers.1.c = 0 .* vertical face"), (0, 8, 2, "z = 2 .* vertical"), (2, 8, 6, "z = 6 .* is 5 m")],
)
def test_refusals_in_one_soil(m, c, z, message):
    with pytest.raises(InputError, match=message):
        slope(10, m, (20, 19, 25, c), z=z)


def test_sand_may_lie_under_a_vertical_face_but_not_in_it():
    found = slope(4, 0, (4, 19, 10, 30), (6, 19, 35, 0))
    assert found["F_bishop"] > 1
    with pytest.raises(InputError, match=r"layers.2.c = 0 .* vertical face"):
        found.vary(h1=3.5)


@pytest.mark.parametrize(("variant", "dry"), [(1, True), (2, False), (4, False)])
def test_the_task_names_all_that_is_marked(variant, dry):
    found = solve("slope", variant)
    task = str(found.problem.statement(found))
    assert "sum T" in task and "sum S" in task and ("u = 0" in task) == dry
    assert "the slope is safe enough; the slope is not safe enough; other circles must be tried" in task


def test_one_circle_can_condemn_a_slope_but_not_clear_it():
    given = solve("slope", 1)
    assert (given.verdict, given["conclusion"]) == ("incomplete", "open")
    searched = given.vary(x0=None, y0=None, R=None)
    assert (searched.verdict, searched["conclusion"]) == ("fails", "unsafe")
    assert searched.vary(F_req=1.3)["conclusion"] == "safe"


def test_each_trial_circle_has_the_colour_of_its_factor():
    found = slope(10, 2, (15, 20, 19.6, 10))
    drawing = draw(found)
    limits = [*(float(label.words) for label in drawing.panels[1].labels[:-1]), math.inf]
    assert limits[0] <= found["F_bishop"] < limits[1]
    for band in range(len(figures.COLOURS)):
        x, y = drawing[f"trials {band}"][:, [0, 12, 24]]
        x0, y0, rest = np.linalg.solve(np.transpose([2 * x, 2 * y, np.ones(3)]), x**2 + y**2)
        factor = circles.factors(found.given, x0, y0, math.sqrt(rest + x0**2 + y0**2))[1, 0]
        assert limits[band] <= factor < limits[band + 1]


def test_the_sliders_survive_a_circle_that_misses():
    panel = sliders(solve("slope", 4), "x0", "y0", "R", lines=["F_bishop"])
    panel.knobs["R"].value = 9
    assert "misses" in panel.message.value
    panel.knobs["R"].value = 17
    assert "1.306" in panel.lines.value


def test_a_ratio_for_m_is_refused_with_the_number_to_give():
    with pytest.raises(InputError, match="m = 1:1.5 .* the run over the rise"):
        solve("slope", 1, m="1:1.5")


def test_a_sum_of_fractions_has_brackets_on_one_line():
    assert "Σ (P_i/m_α)/T" in str(solve("slope", 1))
