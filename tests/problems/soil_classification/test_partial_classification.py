"""A soil that is not plastic, and one of which only some tests were made."""

import json
import tomllib
from itertools import combinations
from random import Random

import numpy as np
import pytest
from assertions import assert_legible
from pytest import approx
from support import ROOT

from soilmech import InputError, accuracy, draw, problems, solve, speaking
from soilmech.classroom.forms.questions import Questions
from soilmech.classroom.marking import ways
from soilmech.classroom.marking.marker import Marker
from soilmech.classroom.marking.reworking import Reworker
from soilmech.problems.soil_classification import missing_data
from soilmech.rosters.variant_table import objection
from soilmech.views.blocks import statement
from soilmech.views.drawing.sheet import Sheet
from soilmech.views.input_help import input_file
from soilmech.views.json_output import as_dict

NAME = "soil-classification"


def sheet(passing, sizes=(4.75, 2, 0.425, 0.075)):
    return [{"d": size, "passing": share} for size, share in zip(sizes, passing, strict=True)]


def told(solution):
    return " ".join(map(str, solution.notes))


SILTY = sheet((100, 92, 61, 22))
SAND, LOAM = solve(NAME, grading=SILTY, LL="NP"), solve(NAME, wL=36, wP=20, w=24)


def test_a_non_plastic_sand_needs_no_density():
    assert {name: SAND[name] for name in SAND.results} == {"kind": "medium sand", "uscs": "SM"}
    assert "assumes" not in told(SAND) and "assumes" in told(solve(NAME, grading=SILTY))


def test_the_limits_and_the_water_content_name_a_clayey_soil():
    assert [LOAM["Ip"], LOAM["IL"]] == approx([16, 0.25]) and LOAM["name"] == "semi-hard loam"
    assert "Give rho, rho_s (density of the grains) to find: e, n, S_r, γ_sub, R_0." in told(LOAM)


@pytest.mark.parametrize("name", ["LL", "PL", "wL", "wP"])
def test_each_way_of_writing_non_plastic(name):
    ways_to_write = "NP", " np ", "N.P.", "N/P", "non-plastic", "Not plastic", "НП", "н/п", "н.п.", "NР", "непл."
    for words in (*ways_to_write, "непластичный", "не пластичен", "Непластична", "непластичний", 0, "0", "0,0 %"):
        assert solve(NAME, grading=SILTY, **{name: words}).inputs == SAND.inputs, words


@pytest.mark.parametrize(
    ("limits", "symbol"),
    [
        ({}, "ML"),
        ({"LL": 0, "PL": 0}, "ML"),
        ({"LL": 24, "PL": "NP"}, "ML"),
        ({"LL": 50, "PL": "NP"}, "MH"),
        ({"LL": "NP", "PL": 20}, "ML"),
        ({"LL": 22, "PL": 22}, "ML"),
        ({"LL": 22, "PL": 25}, "ML"),
    ],
)
def test_non_plastic_fines_are_a_silt(limits, symbol):
    found = solve(NAME, grading=sheet((100, 100, 90, 70)), **(limits or {"non_plastic": "да"}))
    assert (found["PI"], found["uscs"], found["kind"]) == (0, symbol, "silty sand") and "assumes" not in told(found)
    assert ("swapped" in told(found)) == (limits.get("LL") == 22)


def test_limits_that_contradict_np_are_used_and_doubted():
    by_cone, by_cup = solve(NAME, 1, LL="NP"), SAND.vary(LL=40, PL=20)
    assert (by_cone["kind"], by_cone["uscs"]) == ("loam", "ML") and "yet its limits give I_p = 13 %" in told(by_cone)
    assert by_cup["uscs"] == "SC" and "yet its limits give PI = 20 %" in told(by_cup)


def by_flow_chart(sizes, passing, LL, PL):
    """The group symbol as a student finds it, one question after another. Shares are in per cent."""
    share = dict(zip(sizes, passing, strict=True))
    fines, gravel = share[0.075], 100 - share[4.75]
    PI = 0 if "NP" in (LL, PL) or LL == 0 or PL >= LL else LL - PL
    is_above = PI > 0 and round(10 * PI) >= round(7.3 * (LL - 20))
    fine = "C" if is_above and PI > 7 else "CM" if is_above and PI >= 4 else "M"
    if fines >= 50:
        return "CL-ML" if fine == "CM" else fine + ("H" if LL != "NP" and LL >= 50 else "L")
    first = "G" if gravel > 100 - gravel - fines else "S"
    if fines > 12:
        return "-".join(first + letter for letter in fine)
    d10, d30, d60 = np.exp(np.interp([10, 30, 60], passing[::-1], np.log(sizes[::-1])))
    is_well = d60 / d10 >= {"G": 4, "S": 6}[first] and 1 <= d30**2 / (d10 * d60) <= 3
    graded = first + ("W" if is_well else "P")
    return graded if fines < 5 else f"{graded}-{first}{fine[0]}"


def test_the_symbol_agrees_with_a_flow_chart():
    random, sizes, seen = Random(1), (75, 19, 4.75, 2, 0.425, 0.15, 0.075, 0.002), set()
    for _case in range(1500):
        fines = random.choice((2, 4, 5, 8, 12, 13, 30, 49, 50, 80))
        passing = [100, *sorted(random.sample(range(fines + 1, 100), 5), reverse=True), fines, 0]
        LL = random.choice(("NP", 0, *random.sample(range(16, 35), 4), *random.sample(range(35, 80), 4)))
        PL = random.choice(("NP", *random.sample(range(12, 40), 7)))
        wanted = by_flow_chart(sizes, passing, LL, PL)
        assert solve(NAME, grading=sheet(passing, sizes), LL=LL, PL=PL)["uscs"] == wanted, (passing, LL, PL)
        seen.add(wanted)
    assert len(seen) == 23


def parts_of(whole):
    """The solution of each subset of the data that is not refused."""
    names = [name for name in whole.inputs if name != "g"]
    for kept in (kept for count in range(len(names) + 1) for kept in combinations(names, count)):
        try:
            yield solve(NAME, inputs={name: whole.inputs[name] for name in kept})
        except InputError as error:
            assert str(error).startswith(("Nothing can be found", "No data")) and "rho" not in kept


WHOLES = {
    "loam": solve(NAME, 1),
    "clay": solve(NAME, 3),
    "sandy loam": solve(NAME, 5),
    "sand": solve(NAME, 2, e_max=0.9, e_min=0.5),
    "NP": solve(NAME, 6, LL="NP"),
    "gravel": solve(NAME, 1, grading=sheet((100, 70, 40, 30, 20, 5), (40, 10, 4.75, 2, 0.075, 0.005))),
}


@pytest.mark.parametrize("soil", WHOLES)
@pytest.mark.slow
def test_every_subset_of_the_data_agrees_with_the_whole(soil):
    whole = WHOLES[soil]
    for part in parts_of(whole):
        differing = {x for x in part.results if x not in whole or part[x] != approx(whole[x])}
        if "assumes that the soil is not plastic" in told(part):
            differing -= {"kind", "density", "saturation", "name", "R0"}
        if soil == "gravel" and "at most half of the soil" in repr(part.entries):
            differing -= {"kind", "consistency", "name", "R0"}
        if "fines count as non-plastic" in repr(part.entries) or "assumes that half or more" in told(part):
            differing -= {"uscs"}
        if "name" in differing and "subtype" not in part:
            assert set(part["name"].split()) < set(whole["name"].split())
            differing.remove("name")
        assert not differing, part.inputs


@pytest.mark.parametrize("soil", WHOLES)
def test_the_advice_leads_to_what_it_promises_and_in_the_end_to_a_name(soil):
    whole = WHOLES[soil]
    for part in Random(2).sample(list(parts_of(whole)), 20):
        while usable := [x for x in missing_data.advice(part) if set(x.inputs) <= set(whole.inputs)]:
            guessed = "assumes that the soil is not plastic" in told(part) or "kind" not in part
            part = part.vary(**{name: whole.inputs[name] for name in usable[0].inputs})
            assert guessed or all(x.name in part for x in usable[0].results if x.name in whole), part.inputs
        assert {"e", "Sr", "gamma", "kind", "name"} <= set(part), part.inputs


def test_a_lone_limit_does_not_make_a_sand():
    for changes, wanted in (({"wL": 30}, "Give wP"), ({"wP": 18}, "Give wL"), ({"non_plastic": False}, "Give wL")):
        found = solve(NAME, rho=1.9, grading=SILTY, **changes)
        assert not {"kind", "uscs"} & set(found) and wanted in told(found)
    assert "Give PL" in told(solve(NAME, grading=SILTY, LL=30))


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({}, "No data are given. Give rho, rho_s and w"),
        ({"w": 20, "rho_s": 2.7}, "Nothing can be found from rho_s, w alone. Give rho"),
        ({"LL": "NP"}, "from NP alone.* needs its grading"),
        ({"grading": sheet((90,), (0.5,))}, "from grading alone.* down to 0.25 mm"),
    ],
)
def test_data_that_give_nothing_are_refused(inputs, words):
    with pytest.raises(InputError, match=words):
        solve(NAME, **inputs)


CASES = [
    SAND,
    LOAM,
    solve(NAME, rho=1.9),
    solve(NAME, wL=36, wP=20),
    solve(NAME, LL=55, PL="NP"),
    solve(NAME, rho=1.9, rho_s=2.68, w=15, e_max=0.9),
    solve(NAME, 1, rho=None),
    solve(NAME, 6, LL=22, PL="NP"),
]


@pytest.mark.parametrize("found", CASES, ids=lambda found: " ".join(found.inputs))
def test_each_view_works(found):
    for data in (
        json.loads(json.dumps(as_dict(found)))["inputs"],
        tomllib.loads(input_file(type(found.given), found.inputs)),
    ):
        assert as_dict(solve(NAME, inputs=data)) == as_dict(found) | {"variant": None}
    for code in ("en", "ru"):
        with speaking(code):
            for name in ("main", "sketch"):
                assert_legible(draw(found, name), Sheet())
    boxes = {name for _part, lines in Questions(found).parts for line in lines for name in line.names}
    assert boxes and set(found.questions) <= boxes and ("ρ_d" in str(statement(found))) == ("rho_d" in found)
    answers = {name: value for name, (_quantity, value) in found.questions.items()}
    assert all(mark.status == "right" for mark in Marker(found, answers).marks().values())


def test_every_rule_of_marking_works_on_any_subset():
    for part in Random(3).sample([*parts_of(WHOLES["loam"]), *parts_of(WHOLES["NP"])], 40):
        for way in ways.mistakes(NAME, part):
            Reworker(part, {}).work((way,))


def test_a_mistake_and_an_error_of_measurement_are_followed_in_partial_data():
    assert [way.name for way in Marker(LOAM, {"Ip": 0.16, "IL": 0.75}).marks()["IL"].mistakes] == ["from-liquid-limit"]
    assert accuracy(LOAM, w="±0.8")["IL"] == approx(0.05)


def test_the_figures_show_np_and_what_is_absent():
    assert "this soil: NP" in draw(SAND).words and draw(SAND)["own"][0].max() == 50
    assert "not plastic (NP)" in draw(SAND, "sketch").words and "dashed: not given" in draw(LOAM).words
    assert [str(panel.title) for panel in draw(LOAM).panels] == ["Consistency, I_p = 16 %", "What the data give"]


def test_a_table_may_have_np_and_gaps(cli, tmp_path):
    path = tmp_path / "soils.csv"
    path.write_text(
        "variant;w [%];wL [%];wP [%];LL [%];grading.1.d;grading.1.passing;grading.2.d;grading.2.passing\n"
        "1;24;36;20;;;;;\n2;;;;НП;4,75;100;0,075;22\n3;;—;—;0;4,75;100;0,075;60\n",
        encoding="utf-8",
    )
    first, second, third = (solve(NAME, variant, table=path) for variant in (1, 2, 3))
    assert (first["name"], second["uscs"], third["uscs"]) == ("semi-hard loam", "SM", "ML")
    cli("key", NAME, "--table", path, "-o", tmp_path / "key.csv")
    assert "semi-hard loam" in (tmp_path / "key.csv").read_text(encoding="utf-8-sig")


def test_no_other_problems_table_passes_for_partial_data():
    others = [path for path in (ROOT / "assignments").glob("*.csv") if path.stem != NAME]
    assert others and all(objection(problems.get(NAME), path) for path in others)
