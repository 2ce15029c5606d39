"""docs/api.md lists what the code offers, and each offered name describes its parameters and has a true example."""

import doctest
import inspect
import re
from functools import cache

import pytest
import sympy
from support import ROOT

import soilmech
from soilmech import solve

PAGE = (ROOT / "docs/api.md").read_text(encoding="utf-8")
(PRELUDE,) = re.findall(r"(?ms)^```py\n(.*?)^```", PAGE)


def table(heading):
    """The rows under a heading of the page, as the names in backticks in each cell."""
    section = PAGE.partition(f"### {heading}\n")[2].split("\n#")[0]
    return [[re.findall(r"`(\w+)`", cell) for cell in row.split("|")] for row in re.findall(r"(?m)^\|(.*)\|$", section)]


MEMBERS = table("Attributes and methods")[2:]
METHODS = [f"{kind}.{name}" for (kind,), _attributes, methods in MEMBERS for name in methods]
DOCUMENTED = [name for name in soilmech.__all__ if name != "deg"] + METHODS  # a sympy symbol can have no docstring


@cache
def instance(kind):
    wall, x = solve("retaining-wall", 2), soilmech.Quantity("x", "x", "length", "m")
    work = wall.scratch()
    work.fact(x, 1.0)
    work.cannot_check("sliding", "sliding", "No friction is given.")
    return {
        "Solution": lambda: wall,
        "Quantity": lambda: x,
        "Category": lambda: soilmech.Category("kind", "type of soil", {"sand": "a sand"}),
        "Formula": lambda: wall.values["Ka"].formula,
        "Citation": lambda: soilmech.Citation("Terzaghi"),
        "Derivation": lambda: soilmech.Derivation(x, sympy.pi, "given"),
        "Worksheet": lambda: soilmech.Worksheet("retaining-wall", 2),
        "Calculator": lambda: soilmech.Calculator("retaining-wall"),
        "Form": lambda: soilmech.Form("retaining-wall"),
        "TermForm": soilmech.TermForm,
        "InputError": lambda: soilmech.InputError("Too long.", "x"),
        "Part": lambda: soilmech.Part("Pressure", ["Ka"]),
        "Lab": lambda: soilmech.Lab(lambda random: {"H": 6}),
        "Step": lambda: wall.values["Ka"],
        "Fact": lambda: work.values["x"],
        "Check": lambda: wall.checks[0],
        "Unchecked": lambda: work.unchecked[0],
        "Table": lambda: solve("settlement", 1).tables["sublayers"],
        "Readings": lambda: soilmech.read_rows(ROOT / "tests/data/shear-box.csv", "direct-shear", "readings"),
        "Accuracy": lambda: soilmech.accuracy(wall, phi="±2"),
        "Drawing": lambda: soilmech.draw(wall),
        "Sliders": lambda: soilmech.sliders(wall, "b"),
        "Stepper": lambda: soilmech.reveal(wall.show("Ka")),
    }[kind]()


def offered(name):
    kind, _dot, method = name.partition(".")
    return getattr(instance(kind), method) if method else getattr(soilmech, name)


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_page_lists_the_names_that_are_exported():
    assert sorted(name for _purpose, names in table("Names") for name in names) == sorted(soilmech.__all__)


@pytest.mark.parametrize("kind", sorted({kind for (kind,), *_members in MEMBERS}))
def test_the_page_lists_the_attributes_of_a_class_and_each_method_that_has_an_example(kind):
    found = instance(kind)
    assert type(found).__name__ == kind
    for name in (name for listed, attributes, _methods in MEMBERS if listed == [kind] for name in attributes):
        assert not inspect.ismethod(getattr(found, name)), name
    ours = [cls for cls in type(found).__mro__ if cls.__module__.startswith("soilmech.")]
    inherited = {method for cls in ours[1:] for method in METHODS if method.startswith(f"{cls.__name__}.")}
    with_example = {
        f"{kind}.{name}"
        for cls in ours
        for name, member in vars(cls).items()
        if inspect.isfunction(member) and ">>>" in (member.__doc__ or "") and f"{cls.__name__}.{name}" not in inherited
    }
    assert with_example == {method for method in METHODS if method.startswith(f"{kind}.")}


@pytest.mark.parametrize("name", DOCUMENTED)
def test_the_docstring_describes_each_parameter_and_no_other(name):
    prose = inspect.cleandoc(offered(name).__doc__).partition(">>>")[0]
    described = [x for names in re.findall(r"(?m)^ *(\w+(?:, \w+)*): \S", prose) for x in names.split(", ")]
    parameters = inspect.signature(offered(name)).parameters
    assert sorted(described) == sorted(x for x in parameters if not x.startswith("_"))


@pytest.mark.parametrize("name", DOCUMENTED)
def test_the_example_gives_what_it_shows(name):
    exec(PRELUDE, names := {"__name__": "__main__"})
    example = doctest.DocTestParser().get_doctest(offered(name).__doc__, names, name, None, None)
    assert any(line.want for line in example.examples), "add an example that shows a result"
    assert name.rpartition(".")[2] in "".join(line.source for line in example.examples) or name in (
        "Solution",  # solve returns it
        "InputError",  # solve raises it
    )
    assert not doctest.DocTestRunner().run(example).failed


def test_the_example_of_a_formula_shows_deg():
    assert "45 * deg" in soilmech.Formula.__doc__.partition(">>>")[2]
