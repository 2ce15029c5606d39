"""The section through the ground, and beside it the diagrams of σ, u and σ′."""

from itertools import pairwise

from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined
from soilmech.problems.effective_stress import method as model
from soilmech.problems.effective_stress import water as waters
from soilmech.problems.effective_stress.pressures import flows
from soilmech.soil import symbols as s
from soilmech.soil.diagram import Diagram
from soilmech.views.drawing import Drawing, Panel, styles

_MOST_LABELS = 12  # down one diagram
_MOST_PIPES = 3  # the table of data has the levels of any others
_PIPE_WATER = styles.Fill("#6fa8dc")
_NEW_LINE = styles.Pen(styles.PURPLE, 1.6, (4, 2))


def _highest(site: model.Site) -> float:
    """How far above the ground any water rises."""
    return max(map(model.lake, (*site.tables, *(bed.level for bed in site.beds))))


def _span(site: model.Site) -> tuple[float, float]:
    """The highest water level, or the ground, and the bottom. A deep lake is cut short, or it would hide the soil."""
    bottom = site.beds[-1].bottom
    return -min(_highest(site), bottom / 2), bottom


def _level(site: model.Site, water: float) -> float:
    """Where a water level is drawn."""
    return water if water >= 0 else -water / _highest(site) * _span(site)[0]


def _standpipes(view: Panel, site: model.Site, right: float, step: float, is_labelled: bool) -> None:
    """A pipe into each layer that has its own level, the deepest at `right` and each other one a step to its left."""
    (top, bottom), own = _span(site), [bed for bed in site.beds if bed.level is not None]
    for place, bed in enumerate(own[::-1][:_MOST_PIPES]):
        x, depth = right - place * step, bed.level or 0.0
        level, sides = _level(site, depth), (x - 0.07, x + 0.07)
        rim = min(level, 0, *(_level(site, water or 0) for water in site.tables)) - (bottom - top) / 15
        tip = (max(bed.top, min(level, bed.bottom)) + 3 * bed.bottom) / 4
        view.box(sides, (rim, tip), styles.WHITE, None)
        if level < tip:
            view.box(sides, (level, tip), _PIPE_WATER, None, "standpipe")
        for side in sides:
            view.line(side, [rim, tip], styles.Pen(width=0.9))
        words = waters.piezometric_depth.label(depth)
        if not place and level < tip:  # only the last pipe has room beside it
            view.line([x, x + 0.3], level, styles.Pen(styles.BLUE, 0.9))
            view.label((x + 0.3, level), words, "right", styles.BLUE)
        elif is_labelled or not place:
            view.label((x, rim), words, "above", styles.BLUE)


def _seepage(view: Panel, site: model.Site, x: float) -> None:
    """An arrow along the flow in each zone of seepage."""
    for flow, parts in flows(site.slices(site.water_depth)).items():
        top, bottom = parts[0].stress.top, parts[-1].stress.bottom
        ends = (x, 0.8 * top + 0.2 * bottom), (x, 0.2 * top + 0.8 * bottom)
        view.arrow(*(ends[::-1] if flow.lift > 0 else ends), pen=styles.BLUE_PEN, name="seepage")


def _clear_depth(site: model.Site, top: float, bottom: float) -> float:
    """The middle of a layer's thickest part that no water table or line of the point crosses."""
    lines = [x for x in (site.water_depth, site.new_water_depth, site.z) if x is not None and top < x < bottom]
    return sum(max(pairwise(sorted([top, *lines, bottom])), key=lambda part: part[1] - part[0])) / 2


def _section(view: Panel, site: model.Site, left: float, right: float, with_weights: bool) -> None:
    top, bottom = _span(site)
    if model.lake(site.water_depth):
        view.box((left, right), (_level(site, site.water_depth or 0), 0), styles.PALE_BLUE, None, "lake")
    depth = 0.0
    for i, layer in enumerate(site.layers):
        view.soil((left, right), (depth, depth + layer.h), i, "clay" if layer.aquiclude else "")
        if layer.h > (bottom - top) / 16:
            view.dimension((left - 0.25, depth), (left - 0.25, depth + layer.h), s.h.of(layer.h), origin=left)
            weights = {s.gamma: layer.gamma, model.gamma_sat: layer.gamma_sat, s.gamma_sub: layer.gamma_sub}
            facts = [symbol.label(value) for symbol, value in weights.items() if value]
            facts += [_("aquiclude")] if layer.aquiclude else []
            if with_weights:
                view.label(
                    ((0.33 if site.has_own_levels else 0.4) * right, _clear_depth(site, depth, depth + layer.h)),
                    joined(facts, ";  "),
                    "centre",
                    styles.GREY,
                )
        depth += layer.h
    view.line([left, right], bottom, styles.THIN)
    if site.q:
        view.load((left, right), 0, (bottom - top) / 20, s.q.label(site.q))
    levels = (
        (model.water_depth, site.water_depth, styles.WATER_LINE),
        (model.new_water_depth, site.new_water_depth, _NEW_LINE),
    )
    for symbol, water, pen in levels:
        if water is not None and water <= bottom:
            at, side = ((right, _level(site, water)), "right" if with_weights else "above left")
            view.line([left, right], at[1], pen)
            view.label(at, Text("▽ {level}", level=symbol.label(water)), side, pen.colour)


def draw_sketch(solution: Solution) -> Drawing:
    """The layers with their unit weights, the water, the surcharge and the point."""
    site, drawing = solution.given, Drawing(4.2)
    view = drawing.sketch(to_scale=False, x=(-1.2, 9))
    _section(view, site, 0, 7, with_weights=True)
    _standpipes(view, site, 5.5, 0.65, is_labelled=True)
    _seepage(view, site, 0.4)
    view.dots(6.2, site.z, styles.RED_PEN)
    view.label((6.2, site.z), "M", "above right", styles.RED, bold=True)
    view.dimension((-0.9, 0), (-0.9, site.z), s.z.label(site.z), origin=0)
    view.line([0, 6.2], site.z, styles.AXIS)
    return drawing


def _heave(view: Panel, site: model.Site, axis: float, scale: float) -> None:
    """Paint the negative part of σ′ red, and name the worst point."""
    slices = site.slices(site.water_depth)
    for piece in Diagram(part.stress for part in slices).signed_parts():
        if piece.upper + piece.lower < -1e-9:
            view.diagram(axis, scale, [piece.upper, piece.lower], [piece.top, piece.bottom], styles.RED_FILL, "heave")
    if worst := model.heaving(slices):
        view.label((axis + 0.1, worst.z), _("heave"), "below right", styles.RED, bold=True)


def draw(solution: Solution) -> Drawing:
    """The three diagrams to one scale, with their ordinates at the boundaries and at the depth z."""
    site, drawing, table = solution.given, Drawing(5.2), solution.tables["stresses"]
    (top, bottom), depths = _span(site), table.column("z")
    unit = (bottom - top) / 20
    left = -0.35 * min(sum(bed.level is not None for bed in site.beds), _MOST_PIPES)  # room for the standpipes
    view = drawing.sketch(to_scale=False, x=(left - 0.4, 15.2), y=(top - 2.6 * unit, bottom + 0.3 * unit))
    _section(view, site, left, 2.6, with_weights=False)
    _standpipes(view, site, -0.1, 0.35, is_labelled=False)
    _seepage(view, site, 0.3)
    new = None if site.new_water_depth is None else Diagram(x.stress for x in site.slices(site.new_water_depth))
    grains = [0, *table.column("sigma_eff"), *(new.outline()[0] if new else ())]
    scale = 2.9 / max(*table.column("sigma"), *table.column("u"), max(grains) - min(grains))
    last_axis = 11.3 - scale * min(grains)
    view.line([left, 15.2], site.z, styles.Pen(styles.RED, 0.9, (9, 2, 1.5, 2)), "z")
    view.label((1.5 if left else 1.3, site.z), s.z.label(site.z), "below", styles.RED, bold=True)
    view.dots(2.35, site.z, styles.RED_PEN, "M")
    view.label((2.35, site.z - 0.2 * unit), "M", "above", styles.RED, bold=True)
    diagrams = (
        (model.sigma, 3.1, styles.Fill("#ececec")),
        (model.u, 7.3, styles.PALE_BLUE),
        (model.sigma_eff, last_axis, styles.GREEN_FILL),
    )
    for symbol, axis, fill in diagrams:
        values = table.column(symbol.name)
        view.label((axis + 0.6, top - 1.2 * unit), symbol.heading, "above", bold=True)
        view.diagram(axis, scale, values, depths, fill, symbol.name)
        if symbol == model.sigma_eff:
            _heave(view, site, axis, scale)
        if symbol != model.sigma_eff and (in_lake := table.column("u")[0]):
            surface = _level(site, site.water_depth)
            view.diagram(axis, scale, [0, in_lake], [surface, 0], styles.PALE_BLUE)
        tip = axis + scale * solution[symbol.name]
        view.dots(tip, site.z, styles.RED_PEN, f"{symbol.name} at z")
        view.label((tip, site.z), solution[symbol.name], "above right", styles.RED, bold=True)
        every = len(depths) // _MOST_LABELS + 1
        shown = [(v, z) for v, z in zip(values, depths, strict=True) if (v, z) != (solution[symbol.name], site.z)]
        shown = shown[::-every][::-1]
        for value, depth in shown:
            view.line([axis, axis + scale * value], depth, styles.THIN)
        view.ordinates(axis, scale, [v for v, _z in shown], [z for _v, z in shown])
    if new:
        values, levels = new.outline()
        view.line([last_axis + scale * value for value in values], levels, _NEW_LINE, "new")
        tip = last_axis + scale * solution["sigma_eff_new"]
        view.dots(tip, site.z, _NEW_LINE._replace(dashes=None))
        view.label((tip, site.z), solution["sigma_eff_new"], "below right", styles.PURPLE, bold=True)
        view.label((max(13.6, last_axis + 0.6), top - 1.2 * unit), _("dashed: σ′_n"), "above", styles.PURPLE)
    return drawing
