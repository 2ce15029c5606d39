"""The compaction test, against curves whose peak is known and against a spline."""

from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline

from soilmech import InputError, solve

WATERS, MASSES = (10, 12, 14.3, 16.1, 18.2), (1925, 2095, 2150, 2125, 2070)


def loam(waters=WATERS, masses=MASSES, **given):
    readings = [{"w": w, "mass": mass} for w, mass in zip(waters, masses, strict=True)]
    return solve("compaction", V=1000, readings=readings, **given)


def test_the_peak_of_a_known_curve_is_found_in_any_order():
    random = Random(1)
    for _case in range(30):
        best, most = random.uniform(11, 17), random.uniform(1.6, 1.8)
        waters = [best + step + random.uniform(-0.6, 0.6) for step in (-4, -2, 0, 2, 4)]
        random.shuffle(waters)
        found = loam(waters, [1000 * (most - 0.004 * (w - best) ** 2) * (1 + w / 100) for w in waters])
        assert (found["w_opt"], found["rho_d_max"]) == approx((best, most))


@pytest.mark.parametrize("variant", range(10))
def test_a_spline_through_all_the_trials_has_nearly_the_same_peak(variant):
    found = solve("compaction", variant)
    given, waters = found.inputs, [row["w"] for row in found.inputs["readings"]]
    dry = [(row["mass"] - given["mould"]) / given["V"] / (1 + row["w"] / 100) for row in given["readings"]]
    curve = CubicSpline(waters, dry)(fine := np.linspace(waters[0], waters[-1], 999))
    assert found["w_opt"] == approx(fine[curve.argmax()], abs=0.4)
    assert found["rho_d_max"] == approx(curve.max(), rel=0.002)
    assert found["K"] == approx(given["rho_field"] / (1 + given["w_field"] / 100) / curve.max(), rel=0.002)


def test_the_fill_is_judged_by_its_dry_density():
    fills = [loam(rho_field=2.02, w_field=w, K_req=0.95) for w in (12, 14)]
    assert [fill["K"] for fill in fills] == approx([0.956, 0.939], abs=0.001)
    assert [fill.verdict for fill in fills] == ["passes", "fails"]


def test_with_no_peak_no_fill_passes():
    rising = loam(WATERS[:3], MASSES[:3], rho_d_field=1.88, K_req=0.95)
    assert rising["w_opt"] is None and rising.verdict == "incomplete" and "a wetter trial" in str(rising.notes[0])


def test_a_moved_peak_stays_on_the_curve():
    assert loam(w_peak=14.3)["rho_d_max"] == approx(2.15 / 1.143)
    with pytest.raises(InputError, match="w_peak"):
        loam(w_peak=17)


def test_a_point_beyond_saturation_is_doubted_and_then_refused():
    assert any("above the line of full saturation" in str(note) for note in loam(rho_s=2.57).notes)
    with pytest.raises(InputError, match=r"readings\.3\.mass"):
        loam(masses=(1925, 2095, 2510, 2125, 2070), rho_s=2.7)
