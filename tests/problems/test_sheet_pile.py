"""Seepage under a sheet pile: the closed form against finite elements and its limits, the net, and marking."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.special import ellipk

from soilmech import InputError, draw, solve
from soilmech.classroom.forms.questions import Questions
from soilmech.classroom.marking.marker import Marker
from soilmech.problems.sheet_pile import flow_net
from soilmech.problems.sheet_pile.figures import counts

RIVER = {"T": 12, "s": 6, "H": 4, "k": 5}


def unit(s):
    return solve("sheet-pile", T=1, s=s, H=1, k=1)


def test_a_pile_through_half_the_layer_passes_half_of_k_h():
    solution = solve("sheet-pile", **RIVER)
    assert (solution["q"], solution["u_tip"]) == approx((10, 80))
    assert "5·4·1.854/(2·1.854) = 10 m³/(day·m)" in repr(solution)
    assert solve("sheet-pile", **RIVER | {"k": "1e-5 m/s"})["q"] == approx(2e-5 * 86400)


def test_a_deep_layer():
    assert solve("sheet-pile", T=5000, s=5, H=3, k=1)["i_exit"] == approx(3 / (math.pi * 5), rel=1e-5)


@pytest.mark.parametrize("s", [1e-4, 0.1, 0.37, 0.8, 0.9999])
def test_the_means_give_the_elliptic_integrals(s):
    solution, angle = unit(s), math.pi / 2 * s
    assert (solution["K"], solution["K_prime"]) == approx(ellipk([math.sin(angle) ** 2, math.cos(angle) ** 2]), 1e-8)
    assert solution["q"] * unit(1 - s)["q"] == approx(0.25)


@pytest.mark.parametrize("s", [0.02, 0.3, 0.5, 0.75, 0.97])
def test_finite_elements_bracket_the_discharge_and_give_the_exit_gradient(s):
    net, exact = flow_net.solved(s), unit(s)
    low, high = net.bounds
    assert low < exact["q"] < high < 1.002 * low
    assert net.shape == approx(exact["q"], rel=1e-4) and net.exit_gradient == approx(exact["i_exit"], rel=3e-3)


def test_the_drawn_cells_are_squares():
    """A conformal map takes the layer to a rectangle, in which both families must be straight and evenly spaced."""
    from scipy.special import ellipj

    solution = solve("sheet-pile", **RIVER | {"s": 9})
    drawing, drops, m = draw(solution), counts(solution)["N_d"], solution["m"]
    side = 2 * solution["K"] / drops
    for channel, drop in ((1, 1), (2, 1), (1, 4), (2, 3), (3, 5)):
        sn, cn, dn, _ = ellipj(drop * side, m**2)
        sn1, cn1, dn1, _ = ellipj(channel * side, 1 - m**2)
        mapped = m * (sn * dn1 + 1j * cn * dn * sn1 * cn1) / (cn1**2 + (m * sn * sn1) ** 2)
        corner = 2 * 12 / math.pi * np.arcsin(mapped)  # depth + i·distance
        for name in (f"flow line {channel}", f"equal head {drop}"):
            x, z = drawing[name]
            points, shares = z + 1j * x, np.linspace(0, 1, 30)[:, None]
            assert np.nanmin(abs(points[:-1] + shares * np.diff(points) - corner)) < 0.03, name


def test_solving_and_marking_need_no_finite_elements(monkeypatch):
    monkeypatch.delattr(flow_net, "solved")
    solution = solve("sheet-pile", 1)
    assert Marker(solution, {"N_d": 9.0}).marks()["N_d"].status == "right" and draw(solution, "sketch").words


def test_the_verdict_needs_the_soils_weight_and_the_required_factor():
    more = [{}, {"gamma_sub": 9}, {"gamma_sub": 9, "F_req": 4.5}, {"gamma_sub": 9, "F_req": 4.6}]
    verdicts = [solve("sheet-pile", **RIVER | data).verdict for data in more]
    assert verdicts == ["incomplete", "incomplete", "passes", "fails"]
    boiling = solve("sheet-pile", **RIVER | {"H": 19, "gamma_sub": 9})
    assert "boils" in str(boiling.notes[0]) and boiling.verdict == "fails"


def test_a_saturated_weight_in_place_of_the_submerged_one_is_doubted():
    notes = [solve("sheet-pile", **RIVER | {"gamma_sub": weight, "F_req": 3}).notes for weight in (13, 17)]
    assert not notes[0] and "gamma_sub = 17" in str(notes[1][0])


@pytest.mark.parametrize("change", [{"s": 12}, {"s": 15}, {"s": 0}, {"s": 1e-9}, {"H": 0}, {"k": 0}, {"F_req": 0.5}])
def test_refusals(change):
    with pytest.raises(InputError, match=f"^{next(iter(change))} = "):
        solve("sheet-pile", **RIVER | change)


def by_pencil(given, slip=""):
    """Three decimals, and three rounds of means."""

    def integral(start):
        a, g = 1, start
        for _round in range(3):
            a, g = round((a + g) / 2, 3), round(math.sqrt(a * g), 3)
        return round(3.142 / (2 * a), 3)

    T, s, h0 = given["T"], given["s"], given["tailwater"]
    H = given["H"] + (h0 if slip == "depth-for-difference" else 0)
    m, other = (round(function(math.pi / 2 * s / T), 3) for function in (math.sin, math.cos))
    starts = {"integrals-swapped": (m, other), "modulus-not-squared": (math.sqrt(1 - m), math.sqrt(1 - other))}
    K, K_prime = map(integral, starts.get(slip, (other, m)))
    q = given["k"] * H * K_prime / K / (1 if slip == "half-of-net" else 2)
    paths = {"mean-gradient": 2 * s, "whole-head": s, "deep-layer": 3.14 * s}
    i = round(H / paths.get(slip, 4 * T * m * K / 3.14), 3)
    left_out = {"pressure-head": s, "still-water": H / 2, "no-tailwater": h0}.get(slip, 0)
    i_cr = round(given["gamma_sub"] / 10 + {"buoyancy-twice": -1, "no-buoyancy": 1}.get(slip, 0), 2)
    F = i / i_cr if slip == "ratio-inverted" else i_cr / i
    return {"q": q, "i_exit": i, "u_tip": 10 * (h0 + H / 2 + s - left_out), "i_cr": i_cr, "F": F}


def told(solution, answers):
    found, _progress = Questions(solution).marked({name: f"{value:.3g}" for name, value in answers.items()})
    return [found[name] for name in answers]


@pytest.mark.parametrize("variant", range(10))
def test_honest_work_is_right_and_each_mistake_is_named(variant):
    solution = solve("sheet-pile", variant)
    honest = by_pencil(solution.inputs)
    assert {sign for sign, _words in told(solution, honest)} == {"✓"}
    for slip, text in {mistake.name: mistake.text for mistake in solution.problem.mistakes}.items():
        worked = by_pencil(solution.inputs, slip)
        if worked != approx(honest, rel=0.025):
            assert str(text) in str(next(words for sign, words in told(solution, worked) if sign != "✓")), slip


def by_net(solution, N_f, N_d, stretched=1.0):
    given, exact = solution.inputs, solution["i_exit"]
    l = round(stretched * given["H"] / N_d / exact, 1)
    i = given["H"] / N_d / l
    q = given["k"] * given["H"] * N_f / N_d
    return {"N_d": N_d, "N_f": N_f, "l": l, "q": q, "i_exit": i, "F": given["gamma_sub"] / 10 / i}


@pytest.mark.parametrize("variant", range(10))
def test_a_fair_sketch_is_right_but_only_with_its_counts(variant):
    solution = solve("sheet-pile", variant)
    drops = round(4 * solution.inputs["k"] * solution.inputs["H"] / solution["q"])
    sketch = by_net(solution, 4, drops, stretched=0.92)
    assert {sign for sign, _words in told(solution, sketch)} == {"✓"}
    assert told(solution, {"i_exit": sketch["i_exit"]})[0].sign == "✗"
    assert [x.sign for x in told(solution, by_net(solution, 3, drops + 1, stretched=1.5))][:5] == list("✓✗✗↳↳")


def test_lines_counted_for_spaces():
    solution = solve("sheet-pile", **RIVER, gamma_sub=9)
    assert "lines are counted" in str(told(solution, {"N_d": 9, "N_f": 5})[1].words)
    assert "lines are counted" in str(told(solution, {"N_d": 8, "N_f": 4, "q": 20 * 5 / 9})[2].words)


def test_the_critical_gradient_takes_the_given_weight_of_water():
    pile = solve("sheet-pile", **RIVER | {"T": 5000}, gamma_sub=9, gamma_w=9.81, F_req=4.25)
    assert [pile["i_cr"], pile["F"]] == approx([9 / 9.81, 9 / 9.81 * math.pi * 6 / 4], rel=1e-5)
    assert (pile.verdict, pile.vary(gamma_w=10).verdict) == ("passes", "fails")
