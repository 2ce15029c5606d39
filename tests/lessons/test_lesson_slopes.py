"""The numbers and claims of the lesson on slopes, and the geometry of its figures."""

import math

import numpy as np
import pytest
from pytest import approx

from soilmech import draw, sliders, solve
from soilmech.problems.slope import formulas as f
from soilmech.problems.slope import schemes


def worst(**changes):
    return schemes.example().vary(x0=None, y0=None, R=None, **changes)


@pytest.mark.parametrize(("beta", "ru"), [(30, 0), (15, 0.5)])
def test_the_steepest_sand(beta, ru):
    assert schemes.sheet(beta=beta, ru=ru).working[-1].value == approx(1)


def test_what_one_slider_does():
    assert schemes.sheet(ru=0.15).working[-1].value > 1 > schemes.sheet(ru=0.16).working[-1].value
    assert schemes.trial_circle(R=12.9).working[1].value == approx(1.47, abs=0.005)


def test_the_forces_on_a_base_are_normal_to_it_and_up_it():
    for drawing, angle in ((schemes.sheet(beta=20), 20), (schemes.slice_forces(), 32)):
        directions = [math.degrees(math.atan2(*np.diff(drawing[name])[::-1, 0])) for name in ("Q", "N", "W")]
        assert directions == approx([angle, angle + 90, -90])


def test_the_first_circle():
    found = schemes.example()
    assert [found["F_fellenius"], found["F_bishop"]] == approx([1.46, 1.71], abs=0.005)
    assert [pull < 0 for pull in found.tables["forces"].column("pull")] == [True] * 2 + [False] * 4
    assert found.vary(slices=None)["F_bishop"] == approx(1.73, abs=0.005)


def test_the_sliders_reach_a_worse_circle_and_draw_one_that_misses():
    panel = sliders(schemes.trial_circle)
    for name, value in {"x0": 2, "y0": 14, "R": 14.1}.items():
        knob = panel.knobs[name]
        assert (notches := (value - knob.min) / knob.step) == approx(round(notches))
        knob.value = value
    assert panel.drawing.working[1].value == approx(1.31, abs=0.005)
    panel.knobs["R"].value = 8.1
    assert "misses" in panel.lines.value and panel.drawing["missed"][1].min() == approx(5.9)


def test_the_remedies():
    factors = [worst(**change)["F_bishop"] for change in ({}, {"ru": 0}, {"m": 2})]
    assert factors == approx([1.30, 1.46, 1.54], abs=0.005)


def test_clay_fails_at_the_rock_unless_its_face_is_steep():
    clay = worst(phi=0)
    assert clay["y0"] - clay["R"] == approx(-6)
    for angle, through_toe in ((52, False), (54, True)):
        deep = clay.vary(h=400, m=1 / math.tan(math.radians(angle)))
        assert (math.hypot(deep["x0"], deep["y0"]) == approx(deep["R"])) == through_toe
    assert clay.vary(m=0)["taylor_number"] == approx(0.261, abs=5e-4)


def test_the_exercises():
    assert f.infinite_slope(c=8, gamma=19, z=3, beta=20, u=20, phi=24) == approx(1.174, abs=1e-3)
    W, alpha = np.array([160, 420, 300]), np.array([-10, 20, 50])
    for ru, factor in ((0, 1.331), (0.3275, 1)):
        hold = f.hold(c=15, l=f.base_length(b=4, alpha=alpha), W=W, alpha=alpha, u=ru * W / 4, phi=18)
        assert hold.sum() / f.pull(W=W, alpha=alpha).sum() == approx(factor, abs=1e-3)


def test_the_sliders_keep_the_doubt_about_a_steep_arc_and_drop_the_advice_to_search():
    assert len(schemes.trial_circle().working) == 2
    (doubt,) = schemes.trial_circle(x0=12, y0=8, R=14).working[2:]
    assert "m_α" in str(doubt)


def test_a_crack_and_a_load_on_the_circle_by_the_toe():
    circle = schemes.example().vary(x0=2, y0=14, R=14.1, slices=None)
    changes = {}, {"crack_depth": 2}, {"crack_depth": 2, "crack_water": True}, {"q": 20}
    assert [round(circle.vary(**x)["F_bishop"], 2) for x in changes] == [1.31, 1.30, 1.25, 1.21]


def test_both_remedies_hold_with_the_worst_crack():
    assert [worst(F_req=1.4, **change).verdict for change in ({"ru": 0}, {"m": 2})] == ["passes"] * 2


def test_the_thrust_is_drawn_a_third_of_the_way_up_the_crack():
    drawing = schemes.crest_forces()
    (x, _x), (bottom, top) = drawing["crack"]
    assert drawing["thrust"][:, 1] == approx([x, bottom + (top - bottom) / 3])
    assert drawing["arc"][:, -1] == approx([x, bottom])


def test_the_vertical_cut_falls_once_it_cracks():
    cut = solve("slope", H=6, m=0, layers=[{"h": 30, "gamma": 20, "phi": 0, "c": 42}], F_req=1.3)
    assert [round(cut[name], 2) for name in ("F_bishop", "F_bishop_crack", "H_cracked")] == [1.34, 0.93, 5.6]
    assert draw(cut)["worst crack"][1] == approx([3, 6])
    # Rain fills the given crack, and not the one that the search finds.
    rainy = cut.vary(crack_depth=1, crack_water=True)
    assert [np.ptp(x.points[:, 1]) for x in draw(rainy).panels[0].shapes if x.name == "wet"] == approx([1])
    assert draw(rainy, "sketch")["crack"][1] == approx([5, 6])


def test_the_cracks_figure_shows_the_circle_and_the_slice_that_are_worked():
    found = schemes.example().vary(x0=2, y0=14, R=14.1, q=20, crack_depth=2, crack_water=True)
    drawing = schemes.crest_forces()
    assert drawing["centre"][:, 0] == approx([2, 14]) and drawing["arc"][:, -1] == approx([found["x_B"], 6])
    assert [found["b"], found["height6"], found["x_B"] - 12] == approx([2.26, 3.432, 1.611], abs=5e-4)
    assert found["W6"] == approx(2.26 * 19 * 3.432 + 20 * 1.611, rel=5e-4)
    assert found.given.highest_exit == approx(8 - 8 / 10)


def test_two_circles_that_coincide_share_a_line_of_the_legend():
    assert "Fellenius, Bishop" in draw(worst(phi=0, c=30)).words
    assert "Fellenius" not in draw(worst(phi=0, c=30)).words
    assert {"Fellenius", "Bishop"} <= set(draw(worst()).words)
