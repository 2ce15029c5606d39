"""What several test modules need: every formula, every stock solution, and a reader of displayed lines."""

import csv
import importlib
import math
import pkgutil
import re
from functools import cache
from pathlib import Path

import soilmech
from soilmech import problems, solving, stock
from soilmech.core.formula import Formula

ROOT = Path(__file__).parents[2]

for module in pkgutil.walk_packages(soilmech.__path__, "soilmech."):
    if not module.name.endswith("__main__"):
        importlib.import_module(module.name)
FORMULAS = list(Formula.defined)


def table(name):
    with open(ROOT / "tests" / "data" / name, encoding="utf-8") as file:
        return list(csv.DictReader(file))


@cache
def stock_solutions(problem):
    """Every variant of the problem, or its example."""
    variants = [solving.solve(problem, variant) for variant in stock.variants(problem)]
    return variants or [solving.solve(problem, inputs=stock.example(problem))]


PROBLEMS = problems.names()
_FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "tanh", "exp", "erfc", "sqrt", "pi")}
_FUNCTIONS |= {"cot": lambda x: 1 / math.tan(x), "arctan": math.atan, "arcsin": math.asin, "arccos": math.acos}
_FUNCTIONS |= {"ln": math.log, "log": math.log10, "min": min, "max": max, "abs": abs}


def _evaluate(line):
    line = re.sub(r"([\d.]+(?:\*10\*\*\(-?\d+\))?)°", r"(\1*pi/180)", line)
    line = re.sub(r"\b(sin|cos|tan|cot)\*\*\((\d+)\)", r"(lambda x: \1(x)**\2)", line)
    line = re.sub(r"\|([^|]*)\|", r"abs(\1)", line)
    return eval(line, {"__builtins__": {}, **_FUNCTIONS})


def read_text(line):
    """The value of a plain-text line, as a student with a calculator would get it."""
    line = re.sub(
        "[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda m: f"**({m[0].translate(str.maketrans('⁻⁰¹²³⁴⁵⁶⁷⁸⁹', '-0123456789'))})", line
    )
    line = re.sub(r"√([\d.]+|π)", r"sqrt(\1)", line)
    for sign, python in {"√": "sqrt", "·": "*", "−": "-", "^": "**", "π": "pi"}.items():
        line = line.replace(sign, python)
    return _evaluate(line)


def read_latex(line):
    line = line.replace(r"^{\circ}", "°")
    line = re.sub(r"\\(?:operatorname|text)\{([^}]*)\}", r"\1", line)
    for sign, python in {
        r"\left": "",
        r"\right": "",
        r" \cdot ": "*",
        r"\pi": "pi",
        r"\sqrt": "sqrt",
        "^": "**",
    }.items():
        line = line.replace(sign, python)
    while re.search(r"\{[^{}]*\}", line):
        line = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", line)
        line = re.sub(r"(?<!\\frac)(?<!\})\{([^{}]*)\}", r"(\1)", line)
    return _evaluate(line)
