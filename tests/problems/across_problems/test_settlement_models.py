"""The small problems of settlement: the half-plane, a sublayer, the quick formula, tilt and compression."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import dblquad, quad

from soilmech.lesson import solve
from soilmech.problems import popov
from soilmech.problems.half_plane import method as half_plane
from soilmech.soil import stress
from soilmech.stock import example
from soilmech.studies import settlement_models as models


def case(problem, **changes):
    return solve(problem, inputs=example(problem), **changes)


def test_flamant_against_the_integral_of_strain():
    def strain(z, x):  # plane stress under a unit force with E = 1 and ν = 0
        return stress.line(P=1, x=x, z=z)

    difference = quad(lambda z: strain(z, 2) - strain(z, 20), 0, np.inf)[0]
    assert case("half-plane")["y"] == approx(1000 * 200 / 20000 * difference, rel=1e-6)
    assert case("half-plane", nu=0.3)["y"] == approx(0.91 * case("half-plane")["y"])


@pytest.mark.parametrize("x", [0, 0.4, 1, -1, 1.001, 3, -15])
def test_the_spread_force_against_quadrature(x):
    summed = quad(
        lambda at: half_plane.flamant(P=100, E=20000, d=20, r=abs(x - at)), -1, 1, points=[min(max(x, -1), 1)]
    )
    assert case("half-plane-strip", x=x, nu=0)["y"] == approx(1000 * summed[0], rel=1e-7)


def test_a_sublayer_by_hand():
    assert case("sublayer")["s_i"] == approx(1000 * 0.8 * 0.8 * (0.8 * 250 - 0.8 * 0.9 * 36) / 20000)


def test_the_quick_formula():
    assert case("quick-settlement")["Em"] == approx((15000 * 2 * 5 + 25000 * 4 * 2) / 18)
    assert case("quick-settlement", E1=25000)["s"] == approx(1440 * 2 / 3 * 223 * 2 / 25000)
    found = models.solutions()
    assert found["quick-settlement"]["s"] == approx(found["settlement"]["s"], rel=0.05)


def test_tilt():
    exact_for_a_disc = 3 * (1 - 0.3**2) * 2000 * 0.3 / (4 * 20000 * 2**3)
    assert case("tilt", b=None)["i"] == approx(exact_for_a_disc)
    assert [case("tilt")["ke"], case("tilt", a=2, b=4)["ke"]] == [0.82, 0.28]
    layered = case("tilt", E=None, layers=[{"h": 1.5, "E": 1e4}, {"h": 9, "E": 3e4}])
    upper, lower = (quad(lambda z: stress.rectangle(1, 2, 4, 0, 0, z), *span)[0] for span in ((0, 1.5), (1.5, 6)))
    assert layered["Em"] == approx((upper + lower) / (upper / 1e4 + lower / 3e4), rel=1e-6)


def test_schleichers_factors_against_quadrature():
    corner = dblquad(lambda y, x: 1 / (math.pi * math.hypot(x, y)), 0, 1, 0, 2.5)[0]
    assert popov.at_corner(eta=2.5) == approx(corner, rel=1e-5)
    assert [popov.at_centre(eta=1), popov.on_average(eta=1), popov.on_average(eta=2)] == approx(
        [1.122, 0.946, 1.30], abs=1e-3
    )
    assert [case("popov", l=None, point=point)["omega"] for point in ("centre", "rigid")] == approx([1, math.pi / 4])
    assert case("popov", p_max=500)["s"] == approx(2 * case("popov")["s_linear"])


def test_the_oedometer_and_the_three_forms_of_compression_agree():
    test = case("oedometer")
    assert test["m0"] == approx(0.26) and test["E"] == approx((1 - 2 * 0.35**2 / 0.65) * 1.78 / 0.00026)
    ways = [{"E": test["E"], "xi": 0.35 / 0.65}, {"mv": test["mv"]}, {"m0": 0.26, "e0": 0.78}]
    assert [solve("compression", h=2, p=100, **way)["s"] for way in ways] == approx([2000 * 0.026 / 1.78] * 3)


@pytest.mark.parametrize(
    ("problem", "setting", "words"),
    [
        ("popov", "p=700", "p = 700 is not allowed: it must be below p_max = 700 kPa"),
        ("compression", "nu=0.5", "nu = 0.5 is not allowed: Poisson's ratio must be at least 0 and below 0.5"),
        ("half-plane", "r=0", "r = 0 is not allowed"),
        ("oedometer", "readings.3.e=0.9", "below the one before"),
        ("oedometer", "p2=50", "p1 = 100"),
        ("quick-settlement", "p=20", "below p = 20 kPa"),
        ("consolidation", "U_target=100%", "below 1"),
    ],
)
def test_refusals(problem, setting, words, cli, refused, tmp_path):
    (tmp_path / "in.toml").write_text(cli("describe", problem, "--toml").out, encoding="utf-8")
    assert words in refused("solve", problem, "--input", tmp_path / "in.toml", "--set", setting)
