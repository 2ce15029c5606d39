"""What the lesson `section-in-bending` says in words and draws."""

import numpy as np
import pytest
from pytest import approx

from soilmech import draw, sliders, solve
from soilmech.deck import elastic, materials
from soilmech.figures import bent_section
from soilmech.problems.rc_section.remarks import peculiarities

STRIP = {"b": 600, "h": 200, "a": 29, "bars": "3Ø18", "concrete": "B30", "steel": "A400"}


def test_concrete_is_more_than_ten_times_weaker_in_tension():
    assert all(concrete.Rb > 10 * concrete.Rbt for concrete in materials.CONCRETES.values())


def test_the_strip_has_the_numbers_that_its_source_prints():
    strip = solve("rc-section", M=23.7, **STRIP)
    assert [strip[name] for name in ("x", "Mu", "As_req")] == approx([28.7, 41.85, 4.15], rel=2e-3)
    assert 0.5 < strip["As_req"] / strip["As"] < 0.6


def test_the_cracked_rectangle_agrees_with_fibres_and_with_the_general_section():
    n, area = 196 / 32.5, 7.634e-4
    *_sums, axis, inertia = (step.value for step in elastic.cracked_rectangle(0.6, 0.171, area, n))
    above = np.maximum(axis - (np.arange(20000) + 0.5) * 1e-5, 0)
    assert 0.6e-5 * above.sum() == approx(n * area * (0.171 - axis), rel=1e-5)
    assert 0.6e-5 * above @ above + n * area * (0.171 - axis) ** 2 == approx(inertia, rel=1e-5)
    service = solve("rc-section", M=12.59, n=n, **STRIP)
    assert [service.base("x_cracked"), service.base("I_cracked")] == approx([axis, inertia], rel=1e-4)
    assert service["sigma_b"] < 0.4 * 15.5 and service["sigma_s"] < 0.4 * 350


def carried(**values):
    return bent_section.more_steel(**values)["case"][1, 0]


def test_what_more_steel_and_stronger_concrete_give():
    assert [carried(As=8), carried(As=16)] == approx([43.7, 78.9], abs=0.05)
    assert carried(As=26) < carried(As=27) == carried(As=40)
    assert carried(As=40) == approx(solve("rc-section", **STRIP | {"bars": None, "As": 40})["Mu"])
    assert 1.04 < carried(Rb=30) / carried() < 1.05
    assert ["crushes" in str(bent_section.more_steel(As=area).working[1]) for area in (26, 27)] == [False, True]
    knobs = sliders(bent_section.more_steel).knobs
    assert (knobs["As"].step, knobs["Rb"].step, knobs["Rb"].max) == (0.5, 0.5, 30)


def test_each_push_acts_at_the_centroid_of_its_diagram():
    for drawing in (bent_section.at_failure(), bent_section.in_service()):
        assert drawing["push"][1] == approx([drawing["block"][1].mean()] * 2)


@pytest.mark.parametrize("variant", range(10))
def test_the_drawn_forces_balance(variant):
    drawing = draw(solve("rc-section", variant), "failure")
    forces = [label for label in drawing.panels[0].labels if label.words.endswith("kN")]
    pulls = [float(label.words.split()[0]) for label in forces if label.colour == "#0b5394"]
    assert sum(float(label.words.split()[0]) for label in forces) == approx(2 * sum(pulls), rel=1e-3) and pulls


def test_each_variant_gets_the_words_that_fit_it():
    words = ["not counted", "not counted", "one row", "one row", "bars count", "within the flange", "part of the web"]
    for variant, expected in enumerate([*words, "too much steel", "one row", "strands"]):
        assert expected in str(peculiarities(solve("rc-section", variant)))


def test_an_elastic_stress_above_the_strength_gets_a_note():
    noted = [v for v in range(10) if "exceeds" in " ".join(map(str, solve("rc-section", v).notes))]
    assert noted == [3, 5]


def test_the_designer_of_exercise_3_forgot_the_limit():
    beam = solve("rc-section", b=200, h=300, a=40, bars="4Ø22", Rb=13, Rs=350)
    assert round(beam["N"] * (260 - beam["x"] / 2) / 1000) == 84
    assert beam["Mu"] == approx(13e3 * 0.2 * 0.26**2 * 0.6088 * (1 - 0.6088 / 2), rel=1e-3)


def test_what_is_read_from_the_chart():
    assert [round(carried(As=22)), round(carried(As=40))] == [100, 113]
