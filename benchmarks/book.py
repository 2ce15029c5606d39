"""A slider on a plain page: its first move against the live lesson, and a later one against `interact` with pyplot."""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import nbformat
from playwright.sync_api import Browser, Page

from benchmarks import sliders
from benchmarks.measuring import Row
from benchmarks.site import LESSON, ROUNDS, browsing, built_site, pyodide_for_tests

# The lesson's first sliders, as `interact` would make them.
_PEER = f"""
from soilmech.course.running import last_value
from soilmech.files.notebooks import read_notebook
from soilmech.views.sliders import Sliders
from soilmech.workbook_files import find_lesson

names, cells = {{}}, read_notebook(find_lesson({LESSON!r})).cells
shown = (last_value(cell.source, names) for cell in cells if cell.cell_type == "code")
ours = next(x for x in shown if isinstance(x, Sliders))
name, knob = next(iter(ours.knobs.items()))
like = FloatSlider(knob.value, min=knob.min, max=knob.max, step=knob.step)
_ = interact(lambda value: plain_pyplot.show(ours.picture(**{{name: value}})), value=like)
"""
_IS_MOVED = "([image, first]) => image.src !== first && image.complete"


def _seconds_to_move(page: Page, address: str, block: str, handle: str, is_live: bool) -> float:
    start = time.perf_counter()
    page.goto(address)
    if is_live:
        browsing.wait_until_live(page)
    image = page.locator(f"{block} img").first.element_handle()
    first = image.evaluate("image => image.src")
    page.locator(f"{block} {handle}").first.press("ArrowRight")
    page.wait_for_function(_IS_MOVED, arg=[image, first])
    return time.perf_counter() - start


def _later_moves(browser: Browser, address: str, folder: Path) -> list[float]:
    with browsing.lab(folder, {**os.environ, "PYTHONPATH": str(sliders.ROOT)}) as lab:
        ours, theirs = browser.new_page(), browser.new_page()
        cells = [nbformat.v4.new_code_cell(code) for code in (sliders.START, _PEER)]
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), folder / "workbook/peer.ipynb")
        for page, place in ((ours, address), (theirs, lab)):
            page.goto(place)
            page.evaluate(sliders.WATCH)
        browsing.open_notebook(theirs, "peer.ipynb")
        browsing.run_all(theirs)
        handles = ours.locator(".sliders input").first, theirs.locator(".noUi-handle").last
        turns = [[sliders.presses(x.page, x, keys) for x in handles] for keys in sliders.STEPS]
        return [statistics.median(sum(delays, [])) for delays in zip(*turns, strict=True)]


def measure() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name, browsing.chromium() as browser:
        folder, ours, theirs = Path(name), [], []
        pyodide, start = pyodide_for_tests.folder(folder), time.perf_counter()
        site = built_site(folder, pyodide)
        seconds, sizes = time.perf_counter() - start, {x: x.stat().st_size for x in site.rglob("*") if x.is_file()}
        frames = sum(size for path, size in sizes.items() if path.parent.parent.name == "frames")
        told = (
            f"{sum(sizes.values()) / 1e6:.0f} MB in {len(sizes)} files, of which the frames are {frames / 1e6:.0f} MB"
        )
        print(f"The site took {seconds:.0f} s to build, and has {told}.", file=sys.stderr)
        for _round in range(ROUNDS):  # a new page has an empty cache
            with browsing.hosted(site) as host, browser.new_page() as page:
                ours.append(_seconds_to_move(page, f"{host.address}{LESSON}.html", ".sliders", "input", is_live=False))
                page.wait_for_timeout(500)  # what is loaded ahead counts too
                megabytes = sum(size for _path, size in host.sent) / 1e6
            with browsing.hosted(site) as host, browser.new_page() as page:
                live = f"{host.address}live/notebooks/index.html?path=notebooks/{LESSON}.ipynb"
                theirs.append(_seconds_to_move(page, live, ".soilmech-sliders", ".noUi-handle", is_live=True))
        what = "A plain page, from cold to the first moved picture, against the live lesson"
        yield Row(what, statistics.median(ours), statistics.median(theirs), at_least=20, unit="s")
        yield Row("What that page has downloaded by then", megabytes, 1, at_most=1, unit="MB")
        with browsing.hosted(site) as host:
            moves = _later_moves(browser, f"{host.address}{LESSON}.html", folder)
        yield Row("A later move on it, against `interact` with pyplot", *moves, at_least=10)
