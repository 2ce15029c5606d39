"""A whole wall worked with a pencil: honestly, and with each of the usual mistakes."""

import math
from itertools import pairwise

import pytest

from soilmech import solve
from soilmech.classroom.marking.marker import Marker


def tangent(angle, slip):
    value = math.tan(math.radians(angle))
    return round(value if slip == "tangent-not-squared" else value**2, 3)


def active(w, slip, sheet):
    """Rectangles and triangles, with three decimals for K, two for lengths and one for pressures and forces."""
    sigma, force, moment, lower = w.q * (slip != "no-surcharge"), 0, 0, None
    for i, (top, bottom) in enumerate(pairwise(sorted((0, w.layers[0].h, w.water_depth, w.H))), 1):
        n = 1 + (top >= w.layers[0].h)
        soil, h = w.layers[n - 1], bottom - top
        K = sheet[f"Ka{n}"] = tangent(45 + (soil.phi if slip == "kp-for-ka" else -soil.phi) / 2, slip)
        grip = 2 * soil.c * {"no-cohesion": 0, "cohesion-sign": -(K**0.5), "no-root": K}.get(slip, K**0.5)
        upper = lower if slip == "one-ordinate" and i > 1 else round(sigma * K - grip, 1)
        sigma += h * (soil.gamma_sub if top >= w.water_depth and slip != "not-submerged" else soil.gamma)
        lower = round(sigma * K - grip, 1)
        sheet[f"top_a{i}"], sheet[f"bottom_a{i}"] = upper, lower
        if lower > 0 and upper < 0 and slip == "tension-counted":
            sheet[f"Ea{i}"] = round((upper + lower) / 2 * h, 1)
        if lower > 0:
            h, start = (round(h * lower / (lower - upper), 2), 0) if upper < 0 else (h, upper)
            level = 0 if slip == "arm-in-slice" else w.H - bottom
            for area, arm in ((start * h, h / 2), ((lower - start) * h / 2, h / 3)):
                force, moment = force + round(area, 1), moment + round(area, 1) * round(level + arm, 2)
    sheet["Ea"], sheet["ya"] = round(force, 1), round(w.H / 3 if slip == "arm-third" else moment / force, 2)
    return sheet["Ea"] * sheet["ya"] if slip == "arm-third" else moment


def passive(w, slip, sheet):
    soil = w.layers[1]
    K = tangent(45 + (-soil.phi if slip == "ka-for-kp" else soil.phi) / 2, slip)
    box = round(2 * soil.c * K**0.5 * w.h0, 1) * (slip != "no-cohesion")
    wedge = round((soil.gamma_sub if w.h_front else soil.gamma) * K * w.h0**2 / 2, 1)
    sheet["Ep"] = round(box + wedge, 1)
    return (0, 0) if slip == "no-passive" else (box + wedge, box * w.h0 / 2 + wedge * round(w.h0 / 3, 2))


def by_pencil(w, slip=""):
    sheet = {}
    overturn, (Ep, hold) = active(w, slip, sheet), passive(w, slip, sheet)
    h1, h2, run = w.H - w.water_depth, w.h_front, w.b - w.b_top
    Ew = round(5 * h1**2 * {"ka-on-water": sheet["Ka2"], "no-water": 0}.get(slip, 1), 1)
    toe = h1 if slip == "uplift-even" else h2
    U, xU = round(5 * w.b * (h1 + toe), 1) * (slip != "no-uplift"), round(w.b * (2 * h1 + toe) / (3 * (h1 + toe)), 2)
    overturn = round(overturn + Ew * round(h1 / 3, 2) + U * (w.b - xU if slip == "uplift-arm" else xU), 1)
    G1, G2 = round(24 * w.b_top * w.H, 1), round(12 * run * w.H * (2 if slip == "no-half" else 1), 1)
    G3, x1, x2 = round(5 * run * h2**2 / w.H, 1), round(w.b - w.b_top / 2, 2), round(2 * run / 3, 2)
    x1, x2 = {"weight-arm": (w.b / 2, w.b / 2), "triangle-arm": (x1, round(run / 3, 2))}.get(slip, (x1, x2))
    hold = round(hold + G1 * x1 + G2 * x2 + G3 * run * h2 / (3 * w.H) + 5 * h2**3 / 3, 1)
    E, N = round(sheet["Ea"] + Ew, 1), round(G1 + G2 + G3 - U, 1)
    T = (N + U * (slip == "friction-of-weight")) * w.friction + Ep + 5 * h2**2
    power, x = -1 if slip == "ratio-inverted" else 1, round((hold - overturn) / N, 2)
    e = round({"e-from-toe": x, "e-reversed": x - w.b / 2}.get(slip, w.b / 2 - x), 3)
    sheet |= {"E": E, "N": N, "M_overturn": overturn, "M_hold": hold, "e": e}
    sheet |= {"gamma_st": round((hold / overturn) ** power, 2), "F_sliding": round((T / E) ** power, 2)}
    if abs(e) <= w.b / 6 or slip == "negative-pressure":
        sheet["p_max"], sheet["p_min"] = (round(N / w.b * (1 + k * abs(e) / w.b), 1) for k in (6, -6))
    elif abs(e) < w.b / 2:
        sheet["p_max"], sheet["p_min"] = round(2 * N / (3 * (w.b / 2 - abs(e))), 1), 0
    passive_moment = 0 if slip == "passive-kept" else passive(w, slip, {})[1]
    sheet["e_bare"] = round(w.b / 2 - (hold - passive_moment - overturn) / N, 3)
    return sheet


@pytest.mark.parametrize("variant", range(10))
def test_honest_pencil_work_is_right(variant):
    solution = solve("gravity-wall", variant)
    sheet = by_pencil(solution.given)
    for answers in (sheet, {name: sheet[name] for name in solution.questions}):
        assert not {name for name, mark in Marker(solution, answers).marks().items() if mark.status != "right"}


def named(variant, slip):
    """The causes that are given for the first wrong number."""
    solution = solve("gravity-wall", variant)
    sheet, order = by_pencil(solution.given, slip), list(solution)
    wrong = [x for x in order if x in sheet and abs(sheet[x] - solution[x]) > 0.03 * abs(solution[x]) + 0.06]
    answers = {x: sheet[x] for x in order[: order.index(wrong[0]) + 1] if x in sheet} if wrong else {}
    return {way.name for mark in Marker(solution, answers).marks().values() for way in mark.mistakes}


SLIPS = {way.name: 3 for way in solve("gravity-wall", 1).problem.mistakes}
SLIPS |= {"tension-counted": 2, "negative-pressure": 4}


@pytest.mark.parametrize("slip", SLIPS)
def test_each_mistake_is_named(slip):
    assert named(SLIPS[slip], slip) == {slip}
