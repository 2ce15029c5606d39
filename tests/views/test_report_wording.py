"""A report is fit to hand in: it holds nothing that is meant for the program's user."""

import random
import re

import pytest
from support import PROBLEMS, stock_solutions

from soilmech import InputError, solve, speaking
from soilmech.core import inputs
from soilmech.core.text import catalogue
from soilmech.views import report_page
from soilmech.views.blocks import conclusion, working

FOR_THE_USER = {
    "en": r"\b(Give|give \w+_|Leave out|Check (it|the|that|all)|Did you|[Yy]our?\b|not used|[a-z]{3,}_\w)",
    "uk": r"[Зз]адайте|[Зз]адавайте|[Пп]еревірте|\b[Вв]аш",
}


def with_inputs_left_out(name):
    """The problem's own cases, and each with some of its optional inputs taken away."""
    rng = random.Random(name)
    for solution in stock_solutions(name)[:4]:
        yield solution
        known = inputs.specs(solution.problem.inputs)
        for _case in range(3):
            kept = {key: x for key, x in solution.inputs.items() if known[key].required or rng.random() < 0.7}
            try:
                yield solve(name, inputs=kept)
            except InputError:
                continue


@pytest.mark.slow
@pytest.mark.parametrize("name", PROBLEMS)
def test_no_report_addresses_the_programs_user(name):
    for solution in with_inputs_left_out(name):
        for code, pattern in FOR_THE_USER.items():
            with speaking(code):
                text = report_page._text(*working(solution), *conclusion(solution))
            assert not re.findall(rf".{{0,60}}(?:{pattern}).{{0,30}}|\[\[|\]\]", text)


def test_the_report_keeps_what_is_unchecked_and_the_command_prints_the_advice(cli, tmp_path):
    wall = {key: x for key, x in stock_solutions("gravity-wall")[0].inputs.items() if key != "p_allowed"}
    solution = solve("gravity-wall", inputs=wall)
    assert "Give p_allowed" in repr(solution)
    assert "Not checked" in (text := report_page._text(*conclusion(solution))) and "Give" not in text
    line = ["report", "retaining-wall", "--variant", 1, "--set", "phi=0.5", "-o", tmp_path / "a.html"]
    assert "Did you mean" in cli(*line).out and "Did you mean" not in (tmp_path / "a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("code", ["ru", "uk"])
def test_a_translation_marks_the_same_advice(code):
    for english, translated in catalogue(code).items():
        assert [translated.count(x) for x in ("[[", "]]")] == [english.count("[[")] * 2, english


def test_the_command_takes_several_problems(cli, refused, tmp_path):
    assert cli("report", "slope, sheet-pile", "--variant", 7, "-o", tmp_path / "a.html").status == 0
    text = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "Task 1." in text and "Task 2." in text and text.count("variant 7") == 2
    assert "sheet-pile" in refused("report", "slope,sheet-pil", "--variant", 7, "-o", tmp_path / "b.html")


def test_the_report_says_why_its_depth_is_not_the_lessons():
    exact, by_hand = solve("settlement", 7), solve("settlement", 7, stop="linear")
    assert exact["Hc"] != by_hand["Hc"] and "as in the lesson" in report_page._text(*working(exact))
