"""What the lesson `accuracy` says in words and draws."""

import numpy as np
from pytest import approx

from soilmech.figures import settlement_errors
from soilmech.lesson import accuracy, draw, sliders, solve
from soilmech.soil import compression, settlement_error


def test_the_parts_and_their_sum():
    cases = ({}, {"m_E": 1500}, {"m_p": 0})
    errors = [[1000 * step.value for step in settlement_errors.through_the_tangent(**case).working] for case in cases]
    assert np.round(errors, 2).tolist() == [[4.8, 1.6, 5.06], [2.4, 1.6, 2.88], [4.8, 0, 4.8]]
    assert 1500 % sliders(settlement_errors.through_the_tangent, ranges={"m_E": (500, 5000)}).knobs["m_E"].step == 0
    assert settlement_error.remainder(m_s=5, m_2=3) == approx(4)


def test_the_tangent_touches_the_curve_and_carries_the_band():
    drawing = settlement_errors.through_the_tangent()
    assert (drawing["curve"][1] - drawing["tangent"][1]).min() == approx(0, abs=0.01)
    moduli, levels = drawing["band"][:, 1:3]
    assert moduli == approx([17, 23]) and np.interp(moduli, *drawing["tangent"]) == approx(levels)


def test_a_correlation_as_random_misses_show_it():
    misses = np.random.default_rng(0).multivariate_normal([0, 0], [[36, 9], [9, 9]], 100_000)
    assert settlement_error.correlated(m_1=6, m_2=3, rho=0.5) == approx(misses.sum(axis=1).std(), rel=0.01)


def test_the_draws_of_the_layer():
    E, p, s = np.transpose(settlement_errors.some_draws(100_000))
    assert [E.mean(), E.std(), p.mean(), p.std()] == approx([20000, 3000, 200, 10], rel=0.01)
    layer = accuracy(compression.by_modulus, h=4, beta=0.8, p="200±10", E="20±3 MPa")
    assert [round(1000 * x, 1) for x in (s.std(), layer.monte_carlo.spread("s"))] == [5.2, 5.2]
    assert layer.shares()["E"] == approx(0.9) and draw(layer)["bell"][0].mean() == approx(32)


def test_near_failure_the_range_does_not_depend_on_the_seed():
    soft = solve("popov", p=150, p_max="700±70", E0="20±1 MPa", nu=0.3, b=2, l=2)
    assert soft["omega"] == 0.88 and round(accuracy(soft).shares()["p_max"], 2) == 0.23
    for seed in (1, 2, 3):
        near = accuracy(soft, p=550, seed=seed)
        run, s = near.monte_carlo, near.model.solution["s"]
        assert [round(s), round(near["s"]), round(near.shares()["p_max"], 2)] == [206, 76, 0.98]
        assert s + 2 * near["s"] == approx(360, abs=3)
        assert run.percentiles("s").high == approx(0.57, abs=0.015) and run.values("s").max() > 2
        assert round(100 * run.impossible / run.draws) == 1 and run.summary("s")[1] is None


def test_what_is_said_of_every_variant():
    for variant in range(10):
        designed = solve("settlement", variant)
        own = accuracy(designed, b=designed["b_design"], widen=False, E="±15%", p="±5%")
        shares, linked = own.shares(), accuracy(own.model.solution, correlations={"E1,E2": 1})
        assert own.model.solution["s"] == approx(designed["s"]) and max(shares, key=shares.get) == "layers.1.E"
        assert own["s"] * shares["p"] ** 0.5 > 0.055 * designed["s"]
        reached = designed["Hc"] > designed.given.layers[0].h
        assert bool(shares["layers.2.E"]) == reached == (linked["s"] > own["s"] + 0.001)
    assert designed.problem.draws == 2000


def test_an_error_that_includes_the_widening_says_so():
    def warned(record):
        return any("widened anew" in str(note) for note in record.model.solution.notes)

    designed = solve("settlement", 4)
    moving = accuracy(designed, p="±5%", E="±15%")
    built = accuracy(designed, b=designed["b_design"], widen=False, p="±5%", E="±15%")
    assert [round(x["s"], 1) for x in (moving, built)] == [17.6, 5.4]
    assert [warned(x) for x in (moving, built, accuracy(designed, E="±15%"))] == [True, False, False]
