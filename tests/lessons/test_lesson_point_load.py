"""What the lesson `point-load` says in words and draws."""

import math

import numpy as np
import pytest
from pytest import approx

from soilmech import workbook_files
from soilmech.course.running import last_value
from soilmech.figures import isobars, spreading
from soilmech.files.notebooks import read_notebook
from soilmech.lesson import solve
from soilmech.soil import stress


def by_rays(N, r, z):
    return 1.5 * N / math.pi * z**3 / np.hypot(r, z) ** 5


@pytest.fixture(scope="module")
def shown():
    names, cells = {}, read_notebook(workbook_files.find_lesson("point-load")).cells
    return {cell.id: last_value(cell.source, names) for cell in cells if cell.cell_type == "code"}


@pytest.fixture(scope="module")
def table(shown):
    return np.array(sorted(np.reshape(shown["table-1"].rows, (-1, 2)).tolist())).T


def test_the_table_gives_every_point_of_the_task_within_one_percent(table):
    for variant in range(10):
        given = solve("point-load", variant).given
        for r, z in [*((r, given.z0) for r in (0, 1, 3)), *((given.r0, z) for z in (1, 2, 4, 6))]:
            assert np.interp(r / z, *table) * given.N / z**2 == approx(by_rays(given.N, r, z), rel=0.01)
    assert list(table[1, [0, 3, 4]]) == [0.4775, 0.3849, 0.3295] and round(np.interp(0.33, *table), 3) == 0.368


def test_interpolation_serves_only_up_to_a_ratio_of_two(table):
    ratios = np.linspace(0, 4.5, 181)
    error = np.abs(np.interp(ratios, *table) / by_rays(1, ratios, 1) - 1)
    assert error[ratios <= 2].max() < 0.01 and error[ratios > 2].max() > 0.04


def test_the_vertical_diagram_is_much_lower_in_every_variant():
    for variant in range(10):
        given = solve("point-load", variant).given
        assert by_rays(1, given.r0, np.linspace(0.1, 9, 90)).max() < by_rays(1, 0, given.z0) / 1.7


def test_the_wedge_has_one_face_across_the_ray_and_one_along_it():
    drawing = spreading.ray()
    ray, arrow = (np.diff(drawing[name]).ravel() for name in ("ray", "sigma_R"))
    ray, (across, along) = ray / np.hypot(*ray), np.diff(drawing["wedge"]).T
    assert arrow / np.hypot(*arrow) == approx(ray) and along / np.hypot(*along) == approx(ray)
    assert across @ ray == approx(0) and np.hypot(*across) == approx(ray[1])


@pytest.mark.parametrize(("r", "peak"), [(2, 2.4), (4, 4.9)])
def test_the_peak_of_the_vertical_diagram(r, peak):
    drawing = spreading.down_a_vertical(r=r, z=3)
    sigma, z = drawing["stress"]
    assert z[sigma.argmax()] == approx(peak, abs=0.06) and 1.22 * r == approx(peak, abs=0.05)
    assert drawing.working[-1].value == approx(by_rays(400, r, 3))


@pytest.mark.parametrize(("a", "depth"), [(8, 4.4), (1, 6.1)])
def test_close_forces_reach_deeper(a, depth):
    x = np.linspace(0, 5, 101)
    above, below = (
        (by_rays(400, x - a / 2, z) + by_rays(400, x + a / 2, z)).max() for z in (depth - 0.05, depth + 0.05)
    )
    assert above > 10 > below and f"{depth} m" in isobars.two_forces(a=a).words


def test_the_error_under_a_square_footing():
    excess = [by_rays(1, 0, z) / stress.rectangle(1, 1, 1, 0, 0, z) - 1 for z in (2, 3)]
    assert excess == approx([0.10, 0.05], abs=0.005)


def test_the_exercises(shown, table):
    first, second, third = (shown[f"{name}-1"].right.value for name in ("bulbs-answer", "exercise-2", "exercise-3"))
    assert [first, second] == approx([by_rays(900, 1.8, 3), by_rays(600, 0, 2.5) + by_rays(1000, 3, 2.5)])
    assert by_rays(500, third, 2) == approx(10) and round(by_rays(500, 0, 2) / 10) == 6
    assert 2 * np.interp(0.08, *table[::-1, ::-1]) == approx(third, rel=0.01)


def test_the_shares_of_several_forces(shown):
    shares, *_rest, first, second = shown["several-2"].entries
    expected = [
        3 * N * z**3 / (2 * math.pi * (r**2 + z**2) ** 2.5)
        for N, r, z in ((800, 0, 2), (500, 3, 2), (800, 2, 3), (500, 1, 3))
    ]
    assert shares.column("sigma_share") == approx(expected)
    assert [first.value, second.value] == approx([sum(expected[:2]), sum(expected[2:])])


def test_the_vertical_has_6_kpa_at_two_depths():
    assert [by_rays(400, 2, z) for z in (1.4, 4.5)] == approx([6, 6], abs=0.05)
