"""What the verdicts of rc-section, formwork and deck-slab obey, on designs drawn across the usual ranges."""

import math
import os
from random import Random

import pytest
from properties import contradictions, improved, jump, utilisations
from pytest import approx

from soilmech.deck.materials import CONCRETES
from soilmech.lesson import solve

SEEDS = range(int(os.environ.get("SOILMECH_SEEDS", 25)))
CLASSES = list(CONCRETES)


def beam(random):
    h, b = random.uniform(250, 600), random.uniform(200, 600)
    given = {"b": b, "h": h, "a": random.uniform(30, 70), "As": random.uniform(2, 30), "steel": "A400"}
    given |= {"concrete": random.choice(CLASSES[:-1]), "M": random.choice([1, -1]) * random.uniform(20, 400)}
    if random.random() < 0.6:
        given |= {"bf": b * random.uniform(1, 3), "hf": random.uniform(50, 150)}
    if random.random() < 0.6:
        given |= {"As_c": random.uniform(2, 12), "a_c": random.uniform(20, 60)}
    return given


def plate(random):
    given = {"l": random.uniform(1, 3.5), "b": random.uniform(600, 1200), "h": random.uniform(180, 260)}
    given |= {"h_plate": random.uniform(55, 90), "bars": f"4Ø{random.choice([8, 10, 12, 14, 16])}"}
    given |= {"plate_concrete": random.choice(CLASSES[:-1]), "bearing": random.uniform(50, 120)}
    if random.random() < 0.4:
        ribs = random.choice(["up", "down"])
        given |= {"rib_b": random.uniform(150, 300), "rib_h": random.uniform(70, 150), "ribs": ribs}
    if random.random() < 0.25:
        force = random.uniform(50, 200)
        given |= {"Ap": random.uniform(1.5, 3), "a_p": random.uniform(22, 32), "P": force, "P0": 1.2 * force}
    if random.random() < 0.5:
        given["stirrups"] = f"{random.randint(2, 5)}Ø{random.choice([6, 8, 10])}@{random.randint(75, 300)}"
    if random.random() < 0.3:
        given["anchorage"] = random.uniform(100, 900)
    return given


def slab(random):
    given = plate(random)
    given |= {"mode": "ribbed" if "rib_b" in given else "flat", "l_plate": 0.7 * given["l"]}
    if "Ap" not in given and random.random() < 0.35:
        given["mode"] = "idle"
    elif random.random() < 0.3:
        given["stirrups_in_plate"] = True
    given |= {"concrete": random.choice(CLASSES[:-1]), "bars_top": f"5Ø{random.choice([12, 16, 20])}"}
    for where, sign in (("span", 1), ("support", -1)):
        design = sign * random.uniform(5, 60)
        shares = {"": 1, "_fatigue": 0.73, "_service": 0.53, "_permanent": 0.04, "_min": random.uniform(-0.3, 0.2)}
        given |= {f"M_{where}{kind}": share * design for kind, share in shares.items()}
    given["Q"] = random.uniform(20, 150)
    if random.random() < 0.7:
        given["Q_service"] = 0.53 * given["Q"]
    if random.random() < 0.3:
        given["c"] = random.uniform(100, 600)
    if random.random() < 0.5:
        given["bars_support"] = "4Ø12"
    return given


DESIGNS = {"rc-section": beam, "formwork": plate, "deck-slab": slab}
every_design = pytest.mark.parametrize("problem", DESIGNS)


def designs(problem, seeds=SEEDS):
    for seed in seeds:
        given = DESIGNS[problem](Random(seed))
        yield given, solve(problem, inputs=given)


def harmed(before, after, but=()):
    return improved(after, before, but)


def is_slight(harm):
    """A change in one part shifts the neutral axis, and so moves a little stress to another."""
    return all(after < 1.1 * before + 0.01 for after, before in harm.values())


def heavier_loads(problem, given):
    """Each change, with the checks that statics lets it relieve."""
    if problem == "rc-section":
        yield {"M": 1.2 * given["M"]}, ()
    elif problem == "formwork":
        yield from (({name: value}, ()) for name, value in (("placing", "skip"), ("g_bars", 0.4), ("gamma_f", 1.5)))
        yield {"h": 1.2 * given["h"]}, ()
    else:
        forces = {name: 1.2 * value for name, value in given.items() if name.startswith(("M_", "Q"))}
        yield forces, ()
        yield {name: value for name, value in forces.items() if name.startswith("Q")}, ()
        # The two moments place the point of contraflexure, and so the stretch of joint that is checked.
        yield {name: value for name, value in forces.items() if name.startswith("M_span")}, ("joint_inner",)
        # Hogging lifts the span.
        yield {name: x for name, x in forces.items() if name.startswith("M_support")}, ("joint_inner", "deflection")


@every_design
def test_more_load_never_helps(problem):
    for given, solution in designs(problem):
        for changes, relieved in heavier_loads(problem, given):
            heavier = solution.vary(**changes)
            assert not improved(solution, heavier, relieved), (given, changes)
            assert utilisations(solution).keys() <= utilisations(heavier).keys()


def shear_use(solution):
    return {
        where: max(use for name, use in utilisations(solution).items() if name.startswith("shear") and where in name)
        for where in (("span", "support") if "Qu_span" in solution else ("",))
    }


@pytest.mark.parametrize("problem", ["formwork", "deck-slab"])
def test_stirrups_never_harm(problem):
    for given, solution in designs(problem):
        ladder = [None, "2Ø6@400", "2Ø6@200", "2Ø8@200", "4Ø8@200", "4Ø8@100", "6Ø12@75"]
        rungs = [solution.vary(stirrups=stirrups) for stirrups in ladder]
        for fewer, more in zip(rungs, rungs[1:], strict=False):
            assert all(use <= shear_use(fewer)[where] * (1 + 1e-6) for where, use in shear_use(more).items()), given
            assert not harmed(fewer, more, ["shear"]), given


def test_more_steel_or_concrete_never_weakens_a_beam():
    for given, solution in designs("rc-section", range(4 * len(SEEDS))):
        better = CLASSES[CLASSES.index(given["concrete"]) + 1]
        more = [{"h": 1.1 * given["h"]}, {"As_c": given.get("As_c", 0) + 6, "a_c": given.get("a_c", 40)}]
        for changes in [*more, {"b": given.get("bf", 1.2 * given["b"])}]:
            assert not harmed(solution, solution.vary(**changes)), (given, changes)
        # The code caps ξ, which tension steel raises, and it lowers the cap for a stronger concrete.
        for changes in ({"As": 1.3 * given["As"]}, {"concrete": better}):
            assert not harmed(solution, solution.vary(**changes), ["ductility"]), (given, changes)


# What a deeper compression zone worsens by the code's own formulas: ξ itself, and all that divides by h0 − x/2.
SHORTER_ARM = ("ductility", "shear_stress", "joint")


def test_more_bars_never_harm_a_plate():
    for given, solution in designs("formwork"):
        more = solution.vary(bars=given["bars"].replace("4Ø", "5Ø"))
        # Bars move the centroid of a prestressed plate, and with it h0 and the prestress's eccentricity.
        moved = ("transfer", "no_cracks", "shear", "strut", "bending", "anchorage") if "Ap" in given else ()
        assert not harmed(solution, more, SHORTER_ARM + moved), given


def test_more_top_bars_never_harm_a_slab():
    for given, solution in designs("deck-slab"):
        more = solution.vary(bars_top=given["bars_top"].replace("5Ø", "6Ø"))
        worse = harmed(solution, more, SHORTER_ARM)
        assert not [name for name in worse if name.endswith(("support", "hogging"))], (given, worse)
        assert is_slight(worse), (given, worse)


@pytest.mark.parametrize(("problem", "name"), [("formwork", "plate_concrete"), ("deck-slab", "concrete")])
def test_better_concrete_never_fails_a_design(problem, name):
    for given, solution in designs(problem):
        better = solution.vary(**{name: CLASSES[CLASSES.index(given[name]) + 1]})
        # The code ties the least stirrups that count to R_bt, and a deeper tension zone widens the cracks.
        ruled = ("shear_span", "crack_width")
        worse = harmed(solution, better, ruled)
        assert is_slight(worse), (given, worse)
        assert better["utilisation"] <= 1.1 * solution["utilisation"] or "too few" in repr(better), given


def test_the_moment_capacity_has_no_jump():
    for given, solution in designs("rc-section"):
        sweeps = {"As": (1, 60), "Rb": (10, 30)} | ({"As_c": (0.1, 30)} if "As_c" in given else {})
        for name, ends in (sweeps | ({"hf": (20, 200)} if "hf" in given else {})).items():
            assert jump(lambda x: solution.vary(**{name: x})["Mu"], *ends, points=6) < 1e-3, (given, name)  # noqa: B023


@pytest.mark.parametrize("name", ["c", "Q_service", "M_support_service", "M_span_fatigue", "Rsw"])
@pytest.mark.slow
def test_no_check_of_a_slab_jumps(name):
    """Cracking of the span and the least stirrups that count are jumps of the code's, and are not crossed here."""
    ends = {"c": (20, 800), "Q_service": (1, 150), "M_support_service": (-60, -3), "M_span_fatigue": (15, 60)}
    for given, solution in designs("deck-slab", SEEDS[: len(SEEDS) // 5]):
        place = "support" if name == "Rsw" else ""

        def uses(x):
            found = utilisations(solution.vary(**{name: x}))  # noqa: B023
            return sum(use for check, use in found.items() if check.endswith(place) and math.isfinite(use))  # noqa: B023

        assert jump(uses, *ends.get(name, (20, 400)), points=4) < 1e-3, given


def test_the_named_jumps_are_real():
    slab = solve("deck-slab", 3)
    assert jump(lambda x: slab.vary(M_span_service=x)["f"], 15, 35, points=2) > 0.5
    tied = solve("deck-slab", 4)
    assert jump(lambda x: tied.vary(Rsw=x)["Qu_span"], 50, 200, points=2) > 0.2


def test_a_flange_as_wide_as_the_web_changes_nothing():
    for given, _solution in designs("rc-section"):
        whole = solve("rc-section", inputs=given, bf=None, hf=None)
        split = whole.vary(bf=given["b"], hf=0.3 * given["h"])
        assert {name: split[name] for name in whole.results} == approx({name: whole[name] for name in whole.results})


@every_design
@pytest.mark.slow
def test_the_verdict_agrees_with_the_notes_and_the_text(problem):
    for _given, solution in designs(problem):
        assert not contradictions(solution)
        if problem != "rc-section":
            assert ("Every check passes" in repr(solution)) == (solution.verdict == "passes")
            assert (solution["utilisation"] > 1) == (solution.verdict == "fails")


def test_the_reported_shear_capacity_is_the_governing_one():
    for given, solution in designs("deck-slab"):
        for where in ("span", "support"):
            uses = utilisations(solution).items()
            worst = max(
                u
                for name, u in uses
                if name.startswith(("shear", "strut")) and "stress" not in name and name.endswith(where)
            )
            assert given["Q"] / solution[f"Qu_{where}"] == approx(worst), given
