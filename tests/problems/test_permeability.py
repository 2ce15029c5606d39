"""The permeability tests and the means of layers, against the flow itself; their refusals and their marking."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx

from soilmech import InputError, solve
from soilmech.classroom.marking.marker import Marker
from soilmech.core.answers import read_answer

CONSTANT = {"L": 20, "A": 75, "H": 40, "V": 450, "t": 300}
FALLING = {"L": 10, "A": 50, "a": 0.5, "H1": 100, "H2": 50, "t": 3600}


def test_a_constant_head_is_shown_in_the_students_units():
    solution = solve("permeability", **CONSTANT, e=0.5)
    assert [solution[name] for name in solution.results] == approx([0.01, 2, 0.02, 0.06])
    assert "450·20/(75·40·300) = 0.01 cm/s" in repr(solution) and "empirical" not in repr(solution)
    assert solve("permeability", L="0.2 m", A=75, H="400 mm", V="0.45 L", t="5 min")["k"] == approx(0.01)


def test_with_that_k_the_level_falls_as_it_was_read():
    k, level = solve("permeability", **FALLING)["k"], 100.0
    for _second in range(3600):
        level -= k * level / 10 * 50 / 0.5
    assert level == approx(50, rel=1e-4)


def test_a_level_that_hardly_falls_is_a_constant_head():
    falling = solve("permeability", L=10, D=8, d=2, H1=100.05, H2=99.95, t=60)
    assert falling["k"] == approx(solve("permeability", L=10, D=8, H=100, V=math.pi * 0.1, t=60)["k"], rel=1e-6)


def test_the_means_pass_the_same_water_as_the_layers():
    random = Random(1)
    for count in (2, 3, 5, 8):
        h, k = (np.array([10 ** random.uniform(*span) for _ in range(count)]) for span in ((-1, 1), (-7, -1)))
        solution = solve("permeability", layers=[{"h": one, "k": other} for one, other in zip(h, k, strict=True)])
        # The unknowns are each layer's loss of head and the velocity; the losses add up to 1.
        system = np.block([[np.diag(k / h), -np.ones((count, 1))], [np.ones(count), 0]])
        velocity = np.linalg.solve(system, np.eye(count + 1)[-1])[-1]
        assert solution["k_across"] == approx(velocity * h.sum())
        assert solution["k_along"] == approx(np.average(k, weights=h))
        assert k.min() < solution["k_across"] < solution["k_along"] < k.max()


def test_a_layer_with_no_k_is_the_tested_soil():
    solution = solve("permeability", **CONSTANT, layers=[{"h": 1}, {"h": 1, "k": "34.56 m/day"}])
    assert (solution["k_along"], solution["k_across"]) == approx((0.025, 0.016))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"layers": []}, "Give a test, or layers"),
        ({"layers": [{"h": 2}]}, "layers.1.k is missing"),
        ({"layers": [{"h": 2, "k": 0}]}, "layers.1.k = 0"),
        (CONSTANT | {"t": 0}, "t = 0"),
        (CONSTANT | {"V": None}, "V is missing"),
        (CONSTANT | {"A": None}, "D is missing"),
        (CONSTANT | {"D": 5}, "D or A, not both"),
        (CONSTANT | {"H1": 50}, "V or H1, not both"),
        (FALLING | {"a": None}, "d is missing"),
        (FALLING | {"H2": 100}, "H2 = 100 .* below H_1 = 100 cm"),
    ],
)
def test_refusals(given, words):
    with pytest.raises(InputError, match=words):
        solve("permeability", **given)


@pytest.mark.parametrize(("change", "words"), [({"a": 80}, "wider"), ({"e": 0.7}, "not used"), ({"L": 0.1}, "unit")])
def test_doubtful_data_earn_a_note(change, words):
    assert words in str(solve("permeability", **FALLING | change).notes[0])


def by_pencil(given, slip=""):
    """Three digits at each step."""

    def three(value):
        return float(f"{value:.3g}")

    def area(diameter):
        return three(3.14 * diameter**2 / (1 if slip == "diameter-for-radius" else 4))

    L, A, t = given["L"], area(given["D"]), given["t"] / (60 if slip == "minutes" else 1)
    if "V" in given:
        gradient = {"gradient-inverted": L / given["H"], "velocity-for-k": 1}.get(slip, given["H"] / L)
        k = given["V"] / (A * t) / gradient
    else:
        a, ratio = area(given["d"]), given["H1"] / given["H2"]
        fall = {"decimal-logarithm": math.log10(ratio), "no-logarithm": ratio, "heads-swapped": -math.log(ratio)}
        areas = {"areas-swapped": A / a, "diameters-for-areas": given["d"] / given["D"]}.get(slip, a / A)
        k = areas * L / t * three(fall.get(slip, math.log(ratio)))
    k = three(k / (100 if slip == "metres-per-second" else 1))
    if k < 0:
        return {"k": k}
    layers = [(1 if slip == "no-thickness" else row["h"], row.get("k", k)) for row in given["layers"]]
    whole = sum(h for h, _k in layers)
    along = sum(h * k for h, k in layers) / (1 if slip == "not-divided" else whole)
    means = [three(along), three(whole / sum(h / k for h, k in layers))]
    return dict(zip(("k", "k_along", "k_across"), [k, *means[:: -1 if slip == "means-swapped" else 1]], strict=True))


def marks(solution, typed):
    answers = {name: read_answer(solution.answers[name][0], f"{value:g}") for name, value in typed.items()}
    return Marker(solution, answers).marks()


@pytest.mark.parametrize("variant", range(10))
def test_honest_work_is_right_and_each_mistake_is_named(variant):
    solution = solve("permeability", variant)
    honest = by_pencil(solution.inputs)
    assert {mark.status for mark in marks(solution, honest).values()} == {"right"}
    assert {mark.status for mark in marks(solution, dict.fromkeys(honest, 0)).values()} == {"wrong"}
    for slip in {mistake.name for mistake in solution.problem.mistakes}:
        worked = by_pencil(solution.inputs, slip)
        if worked != approx(honest, rel=0.02):
            first = next(mark for mark in marks(solution, worked).values() if mark.status != "right")
            assert [way.name for way in first.mistakes] == [slip]
