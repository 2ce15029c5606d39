"""What the lesson `earth-pressure` says in words and draws."""

import math

import numpy as np
from pytest import approx

from soilmech import sliders
from soilmech.figures import mohr, pressure


def distance_to_line(drawing, name):
    """The least clearance of a drawn circle under the drawn line."""
    (x1, x2), (y1, y2) = drawing["line"]
    x, y = drawing[name]
    return ((y1 + (y2 - y1) * (x - x1) / (x2 - x1) - y) * math.cos(math.atan2(y2 - y1, x2 - x1))).min()


def test_the_circle_touches_the_line_at_35_kpa():
    clearances = [distance_to_line(mohr.behind_a_wall(sigma_h=x), "circle") for x in (60, 35, 20)]
    assert clearances[0] > 10 and clearances[1] == approx(0, abs=0.1) and clearances[2] < -5
    assert "touches" in str(mohr.behind_a_wall(sigma_h=35).working[-1])
    assert sliders(mohr.behind_a_wall).knobs["sigma_h"].step == 5  # so it can stop at 35
    assert [distance_to_line(mohr.both_limits(), x) for x in ("active", "passive")] == approx([0, 0], abs=0.1)


def test_the_marked_radius_ends_on_the_circle():
    drawing = mohr.behind_a_wall(sigma_h=40)
    assert drawing["radius"][:, 1] == approx([70, drawing["circle"][1].max()])


def thrust_by_slices(water, resisting=False):
    z = (np.arange(6000) + 0.5) / 1000
    in_sand = z < 2.5
    vertical = 10 + np.cumsum(np.where(z < water, np.where(in_sand, 18, 19), np.where(in_sand, 10, 9.5))) / 1000
    sign, sine = 1 if resisting else -1, np.sin(np.radians(np.where(in_sand, 32, 18)))
    K = (1 + sign * sine) / (1 - sign * sine)
    ordinates = vertical * K + sign * 2 * np.where(in_sand, 0, 10) * np.sqrt(K) + 10 * np.maximum(z - water, 0)
    return [ordinates.sum() / 1000, ordinates @ (6 - z) / ordinates.sum()]


def test_the_thrusts_that_the_answers_name():
    cases = [{"water_depth": 4}, {"water_depth": 0}, {"water_depth": 4, "resisting": True}]
    found = [[step.value for step in pressure.two_layers(**case).working] for case in cases]
    for case, values in zip(cases, found, strict=True):
        assert values == approx(thrust_by_slices(*case.values()), rel=1e-3)
    assert [round(found[0][0]), round(found[1][0]), round(found[2][0] / found[0][0])] == [147, 242, 6]


def test_38_kpa_of_cohesion_takes_the_loams_pressure_away():
    at_base = [pressure.two_layers(c=c)["soil"][0, -2] - 5.6 for c in (37, 38)]
    assert at_base[0] > 0 > at_base[1]
