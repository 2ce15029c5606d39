"""The rules from which the problems' mistakes are written."""

import math

import pytest
from pytest import approx

from soilmech.core.entries import Fact
from soilmech.soil import diagram, earth_pressure
from soilmech.soil import mistake_rules as rules

STEP = diagram.trapezoid_area.step(upper=10, lower=30, h=2)  # 40
FACT = Fact(STEP.quantity, 40.0, "read from a table")
KNOWN = {"H": 5, "h": 7, "phi": 30}


@pytest.mark.parametrize(
    ("rule", "of_step", "of_fact"),
    [
        (rules.applying(math.sqrt), math.sqrt(40), math.sqrt(40)),
        (rules.times(-2), -80, -80),
        (rules.plus(1), 41, 41),
        (rules.plus("H"), 45, 45),
        (rules.rounded_to(-2), 0, 0),
        (rules.upside_down(), 0.025, None),
        (rules.equal_to(0), 0, 0),
        (rules.equal_to("h"), 2, 7),  # the step's own number comes first
        (rules.by_formula(earth_pressure.passive_coefficient), 3, 3),
        (rules.with_numbers(upper=0, h="H"), 75, None),
        (rules.with_scaled(lower=3), 100, None),
        (rules.with_swapped("upper", "h"), 160, None),
        (rules.only_worked(rules.times(2)), 80, None),
        (rules.only_in(diagram.trapezoid_area, rules.times(2)), 80, None),
        (rules.only_in(diagram.trapezoid_centroid, rules.times(2)), None, None),
        (rules.only_with("upper", rules.times(2)), 80, None),
        (rules.only_with("H", rules.times(2)), None, None),
    ],
)
def test_what_a_rule_gives_for_a_step_and_for_a_value_with_no_formula(rule, of_step, of_fact):
    assert [rule(STEP, KNOWN), rule(FACT, KNOWN)] == approx([of_step, of_fact])


def test_zero_is_not_inverted():
    assert rules.upside_down()(diagram.trapezoid_area.step(upper=0, lower=0, h=2), {}) == 0


def test_a_misspelt_symbol_is_not_passed_over():
    with pytest.raises(ValueError, match="uper"):
        rules.with_numbers(uper=0)(STEP, KNOWN)


def test_misread_inputs():
    given = {"b": 2, "l": 3, "layers": [{"E": 10, "c": 5}, {"E": 20, "c": 0}]}
    assert rules.inputs_swapped("b", "l")(given) == {"b": 3, "l": 2}
    assert rules.inputs_swapped("b", "d")(given) == {}
    assert rules.top_layer_throughout("E")(given) == {"E": 10}


def test_versions_share_a_name_and_can_be_kept_to_some_cases():
    both = rules.versions("no-half", "A half is lost.", {"Ea": rules.times(2)}, {"Ep": rules.times(2)})
    limited = rules.possible_if(lambda given: given > 0, *both)
    assert [(x.name, x.text, *x.steps) for x in limited] == [("no-half", "A half is lost.", x) for x in ("Ea", "Ep")]
    assert [(x.when(1), x.when(0)) for x in limited] == [(True, False)] * 2
