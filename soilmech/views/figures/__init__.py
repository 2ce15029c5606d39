"""The problems' drawings. A problem's module here has `draw(solution)`, and may have other pictures of it."""

import inspect
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from soilmech.core.errors import choose, refuse
from soilmech.core.solution import Solution
from soilmech.core.text import _

if TYPE_CHECKING:
    from soilmech.views.drawing import Drawing


def pictures(problem: str) -> dict[str, Callable[[Solution], "Drawing"]]:
    """By name: `draw` is "main", `draw_sketch` is "sketch" (the data with no answers), and so on."""
    own = f"{__name__}.{problem.replace('-', '_')}"
    module = import_module(own if find_spec(own) else f"{__name__}.general")
    found = inspect.getmembers(module, inspect.isfunction)
    return {name[5:] or "main": function for name, function in found if name.split("_")[0] == "draw"}


def draw(solution: Any, picture: str = "main") -> "Drawing":
    """A picture of a solution, or the shares and the histogram of an accuracy."""
    if hasattr(solution, "sources"):
        return import_module(f"{__name__}.accuracy").chart(solution)
    if not isinstance(solution, Solution):
        raise refuse("draw", type(solution).__name__, _("give a solution, as solve returns it"))
    known = pictures(solution.problem.name)
    return known[choose("picture", picture, known)](solution)
