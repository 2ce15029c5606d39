"""The dissertation's worked examples: what it prints rightly, and the right value where it does not."""

import pytest
from pytest import approx

from soilmech.lesson import solve

SCREENS = {"b": 1000, "bars": "Ø18@100", "bars_top": "10Ø18", "l": 1.14}


def assert_results(solution, rel=1e-3, **expected):
    assert {name: solution[name] for name in expected} == approx(expected, rel=rel)


def test_the_plate_printed_rightly():
    plate = solve("formwork", 1)
    assert_results(plate, g=6.75, M_I=0.822, h0=26, Qb=25.35, Qw=20.106)
    assert_results(plate, rel=5e-3, M_II=0.66, Q_II=2.3)


def test_the_plate_corrected():
    assert_results(
        solve("formwork", 1), rel=4e-3, omega=0.69, x=3.52, Mu=1.02, sigma_s=135, Ar=279, Rr=87.2, psi=30.5, a_cr=0.2
    )
    assert_results(solve("formwork", 1), K_inclined=0)


def test_the_slab_printed_rightly():
    slab = solve("deck-slab", 1)
    assert_results(slab, rel=2e-3, As_req_span=4.15, x_span=28.7, Mu_span=41.85, sigma_s_span=105.3, xi_y_span=0.5864)
    assert_results(slab, As_req_support=5.65, Mu_support=33.85, Ar_support=1002, Rr_support=185.55, psi_support=20.43)
    assert_results(slab, Qb_support=120.98, Qw_support=152.68, m_b1_fatigue_support=0.786, m_as1_fatigue_support=0.555)


def test_the_slab_corrected_fails_in_fatigue_at_the_support():
    slab = solve("deck-slab", 1)
    assert_results(
        slab, Ar_span=822, sigma_s_support=141.3, x_cracked_fatigue_span=63.0, x_cracked_fatigue_support=51.0
    )
    assert_results(slab, I_cracked_fatigue_span=1.838e-4, I_cracked_fatigue_support=1.248e-4)
    assert_results(slab, sigma_s_fatigue_span=152.2, sigma_s_fatigue_support=202.4, Rsf_fatigue_support=194.25)
    assert [check.name for check in slab.checks if not check.passed] == [
        "steel_fatigue_support",
        "shear_inclined_support",
    ]
    assert slab["Qu_support"] == approx(1100 * 0.6 * 0.141)
    assert "governing check is “At the support: Fatigue of the bars”" in str(slab.notes)


def test_the_slab_as_its_text_describes_it():
    assert_results(solve("deck-slab", 2), h0_span=224, Mu_span=34.12)


def test_the_program_screens():
    slab = solve("deck-slab", 1, M_span_service=18, M_support_service=-20, **SCREENS)
    assert_results(slab, rel=2e-5, x_span=57.4607, xi_y_span=0.58643, Mu_span=126.711, A_red_span=0.230693)
    assert_results(slab, rel=2e-5, y_red_span=200 - 98.004, I_red_span=7.6953e-4, B_span=21.2582)
    assert_results(slab, f=0.0892, x_cracked_fatigue_span=76.6)
    assert slab.vary(M_span_service=10, M_support_service=-12)["f"] == approx(0.0484, abs=1e-4)


@pytest.mark.parametrize("variant", range(10))
def test_no_slab_rises_under_its_load(variant):
    slab = solve("deck-slab", variant)
    assert 0 < slab.base("f") <= 5 * slab.base("curvature_span") * slab.inputs["l"] ** 2 / 48 * (1 + 1e-12)


def test_the_printed_fatigue_stress_comes_from_a_second_moment_that_its_own_formula_does_not_give():
    area, x = 15 * 7.6e-4, 0.0654
    by_its_formula = x**3 * 0.6 / 12 + area * ((0.141 - x) ** 2 + (x - 0.029) ** 2)
    assert [15 * 18.71 * (0.141 - x) / inertia / 1000 for inertia in (4.96e-4, by_its_formula)] == approx(
        [42.8, 225], rel=2e-3
    )


def test_the_printed_stress_at_the_support_is_near_that_of_the_fatigue_moment():
    slab = solve("deck-slab", 1)
    assert slab["sigma_s_support"] == approx(13.66 / (7.634e-4 * (0.141 - 0.02873 / 2)) / 1000, rel=1e-3)
    assert slab.vary(M_support_service=-18.71)["sigma_s_support"] == approx(191.8, rel=0.01)


def test_the_plates_crack_by_the_printed_zone_and_by_ours():
    plate = solve("formwork", 1)
    by_printed_zone = plate["sigma_s"] / 206e3 * 10 * 0.35 * 144 / (4 * 0.8)
    assert [by_printed_zone, plate["a_cr"]] == approx([0.103, 0.200], abs=1e-3)
