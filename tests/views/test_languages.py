import re

import messages
import pytest
from assertions import assert_legible
from support import PROBLEMS, stock_solutions

from soilmech.core import units
from soilmech.core.language import speaking
from soilmech.core.text import Text, catalogue
from soilmech.lesson import draw, solve
from soilmech.views.drawing.sheet import Sheet

both = pytest.mark.parametrize("code", ["ru", "uk"])


@both
def test_the_catalogue_is_complete_and_keeps_every_field(code):
    assert set(catalogue(code)) == set(messages.in_source()), "run python tools/messages.py and translate"
    for english, translated in catalogue(code).items():
        assert sorted(re.findall(r"\{\w+\}", english)) == sorted(re.findall(r"\{\w+\}", translated)), english
        assert not re.search("[ыэъё]" if code == "uk" else "[іїєґ]", translated.lower()), translated


@both
def test_a_step_in_the_students_own_notation(code, cli):
    out = cli("solve", "retaining-wall", "--variant", 2, "--lang", code).out
    assert "K_a = tg²(45° − φ/2) = tg²(45° − 16°/2) = 0,5678" in out and "35,38 кПа" in out
    with speaking(code):
        assert r"\text{0,5678}" in solve("retaining-wall", 2)._repr_markdown_()


@both
@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.slow
def test_no_english_is_left_in_a_solution_or_its_drawing(problem, code):
    with speaking(code):
        for solution in stock_solutions(problem)[:4]:
            drawing = draw(solution)
            assert_legible(drawing, Sheet())
            words = " ".join([repr(solution), *drawing.words])
            assert not re.findall(r"\b(?:the|of|and|is|with|kPa|kN|mm|tan)\b|\d\.\d+ ", words)


@both
def test_help_and_refusals_are_translated(code, cli, refused):
    assert not re.findall(r"Usage|Options|Commands|\bthe\b", cli("--lang", code, "--help").out)
    assert "allowed" not in refused("solve", "settlement", "--variant", 1, "--set", "b=-1", f"--lang={code}")


def test_a_letter_is_translated_as_a_unit_and_not_as_a_symbol():
    with speaking("uk"):
        assert [units.label(unit) for unit in ("g/cm^3", "N*m", "t")] == ["г/см³", "Н·м", "т"]
        assert [str(Text(symbol)) for symbol in "Nmst"] == list("Nmst")
