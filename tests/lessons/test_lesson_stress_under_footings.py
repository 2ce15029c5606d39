"""What the lesson `stress-under-footings` says in words and draws."""

import numpy as np
import pytest
from pytest import approx

from soilmech import workbook_files
from soilmech.course.running import last_value
from soilmech.figures import isobars, loaded_areas
from soilmech.files.notebooks import read_notebook
from soilmech.foundations.summation.stresses import ROWS, SUBLAYER
from soilmech.soil import stress


def by_pieces(b, l, z, x=0.0):
    """The share of the pressure, as a sum of point forces."""
    across, along = ((np.arange(n) + 0.5) / n - 0.5 for n in (100, 2000))
    squares = (b * across[:, None] - x) ** 2 + (l * along) ** 2 + z**2
    return b * l * np.mean(1.5 / np.pi * z**3 / squares**2.5)


@pytest.fixture(scope="module")
def shown():
    names, cells = {}, read_notebook(workbook_files.find_lesson("stress-under-footings")).cells
    return {cell.id: last_value(cell.source, names) for cell in cells if cell.cell_type == "code"}


def test_the_table_is_the_sum_of_point_forces(shown):
    for xi, _circle, *row in shown["numbers-1"].rows[2::6]:
        assert row == approx([by_pieces(2, 2 * eta, xi) for eta in (1, 1.4, 1.8, 2.4, 3.2, 5, 100)], abs=6e-4)


def test_the_table_serves_task_2(shown):
    strip = [row[-1] for row in shown["numbers-1"].rows[2::2]]
    assert strip[:ROWS] == approx([by_pieces(1, 100, row * SUBLAYER) for row in range(1, ROWS + 1)], abs=6e-4)


def test_the_worked_examples(shown):
    _xi, square, strip = (step.value for step in shown["two-footings-1"].entries)
    assert [square, strip] == approx([200 * by_pieces(2, l, 2.4) for l in (2, 200)], rel=2e-3)
    assert 1.8 < strip / square < 2 and 0.62 < 1 - by_pieces(2, 2, 4) / by_pieces(2, 200, 4) < 2 / 3
    beside = shown["corners-2"].entries[-1].value
    assert beside == approx(200 * by_pieces(2, 2, 2, x=2), rel=0.01) and 18 < beside < 20


def test_the_corner_rectangles_meet_at_the_point():
    drawing = loaded_areas.corner_points()
    for sign, sides in (("+", [3, 1]), ("−", [1, 1])):
        assert np.ptp(drawing[sign], axis=1) == approx(sides)
        assert drawing["M"].ravel().tolist() in drawing[sign].T.tolist()


@pytest.mark.parametrize(("b", "depth"), [(2, 4.2), (4, 8.3)])
def test_how_deep_a_tenth_of_the_pressure_reaches(b, depth):
    assert by_pieces(b, b, depth - 0.05) > 0.1 > by_pieces(b, b, depth + 0.05)
    drawing = isobars.down_the_axis(b=b, z=depth)
    assert drawing["isobar 20"][1].max() == approx(depth, abs=0.06)
    assert drawing.working[-1].value == approx(200 * by_pieces(b, b, depth), rel=1e-3)


def test_a_long_rectangle_is_a_strip_down_to_two_widths():
    assert by_pieces(2, 20, 4) / by_pieces(2, 200, 4) > 0.98 > by_pieces(2, 20, 8) / by_pieces(2, 200, 8)


def test_the_exercises(shown):
    answers = [shown[f"{name}-1"].right.value for name in ("try-answer", "exercise-2", "exercise-3")]
    exact = [250 * by_pieces(2.4, 200, 3), 150 * by_pieces(2, 200, 2, x=1), 300 * by_pieces(1.8, 2, 2.4, x=2.3)]
    assert answers == approx(exact, rel=0.006) and by_pieces(4, 200, 2) == approx(0.818, abs=5e-4)


def test_the_neighbours_stress_starts_from_zero_and_peaks_some_way_down(shown):
    rectangles, _last_row, corners = shown["neighbour-2"].entries
    depths, added = corners.column("z"), corners.column("sigma_zp_a1")
    assert [row[1:4] for row in rectangles.rows] == [["+2", 1, 4], ["−2", 1, 2]]
    assert added[0] == approx(0, abs=1e-9) and 0 < np.argmax(added) < len(added) - 1
    assert added[1:] == approx(stress.rectangle(200, 2, 2, 3, 0, np.array(depths[1:])))


@pytest.mark.parametrize(("l", "depth"), [(2, 1.5), (200, 2.3)])
def test_where_half_the_pressure_is_left(l, depth):
    assert by_pieces(2, l, depth - 0.05) > 0.5 > by_pieces(2, l, depth + 0.05)
