"""Each rule of the codes at its own threshold, against values worked by hand."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from soilmech.lesson import solve


def strip_footing(b, p, method, layers=({"h": 200, "gamma": 20, "E": 20000},)):
    return solve("settlement", b=b, d=1, p=p, gamma_above=20, method=method, layers=list(layers))


def crossing(b, pressure, k):
    """Where the stress under a strip falls to k times the weight of soil of 20 kN/m³, with the base 1 m down."""

    def excess(z):
        angle = 2 * math.atan(b / 2 / z)
        return pressure * (angle + math.sin(angle)) / math.pi - k * 20 * (1 + z)

    return brentq(excess, 1e-6, 200)


@pytest.mark.parametrize(("limit", "verdict"), [(7.8, "fails"), (7.9, "passes")])
def test_the_settlement_is_held_to_its_limit(limit, verdict):
    assert solve("settlement", 1, s_limit=limit).verdict == verdict  # s = 7.849 mm


@pytest.mark.parametrize(("modulus", "ends_there"), [(100, False), (101, True)])
def test_a_layer_above_100_mpa_ends_the_compressible_depth(modulus, ends_there):
    found = solve("settlement", 1, h1=2, E2=1000 * modulus)["Hc"]
    assert found == 2 if ends_there else found > 2.5


@pytest.mark.parametrize(("b", "k"), [(3, 0.2), (5, 0.2), (12.5, 0.35), (20, 0.5), (30, 0.5)])
def test_dbns_ratio_grows_with_the_width(b, k):
    assert strip_footing(b, 400, "dbn")["Hc"] == approx(crossing(b, 400, k))


def test_only_the_old_snip_has_no_least_depth():
    assert strip_footing(8, 30, "snip83")["Hc"] == approx(crossing(8, 10, 0.2))
    assert crossing(8, 10, 0.2) < 2 and {strip_footing(8, 21, method)["Hc"] for method in ("handout", "sp22")} == {4}
    assert strip_footing(12, 21, "dbn")["Hc"] == approx(5.2)


@pytest.mark.parametrize(
    ("method", "weak", "firm", "pressure", "ratios"),
    [
        ("handout", 7000, 7001, 180, (0.2, 0.5)),
        ("sp22", 7000, 7001, 200, (0.2, 0.5)),
        ("dbn", 4999, 5000, 200, (0.1, 0.2)),
        ("snip83", 4999, 5000, 180, (0.1, 0.2)),
    ],
)
def test_where_each_code_calls_a_soil_weak(method, weak, firm, pressure, ratios):
    depths = [strip_footing(2, 200, method, [{"h": 200, "gamma": 20, "E": E}])["Hc"] for E in (weak, firm)]
    assert depths == approx([crossing(2, pressure, k) for k in ratios])


@pytest.mark.parametrize(("ratio", "factor"), [(1, 1.3), (1.5, 1.3), (2, 1.26), (4, 1.1), (6, 1.1), (None, 1)])
def test_a_short_rigid_building_gets_the_greater_factor(ratio, factor):
    plain = solve("settlement", 1)
    assert plain.vary(soil_group="fine-sand", L_over_H=ratio)["R"] == approx(plain["R"] * 1.3 * factor)


def test_the_wet_stages_stress_adds_in_fatigue_and_in_the_cracks():
    slab = solve("deck-slab", 2)
    area = 4 * math.pi * 0.006**2

    def cracked_stress(moment, ratio, depth):
        steel = ratio * area
        x = (math.sqrt(steel**2 + 2 * 0.6 * steel * depth) - steel) / 0.6
        return moment / (area * (depth - x / 3))

    wet = cracked_stress(6.25 * 0.6 * 1.14**2 / 8, 10, 0.024)
    assert slab.base("sigma_s_span") == approx(wet + 12.59 / (area * (0.224 - 350e3 * area / 9300 / 2)))
    # The top bars lie at the neutral axis, and so hardly count.
    later = cracked_stress(17.27, 15, 0.224)
    assert slab.base("sigma_s_fatigue_span") == approx(wet + later, rel=2e-3)
    assert slab["rho_s_fatigue_span"] == approx((wet + later * 1.17 / 17.27) / (wet + later), rel=2e-3)


@pytest.mark.parametrize(("force", "band"), [(40, (1, 1)), (350, (0.71, 0.99)), (600, (0.7, 0.7))])
def test_high_compression_lessens_the_kern_distance(force, band):
    plate = solve("formwork", 8, Ap=1e-3, a_p=35, P=force)
    modulus, kern = 0.6 * 0.07**2 / 6, 0.07 / 6
    at_top = force / 0.042 + (2100 * 1.75 * modulus + force * kern) / modulus
    expected = min(1, max(0.7, 1.6 - at_top / 29000))
    assert plate["phi"] == approx(expected, rel=1e-3) and band[0] <= expected <= band[1]


@pytest.mark.parametrize(("stress", "m"), [(3200, 1.3), (1450, 1.7), (1000, 2.06), (500, 2.5)])
def test_the_factor_m_grows_as_the_shear_stress_falls(stress, m):
    arm = 0.141 - 350e3 * 3 * math.pi * 0.009**2 / 9300 / 2
    assert solve("deck-slab", 1, Q_service=stress * 0.6 * arm)["m_support"] == approx(m)


def test_overlapping_axles_share_their_whole_length():
    # A-15 on a 3 m span: each axle alone would load 2 m, and the two are 1.5 m apart.
    forces = solve("deck-forces", 1, l=3, vehicle="A-15")
    assert forces["q_M_1"] == approx(2 * 73.575 / ((2 + 1.5) * (0.6 + 2 * 0.12)))
