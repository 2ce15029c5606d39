"""The plate's mesh, its shears and its principal stresses, each against a known answer."""

import numpy as np
import pytest
from pytest import approx

from soilmech import solve
from soilmech.problems.layered_plate import laminate, plate_bending


@pytest.mark.parametrize(("side", "marks"), [(2, []), (2, [0.9, 0.92]), (4, [0.001, 1, 1.001]), (30, [7])])
def test_a_mesh_runs_through_its_marks_with_no_slivers_and_no_sudden_change(side, marks):
    lines = np.array(plate_bending._grid(side, 2, marks))
    gaps = np.diff(lines)
    assert (lines[0], lines[-1]) == (0, side) and all(np.abs(lines - mark).min() < 0.008 for mark in marks)
    assert gaps.min() > 0.008 and gaps.max() <= 1.34 * max(2 / 6, side / 14) and len(gaps) < 30
    assert np.abs(np.diff(np.log(gaps))).max() <= np.log(3.5)


@pytest.mark.parametrize(("x", "y"), [(0, 1.5), (0.02, 0.4), (0.7, 0), (2, 2.1), (1.3, 3)])
def test_the_shears_of_a_plate_up_to_its_edges_against_levys_series(x, y):
    plate = solve("layered-plate", a=2, b=3, q=10, x=x, y=y, layers=[{"h": 0.1, "E": 10920, "nu": 0.3}])
    k = np.arange(1, 4000, 2) * np.pi / 2
    near, far = (np.exp(-k * distance) / (1 + np.exp(-3 * k)) for distance in (y, 3 - y))
    expected = [np.sum(20 / k**2 * terms) for terms in ((1 - near - far) * np.cos(k * x), (near - far) * np.sin(k * x))]
    assert [plate["Q"], plate["Q_y"]] == approx(expected, abs=0.15)


@pytest.mark.parametrize("size", [1e-3, 1, 1e3])
def test_principal_stresses_are_the_tensors_eigenvalues_at_any_size(size):
    tensor = size * np.array([[0.7, 0.2, -0.1], [0.2, -0.3, 0.4], [-0.1, 0.4, 0]])
    _one, first, second, third = np.poly(tensor)
    assert laminate.principal_stresses(-first, second, -third) == approx(np.linalg.eigvalsh(tensor)[::-1])
