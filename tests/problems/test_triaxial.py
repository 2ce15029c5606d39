"""Triaxial tests: the envelope in effective and total stresses, undrained series, refusals and marking."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import least_squares
from shear_pencil import named, statuses, triaxial_cell

from soilmech import InputError, draw, problems, read_rows, solve
from soilmech.soil import strength


def crushed(readings, **others):
    return solve("triaxial", readings=readings, **others)


def notes(solution):
    return " ".join(map(str, solution.notes))


def test_exact_circles_give_back_their_soil():
    random = Random(3)
    for _series in range(50):
        phi, c, readings = random.uniform(1, 45), random.uniform(1, 80), []
        root = math.tan(math.radians(45 + phi / 2))
        for cell in random.sample(range(50, 800, 50), random.randint(2, 6)):
            u = random.uniform(0.3, 0.31) * cell - 20
            readings.append({"sigma3": cell, "sigma1": (cell - u) * root**2 + 2 * c * root + u, "u": u})
        solution = crushed(readings)
        assert (solution["phi"], solution["c"]) == approx((phi, c), rel=1e-9)
        assert solution["tau_f"] == approx(c + solution["sigma_f"] * math.tan(math.radians(phi)))


@pytest.mark.parametrize("variant", [1, 2, 8])
def test_the_line_has_the_least_squared_gaps_to_the_circles(variant):
    solution = solve("triaxial", variant)
    least, greatest, u = np.transpose([(x.sigma3, x.sigma1, x.u) for x in solution.given.readings])
    for tag, water in (("", u), ("_total", 0)):

        def gaps(line, centres=(least + greatest) / 2 - water):
            return (line[0] + line[1] * centres) / math.hypot(1, line[1]) - (greatest - least) / 2

        c, slope = least_squares(gaps, [10, 0.3], xtol=1e-14, ftol=1e-14).x
        assert (solution[f"c{tag}"], solution[f"phi{tag}"]) == approx((c, math.degrees(math.atan(slope))), rel=1e-6)


def test_a_planes_stresses_are_the_tensors_and_the_failure_plane_is_the_worst():
    angles = np.linspace(0, 90, 901)
    normals = np.array([np.cos(np.radians(angles)), np.sin(np.radians(angles))])
    tractions = np.diag([300, 100]) @ normals
    normal = (tractions * normals).sum(axis=0)
    shear = np.hypot(*(tractions - normal * normals))
    assert strength.normal_on_plane(sigma_C=200, r=100, theta=angles) == approx(normal)
    assert strength.shear_on_plane(r=100, theta=angles) == approx(shear, abs=1e-9)
    assert angles[np.argmax(shear - normal * math.tan(math.radians(26)))] == approx(strength.failure_plane(phi=26))


def test_one_test_alone():
    sand = crushed("100 300")
    assert (sand["phi"], sand["c"], sand["theta"]) == approx((30, 0, 60)) and "c is taken as 0" in notes(sand)
    wet = crushed("150 350 50")
    assert (wet["phi"], wet["phi_total"]) == approx((30, math.degrees(math.asin(0.4)))) and len(wet.notes) == 1
    unconfined = crushed("0 120")
    assert (unconfined["phi"], unconfined["c"]) == (0, 60) and "φ is taken as 0" in notes(unconfined)
    assert "phi_total" not in crushed("0 120 -40")


@pytest.mark.parametrize(
    ("typed", "phi", "c"),
    [("100 200; 200 300; 400 500", 0, 50), ("100 204; 200 300; 300 396", 0, 50), ("100 200; 300 404", 0.567, 48.5)],
)
def test_an_undrained_series(typed, phi, c):
    solution = crushed(typed)
    assert (solution["phi"], solution["c"]) == approx((phi, c), rel=1e-3)
    assert draw(solution)["envelope"][1, 0] == solution["c"]


def test_a_negative_intercept_and_a_known_sand_go_through_the_origin():
    for solution in (solve("triaxial", 5), solve("triaxial", 1, no_cohesion=True)):
        ps, qs = ([solution[f"{name}{i}"] for i in range(1, 5)] for name in "pq")
        assert solution["c"] == 0 and solution["tan_psi"] == approx(np.linalg.lstsq(np.c_[ps], qs)[0][0])


def test_total_circles_with_no_line_leave_the_effective_answer():
    solution = crushed("200 320 150; 200 420 100")
    assert (
        solution["phi"] == approx(30) and "phi_total" not in solution and "effective stresses only" in notes(solution)
    )


def test_a_sheet_with_the_deviator(tmp_path):
    (tmp_path / "lab.csv").write_text("σ3, кПа;Δσ, кПа;u\n100;169;28\n400;416;166\n", encoding="utf-8")
    from_file, typed = (
        crushed(read_rows(tmp_path / "lab.csv", "triaxial", "readings")),
        crushed("100 269 28; 400 816 166"),
    )
    assert {name: from_file[name] for name in from_file.results} == {name: typed[name] for name in typed.results}


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        ("100 300; 100 320", "readings.2.sigma3 = 100 .* two different σ_3"),
        ("100 200 50; 200 300 150", "leave u out"),
        ("100 300; 200 180", "readings.2.sigma1 = 180 .* above σ_3 = 200 kPa"),
        ("100 100", "readings.1.sigma1 = 100"),
        ("100 300 120", "readings.1.u = 120 .* at most σ_3 = 100 kPa"),
        ("100 300 100", "no strength"),
        ("100 300 20; 200 500", "readings.2.u is missing"),
        ("100 300; 200 350; 300 400", "falls"),
        ("100 600; 150 400", "tan ψ = 1.667"),
        ("100 400; 200 300", "one centre"),
        ("100 300 20 5", "readings.1 = 100 300 20 5"),
        ([{"sigma3": 100}], "readings.1.sigma1 is missing"),
        ([{"sigma3": 100, "sigma1": 300, "deviator": 300}], "readings.1.deviator = 300"),
    ],
)
def test_readings_with_no_meaning_are_refused(readings, words):
    with pytest.raises(InputError, match=words):
        crushed(readings)


def test_any_readings_give_a_soil_or_a_message():
    random, solved = Random(4), 0
    for _series in range(400):
        columns = random.choice((2, 3))
        lines = [" ".join(str(random.choice((0, 50, 100, 200, 900))) for _ in range(columns)) for _ in range(2)]
        try:
            solution = crushed("; ".join(lines[: random.randint(1, 2)]))
        except InputError as error:
            assert error.name.startswith("readings"), lines
        else:
            solved += 1
            assert 0 <= solution["phi"] < 90 and solution["c"] >= 0, lines
    assert solved > 50


def test_the_drawn_line_touches_the_circles_and_the_chord_is_the_failure_plane():
    solution = crushed("100 340; 200 640")
    drawing = draw(solution)
    (x1, x2), (y1, y2) = drawing["envelope"]
    for x, y in (drawing["circle 1"], drawing["circle 2"]):
        assert (y1 + (y2 - y1) * (x - x1) / (x2 - x1) - y).min() == approx(0, abs=0.05)
    for name in ("chord", "plane"):
        run, rise = np.diff(drawing[name]).ravel()
        assert math.degrees(math.atan2(rise, run)) == approx(60)


@pytest.mark.parametrize("digits", [3, 4])
def test_honest_work_is_right_in_every_variant(digits):
    for solution in (solve("triaxial", variant) for variant in range(10)):
        assert statuses(solution, triaxial_cell(solution.given.readings, digits)) == {"right"}


def test_fitting_sigma_1_against_sigma_3_is_honest_too():
    solution = crushed("100 400; 200 560; 300 900; 400 1020")
    N, M = np.polyfit([100, 200, 300, 400], [400, 560, 900, 1020], 1)
    answers = {"phi": math.degrees(math.atan((N - 1) / (2 * N**0.5))), "c": M / (2 * N**0.5)}
    assert answers["c"] != approx(solution["c"], rel=0.03) and statuses(solution, answers) == {"right", "blank"}


@pytest.mark.parametrize("slip", dict.fromkeys(way.name for way in problems.get("triaxial").mistakes))
def test_each_mistake_is_named(slip):
    solution = solve("triaxial", 5 if slip == "negative-cohesion" else 1)
    assert named(solution, triaxial_cell(solution.given.readings, slip=slip)) == [slip]


@pytest.mark.parametrize("readings", ["100 200 50; 200 302 151; 300 399 250", "100 200 50; 200 304 148; 300 406 247"])
def test_unconsolidated_samples_give_no_effective_line(readings):
    with pytest.raises(InputError, match="not consolidated.* leave u out"):
        crushed(readings)


def test_a_known_sand_has_no_cohesion_in_total_stresses_either():
    cohesive, sand = (solve("triaxial", 1, no_cohesion=known) for known in (False, True))
    ps, qs = np.transpose([((x.axial + x.sigma3) / 2, (x.axial - x.sigma3) / 2) for x in sand.given.readings])
    assert cohesive["c_total"] > 0 == sand["c_total"]
    assert sand["phi_total"] == approx(math.degrees(math.asin(ps @ qs / (ps @ ps))))
