"""Moodle and Canvas, both ways. The files are made from the platforms' formats, and read back by their rules."""

import re
import zipfile
from pathlib import Path

import pytest
from spreadsheets import read
from term_work import WALL, hand_in, lines_of, right_answers, write_lines, zip_of

pytestmark = pytest.mark.usefixtures("in_empty_folder")
HEADINGS = {
    "en": "Identifier|Full name|ID number|Email address|Status|Grade|Maximum grade|Grade can be changed|"
    "Last modified (submission)|Last modified (grade)|Feedback comments|Participant |Yes|100.00",
    "ru": "Идентификатор|Полное имя|Индивидуальный номер|Адрес электронной почты|Статус|Оценка|Максимальная оценка|"
    "Оценка может быть изменена|Последнее изменение (ответ)|Последнее изменение (оценка)|Отзыв в виде комментария|"
    "Участник|Да|100,00",
    "uk": "Ідентифікатор|Повне ім'я|Ідентифікаційний номер|Електронна пошта|Статус|Оцінка|Максимальна оцінка|"
    "Оцінку можна змінити|Востаннє змінено (робота)|Востаннє змінено (оцінка)|Відгук коментарем|Учасник |Так|100,00",
}
NAMES = ["Olena Shevchenko", "Ivan Petrenko", "Anna Bondar", "Taras Melnyk"]
OWN_COMMENT = '<p>See me, "Ivan".</p>\n<p>Bring the sketch.</p>'


def worksheet(code="en", has_numbers=True, first=48211, names=NAMES):
    *header, participant, yes, most = HEADINGS[code].split("|")
    rows = [
        [
            f"{participant}{first + i}",
            name,
            f"02145{i}",
            f"s{i}@uni.example",
            "Sent",
            "",
            most,
            yes,
            "5 Oct, 1:00",
            "-",
            "",
        ]
        for i, name in enumerate(names)
    ]
    rows[1][-1], rows[3][5] = OWN_COMMENT, "80.00"
    write_lines("moodle.csv", [row if has_numbers else row[:2] + row[3:] for row in [header, *rows]])
    return "moodle.csv"


def imported_by_moodle(name, code):
    """The grades and comments that Moodle takes from a worksheet, by participant."""
    words, (header, *rows) = HEADINGS[code].split("|"), lines_of(name)
    identifier, grade, _modified, comments = (header.index(words[i]) for i in (0, 5, 9, 10))
    assert all(len(row) == len(header) for row in rows) and b"\\" not in Path(name).read_bytes()
    return {
        int(row[identifier][len(words[11]) :]): (float(row[grade]) if row[grade] else None, row[comments])
        for row in rows
    }


def feedback_taken_by_moodle(name):
    with zipfile.ZipFile(name) as archive:
        parts = {path: path.split("/")[0].split("_") for path in archive.namelist()}
        return {int(x[1]): archive.read(path).decode() for path, x in parts.items() if len(x) >= 4 and x[1].isdigit()}


def class_from(cli, roster, *options):
    result = cli("variants", WALL, "--roster", roster, "--seed", 3, "-o", "class.csv", *options)
    assert result.status == 0, result.err
    return [row["record book"] for row in read("class.csv")]


def sent(number, name, wrong=(), **more):
    return hand_in(number, name, right_answers(number, "class.csv") | dict.fromkeys(wrong, "999"), **more)


def filled(cli, sheet, *options):
    line = ["--table", "class.csv", "--answers", "all.zip", "--worksheet", sheet, "-o", "filled.csv", "--force"]
    result = cli("grade", WALL, *line, "--feedback", "feedback.zip", *options)
    assert result.status == 0, result.err
    return result


@pytest.mark.parametrize("code", HEADINGS)
@pytest.mark.parametrize("has_numbers", [True, False])
def test_the_worksheet_and_the_zip_go_in_and_come_back(code, has_numbers, cli):
    numbers = class_from(cli, worksheet(code, has_numbers, first=100))  # each assignment numbers its students anew
    assert (numbers[0] == "021450") == has_numbers and all(number.isdigit() for number in numbers)
    files = {
        f"{NAMES[0]}_48211_assignsubmission_file/a.soilmech.json": sent(numbers[0], NAMES[0], language="uk"),
        f"{NAMES[1]}_48212_assignsubmission_file_b.soilmech.json": sent(numbers[1], "Іван", ["gamma_st"]),
        f"{NAMES[2]}_48213_assignsubmission_file_/scan.pdf": "",
    }
    zip_of("all.zip", files)
    before = lines_of(worksheet(code, has_numbers))
    assert "They sent scan.pdf" in filled(cli, "moodle.csv").err
    taken, steps = imported_by_moodle("filled.csv", code), len(right_answers(numbers[1], "class.csv"))
    assert [grade for grade, _comment in taken.values()] == [100, round(100 * (steps - 1) / steps, 2), None, 80]
    assert "Бали" in taken[48211][1] and taken[48212][1].startswith(OWN_COMMENT) and not taken[48213][1]
    changed = {
        before[0][i]
        for old, new in zip(before, lines_of("filled.csv"), strict=True)
        for i in range(len(old))
        if old[i] != new[i]
    }
    assert changed == {HEADINGS[code].split("|")[i] for i in (5, 10)}
    pages = feedback_taken_by_moodle("feedback.zip")
    assert list(pages) == [48211, 48212] and NAMES[1] in pages[48212]

    Path("again.csv").write_bytes(first := Path("filled.csv").read_bytes())
    filled(cli, "again.csv")
    assert Path("filled.csv").read_bytes() == first


@pytest.mark.parametrize("has_table", [True, False])
@pytest.mark.parametrize("order", [1, -1])
def test_the_platform_says_whose_work_it_is(has_table, order, cli):
    numbers = class_from(cli, worksheet())
    table = "class.csv" if has_table else None
    own = hand_in(numbers[0], NAMES[0], right_answers(numbers[0], table))
    copied = hand_in(numbers[0], NAMES[0], {"Ka": "9"}, saved="2026-10-09T10:00:00+00:00")
    files = [
        (f"{NAMES[0]}_48211_assignsubmission_file/a.json", own),
        (f"{NAMES[1]}_48212_assignsubmission_file/a.json", copied),
    ]
    line = ["grade", WALL, *(["--table", table] if table else []), "--answers", zip_of("all.zip", dict(files[::order]))]
    cli(*line, "-o", "g.csv")
    rows = {row.get("name") or row["Full name"]: row for row in read("g.csv")}
    assert (rows[NAMES[0]]["%"], rows[NAMES[1]]["%"]) == ("100", "0") and "signed 021450 Olena" in rows[NAMES[1]][
        "note"
    ]
    cli(*line, "--worksheet", "moodle.csv", "-o", "filled.csv")
    assert [grade for grade, _comment in imported_by_moodle("filled.csv", "en").values()] == [100, 0, None, 80]


def test_a_sender_who_is_not_in_the_class_takes_nobodys_place(cli):
    numbers = class_from(cli, worksheet())
    zip_of("all.zip", {"Some Stranger_7_assignsubmission_file/a.json": sent(numbers[0], NAMES[0])})
    cli("grade", WALL, "--table", "class.csv", "--answers", "all.zip", "-o", "g.csv")
    assert [row["%"] for row in read("g.csv")] == ["", "", "", "", "100"]


@pytest.mark.parametrize("sender", ["Olena Shevchenko", "Participant"])
def test_names_in_another_alphabet_or_hidden_go_by_the_number(sender, cli):
    Path("r.csv").write_text("шифр,ПІБ\n021450,Шевченко Олена\n021451,Петренко Іван\n", encoding="utf-8")
    class_from(cli, "r.csv")
    zip_of("all.zip", {f"{sender}_48211_assignsubmission_file/a.json": sent("021450", "Шевченко Олена")})
    lines = lines_of(worksheet(has_numbers=False))
    write_lines("moodle.csv", [row[:1] + row[3:] for row in lines] if sender == "Participant" else lines)
    filled(cli, "moodle.csv")
    assert imported_by_moodle("filled.csv", "en")[48211][0] == 100 and list(
        feedback_taken_by_moodle("feedback.zip")
    ) == [48211]


def test_a_worksheet_in_an_unknown_language_a_locked_grade_and_a_scale(cli, refused):
    numbers = class_from(cli, worksheet())
    zip_of(
        "all.zip",
        {f"{x}_{48211 + i}_assignsubmission_file/a.json": sent(numbers[i], x) for i, x in enumerate(NAMES[:2])},
    )
    header, *rows = lines_of("moodle.csv")
    rows[1][7] = "No"
    write_lines(
        "de.csv", [[x.replace("Grade", "Bewertung").replace("Feedback comments", "Kommentar") for x in header], *rows]
    )
    assert "locked" in filled(cli, "de.csv", "--column", "Kommentar=comments").err
    assert [(row[5], "Score" in row[10]) for row in lines_of("filled.csv")[1:3]] == [("100.00", True), ("", False)]
    write_lines("scale.csv", [header, *([*row[:6], "fail\npass", *row[7:]] for row in rows)])
    line = ["grade", WALL, "--table", "class.csv", "--answers", "all.zip", "-o", "other.csv", "--worksheet"]
    assert "graded in points" in refused(*line, "scale.csv") and "neither" in refused(*line, "class-answers.csv")


def canvas(*assignments):
    header = ["Student", "ID", "SIS Login ID", "Section", *assignments, "Current Score", "Final Score"]
    points = ["    Points Possible", "", "", "", *["20.00"] * len(assignments), "(read only)", "(read only)"]
    people = [(", ".join(name.split()[::-1]), 9100 + i) for i, name in enumerate(NAMES)] + [("Student, Test", 9999)]
    rows = [[name, number, f"s{number}", "Soil 1", *["7.00"] * len(assignments), "", "0.00"] for name, number in people]
    write_lines("canvas.csv", [header, points, *rows])
    return "canvas.csv"


@pytest.mark.parametrize(
    ("assignments", "options", "column", "grades"),
    [
        (["Task 1 (5501)"], [], "Task 1 (5501)", ["20.00", "20.00", "7.00"]),
        (["Essay (1)", "Wall (2)"], ["--column", "Wall (2)=grade"], "Wall (2)", ["20.00", "20.00", "7.00"]),
        ([], [], WALL, None),
    ],
)
def test_canvas_with_no_numbers_from_end_to_end(assignments, options, column, grades, cli):
    assert class_from(cli, canvas(*assignments)) == ["9100", "9101", "9102", "9103"]
    files = {
        "shevchenkoolena_9100_551_a.soilmech.json": sent("9100", NAMES[0]),
        "petrenkoivan_LATE_9101_552_work.pdf": "",
    }
    zip_of("all.zip", files)
    said = filled(cli, "canvas.csv", *options).err
    assert re.search("Petrenko.*They sent petrenkoivan_LATE_9101_552_work.pdf", said)
    assert "Petrenko" not in next(line for line in said.splitlines() if line.startswith("Nothing was handed in"))
    header, *rows = lines_of("filled.csv")
    assert header == ["Student", "ID", "SIS Login ID", "Section", column] and "Points Possible" in rows[0][0]
    assert float(rows[1][4]) == float(rows[0][4]) and (grades is None or [row[4] for row in rows[:3]] == grades)


def test_canvas_is_not_guessed_among_several_assignments(cli, refused):
    class_from(cli, canvas("Essay (1)", "Wall (2)"))
    zip_of("all.zip", {"a.json": sent("9100", NAMES[0])})
    line = ["--table", "class.csv", "--answers", "all.zip", "--worksheet", "canvas.csv", "-o", "filled.csv"]
    assert "say which column" in refused("grade", WALL, *line) and not Path("filled.csv").exists()


@pytest.mark.parametrize("first", [48213, 59001])
def test_a_second_assignment_with_namesakes_and_other_participant_numbers(first, cli):
    names = [NAMES[0], NAMES[1], NAMES[1], NAMES[3]]
    numbers = class_from(cli, worksheet(has_numbers=False, names=names))
    assert list(read("class.csv")[0])[-1] == "roster: Email address"
    cli("tasks", WALL, "--table", "class.csv", "-o", "t.html")
    assert f"s2@uni.example, number {numbers[2]}" in Path("t.html").read_text(encoding="utf-8")
    zip_of("all.zip", {f"{NAMES[0]}_48211_assignsubmission_file/a.json": sent(numbers[0], NAMES[0], ["Ka"])})
    filled(cli, "moodle.csv", "--gradebook", "g.csv")
    zip_of(
        "all.zip", {f"{x}_{first + i}_assignsubmission_file/a.json": sent(numbers[i], x) for i, x in enumerate(names)}
    )
    line = ["grade", WALL, "--table", "class.csv", "--answers", "all.zip", "--force", "-o"]
    cli(*line, "g.csv")
    assert [row["%"] for row in read("g.csv")] == ["100"] * 4
    assert "another assignment" in cli(*line, "other.csv", "--worksheet", "moodle.csv").err
    filled(cli, worksheet(has_numbers=False, names=names, first=first))
    assert [grade for grade, _comment in imported_by_moodle("filled.csv", "en").values()] == [100] * 4
