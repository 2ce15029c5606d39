"""What the lesson `load-tests` says in words and draws. The tables' ratios are in test_load_tests.py."""

import math

import numpy as np
from pytest import approx

from soilmech.studies import load_test_figures as figures
from soilmech.studies import load_test_schemes as schemes
from soilmech.studies import load_tests
from soilmech.studies.load_tests import PLATES, PRESTRESSED_SLAB, SLABS, TONNE, readings


def test_the_drawn_mechanism_absorbs_the_work_of_the_predicted_load():
    drawing = schemes.mechanism()
    slopes = np.abs(np.divide(*np.diff(drawing["mechanism"])[::-1]))
    drops = drawing["drop 0.26"][1, 1] + drawing["drop 0.82"][1, 1]
    assert SLABS[0].failure() / 2 * drops == approx(41.85 * slopes.sum() + 33.84 * slopes[1], rel=1e-3)
    assert 25 * 0.6 * 0.2 * 1.08 / SLABS[0].failure() == approx(0.01, abs=0.002)


def test_the_tables_and_the_chart_show_the_same_ratios():
    cracking, failure = load_tests.comparison()
    assert load_tests.loads(cracking=True).column("ratio") == approx(cracking.column("ratio"), abs=0.005)
    assert load_tests.loads().column("ratio") == approx(failure.column("over_design"), abs=0.005)
    chart = figures.agreement()
    lengths = [chart[name][0].max() for name in ("ratio ПМ-3", "over_design ПО-1", "over_shear ПМ-1")]
    assert lengths == approx([0.81, 2.77, 4.49], abs=0.005)


def test_the_first_plates_readings_end_at_the_top_of_its_band():
    drawing = figures.deflections()
    band = drawing["ПО-1 broke"][1]
    assert [band.min(), band.max(), drawing["ПО-1 measured"][1, -1]] == approx([15.7, 17.7, 17.7], abs=0.05)


def test_a_clamped_span_bends_most_at_the_block():
    at_block = 3 * 0.26 * (1.08 - 0.26) / (4 * 1.08)
    assert SLABS[0].moments == approx(((0.5 - at_block / 1.08) * 0.26, at_block), rel=1e-3)
    assert SLABS[0].moments.at_block > SLABS[0].moments.in_span


def test_the_shear_that_the_slabs_should_have_failed_at():
    for slab in (*SLABS, PRESTRESSED_SLAB):
        capacity, load = slab.solution["Qu_support"], slab.shear_failure()
        assert [round(capacity), round(load), round(capacity / load, 2)] == [101, 158, 0.64]


def test_how_far_the_deflections_are_from_each_line():
    last = []
    for plate in PLATES:
        for force, measured in readings(plate.name):
            if force < TONNE * plate.cracked_at[0]:
                assert measured == approx(plate.deflection(force, cracked=False), abs=3e-4)
        last += [plate.deflection(force, cracked=True) / measured, measured / plate.deflection(force, cracked=False)]
    assert last == approx([1.9, 7.1, 1.7, 5.5], abs=0.06)


def test_how_far_the_cracks_are_from_each_line():
    at_support = [slab.crack(force, 1) / width for slab in SLABS for force, width in readings(slab.name)]
    assert [round(min(at_support), 1), round(max(at_support))] == [1.3, 7]
    for slab in SLABS:
        assert all(width > slab.crack(force, 0) for force, width in readings(slab.name) if force > 450)
    assert all(abs(width - SLABS[1].crack(force, 0)) < 5e-5 for force, width in readings("ПМ-2") if force < 450)


def test_it_takes_both_causes_to_explain_the_first_plate():
    for steel, height, said in ((210, 24, 6.0), (500, 24, 13.8), (210, 5, 11.4), (400, 14, 16.7)):
        force = steel * 4 * math.pi * 4**2 / 1000
        moment = force * (0.05 - height / 1000 - force / (20000 * 0.6) / 2)
        shown = figures.explaining(Rs=steel, a=height).working[-1].value
        assert shown == approx(2 * (moment - 0.1218) / 0.3, rel=1e-3) and round(shown, 1) == said


def test_the_stiffnesses_of_the_last_exercise():
    force, measured = readings("ПО-2")[8]
    unit = force * 0.3 * (3 * 1.14**2 - 4 * 0.3**2) / 48
    sags = [PLATES[1].deflection(force, cracked=False), PLATES[1].deflection(force, cracked=True), measured]
    assert [round(unit / sag) for sag in sags] == [192, 21, 44] and [force, measured] == approx([17.7, 8.87e-3], 3e-3)


def test_the_slabs_numbers_that_the_text_works_by_hand():
    slab = SLABS[0]
    assert [*slab.moments, slab.solution["M_crc_span"]] == approx([0.0944, 0.148, 13.92], rel=1e-3)
    assert slab.solution["Qu_support"] == approx(2 * 1100 * 0.6 * 0.141**2 / 0.26)
    assert slab.solution["Mu_support"] / slab.moments.at_block < slab.solution["Mu_span"] / slab.moments.in_span


def test_the_deflections_that_are_read_at_the_predicted_failure_load():
    plate, (forces, measured) = PLATES[0], np.transpose(readings("ПО-1"))
    load = plate.failure()
    assert [np.interp(load, forces, measured), plate.deflection(load, cracked=True)] == approx([2e-3, 9e-3], abs=3e-4)
    assert plate.deflection(load, cracked=False) < 1e-3
