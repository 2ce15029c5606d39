"""How often a slip that marking does not know is put down to one that it does.

The slips in data/slips.jsonl were made up and worked by a language model that had not seen our lists of mistakes.
Their `true_causes` are model-labelled: the known mistakes that say what the slip did, if any.
"""

import json
from collections import Counter
from functools import cache

import pytest
from support import ROOT

from soilmech import solve
from soilmech.classroom.marking.marker import Marker, steps_of
from soilmech.core.answers import read_answer


@cache
def case(problem, variant):
    solution = solve(problem, variant)
    return solution, steps_of(solution)


def causes_told(problem, variant, typed):
    solution, steps = case(problem, variant)
    marks = Marker(solution, {name: read_answer(steps[name], text) for name, text in typed.items()}).marks()
    return {way.name for mark in marks.values() for way in (*mark.mistakes, *mark.possible)}


@pytest.mark.slow
def test_under_two_in_a_hundred_unknown_slips_get_a_false_cause():
    slips = map(json.loads, (ROOT / "tests/data/slips.jsonl").read_text(encoding="utf-8").splitlines())
    unknown, false, known, named = Counter(), Counter(), 0, 0
    for slip in slips:
        true = set(slip["true_causes"])
        for variant, typed in slip["answers_by_variant"].items():
            told = causes_told(slip["problem"], variant, typed)
            unknown[slip["set"]] += not true
            false[slip["set"]] += bool(told - true)
            known, named = known + bool(true), named + bool(told & true)
    print(f"false causes by set: {dict(false)} of {dict(unknown)}; {named} of {known} known slips named")
    assert false.total() < 0.02 * unknown.total()
    assert named > known / 2
