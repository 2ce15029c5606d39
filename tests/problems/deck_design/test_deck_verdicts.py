"""Unsafe designs that must not pass, each with a value worked by hand."""

import math
import re

import numpy as np
import pytest
from pytest import approx
from support import PROBLEMS, stock_solutions

from soilmech import InputError
from soilmech.lesson import draw, solve
from soilmech.views.json_output import as_dict, as_json

TEE = {"b": 200, "h": 600, "a": 50, "bf": 1000, "hf": 100, "bars": "4d25", "concrete": "B30", "steel": "A400"}
THIN_PLATE = {"h_plate": 50, "l_plate": 2, "bars": "Ø18@100"}


def failed(solution):
    return {check.name for check in solution.checks if not check.passed}


def check_of(solution, name):
    return next(check for check in solution.checks if check.name == name)


def unchecked(solution):
    return {entry.name for entry in solution.unchecked}


def test_a_flange_in_tension_does_not_help():
    pull = 350e3 * math.pi * 0.025**2
    hogging, sagging = (solve("rc-section", M=moment, **TEE) for moment in (-330, 330))
    assert hogging["Mu"] == approx(pull * (0.55 - pull / (15500 * 0.2) / 2)) == approx(301.8, abs=0.05)
    assert sagging["Mu"] == approx(pull * (0.55 - pull / 15500 / 2))
    assert (hogging.verdict, sagging.verdict) == ("fails", "passes")
    assert hogging["x_cracked"] == approx(hogging.vary(bf=None, hf=None)["x_cracked"])
    assert draw(hogging)["block"][1].max() == approx(0.6) and draw(sagging)["block"][1].min() == approx(0)


def test_compression_bars_that_cannot_yield_take_what_is_left():
    beam = solve("rc-section", b=200, h=500, a=50, As=12, As_c=12, a_c=40, concrete="B30", steel="A400")
    assert beam["Mu"] == approx(350e3 * 12e-4 * (0.45 - 0.04))


def test_a_plate_that_acts_with_the_slab_must_carry_the_wet_concrete_first():
    slab = solve("deck-slab", 8, **THIN_PLATE)
    plate = solve("formwork", l=2, b=1000, h=200, h_plate=50, bars="Ø18@100", bearing=80)
    assert failed(plate) and {f"{name}_formwork" for name in failed(plate)} <= failed(slab)
    assert check_of(slab, "bending_formwork").actual.value == approx(1.25 * (1.25 + 5 + 0.5) * 2**2 / 8)
    picked = slab.vary(pick=True)
    assert picked.verdict == "fails" and "No mesh" in str(picked.notes[0])


def test_the_weight_of_the_slabs_bars_stays_on_the_plate():
    slab = solve("deck-slab", 2, g_bars=0.5)
    assert slab["M2_plate_span"] == approx(5.5 * 0.6 * 1.14**2 / 8)


def test_with_no_stirrups_the_longest_section_governs():
    bare = solve("deck-slab", 3, Q=250)
    assert [bare["Qu_support"], bare["Qu_span"]] == approx([1100 * 0.141, 1100 * 0.172])
    assert bare.verdict == "fails" and bare.vary(stirrups="2Ø6@300")["utilisation"] <= bare["utilisation"]
    assert solve("deck-slab", 8)["Qu_span"] == approx(0.6 * 1100 * 0.243)


def test_a_load_near_the_support_shortens_the_section():
    assert solve("deck-slab", 3, c=200)["Qu_support"] == approx(2 * 1100 * 0.141**2 / 0.2)
    assert solve("deck-slab", 8, c=300)["Qu_span"] == approx(1.5 * 1100 * 0.243**2 / 0.3)
    assert solve("deck-slab", 8, l=1, l_plate=0.9)["Qu_span"] == approx(1.5 * 1100 * 0.243**2 / 0.5)


@pytest.mark.parametrize("stirrups", ["2Ø6@100", "6Ø10@100", "8Ø14@75"])
@pytest.mark.parametrize("service_shear", [40, 300])
def test_the_weakest_section_with_stirrups_against_a_fine_search(stirrups, service_shear):
    slab = solve("deck-slab", 3, stirrups=stirrups, Q_service=service_shear, bars="Ø8@200", bars_top="Ø10@200")
    legs, d, spacing = (float(x) for x in re.split("[Ø@]", stirrups))
    h0, c = 0.145, np.linspace(1e-4, 0.29, 20001)
    pull, dowels = 168 * legs * math.pi * d**2 / 4 / spacing, 0.1 * 5 * math.pi * (8**2 + 10**2) / 4
    stress = service_shear / (h0 - 350e3 * 5 * math.pi * 0.005**2 / 15500 / 2)
    m = min(max(1.3 + 0.4 * (2900 / stress - 1), 1.3), 2.5)
    share = np.clip((np.degrees(np.arctan(h0 / c)) - 50) / 40, 0, 1)
    carried = np.minimum(2 * h0 / c, m) * 1100 * h0 + pull * c + dowels * share
    assert slab["m_support"] == approx(m)
    assert check_of(slab, "shear_support").limit.value == approx(carried.min(), rel=2e-3)


def test_a_crack_can_pass_between_stirrups_that_are_far_apart():
    slab = solve("deck-slab", 3, Q=200, stirrups="8Ø16@400")
    assert slab["Qu_support"] == approx(1100 * 0.141) and "shear_between_support" in failed(slab)
    composite = solve("deck-slab", 8, stirrups="8Ø16@500")
    assert composite["Qu_span"] == approx(1.5 * 1100 * 0.243**2 / 0.5)


def test_stirrups_inside_the_plate_count_by_h01_over_h0():
    through = solve("deck-slab", 5, stirrups="4Ø8@100")
    inside, pull = through.vary(stirrups_in_plate=True), 168e3 * 2.01062e-4 / 0.1
    crack = math.sqrt(2 * 1100 * 0.6 * 0.252**2 / pull)
    assert through["Qu_span"] == approx(0.6 * 1100 * 0.6 * 0.252 + pull * crack, rel=1e-4)
    assert inside["Qsw_whole_span"] == approx(pull * crack * 152 / 252, rel=1e-4)
    bare = through.vary(stirrups=None)
    assert [inside[name] for name in ("Qu_support", "F_end")] == approx(
        [bare[name] for name in ("Qu_support", "F_end")]
    )
    assert "keys" in unchecked(inside) - unchecked(through)


def test_the_shear_stress_is_checked_without_a_service_shear():
    slab = solve("deck-slab", 3, Q=400, Q_service=0, stirrups="10Ø14@75")
    assert slab["tau_support"] == approx(0.4 / (0.141 - slab.base("x_support") / 2))
    assert "shear_stress_support" in failed(slab)


def test_prestress_is_checked_in_the_strands_and_at_transfer():
    plate = solve("formwork", 8, P=2000)
    assert plate["sigma_p"] == approx(13333, abs=1) and {"strands", "transfer"} <= failed(plate)
    low = solve("formwork", 8, a_p=12, P=140, P0=160)
    ratio = 196 / 36 * 1.5e-4
    area = 0.042 + ratio
    shift = ratio * 0.023 / area
    inertia = 0.6 * 0.07**3 / 12 + 0.042 * shift**2 + ratio * (0.023 - shift) ** 2
    faces = [-160 / area + 160 * (0.023 - shift) * arm / inertia for arm in (0.035 + shift, shift - 0.035)]
    assert [low.base("sigma_bp1"), low.base("sigma_bp2")] == approx(faces)
    assert failed(low) == {"transfer_tension"} and check_of(low, "transfer").limit.value == approx(23)


def test_what_a_prestressed_plate_still_needs_is_in_its_verdict(cli):
    plate = solve("formwork", 8)
    assert plate.verdict == "incomplete" and unchecked(plate) == {"losses", "anchorage"}
    answer = repr(plate).partition("\nAnswer\n")[2]
    assert "Every check passes" not in answer and answer.count("Not checked") == 2
    assert cli("solve", "formwork", "--variant", 8, "--json").json()["verdict"] == "incomplete"
    assert "Every check passes" in repr(plate.vary(P0=120, anchorage=0))
    with pytest.raises(InputError, match="P0 = 90 .* at least P = 100 kN"):
        plate.vary(P0=90)


def test_moment_on_an_inclined_section_with_slipping_strands():
    plate = solve("formwork", 8, anchorage=900)
    s = 0.025 + np.linspace(0, 0.85, 9) + 2 * 0.042
    acting = np.where(s < 0.9, 4 * s * (1.8 - s) / 1.8**2, 1) * plate["M_I"]
    carried = plate["Mu"] * (0.05 + np.linspace(0, 0.85, 9)) / 0.9
    assert check_of(plate, "anchorage").utilisation == approx((acting / carried).max())
    assert "anchorage" in failed(plate) and plate.vary(anchorage=200, P0=120).verdict == "passes"


def test_stirrups_add_their_moment_on_an_inclined_section():
    ribbed = solve("formwork", 6, anchorage=900)
    step = ribbed.values["Mu_inclined"].values
    pull = 168e3 * 2 * math.pi * 0.003**2 / 0.1
    assert ribbed["Mu_inclined"] == approx(ribbed["Mu"] * step["l_x"] / 0.9 + pull * step["c"] ** 2 / 2)


def test_a_prestressed_slab_must_not_crack_under_repeated_load():
    strands = {"bars": None, "Ap": 3, "a_p": 30, "P": 200, "P0": 240, "anchorage": 0, "keys": True}
    slab = solve("deck-slab", 8, M_span_service=52, **strands)
    *_above, bottom_of_slab, _top, underside = slab.tables["stresses"].column("sigma")
    assert check_of(slab, "repeated_plate_span").utilisation == approx(underside / 2100)
    assert check_of(slab, "repeated_slab_span").utilisation == approx(bottom_of_slab / 1800)
    assert {"repeated_slab_span", "repeated_plate_span"} <= failed(slab) and "no_cracks_span" not in failed(slab)
    assert unchecked(slab) == {"strands_fatigue_span"}


def test_sagging_over_a_girder_needs_bottom_bars_there():
    slab = solve("deck-slab", 8, M_support_min=16)
    assert failed(slab) == {"bending_sagging"} and "bars_support" in repr(slab)
    few, enough = slab.vary(bars_support="Ø10@200"), slab.vary(bars_support="Ø16@150")
    pull = 350e3 * 5 * math.pi * 0.005**2
    assert few["Mu_sagging"] == approx(pull * (0.175 - pull / 15500 / 2))
    assert few["Rsf_fatigue_sagging"] == approx(0.32 * 350) and "steel_fatigue_sagging" in failed(few)
    assert not failed(enough) and not failed(slab.vary(pick=True))


def test_hogging_in_the_span_is_carried_by_the_top_bars():
    slab = solve("deck-slab", 3, M_span_min=-40)
    assert slab["Mu_hogging"] == approx(slab["Mu_support"]) and "steel_fatigue_hogging" in failed(slab)
    assert solve("deck-slab", 3, M_support_min=5)["Mu_sagging"] == approx(slab["Mu_span"])


def test_a_reversed_design_moment_is_checked_in_bending():
    slab = solve("deck-slab", 3, M_span_reversed=-90)
    assert check_of(slab, "bending_hogging").actual.value == 90 and "bending_hogging" in failed(slab)
    assert "bending_sagging" in failed(solve("deck-slab", 8, M_support_reversed=5))


def test_the_sign_at_the_support_does_not_hang_on_the_design_moment():
    assert "steel_fatigue_support" in failed(solve("deck-slab", 1, M_support=0))
    signed = solve("deck-slab", 1)
    sizes = signed.vary(**{name: -x for name, x in signed.inputs.items() if name.startswith("M_support")})
    assert sizes["utilisation"] == approx(signed["utilisation"]) and "sizes of hogging" in str(sizes.notes)


def test_a_steel_with_no_fatigue_table_is_named():
    assert {"steel_fatigue_span", "steel_fatigue_support"} <= unchecked(solve("deck-slab", 3, steel="A600"))
    assert solve("deck-slab", 4, steel="A600").verdict != "passes"


def test_the_top_of_the_plate_keeps_its_wet_compression_in_fatigue():
    slab = solve("deck-slab", 2)
    steel, moment = 10 * 4 * math.pi * 0.006**2, 6.25 * 0.6 * 1.14**2 / 8
    x = (math.sqrt(steel**2 + 2 * 0.6 * steel * 0.024) - steel) / 0.6
    assert slab.base("sigma_b_plate_fatigue_span") == approx(2 * moment / (0.6 * x * (0.024 - x / 3)))
    assert slab["Rbf_plate_fatigue_span"] == approx(0.6 * 1.26 * 1.24 * 20)


def test_a_cracked_support_relieves_the_span_no_more_than_when_it_cracks():
    slab = solve("deck-slab", 3, M_span_service=10, M_support_service=-40)
    relief = slab["M_crc_support"] / slab.base("B_support")
    assert slab.base("f") == approx((5 * 10 / slab.base("B_span") - relief) * 2**2 / 48)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_json_holds_words_and_never_an_objects_repr(problem):
    for solution in stock_solutions(problem):
        assert not re.search(r"\w\(\w+=|object at", as_json(as_dict(solution)))


def sides(solution, name):
    check = check_of(solution, name)
    return check.actual.value, check.limit.value


def lever_arm(h0, count, d):
    """Of A400 bars against B30 on a strip of 600 mm."""
    return h0 - 350e3 * count * math.pi * d**2 / 4 / (15500 * 0.6) / 2


@pytest.mark.parametrize(
    ("changes", "h0", "use"),
    [
        ({}, 0.224, 1.456),
        ({"keys": True, "Q": 85, "M_span_fatigue": 14, "M_support_fatigue": -16, "h_plate": 52}, 0.226, 1.41),
    ],
)
def test_the_end_joint_takes_its_moment_from_the_support_and_its_length_from_the_plates_end(changes, h0, use):
    """The bearing lies 0.33 m into the span, and the worst crack starts there, with c = h0."""
    slab, s = solve("deck-slab", 2, **changes), (1.8 - 1.14) / 2 + h0
    force = 4 * 23.7 * s * (1.8 - s) / 1.8**2 / lever_arm(h0, 4, 0.012)
    held = 1450 * 0.6 * (0.05 + h0 - 0.2)
    assert sides(slab, "joint_end") == approx((force, held)) and force / held == approx(use, abs=0.003)
    assert "joint_end" in failed(slab) and (not changes or failed(slab) == {"joint_end"})


def test_a_plate_as_long_as_the_span_has_the_shear_alone_for_its_end_joint():
    slab = solve("deck-slab", 2, l_plate=1.8, Q=30)  # the flattest crack, c = 2·h0, is then the worst
    assert sides(slab, "joint_end") == approx((30 * 0.448 / lever_arm(0.224, 4, 0.012), 1450 * 0.6 * (0.498 - 0.4)))


def test_the_inner_joint_holds_only_where_there_is_a_plate():
    """The support's crack ends at the plate's bearing, and the span's starts just beyond it. Both have c = 1.5·h0."""
    slab, top, zero = solve("deck-slab", 2), 0.33 + 1.5 * (0.141 + 0.224), 0.9 * 25.8 / (25.8 + 23.7)
    sagging, hogging = 23.7 * (top - zero) / (0.9 - zero), 25.8 * (zero - 0.33) / zero
    force = sagging / lever_arm(0.224, 4, 0.012) + hogging / lever_arm(0.141, 3, 0.018)
    assert sides(slab, "joint_inner") == approx((force, 1450 * 0.6 * (0.05 + 1.5 * (0.141 + 0.224 - 0.2 - 0.05))))


@pytest.mark.parametrize(
    ("stirrups", "ties"), [("2Ø6@400", True), ("2Ø6@410", False), ("2Ø5@100", False), ("1Ø3@300", False)]
)
def test_token_stirrups_do_not_stand_for_shear_keys(stirrups, ties):
    slab = solve("deck-slab", 2, stirrups=stirrups)
    assert ("keys" in unchecked(slab)) == ("This limit is ours" in " ".join(repr(slab).split())) == (not ties)


def test_the_rule_that_drops_weak_stirrups_is_explained():
    strong, weak = (solve("deck-slab", 6, stirrups="2Ø8@150", concrete=name) for name in ("B45", "B40"))
    assert check_of(strong, "shear_span").utilisation == approx(2.04, abs=0.005) and weak.verdict == "passes"
    assert "Qsw_whole_span" in weak and "Qsw_whole_span" not in strong
    assert "(4.55)" in " ".join(map(str, strong.notes)) and "(4.55)" not in " ".join(map(str, weak.notes))


def flat_plate(height, width, rows):
    """The area, the depth of the centroid and the second moment of a B40 plate; each row is A, E_s, depth and Ø."""
    pieces = [(width * height, height / 2, height**2 / 12)]
    pieces += [(area * modulus / 36, depth, d**2 / 16) for area, modulus, depth, d in rows]
    area = sum(A for A, _y, _r in pieces)
    axis = sum(A * y for A, y, _r in pieces) / area
    return area, axis, sum(A * (r + (y - axis) ** 2) for A, y, r in pieces)


def undoing(force, depth, height, area, axis, inertia):
    """The moment that brings the underside's stress back to zero."""
    modulus = inertia / (height - axis)
    return (force / area + force * (depth - axis) / modulus) * modulus


@pytest.mark.parametrize(("Ap", "P"), [(0, 0), (0.01, 0.5), (0.3, 20), (1.2, 90)])
def test_the_cracks_of_a_prestressed_plate_open_under_the_moment_beyond_its_prestress(Ap, P):
    strands = {"Ap": Ap, "a_p": 23, "P": P, "P0": 1.2 * P} if Ap else {}
    plate = solve("formwork", l=1.14, b=600, h=232, bars="4Ø8", steel="A240", anchorage=0, bundle=0.85, **strands)
    As, Ap = math.pi * 0.008**2, Ap * 1e-4
    pulls = np.array([210e3 * As, 1090e3 * Ap])
    h0, x = pulls @ [0.026, 0.027] / pulls.sum(), pulls.sum() / (20e3 * 0.6)
    shut = undoing(P, 0.027, 0.05, *flat_plate(0.05, 0.6, [(As, 206, 0.026, 0.008), (Ap, 196, 0.027, 0)]))
    stress = max(7.55 * 0.6 * 1.14**2 / 8 - shut, 0) / ((As + Ap) * (h0 - x / 2))
    width = 1000 * stress / 206e6 * 0.35 * 0.6 * (0.05 - x) / (0.85 * 4 * 0.008)
    assert sides(plate, "crack_width") == approx((width, 0.2)) and ("crack_width" in failed(plate)) == (P < 1)
    assert P or width / 0.2 == approx(1.315, abs=5e-4)


def test_prestress_that_opens_the_underside_is_not_counted_twice():
    plate = solve("formwork", l=1.14, b=600, h=232, bars="4Ø8", Ap=0.3, a_p=45, P=20, P0=24)
    assert plate["M_rp"] < 0 and plate["M_open_bars"] == approx(plate["M_II"])


@pytest.mark.parametrize(("Ap", "P"), [(0.01, 0.01), (0.5, 10), (2, 150)])
def test_prestress_lessens_the_stress_that_the_wet_stage_leaves_in_the_bars(Ap, P):
    slab = solve("deck-slab", 2, h_plate=70, Ap=Ap, a_p=30, P=P, P0=1.2 * P)
    As, Ap, wet = math.pi * 0.012**2, Ap * 1e-4, 25 * 0.27 * 0.6 * 1.14**2 / 8
    area, axis, inertia = plate = flat_plate(0.07, 0.6, [(As, 196, 0.044, 0.012), (Ap, 196, 0.04, 0)])
    moment = max(wet - undoing(P, 0.04, 0.07, *plate), 0)
    x = np.roots([0.3, 10 * (As + Ap), -10 * (As * 0.044 + Ap * 0.04)]).max()
    curvature = moment / (0.2 * x**3 + 10 * As * (0.044 - x) ** 2 + 10 * Ap * (0.04 - x) ** 2)
    in_bars, on_top = 10 * curvature * (0.044 - x), P / area + (wet - P * (0.04 - axis)) * axis / inertia
    stages = slab.details.span.stages
    assert (moment > 0) == (P < 100)
    assert [stages.in_bars, stages.in_concrete] == approx([in_bars, max(curvature * x, on_top)])

    later = slab["M_open_bars_span"] / ((As + Ap) * (slab.base("h0_span") - slab.base("x_span") / 2))
    assert slab.base("sigma_s_bars_span") == approx(in_bars + later)
    if P < 1:
        plain = solve("deck-slab", 2, h_plate=70)
        for name in ("steel_fatigue_span", "concrete_plate_fatigue_span", "crack_width_span"):
            assert sides(slab, name) == approx(sides(plain, name), rel=0.01)
