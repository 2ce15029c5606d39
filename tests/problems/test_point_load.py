"""The stress under several forces, at points that the user gives."""

from random import Random

import numpy as np
import pytest
from homework_cases import FORCES, POINTS, boussinesq, notes
from pytest import approx

from soilmech import InputError, draw, solve
from soilmech.views.blocks import statement


def test_the_stresses_of_any_forces_add():
    random = Random(1)
    for _case in range(20):
        forces = [
            {"N": random.uniform(100, 900), "x": random.uniform(-4, 4), "y": random.randint(-1, 1)} for _j in "12"
        ]
        points = [{"x": random.uniform(-4, 4), "y": random.randint(0, 1), "z": random.uniform(0.3, 6)} for _i in "123"]
        shares = [[boussinesq(f["N"], m["x"] - f["x"], m["y"] - f["y"], m["z"]) for f in forces] for m in points]
        found = solve("point-load", forces=forces, points=points)
        assert found["sigma_points"] == approx(np.sum(shares, axis=1), rel=1e-12)
        assert found.tables["shares_table"].column("sigma_share") == approx(np.ravel(shares), rel=1e-12)


def test_one_force_with_points_and_forces_with_none():
    usual = solve("point-load", 1)
    assert solve("point-load", N=400, points=[{"x": -3, "z": 2}])["sigma_points"] == usual["sigma_horizontal"][2:]
    on_lines = solve("point-load", forces=[{"N": 400, "x": 0}], z0=2, r0=2)["sigma_points"]
    assert on_lines[2:] == usual["sigma_horizontal"] + usual["sigma_vertical"]
    bare = solve("point-load", forces=FORCES)
    assert [(x.x, x.y, x.z) for x in bare.given.all_points] == [(2, -1, z) for z in (1, 2, 4, 6)]
    assert "greatest force" in notes(bare) and "z = 6 m" in str(statement(bare))
    both = solve("point-load", 1, forces=[{"N": 400, "x": 0}], points=[{"x": 0, "z": 2}])
    assert both["sigma_points"] == approx([2 * 47.746], rel=1e-4) and len(both.notes) == 3
    assert both.unused == ["z0", "r0"]


def test_the_surface_is_free_of_stress_except_under_a_force():
    assert solve("point-load", forces=FORCES, points=[{"x": 2, "z": 0}])["sigma_points"] == [0]
    with pytest.raises(InputError, match=r"points\.2\.z = 0 .*right under a force"):
        solve("point-load", forces=FORCES, points=[POINTS[0], {"x": 2, "y": -1, "z": 0}])
    for given, name in (({"points": POINTS}, "N"), ({"N": 5, "z0": 2}, "r0")):
        with pytest.raises(InputError, match=f"{name} is missing"):
            solve("point-load", **given)


def test_a_diagram_passes_through_its_points_and_a_plan_needs_a_y():
    solution = solve("point-load", forces=[{"N": 900, "x": -1}, {"N": 400, "x": 2}], z0=2)
    x, level = draw(solution)["horizontal"][:, 1:-1]
    heights = np.interp([-3, -1, 0, 1, 3], x, 2 - level)
    assert heights / heights[0] == approx(np.divide(solution["sigma_points"], solution["sigma_points"][0]), rel=3e-3)
    assert len(draw(solution).panels) == 1 and draw(solution.vary(y1=1))["plan"].shape == (2, 5)
