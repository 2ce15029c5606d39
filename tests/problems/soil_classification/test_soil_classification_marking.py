"""A soil named by hand: honest work is marked right, and each usual mistake is named."""

import math

import numpy as np
import pytest

from soilmech import problems, solve
from soilmech.classroom.marking.marker import Marker

NAME = "soil-classification"
VARIANTS = [solve(NAME, variant) for variant in range(10)]
SIEVES = (2, 0.5, 0.25, 0.1, 0.05, 0)
CLAYEY_ROWS = {
    "sandy loam": [(0.5, 300, 200), (0.7, 250, 150)],
    "loam": [(0.5, 350, 250), (0.7, 250, 180), (1, 200, 100)],
    "clay": [(0.5, 600, 400), (0.6, 500, 300), (0.8, 300, 200), (1.1, 250, 100)],
}
SAND_ROWS = {"coarse": (0.55, 600, 600, 600), "medium": (0.55, 500, 500, 500), "fine": (0.6, 400, 300, 300)}


def clayey_by_hand(given, e, digits, slip):
    w, wL, wP = given["w"], given["wL"], given["wP"]
    Ip = wL - (w if slip == "index-from-w" else wP)
    Ip = given["LL"] - given["PL"] if slip == "astm-limits" else Ip
    IL = round(
        (wL - w if slip == "from-liquid-limit" else w - wP) / (wL if slip == "over-liquid-limit" else Ip), digits
    )
    kind = "sandy loam" if Ip <= 7 else "loam" if Ip <= 17 else "clay"
    states = ["semi-hard", "stiff-plastic", "soft-plastic", "liquid-plastic"]
    state = "plastic" if (kind == "sandy loam") != (slip == "other-scale") else states[min(math.ceil(4 * IL), 4) - 1]
    rows = np.array(CLAYEY_ROWS[kind]).T
    e = rows[0][abs(rows[0] - e).argmin()] if slip == "nearest-row" else e
    hard, soft = (round(np.interp(e, rows[0], column)) for column in rows[1:])
    share = {"one-column": 0, "columns-swapped": 1 - IL}.get(slip, IL)
    return {"Ip": Ip / 100, "IL": IL, "kind": kind, "consistency": state, "R0": round(hard + share * (soft - hard))}


def sand_by_hand(given, e, Sr, digits, slip):
    retained = [row["retained"] for row in given["grading"]][:-1]
    coarser = np.cumsum(retained)
    shares = [90, 40] if slip == "coarser-for-finer" else [10, 60]
    axis, back = (np.array, float) if slip == "plain-axis" else (np.log, math.exp)
    d10, d60 = (float(f"{back(x):.{digits}g}") for x in np.interp(shares, 100 - coarser[::-1], axis(SIEVES[-2::-1])))
    tested = retained if slip == "single-fractions" else coarser
    holding = [
        x for x, holds in zip(SAND_ROWS, (tested[1] > 50, tested[2] > 50, tested[3] >= 75), strict=True) if holds
    ]
    size = (holding or ["silty"])[-1 if slip == "last-rule" else 0]
    limit, *dense = SAND_ROWS.get(size, (0.6, 300, 200, 150))
    is_dense, wet = e <= (0.55 if slip == "other-sand" else limit), (Sr > 0.5) + (Sr > 0.8)
    answers = {
        "d10": d10 / 1000,
        "d60": d60 / 1000,
        "Cu": round(d10 / d60 if slip == "uniformity-inverted" else d60 / d10, 2),
        "kind": f"{size} sand",
        "density": "dense" if is_dense else "medium-dense",
        "saturation": ("low", "medium", "saturated")[wet],
        "R0": dense[wet] - (0 if is_dense else 50 if size == "silty" else 100),
    }
    if e > {"fine": 0.75, "silty": 0.8}.get(size, 0.7):
        answers["density"] = "loose"
        del answers["R0"]
    return answers


def by_hand(given, digits, slip=""):
    rho, rho_s, w = given["rho"], given["rho_s"], given["w"] / 100
    wrongly = {"w-in-per-cent": 1 / (1 + 100 * w), "w-of-whole-mass": 1 - w, "times-one-plus-w": 1 + w}
    dry = rho * wrongly.get(slip, 1 / (1 + w))
    dry = round(dry, digits + (dry < 1))
    e = round(rho_s / (rho if slip == "wet-density" else dry) - (slip != "grains-counted"), digits)
    n = round(e / (1 + e), digits)
    Sr = round(w * (rho if slip == "saturation-by-rho" else rho_s) / (n if slip == "e-for-n" else e), digits)
    rest = clayey_by_hand(given, e, digits, slip) if "wL" in given else sand_by_hand(given, e, Sr, digits, slip)
    return {"rho_d": dry, "e": e, "n": n, "Sr": Sr, **rest}


@pytest.mark.parametrize("digits", [2, 3])
def test_honest_work_is_marked_right(digits):
    for solution in VARIANTS:
        marks = Marker(solution, by_hand(solution.inputs, digits)).marks()
        assert {mark.status for mark in marks.values()} == {"right"} and marks.keys() >= solution.questions.keys()


@pytest.mark.parametrize("slip", dict.fromkeys(mistake.name for mistake in problems.get(NAME).mistakes))
def test_each_mistake_is_named_and_never_taken_for_another(slip):
    named = []
    for solution in VARIANTS:
        if (answers := by_hand(solution.inputs, 3, slip)) != by_hand(solution.inputs, 3):
            wrong = [mark for mark in Marker(solution, answers).marks().values() if mark.status == "wrong"]
            named += [[way.name for way in mark.mistakes] for mark in wrong[:1]]
    assert {name for names in named for name in names} == {slip} and named.count([slip]) >= 0.6 * len(named)
