"""Work as platforms deliver it. No file and no answer of one student stops the marking of the others."""

import json
import random
import zipfile
from datetime import datetime
from pathlib import Path

import pytest
from spreadsheets import read
from support import PROBLEMS

from soilmech import InputError, problems, solve, stock
from soilmech.classroom.marking.marker import WRONG, Marker
from soilmech.classroom.platforms.times import read_times
from soilmech.core.answers import read_answer
from soilmech.core.category import Category

pytestmark = pytest.mark.usefixtures("in_empty_folder")
KA = "0.333"  # variant 1 has φ = 30°
GOOGLE = """"Timestamp","Total score","Name","Name [Score]","Record book","Record book [Score]",\
"Record book [Feedback]","Find Ka","Find Ka [Score]","Your working"
"2026/10/05 1:05:11 PM GMT+3","0.00 / 1","Student A","-- / 0","021451","-- / 0","","0.333","0.00 / 1","Ka = 0,33
Ea = 41,5"
"""


@pytest.fixture
def grade(cli):
    def run(answers, *options, problem="retaining-wall"):
        result = cli("grade", problem, "--answers", answers, "-o", "g.csv", *options)
        assert result.status == 0, result.err
        result.rows = read("g.csv")
        result.scores = {row["record book"]: row["score"] for row in result.rows}
        return result

    return run


def hand_in(number, answers, problem="retaining-wall", **more):
    record = {"format": "soilmech-hand-in", "version": 1, "record_book": number, "name": f"Student {number}"}
    return json.dumps(record | {"problems": {problem: {"answers": answers}}} | more)


def test_a_line_break_in_a_cell_and_a_forms_scores(grade):
    Path("a.csv").write_text(GOOGLE)
    result = grade("a.csv")
    assert result.scores == {"021451": "1"} and result.rows[0]["name"] == "Student A"


def test_the_november_attempt_is_later_than_the_october_one(grade):
    rows = ["Индивидуальный номер,Завершено,Ответ 1", f"210451,3 Ноябрь 2026  09:20,{KA}"]
    rows += ["210451,28 Октябрь 2026  09:20,0.9", f"210461,позавчера,{KA}"]
    Path("a.csv").write_text("\n".join(rows), encoding="utf-8")
    result = grade("a.csv", "--column", "Ответ 1=Ka")
    assert result.scores == {"210451": "1", "210461": "1"} and "the time позавчера cannot be read" in result.err


@pytest.mark.parametrize(
    "written",
    [
        "3 November 2026 9:20 AM",
        "вторник, 3 ноября 2026, 09:20",
        "3 листопада 2026 р. о 09:20",
        "03.11.2026 09:20",
        "11/3/2026 9:20",
        "2026/11/03 9:20:00 AM GMT+3",
    ],
)
def test_times_in_our_languages(written):
    assert read_times([written]) == [datetime(2026, 11, 3, 9, 20)]


@pytest.mark.parametrize(
    ("answers", "more"),
    [
        ({"s": 10**500}, {}),
        ({"b_design": "1e308"}, {}),
        ({"b_design": 1e299}, {}),
        ({"s": float("nan")}, {}),
        ({"s": "\ud800"}, {}),
        ({"s": ["1"]}, {}),
        ({"s": "1"}, {"saved": "1" * 30 + "h"}),
    ],
    ids=range(7),
)
def test_a_bad_file_is_reported_and_the_rest_are_marked(answers, more, grade):
    Path("in").mkdir()
    Path("in/bad.soilmech.json").write_text(hand_in("210021", answers, "settlement", **more))
    right = stock.solutions(problems.get("settlement"))[list(stock.variants("settlement")).index("2")]["s"]
    Path("in/good.soilmech.json").write_text(hand_in("210022", {"s": f"{right:.3g}"}, "settlement"))
    result = grade("in", "--feedback", "pages", problem="settlement")
    assert result.scores["210022"] == "1" and "bad.soilmech.json" in result.err
    assert Path("pages/210022-Student_210022.html").is_file()


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize("name", PROBLEMS)
@pytest.mark.slow
def test_no_extreme_answer_stops_marking(name):
    solution, rng = stock.solutions(problems.get(name))[0], random.Random(name)
    asked = {step: x for step, (x, value) in solution.questions.items() if value and not isinstance(x, Category)}
    for typed in ("0", "-1e9", "1e-300", "9e20", "1e308"):
        answers = {}
        for step in rng.sample(list(asked), min(3, len(asked))):
            try:
                answers[step] = read_answer(asked[step], typed)
            except InputError:
                assert typed in ("9e20", "1e308")
        marks = Marker(solution, answers).marks()
        assert answers.keys() <= marks.keys()
        if answers and "e" in typed and typed != "1e-300":
            assert next(mark for step, mark in marks.items() if step in answers).status == WRONG


def test_scans_do_not_count_against_a_zips_limit(grade):
    with zipfile.ZipFile("all.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("A_1_assignsubmission_file/a.soilmech.json", hand_in("210451", {"Ka": KA}))
        archive.writestr("A_1_assignsubmission_file/scan.jpg", bytes(54_000_000))
        archive.writestr("B_2_assignsubmission_file/huge.json", bytes(54_000_000))
    result = grade("all.zip")
    assert result.scores == {"210451": "1", "": ""} and "scan.jpg" in result.err and "huge.json" in result.err


def test_a_zip_that_holds_one_sheet_of_responses(grade):
    with zipfile.ZipFile("responses.zip", "w") as archive:
        archive.writestr("Задача 3.csv", GOOGLE)
    assert grade("responses.zip").scores == {"021451": "1"}


def test_two_kinds_of_apostrophe_are_one_student(grade):
    Path("in").mkdir()
    for day, mark, answer in ((1, "’", "9"), (2, "ʼ", KA)):
        more = {"name": f"Лук{mark}яненко Марія", "saved": f"2026-10-0{day}T10:00:00+00:00"}
        Path(f"in/{day}.soilmech.json").write_text(hand_in("210451", {"Ka": answer}, **more))
    assert [row["score"] for row in grade("in").rows] == ["1"]


def test_an_answer_that_became_a_date_is_shown_as_it_came(grade):
    Path("a.csv").write_text("record book,za\n210451,01.мар\n", encoding="utf-8")
    result = grade("a.csv", "--feedback", "pages")
    assert result.scores == {"210451": "0"} and "into a date" in result.err and not result.rows[0]["note"]
    assert "01.мар" in Path("pages/210451.html").read_text(encoding="utf-8")


def test_late_work_is_given_beside_the_rest(grade):
    for name, number in (("first", "210451"), ("late", "210461")):
        Path(f"{name}.json").write_text(hand_in(number, {"Ka": KA, "Kp": None}))
    assert grade("first.json", "--answers", "late.json").scores == {"210451": "1", "210461": "1"}


@pytest.mark.parametrize("question", ["What is the arm za, in cm?", "Найдите плечо za. Ответ дайте в см"])
def test_a_unit_in_a_question(question, grade):
    arm = 100 * solve("retaining-wall", 1)["za"]
    Path("a.csv").write_text(f"record book;{question}\n210451;{arm:.0f}\n", encoding="utf-8")
    assert grade("a.csv").scores == {"210451": "1"}
