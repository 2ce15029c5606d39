"""The search for the worst place of a load, on functions whose peaks are known."""

import numpy as np
import pytest
from pytest import approx

from soilmech.problems.layered_plate import panels


def hump(x0, y0, height, width):
    return lambda x, y: height * np.exp(-((x - x0) ** 2 + (y - y0) ** 2) / width**2)


GRID = panels.Grid.over(panels.divide((3, 6), "SSSS", [], flexible=False), [], [])


@pytest.mark.parametrize(("x", "y"), [(0.03, 0.07), (1.37, 2.11), (2.96, 5.9), (0, 3.4), (3, 6)])
def test_a_peak_between_the_grids_lines_is_found(x, y):
    assert tuple(GRID.greatest(hump(x, y, 2, 1))) == approx((2, x, y), abs=0.005)


def test_a_narrow_peak_is_found_behind_two_broad_ones_that_look_higher():
    humps = hump(0.5, 1, 1, 0.5), hump(2.5, 3, 0.99, 0.5), hump(1.125, 5.125, 1.05, 0.45)
    assert tuple(GRID.greatest(lambda x, y: sum(each(x, y) for each in humps))) == approx(
        (1.05, 1.125, 5.125), abs=0.005
    )


def test_on_a_level_ridge_the_middle_is_taken():
    assert tuple(GRID.greatest(lambda x, y: 1 - (x - 1) ** 2 + 0 * y)) == approx((1, 1, 3))
    assert tuple(GRID.greatest(lambda x, y: 1 - (y - 1) ** 2 + 0 * x)) == approx((1, 1.5, 1))


def test_the_search_grid_has_a_line_at_each_girder_mark_and_middle_of_a_bay():
    grid = panels.Grid.over(panels.divide((5, 40), "FFSS", [0.1, 2.5, 4.9], flexible=False), [0.77], [1.23])
    assert all(np.abs(grid.xs - x).min() < 1e-9 for x in (0, 0.05, 0.1, 0.77, 1.3, 2.5, 3.7, 4.9, 5))
    assert np.diff(grid.xs).max() == approx(2.4 / 12) and len(grid.ys) == 50 and 1.23 in grid.ys
