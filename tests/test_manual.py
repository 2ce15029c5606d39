"""The examples in the README and the manual are run, and the reference is current."""

import doctest
import hashlib
import re
import shlex
import shutil

import pytest
import write_reference
from support import ROOT

from soilmech import Solution, solve
from soilmech.cli import serving
from soilmech.course import running

PAGES = [*sorted(ROOT.glob("README*.md")), *sorted(ROOT.glob("docs/*.md"))]


def fences(page):
    """Each block's language, the file that it stands for if any, and its text."""
    return re.findall(r"(?ms)^```(\w+) ?(\S*)\n(.*?)^```", page.read_text(encoding="utf-8"))


def test_the_readme_session():
    outcome = doctest.testfile(str(ROOT / "README.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize(
    "name",
    [
        "README.md",
        "docs/students.md",
        "docs/lecturers.md",
        "docs/tables.md",
        "docs/adding-a-problem.md",
        "docs/course.md",
        "docs/labs.md",
        "docs/foundations.md",
    ],
)
@pytest.mark.slow
def test_the_commands(name, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True))
    monkeypatch.setattr(serving, "serve", lambda *_arguments, **_environment: 0)  # the browser tests start the servers
    monkeypatch.setattr(running, "run", lambda notebook: notebook)  # and the lessons' tests work every translation
    commands = 0
    for language, file, text in fences(ROOT / name):
        if file:
            (tmp_path / file).write_text(text, encoding="utf-8")
        for line, target in re.findall(r"(?m)^soilmech (.*?)(?: > (\S+))?$", text if language == "sh" else ""):
            result = cli(*shlex.split(line))
            assert result.status == 0 and not re.sub(r"(Row|.+:) \d+ of \d+\s*", "", result.err), (line, result.err)
            if target:
                (tmp_path / target).write_text(result.out, encoding="utf-8")
            commands += 1
    assert commands >= 3


@pytest.mark.parametrize("name", ["docs/adding-a-problem.md", "docs/api.md"])
def test_the_programs(name, monkeypatch):
    monkeypatch.chdir(ROOT / "examples")
    (program,) = [text for language, _file, text in fences(ROOT / name) if language == "python"]
    exec(program, names := {})
    assert isinstance(names.get("solution") or names["wall"], Solution)


def test_the_reference_is_current():
    stored = write_reference.PAGE.read_text(encoding="utf-8")
    assert write_reference.reference() == stored, "run python tools/write_reference.py"


def test_the_errata_give_the_end_joint_as_it_is_solved():
    (row,) = re.findall(r"(?m)^.*end joint.*$", (ROOT / "docs" / "errata.md").read_text(encoding="utf-8"))
    slab = solve("deck-slab", 2)
    ends = [next(x for x in case.checks if x.name == "joint_end") for case in (slab, slab.vary(l_plate=1.8))]
    assert [end.passed for end in ends] == [False, True]
    assert [f"{end.utilisation:.3f}" for end in ends] == re.findall(r"\b\d\.\d{3}\b", row) == ["1.456", "0.965"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([\w./-]+\.(?:md|png|py))\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
    readme = ROOT / "".join(["README", *page.suffixes])  # the one in the page's language
    assert page == readme or f"(docs/{page.name})" in readme.read_text(encoding="utf-8")


@pytest.mark.parametrize("code", ["ru", "uk"])
@pytest.mark.parametrize("name", ["README.md", "docs/students.md"])
def test_a_translated_page_follows_its_english(name, code):
    english, page = ROOT / name, (ROOT / name).with_suffix(f".{code}.md")
    mark = f"<!-- follows {hashlib.sha256(english.read_text(encoding='utf-8').encode()).hexdigest()[:8]} -->"
    assert page.read_text(encoding="utf-8").rstrip().endswith(mark), f"bring it up to date, and end it with {mark}"

    def blocks(path):
        return [re.sub(r' --lang \w+|"[^"]* [^"\d]*"', "", text) for kind, _file, text in fences(path) if kind == "sh"]

    assert [re.sub(r" *#.*", "", text) for text in blocks(page)] == [re.sub(r" *#.*", "", x) for x in blocks(english)]
