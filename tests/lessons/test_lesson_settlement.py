"""What the lesson `settlement` says in words and draws."""

import math

import numpy as np
import pytest
from pytest import approx

from soilmech import solve
from soilmech.figures import sublayers
from soilmech.problems.settlement import by_hand
from soilmech.soil import compression


def on_the_axis(given, b, z):
    """σ_zp and σ_zg, with the strip's stress from the angle under which it is seen."""
    first, second = given.layers
    angle, dug_out = 2 * math.atan2(b / 2, z), given.gamma_above * given.d
    own = dug_out + first.gamma * min(z, first.h) + second.gamma * max(z - first.h, 0)
    return (given.p - dug_out) * (angle + math.sin(angle)) / math.pi, own


@pytest.mark.parametrize("variant", range(10))
def test_the_hand_working_of_every_variant(variant):
    case = solve("settlement", variant, stop="linear")
    given, b, stresses = case.given, case["b_design"], by_hand.stress_table(case)
    added, own = np.array([on_the_axis(given, b, z) for z in stresses.column("z")]).T
    assert stresses.column("excess") == approx(added - own / 2)
    assert min(stresses.column("excess")[:-1]) > 0 > stresses.column("excess")[-1]
    assert [step.value for step in by_hand.first_row(case)] == approx([stresses.rows[1][i] for i in (1, 2, 3, 4, 6)])
    assert stresses.rows[1][0] == approx(0.4 * b)

    depth = by_hand.crossing(stresses).value
    assert depth == approx(case["Hc"])
    there = on_the_axis(given, b, depth)
    assert there[0] == approx(there[1] / 2, rel=0.01), "no other rule for H_c acts"
    drawing = sublayers.crossing(*(stresses.column(name)[-2:] for name in ("z", "sigma_zp", "half")), depth)
    assert np.interp(depth, *drawing["half"][::-1]) == approx(drawing["Hc"][0, 0])

    rows = by_hand.settlement_table(case).rows
    for top, bottom, h, upper, lower, mean, E, settled in rows:
        assert [upper, lower] == approx([on_the_axis(given, b, z)[0] for z in (top, bottom)])
        assert given.layers[bottom > given.layers[0].h + 1e-9].E == E
        assert [h, mean, settled] == approx([bottom - top, (upper + lower) / 2, 0.8 * mean * h / E])
    assert [step.value for step in by_hand.first_sublayer(case)] == approx([rows[0][5], rows[0][7]])
    snip, sp, dbn = (case.vary(method=name)["Hc"] for name in ("snip83", "sp22", "dbn"))
    assert depth < snip < dbn and depth < sp


def test_the_second_soil_enters_the_worked_sum():
    assert set(by_hand.settlement_table(solve("settlement", 7)).column("E")) == {19000, 21000}


def test_beta_of_the_code_answers_to_that_poissons_ratio():
    assert compression.confinement(nu=0.265) > 0.8 > compression.confinement(nu=0.275)


def test_the_answers_under_the_sliders():
    case = solve("settlement", 5, stop="linear")
    wide, wet = case.vary(b=4), case.vary(water_depth=2, gamma_sub=10)
    assert [round(x["s"], 1) for x in (case, wide)] == [21.7, 35.5]
    assert [wide["Hc"] / case["Hc"], case["Hc"] / case.given.layers[0].h] == approx([1.5, 2], rel=0.02)
    softer = [case.vary(E1=12000), case.vary(E2=16000)]
    assert [(round(x["s"] - case["s"]), x["Hc"]) for x in softer] == [(16, case["Hc"]), (5, case["Hc"])]
    assert [round(case["Hc"], 1), round(wet["Hc"], 1), round(wet["s"])] == [4.9, 6.5, 24]


def test_the_loam_of_exercise_3_gives_three_quarters():
    layers = [{"h": h, "gamma": 20, "E": E} for h, E in ((1, 8000), (2, 32000), (10, 500000))]
    case = solve("settlement", b=2.5, d=1.5, p=230, gamma_above=20, layers=layers)
    assert case["Hc"] == 3 and by_hand.stress_table(case).column("excess")[-1] > 0
    assert case["s_i1"] / case["s"] == approx(0.75, abs=0.015)


def test_the_sketch_of_the_idea_stops_where_the_added_stress_is_half_the_old():
    drawing = sublayers.two_stresses()
    depth = drawing["Hc"][1, 0]
    angle = 2 * math.atan2(1, depth)
    assert 200 * (angle + math.sin(angle)) / math.pi == approx(20 * (2 + depth) / 2, rel=1e-3)
    x, z = drawing["sigma_zp"][:, 1:-1]
    assert np.interp(depth, z, x) == approx(np.interp(depth, *drawing["half"][::-1]), rel=1e-3)


def test_water_below_the_last_sublayer_changes_nothing():
    case = solve("settlement", 5, stop="linear")
    assert case.vary(water_depth=7.6, gamma_sub=10)["Hc"] == approx(case["Hc"])


def test_the_drawn_sublayer_stands_on_the_strips_diagram():
    x, z = sublayers.one_sublayer()["sublayer"][:, 1:3]
    assert [*x, *z] == approx([0.881, 0.642, 0.4, 0.8], abs=5e-4)


@pytest.mark.parametrize("variant", range(10))
def test_the_neighbour_fits_beside_every_variant_and_adds_to_its_settlement(variant):
    alone = solve("settlement", variant, stop="linear")
    beside = alone.vary(neighbours=[{"x": 4, "y": 0, "b": 3, "l": 6, "p": 250}])
    assert beside["Hc"] > alone["Hc"] and beside["s_neighbours"] == approx(beside["s"] - alone["s"])


def test_every_variant_settles_less_than_half_the_limit():
    assert max(solve("settlement", variant, stop="sublayer")["s"] for variant in range(10)) < 50


def test_a_quarter_of_the_additional_pressure_is_left_at_the_stop():
    case = solve("settlement", 5, stop="linear")
    added, own = on_the_axis(case.given, case.given.b, case["Hc"])
    assert [round(x) for x in (case["p0"], added, own)] == [264, 66, 133]
