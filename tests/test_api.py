"""What importing the package may do, and where the language lives."""

import ast
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy
from support import FORMULAS, ROOT

from soilmech import moved, problems, report, set_language, sliders, solve, speaking
from soilmech.core.text import language


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, check=True, encoding="utf-8").stdout


def test_importing_loads_nothing_heavy_and_solving_no_pictures():
    loaded = "print(*sorted({'sympy', 'numpy', 'matplotlib', 'pandas', 'ipywidgets', 'pint'} & sys.modules.keys()))"
    assert python(f"import sys, soilmech; {loaded}").strip() == ""
    assert python(f"import sys, soilmech; repr(soilmech.solve('settlement', 1)); {loaded}").strip() == "sympy"


def test_importing_changes_no_global_state():
    code = """if True:
        import gc, os, sys, matplotlib, numpy, sympy
        from sympy.core.parameters import global_parameters

        def state():
            settings = {name: dict.get(matplotlib.rcParams, name) for name in matplotlib.rcParams if name != "backend"}
            ours = dict(os.environ), gc.get_threshold(), list(sys.path), sys.excepthook, sys.displayhook
            return settings, numpy.geterr(), numpy.get_printoptions(), global_parameters.evaluate, ours

        before = state()
        from soilmech import *
        import soilmech.lesson
        draw(solve("retaining-wall", 1)).png()
        print(state() == before)"""
    assert python(code).strip() == "True"


def test_each_thread_keeps_its_language():
    def title(code):
        set_language(code)
        return str(problems.get("tilt").title)

    with ThreadPoolExecutor(1) as other:
        assert other.submit(title, "uk").result() != str(problems.get("tilt").title) == "Tilt of a footing"
        with speaking("ru"):
            assert other.submit(language).result() == "uk"


def test_a_slider_moved_from_another_thread_keeps_its_language():
    with speaking("uk"):
        panel = sliders(solve("retaining-wall", 2), "b")
    with ThreadPoolExecutor(1) as other:
        other.submit(setattr, panel.knobs["b"], "value", 1.5).result()
    assert "b = 1,5 м" in panel.drawing.words and language() == "en"


def test_list_shows_every_problem_once_under_its_topic(cli):
    modules = {path.stem.replace("_", "-") for path in (ROOT / "soilmech/problems").glob("[a-z]*")}
    assert sorted(problems.names()) == sorted([*modules, *problems.LABS])
    out = cli("list").out
    assert re.findall(r"(?m)^  (\S+)", out) == problems.names()
    assert re.search(r"Earth pressure:\n  retaining-wall ", out)


@pytest.mark.parametrize("part", ["views", "classroom", "cli"])
def test_the_machinery_names_no_problem(part):
    quoted = re.compile("|".join(f'"{name}(?:"|\\.)' for name in problems.names()))
    sources = {path: path.read_text("utf-8") for path in (ROOT / "soilmech" / part).rglob("*.py")}
    examples = re.compile(r"(?m)^ *>>> .*")
    assert [name for name, text in sources.items() if quoted.search(examples.sub("", text))] == []


def test_the_package_imports_no_path_that_has_moved():
    """Such an import works, but mypy and lint-imports cannot follow it."""
    gone = {f"soilmech.{path}" for path in moved.MOVED if path not in moved.STILL_THERE}
    for path in (ROOT / "soilmech").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                assert not gone & {node.module, *(f"{node.module}.{x.name}" for x in node.names)}, path


def test_a_formula_with_a_fitted_constant_names_its_source():
    fitted = [
        formula
        for formula in FORMULAS
        if formula.empirical or any(abs(float(x)) != 0.5 for x in formula.written.atoms(sympy.Float))
    ]
    assert len(fitted) > 20 and [formula.result.name for formula in fitted if not formula.source] == []


def test_a_report_marks_each_quoted_formula_and_lists_the_sources(tmp_path):
    report(solve("retaining-wall", 2), tmp_path / "wall.html")
    text = re.sub(r"<[^>]+>", "", (tmp_path / "wall.html").read_text(encoding="utf-8"))
    assert "Coefficient of active pressure [1]:" in text and "Weight of the wall [2, (23)]:" in text
    assert "[1] W. J. M. Rankine. On the stability of loose earth" in text and "[2] M. S. Kim" in text
