"""A lecturer marks labs from the handed-in files alone."""

import json
from pathlib import Path

import pypdf
import pytest
from lab_work import SIEVES, TINS, answer_all, opened, type_in
from spreadsheets import read
from support import ROOT
from term_work import WALL, right_answers, zip_of
from widget_actions import downloaded, upload, words_in

from soilmech import TermForm, solve

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def sieves(*masses):
    return {"grading": [row | {"mass": str(mass)} for row, mass in zip(SIEVES["grading"], masses, strict=True)]}


def handed_in(number, readings=None, lab="sieve-lab"):
    """The work of a student who answers everything rightly, on typed or else generated readings."""
    Path(number).mkdir(exist_ok=True)
    form = opened(lab, number, f"Student {number}", folder=number)
    type_in(form, readings) if readings else form.bench.missed_button.click()
    answer_all(form)
    form.hand_in_button.click()
    return json.loads(downloaded(form.handed_in)[1])


@pytest.fixture
def grade(cli):
    def run(*works, what=("sieve-lab",)):
        zip_of("work.zip", {f"{i}.soilmech.json": json.dumps(work) for i, work in enumerate(works)})
        result = cli("grade", *what, "--answers", "work.zip", "-o", "grades.csv", "--force")
        assert result.status == 0, result.err
        return {row["record book"]: row for row in read("grades.csv")}

    return run


def test_each_student_is_marked_against_their_own_readings(grade):
    first, second = handed_in("101", SIEVES), handed_in("102", sieves(55, 160, 140, 95, 33))
    copier = handed_in("103", sieves(12, 70, 250, 133, 41))
    copier["problems"]["sieve-lab"]["answers"] = first["problems"]["sieve-lab"]["answers"]
    rows = grade(first, second, copier)
    assert [float(rows[key]["%"]) for key in ("101", "102")] == [100, 100] and float(rows["103"]["%"]) < 70
    assert rows["101"]["note"] == rows["102"]["note"] == ""


def test_the_same_readings_are_flagged_though_one_is_changed_or_the_rows_are_turned(grade):
    turned = {"grading": SIEVES["grading"][::-1]}
    works = [SIEVES, turned, sieves(31, 120, 210, 100, 40), sieves(55, 160, 140, 95, 33)]
    rows = grade(*(handed_in(f"10{i}", readings) for i, readings in enumerate(works)))
    assert ["the same readings" in row["note"] for row in rows.values()] == [True, True, True, False]
    assert "101" in rows["100"]["note"] and "102" in rows["100"]["note"] and float(rows["100"]["%"]) == 100


def test_generated_readings_are_told_from_the_readings_and_not_from_a_claim(grade):
    rows = grade(handed_in("101"), handed_in("102"), handed_in("103", SIEVES))
    assert ["generated" in row["note"] for row in rows.values()] == [True, True, False]
    assert not any("the same readings" in row["note"] for row in rows.values())


@pytest.mark.parametrize(
    "readings", [None, [], "text", {"grading": "secret.csv"}, {"grading": [{"d": "2", "mass": "-1"}]}, {"x": "1"}]
)
def test_unusable_readings_cost_only_that_student(grade, readings):
    Path("secret.csv").write_text("d,mass\n2,30\n0.5,120\n0.25,210\n0.1,100\n0,40\n")
    broken = handed_in("102", SIEVES)
    broken["problems"]["sieve-lab"]["readings"] = readings
    rows = grade(handed_in("101", SIEVES), broken)
    assert float(rows["101"]["%"]) == 100 and not float(rows["102"]["%"] or 0) and rows["102"]["note"]


def test_a_lab_and_a_task_share_one_gradebook(cli, grade):
    Path("list.csv").write_text("record book,name\n101,Student 101\n102,Student 102\n")
    tasks = "".join(f'[[assignment.problem]]\nname = "{name}"\npoints = 10\n' for name in (WALL, "sieve-lab"))
    Path("course.toml").write_text(f'table = "class.xlsx"\n[[assignment]]\n{tasks}')
    assert cli("variants", "course.toml", "--roster", "list.csv", "--seed", 1).status == 0
    assert cli("key", "course.toml", "-o", "key.xlsx").status == cli("tasks", "course.toml", "-o", "t.pdf").status == 0
    work = handed_in("101", SIEVES)
    work["problems"][WALL] = {"answers": right_answers("101", "class.xlsx")}
    rows = grade(work, what=("course.toml",))
    assert float(rows["101"]["%"]) == 100 and not float(rows["102"]["%"] or 0)


def test_a_lab_has_a_blank_sheet_and_no_key(cli, refused):
    assert cli("tasks", "compaction-lab", "-o", "sheet.pdf").status == 0
    (page,) = pypdf.PdfReader("sheet.pdf").pages
    assert "mass of the empty mould" in page.extract_text()
    assert "is a lab" in refused("key", "compaction-lab", "-o", "key.csv")


def test_a_report_is_made_from_a_handed_in_file(cli):
    Path("work.soilmech.json").write_text(json.dumps(handed_in("101", SIEVES)))
    result = cli("solve", "sieve-lab", "--input", "work.soilmech.json", "--json").json()
    assert result["results"]["passing2"]["value"] == pytest.approx(70)


def test_the_terms_page_marks_a_lab_with_no_table():
    page = TermForm()
    page.problem.value = "sieve-lab"
    upload(page.files["answers"].upload, "101.soilmech.json", json.dumps(handed_in("101", SIEVES)))
    page.buttons["grade"].click()
    assert [row["%"] for row in read("grades.xlsx")] == [100], words_in(page.widget)


def test_a_lecturers_own_lab(grade):
    lab = str(ROOT / "examples" / "pycnometer.py")
    trials = [{"m_s": "15", "m_1": "139,4", "m_2": "130"}, {"m_s": "14", "m_1": "136,8", "m_2": "128"}]
    assert solve(lab, trials=trials)["rho_s"] == pytest.approx((15 / 5.6 + 14 / 5.2) / 2)
    rows = grade(handed_in("101", {"trials": trials}, lab), handed_in("102", lab=lab), what=(lab,))
    assert [float(row["%"]) for row in rows.values()] == [100, 100] and "generated" in rows["102"]["note"]
    form = opened(lab)
    type_in(form, {"trials": [trials[0], trials[1] | {"m_1": "126,8"}]})
    assert "must lie between" in words_in(form.bench.page.lists["trials"].rows[1].message.widget)


def test_a_part_that_is_left_out_scores_nothing_and_the_feedback_says_why(grade):
    whole, part = handed_in("101", TINS, "index-lab"), handed_in("102", {"tins": TINS["tins"]}, "index-lab")
    rows = grade(whole, part, what=("index-lab", "--feedback", "feedback"))
    assert [float(row["%"]) for row in rows.values()] == pytest.approx([100, 100 / 11], abs=0.1)
    (page,) = Path("feedback").glob("102*")
    assert "scores nothing" in rows["102"]["note"] and "scores nothing" in page.read_text(encoding="utf-8")


def test_doubtful_and_impossible_readings_reach_the_gradebook_and_the_feedback(grade):
    doubtful, impossible = handed_in("101", SIEVES | {"m_total": "600"}), handed_in("102", SIEVES)
    impossible["problems"]["sieve-lab"]["readings"] = sieves(30, -120, 210, 100, 40)
    rows = grade(doubtful, impossible, what=("sieve-lab", "--feedback", "feedback"))
    for key, words in {"101": "The fractions miss", "102": "grading.2.mass"}.items():
        assert words in rows[key]["note"] and words in next(Path("feedback").glob(f"{key}*")).read_text("utf-8")
        assert "No answers" not in rows[key]["note"]


def test_moved_points_cannot_make_a_wrong_answer_right(grade):
    work = handed_in("101", lab="consolidation-lab")
    lab = work["problems"]["consolidation-lab"]
    lab["readings"] |= {"t_a": "16", "t_b": "64"}
    moved = solve("consolidation-lab", inputs=lab["readings"])
    lab["answers"] |= {name: f"{moved[name]:.4g}" for name in ("t90", "cv_root")}
    assert float(grade(work, what=("consolidation-lab",))["101"]["%"]) < 70


def test_a_classmates_generated_readings_are_flagged(grade):
    borrowed = handed_in("101")["problems"]["sieve-lab"]["readings"]
    assert "generated" in grade(handed_in("101", SIEVES), handed_in("102", borrowed))["102"]["note"]
