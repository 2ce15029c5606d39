"""The slope with its circle and slices, or with the search's trial circles coloured by their factor."""

import math
from dataclasses import replace

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.rounding import round_step
from soilmech.core.text import Text, _, joined
from soilmech.problems.slope import circles
from soilmech.problems.slope import formulas as f
from soilmech.problems.slope.search import Found
from soilmech.problems.slope.section import Slope
from soilmech.soil import symbols as s
from soilmech.soil.kinds import kind_of_soil
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.drawing.panel import Point, Span
from soilmech.views.drawing.styles import Fill, Pen

# From the least factor to the greatest. They grow lighter, so the order is seen in greyscale too.
COLOURS = ("#67001f", "#c92f24", "#ee7d33", "#dcb83c", "#9ccf9a", "#bcdcee")
SLIP = Pen(styles.RED, 2.4)
_CRACKED = Pen(styles.GREEN, 2.4)
_MOST_LABELLED = 6  # layers


def frame(slope: Slope, arc: circles.Arcs | None = None) -> tuple[Span, float]:
    """The span of x and the lowest y to draw. They move in steps, so that a slider seldom shifts the picture."""
    H, step = slope.H, slope.H / 2
    left, right, lowest = -0.6 * H, (slope.m + 0.8) * H, -0.2 * H
    if arc is not None:
        left, right = min(left, arc.x_A.min() - 0.2 * H), max(right, arc.x_B.max() + 0.2 * H)
        lowest = min(lowest, arc.lowest.min() - 0.1 * H)
    span = step * math.floor(left / step), step * math.ceil(right / step)
    return span, max(step * math.floor(lowest / step), slope.bottoms[-1])


def ground(view: Panel, slope: Slope, span: Span, lowest: float) -> None:
    """The layers, the firm ground if the picture reaches it, and the water line."""
    (left, right), H, m = span, slope.H, slope.m
    for index, (layer, top, bottom) in enumerate(zip(slope.layers, slope.tops, slope.bottoms, strict=True)):
        if top <= lowest:
            break
        low, tint = max(bottom, lowest), styles.SOILS[index % len(styles.SOILS)].colour
        if top <= 0:
            edge = [(left, top), (left, low)]
        else:
            edge = [(m * top, top), *([(m * low, low)] if low >= 0 else [(0, 0), (left, 0), (left, low)])]
        fill = Fill(tint, styles.SOIL_HATCHES.get(kind_of_soil(None, layer.c)), styles.SOIL_HATCH_COLOUR)
        corners = np.array([*edge, (right, low), (right, top)])
        view.area(corners[:, 0], corners[:, 1], fill, None, f"layer {index + 1}")
        view.line([edge[0][0], right], top, styles.THIN)
    if lowest <= slope.bottoms[-1]:
        view.box(span, (lowest - (right - left) / 50, lowest), styles.PRECAST, None, "firm ground")
    view.line([left, 0, m * H, right], [0, 0, H, H], name="ground")
    if slope.q:
        _load(view, slope, right)
    if slope.water:
        xs = np.union1d(np.linspace(left, right, 200), [0, H * 1e-6])
        levels = slope.water_level(xs)
        view.line(xs, np.where(levels >= lowest, levels, np.nan), styles.WATER_LINE._replace(width=1.6), "water")
        if levels[-5] >= lowest:
            view.label((xs[-5], levels[-5]), "▽", "above", styles.BLUE)


def _load(view: Panel, slope: Slope, right: float) -> None:
    crest, top = slope.m * slope.H, 1.12 * slope.H
    for x in np.linspace(crest, right, 11)[:-1]:
        view.arrow((x, top), (x, slope.H), pen=Pen(width=1))
    view.line([crest, right], top, Pen(width=1), "load")
    view.label((right, top), f.q.label(slope.q), "right")


def _crack_at(view: Panel, foot: Point, depth: float, water: float, pen: Pen, name: str) -> None:
    x, bottom = foot
    if water:
        view.area([x, x + water / 2, x], [bottom, bottom, bottom + water], styles.PALE_BLUE, Pen(styles.BLUE, 1), "wet")
    view.line(x, [bottom, bottom + depth], pen, name)


def _crack(view: Panel, slope: Slope, arc: circles.Arcs, pen: Pen, name: str = "crack") -> float:
    """The crack at the arc's upper end, if there is one, and the water that stands in it. Returns its depth."""
    if depth := circles.crack_of(slope, arc).item():
        _crack_at(view, (arc.x_B.item(), arc.y_B.item()), depth, circles.water_in_crack(slope, arc).item(), pen, name)
    return float(depth)


def _name_crack(view: Panel, slope: Slope, x: float, depth: float) -> None:
    """Write the crack's depth over the ground and any load, where no arc or dimension runs."""
    if depth:
        view.label((x, slope.H * (1.14 if slope.q else 1)), f.crack_depth.label(round(depth, 2)), "above", styles.RED)


def _soils(view: Panel, slope: Slope, span: Span, lowest: float, sizes: bool = False) -> None:
    """Each layer's data, to the right of the section."""
    if len(slope.layers) > _MOST_LABELLED:
        return
    for layer, top, bottom in zip(slope.layers, slope.tops, slope.bottoms, strict=True):
        if top > lowest:
            weight = joined([s.h.label(layer.h)] * sizes + [s.gamma.label(layer.gamma)], "; ")
            strength = joined([s.phi.label(layer.phi), s.c.label(layer.c)], "; ")
            view.label((span[1], (top + max(bottom, lowest)) / 2), joined([weight, strength], "\n"), "right")
    view.keep_in_view((span[1] + (0.42 if sizes else 0.3) * (span[1] - span[0]), 0))


def curve(arc: circles.Arcs, count: int = 61) -> tuple[np.ndarray, np.ndarray]:
    """The x and y of points along each arc, a column for each."""
    start, end = np.arcsin(np.clip((np.array([arc.x_A, arc.x_B]) - arc.x0) / arc.R, -1, 1))
    turn = np.linspace(start, end, count)
    return arc.x0 + arc.R * np.sin(turn), arc.y0 - arc.R * np.cos(turn)


def sliding_mass(view: Panel, slope: Slope, arc: circles.Arcs, slices: int | None = None, sized: bool = True) -> None:
    """The arc with its ends A and B, and the numbered slices over it. `sized` writes the crack's depth too."""
    xs, ys = (values[:, 0] for values in curve(arc))
    top = [(xs[-1], float(slope.surface(xs[-1])))] * bool(circles.crack_of(slope, arc))
    corners = top + [(slope.m * slope.H, slope.H)] * bool(xs[-1] > slope.m * slope.H) + [(0, 0)] * bool(xs[0] < 0)
    outline = np.array([*zip(xs, ys, strict=True), *corners])
    view.area(outline[:, 0], outline[:, 1], Fill(styles.RED + "22"), None, "mass")
    if slices:
        edges = np.linspace(xs[0], xs[-1], slices + 1)
        points = np.concatenate([edges[1:-1], (edges[1:] + edges[:-1]) / 2])
        sides = np.array([slope.surface(points), f.arc(x_mid=points, x0=arc.x0, y0=arc.y0, R=arc.R)]).T
        for number, (x, levels) in enumerate(zip(points, sides, strict=True), 2 - slices):
            if number < 1:
                view.line(x, levels, Pen(width=0.8), f"side {number + slices - 1}")
            elif slices <= 12:
                view.label((x, levels.mean()), str(number), "centre")
    view.line(xs, ys, SLIP, "arc")
    view.label((xs[0], ys[0]), "A", "above left", bold=True)
    view.label((xs[-1], ys[-1]), "B", "below right" if top or slope.q else "above right", bold=True)
    depth = _crack(view, slope, arc, SLIP)
    if sized:
        _name_crack(view, slope, xs[-1], depth)


def centre(view: Panel, slope: Slope, arc: circles.Arcs, numbers: bool = True) -> None:
    """The centre O with the radii to both ends, unless it is too far away to draw."""
    x0, y0, R, x_A, y_A, x_B, y_B = (values.item() for values in arc)
    if 2.5 * max(x_B - x_A, slope.H) < R:
        return
    view.line([x_A, x0, x_B], [y_A, y0, y_B], Pen(styles.GREY, 0.9, (5, 3)), "radii")
    view.dots(x0, y0, name="centre")
    place = Text("O: {x}; {y}", x=f.x0.label(x0), y=f.y0.label(y0))
    view.label((x0, y0), place if numbers else "O", "above", bold=not numbers)
    view.label(((x0 + x_B) / 2, (y0 + y_B) / 2), f.R.label(R) if numbers else f.R, "above right")


def axes(view: Panel, length: float) -> None:
    """The axes of x and y, from the toe."""
    for head, letter, side in (((length, 0), "x", "right"), ((0, length), "y", "above")):
        view.arrow((0, 0), head, pen=Pen(width=1))
        view.label(head, letter, side)


def draw_sketch(solution: Solution) -> Drawing:
    """The slope with its sizes, soils, water and given circle."""
    slope, drawing = solution.given, Drawing(4.8)
    view, H, m = drawing.sketch(down=False), slope.H, slope.m
    arc = None if slope.x0 is None else solution.details.slices.arc
    span, lowest = frame(slope, arc)
    lowest = max(slope.bottoms[-1], lowest - H / 2)
    ground(view, slope, span, lowest)
    _soils(view, slope, span, lowest, sizes=True)
    if arc is not None:
        sliding_mass(view, slope, arc)
        centre(view, slope, arc)
    elif depth := slope.crack_depth:  # the search will find its place
        x = float(slope.nearest_crack(depth)) + 0.15 * H
        _crack_at(view, (x, H - depth), depth, depth * slope.crack_water, SLIP, "crack")
        _name_crack(view, slope, x, depth)
    axes(view, 0.45 * H)
    view.dimension((span[0], 0), (span[0], H), f.H.label(H))
    view.line([span[0], m * H], H, styles.THIN)
    if m:
        view.label((0.6 * m * H, 0.6 * H), Text("1 : {m}", m=m), "above left")
    if slope.water_depth and H - slope.water_depth >= lowest:
        x = span[1] - (span[1] - span[0]) / 16
        view.dimension((x, H - slope.water_depth), (x, H), s.water_depth.label(slope.water_depth))
    if slope.ru:
        view.label((span[1], H), f.ru.label(slope.ru), "below left" if slope.q else "above left", styles.BLUE)
    return drawing


def _colour_key(view: Panel, limits: np.ndarray) -> None:
    for row, colour in enumerate(COLOURS):
        view.box((0, 1), (row, row + 1), Fill(colour), styles.THIN, f"key {row}")
        view.label((1, row), float(limits[row]), "right")
    view.label((0.5, len(COLOURS)), f.F_bishop, "above", bold=True)


def _trials(view: Panel, slope: Slope, found: Found, limits: np.ndarray, span: Span, lowest: float) -> None:
    """The trial circles that fit into the picture, the worst on top. `limits` holds each colour's least factor."""
    arc = circles.arcs(slope, *found.trials)
    fits = (arc.x_A >= span[0]) & (arc.x_B <= span[1]) & (arc.lowest >= lowest - 1e-6 * slope.H)
    factors, (xs, ys) = found.factors[fits], curve(arc.only(fits), 25)
    bands = np.digitize(factors, limits[1:])
    for band in reversed(range(len(COLOURS))):
        if (own := bands == band).any():
            apart = [np.vstack([values[:, own], np.full(own.sum(), np.nan)]).T.ravel() for values in (xs, ys)]
            view.line(apart[0], apart[1], Pen(COLOURS[band], 0.7), f"trials {band}")
    view.line(*view["ground"])


def _key(view: Panel, slope: Slope, span: Span, row: int, pen: Pen, words: Text) -> None:
    """A line of the legend, counted upward from the ground behind the crest."""
    width = span[1] - span[0]
    level = slope.H * (1.15 if slope.q else 1) + (1 + row) * width / 21
    view.line(span[1] - np.array([0.07, 0]) * width, level, pen)
    view.label((span[1] - 0.075 * width, level), words, "left", pen.colour)


def _worst_crack(view: Panel, solution: Solution, span: Span) -> None:
    """The worst circle over all depths of a crack. Rain does not fill this crack, even if it fills the given one."""
    dry = replace(solution.given, crack_water=False)
    arc = circles.arcs(dry, *(solution[f"{name}_crack"] for name in ("x0", "y0", "R", "crack_depth")))
    xs, ys = (values[:, 0] for values in curve(arc))
    view.line([*xs, xs[-1]], [*ys, float(dry.surface(xs[-1]))], Pen(styles.WHITE.colour, 5))
    view.line(xs, ys, _CRACKED, "cracked arc")
    depth = _crack(view, dry, arc, _CRACKED, "worst crack")
    _key(view, dry, span, 2, _CRACKED, _("with a crack: {F}", F=f.crack_depth.label(round(depth, 2))))


def draw(solution: Solution) -> Drawing:
    """The circle with its slices and factors. After a search, the trial circles and each method's worst one."""
    slope, (slices, found) = solution.given, solution.details
    drawing, arc = Drawing(5.0), slices.arc
    factors = [solution.label(name) for name in ("F_fellenius", "F_bishop", "F_infinite") if name in solution]
    if is_cracked := "F_bishop_crack" in solution and solution["F_bishop_crack"] < 0.99 * solution["F_bishop"]:
        factors.append(_("with a crack: {F}", F=solution.label("F_bishop_crack")))
    view = drawing.sketch(joined(factors, "     "), down=False)
    if found is None:
        span, lowest = frame(slope, arc)
        ground(view, slope, span, lowest)
        sliding_mass(view, slope, arc, slices.count)
        centre(view, slope, arc)
        _soils(view, slope, span, lowest)
        return drawing
    both = circles.arcs(slope, *np.transpose([found.fellenius, found.bishop]))
    (left, right), lowest = frame(slope, both)
    span = left, right + slope.H / 2
    ground(view, slope, span, lowest)
    step = round_step(max(solution["F_bishop"], 0.1) / 5)
    limits = step * (math.floor(solution["F_bishop"] / step) + np.arange(len(COLOURS)))
    _trials(view, slope, found, limits, span, lowest)
    _colour_key(drawing.sketch(to_scale=False, down=False, weight=0.12, x=(0, 2.6), y=(-2, 9), margin=(0, 0)), limits)
    if slope.q:
        view.keep_in_view((span[1] + 0.2 * (span[1] - span[0]), 0))
    xs, ys = curve(both)
    for column in (0, 1):
        view.line(xs[:, column], ys[:, column], Pen(styles.WHITE.colour, 5))
    is_one = np.hypot(np.diff(xs), np.diff(ys)).max() < (span[1] - span[0]) / 300  # Bishop's line hides the other
    on_top = joined([_("Fellenius"), _("Bishop")], ", ") if is_one else _("Bishop")
    for column, pen, words in ((0, Pen(styles.BLUE, 2.2, (3, 1.5)), _("Fellenius")), (1, Pen(width=2.6), on_top)):
        view.line(xs[:, column], ys[:, column], pen, ("fellenius", "arc")[column])
        if np.hypot(np.ptp(xs[:, column]), np.ptp(ys[:, column])) < slope.H / 8:  # too short to be seen
            view.dots(xs[:, column].mean(), ys[:, column].mean(), Pen(pen.colour, 4 - column))
        depth = _crack(view, slope, arc, pen) if column else 0
        if column or not is_one:
            _key(view, slope, span, column, pen, joined([words, f.crack_depth.label(depth)], "; ") if depth else words)
    if is_cracked:
        _worst_crack(view, solution, span)
    centre(view, slope, arc)
    return drawing
