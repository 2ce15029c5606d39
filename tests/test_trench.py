import math
from random import Random

import numpy as np
import pytest
from pytest import approx

from soilmech.lesson import draw, solve
from soilmech.soil import stress, trench_diagram
from soilmech.views.figures.slurry_trench import design_charts

SITE = {"b": 0.6, "q": 10, "h1": 2, "gamma_slurry": 11}
SAND = {"gamma": 18, "gamma_sub": 10, "phi": 30, "c": 0}


def trench(**changes):
    return solve("slurry-trench", inputs=SITE | ({} if "layers" in changes else SAND) | changes)


def test_reference_values():
    solution = trench()
    expected = {"A": 2.333, "B": 4.4, "C": 32.06, "h0": 4.857, "Z": 9.625, "Z0": 2 / 3, "Q": 10 / 9, "z_Q": 2 / 9}
    assert {name: solution[name] for name in expected} == approx(expected, rel=1e-3)


@pytest.mark.parametrize("seed", range(40))
def test_means_and_the_true_diagram_agree_for_one_soil(seed):
    random = Random(seed)
    soil = SAND | {"phi": random.uniform(15, 42), "c": random.choice([0, 0, 3, 12])}
    site = {"q": random.choice([0, 5, 25]), "h1": random.choice([0, 0.5, 2, 4]), "alpha": random.choice([0, 0, 12])}
    site["gamma_slurry"] = random.uniform(10.2, 13.5)
    single, split = trench(**soil, **site), trench(layers=[soil | {"h": 1.3}, soil | {"h": 6}], **site)
    assert [split["Z_means"], split["Z_diagram"]] == [single["Z"] and approx(single["Z"], rel=1e-6)] * 2
    assert single["Z"] is None or single["Z"] > 0


def brute_force(solution):
    """Z from a fine grid, with no diagram algebra."""
    given, step = solution.given, 1e-4
    z = np.arange(step / 2, 40, step)
    layer = np.searchsorted(np.cumsum([soil.h for soil in given.soils]), z)
    gamma, sub, phi, c = np.array([(x.gamma, x.gamma_sub, x.phi, x.c) for x in given.soils])[layer].T
    vertical = given.q + np.cumsum(np.where(z < given.h1, gamma, sub)) * step
    if given.q1:
        vertical += stress.rectangle(
            given.q1, given.load_b, given.load_l or 1e5, given.load_gap + given.load_b / 2, 0, z
        )
    K = np.tan(np.radians(45 - phi / 2)) ** 2
    net = vertical * K - 2 * c * K**0.5 + 10 * np.maximum(z - given.h1, 0) - given.gamma_slurry * z
    thrust = np.where(z > z[np.argmax(net < 0)], np.maximum(net, 0), 0)
    force, moment = np.cumsum(thrust) * step, np.cumsum(thrust * z) * step
    return z[np.argmax(2 * force**2 > given.gamma_slurry * given.b * moment)]


@pytest.mark.parametrize(("variant", "changes"), [(1, {}), (3, {}), (7, {}), (0, {}), (8, {}), (8, {"load_l": 3})])
def test_against_a_fine_grid(variant, changes):
    solution = solve("slurry-trench", variant, **changes)
    assert solution["Z"] == approx(brute_force(solution), rel=1e-3)


def test_an_inclined_trench_by_hand():
    solution = trench(alpha=10, K_left=0.4, K_right=0.28)
    h0, A, width = 2 + (4 + 14.4 - 22) / (11 - 10 - 4), 10 + 3.4 - 11, 0.6 / math.cos(math.radians(10))
    hd = solution["Z"] - h0
    assert A * hd**2 == approx(11 * width * (h0 + 2 * hd / 3))
    assert solution["P1"] == approx(10 * 4 / 3.8 * math.tan(math.radians(10)))
    default = trench(alpha=10)
    assert default["K_left"] > 1 / 3 > default["K_right"] and "Coulomb" in str(default.notes)
    assert trench(alpha=1e-6)["Z"] == approx(trench()["Z"])


def test_unequal_surcharges_and_a_long_rectangle():
    assert trench(q_right=2)["Z"] == approx((trench()["Z"] + trench(q=2)["Z"]) / 2)
    assert stress.rectangle(1, 2, 12, 1.5, 0, 2) == approx(stress.strip(p=1, b=2, x=1.5, z=2), rel=0.03)
    assert trench(q1=30, load_b=2, load_gap=500)["Z"] == approx(trench()["Z"], rel=1e-4)


@pytest.mark.parametrize("variant", range(10))
def test_the_required_slurry_reaches_the_depth(variant):
    solution = solve("slurry-trench", variant)
    assert solution.vary(gamma_slurry=solution["gamma_required"])["Z"] == approx(solution.given.depth, rel=1e-5)


@pytest.mark.parametrize(("changes", "words"), [("gamma_slurry=14", "No limit"), ("q=60", "No equilibrium")])
def test_cases_with_no_depth_are_said_in_words(changes, words, cli):
    answer = cli("solve", "slurry-trench", "--variant", 1, "--set", changes, "--json").json()
    assert answer["results"]["Z"]["value"] is None and words in " ".join(answer["notes"])
    assert words in cli("solve", "slurry-trench", "--variant", 1, "--set", changes).out


def test_the_wedge_against_nash_and_jones():
    dry = {"h1": 100, "q": 0, "depth": 10}
    assert trench(**dry)["F"] == approx(trench_diagram.wedge_in_sand(gamma=18, gamma_slurry=11, phi=30))
    assert trench(**dry, phi=0, c=25)["F"] == approx(
        trench_diagram.wedge_in_clay(gamma=18, gamma_slurry=11, c=25, depth=10)
    )


def test_the_wedge_against_a_search_with_water_and_cohesion():
    solution = solve("slurry-trench", 3)
    theta, F = np.linspace(0.3, 1.5, 5000), solution["F"]
    weight = (12 * 14 + 19 * (14**2 - 12.5**2) / 2 + 19.5 * 12.5**2 / 2) / np.tan(theta)
    slurry, water = 11.2 * 14**2 / 2, 10 * 12.5**2 / 2 / np.sin(theta)
    normal = weight * np.cos(theta) + slurry * np.sin(theta) - water
    driving = weight * np.sin(theta) - slurry * np.cos(theta)
    holding = 6 * 14 / np.sin(theta) + normal * math.tan(math.radians(22))
    assert approx(1 / (driving / holding).max(), rel=1e-4) == F


def test_the_plotted_diagram_and_charts():
    assert draw(trench())["thrust"][1] == approx([4.857 + 2 * (9.625 - 4.857) / 3] * 2, rel=1e-3)
    h1, Z = design_charts(K=1 / 3)["h1, q = 10"]
    assert np.interp(2, h1, Z) == approx(9.625, rel=1e-3) and np.isnan(Z[0])


def test_the_true_diagram_shows_the_balance_that_sets_its_depth():
    closed, layered = trench(), trench(layers=[SAND | {"h": 3}, SAND | {"h": 30}])
    below = closed["Z"] - closed["h0"]
    assert layered["T_d"] == approx(closed["A"] * below**2) == layered["G_d"]
    assert layered["z_T_d"] == approx(closed["h0"] + 2 * below / 3)
