"""Draws any solution with the pictures that its problem carries."""

import inspect
import io
from collections.abc import Callable, Mapping
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from soilmech.core.errors import choose, refuse
from soilmech.core.problem import Problem, Solution
from soilmech.core.text import _

if TYPE_CHECKING:
    from PIL import Image

    from soilmech.core.accuracy import Accuracy
    from soilmech.views.drawing import Drawing


@cache
def pictures_of(problem: Problem) -> dict[str, Callable[[Solution], "Drawing"]]:
    """A problem's pictures by name: "main" (by default a chart), "sketch" (the data alone) and any others."""
    from soilmech.views import charts

    figures = problem.figures
    own: dict[str, Callable[[Solution], Drawing]]
    if isinstance(figures, str):
        functions = inspect.getmembers(import_module(figures), inspect.isfunction)
        own = {name[5:] or "main": function for name, function in functions if name.split("_")[0] == "draw"}
    else:
        from soilmech.views.drawing.plot import plotting

        by_name = figures if isinstance(figures, Mapping) else {"main": figures}
        own = {name: plotting(function) for name, function in by_name.items()}
    return {"main": charts.draw} | own


def draw(solution: "Solution | Accuracy", picture: str = "main") -> "Drawing":
    """Draw a solution. A notebook shows the drawing, and its `save` writes it to a file.

    solution: a solution, or what `accuracy` returns
    picture: "main", "sketch" for the data alone, or the name of another of the problem's pictures

    >>> "H = 6 m" in draw(solve("retaining-wall", 2), "sketch").words
    True
    """
    if isinstance(solution, Solution):
        known = pictures_of(solution.problem)
        return known[choose("picture", picture, known)](solution)
    if not hasattr(solution, "sources"):  # only an Accuracy has them
        raise refuse("draw", type(solution).__name__, _("give a solution, as solve returns it"))
    from soilmech.views.accuracy_chart import chart

    return chart(solution)


def with_palette(picture: "Image.Image") -> "Image.Image":
    """Give a drawn picture a palette, which makes its file a third as big."""
    from PIL import Image

    small = picture.convert("RGB").quantize(method=Image.Quantize.FASTOCTREE)
    small.putpalette([255 if level > 250 else level for level in small.getpalette() or ()])  # keeps the paper white
    return small


def sketch_to_hand_out(solution: Solution, dpi: float) -> bytes:
    """Draw the sketch as a small PNG, for a file that holds hundreds of them."""
    from PIL import Image

    with_palette(Image.open(io.BytesIO(draw(solution, "sketch").png(dpi)))).save(content := io.BytesIO(), "png")
    return content.getvalue()
