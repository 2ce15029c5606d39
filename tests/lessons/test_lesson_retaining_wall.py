"""What the lesson `retaining-wall` says in words and draws."""

import numpy as np
import pytest
from pytest import approx

from soilmech.lesson import sliders, solve
from soilmech.problems.retaining_wall import schemes

EXAMPLE = {"H": 6, "h0": 1.8, "b": 1.2, "q": 20, "gamma": 19, "phi": 20, "c": 15}


def wall(**changes):
    return solve("retaining-wall", **EXAMPLE | changes)


def factor_by_slices(H, h0, b, q, gamma, phi, c):
    share, sine = (np.arange(4000) + 0.5) / 4000, np.sin(np.radians(phi))
    K = (1 - sine) / (1 + sine)
    active = np.maximum((gamma * H * share + q) * K - 2 * c * K**0.5, 0)
    passive = gamma * h0 * share / K + 2 * c / K**0.5
    return (np.mean(passive * (1 - share)) * h0**2 + 12 * b**2 * H) / (np.mean(active * (1 - share)) * H**2)


@pytest.mark.parametrize(
    ("changes", "said"), [({}, 1.23), ({"b": 1.7}, 1.84), ({"h0": 2.3}, 1.72), ({"h0": 0}, 0.60), ({"c": 4}, 0.39)]
)
def test_the_factors_that_the_text_names(changes, said):
    assert wall(**changes)["gamma_st"] == approx(factor_by_slices(**EXAMPLE | changes), rel=1e-4)
    assert round(wall(**changes)["gamma_st"], 2) == said


def test_the_soil_in_front_outweighs_the_thrust_and_gives_half_the_holding_moment():
    found = wall()
    assert [round(found["Ep"]), round(found["Ea"])] == [140, 107]
    assert found["Ep"] * found["zp"] / found["M_hold"] == approx(0.5, abs=0.02)


def test_lost_cohesion_hurts_in_three_ways():
    firm, soft = wall(), wall(c=14)
    assert (firm.verdict, soft.verdict) == ("passes", "fails")
    assert soft["Ea"] > firm["Ea"] and soft["za"] > firm["za"] and soft["Ep"] < firm["Ep"]
    assert wall(c=7)["sigma_a0"] == approx(0, abs=0.01) and wall(c=7.5)["hc"] > 0 == wall(c=7)["hc"]


def test_the_thicknesses():
    soft, cautious = wall(c=4), wall(c=0, h0=0)
    assert [soft["Ep"], soft["zp"], soft["M_overturn"]] == approx([83.34, 0.674, 411], rel=2e-4)
    assert 2.3 < soft["b_required"] < 2.4
    assert 1.9 < soft["b_required"] / 1.2 < 2 < cautious["b_required"] / 1.2
    assert factor_by_slices(**EXAMPLE | {"c": 4, "b": soft["b_required"]}) == approx(1.1, rel=1e-4)


def test_five_variants_fail_and_each_is_case_a_or_b():
    variants = [solve("retaining-wall", variant) for variant in range(10)]
    assert sum(found.verdict == "fails" for found in variants) == 5
    for found in variants:
        assert found.given.gamma_b == 24
        assert found["sigma_a0"] != 0 and ("Ea1" in found) == (found["sigma_a0"] > 0)
        assert "Ea1" not in found or 1 / 3 < found["za"] / found.given.H < 1 / 2


def test_the_sliders_stop_where_the_questions_ask():
    knobs = sliders(wall(), "c", "b", "h0", ranges={"c": (0, 25), "b": (0.6, 3), "h0": (0, 3)}).knobs
    for name, value in (("c", 14), ("c", 7), ("b", 1.7), ("h0", 2.3), ("h0", 0)):
        notches = (value - knobs[name].min) / knobs[name].step
        assert notches == approx(abs(round(notches)))


def test_the_drawn_forces_pass_through_the_centroids():
    active, passive = schemes.active_shapes(), schemes.passive_shape()
    pairs = [(active, "Ea", "cut triangle"), (active, "Ea1", "rectangle"), (active, "Ea2", "triangle")]
    for drawing, force, shape in [*pairs, (passive, "Ep1", "rectangle"), (passive, "Ep2", "triangle")]:
        assert drawing[force][1] == approx(drawing[shape][1].mean())
        assert drawing[force][0, 1] == 0  # and reach the wall
