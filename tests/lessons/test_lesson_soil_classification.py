"""What the lesson `soil-classification` says in words and draws."""

import pytest
from pytest import approx

from soilmech import InputError, sliders, solve
from soilmech.problems.soil_classification import schemes, uscs
from soilmech.soil import classes

A, B = (solve("soil-classification", **sample) for sample in (schemes.LOAM, schemes.SAND))


def test_sample_a_is_a_semi_hard_loam():
    assert [A["e"], A["n"], A["Sr"]] == approx([0.8, 4 / 9, 0.675]) and A["name"] == "semi-hard loam"
    assert A["R0"] == approx(700 / 3 - 80 * 2 / 13) and round(A["R0"]) == 221
    by_cup = A.vary(LL=38, PL=18)
    assert by_cup["PI"] == approx(20) and by_cup["uscs"] == "CL"


def test_sample_b_meets_two_rules_and_is_the_better_base():
    coarser = {rule: B.given.curve.finer(rule.size).rest.least for rule in classes.BY_GRADING}
    holding = {rule.keyword: share for rule, share in coarser.items() if rule.holds(share)}
    assert holding == approx({"medium sand": 0.62, "fine sand": 0.88}) and (B["kind"], B["R0"]) == ("medium sand", 400)


@pytest.mark.parametrize(
    ("e", "w", "name", "R0"), [(0.8, 29.5, "liquid-plastic", 163), (0.6, 22, "stiff-plastic", 274)]
)
def test_the_wettest_that_the_sliders_can_make_it(e, w, name, R0):
    drawing = schemes.wetting(w=w, e=e)
    assert f"{name} loam" in repr(drawing.working[1]) and round(drawing.working[2].value) == R0
    assert drawing["grains"][1].max() == approx(1 / (1 + e)) and drawing["water"][1].max() == approx(1, abs=0.005)
    with pytest.raises(InputError, match="already full"):
        schemes.wetting(w=w + 0.5, e=e)


def test_compaction_alone_keeps_the_name_and_raises_the_resistance():
    drawing = schemes.wetting(e=0.6)
    assert "semi-hard loam" in repr(drawing.working[1]) and round(drawing.working[2].value) == 287


def test_one_water_content_makes_a_clay_hard_and_a_sandy_loam_liquid():
    assert [A.vary(w=25, wL=wL, wP=wP)["name"] for wL, wP in ((55, 28), (22, 17))] == ["hard clay", "liquid sandy loam"]


def test_air_is_drawn_at_every_height_and_not_above_a_pool():
    for panel in schemes.two_samples().panels[:2]:
        heights = [shape.points[:, 1].mean() for shape in panel.shapes if shape.name == "air"]
        assert min(heights) < 1 and max(heights) > 3


def test_the_sliders_stop_where_the_answer_needs_them():
    assert [(knob.min, knob.step) for knob in sliders(schemes.wetting).knobs.values()] == [(14, 0.5), (0.5, 0.01)]


def test_the_submerged_weight_in_terms_of_unit_weights():
    assert A["gamma_sub"] == approx((27 - 10) / (1 + 0.8))


def test_the_sand_with_non_plastic_fines_and_the_loam_with_no_densities():
    grading = [{"d": d, "passing": P} for d, P in {4.75: 100, 2: 92, 0.425: 61, 0.075: 22}.items()]
    silty = solve("soil-classification", LL="NP", grading=grading)
    assert (silty["PI"], silty["uscs"]) == (0, "SM")
    loam = solve("soil-classification", wL=36, wP=20, w=24)
    assert [loam["Ip"], loam["IL"]] == approx([16, 0.25]) and loam["name"] == "semi-hard loam"
    assert "R0" not in loam.vary(rho=1.9) and "R0" in loam.vary(rho=1.9, rho_s=2.7)


def test_the_rules_for_the_band_the_first_letter_and_the_subtype():
    assert [uscs.zone(0.22, index, 0.0146) for index in (0.039, 0.04, 0.07, 0.071)] == ["ML", "CL-ML", "CL-ML", "CL"]
    assert [uscs.group(0.2, gravel, "ML", None) for gravel in (0.4, 0.41)] == ["SM", "GM"]
    assert approx((0.00475, 0.12, 0.4)) == (uscs.GRAVEL, classes.HEAVY_ABOVE["loam"], classes.SAND_RICH_FROM["loam"])
    assert approx((5e-5, 2e-3)) == classes.SAND_SIZES
