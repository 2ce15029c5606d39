"""Consolidation against published degrees and a long series, and from a known settlement."""

import numpy as np
import pytest
from homework_cases import notes
from pytest import approx

from soilmech import InputError, accuracy, draw, solve
from soilmech.soil import consolidation
from soilmech.stock import example


def test_consolidation_from_a_known_settlement():
    usual = solve("consolidation", t=2, h=4, cv=2, mv=0.25, p=120, U_target=0.9)
    known = solve("consolidation", t=2, h=4, cv=2, s_final="12 cm")
    assert list(known.results) == ["Tv", "U", "s_t"] and known["s_t"] == approx(usual["s_t"])
    waiting = solve("consolidation", h=4, cv=2, s_final=120, U_target=0.9)
    assert {x: waiting[x] for x in waiting.results} == approx({"t_U": 0.848 * 16 / 2, "s_U": 108}, rel=2e-4)
    assert known.vary(t=waiting["t_U"])["s_t"] == approx(108)
    assert draw(waiting)["now"].ravel() == approx([waiting["t_U"], 108])
    errors = accuracy(waiting, cv="±10%", s_final="±5")
    assert [errors["t_U"], errors["s_U"]] == approx([waiting["t_U"] / 10, 4.5], rel=1e-4)
    assert "not used" in notes(usual.vary(s_final=50)) and usual.vary(s_final=50)["s_t"] == usual["s_t"]
    with pytest.raises(InputError, match="t is missing.*U_target"):
        solve("consolidation", h=4, cv=2)


def test_a_known_settlement_is_below_the_thickness_and_all_that_is_marked_is_asked():
    data = {"h": 5, "cv": 3, "s_final": 120, "U_target": 0.8}
    with pytest.raises(InputError, match="s_final = 6000 .* whole thickness"):
        solve("consolidation", **data | {"s_final": "6 m"})
    for found in (solve("consolidation", **data), solve("consolidation", **data, t=1.5)):
        assert found["s_U"] == approx(96) and "s_U" in str(found.problem.statement(found))


def case(problem, **changes):
    return solve(problem, inputs=example(problem), **changes)


@pytest.mark.parametrize(("factor", "U"), [(0.197, 0.5003), (0.848, 0.9000), (0.001, 0.03568), (0, 0)])
def test_published_degrees_of_consolidation(factor, U):
    assert solve("consolidation", h=2, cv=1, t=factor, drainage="two-way")["U"] == approx(U, rel=1e-4, abs=0)


@pytest.mark.parametrize("factor", [*np.geomspace(1e-8, 100, 21), 0.04999, 0.05])
def test_against_a_hundred_thousand_terms(factor):
    j, depths = np.arange(1, 200_000, 2.0), np.linspace(0, 1, 7)
    decay = np.exp(-(j**2) * np.pi**2 * factor / 4)
    U = 1 - 8 / np.pi**2 * (decay / j**2).sum()
    assert [solve("consolidation", h=1, cv=1, t=factor)["U"], consolidation.degree(factor)] == approx([U, U], rel=1e-9)
    shares = 1 - np.sin(np.outer(depths, j) * np.pi / 2) @ (4 / (j * np.pi) * decay)
    assert consolidation.isochrone(factor, depths) == approx(shares, abs=1e-8)


def test_time_to_a_degree_and_the_first_term_late_on():
    solution = case("consolidation")
    assert solution["t_U"] == approx(0.848 * 16 / 2, rel=1e-3) and solution.vary(t=solution["t_U"])["U"] == approx(0.9)
    for drainage in ("one-way", "two-way"):
        full = solution.vary(cv=None, kf=0.005, t=6, drainage=drainage)
        assert case("consolidation-first-term", t=6, drainage=drainage)["s_t"] == approx(full["s_t"], rel=1e-6)


def test_the_plotted_isochrone_and_error_band():
    solution = case("consolidation", mv="±10%", drainage="two-way", t=0.5)
    drawing = draw(solution)
    share, depth = drawing["isochrone"][:, 1:-1]
    assert np.trapezoid(share, depth) / 4 == approx(solution["U"], rel=1e-3)
    assert drawing["band"][1].max() == approx(1.1 * drawing["curve"][1].max(), rel=0.005)
