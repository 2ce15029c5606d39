"""Students who draw the constructions in their own ways are marked right, and wild readings are not.

Each student joins the points by a ruler or a spline, picks points of their own, and reads the graph a little amiss.
"""

import math
from random import Random

import numpy as np
import pytest
from scipy.interpolate import CubicSpline, interp1d
from scipy.optimize import brentq

from soilmech import solve
from soilmech.classroom.marking.marker import Marker

CLASS = range(300, 340)


def joined(random, xs, ys):
    return random.choice((interp1d, CubicSpline))(xs, ys)


def amiss(random, value, share=0.015):
    return float(value) * random.uniform(1 - share, 1 + share)


def water(tin):
    return 100 * (tin["wet"] - tin["dry"]) / (tin["dry"] - tin["tin"])


def cup(given, random):
    first, *_between, last = given["cup"]
    trials = random.choice(([first, last], given["cup"]))
    line = np.polyfit([math.log(x["blows"]) for x in trials], list(map(water, trials)), 1)
    return {"LL": round(np.polyval(line, math.log(25)), 1)}


def compaction(given, random):
    waters = list(map(water, given["readings"]))
    dry = [(x["mass"] - given["mould"]) / given["V"] / (1 + water(x) / 100) for x in given["readings"]]
    curve = joined(random, waters, dry)(fine := np.linspace(waters[0], waters[-1], 500))
    return {"w_opt": amiss(random, fine[curve.argmax()]), "rho_d_max": curve.max()}


def oedometer(given, random):
    e0 = given["h0"] / 10 * given["A"] * given["rho_s"] / given["m_s"] - 1
    xs = np.log10([x["p"] for x in given["readings"]])
    es = np.array([e0 - (1 + e0) * x["s"] / given["h0"] for x in given["readings"]])
    top, count = xs.argmax(), random.choice((2, 3))
    slope, start = np.polyfit(xs[top + 1 - count : top + 1], es[top + 1 - count : top + 1], 1)
    curve, fine = CubicSpline(xs[: top + 1], es[: top + 1]), np.linspace(xs[1], xs[top - 1], 200)
    bend = fine[curve(fine, 2).argmin()] + random.uniform(-0.08, 0.08)
    half = math.tan(math.atan(curve(bend, 1)) / 2)
    crossing = (curve(bend) - half * bend - start) / (slope - half)
    swelling = -np.polyfit(xs[top:], es[top:], 1)[0]
    return {"Cc": amiss(random, -slope), "Cs": amiss(random, swelling), "sigma_p": amiss(random, 10**crossing, 0.03)}


def consolidation(given, random):
    t, s = np.array([(x["t"], x["s"]) for x in given["readings"][1:]]).T
    straight = max(3, np.count_nonzero(s - s[0] < random.uniform(0.35, 0.5) * (s[-1] - s[0])))
    slope, zero = np.polyfit(np.sqrt(t[:straight]), s[:straight], 1)
    by_root = joined(random, np.sqrt(t), s)
    root = brentq(lambda x: by_root(x) - zero - slope * x / 1.15, math.sqrt(t[straight]), math.sqrt(t[-1]))
    x = np.log(t)
    by_log, steepest = joined(random, x, s), (np.diff(s) / np.diff(x)).argmax()
    tangent, tail = np.polyfit(x[steepest : steepest + 2], s[steepest : steepest + 2], 1), np.polyfit(x[-3:], s[-3:], 1)
    end = np.polyval(tail, np.roots(tangent - tail)[0])
    early = x[random.choice((0, 1))]
    half = (2 * by_log(early) - by_log(early + math.log(4)) + end) / 2
    t90, t50 = amiss(random, root) ** 2, amiss(random, math.exp(brentq(lambda y: by_log(y) - half, x[0], x[-1])), 0.03)
    square = 0.526 * (given["h"] / 2) ** 2
    return {"t90": t90, "cv_root": 0.848 * square / t90, "t50": t50, "cv_log": 0.197 * square / t50}


WAYS = {"index-lab": cup, "compaction-lab": compaction, "oedometer-lab": oedometer, "consolidation-lab": consolidation}


def statuses(solution, answers):
    typed = {name: float(f"{value:.3g}") * solution.questions[name][0].scale for name, value in answers.items()}
    marks = Marker(solution, typed).marks()
    return {name: marks[name].status for name in answers}


@pytest.mark.parametrize("lab", WAYS)
@pytest.mark.slow
def test_honest_constructions_score_in_full(lab):
    failed = []
    for number in CLASS:
        solution = solve(lab, number)
        for random in map(Random, range(3 * number, 3 * number + 3)):
            answers = WAYS[lab](solution.inputs, random)
            marked = statuses(solution, answers)
            failed += [(number, x, answers[x], solution[x]) for x in marked if marked[x] != "right"]
    assert failed == []


@pytest.mark.parametrize(
    ("lab", "name", "factor"),
    [
        ("index-lab", "LL", 1.04),
        ("compaction-lab", "w_opt", 1.15),
        ("compaction-lab", "rho_d_max", 1.05),
        ("oedometer-lab", "Cc", 1.15),
        ("oedometer-lab", "Cs", 1.25),
        ("oedometer-lab", "sigma_p", 1.6),
        ("consolidation-lab", "t90", 1.4),
        ("consolidation-lab", "t50", 1.3),
    ],
)
def test_a_value_well_outside_the_band_is_wrong(lab, name, factor):
    for solution in (solve(lab, number) for number in CLASS[:10]):
        for wild in (solution[name] * factor, solution[name] / factor):
            assert statuses(solution, {name: wild}) == {name: "wrong"}


def test_a_dial_that_is_rounded_beyond_its_band_is_wrong():
    readings = [x | {"s": x["s"] + 3.95} for x in solve("consolidation-lab", 3).inputs["readings"]]
    solution = solve("consolidation-lab", 3, readings=readings)
    assert 5.04 < solution["s0"] < 5.15
    assert Marker(solution, {"s0": 0.005}).marks()["s0"].status == "wrong"
