"""What the soil problems' verdicts obey across the inputs' typical ranges. SOILMECH_SEEDS=2000 makes a long run."""

import os
from dataclasses import replace
from random import Random

import pytest
from properties import contradictions, improved, jump
from pytest import approx

from soilmech.problems.retaining_wall import method as retaining_wall
from soilmech.problems.slurry_trench import trench, trench_diagram
from soilmech.soil import compressible_depth, footing, resistance, symbols
from soilmech.solving import solve

RANK = {"fails": 0, "incomplete": 1, "passes": 2}


def seeds(count):
    return pytest.mark.parametrize("seed", range(int(os.environ.get("SOILMECH_SEEDS", count))))


def drawn(random, *quantities):
    return {quantity.name: quantity.sample(random) for quantity in quantities}


def scaled(solution, name, factor):
    """One input scaled, in every layer if it is a layer's."""
    if name in solution.inputs:
        return solution.vary(**{name: solution.inputs[name] * factor})
    return solution.vary(layers=[layer | {name: layer[name] * factor} for layer in solution.inputs["layers"]])


def split(solution, random):
    layers = list(solution.inputs["layers"])
    i = random.randrange(len(layers))
    upper = min(layers[i]["h"], 10) * random.uniform(0.1, 0.9)
    layers[i : i + 1] = [layers[i] | {"h": upper}, layers[i] | {"h": layers[i]["h"] - upper}]
    return solution.vary(layers=layers)


def any_trench(random, **changes):
    site = drawn(random, trench.b, trench.q, trench.h1, trench.gamma_slurry, trench.depth, trench.guide_depth)
    site["h1"] *= random.choice([1, 1, 4])
    site["layers"] = [
        drawn(random, symbols.h, symbols.gamma, symbols.gamma_sub, symbols.phi)
        | {"c": random.choice([0, 5, 30]) * random.random()}
        for _layer in range(random.choice([1, 1, 2, 3]))
    ]
    for extra in (drawn(random, trench.alpha), drawn(random, trench.rise), {"q_right": trench.q.sample(random)}):
        if random.random() < 0.3:
            site |= extra
    if random.random() < 0.1:
        site |= drawn(random, trench.q1, trench.load_b, trench.load_gap)
        site |= random.choice([{}, drawn(random, trench.load_l, trench.load_angle)])
    return solve("slurry-trench", inputs=site | changes)


def reach(solution):
    return solution["Z"] or 0


@seeds(16)
@pytest.mark.slow
def test_a_trench_gains_nothing_from_load_and_loses_nothing_to_strength(seed):
    random = Random(seed)
    base = any_trench(random, **random.choice([{}, {"guide_depth": None}]))
    loads = [name for name in ("q", "q_right", "q1") if base.inputs.get(name)]
    helps = ["phi", "c", *(x for x in ("gamma_slurry", "b", "h1", "rise", "guide_depth") if base.inputs.get(x))]
    load, aid = random.choice(loads), random.choice(helps)
    for name, worse, better in ((load, scaled(base, load, 1.2), base), (aid, base, scaled(base, aid, 1.1))):
        if name == "h1" and any(x["gamma"] - x["gamma_sub"] > 10 for x in base.inputs["layers"]):
            continue  # no real soil loses more than the water's weight
        # The wedge on the way down may be found at another depth, so only its verdict is compared.
        assert not improved(better, worse, but=["wedge_digging"]), name
        assert RANK[worse.verdict] <= RANK[better.verdict], name
        assert reach(worse) <= reach(better) * (1 + 1e-6), name


@seeds(12)
@pytest.mark.slow
def test_a_trench_reports_what_governs_however_its_layers_are_cut(seed):
    random = Random(seed)
    solution = any_trench(random, **random.choice([{}, {"guide_depth": None}]))
    assert not contradictions(solution) and solution.vary(depth=None).verdict != "passes"
    parted = split(solution, random)
    for name in ("Z0", "Z", "F", "gamma_wedge", "gamma_design"):
        assert (parted[name] or 0) == approx(solution[name] or 0, rel=1e-5, abs=1e-7), name
    assert parted.verdict == solution.verdict
    if solution.verdict == "passes":  # then every stage of the digging stands too
        given = solution.given
        for side in given.sides:
            support = trench_diagram.on_guide_wall(
                given, trench_diagram.net_pressure(given, given.surcharge(side), side)
            ).force
            stages = [trench_diagram.Wedge(side, given.depth * i / 10, support) for i in range(5, 10)]
            assert given.alpha or max(trench_diagram.unbalanced(given, stage) for stage in stages) < 1e-9
    if least := solution["gamma_design"]:
        assert (solution.verdict == "fails") == (solution.given.gamma_slurry < least)
        assert solution.vary(gamma_slurry=least * 1.0001).verdict != "fails"
        assert least == 10 or solution.vary(gamma_slurry=least * 0.999).verdict == "fails"
    else:
        assert solution.verdict == "fails"


@seeds(6)
def test_the_depth_in_one_soil_does_not_jump_between_the_closed_form_and_the_diagram(seed):
    """Z does jump by the method's own rules, left out here: to nothing when the guide wall is too short, and past a
    bulge of pressure whose thrust stops just short of the slurry's weight."""
    random = Random(seed)
    soil = drawn(random, symbols.gamma, symbols.gamma_sub) | {"phi": random.uniform(5, 20), "c": random.uniform(15, 30)}
    base = any_trench(random, layers=[soil | {"h": 9}], q1=0, q_right=None, depth=None, gamma_slurry=10.2)
    assert jump(lambda h1: min(reach(base.vary(h1=h1)), 200), 0.5, 30, points=3) < 0.01


@seeds(3)
def test_the_trenchs_wedge_does_not_jump(seed):
    random = Random(seed)
    base = any_trench(random, q1=0)
    name, low, high = random.choice([("h1", 0.5, 20), ("alpha", 0, 20), ("q_right", 0, 25), ("rise", 0, 2)])

    def measure(x):
        given = replace(base.given, **{name: x})
        return 1 / (1 + trench_diagram.wedge_safety(given, given.depth))

    assert jump(measure, low, high, points=3) < 0.01


def any_footing(random, **changes):
    site = drawn(random, symbols.b, symbols.d, symbols.p, footing.gamma_above)
    site["p"] += 100  # above the dug-out soil: below it the code takes E_e, and s jumps
    soil = symbols.h, symbols.gamma, symbols.gamma_sub, symbols.E, symbols.phi, symbols.c
    site["layers"] = [drawn(random, *soil) for _layer in range(random.randint(1, 4))]
    site["layers"][-1]["h"] = 200
    site |= random.choice([{}, {"shape": "circle"}, {"l": site["b"] * random.uniform(1.3, 6)}])
    site |= random.choice([{}, drawn(random, symbols.water_depth)])
    site |= {"method": random.choice(list(compressible_depth.RULES)), "p_is": random.choice(["total", "effective"])}
    return solve("settlement", inputs=site | {"s_limit": random.uniform(20, 200), "widen": False} | changes)


@seeds(40)
def test_a_footing_gains_nothing_from_load_and_loses_nothing_to_strength(seed):
    """Width is left out: at one p a wider footing settles more, and may reach weaker soil."""
    random = Random(seed)
    base = any_footing(random)
    pairs = [(scaled(base, "p", 1.2), base), *((base, scaled(base, name, 1.1)) for name in ("phi", "c", "E"))]
    for worse, better in pairs:
        assert not improved(better, worse) and RANK[worse.verdict] <= RANK[better.verdict]
        assert better["s"] <= worse["s"] * (1 + 1e-9) or better["p0"] <= 0


@seeds(40)
def test_a_footing_reports_what_governs_however_its_layers_are_cut(seed):
    random = Random(seed)
    solution = any_footing(random, widen=True, h_over_b=0.1)
    parted = split(solution, random)
    assert [parted[x] for x in ("R", "b_design", "Hc")] == approx([solution[x] for x in ("R", "b_design", "Hc")])
    assert parted["s"] == approx(solution["s"], rel=2e-3)  # a boundary also cuts a sublayer
    assert not contradictions(solution)
    pressure = solution["p_eff"] if solution.given.uplifted else solution.given.p
    holds = pressure <= solution["R"] and solution.base("s") <= solution.given.s_limit
    assert solution.verdict == (("incomplete" if solution.unchecked else "passes") if holds else "fails")
    if solution["b_design"] > solution.given.b:
        assert resistance.for_width(solution.given, solution["b_design"], solution) == approx(pressure)


@seeds(6)
def test_a_footing_does_not_jump(seed):
    """The code's own jumps are left out: weak and stiff layers, p ≤ σ_zg0, and recompression from d = 5 m."""
    random = Random(seed)
    base = any_footing(random, reloading=True, p=400, l=None)
    base = base.vary(layers=[layer | {"E": layer["E"] + 7000} for layer in base.inputs["layers"]])
    name, low, high = random.choice([("water_depth", 0, 10), ("b", 0.6, 14), ("d", 0.5, 6), ("p", 200, 500)])
    for result in ("R", "s"):
        assert jump(lambda x: base.vary(**{name: x})[result], low, high, points=3) < 0.01  # noqa: B023


def any_wall(random):
    wall = retaining_wall
    return solve("retaining-wall", inputs=drawn(random, wall.H, wall.h0, wall.b, wall.q, wall.gamma, wall.phi, wall.c))


@seeds(40)
def test_a_wall_gains_nothing_from_load_and_reports_the_thickness_that_governs(seed):
    wall = any_wall(Random(seed))
    assert not improved(wall, scaled(wall, "q", 1.3)) and not contradictions(wall)
    for name in ("b", "h0", "phi", "c", "gamma_b"):
        assert not improved(scaled(wall, name, 1.1), wall), name
    assert ("b_required" in wall) == (wall.verdict == "fails")
    if "b_required" in wall:
        assert [wall.vary(b=wall["b_required"] * x).verdict for x in (0.999, 1.001)] == ["fails", "passes"]


@seeds(6)
def test_a_wall_does_not_jump_between_the_shapes_of_its_diagram(seed):
    wall = any_wall(Random(seed))
    assert jump(lambda c: 1 + wall.vary(c=c).checks[0].utilisation, 0, 70, points=4) < 0.01


def test_a_widened_base_that_reaches_an_untested_layer_says_so():
    layers = [{"h": 2.2, "gamma": 19.2, "phi": 20, "c": 21, "E": 14000}, {"h": 20, "gamma": 18.4, "E": 27000}]
    footing = solve("settlement", b=1.5, d=1.4, p=260, gamma_above=17.5, layers=layers)
    assert footing["b_design"] / 2 > 2.2 and "Means over 3.402 m" in repr(footing)
    assert [check.name for check in footing.unchecked] == ["untested_layer_widened"]
