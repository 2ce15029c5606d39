import pytest
from pytest import approx

from soilmech.studies import load_test_figures as figures
from soilmech.studies import load_tests
from soilmech.studies.load_tests import PLATES, SLABS, TONNE, readings


def test_the_gauges_at_the_design_load_do_not_give_the_printed_deflection():
    assert dict(readings("ПО-1"))[0.6 * TONNE] == approx(((260 + 222) / 2 - (38 + 22 + 18 + 80) / 4) * 1e-5)


def test_the_second_plate_stays_stiff_past_the_load_printed_for_its_first_crack():
    for force, measured in readings("ПО-2")[3:5]:
        assert force > 0.4 * TONNE and measured < PLATES[1].deflection(force, cracked=False)
    assert dict(readings("ПО-1"))[0.5 * TONNE] > 2 * PLATES[0].deflection(0.5 * TONNE, cracked=False)


@pytest.mark.parametrize("plate", PLATES, ids=lambda plate: plate.inputs["bars"])
def test_measured_deflections_lie_between_the_two_stiffnesses(plate):
    for force, measured in readings(plate.name):
        if force > TONNE:
            assert plate.deflection(force, False) < measured < plate.deflection(force, True)
    assert figures.deflections()[f"{plate.name} measured"][1, -1] == approx(readings(plate.name)[-1][0])


def test_the_statics_of_the_specimens_by_hand():
    assert PLATES[0].failure() == approx(2 * (1.0236 - 1.25 * 0.6 * 1.14**2 / 8) / 0.3, rel=1e-3)
    clamped = sum(a * (1.08**2 - a**2) / (2 * 1.08**2) for a in (0.26, 0.82)) / 2
    assert SLABS[0].moments == approx((0.13 - clamped * 0.26 / 1.08, clamped))
    assert figures.crack_widths()["ПМ-1 0"][0, -1] == approx(1000 * SLABS[0].crack(65 * TONNE, 0))


def test_a_middle_block_that_bends_by_the_three_moment_equation():
    held = SLABS[0].moments.at_block
    released = held * (1.08 / 3) / (1.08 / 3 + 0.72 / 2)
    in_span = 0.13 - released * 0.26 / 1.08
    assert SLABS[0].cracking_on_soft_block == approx(SLABS[0].solution["M_crc_span"] / in_span)


def test_the_shear_capacity_of_the_specimens_by_hand():
    beside_block = 2 * 1100 * 0.6 * 0.141**2 / 0.26
    assert SLABS[0].shear_failure() == approx(beside_block / (0.5 + SLABS[0].moments.at_block / 1.08))
    assert PLATES[0].shear_failure() == approx(2 * 1250 * 0.6 * 0.026)


def test_the_prestressed_plate_cracks_near_the_plain_sections_moment_plus_the_kerns():
    moment = 2100 * 7 / 24 * 0.6 * 0.05**2 + 120 * 0.05 / 6
    assert load_tests.PRESTRESSED_PLATE.cracking == approx(2 * (moment - 0.122) / 0.3, rel=0.03)


def test_the_agreement_that_the_lesson_reports():
    cracking, failure = load_tests.comparison()
    assert cracking.column("ratio") == approx([0.74, 1.57, 1.75, 1.46, 2.66, 0.81], abs=0.01)
    assert cracking.column("at_block")[3:] == approx([2.36, 2.32, 2.98], abs=0.01)
    assert failure.column("over_design") == approx([2.77, 1.96, 1.85, 1.81, 1.68], abs=0.01)
    assert failure.column("over_characteristic") == approx([2.35, 1.57, 1.59, 1.57, 1.25], abs=0.01)
    assert failure.column("over_shear")[2:] == approx([4.49, 3.71, 3.71], abs=0.01)
