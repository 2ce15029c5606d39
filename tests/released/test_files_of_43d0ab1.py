"""The files that release 43d0ab1 wrote open whole, and give the same results."""

import csv
import json
import shutil
from pathlib import Path

import openpyxl
import pytest
from pytest import approx
from support import ROOT

FILES = ROOT / "tests" / "released" / "43d0ab1" / "files"


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FILES, tmp_path / "files"))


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
def test_its_blank_answer_sheets_open(answers, files, cli, refused):
    assert "no answers in it" in refused("grade", "all", "--table", "class.xlsx", "--answers", answers)
    if answers.endswith(".xlsx"):
        (book := openpyxl.load_workbook(answers)).active["C2"] = 1e6
        book.save(answers)
    else:
        header, first, *others = Path(answers).read_text(encoding="utf-8").splitlines()
        Path(answers).write_text("\n".join([header, first.replace(";;", ";1e6;", 1), *others]), encoding="utf-8")
    assert cli("grade", "all", "--table", "class.xlsx", "--answers", answers, "-o", "grades.csv").err == ""
    assert [(row["score"], row["out of"]) for row in rows("grades.csv")] == [("0", "28"), ("0", "27"), ("0", "28")]


def test_a_seed_gives_the_same_variants(files, cli):
    cli("variants", "all", "--roster", "roster.csv", "--seed", 7, "-o", "now.csv", "--lang", "uk")
    assert open("now.csv", "rb").read() == open("class-uk.csv", "rb").read()  # noqa: SIM115


def test_its_json_and_toml_serve_as_inputs(files, cli):
    old = json.loads((FILES / "settlement.json").read_bytes())
    new = cli("solve", "settlement", "--input", "settlement.json", "--json").json()
    assert old.keys() <= new.keys() and old["tables"].keys() <= new["tables"].keys()
    for part in ("results", "steps"):
        for name, value in old[part].items():
            assert new[part][name] == {"value": approx(value["value"], rel=1e-9), "unit": value["unit"]}
    forces = json.loads((FILES / "deck-forces.json").read_bytes())["results"]
    slab = cli("solve", "deck-slab", "--variant", 1, "--input", "deck-forces.json", "--json").json()
    assert slab["inputs"]["M_span"] == approx(forces["M_span"]["value"])
    assert cli("solve", "slurry-trench", "--input", "slurry-trench.toml", "--json").json()["results"]["Z"]["value"] > 0
