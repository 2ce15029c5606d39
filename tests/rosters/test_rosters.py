"""Lists of students and tables of variants, as people really have them."""

import csv
import shutil
import zipfile
from pathlib import Path

import pytest
from spreadsheets import workbook
from support import ROOT

from soilmech import solve

pytestmark = pytest.mark.usefixtures("in_empty_folder")
AB = [("210457", "Студент А"), ("210458", "Студент Б")]


@pytest.fixture
def students(cli):
    def run(name, *options):
        result = cli("variants", "point-load", "--seed", 7, "--roster", name, "-o", "v.csv", "--force", *options)
        assert result.status == 0, result.err
        with open("v.csv", encoding="utf-8-sig") as file:
            result.rows = list(csv.DictReader(file))
        result.people = [(row["record book"], row["name"]) for row in result.rows]
        return result

    return run


@pytest.mark.parametrize(
    "header",
    [
        "№ з/п;Прізвище, ім’я, по батькові;№ залікової книжки",
        "№;Ф.И.О. студента;№ зач. книжки",
        "Nr;Studierende;Kennung",
        "Группа ДМ-21\nп/п;Обучающийся;Номер",
        "",
    ],
)
def test_numbers_and_names_by_heading_or_by_content(header, students):
    Path("r.csv").write_text(f"{header}\n1;Студент А;210457\n2;Студент Б;210458\n", encoding="utf-8")
    assert students("r.csv").people == AB


MOODLE = '"First name","Last name","ID number","Email address",Groups,Quiz\nA,Doe,021457,a@example.org,G1,7.5\n'
MOODLE += "B,Roe,021458,b@example.org,G1,9\nB,Roe,021459,c@example.org,G2,-\n"


def test_a_moodle_export_keeps_its_own_columns_but_no_marks(students):
    Path("r.csv").write_text(MOODLE, encoding="utf-8-sig")
    result = students("r.csv")
    assert result.people == [("021457", "A Doe"), ("021458", "B Roe"), ("021459", "B Roe")]
    assert all(
        x in result.out for x in ("variants: 3", "record book: ID number", "First name; Last name", "not used: Quiz")
    )
    assert result.rows[0]["roster: Email address"] == "a@example.org" and "roster: Quiz" not in result.rows[0]
    assert "example.org" not in str(students("r.csv", "--column", "email address=ignore").rows)


def test_options_override_each_guess_and_none_is_passed_over(students, refused):
    Path("r.csv").write_text(MOODLE, encoding="utf-8")
    assert students("r.csv", "--number-column", "D", "--name-column", "Last name").people[0] == ("a@example.org", "Doe")
    line = ["variants", "point-load", "--seed", 1, "--roster", "r.csv", "-o", "w.csv"]
    for option, value in (
        ("--sheet", "G9"),
        ("--name-column", "Nom"),
        ("--column", "Groups=nme"),
        ("--encoding", "cp0"),
    ):
        assert value.split("=")[-1].lower() in refused(*line, option, value).lower()


@pytest.mark.parametrize(
    ("name", "encoding", "option"),
    [("Étudiant Ä", "cp1252", ()), ("Müller Jörg", "cp1252", ()), ("Łukasz Żak", "cp1250", ("--encoding", "cp1250"))],
)
def test_western_code_pages(name, encoding, option, students):
    Path("r.csv").write_text(f"record book,name\n021457,{name}\n021458,Student B\n", encoding=encoding)
    result = students("r.csv", *option)
    assert result.people[0] == ("021457", name) and f"Code page: {encoding}" in result.out


def group(*people):
    top = [["Список студентов"], [], ["№ п/п", "ФИО", "№ зачётной книжки", "Подпись"]]
    end = [[], [None, "Декан факультета", "________"], [None, "Дата", "20.12.2026"]]
    return [*top, *([i, name, number] for i, (number, name) in enumerate(people, 1)), *end]


def test_every_sheet_is_read_and_no_signature_is_a_student(students):
    workbook("r.xlsx", first=group(AB[0]), about=[["Осенний семестр"]], second=group(AB[1]))
    result = students("r.xlsx")
    assert result.people == AB and "Sheets: first; second. Sheets passed over: about." in result.out
    assert "Closing lines passed over: " in result.out and not result.err
    assert students("r.xlsx", "--sheet", "second", "--redraw", "--yes").people == AB[1:]


@pytest.mark.parametrize(
    ("number", "words"), [("#N/A", "no student's number"), ("2.02101E+11", "lost its last digits")]
)
def test_a_spoilt_number_is_reported(number, words, students):
    Path("r.csv").write_text(f"record book,name\n210457,A\n{number},B\n")
    result = students("r.csv")
    assert result.people == [("210457", "A")] and "row 3" in result.err and words in result.err


def test_a_format_far_down_the_sheet_is_no_row(students):
    book = workbook("r.xlsx", only=[["record book", "name"], [1, "A"]])
    book.active["B200000"].number_format = "0.0"
    book.save("r.xlsx")
    assert students("r.xlsx").people == [("1", "A")]


def test_a_formula_that_gave_empty_text_is_blank(students):
    workbook("plain.xlsx", only=[["record book", "name"], [1, "=T(1)"]])
    with zipfile.ZipFile("plain.xlsx") as plain, zipfile.ZipFile("r.xlsx", "w") as calculated:
        for part in plain.namelist():
            calculated.writestr(part, plain.read(part).replace(b'<c r="B2"', b'<c r="B2" t="str"'))
    assert students("r.xlsx").people == [("1", "")] and students("plain.xlsx").people == [("1", "'=T(1)")]


@pytest.mark.parametrize("ending", ["xls", "ods"])
def test_the_other_workbooks(ending, students, refused):
    path = Path(shutil.copy(ROOT / "tests" / "data" / f"roster.{ending}", "."))
    assert students(path).people == AB
    path.write_bytes(path.read_bytes()[:700])
    assert "damaged" in refused("variants", "point-load", "--seed", 1, "--roster", path, "-o", "w.csv")


def test_a_table_on_its_side(cli):
    lines = [
        "Вариант;1;2",
        "H, м;5;6",
        "h0, м;1,2;1,5",
        "b, м;0,8;1",
        "q, кПа;15;12",
        "γ, кН/м3;18,5;19",
        "φ;30;16",
        "c;1;24",
    ]
    Path("t.csv").write_text("\n".join(["Исходные данные", *lines]), encoding="utf-8")
    assert [solve("retaining-wall", i, table="t.csv").inputs for i in (1, 2)] == [
        solve("retaining-wall", i).inputs for i in (1, 2)
    ]
    assert "Each variant is a column" in cli("key", "retaining-wall", "--table", "t.csv").out


def test_variants_from_one_to_ten():
    Path("t.csv").write_text("variant,N,z0,r0\n" + "".join(f"{i},{100 * i},2,2\n" for i in range(1, 11)))
    assert [solve("point-load", number, table="t.csv").inputs["N"] for number in (210457, 210450, 10)] == [
        700,
        1000,
        1000,
    ]


def test_an_unused_column_of_numbers_is_named_and_can_be_given_its_meaning(cli):
    Path("t.csv").write_text(
        "variant,b,Footing length [cm],d,p,gamma_above,h1,gamma1,E1 [MPa]\n1,2,200,1,200,18,10,19,20\n"
    )
    line = ["solve", "settlement", "--variant", 1, "--table", "t.csv", "--json"]
    assert "Footing length" in " ".join(cli(*line).json()["notes"])
    assert cli(*line, "--column", "Footing length [cm]=l").json()["inputs"]["l"] == 2


def test_each_task_may_have_a_sheet_of_its_own(cli):
    def sheet(task):
        with open(ROOT / "assignments" / f"{task}.csv", encoding="utf-8") as file:
            header, *rows = csv.reader(file)
        return [header, *(rows[::-1] if task == "settlement" else rows)]

    workbook("t.xlsx", **{task: sheet(task) for task in ("point-load", "settlement", "retaining-wall")})
    assert (
        cli("key", "all", "--table", "t.xlsx", "-o", "theirs.csv").err == cli("key", "all", "-o", "ours.csv").err == ""
    )
    assert sorted(Path("theirs.csv").read_bytes().splitlines()) == sorted(Path("ours.csv").read_bytes().splitlines())


def test_a_header_of_merged_cells_with_a_total_and_a_signature(students):
    top = [["№ з/п", "Студент", None, "№ залікової книжки", "Форма"], [None, "Прізвище", "Ім'я"]]
    end = [[None, "Усього: 2 особи"], [None, "Декан", None, "Г. М. Іванченко"]]
    workbook(
        "r.xlsx", only=[*top, [1, "Студент", "А", "210457", "бюджет"], [2, "Студент", "Б", 210458, "бюджет"], *end]
    )
    result = students("r.xlsx")
    assert result.people == AB and "Closing lines passed over: Декан." in result.out and not result.err


SIDE = [("H", "м", 5, 6), ("h0", "м", 1.2, 1.5), ("b", "см", 80, 100), ("q", "кПа", 15, 12), ("γ", "кН/м3", 18.5, 19)]
SIDE += [("φ", "град", 30, 16), ("c", "кПа", 1, 24)]


@pytest.mark.parametrize(
    "rows",
    [
        [["Показник", "Остання цифра шифру"], [None, 1, 2], *([f"{x}, {unit}", *rest] for x, unit, *rest in SIDE)],
        [["Величина", "Позначення", "Од.", 1, 2], *(["Щось", *line] for line in SIDE)],
        [["Варіант", 1, 2], *([f"Своя назва {x}, {unit}", *rest] for x, unit, *rest in SIDE)],
    ],
)
def test_a_handouts_table_in_its_usual_layouts(rows):
    workbook("t.xlsx", only=[["Таблиця 3"], *rows])
    assert solve("retaining-wall", 210452, table="t.xlsx").inputs == pytest.approx(solve("retaining-wall", 2).inputs)


@pytest.mark.parametrize(
    "end",
    [";Декан факультету О. П. Мельник\n;Староста групи", ";Тел. деканату;280-82-03", ";Кількість студентів;2"]
    + [";Декан ____ Шевченко О.П.\n;01.09.2026", ";Тел.;0442801234", ";Виконавець: Сидоренко Л.М.;2801234"]
    + [";В.о. декана;Шевченко\n;«01» вересня 2026 р.", ";Склала Іванова Л.М.\n;Зав. кафедри Петренко В.В."],
)
@pytest.mark.parametrize("has_numbers", [True, False])
def test_a_lists_closing_lines_are_no_students_though_a_surname_may_be_alike(end, has_numbers, students):
    rows = ["№;ПІБ;Залікова книжка", "1;Староста Іван;23101", "2;Яремчук Ольга;23102"]
    rows = rows if has_numbers else ["ПІБ", "Староста Іван", "Яремчук Ольга"]
    end = end if has_numbers else "\n".join(line.split(";")[1] for line in end.splitlines())
    Path("r.csv").write_text("\n".join([*rows, "", end]), encoding="utf-8")
    result = students("r.csv")
    assert [name for _key, name in result.people] == ["Староста Іван", "Яремчук Ольга"] and not result.err


def test_a_student_with_no_number_is_named(students):
    Path("r.csv").write_text("name,record book\nFirst One,210457\nSecond One,\nabsent,\n")
    result = students("r.csv")
    assert f"shows: {result.people[1][0]} Second One" in result.out and "absent is left out" in result.err


def test_a_name_under_a_signature_is_kept_with_a_warning(students):
    Path("r.csv").write_text("ПІБ\nАнтонюк М. І.\nБойко Т. Є.\n\nЗаступник декана\nПетренко В. В.\n", encoding="utf-8")
    result = students("r.csv")
    assert [name for _key, name in result.people] == ["Антонюк М. І.", "Бойко Т. Є.", "Петренко В. В."]
    assert "under a signature, yet are taken for students: Петренко В. В." in result.err


def test_a_row_that_numbers_the_columns_is_no_student(students):
    Path("r.csv").write_text(
        "№ п/п;ПІБ;Залікова книжка;Підпис\n1;2;3;4\n1;Студент А;210457;\n2;Студент Б;210458;\n", encoding="utf-8"
    )
    result = students("r.csv")
    assert result.people == AB and "Lines passed over: 1 2 3 4." in result.out


def test_a_telephone_is_no_record_book(students):
    Path("r.csv").write_text("ФИО;Телефон;Номер\nСтудент А;0501234560;210457\nСтудент Б;0671234561;210458\n", "utf-8")
    assert students("r.csv").people == AB
