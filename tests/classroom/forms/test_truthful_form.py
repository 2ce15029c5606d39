"""What a form shows is true, what is typed is not lost, and the work can go to a report or to another device."""

import asyncio
import errno
import io
import json
import shutil
import zipfile
from pathlib import Path

import pypdf
import pytest
from widget_actions import downloaded, enter, upload

from soilmech import Form, solve
from soilmech.views.exercises import exercise

pytestmark = pytest.mark.usefixtures("in_empty_folder")


def opened(problem="retaining-wall", folder=".", number="021451"):
    form = Form(problem, folder=folder)
    form.name.value, form.record_book.value = "Olha", number
    return form


def field(form, name):
    return form.page.boxes[name].field


def answers_in(content, problem="retaining-wall"):
    return json.loads(content)["problems"][problem]["answers"]


def on_disk():
    (path,) = Path().glob("*.soilmech.json")
    return path.read_bytes()


@pytest.fixture
def full_disk(monkeypatch):
    def refuse(*_arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    def fill():
        monkeypatch.setattr(Path, "write_bytes", refuse)

    return fill


def test_no_mark_outlives_an_edit():
    form, wall = opened(), solve("retaining-wall", 1)
    enter(field(form, "Ka"), "0.5")
    enter(field(form, "sigma_aH"), f"{0.5 * (wall.given.gamma * wall.given.H + wall.given.q) - 2 * 0.5**0.5:.4g}")
    assert "↳" in form.page.boxes["sigma_aH"].sign.value
    hint = form.page.hints[0].outputs
    field(form, "Ka").value = "0.3"
    assert form.page.boxes["Ka"].sign.value == "" and "↳" not in form.page.boxes["sigma_aH"].sign.value
    assert "Press Enter" in form.progress.value and form.page.hints[0].outputs == hint


def test_the_marks_are_those_of_the_file():
    form = opened()
    enter(field(form, "Ka"), "0.333")
    field(form, "Ka").value = "0.9"
    form.hand_in_button.click()
    assert "✗" in form.page.boxes["Ka"].sign.value and "Right so far: 0" in form.progress.value
    assert answers_in(downloaded(form.handed_in)[1]) == answers_in(on_disk()) == {"Ka": "0.9"}
    field(form, "Ka").value = "0.8"
    assert answers_in(downloaded(form.handed_in)[1]) == answers_in(on_disk()) == {"Ka": "0.8"}


def test_the_file_and_its_link_follow_another_form():
    async def work():
        first, second = opened(), opened("point-load")
        first.hand_in_button.click()
        field(second, "Kh2").value = "0,273"
        await asyncio.sleep(0.5)
        return downloaded(first.handed_in)[1]

    assert answers_in(asyncio.run(work()), "point-load") == answers_in(on_disk(), "point-load") == {"Kh2": "0,273"}


def test_a_corrected_name_leaves_one_file():
    form = opened()
    form.hand_in_button.click()
    form.name.value = "Olha Koval"
    assert form.handed_in.value == ""
    form.hand_in_button.click()
    assert json.loads(on_disk())["name"] == "Olha Koval"


def test_a_full_disk_loses_nothing(full_disk, monkeypatch):
    form, typed = opened(), {"Ka": "1", "Kp": "2", "Ea": "3"}
    write_bytes = Path.write_bytes
    full_disk()
    for name, words in typed.items():
        enter(field(form, name), words)
    assert form.page.typed == typed and "not being saved" in form.trouble.value
    form.hand_in_button.click()
    assert answers_in(downloaded(form.handed_in)[1]) == typed
    form.record_book.value = "021452"
    form.record_book.value = "021451"
    monkeypatch.setattr(Path, "write_bytes", write_bytes)
    form.check_button.click()
    assert form.trouble.value == "" and opened().page.typed == typed


def test_deleted_answers_are_saved_anew():
    form = opened()
    field(form, "Ka").value = "1"
    shutil.rmtree("my-answers")
    field(form, "Kp").value = "2"
    assert form.page.typed == opened().page.typed == {"Ka": "1", "Kp": "2"}


def test_work_moves_to_another_device_and_the_newer_answer_stays():
    phone, laptop = opened(folder="phone"), opened(folder="laptop")
    field(phone, "Ka").value, field(phone, "Kp").value = "0,3", "3"
    field(opened("point-load", "phone"), "Kh2").value = "0,27"
    phone.hand_in_button.click()
    name, content = downloaded(phone.handed_in)
    field(laptop, "Ka").value, field(laptop, "Ea").value = "0,333", "100"
    old, new = (json.dumps(json.loads(content) | {"saved": f"{year}-01-01T00:00:00+00:00"}) for year in (2020, 2999))
    upload(laptop.open_button, name, old)
    assert laptop.page.typed == {"Ka": "0,333", "Ea": "100", "Kp": "3"} and "0,333 and not 0,3" in laptop.reopened.value
    upload(laptop.open_button, name, new)
    assert field(laptop, "Ka").value == "0,3" and opened("point-load", "laptop").page.typed == {"Kh2": "0,27"}
    fresh = Form("retaining-wall", folder="library")
    upload(fresh.open_button, name, content)
    assert (fresh.name.value, fresh.record_book.value, fresh.page.typed) == ("Olha", "021451", {"Ka": "0,3", "Kp": "3"})


@pytest.mark.parametrize("problems", [None, {"../../up": {"answers": {}}}])
def test_a_bad_file_changes_nothing(problems):
    form = opened()
    field(form, "Ka").value = "1"
    record = {"format": "soilmech-hand-in", "version": 1, "record_book": "7", "name": "X", "problems": problems}
    upload(form.open_button, "a.json", json.dumps(record))
    assert "a.json" in form.trouble.value and form.page.typed == {"Ka": "1"} and form.name.value == "Olha"


def test_a_file_that_was_brought_into_the_folder_is_never_lost():
    form = opened()
    form.hand_in_button.click()
    (path,) = Path().glob("*.soilmech.json")
    path.write_bytes(brought := path.read_bytes().replace(b'"problems": {}', b'"problems": {"slope": {"answers": {}}}'))
    field(form, "Ka").value = "1"
    assert path.read_bytes() == brought
    form.hand_in_button.click()
    assert [x.read_bytes() for x in Path("my-answers").glob("earlier-*")] == [brought]


def test_a_number_sign_before_the_record_book():
    assert "Variant 7" in opened(number="№ 210457").whose.value


def test_the_report_of_one_task_or_of_all_from_the_lecturers_table():
    Path("walls.csv").write_text("record book,H,h0,b,q,gamma,phi,c\n021451,6.35,1.2,0.9,10,18.5,28,2\n")
    field(opened("point-load"), "Kh2").value = "0,27"
    form = opened()
    field(form, "Ka").value = "1"
    form.report.buttons[".docx"].click()
    name, content = downloaded(form.report.link)
    text = zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml").decode()
    assert name == "021451-Olha-retaining-wall.docx" and all(x in text for x in ("Olha", "021451", "6.35"))
    form.all_tasks.value = True
    assert form.report.link.value == ""
    form.report.buttons[".pdf"].click()
    pages = pypdf.PdfReader(io.BytesIO(downloaded(form.report.link)[1])).pages
    text = " ".join(page.extract_text() for page in pages)
    assert text.index("Task 1. Stress") < text.index("Task 2. Overturning") and "Task 3" not in text


def test_with_no_pandoc_the_report_is_a_page_to_print(monkeypatch):
    monkeypatch.setattr("soilmech.views.pandoc.is_installed", lambda: False)
    form = opened()
    form.report.buttons[".html"].click()
    assert b"Olha" in downloaded(form.report.link)[1]


def test_an_exercise_keeps_its_answer():
    def parts(variant):
        box, told = exercise(None, solve("retaining-wall", variant), "Ka").widget().children[0].children
        return box.children[1], told

    parts(1)[0].value = "1/3"
    box, told = parts(1)
    assert box.value == "1/3" and "Right" in told.value and parts(2)[0].value == ""
