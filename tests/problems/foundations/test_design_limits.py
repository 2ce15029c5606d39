"""Designs that the formulas alone would let through."""

import pytest

from soilmech import InputError, solve
from soilmech.foundations.sites import EXAMPLE

COLUMN = EXAMPLE | {"N": 1800, "M": 250, "side": 0.3, "head_depth": 1.5, "structure": "concrete-frame"}
SAND = {"h": 6, "soil": "medium sand", "e": 0.6, "gamma": 19}
MUD = {"h": 30, "soil": "clay", "IL": 0.95, "gamma": 17, "phi": 7, "c": 12, "E": 8000}
OVER_MUD = {"layers": [SAND, MUD], "side": 0.3, "head_depth": 1}


@pytest.mark.parametrize(("tip", "verdict"), [(4.75, "passes"), (4.85, None), (5.95, None)])
def test_a_tip_just_above_a_soft_layer_does_not_pass(tip, verdict):
    found = solve("pile", **OVER_MUD, tip_depth=tip, N=200)
    assert (found.verdict == "passes") == bool(verdict) != bool(found.unchecked)


def test_nor_does_it_by_the_alpha_method():
    layers = [{"h": 6, "cu": 100, "alpha": 0.5}, {"h": 9, "cu": 20, "alpha": 1}]
    found = [solve("pile", layers=layers, side=0.3, head_depth=1, tip_depth=tip) for tip in (4, 5.9)]
    assert [len(x.unchecked) for x in found] == [0, 1]


@pytest.mark.parametrize("load", range(200, 700, 100))
def test_the_number_of_piles_that_is_found_passes_as_a_block_too(load):
    assert all(check.passed for check in solve("pile-group", **OVER_MUD, tip_depth=4.7, N=load).checks)


def test_a_cap_above_the_frost_fails():
    found = solve("project", **COLUMN | {"head_depth": 0.9, "Mt": 36})
    assert [check.name for check in found.checks if not check.passed] == ["cap_depth"]


@pytest.mark.parametrize(
    ("design", "name"),
    [({"b": 0.6, "l": 20}, "l"), ({"d": 9, "b": 2, "l": 2}, "d"), ({"L": 1.8}, "L"), ({"b": 10, "l": 10}, "b")],
)
def test_an_absurd_design_is_refused(design, name):
    with pytest.raises(InputError, match=f"^{name} = "):
        solve("project", **COLUMN, **design)


def test_a_weaker_layer_under_piles_is_named_as_both():
    found = solve("project", **COLUMN | {"layers": [SAND | {"h": 9}, MUD]}, L=5, n=12, d=1.5)
    assert any(str(check.full_title).startswith("Piles, Weaker layer 1") for check in found.checks)


@pytest.mark.parametrize(
    ("lower", "passes"),
    [
        (MUD | {"IL": None}, False),
        (MUD | {"IL": 0.6}, False),
        (MUD | {"IL": 0}, True),
        ({"h": 9, "soil": "gravel"}, True),
    ],
)
def test_the_layer_under_the_tip_is_judged_by_its_own_resistance(lower, passes):
    found = solve("pile", **OVER_MUD | {"layers": [SAND, lower]}, tip_depth=5.95, N=200)
    assert (found.verdict == "passes") == passes
