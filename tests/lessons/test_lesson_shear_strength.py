"""What the lesson `shear-strength` says in words and draws."""

import math

import numpy as np
from pytest import approx

from soilmech import problems, sliders, solve, workbook_files
from soilmech.files.notebooks import read_notebook
from soilmech.problems.direct_shear.schemes import misses
from soilmech.problems.triaxial import schemes

LOAM = "100 59; 100 65; 200 104; 200 94; 300 132; 300 140"


def test_a_stronger_sixth_sample_lowers_the_design_values():
    before = solve("direct-shear", readings=LOAM)
    after = before.vary(tau6=160)
    assert [round(case[name], 1) for name in ("phi", "phi_I") for case in (before, after)] == [20.3, 22.8, 17.6, 16.8]
    assert after["S_tau"] > 2 * before["S_tau"] and after["c_I"] == 0 < before["c_I"]
    assert round(before["t_I"], 2) == 2.13
    assert sliders(before, "tau6", ranges={"tau6": (110, 170)}).knobs["readings.6.tau"].step == 1


def test_the_drawn_misses_meet_both_conditions_of_least_squares():
    drawing = misses()
    sigmas, ds = np.transpose([(x[0], y[1] - y[0]) for x, y in (drawing[f"miss {i}"] for i in range(1, 6))])
    assert (ds.sum(), sigmas @ ds) == approx((0, 0), abs=1e-8) and abs(ds).min() > 8


def test_the_sand_slides_at_60_degrees_and_not_at_45():
    def shear_and_strength(theta):
        return [step.value for step in schemes.on_a_plane(theta=theta).working[1:]]

    assert shear_and_strength(45) == approx([100, 115], abs=0.5)
    assert shear_and_strength(60) == approx([86.6, 86.6], abs=0.01)
    assert sliders(schemes.on_a_plane).knobs["theta"].step == 1
    assert schemes.on_a_plane(theta=60)["radius"][:, 1] == approx([150, 50 * 3**0.5])


def test_the_line_of_the_tops_passes_through_the_top_and_the_radius_is_normal_to_the_tangent():
    drawing = schemes.tops_and_tangent()
    touch, centre, top = drawing["radii"].T
    assert np.interp(top[0], *drawing["tops"]) == approx(top[1]) == drawing["circle"][1].max()
    assert np.interp(touch[0], *drawing["line"]) == approx(touch[1])
    assert (touch - centre) @ np.diff(drawing["line"]).ravel() == approx(0, abs=1e-8)


def test_the_exercises():
    slope = np.polyfit([100, 200, 400], [70, 100, 190], 1)[0]
    assert solve("direct-shear", readings="100 70; 200 100; 400 190")["phi"] == approx(math.degrees(math.atan(slope)))
    sand = solve("triaxial", readings=[{"sigma3": 150, "deviator": 220, "u": 60}], no_cohesion=True)
    assert math.tan(math.radians(45 + sand["phi"] / 2)) ** 2 == approx((370 - 60) / (150 - 60))


def test_the_forms_link_to_cells_of_the_lesson():
    path = workbook_files.find_lesson("shear-strength")
    places = {f"shear-strength#cell-id={cell.id}" for cell in read_notebook(path).cells}
    assert {part.lesson for name in ("direct-shear", "triaxial") for part in problems.get(name).form} <= places
