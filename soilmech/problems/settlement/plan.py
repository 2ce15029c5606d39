"""The footing and its neighbours in plan."""

from soilmech.core.text import Text, _, joined
from soilmech.foundations.summation.inputs import Settlement
from soilmech.soil import symbols as s
from soilmech.soil.corner_points import Area, corners
from soilmech.views.drawing import Drawing, Panel, styles

_MOST_LABELS = 8


def _box(view: Panel, area: Area, reach: float, fill: styles.Fill, name: str) -> None:
    """A strip is left open at its ends."""
    ends = max(area.near, -reach), min(area.far, reach)
    view.box((area.left, area.right), ends, fill, None if area.far > reach else styles.OUTLINE, name)
    for edge in (area.left, area.right):
        view.line(edge, ends)


def add_plan(drawing: Drawing, given: Settlement, width: float, with_corners: bool) -> None:
    """A row under the section. `with_corners` adds the rectangles of the corner-point method for the nearest one."""
    areas = [given.base(width), *(other.area for other in given.neighbours)]
    across = max(area.right for area in areas) - min(area.left for area in areas)
    ends = [abs(y) for area in areas for y in (area.near, area.far) if abs(y) < float("inf")]
    reach = max(0.18 * across, 1.25 * max(ends, default=0))  # a strip is drawn this far
    share = 0.75 if reach > 0.35 * across else 0.5
    drawing.size = (drawing.size[0], drawing.size[1] + 5 * share)
    drawing.new_row(5 * share / (drawing.size[1] - 5 * share))
    view = drawing.sketch(_("Plan"), down=False)

    if given.circular:
        view.disc((0, 0), width / 2, styles.CONCRETE, styles.OUTLINE, "base")
    else:
        _box(view, areas[0], reach, styles.CONCRETE, "base")
    for i, (other, area) in enumerate(zip(given.neighbours, areas[1:], strict=True), 1):
        _box(view, area, reach, styles.GREEN_FILL, f"neighbour {i}")
        if i <= _MOST_LABELS:
            words = [Text("№ {number}", number=i), *([s.p.of(other.p)] if len(areas) < 4 else [])]
            view.label((other.x, min(area.far, reach)), joined(words, ": "), "above", styles.GREEN, bold=True)
    nearest = min(given.neighbours, key=lambda other: other.area.nearest)
    if with_corners:
        for _sign, x, y in corners(nearest.area):
            end = min(max(y, -reach), reach)
            view.line(x, [0, end], styles.DASHED)
            if end == y:
                view.line([0, x], y, styles.DASHED)
    left, right = min(area.left for area in areas), max(area.right for area in areas)
    low = max(min(area.near for area in areas), -reach) - 0.35 * reach
    if nearest.x:
        view.dimension((0, low), (nearest.x, low), s.b.of(abs(nearest.x)))
        view.line(nearest.x, [low, nearest.y if nearest.l else 0], styles.AXIS)
    if nearest.y and nearest.l:
        view.dimension(
            (left - 0.08 * across, 0), (left - 0.08 * across, nearest.y), s.b.of(abs(nearest.y)), origin=left
        )
    view.line([left, right + 0.12 * across], 0, styles.AXIS)
    view.line(0, [low, 1.15 * reach], styles.AXIS)
    view.label((right + 0.12 * across, 0), Text("x"), "right")
    view.label((0, 1.15 * reach), Text("y"), "right")
    view.dots(0, 0, styles.RED_PEN)
