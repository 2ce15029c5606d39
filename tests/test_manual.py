"""The examples in the README and the manual are run, and the reference is current."""

import doctest
import re
import runpy
import shlex

import pytest
from support import ROOT

from soilmech.cli import serving
from soilmech.core.formula import Formula
from soilmech.lesson import accuracy, draw, sliders

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def fences(page):
    """Each block's language, the file that it stands for if any, and its text."""
    return re.findall(r"(?ms)^```(\w+) ?(\S*)\n(.*?)^```", page.read_text(encoding="utf-8"))


def test_the_readme_session():
    outcome = doctest.testfile(str(ROOT / "README.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize("name", ["README.md", "docs/students.md", "docs/lecturers.md"])
def test_the_commands(name, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(serving, "serve", lambda *_arguments, **_environment: 0)  # the browser tests start the servers
    commands = 0
    for language, file, text in fences(ROOT / name):
        if file:
            (tmp_path / file).write_text(text, encoding="utf-8")
        for line, target in re.findall(r"(?m)^soilmech (.*?)(?: > (\S+))?$", text if language == "sh" else ""):
            result = cli(*shlex.split(line))
            assert result.status == 0 and not re.sub(r"Row \d+ of \d+\s*", "", result.err), (line, result.err)
            if target:
                (tmp_path / target).write_text(result.out, encoding="utf-8")
            commands += 1
    assert commands >= 3


def test_the_example_of_a_new_problem(tmp_path, monkeypatch):
    monkeypatch.setattr(Formula, "defined", [])
    ((_language, file, text),) = fences(ROOT / "docs/adding-a-problem.md")
    (tmp_path / file).write_text(text, encoding="utf-8")
    problem = runpy.run_path(str(tmp_path / file))["PROBLEM"]
    solution = problem.solve(problem.example)
    assert "900/(2·3) = 150 kPa" in repr(solution) and draw(solution).png()
    assert list(sliders(solution).knobs) == ["N", "b", "l"]
    assert accuracy(solution, N="±10%")["p"] == pytest.approx(15)


def test_the_reference_is_current():
    script = runpy.run_path(str(ROOT / "docs/write_reference.py"))
    assert script["reference"]() == script["PAGE"].read_text(encoding="utf-8"), "run python docs/write_reference.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([\w./-]+\.(?:md|png))\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
    assert page.name == "README.md" or f"(docs/{page.name})" in (ROOT / "README.md").read_text(encoding="utf-8")
