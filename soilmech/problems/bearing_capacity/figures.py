"""The footing on Prandtl's mechanism, to scale, and its three pressures against the width."""

import math
from contextlib import suppress

import numpy as np

from soilmech.core.errors import InputError
from soilmech.core.formula import Step
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _, joined
from soilmech.problems.bearing_capacity import footing as data
from soilmech.problems.bearing_capacity import formulas as f
from soilmech.problems.bearing_capacity.mechanism import Mechanism, mechanism
from soilmech.soil import symbols as s
from soilmech.soil.kinds import kind_of_soil
from soilmech.soil.weights import gamma_sat
from soilmech.views.blocks import verdict
from soilmech.views.drawing import Drawing, Panel, styles

ZONE_FILLS = {"wedge": styles.PALE_RED, "fan": styles.PALE_BLUE, "passive": styles.GREEN_FILL}
_CURVES = {  # the words, the pen, and the side of its dot on which the words stand
    "p_u": (_("the ground fails"), styles.CURVES[1], "above left"),
    "R": (_("zones b/4 deep"), styles.CURVES[0], "above left"),
    "p_cr": (_("first yield"), styles.CURVES[2], "below left"),
}


def _footing(view: Panel, given: data.Footing, x: tuple[float, float], bottom: float, unit: float, kind: str) -> None:
    """The ground, the footing and its load. x counts from the footing's axis, and depth from the base."""
    half, top = given.b / 2, -given.d - 0.3 * unit
    view.soil(x, (-given.d, 0))
    view.soil(x, (0, bottom), 1, kind)
    slab, stem = -min(0.25 * given.b, -0.6 * top), 0.3 * half
    xs, zs = [-half, half, half, stem, stem, -stem, -stem, -half], [0, 0, slab, slab, top, top, slab, slab]
    view.area(xs, zs, styles.CONCRETE, name="footing")
    lean, length = math.radians(given.inclination), 1.1 * unit - top
    tail = given.eccentricity - length * math.sin(lean), -length * math.cos(lean)
    load = [f.F if given.F is None else f.F.label(given.F)]
    load += [x.label(given_x) for x in (f.F_h, f.delta, f.M, f.e, f.e_l) if (given_x := getattr(given, x.name))]
    view.arrow(tail, (given.eccentricity, 0), name="load")
    view.label((tail[0], min(tail[1], top)), joined(load, "; "), "above", bold=True)
    view.dimension((x[0] - 0.4 * unit, -given.d), (x[0] - 0.4 * unit, 0), s.d.label(given.d), origin=x[0])
    view.keep_in_view((x[0] - 1.5 * unit, 0))


def _water(view: Panel, given: data.Footing, x: tuple[float, float], bottom: float, unit: float) -> None:
    """The water table, named to the right of the ground. One that lies under the picture is named at its bottom."""
    if given.water_depth is None:
        return
    level, name = given.water_depth - given.d, s.water_depth.label(given.water_depth)
    if level <= bottom:
        view.line([x[0], x[1] + 0.5 * unit], level, styles.WATER_LINE._replace(width=1.6), "water")
    words = Text("▽ {level}" if level <= bottom else "↓ {level}", level=name)
    view.label((x[1] + 0.2 * unit, min(level, bottom)), words, "above right", styles.BLUE)
    view.keep_in_view((x[1] + 0.2 * (x[1] - x[0]), 0))


def draw_sketch(solution: Solution) -> Drawing:
    """The footing with its sizes, its soil, its load and any water table."""
    given, drawing = solution.given, Drawing(4)
    view, size = drawing.sketch(), max(given.b, given.d)
    side, half = 1.7 * size, given.b / 2
    bottom = max(0.8 * size, (given.water_depth or 0) - given.d + 0.1 * size) if given.is_wet else 0.8 * size
    _footing(view, given, (-side, side), bottom, size / 4, kind_of_soil(None, given.c))
    _water(view, given, (-side, side), bottom, size / 4)
    view.line(0, [-given.d - 0.12 * size, 0.1 * size], styles.AXIS)
    view.dimension((-half, 0.25 * size), (half, 0.25 * size), s.b.label(given.b), origin=0)
    view.label((0, 0.3 * size), _("strip") if given.l is None else s.l.label(given.l), "below")
    dry = given.water_depth if given.water_depth and 0.25 * size < given.water_depth < given.d else given.d
    view.label(
        (0.7 * side, dry / 2 - given.d), f.gamma_above.label(given.gamma_above), "centre" if given.d else "above"
    )
    soil = [s.gamma.label(given.gamma), s.phi.label(given.phi), s.c.label(given.c)]
    if given.gamma_sat and given.water_depth is not None:
        soil.insert(1, gamma_sat.label(given.gamma_sat))
        if given.d - given.water_depth > 0.2 * size:  # it serves the wet soil above the base too
            view.label((-0.7 * side, (given.water_depth - given.d) / 2), soil[1], "centre")
    view.label((0.7 * side, 0.4 * size), joined(soil, "\n"), "centre")
    second = [x.label(value) for x in (data.phi_II, data.c_II) if (value := getattr(given, x.name)) is not None]
    if second:
        view.label((-0.7 * side, 0.4 * size), joined(second, "\n"), "centre")
    return drawing


def zones(view: Panel, shape: Mechanism, edge: float, both_sides: bool) -> None:
    """Draw the wedge, the fan with its rays and the passive wedge, for a base whose edge O is at x = `edge`."""
    middle = edge + shape.wedge[0, 0] / 2
    for way, suffix in ((1, ""), (-1, " left")) if both_sides else ((1, ""),):
        placed = {name: (middle + way * (edge - middle + x), z) for name, (x, z) in shape._asdict().items()}
        for name, (x, z) in placed.items():
            view.area(x, z, ZONE_FILLS[name], styles.Pen(width=0.9), name + suffix)
        (x, z), heel = placed["fan"], placed["passive"][0][-1]
        for ray in range(11, len(x) - 1, 10):
            view.line(x[[0, ray]], z[[0, ray]], styles.THIN)
        view.line([placed["wedge"][0][0], *x[1:], heel], [0, *z[1:], 0], styles.RED_PEN, "slip line" + suffix)


def _heaving(view: Panel, solution: Solution) -> None:
    given, edge = solution.given, solution.given.b / 2
    shape = mechanism(solution.base("b_eff"), given.phi, given.inclination)
    both_sides = not given.inclination
    right = edge + shape.reach
    left = 2 * given.eccentricity - right if both_sides else -edge
    unit = max((right - left) / 22, (given.d + shape.depth) / 6)
    x = min(left, -edge) - 1.5 * unit, right + 1.5 * unit
    _footing(view, given, x, shape.depth + 0.4 * unit, unit, "")
    zones(view, shape, edge, both_sides)
    level, width = shape.depth + 1.3 * unit, solution.base("b_eff")
    view.dimension((edge - width, level), (edge, level), f.b_eff.label(width), origin=0)
    view.dimension((edge, level), (right, level), s.b.of(round(shape.reach, 2)), origin=0)
    _water(view, given, x, shape.depth + 0.4 * unit, unit)
    # With water its name stands on the right, so the depth goes inside.
    at, origin = (x[1] + unit, x[1]) if given.water_depth is None else (x[1] - 0.3 * unit, right)
    view.dimension((at, 0), (at, shape.depth), s.b.of(round(shape.depth, 2)), origin=origin)


def _sliding(view: Panel, given: data.Footing) -> None:
    size, half = max(given.b, given.d), given.b / 2
    _footing(view, given, (-2 * size, 2 * size), 0.5 * size, size / 4, "")
    _water(view, given, (-2 * size, 2 * size), 0.5 * size, size / 4)
    view.line([-half, half], 0, styles.Pen(styles.RED, 3.5), "slip line")
    view.arrow((-0.2 * size, 0.15 * size), (0.2 * size, 0.15 * size), pen=styles.RED_PEN)
    view.label((0, 0.2 * size), _("Sliding along the base"), "below", styles.RED)


def _like(solution: Solution, factor: float) -> Solution:
    """The same footing with its plan enlarged by that factor, and no load to check."""
    given = solution.given
    plan = {"b": given.b, "l": given.l, "e": given.eccentricity, "e_l": given.e_l}
    changes = {name: value * factor for name, value in plan.items() if value}
    return solution.vary(**changes, delta=given.inclination, F=None, M=None, F_h=None)


def _pressures(drawing: Drawing, solution: Solution) -> None:
    width, cases = solution.given.b, []
    for factor in np.linspace(0.25, 2, 15):
        with suppress(InputError):  # a wider base may reach water for which the given weights will not do
            cases.append(_like(solution, float(factor)))
    curves = {name: [case[name] for case in cases] for name in _CURVES if solution[name] is not None}
    acting = [solution["p"]] if "p" in solution.values else []
    top = 1.2 * max(1, *acting, *map(max, curves.values()))
    title = _("The pressures for footings of the same shape")
    chart = drawing.chart(s.b, s.p.heading, title, x=(0, 2 * width), y=(-0.07 * top, top))
    chart.line(width, [0, top], styles.AXIS)
    for name, values in curves.items():
        words, pen, side = _CURVES[name]
        chart.line([case.given.b for case in cases], values, pen, name)
        chart.dots(width, solution[name], pen, f"{name} here")
        words = Text("{words}: {value}", words=words, value=solution.label(name))
        chart.label((width, solution[name]), words, side, pen.colour, bold=True)
    for pressure in acting:
        chart.dots(width, pressure, name="p here")
        chart.label((width, pressure), _("under the load: {p}", p=solution.label("p")), "below right")


def _fails_along_the_length(solution: Solution) -> bool:
    """Whether N_u was found with b′ and l′ exchanged. The picture is a section across the width all the same."""
    load = solution.values["N_u"]
    return isinstance(load, Step) and not math.isclose(load.values["b_eff"], solution.base("b_eff"))


def draw(solution: Solution) -> Drawing:
    """The mechanism of failure to scale, and the first yield, R and the failure pressure on one chart."""
    drawing, slides = Drawing(6.6), solution["p_u"] is None
    heading = [solution.label("delta_max" if slides else "N_u"), *map(verdict, solution.checks)]
    view = drawing.sketch(joined(heading[:2], "   "))
    more = heading[2:]  # a title has room for one line
    if slides:
        _sliding(view, solution.given)
    else:
        _heaving(view, solution)
        if _fails_along_the_length(solution):
            more.append(
                _("{direction} needs the smaller load, and so governs.", direction=_("Failure along the length"))
            )
    if more:
        drawing.new_row(0.09 * len(more))
        lines = drawing.sketch(to_scale=False, x=(-1, 1), y=(-1, 1), margin=(0, 0))
        lines.label((0, 0), joined(more, "\n"), "centre", bold=True)
    drawing.new_row(1.1)
    _pressures(drawing, solution)
    return drawing
