"""What the lesson `consolidation` says in words and draws."""

import numpy as np
from pytest import approx, raises
from sympy import Derivative

from soilmech.core.derivation import Derivation, DerivationError
from soilmech.figures import drainage
from soilmech.lesson import solve
from soilmech.soil import consolidation as theory


def by_slices(years, h=4, dz=0.1):
    """u in each slice, from the water that it gains and loses in small steps of time."""
    u, dt = np.full(round(h / dz), 120.0), 0.001
    for _step in range(round(years / dt)):
        upward = 0.005 / 10 * np.diff([-u[0], *u, u[-1]]) / dz
        u += np.diff(upward) / dz / 0.25e-3 * dt
    return u


def clay(**changes):
    return solve("consolidation", **{"h": 4, "kf": 0.005, "mv": 0.25, "p": 120, "t": 2, "U_target": 0.9} | changes)


def test_the_figure_shares_the_load_as_the_slices_do():
    drawing, u = drainage.water_leaving(t=2), by_slices(2)
    carried, depth = drawing["skeleton"][:, 1:-1]
    assert np.interp(np.arange(0.05, 4, 0.1), depth, carried) == approx(120 - u, abs=0.1)
    assert drawing.working[0].value == approx(120 - u[-1], abs=0.15) and carried.argmin() == len(carried) - 1
    rises = [-np.diff(drawing[f"flow {i}"][1])[0] for i in range(4)]
    assert rises == sorted(rises, reverse=True) and rises[-1] > 0


def test_a_more_permeable_clay_ends_at_the_same_settlement():
    assert "s_t = 120 mm" in drainage.water_leaving(t=10, kf=0.021).words
    assert clay(kf=0.02)["s"] == clay()["s"] == approx(120)


def test_a_layer_twice_as_thick():
    settled = [0.025 * (120 - by_slices(2, h)).sum() for h in (4, 8)]
    assert [clay()["s_t"], clay(h=8)["s_t"]] == approx(settled, rel=1e-3)
    assert [round(clay()["s_t"]), round(clay(h=8)["s_t"]), round(clay(h=8)["t_U"])] == [67, 68, 27]
    assert clay(h=8)["t_U"] == approx(4 * clay()["t_U"])


def test_the_terms_and_the_error_of_keeping_one():
    assert [round(theory.series(j=[j], N=clay()["N"]), 5) for j in (1, 3)] == [0.53964, 0.00043]
    factors = np.linspace(0, 2, 2001)
    exact, first = theory.degree(factors), theory.one_term(N=theory.exponent(Tv=factors))
    assert round(first[0], 2) == 0.19 and abs(first - exact)[exact >= 0.3].max() < 0.02


def test_the_drawn_waves_add_up_to_the_pressure():
    total, depth = drainage.waves()["sum at 0.1"][:, 1:-1]
    assert 120 * np.interp(np.arange(0.05, 4, 0.1) / 4, depth, total) == approx(by_slices(0.8), abs=0.2)


def test_a_wrong_sign_in_the_equation_is_caught():
    u = theory.varying(theory.u)
    z, t = u.args
    balance = Derivation(-theory.mv * Derivative(u, t), -theory.kf * Derivative(u, z, 2), "")
    root = theory.kf / theory.mv * Derivative(u, z, 2)
    balance.solved(Derivative(u, t), root, "")
    with raises(DerivationError):
        balance.solved(Derivative(u, t), -root, "")


def test_a_known_settlement_by_the_table_and_by_the_first_term():
    layer = solve("consolidation", h=5, cv=3, drainage="two-way", s_final=80, U_target=0.9)
    assert [layer["t_U"], layer["s_U"]] == approx([0.848 * 2.5**2 / 3, 72], rel=2e-4)
    degree = 1 - 8 / np.pi**2 * np.exp(-(np.pi**2) / 4 * 3 / 2.5**2)
    assert layer.vary(U_target=None, t=1)["s_t"] == approx(80 * degree, rel=1e-4)
