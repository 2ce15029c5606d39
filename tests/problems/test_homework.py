"""Ordinary homework: several forces, neighbouring footings, and consolidation from a known settlement."""

import csv
import math
import re
from itertools import pairwise
from random import Random

import numpy as np
import pytest
from assertions import assert_legible
from pytest import approx

from soilmech import Form, InputError, accuracy, draw, sliders, solve, speaking
from soilmech.classroom.marking.marker import RIGHT, WRONG, Marker
from soilmech.views.blocks import statement
from soilmech.views.drawing.sheet import Sheet

FORCES = [{"N": 1200, "x": -1.5}, {"N": 800, "x": 0.5, "y": 1}, {"N": 1400, "x": 2, "y": -1}]
POINTS = [{"x": 1, "y": 0.5, "z": 2}, {"x": -0.5, "z": 3}]
SOIL = {"d": 1.5, "gamma_above": 18, "layers": [{"h": 2, "gamma": 19, "E": 12000}, {"h": 40, "gamma": 20, "E": 20000}]}
PAD = {"b": 2, "l": 3, "p": 250, **SOIL}
BESIDE = {"x": 2.6, "b": 2, "l": 4, "p": 300}
METHODS = ["handout", "sp22", "dbn", "snip83"]


def boussinesq(N, dx, dy, z):
    return 3 * N * z**3 / (2 * math.pi * (dx**2 + dy**2 + z**2) ** 2.5)


def by_quadrature(other, pressure, z):
    nodes, weights = np.polynomial.legendre.leggauss(60)
    x, y = other["x"] + other["b"] / 2 * nodes[:, None], other.get("y", 0) + other["l"] / 2 * nodes
    return weights @ boussinesq(pressure, x, y, z) @ weights * other["b"] * other["l"] / 4


def notes(solution):
    return " ".join(map(str, solution.notes))


def test_the_stresses_of_any_forces_add():
    random = Random(1)
    for _case in range(20):
        forces = [
            {"N": random.uniform(100, 900), "x": random.uniform(-4, 4), "y": random.randint(-1, 1)} for _j in "12"
        ]
        points = [{"x": random.uniform(-4, 4), "y": random.randint(0, 1), "z": random.uniform(0.3, 6)} for _i in "123"]
        shares = [[boussinesq(f["N"], m["x"] - f["x"], m["y"] - f["y"], m["z"]) for f in forces] for m in points]
        found = solve("point-load", forces=forces, points=points)
        assert found["sigma_points"] == approx(np.sum(shares, axis=1), rel=1e-12)
        assert found.tables["shares_table"].column("sigma_share") == approx(np.ravel(shares), rel=1e-12)


def test_one_force_with_points_and_forces_with_none():
    usual = solve("point-load", 1)
    assert solve("point-load", N=400, points=[{"x": -3, "z": 2}])["sigma_points"] == usual["sigma_horizontal"][2:]
    on_lines = solve("point-load", forces=[{"N": 400, "x": 0}], z0=2, r0=2)["sigma_points"]
    assert on_lines[2:] == usual["sigma_horizontal"] + usual["sigma_vertical"]
    bare = solve("point-load", forces=FORCES)
    assert [(x.x, x.y, x.z) for x in bare.given.all_points] == [(2, -1, z) for z in (1, 2, 4, 6)]
    assert "greatest force" in notes(bare) and "z = 6 m" in str(statement(bare))
    both = solve("point-load", 1, forces=[{"N": 400, "x": 0}], points=[{"x": 0, "z": 2}])
    assert both["sigma_points"] == approx([2 * 47.746], rel=1e-4) and len(both.notes) == 3
    assert both.unused == ["z0", "r0"]


def test_the_surface_is_free_of_stress_except_under_a_force():
    assert solve("point-load", forces=FORCES, points=[{"x": 2, "z": 0}])["sigma_points"] == [0]
    with pytest.raises(InputError, match=r"points\.2\.z = 0 .*right under a force"):
        solve("point-load", forces=FORCES, points=[POINTS[0], {"x": 2, "y": -1, "z": 0}])
    for given, name in (({"points": POINTS}, "N"), ({"N": 5, "z0": 2}, "r0")):
        with pytest.raises(InputError, match=f"{name} is missing"):
            solve("point-load", **given)


def test_a_diagram_passes_through_its_points_and_a_plan_needs_a_y():
    solution = solve("point-load", forces=[{"N": 900, "x": -1}, {"N": 400, "x": 2}], z0=2)
    x, level = draw(solution)["horizontal"][:, 1:-1]
    heights = np.interp([-3, -1, 0, 1, 3], x, 2 - level)
    assert heights / heights[0] == approx(np.divide(solution["sigma_points"], solution["sigma_points"][0]), rel=3e-3)
    assert len(draw(solution).panels) == 1 and draw(solution.vary(y1=1))["plan"].shape == (2, 5)


@pytest.mark.parametrize("place", [(3, 0), (-2.5, 1), (0.4, -4), (4, 5), (2, 1.5)])
def test_a_neighbours_stress_agrees_with_quadrature(place):
    other = {"x": place[0], "y": place[1], "b": 2, "l": 3, "p": 327}
    table = solve("settlement", **PAD, neighbours=[other]).tables["sublayers"]
    expected = [by_quadrature(other, 300, z) for z in table.column("z")]
    assert table.column("sigma_zp_a") == approx(expected, rel=1e-9, abs=1e-9)


def test_the_rectangles_and_their_signs():
    def rectangles(**changes):
        rows = solve("settlement", **PAD, neighbours=[BESIDE | changes]).tables["rectangles1"].rows
        return [(n, b, str(l)) for _number, n, b, l, _eta in rows]

    assert rectangles() == [("+2", 2, "3.6"), ("−2", 1.6, "2.0")]
    assert rectangles(y=3) == [("+1", 3.6, "5.0"), ("−1", 1.6, "5.0"), ("−1", 1, "3.6"), ("+1", 1, "1.6")]
    assert rectangles(l=None) == [("+2", 3.6, "∞"), ("−2", 1.6, "∞")]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("more", [{}, {"water_depth": 0.5}, {"p": 20}, {"reloading": True}, {"pit_b": 5, "pit_l": 9}])
def test_parts_settle_as_the_footing_that_they_make(method, more):
    given = PAD | more | {"method": method}
    ends = [{"x": 0, "y": y, "b": 2, "l": 1.5, "p": given["p"]} for y in (2.25, -2.25)]
    parts, whole = solve("settlement", **given, neighbours=ends), solve("settlement", **given | {"l": 6})
    assert [parts["Hc"], parts["s"]] == approx([whole["Hc"], whole["s"]], rel=1e-9)
    assert parts["s_alone"] == approx(solve("settlement", **given)["s"], rel=1e-9)
    assert parts["s_neighbours"] == approx(whole["s"] - parts["s_alone"]) and parts["s_neighbours"] > 0


def test_two_halves_make_one_footing():
    one = solve("settlement", **PAD, neighbours=[BESIDE])
    halves = [BESIDE | {"x": x, "b": 1} for x in (2.1, 3.1)]
    assert solve("settlement", **PAD, neighbours=halves)["s"] == approx(one["s"], rel=1e-9)
    table = solve("settlement", **PAD, neighbours=[{"x": 2, "b": 2, "l": 3, "p": 250}]).tables["sublayers"]
    whole = [by_quadrature({"x": 1, "b": 4, "l": 3}, 223, z) for z in table.column("z")[1:]]
    assert table.column("sigma_zp_nf")[1:] == approx(whole, rel=1e-7)


def test_a_strip_is_a_very_long_rectangle():
    strip, long = (solve("settlement", 5, neighbours=[BESIDE | {"l": l}]) for l in (None, 500))
    assert strip["s"] == approx(long["s"], rel=1e-6)


def test_only_the_part_outside_the_common_pit_is_relieved_again():
    table = solve("settlement", **PAD, method="sp22", pit_b=6, pit_l=8, neighbours=[BESIDE]).tables["sublayers"]
    dug = [{"x": 0, "b": 6, "l": 8}, {"x": 3.3, "b": 0.6, "l": 4}]
    relief = [sum(by_quadrature(area, 27, z) for area in dug) for z in table.column("z")[2:]]
    assert table.column("sigma_pit")[3:] == approx([(a + b) / 2 for a, b in pairwise(relief)], rel=1e-6)


@pytest.mark.parametrize("method", METHODS)
def test_a_neighbour_lighter_than_its_soil_lifts_nothing(method):
    solution = solve("settlement", **PAD, method=method, neighbours=[BESIDE | {"p": 10}])
    assert 0 <= solution["s_neighbours"] + 1e-9 < 0.01 * solution["s"] and "no heave" in notes(solution)


def test_the_compressible_depth_is_the_deepest_crossing():
    raft = {"x": 13, "b": 20, "l": 40, "p": 500}
    solution = solve("settlement", **PAD | {"b": 0.6, "l": 0.6, "p": 100}, neighbours=[raft])
    table = solution.tables["sublayers"]
    excess = np.subtract(table.column("sigma_zp_nf"), table.column("k_sigma_zg"))
    assert excess.min() < -5 and excess[-2] > 0 and excess[-1] == approx(0, abs=1e-6) and solution["Hc"] > 10


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"neighbours": [BESIDE | {"x": 1.9}]}, r"neighbours\.1\.x = 1\.9 .*overlaps the footing;.* 2 m"),
        ({"neighbours": [BESIDE, BESIDE | {"x": 4}]}, r"neighbours\.2\.x = 4 .*overlaps number 1"),
        ({"l": None, "neighbours": [BESIDE | {"x": 0, "y": 30}]}, "overlaps the footing"),
        ({"phi": 18, "c": 20, "neighbours": [BESIDE | {"x": 2}]}, "widened to"),
        ({"water_depth": 0, "neighbours": [BESIDE | {"p": 12}]}, "would float"),
        ({"l": None, "shape": "circle", "method": "dbn", "pit_b": 5, "neighbours": [BESIDE]}, "round pit"),
        ({"h2": 2, "neighbours": [BESIDE]}, "layers end"),
    ],
)
def test_impossible_neighbours_are_refused(changes, words):
    with pytest.raises(InputError, match=words):
        solve("settlement", inputs=PAD, **changes)


def test_a_neighbour_may_stand_by_a_circle_within_its_square():
    corner = {"x": 1.8, "y": 1.8, "b": 2, "l": 2, "p": 200}
    assert solve("settlement", inputs=PAD, l=None, shape="circle", neighbours=[corner])["s_neighbours"] > 0


def test_the_drawing_has_the_neighbour_and_its_stress():
    solution = solve("settlement", **PAD, neighbours=[BESIDE])
    drawing = draw(solution)
    assert drawing["neighbour 1"] == approx(np.array([[1.6, 3.6, 3.6, 1.6], [-2, -2, 2, 2]]))
    (own, z), (both, _z) = drawing["sigma_zp"][:, 1:-1], drawing["sigma_zp_nf"][:, 1:-1]
    assert (both - own) / own[0] * 223 == approx([by_quadrature(BESIDE, 273, depth) for depth in z], abs=1e-6)


def test_consolidation_from_a_known_settlement():
    usual = solve("consolidation", t=2, h=4, cv=2, mv=0.25, p=120, U_target=0.9)
    known = solve("consolidation", t=2, h=4, cv=2, s_final="12 cm")
    assert list(known.results) == ["Tv", "U", "s_t"] and known["s_t"] == approx(usual["s_t"])
    waiting = solve("consolidation", h=4, cv=2, s_final=120, U_target=0.9)
    assert {x: waiting[x] for x in waiting.results} == approx({"t_U": 0.848 * 16 / 2, "s_U": 108}, rel=2e-4)
    assert known.vary(t=waiting["t_U"])["s_t"] == approx(108)
    assert draw(waiting)["now"].ravel() == approx([waiting["t_U"], 108])
    errors = accuracy(waiting, cv="±10%", s_final="±5")
    assert [errors["t_U"], errors["s_U"]] == approx([waiting["t_U"] / 10, 4.5], rel=1e-4)
    assert "not used" in notes(usual.vary(s_final=50)) and usual.vary(s_final=50)["s_t"] == usual["s_t"]
    with pytest.raises(InputError, match="t is missing.*U_target"):
        solve("consolidation", h=4, cv=2)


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


def test_a_known_settlement_is_below_the_thickness_and_all_that_is_marked_is_asked():
    data = {"h": 5, "cv": 3, "s_final": 120, "U_target": 0.8}
    with pytest.raises(InputError, match="s_final = 6000 .* whole thickness"):
        solve("consolidation", **data | {"s_final": "6 m"})
    for found in (solve("consolidation", **data), solve("consolidation", **data, t=1.5)):
        assert found["s_U"] == approx(96) and "s_U" in str(found.problem.statement(found))


def test_a_footing_that_outgrows_its_length_says_so_and_blames_no_neighbour():
    soil = [{"h": 60, "gamma": 19, "E": 14000, "phi": 18, "c": 15}]
    found = solve("settlement", b=2.4, l=3, d=1.8, p=260, gamma_above=18, layers=soil)
    assert "becomes a square" in str(found.notes) and "widen = false" in str(found.notes)
    with pytest.raises(InputError, match="exceeds R.*widen = false"):
        found.vary(neighbours=[{"x": 3.6, "b": 2, "l": 2, "p": 200}])


def test_a_task_with_no_strength_does_not_ask_for_r():
    found = solve("settlement", b=2, d=1.8, p=260, gamma_above=18, layers=[{"h": 30, "gamma": 19, "E": 14000}])
    assert "resistance" not in str(found.problem.statement(found))
    assert "resistance" in str(found.problem.statement(solve("settlement", 1)))


@pytest.mark.parametrize("stop", ["linear", "sublayer"])
def test_the_compressible_depth_names_the_stress_that_sets_it(stop):
    alone = solve("settlement", **PAD, stop=stop)
    assert "σ_zp,nf" in str(alone.vary(neighbours=[BESIDE]).show("Hc")) and "nf" not in str(alone.show("Hc"))
