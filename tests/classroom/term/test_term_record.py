"""A term loses nothing: not a student's data, not a piece of work, and not what the lecturer wrote."""

import shutil
from pathlib import Path

import openpyxl
import pytest
from spreadsheets import read
from support import ROOT
from term_work import WALL, hand_in, right_answers, zip_of

from soilmech import Form, solve

TABLE = "class.xlsx"
CLASS = {"021457": "Olena Shevchenko", "021458": "Ivan Petrenko", "021459": "Anna Bondar"}


def roster(people, heading="record book,name"):
    Path("list.csv").write_text("\n".join([heading, *map(",".join, people)]), encoding="utf-8")
    return "--roster", "list.csv"


def data(*numbers, problem=WALL, table=TABLE):
    return [solve(problem, number, table=table).inputs for number in numbers or CLASS]


def work(number, name=None):
    Path(path := f"{number}.soilmech.json").write_text(
        hand_in(number, name or CLASS[number], right_answers(number, TABLE))
    )
    return path


@pytest.fixture(autouse=True)
def variants(in_empty_folder, cli):
    def run(*options, problem=WALL, output=TABLE):
        result = cli("variants", problem, "-o", output, "--force", *options)
        assert result.status == 0, result.err
        return result

    run(*roster(CLASS.items()), "--seed", 2026)
    return run


@pytest.fixture
def grade(cli):
    def run(*answers, options=(), output="grades.xlsx"):
        given = (part for path in answers for part in ("--answers", path))
        result = cli("grade", WALL, "--table", TABLE, *given, "-o", output, "--force", *options)
        assert result.status == 0, result.err
        result.rows = read(output)
        result.shares = [None if row["%"] in (None, "") else float(row["%"]) for row in result.rows]
        return result

    return run


@pytest.mark.parametrize(
    "people",
    [
        CLASS.items(),
        [*CLASS.items(), ("021460", "Taras Melnyk")],
        [("021460", "Taras Melnyk")],
        (CLASS | {"021458": "Ivan Petrenko-Koval"}).items(),
        list(CLASS.items())[::-1],
    ],
)
@pytest.mark.parametrize("seed", [[], ["--seed", 1]])
def test_no_list_and_no_seed_changes_anybodys_data(people, seed, variants):
    before = data()
    for _press in range(2):
        said = variants(*roster(people), *seed).err
        assert data() == data(table="class-for-students.xlsx") == before and ("seed 2026" in said) == bool(seed)


def test_a_late_student_gets_what_the_classs_seed_gives(variants):
    late = [("021460", "Taras Melnyk")]
    variants(*roster(late), "--seed", 1)
    variants(*roster([*CLASS.items(), *late]), "--seed", 2026, output="whole.xlsx")
    assert data("021460") == data("021460", table="whole.xlsx")


def test_another_problem_is_added_and_the_class_stays(variants):
    before = data()
    variants(problem="direct-shear")
    variants(*roster([("021460", "Taras Melnyk")]), problem=str(ROOT / "examples/pile.py"))
    assert data() == before
    for problem in (WALL, "direct-shear", ROOT / "examples/pile.py"):
        assert len({repr(x) for x in data(*CLASS, "021460", problem=problem)}) == 4


def test_a_corrected_number_keeps_its_data_and_its_work(variants, grade):
    before, sent = data(), work("021458")
    corrected = {"021457": CLASS["021457"], "021485": "Ivan Petrenko", "021459": CLASS["021459"]}
    assert "021458 Ivan Petrenko is now 021485" in variants(*roster(corrected.items())).err
    assert data(*corrected) == data(table="class-for-students.xlsx") == before
    assert [(row["record book"], row["%"]) for row in grade(sent).rows][1:2] == [("021485", 100)]


def test_a_new_draw_is_named_and_confirmed(variants, grade, refused):
    before = data()
    grade(work("021457"))
    assert "--yes" in refused("variants", WALL, "-o", TABLE, "--seed", 1, "--redraw") and data() == before
    variants("--seed", 1, "--redraw", "--yes")
    assert all(old != new for old, new in zip(before, data(), strict=True))
    assert data(table="earlier/class-1.xlsx") == before
    assert grade(work("021458")).shares == [None, 100, None] and read("earlier/grades-1.xlsx")[0]["%"] == 100


def test_a_deleted_table_comes_back(variants):
    before = data()
    Path(TABLE).unlink()
    assert "was gone" in variants(*roster([("021460", "Taras Melnyk")])).err and data() == before


def test_the_students_copy_has_no_name_and_no_address(variants):
    variants(*roster([(*x, f"s{i}@uni.example") for i, x in enumerate(CLASS.items())], "id,name,email"))
    assert "uni.example" in str(read(TABLE))
    assert not any(word in str(read("class-for-students.xlsx")) for word in ("Olena", "uni.example"))


@pytest.mark.parametrize("heading", ["Full name", "Full name,Email"])
def test_a_list_with_no_numbers_gets_some_that_last(heading, variants, cli):
    def listed(*names):
        return roster([(name, f"s{i}@uni.example")[: heading.count(",") + 1] for i, name in enumerate(names)], heading)

    assert "Each has got a number" in variants(*listed(*CLASS.values()), "--seed", 1, output="n.csv").out
    numbers = [row["record book"] for row in read("n.csv")]
    before = data(*numbers, table="n.csv")
    variants(*listed("Olena Shevchenko", "Ivan Petrenco", "Anna Bondar", "Taras Melnyk"), output="n.csv")
    assert [row["record book"] for row in read("n.csv")][:3] == numbers and data(*numbers, table="n.csv") == before
    cli("tasks", WALL, "--table", "n.csv", "-o", "t.html")
    assert f"Ivan Petrenco, number {numbers[1]}" in Path("t.html").read_text(encoding="utf-8")
    form = Form(WALL, table="n-for-students.csv")
    form.record_book.value = numbers[1]
    assert form.page.questions.solution.inputs == before[1]


def test_late_work_adds_up_though_the_first_files_are_gone(grade):
    first = zip_of("all.zip", {x: Path(x).read_text() for x in (work("021457"), work("021458"))})
    assert grade(first).shares == [100, 100, None]
    zip_of("all.zip", {"late.json": Path(work("021459")).read_text()})  # a platform names each download alike
    assert grade(first).shares == grade(first).shares == grade().shares == [100, 100, 100]
    assert not any(row["note"] for row in grade().rows)
    assert grade(first, options=["--afresh"]).shares == [None, None, 100]


def test_a_moved_folder_remembers(grade, tmp_path, monkeypatch):
    grade(work("021457"))
    monkeypatch.chdir(shutil.copytree(tmp_path, tmp_path.with_name(tmp_path.name + " moved")))
    assert grade(work("021459")).shares == [100, None, 100]


def test_what_the_lecturer_wrote_in_the_gradebook_stays(grade):
    grade(work("021457"), options=["--feedback", "pages"])
    book = openpyxl.load_workbook("grades.xlsx")
    for place, value in {"H1": "Bonus", "H2": 2, "C2": 5.5, "C3": 4, "A6": "Checked", "B6": "on Monday"}.items():
        book.active[place] = value
    book.save("grades.xlsx")
    theirs = Path("grades.xlsx").read_bytes()
    for _press in range(2):
        rows = grade(work("021459")).rows
        assert [(row["score"], row["Bonus"]) for row in rows[:2]] == [(5.5, 2), (4, None)] and rows[2]["%"] == 100
        assert rows[3]["name"] == "on Monday" and len(rows) == 4
    assert Path("earlier/grades-1.xlsx").read_bytes() == theirs
    assert "Score: 5.5 of" in next(Path("pages").glob("021457*")).read_text(encoding="utf-8")
    result = grade(work("021458"))
    assert result.shares[1] == 100 and "replaces the 4" in result.err


@pytest.mark.parametrize("output", ["grades.xlsx", "grades.csv"])
def test_a_folder_with_no_record_keeps_its_marks(output, grade):
    grade(work("021457"), work("021458"), output=output)
    Path("term-record.zip").unlink()
    assert grade(work("021459"), output=output).shares == grade(output=output).shares == [100, 100, 100]


def test_an_empty_sheet_is_refused(grade, refused):
    grade(work("021457"))
    before = {path: path.read_bytes() for path in Path().glob("*.*")}
    line = ["grade", WALL, "--table", TABLE, "-o", "grades.xlsx", "--force", "--answers", "class-answers.xlsx"]
    assert "has no answers in it" in refused(*line) and {x: x.read_bytes() for x in Path().glob("*.*")} == before


def test_a_sheet_that_is_given_again_replaces_its_earlier_state(grade):
    ka = [right_answers(number, TABLE)["Ka"] for number in CLASS]
    Path("a.csv").write_text(f"id,Ka\n021457,9\n021458,{ka[1]}\n")
    grade("a.csv")
    Path("a.csv").write_text(f"id,Ka\n021457,{ka[0]}\n")
    result = grade("a.csv")
    assert result.shares == [100, None, None] and "no longer given: 021458" in result.err


def test_the_columns_chosen_for_a_sheet_are_remembered(grade):
    Path("a.csv").write_text(f"id,First\n021457,{right_answers('021457', TABLE)['Ka']}\n")
    grade("a.csv", options=["--column", "First=Ka"])
    assert grade(work("021458")).shares == [100, 100, None]


def test_feedback_agrees_with_the_gradebook(variants, grade):
    grade(work("021457"), work("021458"), options=["--feedback", "pages"])
    Path("pages/mine.html").write_text("mine")
    variants(*roster((CLASS | {"021457": "Olena Koval"}).items()))
    grade(work("021457", "Olena Koval"), options=["--afresh"])
    assert sorted(path.name for path in Path("pages").iterdir()) == ["021457-Olena_Koval.html", "mine.html"]


@pytest.mark.parametrize("after", range(5))
def test_ctrl_c_leaves_every_file_as_it_was(after, grade, cli, monkeypatch):
    def files():
        return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}

    grade(work("021457"), options=["--feedback", "pages"])
    line = ["--answers", work("021458"), "--answers", work("021459"), "-o", "grades.xlsx", "--force"]
    before, calls, real = files(), iter(range(99)), Path.replace

    def interrupted(path, target):
        real(path, target)
        if next(calls) == after:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    assert cli("grade", WALL, "--table", TABLE, *line).status == 130 and files() == before


def test_an_edited_key_is_copied_and_an_untouched_one_is_not(cli, variants):
    line = ["key", WALL, "--table", TABLE, "-o", "key.csv", "--force"]
    cli(*line)
    variants(*roster([("021460", "Taras Melnyk")]))
    cli(*line)
    assert not list(Path().glob("earlier/key*"))
    Path("key.csv").write_text("mine")
    cli(*line)
    assert Path("earlier/key-1.csv").read_text() == "mine"


def test_a_damaged_record_is_refused_and_left(refused):
    Path("term-record.zip").write_bytes(b"PK")
    assert (
        "damaged" in refused("variants", WALL, "-o", TABLE, "--force") and Path("term-record.zip").stat().st_size == 2
    )


@pytest.mark.parametrize("more", ["", ",a@uni.example"])
def test_a_student_with_no_number_among_others_has_one_row(more, variants, grade):
    heading = "record book,name" + ",email" * bool(more)
    variants(*roster([("021457", CLASS["021457"] + more.replace("a@", "o@")), ("", "Taras Melnyk" + more)], heading))
    number = read(TABLE)[-1]["record book"]
    for _press in range(3):
        rows = grade(work(number, "Taras Melnyk")).rows
        assert len(rows) == 4 and (rows[-1]["record book"], rows[-1]["%"]) == (number, 100)


def test_work_signed_before_and_after_a_change_of_name_is_one_students(variants, grade):
    grade(work("021459"))
    variants(*roster((CLASS | {"021459": "Anna Koval"}).items()))
    Path("new.json").write_text(hand_in("021459", "Anna Koval", {"Ka": "9"}, saved="2026-11-01"))
    assert grade("new.json").shares == [None, None, 0]


def test_two_swapped_numbers_leave_each_student_their_data_and_work(variants, grade):
    before = data()
    grade(work("021457"))
    book = openpyxl.load_workbook("grades.xlsx")
    book.active["H1"], book.active["H2"] = "Bonus", 2
    book.save("grades.xlsx")
    variants(*roster({"021458": CLASS["021457"], "021457": CLASS["021458"], "021459": CLASS["021459"]}.items()))
    assert data("021458", "021457", "021459") == before
    for _press in range(2):
        result = grade()
        assert result.shares == [100, None, None] and [row["Bonus"] for row in result.rows] == [2, None, None]
