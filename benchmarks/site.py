"""From a cold page to a finished lesson: on a site, and in `soilmech lab`."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Page

from benchmarks.measuring import Row
from soilmech.workbook_files import find_lesson

ROOT = Path(__file__).parent.parent
sys.path[:0] = [str(ROOT / "tests" / "helpers"), str(ROOT / "tools")]
import browsing  # noqa: E402
import pyodide_for_tests  # noqa: E402

LESSON, ROUNDS = find_lesson("retaining-wall").stem, 5
READING = 3000  # ms between the two visits


def seconds_to_finish(page: Page, address: str, is_lab: bool) -> float:
    start = time.perf_counter()
    page.goto(address)
    if is_lab:
        browsing.wait_until_run(page)
    else:
        browsing.wait_until_live(page)
    page.locator(".soilmech-sliders img").last.wait_for(state="attached")
    return time.perf_counter() - start


def built_site(folder: Path, pyodide: Path) -> Path:
    options = ["-o", folder / "site", "--pyodide", pyodide]
    subprocess.run([sys.executable, "-m", "soilmech", "site", *options], check=True, capture_output=True)
    return folder / "site"


def measure() -> Iterator[Row]:
    subprocess.run([sys.executable, "-m", "compileall", "-q", "soilmech"], check=True)  # as pip does when it installs
    with tempfile.TemporaryDirectory() as name, browsing.chromium() as browser:
        folder, ours, again, theirs = Path(name), [], [], []
        site = built_site(folder, pyodide_for_tests.folder(folder))
        for number in range(ROUNDS):  # a new page has a cache and a storage of its own, which are empty
            (home := folder / f"lab{number}").mkdir()
            with browsing.lab(home, dict(os.environ)) as address, browser.new_page() as page:
                theirs.append(seconds_to_finish(page, address.replace("00-start", LESSON), is_lab=True))
            with browsing.hosted(site) as host, browser.new_page() as page:
                live = f"{host.address}live/notebooks/index.html?path=notebooks/{LESSON}.ipynb"
                ours.append(seconds_to_finish(page, live, is_lab=False))
                megabytes = sum(size for _path, size in host.sent) / 1e6
                page.wait_for_timeout(READING)
                again.append(seconds_to_finish(page, live, is_lab=False))
    what = "A site, from a cold page to a finished lesson, against `soilmech lab`"
    yield Row(what, statistics.median(ours), statistics.median(theirs), at_most=2, unit="s")
    yield Row("A later visit, against the first", statistics.median(again), statistics.median(ours), unit="s")
    yield Row("What the first visit downloads", megabytes, 50, at_most=1, unit="MB")
