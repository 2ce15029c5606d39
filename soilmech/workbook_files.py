"""Finds the lessons, worksheets and variant tables that come with the package.

A lesson's file is named by its chapter, its place there and its topic: 2-4-settlement.ipynb is lesson 2.4. The number
changes when a lesson is inserted before it and the topic does not, so code refers to a lesson by its topic.
"""

import csv
import os
import re
from functools import cache
from pathlib import Path

from soilmech import moved
from soilmech.core.errors import one_of, refuse
from soilmech.core.text import _

_PACKAGE = Path(__file__).parent
# A wheel carries them inside the package; in a checkout they stand beside it.
ROOT = _PACKAGE / "workbook" if (_PACKAGE / "workbook").is_dir() else _PACKAGE.parent
NOTEBOOKS, ASSIGNMENTS, LECTURER = ROOT / "notebooks", ROOT / "assignments", ROOT / "lecturer"
COURSE, COURSE_START = "course.toml", "00-course"  # a lecturer's course, and the first page that is made from it
FORMER_NAMES = _PACKAGE / "former_lesson_names.txt"


def lessons() -> list[Path]:
    """Return the start page, and then the lessons in the order of study."""
    return sorted(NOTEBOOKS.glob("*.ipynb"))


def topic_of(lesson: Path) -> str:
    """Return the lesson's name without its number, such as "settlement"."""
    return lesson.stem.lstrip("0123456789-")


def is_revision(lesson: Path) -> bool:
    """Tell whether this is the page of mixed problems that ends a chapter."""
    return topic_of(lesson).startswith("revision-")


def number_of(lesson: Path) -> str:
    """Return the lesson's number, such as "2.4"."""
    return lesson.stem.removesuffix(f"-{topic_of(lesson)}").replace("-", ".")


@cache
def _former_names() -> list[tuple[str, str]]:
    return [(topic_of(Path(name)), name) for name in FORMER_NAMES.read_text(encoding="utf-8").splitlines()]


def former_names(lesson: Path) -> list[str]:
    """Return the names that the lesson had in earlier releases, oldest first, such as "04-settlement"."""
    own_topic = topic_of(lesson)
    return [name for topic, name in _former_names() if topic == own_topic]


def file_names(link: str) -> list[str]:
    """Return the present and former file names of our lesson, which the link gives by its topic or by one of them."""
    for lesson in lessons():
        names = [f"{name}.ipynb" for name in (lesson.stem, *former_names(lesson))]
        if link in (topic_of(lesson), *names):
            return names
    return []


def worksheets() -> list[Path]:
    """Return the notebooks that hold the students' forms."""
    return sorted(path for path in ASSIGNMENTS.glob("*.ipynb") if path.stem != "calculator")


@cache
def worksheet_names() -> dict[str, str]:
    """Return the file name of each of our forms, by the name of its problem."""
    return {re.findall(r'Form\(\\"(.+)\\"\)', x.read_text(encoding="utf-8"))[0]: x.name for x in worksheets()}


def find_lesson(name: str | int | Path) -> Path:
    """Find our lesson by its topic or by any number or name that it has had, or the user's notebook by its path."""
    words = str(name).strip()
    if os.path.isfile(words) and words.endswith(".ipynb"):
        return Path(words).resolve()
    wanted = words.lower().removesuffix(".ipynb").replace(",", ".").zfill(2)
    for lesson in lessons():
        former = former_names(lesson)
        # A former number such as 04 names no other lesson today, but a former 2.4 does.
        numbers = [number for name in former if (number := number_of(Path(name))).isdigit()]
        if wanted in (topic_of(lesson), number_of(lesson), lesson.stem[:3], lesson.stem, *former, *numbers):
            return lesson
    allowed = _(
        "give a notebook's path, a number up to {last} or a name: {names}",
        last=number_of(lessons()[-1]),
        names=one_of(words, list(map(topic_of, lessons()))),
    )
    raise refuse("LESSON", name, allowed)


def stock_variants(problem: str) -> dict[str, dict[str, str]]:
    """Read the standard variants of a problem: for each variant, the text of every input that it gives."""
    with (ASSIGNMENTS / f"{problem}.csv").open(encoding="utf-8", newline="") as file:
        return {
            row.pop("variant"): {heading.partition(" [")[0]: cell for heading, cell in row.items() if cell}
            for row in csv.DictReader(file)
        }


moved.keep_names(__name__)
