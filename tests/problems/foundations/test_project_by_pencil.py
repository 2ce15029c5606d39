"""A separate solver makes its own choices on generated sites. Sound designs score in full, and no other does."""

import math
from functools import cache
from random import Random

import pytest
from project_pencil import Pencil

from soilmech import problems, solve
from soilmech.classroom.forms.questions import Questions, required_steps
from soilmech.classroom.marking.choices import as_typed
from soilmech.classroom.variants.generator import Generator

PROJECT = problems.get("project")
CLEAR = 0.02  # nearer to its limit than this, a check may go either way by rounding
FOOTING, PILES = ("d", "b", "l"), ("L", "n")


@cache
def generator():
    return Generator(PROJECT, 29)


def three(value):
    return float(f"{value:.3g}")


def a_footing(data, random):
    b = random.randrange(18, 40) / 10
    return random.randrange(round(10 * data["layers"][0]["h"]) + 1, 30) / 10, b, round(b + random.randrange(13) / 10, 1)


def some_piles(data, random):
    firm = sum(layer["h"] for layer in data["layers"][:-1]) - data["head_depth"]
    return math.floor(firm + 1.05) + random.randrange(7), random.choice((4, 5, 6, 8, 9, 12))


def picked(data, random, draw, part, is_sound):
    """Choices that the exact pencil finds clearly sound, or clearly unsound; None if it meets none."""
    for _try in range(200):
        use = getattr(Pencil(data), part)(*(choices := draw(data, random)))
        if use < 1 - CLEAR if is_sound else 1 + CLEAR < use < 1.6:
            return choices
    return None


def marked(solution, footing, piles):
    student = Pencil(solution.inputs, three)
    student.footing(*footing), student.piles(*piles)
    typed = {name: f"{value:#.3g}" for name, value in student.answers.items()}
    told = Questions(solution).marked(typed)[0]
    assert set(required_steps(as_typed(solution, typed))) <= typed.keys()
    return {name: f"{typed[name]}: {each.words}" for name, each in told.items() if each.sign != "✓"}


@pytest.mark.parametrize("first", range(0, 100, 10))
@pytest.mark.slow
def test_sound_designs_score_in_full_and_unsound_ones_lose_only_their_choices(first):
    for number in range(first, first + 10):
        random, solution = Random(number), PROJECT.solve(generator().variant(f"21{number:04}"))
        data = solution.inputs
        footing, piles = (
            picked(data, random, a_footing, "footing", True),
            picked(data, random, some_piles, "piles", True),
        )
        assert marked(solution, footing, piles) == {}, (data, footing, piles)
        weak_footing = picked(data, random, a_footing, "footing", False)
        weak_piles = picked(data, random, some_piles, "piles", False)
        wrong = marked(solution, weak_footing or footing, weak_piles or piles)
        assert wrong.keys() <= {*FOOTING, *PILES}, (data, weak_footing, weak_piles)
        assert [bool(wrong.keys() & names) for names in (FOOTING, PILES)] == [bool(weak_footing), bool(weak_piles)]
        assert wrong and all("fails these checks" in words for words in wrong.values())


@pytest.mark.parametrize("variant", range(10))
def test_the_keys_design_is_sound_by_the_pencil_too(variant):
    key = solve("project", variant)
    exact = Pencil(key.inputs)
    assert max(exact.footing(*(key[x] for x in FOOTING)), exact.piles(key["L"], round(key["n"]))) <= 1
    for name, value in exact.answers.items():
        assert key[name] == pytest.approx(value, rel=0.04 if name in ("s", "s_pile") else 1e-6), name
