import html
import re
import zipfile

import pypdf
import pytest
from pytest import approx
from support import PROBLEMS, stock_solutions

from soilmech import problems
from soilmech.core import notation
from soilmech.core.entries import Table
from soilmech.core.language import speaking
from soilmech.core.quantity import Quantity
from soilmech.core.text import PLAIN
from soilmech.lesson import report, solve
from soilmech.views import equations
from soilmech.views.blocks import Equation, Grid, blocks, statement
from soilmech.views.expressions import Latex
from soilmech.views.markdown import Markdown
from soilmech.views.report import ROOM
from soilmech.views.report_formats import WRITERS

NAME = '=1+1 <b> $x_1$ #read("a") \\input{a} *Ґ* @r [x](y) a|b'


def words_of(path):
    if path.suffix == ".pdf":
        return " ".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
    markup = (
        zipfile.ZipFile(path).read("word/document.xml").decode() if path.suffix == ".docx" else path.read_text("utf-8")
    )
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


@pytest.mark.parametrize(("kind", "code"), [("pdf", "uk"), ("docx", "ru"), ("html", "en")])
def test_a_report_has_the_working_and_keeps_names_as_text(kind, code, cli, tmp_path):
    path = tmp_path / f"звіт 1.{kind}"
    line = ["report", "settlement", "--variant", 1, "--set", "E=±10%", "--draws", 50, "-o", path, "--lang", code]
    assert cli(*line, "--student", NAME, "--set", "soil1=</td>$\\frac#*").status == 0
    words = "".join(words_of(path).split())
    assert "".join(NAME.split()) in words and "</td>$\\frac#*" in words
    assert ("7.849" if code == "en" else "7,849") in words and "$$" not in words
    if kind == "pdf":
        pages = pypdf.PdfReader(path).pages
        assert [float(side) for side in pages[0].mediabox[2:]] == approx([595.3, 841.9], abs=0.1)
        assert sum(len(page.images) for page in pages) == 3
    elif kind == "docx":
        document = zipfile.ZipFile(path).read("word/document.xml").decode()
        assert document.count("<m:oMathPara>") > 15 and 'w:w="11906"' in document
    else:
        page = path.read_text("utf-8")
        assert page.count("data:image/png") == 3 and "<math" in page and not re.search(r'(src|href)="(?!data:)', page)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.slow
def test_every_problem_typesets_and_no_equation_is_wider_than_the_page(problem, tmp_path):
    with speaking("ru"):
        for solution in stock_solutions(problem):
            for block in blocks(solution, Latex):
                for line in equations.broken(block.sides, ROOM) if isinstance(block, Equation) else ():
                    assert equations.width(line) <= ROOM, line
    report(stock_solutions(problem)[-1], tmp_path / "r.pdf", language="ru")
    assert "\\" not in words_of(tmp_path / "r.pdf") and "Ответ" in words_of(tmp_path / "r.pdf")


def test_all_three_tasks_and_refusals(cli, refused, tmp_path):
    path = tmp_path / "all.html"
    cli("report", "all", "--variant", 3, "-o", path)
    assert words_of(path).count("variant 3") == 3
    assert "--force" in refused("report", "all", "--variant", 3, "-o", path)
    assert ".pdf, .docx, .html" in refused("report", "all", "--variant", 3, "-o", tmp_path / "a.odt")
    report(solve("point-load", 1), path, force=True)
    assert "variant 3" not in words_of(path)


def test_a_word_equation_has_no_loose_bracket(cli, tmp_path):
    assert cli("report", "deck-slab", "--variant", 2, "-o", tmp_path / "slab.docx").status == 0
    document = zipfile.ZipFile(tmp_path / "slab.docx").read("word/document.xml").decode()
    runs = re.findall(r"<m:r>(.*?)<m:t>[()]</m:t>", document.replace("</m:r>", "\n"))
    assert "<m:d>" in document and runs and all("<m:nor" in run for run in runs)


def text_of(markup):
    """An HTML report's text, with a space for each tag and without the LaTeX that its equations carry."""
    markup = re.sub(r"<(head|annotation)\b.*?</\1>", "", markup, flags=re.S)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def tables_of(page):
    return [
        [list(map(text_of, re.findall(r"<t[hd]\b.*?</t[hd]>", row, re.S))) for row in table.split("</tr>")[:-1]]
        for table in re.findall(r"<table.*?</table>", page, re.S)
    ]


@pytest.fixture(scope="module")
def handed_in(tmp_path_factory):
    """The three tasks as HTML in each language. The wall of variant 1 fails, so its required thickness is there too."""
    folder, solutions = tmp_path_factory.mktemp("reports"), [solve(task, 210451) for task in problems.TASKS]
    for code in ("en", "ru", "uk"):
        report(solutions, folder / f"{code}.html", student="Шевченко Т.", group="ДМ-21", language=code)
    return {path.stem: path.read_text("utf-8") for path in folder.iterdir()}


@pytest.mark.parametrize(("code", "sources"), [("ru", "Источники"), ("uk", "Джерела")])
def test_no_english_word_or_key_is_left_in_a_report(code, sources, handed_in):
    body, _listed = handed_in[code].rsplit(f">{sources}<", 1)  # a foreign book keeps its title
    # The letters of a subscript are separate elements, so the words of an equation are read from its LaTeX.
    formulas = re.sub(r"\\[A-Za-z]+", " ", " ".join(re.findall(r"<annotation[^>]*>(.*?)</annotation>", body, re.S)))
    text = text_of(body + ">")
    assert len(text) > 5000 and len(formulas) > 2000
    assert set(re.findall("[A-Za-z]{3,}", f"{text} {formulas}")) <= {"ctg", "arctg"} and "_" not in text


@pytest.mark.parametrize(
    ("written", "russian", "ukrainian"),
    [("γ_req", "γ_треб", "γ_потр"), ("A_s,req", "A_s,треб", "A_s,потр"), ("M_hold", "M_уд", "M_утр")],
)
def test_a_word_in_a_subscript_is_translated(written, russian, ukrainian):
    quantity = Quantity("x", written, "x")
    for code, expected in (("en", written), ("ru", russian), ("uk", ukrainian)):
        with speaking(code):
            assert PLAIN.write(quantity) == expected and PLAIN.write(quantity.at(2)) == f"{expected},2"


def test_a_subscript_ends_at_the_slash_of_a_ratio():
    assert notation.latex("h_i/b") == "h_{i}/b" and notation.latex("M_l/2") == "M_{l/2}"


def test_the_title_block(handed_in, cli, tmp_path):
    block = dict(zip(*tables_of(handed_in["uk"])[0], strict=True))
    assert list(block.items())[:4] == [
        ("Студент", "Шевченко Т."),
        ("Група", "ДМ-21"),
        ("Номер залікової книжки", "210451"),
        ("Варіант", "1"),
    ]
    assert cli("report", "point-load", "--variant", 7, "--record-book", "0457", "-o", tmp_path / "r.html").status == 0
    assert tables_of((tmp_path / "r.html").read_text("utf-8"))[0][1][2:4] == ["0457", "7"]


def test_each_task_has_its_number_its_statement_and_all_its_data(handed_in):
    tasks = handed_in["en"].split("<h1")[1:4]
    for number, (name, task) in enumerate(zip(problems.TASKS, tasks, strict=True), 1):
        opening = "".join(text_of(task.split("<h2")[0]).split())
        assert f"Task{number}." in opening
        assert "".join(str(statement(solve(name, 1))).replace("_", "").split()) in opening
    data = {symbol.replace(" ", ""): value for _meaning, symbol, value in tables_of(tasks[2])[0][1:]}
    assert list(data) == ["H", "h0", "b", "q", "γ", "φ", "c", "γb", "γreq"] and data["γb"] == "24 kN/m³"


def test_every_table_and_figure_has_a_numbered_caption(handed_in):
    page = handed_in["ru"]
    tables = re.findall(r"<p>Таблица (\d+)\. [А-Я][^\n]*</p>\s*<table", page)
    figures = re.findall(r"<figcaption[^>]*>Рисунок (\d+)\. [А-Я]", page)
    assert list(map(int, tables)) == list(range(1, page.count("<table")))  # the title block has none
    assert list(map(int, figures)) == list(range(1, 7)) and page.count("<img") == 6
    assert "Таблица 7. Напряжения и осадки элементарных слоёв" in page


def test_a_word_file_has_page_numbers_and_room_for_its_headings(tmp_path):
    report(solve("point-load", 4), tmp_path / "r.docx", language="ru")
    with zipfile.ZipFile(tmp_path / "r.docx") as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist() if name.endswith((".xml", ".rels"))}
    document = parts["word/document.xml"]
    link = re.search(r'<w:footerReference [^>]*r:id="(\w+)"', document)[1]
    footer = re.search(rf'Id="{link}" Target="([\w.]+)"', parts["word/_rels/document.xml.rels"])[1]
    assert 'w:instr="PAGE"' in parts[f"word/{footer}"] and f"/word/{footer}" in parts["[Content_Types].xml"]
    assert re.search(r'<w:footerReference [^>]*w:type="default"', document)
    assert "Times New Roman" in parts["word/styles.xml"] and "<w:tblBorders>" in parts["word/styles.xml"]
    assert set(re.findall(r'<wp:extent cx="(\d+)"', document)) == {str(420 * 12_700)}  # pictures of 420 points
    widths = list(map(int, re.findall(r'<w:gridCol w:w="(\d+)"', document.split("<w:tbl>")[-1])))
    assert widths[1] / sum(widths) * 170 > 25  # mm, for «Обозначение» beside two long columns


@pytest.mark.parametrize(("count", "whole"), [(20, True), (70, False)])
def test_a_short_table_is_not_split_over_pages(count, whole, tmp_path):
    """The lines before the table leave room for only a part of it."""
    rows = [[f"row{i}x", i] for i in range(count)]
    text = "line\n\n" * 30 + "Caption\n\n" + Markdown(notebook=False).grid(["name", "value"], rows)
    (tmp_path / "r.pdf").write_bytes(WRITERS[".pdf"](text, tmp_path))
    pages = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "r.pdf").pages]
    found = [
        next(i for i, page in enumerate(pages) if word in page) for word in ("Caption", "row0x", f"row{count - 1}x")
    ]
    assert found == [1, 1, 1] if whole else found[0] == found[1] == 0 < found[2]


def test_the_printed_tables_coefficients(cli, refused, tmp_path):
    path = tmp_path / "r.html"
    assert cli("report", "all", "--variant", 4, "--coefficients", "table", "-o", path).status == 0
    page = path.read_text("utf-8")
    assert "K from the table" in text_of(page) and "α from the table" in text_of(page)
    answers = {row[1].replace(" ", ""): row[2] for row in tables_of(page.split("<h1")[2])[-1]}
    assert [answers[name] for name in ("Mγ", "Mq", "Mc")] == ["0.47", "2.89", "5.48"]  # the code's row for 19°
    for problem, kind, reason in (("retaining-wall", "table", "retaining-wall has no"), ("all", "tabel", "table?")):
        line = refused("report", problem, "--variant", 4, "--coefficients", kind, "-o", tmp_path / "no.html")
        assert "--coefficients" in line and reason in line and not (tmp_path / "no.html").exists()


@pytest.mark.parametrize("problem", ["point-load", "settlement", "abutment", "oedometer", "deck-forces"])
def test_a_column_keeps_one_number_of_decimals(problem):
    tables = [entry for solution in stock_solutions(problem) for entry in solution.entries if isinstance(entry, Table)]
    grids = [block for table in tables for block in blocks(table, Latex) if isinstance(block, Grid)]
    assert grids
    for column in (column for grid in grids for column in zip(*grid.rows, strict=True)):
        written = [PLAIN.write(cell) for cell in column if isinstance(cell, int | float)]
        assert len({len(number.partition(".")[2]) for number in written}) <= 1, written


def test_a_sum_is_written_in_the_unit_of_its_table(handed_in):
    table = next(table for table in tables_of(handed_in["en"]) if table[0][-1].replace(" ", "") == "si,mm")
    terms = [row[-1] for row in table[2:]]
    assert len(terms) > 3 and sum(map(float, terms)) == approx(7.849, abs=0.003)
    assert f"={'+'.join(terms)}=7.849mm" in text_of(handed_in["en"]).replace(" ", "")


def test_word_equations_keep_to_the_schema(tmp_path):
    """A run's properties are: m:lit, then m:nor or else m:scr and m:sty, then m:brk and m:aln."""
    report(solve("retaining-wall", 2), tmp_path / "r.docx", language="ru")
    document = zipfile.ZipFile(tmp_path / "r.docx").read("word/document.xml").decode()
    orders = {" ".join(re.findall(r"<m:(\w+)", run)) for run in re.findall(r"<m:rPr>(.*?)</m:rPr>", document, re.S)}
    assert "nor" in orders and orders <= {"nor", "sty", "scr", "scr sty"}


def test_names_of_inputs_stay_as_they_are_typed_and_out_of_the_report(tmp_path):
    wall = solve("gravity-wall", H=4, b=2, friction=0.5, layers=[{"h": 6, "gamma": 18, "phi": 30}])
    for solution, name in ((wall, "p_allowed"), (solve("sheet-pile", T=12, s=6, H=4, k=5, F_req=3), "gamma_sub")):
        report(solution, tmp_path / f"{name}.html")
        page = (tmp_path / f"{name}.html").read_text(encoding="utf-8")
        assert re.search(rf"\*\*[^*$]*{name}", solution._repr_markdown_().replace("&#95;", "_"))
        assert re.search("<strong>[^<]*Not checked", page) and "**" not in page and name not in page


def test_a_wall_that_passes_claims_no_more_than_was_checked(tmp_path):
    report(solve("retaining-wall", 1, b=4), tmp_path / "r.html")
    answer = " ".join(words_of(tmp_path / "r.html").rpartition("Answer")[2].split())
    assert "The wall is stable against overturning." in answer and "The wall is stable." not in answer
    assert re.search("does not check: [^.]*sliding", answer)


def test_a_doubt_about_a_unit_stands_beside_the_answer(tmp_path):
    footing = solve("settlement", 1, E=12)
    report(footing, tmp_path / "r.html")
    for text in (repr(footing), footing._repr_markdown_()):
        assert "Did you mean 12 MPa?" in " ".join(text.rpartition("Answer")[2].split())
    assert "is very low." in " ".join(words_of(tmp_path / "r.html").rpartition("Answer")[2].split())
