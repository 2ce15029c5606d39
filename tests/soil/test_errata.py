"""The entries of docs/errata.md on soil: the right value, and how the printed one differs."""

import math

import pytest
from pytest import approx

from soilmech.core.accuracy import accuracy
from soilmech.foundations import pile_tables, weak_layer
from soilmech.problems import laletin
from soilmech.problems.half_plane_strip import method as half_plane_strip
from soilmech.problems.slurry_trench import bag_effect
from soilmech.soil import compression, consolidation, resistance
from soilmech.soil.consolidation import first_term
from soilmech.solving import solve
from soilmech.stock import example


def differs(right, printed, rel=2e-3):
    return right != approx(printed, rel=rel)


def test_m_gamma_at_23_degrees():
    assert resistance.factors(23)["M_gamma"] == approx(0.66, abs=0.005)


def test_abutment_moment_and_reduced_height():
    low = solve("abutment", h=1, d=3, gamma_fill=20, phi_fill=30, gamma_base=21, phi_base=43)
    assert low["M_layered"] == approx(45.99, abs=0.005) and differs(low["M_layered"], 46.2)
    assert low["M_layered"] / low["M_code"] == approx(0.647, abs=5e-4)
    assert [low.vary(h=9)[name] for name in ("E_ir2", "E_i2")] == approx([125.06, 119.96], abs=0.01)


def test_the_trench_examples_coefficients_do_not_give_its_depth():
    assert bag_effect.limiting_depth(A=0.213, B=0.472, C=2.9233) == approx(9.10, abs=0.005)


def test_the_trench_example_with_our_k_and_with_the_authors():
    site = {"b": 0.6, "q": 27, "h1": 1, "gamma": 18, "gamma_sub": 10, "phi": "19°30'", "c": 8, "depth": 10}
    ours = solve("slurry-trench", gamma_slurry=11.8, rise=1.5, **site)
    his = ours.vary(K_left=0.393)
    assert [ours["A"] / 10, his["A"] / 10] == approx([0.319, 0.213], abs=1e-3)
    assert [ours["gamma_required"], his["gamma_required"], his["gamma_wedge"]] == approx(
        [11.33, 10.25, 10.99], abs=0.01
    )
    assert his.vary(gamma_slurry=10.6)["Z"] == approx(11.29, abs=0.01)


def test_the_overhang_vanishes_with_the_tilt():
    tilted = solve("slurry-trench", 1, alpha=0.01)
    assert tilted["overhang"] == approx(tilted["Z0"] * math.radians(0.01))


def test_the_formula_labelled_inside_holds_outside():
    def labelled_inside(u):
        return -u * math.log((u + 1) / (u - 1)) - math.log((u + 1) * (u - 1))

    assert half_plane_strip.shape(u=3) == approx(labelled_inside(3))
    with pytest.raises(ValueError, match="domain|positive"):
        labelled_inside(0.5)


def test_sublayers_of_one_soil_share_their_error():
    stack = solve("sublayer", inputs=example("sublayer"), n=9, E="20±3 MPa")
    assert accuracy(stack)["s"] == approx(stack["m_s"]) == approx(3 * stack["m_s_independent"])
    footing = solve("settlement", 1, E="±15%")
    assert accuracy(footing)["s"] == approx(0.15 * footing["s"]) and footing["m_s_independent"] < 0.08 * footing["s"]


def test_only_the_cube_of_p_makes_laletins_settlement_independent_of_the_stress_unit():
    given = {"p": 250, "E_res": 3e4, "p_r": 200}
    doubled = {name: 2 * value for name, value in given.items()}
    assert laletin.laletin(F=8, K=1, xi=0.4, **doubled) == approx(laletin.laletin(F=8, K=1, xi=0.4, **given))


def test_the_term_for_e_carries_beta_squared():
    error = accuracy(compression.by_modulus, h=4, p=150, beta=0.6, E="12000±1000").error("s")
    assert error**2 == approx(4**2 * 0.6**2 * 150**2 / 12000**4 * 1000**2)


def test_the_errors_of_s_and_zeta_are_not_independent():
    found = accuracy(solve("consolidation-first-term", inputs=example("consolidation-first-term"), a="±10%"))
    s, rate, U = (found.model.outputs[name][1] for name in ("s", "rate", "U"))
    through_s, through_rate = U * found.error("s"), s * (1 - U) * 2 * found.error("rate")
    assert found.error("s_t") == approx(through_s - through_rate) and rate > 0
    assert differs(found.error("s_t"), math.hypot(through_s, through_rate), rel=0.3)


def test_the_first_term_early_on():
    def excess(U):
        factor = math.pi / 4 * U**2
        return first_term(rate=math.pi**2 / 4, t=factor) - consolidation.degree(factor)

    assert [excess(0), excess(0.25)] == approx([0.19, 0.032], abs=1e-3) and 0 < excess(0.3) < 0.02


def test_alpha_3_falls_with_depth_and_rises_with_friction():
    rows = list(pile_tables.ALPHA_3.rows.values())
    assert all(row == sorted(row) for row in rows)
    assert all(list(column) == sorted(column, reverse=True) for column in zip(*rows, strict=True))


def test_the_footing_on_a_weaker_layer_has_its_area():
    width = weak_layer.spread_width(A_z=20, a=weak_layer.half_difference(l=3, b=2))
    assert width * (width + 3 - 2) == approx(20)
