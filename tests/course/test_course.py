"""The student's copy of the workbook, and the pages, in each language."""

import json
import re
from itertools import pairwise

import pytest

from soilmech import Form, workbook_files
from soilmech.course import running, translating
from soilmech.files.notebooks import read_notebook

PRESSURE, WALL = map(workbook_files.find_lesson, ("earth-pressure", "retaining-wall"))


@pytest.fixture
def few_lessons(monkeypatch):
    """The start page and two lessons stand for them all."""
    kept = [workbook_files.find_lesson(topic) for topic in ("start", "earth-pressure", "retaining-wall")]
    monkeypatch.setattr(workbook_files, "lessons", lambda: kept)


def shown(notebook):
    return [output.data.get("text/markdown") for cell in notebook.cells for output in cell.get("outputs", [])]


def test_a_run_with_no_kernel_gives_what_nbval_has_checked():
    lesson = workbook_files.find_lesson("earth-pressure")
    assert shown(running.run(read_notebook(lesson))) == shown(read_notebook(lesson))


def test_a_copy_is_wholly_in_its_language(few_lessons, cli, tmp_path):
    cli("lab", tmp_path, "--copy-only", "--lang", "uk")
    notebook = read_notebook(tmp_path / "notebooks" / PRESSURE.name)
    outputs = " ".join(filter(None, shown(notebook)))
    assert translating.title(notebook).startswith(f"{workbook_files.number_of(PRESSURE)}. Тиск ґрунту")
    assert "кПа" in outputs and "Розкриємо дужки" in outputs and "kPa" not in outputs
    assert any("image/png" in output.data for cell in notebook.cells for output in cell.get("outputs", []))


def test_earlier_copies_stay_and_the_new_ones_come_beside_them(few_lessons, cli, tmp_path):
    old = {"notebooks/05-earth-pressure.ipynb": "my notes", "assignments/task-3-retaining-wall.ipynb": "Worksheet(…)"}
    for name, text in old.items():
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert "The new ones are in notebooks-en." in cli("lab", tmp_path, "--copy-only").out
    assert {name: (tmp_path / name).read_text(encoding="utf-8") for name in old} == old
    assert "task-3-retaining-wall-form.ipynb" in (tmp_path / "notebooks-en/00-start.ipynb").read_text(encoding="utf-8")
    assert "Form(" in (tmp_path / "assignments/task-3-retaining-wall-form.ipynb").read_text(encoding="utf-8")
    assert "New files: 0" in cli("lab", tmp_path, "--copy-only").out

    assert "notebooks-ru" in cli("lab", tmp_path, "--copy-only", "--lang", "ru").out
    form = Form("retaining-wall", "ru", folder=tmp_path / "assignments")
    form.record_book.value = "021451"
    form.page.boxes["Ka"].field.value = "7"
    form.check_button.click()
    assert f"(../notebooks-ru/{WALL.name}#cell-id=active)" in json.dumps(form.page.hints[0].outputs)


def test_a_later_edition_gets_a_folder_of_its_own(few_lessons, cli, tmp_path):
    for folder in ("notebooks", "notebooks-en", "notebooks-en-2"):
        cli("lab", tmp_path, "--copy-only")
        (tmp_path / folder / ".edition").write_text("en of another year")
    assert len(list(tmp_path.glob("notebooks*/00-start.ipynb"))) == 3


def test_pages_in_russian(few_lessons, cli, tmp_path):
    assert cli("export", "-o", tmp_path, "--lang", "ru").status == 0
    page = (tmp_path / f"{PRESSURE.stem}.html").read_text(encoding="utf-8")
    assert all(
        words in page for words in ('<html lang="ru">', "Раскроем скобки", '"prev">Механика грунтов', "Подсказка")
    )
    text = re.sub(r"<[^>]*>", "", page[page.index("<main") : page.index("</main>")])
    assert "import" not in text and "kPa" not in text


def test_no_pictures_are_stored_for_a_translation():
    stored = list((workbook_files.ROOT / "soilmech" / "locale" / "lessons").rglob("*.*"))
    assert len(stored) == 2 * len(workbook_files.lessons()) and {path.suffix for path in stored} == {".po"}


@pytest.mark.parametrize("name", [4, "04", "Settlement", "04-settlement", "04-settlement.ipynb"])
def test_a_lesson_is_found_by_number_or_name(name):
    assert workbook_files.find_lesson(name).name.endswith("-settlement.ipynb")


def test_each_lesson_links_to_the_next():
    for lesson, following in pairwise(workbook_files.lessons()):
        last = read_notebook(lesson).cells[-1]
        assert last.source.endswith(f"({following.name})") and last.metadata.tags == ["next-lesson"]
