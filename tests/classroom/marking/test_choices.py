"""A student's own design is followed in the form, the report and the gradebook."""

import json
from dataclasses import dataclass
from pathlib import Path

import pytest
from lab_work import opened
from spreadsheets import read
from support import ROOT
from term_work import hand_in, lines_of, write_lines
from widget_actions import words_in

from soilmech import Calculator, Formula, Problem, Quantity, Worksheet, number, solve
from soilmech.classroom.course_file import read_course

pytestmark = pytest.mark.usefixtures("in_empty_folder")
OWN = {"d": 2.2, "b": 2.9, "l": 3.4, "L": 12, "n": 6}


def answers_for(**choices):
    design = solve("project", 1).choosing(**choices)
    return {name: f"{design[name]:.4g}" for name in design.questions}


def typed_in(answers):
    form = opened("project", "021451")
    for name, words in answers.items():
        form.page.boxes[name].field.value = words
    form.check_button.click()
    return form


def said(form, name):
    return words_in(form.page.told[name]).strip()


def test_a_design_of_ones_own_is_right_and_is_what_the_report_shows():
    form = typed_in(answers_for(**OWN))
    assert "Every step is right" in form.progress.value
    (reported,) = form._report_contents().solutions
    assert reported.choices == pytest.approx(OWN)


def test_the_keys_numbers_are_wrong_for_another_design():
    form = typed_in(answers_for() | {name: str(value) for name, value in OWN.items()})
    assert all("Wrong" in said(form, name) for name in ("p", "Fd_pile", "N_max_pile"))


def test_an_unsound_design_is_told_its_checks_and_a_wasteful_one_its_excess():
    form = typed_in(answers_for(**OWN | {"b": 2, "l": 2.4, "n": 16}))
    assert "Pressure under the base, by" in said(form, "b") and not said(form, "p") and not said(form, "d")
    key, own = (solve("project", 1).choosing(**x)["V_pile"] for x in ({}, {"L": 12, "n": 16}))
    assert "Right" in said(form, "n") and f"{round(100 * (own / key - 1))} % more" in said(form, "n")


@pytest.mark.parametrize(
    ("name", "words", "told"),
    [
        ("n", "7", "regular layout"),
        ("n", "4,5", "whole"),
        ("L", "60", "the tip"),
        ("b", "-2", "above 0"),
        ("d", "0,2", "stand in fill"),
    ],
)
def test_a_choice_that_cannot_be_worked_with_is_wrong_and_says_why(name, words, told):
    form = typed_in({name: words, "e2": answers_for()["e2"]})
    assert "Wrong" in said(form, name) and told in said(form, name) and not said(form, "e2") and not form.trouble.value


def test_the_gradebook_follows_each_students_design(cli):
    designs = {"101": OWN, "111": OWN | {"b": 3.1, "l": 3.1, "n": 5, "L": 14}, "121": OWN | {"n": 4, "L": 9}}
    Path("work").mkdir()
    for key, design in designs.items():
        Path(f"work/{key}.soilmech.json").write_text(hand_in(key, f"Student {key}", answers_for(**design), "project"))
    assert cli("grade", "project", "--answers", "work", "-o", "g.csv", "--feedback", "told").status == 0
    lost = [float(row["out of"]) - float(row["score"]) for row in read("g.csv")]
    assert lost == [0, 0, 1] and "Load on a pile" in next(Path("told").glob("121*")).read_text("utf-8")
    assert ["not sound" in row["note"] for row in read("g.csv")] == [False, False, True]


def test_a_sheet_of_answers_carries_a_design_too(cli):
    answers = answers_for(**OWN)
    write_lines("a.csv", [["record book", *answers], ["101", *answers.values()]])
    assert cli("grade", "project", "--answers", "a.csv", "-o", "g.csv").status == 0
    assert read("g.csv")[0]["%"] == "100" and len(lines_of("g.csv")) == 2


@pytest.mark.parametrize("problem", ["footing", "pile-group", "project"])
def test_a_quiz_cannot_follow_choices(problem, refused):
    assert "own choices" in refused("quiz", problem, "--seed", 1, "-o", "bank.xml")


def test_a_lecturers_own_problem_may_have_a_choice(tmp_path):
    force, A = Quantity("F", "F", "force", "kN", gt=0), Quantity("A", "A", "area", "cm^2", gt=0)
    sigma = Quantity("sigma", "σ", "stress", "MPa")

    @dataclass(kw_only=True)
    class Tie:
        F: float = number(force)

    def method(given, work):
        area = work.choose(A, given.F / 200_000)
        work.check(
            "strength",
            "Strength",
            sigma.of(work.step(Formula(sigma, lambda: force / A), F=given.F, A=area)),
            "<=",
            sigma.of(240_000),
        )

    tie = Problem("tie", "A tie", Tie, method, ("A", "sigma"), example={"F": 100})
    table = tmp_path / "tie.csv"
    table.write_text("variant,F\n1,100\n")
    assert repr(Worksheet(tie, 1, table=table).check(A=8, sigma=125)).count("Right") == 2
    assert repr(Worksheet(tie, 1, table=table).check(A=4, sigma=250)).count("Wrong") == 1
    assert "by 0.2 %" in repr(Worksheet(tie, 1, table=table).check(A=4.16))


def test_the_calculator_carries_the_borehole_to_the_next_problem():
    calculator = Calculator(ground := solve("borehole", 3))
    calculator.calculate_button.click()
    calculator.results.onward.click()
    calculator.results.next_problem.label = next(
        x for x in calculator.results.next_problem._options_labels if "one pile" in x
    )
    calculator.results.go.click()
    assert calculator.problem.name == "pile" and len(calculator.page.typed["layers"]) == 4
    assert float(calculator.page.typed["water_depth"]) == ground.inputs["water_depth"]


def test_a_lecturers_problem_may_share_the_name_of_ours(cli):
    Path("course.toml").write_text(
        f"[[assignment]]\n[[assignment.problem]]\nname = {json.dumps(str(ROOT / 'examples' / 'pile.py'))}\npoints = 7\n"
    )
    course = read_course(Path("course.toml"))
    assert course.task_of(course.problems[0]).points == 7 and course.task_of(solve("pile", 1).problem) is None


def test_a_conclusion_is_judged_for_the_students_own_design(cli):
    answers = answers_for(**OWN | {"b": 2, "l": 2.4}) | {"pressure": False}
    Path("101.soilmech.json").write_text(hand_in("101", "Student", answers, "project"))
    assert cli("grade", "project", "--answers", "101.soilmech.json", "-o", "g.csv").status == 0
    assert "not sound" in (note := read("g.csv")[0]["note"]) and "conclusion" not in note
