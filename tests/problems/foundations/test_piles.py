"""One pile and a group, against hand work, a published example and equilibrium."""

import math
from random import Random

import numpy as np
import pytest
from pytest import approx

from soilmech import InputError, solve

LAYERS = [{"h": 4, "soil": "loam", "IL": 0.5}, {"h": 3, "soil": "silty sand"}, {"h": 40, "soil": "medium sand"}]
TESTED = [x | {"gamma": 19, "phi": phi, "c": 5, "E": 25000} for x, phi in zip(LAYERS, (18, 28, 35), strict=True)]


def pile(problem="pile", layers=LAYERS, **given):
    return solve(problem, layers=layers, **{"side": 0.3, "head_depth": 2, "tip_depth": 10} | given)


def test_a_driven_pile_by_hand():
    """The slices' middles are at 3, 5, 6.5, 8 and 9.5 m."""
    found, friction = pile(), 20 * 2 + 29 * 2 + 31.5 * 1 + 62 * 2 + 64.25 * 1
    assert (found["R"], found["Fd"], found["P"]) == approx((4000, 360 + 1.2 * friction, (360 + 1.2 * friction) / 1.4))


def test_a_dense_sand_carries_more():
    medium, dense = (pile(layers=[{"h": 20, "soil": "fine sand", "e": e}]) for e in (0.65, 0.55))
    assert (dense["R"] / medium["R"], dense["F_shaft"] / medium["F_shaft"]) == approx((1.6, 1.3))


def test_bored_piles_by_hand():
    bored = {"side": None, "diameter": 0.8, "made": "bored", "head_depth": 0}
    in_sand = pile(layers=TESTED, **bored)
    assert in_sand["R"] == approx(0.75 * 0.24 * (71.3 * 19 * 0.8 + 127 * 0.75 * 19 * 10))
    in_clay = pile(layers=[{"h": 20, "soil": "clay", "IL": 0.25}], **bored)
    friction = 2 * sum((35 + 23, 48 + 35, 56 + 40, 60 + 43, 63.5 + 45)) / 2
    assert in_clay["Fd"] == approx(0.8 * (1000 * 0.16 * math.pi + 0.6 * 0.8 * math.pi * friction))


def test_the_alpha_method_of_das():
    """B. M. Das, Principles of foundation engineering, example 11.4."""
    layers = [{"h": h, "cu": cu, "alpha": a} for h, cu, a in ((5, 30, 0.6), (5, 30, 0.9), (20, 100, 0.725))]
    found = solve("pile", layers=layers, diameter=0.406, head_depth=0, tip_depth=30)
    assert (found["F_tip"], found["F_shaft"]) == approx((116.5, 2136), abs=0.6)


def test_after_scour_depths_count_from_the_new_bed():
    pier = pile(scour=2, head_depth=-1, tip_depth=12)
    plain = pile(layers=[LAYERS[0] | {"h": 2}, *LAYERS[1:]], head_depth=0)
    assert pier["Fd"] == approx(plain["Fd"]) and pier["P"] == approx(plain["Fd"] / 1.75)


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"tip_depth": 41}, "tip_depth"),
        ({"tip_depth": 2.9}, "tip_depth"),
        ({"tip_depth": 48}, "tip_depth"),
        ({"layers": [{"h": 20, "soil": "clay", "IL": 0.65}]}, "tip_depth"),
        ({"layers": [{"h": 20, "soil": "fine sand", "e": 0.9}]}, "tip_depth"),
        ({"layers": [LAYERS[0] | {"IL": 1.2}, *LAYERS[1:]]}, "layers.1.f"),
        ({"layers": [{"h": 45, "soil": "clay", "IL": 0.5}], "made": "bored", "tip_depth": 25}, "tip_depth"),
        ({"layers": [TESTED[2] | {"phi": 41}], "made": "bored"}, "tip_depth"),
    ],
)
def test_nothing_is_extrapolated(change, name):
    with pytest.raises(InputError) as refusal:
        pile(**change)
    assert refusal.value.name == name


@pytest.mark.parametrize("change", [{"tip_depth": 7.3}, {"layers": [{"h": 20, "soil": "clay", "IL": 0.6}]}])
def test_a_tip_that_the_code_forbids_fails(change):
    assert pile(**change).verdict == "fails"


def test_the_loads_of_any_layout_are_in_equilibrium_and_lie_in_a_plane():
    random = Random(6)
    for _case in range(20):
        places = [{"x": random.uniform(-3, 3), "y": random.uniform(-3, 3)} for _pile in range(random.randint(3, 9))]
        loads = {"N": 3000, "My": random.uniform(-500, 500), "Mx": random.uniform(-500, 500)}
        found = pile("pile-group", piles=places, **loads)
        arms, each = np.array([(1, *x.values()) for x in places]), found.tables["piles"].column("N_i")
        assert each == approx(np.linalg.pinv(arms.T) @ list(loads.values()), rel=1e-5, abs=1e-2)
        assert (found["N_max"], found["N_min"]) == approx((max(each), min(each)))


def test_the_number_that_is_found_is_the_least():
    found = pile("pile-group", TESTED, N=2400, My=300)
    assert (found["n"], found.verdict, found.vary(n=5).verdict) == (6, "passes", "fails")
    assert found["N_max"] == approx(2400 / 6 + 300 * 0.9 / (4 * 0.81))


@pytest.mark.parametrize(
    ("given", "check"),
    [({"n": 2, "Mx": 10, "My": 20}, "load"), ({"n": 4, "spacing": 0.8}, "spacing"), ({"n": 4, "My": 400}, "load_pull")],
)
def test_an_unsound_group_fails(given, check):
    assert [x.name for x in pile("pile-group", TESTED, N=600, **given).checks if not x.passed] == [check]


def test_the_block_settles_as_a_footing_of_its_size_does():
    found = pile("pile-group", TESTED, N=4000, n=9)
    side = 2.1 + 2 * 8 * math.tan(math.radians((18 * 2 + 28 * 3 + 35 * 3) / 8) / 4)
    p = (4000 + 9 * 0.09 * 8 * (25 - 19) + 19 * (10 * side**2 - 2 * 2.1**2)) / side**2
    plain = solve("settlement", b=side, l=side, d=10, p=p, gamma_above=19, layers=[TESTED[2]], gamma_c1=1.4)
    assert (found["p_block"], found["R_block"], found["s"]) == approx((p, plain["R"], plain["s"]))


def test_with_no_moduli_the_block_is_said_to_be_unchecked():
    assert pile("pile-group", N=2000).verdict == "incomplete"
