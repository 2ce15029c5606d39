from random import Random

import numpy as np
import pytest
from properties import contradictions, improved, jump
from pytest import approx

from soilmech import InputError
from soilmech.lesson import draw, solve
from soilmech.problems.layered_plate import laminate
from soilmech.stock import example

UNIT = [{"h": 0.1, "E": 10920, "nu": 0.3}]  # D = 1000 kN·m


def plate(**changes):
    return solve("layered-plate", inputs=example("layered-plate"), **changes)


def test_reference_values():
    expected = {"delta": 0.1278, "D11": 53191, "D12": 945.3, "w_classical": 0.1999, "w_refined": 0.2122}
    assert {name: plate()[name] for name in expected} == approx(expected, rel=1e-3)


def test_one_layer_has_reissners_factor_and_timoshenkos_square_plates():
    square = plate(a=2, b=2, q=1000, layers=UNIT)
    assert square["D12"] / square["D11"] ** 2 == approx(1.2 / (4.2e6 * 0.1))
    assert [square.base("w_classical") / 16, square["Mx"] / 4000] == approx([0.00406, 0.0479], rel=1e-3)
    clamped = square.vary(edges="CCCC", x=0)
    assert [clamped.base("w_classical") / 16, clamped["Mx_peak"] / 4000] == approx([0.001265, 0.0229], rel=2e-3)
    assert clamped["Mx"] / 4000 == approx(-0.0513, rel=5e-3)
    assert clamped.details.state[0][0] * 1000 / 4000 == approx(-0.0513, rel=5e-3)
    assert square.vary(edges="SSSF").base("w_classical") / 16 == approx(0.01286, rel=2e-3)


@pytest.mark.parametrize("load", [{}, {"q": 0, "wheel": 100, "wheel_x": 0.7, "wheel_y": 1.3}])
def test_finite_elements_against_navier(load):
    series, elements = plate(**load), plate(solver="elements", **load)
    assert elements["w_classical"] == approx(series["w_classical"], rel=1e-4)
    assert [elements[x] for x in ("Mx", "w_refined")] == approx([series[x] for x in ("Mx", "w_refined")], rel=5e-3)
    assert elements["Q"] == approx(series["Q"], rel=0.03)


def test_a_long_cantilever_under_a_force_on_its_edge():
    wheel = {"wheel": 1, "across": 0.01, "along": 0.01, "wheel_x": 1}
    cantilever = plate(a=1, b=10, q=0, layers=UNIT, edges="CFFF", x=0, **wheel)
    assert 1000 * cantilever.details.state[0][0] == approx(-0.509, rel=0.01)
    assert 1000 * cantilever.base("w_classical") == approx(0.167, rel=0.02)


def test_girders_against_beam_theory():
    beamlike = [{"h": 0.1, "E": 12000, "nu": 0}]
    two_spans = plate(a=4, b=3, q=10, layers=beamlike, edges="FFFF", girders=3, x=2, y=1)
    assert 1000 * two_spans.details.state[0][0] == approx(-10 * 2**2 / 8, rel=1e-4)
    assert two_spans["Q"] == approx(5 * 10 * 2 / 8, rel=1e-3) and two_spans["f_limit"] == approx(1.2 * 2000 / 400)
    narrow = plate(a=0.6, b=8, q=10, layers=beamlike, edges="FFSS", girders=2, girder_EI=5)
    assert narrow.base("w_classical") == approx(5 * 6 * 8**4 / (384 * (10000 + 600)), rel=2e-3)


@pytest.mark.parametrize("seed", range(8))
def test_stresses_balance_the_plates_forces(seed):
    random = Random(seed)
    layers = [{"h": random.uniform(0.02, 0.2), "E": random.uniform(500, 4e4), "nu": 0.2} for _ in range(seed % 4 + 1)]
    solution = plate(layers=layers, x=0.3, y=1.1)
    bent = solution.details
    z = bent.stack.heights(401)
    found = bent.stack.stresses(z, *bent.state)
    tau, sigma = found["tau"], found["sigma_x"]
    assert [tau[0, 0], tau[-1, -1]] == approx([0, 0], abs=1e-8) and tau[1:, 0] == approx(tau[:-1, -1])
    assert np.trapezoid(tau, z).sum() == approx(solution["Q"], rel=1e-4)
    assert np.trapezoid(sigma, z).sum() == approx(0, abs=1e-5 * np.abs(sigma).max())
    moment = solution["D11"] * (bent.state[0][0] + 0.2 * bent.state[0][1])
    assert -np.trapezoid(sigma * z, z).sum() == approx(moment, rel=1e-4)
    assert found["sigma_1"] * found["sigma_2"] == approx(-(tau**2), abs=1e-5)
    assert draw(solution)["tau 0"][0, 1:-1] == approx(
        np.interp(bent.stack.heights(15)[0], z[0], tau[0]) / 1000, abs=1e-4
    )


def test_the_shear_of_a_long_plate_is_a_beams():
    assert plate(b=18, x=0.3)["Q"] == approx(100 * (0.9 - 0.3), rel=2e-3)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"edges": "SFFF"}, "free to move"),
        ({"edges": "SSX"}, "four of the letters"),
        ({"x": 2}, "at most a = 1.8 m"),
        ({"nu2": 0.5}, "below 0.5"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(InputError, match=words):
        plate(**changes)


SLAB = {"q": 20, "layers": [{"h": 0.2, "E": 30000, "nu": 0.2}]}
BEAMLIKE = [{"h": 0.1, "E": 12000, "nu": 0}]  # D = 1000 kN·m, G = 6000 MPa


def utilisation(solution):
    return solution.checks[0].utilisation


def test_one_girder_halves_the_span():
    found = plate(a=5, b=6, edges="SSFF", girders=1, **SLAB)
    assert found.tables["panels"].column("l") == [2.5, 2.5] and found.given.clear_span == 2.5
    assert found["f_limit"] == approx(1.2 * 2500 / 400)
    assert found.details.moment_x([2.5], [3]) == approx(-20 * 2.5**2 / 8, rel=0.005)
    assert found["Mx"] == found["Mx_hogging"] == approx(-17, rel=0.04)  # near a free edge, where it hangs on the mesh


def test_a_cantilevers_root_moment_and_limit():
    found = plate(a=1.5, b=4, edges="CFFF", continuous=True, **SLAB)
    assert found.details.moment_x([0], [2]) == approx(-22.7, abs=0.05)
    assert found["Mx"] == found["Mx_hogging"] == approx(-23, abs=0.25)  # near a corner; a finer mesh gives −22.9
    assert found["f_limit"] == approx(1500 / 400) and "Ours takes" in str(found.notes)
    assert found.vary(a=4, b=1.5, edges="FFCF")["My"] == approx(found["Mx"], rel=1e-3)


def test_shear_adds_to_a_clamped_beams_deflection_as_timoshenko_has_it():
    shear = 1.2 * 10 / (6e6 * 0.1)
    assert plate(a=1, b=2, q=10, layers=BEAMLIKE, edges="CFFF").base("w_panel") == approx(10 / 8000 + shear / 2)
    assert plate(a=1, b=2, q=10, layers=BEAMLIKE, edges="CCFF").base("w_panel") == approx(10 / 384e3 + shear / 8)


def test_an_overhang_fails_by_its_own_limit_where_the_bays_would_pass():
    found = plate(a=6, b=3, q=0, layers=UNIT, edges="FFFF", girders=2, overhang=0.5, wheel=30, wheel_x=0, across=0.2)
    overhang, bay, _far = found.tables["panels"].rows
    assert found["f_limit"] == approx(500 / 400) and found.verdict == "fails"
    assert -bay[4] < bay[3] < 0 and overhang[3] > overhang[4]  # the bay is lifted, within its limit


def test_an_overhang_lifted_by_its_bay_takes_the_bays_span():
    found = plate(a=7, b=2, q=0, layers=BEAMLIKE, edges="FFFF", girders=2, overhang=2, wheel=2, across=0.02, along=2)
    assert "Uplift" in repr(found.show("w_panel")) and found["f_limit"] == approx(3000 / 400)
    assert found.base("w_panel") == approx(3**2 / 16000 * 2, rel=2e-3)


def test_flexible_girders_are_held_to_their_span_and_the_bays_to_theirs():
    rigid = plate(a=4, b=12, edges="FFSS", girders=3, **SLAB)
    assert utilisation(rigid.vary(girder_EI=1e8)) == approx(utilisation(rigid), rel=0.01)
    soft = rigid.vary(girder_EI=200)
    assert soft["f_limit"] == approx(12000 / 400) and soft["w_panel"] == approx(soft["w_refined"], rel=1e-3)


def test_the_verdict_says_that_strength_is_not_checked():
    assert plate().verdict == "incomplete" and [entry.name for entry in plate().unchecked] == ["strength"]


@pytest.mark.parametrize("solver", ["auto", "elements"])
def test_the_twist_at_a_corner_is_timoshenkos(solver):
    corner = plate(a=2, b=2, q=1000, layers=UNIT, x=0, y=0, solver=solver).details
    assert 2 * 0.7 * 1000 * corner.crosswise.classical / 4000 == approx(-0.065, rel=0.01)


def test_the_whole_tensor_is_in_equilibrium():
    layers = [{"h": 0.05, "E": 36000, "nu": 0.2}, {"h": 0.2, "E": 9000, "nu": 0.2}]

    def tensor(x, y):
        bent = plate(layers=layers, x=x, y=y).details
        z = bent.stack.heights(201)
        return z, bent.stack.tensor(z, bent.state, bent.crosswise)

    x, y, step = 0.5, 0.7, 0.02
    (z, here), right, left = tensor(x, y), tensor(x + step, y)[1], tensor(x - step, y)[1]
    far, near = tensor(x, y + step)[1], tensor(x, y - step)[1]
    for along_x, along_y, across in (("sigma_x", "tau_xy", "tau"), ("tau_xy", "sigma_y", "tau_yz")):
        gradient = (right[along_x] - left[along_x] + far[along_y] - near[along_y]) / (2 * step)
        assert -np.trapezoid(gradient * z, z).sum() == approx(np.trapezoid(here[across], z).sum(), rel=0.01)
        assert gradient == approx(np.gradient(here[across], axis=1) / np.gradient(z, axis=1), abs=0.03 * gradient.max())


@pytest.mark.parametrize("stress", [0, 5])
def test_equal_principal_stresses(stress):
    assert laminate.principal_stresses(2 * stress, stress**2, 0) == approx([stress, stress, 0], abs=1e-6)


SEEDS = range(6)


def any_plate(seed):
    random = Random(seed)
    count = random.randint(1, 3)
    layers = [{"h": random.uniform(0.04, 0.3), "E": random.uniform(1000, 40000), "nu": 0.2} for _ in range(count)]
    values = {"a": random.uniform(2, 6), "b": random.uniform(2, 8), "q": random.uniform(1, 150), "layers": layers}
    values["edges"] = random.choice(["SSSS", "SSSS", "CCCC", "CFFF", "SSFF", "FFSS", "CSFS", "SFCF"])
    if random.random() < 0.5:
        values |= {"girders": random.randint(1, 4), "overhang": random.choice([0, random.uniform(0.2, 0.8)])}
        values["girder_EI"] = random.choice([None, random.uniform(200, 5000)])
    if random.random() < 0.5:
        values |= {"wheel": random.uniform(30, 130), "wheel_x": random.uniform(0, 2), "wheel_y": random.uniform(0, 2)}
    return plate(**values, x=random.uniform(0, 2), y=random.uniform(0, 2))


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_never_helps_and_more_plate_never_harms(seed):
    """The loads grow together: one alone may lift an overhang. Rigid girders: a stiffer plate draws load off others."""
    found = any_plate(seed)
    heavier = found.vary(**{name: 1.3 * found.inputs[name] for name in ("q", "wheel") if found.inputs.get(name)})
    assert utilisation(heavier) == approx(1.3 * utilisation(found), rel=1e-4) and contradictions(found) == []
    if found.given.girder_EI:
        found = found.vary(girder_EI=None)
    for name in ("h", "E"):
        i = seed % len(found.given.layers)
        assert improved(found.vary(**{f"{name}{i + 1}": 1.3 * found.inputs["layers"][i][name]}), found) == {}


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_a_layer_changes_nothing(seed):
    whole = any_plate(seed)
    first, *rest = whole.inputs["layers"]
    split = whole.vary(layers=[first | {"h": 0.3 * first["h"]}, first | {"h": 0.7 * first["h"]}, *rest])
    names = [*whole.results, "w_panel", "f_limit"]
    assert [split[name] for name in names] == approx([whole[name] for name in names], rel=1e-4, abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_reported_values_govern(seed):
    found = any_plate(seed)
    bent, given = found.details, found.given
    x, y = (grid.ravel() for grid in np.meshgrid(np.linspace(0, given.a, 83), np.linspace(0, given.b, 71)))
    assert bent.deflections(x, y)[0].max() < 1.002 * found.base("w_classical")
    for name, moments in (("Mx", bent.moment_x(x, y)), ("My", bent.moment_y(x, y))):
        low, high, slack = found[f"{name}_hogging"], found[f"{name}_sagging"], 0.01 * abs(found[name])
        assert low - slack <= moments.min() and moments.max() <= high + slack and abs(found[name]) == max(-low, high)
    for *_where, size, limit in found.tables["panels"].rows if "panels" in found.tables else ():
        assert abs(size) / limit <= utilisation(found) + 1e-6

    s = {name: x.ravel() for name, x in bent.stack.tensor(bent.stack.heights(5), bent.state, bent.crosswise).items()}
    rows = [["sigma_x", "tau_xy", "tau"], ["tau_xy", "sigma_y", "tau_yz"], ["tau", "tau_yz", "zero"]]
    matrices = np.array([[s.get(name, 0 * s["tau"]) for name in row] for row in rows]).T
    principal = np.array([s["sigma_III"], s["sigma_II"], s["sigma_I"]]).T
    assert principal == approx(np.linalg.eigvalsh(matrices), abs=1e-6 * np.abs(principal).max())


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_no_jump_from_naviers_series_to_the_elements(seed):
    series = any_plate(seed).vary(edges="SSSS", girders=0)
    elements = series.vary(solver="elements")
    for name in ("w_classical", "w_panel", "Mx", "My"):
        assert elements[name] == approx(series[name], rel=0.02)


def test_no_jump_as_the_shorter_span_changes_sides():
    """What does jump is the rule for an overhang, however short, against none."""
    assert jump(lambda a: utilisation(plate(a=a, b=2)), 1.99, 2.01, points=2) == 0
