"""What the lesson `coulomb` says in words and draws."""

import numpy as np
import pytest
from assertions import assert_legible
from pytest import approx

from soilmech.figures import coulomb as figures
from soilmech.soil import coulomb
from soilmech.views.drawing.sheet import Sheet


def along(drawing, name):
    return np.diff(drawing[name]).ravel()


def unit(vector):
    return vector / np.hypot(*vector)


def forces(theta):
    """W and E as the triangle draws them."""
    drawing = figures.trial(theta=theta)
    return [np.hypot(*along(drawing, name)) for name in ("W side", "E side")]


@pytest.mark.parametrize("theta", [31, 45, 57, 65, 90])
def test_the_triangle_is_the_balance_of_the_drawn_wedge(theta):
    drawing = figures.trial(theta=theta)
    _heel, top, corner = drawing["wedge"].T
    weight = 18 * 6**2 * abs(np.linalg.det([top, corner])) / 2
    E, R = (unit(along(drawing, name)) for name in "ER")
    assert [E @ unit(top), R @ unit(corner)] == approx(np.sin(np.radians([15, 30])))  # friction acts up each face
    sizes = np.linalg.solve(np.column_stack([E, R]), [0, weight])
    assert along(drawing, "W side") == approx([0, -weight])
    assert along(drawing, "E side") == approx(sizes[0] * E) and along(drawing, "R side") == approx(sizes[1] * R)
    assert_legible(drawing, Sheet())


def test_the_worst_wedge_is_at_57_degrees_and_the_heaviest_needs_no_wall():
    trials = {theta: forces(theta)[1] for theta in range(31, 91)}
    assert max(trials, key=trials.get) == 57 and round(trials[57], 1) == 141.5
    assert along(figures.trial(theta=30), "R side") == approx(-along(figures.trial(theta=30), "W side"))
    thrust = figures.wedge().working[0].value
    assert thrust == approx(trials[57], rel=1e-4)
    parts = [x(Ea=thrust, epsilon=10, delta=15) for x in (coulomb.horizontal_thrust, coulomb.vertical_thrust)]
    assert parts == approx(along(figures.trial(theta=57), "E side"), rel=1e-4)


def test_wall_friction_turns_the_thrust():
    whole, horizontal = np.transpose([[x.value for x in figures.wedge(delta=delta).working] for delta in range(31)])
    assert whole.min() > 141 and whole.max() < 150
    assert horizontal[[0, -1]].round().tolist() == [147, 112] and (np.diff(horizontal) < 0).all()


def test_a_fill_at_its_steepest_more_than_doubles_the_thrust():
    steep = figures.wedge(beta=30)
    assert steep.working[0].value > 2 * 141.5 and "θ = 30°" in steep.words
    assert steep["trials"][1].max() == approx(steep["Ka"][1, 0], rel=1e-3)


def test_a_surcharge_leaves_the_worst_plane_where_it_was():
    theta = np.linspace(33, 89, 500)
    top = 5 / np.tan(np.radians(theta))
    held = coulomb.holding_force(W=(19 * 5 / 2 + 15) * top, theta=theta, phi=32, delta=20, epsilon=0)
    assert held.max() == approx(coulomb.coefficient(phi=32, delta=20, epsilon=0, beta=0) * (237.5 + 75), rel=1e-5)


def test_the_wall_gets_the_wedges_force_reversed_at_a_third_of_its_height():
    drawing = figures.on_the_wall()
    assert unit(along(drawing, "Ea")) == approx(-unit(along(figures.trial(), "E")))
    assert along(drawing, "Eh") + along(drawing, "Ev") == approx(along(drawing, "Ea"))
    assert drawing["Ea"][1, 1] == approx(1 / 3)


def test_leaving_out_the_lean_and_the_slope_understates_the_push():
    plain = figures.wedge(delta=0, epsilon=0, beta=0).working[1].value
    assert plain == approx(108) and plain < figures.wedge().working[1].value
