"""Finds the problems. "retaining-wall" is PROBLEM in the module retaining_wall, which loads only when asked for."""

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from soilmech.core.errors import choose

if TYPE_CHECKING:
    from soilmech.core.problem import Problem

_PACKAGE = Path(__file__).parent


@cache
def _modules() -> dict[str, str]:
    return {
        path.stem.replace("_", "-"): ".".join(path.relative_to(_PACKAGE.parent).with_suffix("").parts)
        for package in ("soil", "deck")
        for path in sorted((_PACKAGE / package).rglob("*.py"), key=lambda path: (len(path.parts), path))
        if b"\nPROBLEM = " in path.read_bytes()
    }


def names() -> list[str]:
    return list(_modules())


def get(name: str) -> "Problem":
    return import_module(_modules()[choose("problem", str(name).replace("_", "-"), _modules())]).PROBLEM
