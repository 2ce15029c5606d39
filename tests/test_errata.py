"""One test for each entry of docs/errata.md: the right value, and that the printed one is not it."""

import math

from pytest import approx

from soilmech.assignments import solve
from soilmech.soil import bag_effect, resistance


def differs(right, printed, rel=2e-3):
    return right != approx(printed, rel=rel)


def test_m_gamma_at_23_degrees():
    assert resistance.factors(23)["M_gamma"] == approx(0.66, abs=0.005)


def test_abutment_moment_and_reduced_height():
    low = solve("abutment", h=1, d=3, gamma_fill=20, phi_fill=30, gamma_base=21, phi_base=43)
    assert low["M_layered"] == approx(45.99, abs=0.005) and differs(low["M_layered"], 46.2)
    assert low["M_layered"] / low["M_code"] == approx(0.647, abs=5e-4)
    assert [low.vary(h=9)[name] for name in ("E_ir2", "E_i2")] == approx([125.06, 119.96], abs=0.01)


def test_the_trench_example_does_not_reproduce():
    assert bag_effect.limiting_depth(A=0.213, B=0.472, C=2.9233) == approx(9.10, abs=0.005)
    example = solve("slurry-trench", b=0.6, q=0, h1=1, gamma=18, gamma_sub=10, phi="19°30'", c=8, gamma_slurry=11.8)
    assert example["A"] / 10 == approx(0.319, abs=1e-3)


def test_the_overhang_vanishes_with_the_tilt():
    tilted = solve("slurry-trench", 1, alpha=0.01)
    assert tilted["overhang"] == approx(tilted["Z0"] * math.radians(0.01))
