import compileall
import gc
import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from types import SimpleNamespace

import browsing
import pytest
from playwright.sync_api import expect

from soilmech import set_language
from soilmech.cli import main
from soilmech.core import progress

pytest.register_assert_rewrite("assertions")
gc.set_threshold(100_000)  # sweeping sympy's and matplotlib's many objects at the usual rate slows every test


@pytest.hookimpl(tryfirst=True)  # before -m chooses by the marks
def pytest_collection_modifyitems(items):
    """Mark the tests whose kind shows without a mark of their own."""
    for item in items:
        fixtures = getattr(item, "fixturenames", ())
        if "browser" in fixtures:
            item.add_marker(pytest.mark.browser)
        if item.path.suffix == ".ipynb" or "browser" in fixtures or "installed" in fixtures:
            item.add_marker(pytest.mark.slow)


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.delenv("SOILMECH_LANG", raising=False)
    yield
    set_language("en")


@pytest.fixture
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs the command line in this process. It shows no progress, however slow the machine is."""
    monkeypatch.setattr(progress, "QUIET_SECONDS", float("inf"))

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        strict = {"parse_constant": lambda word: pytest.fail(f"{word} is not JSON")}
        return SimpleNamespace(status=stop.value.code or 0, out=out, err=err, json=lambda: json.loads(out, **strict))

    return run


@pytest.fixture
def refused(cli):
    """Runs a command that must be refused in one line, and returns the line."""

    def run(*arguments):
        result = cli(*arguments)
        assert (result.status, result.out, result.err.count("\n")) == (2, "", 1), result
        return result.err

    return run


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """An environment in which `python -m soilmech` runs the built wheel and not the checkout."""
    folder = tmp_path_factory.mktemp("wheel")
    line = [
        sys.executable,
        "-m",
        "build",
        "--wheel",
        "--no-isolation",
        "--outdir",
        folder,
        Path(__file__).parent.parent,
    ]
    subprocess.run(line, check=True, capture_output=True)
    zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(folder / "site")
    compileall.compile_dir(folder / "site", quiet=1)  # as pip does
    return {**os.environ, "PYTHONPATH": str(folder / "site")}


@pytest.fixture(scope="session")
def installed_short(installed, tmp_path_factory):
    """The same with the start page and one lesson alone. In another language each is worked before a server starts."""
    folder = shutil.copytree(installed["PYTHONPATH"], tmp_path_factory.mktemp("short") / "site")
    for lesson in folder.glob("soilmech/workbook/notebooks/*.ipynb"):
        if not lesson.stem.endswith(("start", "retaining-wall")):
            lesson.unlink()
    return {**installed, "PYTHONPATH": str(folder)}


@pytest.fixture(scope="module")
def browser():
    if browsing.browser_path() is None:
        reason = "no Chromium on PATH: install one, or name it in SOILMECH_BROWSER"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    expect.set_options(timeout=browsing.PATIENCE)
    with browsing.chromium() as started:
        yield started
