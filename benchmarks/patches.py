"""What each speed patch in soilmech/site/runtime saves: a site is timed with all patches, and without that one."""

import contextlib
import io
import shutil
import statistics
import sys
import tempfile
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.site import LESSON, READING, browsing, built_site, pyodide_for_tests, seconds_to_finish

ALL, ROUNDS = "all patches", 3
PAGE, STARTUP = "notebooks/index.html", "soilmech/site/runtime/startup.py"
# How to take each patch out of a built site: the file, the text in it, and what replaces that text.
UNDO = {
    ALL: [],
    "early start": [
        (PAGE, "thread = started(), isTaken", "thread, isTaken"),
        (PAGE, "isTaken = true;", "thread ??= started(); isTaken = true;"),
        (STARTUP, '"pyodide_kernel", "sympy", "matplotlib.figure", "ipywidgets"', '"pyodide_kernel",'),
    ],
    "kept bytecode": [
        (PAGE, "SourceFileLoader.source_to_code = ", "_ = "),
        (PAGE, "zipimport._compile_source = ", "_ = "),
    ],
    "kept standard library": [(PAGE, "zipimport._compile_source = ", "_ = ")],
    "no installer": [
        ("jupyter-lite.json", '"micropip",', ""),
        ("jupyter-lite.json", '"piplite",', ""),
        ("jupyter-lite.json", '"ssl",', ""),
        ("jupyter-lite.json", '"jedi",', ""),
        (STARTUP, '("piplite", "piplite.piplite")', "()"),
    ],
}
FOR_LATER_PAGES = (ALL, "kept bytecode", "kept standard library")


def _replaced(content: bytes, old: str, new: str) -> bytes:
    assert old.encode() in content, f"the site no longer has {old!r}"
    return content.replace(old.encode(), new.encode())


def _edit(live: Path, name: str, old: str, new: str) -> None:
    """Change a file of the site, or a module inside our own wheel."""
    if (live / name).exists():
        (live / name).write_bytes(_replaced((live / name).read_bytes(), old, new))
        return
    (path,) = live.glob("wheels/*/soilmech-*.whl")
    wheel = zipfile.ZipFile(io.BytesIO(path.read_bytes()))
    with zipfile.ZipFile(path, "w") as edited:
        for entry in wheel.infolist():
            content = wheel.read(entry)
            edited.writestr(entry, _replaced(content, old, new) if entry.filename == name else content)


@contextlib.contextmanager
def _without(patch: str, site: Path, pyodide: Path) -> Iterator[str]:
    """Serve a copy of the site without the patch, and give the lesson's address."""
    with tempfile.TemporaryDirectory() as folder:
        live = shutil.copytree(site / "live", Path(folder, "live"), ignore=lambda *_: ["pyodide"])
        (live / "pyodide").symlink_to(pyodide.resolve())  # all of it, since JupyterLite's installer needs more
        for edit in UNDO[patch]:
            _edit(live, *edit)
        with browsing.hosted(folder) as host:
            yield f"{host.address}live/{PAGE}?path=notebooks/{LESSON}.ipynb"


def _processor_time(browser: Browser) -> float:
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    return sum(process["cpuTime"] for process in processes)


def _visit(browser: Browser, page: Page, address: str) -> tuple[float, float]:
    """The seconds that a visit takes by the clock, and of the browser's processor time."""
    before = _processor_time(browser)
    return seconds_to_finish(page, address, is_lab=False), _processor_time(browser) - before


def visits(site: Path, pyodide: Path, patches: list[str]) -> Iterator[tuple[str, str, tuple[float, float]]]:
    """One round: each patch in turn, with the kind of visit and its two times."""
    for patch in patches:
        with _without(patch, site, pyodide) as address, browsing.chromium() as browser:
            page = browser.new_page()
            yield patch, "first", _visit(browser, page, address)
            if patch in FOR_LATER_PAGES:
                page.wait_for_timeout(READING)
                yield patch, "later", _visit(browser, page, address)


def _with_range(seconds: tuple[float, ...]) -> str:
    return f"{statistics.median(seconds):.1f} ({min(seconds):.1f} to {max(seconds):.1f})"


def main(patches: list[str]) -> None:
    times = defaultdict(list)
    with tempfile.TemporaryDirectory() as name:
        pyodide = pyodide_for_tests.folder(Path(name))
        site = built_site(Path(name), pyodide)
        for _round in range(ROUNDS):
            for patch, visit, seconds in visits(site, pyodide, patches):
                times[patch, visit].append(seconds)
    print("| Site | Visit | Clock, s | Processor, s |\n|---|---|--:|--:|")
    for (patch, visit), rounds in times.items():
        clock, processor = map(_with_range, zip(*rounds, strict=True))
        print(f"| {'with' if patch == ALL else 'without'} {patch} | {visit} | {clock} | {processor} |")


if __name__ == "__main__":
    main([ALL, *sys.argv[1:]] if sys.argv[1:] else list(UNDO))
