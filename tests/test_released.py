"""Code written for an earlier release still works: its public names, and its notebooks."""

import ast
import functools
import importlib
import inspect
import re

import pytest
from pytest import approx
from support import ROOT

RELEASED = ROOT / "tests" / "released"
NAMES = re.findall(r"(?m)^(\S+) ([\w.]+)(?:\((.*)\))?$", (RELEASED / "names.txt").read_text(encoding="utf-8"))
FORMS_OF_OUTPUT = ("_repr_markdown_", "_repr_png_", "__repr__")


def accepts(function, arguments):
    """Whether a call with the old arguments, by name or in their old places, still binds."""
    now = inspect.signature(function).parameters.values()
    in_place = [x.name for x in now if x.kind != x.KEYWORD_ONLY]
    old_in_place = [name for name in arguments if name in in_place]
    needed = {x.name for x in now if x.default is x.empty and x.kind not in (x.VAR_KEYWORD, x.VAR_POSITIONAL)}
    return needed <= set(arguments) <= {x.name for x in now} and in_place[: len(old_in_place)] == old_in_place


def member(owner, name):
    """The attribute of a module or a class. A field that has no default is only annotated there, and gives None."""
    annotated = any(name in inspect.get_annotations(base) for base in getattr(owner, "__mro__", ()))
    return getattr(owner, name, None) if annotated else getattr(owner, name)


def test_every_public_name_imports_and_takes_its_old_arguments():
    assert len(NAMES) > 5000
    lost = []
    for module, name, arguments in NAMES:
        try:
            found = functools.reduce(member, name.split("."), importlib.import_module(module))
            if arguments and not accepts(found, arguments.split(",")):
                lost.append(f"{module} {name} no longer takes {arguments}")
        except (ImportError, AttributeError) as error:
            lost.append(f"{module} {name}: {error}")
    assert lost == []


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


def release_and_name(path):
    return f"{path.parents[1].name}-{path.stem}"


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*/notebooks/*.txt")), ids=release_and_name)
@pytest.mark.slow
def test_its_notebooks_run_and_show_their_outputs(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in path.read_text(encoding="utf-8").split("\n# %%\n"):
        code = ast.parse(cell)
        last = code.body.pop() if code.body and isinstance(code.body[-1], ast.Expr) else None
        exec(compile(code, path.name, "exec"), names)
        if last:
            shown = eval(compile(ast.Expression(last.value), path.name, "eval"), names)
            forms = [getattr(shown, form, None) for form in FORMS_OF_OUTPUT]
            assert all(form() for form in forms if form), cell
