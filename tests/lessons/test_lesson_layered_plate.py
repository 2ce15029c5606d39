"""What the lesson `layered-plate` says in words and draws."""

import numpy as np
import pytest
from pytest import approx

from soilmech.lesson import solve
from soilmech.problems.layered_plate import EXAMPLE, by_hand, schemes


@pytest.fixture(scope="module")
def plate():
    return solve("layered-plate", **EXAMPLE)


def added_by_shear(case):
    return 100 * (case["w_refined"] / case["w_classical"] - 1)


def integral(points):
    """Of a drawn diagram over its depth."""
    values, z = points
    return np.diff(z) @ (values[1:] + values[:-1]) / 2


def test_the_drawn_stress_of_bending_has_no_resultant(plate):
    forces = [integral(schemes.stack(plate)[f"stress {i}"]) for i in range(3)]
    assert forces[0] > 0 and sum(forces) == approx(0, abs=1e-12)
    assert plate["delta"] == approx(0.125, abs=0.005)


def test_five_waves_give_what_the_finite_elements_give(plate):
    table, elements = by_hand.first_waves(plate), plate.vary(solver="elements")
    sags = table.column("w_mn")
    assert sags[-1] == approx(elements.base("w_classical"), rel=0.002)
    assert table.column("chi_mn")[-1] == approx(elements["chi"], rel=0.01)
    assert sags[0] / elements.base("w_classical") == approx(1.05, abs=0.005)


def test_the_drawn_waves_close_on_the_load(plate):
    drawing = schemes.waves(plate)
    assert drawing["to 1"][1].max() == approx(400 / np.pi)
    assert drawing["to 9"][1, 30:150] == approx(100, abs=11)


def test_the_stresses_at_the_centre_and_at_the_support(plate):
    drawing, shear = schemes.greatest_stresses(plate), plate.vary(x=0)["Q"]
    # Timoshenko's table for b/a = 2 has Q = 0.465·q·a.
    assert shear == approx(0.465 * 100 * 1.8, rel=1e-3) and [round(shear, 1), round(plate["Mx"], 1)] == [83.7, 32.4]
    assert 1000 * sum(integral(drawing[f"tau {i}"]) for i in range(3)) == approx(shear, rel=0.005)
    classical = by_hand.bending_stress(E0=37.5e6, z=-plate["delta"], M=plate["Mx"], D11=plate["D11"])
    assert 1000 * drawing["sigma_x 0"][0, 1] / classical == approx(1.01, abs=0.004)


def test_a_frost(plate):
    found = []
    for case in (plate, plate.vary(E3=15000)):
        drawing = schemes.greatest_stresses(case)
        found.append([round(case["delta"], 3), *(round(drawing[x][0, 1], 2) for x in ("sigma_x 0", "tau 2"))])
    assert found == [[0.128, 2.94, 0.07], [0.145, 2.27, 0.2]]


def test_shear_matters_on_a_short_span(plate):
    short, usual, long = (added_by_shear(plate.vary(a=a)) for a in (1, 1.8, 3.6))
    assert [round(short), round(usual), round(long, 1)] == [17, 6, 2.5]


def test_the_first_exercise_tells_a_beams_modulus_from_a_plates(plate):
    two = plate.vary(layers=[{"h": 0.18, "E": 30000, "nu": 0.2}, {"h": 0.12, "E": 15000, "nu": 0.35}])
    as_a_beam = np.average([0.09, 0.24], weights=[30000 * 0.18, 15000 * 0.12])
    assert two["delta"] / as_a_beam > 1.015


def test_the_thick_plate_of_the_last_exercise(plate):
    thick = plate.vary(a=1.2, b=1.2, q=200, layers=[{"h": 0.3, "E": 30000, "nu": 0.2}])
    assert by_hand.one_layer_compliance(D11=thick["D11"], G=12.5e6, h=0.3) == approx(thick["D12"])
    assert added_by_shear(thick) == approx(30, abs=3)
