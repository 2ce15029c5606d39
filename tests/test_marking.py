import math

import pytest

from soilmech import InputError
from soilmech.assignments import TASKS
from soilmech.classroom import mistakes
from soilmech.classroom.marking import Marker, agrees
from soilmech.lesson import Worksheet, solve

every_variant = pytest.mark.parametrize("variant", range(10))


def marks(solution, **answers):
    return Marker(solution, {name: value * solution.answers[name][0].scale for name, value in answers.items()}).marks()


def statuses(solution, **answers):
    return {name: mark.status for name, mark in marks(solution, **answers).items() if name in answers}


def wall_by_hand(w):
    """As a student works it: two decimals for coefficients and lengths, one for pressures and forces."""
    root_a, root_p = (round(math.tan(math.radians(45 + sign * w.phi / 2)), 3) for sign in (-1, 1))
    Ka, Kp = round(root_a**2, 2), round(root_p**2, 2)
    top, base = (round((w.gamma * z + w.q) * Ka - 2 * w.c * Ka**0.5, 1) for z in (0, w.H))
    hc = round(max(2 * w.c / (w.gamma * Ka**0.5) - w.q / w.gamma, 0), 2)
    top = max(top, 0)
    Ea, za = round((top + base) / 2 * (w.H - hc), 1), round((w.H - hc) / 3 * (2 * top + base) / (top + base), 2)
    upper, lower = (round(w.gamma * z * Kp + 2 * w.c * root_p, 1) for z in (0, w.h0))
    Ep, zp = round((upper + lower) / 2 * w.h0, 1), round(w.h0 / 3 * (2 * upper + lower) / (upper + lower), 2)
    over, hold = round(Ea * za, 1), round(Ep * zp + 12 * w.b**2 * w.H, 1)
    found = {"Ka": Ka, "hc": hc, "Ea": Ea, "za": za, "Kp": Kp, "Ep": Ep, "zp": zp}
    return found | {"M_overturn": over, "M_hold": hold, "gamma_st": round(hold / over, 2)}


@every_variant
def test_a_wall_worked_by_hand_passes(variant):
    solution = solve("retaining-wall", variant)
    assert set(statuses(solution, **wall_by_hand(solution.given)).values()) == {"right"}


@every_variant
@pytest.mark.parametrize("stop_at_sublayer", [False, True])
def test_a_settlement_from_the_printed_tables_passes(variant, stop_at_sublayer):
    import numpy as np
    from support import table

    solution, alphas = solve("settlement", variant), table("alpha.csv")
    given, (upper, lower) = solution.given, solution.given.layers
    M = {name: float(value) for name, value in table("m-factors.csv")[int(upper.phi)].items() if name != "phi_deg"}
    rest = M["M_q"] * given.d * given.gamma_above + M["M_c"] * upper.c
    b = round(max(given.b, (given.p - rest) / (M["M_gamma"] * upper.gamma)), 2)
    own = round(given.gamma_above * given.d, 1)
    z = np.array(sorted({*np.round(np.arange(12) * 0.4 * b, 6), upper.h}))
    added = np.interp(2 * z / b, *([float(row[key]) for row in alphas] for key in ("xi", "strip"))) * (given.p - own)
    excess = added - 0.5 * (own + upper.gamma * np.minimum(z, upper.h) + lower.gamma * np.maximum(z - upper.h, 0))
    Hc = z[np.argmax(excess <= 0)] if stop_at_sublayer else round(np.interp(0, -excess, z), 2)
    cuts = np.array([*z[z < Hc], Hc])
    stress = np.interp(cuts, z, added)
    s = 800 * ((stress[1:] + stress[:-1]) / 2 * np.diff(cuts) / np.where(cuts[1:] <= upper.h, upper.E, lower.E)).sum()
    R = round(rest + M["M_gamma"] * given.b * upper.gamma)
    found = statuses(solution, **M, R=R, b_design=b, sigma_zg0=own, p0=given.p - own, Hc=Hc, s=round(s, 1))
    assert set(found.values()) == {"right"}, found


@every_variant
def test_stresses_from_the_table_of_k_pass(variant):
    solution = solve("point-load", variant)
    read = {name: round(value, 2) for name, (_q, value) in solution.vary(coefficients="table").answers.items()}
    assert set(statuses(solution, **read).values()) == {"right"}


CASES = [
    (task, way) for task in TASKS for way in mistakes.mistakes(task) if (task, way.name) != ("point-load", "radians")
]


@pytest.mark.parametrize(("task", "way"), CASES, ids=lambda case: getattr(case, "name", case))
def test_each_mistake_is_named_wherever_it_changes_the_answer(task, way):
    caught = 0
    for variant in range(10):
        solution = solve(task, variant)
        marker = Marker(solution, {})
        for name, value in marker.worked(way).items():
            right = [marker.worked(other).get(name) for other in mistakes.right_ways(task)]
            if name in solution.answers and not any(agrees(value, x) for x in right):
                mark = Marker(solution, {name: value}).marks()[name]
                assert mark.status == "wrong" and way in mark.mistakes, (variant, name)
                caught += 1
    assert caught


@pytest.mark.parametrize(
    ("task", "variant", "answer", "mistake"),
    [
        ("retaining-wall", 1, {"Ka": math.tan(45 - 30 / 2) ** 2}, "radians"),
        ("retaining-wall", 1, {"Ea": (15 + 107.5) / 3 / 2 * 5}, "no-cohesion"),
        ("retaining-wall", 2, {"Ea": (35.38 - 29.36) / 2 * 6}, "tension-counted"),
        ("retaining-wall", 1, {"Kp": 0.333}, "ka-for-kp"),
        ("settlement", 1, {"p0": 150}, "p-for-p0"),
        ("settlement", 1, {"s": 7849}, "mpa-for-kpa"),
        ("settlement", 1, {"s": 0.00785}, "unit"),
        ("settlement", 4, {"b_design": 1.8}, "not-widened"),
        ("point-load", 1, {"sigma_horizontal1": 95.5}, "depth-not-squared"),
    ],
)
def test_mistakes_made_by_hand(task, variant, answer, mistake):
    assert marks(solve(task, variant), **answer)[next(iter(answer))].mistakes[0].name == mistake
    assert len({way.name for _task, way in CASES}) >= 12


def test_a_step_worked_rightly_from_a_wrong_value():
    found = statuses(solve("retaining-wall", 1), Ka=0.333, Ea=120, za=1.83, M_overturn=219.6, M_hold=56.9, gamma_st=0.5)
    assert list(found.values()) == ["right", "wrong", "right", "follows", "right", "wrong"]
    two_sublayers = 800 * 129.36 * (0.5 + 0.881 + 0.642 / 2) * 0.48 / 20000
    assert statuses(solve("settlement", 1), Hc=0.96, s=two_sublayers) == {"Hc": "wrong", "s": "follows"}


@pytest.mark.parametrize("task", TASKS)
@pytest.mark.parametrize("wild", [-5, 0, 1e-9, 1e12])
def test_wild_answers_are_only_wrong(task, wild):
    solution = solve(task, 4)
    for name in solution.answers:
        others = {key: 1.2 * value for key, (_q, value) in solution.answers.items()}
        assert Marker(solution, others | {name: wild}).marks()[name].status != "right"


def test_a_worksheet_keeps_the_answer_to_itself():
    sheet = Worksheet("retaining-wall", "0451")
    shown = repr(sheet.check(Ka="0,33", Ea=102.1, za=None)) + repr(sheet.summary()) + repr(sheet.given())
    assert "✓" in shown and "cohesion c is left out" in shown and "96" not in shown and "1.83" not in shown
    assert not [words for words in sheet.sketch().words if "E_a" in words]
    assert repr(sheet.check(b_required=None)) == repr(Worksheet("retaining-wall", 2).check(b_required=None))
    for bad, words in (({"Eaa": 1}, "did you mean Ea"), ({"Ea": "3 m"}, "Ea = 3 m"), ({"Ea": (1, 5)}, "quotes")):
        with pytest.raises(InputError, match=words):
            sheet.check(**bad)
    with pytest.raises(InputError, match="3 values"):
        Worksheet("point-load", 1).check(sigma_horizontal=[1, 2])
