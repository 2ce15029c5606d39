"""`variants --force` in the middle of a term: nothing that the lecturer has entered is lost."""

from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

from soilmech import Form, problems, solve

TABLE, ANSWERS = Path("v.xlsx"), Path("v-answers.xlsx")
AGAIN = ["--roster", "late.csv", "--seed", 2, "-o", TABLE, "--force"]


@pytest.fixture(autouse=True)
def term(tmp_path, monkeypatch, cli):
    monkeypatch.chdir(tmp_path)
    Path("r.csv").write_text("id,name\n1001,A\n1002,B\n")
    Path("late.csv").write_text("id,name\n1001,A\n1002,B\n1003,C\n")
    cli("variants", "retaining-wall", "--roster", "r.csv", "--seed", 1, "-o", TABLE)


def edit(path, sheet=None, **cells):
    book = openpyxl.load_workbook(path)
    page = book.create_sheet(sheet) if sheet else book.active
    for place, value in cells.items():
        page[place] = value
    book.save(path)
    return path.read_bytes()


def test_own_columns_and_sheets_block_nothing_and_stay_in_a_copy(cli):
    edit(ANSWERS, C2=0.3)
    edit(TABLE, "Notes", A1="mine")
    mine, data = edit(TABLE, T1="Bonus", T2=3), solve("retaining-wall", 1001, table=TABLE).inputs
    assert "v-1.xlsx" in cli("variants", "retaining-wall", *AGAIN).out
    cli("variants", "retaining-wall", *AGAIN)
    assert Path("earlier/v-1.xlsx").read_bytes() == mine and solve("retaining-wall", 1001, table=TABLE).inputs == data


@pytest.mark.parametrize("other", ["settlement", "point-load", "gravity-wall", "all"])
def test_another_problem_joins_the_table(other, cli):
    before, data = TABLE.read_bytes(), solve("retaining-wall", 1001, table=TABLE).inputs
    assert cli("variants", other, *AGAIN).status == 0 and Path("earlier/v-1.xlsx").read_bytes() == before
    assert solve("retaining-wall", 1001, table=TABLE).inputs == data
    assert solve(problems.TASKS[0] if other == "all" else other, 1003, table=TABLE).variant == "1003"


def test_a_row_that_has_lost_its_number_stops_the_command(refused):
    before = edit(TABLE, A3=None)
    assert "row 3" in refused("variants", "retaining-wall", *AGAIN) and TABLE.read_bytes() == before


def test_formulas_keep_their_values(cli):
    with xlsxwriter.Workbook(ANSWERS) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["record book", "Ka"])
        sheet.write_string(1, 0, "1001")
        sheet.write_formula(1, 1, "=1/4", value=0.25)
    before = ANSWERS.read_bytes()
    assert "Add rows for: 1002, 1003." in cli("variants", "retaining-wall", *AGAIN).out
    assert ANSWERS.read_bytes() == before


def test_the_late_student_joins_the_answers_and_not_a_register(cli):
    edit(ANSWERS, "Attendance", A1="record book", B1="week 1", A2="1003", B2="+")
    cli("variants", "retaining-wall", *AGAIN)
    answers, register = openpyxl.load_workbook(ANSWERS)
    assert answers["A4"].value == "1003" and register.max_row == 2


def test_a_new_table_beside_old_answers(cli, refused):
    edit(ANSWERS, C2=0.3)
    line = ["--roster", "r.csv", "--seed", 1, "-o", "new.xlsx", "--force", "--answers"]
    for other in ("point-load", "settlement"):
        assert "shows no answers" in refused("variants", other, *line, ANSWERS)
    assert "shows no answers" in refused("variants", "retaining-wall", *line, TABLE)
    assert "seed is the same" in cli("variants", "retaining-wall", *line, ANSWERS).err


def test_swapped_files_and_a_copied_sheet_are_named(refused):
    assert "swap" in refused("grade", "retaining-wall", "--table", ANSWERS, "--answers", TABLE, "-o", "g.csv")
    assert "v-answers.xlsx has no columns" in refused("key", "retaining-wall", "--table", ANSWERS, "-o", "k.csv")
    book = openpyxl.load_workbook(TABLE)
    book.copy_worksheet(book.active)
    book.save(TABLE)
    assert "[Variants Copy], row 2" in refused("variants", "retaining-wall", *AGAIN)


def test_a_form_says_that_its_data_have_changed(cli):
    def opened():
        form = Form("retaining-wall", "en", table=TABLE)
        form.record_book.value = "1001"
        return form

    opened().page.boxes["Ka"].field.value = "0.3"
    assert "changed" not in opened().whose.value
    cli("variants", "retaining-wall", "--roster", "r.csv", "--seed", 2, "-o", TABLE, "--redraw", "--yes")
    assert "data have changed" in (form := opened()).whose.value and form.page.typed["Ka"] == "0.3"


def test_answers_that_have_lost_their_data_or_their_owner_are_named(cli):
    edit(ANSWERS, C2=0.3, C3=0.4)
    edit(TABLE, A3="1020", B3="Another", B2="Somebody Else")
    said = cli("variants", "retaining-wall", *AGAIN).err
    assert (
        "1002 has answers but no earlier data" in said
        and "1001 Somebody Else is now 1001 A" in said
        and "1003" not in said
    )


def test_answers_on_a_hidden_sheet_are_not_replaced(refused):
    edit(ANSWERS, "Notes", A1="mine")
    (book := openpyxl.load_workbook(ANSWERS)).worksheets[0].sheet_state = "hidden"
    book.active = 1
    book.save(ANSWERS)
    assert "may hold answers" in refused("variants", "retaining-wall", *AGAIN)


def test_a_corrected_number_is_noticed(cli):
    edit(ANSWERS, C3=0.3)
    Path("late.csv").write_text("id,name\n1020,B\n")  # alone in a list, they may be a namesake who came late
    assert "B had the number 1002, and gets new data under 1020" in cli("variants", "retaining-wall", *AGAIN).err


def test_a_signature_under_the_answers_is_no_row_of_the_gradebook(cli):
    edit(ANSWERS, C2=0.3, B6="Викладач", C6="________", D6="І. І. Петренко")
    result = cli("grade", "retaining-wall", "--table", TABLE, "--answers", ANSWERS, "-o", "g.csv")
    assert "Closing lines passed over: Викладач" in result.out and Path("g.csv").read_text("utf-8").count("\n") == 3
    cli("variants", "retaining-wall", *AGAIN)  # the late student goes under the signature
    cli("grade", "retaining-wall", "--table", TABLE, "--answers", ANSWERS, "-o", "g.csv", "--force")
    assert [line[:4] for line in Path("g.csv").read_text("utf-8").splitlines()[1:]] == ["1001", "1002", "1003"]


def test_feedback_writes_a_workbooks_numbers_whole_and_with_the_languages_comma(cli):
    edit(ANSWERS, C2=0.31234, **{f"{column}2": 97.956 for column in "DEFGH"})
    cli(
        "grade",
        "retaining-wall",
        "--table",
        TABLE,
        "--answers",
        ANSWERS,
        "-o",
        "g.csv",
        "--feedback",
        "f",
        "--lang",
        "uk",
    )
    page = next(Path("f").glob("1001*")).read_text("utf-8")
    assert "0,31234" in page and "97,956 " in page and "97.956" not in page


def test_a_response_that_starts_with_its_time_is_no_closing_line(cli):
    Path("a.csv").write_text("Timestamp,name,Ka\n2026-12-20 10:00,A,0.3\n2026-12-20 10:05,B,1/3\n")
    result = cli("grade", "retaining-wall", "--table", TABLE, "--answers", "a.csv", "-o", "g.csv")
    assert "Closing lines" not in result.out and "Nothing was handed in" not in result.err
