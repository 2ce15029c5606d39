"""Writes docs/reference.md from the package: python tools/write_reference.py."""

import pkgutil
import re
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from types import ModuleType

import soilmech
from soilmech import problems
from soilmech.core import notation
from soilmech.core.formula import Formula
from soilmech.core.quantity import Unit
from soilmech.views import input_help
from soilmech.views.blocks import Equation, sentence
from soilmech.views.equations import formula_sides
from soilmech.views.expressions import Latex
from soilmech.views.markdown import Markdown

PAGE = Path(__file__).parent.parent / "docs" / "reference.md"
STYLE = Markdown()
PARTS = ("soil", "deck", "problems", "studies")


def _problem(name: str) -> Iterator[str]:
    problem = problems.get(name)
    yield f"#### {name}\n\n{problem.title}. Results: {', '.join(f'`{result}`' for result in problem.results)}."
    rows = [[f"`{row[0]}`", *map(STYLE.write, row[1:])] for row in input_help.input_rows(problem.inputs)]
    lines = [["Input", "Meaning", "Unit", "Allowed", "Default"], ["---"] * 5, *rows]
    yield "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _own_formulas(module: ModuleType) -> dict[Formula, str]:
    source = Path(str(module.__file__)).read_text(encoding="utf-8")
    found = {}
    for name, value in vars(module).items():
        if re.search(rf"(?m)^{name}(:.*)? = ", source):  # defined here, not imported
            family, label = (value.values(), f"{name}[…]") if isinstance(value, dict) else ([value], name)
            found |= {x: label for x in family if isinstance(x, Formula) and x not in found}
    return found


def _caption(formula: Formula, name: str) -> str:
    parts = [f"`{name}`.", STYLE.write(sentence(formula.title, "."))]
    if formula.empirical:
        units = (f"${notation.latex(str(s.written))}$ in {STYLE.write(Unit(u))}" for s, u in formula.empirical.items())
        parts.append(f"Empirical, with {'; '.join(units)}.")
    if formula.source:
        parts.append(f"Source: {STYLE.write(formula.source.text)}.")
    return " ".join(parts)


def _topic(topic: problems.Topic) -> Iterator[str]:
    yield f"### {topic.title}"
    yield " · ".join(f"[{name}](#{name})" for name in topic.problems)
    for name in topic.problems:
        yield from _problem(name)


def _module(module: ModuleType) -> Iterator[str]:
    if not (formulas := _own_formulas(module)):
        return
    yield f"### {module.__name__}\n\n{STYLE.prose(str(module.__doc__).splitlines()[0])}"
    for formula, name in formulas.items():
        yield _caption(formula, name)
        yield STYLE.block(Equation(formula_sides(formula, Latex)))
    symbols = dict.fromkeys(s for formula in formulas for s in (formula.result, *formula.symbols.values()))
    rows = {
        f"| {STYLE.write(s)} | `{s.name}` | {STYLE.write(s.meaning)} | {STYLE.write(Unit(s.unit))} |": 0
        for s in symbols
    }
    yield "\n".join(["| Symbol | Keyword | Meaning | Unit |", "|---|---|---|---|", *rows])


def reference() -> str:
    names = [item.name for item in pkgutil.walk_packages(soilmech.__path__, "soilmech.")]
    modules = [import_module(name) for part in PARTS for name in names if name.startswith(f"soilmech.{part}.")]
    parts = [
        "# Reference\n\nGenerated from the package by `tools/write_reference.py`.",
        "## Problems",
        *(part for topic in problems.TOPICS for part in _topic(topic)),
        "## Formulas\n\nCall one with its keywords, in kN, m, kPa, years and degrees: `stress.point(N=400, r=1, z=2)`. "
        "`.step(…)` shows the working, and `.solve_for(keyword)` turns it round. A formula may differ from its source "
        "in notation, or as the [errata](errata.md) say. One with no source is plain statics or geometry, is derived "
        "from the others, or is a rule that [Conventions and limits](conventions.md) lists as ours or not confirmed.",
        *(part for module in modules for part in _module(module)),
    ]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
