"""What the lesson `settlement-models` says in words and draws."""

import numpy as np
from pytest import approx

from soilmech import workbook_files
from soilmech.course.running import last_value
from soilmech.files.notebooks import read_notebook
from soilmech.lesson import sliders, solve
from soilmech.problems import popov
from soilmech.studies import settlement_figures as figures
from soilmech.studies import settlement_models as models


def settlements(**changes):
    return np.array([row[-1] for row in models.compared(models.solutions(**changes)).rows])


def test_the_table_against_hand_work():
    rows = models.compared(models.solutions()).rows
    assert [row[1] for row in rows] == [223, 223, 250, 250, 250, 250]
    elastic, laletin = 0.91 * 0.88 * 25, 250**1.5 * 2 / (800 * (np.pi * 30000 / 0.7) ** 0.5) * 1000
    assert settlements()[1:] == approx(
        [0.72 * 22.3, elastic, elastic / (1 - 250 / 700), laletin, 50 * (1 - 0.18 / 0.7)]
    )


def test_the_layer_sum_is_the_drawn_area_over_the_modulus():
    found = models.solutions()
    stress, depth = figures.stresses_counted(found)["counted 0"][:, 1:-1]
    area = ((stress[1:] + stress[:-1]) / 2) @ np.diff(depth)
    assert 0.8 * area / 20 == approx(settlements()[0], rel=0.01)
    assert stress[-1] * 250 / 223 == approx(0.2 * 18 * (1.5 + depth[-1]), rel=1e-3)


def test_the_numbers_in_the_comparison():
    found = models.solutions()
    assert round(found["settlement"].vary(method="handout")["s"], 1) == 14.5
    assert round(found["popov"].vary(p=223)["s_linear"], 1) == 17.9
    assert round(found["popov"].vary(point="centre")["omega"], 2) == 1.12
    assert round(found["popov"].vary(l=None)["omega"], 2) == 0.79


def test_doubling_the_pressure():
    summed, quick, linear, softening, laletin, column = settlements(p=500) / settlements()
    assert [linear, column, quick] == approx([2, 2, 473 / 223]) and quick < summed < 2.3
    assert [round(laletin, 1), round(softening, 1), round(settlements(p=500)[3])] == [2.8, 4.5, 140]
    assert popov.schleicher.solve_for("p")(s_linear=0.04, nu=0.3, omega=0.88, b=2, E0=20000) == approx(500, abs=1)
    knob = sliders(models.side_by_side).knobs["p"]
    assert knob.max == 500 and (500 - knob.min) % knob.step == 0


def test_the_footing_tilts_toward_the_force():
    leaning = solve("tilt", a=2, b=2, N=1000, e=0.2, E=20000, nu=0.3)
    assert [2000 * leaning["i"], 10000 * leaning["i"]] == approx([9.1, 45.5])
    x, depth = figures.tilted(leaning)["footing"][:, :2]
    assert np.diff(depth) / np.diff(x) == approx(25 * 0.00455)


def test_only_popovs_curve_ends_at_failure():
    curves = models.side_by_side(p_max=400).panels[1].shapes[:4]
    assert [np.isfinite(curve.points).all() for curve in curves] == [True, True, False, True]


def test_the_third_exercise_solves_popovs_formula():
    cells, names = (
        [
            cell
            for cell in read_notebook(workbook_files.find_lesson("settlement-models")).cells
            if cell.cell_type == "code"
        ],
        {},
    )
    for cell in cells:
        last_value(cell.source, names)
    assert models.solutions(p=names["worked"].value)["popov"]["s"] == approx(40)
