"""An answer that is a word: how it is marked, in a form, an exercise and a class's table."""

import csv

import openpyxl
from word_problem import HASTY, SOLUTION, kind

from soilmech import Form, solve, speaking
from soilmech.classroom.forms.questions import Questions
from soilmech.classroom.marking.marker import Marker
from soilmech.views.answer_box import AnswerBox
from soilmech.views.exercises import exercise


def test_marking_follows_a_wrong_word_and_names_its_cause():
    def marks(**answers):
        return {name: mark.status for name, mark in Marker(SOLUTION, answers).marks().items()}

    assert marks(Ip=10, kind="loam", R=200) == {"Ip": "right", "kind": "right", "R": "right"}
    assert marks(Ip=5, kind="sand", R=300) == {"Ip": "wrong", "kind": "follows", "R": "follows"}
    assert marks(Ip=10, kind="sand", R=300) == {"Ip": "right", "kind": "wrong", "R": "follows"}
    assert Marker(SOLUTION, {"Ip": 10, "kind": "stiff"}).marks()["kind"].mistakes == (HASTY,)


def test_the_form_offers_a_list_that_survives_a_change_of_language():
    with speaking("uk"):
        box = AnswerBox("kind", kind, "песок", lambda: None)
    assert (box.field.value, box.is_blank) == ("пісок", False)
    assert AnswerBox("kind", kind, None, lambda: None).is_blank
    told, _whole = Questions(SOLUTION).marked({"kind": "суглинок"})
    assert told["kind"].sign == "✓"


def test_an_exercise_checks_the_choice_at_once():
    box, told = exercise(None, SOLUTION, "kind").widget().children[0].children
    box.children[0].value = "sand"
    assert "Not yet" in told.value
    box.children[0].value = "loam"
    assert "Right" in told.value


def test_a_class_whose_answers_are_words(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roster.csv").write_text("record book,name\n021457,First Student\n")
    cli("variants", "soil-classification", "--roster", "roster.csv", "--seed", "1", "-o", "class.xlsx")
    cli("key", "soil-classification", "--table", "class.xlsx", "-o", "key.csv")
    cli("tasks", "soil-classification", "--table", "class.xlsx", "-o", "tasks.html")
    (row,) = csv.DictReader((tmp_path / "key.csv").read_text(encoding="utf-8-sig").splitlines())
    assert row["name"] == "First Student" and row["kind"] in row["soil-classification: name"]
    assert "sandy loam / loam / clay" in " ".join((tmp_path / "tasks.html").read_text(encoding="utf-8").split())

    book = openpyxl.load_workbook("class-answers.xlsx")
    assert book.active.data_validations.dataValidation[0].formula1.startswith('"sandy loam,loam,clay,')
    book.active["C2"] = 1.6
    book.save("class-answers.xlsx")
    data, answers = (
        solve("soil-classification", "021457", table="class.xlsx").inputs,
        (tmp_path / "class-answers.xlsx").read_bytes(),
    )
    again = ["--roster", "roster.csv", "--seed", "1", "-o", "class.xlsx", "--force"]
    assert (
        cli("variants", "sheet-pile", *again).status == 0 and (tmp_path / "class-answers.xlsx").read_bytes() == answers
    )
    assert solve("soil-classification", "021457", table="class.xlsx").inputs == data


def test_a_lone_wrong_word_blames_no_number(tmp_path):
    form = Form("soil-classification", "en", folder=tmp_path)
    form.record_book.value = "3"
    form.page.boxes["kind"].field.value = "loam"
    assert "✗" in form.page.boxes["kind"].sign.value and "limits" not in form.page.told["kind"].value
