"""The three tasks as a student works them with a pencil and the printed tables. It shares no code with the package.

Each solver takes the data in their stated units, a Habit and at most one mistake. It returns what the student writes
down, as text by the names of the worksheet's boxes.
"""

import csv
import math
from dataclasses import dataclass
from pathlib import Path


def _table(name):
    with open(Path(__file__).parents[1] / "data" / name, encoding="utf-8") as file:
        return [{key: float(cell) for key, cell in row.items()} for row in csv.DictReader(file)]


ALPHA, M_FACTORS = _table("alpha.csv"), _table("m-factors.csv")


@dataclass(frozen=True)
class Habit:
    """How one honest student works."""

    tables: bool  # printed coefficients, or the formulas on a calculator
    fine: int  # decimals beyond the least that anyone writes
    carries: bool  # keeps the unwritten digits in the calculator
    short_tangent: bool  # tangents and roots to two decimals
    stop: str  # H_c: "bottom" of a sublayer, "chord" between its ends, or "exact"
    width: str  # "exact", "up" to 0.1 m, or "module" of 0.3 m
    middle: bool  # a sublayer's stress from α at its middle
    in_full: bool  # fills in the finer steps too
    afresh: bool  # counts the sublayers from the top of each layer

    @classmethod
    def drawn(cls, random):
        def either():
            return random.random() < 0.5

        stop, width = random.choice(["bottom", "chord", "exact"]), random.choice(["exact", "up", "module"])
        fine, middle = random.choice([0, 1]), random.random() < 0.2
        return cls(either(), fine, either(), either(), stop, width, middle, either(), afresh=random.random() < 0.3)


class Paper:
    def __init__(self, habit):
        self.habit, self.written = habit, {}

    def write(self, name, value, decimals, finer=False):
        """Returns the number that the student goes on with."""
        decimals += self.habit.fine
        while value and abs(value) < 10 ** (1 - decimals) and decimals < 5:  # nobody leaves fewer than two digits
            decimals += 1
        text = f"{value:.{decimals}f}"
        if self.habit.in_full or not finer:
            self.written[name] = text.replace(".", ",")
        return value if self.habit.carries else float(text)


def _between(x, xs, ys):
    i = max(min(sum(point <= x for point in xs), len(xs) - 1), 1)
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1])


POINT_MISTAKES = (
    "ratio-inverted", "on-the-axis", "ratio-not-squared", "depth-not-squared", "distance-for-depth", "sizes-swapped",
)  # fmt: skip


def point_load(data, habit, mistake=None):
    paper, (z0, r0) = Paper(habit), (data["z0"], data["r0"])
    if mistake == "sizes-swapped":
        z0, r0 = r0, z0
    lines = {"horizontal": [(r, z0) for r in (0, 1, 3)], "vertical": [(r0, z) for z in (1, 2, 4, 6)]}
    for line, points in lines.items():
        for i, (r, z) in enumerate(points, 1):
            ratio = z / r if mistake == "ratio-inverted" and r else 0 if mistake == "on-the-axis" else r / z
            ratio = round(ratio, 2) if habit.tables else ratio
            K = 0.4775 / (1 + (ratio if mistake == "ratio-not-squared" else ratio**2)) ** 2.5
            K = paper.write(f"K{line[0]}{i}", round(K, 4) if habit.tables else K, 4, finer=True)
            below = {"depth-not-squared": z, "distance-for-depth": r**2 + z**2}.get(mistake, z**2)
            paper.write(f"sigma_{line}{i}", K * data["N"] / below, 1)
    return paper.written


FOOTING_MISTAKES = (
    "radians", "no-cohesion", "weights-swapped", "factors-swapped", "not-widened", "wrong-weight", "p-for-p0",
    "p-for-p0 in the table", "weight-added", "alpha-square", "alpha-circle", "xi-not-doubled", "weight-from-base",
    "other-rule", "stress-at-bottom", "stress-at-top", "one-modulus", "no-beta", "mpa-for-kpa",
    "centimetres", "unit", "too-deep", "too-shallow",
)  # fmt: skip


def _factors(phi, habit, mistake):
    if habit.tables and mistake != "radians":
        angles = [row["phi_deg"] for row in M_FACTORS]
        return [_between(phi, angles, [row[name] for row in M_FACTORS]) for name in ("M_gamma", "M_q", "M_c")]
    angle = phi if mistake == "radians" else math.radians(phi)
    psi = math.pi / (1 / math.tan(angle) + angle - math.pi / 2)
    return psi / 4, 1 + psi, psi / math.tan(angle)


def _alpha(xi, habit, mistake):
    column = {"alpha-square": "eta_1.0", "alpha-circle": "circle"}.get(mistake, "strip")
    xi = xi / 2 if mistake == "xi-not-doubled" else xi
    if habit.tables or column != "strip":
        return _between(xi, [row["xi"] for row in ALPHA], [row[column] for row in ALPHA])
    return 2 / math.pi * (math.atan2(1, xi) + xi / (1 + xi**2))


def _width(data, paper, mistake):
    soil, habit = data["layers"][0], paper.habit
    names = ("M_gamma", "M_q", "M_c")
    Mg, Mq, Mc = (
        paper.write(x, value, 2) for x, value in zip(names, _factors(soil["phi"], habit, mistake), strict=True)
    )
    under, above = soil["gamma"], data["gamma_above"]
    if mistake == "weights-swapped":
        under, above = above, under
    if mistake == "factors-swapped":
        Mq, Mc = Mc, Mq
    rest = Mq * data["d"] * above + (0 if mistake == "no-cohesion" else Mc * soil["c"])
    R = paper.write("R", Mg * data["b"] * under + rest, 0)
    if habit.in_full:
        paper.written["pressure"] = data["p"] <= R
    if data["p"] <= R or mistake == "not-widened":
        paper.written["b_design"] = f"{data['b']:g}"
        return data["b"]
    needed, size = (data["p"] - rest) / (Mg * under), {"up": 0.1, "module": 0.3}.get(habit.width)
    return paper.write("b_design", math.ceil(needed / size) * size if size else needed, 2)


def settlement(data, habit, mistake=None):
    paper, (upper, lower) = Paper(habit), data["layers"]
    b = _width(data, paper, mistake)
    if not 0 < b < 2 * upper["h"]:  # the student sees that something is amiss, and stops
        return paper.written
    base = paper.write(
        "sigma_zg0", data["d"] * (upper["gamma"] if mistake == "wrong-weight" else data["gamma_above"]), 1
    )
    p0 = paper.write("p0", data["p"] - base * {"p-for-p0": 0, "weight-added": -1}.get(mistake, 1), 1)
    pressure = data["p"] if mistake == "p-for-p0 in the table" else p0

    def added(z):
        return _alpha(2 * z / b, habit, mistake) * pressure

    def own(z):
        start = 0 if mistake == "weight-from-base" else base
        return start + upper["gamma"] * min(z, upper["h"]) + lower["gamma"] * max(z - upper["h"], 0)

    k, grid = 0.2 if mistake == "other-rule" else 0.5, {round(0.4 * b * i, 9): i for i in range(1, 40)}
    rows = [(0.0, pressure, own(0))]
    depths = sorted({*grid, upper["h"]})
    if habit.afresh:
        depths = [z for z in depths if z <= upper["h"]] + [upper["h"] + z for z in grid]
    for z in depths:
        if row := grid.get(z, 99) <= 8 and grid[z]:
            share = paper.write(f"alpha_row{row}", _alpha(2 * z / b, habit, mistake), 3, finer=True)
            stress = paper.write(f"sigma_zp_row{row}", share * pressure, 1, finer=True)
            rows.append((z, stress, paper.write(f"sigma_zg_row{row}", own(z), 1, finer=True)))
        else:
            rows.append((z, added(z), own(z)))
        _z, stress, weight = rows[-2 if mistake == "too-deep" else -1]
        if stress <= k * weight:
            break
    (top, *at_top), (Hc, *at_bottom) = rows[-2:]
    if mistake in ("too-deep", "too-shallow"):
        Hc = Hc if mistake == "too-deep" else top
    elif habit.stop == "chord":
        Hc = _between(0, [k * at_top[1] - at_top[0], k * at_bottom[1] - at_bottom[0]], [top, Hc])
    elif habit.stop == "exact":
        Hc = min((top + (Hc - top) * i / 500 for i in range(501)), key=lambda z: abs(added(z) - k * own(z)))
    Hc = paper.write("Hc", max(Hc, b / 2), 2)

    points = [(z, stress) for z, stress, _own in rows if z < Hc - 1e-9]
    points.append((Hc, _between(Hc, *zip(*((z, stress) for z, stress, _own in rows), strict=True))))
    total = 0
    for (z1, stress1), (z2, stress2) in zip(points, points[1:], strict=False):
        mean = added((z1 + z2) / 2) if habit.middle else (stress1 + stress2) / 2
        mean = {"stress-at-bottom": stress2, "stress-at-top": stress1}.get(mistake, mean)
        total += mean * (z2 - z1) / (upper if z2 <= upper["h"] + 1e-9 or mistake == "one-modulus" else lower)["E"]
    in_box = {"mpa-for-kpa": 1e6, "centimetres": 100, "unit": 1}.get(mistake, 1000)
    decimals = {"centimetres": 2, "unit": 4}.get(mistake, 1)
    paper.write("s", (1 if mistake == "no-beta" else 0.8) * total * in_box, decimals)
    return paper.written


WALL_MISTAKES = (
    "radians", "kp-for-ka", "ka-for-kp", "tangent-not-squared", "angle-not-halved", "no-cohesion",
    "no-cohesion in front", "cohesion-sign", "cohesion-sign in front", "no-two", "no-root", "no-surcharge",
    "surcharge-whole", "surcharge-in-front", "tension-counted", "no-tension-zone", "no-half", "arm-third",
    "arm-third in front", "arm-from-top", "embedment-added", "wall-of-soil", "weight-arm", "no-passive",
    "ratio-inverted", "centimetres",
)  # fmt: skip


def _resultant(upper, lower, height, mistake):
    rectangle, triangle = upper * height, (lower - upper) * height * (1 if mistake == "no-half" else 0.5)
    arm = (rectangle * height / 2 + triangle * height / 3) / (rectangle + triangle)
    return rectangle + triangle, height - arm if mistake == "arm-from-top" else arm


def retaining_wall(data, habit, mistake=None):
    paper, gamma, h0 = Paper(habit), data["gamma"], data["h0"]
    H, q = data["H"] + (h0 if mistake == "embedment-added" else 0), 0 if mistake == "no-surcharge" else data["q"]
    two_c = data["c"] * {"no-cohesion": 0, "no-two": 1}.get(mistake, 2)

    def coefficient(name, sign):
        angle = 45 + sign * data["phi"] / (1 if mistake == "angle-not-halved" else 2)
        tangent = math.tan(angle if mistake == "radians" else math.radians(angle))
        tangent = round(tangent, 2) if habit.short_tangent else tangent
        K = paper.write(name, tangent if mistake == "tangent-not-squared" else tangent**2, 2)
        root = K if mistake == "no-root" else K**0.5
        return K, round(root, 2) if habit.short_tangent else root

    Ka, root = coefficient("Ka", 1 if mistake == "kp-for-ka" else -1)
    at_ground = (q if mistake == "surcharge-whole" else q * Ka) - two_c * root * (
        -1 if mistake == "cohesion-sign" else 1
    )
    top = paper.write("sigma_a0", at_ground, 1, finer=True)
    base = paper.write("sigma_aH", at_ground + gamma * H * Ka, 1, finer=True)
    hc = max(-at_ground / (gamma * Ka), 0)
    if mistake == "centimetres":
        paper.write("hc", 100 * hc, 0)
    else:
        hc = paper.write("hc", hc, 2)
    if base <= 0:
        return paper.written
    if top > 0 or mistake == "tension-counted":
        Ea, za = _resultant(top, base, H, mistake)
    else:
        Ea, za = _resultant(0, base, H - hc, mistake)
        Ea = base * H / 2 if mistake == "no-tension-zone" else Ea
    Ea, za = paper.write("Ea", Ea, 1), paper.write("za", H / 3 if mistake == "arm-third" else za, 2)

    Kp, root = coefficient("Kp", -1 if mistake == "ka-for-kp" else 1)
    at_ground = two_c * root * {"no-cohesion in front": 0, "cohesion-sign in front": -1}.get(mistake, 1)
    at_ground += q * Kp if mistake == "surcharge-in-front" else 0
    top = paper.write("sigma_p0", at_ground, 1, finer=True)
    Ep, zp = _resultant(top, paper.write("sigma_ph", at_ground + gamma * h0 * Kp, 1, finer=True), h0, mistake)
    Ep, zp = paper.write("Ep", Ep, 1), paper.write("zp", h0 / 3 if "arm-third" in (mistake or "") else zp, 2)

    G = paper.write("G", (gamma if mistake == "wall-of-soil" else 24) * data["b"] * H, 1)
    overturning = paper.write("M_overturn", Ea * za, 1)
    own = G * data["b"] / (1 if mistake == "weight-arm" else 2)
    holding = paper.write("M_hold", own + (0 if mistake == "no-passive" else Ep * zp), 1)
    factor = paper.write("gamma_st", overturning / holding if mistake == "ratio-inverted" else holding / overturning, 2)
    if habit.in_full:
        paper.written["overturning"] = factor > 1.1
    return paper.written


SOLVERS = {
    "point-load": (point_load, POINT_MISTAKES),
    "settlement": (settlement, FOOTING_MISTAKES),
    "retaining-wall": (retaining_wall, WALL_MISTAKES),
}
