"""A lecturer's problem in one file: all that it gets, and what its author is told of a slip."""

import csv
import json
import math
import shutil
import subprocess
import sys
from dataclasses import dataclass

import matplotlib.pyplot as plt
import pypdf
import pytest
import sympy
from pytest import approx
from support import ROOT

from soilmech import Formula, InputError, Problem, Quantity, Worksheet, accuracy, draw, number, problems, sliders, solve
from soilmech.views.blocks import statement
from soilmech.views.drawing.plot import plotting

EXAMPLE = ROOT / "examples" / "pile.py"
# Variant 1 by hand: 3200·0.09 = 288; 28·1.2·8 = 268.8; 2.5·9.81·0.09·8 = 17.658.
BY_HAND = {"F_tip": 288, "F_shaft": 268.8, "G": 17.658, "P": 556.8 / 1.4 - 17.658}


def rows(path):
    with open(path, encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


@pytest.mark.slow
def test_the_example_gets_everything_from_the_wheel(installed, tmp_path):
    def python(*arguments):
        done = subprocess.run([sys.executable, *arguments], cwd=tmp_path, env=installed, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout.decode()

    def run(line):
        return python("-m", "soilmech", *line.split())

    shutil.copy(EXAMPLE, tmp_path)
    assert "density of the concrete" in run("describe pile.py")
    results = json.loads(run("solve pile.py --variant 1 --set R=±10% --json"))["results"]
    assert {name: result["value"] for name, result in results.items()} == approx(BY_HAND)
    assert results["P"]["error"] == approx(28.8 / 1.4)

    run("report pile.py --variant 1 -o pile.pdf")
    pages = pypdf.PdfReader(tmp_path / "pile.pdf").pages
    assert "380.1" in "".join(page.extract_text() for page in pages) and any(page.images for page in pages)

    (tmp_path / "roster.csv").write_text("record book\n" + "\n".join(f"2104{i:02}" for i in range(20)))
    run("variants pile.py --roster roster.csv --seed 1 -o class.csv")
    data = rows(tmp_path / "class.csv")
    assert {row["a [cm]"] for row in data} == {"25", "30", "35", "40"}
    run("key pile.py --table class.csv -o key.csv")
    key = rows(tmp_path / "key.csv")
    by_hand = [float(row["R [MPa]"]) * float(row["a [cm]"]) ** 2 / 10 for row in data]
    assert [float(row["F_tip [kN]"]) for row in key] == approx(by_hand, rel=1e-5)

    key[0]["F_shaft [kN]"] = float(key[0]["F_shaft [kN]"]) / 4
    key[0]["P [kN]"] = float(key[0]["P [kN]"]) - 3 * key[0]["F_shaft [kN]"] / 1.4
    with open(tmp_path / "answers.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, key[0])
        writer.writeheader()
        writer.writerows(key)
    assert "The shaft has four faces." in run("grade pile.py --table class.csv --answers answers.csv -o grades.csv")
    assert [row["score"] for row in rows(tmp_path / "grades.csv")] == ["2.5", *["4"] * 19]

    notebook = """if True:
        import soilmech
        print(soilmech.__file__, list(soilmech.sliders(soilmech.solve("pile.py", 1), "a", "L").knobs))
        print(ascii(repr(soilmech.Worksheet("pile.py", 1).check(P=539.1))))"""
    shown = python("-c", notebook)
    assert str(ROOT) not in shown and "['a', 'L']" in shown and "The safety factor is left out." in shown


@pytest.mark.parametrize("problem", [EXAMPLE, str(EXAMPLE), problems.get(EXAMPLE)], ids=["path", "text", "object"])
def test_a_path_or_a_problem_stands_for_a_name(problem):
    assert solve(problem, 1)["P"] == approx(BY_HAND["P"])
    assert "Right." in repr(Worksheet(problem, 1).check(F_tip=288))


def test_a_pyplot_figure_follows_the_sliders_and_leaves_the_users_figures_alone():
    mine, solution = plt.figure(), solve(EXAMPLE, 1)
    before = plt.get_fignums()
    assert draw(solution).figure().axes[0].lines[-1].get_xydata().tolist() == [[8, approx(BY_HAND["P"])]]
    panel = sliders(solution, "L")
    picture = panel.image.value
    panel.knobs["L"].value = 12
    assert panel.image.value != picture and panel.drawing.figure().axes[0].lines[-1].get_xdata() == [12]
    assert plt.get_fignums() == before and not mine.axes
    plt.close(mine)


def test_show_does_nothing_in_a_pyplot_figure_and_works_again_after_an_error(monkeypatch):
    def broken(_solution):
        plt.show(block=True)
        raise ZeroDivisionError

    shown = []
    monkeypatch.setattr(plt, "show", lambda **options: shown.append(options))
    with pytest.raises(ZeroDivisionError):
        plotting(broken)(solve(EXAMPLE, 1))
    plt.show()
    assert shown == [{}]


@pytest.mark.parametrize(
    ("unit", "value", "typed", "write", "result_unit", "expected"),
    [
        ("kg/m^3", 1800, "1,8 t/m3", lambda x: x, "g/cm^3", 1.8),
        ("%", 25, "25 %", lambda x: 1 + x, "", 1.25),
        ("", 0.25, "0,25", lambda x: x, "%", 25),
        ("rad", math.pi / 6, "30°", sympy.sin, "", 0.5),
        ("ft", 10, "3.048 m", lambda x: x**2, "m^2", 9.290304),
        ("psi", 100, "689.4757 kPa", lambda x: x, "MPa", 0.6894757),
        ("m/s", 2, "7.2 km/h", lambda x: x, "m/day", 172800),
        ("m/s", 3, "3 m/s", lambda x: x**2, "J/kg", 9),
    ],
)
def test_any_unit_that_pint_knows(unit, value, typed, write, result_unit, expected):
    x, y = Quantity("x", "x", "input", unit), Quantity("y", "y", "result", result_unit)
    formula = Formula(y, lambda: write(x), listed=False)

    @dataclass(kw_only=True)
    class Inputs:
        value: float = number(x)

    problem = Problem("mine", "Mine", Inputs, lambda given, work: work.step(formula, x=given.value), ("y",))
    for given in (value, typed):
        solution = solve(problem, value=given)
        assert solution["y"] == approx(expected, rel=1e-6) and solution._repr_markdown_()


@pytest.fixture
def changed(tmp_path, monkeypatch):
    """The example with one slip in it."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "answers.csv").write_text("variant,P\n1,100\n")

    def write(right, wrong):
        text = EXAMPLE.read_text(encoding="utf-8")
        assert right in text
        (tmp_path / "mine.py").write_text(text.replace(right, wrong, 1), encoding="utf-8")
        return f"mine.py, line {text[: text.index(right)].count(chr(10)) + 1}: "

    return write


@pytest.mark.parametrize(
    ("right", "wrong", "told"),
    [
        ('"kg/m^3"', '"kg/cubic"', "kg/cubic is not allowed: write a unit that pint knows"),
        ('"cm", gt=0', '"cm", min=0', "min = 0 is not allowed: a limit is gt"),
        ("def method(given, work):", "def method(given, work)", "SyntaxError"),
        ("R * a**2", "R * A**2", "NameError: name 'A' is not defined"),
        ("R=given.R, a=given.a", "R=given.R", "also needs a"),
        ("f=given.f,", "f=given.friction,", "AttributeError"),
        ('N.of(given.N), "<="', 'given.N, "<="', "give each side with its quantity"),
    ],
)
def test_a_slip_is_named_with_its_line(right, wrong, told, changed, refused):
    place = changed(right, wrong)
    message = refused("solve", "mine.py", "--variant", 1)
    assert place in message and told in message


@pytest.mark.parametrize(
    ("right", "wrong", "told"),
    [
        ("PROBLEM =", "TASK =", "must set PROBLEM"),
        ('"L": 11', '"length": 11', "pile, variant 2: Unknown name length"),
        ("step.value / 4", "step.value / 0", "“one-face” fails at F_shaft. ZeroDivisionError"),
        ("step.value / 4", "known['area']", "“one-face” fails at F_shaft. KeyError"),
        ('steps={"F_shaft"', 'steps={"F_side"', "“one-face” fails at F_side. There is no such step"),
        ('{"gamma_k": 1}', '{"gamma": 1}', "“no-safety” fails at changes"),
        ('{"gamma_k": 1}', '{"gamma_k": 0}', "“no-safety” fails at changes. gamma_k = 0"),
        ("step.value / 4", "step.again(L=0)", "“one-face” fails at F_shaft. L = 0"),
    ],
)
def test_a_slip_in_the_data_or_in_a_rule_stops_the_marking(right, wrong, told, changed, refused, tmp_path):
    changed(right, wrong)
    assert told in refused("grade", "mine.py", "--answers", "answers.csv", "-o", "grades.csv")
    assert not (tmp_path / "grades.csv").exists()


def test_a_variant_that_the_table_lacks(refused):
    assert "no variant 7; choose from 1, 2, 3" in refused("solve", EXAMPLE, "--variant", 210457)
    with pytest.raises(InputError, match="no variant 7"):
        Worksheet(EXAMPLE, 7)


def test_a_path_inside_a_file_is_never_run(tmp_path, monkeypatch, cli):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "other.py").write_text("open('ran', 'w').close()")
    (tmp_path / "table.csv").write_text("variant,problem,other.py: N,N,z0,r0\n1,other.py,5,400,2,1\n")
    (tmp_path / "inputs.json").write_text('{"problem": "other.py", "inputs": {}, "results": {"N": {"value": 1}}}')
    (tmp_path / "inputs.toml").write_text('problem = "other.py"')
    assert cli("solve", "point-load", "--table", "table.csv", "--variant", 1).status == 0
    cli("grade", "point-load", "--answers", "table.csv", "-o", "grades.csv")
    for name in ("inputs.json", "inputs.toml"):
        cli("solve", "point-load", "--variant", 1, "--input", name)
    assert not (tmp_path / "ran").exists()
    cli("solve", "other.py")
    assert (tmp_path / "ran").exists()


@pytest.mark.parametrize("as_stated", [False, True])
def test_how_a_line_is_shown_never_changes_its_value(as_stated):
    m, V, w = (
        Quantity("m", "m", "mass", "g", gt=0),
        Quantity("V", "V", "volume", "cm^3", gt=0),
        Quantity("w", "w", "water content", "%", gt=0),
    )
    rho = Quantity("rho", "ρ", "density", "g/cm^3", gt=0)
    dry = Formula(rho, lambda: m / (V * (1 + w)), as_stated=as_stated, listed=False)
    wet = Formula(rho.but("wet"), lambda: m / V, as_stated=as_stated, listed=False)

    @dataclass(kw_only=True)
    class Sample:
        mass: float = number(m)
        volume: float = number(V)
        water: float = number(w)

    def method(given, work):
        work.step(wet, m=given.mass, V=given.volume)
        density = work.step(dry, m=given.mass, V=given.volume, w=given.water)
        work.step(dry.solve_for(w), rho=density, m=given.mass, V=given.volume)

    found = solve(Problem("dry", "Dry density", Sample, method, ("rho",)), mass=1745, volume=944, water=9.3)
    assert [found["wet"], found["rho"], found["w"]] == approx([1745 / 944, 1745 / 944 / 1.093, 9.3])
    assert "(1 + 0.093)) = 1.691 g/cm³" in repr(found) and ("= 1745/944 =" in repr(found)) == as_stated


def test_per_cents_are_shown_as_stated_where_the_formula_allows():
    w, w_L = (
        Quantity("w", "w", "water content", "%", gt=0),
        Quantity("w", "w", "water content", "%", gt=0).but("w_L", "w_L"),
    )
    gap = Formula(w.but("gap", "Δw"), lambda: w_L - w, as_stated=True, listed=False).step(w_L=0.36, w=0.2)
    assert gap.value == approx(0.16) and "36 − 20 = 16 %" in repr(gap)


def test_an_error_passes_through_a_step_with_a_constant_written_as_text():
    # G grows as a², so 1 cm in 30 is 2/30 of it.
    assert accuracy(solve(EXAMPLE, 1), a="±1")["G"] == approx(17.658 * 2 / 30)


@pytest.mark.parametrize(
    ("right", "wrong", "named"),
    [("R * a**2", "R * a", "F_t"), ('"G", "P")', '"G", "Pp")', "Pp"), ("/ gamma_k - G", "/ gamma_k - a", "P")],
)
def test_a_slip_of_dimension_or_of_a_results_name_is_refused(right, wrong, named, tmp_path):
    path = tmp_path / "mine.py"
    path.write_text(EXAMPLE.read_text(encoding="utf-8").replace(right, wrong, 1), encoding="utf-8")
    with pytest.raises(InputError, match=named):
        solve(path, 1)


def test_a_task_with_no_statement_names_each_answers_symbol_and_unit():
    assert "weight of the pile G, kN;" in str(statement(solve(EXAMPLE, 1)))
