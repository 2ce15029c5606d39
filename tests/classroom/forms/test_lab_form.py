"""A lab's form: a student's own readings are marked, kept and handed in."""

import json

import pytest
from lab_work import SIEVES, TINS, answer_all, opened, type_in
from widget_actions import downloaded, upload, words_in

from soilmech import problems, solve

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def test_the_working_is_marked_against_the_typed_readings():
    form = opened("index-lab")
    assert form.page is None
    type_in(form, TINS)
    for name, words in {"w1": "25", "w2": "20,3", "rho1": "1,9"}.items():  # 10/40; 10.2/50.2 is over the wet mass
        form.page.boxes[name].field.value = words
    form.check_button.click()
    signs = {name: words_in(form.page.boxes[name].sign) for name in ("w1", "w2", "rho1")}
    assert "✓" in signs["w1"] and "✓" in signs["rho1"] and "✗" in signs["w2"]
    assert "divided by the mass of the wet soil" in words_in(form.page.widget)


@pytest.mark.parametrize("lab", problems.LABS)
def test_whoever_missed_the_lab_gets_readings_of_their_own_and_can_score_in_full(lab):
    form = opened(lab, language="uk")
    form.bench.missed_button.click()
    assert form.page.questions.solution.inputs == solve(lab, "021457").inputs != solve(lab, "021458").inputs
    answer_all(form)
    assert "✗" not in words_in(form.page.widget) and "✓" in words_in(form.page.widget) and not form.trouble.value


def test_an_impossible_reading_is_named_beside_its_cell_and_is_kept():
    form = opened("index-lab")
    type_in(form, TINS | {"tins": [TINS["tins"][0], {"tin": "20", "wet": "60", "dry": "70"}]})
    row = form.bench.page.lists["tins"].rows[1]
    assert form.page is None and "loses mass as it dries" in words_in(row.message.widget)
    assert opened("index-lab").bench.page.typed["tins"][1]["dry"] == "70"


def test_a_doubtful_reading_gets_a_note_and_is_marked():
    form = opened("index-lab")
    type_in(form, TINS | {"tins": [TINS["tins"][0], {"tin": "20", "wet": "72", "dry": "60"}]})
    assert form.page and "should be repeated" in words_in(form.bench.said)


def test_changing_a_reading_takes_the_marks_away_and_keeps_the_answers():
    form = opened("sieve-lab")
    type_in(form, SIEVES)
    answers = answer_all(form)
    form.bench.page.lists["grading"].rows[0].boxes["mass"].field.value = "90"
    assert form.page is None
    form.bench.use_button.click()
    assert form.page.typed == answers and "✗" in words_in(form.page.widget)


def test_generating_twice_loses_no_typed_readings_even_after_a_restart():
    form = opened("sieve-lab")
    type_in(form, SIEVES)
    form.bench.missed_button.click()
    form.bench.missed_button.click()
    again = opened("sieve-lab")
    generated = again.bench.page.typed
    for _press in range(2):
        again.bench.undo_button.click()
        assert again.bench.page.typed == SIEVES != generated


def test_a_stale_tab_does_not_overwrite_the_readings():
    first = opened("sieve-lab")
    type_in(first, SIEVES)
    second = opened("sieve-lab")
    first.bench.page.lists["grading"].rows[0].boxes["mass"].field.value = "31"
    second.page.boxes["d10"].field.value = "0,1"
    again = opened("sieve-lab")
    assert again.bench.page.typed["grading"][0]["mass"] == "31" and again.page.typed == {"d10": "0,1"}


def test_readings_come_from_a_spreadsheet_as_it_was_saved():
    form = opened("sieve-lab", language="ru")
    sheet = "Сито, мм;Остаток, г\n2;30\n0,5;120\n0,25;210\n0,1;100\nподдон;40\n".encode("cp1251")
    upload(form.bench.page.lists["grading"].upload.button, "сита.csv", sheet)
    form.bench.use_button.click()
    assert form.page.questions.solution["passing2"] == pytest.approx(70)


def test_the_file_to_hand_in_carries_the_readings_to_another_device(tmp_path):
    form = opened("sieve-lab")
    type_in(form, SIEVES)
    answers = answer_all(form)
    form.hand_in_button.click()
    name, content = downloaded(form.handed_in)
    assert json.loads(content)["problems"]["sieve-lab"] == {"readings": SIEVES, "answers": answers}
    (tmp_path / "other").mkdir()
    other = opened("sieve-lab", folder="other")
    other.bench.missed_button.click()
    generated = other.bench.page.typed
    upload(other.open_button, name, content)
    assert other.bench.page.typed == SIEVES and other.page.typed == answers
    other.bench.undo_button.click()
    assert other.bench.page.typed == generated


@pytest.mark.parametrize("lab", problems.LABS)
def test_the_blank_sheet_has_a_column_for_each_reading_and_no_reading(lab):
    sheet = downloaded(opened(lab).bench.widget.children[0])[1].decode()
    rows = [rows for rows in solve(lab, 1).inputs.values() if isinstance(rows, list | tuple) and rows]
    assert sheet.count("<table") >= len(rows) > 0 and "Date" in sheet and "generated" not in sheet


def test_two_tabs_that_change_different_cells_keep_both_and_a_clash_is_told():
    first = opened("sieve-lab")
    type_in(first, SIEVES)
    second = opened("sieve-lab")
    for form, row, mass in ((first, 0, "31"), (second, 1, "121")):
        form.bench.page.lists["grading"].rows[row].boxes["mass"].field.value = mass
    assert [row["mass"] for row in opened("sieve-lab").bench.page.typed["grading"][:2]] == ["31", "121"]
    assert not second.bench.from_other_tab.value
    first.bench.page.lists["grading"].rows[1].boxes["mass"].field.value = "122"
    assert "Another tab" in first.bench.from_other_tab.value


def test_answers_follow_their_rows_when_one_is_removed_and_brought_back():
    form = opened("oedometer-lab")
    form.bench.missed_button.click()
    answers, readings = answer_all(form), form.bench.page.lists["readings"]
    readings.rows[1].remove.click()
    form.bench.use_button.click()
    assert [form.page.typed[f"e_at{i}"] for i in (1, 2, 8)] == [answers[f"e_at{i}"] for i in (1, 3, 9)]
    form.bench.undo_button.click()
    assert form.page.typed == answers


def test_any_form_warns_that_a_lab_in_the_file_cannot_be_marked():
    form, other = opened("sieve-lab"), opened("retaining-wall")
    type_in(form, SIEVES)
    answer_all(form)
    form.bench.page.lists["grading"].rows[0].boxes["mass"].field.value = "-30"
    form.bench.use_button.click()
    other.hand_in_button.click()
    assert "Your answers are kept" in form.bench.said.value and "will score nothing" in other.handed_in.value


def test_answers_for_generated_readings_do_not_replace_ones_own():
    form = opened("sieve-lab")
    type_in(form, SIEVES)
    own = answer_all(form)
    form.bench.missed_button.click()
    assert form.page.typed == {}
    generated = answer_all(form)
    form.bench.undo_button.click()
    form.hand_in_button.click()
    assert json.loads(downloaded(form.handed_in)[1])["problems"]["sieve-lab"] == {"readings": SIEVES, "answers": own}
    form.bench.missed_button.click()
    assert form.page.typed == generated


def test_a_tab_with_other_rows_overwrites_no_answer():
    first = opened("compaction-lab")
    first.bench.missed_button.click()
    answer_all(first)
    second = opened("compaction-lab")
    first.bench.page.lists["readings"].rows[0].remove.click()
    first.bench.use_button.click()
    second.page.boxes["rho_d3"].field.value = "1"
    assert opened("compaction-lab").page.typed == first.page.typed
