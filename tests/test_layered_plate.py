from random import Random

import numpy as np
import pytest
from pytest import approx

from soilmech import InputError
from soilmech.assignments import example
from soilmech.lesson import draw, solve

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
    assert [clamped.base("w_classical") / 16, clamped["Mx"] / 4000] == approx([0.001265, 0.0229], rel=2e-3)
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
