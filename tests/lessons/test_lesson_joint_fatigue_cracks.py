"""What the lesson `joint-fatigue-cracks` says in words and draws."""

import math
from itertools import product

import numpy as np
from pytest import approx

from soilmech import draw, sliders, solve
from soilmech.deck import fatigue
from soilmech.figures import bars_in_service, inclined_crack, sections
from soilmech.problems.deck_slab import figures
from soilmech.views.drawing import Drawing
from soilmech.views.drawing.lettering import readable

SLAB = solve("deck-slab", 2, stirrups="4Ø8@125")


def used(solution):
    return {check.name: check.utilisation for check in solution.checks}


def failing(solution):
    return {check.name for check in solution.checks if not check.passed}


def in_figure(**knobs):
    force, held = inclined_crack.sliding(**knobs).working
    return force.value / held.value


def test_the_numbers_that_the_prose_gives():
    named = {"q_sw_whole_span": 270.2, "sigma_wet_wet_span": 68.38, "Rsh": 1.45, "h0_support": 141}
    named |= {"x_cracked_fatigue_span": 60.39, "I_cracked_fatigue_span": 2.257e-4}
    named |= {"x_cracked_fatigue_support": 56.72, "I_cracked_fatigue_support": 1.178e-4}
    assert {name: SLAB[name] for name in named} == approx(named, rel=5e-4)
    worst = SLAB.values["F_end"].values | SLAB.values["M_s_end"].values
    assert [worst[name] for name in ("s", "c", "z")] == approx([0.554, 0.224, 0.2155], rel=1e-4)
    assert [SLAB["a_b"], SLAB.values["l_sh_end"].values["l0"], SLAB["l_sh_inner"]] == approx([330, 0.274, 165])
    assert (SLAB.given.bearing, SLAB.given.l_plate, SLAB.given.M_support) == (0.05, 1.14, -25.8)
    ratios = used(SLAB)
    assert [round(ratios[x], 2) for x in ("joint_end", "joint_inner", "steel_fatigue_span")] == [0.97, 0.46, 1.11]
    assert round(ratios["ductility_formwork"], 3) == 1.005 and ratios["deflection"] < 0.35
    assert failing(SLAB) == {"ductility_formwork", "steel_fatigue_span", "steel_fatigue_support"}
    assert SLAB["utilisation"] == ratios["steel_fatigue_span"] and SLAB["M_b_inner"] == approx(7.65)


def test_the_joints_figure_is_the_examples():
    assert in_figure(q_sw=270.2) == approx(used(SLAB)["joint_end"], rel=1e-3)
    drawing = inclined_crack.sliding(slope=1.5, foot=200)
    (_foot, *xs), (_bottom, *depths) = drawing["crack"]
    assert drawing["holds"][0, 1] == approx(np.interp(0.2, depths[::-1], xs[::-1]))
    assert np.ptp(drawing["holds"][0]) == approx(drawing.working[1].values["l_sh"])


def test_the_support_is_drawn_330_mm_from_the_girders_edge():
    drawing = inclined_crack.sliding()
    assert drawing["girder"][0].max() - drawing["reaction"][0, 0] == approx(0.33)
    assert drawing["crack"][0, -1] - drawing["reaction"][0, 0] == approx(0.554)


def test_with_no_stirrups_the_steepest_crack_at_the_girder_is_worst():
    cases = {(c, foot): in_figure(q_sw=0, slope=c, foot=foot) for c, foot in product((1, 1.5, 2), (0, 20, 100, 200))}
    assert max(cases, key=cases.get) == (1, 0)
    share = 4 * 0.554 * 1.246 / 1.8**2
    force, held = share * 23.7 / 0.2155, 1450 * 0.6 * 0.074
    assert [round(share, 2), round(force, 1), round(held, 1), round(force / held, 2)] == [0.85, 93.7, 64.4, 1.46]
    assert [cases[1, 0], used(SLAB.vary(stirrups=None))["joint_end"]] == approx([force / held] * 2, rel=1e-3)
    knobs = sliders(inclined_crack.sliding).knobs
    assert (knobs["q_sw"].min, knobs["slope"].max) == (0, 2)


def test_the_span_in_fatigue_by_the_balance_of_forces():
    bottom, top = 15 * math.pi * 0.012**2, 15 * 0.75 * math.pi * 0.018**2
    x = max(np.roots([0.3, bottom + top, -bottom * 0.224 - top * 0.059]))
    moment_per_slope = 0.3 * x**2 * (0.224 - x / 3) + top * (x - 0.059) * (0.224 - 0.059)  # about the bottom bars
    least, greatest = (68.383 + 15 * M / moment_per_slope * (0.224 - x) / 1000 for M in (1.17, 17.27))
    assert [SLAB["sigma_s_fatigue_span"], SLAB["rho_s_fatigue_span"]] == approx([greatest, least / greatest], rel=1e-5)
    stress = bars_in_service.stress_cycle(68.383, least, greatest)["stress"][1]
    assert [stress.min(), stress.max()] == approx([least, greatest], rel=1e-3)


def test_the_factors_of_the_summary_and_the_last_exercise():
    assert [fatigue.cycle_factor(x) for x in (-0.2, 0, 0.35, 0.6)] == [0.48, 0.54, 0.67, 0.67]
    before, after = 350 * fatigue.cycle_factor(10 / 190), 350 * fatigue.cycle_factor(70 / 250)
    assert 190 < before < 195 and round(after - before) == 29


def test_thin_bars_of_the_same_area_give_finer_cracks():
    assert SLAB.vary(bars="9Ø8")["psi_span"] < 0.8 * SLAB["psi_span"]


def test_what_mends_the_strip():
    assert "ductility_formwork" in failing(SLAB.vary(bars="4Ø14"))
    thicker = SLAB.vary(h_plate=70)
    assert failing(thicker) == {"steel_fatigue_support"}
    assert thicker["sigma_s_fatigue_support"] == SLAB["sigma_s_fatigue_support"]
    assert thicker["sigma_wet_wet_span"] < SLAB["sigma_wet_wet_span"] and thicker["h0_span"] == approx(244)
    assert thicker.vary(h=210).verdict == "passes"
    knobs = sliders(SLAB, "h_plate", "h").knobs
    assert 20 % knobs["h_plate"].step == 10 % knobs["h"].step == 0


def test_which_stirrups_tie_the_plate():
    ties = {legs: SLAB.vary(stirrups=legs).given.grips for legs in ("2Ø6@400", "2Ø6@410", "1Ø6@100")}
    assert ties == {"2Ø6@400": True, "2Ø6@410": False, "1Ø6@100": False}


def test_chosen_checks_keep_their_rows():
    drawing = figures.chosen_checks(SLAB, ["joint_end", "steel_fatigue_span"])
    assert [drawing[f"use {i}"][0].max() for i in (0, 1)] == approx([0.967, 1.115], abs=1e-3)


def test_the_top_row_governs_and_is_no_passed_limit_on_the_compression_zone():
    for slab in (solve("deck-slab", variant) for variant in range(10)):
        assert draw(slab, "utilisation")["use 0"][0].max() == approx(min(slab["utilisation"], 1.4))  # bars end there
        assert "Compression zone" not in str(slab.notes)
        assert ("joint_end" in used(slab)) == slab.given.composite


def test_a_utilisation_near_one_is_printed_on_its_own_side_of_it():
    view = Drawing(3).sketch()
    sections.utilisations(view, [("check", x) for x in (0.804, 0.9996, 1 + 1e-12, 1.0002, 1.0048, 1.114)])
    printed = [(readable(label.words), label.bold) for label in view.labels[1::2]]
    assert printed == [("0.8", False), ("0.999", False), ("1", False), ("1.001", True), ("1.005", True), ("1.11", True)]


def test_the_crack_is_lettered_as_in_the_lesson_on_shear():
    for drawing in (inclined_crack.shear_free_body(), inclined_crack.joint_free_body()):
        (view,) = drawing.panels
        starts = {readable(label.words): 2 * label.at[0] - drawing["crack"][0, -1] for label in view.labels}
        assert [starts["c"], starts["c_0"]] == approx([drawing["reaction"][0, 0], drawing["crack"][0, 0]])


def test_the_two_cracks_at_the_inner_support():
    span, support, left = (SLAB.values[f"{name}_inner"].values for name in ("F1", "F2", "l_sh"))
    assert [support[name] for name in ("M_s", "c", "z")] == approx([7.65, 0.141, 0.1266], rel=5e-4)
    t = 0.141
    assert [span["c"], left["l0"], left["l_2"], 0.33 + t + 0.224] == approx([0.224, 0.05 + t + 0.224, 0.05, 0.695])
    assert [span["M_s"], np.interp(0.695, [0, 0.9], [-25.8, 23.7])] == approx([12.425] * 2)


def test_the_sizes_that_are_given_before_their_use():
    stress = SLAB.values["sigma_s_span"].values
    assert [stress["x"], stress["As"]] == approx([0.01703, 4.524e-4], rel=5e-4)
    assert [SLAB.values["l_sh_end"].values["h_sh"], SLAB.values["F_sh_end"].values["b_sh"]] == approx([0.2, 0.6])


def test_the_stirrups_pull_evenly_and_every_length_is_dimensioned():
    (view,) = inclined_crack.joint_free_body().panels
    lengths = [np.ptp(shape.points[:, 1]) for shape in view.shapes if shape.name == "stirrup"]
    assert lengths == approx([lengths[0]] * 6)
    assert {"u", "l_b"} <= {readable(label.words) for label in view.labels}


def test_the_answers_for_one_slider_at_a_time():
    assert in_figure(slope=2) == 0
    assert [round(step.value) for step in inclined_crack.sliding(foot=200).working] == [76, 238]
    assert round(SLAB.vary(h_plate=70)["sigma_wet_wet_span"]) == 39
    assert failing(SLAB.vary(h=210)) == {"ductility_formwork", "steel_fatigue_span"}


def test_a_fully_reversed_cycle_leaves_a_third_of_the_strength():
    assert fatigue.cycle_factor(-1) == 0.32
