"""A table gives the same data however it was saved, or a message that names the cause."""

import io
import zipfile

import openpyxl
import pytest
from pytest import approx
from spreadsheets import read

from soilmech.lesson import solve

pytestmark = pytest.mark.usefixtures("in_empty_folder")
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


def test_a_symbol_with_a_subscript_is_not_the_bare_symbol(tmp_path):
    (tmp_path / "t.csv").write_text("variant;Dry density ρ_d, t/m3;w;wL;wP\n1;1,6;20;30;18\n", encoding="utf-8")
    sample = solve("soil-classification", 1, table="t.csv")
    assert "rho" not in sample.inputs and sample.read[0]["unused_columns"] == ["Dry density ρ_d, t/m3"]
