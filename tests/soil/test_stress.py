import numpy as np
import pytest
from pytest import approx
from scipy.integrate import dblquad, quad
from support import table

from soilmech.soil import stress
from soilmech.solving import solve


def boussinesq(r2, z):
    return 1.5 / np.pi * z**3 / (r2 + z**2) ** 2.5


def test_reference_variant():
    solution = solve("point-load", 1)
    assert solution["sigma_horizontal"] == approx([47.746, 27.332, 2.507], rel=1e-3)
    assert solution["sigma_vertical"] == approx([3.416, 8.440, 6.833, 4.077], rel=1e-3)
    assert solution.vary(coefficients="table")["sigma_vertical"] == approx(solution["sigma_vertical"], rel=0.01)


@pytest.mark.parametrize("z", [0.3, 4])
def test_every_plane_carries_the_load(z):
    assert quad(lambda r: stress.point(N=400, r=r, z=z) * 2 * np.pi * r, 0, np.inf)[0] == approx(400)
    assert quad(lambda x: stress.line(P=50, x=x, z=z), -np.inf, np.inf)[0] == approx(50)


@pytest.mark.parametrize("seed", range(5))
def test_areas_against_quadrature_inside_and_outside(seed):
    x, y, z, b, l = np.random.default_rng(seed).uniform([-3, -3, 0.3, 1, 3], [3, 3, 3, 3, 5]).tolist()
    rectangle = dblquad(lambda v, u: boussinesq((x - u) ** 2 + (y - v) ** 2, z), -b / 2, b / 2, -l / 2, l / 2)[0]
    circle = dblquad(lambda t, s: 2 * s * boussinesq(s**2 + x**2 - 2 * s * x * np.cos(t), z), 0, b / 2, 0, np.pi)[0]
    assert stress.rectangle(1, b, l, x, y, z) == approx(rectangle, rel=1e-6)
    assert stress.circle(1, b, x, z) == approx(circle, rel=1e-6)
    assert stress.strip(p=1, b=b, x=x, z=z) == approx(stress.rectangle(1, b, 1e5, x, 0, z), rel=1e-6)


def test_just_under_the_surface_the_stress_is_the_load():
    x = np.array([0, 0.99, 1, 1.01, -5])
    for field in (
        stress.circle(1, 2, x, 1e-4),
        stress.strip(p=1, b=2, x=x, z=1e-4),
        stress.rectangle(1, 2, 3, x, 0, 1e-4),
    ):
        assert field == approx([1, 1, 0.5, 0, 0], abs=1e-3)


def test_superposition():
    assert stress.points([(100, -1, 0), (300, 1, 0)], 0, 2, 3) == approx(400 * boussinesq(5, 3))


def test_the_whole_alpha_table_but_for_its_two_misprints():
    differing = {}
    for row in table("alpha.csv"):
        xi = float(row.pop("xi"))
        for column, printed in row.items():
            shape = (float(column[4:]) if column.startswith("eta") else None, column == "circle")
            exact = stress.exact_alpha(xi, *shape)
            assert stress.tabulated_alpha(xi, *shape) == approx(exact, abs=5.01e-4)
            if abs(exact - float(printed)) > 0.00105:
                differing[xi, column] = round(exact, 3)
    assert differing == {(6.8, "eta_1.8"): 0.069, (7.6, "circle"): 0.025}


def test_the_table_is_interpolated_in_both_directions():
    assert stress.tabulated_alpha(1.0, 1.2) == approx((0.8 + 0.848 + 0.606 + 0.682) / 4, abs=1e-3)


def test_a_large_grid_agrees_with_its_rows():
    x, z = np.meshgrid(np.linspace(-4, 4, 251), np.linspace(0.1, 8, 203))
    rows = [stress.rectangle(200, 2, 3, across, 0.5, depth) for across, depth in zip(x, z, strict=True)]
    assert np.allclose(stress.rectangle(200, 2, 3, x, 0.5, z), rows, rtol=1e-12)
    assert np.allclose(stress.point(N=400, r=x.T, z=z.T), 600 / np.pi * z.T**3 / (x.T**2 + z.T**2) ** 2.5)
