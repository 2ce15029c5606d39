import math
from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import dblquad
from scipy.optimize import minimize_scalar

from soilmech import InputError
from soilmech.lesson import draw, solve
from soilmech.problems.slurry_trench import trench_diagram
from soilmech.problems.slurry_trench.figures import design_charts
from soilmech.soil import stress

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
    net = vertical * K - 2 * c * K**0.5 + 10 * np.maximum(z - given.h1, 0) - given.gamma_slurry * (z + given.rise)
    thrust = np.where(z > (given.guide_depth or z[np.argmax(net < 0)]), np.maximum(net, 0), 0)
    force, moment = np.cumsum(thrust) * step, np.cumsum(thrust * (z + given.rise)) * step
    return z[np.argmax(2 * force**2 > given.gamma_slurry * given.b * moment)]


DRY_CLAY = {"gamma": 20, "phi": 10, "c": 25, "gamma_slurry": 10.5, "h1": 10}
OUTPRESSED = {"q": 20, "h1": 0.5, "gamma_sub": 9, "phi": 35, "gamma_slurry": 12.5, "depth": 20}
CASES = [(1, {}), (3, {}), (7, {}), (0, {}), (8, {}), (8, {"load_l": 3}), (1, DRY_CLAY), (1, {"guide_depth": 6})]


@pytest.mark.parametrize(("variant", "changes"), [*CASES, *((v, {"rise": 0.7}) for v in (1, 3, 7, 8))])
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


def failed(solution):
    return {check.name for check in solution.checks if not check.passed}


def test_soil_that_outpresses_the_slurry_over_the_whole_depth_fails():
    solution = trench(**OUTPRESSED)
    assert solution["Z0"] == approx(26.8, abs=0.05) and solution["Z"] is None
    assert "guide_depth" in failed(solution) and "No limit" not in repr(solution)
    dry = trench(h1=60, q=10, phi=15, depth=10)  # γ·K is just below γ_p
    assert dry["Z0"] > 10 and dry["Z"] is None and "guide_depth" in failed(dry)


def test_the_upper_zero_point_on_a_layers_boundary():
    assert trench(layers=[SAND | {"h": 1, "phi": 5}, SAND | {"h": 30, "c": 20}])["Z0"] == 1


def test_the_guide_wall_is_checked_or_named():
    deep = trench(**OUTPRESSED | {"gamma_slurry": 12.7})
    assert deep.verdict == "incomplete" and f"{deep['Z0']:.4g} m" in str(deep.unchecked[0].text)
    assert [deep.vary(guide_depth=share * deep["Z0"]).verdict for share in (0.99, 1.01)] == ["fails", "passes"]
    assert deep.vary(q=0).verdict == "passes" and deep.vary(guide_depth=9, depth=None).verdict == "incomplete"


def test_the_right_wall_has_its_own_guide_wall_and_coefficient():
    solution = trench(q=0, q_right=10, guide_depth=0.5, depth=5)
    assert (solution["Z0"], solution["Z0_r"], solution["Q_r"]) == approx((0, 2 / 3, 10 / 9))
    assert "guide_depth" in failed(solution)
    assert trench(K_left=0.28, K_right=0.4)["Z"] == approx(trench(K_left=0.4, K_right=0.28)["Z"])


def test_a_zero_point_above_the_water_table():
    assert trench(**DRY_CLAY)["Z"] == approx(13.28, abs=0.005)
    assert trench(**DRY_CLAY | {"h1": 9})["Z"] == approx(12.76, abs=0.005)
    heavy = trench(gamma=22, gamma_sub=8, phi=8, c=2, q=0, gamma_slurry=16.2, h1=50)
    assert heavy["A"] < 0 and heavy["Z"] == approx(brute_force(heavy), rel=1e-3)


def test_a_tilted_wall_takes_the_horizontal_part_and_no_pull_from_the_other():
    assert trench(alpha=15)["Z"] == approx(6.51, abs=0.005)
    lopsided = trench(alpha=10, K_left=0.4, K_right=0.1, gamma_slurry=13)
    below = lopsided["Z"] - lopsided["h0"]  # the mean K would give A < 0
    assert (10 + 4 - 13) * below**2 / 2 == approx(13 * lopsided["b_level"] * (lopsided["h0"] + 2 * below / 3))


@pytest.mark.parametrize(("alpha", "q", "q_right"), [(15, 10, 10), (3, 0, 60)])
def test_the_tilted_wedge_against_a_search(alpha, q, q_right):
    solution = trench(alpha=alpha, q=q, q_right=q_right, h1=100, c=8, phi=20, depth=10)

    def least_factor(tilt, load):
        tilt, theta = math.radians(tilt), np.linspace(0.2, 1.4, 5000)
        weight = (load + 18 * 10 / 2) * 10 * (1 / np.tan(theta) + math.tan(tilt))
        across = 11 * 10**2 / 2
        down = weight - across * math.tan(tilt)  # the slurry lifts an overhang
        normal, driving = down * np.cos(theta) + across * np.sin(theta), down * np.sin(theta) - across * np.cos(theta)
        return 1 / (driving / (8 * 10 / np.sin(theta) + normal * math.tan(math.radians(20)))).max()

    assert solution["F"] == approx(min(least_factor(alpha, q), least_factor(-alpha, q_right)), rel=1e-4)


def test_the_wedge_is_a_check_with_its_own_slurry():
    solution = solve("slurry-trench", 2)
    assert failed(solution) == {"wedge_safety"} and solution["gamma_required"] < 10.8 < solution["gamma_wedge"]
    assert solution.vary(gamma_slurry=solution["gamma_wedge"])["F"] == approx(1)


def test_a_weak_layer_fails_on_the_way_down():
    layers = [SAND | {"h": 8, "phi": 18}, SAND | {"h": 30, "c": 60}]
    solution = trench(layers=layers, q=0, b=3, depth=12)
    assert solution["F"] > 1 and failed(solution) == {"wedge_digging"}
    assert solution["F_digging"] == approx(solution.vary(depth=8)["F"])


def test_a_guide_wall_of_unknown_depth_does_not_hold_a_whole_weak_layer():
    weak = trench(layers=[SAND | {"h": 7, "phi": 6}, SAND | {"h": 30}], q=2, h1=3, gamma_slurry=14, depth=18)
    assert weak["Z0"] == 7 and weak.verdict == "fails" and weak.vary(guide_depth=7).verdict == "passes"


def test_a_top_that_nothing_holds_gives_no_depth():
    assert trench(layers=[SAND | {"h": 1, "phi": 5}, SAND | {"h": 30, "c": 20}])["Z"] is None


def test_no_mean_hides_the_worse_side_or_a_weak_layer():
    uneven = solve("slurry-trench", 6, depth=15.5)
    assert uneven["Z_left"] < 15.5 < uneven["Z"] and "depth_no_means" in failed(uneven) - {"depth"}
    assert "depth_no_means" in failed(solve("slurry-trench", 7, method="means", depth=12))
    layers = [SAND | {"h": 8, "phi": 15}, SAND | {"h": 30, "phi": 40, "c": 20}]
    one_sided = trench(layers=layers, q=20, q_right=0, h1=2, gamma_slurry=12.4, rise=1)
    assert one_sided["Z"] == one_sided["Z_left"] < 8 and one_sided["Z_right"] == math.inf


def test_a_raised_slurry_is_a_lower_ground():
    """Weightless soil up to the slurry's level changes nothing but the datum."""
    raised = trench(q=0, rise=1.5)
    air = SAND | {"h": 1.5, "gamma": 1e-9, "gamma_sub": None}
    assert raised["Z"] + 1.5 == approx(trench(q=0, h1=3.5, layers=[air, SAND | {"h": 50}])["Z"])
    assert raised["Q_raised"] == approx(11 * 1.5**2 / 2) and draw(raised)["trench"][1].min() == -1.5


@pytest.mark.parametrize(("angle", "z"), [(30, 1.5), (70, 4.0)])
def test_a_skewed_load_against_quadrature_of_boussinesq(angle, z):
    solution = trench(q1=60, load_b=2, load_l=5, load_gap=1, load_angle=angle)
    sine, cosine = math.sin(math.radians(angle)), math.cos(math.radians(angle))

    def sigma(along):
        def kernel(u, v):
            x, y = 1 + u * sine + v * cosine, u * cosine - v * sine - along
            return 3 * z**3 / (2 * math.pi * (x * x + y * y + z * z) ** 2.5)

        return dblquad(kernel, 0, 2, 0, 5, epsabs=1e-6)[0]

    greatest = -minimize_scalar(lambda along: -sigma(along), bounds=(-3, 5), options={"xatol": 1e-3}).fun
    assert trench_diagram.side_load(solution.given).at(z) == approx(greatest, rel=1e-3)
    assert draw(solution, "sketch")["load"][0].max() == approx(-1)


def test_a_skew_runs_from_one_square_position_to_the_other():
    square = trench(q1=60, load_b=2, load_l=5, load_gap=1)
    assert square.vary(load_angle=1e-4)["Z"] == approx(square["Z"], rel=1e-5)
    assert square.vary(load_angle=90)["Z"] == approx(square.vary(load_b=5, load_l=2)["Z"], rel=1e-5)


def test_a_tilted_face_runs_in_under_the_load():
    given = trench(q1=60, load_b=2, load_gap=2, alpha=20).given
    face = 3 - 4 * math.tan(math.radians(20))
    assert trench_diagram.side_load(given).at(4) == approx(stress.strip(p=1, b=2, x=face, z=4), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"q1": 9, "load_b": 2, "load_angle": 30}, "load_angle = 30.*load_l"),
        ({"guide_depth": 9, "depth": 8}, "guide_depth = 9.*8 m"),
    ],
)
def test_impossible_geometry_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        trench(**changes)
