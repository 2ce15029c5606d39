"""Notes that must come in just their own case, shown values, and limits that are themselves allowed."""

import numpy as np
import pytest
from pytest import approx
from support import table

from soilmech import InputError, solve
from soilmech.foundations.summation import zone
from soilmech.problems.sheet_pile.method import means
from soilmech.soil import consolidation, stress
from soilmech.stock import example

LOAM = {"h": 2, "gamma": 19, "E": 15000, "phi": 24, "c": 20}
FOOTING = {"b": 2, "d": 1, "p": 200, "gamma_above": 18}


def said(solution):
    return " ".join(repr(solution).split())


def plate(**changes):
    return solve("layered-plate", inputs=example("layered-plate"), **changes)


def test_alpha_runs_from_the_last_rectangle_to_the_strip_at_ten():
    *_others, rectangle, strip = map(float, next(x for x in table("alpha.csv") if float(x["xi"]) == 8).values())
    assert stress.tabulated_alpha(8, 7.5) == approx((rectangle + strip) / 2, abs=6e-4)


def test_a_submerged_weight_is_estimated_only_for_the_wet_layer_that_lacks_it():
    layers = [LOAM | {"gamma_sub": 10}, LOAM | {"h": 10}, LOAM | {"h": 10}]
    notes = str(solve("settlement", **FOOTING, water_depth=2, layers=layers).notes)
    assert [f"layers.{i}.gamma_sub" in notes for i in (1, 2, 3)] == [False, True, False]


def test_weak_soil_counts_as_the_next_layer_and_not_beyond_it():
    def depth(*layers):
        return solve("settlement", **FOOTING, layers=list(layers))["Hc"]

    firm, weak = LOAM | {"h": 20}, LOAM | {"h": 20, "E": 3000}
    upper, thin = LOAM | {"h": depth(firm) + 0.1}, LOAM | {"h": 0.1, "E": 16000}
    assert depth(upper, weak) > depth(upper, thin, weak) == approx(depth(firm))


def test_at_the_first_instant_only_the_drain_has_effective_stress():
    assert consolidation.isochrone(0, np.array([0, 0.5, 1])).tolist() == [1, 0, 0]


def test_water_cannot_add_its_whole_unit_weight_to_a_soil():
    with pytest.raises(InputError, match="below their sum"):
        solve("effective-stress", water_depth=1, z=3, layers=[{"h": 5, "gamma": 12, "gamma_sat": 22}])


def test_a_sample_may_be_reloaded_to_its_former_pressure():
    steps = (50, 0.8), (100, 0.78), (200, 0.75), (100, 0.76), (200, 0.75)
    readings = [{"p": p, "e": e} for p, e in steps]
    plain = solve("oedometer", inputs=example("oedometer"), readings=readings[:3], p1=100, p2=200)
    reloaded = plain.vary(readings=readings)
    assert {name: reloaded[name] for name in plain.results} == {name: plain[name] for name in plain.results}
    assert reloaded["Cs"] == pytest.approx(0.01 / 0.30103, rel=1e-5)


def test_two_equal_numbers_need_one_pair_of_means():
    assert means(1.0) == [(1, 1), (1, 1)]


def test_the_table_of_forces_gives_r_over_z():
    found = solve("point-load", forces=[{"N": 100, "x": 0}, {"N": 50, "x": 3}], points=[{"x": 1, "z": 4}])
    cells = [cell for each in found.tables.values() for row in each.rows for cell in row]
    assert 0.25 in cells and 0.5 in cells


def test_a_clamped_plate_may_be_turned_round():
    layers = [{"h": 0.1, "E": 10920, "nu": 0.3}]
    one, other = (plate(a=a, b=b, edges="CCCC", layers=layers) for a, b in ((3, 2), (2, 3)))
    assert one["w_classical"] == approx(other["w_classical"], rel=5e-3)


def test_a_plate_may_be_just_twenty_times_as_long_as_wide():
    layers = [{"h": 0.1, "E": 10920, "nu": 0.3}]
    assert plate(a=20, b=1, layers=layers)["w_classical"] == approx(
        plate(a=1, b=20, layers=layers)["w_classical"], rel=5e-3
    )


def test_a_wheels_contact_matters_only_with_a_wheel():
    assert plate(across=0.001).answers == plate().answers


def test_a_trench_in_layers_names_the_single_soil_and_gives_means_of_several():
    soil = {"gamma": 18, "gamma_sub": 10, "phi": 30}
    trench = {"b": 0.6, "q": 10, "h1": 2, "gamma_slurry": 11.5}
    one, two = (solve("slurry-trench", **trench, layers=[soil | {"h": 9}] * count) for count in (1, 2))
    assert ("means" in one.tables, "means" in two.tables) == (False, True)
    assert "single soil" in str(solve("slurry-trench", **trench, **soil, layers=[soil | {"h": 9}]).notes)
    assert "single soil" not in str(one.notes)


def test_the_toe_lifts_when_the_resultant_is_behind_the_core():
    sand = [{"h": 12, "gamma": 19, "phi": 30}]
    wall = solve("gravity-wall", H=4, b=2, b_top=2, h0=0, friction=0.5, layers=sand, gamma_b=12)
    pushed = wall.vary(h_front=4, c1=60, gamma_b=24)
    assert wall["e"] > 1 / 3 and "the heel lifts" in said(wall)
    assert -1 < pushed["e"] < -1 / 3 and "the toe lifts" in said(pushed)


def test_a_decks_forces_are_for_one_metre():
    assert solve("deck-forces", 1).base("strip") == 1


def test_the_stronger_steel_is_spoken_of_only_where_there_are_two():
    assert "The stronger steel" not in said(solve("rc-section", 1))


def test_the_densest_state_is_within_the_range():
    sand = {"rho": 2.2, "rho_s": 2.6, "w": 10, "e_max": 0.9}  # e = 0.3
    notes = [str(solve("soil-classification", **sand, e_min=least).notes) for least in (0.3, 0.4)]
    assert ["lies outside" in words for words in notes] == [False, True]


def test_sublayers_counted_afresh_end_with_their_layer():
    found = solve("settlement", **FOOTING, afresh=True, layers=[LOAM | {"h": 1}, LOAM | {"h": 20, "E": 16000}])
    assert zone.boundaries(found.given, 2, 2.5)[:4] == approx([0.8, 1, 1.8, 2.6])


def test_a_share_finer_than_the_finest_sieve_is_bounded_by_that_sieve():
    sieves = [{"d": size, "retained": share} for size, share in ((2, 10), (0.5, 30), (0.25, 40), (0, 20))]
    bounds = solve("soil-classification", grading=sieves).given.curve.finer(0.1e-3)
    assert [bounds.least, bounds.most] == approx([0, 0.2])
