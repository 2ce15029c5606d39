"""A lecturer's term: task sheets, handed-in files, the gradebook, feedback, and that nothing is lost."""

import csv
import errno
import json
import re
import zipfile
from pathlib import Path

import openpyxl
import pypdf
import pytest
from support import ROOT

from soilmech import Form, TermForm, problems, solve, speaking
from soilmech.classroom.platforms import archives
from soilmech.rosters.identity import same_person
from soilmech.views import task_sheets

TABLE = """record book,name,H,h0,b,q,gamma,phi,c
021457,Student A,5.5,1.2,0.8,15,18.5,30,1
021458,Student B,6.25,1.5,1.125,12,19.2,16,24
121459,Student C,7.5,1.8,1.2,12,19.8,18,17
"""
MOODLE = "First name,Last name,ID number,Email address\nAnna,Doe,021457,a@example.org\nBoris,Roe,021458,b@example.org\n"


@pytest.fixture(autouse=True)
def with_a_table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("table.csv").write_text(TABLE)


@pytest.fixture
def grade(cli):
    def run(answers, *options, table=("--table", "table.csv")):
        if "\n" in str(answers):
            Path("a.csv").write_text(answers, encoding="utf-8")
            answers = "a.csv"
        result = cli("grade", "retaining-wall", *table, "--answers", answers, "-o", "g.csv", "--force", *options)
        assert result.status == 0, result.err
        with open("g.csv", encoding="utf-8-sig") as file:
            result.rows = list(csv.DictReader(file))
        result.scores = [row["score"] for row in result.rows]
        result.notes = [row["note"] for row in result.rows]
        return result

    return run


def handed_in(folder, number, name, language="en", table="table.csv", task="retaining-wall", **typed):
    form = Form(task, language, table, folder)
    form.name.value, form.record_book.value = name, number
    for box, words in typed.items():
        form.page.boxes[box].field.value = words
    form.hand_in_button.click()
    (path,) = Path(folder).glob(f"{number}*.soilmech.json")
    return path


def sheets(name):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(name)}


@pytest.mark.parametrize(
    ("answers", "scores"),
    [
        (
            "Record book,Ka,za [m],Ea [kN/m],Kp,hc [cm]\n021457,1/3,≈2.0,Ea = 114.4,3.0.,none\n021458,,,,,hc = 269\n",
            "5 1",
        ),
        ('Time,Your record-book number,1. What is Ka?,"2. Find Ea, kN/m"\n1/2/2026,021457,0.333,114.4\n', "2"),
        ("Timestamp,Score,Record book,Ka,Ka [Score],Ka [Feedback]\n1/2/2026,0 / 2,021457,0.333,-- / 1,\n", "1"),
        ('Record book,Ka,za,Kp\n021457,0.3333,2.003,3\n021458,0.5678,"1,186","1,761"\n', "3 3"),
        ('Record book,Ka,za [mm]\n021457,0.3333,"2,003"\n021458,"0,5678",1.186\n', "2 2"),
        ('Student,ID,Login,Ka\n"A, Student",50137,21457,0.333\n', "1"),
    ],
)
def test_sheets_as_forms_and_platforms_give_them(answers, scores, grade):
    result = grade(answers)
    assert " ".join(result.scores).strip() == scores and "121459 Student C" in result.err
    assert result.notes[0] == "" and result.notes[2] == "Nothing was handed in."


def test_canvas_is_marked_by_the_students_number_and_not_its_own(grade):
    result = grade('Student,ID,SIS User ID,Ka,Ea\n"A, Student",5013,210451,0.333,96.3\n', table=())
    assert [(row["record book"], row["%"]) for row in result.rows] == [("210451", "100")]


def test_a_column_of_responses_can_be_named(grade):
    assert grade("ID number,Response 1\n021457,0.333\n", "--column", "Response 1=Ka").scores[0] == "1"


@pytest.mark.parametrize(
    "times", [("2026/12/02 9:00:00 AM GMT+2", "2026/12/01 10:00:00 PM GMT+2"), ("01.12.2026", "05.11.2026")]
)
def test_the_latest_of_two_rows_counts(times, grade):
    result = grade(f"Timestamp,Record book,Ka\n{times[0]},021457,0.333\n{times[1]},21457,0.5\n")
    assert result.scores == ["1", "", ""] and "Marked: a.csv, row 2. Passed over: a.csv, row 3" in result.notes[0]


def test_a_blank_sheet_does_not_hide_the_filled_one(grade):
    book = openpyxl.Workbook()
    for sheet, answer in ((book.create_sheet("filled"), 0.333), (book.create_sheet("blank"), None)):
        sheet.append(["record book", "name", "Ka"])
        sheet.append(["021457", "Student A", answer])
    book.save("a.xlsx")
    result = grade("a.xlsx")
    assert (result.scores[0], result.notes[0]) == ("1", "")


def test_what_disagrees_is_noted(grade):
    assert "signed Anna Doe, but" in grade("record book,name,Ka\n021458,Anna Doe,0.568\n").notes[1]
    assert "ends in 7" in grade("record book,variant,Ka\n021457,1,0.333\n", table=()).notes[0]
    result = grade("record book,name,Ka\n021457,Student A,0.333\n021457,Other One,0.333\n777777,Stranger,0.3\n")
    assert (
        "same number" in result.notes[0] and "same number" in result.notes[3] and "not in the table" in result.notes[4]
    )
    assert grade("name,Ka\nb student,0.568\n").scores == ["", "1", ""]


@pytest.mark.parametrize("order", [1, -1])
def test_a_borrowed_number_takes_nobodys_mark(order, grade):
    result = grade("record book,name,Ka\n" + "".join(["021458,Student A,0.3\n", "№ 021458,Student B,0.568\n"][::order]))
    assert result.scores == ["", "1", "", "0"] and result.rows[3]["name"] == "Student A"
    assert "bears their name" in result.notes[0] and "signed Student A" in result.notes[3]


def test_an_absent_students_unread_file_is_pointed_to(grade):
    Path("table.csv").write_text(TABLE.replace("Student C", "Carl Poe"))
    handed_in("in", "021457", "Student A", Ka="1/3")
    Path("in/Carl Poe_3_assignsubmission_file_").mkdir()
    Path("in/Carl Poe_3_assignsubmission_file_/scan.pdf").touch()
    assert "scan.pdf" in grade("in").notes[2]


def test_a_late_student_changes_nobody_though_no_sheet_is_filled(cli):
    line = ["variants", "point-load", "--roster", "r.csv", "-o", "v.xlsx", "--force", "--seed"]
    Path("r.csv").write_text("id,name\n1001,A\n1002,B\n")
    cli(*line, 7)
    before = [solve("point-load", number, table="v.xlsx").inputs for number in (1001, 1002)]
    Path("r.csv").write_text("id,name\n1003,C\n1002,B\n")
    assert "kept in the table: 1001 A" in cli(*line, 1).out
    assert [solve("point-load", number, table="v.xlsx").inputs for number in (1001, 1002)] == before
    assert cli(*line, 1).status == 0 and solve("point-load", 1002, table="v.xlsx").inputs == before[1]


@pytest.mark.parametrize(
    ("other", "same"),
    [("Іван Петренко", True), ("Петренко І. О.", True), ("", True), ("Петренко Олена", False), ("Петренко С.", False)],
)
def test_spellings_of_one_name(other, same):
    assert same_person("Петренко Іван Олегович", other) == same


def test_answers_to_another_table_are_noticed(cli, grade):
    cli("key", "retaining-wall", "--table", "table.csv", "-o", "key.csv")
    assert "another table" in grade("key.csv", table=()).err and "another table" not in grade("key.csv").err


def test_a_zip_as_moodle_delivers_it(grade):
    first = handed_in("a", "021457", "Student A", "uk", Ka="1/3", Kp="0,333", Ea="114,4 кН")
    stock = handed_in("b", "021458", "Student B", table=None, Ka="0,528")
    earlier = json.loads(first.read_bytes()) | {"saved": "2020-01-01T00:00:00+00:00"}
    earlier["problems"]["retaining-wall"]["answers"] = {"Ka": "9"}
    with zipfile.ZipFile("own.zip", "w") as own:
        own.write(stock, stock.name)
    with zipfile.ZipFile("all.zip", "w") as archive:
        archive.write(first, f"Student A_11_assignsubmission_file_/{first.name}")
        archive.writestr("Student A_11_assignsubmission_file_/zz.json", json.dumps(earlier))
        archive.write("own.zip", "Student B_12_assignsubmission_file_/work.zip")
        archive.writestr("Student C_13_assignsubmission_file_/photo.jpg", "")
        archive.writestr("Student C_13_assignsubmission_file_/broken.json", "{")
        archive.writestr("__MACOSX/._x.json", "")
    result = grade("all.zip", "--feedback", "pages")
    assert result.scores == ["2", "0", ""] and result.rows[0]["out of"] == "11" and "3 of 5" in result.out
    assert "more than once" in result.notes[0] and "other data" in result.notes[1]
    assert "photo.jpg" in result.err and "broken.json" in result.err

    ukrainian, english = (path.read_text(encoding="utf-8") for path in sorted(Path("pages").iterdir()))
    assert 'lang="uk"' in ukrainian and "Бали: 2 із 11" in ukrainian and "замість" in ukrainian
    assert "Score: 0 of 11" in english and "Student A" not in english and "0.5678" not in english


def old_worksheet(**replacements):
    code = (ROOT / "tests/released/43d0ab1/notebooks/task-3-retaining-wall.txt").read_text(encoding="utf-8")
    for name, value in replacements.items():
        code = re.sub(rf'\b{name}( ?= ?)(None|"\w+")', rf"{name}\g<1>{value}", code, count=1)
    return json.dumps({"cells": [{"cell_type": "code", "source": cell} for cell in code.split("\n# %%\n")]})


def test_an_old_worksheet_is_read_and_never_run(grade):
    Path("in").mkdir()
    trap = "open('ran', 'w')"
    Path("in/a.ipynb").write_text(old_worksheet(record_book="021457", Ka="1/3", Ea='"114,4"', za="2,0", Kp=trap))
    Path("in/b.ipynb").write_bytes((ROOT / "assignments/task-3-retaining-wall.ipynb").read_bytes())
    result = grade("in")
    assert result.scores[0] == "3" and "is code" in result.notes[0] and not Path("ran").exists()
    assert "b.ipynb: a form holds no answers" in result.err and grade("in/a.ipynb").scores[0] == "3"


def test_a_wrong_conclusion_is_remarked_on_and_changes_no_score(grade):
    stands = solve("retaining-wall", H=5.5, h0=1.2, b=0.8, q=15, gamma=18.5, phi=30, c=1).checks[0]
    results = []
    for answer in (stands.passed, not stands.passed):
        path = handed_in("in", "021457", "Student A", Ka="0,333", **{stands.name: answer})
        result = grade(path, "--feedback", f"pages {answer}")
        page = next(Path(f"pages {answer}").iterdir()).read_text(encoding="utf-8")
        results.append((result.scores, "conclusion is wrong" in result.notes[0], "conclusion is wrong" in page))
    assert results == [(results[0][0], False, False), (results[0][0], True, True)]


def test_a_hand_in_file_is_data_only(grade):
    Path("mine.py").write_text("open('ran', 'w')")
    path = handed_in("in", "021457", "=1+1 <b>", Ka="0,333", Ea="=cmd|x")
    record = json.loads(path.read_bytes())
    record["problems"]["mine.py"] = {"answers": {"x": "1"}}
    record["problems"]["retaining-wall"] |= {"table": "mine.py", "inputs": ["no"]}
    path.write_text(json.dumps(record))
    assert grade(path, "--feedback", "pages", table=()).rows[0]["name"] == "'=1+1 <b>" and not Path("ran").exists()
    assert "1 &lt;b&gt;" in next(Path("pages").iterdir()).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("names", "size", "words"),
    [
        (["../up.json"], 1, "leads out"),
        (["C:\\root.json"], 1, "leads out"),
        (["big.json"], 51_000_000, "limit is 50 MB"),
        (["a.txt", "b.txt", "c.txt", "d.txt"], 1, "over 3 files"),
    ],
)
def test_a_zip_is_checked_before_it_is_opened(names, size, words, refused, monkeypatch):
    monkeypatch.setattr(archives, "MOST_FILES", 3)
    with zipfile.ZipFile("a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, bytes(size))
    monkeypatch.setattr(zipfile.ZipFile, "read", lambda *_: pytest.fail("it was unpacked"))
    assert words in refused("grade", "retaining-wall", "--answers", "a.zip")


def test_the_gradebook_opens_on_the_rosters_own_columns(cli):
    Path("r.csv").write_text(MOODLE)
    cli("variants", "all", "--roster", "r.csv", "--seed", 1, "-o", "class.xlsx", "--lang", "ru")
    wall = solve("retaining-wall", "021458", table="class.xlsx")
    handed_in("in", "021458", "Roe B.", table="class.xlsx", Ka=f"{wall['Ka']:.3f}", Kp=f"{wall['Ka']:.3f}")
    cli("grade", "all", "--table", "class.xlsx", "--answers", "in", "-o", "g.xlsx", "--lang", "ru")
    book = sheets("g.xlsx")
    assert list(book) == ["Ведомость", "По шагам", "Замечания", "Ошибки"]
    header, absent, marked = book["Ведомость"]
    assert (
        header[:7] == (*MOODLE.partition("\n")[0].split(","), "задача 1", "задача 2", "задача 3") and len(header) == 11
    )
    assert (
        marked == ("Boris", "Roe", "021458", "b@example.org", 0, 0, 1, 1, 27, 3.7, "Нет ответов: задача 1, задача 2.")
        and absent[7] is None
    )
    assert "K_a" in book["Замечания"][1][-1] and book["Ошибки"][1][:2] == (1, "задача 3")
    for sheet in (*openpyxl.load_workbook("g.xlsx"), *openpyxl.load_workbook("class.xlsx")):
        assert sheet.freeze_panes and sheet.sheet_properties.pageSetUpPr.fitToPage and sheet.print_title_rows
    assert "задача 3: высота стенки — H [м]" in sheets("class.xlsx")["Варианты"][0]


@pytest.mark.parametrize("code", ["en", "ru", "uk"])
def test_workbooks_in_one_language_are_read_in_any(code, cli):
    Path("r.csv").write_text(MOODLE)
    cli("variants", "all", "--roster", "r.csv", "--seed", 1, "-o", "v.xlsx", "--lang", code)
    cli("variants", "all", "--roster", "r.csv", "--seed", 1, "-o", "v.csv")
    assert solve("settlement", "021457", table="v.xlsx").inputs == solve("settlement", "021457", table="v.csv").inputs
    cli("key", "all", "--table", "v.xlsx", "-o", "k.xlsx", "--lang", code)
    assert cli("grade", "all", "--table", "v.csv", "--answers", "k.xlsx", "-o", "g.xlsx").err == ""
    assert [row[-2] for row in sheets("g.xlsx")["Grades"][1:]] == [100, 100]


def test_task_sheets_give_each_student_a_page_with_no_answers(cli):
    cli("tasks", "retaining-wall", "--table", "table.csv", "-o", "tasks.pdf")
    pages = pypdf.PdfReader("tasks.pdf").pages
    texts = [page.extract_text() for page in pages]
    assert [set(re.findall(r"Student \w", text)) for text in texts] == [{f"Student {x}"} for x in "ABC"]
    assert "overturning" in texts[1] and "6.25" in texts[1] and "0.5678" not in texts[1]
    assert all(len(page.images) == 1 for page in pages)
    cli("tasks", "retaining-wall", "--table", "table.csv", "-o", "tasks.docx")
    assert zipfile.ZipFile("tasks.docx").read("word/document.xml").count(b'w:type="page"') == 2
    cli("tasks", "retaining-wall", "--table", "table.csv", "-o", "each.html", "--apart")
    assert "Student A" not in Path("each/021458-Student_B.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("heading", [None, "my first question"])
def test_answers_to_all_three_tasks_stay_with_all_their_data(kind, heading, cli, refused):
    def write(row, column, value):
        if kind == "xlsx":
            (book := openpyxl.load_workbook(answers)).active.cell(row + 1, column + 1, value)
            return book.save(answers)
        lines = [line.split(",") for line in answers.read_text(encoding="utf-8").splitlines()]
        lines[row][column] = value
        answers.write_text("\n".join(map(",".join, lines)), encoding="utf-8")

    table, answers = f"v.{kind}", Path(f"v-answers.{kind}")
    line = ["--roster", "r.csv", "-o", table, "--force", "--seed"]
    Path("r.csv").write_text("id,name\n1001,A\n1002,B\n")
    cli("variants", "all", *line, 1)
    write(1, 2, "5")
    for column in range(2, 29) if heading else ():
        write(0, column, f"{heading} {column}")
    sheet, data = answers.read_bytes(), [solve(task, 1001, table=table).inputs for task in problems.TASKS]
    assert "Students added: 0" in cli("variants", "all", *line, 2).out
    for other in ("settlement", "bearing-capacity"):
        assert cli("variants", other, *line, 1).status == 0
    assert Path(f"v-answers-bearing-capacity.{kind}").is_file()
    assert answers.read_bytes() == sheet and [solve(x, 1001, table=table).inputs for x in problems.TASKS] == data
    write(0, 2, "record book")
    assert "may hold answers" in refused("variants", "all", *line, 1)


def test_a_spoilt_row_is_not_dropped_from_a_table_that_grows(refused):
    Path("v.csv").write_text(table := "id,name,N,z0,r0\n1001,A,many,2,1\n")
    Path("r.csv").write_text("id,name\n1001,A\n1002,B\n")
    assert "row 2" in refused("variants", "point-load", "--roster", "r.csv", "-o", "v.csv", "--force", "--seed", 1)
    assert Path("v.csv").read_text() == table


@pytest.mark.parametrize("asked", ["retaining-wall", "gravity-wall", "sheet-pile"])
def test_a_table_for_another_problem_is_called_so(asked, cli, refused):
    Path("r.csv").write_text("id,name\n1001,A\n")
    cli("variants", "settlement", "--roster", "r.csv", "-o", "v.csv", "--seed", 1)
    for line in (["key", asked, "-o", "k.csv"], ["solve", asked, "--variant", 1001]):
        assert f"v.csv is a table for settlement, not for {asked}." in refused(*line, "--table", "v.csv")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_late_student_is_added_and_the_answers_stay(kind, cli):
    line = ["variants", "point-load", "--roster", "r.csv", "-o", f"v.{kind}", "--force", "--seed"]
    Path("r.csv").write_text(MOODLE)
    cli(*line, 1)
    before = solve("point-load", "021458", table=f"v.{kind}")
    if kind == "csv":
        text = Path("v-answers.csv").read_text(encoding="utf-8")
        Path("v-answers.csv").write_text(text.replace("Roe,", f"Roe,{before['sigma_horizontal'][0]:.4g}"), "utf-8")
    else:
        book = openpyxl.load_workbook("v-answers.xlsx")
        book.active["C3"] = before["sigma_horizontal"][0]
        book.save("v-answers.xlsx")
    Path("r.csv").write_text(MOODLE + "=Late,One,021459,c@example.org\n")
    assert "Students added: 1" in cli(*line, 2).out  # even the wrong seed takes nobody's data away
    assert solve("point-load", "021458", table=f"v.{kind}").inputs == before.inputs
    cli("grade", "point-load", "--table", f"v.{kind}", "--answers", f"v-answers.{kind}", "-o", "g.xlsx")
    assert [(row[0], row[4]) for row in sheets("g.xlsx")["Grades"][1:]] == [("Anna", 0), ("Boris", 1), ("=Late", 0)]


@pytest.mark.parametrize(
    ("method", "error"), [("write_bytes", OSError(errno.ENOSPC, "")), ("replace", PermissionError())]
)
@pytest.mark.parametrize("is_repeated", [False, True])
def test_a_failed_write_leaves_no_half_of_the_pair(method, error, is_repeated, cli, refused, monkeypatch):
    line = ["variants", "point-load", "--roster", "table.csv", "-o", "v.xlsx", "--force", "--seed"]
    if is_repeated:
        cli(*line, 1)
    before, real = {path: path.read_bytes() for path in Path().iterdir()}, getattr(Path, method)

    def failing(path, argument):
        if path.name.endswith("-1.part"):  # the second file's draft
            raise error
        return real(path, argument)

    monkeypatch.setattr(Path, method, failing)
    assert "Cannot write v-" in refused(*line, 2, "--redraw", "--yes")
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.slow
def test_the_lecturers_notebook_does_the_whole_term():
    def press(step):
        page.buttons[step].click()
        return page.results[step].children

    Path("table.csv").unlink()
    with speaking("uk"):
        page = TermForm()
    assert "Групи ще немає" in press("variants")[0].value
    Path("група.csv").write_text(MOODLE.replace("Anna", "<i>Anna"))
    page.look_again()
    assert "&lt;i&gt;Anna" in press("variants")[2].value and page.table.value == "class.xlsx"
    press("tasks")
    press("key")
    handed_in("здано", "021458", "Boris Roe", table="class.xlsx", Ka="7", Kp="0,01")
    handed_in(
        "здано",
        "021458",
        "Boris Roe",
        table="class.xlsx",
        task="settlement",
        p0=str(solve("settlement", "021458", table="class.xlsx").given.p),
    )
    page.look_again()
    page.answers.value = "здано"
    _said, _links, _grades, scores, mistakes, _table = press("grade")
    assert bytes(scores.value)[:4] == bytes(mistakes.value)[:4] == b"\x89PNG"
    assert list(page.tables["Відомість"]["ID number"]) == ["021457", "021458"]
    assert all(
        Path(name).exists() for name in ("tasks.pdf", "key.xlsx", "grades.xlsx", "feedback/021458-Boris_Roe.html")
    )


def test_a_russian_workbooks_years_are_not_ukrainian_hours(cli):
    for name, code in (("ru.xlsx", "ru"), ("en.csv", "en")):
        cli("variants", "consolidation", "--roster", "table.csv", "--seed", 1, "-o", name, "--lang", code)
    with speaking("uk"):
        one, other = (solve("consolidation", "021457", table=name) for name in ("ru.xlsx", "en.csv"))
    assert one.inputs == pytest.approx(other.inputs) and not one.notes


def test_task_sheets_that_are_set_in_several_runs_have_everyone_in_order(cli, monkeypatch):
    monkeypatch.setattr(task_sheets, "_AT_ONCE", 2)
    cli("tasks", "retaining-wall", "--table", "table.csv", "-o", "tasks.pdf")
    assert [re.findall(r"Student (\w)", page.extract_text()) for page in pypdf.PdfReader("tasks.pdf").pages] == [
        *map(list, "ABC")
    ]
