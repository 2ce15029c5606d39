"""The parts of the search for the critical circle, each against a case whose answer is known."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from soilmech import solve
from soilmech.problems.slope import circles, search
from soilmech.problems.slope.section import Layer, Slope

SOIL = {"gamma": 19, "phi": 20, "c": 15}


def slope(*thicknesses, **changes):
    return Slope(**{"H": 6, "m": 2, "layers": tuple(Layer(h=h, **SOIL) for h in thicknesses)} | changes)


def test_the_grid_of_trial_circles_runs_in_order_within_its_bounds():
    for places, least, most in ((search._LOWER, -1, 1), (search._UPPER, 0, 2), (search._SAG, 0, 1.001)):
        assert np.all(np.diff([least, *places, most]) > 0)


@pytest.mark.parametrize(
    ("case", "levels"),
    [
        (slope(6), [(0, 6)]),
        (slope(2, 4, 6), [(4, 6), (0, 6), (-6, 6), (0, 4)]),
        (slope(13), [(-7, 6), (-3, 6)]),
        (slope(7, water_depth=2), [(-1, 6), (-1, 3), (-0.6, 1.2), (-0.15, 0.3)]),
    ],
)
def test_circles_are_sought_in_each_layer_and_at_a_wet_toe(case, levels):
    assert search._families(case) == approx(np.array(levels))


def test_under_a_load_ever_smaller_circles_are_sought_at_the_crest():
    floors, ceilings = search._families(slope(6, q=10)).T
    assert len(floors) > 2 and np.all(np.diff([*floors, 6]) > 0) and floors[1] >= 3 and set(ceilings) == {6}


@pytest.mark.parametrize(("lower", "upper", "sag"), list(product((-0.5, 0, 0.5), (0.5, 1, 1.5), (0.5, 1))))
def test_a_trial_circle_passes_through_the_ends_that_its_place_names(lower, upper, sag):
    case, reach = slope(8), 2.5 * 8
    x0, y0, R, _crack = search._circles(case, np.array([(-2.0, 6)]), np.array([[(lower, upper, sag, 0)]]), 0).ravel()
    x_A, y_A = (-reach * lower**2, 0) if lower <= 0 else (12 * lower**2, 6 * lower**2)
    y_B = y_A + min(upper, 1) * (6 - y_A)
    x_B = 2 * y_B + reach * max(upper - 1, 0) ** 2
    assert np.hypot([x_A - x0, x_B - x0], [y_A - y0, y_B - y0]) == approx([R, R])
    clear = min(y0 - y_B, y0 - R + 2 if x0 > x_A else np.inf)  # of an overhang, and of the floor
    assert clear == approx(0, abs=1e-9) if sag == 1 else clear > 0.01


def test_a_place_is_kept_to_what_its_family_has():
    families, far = np.array([(-2.0, 6), (0, 4)]), np.array([(-9.0,) * 4, (9.0,) * 4])
    deep, on_the_face = search._within(slope(2, 4, 2), families, far)
    assert deep == approx(np.array([(-1, 0, 0, 0), (1, 2, 1, 1)]), abs=0.04)
    assert on_the_face == approx(np.array([(0, 0, 0, 0), (1, 1, 1, 1)]), abs=0.04)
    assert min(deep[0, 1:3]) > 0 and deep[1, 0] < 1  # or the arc would have no length, or no centre


def test_the_trials_that_are_drawn_have_their_own_factors():
    case = slope(2, 7)
    found = search.worst_circles(case)
    assert circles.factors(case, *found.trials)[1] == approx(found.factors)
    assert found.tried > len(found.factors) > 100


def test_thin_slices_fill_the_arc_and_are_cut_at_each_corner_and_change_of_soil():
    case = slope(2, 5, 9)
    arc = circles.arcs(case, 4, 9, 12)
    middles, widths = (x.ravel() for x in circles.thin_slices(case, arc))
    edges = arc.x_A + np.cumsum([0, *widths])
    assert edges[-1] == approx(4 + np.sqrt(144 - 9)) and np.all(
        (edges[:-1] <= middles + 1e-6) & (middles <= edges[1:] + 1e-6)
    )
    for x in (0, 12, 4 + np.sqrt(144 - 25), 4 + np.sqrt(144 - 100), 4 - np.sqrt(144 - 100)):
        assert np.abs(edges - x).min() < 1e-9


@pytest.mark.parametrize("start", [0, 0.3, 1, 30])
def test_bishops_root_from_any_start(start):
    alpha, grip = np.radians([[-50.0], [10], [60]]), np.array([[30.0], [80], [20]])
    base = {"sine": np.sin(alpha), "cosine": np.cos(alpha), "friction": np.full((3, 1), 0.7)}
    with np.errstate(all="ignore"):
        F = circles.bishops_root(grip, 150, start, **base).item()
    divisors = np.cos(alpha) + 0.7 * np.sin(alpha) / F
    assert divisors.min() > 0 and (grip / divisors).sum() / 150 == approx(F, rel=1e-5)


def test_a_circle_with_no_strength_has_a_factor_of_zero():
    floating = slope(layers=(Layer(h=9, gamma=10.001, phi=30, c=0),), water_depth=0)
    assert circles.factors(floating, 0, 14, 14).ravel().tolist() == [0, 0]


@pytest.mark.parametrize(("q", "shown"), [(0, 4), (20, 6)])
def test_one_slice_is_worked_in_full_and_only_in_the_first_pass(q, shown):
    solution = solve("slope", 1, q=q)
    assert [name for name in solution if name.startswith(("W", "m_alpha"))] == [f"W{shown}", f"m_alpha_1_{shown}"]
    table = solution.tables["bishop_table"]
    assert sum(table.column("term")) / solution["T"] == approx(solution["F_pass1"])


def test_a_crack_stands_behind_the_crest_and_half_its_depth_from_the_face():
    assert [slope(6).nearest_crack(2), slope(6, m=0).nearest_crack(2), slope(6, m=0.25).nearest_crack(2)] == [12, 1, 2]
