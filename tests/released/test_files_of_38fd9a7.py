"""The files that release 38fd9a7 wrote open whole, and give the same marks and results.

Its commands wrote the tables, the keys, the grades and all in `solved`, and its forms wrote `my-answers` and
`handed-in`. `forms.json` lists what was typed in each form, with the sign that the release put beside it. The two
sheets of answers are its blank ones, filled in. `pile.py` is its example, and `anchor.py` was written by its manual.
"""

import csv
import json
import shutil
from pathlib import Path

import pytest
from pytest import approx
from support import ROOT

from soilmech import Form, draw, solve

FILES = ROOT / "tests" / "released" / "38fd9a7" / "files"
FORMS = json.loads((FILES / "forms.json").read_bytes())
# Each problem with its table, and the start of the names of its key and its grades.
CLASSES = [
    ("all", "class.xlsx", ""),
    ("all", "class-uk.csv", ""),
    ("pile.py", "pile-class.csv", "pile-"),
    ("anchor.py", "anchor-class.csv", "anchor-"),
    ("direct-shear", "direct-shear-class.csv", "direct-shear-"),
    ("soil-classification", "soil-classification-class.csv", "soil-classification-"),
]


@pytest.fixture(autouse=True)
def among_the_files(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FILES, tmp_path / "files"))


def rows(name):
    with open(name, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def nearly(value):
    return value if value is None or isinstance(value, str) else approx(value, rel=1e-9)


def assert_same_grades(now, released):
    """Every cell is the same, except that a note or the diagnosis of a wrong answer may say more today."""
    for old, new in zip(rows(released), rows(now), strict=True):
        for heading, cell in old.items():
            if heading.endswith(" diagnosis") and cell.startswith("Wrong."):
                assert new[heading].startswith("Wrong.") and new[heading].endswith(cell.removeprefix("Wrong."))
            else:
                assert cell in new[heading] if heading == "note" else new[heading] == cell, heading


@pytest.mark.parametrize(("problem", "table", "start"), CLASSES)
def test_its_tables_give_its_keys(problem, table, start, cli):
    assert cli("key", problem, "--table", table, "-o", "now.csv").err == ""
    for old, new in zip(rows(f"{start}key.csv"), rows("now.csv"), strict=True):
        assert old.items() <= new.items()


@pytest.mark.parametrize(("problem", "table", "start"), CLASSES)
def test_its_handed_in_files_get_the_same_grades_beside_the_rosters_columns(problem, table, start, cli):
    assert cli("grade", problem, "--table", table, "--answers", "handed-in", "-o", "now.csv").status == 0
    assert_same_grades("now.csv", f"{start}grades.csv")


@pytest.mark.parametrize(
    ("table", "answers"), [("class.xlsx", "class-answers.xlsx"), ("class-uk.csv", "class-uk-answers.csv")]
)
def test_its_sheets_of_answers_get_the_same_grades(table, answers, cli):
    assert cli("grade", "all", "--table", table, "--answers", answers, "-o", "now.csv").status == 0
    assert_same_grades("now.csv", "sheet-grades.csv")


@pytest.mark.parametrize(("problem", "table", "start"), CLASSES[1:])
def test_a_seed_gives_the_same_table(problem, table, start, cli):
    language = "uk" if table in ("class-uk.csv", "soil-classification-class.csv") else "en"
    cli("variants", problem, "--roster", "roster.csv", "--seed", 7, "-o", "now.csv", "--lang", language)
    assert Path("now.csv").read_text(encoding="utf-8") == Path(table).read_text(encoding="utf-8")


def test_a_late_student_joins_its_workbooks_and_no_answer_is_lost(cli):
    with open("roster.csv", "a", encoding="utf-8") as roster:
        roster.write("Late,Comer,190334,late@mail.test,Tunnels\n")
    assert cli("variants", "all", "--roster", "roster.csv", "--seed", 8, "-o", "class.xlsx", "--force").status == 0
    cli("grade", "all", "--table", "class.xlsx", "--answers", "class-answers.xlsx", "-o", "now.csv")
    *earlier, late = rows("now.csv")
    assert [row["score"] for row in earlier] == [row["score"] for row in rows("sheet-grades.csv")]
    assert late["ID number"] == "190334"


@pytest.mark.parametrize("typed", FORMS, ids=lambda typed: f"{typed['problem']}-{typed['record book']}")
def test_its_saved_answers_come_back_with_the_same_marks(typed):
    form = Form(typed["problem"], "en" if typed["record book"] == "021457" else "uk", typed["table"])
    assert (form.record_book.value, form.name.value) == ("021458", "Друга Студентка")  # who typed last
    form.record_book.value = typed["record book"]
    assert (form.name.value, form.trouble.value) == (typed["name"], "") and "✗" not in form.whose.value
    assert form.page.typed == {name: words for name, (words, _sign) in typed["boxes"].items()}
    for name, (_words, sign) in typed["boxes"].items():
        assert sign in form.page.boxes[name].sign.value, name


def test_its_saved_answers_make_the_same_file_to_hand_in():
    Form("retaining-wall", "uk", "class-uk.csv").hand_in_button.click()
    (made,) = Path().glob("*.soilmech.json")
    old, new = (json.loads(path.read_bytes()) for path in (Path("handed-in", made.name), made))
    assert old | {"saved": ""} == new | {"saved": ""}


@pytest.mark.parametrize(("problem", "picture"), [("pile.py", "main"), ("anchor.py", "main"), ("anchor.py", "sketch")])
def test_its_lecturers_problems_are_drawn(problem, picture):
    assert draw(solve(problem, 1), picture).png().startswith(b"\x89PNG")


def test_its_lecturers_form_keeps_its_parts():
    parts = Form("anchor.py", "en", "anchor-class.csv").page.questions.parts
    assert [(part.title, [line.names for line in lines]) for part, lines in parts] == [
        ("The root", [["u"], ["F"]]),
        ("The check", [["P", "duty"], ["pull"]]),
    ]


@pytest.mark.parametrize("path", sorted(FILES.glob("solved/*")), ids=lambda path: path.name)
def test_its_json_and_toml_give_its_results(path, cli):
    old = json.loads(path.with_suffix(".json").read_bytes())
    new = cli("solve", path.stem, "--input", path, "--json").json()
    assert old.keys() <= new.keys() and old["tables"].keys() <= new["tables"].keys()
    assert old["inputs"].items() <= new["inputs"].items()
    for part in ("results", "steps"):
        for name, value in old[part].items():
            assert new[part][name] == value | {"value": nearly(value["value"])}, name
    checks = {check["name"]: (check["passed"], check["utilisation"]) for check in new["checks"]}
    for check in old["checks"]:
        assert checks[check["name"]] == (check["passed"], nearly(check["utilisation"]))
    assert new["verdict"] == old["verdict"]
