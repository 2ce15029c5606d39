"""The compaction curve, under the line of full saturation."""

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import _, joined
from soilmech.problems.compaction import method
from soilmech.soil.phases import WATER, rho_d, w
from soilmech.views.drawing import Drawing, styles


def draw(solution: Solution) -> Drawing:
    """The trials and their curve, the peak, and the dry density of the fill."""
    drawing, given, table = Drawing(4.4), solution.given, solution.tables["trials"]
    waters, densities = 100 * np.array(table.column("w")), np.array(table.column("rho_d"))
    most = solution["rho_d_max"]
    in_fill = most * solution["K"] if "K" in solution else None
    needed = most * given.K_req if most and given.K_req else None
    levels = [*densities, *filter(None, (most, in_fill, needed))]
    room = 0.2 * (max(levels) - min(levels)) + 0.01
    x, y = (max(waters[0] - 1.5, 0), waters[-1] + 2.5), (min(levels) - room, max(levels) + 2 * room)
    chart = drawing.chart(w, rho_d, x=x, y=y)
    if given.rho_s:
        across = np.linspace(*x, 80)
        line = method.saturation_line(rho_s=given.rho_s, w=across / 100, rho_w=WATER)
        chart.curve(across, line, None, 4, name="saturation")
        if (seen := (y[0] < line) & (line < y[1] - room / 2)).any():
            chart.label((across[seen][0], line[seen][0]), _("no air: S_r = 1"), "right")
    if solution.details:
        along, heights = solution.details.points()
        chart.line(100 * np.array(along), heights, styles.BLUE_PEN, "curve")
    chart.dots(waters, densities, styles.BLUE_PEN, "trials")
    if most:
        best = solution["w_opt"]
        chart.line([x[0], best, best], [most, most, y[0]], styles.Pen(styles.RED, 1, (4, 2)), "peak")
        chart.dots(best, most, styles.RED_PEN)
        chart.label((x[0], most), solution.label("rho_d_max"), "above right", styles.RED, bold=True)
        chart.label((best, y[0]), solution.label("w_opt"), "above right", styles.RED, bold=True)
    if needed:
        chart.line(x, needed, styles.Pen(styles.GREEN, 1.2, (6, 2.5)), "needed")
        chart.label((x[1], needed), method.K_req.label(given.K_req), "above left", styles.GREEN)
    if in_fill:
        chart.line(x, in_fill, styles.Pen(styles.PURPLE, 1.2, (2, 2)), "fill")
        chart.label((x[0], in_fill), joined([_("The fill"), solution.label("K")], ": "), "below right", styles.PURPLE)
    return drawing
