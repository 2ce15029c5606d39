"""The calculator gives what the command line gives, explains bad values, and loses nothing that was typed."""

import io
import json
import math
import re
from pathlib import Path

import pypdf
import pytest
from pytest import approx
from spreadsheets import workbook
from support import PROBLEMS, ROOT
from widget_actions import downloaded, enter, upload, words_in

from soilmech import Calculator, solve, stock
from soilmech.input_boxes.lists import MOST_SHOWN

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def box(calculator, name):
    return calculator.page.boxes[name].field


def cell(calculator, name, row, column):
    return calculator.page.lists[name].rows[row - 1].boxes[column].field


def is_hidden(widget, kind="hidden"):
    return f"soilmech-{kind}" in widget._dom_classes


@pytest.mark.slow
@pytest.mark.parametrize("name", PROBLEMS)
def test_every_problem_is_solved_from_its_boxes_and_from_its_saved_file(name, cli):
    calculator, expected = Calculator(name, language="uk"), solve(name, inputs=stock.example(name))
    assert calculator.trouble.value == calculator.status.value == ""
    values = {key: value for key, (_quantity, value) in expected.key.items()}
    assert {key: value for key, (_quantity, value) in calculator.solution.key.items()} == approx(values)
    assert not re.findall(r".{0,20}\b(?:the|of|and|is|with|kPa|kN)\b.{0,20}", words_in(calculator.widget))
    assert len(calculator.solution.notes) == len(expected.notes)
    file, content = downloaded(calculator.saving)
    Path(file).write_bytes(content)
    ours = cli("solve", name, "--input", file, "--json").json()["results"]
    assert all(ours[key]["value"] == approx(expected[key]) for key in expected.answers if key in ours)


def test_own_numbers_with_units_commas_and_an_error():
    calculator = Calculator("retaining-wall", language="ru")
    for name, text in {"H": "400 см", "h0": "1,0", "q": "0", "gamma": "18", "c": "0", "phi": "30 +- 2"}.items():
        box(calculator, name).value = text
    assert calculator.solution is None and is_hidden(calculator.results.widget)
    calculator.calculate_button.click()
    assert calculator.solution["Ea"] == approx(18 * 4**2 / 2 / 3) and calculator.solution.errors == {"phi": 2}
    assert calculator.results.pictures.value.count("<img") == 2
    assert "48 ± 3,87 кН/м" in calculator.results.answer.value  # dE/dφ = −2E/cos φ
    assert "$$" in calculator.results.working.outputs[0]["data"]["text/markdown"]


def test_every_bad_value_is_explained_beside_its_box_and_stays():
    calculator = Calculator("settlement", 1)
    box(calculator, "b").value, box(calculator, "p").value = "<b>wide", ""
    enter(cell(calculator, "layers", 2, "E"), "-5")
    assert calculator.solution is None and box(calculator, "b").value == "<b>wide"
    said = [calculator.page._messages[name].widget.value for name in ("b", "p", "d")]
    assert "&lt;b&gt;wide" in said[0] and "p is missing" in said[1] and said[2] == ""
    rows = calculator.page.lists["layers"].rows
    assert "-5" in rows[1].message.widget.value and rows[0].message.widget.value == ""
    assert Calculator("settlement", 1).page.typed == calculator.page.typed


def test_a_refusal_that_only_the_method_finds_stands_beside_its_box():
    calculator = Calculator("oedometer")
    enter(box(calculator, "p2"), "900")
    assert "run from" in calculator.page._messages["p2"].widget.value and not is_hidden(box(calculator, "p2"), "rare")


def test_rare_inputs_are_folded_unless_they_hold_something():
    calculator = Calculator("settlement")
    assert is_hidden(box(calculator, "pit_b"), "rare") and not is_hidden(box(calculator, "b"), "rare")
    calculator.page.more.click()
    box(calculator, "pit_b").value = "9"
    calculator.page.more.click()
    assert is_hidden(calculator.page.widget, "folded") and not is_hidden(box(calculator, "pit_b"), "rare")


def test_a_list_grows_and_shrinks_and_a_removal_can_be_undone():
    calculator = Calculator(solve("direct-shear", readings="100 60; 200 110"))
    readings = calculator.page.lists["readings"]
    readings.add.click()
    readings.add.click()
    cell(calculator, "readings", 3, "sigma").value = "300"
    enter(cell(calculator, "readings", 3, "tau"), "160")
    assert (calculator.solution["phi"], calculator.solution["c"]) == approx((math.degrees(math.atan(0.5)), 10))
    remove = readings.rows[0].remove
    remove.click()
    remove.click()
    assert [row["sigma"] for row in readings.typed] == ["200", "300"]
    calculator.undo_button.click()
    assert [row["sigma"] for row in readings.typed] == ["100", "200", "300"]


def test_a_step_back_loses_nothing_that_was_typed_since():
    calculator = Calculator("direct-shear")
    calculator.page.lists["readings"].rows[0].remove.click()
    cell(calculator, "readings", 1, "tau").value = "41"
    typed = calculator.page.typed
    calculator.undo_button.click()
    calculator.undo_button.click()
    again = Calculator("direct-shear")
    again.redo_button.click()
    again.redo_button.click()
    assert again.page.typed == typed


def test_a_lessons_calculator_keeps_what_was_typed_when_the_variant_changes():
    box(Calculator(solve("retaining-wall", 2)), "H").value = "7,77"
    assert (
        box(Calculator(solve("retaining-wall", 3)), "H").value == "7,77" != box(Calculator("retaining-wall"), "H").value
    )


def test_a_saved_file_opens_in_its_own_problem():
    footing, other = Calculator("settlement", 3), Calculator()
    upload(other.open_button, *downloaded(footing.saving))
    assert other.solution["s"] == footing.solution["s"] and Calculator().problem.name == "settlement"
    upload(other.open_button, "box.xlsx", b"PK")
    assert "Take from a spreadsheet" in other.trouble.value


@pytest.mark.parametrize(
    ("problem", "changes", "words"),
    [("settlement", {"p": "400"}, "widened so far because p exceeds R"), ("slope", {"R": "90"}, "leave out x0")],
)
def test_a_refusal_names_what_the_example_has_set(problem, changes, words):
    calculator = Calculator(problem)
    for name, text in changes.items():
        enter(box(calculator, name), text)
    assert words in calculator.status.value


def test_starting_anew_twice_can_be_undone_even_next_day():
    calculator = Calculator("retaining-wall")
    box(calculator, "H").value = "7,77"
    calculator.start.value = "Variant 3"
    calculator.start_button.click()
    calculator.start_button.click()
    assert calculator.solution.inputs == solve("retaining-wall", 3).inputs
    again = Calculator("retaining-wall")
    again.undo_button.click()
    assert box(again, "H").value == "7,77"


def test_a_spreadsheet_shows_its_columns_and_they_can_be_changed():
    calculator = Calculator("direct-shear")
    before, sheet = calculator.page.typed, calculator.page.lists["readings"].upload
    upload(sheet.button, "box.csv", "Normal stress, MPa;Peak;Residual\n0,1;70;50\n0,2;120;100\n")
    assert [(x.description, x.value) for x in sheet.columns] == [
        ("Normal stress, MPa", "sigma"),
        ("Peak", "ignore"),
        ("Residual", "ignore"),
    ]
    assert calculator.solution is None and "tau is missing" in calculator.status.value
    sheet.columns[1].value = "tau"
    assert calculator.solution["c"] == approx(20) and cell(calculator, "readings", 1, "sigma").value == "100"
    sheet.columns[2].value = "tau"
    assert calculator.solution["c"] == approx(0, abs=1e-9) and sheet.columns[1].value == "ignore"
    for _replacement in range(3):
        calculator.undo_button.click()
    assert calculator.page.typed == before


def test_a_refused_spreadsheet_changes_nothing_and_can_be_mended():
    calculator = Calculator("direct-shear")
    before, sheet = calculator.page.typed, calculator.page.lists["readings"].upload
    upload(sheet.button, "box.xlsx", b"PK\3\4 broken")
    assert "damaged" in sheet.said.value and calculator.page.typed == before
    upload(sheet.button, "box.csv", "sigma;tau;tau\n100;70;50\n200;120;100\n")
    assert "mean the same" in sheet.said.value and calculator.page.typed == before
    sheet.columns[0].value, sheet.columns[1].value = "sigma", "tau"
    assert calculator.solution["c"] == approx(20)


def test_another_sheet_and_more_rows_than_are_shown():
    many = [["sigma", "tau"], *([10 * i, 5 * i + 7] for i in range(1, MOST_SHOWN + 11))]
    workbook("t.xlsx", sand=[["sigma", "tau"], [100, 60], [200, 120]], clay=many)
    calculator = Calculator("direct-shear")
    readings = calculator.page.lists["readings"]
    upload(readings.upload.button, "t.xlsx", Path("t.xlsx").read_bytes())
    readings.upload.widget.children[1].value = "clay"
    assert len(readings.rows) == MOST_SHOWN and len(calculator.solution.inputs["readings"]) == MOST_SHOWN + 10
    assert calculator.solution["c"] == approx(7)


def test_a_file_of_inputs_opens_and_a_bad_one_changes_nothing(cli):
    calculator = Calculator("settlement")
    upload(calculator.open_button, "a.json", cli("solve", "settlement", "--variant", 4, "--json").out)
    assert calculator.solution["s"] == approx(solve("settlement", 4)["s"])
    before = calculator.page.typed
    for content, words in (("widht = 2", "widht"), ("b = ", "Cannot read"), ('method = "x"', "x"), ("layers = 3", "3")):
        upload(calculator.open_button, "a.toml", content)
        assert words in calculator.trouble.value and calculator.page.typed == before
    upload(calculator.open_button, "a.toml", 'b = "20 ± 1 cm"\nE1 = "x"')
    assert calculator.page.typed == {"b": "20 ± 1 cm", "layers": [{"E": "x"}]}


def test_results_go_on_only_to_problems_that_mean_the_same():
    calculator = Calculator(solve("direct-shear", readings="100 60; 200 110"))
    calculator.calculate_button.click()
    calculator.results.onward.click()
    offered = {problem.name: problem for _words, problem in calculator.results.next_problem.options}
    calculator.results.next_problem.value = offered["retaining-wall"]
    calculator.results.go.click()
    assert calculator.problem.name == "retaining-wall" and calculator.solution["Ka"] == approx(0.381966, abs=1e-4)
    footing = Calculator("settlement")
    footing.results.onward.click()
    assert {"monitoring", "sheet-pile"} & {x.name for _words, x in footing.results.next_problem.options} == {
        "monitoring"
    }


def test_the_choice_of_problem_keeps_each_ones_inputs_and_offers_a_lecturers_own():
    calculator = Calculator([ROOT / "examples/pile.py"])
    assert calculator.problem.name == "pile" and calculator.solution
    calculator.choice.topic.value = "Earth pressure"
    box(calculator, "H").value = "7,77"
    calculator.choice.problem.index = 1
    assert calculator.problem.name == "abutment" == Calculator().problem.name
    calculator.choice.problem.index = 0
    assert box(calculator, "H").value == "7,77"


def test_the_report_is_of_the_present_inputs():
    calculator = Calculator("retaining-wall", 2)
    calculator.name.value = "Olha #1"
    enter(box(calculator, "H"), "6.25")
    calculator.report.buttons[".pdf"].click()
    name, content = downloaded(calculator.report.link)
    text = pypdf.PdfReader(io.BytesIO(content)).pages[0].extract_text()
    assert name == "retaining-wall.pdf" and "Olha #1" in text and "6.25" in text
    box(calculator, "H").value = "6.2"
    assert calculator.report.link.value == ""


@pytest.mark.parametrize(
    "content", ["{", "[]", json.dumps({"typed": {"gone": "1", "coefficients": "old"}, "earlier": [], "later": []})]
)
def test_a_damaged_or_outdated_memory_still_opens(content):
    box(Calculator("settlement"), "b").value = "3"
    (path,) = Path("my-answers").glob("calculator-*")
    path.write_text(content)
    assert Calculator("settlement").trouble.value == ""


def test_settlements_of_an_oedometer_give_the_modulus_by_hand():
    readings = [{"p": 0, "s": 0}, {"p": 100, "s": 0.25}, {"p": 200, "s": 0.42}]
    calculator = Calculator(solve("oedometer", readings=readings, h0=20, e0=0.68, nu=0.3))
    calculator.calculate_button.click()
    assert calculator.solution["E"] == approx((1 - 2 * 0.3**2 / 0.7) * 100 / (0.17 / 20))
    enter(cell(calculator, "readings", 3, "s"), "0.2")
    assert "must grow" in calculator.page.lists["readings"].rows[2].message.widget.value
    enter(box(calculator, "h0"), "")
    assert "need both" in calculator.page._messages["h0"].widget.value
