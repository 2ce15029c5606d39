"""What the lesson `abutment` says in words and draws."""

import numpy as np
import pytest
from pytest import approx

from soilmech.lesson import draw, sliders, solve
from soilmech.problems.abutment import method, schemes

EXAMPLE = {"h": 9, "d": 3, "gamma_fill": 20, "phi_fill": 30, "gamma_base": 21, "phi_base": 43}


def abutment(**changes):
    return solve("abutment", **EXAMPLE | changes)


def thrust_by_slices(h, d, gamma_fill, phi_fill, gamma_base, phi_base):
    z = np.arange(0.0005, h + d, 0.001)
    sine = np.sin(np.radians(np.where(z < h, phi_fill, phi_base)))
    return np.sum(np.cumsum(np.where(z < h, gamma_fill, gamma_base)) * (1 - sine) / (1 + sine)) / 1e6


@pytest.mark.parametrize(
    ("changes", "said"), [({}, [390, 480]), ({"phi_base": 20}, [581, 480]), ({"d": 3.1}, [395, 400])]
)
def test_the_thrusts_that_the_text_names(changes, said):
    found = abutment(**changes)
    assert found["E_layered"] == approx(thrust_by_slices(**EXAMPLE | changes), rel=1e-3)
    assert [round(found["E_layered"]), round(found["E_code"])] == said


@pytest.mark.parametrize(
    ("changes", "gap"),
    [({}, 125.06 - 119.96), ({"h": 6, "d": 4, "gamma_fill": 10, "gamma_base": 20, "phi_base": 30}, 80)],
)
def test_the_derived_excess_is_the_gap_between_the_printed_thrusts(changes, gap):
    found = abutment(**changes)
    given = found.given
    layer = {"gamma": given.gamma_base, "h": given.d, "tau": found["tau2"], "sigma_v": given.gamma_fill * given.h}
    excess = method.layer_excess(gamma_fill=given.gamma_fill, b=1, **layer)
    assert excess == approx(found["E_reduced"] - found["E_layered"]) and excess == approx(gap, abs=0.01)


def test_the_step_goes_by_the_friction_angles_alone():
    cases = [abutment(phi_base=phi, gamma_base=gamma) for phi, gamma in ((43, 21), (30, 21), (30, 16), (20, 21))]
    drop, same, lighter, rise = (found["upper2"] / found["lower1"] for found in cases)
    assert 0.5 < drop < 0.6 and [same, lighter] == approx([1, 1]) and rise > 1


def test_what_the_charts_show():
    drawing = draw(abutment(), "ratios")
    q, E, M = (drawing[f"{name}(h)"][1] for name in "qEM")
    assert ((q < E) & (E < M) & (M < 1)).all() and (np.diff([E, M]) > 0).all()
    for name in "qEM":
        phi, ratio = drawing[f"{name}(phi_base)"]
        assert (ratio[phi < 30] > 1).all()


def test_the_sliders_stop_where_the_question_asks():
    knobs = sliders(abutment(), "phi_base", "d").knobs
    for name, value in (("phi_base", 30), ("phi_base", 20), ("d", 3.1)):
        notches = (value - knobs[name].min) / knobs[name].step
        assert notches == approx(abs(round(notches)))


def test_the_codes_diagram_starts_from_the_top_of_the_reduced_height():
    _foot, apex, upper = schemes.reduced_height()["continued"].T
    lower = schemes.reduced_height()["layer"].T[2]
    assert np.linalg.det([upper - apex, lower - apex]) == approx(0, abs=1e-9)


def test_the_second_rule_is_safe_only_for_a_layer_heavier_than_the_fill():
    for gamma, sign in ((21, 1), (18, -1)):
        case = {"d": 5, "gamma_base": gamma}
        assert sign * (abutment(**case)["E_code"] - thrust_by_slices(**EXAMPLE | case)) > 5


def test_the_ratios_that_are_read_for_the_weakest_base_soil():
    drawing = draw(abutment(), "ratios")
    assert [round(np.interp(10, *drawing[f"{name}(phi_base)"]), 1) for name in "qEM"] == [2.1, 1.5, 1.2]
