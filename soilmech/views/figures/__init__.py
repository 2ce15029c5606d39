"""The problems' drawings. A problem's module here has `draw(solution)`, and may have other pictures of it."""

import inspect
from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from soilmech.core.errors import choose
from soilmech.core.solution import Solution

if TYPE_CHECKING:
    from soilmech.views.drawing import Drawing


def pictures(problem: str) -> dict[str, Callable[[Solution], "Drawing"]]:
    """By name: `draw` is "main", `draw_sketch` is "sketch" (the data with no answers), and so on."""
    module = import_module(f"{__name__}.{problem.replace('-', '_')}")
    found = inspect.getmembers(module, inspect.isfunction)
    return {name[5:] or "main": function for name, function in found if name.split("_")[0] == "draw"}


def draw(solution: Solution, picture: str = "main") -> "Drawing":
    known = pictures(solution.problem.name)
    return known[choose("picture", picture, known)](solution)
