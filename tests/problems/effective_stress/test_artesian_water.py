"""Layers with a water level of their own: hand examples, a finite-difference solution, heave, refusals and marking."""

import json
from random import Random

import numpy as np
import pytest
from assertions import assert_legible, assert_reads_back
from pytest import approx

from soilmech import InputError, accuracy, draw, solve, speaking
from soilmech.classroom.forms.questions import Questions
from soilmech.classroom.marking import ways
from soilmech.classroom.marking.marker import Marker
from soilmech.classroom.marking.reworking import Reworker
from soilmech.core.formula import Step
from soilmech.views.blocks import statement
from soilmech.views.drawing.sheet import Sheet
from soilmech.views.json_output import as_dict

NAME = "effective-stress"


def layer(h, level=None, **more):
    return {"h": h, "gamma": 17, "gamma_sat": 20, "piezometric_depth": level, **more}


def site(*layers, **inputs):
    return solve(NAME, layers=list(layers), **inputs)


def stresses(solution):
    return [solution[name] for name in ("sigma", "u", "sigma_eff")]


def told(solution):
    return " ".join(map(str, solution.notes))


ARTESIAN = site({"h": 10, "gamma_sat": 18}, {"h": 3, "gamma_sat": 20, "piezometric_depth": -2}, water_depth=0, z=10)
SANDWICH = site(layer(4, 2), layer(6), layer(3, -2), water_depth=2, z=7, q=20)


def test_a_clay_over_artesian_sand():
    assert stresses(ARTESIAN) == approx([180, 120, 60]) and not ARTESIAN.notes and ARTESIAN.verdict is None
    assert stresses(ARTESIAN.vary(z=5)) == approx([90, 60, 30]) and ARTESIAN.vary(z=13)["u"] == approx(150)
    assert ARTESIAN["i1"] == approx(0.2) and "seeps upward" in repr(ARTESIAN) and "linear" in repr(ARTESIAN)
    assert solve(NAME, inputs=json.loads(json.dumps(as_dict(ARTESIAN)))["inputs"]).answers == ARTESIAN.answers


@pytest.mark.parametrize(
    ("layers", "table", "z", "expected"),
    [
        ([layer(4, 2), layer(6), layer(3, -2)], 2, 7, [134, 70, 64]),  # the head is lost in the clay alone
        ([layer(4, 2), layer(6), layer(3, -2)], None, 7, [134, 70, 64]),
        ([layer(6), layer(4, 3)], 0, 3, [60, 15, 45]),  # under-drainage
        ([layer(6), layer(4, 8)], -2, 3, [80, 10, 70]),  # the clay drips into a drained sand
        ([layer(6), layer(4, 8)], 0, 9, [120 + 34 + 20, 10, 164]),  # which is wet only below its own level
        ([layer(6), layer(4, -1), layer(5)], 0, 12, [240, 130, 110]),  # the last level holds below its layer
        ([layer(3, 1), layer(8)], 7, 5, [97, 10, 87]),  # perched water
        ([layer(3), layer(4, 1)], None, 3, [51, 20, 31]),  # a dry cover
        ([layer(3), layer(2, aquiclude=True), layer(4, 0)], 1, 4, [74, 0, 74]),
        ([layer(3), layer(2, aquiclude=True), layer(4, 0)], 1, 6, [111, 60, 51]),
        ([layer(0.1), layer(0.2), layer(4, 0.1)], 0.3, 0.3, [5.1, 2, 3.1]),  # 0.1 + 0.2 exceeds 0.3
    ],
)
def test_hand_examples(layers, table, z, expected):
    assert stresses(site(*layers, water_depth=table, z=z)) == approx(expected)


def by_finite_differences(layers, table, step=0.25):
    """u at each node, from Darcy's law and continuity. A layer with a level is very permeable and has a well."""
    cells = [x for x in layers for _cell in range(round(x["h"] / step))]
    z, first = step * np.arange(len(cells) + 1), round(max(table, 0) / step)
    flow, wanted = np.zeros((len(z), len(z))), np.zeros(len(z))
    for i, cell in enumerate(cells[first:], first):
        flow[i : i + 2, i : i + 2] += (1 if cell["piezometric_depth"] is None else 1e8) * np.array([[1, -1], [-1, 1]])
    heads = dict.fromkeys(range(first + 1), -table)
    bottoms = np.cumsum([round(x["h"] / step) for x in layers])
    heads |= {i - 1: -x["piezometric_depth"] for i, x in zip(bottoms, layers, strict=True) if x["piezometric_depth"]}
    for i, head in heads.items():
        flow[i], wanted[i] = np.arange(len(z)) == i, head
    return z, 10 * np.maximum(np.linalg.solve(flow, wanted) + z, 0)


def test_the_pressure_agrees_with_a_finite_difference_solution():
    random = Random(1)
    for _case in range(40):
        layers = [layer(random.randint(4, 12) / 2) for _layer in range(random.randint(1, 2))]
        for _aquifer in range(random.randint(1, 2)):
            layers.append(layer(random.randint(2, 6) / 2, random.uniform(-5, sum(x["h"] for x in layers))))
            layers += [layer(random.randint(2, 8) / 2) for _layer in range(random.randint(1, 2))]
        table = random.randint(-4, 3) / 2
        depths, pressures = by_finite_differences(layers, table)
        found = site(*layers, water_depth=table, z=random.uniform(0, depths[-1]))
        rows = found.tables["stresses"]
        at = [*rows.column("z"), found.given.z]
        assert [*rows.column("u"), found["u"]] == approx(np.interp(at, depths, pressures), abs=1e-3)


def random_sites(seed, count):
    """Any mixture of levels and aquicludes, on a coarse grid so that depths often coincide. Some are refused."""
    random = Random(seed)
    while count:
        kinds = ({}, {}, {"aquiclude": True}, *({"level": random.randint(-6, 12)} for _kind in range(3)))
        layers = [layer(random.randint(1, 4), **random.choice(kinds)) for _layer in range(random.randint(1, 5))]
        old, new = (random.choice((None, *range(-2, 9))) for _table in range(2))
        z = random.randint(0, 2 * sum(x["h"] for x in layers)) / 2
        try:
            yield site(*layers, water_depth=old, new_water_depth=new, z=z, q=random.choice((0, 15)))
            count -= 1
        except InputError as error:
            assert error.name.endswith(("piezometric_depth", "new_water_depth"))


def test_any_site_is_in_equilibrium_and_no_negative_stress_is_silent():
    for found in random_sites(2, 400):
        rows, given = found.tables["stresses"], found.given
        z, total, pore, grains = (np.array(rows.column(x)) for x in ("z", "sigma", "u", "sigma_eff"))
        assert total - pore == approx(grains) and pore.min() >= 0
        assert all(round(x, 6) in (17, 20) for x in np.diff(total)[np.diff(z) > 0] / np.diff(z)[np.diff(z) > 0])
        assert found["sigma"] == approx(np.interp(given.z, z, total))
        assert given.z in z or found["u"] == approx(np.interp(given.z, z, pore))
        failed = {check.name for check in found.checks if not check.passed}
        assert ("heave" in failed) == (grains[z > 0].min() < 1e-6) and len(failed) == told(found).count("σ′ ≤ 0")
        assert "sigma_eff_new" not in found or found["sigma_eff_new"] >= 0 or "heave_new" in failed


def test_a_level_equal_to_the_water_table_changes_nothing():
    random = Random(3)
    for _case in range(100):
        layers, table = [layer(random.randint(1, 4)) for _layer in range(4)], random.randint(-4, 20) / 2
        plain = site(*layers, water_depth=table, z=random.uniform(0.5, 4))
        same = plain.vary(**{f"piezometric_depth{i}": table for i in random.sample(range(1, 5), 2)})
        assert same.tables["stresses"].rows == plain.tables["stresses"].rows
        assert all(str(note).startswith("Given, but not used") for note in same.notes)
        assert stresses(same) == approx(stresses(plain))


def test_several_layers_in_the_way_of_the_water_are_said_to_be_equally_permeable():
    found = SANDWICH.vary(piezometric_depth1=None)
    assert found["u"] == approx(75) and "layers 1 to 2" in told(found) and "equally permeable" in str(statement(found))
    assert not SANDWICH.notes and "equally" not in str(statement(SANDWICH)) and "still" not in str(statement(SANDWICH))


def test_the_water_table_takes_its_own_layers_with_it_and_leaves_a_confined_one():
    moved = SANDWICH.vary(new_water_depth=3, piezometric_depth3=2)
    assert (
        moved["u"] == approx(50) and moved["u_new"] == approx((10 + 80) / 2) and moved["delta_sigma_eff"] == approx(2)
    )
    for words in (repr(moved), str(statement(moved))):
        assert "layer 1 is the water table, and moves" in words and "Layer 3 keeps" in words


def test_a_jump_has_two_rows_and_the_point_on_it_lies_in_the_aquifer():
    found = site(layer(3), layer(4, 1), z=3)
    assert [row[3] for row in found.tables["stresses"].rows if row[1] == 3] == [0, 20]
    assert "let no water through" in told(found) and "just below" in told(found)
    covered = found.vary(aquiclude1=True, z=2)
    assert not covered.notes and "down to the next layer with a level" in str(statement(covered))


def test_heave_stands_under_the_answer_and_in_the_figure_wherever_the_point_is():
    critical, lifted = (ARTESIAN.vary(piezometric_depth2=level, z=13) for level in (-8, -9))
    assert ARTESIAN.vary(piezometric_depth2=-7.99).verdict is None and lifted["sigma_eff"] > 0
    for found in (critical, lifted):
        assert "\n✗ The ground heaves" in repr(found).rpartition("\nAnswer\n")[2] and "At z = 10 m" in told(found)
        assert as_dict(found)["verdict"] == "fails" and "heave" in draw(found).words
    assert draw(lifted)["heave"][1].min() == 10
    pumped = site(layer(4), layer(3, -3.5), water_depth=0, new_water_depth=2, z=1)
    assert [check.name for check in pumped.checks] == ["heave_new"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"aquiclude3": True}, r"layers\.3\.piezometric_depth = -2 .* aquiclude"),
        ({"piezometric_depth1": 1}, r"layers\.1\.piezometric_depth = 1 .* d_w = 2 m"),
        ({"piezometric_depth1": -1, "water_depth": None}, r"layers\.1\.piezometric_depth = -1 .* water_depth"),
        ({"new_water_depth": 11}, "new_water_depth = 11 .* layer 3, .* d_p = −2 m"),
        ({"piezometric_depth3": 11, "gamma3": None}, r"layers\.3\.gamma is missing"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        SANDWICH.vary(**changes)


def test_the_error_of_a_level_reaches_the_effective_stress():
    assert accuracy(SANDWICH, piezometric_depth3="±0.2")["sigma_eff"] == approx(1)


def test_the_standpipe_and_the_arrow_show_the_level_and_the_flow():
    for level, is_upward in ((-2, True), (3, False)):
        drawing = draw(ARTESIAN.vary(piezometric_depth2=level), "sketch")
        assert drawing["standpipe"][1].min() == level and (np.diff(drawing["seepage"][1]) < 0) == is_upward


@pytest.mark.parametrize("code", ["en", "uk"])
def test_the_figures_are_legible_and_the_lines_read_back(code):
    for found in (ARTESIAN, SANDWICH.vary(new_water_depth=3.5), ARTESIAN.vary(piezometric_depth2=-12)):
        for step in (entry for entry in found.entries if isinstance(entry, Step)):
            assert_reads_back(step)
        with speaking(code):
            for name in ("main", "sketch"):
                assert_legible(draw(found, name), Sheet())


@pytest.mark.parametrize(
    ("pore", "slip"), [(80, None), (50, "no-own-level"), (100, "surcharge-on-water"), (70, "u-from-ground")]
)
def test_marking_names_the_mistakes_in_u(pore, slip):
    found = SANDWICH.vary(piezometric_depth3=-4)
    marks = Marker(found, {"sigma": 154, "u": pore, "sigma_eff": 154 - pore}).marks().values()
    assert {way.name for mark in marks for way in mark.mistakes} == ({slip} if slip else set())


def test_the_form_and_every_rule_of_marking_work_on_any_site():
    def boxes(found):
        return {name for _part, lines in Questions(found).parts for line in lines for name in line.names}

    assert {"u_top1", "u_bot1"} <= boxes(ARTESIAN) and "u_top1" not in boxes(solve(NAME, 1))
    for found in random_sites(4, 25):
        assert statement(found) and "heave" not in boxes(found)
        for way in ways.mistakes(NAME, found):
            Reworker(found, {}).work((way,))
