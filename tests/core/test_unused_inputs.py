"""An input that is given and changes nothing is named beside the answer."""

import pytest

from soilmech import solve


@pytest.mark.parametrize(
    ("problem", "variant", "given", "named"),
    [
        ("settlement", 2, {"Ee1": 50000}, "layers.1.Ee"),
        ("settlement", 2, {"L_over_H": 2}, "L_over_H"),
        ("settlement", 2, {"aquiclude2": True}, "layers.2.aquiclude"),
        ("deck-slab", 1, {"g_bars": 0.5}, "g_bars"),
        ("deck-slab", 1, {"Rsh": 1}, "Rsh"),
        ("deck-slab", 1, {"M_span_permanent": 3}, "M_span_permanent"),
        ("rc-section", 1, {"Rp": 1000}, "Rp"),
        ("formwork", 2, {"rib_gap": 400}, "rib_gap"),
        ("bearing-capacity", 1, {"gamma_sat": 20, "gamma_w": 9.81}, "gamma_sat, gamma_w"),
    ],
)
def test_an_idle_input_is_named(problem, variant, given, named):
    answer = " ".join(repr(solve(problem, variant, **given)).rpartition("\nAnswer\n")[2].split())
    assert f"Given, but not used: in this case nothing depends on {named}." in answer


@pytest.mark.parametrize(
    ("problem", "variant", "given"),
    [
        ("settlement", 2, {"Ee1": 50000, "reloading": True, "method": "sp22"}),
        ("deck-slab", 2, {"g_bars": 0.5, "Rsh": 1, "M_span_permanent": 3, "creep": 2}),
        ("rc-section", 1, {"Rp": 1000, "Ap": 1, "a_p": 40}),
        ("formwork", 6, {"rib_gap": 400}),
        ("slope", 1, {"gamma_w": 10}),
    ],
)
def test_an_input_that_counts_or_is_at_its_default_is_not_named(problem, variant, given):
    found = solve(problem, variant, **given)
    assert found.unused == [] and "not used" not in repr(found)


def test_json_lists_them(cli):
    assert cli("solve", "rc-section", "--variant", 1, "--set", "Rp=1000", "--json").json()["unused"] == ["Rp"]


def test_an_input_that_equals_what_would_be_taken_without_it_is_used():
    assert solve("settlement", 1, gamma_c1=1.2, gamma_c2=1).unused == []


def test_a_trench_says_that_one_walls_coefficient_serves_both():
    one = solve("slurry-trench", 1, K_left=0.25, K_right=None, alpha=0)
    assert "taken for both" in str(one.notes) and "taken for both" not in str(one.vary(K_right=0.25).notes)
