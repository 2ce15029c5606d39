"""What the lesson `trench-design` says in words and draws."""

import math

import numpy as np
import pytest
from pytest import approx

from soilmech.lesson import solve
from soilmech.problems.slurry_trench import by_hand, figures, site_figures, trench
from soilmech.problems.slurry_trench.free_bodies import in_sand
from soilmech.problems.slurry_trench.site_figures import on_site


def test_the_hand_working_agrees_with_the_true_diagram():
    site = on_site()
    z, _stress, K, soil, _water, _slurry, net = np.transpose(site_figures.ordinates(site))
    assert net == approx([2.95, -8.84, -5.34, -5.56, 28.78], abs=0.01)
    assert by_hand.zero_in_layer(z_top=4, p_top=net[3], A=10 + 9.5 * K[3] - 11.2) == approx(site["h0"])
    assert site_figures.layered(site)["line"][1] == approx([4, site["h0"]])
    areas = np.diff(z) * (soil[1:] + soil[:-1]) / 2
    assert areas.round(1).tolist() == [16.5, 33.0, 0, 473.1]
    assert by_hand.slurry_for_wedge(P_soil=areas.sum(), P_water=845, depth=15) == approx(site["gamma_wedge"])
    assert [round(site[name], 1) for name in ("Z", "Z_means", "gamma_required")] == [10.9, 13.8, 12]


def test_each_factor_belongs_to_its_slurry():
    assert [round(on_site(gamma_slurry=x)["F"], 2) for x in (11.2, 12)] == [0.83, 0.97]
    passed = [all(check.passed for check in on_site(gamma_slurry=x).checks) for x in (12.1, 12.2)]
    assert passed == [False, True]
    assert [round(on_site(rise=1)["Z"], 1), round(on_site(rise=1)["F"], 2)] == [15.9, 1.11]
    charts = site_figures.choosing_slurry(on_site())
    for curve, point in (("Z", "gamma_required"), ("F", "gamma_wedge")):
        assert np.interp(charts[point][0], *charts[curve]) == approx(charts[point][1], rel=1e-3)


def test_a_far_footing_presses_deeper_and_less():
    peaks, depths = [], []
    for gap in (2, 6):
        drawing = site_figures.beside_a_footing(load_gap=gap)
        added, z = drawing["added"]
        peaks.append((round(added.max(), 1), round(z[added.argmax()])))
        depths.append(round(on_site(q1=60, load_b=2, load_gap=gap)["Z"], 1))
        x = gap + (np.arange(200) + 0.5) / 100
        by_line_loads = (2 * 0.6 * 6**3 / (np.pi * (x**2 + 36) ** 2)).sum()
        assert drawing.working[0].value == approx(math.tan(math.radians(34)) ** 2 * by_line_loads, rel=1e-4)
    assert peaks == [(3.8, 5), (1.6, 12)] and depths == [9.4, 10.4]


def test_the_tilt():
    both = [formula(phi=30, alpha=10) for formula in (by_hand.overhanging, by_hand.leaning_back)]
    assert both == approx([trench.horizontal_coefficient(30, tilt) for tilt in (10, -10)])
    assert np.mean(both) == approx(0.333, abs=0.001)
    assert [(round(x["h0"], 2), round(x["Z"], 1)) for x in (in_sand(), in_sand(alpha=10))] == [(4.86, 9.6), (3.19, 7.3)]
    drawing = site_figures.tilted()
    corners = drawing["overhang"][0]
    assert [drawing["P1"][0, 0], drawing["P2"][0, 0]] == approx([corners.min() / 2, corners.mean()])


def test_the_surcharge_matters_least_in_the_charts():
    charts = figures.design_charts()
    light, heavy = (np.interp(2, *charts[f"h1, q = {q}"]) for q in (2, 10))
    assert 1 < light - heavy < 2
    for name in ("K", "gamma_slurry", "h1"):
        Z = charts[f"{name}, q = 4"][1]
        assert np.nanmax(Z) > 4 * np.nanmin(Z)
    key = sorted(charts.panels[2].labels, key=lambda label: -label.at[1])
    assert [label.colour for label in key] == [shape.pen.colour for shape in charts.panels[0].shapes]


def test_the_last_line_is_the_heavier_slurry_in_every_variant():
    for variant in range(10):
        own = solve("slurry-trench", variant)
        assert own["gamma_design"] == approx(max(own["gamma_required"], own["gamma_wedge"]))


@pytest.mark.parametrize("q", [0, 10])
@pytest.mark.slow
def test_a_nearer_or_heavier_load_never_looks_safer(q):
    cases = [
        [in_sand(q=q, q1=q1, load_b=2, load_gap=gap) for gap in (0, 0.05, 0.25, 0.4, 0.5, 1)] for q1 in (80, 40, 10)
    ]
    Z = np.array([[case["Z"] or 0 for case in row] for row in cases])
    assert (np.diff(Z, axis=0) >= 0).all() and (np.diff(Z, axis=1) >= 0).all()
    assert [any("give guide_depth" in str(note) for note in cases[1][i].notes) for i in (0, -1)] == [True, False]


def test_a_load_at_the_edge_against_the_triangle_below_the_bare_guide_wall():
    given = in_sand(q1=40, load_b=200, load_gap=0)
    top, slope = 2 / 3, 11 - 18 / 3  # without the load p = 0 at 2/3 m; the load adds K·q1/2 there
    h = given["Z"] - top
    force, moment = 20 / 3 * h - slope * h**2 / 2, 20 / 3 * h**2 / 2 - slope * h**3 / 3
    assert 2 * force == approx(11 * 0.6 * (top + moment / force), rel=1e-3)


def test_what_is_read_from_the_charts_of_the_slurry():
    charts = site_figures.choosing_slurry(on_site())
    assert [round(np.interp(11.5, *charts[name]), digits) for name, digits in (("Z", 1), ("F", 2))] == [12.2, 0.88]
