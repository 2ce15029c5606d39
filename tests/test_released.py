"""What users have from earlier releases still works: the public names, and the notebooks and files of 43d0ab1."""

import ast
import csv
import functools
import importlib
import inspect
import json
import re
import shutil

import pytest
from pytest import approx
from support import ROOT

RELEASED = ROOT / "tests" / "released"
NAMES = re.findall(r"(?m)^(\S+) ([\w.]+)(?:\((.*)\))?$", (RELEASED / "names.txt").read_text(encoding="utf-8"))


def accepts(function, arguments):
    """Whether a call with the old arguments, by name or in their old places, still binds."""
    now = inspect.signature(function).parameters.values()
    in_place = [x.name for x in now if x.kind != x.KEYWORD_ONLY]
    old_in_place = [name for name in arguments if name in in_place]
    needed = {x.name for x in now if x.default is x.empty and x.kind not in (x.VAR_KEYWORD, x.VAR_POSITIONAL)}
    return needed <= set(arguments) <= {x.name for x in now} and in_place[: len(old_in_place)] == old_in_place


def test_every_public_name_imports_and_takes_its_old_arguments():
    assert len(NAMES) > 1500
    for module, name, arguments in NAMES:
        found = functools.reduce(getattr, name.split("."), importlib.import_module(module))
        assert not arguments or accepts(found, arguments.split(",")), (module, name)


def test_a_constant_set_through_an_old_path_reaches_the_method(monkeypatch):
    from soilmech import assignments
    from soilmech.soil import settlement

    before = assignments.solve("settlement", 1)["s"]
    monkeypatch.setattr(settlement, "BETA", 0.4)
    assert assignments.solve("settlement", 1)["s"] == approx(before / 2)


def test_checks_called_in_the_old_way_read_the_problems_inputs():
    from soilmech import assignments
    from soilmech.deck import cracks, deflection

    plate = assignments.solve("formwork", 1, crack_limit=0.15, deflection_ratio=250)
    work = plate.scratch()
    cracks.check(*plate.details, plate.base("M_II"), plate.base("M_crc"), work)
    deflection.check(0.001, 2.0, work)
    assert [check.limit.value for check in work.checks] == approx([0.15, 8])


@pytest.mark.parametrize("path", sorted(RELEASED.glob("notebooks/*.txt")), ids=lambda path: path.stem)
def test_its_notebooks_run_and_show_their_outputs(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in path.read_text(encoding="utf-8").split("\n# %%\n"):
        code = ast.parse(cell)
        last = code.body.pop() if code.body and isinstance(code.body[-1], ast.Expr) else None
        exec(compile(code, path.name, "exec"), names)
        if last:
            shown = eval(compile(ast.Expression(last.value), path.name, "eval"), names)
            forms = [getattr(shown, form, None) for form in ("_repr_markdown_", "_repr_png_", "__repr__")]
            assert all(form() for form in forms if form), cell


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(RELEASED / "files", tmp_path / "files"))


def rows(name):
    with open(name, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("table", ["class.xlsx", "class-uk.csv"])
def test_its_tables_give_its_key_and_full_marks(table, files, cli):
    assert cli("key", "all", "--table", table, "-o", "now.csv").err == ""
    for old, new in zip(rows("key.csv"), rows("now.csv"), strict=True):
        assert old.items() <= new.items()
    assert cli("grade", "all", "--table", table, "--answers", "key.csv", "-o", "grades.csv").err == ""
    assert [(row["score"], row["out of"]) for row in rows("grades.csv")] == [("28", "28"), ("27", "27"), ("28", "28")]


@pytest.mark.parametrize("answers", ["class-answers.xlsx", "class-uk-answers.csv"])
def test_its_blank_answer_sheets_open(answers, files, cli):
    assert cli("grade", "all", "--table", "class.xlsx", "--answers", answers, "-o", "grades.csv").err == ""
    assert [(row["score"], row["out of"]) for row in rows("grades.csv")] == [("0", "28"), ("0", "27"), ("0", "28")]


def test_a_seed_gives_the_same_variants(files, cli):
    cli("variants", "all", "--roster", "roster.csv", "--seed", 7, "-o", "now.csv", "--lang", "uk")
    assert open("now.csv", "rb").read() == open("class-uk.csv", "rb").read()  # noqa: SIM115


def test_its_json_and_toml_serve_as_inputs(files, cli):
    old = json.loads((RELEASED / "files" / "settlement.json").read_bytes())
    new = cli("solve", "settlement", "--input", "settlement.json", "--json").json()
    assert old.keys() <= new.keys() and old["tables"].keys() <= new["tables"].keys()
    for part in ("results", "steps"):
        for name, value in old[part].items():
            assert new[part][name] == {"value": approx(value["value"], rel=1e-9), "unit": value["unit"]}
    forces = json.loads((RELEASED / "files" / "deck-forces.json").read_bytes())["results"]
    slab = cli("solve", "deck-slab", "--variant", 1, "--input", "deck-forces.json", "--json").json()
    assert slab["inputs"]["M_span"] == approx(forces["M_span"]["value"])
    assert cli("solve", "slurry-trench", "--input", "slurry-trench.toml", "--json").json()["results"]["Z"]["value"] > 0
