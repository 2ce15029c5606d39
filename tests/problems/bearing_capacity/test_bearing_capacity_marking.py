"""Bearing capacity worked with a pencil, honestly and with each usual mistake, and then marked."""

import math

import pytest
from support import table

from soilmech import solve
from soilmech.classroom.marking.marker import Marker
from soilmech.problems.bearing_capacity.mistakes import MISTAKES

ROWS = {int(row["phi_deg"]): row for row in table("bearing-factors.csv") if row["delta_deg"] == "0"}
M_ROWS = table("m-factors.csv")


def from_table(column, phi):
    low = int(phi // 5) * 5
    one, other = (float(ROWS[row][column]) for row in (low, low + 5))
    return round(one + (other - one) * (phi - low) / 5, 2)


def pencil(g, slip="", tables=True):
    """Two decimals for factors and lengths, one for pressures and none for loads."""

    def unless(name, right, wrong):
        return wrong if slip == name else right

    def m_factors(phi):
        return [float(M_ROWS[int(phi)][name]) for name in ("M_gamma", "M_q", "M_c")]

    gamma, above = unless("weights-swapped", (g.gamma, g.gamma_above), (g.gamma_above, g.gamma))
    if g.water_depth == 0 and slip != "no-water":
        gamma = above = g.gamma_sat - unless("not-submerged", 10, 0)
    phi, c = unless("index-one", (g.phi_II, g.c_II), (g.phi, g.c))
    M_gamma, M_q, M_c = m_factors(phi)
    p_cr = round(M_q * g.d * above + M_c * c, 1)
    R = round(p_cr + M_gamma * g.b * gamma, 1)

    phi, c = unless("index-two", (g.phi, g.c), (g.phi_II, g.c_II))
    b = round(g.b - {"full-width": 0, "one-eccentricity": 1}.get(slip, 2) * g.e, 2)
    tan = math.tan(math.radians(phi))
    row = unless("nearest-row", phi, 5 * round(phi / 5))
    N_gamma, N_q, N_c = (from_table(column, row) for column in ("Ngamma", "Nq", "Nc"))
    if not tables:
        N_q = round(math.tan(math.radians(45 + phi / 2)) ** 2 * math.exp(math.pi * tan), 2)
        N_c = round((N_q - 1) / tan, 2) if phi else 5.14
    if (g.method == "vesic") != (slip == "other-n-gamma"):
        N_gamma = round(2 * (N_q + 1) * tan, 2)
    N_gamma, N_q, N_c = unless("factors-of-r", (N_gamma, N_q, N_c), m_factors(phi))
    found = {
        "p_cr": unless("r-for-first-yield", p_cr, R),
        "R": R,
        "b_eff": b,
        "N_q": N_q,
        "N_c": N_c,
        "N_gamma": N_gamma,
    }

    ratio = unless("no-shape", unless("sides-inverted", b / g.l, g.l / b), 0) if g.l else 0
    shape, depth, half = (1 - 0.25 * ratio, 1 + 1.5 * ratio, 1 + 0.3 * ratio), (1, 1), unless("half-in-code", 1, 0.5)
    if g.method == "vesic":
        shape, half = (1 - 0.4 * ratio, 1 + ratio * tan, 1 + ratio * N_q / N_c), unless("no-half-in-vesic", 0.5, 1)
        d_q = 1 + 2 * g.d / g.b * tan * (1 - math.sin(math.radians(phi))) ** 2
        depth = unless("no-depth-factors", (round(d_q, 2), round(d_q - (1 - d_q) / (N_c * tan), 2)), (1, 1))
    N_q, N_c = unless("factors-swapped", (N_q, N_c), (N_c, N_q))
    terms = (
        half * N_gamma * b * gamma,
        unless("no-embedment", N_q * depth[0] * above * g.d, 0),
        unless("no-cohesion", N_c * depth[1] * c, 0),
    )
    p_u = unless("r-for-failure", round(sum(x * round(y, 2) for x, y in zip(terms, shape, strict=True)), 1), R)
    N_u = round(p_u * unless("pressure-for-load", b * (g.l or 1), 1))
    gamma_n = {"no-gamma-n": 1, "times-gamma-n": 1 / g.gamma_n}.get(slip, g.gamma_n)
    return found | {"p_u": p_u, "N_u": N_u, "F_allowed": round(unless("no-gamma-c", g.gamma_c, 1) * N_u / gamma_n)}


@pytest.mark.parametrize("tables", [True, False])
@pytest.mark.parametrize("variant", range(10))
def test_honest_work_is_right(variant, tables):
    solution = solve("bearing-capacity", variant)
    marks = Marker(solution, pencil(solution.given, tables=tables)).marks()
    assert [mark.status for mark in marks.values()] == ["right"] * 9


@pytest.mark.parametrize("water", [{}, {"water_depth": 0, "gamma_sat": 21}])
def test_honest_work_by_vesic_is_right(water):
    solution = solve("bearing-capacity", 4, method="vesic", **water)
    assert {mark.status for mark in Marker(solution, pencil(solution.given, tables=False)).marks().values()} == {
        "right"
    }


@pytest.mark.parametrize("slip", sorted({mistake.name for mistake in MISTAKES}))
def test_each_mistake_is_named(slip):
    by_vesic = slip in ("no-half-in-vesic", "no-depth-factors")
    changes = {"method": "vesic"} if by_vesic else {"delta": 10} if slip == "no-inclination" else {}
    if slip in ("no-water", "not-submerged"):
        changes = {"water_depth": 0, "gamma_sat": 21}
    solution = solve("bearing-capacity", 4, **changes)
    marks = Marker(solution, pencil(solution.given, slip, tables=not by_vesic)).marks()
    assert {way.name for mark in marks.values() for way in mark.mistakes} == {slip}
