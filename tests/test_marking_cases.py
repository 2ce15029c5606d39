"""Answers from paper solutions that are easy to mark wrongly."""

import pytest

from soilmech import solve
from soilmech.classroom.questions import Questions
from soilmech.views.blocks import statement


def marked(task, variant, **typed):
    told, whole = Questions(solve(task, variant)).marked(typed)
    return {name: f"{x.sign} {x.words or ''}".strip() for name, x in told.items()}, str(whole)


FACTORS_4 = {"M_gamma": "0,47", "M_q": "2,89", "M_c": "5,48"}


def test_no_cause_contradicts_a_ticked_step():
    told, _whole = marked("settlement", 4, **FACTORS_4, R="248", b_design="2,1", Hc="4,53", s="30,8")
    assert "stress at each sublayer's bottom" in told.pop("s") and set(told.values()) == {"✓"}


def test_a_forgotten_beta_is_not_taken_for_the_whole_pressure():
    told, _whole = marked("settlement", 7, p0="215,36", Hc="4,8", s="32,1")
    assert (told["p0"], told["Hc"]) == ("✓", "✓") and "β is left out" in told["s"]


def test_a_surcharge_on_the_passive_side():
    wall = solve("retaining-wall", 7)
    told, _whole = marked("retaining-wall", 7, Ea=f"{wall['Ea']:.1f}", Kp="1,89", zp="0,76")
    assert told["Kp"] == "✓" and "q is put on the passive side" in told["zp"]
    # With no active step to rule it out, 2c·K_p in place of 2c·√K_p fits too: it gives 0.765.
    assert marked("retaining-wall", 7, Kp="1,89", zp="0,76")[0]["zp"] == "✗ Wrong."


def test_a_footing_that_is_not_widened_is_not_right():
    told, whole = marked("settlement", 4, R="250", b_design="1,8", Hc="4,14", s="31,1")
    assert told["R"] == "✓" and "must be widened" in told["b_design"] and "Every" not in whole


@pytest.mark.parametrize("width", ["2,2", "2,4"])
def test_a_wider_footing_is_safe(width):
    assert marked("settlement", 4, b_design=width)[0]["b_design"].startswith("✓ Right. It is safe")


def test_a_tangent_to_two_decimals_is_honest():
    assert marked("retaining-wall", 4, Ka="0,67")[0] == {"Ka": "✓"}


def test_a_wall_is_finished_with_no_thickness_and_takes_forces_for_one_metre():
    wall = solve("retaining-wall", 3)
    typed = {name: f"{wall[name]:.4g}" for name in wall.questions if name != "b_required"}
    told, whole = marked("retaining-wall", 3, **typed | {"G": "201,6 кН", "M_overturn": "252,3 кН·м"})
    assert len(told) == 11 and set(told.values()) == {"✓"} and whole == "Every step is right."


@pytest.mark.parametrize(
    ("task", "variant", "name", "typed"), [("settlement", 7, "s", "2.57"), ("retaining-wall", 3, "hc", "175")]
)
def test_centimetres(task, variant, name, typed):
    assert "centimetres" in marked(task, variant, **{name: typed})[0][name]


@pytest.mark.parametrize(
    "typed",
    ["1,75", "hc=1,75", "1.75 м", " 1, 75 ", "175 см", "1750mm", "7/4", "≈ 1,75", "1 3/4", "1,75.", "17,5·10^-1 м"],
)
def test_one_number_typed_in_many_ways(typed):
    assert marked("retaining-wall", 3, hc=typed)[0] == {"hc": "✓"}


@pytest.mark.parametrize("typed", ["1,7,5", "1/0", "nan", "inf", "1,75 кН", "__import__('os')", "-"])
def test_what_is_no_length_is_asked_again(typed):
    assert marked("retaining-wall", 3, hc=typed)[0]["hc"].startswith("? Not understood: write a number")


def test_a_wild_number_after_radians_is_not_centimetres():
    layers = [{"h": 4.8, "gamma": 20, "E": 16000, "phi": 26, "c": 15.5}, {"h": 9.5, "gamma": 20.6, "E": 18000}]
    footing = solve("settlement", b=2.3, d=3, p=210, gamma_above=19.6, layers=layers)
    typed = {"M_gamma": "0,031", "M_q": "1,124", "M_c": "0,105", "R": "69,2", "b_design": "229,0"}
    told, _whole = Questions(footing).marked(typed)
    assert "radians" in str(told["M_q"].words) and str(told["b_design"].words) == "Wrong."


def two_loams():
    layers = [{"h": 4.4, "gamma": 19.6, "E": 21000, "phi": 25, "c": 21}, {"h": 10, "gamma": 19.2, "E": 11000}]
    return Questions(solve("settlement", b=3.2, d=3.2, p=280, gamma_above=18.2, layers=layers))


def test_sublayers_may_start_afresh_at_a_soil_boundary():
    told, _whole = two_loams().marked({"Hc": "5,68", "s": "34,5"})  # 4.4 + 0.4·3.2
    assert [x.sign for x in told.values()] == ["✓", "✓"]


def test_one_sublayer_too_many_is_not_blamed_on_the_soils_weight():
    told, _whole = two_loams().marked({"sigma_zg0": "58,2", "p0": "221,8", "Hc": "7,68", "s": "44,1"})
    assert str(told["Hc"].words) == "Wrong."
    told, _whole = two_loams().marked({"sigma_zg_row1": "83,3", "Hc": "7,68", "s": "44,1"})
    assert "one sublayer too far" in str(told["Hc"].words)


def test_the_wrong_unit_weight_above_the_base():
    assert "soil above the base" in str(two_loams().marked({"sigma_zg0": "62,7"})[0]["sigma_zg0"].words)


def test_the_statement_gives_what_the_data_do_not():
    assert all(
        words in str(statement(solve("settlement", 1))) for words in ("strip", "γ_c1 = 1 ", "0.5·σ_zg", "β = 0.8")
    )
    other = str(statement(solve("settlement", 1, l=2, method="snip83", soil_group="hard-clay")))
    assert all(words in other for words in ("rectangular", "γ_c1 = 1.25", "0.2·σ_zg"))


def test_a_mistake_in_a_step_that_is_not_written_down_is_named():
    told, _whole = marked("settlement", 1, alpha_row1="0,977")  # the strip's α at ξ = 0.4, where 0.8 is due
    assert "entered with ξ = 2z/b" in told["alpha_row1"]
