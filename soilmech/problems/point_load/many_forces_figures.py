"""Any forces and points in section and in plan, with a diagram along a line that holds several of the points."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.problems.point_load.inputs import Point, PointLoad
from soilmech.problems.point_load.method import point_name
from soilmech.soil import stress
from soilmech.soil.symbols import z
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.drawing.panel import Span, round_scale

_MOST_LABELS = 10
_ON_A_LINE = 3  # points that are worth a diagram
_GUIDE = styles.Pen("#b9ad94", 0.7)
Numbered = dict[int, Point]
_Item = TypeVar("_Item")
_Key = TypeVar("_Key")


def _some(items: Sequence[_Item], most: int = _MOST_LABELS) -> Sequence[_Item]:
    return items[:: (len(items) - 1) // most + 1] if items else items


def _grouped(items: dict[int, _Item], key: Callable[[_Item], _Key]) -> dict[_Key, list[int]]:
    groups = defaultdict(list)
    for number, item in items.items():
        groups[key(item)].append(number)
    return groups


def _apart(values: Iterable[float], gap: float) -> list[float]:
    """As many of the values as stand far enough apart to be labelled."""
    kept: list[float] = []
    for value in sorted(values):
        if not kept or value - kept[-1] > gap:
            kept.append(value)
    return kept


def _frame(given: PointLoad, points: Numbered) -> tuple[Span, float]:
    """The stretch of ground that is drawn, and its depth. Neither is a sliver of the other."""
    xs = [force.x for force in given.all_forces] + [point.x for point in points.values()]
    deepest, spread = max(point.z for point in points.values()), max(xs) - min(xs)
    half, middle = max(0.5 * spread + 0.2 * max(spread, deepest), 0.6 * deepest), (max(xs) + min(xs)) / 2
    return (middle - half, middle + half), max(1.15 * deepest, 0.8 * half)


def _section(view: Panel, given: PointLoad, points: Numbered, span: Span, bottom: float) -> None:
    """The ground, the forces, and the coordinates along its edges. Forces that hide one another share an arrow."""
    view.soil(span, (0, bottom))
    width, top = span[1] - span[0], -0.17 * bottom
    places = _grouped(dict(enumerate(given.all_forces, 1)), lambda force: force.x)
    for x, numbers in places.items():
        view.line(x, [0, bottom], styles.AXIS)
        view.arrow((x, top), (x, 0), name=f"force {numbers[0]}")
    with_values = len(_apart(places, 0.4 * width)) == len(given.all_forces)
    for x in _apart(places, width / 12):
        names = [stress.N.at(j) for j in places[x][:3]]
        words = names[0].label(given.all_forces[places[x][0] - 1].N) if with_values else joined(names)
        view.label((x, top), words, "above", bold=True)
    for x in _apart({*places, *(point.x for point in points.values())}, width / 12):
        if x not in places:
            view.line(x, [max(point.z for point in points.values() if point.x == x), bottom], _GUIDE)
        view.label((x, bottom), x, "below", styles.GREY)
    for depth in _apart({point.z for point in points.values()}, bottom / 12):
        view.line([span[0], min(point.x for point in points.values() if point.z == depth)], depth, _GUIDE)
        view.label((span[0], depth), depth, "left", styles.GREY)
    view.label((span[1], bottom), stress.x_force.heading, "below right", styles.GREY)
    view.label((span[0], 0), z.heading, "above left", styles.GREY)
    view.keep_in_view((span[0] - 0.08 * width, 1.4 * top))
    view.keep_in_view((span[1] + 0.08 * width, 0))


def _mark(view: Panel, points: Numbered, text: Callable[[int], Words | Quantity], side: str) -> None:
    view.dots([x.x for x in points.values()], [x.z for x in points.values()], styles.RED_PEN, "points")
    for i in _some(list(points)):
        view.label((points[i].x, points[i].z), text(i), side, styles.RED)


def _plan(drawing: Drawing, given: PointLoad) -> None:
    forces, points = dict(enumerate(given.all_forces, 1)), dict(enumerate(given.all_points, 1))
    xs, ys = np.array([(x.x, x.y) for x in given.all_forces] + [(x.x, x.y) for x in given.all_points]).T
    size = max(np.ptp(xs), np.ptp(ys)) or 1
    across, along = ((values.min() - 0.25 * size, values.max() + 0.25 * size) for values in (xs, ys))
    view = drawing.sketch(_("Plan"), down=False, weight=0.8, margin=(0.5, 0.3))
    view.box(across, along, styles.SOILS[0], None)
    for x in _apart(set(xs.tolist()), size / 6):
        view.line(x, along, _GUIDE)
        view.label((x, along[0]), x, "below", styles.GREY)
    for y in _apart(set(ys.tolist()), size / 10):
        view.line(across, y, _GUIDE)
        view.label((across[0], y), y, "left", styles.GREY)
    view.label((across[1], along[0]), stress.x_force.heading, "below right", styles.GREY)
    view.label((across[0], along[1]), stress.y_force.heading, "above left", styles.GREY)
    for force in given.all_forces:
        view.disc((force.x, force.y), size / 24, styles.WHITE, styles.HEAVY)
    for (x, y), numbers in _some(list(_grouped(forces, lambda force: (force.x, force.y)).items())):
        view.label((x, y + size / 24), joined(map(stress.N.at, numbers[:3])), "above right", bold=True)
    view.dots([x.x for x in given.all_points], [x.y for x in given.all_points], styles.RED_PEN, "plan")
    for (x, y), numbers in _some(list(_grouped(points, lambda point: (point.x, point.y)).items())):
        names = [*map(point_name, numbers[:4]), *(["…"] if numbers[4:] else [])]
        view.label((x, y - size / 24), joined(names), "below right", styles.RED)


def sketch(given: PointLoad) -> Drawing:
    """The forces and the points, with their places."""
    drawing, points = Drawing(4.4), dict(enumerate(given.all_points, 1))
    view = drawing.sketch(_("Section along x") if given.is_spatial else None)
    _section(view, given, points, *_frame(given, points))
    _mark(view, points, point_name, "above right")
    if given.is_spatial:
        _plan(drawing, given)
    return drawing


def _line(points: Numbered, key: Callable[[Point], Hashable]) -> Numbered:
    """The most points below the surface that share a line; none if they are too few."""
    groups = _grouped({i: point for i, point in points.items() if point.z}, key).values()
    found = {i: points[i] for i in max(groups, key=len, default=[])}
    return found if len(set(found.values())) >= _ON_A_LINE else {}


def _stress(given: PointLoad, x: stress.Numbers, y: stress.Numbers, depth: stress.Numbers) -> Any:
    return stress.points([(force.N, force.x, force.y) for force in given.all_forces], x, y, depth)


def _level_diagram(view: Panel, given: PointLoad, line: Numbered, values: list[float], span: Span) -> float:
    first = next(iter(line.values()))
    xs = np.union1d(np.linspace(*span, 161), [force.x for force in given.all_forces])
    curve = _stress(given, xs, first.y, first.z)
    scale = round_scale(0.8 * first.z / curve.max())
    view.area([span[0], *xs, span[1]], first.z - scale * np.array([0, *curve, 0]), styles.BAND, name="horizontal")
    for i in _some(list(line)):
        view.line(line[i].x, [first.z, tip := first.z - scale * values[i - 1]])
        view.label((line[i].x, tip), values[i - 1], "above", styles.BLUE)
    _mark(view, line, point_name, "below")
    return scale


def _upright_diagram(view: Panel, given: PointLoad, line: Numbered, values: list[float], room: Span) -> float:
    first, (width, bottom) = next(iter(line.values())), room
    top, nearest = (
        min(x.z for x in line.values()),
        min(np.hypot(x.x - first.x, x.y - first.y) for x in given.all_forces),
    )
    # On a force's own axis the stress grows without bound towards the surface.
    depths = np.linspace(top / 100 if nearest >= top / 2 else 0.9 * top, bottom, 120)
    curve = _stress(given, first.x, first.y, depths)
    scale = round_scale(width / curve.max())
    view.diagram(first.x, scale, curve, depths, styles.PALE_RED, "vertical")
    for i in _some(list(line)):
        view.line([first.x, tip := first.x + scale * values[i - 1]], line[i].z)
        view.label((tip, line[i].z), values[i - 1], "right", styles.BLUE)
    _mark(view, line, point_name, "left")
    return scale


def stresses(solution: Solution) -> Drawing:
    """The stress at each point. A horizontal or a vertical line of points gets a section with its diagram."""
    given, values = solution.given, solution["sigma_points"]
    points = dict(enumerate(given.all_points, 1))
    level, upright = _line(points, lambda x: (x.y, x.z)), _line(points, lambda x: (x.x, x.y))
    others = {i: point for i, point in points.items() if i not in level and i not in upright}
    sections = [(level, _("σ_z on the horizontal line, kPa")), (upright, _("σ_z on the vertical line, kPa"))]
    sections = [section for section in (*sections, (others, _("σ_z at the points, kPa"))) if section[0]]
    two_rows = len(sections) + given.is_spatial > 2
    drawing = Drawing(8.2 if two_rows else 4.8)
    for turn, (shown, title) in enumerate(sections):
        if turn == 2:
            drawing.new_row()
        view, (span, bottom) = drawing.sketch(title), _frame(given, shown)
        _section(view, given, shown, span, bottom)
        if shown is others:
            _mark(
                view, others, lambda i: Text("{name}: {value}", name=point_name(i), value=values[i - 1]), "above right"
            )
            continue
        if shown is level:
            scale = _level_diagram(view, given, level, values, span)
        else:
            scale = _upright_diagram(view, given, upright, values, (0.4 * (span[1] - span[0]), bottom))
        view.scale_bar(
            (span[0], bottom + 0.12 * max(bottom, span[1] - span[0])), scale, length=0.2 * (span[1] - span[0])
        )
    if given.is_spatial:
        if len(sections) == 2:
            drawing.new_row()
        _plan(drawing, given)
    return drawing
