"""The settlement of a footing beside others, against quadrature and against the footing that they make together."""

from itertools import pairwise

import numpy as np
import pytest
from homework_cases import BESIDE, PAD, boussinesq, notes
from pytest import approx

from soilmech import InputError, draw, solve

METHODS = ["handout", "sp22", "dbn", "snip83"]


def by_quadrature(other, pressure, z):
    nodes, weights = np.polynomial.legendre.leggauss(60)
    x, y = other["x"] + other["b"] / 2 * nodes[:, None], other.get("y", 0) + other["l"] / 2 * nodes
    return weights @ boussinesq(pressure, x, y, z) @ weights * other["b"] * other["l"] / 4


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
