"""Isochrones, and the settlement in time with its error band."""

import numpy as np

from soilmech.core.accuracy import accuracy
from soilmech.core.problem import Solution
from soilmech.core.text import _, joined
from soilmech.soil import consolidation as model
from soilmech.soil import symbols as s
from soilmech.soil.consolidation import first_term
from soilmech.soil.deformation_symbols import p
from soilmech.views.drawing import Drawing, styles


def draw_sketch(solution: Solution) -> Drawing:
    """The clay layer with its drained faces."""
    given, drawing = solution.given, Drawing(3.2)
    view = drawing.sketch(to_scale=False, x=(-3, 13))
    both = given.drainage == "two-way"
    for top, bottom, index, kind, name in (
        (0, 0.25, 2, "sand", _("sand")),
        (0.25, 1.25, 1, "clay", _("saturated clay")),
        (1.25, 1.5, 2, "sand" if both else "rock", _("sand") if both else _("impermeable rock")),
    ):
        view.soil((0, 10), (top, bottom), index, kind)
        view.label((5, (top + bottom) / 2), name, "centre")
    view.load((0, 10), 0, 0.15, p.label(given.p) if given.p else p, 12)
    view.dimension((-0.5, 0.25), (-0.5, 1.25), s.h.label(given.h), origin=0)
    for x in (1.5, 8.5):
        view.arrow((x, 0.65), (x, 0.3), pen=styles.BLUE_PEN)
        if both:
            view.arrow((x, 0.85), (x, 1.2), pen=styles.BLUE_PEN)
    return drawing


def draw(solution: Solution) -> Drawing:
    """The isochrones beside the settlement in time."""
    given, drawing = solution.given, Drawing(4.4)
    path, speed, waiting = solution.base("path"), given.cv or solution.base("cv"), given.t is None
    moment, factor = (solution.base("t_U"), solution.base("TvU")) if waiting else (given.t, solution.base("Tv"))
    chart = drawing.chart(model.share, s.z, _("Isochrones"), down=True, x=(0, 1), y=(0, given.h), weight=0.75)
    depths = np.linspace(0, given.h, 81)
    from_drain = (1 - abs(1 - depths / path)).clip(0, 1)
    now = model.isochrone(factor, from_drain)
    chart.area([0, *now, 0], [0, *depths, given.h], styles.PALE_RED, styles.RED_PEN, "isochrone")
    for other, at in ((0.02, 12), (0.1, 28), (0.6, 60)):
        chart.line(shares := model.isochrone(other, from_drain), depths, styles.THIN)
        chart.label((shares[at], depths[at]), model.Tv.label(other), "centre", styles.GREY)

    known = solution["s"] if "s" in solution else solution.inputs.get("s_final")
    result, final = (model.U, 1.0) if known is None else (model.s_t, known)
    done = model.U.label(given.U_target) if waiting else solution.label("U")
    end = max(1.15 * moment if waiting else moment, model.time_needed(Tv=1.6, path=path, cv=speed))
    times = end * np.linspace(0, 1, 60) ** 2
    chart = drawing.chart(model.t, result, done, down=True, x=(0, end))
    curve = final * model.degree(model.time_factor(cv=speed, t=times, path=path))
    if solution.errors.keys() - {"t", "U_target"}:  # those two move the point along the curve, and not the curve
        knots = times[1::5]
        errors = [accuracy(solution.vary(t=time, U_target=None), result.name)[result.name] for time in knots]
        spread = np.interp(times**0.5, [0, *knots**0.5], [0, *errors])
        chart.area(
            [*times, *times[::-1]], [*(curve - spread), *(curve + spread)[::-1]], styles.BAND, styles.THIN, "band"
        )
        chart.label((times[45], curve[45] + spread[45]), _("± one mean square error"), "below", styles.GREY)
    chart.curve(times, curve, None, name="curve")
    chart.line([0, end], final, styles.DASHED)
    reached = final * given.U_target if waiting else solution[result.name]
    names = [name for name in (("t_U", "s_U") if waiting else (result.name,)) if name in solution]
    chart.dots(moment, reached, styles.RED_PEN, "now")
    chart.label((moment, reached), joined(map(solution.label, names), "\n"), "above right", styles.RED, bold=True)
    return drawing


def draw_first_term(solution: Solution) -> Drawing:
    """The first term against the whole series."""
    drawing, factors = Drawing(3.6), 0.6 * np.linspace(0, 1, 80) ** 2
    chart = drawing.chart(model.Tv, model.U, down=True, x=(0, 0.6), y=(0, 1))
    chart.curve(factors, model.degree(factors), _("full series"), at=0.12, name="series")
    first = first_term(rate=model.exponent(Tv=1), t=factors)
    chart.curve(factors, first, None, 1, name="first")
    chart.label((factors[8], first[20] + 0.1), _("first term"), "below right", styles.CURVES[1].colour)
    return drawing
