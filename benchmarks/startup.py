"""Whole processes, from start to exit."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial

from benchmarks.measuring import Row, medians


def python(*arguments: str) -> str:
    return subprocess.run([sys.executable, *arguments], capture_output=True, check=True, encoding="utf-8").stderr


def measure() -> Iterator[Row]:
    python("-m", "compileall", "-q", "soilmech")  # as pip does when it installs
    assert "sympy" not in python("-X", "importtime", "-m", "soilmech", "--help")
    solving = ["-m", "soilmech", "solve", "settlement", "--variant", "1"]
    lines = [solving, [*solving, "--lang", "uk"], ["-m", "soilmech", "--help"], ["-c", "import sympy"]]
    solve, translated, helping, sympy = medians(*(partial(python, *line) for line in lines), rounds=15)
    yield Row("`solve settlement --variant 1`, against `import sympy`", solve, sympy, at_most=1.6)
    yield Row("The same with `--lang uk`", translated, sympy, at_most=1.6)
    yield Row("`--help`, against `import sympy`", helping, sympy, at_most=1)
