import json

import pytest

from soilmech import Form, InputError, problems


def opened(problem, folder, language="en", number="021451"):
    form = Form(problem, language, folder=folder)
    form.name.value, form.record_book.value = "Student <b>", number
    return form


@pytest.mark.parametrize("problem", problems.names())
def test_every_problem_has_a_form(problem, tmp_path):
    form = opened(problem, tmp_path, "uk")
    if form.bench:
        form.bench.missed_button.click()
    assert form.trouble.value == "" and form.page.boxes
    assert "&lt;b&gt;" in form.whose.value and "021451" in form.whose.value


def test_answers_are_marked_come_back_and_are_handed_in(tmp_path):
    form, typed = opened("retaining-wall", tmp_path, "ru"), {"Ka": " 1/3", "Kp": "0,333", "Ea": "many"}
    for name, words in typed.items():
        form.page.boxes[name].field.value = words
    again = Form("retaining-wall", "ru", folder=tmp_path)
    assert again.page.typed == typed
    assert all(sign in again.page.boxes[name].sign.value for name, sign in zip(typed, "✓✗?", strict=True))
    again.hand_in_button.click()
    (path,) = tmp_path.glob("*.soilmech.json")
    work = json.loads(path.read_bytes())
    assert (work["version"], work["record_book"]) == (1, "021451")
    assert work["problems"]["retaining-wall"]["answers"] == typed
    assert opened("retaining-wall", tmp_path, number="021452").page.typed == {}


def test_two_tabs_of_one_form_lose_no_answer(tmp_path):
    first, second = opened("retaining-wall", tmp_path), opened("retaining-wall", tmp_path)
    second.page.boxes["Kp"].field.value = "3"
    first.page.boxes["Ep"].field.value = "153,3"
    first.page.boxes["Kp"].field.value = "3,0"
    second.hand_in_button.click()
    (path,) = tmp_path.glob("*.soilmech.json")
    assert json.loads(path.read_bytes())["problems"]["retaining-wall"]["answers"] == {"Kp": "3,0", "Ep": "153,3"}
    first.page.boxes["Ep"].field.value = ""
    assert opened("retaining-wall", tmp_path).page.typed == {"Kp": "3,0"}


def test_a_damaged_file_of_answers_is_not_overwritten(tmp_path):
    opened("retaining-wall", tmp_path).page.boxes["Ka"].field.value = "0,3"
    (path,) = tmp_path.glob("my-answers/*retaining-wall.json")
    path.write_text("{")
    form = Form("retaining-wall", folder=tmp_path)
    assert form.page is None and path.name in form.trouble.value and path.read_text() == "{"


def test_an_unknown_problem_is_refused(tmp_path):
    with pytest.raises(InputError, match="no-such"):
        Form("no-such", folder=tmp_path)


WALLS = "залікова книжка;ПІБ;H;h0;b;q;γ;φ;c\n021451;Перша Студентка;6,5;1,2;0,9;10;18,5;28;2\n"


def test_the_lecturers_table_is_found_in_the_folder(tmp_path):
    (tmp_path / "група 21.csv").write_text(WALLS, encoding="utf-16")
    (tmp_path / "shopping.csv").write_text("bread,milk\n1,2\n")
    form = opened("retaining-wall", tmp_path)
    assert form.page.questions.solution["Ka"] == pytest.approx(0.361, abs=5e-4)  # tan² 31°
    assert "група 21.csv" in form.whose.value and "Перша Студентка" in form.whose.value
    stranger = opened("retaining-wall", tmp_path, number="021452")
    assert stranger.page is None and "021452" in stranger.trouble.value
    other_task = opened("point-load", tmp_path).whose.value
    assert "standard table" in other_task and "shopping.csv" in other_task and "група" not in other_task


def test_a_table_that_cannot_be_read_is_named_with_the_reason(tmp_path):
    (tmp_path / "walls.csv").write_text(WALLS.replace("6,5", "high"), encoding="utf-8")
    assert all(words in opened("retaining-wall", tmp_path).whose.value for words in ("walls.csv", "high"))


def test_a_report_says_that_it_left_the_forms_table_unused(tmp_path, monkeypatch, cli):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "walls.csv").write_text(WALLS, encoding="utf-8")
    assert "walls.csv" in cli("report", "retaining-wall", "--variant", "021451", "-o", "a.html").err
    assert cli("report", "retaining-wall", "--variant", "021451", "--table", "walls.csv", "-o", "b.html").err == ""


def test_two_students_on_one_computer(tmp_path):
    opened("retaining-wall", tmp_path).page.boxes["Ka"].field.value = "0,3"
    form = Form("retaining-wall", folder=tmp_path)
    form.name.value = "Second"
    assert "saved by Student" in form.whose.value
    form.record_book.value = "021452"
    form.page.boxes["Ka"].field.value = "0,5"
    assert "saved by" not in form.whose.value
    form.record_book.value = "021451"
    assert (form.name.value, form.page.typed) == ("Student <b>", {"Ka": "0,3"})


def test_the_hint_stands_under_the_wrong_line(tmp_path):
    page = opened("retaining-wall", tmp_path).page
    page.boxes["sigma_aH"].field.value = "777"
    page.check()
    hint = page.hints[0].outputs[0]["data"]["text/markdown"]
    assert page.hints[0].layout.order == "5" and "Keep the sign" in hint and "centroid" not in hint


def test_two_tables_that_disagree_are_not_chosen_between(tmp_path):
    for name, text in (("old.csv", WALLS), ("new.csv", WALLS.replace("6,5", "7"))):
        (tmp_path / name).write_text(text, encoding="utf-8")
    form = opened("retaining-wall", tmp_path)
    assert form.page is None and "new.csv, old.csv" in form.trouble.value
