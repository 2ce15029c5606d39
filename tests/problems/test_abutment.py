from random import Random

import numpy as np
import pytest
from pytest import approx

from soilmech import InputError
from soilmech.figures.coulomb import wedge
from soilmech.lesson import draw, solve
from soilmech.soil import coulomb, earth_pressure

PAPER = {"d": 3, "gamma_fill": 20, "phi_fill": 30, "gamma_base": 21, "phi_base": 43}
NAMES = [f"{symbol}_{method}" for symbol in "qEM" for method in ("layered", "code")]


@pytest.mark.parametrize(
    ("h", "printed"),
    [
        (1, [15.7, 26.7, 32.5, 53.3, 45.99, 71.1]),
        (9, [45.9, 80.0, 390.0, 480.0, 1791.1, 1920.0]),
        (13, [61.1, 106.7, 728.7, 853.4, 4370.4, 4551.25]),
    ],
)
def test_the_papers_table(h, printed):
    solution = solve("abutment", h=h, **PAPER)
    assert [solution[name] for name in NAMES] == approx(printed, rel=1.5e-3)


def test_the_codes_layer_formula_is_the_stepped_diagram_only_at_equal_weights():
    solution = solve("abutment", h=9, **PAPER)
    assert [solution[name] for name in ("E_i2", "z_i2", "E_ir2")] == approx([119.955, 1.426, 125.06], rel=1e-3)
    equal = solution.vary(gamma_base=20, d=5)
    assert [equal[f"{x}_code"] for x in "qEM"] == approx([equal[f"{x}_layered"] for x in "qEM"])


@pytest.mark.parametrize("variant", range(10))
def test_resultants_against_quadrature(variant):
    solution = solve("abutment", variant, b=7)
    soils, height = solution.given.soils(), solution.given.h + solution.given.d
    z = (np.arange(200_000) + 0.5) * (step := height / 200_000)
    layer = np.searchsorted(np.cumsum([soil.h for soil in soils]), z)
    gamma, phi = np.array([(soil.gamma, soil.phi) for soil in soils])[layer].T
    q = 7 * np.cumsum(gamma) * step * np.tan(np.radians(45 - phi / 2)) ** 2
    assert [solution["E_layered"], solution["M_layered"]] == approx([q.sum() * step, q @ (height - z) * step], rel=1e-4)
    governing = solution.details["fill" if solution.given.d <= 3 else "reduced"]
    assert [solution["E_code"], solution["M_code"]] == approx([7 * governing.force, 7 * governing.moment(height)])


def test_missing_or_short_base_soil():
    with pytest.raises(InputError, match="gamma_base and phi_base, or layers"):
        solve("abutment", h=5, d=2, gamma_fill=18, phi_fill=30)
    with pytest.raises(InputError, match="d = 9 .* end at 6 m"):
        solve("abutment", 5, d=9)


def test_the_plotted_ratios():
    drawing = draw(solve("abutment", h=9, **PAPER), "ratios")
    assert drawing["E(h)"][1, [0, 8, 12]] == approx([0.610, 0.812, 0.854], abs=1e-3)
    assert np.interp(30, *drawing["q(phi_base)"]) == approx(243 / 240)


def worst_wedge(phi, delta, epsilon, beta):
    """2E/(γH²) from coordinates and two equations of equilibrium, with no trigonometric identities."""
    phi, delta, epsilon, beta = np.radians([phi, delta, epsilon, beta])
    top, best = np.array([-np.tan(epsilon), 1]), 0
    for theta in np.linspace(phi + 1e-4, np.pi / 2 + epsilon, 1500):
        slip = np.array([np.cos(theta), np.sin(theta)])
        corner = slip * np.linalg.solve(np.column_stack([slip, [-np.cos(beta), -np.sin(beta)]]), top)[0]
        weight = abs(corner[0] * top[1] - corner[1] * top[0])
        directions = [[np.cos(epsilon + delta), -np.sin(theta - phi)], [np.sin(epsilon + delta), np.cos(theta - phi)]]
        best = max(best, np.linalg.solve(directions, [0, weight])[0])
    return best


@pytest.mark.parametrize("seed", range(10))
def test_coulomb_against_a_search_over_wedges(seed):
    random = Random(seed)
    phi = random.uniform(15, 45)
    angles = {"phi": phi, "delta": random.uniform(0, phi), "epsilon": random.uniform(-25, 25)}
    angles["beta"] = random.uniform(-0.5, 0.9) * phi
    assert coulomb.coefficient(**angles) == approx(worst_wedge(**angles), rel=1e-4)
    assert coulomb.smooth_wall(phi=phi, epsilon=angles["epsilon"]) == approx(
        worst_wedge(phi, 0, angles["epsilon"], 0), rel=1e-4
    )
    assert wedge(**angles)["trials"][1].max() == approx(worst_wedge(**angles), rel=1e-3)


def test_coulomb_becomes_rankine_and_refuses_a_fill_that_cannot_stand():
    assert coulomb.coefficient(phi=27, delta=0, epsilon=0, beta=0) == approx(earth_pressure.active_coefficient(phi=27))
    with pytest.raises(InputError, match="beta = 20"):
        wedge(phi=15, delta=0, beta=20)
