"""Several forces, a neighbouring footing and a known settlement are drawn, translated and marked like other cases."""

import csv
import math
import re
from itertools import pairwise
from random import Random

import pytest
from assertions import assert_legible
from homework_cases import BESIDE, FORCES, PAD, POINTS

from soilmech import Form, draw, sliders, solve, speaking
from soilmech.classroom.marking.marker import RIGHT, WRONG, Marker
from soilmech.views.blocks import statement
from soilmech.views.drawing.sheet import Sheet

CASES = [
    ("point-load", {"forces": FORCES, "points": POINTS}),
    ("point-load", {"forces": FORCES, "z0": 2, "r0": 1}),
    ("settlement", PAD | {"neighbours": [BESIDE, {"x": -3, "y": 1, "b": 2, "p": 200}]}),
    ("consolidation", {"h": 4, "cv": 2, "U_target": "0.5±0.02"}),
    ("consolidation", {"h": 4, "cv": 2, "t": 1, "s_final": "80±8"}),
]


@pytest.mark.parametrize(("problem", "given"), CASES)
def test_a_case_is_drawn_translated_and_has_sliders(problem, given):
    solution = solve(problem, inputs=given)
    with speaking("uk"):
        for drawing in (draw(solution, "sketch"), draw(solution)):
            assert_legible(drawing, Sheet())
        words = " ".join([str(statement(solution)), repr(solution.show(*solution.values)), *drawing.words])
    assert not re.findall(r"\b(?:the|of|and|is|with|kPa|kN|mm)\b", words)
    panel = sliders(solution)
    first, knob = panel.image.value, next(iter(panel.knobs.values()))
    knob.value -= 3 * knob.step
    assert panel.image.value != first


def forces_by_pencil(forces, points, mistake=""):
    """K to four decimals for r/z to two, and each share to two."""
    answers = {}
    for i, m in enumerate(points, 1):
        total = 0
        for f in forces:
            coordinates = m["x"], f["x"], m.get("y", 0), f.get("y", 0)
            x, x0, y, y0 = map(abs, coordinates) if mistake == "signs-lost" else coordinates
            r = {
                "from-the-origin": math.hypot(x, y),
                "y-left-out": abs(x - x0),
                "offsets-added": abs(x - x0) + abs(y - y0),
                "slant-distance": math.hypot(x - x0, y - y0, m["z"]),
            }.get(mistake, math.hypot(x - x0, y - y0))
            nearest = min(math.hypot(x - g["x"], y - g.get("y", 0)) for g in forces)
            K = round(0.4775 / (1 + round(r / m["z"], 3 if mistake else 2) ** 2) ** 2.5, 4)
            N = (
                forces[0]["N"]
                if mistake == "one-force"
                else 0
                if mistake == "nearest-alone" and r > nearest
                else f["N"]
            )
            total += round(K * N / m["z"] ** (1 if mistake == "depth-not-squared" else 2), 2)
        answers[f"sigma_points{i}"] = round(total, 1)
    return answers


def corner_alpha(b, l, z):
    R = math.sqrt(b * b + l * l + z * z)
    return round(
        2 / math.pi * (math.atan2(b * l, z * R) + b * l * z / R * (1 / (b * b + z * z) + 1 / (l * l + z * z))), 3
    )


def settlement_by_pencil(other, mistake="", whole_sublayer=False):
    """PAD beside a neighbour on the x axis: α to three decimals, stresses to one, and H_c by a chord."""
    far, near, half = other["x"] + other["b"] / 2, other["x"] - other["b"] / 2, other["l"] / 2
    factor = {"no-neighbours": 0, "no-quarter": 4, "one-of-a-pair": 0.5}.get(mistake, 1)
    p0 = other["p"] - (0 if mistake == "neighbours-whole-p" else 27)

    def beside(z):
        z *= 2 if mistake == "corner-xi-doubled" else 1
        removed = 0 if mistake == "nothing-taken-away" else corner_alpha(near, half, z)
        return round(factor * 2 * (corner_alpha(far, half, z) - removed) * p0 / 4, 1)

    def added(z):
        return round(223 * corner_alpha(1, 1.5, z), 1) + beside(z)

    def excess(z):
        return added(z) - 0.5 * (27 + 19 * min(z, 2) + 20 * max(z - 2, 0))

    s = 0
    for top, bottom in pairwise(sorted([2, *(0.8 * i for i in range(30))])):
        last = excess(bottom) <= 0
        if last and not whole_sublayer:
            bottom = round(top + (bottom - top) * excess(top) / (excess(top) - excess(bottom)), 2)
        s += 0.8 * (added(top) + added(bottom)) / 2 * (bottom - top) / (12000 if top < 2 else 20000)
        if last:
            return {"p0_a1": p0, "sigma_zp_a_row3": beside(2.4), "Hc": bottom, "s": round(s, 4)}


def statuses(solution, answers):
    return {mark.status for name, mark in Marker(solution, answers).marks().items() if name in answers}


def causes(solution, answers):
    wrong = [mark for mark in Marker(solution, answers).marks().values() if mark.status == WRONG]
    return [way.name for way in wrong[0].mistakes]


def test_honest_pencil_work_is_right():
    random = Random(2)
    for turn in range(10):
        forces = [{"N": random.randrange(400, 2000, 100), "x": x, "y": random.randint(-1, 1)} for x in (-2, 0, 1.5)]
        solution = solve("point-load", forces=forces, points=POINTS)
        assert statuses(solution, forces_by_pencil(forces, POINTS)) == {RIGHT}
        other = {
            "x": random.randint(25, 40) / 10,
            "b": 2,
            "l": random.randint(2, 6),
            "p": random.randrange(200, 400, 10),
        }
        answers = settlement_by_pencil(other, whole_sublayer=turn % 2)
        alone = settlement_by_pencil(other, "no-neighbours", turn % 2)["s"]
        answers |= {"s_alone": alone, "s_neighbours": round(answers["s"] - alone, 4)}
        assert statuses(solve("settlement", **PAD, neighbours=[other]), answers) == {RIGHT}


@pytest.mark.parametrize(
    "mistake",
    ["from-the-origin", "signs-lost", "y-left-out", "offsets-added", "slant-distance", "nearest-alone", "one-force"],
)
def test_a_mistake_with_several_forces_is_named(mistake):
    solution = solve("point-load", forces=FORCES, points=POINTS)
    assert causes(solution, forces_by_pencil(FORCES, POINTS, mistake)) == [mistake]


@pytest.mark.parametrize(
    "mistake",
    ["no-neighbours", "neighbours-whole-p", "corner-xi-doubled", "no-quarter", "nothing-taken-away", "one-of-a-pair"],
)
def test_a_mistake_with_a_neighbour_is_named(mistake):
    assert causes(solve("settlement", **PAD, neighbours=[BESIDE]), settlement_by_pencil(BESIDE, mistake)) == [mistake]


TABLES = {
    "point-load": (
        "record book,N1,forces.1.x,N2,forces.2.x,points.1.x,z1,points.2.x,z2\n"
        "101,600,0,900,3,0,2,,\n102,700,0,500,2,1,2,2,3",
        "r1_M1 K1_M1 sigma_z1_M1 r2_M1 K2_M1 sigma_z2_M1 sigma_points1",
    ),
    "settlement": (
        "record book,b,l,d,p,gamma_above,h1,gamma1,E1,x1,b1,l1,p1\n101,2,3,1,250,18,30,19,15000,3,2,3,300\n"
        "102,2,2,1,200,18,30,19,12000,-3,2,,250",
        "p0_a1 sigma_zp_a_row1 Hc s s_alone s_neighbours",
    ),
    "consolidation": ("record book,h,cv,s_final,U_target,t\n101,4,2,80,0.9,\n102,5,3,60,,2", "path TvU t_U s_U"),
}


@pytest.mark.parametrize("problem", TABLES)
def test_a_lecturers_table_serves_the_form_the_key_and_the_grades(problem, cli, tmp_path, monkeypatch):
    def rows(name):
        with open(name, encoding="utf-8-sig") as file:
            return list(csv.DictReader(file))

    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_text(TABLES[problem][0])
    form = Form(problem, "en", table="t.csv")
    form.record_book.value = "101"
    wanted = TABLES[problem][1].split()
    assert [name for name in form.page.boxes if name in wanted or problem != "settlement"] == wanted

    assert cli("key", problem, "--table", "t.csv", "-o", "k.csv").err == ""
    cli("grade", problem, "--table", "t.csv", "--answers", "k.csv", "-o", "g.csv")
    assert [row["score"] == row["out of"] != "0" for row in rows("g.csv")] == [True, True]

    before = solve(problem, "102", table="t.csv")
    (tmp_path / "r.csv").write_text("record book,name\n101,A\n102,B\n103,C")
    assert cli("variants", problem, "--roster", "r.csv", "--seed", 1, "-o", "t.csv", "--force").status == 0
    assert solve(problem, "102", table="t.csv").inputs == before.inputs
    headings = {heading.split()[0] for heading in rows("t-answers.csv")[0]}
    assert before.questions.keys() - set(before.problem.optional) <= headings
