"""What the lesson `half-plane` says in words and draws."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from soilmech import workbook_files
from soilmech.course.running import last_value
from soilmech.figures import soil_columns
from soilmech.files.notebooks import read_notebook
from soilmech.lesson import draw, solve

WALL = {"P": 200, "E": 20000, "nu": 0.3}


def column(r, H, P=200, E=20000, nu=0.3):
    """In mm, from the stress along the ray and Hooke's law in three directions."""

    def strain(z):
        beta = np.arctan2(r, z)
        radial = 2 * P * np.cos(beta) / (np.pi * np.hypot(r, z))
        return (radial * np.cos(beta) ** 2 - nu * radial * np.sin(beta) ** 2 - nu * nu * radial) / E

    return 1000 * quad(strain, 0, H, points=[r, 10 * r] if 10 * r < H else None, limit=200)[0]


@pytest.mark.parametrize("H", [20, 50, 500])
def test_the_columns_are_sums_of_strains(H):
    drawing = soil_columns.two_columns(H=H)
    near, far = column(2, H), column(20, H)
    assert [drawing[f"curve {i}"][1, -1] for i in range(3)] == approx([near, far, near - far])
    assert drawing.working[0].amount.value == approx(near - far)


def test_only_the_difference_comes_to_rest():
    assert round(column(2, 500) - column(20, 500), 1) == 13.3
    assert [column(r, 500) - column(r, 250) for r in (2, 20)] == approx([4, 4], abs=0.05)


def test_the_trough_under_a_line_has_no_bottom():
    drawing = draw(solve("half-plane", r=2, d=20, **WALL))
    assert drawing["surface"][1].max() == drawing.panels[0].y[1] and "y → ∞" in drawing.words


def test_what_the_width_and_the_fixed_point_change():
    def y(c=2, d=20, x=0):
        return solve("half-plane-strip", c=c, d=d, x=x, **WALL)["y"]

    assert y(x=2) / (column(2, 5000) - column(20, 5000)) == approx(1.02, abs=0.002)
    assert [y(), y(c=4)] == approx([23.15, 19.13], abs=0.005)
    assert [y(d=40, x=x) - y(x=x) for x in (0, 1, 5)] == approx([4] * 3, abs=0.02)


@pytest.mark.slow
def test_the_exercises():
    names, cells = {}, read_notebook(workbook_files.find_lesson("half-plane")).cells
    shown = [last_value(cell.source, names) for cell in cells if cell.cell_type == "code"]
    soil, soft = (5000, 300, 15000, 0.35), (5000, 400, 10000, 0.3)

    def mean(reach, case):
        return quad(column, 0, reach, args=case, epsrel=1e-4)[0] / reach

    expected = [
        column(3, *soil) - column(12, *soil),
        mean(1.5, soil) - column(24, *soil),
        mean(1, soft) - mean(2, soft),
    ]
    assert [x.right.amount.value for x in shown[-3:]] == approx(expected, rel=1e-3)


def test_the_far_column_first_gets_taller():
    _depths, shortening = soil_columns.two_columns(H=10)["curve 1"]
    assert (shortening < 0).all()
