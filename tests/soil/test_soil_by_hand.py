"""The soil's less usual branches, each worked again by hand, by quadrature or from a published table."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad

from soilmech import InputError
from soilmech.lesson import solve

ELASTIC = {"p": 250, "p_max": 700, "E0": 20000, "nu": 0.3, "b": 2}


def test_schleichers_factors_of_a_flexible_circle_against_quadrature():
    def omega(r):  # of a disc of diameter 1: each ray from the point adds its length within the disc
        return quad(lambda t: math.sqrt(0.25 - (r * math.sin(t)) ** 2), 0, math.pi)[0] * 2 / math.pi

    mean = quad(lambda r: omega(r) * 8 * r, 0, 0.5)[0]
    found = [solve("popov", **ELASTIC, point=point)["omega"] for point in ("centre", "corner", "mean")]
    assert found == approx([omega(0), omega(0.5), mean], rel=1e-6)


@pytest.mark.parametrize(
    ("ratio", "omega"),
    [(1, 0.88), (1.5, 1.08), (2, 1.22), (3, 1.44), (3.5, 1.525), (4, 1.61), (5, 1.72), (10, 2.12), (12, 2.12)],
)
def test_a_rigid_footing_settles_by_the_published_factors(ratio, omega):
    footing = solve("popov", **ELASTIC, l=2 * ratio)
    assert footing.base("s_linear") == approx(0.91 * omega * 2 * 250 / 20000)
    assert ("table ends" in str(footing.notes)) == (ratio > 10)


@pytest.mark.parametrize(
    ("ratio", "along_long", "along_short"),
    [
        (1, 0.50, 0.50),
        (1.2, 0.57, 0.43),
        (1.5, 0.68, 0.36),
        (2, 0.82, 0.28),
        (3, 1.17, 0.20),
        (4, 1.295, 0.16),
        (5, 1.42, 0.12),
        (10, 2.00, 0.07),
    ],
)
def test_a_footing_tilts_by_the_factors_of_annex_d(ratio, along_long, along_short):
    for a, b, factor in ((2 * ratio, 2, along_long), (2, 2 * ratio, along_short)):
        footing = solve("tilt", a=a, b=b, e=0.3, N=2000, nu=0.3, E=20000)
        assert footing["i"] == approx(0.91 / 20000 * factor * 600 / (a / 2) ** 3)


def test_laletins_settlement():
    footing = solve("laletin", p=400, F=9, K=0.5, p_r=150, E_res=32000, xi=0.25)
    assert footing.base("s") == approx(8000 * 3 / (300 * 200 * math.sqrt(math.pi)))


def test_the_tables_under_a_force_show_each_ratio_with_its_factor():
    force = solve("point-load", N=100, z0=2, r0=3)
    for name, ratios in (("horizontal_table", [0, 0.5, 1.5]), ("vertical_table", [3, 1.5, 0.75, 0.5])):
        assert force.tables[name].column("ratio") == approx(ratios)
        assert force.tables[name].column("K") == approx([1.5 / math.pi / (1 + x**2) ** 2.5 for x in ratios])


def test_sublayers_that_are_only_reloaded_are_refused_with_the_least_pressure():
    given = {"E": 20000, "h": 0.5, "alpha": 0.6, "alpha_pit": 0.9, "sigma_zg0": 40}  # 0.9·40/0.6 = 60 kPa
    with pytest.raises(InputError, match="below 60 kPa"):
        solve("sublayer", p=59, **given)
    assert solve("sublayer", p=61, **given).base("s") == approx(0.8 * 0.5 * (0.6 / 20000 + 36 / 100000))


def test_a_fixed_point_three_widths_from_a_strip_is_far_enough():
    def sunk(x):  # Flamant's logarithm, summed over the strip
        return -2 * 100 / (math.pi * 20000) * quad(lambda t: math.log(abs(x - t)), -1, 1, points=[0])[0]

    far, near = (solve("half-plane-strip", P=200, E=20000, c=2, d=d) for d in (6, 5.9))
    assert far.base("y") == approx(sunk(0) - sunk(6), rel=0.002)
    assert ["close to the load" in str(strip.notes) for strip in (far, near)] == [False, True]


def test_the_factors_of_the_resistance_are_tabulated_no_further_than_89_degrees():
    layers = [{"h": 30, "gamma": 18, "E": 20000, "phi": 89.5, "c": 0}]
    footing = solve("settlement", b=2, d=1, p=200, gamma_above=18, layers=layers, coefficients="table")
    rest = math.radians(1)
    assert footing["M_q"] == approx(1 + math.pi / (math.tan(rest) - rest), abs=0.01)


@pytest.mark.parametrize("slurry", [10.05, 13])
def test_the_required_slurry_passes_when_it_is_entered(slurry):
    trench = solve("slurry-trench", 1, gamma_slurry=slurry)
    again = trench.vary(gamma_slurry=trench["gamma_required"])
    assert trench.given.depth <= again["Z"] < trench.given.depth * 1.00001
