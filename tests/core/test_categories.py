"""A result that is a word: how it is shown, read and marked."""

import csv
from dataclasses import dataclass

import openpyxl
import pytest

from soilmech import Category, Form, Formula, InputError, Mistake, Problem, Quantity, accuracy, number, solve, speaking
from soilmech.classroom.forms.questions import Questions
from soilmech.classroom.marking.marker import Marker
from soilmech.core.text import _
from soilmech.views.answer_box import AnswerBox
from soilmech.views.data import as_dict
from soilmech.views.exercises import exercise

w, Ip, R = (
    Quantity("w", "w", "water", gt=0, typical=(1, 20)),
    Quantity("Ip", "I_p", "index"),
    Quantity("R", "R", "load"),
)
index = Formula(Ip, lambda: 2 * w, listed=False)
kind = Category("kind", "type of soil", {"sand": _("sand"), "loam": _("loam"), "stiff": "полутвёрдый"})


@dataclass(kw_only=True)
class Sample:
    w: float = number(w)


def method(given, work):
    found = work.decide(kind, "loam" if work.step(index, w=given.w) > 7 else "sand", "By the index")
    work.fact(R, {"sand": 300.0, "loam": 200.0, "stiff": 250.0}[found])


HASTY = Mistake("hasty", "Look at the index.", steps={"kind": lambda step, known: "stiff"})
PROBLEM = Problem("naming", "Naming", Sample, method, ("Ip", "R", "kind"), {"w": 5}, mistakes=[HASTY])
SOLUTION = solve(PROBLEM, w=5)


def test_it_is_shown_as_words_and_is_no_number():
    assert SOLUTION["kind"] == "loam" and "By the index: loam." in repr(SOLUTION)
    assert SOLUTION.main == "R" and list(SOLUTION.answers) == ["Ip", "R"]
    assert accuracy(SOLUTION, w="±0.1")["Ip"] == pytest.approx(0.2)
    with speaking("uk"):
        assert as_dict(SOLUTION)["results"]["kind"] == {"value": "loam", "unit": "dimensionless", "words": "суглинок"}


@pytest.mark.parametrize(
    ("typed", "keyword"), [("loam", "loam"), (" Пісок. ", "sand"), ("ПЕСОК", "sand"), ("полутвердая", "stiff")]
)
def test_it_is_read_in_any_language_and_gender(typed, keyword):
    assert kind.keyword(kind.read(typed)) == keyword


@pytest.mark.parametrize("typed", [2, "2", "peat", ""])
def test_anything_else_is_refused_with_the_options(typed):
    with pytest.raises(InputError, match="sand; loam"):
        kind.read(typed)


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


def test_a_class_whose_answers_are_words(cli, refused, tmp_path, monkeypatch):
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
    table = (tmp_path / "class.xlsx").read_bytes()
    again = ["--roster", "roster.csv", "--seed", "1", "-o", "class.xlsx", "--force"]
    assert "entered already" in refused("variants", "sheet-pile", *again)
    assert (tmp_path / "class.xlsx").read_bytes() == table


def test_a_lone_wrong_word_blames_no_number(tmp_path):
    form = Form("soil-classification", "en", folder=tmp_path)
    form.record_book.value = "3"
    form.page.boxes["kind"].field.value = "loam"
    assert "✗" in form.page.boxes["kind"].sign.value and "limits" not in form.page.told["kind"].value
