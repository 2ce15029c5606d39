"""`python tools/take_pictures.py` takes the manual's pictures of the book, a form and the calculator, in Chromium."""

import io
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

from soilmech.core.text import LANGUAGES
from soilmech.views.pictures import with_palette
from soilmech.workbook_files import find_lesson

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests" / "helpers"))
import browsing  # noqa: E402

COURSE = 'lessons = ["effective-stress", "earth-pressure", "retaining-wall", "revision-tasks", "slopes"]'


def save(png, name):
    with_palette(Image.open(io.BytesIO(png))).save(ROOT / "docs" / "pictures" / name, optimize=True)


def take_book(page, folder, code):
    line = [sys.executable, "-m", "soilmech", "export", "--course", "course.toml", "-o", "book", "--lang", code]
    subprocess.run(line, cwd=folder, check=True, capture_output=True)
    page.goto((folder / "book" / f"{find_lesson('retaining-wall').stem}.html").as_uri())
    page.locator(".sliders").first.evaluate("node => node.scrollIntoView()")
    save(page.screenshot(), f"book-{code}.png")


def take_part(page, top, name):
    top.evaluate("node => node.scrollIntoView()")
    page.wait_for_timeout(1000)
    box = top.bounding_box()
    save(page.screenshot(clip={"x": box["x"] - 8, "y": box["y"], "width": box["width"] + 16, "height": 560}), name)


def take_workbook(page, folder, code):
    with browsing.lab(folder, {**os.environ, "SOILMECH_LANG": code}) as address:
        page.goto(address)
        browsing.open_notebook(page, "assignments/task-3-retaining-wall.ipynb")
        browsing.wait_until_run(page)
        for box, words in (("record-book", "021451"), ("box-Ka", "0,333"), ("box-Kp", "0,333")):
            browsing.enter(page, box, words)
        browsing.wait_idle(page)
        take_part(page, page.locator(".soilmech-line:has(.soilmech-box-Ka)"), f"form-{code}.png")
        browsing.open_notebook(page, "assignments/calculator.ipynb")
        browsing.wait_until_run(page)
        take_part(page, page.locator(".soilmech-calculator"), f"calculator-{code}.png")


if __name__ == "__main__":
    for language in sys.argv[1:] or LANGUAGES:
        with tempfile.TemporaryDirectory() as name, browsing.chromium() as browser:
            Path(name, "course.toml").write_text(COURSE)
            take_book(browser.new_page(viewport={"width": 1280, "height": 800}), Path(name), language)
            take_workbook(browser.new_page(viewport={"width": 1120, "height": 900}), Path(name), language)
