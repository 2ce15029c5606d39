"""What the lesson `formwork` says in words and draws."""

import numpy as np
from pytest import approx

from soilmech import draw, sliders, solve
from soilmech.problems.formwork import by_hand, figures, schemes

PLATE = solve("formwork", 1)


def used(solution):
    return {str(name): value for name, value in figures.main_checks(solution)}


def failing(solution):
    return [name for name, value in used(solution).items() if value > 1]


def test_the_numbers_in_the_prose():
    assert [PLATE[name] for name in ("h0", "psi", "f_limit")] == approx([26, 30.5, 2.85], rel=1e-3)
    assert PLATE.details.section.tension.area == approx(2.011e-4, rel=1e-3)
    assert used(PLATE) == approx({"Bending": 0.80, "Shear": 0.15, "Cracks": 1, "Deflection": 0.16}, abs=0.005)
    assert PLATE.verdict == "passes" and PLATE["M_II"] < PLATE["M_crc"]


def test_hand_work_is_within_one_per_cent_of_the_whole_calculation():
    inertia = by_hand.inertia(b=0.6, h_plate=0.05)
    assert by_hand.cracking(Rbt_ser=2100, b=0.6, h_plate=0.05) == approx(PLATE["M_crc"], rel=0.01)
    assert inertia == approx(PLATE["I_red"], rel=0.01)
    textbook = 5 * 6.75 * 0.6 * 1.14**4 / (384 * 0.85 * 36e6 * inertia)
    assert by_hand.sag(PLATE["M_II"], 36e6, inertia, 1.14)[-1].value == approx(textbook)
    assert textbook == approx(PLATE.base("f"), rel=0.01)
    assert by_hand.concrete_shear(Rbt=1250, b=0.6, h0=0.026, c=0.052) == approx(PLATE["Qu"])  # the least of all


def test_a_longer_span_cracks_and_sags_14_mm():
    longer = PLATE.vary(l=1.4)
    assert 1 < PLATE["f"] * (1.4 / 1.14) ** 4 < 1.1 and round(longer["f"]) == 14
    assert round(PLATE["B"] / longer["B"]) == 13
    before, after = PLATE.vary(l=1.34), PLATE.vary(l=1.36)
    assert [draw(case, "checks").panels[0].title.template for case in (before, after)] == [
        "The plate has not cracked",
        "The plate has cracked",
    ]
    assert failing(before) == ["Bending", "Cracks"]
    knobs = sliders(PLATE, "l", "cover", picture="checks", ranges={"l": (0.9, 1.7), "cover": (15, 35)}).knobs
    assert (knobs["l"].step, knobs["cover"].step) == approx((0.02, 0.5))  # so they can stop at 1.4 and 25


def test_5_mm_more_cover_fails_the_plate_unseen():
    wrong = PLATE.vary(cover=25)
    assert [wrong["h0"], wrong["Mu"] / PLATE["Mu"], wrong["f"] / PLATE["f"]] == approx([21, 0.8, 1], abs=0.01)
    assert failing(wrong) == ["Bending", "Cracks"]


def test_the_four_checks_tell_each_variants_verdict():
    solutions = [solve("formwork", variant) for variant in range(10)]
    assert [bool(failing(x)) for x in solutions] == [x.verdict == "fails" for x in solutions]
    assert all(bool(x.given.rib_b) == (x.given.l > 2) for x in solutions)
    (prestressed,) = (x for x in solutions if x.details.section.strands)
    assert not failing(prestressed) and used(prestressed)["Cracks"] == approx(
        prestressed["M_II"] / prestressed["M_crc"]
    )


def test_the_cracking_scheme_is_in_balance_and_gives_7_24ths():
    drawing = schemes.about_to_crack()
    push, pull = (np.ptp(drawing[name], axis=1).prod() for name in ("compression", "tension"))
    lever, (stress, half) = drawing["pull"][1, 0] - drawing["push"][1, 0], np.ptp(drawing["tension"], axis=1)
    assert push / 2 == approx(pull) and pull * lever == approx(7 / 24 * stress * (2 * half) ** 2)


def test_with_skips_bending_limits_the_span():
    longest = by_hand.longest_span(M_II=1.024 / 1.25, g=8.75, b=0.6)
    case = PLATE.vary(placing="skip", l=longest)
    assert longest < 1.14 and case["g"] == approx(8.75) and case["M_II"] < case["M_crc"]
    assert used(case)["Bending"] == approx(1, abs=1e-3)


def test_a_tenth_more_load_fails_only_the_crack_width():
    heavier = PLATE.vary(g_bars=0.675)
    assert failing(heavier) == ["Cracks"] and heavier["M_II"] < heavier["M_crc"]
    assert used(heavier)["Bending"] == approx(0.88, abs=0.005)
