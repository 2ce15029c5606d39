"""What the lesson `deck-forces` says in words and draws."""

import numpy as np
import pytest
from pytest import approx

from soilmech.deck import hand_methods, two_spans
from soilmech.deck.beam import Beam
from soilmech.figures import deck_arch, deck_influence
from soilmech.lesson import solve
from soilmech.problems.deck_forces import governing
from soilmech.problems.deck_forces.envelopes import LEAST, MOMENT, MOST

BEAM = Beam((0, 2, 4), 4)


@pytest.fixture(scope="module")
def example():
    return solve("deck-forces", l=2, spans=2, h=200, pavement=100, vehicle="A-15")


def test_the_influence_line_is_the_continuous_beams_and_peaks_past_midspan():
    x, drawn = deck_influence.walking_force()["influence"]
    assert drawn == approx(BEAM.response([2], x)[0][0], abs=1e-12)
    assert x[drawn[:41].argmin()] == approx(1.15) and drawn[40] == approx(0)
    assert deck_influence.walking_force(a=1.15)["ordinate"][1, 1] == approx(drawn.min())


def test_the_hand_work_gives_the_moment_that_the_search_finds(example):
    whole, wheel = two_spans.area(start=0, end=2, l=2), two_spans.area(start=0.65, end=1.45, l=2)
    x, drawn = deck_influence.under_wheels(0.65, 1.45)["wheel 0"]
    assert 2 * whole == approx(-(2**2) / 8) and wheel == approx(np.diff(x) @ (drawn[1:] + drawn[:-1]) / 2, rel=1e-3)
    traffic = (1.95 * 73.575 / (4 / 3) + 1.5 * 7.3575) / 0.8 * 2 * wheel
    assert example["M_support"] == approx(1.5 * 7.3 * 2 * whole + traffic, rel=1e-3)
    assert 0.87 < traffic / example["M_support"] < 0.9


def test_the_shear_peaks_with_the_wheels_edge_at_the_girder(example):
    beam, found = example.vary(spans=4).details
    positions, left = np.arange(0.8, 5.3, 0.1), np.flatnonzero(found.x < 2)[-1]
    shears = [found.standing(beam, found.vehicles[0], x)[1][left] for x in positions]
    assert positions[np.argmin(shears)] == approx(1.6)


def test_soft_girders_load_the_span(example):
    cases = [example.vary(spans=4, spring=k) for k in (None, 200, 10)]
    assert [round(case["M_span"]) for case in cases] == [35, 38, 69]


@pytest.mark.parametrize("variant", range(10))
def test_every_variant_has_overhangs_and_both_vehicles(variant):
    forces = solve("deck-forces", variant)
    assert forces["M_cantilever"] == approx(-0.509 * 122.6, rel=1e-3)
    given = forces.given
    assert given.overhang > 0 and [x.name for x in given.vehicles()] == ["A-15", "NK-100"] and given.gamma_heavy == 1


def test_the_moment_jumps_at_a_girder_that_resists_twisting(example):
    jumps = []
    for twist in (None, 20):
        beam, found = example.vary(twist=twist).details
        moments, left = found.standing(beam, found.vehicles[0], 0.8)[0], np.flatnonzero(found.x < 2)[-1]
        jumps.append(abs(moments[left + 1] - moments[left]))
    assert jumps[0] < 0.1 and jumps[1] > 1


def test_each_moment_is_listed_with_its_own_section():
    rows = governing.worst_moments(solve("deck-forces", 1)).rows
    assert [row[1:] for row in (rows[0], rows[2], rows[3])] == [[27.9, 1.82], [24.4, 1.91], [-39.6, 2.9]]


def test_the_archs_pivot_drops_as_far_below_as_it_stood_above(example):
    drawing = deck_arch.jammed()
    assert drawing["after"][:, 1] == approx(drawing["before"][:, 1] * [1, -1])
    assert example["f_arch"] == approx(2 * (200 - 2 * example["x_arch"]))
    assert example["M_arch"] / example["M0"] == approx(2, abs=0.1) and round(example["M0"]) == 60
    assert example["Delta"] / example["x_arch"] == approx(example["f_arch"] / 1000)  # the turn of a half


def test_kalmykovs_exercise_on_a_simple_beam():
    under = 1.6 - 0.275
    moment = 100 / 0.8 * Beam((0, 3.2), 3.2).patches([under], [under, under + 1.1], 0.8)[0].sum()
    assert hand_methods.kalmykov(P=100, l=3.2, n=2, s=0.55, c=0, b1=0.8) == approx(moment)


def test_a_section_of_the_second_span_bends_both_ways(example):
    _beam, found = example.vary(spans=4).details
    band = [np.interp(2.5, found.x, found.curve("design", MOMENT, side)) for side in (LEAST, MOST)]
    assert band == approx([-9, 18], abs=0.5)
