"""Answers from paper solutions that are easy to mark wrongly."""

import math

import pytest

from soilmech import solve
from soilmech.classroom.forms.questions import Questions
from soilmech.classroom.marking.reworking import full_working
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
    told = marked("retaining-wall", 7, Kp="1,89", zp="0,76")[0]["zp"]
    assert "either of two mistakes" in told and "square root" in told and "passive side" in told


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
    typed |= {"G": "201,6 кН", "M_overturn": "252,3 кН·м", **{x.name: x.passed for x in wall.checks}}
    told, whole = marked("retaining-wall", 3, **typed)
    assert len(told) == 12 and set(told.values()) == {"✓"} and whole == "Every step is right."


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
    assert "either of two mistakes" in str(told["Hc"].words) and "one sublayer too far" in str(told["Hc"].words)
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


def told_of(task, variant, name, **numbers):
    """What stands beside one box, when these numbers are typed to four digits."""
    return marked(task, variant, **{key: f"{value:.4g}" for key, value in numbers.items()})[0][name]


def test_three_digits_in_a_small_difference():
    assert marked("direct-shear", 0, S_tau="4,02")[0]["S_tau"] == "✓"  # 4.13
    assert marked("triaxial", 1, a="12,6")[0]["a"] == "✓"  # 12.97
    assert marked("triaxial", 1, tan_psi="0,4416", a="11,5")[0]["a"].startswith("✗")  # that slope leaves no doubt


def test_a_rough_number_passes_with_a_word_and_only_if_it_claims_three_digits():
    assert "keep more digits" in marked("triaxial", 1, c_total="25,5")[0]["c_total"]  # 27.3
    assert marked("triaxial", 1, c_total="25,51")[0]["c_total"].startswith("✗")


def test_r_typed_for_the_pressure_of_first_yield():
    assert "R is taken for p_cr" in marked("bearing-capacity", 7, p_cr="196,3")[0]["p_cr"]


def test_z_that_is_not_squared_at_one_point_only():
    load = solve("point-load", 3)
    numbers = {name: value for name, (_quantity, value) in load.questions.items()}
    numbers["sigma_vertical3"] *= 4  # z = 4 m
    assert "not by z²" in told_of("point-load", 3, "sigma_vertical3", **numbers)


def test_one_coefficient_that_is_not_squared_while_the_other_is():
    wall = solve("retaining-wall", 3)
    told = told_of("retaining-wall", 3, "Ka", Ka=wall["Ka"] ** 0.5, Kp=wall["Kp"])
    assert "This is the number that comes out if" in told and "square" in told


def test_slips_in_naming_a_soil():
    soil = next(x for x in (solve("soil-classification", i) for i in range(10)) if "Ip" in x)
    given, variant = soil.inputs, soil.variant
    assert "LL and PL" in told_of("soil-classification", variant, "Ip", Ip=given["LL"] - given["PL"])
    dry = given["rho"] * (1 + given["w"] / 100)
    assert "multiplied by 1 + w" in told_of("soil-classification", variant, "rho_d", rho_d=dry)
    assert "seem to be per cent" in told_of("soil-classification", variant, "Sr", Sr=100 * soil["Sr"])
    assert "seem to be a fraction" in told_of("soil-classification", variant, "Ip", Ip=soil["Ip"] / 100)


def test_a_slices_angle_in_radians():
    angle = full_working(solve("slope", 1))["alpha5"]
    assert "in radians" in told_of("slope", 1, "alpha5", alpha5=math.radians(angle))


@pytest.mark.parametrize("task", ["retaining-wall", "bearing-capacity", "gravity-wall", "sheet-pile"])
def test_the_conclusion_is_a_required_step_and_changes_no_score(task):
    case = solve(task, 3)
    questions = Questions(case)
    numbers = {name: f"{value / quantity.scale:.4g}" for name, (quantity, value) in case.questions.items()}
    right = {check.name: check.passed for check in case.checks if check.name in questions.conclusions}
    wrong = right | {name: not right[name] for name in questions.conclusions[:1]}
    assert right and not right.keys() & case.questions.keys()
    assert str(questions.marked(numbers | right)[1]) == "Every step is right."
    assert all(str(questions.marked(numbers | x)[1]).startswith("Right so far") for x in ({}, wrong))


def test_a_footing_under_water_may_take_9_81():
    layers = [{"h": 12, "gamma": 19, "E": 15000, "phi": 24, "c": 2}]
    footing = solve("settlement", b=2, d=2, p=120, gamma_above=18, water_depth=0, layers=layers)
    told, _whole = Questions(footing).marked({"sigma_zg0": f"{(18 - 9.81) * 2:.2f}"})
    assert footing["sigma_zg0"] == pytest.approx(16) and told["sigma_zg0"].sign == "✓"


def test_a_neighbours_column_has_a_hint_of_its_own():
    footing = solve("settlement", 1, l=1.2, neighbours=[{"x": 3, "y": 0, "b": 2, "l": 2, "p": 200}])
    table = next(part for part, _lines in Questions(footing).parts if "alpha_row1" in part.names)
    assert "rectangles" in str(table.hint_for("sigma_zp_a_row1")) and "2z/b" in str(table.hint_for("alpha_row1"))


def test_mistakes_are_named_after_numbers_that_were_rounded_in_two_ways():
    pairs = (50, 48), (50, 46), (100, 69), (100, 65), (200, 99), (200, 106)
    questions = Questions(solve("direct-shear", readings=[{"sigma": x, "tau": y} for x, y in pairs]))
    rough = {"sum_xy": "59100", "tan_phi": "0,371", "c": "29,3"}  # that c is exact, and does not follow from that slope
    assert "in radians" in str(questions.marked(rough | {"phi": "0,356"})[0]["phi"].words)
    assert "two-sided" in str(questions.marked(rough | {"t_I": "2,78"})[0]["t_I"].words)


def test_a_force_that_is_found_and_then_left_out_of_the_sum():
    wall = full_working(solve("gravity-wall", 1))
    assert "thrust on the back is left out" in told_of(
        "gravity-wall", 1, "E", Ea=wall["Ea"], Ew=wall["Ew"], E=wall["Ea"]
    )


def test_passive_resistance_that_is_kept_where_it_must_go():
    wall = solve("gravity-wall", 1)
    assert "still counted" in told_of("gravity-wall", 1, "e_bare", e=wall["e"], e_bare=wall["e"])
