"""The numbers, names and folders of the release that numbered its lessons from 1 to 29 lead to the same lessons."""

import json
import re

import pytest
from support import ROOT

from soilmech import Form, speaking, workbook_files
from soilmech.classroom.forms.answer_page import _link
from soilmech.cli import serving
from soilmech.core.problem import Part
from soilmech.workbook_files import find_lesson, number_of, topic_of

RELEASED = """00-start 01-point-load 02-stress-under-footings 03-design-resistance 04-settlement 05-earth-pressure
06-retaining-wall 07-coulomb 08-abutment 09-slurry-trench 10-trench-design 11-half-plane 12-settlement-models
13-oedometer 14-consolidation 15-accuracy 16-section-in-bending 17-formwork 18-composite-slab 19-joint-fatigue-cracks
20-deck-forces 21-layered-plate 22-load-tests 23-soil-classification 24-effective-stress 25-seepage 26-shear-strength
27-bearing-capacity 28-gravity-wall 29-slopes"""
EDITIONS = {"en": "en 839b044dc716", "ru": "ru a65ce3c9c7fd", "uk": "uk 3ab6e2173b2b"}
SETTLEMENT = find_lesson("settlement")


@pytest.fixture
def served(monkeypatch):
    """The arguments with which a server would have started."""
    given = []
    monkeypatch.setattr(serving, "serve", lambda _module, arguments, *_rest, **_more: given.extend(arguments) or 0)
    return given


def released_copy(folder, code="en"):
    """A student's lessons as that release named and marked them, each with the student's own notes."""
    (lessons := folder / "notebooks").mkdir()
    (lessons / ".edition").write_text(EDITIONS[code])
    for name in RELEASED.split():
        (lessons / f"{name}.ipynb").write_text(f"my notes on {name}")
    return lessons


def contents(folder):
    return {path.name: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.iterdir()}


@pytest.mark.parametrize("old", RELEASED.split())
def test_every_old_and_new_way_to_name_a_lesson_finds_it(old):
    (lesson,) = (x for x in workbook_files.lessons() if topic_of(x) == old[3:])
    number = number_of(lesson)
    ways = [int(old[:2]), old[:2], old, f"{old}.ipynb", old[3:], number, number.replace(".", ","), lesson.name]
    assert {find_lesson(way) for way in ways} == {lesson}


def test_every_former_name_belongs_to_a_lesson():
    _comment, *names = workbook_files.FORMER_NAMES.read_text(encoding="utf-8").splitlines()
    assert sorted(names) == sorted(name for x in workbook_files.lessons() for name in workbook_files.former_names(x))


@pytest.mark.parametrize("name", ["4", "04-settlement.ipynb", number_of(SETTLEMENT).replace(".", ",")])
@pytest.mark.slow
def test_present_and_export_take_them(name, cli, served, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path / "runtime"))
    assert cli("present", name).status == 0 and served[0].endswith(SETTLEMENT.name)
    assert cli("export", name, "-o", tmp_path / "pages").status == 0
    assert [x.name for x in tmp_path.glob("pages/*.html")] == [f"{SETTLEMENT.stem}.html"]


@pytest.mark.parametrize("name", ["30", "2.0", "9.9", "04-slopes"])
def test_what_never_named_a_lesson_is_refused(name, refused, served):
    assert f"up to {number_of(workbook_files.lessons()[-1])}" in refused("present", name)


def test_an_export_over_an_old_one_leaves_no_stale_lesson(cli, refused, tmp_path):
    (old := tmp_path / "04-settlement.html").write_text("stale")
    assert "--force" in refused("export", 4, "-o", tmp_path) and list(tmp_path.iterdir()) == [old]
    assert cli("export", 4, "-o", tmp_path, "--force").status == 0
    assert old.read_bytes() == (tmp_path / f"{SETTLEMENT.stem}.html").read_bytes()


@pytest.mark.parametrize("code", EDITIONS)
def test_a_released_copy_is_left_as_it_is_and_opened(code, cli, served, tmp_path, monkeypatch):
    kept = [x for x in workbook_files.lessons() if topic_of(x) in re.findall(r"\d-(\S+)", RELEASED)]
    monkeypatch.setattr(workbook_files, "lessons", lambda: kept)  # a lesson written since would rightly be added
    before = contents(lessons := released_copy(tmp_path, code))
    assert cli("lab", tmp_path, "--lang", code).status == 0
    assert contents(lessons) == before and list(tmp_path.glob("notebooks*")) == [lessons]
    assert "--LabApp.default_url=/lab/tree/notebooks/00-start.ipynb" in served

    form = Form("retaining-wall", code, folder=tmp_path / "assignments")
    form.record_book.value = "021451"
    form.page.boxes["Ka"].field.value = "7"
    form.check_button.click()
    assert "(../notebooks/06-retaining-wall.ipynb#cell-id=active)" in json.dumps(form.page.hints[0].outputs)


@pytest.mark.parametrize("name", ["00-start.ipynb", "04-settlement.ipynb"])
def test_a_lesson_missing_from_it_comes_back_under_its_old_name_with_links_that_work(name, cli, tmp_path):
    (lesson := released_copy(tmp_path) / name).unlink()
    cli("lab", tmp_path, "--copy-only")
    links = re.findall(r"\]\(([^)#]+\.ipynb)", lesson.read_text(encoding="utf-8"))
    assert "05-earth-pressure.ipynb" in links and all((lesson.parent / link).is_file() for link in links)
    assert not (lesson.parent / SETTLEMENT.name).exists()


def test_a_lecturers_problem_may_link_to_a_lesson_by_its_old_name(tmp_path):
    def link(lesson, workbook):
        return _link(Part("Sum", ["s"], lesson=f"{lesson}#cell-id=summation"), workbook / "assignments")

    (tmp_path / "assignments").mkdir()
    released_copy(tmp_path)
    with speaking("en"):
        for name in ("04-settlement.ipynb", SETTLEMENT.name, "settlement"):
            assert link(name, ROOT).endswith(f"(../notebooks/{SETTLEMENT.name}#cell-id=summation)")
            assert link(name, tmp_path).endswith("(../notebooks/04-settlement.ipynb#cell-id=summation)")
        assert link("settlement.ipynb", ROOT) == link("02-settlement.ipynb", ROOT) == "", "these would be their own"
