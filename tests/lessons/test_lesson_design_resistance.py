"""What the lesson `design-resistance` says in words and draws."""

import math

import numpy as np
import pytest
from pytest import approx

from soilmech import solve
from soilmech.figures import plastic_zones as figures
from soilmech.soil import plastic_zones, resistance


def principal_stresses(p, x, z):
    """Under variant 4's footing, from Flamant's line loads added up across the base."""
    offset = x - (np.arange(4000) + 0.5) * 1.8 / 4000 + 0.9
    rays = np.array([offset, np.full_like(offset, z)])
    tensor = (rays * 2 * (p - 32.4) * 1.8 / 4000 * z / (np.pi * (offset**2 + z**2) ** 2)) @ rays.T
    return np.linalg.eigvalsh(tensor) + 32.4 + 20.5 * z


def overstress(p, x, z):
    least, greatest = principal_stresses(p, x, z)
    return (
        (greatest - least) / 2 - (greatest + least) / 2 * math.sin(math.radians(19)) - 25 * math.cos(math.radians(19))
    )


def test_the_principal_stresses():
    theta = math.degrees(math.atan2(1.4, 0.7) + math.atan2(0.4, 0.7))
    found = [f(p0=200 - 32.4, theta=theta, z=0.7, **figures.GROUND) for f in (plastic_zones.minor, plastic_zones.major)]
    assert found == approx(principal_stresses(200, 0.5, 0.7), rel=1e-5)


@pytest.mark.parametrize("p", [240, 260, 300])
def test_the_soil_just_yields_on_the_drawn_edge(p):
    x, z = figures.spreading(p=p)["right zone"]
    edge = [overstress(p, *point) for point in zip(x[::5], z[::5], strict=True) if min(point) > 0.02]
    assert len(edge) > 10 and edge == approx([0] * len(edge), abs=0.01)


def test_the_zones_start_past_230_reach_m_at_248_and_have_joined_at_300():
    with pytest.raises(KeyError):
        figures.spreading(p=230)["right zone"]
    x, z = figures.spreading(p=232)["right zone"]
    assert x[z.argmax()] == approx(0.9, abs=0.03) and 0 < z.max() < 0.05
    R = solve("settlement", 4)["R"]
    drawing = figures.spreading(p=R)
    assert round(R) == 248 and drawing["right zone"][1].max() == approx(1.8 / 4, abs=1e-4)
    assert overstress(R, *drawing["M"][:, 0]) == approx(0, abs=1e-3)
    assert ["plastic" in str(figures.spreading(p=p).working[-1]) for p in (247, 249)] == [False, True]
    assert overstress(260, 0, 1.4) < 0 < overstress(300, 0, 1.4)


def test_the_marked_point_is_the_deepest():
    drawing = figures.deepest_point()
    x, z = drawing["right zone"]
    assert drawing["rays"][:, 1] == approx([x[z.argmax()], z.max()], abs=0.005)


def test_sigma_1_is_drawn_along_the_bisector():
    drawing = figures.seen_from_a_point()
    (left, point, right), (_point, foot) = drawing["rays"].T, drawing["bisector"].T
    assert (foot - left)[0] / (right - foot)[0] == approx(math.dist(left, point) / math.dist(right, point))


@pytest.mark.parametrize("variant", range(10))
def test_what_is_said_of_every_variant(variant):
    case = solve("settlement", variant, widen=False)
    given, R = case.given, case["R"]
    assert 4 < (case.vary(d=given.d + 1)["R"] - R) / (case.vary(b=given.b + 1)["R"] - R) < 6
    assert 0 < case.vary(phi1=5, b=given.b + 1)["R"] - case.vary(phi1=5)["R"] < 2
    assert R - case.vary(db=0.8)["R"] == approx(0.8 * given.gamma_above)
    assert case.vary(widen=True)["b_design"] / 2 <= given.layers[0].h


def test_r_takes_the_mean_soil_within_half_the_width():
    def resistance_on(*soils):
        layers = [{"h": h, "gamma": gamma, "phi": phi, "c": c, "E": 20000} for h, gamma, phi, c in soils]
        return solve("settlement", b=4, d=1.5, p=100, gamma_above=18, layers=layers)["R"]

    layered = resistance_on((0.5, 20, 20, 24), (1.5, 16, 28, 4), (20, 22, 10, 60))
    assert layered == approx(resistance_on((22, 17, 26, 9)))


def test_the_required_depth_makes_r_equal_p():
    ones = {"gamma_c1": 1, "gamma_c2": 1, "k": 1, "kz": 1, "b": 2, "gamma": 18, "gamma_above": 18, "c": 30}
    assert resistance.required_depth(p=130, **ones, **resistance.factors(0)) == approx((130 - 30 * math.pi) / 18)
    known = ones | resistance.factors(20) | {"gamma_c1": 1.2, "k": 1.1, "gamma": 20}
    assert resistance.resistance(d=resistance.required_depth(p=300, **known), **known) == approx(300)
