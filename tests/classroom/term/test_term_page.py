"""The term's page, pressed twice, reopened, and given late work."""

import io
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
from spreadsheets import read
from support import ROOT
from term_work import WALL, hand_in, lines_of, right_answers, zip_of
from widget_actions import downloaded, upload, words_in

from soilmech import TermForm, solve, speaking
from soilmech.classroom.course_file import read_course

pytestmark = pytest.mark.usefixtures("in_empty_folder")
CLASS = {"021457": "Olena Shevchenko", "021458": "Ivan Petrenko", "021459": "Anna Bondar"}
LIST = "record book,name\n" + "".join(f"{number},{name}\n" for number, name in CLASS.items())


def press(page, step):
    page.buttons[step].click()
    said = page.results[step].children[0].value
    assert "--" not in words_in(page.results[step].children[0]) and not page.trouble.value
    return said


def data():
    return [solve(WALL, number, table="class.xlsx").inputs for number in CLASS]


def work(number):
    return hand_in(number, CLASS[number], right_answers(number, "class.xlsx"))


def shares():
    return [row["%"] for row in read("grades.xlsx")]


@pytest.fixture
def page(in_empty_folder):
    opened = TermForm()
    upload(opened.files["roster"].upload, "class list.csv", LIST)
    opened.problem.value, opened.seed.value = WALL, 2026
    assert "Written: class.xlsx" in press(opened, "variants")
    return opened


def test_reopened_it_has_its_seed_and_problem_and_a_late_student_changes_nobody(page):
    before, again = data(), TermForm()
    assert (again.seed.value, again.problem.value, again.table.value) == (2026, WALL, "class.xlsx")
    upload(again.files["roster"].upload, "class list.csv", "record book,name\n021460,Taras Melnyk\n")
    assert "New students: 1" in press(again, "variants") and "New students: 0" in press(again, "variants")
    again.problem.value = "tilt"
    press(again, "variants")
    assert data() == before and len(read("class.xlsx")) == 4 and Path("class list.csv").read_text() == LIST


def test_a_new_draw_needs_its_tick_each_time(page):
    before = data()
    assert "first tick" in press(page, "redraw") and data() == before
    page.is_sure.value = True
    press(page, "redraw")
    drawn = data()
    assert drawn != before and "first tick" in press(page, "redraw") and data() == drawn


def test_uploaded_work_is_marked_and_late_work_adds_up(page):
    assert "no work to mark" in press(page, "grade")
    zip_of(archive := io.BytesIO(), {f"{x}.soilmech.json": work(x) for x in list(CLASS)[:2]})
    upload(page.files["answers"].upload, "all.zip", archive.getvalue())
    assert "not marked yet: all.zip" in page.status.value
    press(page, "grade")
    Path("all.zip").unlink()
    Path("late.soilmech.json").write_text(work("021459"))
    again = TermForm()
    assert "late.soilmech.json" in again.status.value and "late.soilmech.json" in again.answers.label
    for _press in range(2):
        press(again, "grade")
        assert shares() == [100, 100, 100] and not again.status.value
    again.earlier_file.value = "feedback"
    name, content = downloaded(again.link)
    assert name == "feedback.zip" and len(zipfile.ZipFile(io.BytesIO(content)).namelist()) == 3

    again.answers.value = "class-answers.xlsx"
    assert "has no answers" in press(again, "grade") and shares() == [100, 100, 100]
    again._given.children[1].children[1].click()
    assert shares() == [100, 100, None] and len(list(Path("feedback").iterdir())) == 2 and not again.status.value


def test_marking_another_problem_keeps_the_first_ones_marks(page):
    upload(page.files["answers"].upload, "a.soilmech.json", work("021457"))
    press(page, "grade")
    page.problem.value = "tilt"
    press(page, "variants")
    tilt = right_answers("021457", "class.xlsx", "tilt")
    upload(page.files["answers"].upload, "a.soilmech.json", hand_in("021457", CLASS["021457"], tilt, "tilt"))
    press(page, "grade")
    assert shares()[0] == 100 and read("grades.xlsx")[0]["tilt"] == len(tilt)


def test_it_says_what_is_out_of_date_and_which_button_mends_it(page):
    press(page, "key")
    press(page, "variants")
    assert not page.status.value
    upload(page.files["roster"].upload, "late.csv", "record book,name\n021460,Taras Melnyk\n")
    press(page, "variants")
    assert "key.xlsx is out of date" in page.status.value and "Press “Write the key”" in page.status.value
    press(page, "key")
    assert not page.status.value


def test_it_shows_which_column_it_took_and_takes_another(page):
    answers = page.files["answers"]
    upload(answers.upload, "paper.csv", f"id,Ka,Second\n021457,9,{right_answers('021457', 'class.xlsx')['Kp']}\n")
    assert {heading: box.value for heading, box in answers.columns.items()} == {
        "id": "number",
        "Ka": "Ka",
        "Second": "",
    }
    answers.columns["Second"].value = "Kp"
    press(page, "grade")
    press(TermForm(), "grade")
    assert shares()[0] == 50


def test_the_way_back_to_moodle(page):
    upload(page.files["answers"].upload, "a.soilmech.json", work("021458"))
    press(page, "grade")
    rows = [f"Participant 4821{i},{name},Sent,,10.00,Yes,-" for i, name in enumerate(CLASS.values())]
    header = "Identifier,Full name,Status,Grade,Maximum grade,Grade can be changed,Last modified (grade)"
    upload(page.files["worksheet"].upload, "Grades.csv", "\n".join([header, *rows]))
    assert page.files["worksheet"].columns["Grade"].value == "grade"
    press(page, "return")
    assert [row[3] for row in lines_of("grades-to-upload.csv")[1:]] == ["", "10.00", ""] and not page.status.value
    assert zipfile.ZipFile("feedback-to-upload.zip").namelist() == [
        "Ivan Petrenko_48211_assignsubmission_file/feedback.html"
    ]
    upload(page.files["answers"].upload, "b.soilmech.json", work("021459"))
    press(page, "grade")
    assert "grades-to-upload.csv is out of date" in page.status.value


def test_ticked_boxes_make_a_course_and_a_hand_written_one_is_copied(page):
    Path("course.toml").write_text('# mine\n[[assignment]]\nproblem = [{name = "retaining-wall", weights = {Ka = 2}}]')
    shutil.copy(ROOT / "examples/pile.py", ".")
    page.setting.folded.selected_index = 0
    editor = page.setting.editor
    pile = editor.tasks[Path("pile.py").resolve()]
    pile.tick.value, pile.assignment.value, pile.points.value, editor.report.value = True, "Piles", "7,5", "never"
    list(editor.lessons.values())[3].value = False
    editor.save_button.click()
    course = read_course(Path("course.toml"))
    assert [(x.problem.name, x.points, x.weights) for x in course.tasks] == [(WALL, None, {"Ka": 2}), ("pile", 7.5, {})]
    assert (course.report, len(course.lessons), course.table.name) == ("never", len(editor.lessons) - 1, "class.xlsx")
    assert Path("earlier/course-1.toml").read_text().startswith("# mine") and "whole course" in page.problem.label
    before = data()
    press(page, "variants")
    assert data() == before and solve("pile.py", "021457", table="class.xlsx")


def test_a_released_folder_opens_as_it_is():
    old = ROOT / "tests/released/38fd9a7/files"
    for name in ("class.xlsx", "class-answers.xlsx"):
        shutil.copy(old / name, ".")
    before = solve("settlement", "021457", table="class.xlsx").inputs
    with speaking("uk"):
        page = TermForm()
    assert (page.problem.value, page.table.value) == ("all", "class.xlsx") and "class-answers.xlsx" in page.status.value
    press(page, "variants")
    press(page, "grade")
    scores = [row["бал"] for row in read("grades.xlsx")]
    assert scores == [float(row["score"]) for row in read(str(old / "sheet-grades.csv"))]
    assert solve("settlement", "021457", table="class-for-students.xlsx").inputs == before


def test_an_edited_gradebook_can_be_uploaded(page):
    upload(page.files["answers"].upload, "a.soilmech.json", work("021457"))
    press(page, "grade")
    (book := openpyxl.load_workbook("grades.xlsx")).active["C3"] = 4
    book.save(edited := io.BytesIO())
    upload(page.files["answers"].upload, "grades (1).xlsx", edited.getvalue())
    assert "You have changed grades.xlsx" in page.status.value
    press(page, "grade")
    assert read("grades.xlsx")[1]["score"] == 4 and shares()[0] == 100 and not page.status.value


def test_new_work_needs_its_assignment_and_the_choice_is_remembered(page):
    Path("course.toml").write_text(
        "".join(f'[[assignment]]\nname = "{x}"\nproblem = [{{name = "{x}"}}]\n' for x in ("tilt", WALL))
    )
    page = TermForm()
    assert "has no data yet" in page.status.value
    upload(page.files["answers"].upload, "a.soilmech.json", work("021457"))
    assert "First choose the assignment" in press(page, "grade")
    page.problem.label = WALL
    press(page, "grade")
    assert shares()[0] == 100 and TermForm().problem.label == WALL


def test_an_older_copy_of_the_gradebook_undoes_no_mark(page):
    upload(
        page.files["answers"].upload,
        "a.soilmech.json",
        hand_in("021457", CLASS["021457"], {"Ka": "9"}, saved="2026-01-01"),
    )
    press(page, "grade")
    (book := openpyxl.load_workbook("grades.xlsx")).active["C3"] = 4
    book.save(edited := io.BytesIO())
    upload(page.files["answers"].upload, "b.soilmech.json", work("021457"))
    press(page, "grade")
    upload(page.files["answers"].upload, "grades.xlsx", edited.getvalue())
    assert "older than the last marking" in page.trouble.value and read("grades.xlsx")[1]["score"] is None
    Path("grades.xlsx").write_bytes(edited.getvalue())  # as Excel does, if it had the file open all along
    press(page, "grade")
    assert shares()[0] == 100 and read("grades.xlsx")[1]["score"] == 4


def test_a_written_score_outlasts_taking_the_work_out_and_giving_it_again(page):
    upload(page.files["answers"].upload, "a.soilmech.json", work("021457"))
    press(page, "grade")
    (book := openpyxl.load_workbook("grades.xlsx")).active["C2"] = 4
    book.save("grades.xlsx")
    page._given.children[0].children[1].click()
    page.answers.value = "a.soilmech.json"
    press(page, "grade")
    assert read("grades.xlsx")[0]["score"] == 4
    page.is_sure.value = True
    press(page, "redraw")
    assert "Written: grades.xlsx" in press(page, "grade") and shares() == [None] * 3


def test_two_copies_of_the_gradebook_lose_none_of_each_others_entries(page):
    def edited(cell):
        (book := openpyxl.load_workbook("grades.xlsx")).active[cell] = 4
        book.save(content := io.BytesIO())
        return content.getvalue()

    upload(page.files["answers"].upload, "a.soilmech.json", work("021457"))
    press(page, "grade")
    first, second = edited("C3"), edited("C4")
    upload(page.files["answers"].upload, "grades.xlsx", first)
    upload(page.files["answers"].upload, "grades.xlsx", second)
    assert "would undo" in page.trouble.value
    press(page, "grade")
    Path("grades.xlsx").write_bytes(second)
    assert "from an earlier marking" in press(page, "grade")
    press(page, "grade")
    assert [row["score"] for row in read("grades.xlsx")[1:]] == [4, 4]
