import csv
import io
import zipfile

import openpyxl
import pytest
from pytest import approx
from support import PROBLEMS

from soilmech import InputError, problems
from soilmech.classroom.variants.generator import Generator
from soilmech.cli import teaching
from soilmech.lesson import Worksheet, read_rows, solve

NAMES = ["=1+1", "<b>", "$x_1$ #1", "Петренко О. І.", "@SUM(A1)", "#N/A"]


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, rows):
    with open(name, "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def read(name):
    if name.endswith("xlsx"):
        header, *rows = openpyxl.load_workbook(name).worksheets[0].values
        return [dict(zip(header, row, strict=True)) for row in rows]
    with open(name, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def roster(count, name="roster.csv", start=0):
    write(name, [["Record book", "Name"], *([f"{7 * i:06d}", NAMES[i % 6]] for i in range(start, count))])


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_key_of_generated_variants_gets_full_marks(problem, cli):
    roster(3)
    assert cli("variants", problem, "--roster", "roster.csv", "--seed", 5, "-o", "v.csv").err == ""
    assert cli("key", problem, "--table", "v.csv", "-o", "k.csv").status == 0
    assert cli("grade", problem, "--answers", "k.csv", "--table", "v.csv", "-o", "g.csv").status == 0
    assert [row["%"] for row in read("g.csv")] == ["100"] * 3
    assert set(read("v-answers.csv")[0]) <= set(read("k.csv")[0])


def test_variants_are_distinct_round_and_mixed():
    made = {}
    for task in ("point-load", "settlement", "retaining-wall"):
        generator = Generator(problems.get(task), 1)
        made[task] = [solve(task, inputs=generator.variant(str(210000 + i))) for i in range(150)]
        assert len({repr(solution.inputs) for solution in made[task]}) == 150
        numbers = [value for s in made[task] for value in s.inputs.values() if isinstance(value, float)]
        assert all(value == round(value, 2) for value in numbers)
        assert not [note for solution in made[task] for note in solution.notes if "widened" not in str(note)]
    assert 30 < sum(s.checks[0].passed for s in made["retaining-wall"]) < 120
    assert 8 < sum(s["b_design"] > s.given.b for s in made["settlement"]) < 75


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


CLEAN = "variant,H,h0,b,q,gamma,phi,c\n0451,5,1.2,0.8,15,18.5,30,1\n"
RUSSIAN = "Шифр;Н, м;h0, м;Толщина стенки, см;q (кПа);γ, кН/м³;φ, град;Удельное сцепление с, кПа"
RUSSIAN += "\r\n0451;5;1,2;80;15;18,5;30;1\r\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN, "utf-8-sig"),
        (CLEAN.replace(",", "\t"), "utf-16"),
        (CLEAN.upper(), "utf-8"),
        ("Task 3, group 2; spring\n\n" + CLEAN.replace("\n", ",,\n,,,\n"), "utf-8"),
        ("sep=;\n" + CLEAN.replace(",", ";").replace(".", ","), "utf-8"),
        (CLEAN.replace("1.2", '"1,2"').replace("0451", "451"), "utf-8"),
        (CLEAN.replace("H,h0", "H_m,h0 [m]").replace("gamma,", "gamma_kN_m3,"), "utf-8"),
        (RUSSIAN, "utf-8"),
        (CLEAN.replace("c\n", "c\n,M,м,см,KPA,KN/M^3,град,k Pa\n").replace("0.8", "80"), "utf-8"),
        (RUSSIAN.replace("γ", "gamma").replace("φ", "phi").replace("³", "3"), "cp1251"),
        (CLEAN.replace("variant,H", "Номер залікової книжки,ВИСОТА СТІНКИ [м]"), "cp1251"),
        (RUSSIAN.replace("γ", "gamma").replace("φ", "phi").replace("³", "3"), "cp866"),
    ],
)
def test_tables_as_people_save_them(text, encoding, tmp_path):
    (tmp_path / "t.csv").write_bytes(text.encode(encoding))
    assert solve("retaining-wall", "0451", table="t.csv").inputs == approx(solve("retaining-wall", 1).inputs)


@pytest.mark.parametrize("encoding", ["cp1251", "cp866"])
@pytest.mark.parametrize("total", ["Итого:;2", ";Всього студентов 2", "Total;2"])
def test_a_roster_keeps_its_names_and_loses_its_totals_row(encoding, total, cli, tmp_path):
    (tmp_path / "r.csv").write_bytes(f"id;name\n1;Первый\n2;Разомов Ё.\n{total}\n".encode(encoding))
    result = cli("variants", "point-load", "--roster", "r.csv", "--seed", 1, "-o", "v.csv")
    assert [row["name"] for row in read("v.csv")] == ["Первый", "Разомов Ё."] and not result.err


def test_a_workbook_with_a_cover_sheet_a_title_and_formatted_zeros(cli):
    book = openpyxl.Workbook()
    book.active["A1"] = "Read me"
    sheet = book.create_sheet()
    for row in (["Task 1"], [], [None, "Варіант", "ПІБ", "N, МН", "z0", "r0"], [None, 451, "=1+1", 0.4, 2, "2,0"]):
        sheet.append(row)
    sheet["B4"].number_format = "0000"
    book.save("t.xlsx")
    cli("key", "point-load", "--table", "t.xlsx", "-o", "k.csv")
    assert list(read("k.csv")[0].values())[:3] == ["0451", "'=1+1", "47.7465"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CLEAN.replace("1.2", "1,2"), "row 2: It has more cells"),
        (CLEAN.replace("15", '"1,500"'), "column q: q = 1,500 is not allowed: it may be a decimal or thousands"),
        (CLEAN.replace("1.2", "01.фев"), "into a date"),
        (CLEAN.replace(",30,", ",95,"), "row 2, column phi"),
        (CLEAN.replace("gamma", "gama"), "did you mean gamma"),
        (CLEAN.replace(",q,", ",q [m],"), "q is measured in kPa"),
        (CLEAN.replace(",c\n", ",b\n"), "mean the same"),
        (CLEAN + CLEAN.split("\n")[1], "more than one row: 2, 3"),
        (CLEAN.replace("0451", "452"), "no such row"),
        (CLEAN.replace("0451", '"0451') + "1,2,3\n", "never closed"),
        (CLEAN.split("\n")[0], "no rows"),
        ("1,2,3\n", "no header"),
        ("", "no header"),
        (CLEAN + "\n" * 101_000, "over 100000 rows"),
        ("PK\3\4broken", "damaged"),
    ],
    ids=range(15),
)
def test_an_ambiguous_or_broken_table_names_the_cause(text, words, refused, tmp_path):
    (tmp_path / "t.csv").write_text(text, encoding="utf-8")
    assert words in refused("solve", "retaining-wall", "--table", "t.csv", "--variant", "0451")


def test_a_workbook_that_unpacks_too_big_is_refused(refused, tmp_path):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(51_000_000))
    (tmp_path / "t.xlsx").write_bytes(content.getvalue())
    assert "limit is 50 MB" in refused("key", "settlement", "--table", "t.xlsx")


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
    monkeypatch.setattr(teaching, "_QUIET_SECONDS", 0)
    write("r.csv", [["шифр"], ["007"], ["8"], ["7"]])
    result = cli("variants", "point-load", "--roster", "r.csv", "--seed", 1, "-o", "v.csv")
    assert "row 4: 7 already stands in row 2" in result.err and "Row 2 of 2" in result.err and len(read("v.csv")) == 2


def test_oedometer_readings_from_a_file(tmp_path):
    (tmp_path / "t.csv").write_text("p, МПа;e\n0;0,78\n0,1;0,738\n0,2;x\n", encoding="utf-8")
    with pytest.raises(InputError, match="row 4, column e"):
        read_rows("t.csv", "oedometer", "readings")
    (tmp_path / "t.csv").write_text("p, МПа;e\n0;0,78\n0,1;0,738\n0,2;0,712\n", encoding="utf-8")
    assert solve("oedometer", readings=read_rows("t.csv", "oedometer", "readings"), nu=0.3)["m0"] == approx(0.26)


@pytest.mark.parametrize("heading", ["tension bars", "tension bars, as in 3Ø18 or Ø12@150"])
def test_a_heading_may_carry_an_example(heading, tmp_path):
    (tmp_path / "t.csv").write_text(f"variant;b;h;a;Rb;Rs;{heading}\n1;600;200;29;15.5;350;3Ø18\n", encoding="utf-8")
    assert solve("rc-section", 1, table="t.csv").inputs["bars"] == "3Ø18"


def test_with_its_encoding_given_a_stray_byte_does_not_spoil_the_other_names(cli, tmp_path):
    (tmp_path / "r.csv").write_bytes("id;name\n1;Первый\n2;Друг".encode() + b"\xff\n")
    line = ["variants", "point-load", "--roster", "r.csv", "--seed", 1, "-o"]
    assert "Code page: cp1251" in cli(*line, "guessed.csv").out
    cli(*line, "v.csv", "--encoding", "utf-8")
    assert [row["name"] for row in read("v.csv")] == ["Первый", "Друг\ufffd"]


def test_no_generated_verdict_hangs_on_rounding():
    wall = problems.get("retaining-wall")
    generator = Generator(wall, 3)
    factors = [wall.solve(generator.variant(str(210000 + i)))["gamma_st"] for i in range(600)]
    assert min(factors) < 1.1 < max(factors) and 0.02 <= min(abs(1.1 / factor - 1) for factor in factors) < 0.03
