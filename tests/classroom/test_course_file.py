"""A lecturer's course file, through every command that takes one."""

import json
import shutil
from pathlib import Path

import nbformat
import pytest
from spreadsheets import read
from support import ROOT
from term_work import WALL, hand_in, lines_of, right_answers, write_lines
from widget_actions import words_in

from soilmech import Calculator, Form, problems, solve
from soilmech.classroom.course_file import DEFAULT, read_course
from soilmech.cli import serving

COURSE = """title = "Ground <b> & [walls]"
lessons = ["my notes.ipynb", "2.6", "earth-pressure"]
table = "class.xlsx"
calculator = "once-right"
report = "once-right"

[[assignment]]
name = "Walls"
[[assignment.problem]]
name = "retaining-wall"
points = 20
weights = { gamma_st = 9, hc = 0 }
tolerances = { G = "5 kN/m", Ka = 0.0005 }

[[assignment]]
name = "Piles"
problem = [{ name = "pile.py", points = 5 }, { name = "tilt", points = 2.5 }]
"""
NUMBER = "021457"


@pytest.fixture(autouse=True)
def course(in_empty_folder, cli):
    shutil.copy(ROOT / "examples/pile.py", ".")
    shutil.copy(ROOT / "docs/pictures/form-en.png", "wall.png")
    nbformat.write(
        nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("# My notes\n![](wall.png)")]), "my notes.ipynb"
    )
    Path("course.toml").write_text(COURSE)
    Path("r.csv").write_text(f"id,name\n{NUMBER},Olena Shevchenko\n021458,Ivan Petrenko\n")
    assert cli("variants", "course.toml", "--roster", "r.csv", "--seed", 4).status == 0


def graded(cli, *files, options=()):
    for number, content in enumerate(files):
        Path(f"{number}.json").write_text(content)
    given = (x for number in range(len(files)) for x in ("--answers", f"{number}.json"))
    result = cli("grade", "course.toml", *given, "-o", "g.csv", "--force", *options)
    assert result.status == 0, result.err
    return read("g.csv")[0]


def test_the_example_is_our_course_and_its_comments_can_be_switched_on():
    assert [problem.name for problem in read_course(DEFAULT).problems] == list(problems.TASKS)
    lines = DEFAULT.read_text(encoding="utf-8").replace("my-lesson", "my notes").splitlines()
    Path("on.toml").write_text(
        "\n".join(x[2:] if x.startswith("# ") and x.split()[2] == "=" else x for x in lines), "utf-8"
    )
    course = read_course(Path("on.toml"))
    assert (course.language, len(course.lessons), course.tasks[1].points) == ("uk", 3, 10)


def test_a_course_is_written_as_it_was_read():
    Path("again.toml").write_bytes((course := read_course(Path("course.toml"))).encoded(Path()))
    assert read_course(Path("again.toml")) == course


def test_its_key_gets_all_its_points(cli):
    assert cli("key", "course.toml", "-o", "key.xlsx").err == ""
    cli("grade", "course.toml", "--answers", "key.xlsx", "-o", "g.xlsx")
    columns = ("pile", "tilt", "Walls", "Piles", "score", "out of")
    assert [[row[x] for x in columns] for row in read("g.xlsx")] == [[5, 2.5, 20, 7.5, 27.5, 27.5]] * 2
    cli("tasks", "course.toml", "--assignment", "piles", "-o", "t.html")
    assert "Task 2" in (sheets := Path("t.html").read_text(encoding="utf-8")) and "wall" not in sheets.split("<body")[1]


def test_weights_and_tolerances(cli):
    right = right_answers(NUMBER, "class.xlsx")
    share = 20 / (11 - 2 + 9)  # of the eleven answers, one counts nine times and one not at all
    for changes, points in (
        ({"gamma_st": right["gamma_st"]}, 9 * share),
        ({"hc": right["hc"]}, 0),
        ({"G": str(float(right["G"]) + 4.9)}, share),
        ({"G": str(float(right["G"]) + 5.1)}, 0),
        ({"Ka": right["Ka"]}, share),
        ({"Ka": f"{float(right['Ka']) + 0.001:.4f}"}, 0),
    ):
        row = graded(cli, hand_in(NUMBER, "Olena Shevchenko", changes), options=["--afresh"])
        assert float(row["Walls"]) == round(points, 2)
    assert "must be within" in row["retaining-wall: Ka diagnosis"]


def test_work_counts_for_the_assignment_that_it_was_given_for(cli):
    first = graded(cli, hand_in(NUMBER, "Olena Shevchenko", {"Ka": "9"}), options=["--assignment", "Walls"])
    assert (first["score"], first["out of"]) == ("0", "20")
    both = json.loads(hand_in(NUMBER, "Olena Shevchenko", right_answers(NUMBER, "class.xlsx"), saved="2026-12-01"))
    both["problems"]["tilt"] = {"answers": right_answers(NUMBER, "class.xlsx", "tilt")}
    second = graded(cli, json.dumps(both), options=["--assignment", "2"])
    assert (second["Walls"], second["Piles"], second["out of"]) == ("0", "2.5", "27.5")


def test_its_language_serves_unless_another_is_asked_for(cli):
    Path("course.toml").write_text(f'language = "uk"\n{COURSE}')
    assert "Записано" in cli("key", "course.toml", "-o", "a.csv").out
    assert "Written" in cli("key", "course.toml", "-o", "b.csv", "--lang", "en").out


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("points = 20", "point = 20", "did you mean points"),
        ("points = 20", "points = -1", "points = -1"),
        ("points = 20", "points = 2,5", "straight quotes"),
        ("gamma_st", "gama_st", "did you mean gamma_st"),
        ('"5 kN/m"', '"5 m"', "tolerances.G = 5 m"),
        ('"5 kN/m"', '"5 %"', "tolerances.G = 5 %"),
        ('"tilt"', '"retaining-wall"', "given twice"),
        ('"tilt"', '"tlit"', "did you mean tilt"),
        ('"2.6"', '"lost.ipynb"', "lessons = lost.ipynb"),
        ('"pile.py"', '"lost.py"', "no such file"),
        ('report = "once-right"', "report = true", "choose from always"),
        ("points = 20", 'table = "a.csv"', "belongs at the top"),
        ("table =", "version = 2\ntable =", "newer soilmech"),
        ('lessons = ["my notes.ipynb", "2.6", "earth-pressure"]', 'lessons = "2.6"', "give a list"),
    ],
)
def test_a_slip_in_it_is_named(old, new, words, refused):
    Path("course.toml").write_text(COURSE.replace(old, new))
    assert words in (message := refused("key", "course.toml")) and "course.toml" in message


def student_folder(cli):
    assert cli("lab", "mine", "--course", "course.toml", "--copy-only").status == 0
    return Path("mine/assignments")


def test_a_students_copy_has_the_course_and_no_names(cli, monkeypatch):
    folder = student_folder(cli)
    names = ["00-course", "2-5-earth-pressure", "2-6-retaining-wall", "my-notes"]
    assert [path.stem for path in sorted(Path("mine/notebooks").glob("*.ipynb"))] == names
    for path in [Path("mine/notebooks/00-course.ipynb"), *Path("mine/assignments").glob("*.ipynb")]:
        assert nbformat.read(path, 4).metadata.kernelspec.name == "python3"  # or JupyterLab asks for one
    start = nbformat.read("mine/notebooks/00-course.ipynb", 4).cells[0].source
    assert start.index("my-notes") < start.index("2-6-") < start.index("2-5-") and "<b>" not in start.replace("\\<", "")
    links = [x.split(")")[0] for x in start.split("](")[1:]]
    assert len(links) == 7 and all(Path("mine/notebooks", link).is_file() for link in links)
    assert "data:image/png" in Path("mine/notebooks/my-notes.ipynb").read_text(encoding="utf-8")
    assert "Olena" not in str(read(str(folder / "class-for-students.xlsx"))) and not (folder / "class.xlsx").exists()
    for problem in ("tilt", folder / "pile.py"):
        form = Form(problem, folder=folder)
        form.record_book.value = NUMBER
        assert form.page.questions.solution.inputs == solve(problem, NUMBER, table="class.xlsx").inputs

    started = []
    monkeypatch.setattr(serving, "serve", lambda *arguments, **_environment: started.append(arguments))
    assert "New files: 0" in cli("lab", "mine").out and "00-course.ipynb" in " ".join(started[0][1])


def test_a_copy_of_the_table_that_is_out_of_date_is_not_handed_out(refused):
    shutil.copy("class-answers.xlsx", "class.xlsx")
    assert "out of date" in refused("lab", "mine", "--course", "course.toml", "--copy-only")


def test_the_report_and_the_calculator_open_once_the_form_is_right(cli):
    form = Form(WALL, folder=(folder := student_folder(cli)))
    form.name.value, form.record_book.value = "Olena", NUMBER
    solution = form.page.questions.solution
    for is_right in (False, True):
        form.report.buttons[".docx"].click()
        assert ("Download" in form.report.link.value) == is_right == ("opens once" not in form.trouble.value)
        assert (Calculator(WALL, folder="mine/notebooks").solution is not None) == is_right
        assert Calculator("slope", folder=folder).solution is not None
        for name, typed in (right_answers(NUMBER, "class.xlsx") | {x.name: x.passed for x in solution.checks}).items():
            if name in form.page.boxes:
                form.page.boxes[name].field.value = typed


def test_never_means_no_report_and_no_calculator(cli):
    Path("course.toml").write_text(COURSE.replace("once-right", "never"))
    form = Form(WALL, folder=(folder := student_folder(cli)))
    form.record_book.value = NUMBER
    assert (
        "Report" not in words_in(form.widget) and "switched this off" in Calculator("slope", folder=folder).status.value
    )
    assert "calculator" not in Path("mine/notebooks/00-course.ipynb").read_text(encoding="utf-8")


def test_its_pages_follow_its_order(cli):
    assert "Pages written: 8" in cli("export", "--course", "course.toml", "-o", "pages").out
    own, wall = (Path(f"pages/{x}.html").read_text(encoding="utf-8") for x in ("my-notes", "2-6-retaining-wall"))
    assert 'href="2-6-retaining-wall.html"' in own and "data:image/png" in own and 'href="my-notes.html"' in wall
    assert "Ground &lt;b&gt; &amp; [walls]" in Path("pages/00-course.html").read_text(encoding="utf-8")


@pytest.mark.slow
def test_its_site_has_its_lessons_forms_and_rules_and_no_names(cli):
    import zipfile

    Path("course.toml").write_text(COURSE.replace('calculator = "once-right"', 'calculator = "never"'))
    assert cli("site", "--course", "course.toml", "-o", "site").status == 0
    front = Path("site/index.html").read_text(encoding="utf-8")
    assert all(x in front for x in ("my-notes.html", "assignments/pile.ipynb", "assignments/tilt.ipynb"))
    assert "calculator" not in front and not Path("site/2-1-point-load.html").exists()
    zipfile.ZipFile(next(Path("site").glob("live/wheels/*/soilmech-*.whl"))).extractall("wheel")
    workbook = Path("wheel/soilmech/workbook")
    assert read_course(workbook / "assignments/course.toml").tasks[1].problem.name == "pile"
    assert sorted(x.stem for x in workbook.glob("tables/*")) == ["pile", "retaining-wall", "tilt"]
    assert not any(b"Olena" in x.read_bytes() for x in workbook.rglob("*") if x.is_file())


def test_in_a_hub_the_lessons_are_translated_but_not_worked_and_the_menus_are_set(cli, monkeypatch):
    started = []
    monkeypatch.setenv("JUPYTERHUB_SERVICE_URL", "http://127.0.0.1:1/user/a/")
    monkeypatch.setattr(serving, "serve", lambda module, *_rest, **environment: started.append((module, environment)))
    cli("lab", "mine", "--lang", "uk")
    ((module, environment),) = started
    assert module == "jupyterhub.singleuser" and Path(environment["JUPYTER_CONFIG_PATH"].split(":")[0]).name == "uk"
    lesson = nbformat.read("mine/notebooks/2-4-settlement.ipynb", 4)
    assert "сідання" in lesson.cells[0].source and not any(cell.get("outputs") for cell in lesson.cells)


def write_in_gradebook(**cells):
    header, first, *others = lines_of("g.csv")
    write_lines("g.csv", [header, [cells.get(x, cell) for x, cell in zip(header, first, strict=True)], *others])


@pytest.mark.parametrize("first", [{"Ka": "9"}, None])
def test_a_score_written_for_one_assignment_stays_with_it(first, cli):
    other = hand_in("021458", "Ivan Petrenko", {"Ka": "9"})
    graded(cli, other, *([hand_in(NUMBER, "Olena Shevchenko", first)] if first else []), options=["--assignment", "1"])
    write_in_gradebook(score="15")
    tilt = hand_in(NUMBER, "Olena Shevchenko", right_answers(NUMBER, "class.xlsx", "tilt"), "tilt")
    for _press in range(2):
        row = graded(cli, tilt, options=["--assignment", "2"])
        assert (row["Walls"], row["Piles"], row["score"], row["out of"]) == ("15", "2.5", "17.5", "27.5")
    write_in_gradebook(pile="4")
    Path("course.toml").write_text(COURSE.replace("Walls", "First"))
    row = graded(cli)
    assert (row["First"], row["Piles"], row["score"]) == ("15", "6.5", "21.5") and "Walls" not in row
    graded(cli, options=["--lang", "uk"])
    assert (row := graded(cli))["score"] == "21.5" and "бал" not in row

    header = "Identifier,Full name,Status,Grade,Maximum grade,Last modified (grade)"
    Path("m.csv").write_text(f"{header}\nParticipant 5,Olena Shevchenko,Sent,,100.00,-\n")
    line = ["grade", "course.toml", "--assignment", "1", "--worksheet", "m.csv", "-o", "f.csv", "--force"]
    assert "add --gradebook g.csv" in cli(*line, "--answers", "0.json").err
    cli(*line, "--gradebook", "g.csv")
    assert lines_of("f.csv")[1][3] == "75.00"


@pytest.mark.parametrize("named", [True, False])
def test_sheets_of_one_name_for_two_assignments_both_count(named, cli):
    for number, problem in enumerate((WALL, "tilt"), 1):
        right = right_answers(NUMBER, "class.xlsx", problem)
        write_lines("responses.csv", [["id", *right], [NUMBER, *right.values()]])
        row = graded(cli, options=["--answers", "responses.csv", *["--assignment", number] * named])
    assert (row["Walls"], row["tilt"]) == ("20", "2.5")


def test_work_for_another_assignment_is_named_and_a_gradebook_is_no_work(cli, refused):
    Path("a.json").write_text(hand_in(NUMBER, "Olena Shevchenko", {"Ka": "9"}))
    assert (
        "only to retaining-wall"
        in cli("grade", "course.toml", "--assignment", 2, "--answers", "a.json", "-o", "g.xlsx").err
    )
    assert "is a gradebook" in refused("grade", "course.toml", "--answers", "g.xlsx", "-o", "h.xlsx")


def test_a_written_score_is_scaled_with_the_points_shown_to_the_student_and_checked(cli):
    work = hand_in(NUMBER, "Olena Shevchenko", {"Ka": right_answers(NUMBER, "class.xlsx")["Ka"]})
    graded(cli, work, options=["--feedback", "pages"])
    write_in_gradebook(Walls="15", Piles="5")
    Path("course.toml").write_text(COURSE.replace("points = 20", "points = 40"))
    for _press in range(2):
        row = graded(cli)
        assert (row["Walls"], row["score"], row["out of"]) == ("30", "35", "47.5")
    page = next(Path("pages").iterdir()).read_text(encoding="utf-8")
    assert all(x in page for x in ("Score: 35 of 47.5", "Piles. Score: 5 of 7.5. Your")) and "0 of 2.5" not in page
    for typed in ("150", "15/20"):
        write_in_gradebook(Walls=typed)
        assert f"check the {typed} under" in cli("grade", "course.toml", "-o", "g.csv", "--force").err
    assert "Walls. Score" not in next(Path("pages").iterdir()).read_text(encoding="utf-8")
