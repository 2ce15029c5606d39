"""Turns a figure made with plain pyplot into a drawing that notebooks, sliders and reports can show."""

import functools
import io
from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure

from soilmech.core.problem import Solution
from soilmech.views.drawing.sheet import DPI, Drawing, Sheet


class Plot(Drawing):
    """A finished matplotlib figure."""

    def __init__(self, figure: Figure) -> None:
        width, height = figure.get_size_inches().tolist()
        super().__init__(height, width)
        self._figure = figure

    def figure(self) -> Figure:
        """Return the matplotlib figure."""
        return self._figure

    def png(self, dpi: float = DPI) -> bytes:
        """Return the figure as a PNG."""
        return self._saved("png", dpi=dpi, bbox_inches="tight")

    def jpeg(self, sheet: Sheet) -> bytes:
        """Return the figure as a JPEG. `sheet`, on which other drawings are painted, is not used."""
        return self._saved("jpeg", dpi=DPI, bbox_inches="tight", pil_kwargs={"quality": 94, "subsampling": 0})

    def _saved(self, kind: str, **options: Any) -> bytes:
        self._figure.savefig(content := io.BytesIO(), format=kind, **options)
        return content.getvalue()


def plotting(function: Callable[[Solution], Any]) -> Callable[[Solution], Drawing]:
    """Wrap a function that draws with pyplot. It may return its figure, its axes or nothing, and may call show()."""

    @functools.wraps(function)
    def drawn(solution: Solution) -> Drawing:
        import matplotlib.pyplot as plt

        users_own, show = set(plt.get_fignums()), plt.show
        try:
            plt.show = lambda *_args, **_options: None  # it would open a window, or show the figure twice
            with plt.ioff():
                plt.figure()  # or a bare plt.plot would draw on a figure of the user's
                result = function(solution)
            if isinstance(result, Drawing):
                return result
            figure = getattr(result, "figure", None)
            return Plot(figure if isinstance(figure, Figure) else plt.gcf())
        finally:
            plt.show = show
            for number in set(plt.get_fignums()) - users_own:
                plt.close(number)

    return drawn
