"""A test's readings from a spreadsheet: the user's own headings are understood, and whatever is left out is named."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from spreadsheets import workbook

from soilmech import InputError, read_rows, solve

pytestmark = pytest.mark.usefixtures("in_empty_folder")
SHEAR = [{"sigma": 50, "tau": 47}, {"sigma": 100, "tau": 83}, {"sigma": 200, "tau": 158}]
TRIAXIAL = np.array([[100, 170, 42], [200, 262, 93], [300, 358, 140]])
PEAK_AND_RESIDUAL = "sigma,Peak,Residual\n50,47,31\n100,83,60\n200,158,118\n"


def saved(text, encoding="utf-8"):
    Path("t.csv").write_text(text, encoding=encoding)
    return "t.csv"


@pytest.mark.parametrize(
    "header",
    [
        "Cell pressure (kPa);Deviator stress at failure (kPa);Pore water pressure (kPa)",
        "Cell pressure;Deviator Stress;u",
        "Confining stress, kPa;Deviator stress, kPa;Pore pressure, kPa",
        "Давление в камере, кПа;Девиатор напряжений, кПа;Поровое давление, кПа",
        "Тиск у камері, кПа;Девіатор напружень, кПа;Поровий тиск, кПа",
    ],
)
def test_pore_pressures_are_not_dropped(header):
    cell, deviator, pore = TRIAXIAL.T
    slope, intercept = np.polyfit(cell - pore + deviator / 2, deviator / 2, 1)
    phi = math.asin(slope)
    solution = solve("triaxial", readings=saved("\n".join([header, *(";".join(map(str, x)) for x in TRIAXIAL)])))
    assert (solution["phi"], solution["c"]) == approx((math.degrees(phi), intercept / math.cos(phi)))
    assert solution["phi"] == approx(28.66, abs=0.005)


@pytest.mark.parametrize(
    "text",
    [
        "Normal stress (kPa),Shear stress (kPa)\n50,47\n100,83\n200,158\n",
        "Shear stress [MPa],Normal stress [MPa]\n0.047,0.05\n0.083,0.1\n0.158,0.2\n",
        "σ;τ\n50;47\n100;83\n200;158\n",
        "σ, кПа;τ, кПа\n50;47\n100;83\n200;158\n",
        "Досвід 3\n\n№;Нормальне напруження, кПа;Дотичне напруження, кПа\n1;50;47\n2;100;83\n3;200;158\n",
        "sigma,Load at failure (kPa)\n50,47\n100,83\n200,158\n",
        "sigma;tau\nkPa;kPa\n50;47\n100;83\n200;158\nAverage;96\n",
        "sigma [kPa];tau [kPa]\n-;-\n50;47\n100;83\n200;158\n",
        "sigma, kPa;50;100;200\ntau, kPa;47;83;158\n",
    ],
)
def test_headings_and_layouts_of_a_shear_test(text):
    assert read_rows(saved(text), "direct-shear", "readings") == [approx(row) for row in SHEAR]


def test_percent_finer():
    finer = {4.75: 100, 2: 93, 0.85: 78, 0.425: 52, 0.25: 27, 0.15: 10, 0.075: 3}
    text = "Sieve size (mm),Percent finer\n" + "".join(f"{size},{share}\n" for size, share in finer.items())
    d60 = 0.425 * 2 ** ((60 - 52) / (78 - 52))
    assert solve("soil-classification", grading=saved(text))["Cu"] == approx(d60 / 0.15)


def test_two_columns_that_fit_are_left_for_the_user_to_choose(cli, refused):
    line = ["solve", "direct-shear", "--set", f"readings={saved(PEAK_AND_RESIDUAL)}"]
    assert "not used: Peak; Residual" in refused(*line) and '--column "HEADING=tau"' in refused(*line)
    result = cli(*line, "--column", "Peak=tau", "--json").json()
    slope, intercept = np.polyfit([50, 100, 200], [47, 83, 158], 1)
    assert [result["results"][x]["value"] for x in ("phi", "c")] == approx([math.degrees(math.atan(slope)), intercept])
    assert result["read"][0]["unused_columns"] == ["Residual"] and "Residual" in " ".join(result["notes"])
    assert "Peek" in refused(*line, "--column", "Peak=tau", "--column", "Peek=ignore")


def test_a_guess_is_shown_beside_the_result():
    solution = solve("direct-shear", readings=saved("sigma,Load at failure (kPa)\n50,47\n100,83\n200,158\n"))
    assert solution.read[0]["guessed"] == {"Load at failure (kPa)": "tau"}
    assert any("Load at failure (kPa) → tau" in str(note) for note in solution.notes)


def test_a_force_is_not_taken_for_a_stress():
    path = saved("sigma,Shear force (N)\n50,170\n100,300\n200,570\n")
    forces = read_rows(path, "direct-shear", "readings")
    with pytest.raises(InputError, match="forces need the area"):
        solve("direct-shear", readings=forces)
    assert solve("direct-shear", readings=forces, A=40)["tau1"] == pytest.approx(42.5)
    with pytest.raises(InputError, match="measured in kPa"):
        read_rows(path, "direct-shear", "readings", columns={"B": "tau"})


def test_a_second_test_on_another_sheet_is_named_and_can_be_chosen():
    first, second = ([["sigma", "tau"], [50, 47 + more], [100, 83 + more]] for more in (0, 1))
    book = workbook("t.xlsx", sand=first, clay=second, draft=second)
    book["draft"].sheet_state = "hidden"
    book.save("t.xlsx")
    rows = read_rows("t.xlsx", "direct-shear", "readings")
    assert rows == SHEAR[:2] and rows.read["skipped_sheets"] == ["clay", "draft"] and "clay" in str(rows.notes[0])
    assert read_rows("t.xlsx", "direct-shear", "readings", sheet="clay")[0]["tau"] == 48


def test_a_skipped_line_of_numbers_is_named():
    solution = solve("direct-shear", readings=saved("sigma;tau\n50;47\n100;83\nСреднее;65\n"))
    assert solution.read[0]["skipped_lines"] == ["Среднее 65"] and "Среднее 65" in " ".join(map(str, solution.notes))


def test_oedometer_readings_from_a_file(tmp_path):
    (tmp_path / "t.csv").write_text("p, МПа;e\n0;0,78\n0,1;0,738\n0,2;x\n", encoding="utf-8")
    with pytest.raises(InputError, match="row 4, column e"):
        read_rows("t.csv", "oedometer", "readings")
    (tmp_path / "t.csv").write_text("p, МПа;e\n0;0,78\n0,1;0,738\n0,2;0,712\n", encoding="utf-8")
    assert solve("oedometer", readings=read_rows("t.csv", "oedometer", "readings"), nu=0.3)["m0"] == approx(0.26)


@pytest.mark.parametrize(
    "last", ["Сумма;350;288", "Mean;117;96", "Ср. знач.;117;96", "Σ;350;288", "Выполнил: Иванов", "Std dev;76;57"]
)
def test_a_sum_a_mean_or_a_signature_is_no_reading(last):
    rows = read_rows(saved(f"№;σ;τ\n1;50;47\n2;100;83\n3;200;158\n{last}\n"), "direct-shear", "readings")
    assert rows == SHEAR and rows.read["skipped_lines"] == [last.replace(";", " ")]


def test_a_sum_with_no_label_is_questioned():
    rows = read_rows(saved("σ;τ\n50;47\n100;83\n200;158\n350;288\n"), "direct-shear", "readings")
    assert len(rows) == 4 and "sum of the others" in str(rows.notes[0])


def test_a_unit_over_two_columns_and_merged_cells():
    over = [["№", "Напряжения, МПа"], [None, "σ", "τ"], [1, 0.05, 0.047], [2, 0.1, 0.083], [3, 0.2, 0.158]]
    under = [["σ", "τ"], ["МПа"], [0.05, 0.047], [0.05, 0.049]]
    book = workbook("t.xlsx", over=over, under=under)
    for sheet, cells in (("over", "B1:C1"), ("under", "A2:B2")):
        book[sheet].merge_cells(cells)
    book.save("t.xlsx")
    assert read_rows("t.xlsx", "direct-shear", "readings", sheet="over") == [approx(row) for row in SHEAR]
    repeated = [approx({"sigma": 50, "tau": tau}) for tau in (47, 49)]
    assert read_rows("t.xlsx", "direct-shear", "readings", sheet="under") == repeated


def test_per_cent_is_read_as_it_is_shown_and_a_hidden_row_is_named():
    book = workbook("t.xlsx", only=[["d, mm", "passing, %"], [2, 1], [0.5, 0.8], [0.1, 0.2]])
    for cell in book.active["B"]:
        cell.number_format = "0%"
    book.active.row_dimensions[3].hidden = True
    book.save("t.xlsx")
    rows = read_rows("t.xlsx", "soil-classification", "grading")
    assert [row["passing"] for row in rows] == [100, 80, 20] and "hidden, but are read: 3" in str(rows.notes[0])


def test_the_void_ratio_is_not_the_modulus():
    rows = read_rows(saved("h, м;γ, кН/м3;e;E, МПа\n3;18;0,7;12\n"), "settlement", "layers")
    assert rows[0]["E"] == 12000 and rows.read["unused_columns"] == ["e"]
    assert read_rows(saved("h;γ;e\n3;18;0,7\n"), "settlement", "layers").read["guessed"] == {"e": "E"}


@pytest.mark.parametrize(
    ("problem", "name", "text"),
    [
        ("settlement", "layers", "Глубина подошвы слоя, м;γ;E, МПа\n2,5;18;12\n6,5;19;20\n"),
        ("direct-shear", "readings", "sigma;Residual shear stress (kPa)\n50;31\n100;60\n"),
    ],
)
def test_another_quantity_is_not_guessed_for_the_missing_one(problem, name, text):
    with pytest.raises(InputError, match="is missing.*are not used"):
        read_rows(saved(text), problem, name)


def test_layers_on_their_side():
    text = "Показатель;Слой 1;Слой 2\nМощность, м;3;12\nУдельный вес, кН/м3;18;20\nМодуль деформации, МПа;12;20\n"
    assert [(x["h"], x["gamma"], x["E"]) for x in read_rows(saved(text), "settlement", "layers")] == [
        (3, 18, 12000),
        (12, 20, 20000),
    ]


def test_a_unit_above_serves_only_the_columns_under_it():
    title = [["Layers (mm)"], ["h", "gamma", "E, MPa"], [2, 18, 12]]
    group = [["", "", "Modulus, MPa"], ["h", "gamma", "E", "c"], [2, 18, 12, 22]]
    workbook("t.xlsx", title=title, group=group)
    titled, grouped = (read_rows("t.xlsx", "settlement", "layers", sheet=name) for name in ("title", "group"))
    assert titled[0]["h"] == 2 and "“Layers (mm)” stands over the column h, which is read in m." in str(titled.notes)
    assert (grouped[0]["E"], grouped[0]["c"]) == (12000, 22) and "column E, which is read in MPa" in str(grouped.notes)


def test_a_layer_in_merged_cells_is_not_counted_twice():
    book = workbook("t.xlsx", only=[["h", "gamma", "E", "note"], [4, 18, 12000, "wet"], [None, None, None, "grey"]])
    for letter in "ABC":
        book.active.merge_cells(f"{letter}2:{letter}3")
    book.save("t.xlsx")
    with pytest.raises(InputError, match="row 3"):
        read_rows("t.xlsx", "settlement", "layers")


def test_porosity_is_not_guessed_for_the_void_ratio():
    with pytest.raises(InputError, match="e is missing.*not used: Пористость n"):
        solve("oedometer", nu=0.3, readings=saved("p;Пористость n\n0;0,44\n100;0,42\n"))
