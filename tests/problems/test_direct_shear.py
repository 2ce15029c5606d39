"""Direct shear: the line, the design values, typed sheets, refusals and marking."""

import math
from random import Random

import numpy as np
import openpyxl
import pytest
from pytest import approx
from scipy import stats
from shear_pencil import named, shear_box, statuses

from soilmech import InputError, draw, problems, read_rows, solve
from soilmech.problems.direct_shear import mistakes, t_distribution


def sheared(readings, **others):
    return solve("direct-shear", readings=readings, **others)


def notes(solution):
    return " ".join(map(str, solution.notes))


def test_a_worked_example():
    pairs = zip((200, 400, 600, 1000), (450, 520, 590, 740), strict=True)
    solution = sheared([{"sigma": sigma, "tau": tau} for sigma, tau in pairs])
    assert (round(solution["c"], 2), round(solution["tan_phi"], 4)) == (375.43, 0.3629)
    assert "phi_II" not in solution and "at least six" in notes(solution)


def test_students_quantile_is_scipys_and_the_printed_tables():
    for freedom in (1, 2, 3, 4, 5, 16, 17, 200, 9998):
        for confidence in (0.51, 0.85, 0.95, 0.999):
            assert t_distribution.quantile(confidence, freedom) == approx(stats.t.ppf(confidence, freedom), rel=1e-8)
    for confidence in mistakes.PRINTED:
        printed = [mistakes.printed_t(confidence, freedom) for freedom in mistakes.FREEDOMS]
        assert printed == approx(stats.t.ppf(confidence, mistakes.FREEDOMS), abs=0.008)


def test_random_series_in_any_order_agree_with_scipys_regression():
    random = Random(1)
    for _series in range(40):
        xs = [random.uniform(50, 600) for _test in range(random.randint(6, 30))]
        slope = random.uniform(0.2, 0.8)
        ys = [60 + slope * x + random.gauss(0, 4) for x in xs]
        fit, solution = stats.linregress(xs, ys), sheared([{"sigma": x, "tau": y} for x, y in zip(xs, ys, strict=True)])
        t_II, t_I = stats.t.ppf([0.85, 0.95], len(xs) - 2)
        for index, t in (("", 0), ("_II", t_II), ("_I", t_I)):
            assert solution[f"c{index}"] == approx(fit.intercept - t * fit.intercept_stderr, rel=1e-9)
            assert math.tan(math.radians(solution[f"phi{index}"])) == approx(fit.slope - t * fit.stderr, rel=1e-9)


def test_the_true_cohesion_is_above_the_design_one_as_often_as_promised():
    random, found = Random(2), []
    for _series in range(600):
        solution = sheared([{"sigma": x, "tau": 40 + 0.4 * x + random.gauss(0, 5)} for x in (100, 200, 300) * 2])
        found.append([solution["c_II"] < 40, solution["c_I"] < 40])
    assert np.mean(found, axis=0) == approx([0.85, 0.95], abs=0.03)


def test_a_negative_cohesion_sends_the_line_through_the_origin():
    solution = solve("direct-shear", 5)
    slope, squares, *_rest = np.linalg.lstsq(np.c_[solution.given.sigmas], solution.given.taus)
    assert solution["c_trial"] < 0 == solution["c"] == solution["c_I"] and "negative cohesion" in notes(solution)
    assert (solution["tan_phi"], solution["S_tau"]) == approx((slope[0], math.sqrt(squares[0] / 5)))


def test_limiting_cases():
    exact = sheared("100 70; 200 140; 300 210; 100 70; 200 140; 300 210")
    assert (exact["c"], exact["S_tau"], exact["phi_I"], exact.notes) == (0, 0, exact["phi"], [])
    undrained = sheared("100 52; 200 50; 300 48")
    assert (undrained["phi"], undrained["c"]) == (0, 50) and "φ is taken as 0" in notes(undrained)
    single = sheared("100 70")
    assert (single["tan_phi"], single["c"]) == (0.7, 0) and "c is taken as 0" in notes(single)
    assert sheared("100 80; 200 140", no_cohesion=True)["tan_phi"] == approx(36000 / 50000)
    scattered = sheared("100 30; 100 70; 200 60; 200 120; 300 90; 300 150")
    assert scattered["c"] > 0 == scattered["c_I"] and "too great to count on c_I" in notes(scattered)
    assert "order of their columns" in notes(sheared("60 100; 100 200; 140 300"))
    assert "close together" in notes(sheared("100 60; 105 62"))


@pytest.mark.parametrize(
    "typed",
    [
        "100 62,5; 200 101",
        "\n100\t62.5\n\n200\t101\n",
        "100;62,5\n200;101",
        "100, 62.5\n200, 101",
        "0,1 МПа 62,5; 200 101",
    ],
)
def test_a_sheet_as_it_is_typed(typed):
    assert sheared(typed).inputs["readings"] == [{"sigma": approx(100), "tau": 62.5}, {"sigma": 200, "tau": 101}]


def test_a_typed_reading_can_be_changed():
    assert sheared("100 60; 300 100", tau2=140)["tan_phi"] == approx(0.4)


def test_a_sheet_from_a_file(tmp_path, cli, refused):
    (tmp_path / "lab.csv").write_text("№;σ, МПа;τ, МПа\n1;0,1;0,06\n2;0,3;0,14\n", encoding="utf-8")
    assert sheared(read_rows(tmp_path / "lab.csv", "direct-shear", "readings"))["c"] == approx(20)
    book = openpyxl.Workbook()
    for row in (["tau", "sigma"], [60, 100], [140, 300]):
        book.active.append(row)
    book.save(tmp_path / "lab.xlsx")
    for source in (tmp_path / "lab.csv", tmp_path / "lab.xlsx", "100 60; 300 140"):
        results = cli("solve", "direct-shear", "--set", f"readings={source}", "--json").json()["results"]
        assert results["c"]["value"] == approx(20)
    assert "absent.csv" in refused("solve", "direct-shear", "--set", f"readings={tmp_path / 'absent.csv'}")


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("100 60; 100 64; 100 58", "readings.3.sigma = 100 .* two different σ"),
        ("100 60; 200 55; 300 50", "falls: τ loses 10 kPa"),
        ("0 20", "normal stress above 0"),
        ("100 0; 200 0", "at least one τ"),
        ("100 60; -200 90", "readings.2.sigma = -200"),
        ("100 60; 200", "readings.2 = 200 .* two numbers"),
        ("100 60; 200 9o", "readings.2.tau = 9o"),
        (" ", "readings is missing"),
    ],
)
def test_readings_with_no_meaning_are_refused(typed, words):
    with pytest.raises(InputError, match=words):
        sheared(typed)


def test_the_drawn_lines_are_the_found_ones():
    solution = solve("direct-shear", 1)
    for index in ("", "_II", "_I"):
        (left, right), (start, end) = draw(solution)[f"line{index}"]
        assert (left, start, (end - start) / right) == approx((0, solution[f"c{index}"], solution[f"tan_phi{index}"]))


@pytest.mark.parametrize("digits", [3, 4])
def test_honest_work_is_right_in_every_variant(digits):
    for solution in (solve("direct-shear", variant) for variant in range(10)):
        assert statuses(solution, shear_box(solution.given.readings, digits)) == {"right"}


@pytest.mark.parametrize("slip", dict.fromkeys(way.name for way in problems.get("direct-shear").mistakes))
def test_each_mistake_is_named(slip):
    solution = solve("direct-shear", 5 if slip in ("negative-cohesion", "below-zero") else 3)
    assert named(solution, shear_box(solution.given.readings, slip=slip)) == [slip]


def test_swapped_confidences_are_noted():
    assert "swapped" in notes(solve("direct-shear", 1, alpha_I=0.85, alpha_II=0.95))
    assert "swapped" not in notes(solve("direct-shear", 1, alpha_I=0.9, alpha_II=0.9))
