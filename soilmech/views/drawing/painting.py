"""One matplotlib artist that paints a whole drawing. Hundreds of separate artists would be too slow for a slider."""

from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.colors import to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from soilmech.core.compiling import Numbers
from soilmech.views.drawing import styles
from soilmech.views.drawing.lettering import outline, spelled
from soilmech.views.drawing.panel import Label, Panel, Shape
from soilmech.views.drawing.placing import Box, Placer
from soilmech.views.drawing.styles import Fill, Pen

FONT = 11.0  # points
_Rgba = tuple[float, float, float, float]
_HALO = (1.0, 1.0, 1.0, 0.8)
_DOT = np.asarray(Path.unit_regular_polygon(14).vertices)


class Painter(Artist):
    """Paints the shapes and labels. It works in points; `placed` holds each label's box after painting."""

    def __init__(self) -> None:
        super().__init__()
        self.panels: list[tuple[Panel, Axes, Box]] = []
        self.placed: list[tuple[Label, Box]] = []
        self.set_zorder(10)

    def draw(self, renderer: Any) -> None:
        """Paint the shapes, and then the labels."""
        self.renderer, self.pixels = renderer, renderer.points_to_pixels(1.0)
        self.to_pixels = Affine2D().scale(self.pixels)
        self._contexts: dict[object, tuple[GraphicsContextBase, _Rgba | None]] = {}
        lines, self.placed = [], []
        for panel, axes, _cell in self.panels:
            self.clip = axes.bbox if panel.axis_titles else None
            transform = axes.transData if panel.log else Affine2D(axes.transData.get_matrix())
            for shape in panel.shapes:
                points = transform.transform(shape.points) / self.pixels
                self._shape(shape, points)
                if shape.ends == "dots":
                    lines += [point + 3 * _DOT[::3] for point in points]
                elif shape.pen:
                    lines.append(np.vstack([points, points[:1]]) if shape.fill else points)
        self.clip = None
        page = np.asarray(self.figure.bbox.size) / self.pixels
        placer = Placer(page[0], page[1], lines)
        for panel, axes, cell in self.panels:
            self._titles(panel, axes, cell, placer)
        for panel, axes, cell in self.panels:
            within = Box(*axes.bbox.extents / self.pixels + (2, 2, -2, -2)) if panel.axis_titles else cell
            points = axes.transData.transform([label.at for label in panel.labels] or np.empty((0, 2))) / self.pixels
            for label, (x, y) in zip(panel.labels, points.tolist(), strict=True):
                if label.upright and label.end:
                    half = abs(axes.transData.transform(label.end)[1] / self.pixels - y)
                    label = replace(label, upright=outline(label.words).width * FONT < 2 * half)
                if np.isfinite(x + y) and label.words.strip():
                    self._place(label, x, y, placer, within)

    def _context(self, pen: Pen | None, fill: Fill | None, snap: bool | None) -> GraphicsContextBase:
        context = self.renderer.new_gc()
        context.set_linewidth(pen.width if pen else 0)
        context.set_clip_rectangle(self.clip)
        context.set_snap(snap)
        if pen:
            context.set_foreground(pen.colour)
            context.set_dashes(0, pen.dashes)
        if fill and fill.hatch:
            context.set_hatch(fill.hatch)
            context.set_hatch_color(to_rgba(fill.hatch_colour))
            context._hatch_linewidth = 0.6  # the matplotlib of a site has no setter for it
        return context

    def _paint(
        self,
        path: Path,
        pen: Pen | None,
        fill: Fill | None = None,
        face: _Rgba | None = None,
        place: Affine2D | None = None,
    ) -> None:
        look = (pen, fill, None if place is None else False)
        if (key := (id(self.clip), look)) not in self._contexts:
            self._contexts[key] = self._context(*look), to_rgba(fill.colour) if fill else None
        context, colour = self._contexts[key]
        self.renderer.draw_path(context, path, self.to_pixels if place is None else place, colour or face)

    def _polygon(self, points: Numbers, pen: Pen | None, fill: Fill | None = None, face: _Rgba | None = None) -> None:
        self._paint(Path(np.concatenate([points, points[:1]]), closed=True), pen, fill, face)

    def _shape(self, shape: Shape, points: np.ndarray) -> None:
        pen = shape.pen or styles.THIN
        if shape.fill:
            self._polygon(points, shape.pen, shape.fill)
        elif shape.ends == "dots":
            for point in points:
                self._polygon(point + (2 + pen.width * 0.7) * _DOT, None, Fill(pen.colour))
        elif shape.ends == "arrow":
            tail, head = points
            length = np.hypot(*(head - tail))
            along = (head - tail) / (length or 1) * min(3 + 3.6 * pen.width, length)
            across = np.array([-along[1], along[0]]) * 0.34
            self._paint(Path([tail, head - along * 0.9]), pen)
            self._polygon([head, head - along + across, head - along - across], None, Fill(pen.colour))
        else:
            self._paint(Path(points), pen)
            for point in points if shape.ends == "ticks" else ():
                self._paint(Path([point - 2.5, point + 2.5]), styles.OUTLINE)

    def _write(self, label: Label, box: Box, size: float = FONT) -> None:
        rows = (
            [[0, -size, box.right], [size, 0, box.bottom]]
            if label.upright
            else [[size, 0, box.left], [0, size, box.bottom]]
        )
        place = Affine2D(np.array([*rows, [0, 0, 1 / self.pixels]]) * self.pixels)
        self._paint(outline(label.words, label.bold).path, None, Fill(label.colour), place=place)
        self.placed.append((label, box))

    def _place(self, label: Label, x: float, y: float, placer: Placer, within: Box) -> None:
        shape = outline(label.words, label.bold)
        size = min(FONT, (within.right - within.left) / shape.width)
        width, height = (shape.width * size, shape.height * size)[:: -1 if label.upright else 1]
        box = placer.place(x, y, width, height, label.side, within)
        nearest = min(max(x, box.left), box.right), min(max(y, box.bottom), box.top)
        if np.hypot(x - nearest[0], y - nearest[1]) > 12:
            self._paint(Path([(x, y), nearest]), Pen(label.colour, 0.6))
        left, right = box.left - 1, box.right + 1
        self._polygon([(left, box.bottom), (right, box.bottom), (right, box.top), (left, box.top)], None, face=_HALO)
        self._write(label, box, size)

    def _titles(self, panel: Panel, axes: Axes, cell: Box, placer: Placer) -> None:
        frame = Box(*axes.bbox.extents / self.pixels)
        x_title, y_title = panel.axis_titles or (None, None)
        middle = (frame.left + frame.right) / 2, (frame.bottom + frame.top) / 2
        titles = [
            (panel.title, middle[0], cell.top - 10, False),
            (x_title, middle[0], cell.bottom + 9, False),
            (y_title, cell.left + 8, middle[1], True),
        ]
        for text, x, y, upright in titles:
            if text is not None:
                label = Label((x, y), spelled(text), "centre", styles.BLACK, text is panel.title, upright)
                shape = outline(label.words, label.bold)
                room = frame.top - frame.bottom + 30 if upright else 2 * min(cell.right - x, x - cell.left)
                size = min(FONT, room / shape.width)
                half_x, half_y = (shape.width * size / 2, shape.height * size / 2)[:: -1 if upright else 1]
                placer.taken.append(box := Box(x - half_x, y - half_y, x + half_x, y + half_y))
                self._write(label, box, size)
