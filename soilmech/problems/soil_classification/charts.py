"""The panels that a soil's name is read from: phases, grading, consistency, plasticity, and what its data give."""

import math
from collections.abc import Sequence

import numpy as np

from soilmech.core.inputs import specs
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _, joined
from soilmech.problems.soil_classification import grading, missing_data, uscs
from soilmech.problems.soil_classification.grading import MM
from soilmech.problems.soil_classification.sample import Sample
from soilmech.problems.soil_classification.trials import STANDARD_BLOWS, on_flow_line
from soilmech.soil import classes, phases
from soilmech.views.drawing import Drawing, Panel, styles

GRAINS, WATER = styles.Fill("#e3d3ae"), styles.Fill("#c5dcf2")
_GIVEN = styles.GREEN_FILL, styles.Pen(styles.GREEN, 1.2), styles.BLACK  # a fill, a pen and the colour of the words
_ABSENT = styles.WHITE, styles.Pen(styles.GREY, 0.8, (3, 2)), styles.GREY
_WORDS, _WIDTHS = {"grading": _("sieves"), "non_plastic": "NP"}, {"grading": 1.8, "e_max": 1.5, "e_min": 1.5}
_STATES = "#d2bb8a", "#e3d3ae", "#ece6cf", "#e2ebe6", "#d6e6f3", "#c5dcf2"  # from hard to liquid


def column(view: Panel, grains: float, water: float, whole: float, words: Sequence[Words | Quantity]) -> None:
    """Grains, water and air from the bottom up, one unit wide, with the words for each inside it."""
    levels = 0, grains, min(grains + water, whole), whole
    for i, (name, fill) in enumerate((("grains", GRAINS), ("water", WATER), ("air", styles.WHITE))):
        low, high = levels[i : i + 2]
        view.box((0, 1), (low, high), fill, name=name)
        if high - low > 0.08 * whole:
            view.label((0.5, (low + high) / 2), words[i], "centre")
        elif name == "air":
            view.label((0.5, high), words[i], "above")
        else:
            view.label((0, (low + high) / 2), words[i], "left")


def phase_diagram(drawing: Drawing, solution: Solution, weight: float = 1) -> None:
    """The shares of the soil's volume."""
    view = drawing.sketch(_("Shares of the volume"), False, down=False, x=(-0.1, 1.75), y=(0, 1.05), weight=weight)
    voids, filled = solution["n"], min(solution["Sr"], 1)
    shares = 1 - voids, voids * filled, voids * (1 - filled)
    names = _("grains"), _("water"), _("air")
    words = [Text("{name} {share} %", name=x, share=round(100 * y, 1)) for x, y in zip(names, shares, strict=True)]
    column(view, shares[0], shares[1], 1, words)
    view.dimension((1.1, 1 - voids), (1.1, 1), "", origin=1)
    view.label((1.12, 1 - voids / 2), joined(map(solution.label, ("n", "e", "Sr")), "\n"), "right")


def grading_curve(drawing: Drawing, solution: Solution, weight: float = 1) -> None:
    """The share of finer grains against their size, with d_10, d_30 and d_60 as far as they are found."""
    sizes, shares = np.array(solution.given.curve.points).T * [[1 / MM], [100]]
    low = min(sizes[0] / 2, 0.004)
    high = max(sizes[-1] * 2, 20)
    title = joined([_("The grading curve"), solution.label("Cu")]) if "Cu" in solution else _("The grading curve")
    chart = drawing.chart(grading.d, _("finer than d: P, %"), title, log="x", x=(low, high), y=(0, 119), weight=weight)
    edges = [low, *(size / MM for size in classes.SAND_SIZES), high]
    for name, left, right in zip((_("silt, clay"), _("sand"), _("gravel")), edges, edges[1:], strict=False):
        chart.box((left, right), (103, 119), styles.SOILS[0], styles.THIN)
        chart.label((math.sqrt(left * right), 111), name, "centre", styles.GREY)
    chart.line(sizes, shares, styles.BLUE_PEN, "curve")
    chart.dots(sizes, shares, styles.BLUE_PEN)
    for size, share in grading.MARKED_SIZES.items():
        if size.name in solution:
            at = solution[size.name]
            chart.line([low, at, at], [100 * share, 100 * share, 0], styles.Pen(styles.RED, 1, (4, 2)), size.name)
            chart.dots(at, 100 * share, styles.RED_PEN)
            chart.label((at, 100 * share), solution.label(size.name), "above left", styles.RED)


def flow_line(drawing: Drawing, solution: Solution, weight: float = 1) -> None:
    """The cup's trials on a logarithmic axis of blows, and the liquid limit where their line passes 25."""
    counts, waters = np.array([(trial.blows, 100 * trial.water) for trial in solution.given.cup]).T
    limit = solution["LL"]
    x, room = (min(10, 0.8 * counts.min()), max(50, 1.2 * counts.max())), max(np.ptp(waters) / 2, 2)
    y = min(waters.min(), limit) - room, max(waters.max(), limit) + room
    chart = drawing.chart(_("number of blows, N"), phases.w, _("The flow line"), log="x", x=x, y=y, weight=weight)
    if "I_F" in solution:  # only the ratio of 25 to N_m enters the formula, so it gives w at any blows
        line = {"w_mean": solution.base("LL"), "I_F": solution.base("I_F")}
        chart.line(x, [100 * on_flow_line(N_mean=STANDARD_BLOWS**2 / end, **line) for end in x], name="flow line")
    chart.dots(counts, waters, styles.BLUE_PEN, "trials")
    chart.line([x[0], STANDARD_BLOWS, STANDARD_BLOWS], [limit, limit, y[0]], styles.Pen(styles.RED, 1, (4, 2)))
    chart.dots(STANDARD_BLOWS, limit, styles.RED_PEN)
    chart.label((x[0], limit), solution.label("LL"), "below right", styles.RED, bold=True)
    chart.label((STANDARD_BLOWS, y[0]), STANDARD_BLOWS, "above right", styles.RED)


def consistency_scale(drawing: Drawing, solution: Solution, weight: float = 1) -> None:
    """The states of a clayey soil from hard up to liquid, with I_L on the left and the soil's own place, if known."""
    soil, own = solution.given, solution.base("IL") if "IL" in solution else None
    scale = classes.BY_LIQUIDITY[classes.band_of(solution.base("Ip"), classes.BY_PLASTICITY).keyword]
    bottom, top = -0.3, 1.3
    title = joined([_("Consistency"), solution.label("Ip")])
    view = drawing.sketch(title, False, down=False, x=(-0.72, 1.75), y=(bottom, top), weight=weight, margin=(0.1, 0.2))
    edges = [bottom, *(band.top for band in scale[:-1]), top]
    for band, low, high in zip(scale, edges, edges[1:], strict=False):
        colour = _STATES[0 if low < 0 else -1 if high > 1 else round(2 * (low + high) + 0.5)]
        view.box((0, 1), (low, high), styles.Fill(colour), styles.THIN, band.keyword)
        is_own = own is not None and band == classes.band_of(own, scale)
        view.label((0.5, (low + high) / 2), classes.consistency.options[band.keyword], "centre", bold=is_own)
    limits = {0.0: classes.wP.label(soil.wP), 1.0: classes.wL.label(soil.wL)}
    for edge in edges[1:-1]:
        view.label((0, edge), joined([limits[edge], edge], ":  ") if edge in limits else edge, "left")
    view.label((0, top), classes.IL, "left")
    if own is None:
        return
    level = min(max(own, bottom + 0.05), top - 0.05)
    view.arrow((1.15, level), (1, level), pen=styles.RED_PEN, name="own")
    view.label((1.15, level), joined([phases.w.label(soil.w), solution.label("IL")], "\n"), "right", styles.RED, True)


def plasticity_chart(drawing: Drawing, solution: Solution, weight: float = 1) -> None:
    """Casagrande's chart, with the soil's point by its ASTM limits. A non-plastic soil lies on its bottom edge."""
    liquid, index = 100.0 * (solution.given.LL or 0), solution["PI"]
    right, top = max(100, 1.15 * liquid), max(60, 1.15 * index, 0.65 * liquid)
    chart = drawing.chart(uscs.LL, uscs.PI, _("The plasticity chart"), x=(0, right), y=(0, top), weight=weight)
    low, high = (100 * limit for limit in uscs.BORDER)
    end = 100 * uscs.a_line.unchecked(LL=right / 100)
    start, corner = np.interp([low, high], [100 * uscs.a_line(LL=0.1), end], [10, right])
    chart.area([low, start, corner, high], [low, low, high, high], styles.BAND, styles.THIN, "CL-ML")
    chart.line([start, right], [low, end], name="A-line")
    chart.line(100 * uscs.HIGH_PLASTICITY, [0, top], styles.DASHED)
    if liquid:
        chart.dots(liquid, index, styles.RED_PEN, "own")
    else:
        chart.box((0, 100 * uscs.HIGH_PLASTICITY), (0, top / 60), styles.Fill(styles.RED), None, "own")
    if index:
        chart.label((liquid, index), _("this soil"), "above left", styles.RED, bold=True)
    else:
        at, words_at = (liquid or 33, top / 50), (min(max(liquid, 33), 0.85 * right), 0.36 * top)
        chart.arrow(words_at, at, _("this soil: NP"), styles.Pen(styles.RED, 1.2))
    chart.label((0.75 * right, 100 * uscs.a_line.unchecked(LL=0.0075 * right)), _("A-line"), "below right")
    zones = {"CL": (41, top / 2), "CH": (0.62 * right, 0.85 * top), "ML": (42, 6), "MH": (0.75 * right, 0.28 * top)}
    for zone, at in zones.items():
        chart.label(at, zone, "centre", styles.GREY, bold=True)
    chart.label((11, high), "CL-ML", "above", styles.GREY, bold=True)


def data_map(drawing: Drawing, solution: Solution, weight: float = 1) -> None:
    """A row for each group of results, led by the inputs that it needs. What is absent is grey and dashed."""
    soil, rows = solution.given, missing_data.needs(solution)
    view = drawing.sketch(_("What the data give"), False, y=(0, len(rows) + 1), weight=weight, margin=(0.05, 0.05))
    longest = 0.0
    for row, need in enumerate(rows):
        right = 0.0
        for name in need.inputs[::-1]:
            width, words = _WIDTHS.get(name, 1), _WORDS.get(name) or specs(Sample)[name].quantity
            fill, pen, colour = _GIVEN if soil.has_any(name) else _ABSENT
            view.box((right - width + 0.1, right), (row + 0.1, row + 0.9), fill, pen, f"{name} in row {row}")
            view.label((right - width / 2 + 0.05, row + 0.5), words, "centre", colour)
            right -= width
        longest = max(longest, -right)
        found = tuple(result for result in need.results if result.name in solution)
        _fill, pen, colour = _GIVEN if found else _ABSENT
        view.arrow((0.1, row + 0.5), (0.7, row + 0.5), pen=styles.Pen(pen.colour, 1.2))
        view.label((0.7, row + 0.5), missing_data.in_short(found or need.results), "right", colour, bold=bool(found))
    view.label((-longest, len(rows) + 0.6), _("dashed: not given"), "right", styles.GREY)
    view.x = (-longest, 6.4)
