"""From a key press on a slider to the new picture, timed inside Chromium with JupyterLab."""

import os
import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import nbformat
from playwright.sync_api import Locator, Page

from benchmarks.measuring import Row

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests" / "helpers"))  # one of the peers installs a package called `tests`
import browsing  # noqa: E402

STEPS = [["ArrowRight"] * 9, ["ArrowLeft"] * 9] * 2
JUMPS = ["PageUp", "PageUp", "PageDown", "PageDown"] * 3  # five notches each
DRAG_STEPS = 60
START = """
%matplotlib inline
from ipywidgets import FloatSlider, interact
from benchmarks import plain_pyplot
from soilmech.lesson import draw, sliders, solve
from soilmech.figures import isobars

def like(ours):
    knob = ours.knobs["b"]
    return FloatSlider(knob.value, min=knob.min, max=knob.max, step=knob.step)
"""
_SOURCES = {
    "Settlement": 'solve("settlement", 1, widen=False)',
    "Wall": 'solve("retaining-wall", 2)',
    "Isobar": "isobars.under_footing",
}
_CELLS = [
    'ours = sliders({source}, "b"); ours',
    "_ = interact(lambda b: plain_pyplot.show(ours.picture(b=b)), b=like(ours))",
    "_ = interact(lambda b: display(ours.picture(b=b).figure()), b=like(ours))",
    'sliders({source}, "b", lines={lines})',
]
_LINES = {"Settlement": ["R", "s"], "Wall": ["M_hold", "gamma_st"]}
WATCH = """() => {
    window.times = {loads: []};
    for (const kind of ['keydown', 'mouseup']) addEventListener(kind, event => times.acted = event.timeStamp, true);
    document.addEventListener('load', event => {
        if (event.target.tagName === 'IMG') times.loads.push(performance.now());
    }, true);
}"""


def _delay(page: Page) -> float:
    """Milliseconds from the last key or mouse release to the last picture, once all is quiet."""
    page.wait_for_timeout(350)  # not polling meanwhile leaves the processors to the kernel and the page
    page.wait_for_function("times.loads.length && performance.now() - times.loads.at(-1) > 300", polling=100)
    if page.locator(".jp-Notebook").count():
        browsing.wait_idle(page)
    return page.evaluate("times.loads.splice(0).at(-1) - times.acted")


def presses(page: Page, handle: Locator, keys: list[str]) -> list[float]:
    """The first press is not counted: the page is still busy with the scrolling and the change of cell."""
    handle.scroll_into_view_if_needed()
    handle.focus()
    page.evaluate("times.loads = []")
    delays = []
    for key in keys:
        page.keyboard.press(key)
        delays.append(_delay(page))
    return delays[1:]


def _drag(page: Page, handle: Locator) -> float:
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    for step in range(DRAG_STEPS):
        page.mouse.move(box["x"] + 3 * abs(step % 40 - 20) + 3 * step // 2, box["y"])
    page.mouse.move(box["x"] + 40, box["y"])  # so that the last move needs a new picture
    page.mouse.up()
    return max(_delay(page), 0)


def measure() -> Iterator[Row]:
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    with (
        tempfile.TemporaryDirectory() as name,
        browsing.lab(Path(name), environment) as address,
        browsing.chromium() as browser,
    ):
        page = browser.new_page(viewport={"width": 1300, "height": 900})
        page.goto(address)
        page.evaluate(WATCH)
        for title, source in _SOURCES.items():
            code = (cell.format(source=source, lines=_LINES.get(title, [])) for cell in [START, *_CELLS])
            cells = list(map(nbformat.v4.new_code_cell, code))
            kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
            nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), f"{name}/workbook/{title}.ipynb")
            browsing.open_notebook(page, f"{title}.ipynb")
            browsing.run_all(page)
            page.wait_for_function("document.querySelectorAll('.jp-OutputArea img').length === 4")
            handles = page.locator(".noUi-handle").all()
            turns = [[presses(page, handle, keys) for handle in handles] for keys in STEPS]
            ours, plain, repainted, lined = (statistics.median(sum(x, [])) for x in zip(*turns, strict=True))
            yield Row(f"{title} slider, against `interact` with pyplot", ours, plain, at_least=5)
            yield Row("The same, against `interact` with our own painter", ours, repainted)
            if title in _LINES:
                yield Row("The picture with two lines of working under it, against none", lined, ours, at_most=1.15)
            jump, plain_jump = (statistics.median(presses(page, handle, JUMPS)) for handle in handles[:2])
            yield Row("A jump that was not drawn ahead, against `interact` with pyplot", jump, plain_jump)
            yield Row("The wait after a drag, against one such jump", _drag(page, handles[0]), jump, at_most=3)
