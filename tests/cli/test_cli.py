import subprocess
import sys

import pytest
from pytest import approx
from support import PROBLEMS

from soilmech import problems, stock
from soilmech.core import inputs, units
from soilmech.workbook_files import ASSIGNMENTS


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_problem_is_listed_and_solves_its_own_example_file(problem, cli, tmp_path):
    assert problem in cli("list").out
    example = cli("describe", problem, "--toml").out
    assert example in cli("describe", problem).out
    (tmp_path / "in.toml").write_text(example, encoding="utf-8")
    first = cli("solve", problem, "--input", tmp_path / "in.toml", "--json")
    assert first.json()["results"]
    for result in first.json()["results"].values():
        units.registry().Unit(result["unit"])
    (tmp_path / "again.json").write_text(first.out)
    assert cli("solve", problem, "--input", tmp_path / "again.json", "--json").out == first.out
    assert "Answer" in cli("solve", problem, "--input", tmp_path / "in.toml").out


@pytest.mark.parametrize("problem", PROBLEMS)
def test_table_headers_state_the_inputs_units(problem):
    from soilmech.core.inputs import locate

    path = ASSIGNMENTS / f"{problem}.csv"
    if not path.exists():
        assert problems.get(problem).example
        return
    assert sorted(stock.variants(problem)) == list("0123456789")
    for header in path.read_text(encoding="utf-8").splitlines()[0].split(",")[1:]:
        name, _, unit = header.partition(" [")
        [(_path, spec)] = locate(problems.get(problem).inputs, {}, name)
        assert unit[:-1] == getattr(spec.quantity, "unit", "")


def test_json_for_a_record_book_number(cli):
    answer = cli("solve", "settlement", "--variant", "ДМ-20/0431", "--json").json()
    assert answer["results"]["s"] == {"value": approx(7.849, rel=1e-3), "unit": "mm"}
    assert (answer["variant"], answer["checks"][0]["passed"], answer["notes"]) == ("1", True, [])


def test_a_failed_check_is_a_result_and_an_unbounded_value_is_null(cli):
    assert cli("solve", "retaining-wall", "--variant", 1).status == 0
    answer = cli("solve", "retaining-wall", "--variant", 1, "--set", "c=90", "--json").json()
    assert answer["results"]["gamma_st"]["value"] is None


@pytest.mark.parametrize("name", ["E1", "E_1", "layers.1.E", "layers[1].E", "E"])
def test_ways_to_name_a_layers_input(name, cli):
    answer = cli("solve", "settlement", "--variant", 1, "--set", f"{name}=40 МПа", "--json").json()
    assert answer["results"]["s"]["value"] == approx(7.849 / 2, rel=1e-3)


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("d=-1", ["d = -1", "at least 0 m"]),
        ("phi1=90", ["layers.1.phi = 90", "below 90°"]),
        ("p=nan", ["p = nan", "finite"]),
        ("b=2 kPa", ["b = 2 kPa", "in m"]),
        ("gama_above=18", ["gama_above", "did you mean gamma_above"]),
        ("method=sp23", ["did you mean sp22"]),
        ("h=0.5", ["layers end 1 m", "Hc"]),
        ("b=1e-6", ["b = 1e-06", "10,000"]),
        ("b=1e300", ["b = 1e300"]),
        ("l=1", ["l = 1", "at least b = 1.2 m"]),
        ("layers.7.h=1", ["from 1 to 2"]),
        ("layers=3", ["layers = 3", "list of rows"]),
        ("widen=maybe", ["widen = maybe", "true, false"]),
        ("b", ["NAME=VALUE"]),
        ("b=", ["b is missing"]),
    ],
)
def test_bad_values(setting, words, refused):
    message = refused("solve", "settlement", "--variant", 1, "--set", setting)
    assert all(word in message for word in words), message


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("solve setlement --variant 1", "did you mean settlement"),
        ("solve settlement --variant abc", "variant = abc"),
        ("solve settlement --variant -1", "variant = -1"),
        ("solve settlement", "b is missing"),
        ("solve settlement --input absent.toml", "absent.toml"),
        ("solve settlement --variant 1 --lang de", "en, ru, uk"),
        ("solve settlement --jsn", "--json"),
        ("solve", "PROBLEM"),
    ],
)
def test_bad_commands(arguments, words, refused):
    assert words in refused(*arguments.split())


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.toml", "N = 1,5"), ("a.json", "[1]"), ("a.json", '{"N": 1, "N": 2}'), ("a.json", "[" * 9999)],
)
def test_bad_files(name, content, refused, tmp_path):
    (tmp_path / name).write_text(content)
    assert "Error" in refused("solve", "point-load", "--input", tmp_path / name)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
def test_input_files_as_windows_saves_them(encoding, cli, tmp_path):
    (tmp_path / "a.toml").write_bytes('N = "0,4 МН"\r\nz0 = 2\r\nr0 = "2 м"\r\n'.encode(encoding))
    assert cli("solve", "point-load", "--input", tmp_path / "a.toml", "--json").json()["inputs"]["N"] == 400


@pytest.mark.parametrize(
    ("setting", "words"), [("E1=20", "Did you mean 20 MPa"), ("phi1=0.4", "radians"), ("gamma1=2", "usual 15 to 22")]
)
def test_a_likely_slip_gets_a_note(setting, words, cli):
    assert words in cli("solve", "settlement", "--variant", 1, "--set", setting, "--json").json()["notes"][0]


@pytest.mark.parametrize(
    ("arguments", "absent"),
    [("--help", "sympy"), ("solve retaining-wall --variant 1", "matplotlib pandas ipywidgets pint scipy numpy")],
)
def test_commands_import_only_what_they_need(arguments, absent):
    line = [sys.executable, "-X", "importtime", "-m", "soilmech", *arguments.split()]
    log = subprocess.run(line, capture_output=True, encoding="utf-8", check=True).stderr
    loaded = {row.split("|")[-1].strip() for row in log.splitlines()}
    assert "click" in loaded and not loaded & set(absent.split())


def test_lab_never_overwrites_the_students_work(cli, tmp_path):
    cli("lab", tmp_path, "--copy-only")
    mine, lost = sorted((tmp_path / "notebooks").glob("*.ipynb"))[:2]
    mine.write_text("mine")
    lost.unlink()
    assert "New files: 1" in cli("lab", tmp_path, "--copy-only").out
    assert mine.read_text() == "mine" and lost.exists()


def test_output_meant_for_a_file_needs_no_redirection(cli, refused, tmp_path):
    inputs, solved = tmp_path / "вхід.toml", tmp_path / "out.json"
    cli("describe", "settlement", "--lang", "uk", "-o", inputs)
    assert inputs.read_text(encoding="utf-8") == cli("describe", "settlement", "--lang", "uk", "--toml").out
    cli("solve", "settlement", "--input", inputs, "-o", solved)
    assert solved.read_text() == cli("solve", "settlement", "--input", inputs, "--json").out
    assert "--force" in refused("solve", "settlement", "--variant", 1, "-o", solved)
    assert "report" in refused("solve", "settlement", "--variant", 1, "-o", tmp_path / "a.pdf")


def test_a_pint_that_cannot_load_is_not_blamed_on_the_value(monkeypatch):
    monkeypatch.setitem(sys.modules, "pint", None)
    units.registry.cache_clear()
    with pytest.raises(ImportError):
        units.read("b", "3 furlong", "m")


def test_a_table_of_inputs_fits_a_wide_terminal_and_loses_no_word(cli):
    described = cli("describe", "settlement").out
    assert max(map(len, described.splitlines())) <= 130
    allowed = str(inputs.specs(problems.get("settlement").inputs)["soil_group"].allowed)
    assert len(allowed) > 200 and set(allowed.split()) <= set(described.split())
