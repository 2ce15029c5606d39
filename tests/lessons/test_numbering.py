"""The lessons' numbers: their order, every mention of one in any language, and the tool that shifts them."""

import re
import shutil

import pytest
import renumber_lessons
from support import ROOT

from soilmech import problems, workbook_files
from soilmech.course.translating import title, translated
from soilmech.files.notebooks import read_notebook
from soilmech.workbook_files import number_of, topic_of

START, *LESSONS = workbook_files.lessons()
each_language = pytest.mark.parametrize("code", ["en", "ru", "uk"])
LINK = re.compile(r"\[([^][]*)\]\(([\w-]+\.ipynb)")


def assert_mentions_hold(root):
    """Each number that is mentioned belongs to a lesson, and a link that shows a number leads to that lesson."""
    lessons = {path.name: number_of(path) for path in root.glob("notebooks/*.ipynb")}
    for path in [*renumber_lessons.texts(root), *root.glob("soilmech/**/*.py")]:
        text = path.read_text(encoding="utf-8")
        assert set(renumber_lessons.numbers_in(text)) <= set(lessons.values()), path
        for words, target in LINK.findall(text):
            assert target in lessons, (path, words)
            shown = lessons[target][0] if "revision" in target else lessons[target]  # a revision goes by its chapter
            assert re.findall(r"\d[\d.]*", words) in ([], [shown], [lessons[target]]), (path, words)


def test_every_mention_names_a_lesson_and_every_link_agrees_with_its_number():
    assert_mentions_hold(ROOT)


@pytest.mark.parametrize(
    "text",
    [
        "Lessons 6.2 to 6.7 build",
        "В уроках 6.2–6.7 мы",
        "уроки с 6.2 по 6.7.",
        "уроки з 6.2 по 6.7",
        "в уроці 6.2 і 6.7",
    ],
)
def test_both_ends_of_a_range_count_as_mentions(text):
    assert renumber_lessons.numbers_in(text) == ["6.2", "6.7"]


def test_the_numbers_have_no_gap_and_single_digits_so_that_any_file_browser_sorts_them_alike():
    assert START.name == "00-start.ipynb" and all(re.fullmatch(r"[1-9]-[1-9]-[a-z-]+", x.stem) for x in LESSONS)
    chapter, place = 1, 0
    for lesson in LESSONS:
        assert number_of(lesson) in (f"{chapter}.{place + 1}", f"{chapter + 1}.1")
        chapter, place = map(int, number_of(lesson).split("."))


@each_language
def test_the_titles_and_the_map_give_each_lesson_its_number(code):
    (course,) = (cell.source for cell in translated(START, code).cells if cell.id == "map")
    rows = re.findall(r"(?m)^\| (\S+) \| \[.*\]\((.*)\) \|.*\| (.*) \|$", course)
    assert [row[:2] for row in rows] == [(number_of(lesson), lesson.name) for lesson in LESSONS]
    assert all(earlier < number for number, _file, builds_on in rows for earlier in builds_on.split(", "))
    chapters = re.findall(r"(?m)^\| \| \*\*\w+ (\d)\. .*\n\| (\S+)", course)
    assert chapters == [(x[0], x) for x in map(number_of, LESSONS) if x.endswith(".1")]
    for lesson in LESSONS:
        assert title(translated(lesson, code)).startswith(f"{number_of(lesson)}. ")


@each_language
def test_the_start_page_has_one_beginning(code):
    cells = [cell.source for cell in translated(START, code).cells]
    above_the_map = "\n".join(cells).partition("\n|")[0]
    assert [target for _words, target in LINK.findall(above_the_map + cells[-1])] == [LESSONS[0].name] * 2


def test_links_lead_to_a_lesson_and_a_place_in_it():
    notebooks = {lesson: read_notebook(lesson) for lesson in (START, *LESSONS)}
    places = {x: ["", *(f"#cell-id={cell.id}" for cell in notebook.cells)] for x, notebook in notebooks.items()}
    from_forms = {part.lesson for name in problems.names() for part in problems.get(name).form}
    assert from_forms <= {"", *(topic_of(x) + place for x in places for place in places[x])}
    prose = "\n".join(cell.source for notebook in notebooks.values() for cell in notebook.cells)
    assert set(re.findall(r"\]\((\d[^)]+)\)", prose)) <= {x.name + place for x in places for place in places[x]}


@pytest.mark.parametrize("number", ["2.3", "4"])
@pytest.mark.slow
def test_the_tool_frees_a_number_and_keeps_every_mention_true(number, tmp_path):
    for path in (*renumber_lessons.texts(ROOT), workbook_files.FORMER_NAMES):
        (copy := tmp_path / path.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, copy)
    moved = renumber_lessons.free(number, tmp_path)
    assert_mentions_hold(tmp_path)

    later = [x.stem for x in LESSONS if number_of(x) >= number and (number == "4" or x.name.startswith("2-"))]
    former = (tmp_path / workbook_files.FORMER_NAMES.relative_to(ROOT)).read_text(encoding="utf-8").split()
    assert list(moved) == later == former[-len(later) :]
    start, *lessons = sorted(tmp_path.glob("notebooks/*.ipynb"))
    assert list(map(topic_of, lessons)) == list(map(topic_of, LESSONS))
    assert all(title(read_notebook(x)).startswith(f"{number_of(x)}. ") for x in lessons)
    assert not any(number_of(x).startswith(number) for x in lessons)
    assert ("**Chapter 4." in start.read_text(encoding="utf-8")) == (number != "4")
