"""A drawing, and the matplotlib figure that it is painted on."""

import io
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter
from PIL import Image

from soilmech.core.displayable import Record
from soilmech.core.rounding import round_step
from soilmech.core.text import PLAIN, Piece, language
from soilmech.views.drawing.lettering import readable
from soilmech.views.drawing.painting import Painter
from soilmech.views.drawing.panel import Panel, Span
from soilmech.views.drawing.placing import Box

DPI = 96
_POINTS = 72


class Drawing:
    """Panels side by side, in one or more rows. The size is in inches.

    `working` holds the steps and sentences that sliders show under the picture.
    """

    def __init__(self, height: float = 5.4, width: float = 9.0) -> None:
        self.size = (width, height)
        self.rows: list[tuple[float, list[Panel]]] = [(1, [])]
        self.working: list[Record] = []

    @property
    def panels(self) -> list[Panel]:
        """All the panels, row by row."""
        return [panel for _weight, row in self.rows for panel in row]

    def __getitem__(self, name: str) -> np.ndarray:
        """The plotted points of the named shape."""
        return {shape.name: shape.points.T for panel in self.panels for shape in panel.shapes}[name]

    @property
    def words(self) -> list[str]:
        """The text of every label."""
        return [readable(label.words) for panel in self.panels for label in panel.labels]

    def new_row(self, weight: float = 1) -> None:
        """Start a row of panels. `weight` sets its height against the other rows."""
        self.rows.append((weight, []))

    def sketch(self, title: Piece = None, to_scale: bool = True, **settings: Any) -> Panel:
        """A panel with no axes. Depth runs downward unless down=False."""
        self.rows[-1][1].append(panel := Panel(title=title, to_scale=to_scale, **settings))
        return panel

    def chart(self, x_title: Piece, y_title: Piece, title: Piece = None, down: bool = False, **settings: Any) -> Panel:
        """A panel with axes, each named by a quantity or a text."""
        titles = tuple(getattr(axis, "heading", axis) for axis in (x_title, y_title))
        return self.sketch(title, to_scale=False, axis_titles=titles, down=down, **settings)

    def cells(self) -> Iterator[tuple[Panel, Box]]:
        """Each panel with its share of the page, in points."""
        width, top = (side * _POINTS - 2 for side in self.size)
        row_unit = (top - 2) / sum(weight for weight, _row in self.rows)
        for weight, row in self.rows:
            left, unit = 2.0, (width - 2) / sum(panel.weight for panel in row)
            for panel in row:
                yield panel, Box(left, top - weight * row_unit, left + panel.weight * unit, top)
                left += panel.weight * unit
            top -= weight * row_unit

    def figure(self) -> Figure:
        """Paint the drawing on a new matplotlib figure, which you may change further.

        >>> draw(solve("retaining-wall", 2)).figure().suptitle("My wall").get_text()
        'My wall'
        """
        sheet = Sheet()
        sheet.arrange(self)
        return sheet.figure

    def png(self, dpi: float = DPI) -> bytes:
        """The drawing as a PNG."""
        return Sheet(dpi).png(self)

    def jpeg(self, sheet: "Sheet") -> bytes:
        """Paint the drawing as a JPEG on a sheet that a slider reuses."""
        return sheet.jpeg(self)

    def save(self, path: str | Path, force: bool = False) -> None:
        """Write the drawing to a file.

        path, force: the name of a .png, .svg or .pdf file, and whether to replace one that exists

        >>> draw(solve("retaining-wall", 2)).save("wall.svg")
        >>> "<svg" in Path("wall.svg").read_text(encoding="utf-8")
        True
        """
        from soilmech.core.errors import choose
        from soilmech.files.writing import write_file

        kind = choose("format", Path(path).suffix[1:], ("png", "svg", "pdf"))
        self.figure().savefig(content := io.BytesIO(), format=kind, dpi=200)
        write_file(Path(path), content.getvalue(), force)

    def _repr_png_(self) -> bytes:
        return self.png()

    def __repr__(self) -> str:
        return "<Drawing>"


def _rounded_out(span: Span, log: bool) -> Span:
    """Widen an axis to round limits. They seldom change as a slider moves, so the axes are seldom painted again."""
    low, high = span
    if log:
        return 10 ** math.floor(math.log10(low) + 1e-9), 10 ** math.ceil(math.log10(high) - 1e-9)
    step = round_step((high - low) / 3)
    return math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step


def _centred(span: Span, length: float) -> Span:
    return (sum(span) - length) / 2, (sum(span) + length) / 2


def _frame_and_limits(panel: Panel, cell: Box) -> tuple[Box, Span, Span]:
    top = cell.top - (24 if panel.title else 0)
    x, y = panel.extent()
    if panel.axis_titles:
        frame = Box(cell.left + 58, cell.bottom + 38, cell.right - 14, top - (0 if panel.title else 8))
        return frame, panel.x or _rounded_out(x, "x" in panel.log), panel.y or _rounded_out(y, "y" in panel.log)
    beside, above = (inches * _POINTS for inches in panel.margin)
    frame = Box(cell.left + beside, cell.bottom + above, cell.right - beside, top - above)
    if panel.to_scale:
        room = (frame.right - frame.left, frame.top - frame.bottom)
        per_point = max((span[1] - span[0]) / side for span, side in zip((x, y), room, strict=True))
        x, y = (_centred(span, per_point * side) for span, side in zip((x, y), room, strict=True))
    return frame, x, y


class Sheet:
    """A figure that is reused. While the axes stay as they are, a new drawing paints only its shapes and labels."""

    def __init__(self, dpi: float = DPI) -> None:
        self.figure = Figure(dpi=dpi, facecolor="white")
        self.canvas = FigureCanvasAgg(self.figure)
        self.painter = Painter()
        self._layout: object = None
        self._backgrounds: dict[object, object] = {}

    def arrange(self, drawing: Drawing) -> tuple[tuple[Span, Span, bool], ...]:
        """Set up the axes for a drawing, and return their limits, by which a painted background is found again."""
        placed = [(panel, cell, *_frame_and_limits(panel, cell)) for panel, cell in drawing.cells()]
        layout = (drawing.size, language(), [(f, p.log, bool(p.axis_titles)) for p, _cell, f, _x, _y in placed])
        if layout != self._layout:
            self._layout, self._backgrounds = layout, {}
            self.figure.clear()
            self.figure.set_size_inches(drawing.size)
            for panel, _cell, frame, _x, _y in placed:
                self._add_axes(panel, frame, drawing.size)
            self.figure.add_artist(self.painter)
        self.painter.panels = []
        for axes, (panel, cell, _frame, x, y) in zip(self.figure.axes, placed, strict=True):
            axes.set_xlim(x, emit=False)
            axes.set_ylim(y[::-1] if panel.down else y, emit=False)
            self.painter.panels.append((panel, axes, cell))
        return tuple((x, y, panel.down) for panel, _cell, _frame, x, y in placed if panel.axis_titles)

    def _add_axes(self, panel: Panel, frame: Box, size: Span) -> Axes:
        width, height = (side * _POINTS for side in size)
        lengths = (frame.right - frame.left, frame.top - frame.bottom)
        axes = self.figure.add_axes(
            (frame.left / width, frame.bottom / height, lengths[0] / width, lengths[1] / height)
        )
        axes.set_visible(bool(panel.axis_titles))
        if panel.axis_titles:
            axes.set(xscale="log" if "x" in panel.log else "linear", yscale="log" if "y" in panel.log else "linear")
            for axis, letter, length in zip((axes.xaxis, axes.yaxis), "xy", lengths, strict=True):
                count = max(3, int(length / (45 if letter == "x" else 30)))
                linear = MaxNLocator(count, steps=[1, 2, 5, 10])
                span = panel.x if letter == "x" else panel.y
                ratio = span[1] / span[0] if span and letter in panel.log else math.inf
                marks = (1, 2, 3, 4, 5, 7) if ratio < 9 else (1, 2, 5) if ratio < 101 else (1,)
                logarithmic = LogLocator(numticks=count + 2, subs=marks)
                axis.set_major_locator(logarithmic if letter in panel.log else linear)
                axis.set_major_formatter(FuncFormatter(lambda value, _position: PLAIN.number(round(value, 12))))
                axis.set_minor_formatter(NullFormatter())
            axes.tick_params(labelsize=10)
            axes.grid(color="#e2e2e2", linewidth=0.7, which="both")
        return axes

    def png(self, drawing: Drawing) -> bytes:
        """Paint a drawing and return it as a PNG."""
        self.image(drawing).convert("RGB").save(content := io.BytesIO(), "png")
        return content.getvalue()

    def jpeg(self, drawing: Drawing) -> bytes:
        """Paint a drawing as a JPEG, for a moving slider. It takes a sixth of the time of the fastest PNG."""
        self.image(drawing).save(content := io.BytesIO(), "jpeg", quality=94, subsampling=0)
        return content.getvalue()

    def image(self, drawing: Drawing) -> Image.Image:
        """Paint a drawing. The image shares the sheet's memory, so it holds only until the next one."""
        look = self.arrange(drawing)
        if look in self._backgrounds:
            self.canvas.restore_region(self._backgrounds[look])
        else:
            panels, self.painter.panels = self.painter.panels, []
            self.canvas.draw()
            self.painter.panels = panels
            if len(self._backgrounds) > 20:
                self._backgrounds.clear()
            self._backgrounds[look] = self.canvas.copy_from_bbox(self.figure.bbox)
        self.painter.draw(self.canvas.get_renderer())
        return Image.frombuffer("RGBX", self.canvas.get_width_height(), self.canvas.buffer_rgba(), "raw", "RGBX", 0, 1)
