import math

import pencil
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from soilmech import InputError
from soilmech.classroom.marking import ways as mistakes
from soilmech.classroom.marking.marker import Marker
from soilmech.lesson import Worksheet, solve
from soilmech.problems import TASKS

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


def wall_with(w, mistake):
    """The wall's answers with one mistake, by the handout's formulas and with no code of the package."""
    H, c, q = w.H + w.h0 * (mistake == "embedment-added"), w.c * (mistake != "no-cohesion"), w.q
    q *= mistake != "no-surcharge"
    tangent = math.tan if mistake == "radians" else lambda angle: math.tan(math.radians(angle))
    Ka, Kp = (tangent(45 + sign * w.phi / 2) ** (1 if mistake == "tangent-not-squared" else 2) for sign in (-1, 1))
    Ka, Kp = {"ka-for-kp": (Ka, Ka), "kp-for-ka": (Kp, Kp)}.get(mistake, (Ka, Kp))
    root_a, root_p = (Ka, Kp) if mistake == "no-root" else (Ka**0.5, Kp**0.5)
    top, base = ((w.gamma * z + q) * Ka - 2 * c * root_a for z in (0, H))
    upper, lower = (w.gamma * z * Kp + 2 * c * root_p for z in (0, w.h0))
    Ep, zp = (upper + lower) / 2 * w.h0, w.h0 / 3 * (2 * upper + lower) / (upper + lower)
    own = 24 * w.b * H * (w.b if mistake == "weight-arm" else w.b / 2)
    loaded = H if top > 0 or mistake == "tension-counted" else H * base / (base - top)
    Ea = (base + (top if loaded == H else 0)) / 2 * loaded
    found = {"Ka": Ka, "Kp": Kp, "Ea": Ea, "Ep": Ep, "M_hold": own + (0 if mistake == "no-passive" else Ep * zp)}
    return found | {"za": H / 3, "zp": w.h0 / 3}


def footing_with(f, mistake):
    """The same for a strip footing on its first layer, summed in thin slices."""
    soil, angle = f.layers[0], math.radians(f.layers[0].phi)
    psi = math.pi / (1 / math.tan(angle) + angle - math.pi / 2)
    under, above = (f.gamma_above, soil.gamma) if mistake == "weights-swapped" else (soil.gamma, f.gamma_above)
    cohesion = 0 if mistake == "no-cohesion" else psi / math.tan(angle) * soil.c
    own = f.d * (soil.gamma if mistake == "wrong-weight" else f.gamma_above)
    p0 = f.p if mistake == "p-for-p0" else f.p - own

    def alpha(z):
        half = f.b / 2
        if mistake == "alpha-circle":
            return 1 - (1 + (half / z) ** 2) ** -1.5
        if mistake == "alpha-square":
            corner = half**2 / (z * math.sqrt(2 * half**2 + z**2))
            return 2 / math.pi * (math.atan(corner) + corner * 2 * z**2 / (half**2 + z**2))
        return 2 / math.pi * (math.atan(half / z) + half * z / (half**2 + z**2))

    def weight(z):
        return own + soil.gamma * min(z, soil.h) + f.layers[1].gamma * max(z - soil.h, 0)

    Hc = brentq(lambda z: p0 * alpha(z) - (0.2 if mistake == "other-rule" else 0.5) * weight(z), 0.01, 12)
    s = 1000 * p0 * quad(alpha, 1e-9, Hc)[0] / soil.E * {"no-beta": 1, "mpa-for-kpa": 800}.get(mistake, 0.8)
    R = psi / 4 * f.b * under + (1 + psi) * f.d * above + cohesion
    Hc += f.d if mistake == "depth-from-ground" else 0
    return {"R": R, "b_design": f.b, "sigma_zg0": own, "p0": p0, "Hc": Hc, "s": s}


def point_with(load, mistake):
    ratio = {"ratio-inverted": load.z0 / 3, "on-the-axis": 0}.get(mistake, 3 / load.z0)
    power = 1 if mistake == "depth-not-squared" else 2
    return {"sigma_horizontal3": 3 / (2 * math.pi) * (1 + ratio**2) ** -2.5 * load.N / load.z0**power}


BY_HAND = {"retaining-wall": wall_with, "settlement": footing_with, "point-load": point_with}
# Each mistake, with a variant and the answers in which it shows.
SHOWS_IN = {
    "retaining-wall": {
        "radians": (1, "Ka Kp"),
        "no-cohesion": (2, "Ea Ep"),
        "no-surcharge": (1, "Ea"),
        "tension-counted": (2, "Ea"),
        "ka-for-kp": (1, "Kp Ep"),
        "kp-for-ka": (1, "Ka Ea"),
        "tangent-not-squared": (1, "Ka Kp Ea"),
        "no-root": (5, "Ea Ep"),
        "arm-third": (2, "za zp"),
        "embedment-added": (1, "Ea"),
        "weight-arm": (1, "M_hold"),
        "no-passive": (1, "M_hold"),
    },
    "settlement": {
        "no-cohesion": (1, "R"),
        "p-for-p0": (1, "p0"),
        "alpha-square": (1, "Hc"),
        "alpha-circle": (1, "Hc"),
        "not-widened": (4, "b_design"),
        "no-beta": (1, "s"),
        "other-rule": (1, "Hc"),
        "depth-from-ground": (6, "Hc"),
        "weights-swapped": (1, "R"),
        "wrong-weight": (1, "sigma_zg0 p0"),
        "mpa-for-kpa": (1, "s"),
    },
    "point-load": dict.fromkeys(("ratio-inverted", "depth-not-squared", "on-the-axis"), (1, "sigma_horizontal3")),
}


@pytest.mark.parametrize("task", TASKS)
def test_every_usual_mistake_is_made_by_hand_here(task):
    in_pencil = {mistake.split()[0] for mistake in pencil.SOLVERS[task][1]}
    assert {way.name for way in mistakes.mistakes(task)} - {"radians"} <= SHOWS_IN[task].keys() | in_pencil


# With no other step to go by, the mistake after the colon gives the same number.
IN_DOUBT = {
    ("tangent-not-squared", "Ea"): "no-half",
    ("arm-third", "za"): "no-tension-zone",
    ("arm-third", "zp"): "no-cohesion",
    ("not-widened", "b_design"): "weights-swapped",
    ("no-beta", "s"): "other-rule",
}


@pytest.mark.parametrize(("task", "mistake"), [(task, name) for task in SHOWS_IN for name in SHOWS_IN[task]])
def test_a_mistake_made_by_hand_is_named_unless_in_doubt(task, mistake):
    variant, names = SHOWS_IN[task][mistake]
    solution = solve(task, variant)
    for name in names.split():
        mark = marks(solution, **{name: BY_HAND[task](solution.given, mistake)[name]})[name]
        expected = [] if (mistake, name) in IN_DOUBT else [mistake]
        assert mark.status == "wrong" and [way.name for way in mark.mistakes] == expected, name


@pytest.mark.parametrize(("mistake", "name"), IN_DOUBT)
def test_a_cause_in_doubt_has_a_rival(mistake, name):
    (task,) = [task for task in SHOWS_IN if mistake in SHOWS_IN[task]]
    solution = solve(task, SHOWS_IN[task][mistake][0])
    rivals = [way for way in mistakes.mistakes(task) if way.name == IN_DOUBT[mistake, name]]
    by_rivals = [Marker(solution, {}).worked(way)[name] / solution.answers[name][0].scale for way in rivals]
    assert pytest.approx(BY_HAND[task](solution.given, mistake)[name], rel=0.03) in by_rivals


@pytest.mark.parametrize(
    ("problem", "variant", "changes", "answer", "mistake"),
    [
        ("settlement", 1, {}, {"s": 0.00785}, "unit"),
        ("abutment", None, {"h": 9, "d": 0, "b": 10, "gamma_fill": 20, "phi_fill": 30}, {"E_code": 270}, "no-width"),
        ("slurry-trench", 1, {}, {"Z": 9.625 - 4.857}, "below-zero-point"),
        ("rc-section", 1, {}, {"Mu": 267.2 * (0.2 - 0.0287 / 2)}, "full-depth"),
        ("rc-section", 5, {}, {"x": 399.1 / 15500 / 0.2 * 1000}, "no-flange"),
        ("formwork", 1, {}, {"M_I": 0.658}, "no-load-factor"),
        ("consolidation", None, {"t": 2, "h": 4, "cv": 2}, {"Tv": 1}, "drainage"),
    ],
)
def test_mistakes_in_other_problems(problem, variant, changes, answer, mistake):
    assert marks(solve(problem, variant, **changes), **answer)[next(iter(answer))].mistakes[0].name == mistake


@pytest.mark.parametrize(("factor", "status"), [(0.985, "wrong"), (0.992, "right"), (1.008, "right"), (1.015, "wrong")])
def test_an_answer_may_be_off_by_one_per_cent(factor, status):
    assert statuses(solve("retaining-wall", 1), G=factor * 24 * 0.8 * 5) == {"G": status}


def test_two_digits_are_enough_and_one_is_not():
    wall = solve("retaining-wall", 1)  # z_a = 1.833 m
    assert [statuses(wall, za=answer)["za"] for answer in (1.8, 1.9, 2)] == ["right", "wrong", "wrong"]


@pytest.mark.parametrize("factor", [1e-6, 1e-3, 1e3, 1e6])
def test_a_slip_by_a_power_of_a_thousand_is_put_down_to_units(factor):
    assert marks(solve("retaining-wall", 1), G=96 * factor)["G"].mistakes[0].name == "unit"


def test_a_width_may_be_rounded_up_to_the_next_tenth_of_a_metre():
    widened = solve("settlement", 4)  # b = 2.014 m
    assert [statuses(widened, b_design=b)["b_design"] for b in (2.1, 1.9)] == ["right", "wrong"]


def test_working_with_rounded_values_is_right():
    # Near 37° two decimals put K_a half a per cent out, and a thrust that cohesion has nearly cancelled far more.
    wall, root = solve("retaining-wall", 1, phi=37, c=24), 0.25**0.5
    thrust = (107.5 * 0.25 - 48 * root) * (5 - round(48 / (18.5 * root) - 15 / 18.5, 2)) / 2
    assert abs(thrust / wall["Ea"] - 1) > 0.03 and statuses(wall, Ea=thrust) == {"Ea": "right"}

    three_digits = (107.5 * 0.249 - 48 * 0.249**0.5) * (5 - round(48 / (18.5 * 0.249**0.5) - 15 / 18.5, 2)) / 2
    assert abs(three_digits / wall["Ea"] - 1) > 0.01 and statuses(wall, Ea=three_digits) == {"Ea": "right"}

    # Two decimals are those of the stated unit: 1.23 mm, and not 0.00 m.
    plate = solve("formwork", 1)
    assert Marker(plate, {}).worked(mistakes.right_ways("formwork")[-1])["x"] == pytest.approx(0.00352)


def test_a_step_worked_rightly_from_a_wrong_value():
    found = statuses(solve("retaining-wall", 1), Ka=0.333, Ea=120, za=1.83, M_overturn=219.6, M_hold=56.9, gamma_st=0.5)
    assert list(found.values()) == ["right", "wrong", "right", "follows", "right", "wrong"]
    two_sublayers = 800 * 129.36 * (0.5 + 0.881 + 0.642 / 2) * 0.48 / 20000
    assert statuses(solve("settlement", 1), Hc=0.96, s=two_sublayers) == {"Hc": "wrong", "s": "follows"}


@pytest.mark.parametrize("task", TASKS)
@pytest.mark.parametrize("wild", [-5, 0, 1e-9, 1e12])
@pytest.mark.slow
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
