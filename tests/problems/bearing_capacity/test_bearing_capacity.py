"""Bearing capacity against the printed table, a mechanism of rigid blocks, equilibrium and sums by hand."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize
from support import table as printed

from soilmech import InputError, draw, solve
from soilmech.problems.bearing_capacity import table
from soilmech.problems.bearing_capacity.mechanism import mechanism
from soilmech.soil import plastic_zones

STRIP = {"b": 2, "d": 1.5, "gamma": 18, "gamma_above": 17, "phi": 30, "c": 5}


def case(**changes):
    return solve("bearing-capacity", **STRIP | changes)


def notes(**changes):
    return " ".join(map(str, case(**changes).notes))


def test_the_factors_are_those_of_the_printed_table_but_for_its_three_misprints():
    differing = []
    for row in printed("bearing-factors.csv"):
        phi, delta = int(row["phi_deg"]), float(row["delta_deg"])
        assert table.read("N_gamma", phi, delta) == approx(float(row["Ngamma"]))
        for name in ("N_q", "N_c"):
            if abs(table.read(name, phi, delta) - float(row[name.replace("_", "")])) > 0.0101:
                differing.append((name, phi, delta))
        if not delta:
            assert case(phi=phi)["N_q"] == approx(float(row["Nq"]), abs=0.006)
    assert differing == [("N_q", 5, 4.9), ("N_q", 10, 9.8), ("N_c", 45, 35.2)]


def load_on_blocks(shape, phi, delta, q, c, count=40):
    """The pressure that drives rigid triangles round the edge of a unit base, by the balance of work."""
    first, last, radius, growth = shape
    rays = np.linspace(first, last, count)
    corners = radius * np.exp(growth * (first - rays) + 1j * rays)  # x + iz, from the edge
    heel = 2 * corners[-1].real
    bases = np.diff([-1, *corners, heel])
    moves, slips = np.angle(bases) - phi, rays + math.pi + phi
    speeds = np.cumprod([1, *(np.sin(moves[:-1] - slips) / np.sin(moves[1:] - slips))])
    v = speeds * np.exp(1j * moves)
    jumps = (np.diff(v) * np.exp(-1j * slips)).real
    driving = v[0].imag + math.tan(delta) * v[0].real
    if min(speeds.min(), jumps.min(), driving, last, heel) <= 0:
        return 1e9
    spent = c * math.cos(phi) * (abs(bases) @ speeds + abs(corners) @ jumps)
    return (spent - q * heel * v[-1].imag) / driving


@pytest.mark.parametrize(
    ("name", "phi", "delta"), [("N_c", 0, 0), ("N_c", 20, 0), ("N_q", 20, 0), ("N_q", 35, 0), ("N_q", 30, 15)]
)
def test_the_weakest_mechanism_of_blocks_gives_the_factor_and_the_drawn_shape(name, phi, delta):
    data = math.radians(phi), math.radians(delta), name == "N_q", name == "N_c"
    best = minimize(load_on_blocks, [1.9, 0.7, 0.9, 0.3], data, "Nelder-Mead", options={"xatol": 1e-3})
    assert 1 <= best.fun / case(phi=phi, delta=delta)[name] < 1.002
    first, last, radius, growth = best.x
    reach = 2 * radius * math.exp(growth * (first - last)) * math.cos(last)
    assert mechanism(1, phi, delta).reach == approx(reach, rel=0.02)


@pytest.mark.parametrize(("phi", "delta"), [(10, 0), (30, 0), (30, 20), (42, 8)])
def test_the_drawn_zones_are_in_equilibrium_under_the_failure_pressure(phi, delta):
    shape, turn = mechanism(1, phi, delta), np.exp(1j * math.radians(phi))
    (A, _O, B), (_O, D, E) = (x + 1j * z for x, z in (shape.wedge, shape.passive))

    def force_on_radius(load, radius, other):
        """From the triangle of forces of a wedge, whose two reactions lean at φ to their normals."""
        sizes = np.linalg.solve([[radius.real, other.real], [radius.imag, other.imag]], [load.real, load.imag])
        return abs(sizes[0] * radius)

    load = case(phi=phi, delta=delta)["N_q"] * (math.tan(math.radians(delta)) + 1j)
    pushing = force_on_radius(load, 1j * B * turn, 1j * (B - A) / turn)
    resisting = force_on_radius(1j * E, 1j * D * turn, 1j * (E - D) / turn)
    assert pushing * abs(B) == approx(resisting * abs(D))


def test_the_codes_formula_by_hand():
    assert case()["p_u"] == approx(12.39 * 2 * 18 + 18.40 * 25.5 + 30.14 * 5, rel=1e-4)
    found = case(l=3.4, F=4000, M=800, e_l=0.1, gamma_c=0.9, gamma_n=1.2)  # b′ = 1.6 and η = 2
    p_u = 12.39 * 0.875 * 1.6 * 18 + 18.40 * 1.75 * 25.5 + 30.14 * 1.15 * 5
    assert [found["p_u"], found["F_allowed"]] == approx([p_u, 0.75 * 1.6 * 3.2 * p_u], rel=1e-4)
    assert (found.verdict, found.vary(F=5100, M=1020).verdict) == ("passes", "fails")
    assert case(phi=0, c=40)["p_u"] == approx((2 + math.pi) * 40 + 25.5) == case(phi=1e-12, c=40)["p_u"]
    assert case(delta=10)["p_u"] == approx(6.72 * 36 + 12.94 * 25.5 + 20.68 * 5, rel=3e-4)
    assert case(F=500, F_h=500 * math.tan(math.radians(10)))["p_u"] == approx(case(delta=10)["p_u"])
    assert case(phi=32, coefficients="table")["p_u"] == approx(18.434 * 36 + 24.36 * 25.5 + 36.532 * 5)
    assert case(N_gamma=10)["p_u"] == approx(case()["p_u"] - 2.39 * 36)


def test_vesic_by_hand():
    assert [case(method="vesic", phi=x)["N_gamma"] for x in (20, 30, 40)] == approx([5.39, 22.40, 109.41], abs=0.005)
    square = 22.40 * 0.6 * 18 + 18.40 * 1.5774 * 1.2165 * 25.5 + 30.14 * 1.6105 * 1.2289 * 5
    assert case(method="vesic", l=2)["p_u"] == approx(square, rel=2e-4)
    deep_clay = 5.1416 * 1.0972 * (1 + 0.4 * 0.9828) * 40 + 51
    assert case(method="vesic", l=4, d=3, phi=0, c=40)["p_u"] == approx(deep_clay, rel=2e-4)
    assert case(method="vesic", l=2, e_l=0.2)["N_u"] == approx(case(method="vesic", l=2, e=0.2)["N_u"])


def test_the_plastic_zones_have_no_depth_at_first_yield_and_a_quarter_of_the_width_at_r():
    found, theta = case(phi=25, phi_II=28, c_II=9), np.linspace(1, 179, 2000)
    soil = {"gamma": 18, "gamma_above": 17, "d": 1.5, "phi": 28, "c": 9}
    depths = [plastic_zones.edge(p0=found[name] - 25.5, theta=theta, **soil).max() for name in ("p_cr", "R")]
    assert depths == approx([0, 0.5], abs=1e-5)


def test_the_pressures_come_in_order_and_answer_to_the_data():
    random = Random(27)
    for _case in range(40):
        data = {"phi": random.uniform(2, 44), "c": random.uniform(0, 50), "b": random.uniform(2, 12)}
        data |= {"l": random.choice([None, 13]), "method": random.choice(["sp22", "vesic"])}
        found = case(**data)
        assert found["p_cr"] < found["R"] < found["p_u"] < case(**data | {"phi": data["phi"] + 1})["p_u"]
        assert case(**data, e=0.2)["N_u"] < found["N_u"]


@pytest.mark.parametrize("phi", [3, 12, 22, 25, 29.9, 31, 44])
def test_n_gamma_falls_without_a_jump_up_to_the_edge_of_the_table(phi):
    limit = math.degrees(math.atan(math.sin(math.radians(phi))))
    values = np.array([table.read("N_gamma", phi, delta) for delta in np.linspace(0, limit, 200)])
    assert (np.diff(values) <= 1e-12).all() and -np.diff(values).min() < 0.015 * values[0]
    assert values[-1] == approx(
        np.interp(phi, range(0, 50, 5), [min(x.values()) for x in table.N_GAMMA.values()]), 0.12
    )


def test_what_is_unconfirmed_is_said():
    assert not notes() and "γ_c = 1 is not confirmed" in notes(F=500)
    assert "unconfirmed" in notes(delta=10) and "misprint" not in notes(delta=10) + notes(delta=25)
    assert "0.45" in notes(delta=26) and "32.26" in notes(phi=42, delta=17) and not notes(delta=26, N_gamma=1)
    assert "lifts off" in notes(e=0.4) and not notes(e=1 / 3)
    assert "along the length" in repr(case(l=2, e_l=0.1, delta=5)) and "shallow" in notes(d=7)
    assert "swapped" in notes(phi_II=28) and "swapped" in notes(c_II=3) and not notes(phi_II=32, c_II=5)


def test_a_vertical_load_fails_the_ground_across_the_shorter_effective_side():
    found = case(l=2.2, e_l=0.5, c=0)  # 1.2 m by 2 m
    assert found["p_u"] == approx(12.39 * 0.85 * 1.2 * 18 + 18.40 * 1.9 * 25.5, rel=1e-4)
    assert case(l=2, e_l=0.3)["N_u"] == approx(case(l=2, e=0.3)["N_u"])


def test_a_load_short_of_the_limit_may_still_lack_the_margin_against_sliding():
    found = case(c=0, F=100, delta=25, gamma_c=0.9, gamma_n=1.2)  # F_h = 46.6 kN
    assert found["F_h_allowed"] == approx(0.75 * 57.735, rel=1e-5) and found["F_allowed"] > 100
    assert (found.verdict, found.vary(delta=23).verdict) == ("fails", "passes")


def test_a_load_beyond_the_limit_slides():
    assert case(delta=26.5)["p_u"] > 0 and case(delta=26.6)["p_u"] is None and "sliding" in notes(delta=26.6)
    found = case(F=500, F_h=300)
    assert found["F_h_allowed"] == approx((500 * 0.57735 + 10) / 1.15, rel=1e-5) and found.verdict == "fails"
    assert case(phi=0, c=40, F=200, delta=2).verdict == case(delta=40).verdict == "incomplete"


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("l", {"l": 1}),
        ("phi", {"phi": 46}),
        ("phi", {"phi": 51, "method": "vesic"}),
        ("c", {"phi": 0, "c": 0}),
        ("e", {"e": 1}),
        ("M", {"M": 100, "F": 100}),
        ("M", {"M": 100}),
        ("M", {"M": 10, "F": 100, "e": 0.1}),
        ("F_h", {"F_h": 10, "F": 100, "delta": 5}),
        ("e_l", {"e_l": 0.1}),
        ("e_l", {"e_l": 1.5, "l": 3}),
        ("delta", {"delta": 5, "method": "vesic"}),
        ("gamma_n", {"gamma_n": 0.9}),
    ],
)
def test_impossible_data_are_refused_by_name(name, changes):
    with pytest.raises(InputError, match=f"^{name} = ") as refusal:
        case(**changes)
    assert refusal.value.name == name


def test_the_drawing_is_to_scale_and_its_curves_pass_through_the_answers():
    found = case(phi=0, c=40, e=0.2)
    drawing = draw(found)
    x, z = drawing["slip line"]
    assert [x[0], x[-1], z.max()] == approx([-0.6, 1 + 1.6, 1.6 / math.sqrt(2)])
    assert drawing["slip line left"][0, -1] == approx(-0.6 - 1.6)
    found = case(l=3, F=900, M=90, F_h=100)
    drawing = draw(found)
    assert [np.interp(2, *drawing[name]) for name in ("p_cr", "R", "p_u")] == approx(
        [found[name] for name in ("p_cr", "R", "p_u")]
    )


def test_a_shear_test_passes_on_its_design_values():
    test = solve("direct-shear", 1)
    given = solve("bearing-capacity", 1, test).inputs
    assert [given[x] for x in ("phi", "c", "phi_II")] == approx([test[x] for x in ("phi_I", "c_I", "phi_II")])
