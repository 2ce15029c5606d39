"""The load tests' readings against our predictions."""

from itertools import pairwise

import numpy as np

from soilmech.core.text import _
from soilmech.deck import cracks, deflection
from soilmech.deck.symbols import Rs, a, span
from soilmech.solving import solve
from soilmech.studies import load_tests
from soilmech.studies.load_tests import load
from soilmech.views.charts import bars
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable


def _measured(chart: Panel, name: str, labelled: int = -2, side: str = "right") -> float:
    forces, values = np.array(load_tests.readings(name)).T
    chart.curve(1000 * values, forces, None, 4, name=f"{name} measured")
    chart.label((1000 * values[labelled], forces[labelled]), _("measured"), side)
    chart.dots(1000 * values, forces)
    return float(forces.max())


def rig() -> Drawing:
    """A plate on its supports, under two equal forces."""
    drawing = Drawing(2.2)
    view = drawing.sketch(margin=(1.2, 0.3))
    length, arm = load_tests.PLATE_SPAN, load_tests.PLATE_ARM
    view.box((-0.03, length + 0.03), (0, 0.05), styles.PRECAST)
    for at, force in ((0, arm), (length, length - arm)):
        view.area([at, at - 0.025, at + 0.025], [0.05, 0.09, 0.09], styles.CONCRETE)
        view.arrow((force, -0.1), (force, 0), "P/2")
    for start, end in pairwise((0, arm, length - arm, length)):
        view.dimension((start, 0.16), (end, 0.16), span.of(end - start), origin=0.1)
    return drawing


def deflections() -> Drawing:
    """Each plate's measured deflection beside those predicted uncracked and cracked."""
    drawing = Drawing(4.4)
    for plate in load_tests.PLATES:
        chart = drawing.chart(deflection.f, load, plate.name)
        forces = np.linspace(0, _measured(chart, plate.name), 9)
        for i, (cracked, name) in enumerate(((False, _("uncracked")), (True, _("cracked")))):
            predicted = [1000 * plate.deflection(float(force), cracked) for force in forces]
            chart.curve(predicted, forces, None, i, name=f"{plate.name} {i}")
            at, side = ((6, "above right"), (2, "below right"))[i]
            chart.label((predicted[at], forces[at]), name, side, styles.CURVES[i].colour)
        widest = 1000 * load_tests.readings(plate.name)[-1][1]
        chart.curve([0, 1.85 * widest], plate.failure(), None, 2)
        chart.label((1.5 * widest, plate.failure()), _("design failure"), "below", styles.GREEN)
        low, high = (load_tests.TONNE * end(plate.failed_at) for end in (min, max))
        chart.box((0, 1.85 * widest), (low, high), styles.PALE_RED, styles.Pen(styles.RED, 0.7), f"{plate.name} broke")
        chart.shapes.insert(0, chart.shapes.pop())  # under the curves
        chart.label((0.6 * widest, high), _("broke in the test"), "above", styles.RED)
    return drawing


def crack_widths() -> Drawing:
    """Each slab's widest measured crack beside those predicted in the span and at the support."""
    drawing = Drawing(4.4)
    for slab in load_tests.SLABS:
        chart = drawing.chart(cracks.a_cr, load, slab.name)
        forces = np.linspace(0, _measured(chart, slab.name, -1, "above"), 9)
        for i, name in enumerate((_("In the span"), _("At the support"))):
            predicted = [1000 * slab.crack(float(force), i) for force in forces]
            chart.curve(predicted, forces, None, i, name=f"{slab.name} {i}")
            at, side = ((7, "above left"), (3, "below right"))[i]
            chart.label((predicted[at], forces[at]), name, side, styles.CURVES[i].colour)
    return drawing


@adjustable(Rs=Rs.but(typical=(200, 500)), a=a.but(written="a_s", typical=(5, 30)))
def explaining(Rs: float = 210, a: float = 24) -> Drawing:
    """The failure load of plate ПО-1 with other steel, or with its bars elsewhere."""
    plate, drawing = load_tests.PLATES[0], Drawing(2.4)
    section = solve("rc-section", b=600, h=50, a=1000 * a, bars="4Ø8", concrete="B40", Rs=Rs / 1000)
    predicted = plate.breaking(section["Mu"])
    forces = {_("predicted"): predicted.value, _("measured, mean"): load_tests.TONNE * np.mean(plate.failed_at)}
    drawing.working = [section.values["Mu"], predicted]
    bars(drawing.sketch(plate.name, to_scale=False), [(name, x, load.of(x)) for name, x in forces.items()])
    return drawing


def agreement() -> Drawing:
    """Measured over predicted load for every specimen: at the first crack, in bending, and for the slabs in shear."""
    drawing, (cracking, failure) = Drawing(3.4), load_tests.comparison()
    slabs = {slab.name for slab in (*load_tests.SLABS, load_tests.PRESTRESSED_SLAB)}
    cases = ((_("The first crack"), cracking, "ratio"), (_("Failure in bending"), failure, "over_design"))
    for title, table, column in (*cases, (_("Failure in shear"), failure, "over_shear")):
        view = drawing.sketch(title, to_scale=False, x=(-1.5, 5.6), y=(-0.6, 6.2), margin=(0.05, 0.1))
        ratios = dict(zip((row[0] for row in table.rows), table.column(column), strict=True))
        for i, (name, *_rest) in enumerate(cracking.rows):
            view.label((0, i), name, "left")
            if name in ratios and (column != "over_shear" or name in slabs):
                fill = styles.BAND if ratios[name] >= 1 else styles.RED_FILL
                view.box((0, ratios[name]), (i - 0.3, i + 0.3), fill, name=f"{column} {name}")
                view.label((max(ratios[name], 1), i), round(ratios[name], 2), "right")
        view.line(0, [-0.5, 5.5])
        view.line(1, [-0.5, 5.5], styles.Pen(styles.RED, 1.4, (5, 3)))
        view.label((1, 5.5), "k = 1", "below", styles.RED)
    return drawing
