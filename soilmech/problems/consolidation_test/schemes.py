"""The theory's curve on a root axis, from which both constructions are read."""

import numpy as np

from soilmech.core.text import Text, _
from soilmech.problems.consolidation_test.method import STRETCH, TV_50, TV_90
from soilmech.soil import consolidation as theory
from soilmech.views.drawing import Drawing, styles


def theory_by_root() -> Drawing:
    """U against √T_v, with its straight start and the line that meets it at 90 %."""
    drawing, roots = Drawing(3.8), np.linspace(0, 1.5, 100)
    chart = drawing.chart(Text("√T_v"), theory.U, down=True, x=(0, 1.5), y=(0, 1.1))
    chart.line(roots, theory.degree(roots**2), styles.BLUE_PEN, "curve")
    reach = 1.05 / theory.early_degree(Tv=1)
    chart.line([0, reach], [0, 1.05], styles.Pen(styles.GREEN, 1.2), "first line")
    chart.line([0, STRETCH * reach], [0, 1.05], styles.Pen(styles.RED, 1.2, (6, 2.5)), "second line")
    chart.label((0.93 * reach, 0.98), _("the straight part, extended"), "left", styles.GREEN)
    for factor, degree in ((TV_50, 0.5), (TV_90, 0.9)):
        chart.dots(factor**0.5, degree, styles.RED_PEN)
        words = Text("{degree};  {factor}", degree=theory.U.label(degree), factor=theory.Tv.label(factor))
        chart.line([factor**0.5, factor**0.5 + 0.14], [degree, degree - 0.08], styles.THIN)
        chart.label((factor**0.5 + 0.14, degree - 0.08), words, "right")
    chart.label((STRETCH * reach, 1.05), _("1.15 times further"), "right", styles.RED)
    return drawing
