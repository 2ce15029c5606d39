import math
from statistics import NormalDist

import numpy as np
import pytest
from pytest import approx
from support import FORMULAS, PROBLEMS, stock_solutions

from soilmech import InputError
from soilmech.core import inputs, measured
from soilmech.lesson import accuracy, draw, solve
from soilmech.problems import popov
from soilmech.soil import earth_pressure, resistance, stress, symbols
from soilmech.stock import example


@pytest.mark.parametrize(
    "text", ["20±3 MPa", "20 +- 3 МПа", "20 MPa ± 15%", "20±15% MPa", "20000+/-3000", "20 MPa ± 3", "20 MPa±3000 kPa"]
)
def test_ways_to_write_an_error(text):
    value = measured.read(symbols.E, text, "E")
    assert (value, value.error) == approx((20000, 3000))


@pytest.mark.parametrize("text", ["19.5±1.5°", "19°30' ± 1°30'", "19°30'±1.5", "19,5 +- 1,5"])
def test_errors_of_angles(text):
    value = measured.read(symbols.phi, text, "phi")
    assert (value, value.error) == approx((19.5, 1.5))


@pytest.mark.parametrize("text", ["20±-3", "20±", "20±3±1", "20±3 m", "20±nan", "-5±1"])
def test_bad_errors(text):
    with pytest.raises(InputError, match="E = "):
        measured.read(symbols.E, text, "E")


def test_one_formula_by_hand():
    found = accuracy(earth_pressure.active_coefficient, phi="30±1°")
    assert found["Ka"] == approx(math.tan(math.pi / 6) / math.cos(math.pi / 6) ** 2 * math.radians(1))
    assert "∂K_a/∂φ = (tan²" in repr(found) and found.closed_forms


@pytest.mark.parametrize("formula", [f for f in FORMULAS if f.symbols.keys() - f.summed], ids=lambda f: f.result.name)
@pytest.mark.slow
def test_any_formula_agrees_with_its_draws(formula):
    step = next(formula.samples(1, seed=5))
    free = {
        name: f"{step.values[name] / s.scale}±0.001%"
        for name, s in formula.symbols.items()
        if name not in formula.summed and not s.whole
    }
    found = accuracy(formula, draws=4000, **step.values | free)
    assert found.error(found.of) == approx(
        found.monte_carlo.summary(found.of)[1], rel=0.06, abs=1e-12 * abs(step.value)
    )
    assert "Monte Carlo" in repr(found)


# A curve's first readings have no part in its peak, nor a first layer's density in the depth of frost.
ROWS_ASIDE = ("shear-lab", "triaxial-lab", "borehole")


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.slow
def test_any_problem_agrees_with_its_draws(problem):
    solution = stock_solutions(problem)[0]
    flat = inputs.flatten(solution.problem.inputs, solution.inputs)
    numbers = [(path, spec, value) for path, spec, value in flat if spec.kind == "number"]
    names = [path for path, spec, value in numbers if value != spec.default and not spec.quantity.whole]
    names = [x for x in names if "." not in x][:3] if problem in ROWS_ASIDE else names[:3]
    draws = min(solution.problem.draws, 300)
    found = accuracy(solution, draws=draws, **dict.fromkeys(names, "±0.01%"))
    assert found.error(found.of) == approx(found.monte_carlo.summary(found.of)[1], rel=2.5 / draws**0.5)
    assert found.error(found.of) > 0 and draw(found).png() and "$$" in found._repr_markdown_()


def test_a_count_has_no_error():
    with pytest.raises(InputError, match="spans = 4±1.*count"):
        solve("deck-forces", 0, spans="4±1")


def test_roots_move_with_the_input():
    widened = accuracy(solve("settlement", 4), p="±1")
    assert widened["b_design"] == approx(1 / (resistance.factors(19)["M_gamma"] * 20.5), rel=1e-6)
    solution = solve("settlement", 1, p="150±5")
    xi = 2 * solution["Hc"] / 1.2
    slope = -2 / math.pi * 2 * xi**2 / (1 + xi**2) ** 2 * 2 / 1.2 * solution["p0"] - 0.5 * 20
    assert accuracy(solution)["Hc"] == approx(5 * stress.alpha_strip(xi=xi) / -slope, rel=1e-6)


def test_correlations():
    solution = solve("settlement", 9, E="±10%")
    apart, together = accuracy(solution), accuracy(solution, correlations={"E": 1})
    assert together["s"] == approx(0.1 * solution["s"]) and apart["s"] < 0.85 * together["s"]
    opposed = accuracy(solution, correlations={("E1", "E2"): -0.6}, draws=3000)
    assert opposed.error("s") == approx(opposed.monte_carlo.summary("s")[1], rel=0.06)
    assert sum(opposed.shares().values()) == approx(1)
    with pytest.raises(InputError, match="contradict"):
        accuracy(solution, p="±5", correlations={"E1,E2,p": -0.9})
    with pytest.raises(InputError, match="only inputs with an error"):
        accuracy(solution, correlations={"E1,b": 0.5})


def test_draws_are_seeded_positive_and_all_at_once_for_a_closed_form():
    def run(seed):
        return accuracy(solve("compression", inputs=example("compression"), E="±60%"), seed=seed).monte_carlo

    assert (run(1).draws, run(1).impossible) == (100_000, 0) and run(1).values("s").min() > 0
    assert run(1).summary("s") == run(1).summary("s") != run(2).summary("s")
    assert run(1).summary("s")[0] == approx(
        solve("compression", inputs=example("compression")).base("s") * 1.36, rel=0.01
    )


def test_draws_across_a_branch_are_solved_one_by_one():
    run = accuracy(solve("retaining-wall", 5, c="4±2"), draws=400).monte_carlo
    assert 0.1 < np.mean(run.values("hc") > 0) < 0.9


def test_impossible_draws_are_reported_and_linearity_is_doubted():
    found = accuracy(popov.popov, nu=0.3, omega=1, b=2, p=600, E0=2e4, p_max="700±70")
    assert found.monte_carlo.impossible == approx(6700, rel=0.1)
    assert "draws are impossible" in repr(found) and "not linear" in repr(found)


def test_how_well_e_must_be_known():
    solution = solve("popov", inputs=example("popov"), E0="±15%", nu="±0.03")
    allowed = accuracy(solution).allowed_error("E0", "2 mm")
    assert accuracy(solution, E0=f"±{allowed.value}")["s"] == approx(2)
    with pytest.raises(InputError, match="other inputs alone"):
        accuracy(solution).allowed_error("E0", "0.1 mm")
    watched = solve("monitoring", inputs=example("monitoring"))
    assert [watched[name] for name in watched.results] == approx([4.5, 1.35, 20000 / 15])


def test_the_command_line(cli):
    answer = cli("solve", "settlement", "--variant", 1, "--set", "E=20±3 MPa", "--json", "--draws", 200).json()
    s = answer["results"]["s"]
    assert s["error"] == approx(0.15 * s["value"]) and s["shares"] == {"layers.1.E": 1, "layers.2.E": 0}
    assert answer["monte_carlo"] == {"draws": 200, "seed": 1, "impossible": 0}
    listed = cli("solve", "point-load", "--variant", 1, "--set", "N=±10%", "--json").json()["results"]["sigma_vertical"]
    assert listed["error"] == approx([value / 10 for value in listed["value"]])
    assert "∂s/∂E_1 = −β·h_1" in cli("solve", "settlement", "--variant", 1, "--set", "E1=+-2000").out


@pytest.mark.parametrize("p", [300, 450, 500, 550])
def test_nothing_that_is_printed_of_the_draws_hangs_on_the_seed(p):
    soft = solve("popov", p=p, p_max="700±70", E0=20000, nu=0.3, b=2, l=2)
    runs = [accuracy(soft, seed=seed) for seed in range(8)]
    spreads = [run.monte_carlo.summary("s")[1] for run in runs]
    printed = [spread for spread in spreads if spread is not None]
    assert not printed or max(printed) < 1.2 * min(printed)
    assert len(printed) == {300: 8, 550: 0}.get(p, len(printed))

    # s falls as p_max rises, so its percentiles are those of the lognormal p_max, among the draws above p.
    sigma = math.sqrt(math.log(1.01))
    logarithm = NormalDist(math.log(700) - sigma**2 / 2, sigma)
    failing = logarithm.cdf(math.log(p))
    limits = [math.exp(logarithm.inv_cdf(failing + share * (1 - failing))) for share in (0.95, 0.5, 0.05)]
    for run, spread in zip(runs, spreads, strict=True):
        assert run.monte_carlo.percentiles("s") == approx([soft.vary(p_max=x).base("s") for x in limits], rel=0.03)
        assert ("90 % from" in repr(run)) == (spread is None)
