"""The project's own files: packaging and the form of the lessons."""

import json
import re
import subprocess
import sys
import tomllib

import pytest
import yaml
from support import ROOT

NOTEBOOKS = sorted([*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("assignments/*.ipynb"), *ROOT.glob("lecturer/*.ipynb")])


def test_environment_yml_matches_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *packages, from_pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    from_conda = [name for name in project["dependencies"] if not name.startswith("jupyterlab-language-pack-")]
    assert sorted(packages) == sorted([f"python{project['requires-python'][1:]}", "pip", *from_conda])
    assert from_pip == {"pip": [".[report]"]}


def test_the_package_uses_no_testing_library():
    importing = re.compile(r"(?m)^\s*(import|from) (unittest|mock|pytest)\b")
    sources = {path.relative_to(ROOT): path.read_text(encoding="utf-8") for path in ROOT.glob("soilmech/**/*.py")}
    assert sources and [path for path, source in sources.items() if importing.search(source)] == []


@pytest.mark.slow
def test_the_wheel_works_outside_the_checkout(installed, tmp_path):
    def run(*arguments):
        return subprocess.run(
            [sys.executable, "-X", "utf8", *arguments], cwd=tmp_path, env=installed, capture_output=True, check=True
        )

    assert str(ROOT) not in run("-c", "import soilmech; print(soilmech.__file__)").stdout.decode()
    assert "7.849 mm" in run("-m", "soilmech", "solve", "settlement", "--variant", "1").stdout.decode()
    run("-m", "soilmech", "lab", "mine", "--copy-only")
    assert all((tmp_path / "mine" / path.relative_to(ROOT)).exists() for path in NOTEBOOKS)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebooks_store_clean_outputs_and_exempt_no_cell(path):
    text = path.read_text(encoding="utf-8")
    outputs = [output for cell in json.loads(text)["cells"] for output in cell.get("outputs", [])]
    assert outputs and all("data" in output for output in outputs)
    without_pictures = re.sub(r'"image/png": "[^"]*"', "", text)  # whose letters may spell anything
    assert "nbval" not in without_pictures.lower() and "widget-view" not in text
    for link in re.findall(r"\]\(([^)]+\.ipynb)\)", text):
        assert (path.parent / link).exists()


def test_the_start_page_links_every_lesson():
    start, *lessons = sorted(ROOT.glob("notebooks/*.ipynb"))
    assert [path.name for path in lessons if path.name not in start.read_text(encoding="utf-8")] == []


@pytest.mark.slow
def test_nbval_notices_a_changed_coefficient(tmp_path):
    lesson = json.loads(next(ROOT.glob("notebooks/?-?-settlement.ipynb")).read_bytes())
    first = next(cell for cell in lesson["cells"] if cell["cell_type"] == "code")
    first["source"].insert(0, "import soilmech.problems.settlement.method as _changed; _changed.BETA = 0.81\n")
    (tmp_path / "changed.ipynb").write_text(json.dumps(lesson))
    line = [sys.executable, "-m", "pytest", "-c", ROOT / "pyproject.toml", "-x", "changed.ipynb"]
    result = subprocess.run(line, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert result.returncode == 1 and "Cell outputs differ" in result.stdout
