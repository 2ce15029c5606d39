"""Variants, the key and the gradebook of a whole class."""

import random
import re
from pathlib import Path

import openpyxl
import pytest
from pytest import approx
from spreadsheets import read, write
from support import PROBLEMS, ROOT
from term_work import lines_of, write_lines

from soilmech.classroom.marking import in_parallel
from soilmech.core import progress
from soilmech.lesson import Worksheet, solve

pytestmark = pytest.mark.usefixtures("in_empty_folder")
NAMES = ["=1+1", "<b>", "$x_1$ #1", "Петренко О. І.", "@SUM(A1)", "#N/A"]


def roster(count, name="roster.csv", start=0):
    write(name, [["Record book", "Name"], *([f"{7 * i:06d}", NAMES[i % 6]] for i in range(start, count))])


@pytest.mark.parametrize("problem", [name for name in PROBLEMS if not name.endswith("-lab")])
@pytest.mark.slow
def test_the_key_of_generated_variants_gets_full_marks(problem, cli):
    roster(3)
    assert cli("variants", problem, "--roster", "roster.csv", "--seed", 5, "-o", "v.csv").err == ""
    assert cli("key", problem, "--table", "v.csv", "-o", "k.csv").status == 0
    assert cli("grade", problem, "--answers", "k.csv", "--table", "v.csv", "-o", "g.csv").status == 0
    assert [row["%"] for row in read("g.csv")] == ["100"] * 3
    assert set(read("v-answers.csv")[0]) <= set(read("k.csv")[0])


def test_adding_or_reordering_students_changes_nobody_else(cli):
    roster(60)
    roster(40, "fewer.csv", start=15)
    for source, seed, output in (("roster.csv", 3, "a.csv"), ("fewer.csv", 3, "b.csv"), ("fewer.csv", 4, "c.csv")):
        cli("variants", "all", "--roster", source, "--seed", seed, "-o", output)
    assert read("a.csv")[15:40] == read("b.csv") != read("c.csv")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("code", ["en", "uk"])
def test_names_stay_text_and_the_table_serves_solve_and_worksheets(kind, code, cli):
    roster(6)
    cli("variants", "all", "--roster", "roster.csv", "--seed", 1, "-o", f"v.{kind}", "--lang", code)
    assert [solve("settlement", 7 * i, table=f"v.{kind}").student for i in range(6)] == NAMES
    cli("key", "all", "--table", f"v.{kind}", "-o", f"k.{kind}")
    key = read(f"k.{kind}")
    assert key[1]["record book"] == "000007"
    if kind == "xlsx":
        assert {cell.data_type for cell in openpyxl.load_workbook("k.xlsx").active["B"]} == {"s"}
    else:
        assert [row["name"][0] for row in key] == list("'<$П'#")
    heading = "task 2: settlement — s [mm]" if kind == "xlsx" else "settlement: s [mm]"
    answer = cli("solve", "settlement", "--table", f"v.{kind}", "--variant", "000007", "--json").json()
    assert answer["results"]["s"]["value"] == approx(float(key[1][heading]), rel=1e-5)
    assert "✓" in repr(Worksheet("settlement", "7", table=f"v.{kind}").check(s=answer["results"]["s"]["value"]))


def test_grading_scores_diagnoses_and_goes_on_past_bad_rows(cli):
    rows = [["0451", "A", 0.333, 102.1, 1.87, 190.9], ["12", "B", "oops", 58, "", 63.4], ["x", "C", 1, 1, 1, 1]]
    write("a.csv", [["id", "name", "Ka", "Ea, kN/m", "za", "M_overturn"], *rows, ["31", "D", "", 102, "", ""]])
    result = cli("grade", "retaining-wall", "--answers", "a.csv", "-o", "g.csv")
    first, second, third, _fourth = read("g.csv")
    assert (first["Ka score"], first["Ea score"], first["M_overturn score"]) == ("1", "0", "0.5")
    assert "cohesion" in first["Ea diagnosis"] and (second["score"], second["out of"]) == ("2", "4")
    assert "a.csv, row 3, column Ka: Ka = oops" in result.err and "a.csv, row 4" in third["note"]
    assert result.status == 0 and "2  retaining-wall  The cohesion c is left out." in result.out


def test_nothing_is_overwritten_or_half_written(cli, refused, tmp_path, monkeypatch):
    roster(2)
    (tmp_path / "v-answers.csv").write_text("mine")
    line = ["variants", "point-load", "--roster", "roster.csv", "--seed", 1, "-o"]
    assert "--force" in refused(*line, "v.csv") and "already reads" in refused(*line, "roster.csv", "--force")
    with monkeypatch.context() as patch:
        patch.setattr("pathlib.Path.replace", lambda *_: (_ for _ in ()).throw(PermissionError()))
        assert "another program" in refused(*line, "v.csv", "--force")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["roster.csv", "v-answers.csv"]
    assert cli(*line, "v.csv", "--force").status == 0 and len(read("v-answers.csv")) == 2


def test_a_repeated_student_is_reported_and_a_long_run_shows_progress(cli, monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    write("r.csv", [["шифр"], ["007"], ["8"], ["7"]])
    result = cli("variants", "point-load", "--roster", "r.csv", "--seed", 1, "-o", "v.csv")
    assert "row 4: 7 already stands in row 2" in result.err and "Row 2 of 2" in result.err and len(read("v.csv")) == 2


@pytest.mark.slow
def test_other_processes_give_the_same_marks_and_causes(cli, monkeypatch):
    Path("c.toml").write_text(
        '[[assignment]]\nproblem = [{name = "point-load", tolerances = {sigma_vertical = "0.001 kPa"}}, '
        + ", ".join(f'{{name = "{name}"}}' for name in PROBLEMS[1:3] + PROBLEMS[-9:])
        + f', {{name = "{(ROOT / "examples/pile.py").as_posix()}"}}]'
    )
    roster(4)
    cli("variants", "c.toml", "--roster", "roster.csv", "--seed", 1, "-o", "v.csv")
    cli("key", "c.toml", "--table", "v.csv", "-o", "k.csv")
    rng, (header, *rows) = random.Random(1), lines_of("k.csv")
    for row in rows:
        for i in (i for i, cell in enumerate(row) if i > 1 and re.fullmatch(r"[\d.]+", cell) and rng.random() < 0.4):
            row[i] = f"{float(row[i]) * rng.choice([1.004, 2, 0.5, 1000]):.4g}"
    write_lines("a.csv", [header, *rows])
    for name, enough in (("here.csv", 1000), ("elsewhere.csv", 1)):
        monkeypatch.setattr(in_parallel, "ENOUGH_JOBS", enough)
        assert cli("grade", "c.toml", "--table", "v.csv", "--answers", "a.csv", "-o", name, "--lang", "uk").status == 0
    text = Path("here.csv").read_text(encoding="utf-8")
    assert text == Path("elsewhere.csv").read_text(encoding="utf-8") and "помилк" in text and "Близько" in text
