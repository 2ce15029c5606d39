"""What the lesson `composite-slab` says in words and draws."""

import math

import numpy as np
from pytest import approx

from soilmech import sliders, solve
from soilmech.figures import inclined_crack
from soilmech.problems.deck_slab import stage_figures

SLAB = solve("deck-slab", 2)
TIED = SLAB.vary(stirrups="4Ø8@125")
BARS = math.pi * 0.012**2


def test_the_numbers_that_the_prose_gives():
    named = {"h0_span": 224, "n_span": 6.031, "y_red_plate_span": 24.92, "I_red_plate_span": 6.274e-6}
    named |= {"g_plate_plate_span": 1.25, "g_wet_plate_span": 5, "sigma_span": 4.431}
    named |= {"x_cracked_wet_span": 12.92, "I_cracked_wet_span": 9.867e-7}
    assert {name: SLAB[name] for name in named} == approx(named, rel=5e-4)
    assert SLAB.values["sigma_3_span"].values["n_b"] == approx(1.108, abs=5e-4)
    assert SLAB["M1_plate_span"] + SLAB["M2_plate_span"] == approx(12.59 / 20, rel=0.04)
    assert SLAB["sigma_1_span"] + SLAB["sigma_2_span"] > SLAB["sigma_span"] / 2
    pull = 350e3 * BARS
    assert SLAB.vary(mode="idle")["Mu_span"] == approx(pull * (0.174 - pull / 15.5e3 / 0.6 / 2)) == approx(26.2, 1e-3)


def test_the_bars_keep_what_the_wet_stages_couple_needs():
    depth = max(np.roots([0.3, 10 * BARS, -10 * BARS * 0.024]))
    moment = 6.25 * 0.6 * 1.14**2 / 8
    assert SLAB.base("sigma_wet_wet_span") == approx(moment / BARS / (0.024 - depth / 3))


def test_a_longer_plate_changes_the_wet_stage_alone():
    longer = SLAB.vary(l_plate=1.8)
    growth = [longer[x] / SLAB[x] for x in ("sigma_1_span", "sigma_2_span", "sigma_3_span", "Mu_span")]
    assert growth == approx([2.5, 2.5, 1, 1], rel=5e-3)
    assert [round(x["sigma_wet_wet_span"]) for x in (SLAB, longer)] == [68, 170]
    knob = sliders(SLAB, "l_plate", picture=stage_figures.by_stage, ranges={"l_plate": (0.6, 1.8)}).knobs["l_plate"]
    assert (1.8 - 1.14) / knob.step == approx(33) and knob.max == 1.8


def test_the_stage_diagrams_add_up_and_pass_the_strength():
    drawing = stage_figures.by_stage(SLAB)
    own, wet, later, total = (drawing[f"stage {i} 1"][0, 1:3] - i for i in range(4))
    assert own + wet + later == approx(total)
    assert total[1] / (drawing["strength"][0, 0] - 3) == approx(4.431 / 2.1, rel=1e-3)


def test_the_strain_is_straight_and_the_stress_jumps():
    drawing = stage_figures.plane_sections()
    strain, stress = (drawing[name][:, 1:-1] for name in ("strain", "stress"))
    assert abs(np.corrcoef(strain)[0, 1]) == approx(1)
    assert stress[1, 1] == stress[1, 2] and stress[0, 2] > stress[0, 1]


def test_shear_without_and_with_stirrups():
    assert SLAB["Qu_span"] == approx(0.6 * 660 * 0.224) and SLAB["Qu_span"] < 94.12 < TIED["Qu_span"] / 2
    named = {"c_whole_span": 747, "q_least_whole_span": 198, "Qu_precast_span": 23.8}
    assert {name: TIED[name] for name in named} == approx(named, rel=2e-3)
    ribbed = solve("deck-slab", 9, rib_h=220, plate_concrete="B60", concrete="B30")
    assert ribbed["Qu_span"] == ribbed["Qb_precast_span"] > ribbed["Qb_whole_span"]


def test_the_shear_figure_is_the_examples_and_falls_all_the_way():
    far, dense = (inclined_crack.under_a_wheel(c=900, s_w=spacing) for spacing in (125, 63))
    assert far.working[-1].value == approx(TIED["Qu_span"])
    assert (np.diff(far["Qu"][1]) < 1e-9).all()
    assert np.ptp(far["crack"][0]) == approx(0.448) and np.ptp(dense["crack"][0]) < 0.36
    assert [round(x.working[1].value) for x in (far, dense)] == [121, 188]
    knob = sliders(inclined_crack.under_a_wheel).knobs["s_w"]
    assert (125 - 63) % knob.step == 0
    assert inclined_crack.under_a_wheel(s_w=knob.max).working[1].values["q_sw"] >= 198


def test_the_root_is_where_a_search_finds_the_least_sum():
    lengths = np.linspace(0.224, 0.448, 2001)
    crack = inclined_crack.carried(0.9, 500)[0].value
    assert lengths[(2 * 660 * 0.224**2 / lengths + 500 * lengths).argmin()] == approx(crack, abs=1e-4)


def test_the_variants_table_agrees_with_the_checks():
    for slab in (solve("deck-slab", variant) for variant in range(10)):
        in_shear = [x for x in slab.checks if x.name.endswith("span") and x.actual.quantity.name == "Q"]
        assert slab.base("Qu_span") == min(x.limit.base for x in in_shear)
        assert in_shear[0].actual.base == slab.given.Q
        assert ("sigma_wet_wet_span" in slab) == slab.given.composite


def test_the_plate_stays_whole_under_wet_concrete_and_cracks_in_service():
    most = 2.1 * (7 / 24) / (1 / 6)
    assert round(most, 1) == 3.7
    assert SLAB["sigma_1_span"] + SLAB["sigma_2_span"] < most < SLAB["sigma_span"]
    assert SLAB["x_span"] < 59 and SLAB.values["N_span"].values["As"] == approx(4.524e-4, rel=1e-4)


def test_the_two_schemes_by_hand():
    assert [SLAB["Qb_precast_span"], TIED["q_least_precast_span"]] == approx([0.6 * 750 * 0.024, 225])
    assert TIED["Qu_precast_span"] == approx(10.8 + 270.23 * 0.048, rel=1e-4)
    assert TIED["Qu_span"] == TIED["Qu_whole_span"] == approx(209.8, abs=0.05)


def test_half_the_spacing_doubles_only_the_stirrups_share_under_a_near_wheel():
    forces = [[round(step.value) for step in inclined_crack.under_a_wheel(s_w=s_w).working] for s_w in (125, 63)]
    assert forces == [[221, 81, 302], [221, 161, 382]]
