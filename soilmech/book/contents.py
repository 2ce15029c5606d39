"""The book's contents, which stand on every page."""

import html
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from soilmech import workbook_files
from soilmech.core.text import language
from soilmech.course.translating import translated


@dataclass
class Entry:
    """A page in the contents. Only our lessons and their sheets of formulas have a chapter."""

    name: str
    title: str
    chapter: str = ""
    exercises: Sequence[str] = ()

    def link(self, attributes: str = "") -> str:
        """Write a link to the page."""
        return f'<a href="{html.escape(self.name)}.html"{attributes}>{html.escape(self.title)}</a>'


def chapter_of(lesson: Path) -> str:
    """Return the number of the lesson's chapter. The start page has none."""
    chapter, point, _place = workbook_files.number_of(lesson).partition(".")
    return chapter if point else ""


def chapter_titles() -> dict[str, str]:
    """Read each chapter's title from the start page's map, by its number."""
    cells = translated(workbook_files.lessons()[0], language()).cells
    rows = re.findall(r"(?m)^\| \| \*\*(\w+ (\d)\. .*)\*\*", next(cell.source for cell in cells if cell.id == "map"))
    return {number: title for title, number in rows}


def _item(entry: Entry, current: str) -> str:
    marks = ' aria-current="page"' * (entry.name == current)
    return f'<li data-exercises="{html.escape(json.dumps(entry.exercises))}">{entry.link(marks)}<span></span></li>'


def listed(entries: Sequence[Entry], chapters: Mapping[str, str], current: str) -> str:
    """Write the contents as HTML, with the chapter of the `current` page unfolded."""
    parts = []
    for chapter, group in groupby(entries, lambda entry: entry.chapter):
        pages = list(group)
        items = f"<ul>{''.join(_item(page, current) for page in pages)}</ul>"
        if chapter:
            unfolded = " open" * any(page.name == current for page in pages)
            items = (
                f"<details{unfolded}><summary>{html.escape(chapters[chapter])}<span></span></summary>{items}</details>"
            )
        parts.append(items)
    return "".join(parts)
