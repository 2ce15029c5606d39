"""A panel of a drawing, with its shapes and labels in the panel's own coordinates."""

import math
from dataclasses import dataclass, field

import numpy as np

from soilmech.core.compiling import Numbers
from soilmech.core.quantity import Unit
from soilmech.core.rounding import round_step
from soilmech.core.text import Piece, Text
from soilmech.views.drawing import styles
from soilmech.views.drawing.lettering import spelled
from soilmech.views.drawing.styles import Fill, Pen

Point = tuple[float, float]
Span = tuple[float, float]


def round_scale(scale: float) -> float:
    """The largest scale up to this one at which a unit of length stands for a round value, such as 25 kPa."""
    decade = 10.0 ** math.floor(math.log10(1 / scale))
    return 1 / next(step * decade for step in (1, 2, 2.5, 4, 5, 10) if step * decade >= (1 - 1e-9) / scale)


@dataclass
class Shape:
    """A line, or an area if it has a fill. `ends` are "arrow", "ticks" or "dots"; `name` finds it again."""

    points: np.ndarray
    pen: Pen | None
    fill: Fill | None = None
    ends: str = ""
    name: str = ""


@dataclass
class Label:
    """Words at a point. `side` is left, right, above, below, a corner such as "above left", or centre."""

    at: Point
    words: str
    side: str
    colour: str
    bold: bool = False
    upright: bool = False
    end: Point | None = None  # the end of its dimension line; a label that is longer than the line lies flat


@dataclass
class Panel:
    """A part of a drawing: a chart if it has axis titles, and otherwise a sketch."""

    weight: float = 1
    title: Piece = None
    axis_titles: tuple[Piece, Piece] | None = None
    down: bool = True
    to_scale: bool = False
    log: str = ""
    x: Span | None = None
    y: Span | None = None
    margin: Span = (0.3, 0.3)  # inches left for labels beside and above a sketch
    shapes: list[Shape] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def _add(
        self, xs: Numbers, ys: Numbers, pen: Pen | None, fill: Fill | None = None, ends: str = "", name: str = ""
    ) -> None:
        points = np.empty((np.broadcast(xs, ys).size, 2))
        points[:, 0], points[:, 1] = xs, ys
        self.shapes.append(Shape(points, pen, fill, ends, name))

    def __getitem__(self, name: str) -> np.ndarray:
        """The points of the named shape, as a row of x and a row of y."""
        return {shape.name: shape.points.T for shape in self.shapes}[name]

    def line(self, xs: Numbers, ys: Numbers, pen: Pen = styles.OUTLINE, name: str = "") -> None:
        """Draw a line through the points. One number for xs or ys serves them all."""
        self._add(xs, ys, pen, name=name)

    def dots(self, xs: Numbers, ys: Numbers, pen: Pen = styles.OUTLINE, name: str = "") -> None:
        """Draw a dot at each point."""
        self._add(xs, ys, pen, ends="dots", name=name)

    def area(self, xs: Numbers, ys: Numbers, fill: Fill, pen: Pen | None = styles.OUTLINE, name: str = "") -> None:
        """Fill the polygon through the points."""
        self._add(xs, ys, pen, fill=fill, name=name)

    def box(self, x: Span, y: Span, fill: Fill, pen: Pen | None = styles.OUTLINE, name: str = "") -> None:
        """Fill the rectangle between two x and two y."""
        self.area([x[0], x[1], x[1], x[0]], [y[0], y[0], y[1], y[1]], fill, pen, name)

    def disc(self, centre: Point, radius: float, fill: Fill, pen: Pen | None = None, name: str = "") -> None:
        """Fill a circle."""
        turn = np.linspace(0, 2 * np.pi, 24, endpoint=False)
        self.area(centre[0] + radius * np.cos(turn), centre[1] + radius * np.sin(turn), fill, pen, name)

    def label(
        self, at: Point, text: Piece, side: str = "right", colour: str = styles.BLACK, bold: bool = False
    ) -> None:
        """Write a text near a point, on that side of it if there is room."""
        self.labels.append(Label(at, spelled(text), side, colour, bold))

    def keep_in_view(self, at: Point) -> None:
        """Leave room out to that point, for labels that will stand there."""
        self.label(at, " ")

    def curve(self, xs: Numbers, ys: Numbers, text: Piece, index: int = 0, at: float = 0.7, name: str = "") -> None:
        """Draw a curve with its text on it, in place of a legend. `at` says how far along, and `index` picks a pen."""
        pen = styles.CURVES[index % len(styles.CURVES)]
        self.line(xs, ys, pen, name)
        points = self.shapes[-1].points
        shown = np.isfinite(points).all(axis=1)
        for values, span in zip(points.T, (self.x, self.y), strict=True):
            shown &= (min(span) <= values) & (values <= max(span)) if span else True
        if text is not None and shown.any():
            x, y = points[shown][round(at * (shown.sum() - 1))]
            self.label((x, y), text, "above", pen.colour)

    def arrow(self, tail: Point, head: Point, text: Piece = None, pen: Pen = styles.HEAVY, name: str = "") -> None:
        """Draw an arrow, with a text at its tail."""
        self._add((tail[0], head[0]), (tail[1], head[1]), pen, ends="arrow", name=name)
        if text is not None:
            if abs(tail[0] - head[0]) > abs(tail[1] - head[1]):
                side = "right" if tail[0] > head[0] else "left"
            else:
                side = "above" if (tail[1] < head[1]) == self.down else "below"
            self.label(tail, text, side, pen.colour, bold=True)

    def dimension(self, start: Point, end: Point, text: Piece, origin: float | None = None) -> None:
        """A vertical or horizontal dimension. Its extension lines reach back to the coordinate `origin`."""
        if start == end:
            return
        upright = start[0] == end[0]
        self._add((start[0], end[0]), (start[1], end[1]), styles.THIN, ends="ticks")
        for x, y in (start, end) if origin is not None else ():
            self.line([origin, x] if upright else x, y if upright else [origin, y], styles.THIN)
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        self.labels.append(
            Label(middle, spelled(text), "left" if upright else "above", styles.BLACK, False, upright, end)
        )

    def angle(self, vertex: Point, start: float, end: float, radius: float, text: Piece) -> None:
        """An arc with its text, between two directions in degrees. They count from the x axis toward the y axis."""
        turn = np.radians(np.linspace(start, end, 17))
        self.line(vertex[0] + radius * np.cos(turn), vertex[1] + radius * np.sin(turn), Pen(width=0.9))
        along, across = math.cos(turn[8]), math.sin(turn[8])
        if abs(along) > abs(across):
            side = "right" if along > 0 else "left"
        else:
            side = "below" if (across > 0) == self.down else "above"
        self.label((vertex[0] + radius * along, vertex[1] + radius * across), text, side)

    def soil(self, x: Span, y: Span, index: int = 0, kind: str = "") -> None:
        """Draw a layer of soil, hatched by its kind. `index` chooses its tint."""
        tint = styles.SOILS[index % len(styles.SOILS)].colour
        self.box(x, y, Fill(tint, styles.SOIL_HATCHES.get(kind), styles.SOIL_HATCH_COLOUR), None, kind)
        self.line(x, y[0], styles.THIN if index else styles.OUTLINE)

    def water(self, x: Span, depth: float, text: Piece) -> None:
        """Draw the water table, with its mark and a text."""
        self.line(x, depth, styles.WATER_LINE)
        self.label((x[0] + 0.9 * (x[1] - x[0]), depth), Text("▽ {text}", text=text), "above", styles.BLUE)

    def load(self, x: Span, level: float, height: float, text: Piece, count: int = 7) -> None:
        """Draw a distributed load as a row of arrows that stand on the `level`."""
        top = level - height if self.down else level + height
        self.line(x, top, styles.Pen(width=1))
        for position in np.linspace(*x, count):
            self.arrow((position, top), (position, level), pen=styles.Pen(width=1))
        if text is not None:
            self.label(((x[0] + x[1]) / 2, top), text, "above")

    def diagram(self, axis: float, scale: float, values: Numbers, depths: Numbers, fill: Fill, name: str = "") -> None:
        """Draw a diagram of values by depth beside a vertical axis. A negative scale lays it to the left."""
        xs = axis + scale * np.array([0, *values, 0])
        self.area(xs, [depths[0], *depths, depths[-1]], fill, name=name)

    def ordinates(
        self, axis: float, scale: float, values: Numbers, depths: Numbers, colour: str = styles.BLACK
    ) -> None:
        """Write each ordinate once, at its tip."""
        tips = list({(spelled(v), round(z, 6)): (v, round(z, 6)) for v, z in zip(values, depths, strict=True)}.values())
        levels = [None, *(depth for _value, depth in tips), None]
        for i, (value, depth) in enumerate(tips):
            jump = "above " if levels[i + 2] == depth else "below " if levels[i] == depth else ""
            tip = value
            if jump == "below " and i + 1 < len(tips):  # step out of the way of an outline that widens under the jump
                (wider, lower), height = tips[i + 1], tips[-1][1] - tips[0][1]
                if wider * value > value**2:
                    tip += (wider - value) * min(1, 0.06 * height / (lower - depth))
            if abs(value) > 1e-9:
                self.label(
                    (axis + scale * tip, depth), value, jump + ("right" if scale * value > 0 else "left"), colour
                )

    def scale_bar(self, at: Point, scale: float, unit: str = "kPa", length: float = 1.0) -> None:
        """Draw a bar of about that length for a round value."""
        value, (x, y) = round_step(length / scale), at
        for start, end, pen in ((0, 0.5, Pen(width=4)), (0.5, 1, styles.THIN)):
            self._add((x + start * value * scale, x + end * value * scale), y, pen)
        self._add((x, x + value * scale), y, styles.THIN, ends="ticks", name="scale bar")
        self.label((x + value * scale, y), Text(" {value} {unit}", value=value, unit=Unit(unit)), "right")

    def extent(self) -> tuple[Span, Span]:
        """The ranges of x and y that hold all the shapes and labels, unless the panel has its own."""
        points = np.concatenate([shape.points for shape in self.shapes] + [[label.at] for label in self.labels])
        spans = []
        for values, given, letter in zip(points.T, (self.x, self.y), "xy", strict=True):
            values = values[np.isfinite(values) & ((values > 0) | (letter not in self.log))]
            low, high = given or ((values.min(), values.max()) if values.size else (1, 10))
            room = 0 if high - low > 1e-9 * abs(high) else abs(high) / 2 or 1
            spans.append((float(low - room), float(high + room)))
        return spans[0], spans[1]
