"""The layer under its load, and its path on the compression curve."""

from soilmech.core.problem import Solution
from soilmech.core.text import _, joined
from soilmech.soil import stress_history as history
from soilmech.soil import symbols
from soilmech.soil.compression import e
from soilmech.views.drawing import Drawing, styles


def draw_sketch(solution: Solution) -> Drawing:
    """The clay between two sands, with the stress at its middle."""
    drawing, given = Drawing(2.9, 7), solution.given
    view = drawing.sketch(to_scale=False, x=(-1, 10), y=(-1.1, 4.4))
    for index, (span, kind) in enumerate((((0, 1), "sand"), ((1, 3.6), "clay"), ((3.6, 4.4), "sand"))):
        view.soil((0.6, 10), span, index, kind)
    view.load((0.6, 10), 0, 0.7, history.dsigma.label(given.dsigma), 15)
    view.dimension((0.2, 1), (0.2, 3.6), symbols.h.label(given.h), origin=0.6)
    view.dots(4, 2.3, styles.RED_PEN)
    view.label((4, 2.3), history.sigma0.label(given.sigma0), "right", styles.RED, bold=True)
    view.label((1.6, 2.3), _("clay"), "centre")
    return drawing


def draw(solution: Solution) -> Drawing:
    """The void ratio against the stress, from σ′_0 to σ′_f."""
    drawing, given, final = Drawing(4.0), solution.given, solution["sigma_f"]
    bend = given.sigma_p if given.is_overconsolidated else given.sigma0
    at_bend = given.e0 - history.reloading(Cs=given.Cs or 0, sigma_f=bend, sigma0=given.sigma0)
    left, right, end = given.sigma0 / 1.6, 1.6 * max(final, bend), given.e0 - solution["de"]
    lowest = at_bend - history.virgin(Cc=given.Cc, sigma_f=right, sigma0=bend)
    title = joined(map(solution.label, ("de", "s")), ";  ")
    y = (lowest, given.e0 + 0.2 * (given.e0 - lowest))
    chart = drawing.chart(history.sigma0.but(written="σ′"), e, title, log="x", x=(left, right), y=y)
    chart.line([given.sigma0, bend, right], [given.e0, at_bend, lowest], styles.DASHED, "curve")
    path = [(given.sigma0, given.e0), *[(bend, at_bend)] * (given.sigma0 < bend < final), (final, end)]
    chart.line([x for x, _y in path], [y for _x, y in path], styles.Pen(styles.RED, 3), "path")
    chart.dots([given.sigma0, bend, final], [given.e0, at_bend, end], styles.RED_PEN)
    chart.label((given.sigma0, given.e0 + 0.03 * (given.e0 - lowest)), history.sigma0.label(given.sigma0), "above")
    chart.label(path[-1], solution.label("sigma_f"), "below left")
    if given.is_overconsolidated:
        chart.label((bend, at_bend), history.sigma_p.label(bend), "above right")
    chart.label((right / 1.25, lowest + 0.1 * given.Cc), _("virgin line"), "below left", styles.GREY)
    return drawing
