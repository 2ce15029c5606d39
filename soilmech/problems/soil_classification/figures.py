"""The sample as the laboratory describes it, and the charts that name it."""

from random import Random

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _, joined
from soilmech.problems.soil_classification import charts, form, grading, uscs
from soilmech.soil import classes, phases
from soilmech.views.drawing import Drawing, Panel, styles

_MOST_SIEVES = 12  # a longer sheet is left to the table of data
_EDGE = styles.Pen(styles.GREY, 0.8)


def _grains(view: Panel, random: Random) -> None:
    turn = np.linspace(0, 2 * np.pi, 9, endpoint=False)
    for row in range(5):
        for place in range(7 - row % 2):
            radii, start = np.array([random.uniform(0.37, 0.46) for _corner in turn]), random.random()
            x, y = 0.45 + 0.85 * place + 0.425 * (row % 2), 0.44 + 0.78 * row
            view.area(x + radii * np.cos(turn + start), y + radii * np.sin(turn + start), charts.GRAINS, _EDGE)


def _flakes(view: Panel, random: Random) -> None:
    outline = np.array([-0.36 - 0.06j, 0.36 - 0.06j, 0.36 + 0.06j, -0.36 + 0.06j])
    for row in range(10):
        for place in range(10):
            tilt = (-1) ** (row + place) * random.uniform(0.1, 0.7)
            corners = complex(0.39 + 0.58 * place, 0.29 + 0.38 * row) + outline * np.exp(1j * tilt)
            view.area(corners.real, corners.imag, charts.GRAINS, _EDGE)


def _air(view: Panel, is_plastic: bool) -> None:
    """Air fills some pores at every height: capillary water does not run to the bottom of a sample."""
    if is_plastic:
        pores = [
            (0.68 + 0.58 * i, 0.48 + 0.38 * j)
            for j in range(9)
            for i in range(9)
            if (i + j) % 2 and (i + 3 * j) % 8 < 5
        ]
    else:
        pores = [(0.875 + 0.425 * i, 0.83 + 0.78 * j) for j in range(4) for i in range(11) if (i + 3 * j) % 5 == 0]
    for centre in pores:
        view.disc(centre, 0.2 if is_plastic else 0.4, styles.WHITE, name="air")


def lump(view: Panel, is_plastic: bool = False) -> None:
    """Soil under a lens, 6 wide and 4 high: grains or flakes of clay, with water and air between them."""
    view.box((0, 6), (0, 4), charts.WATER, None)
    _air(view, is_plastic)
    (_flakes if is_plastic else _grains)(view, Random(3))
    view.line([0, 6, 6, 0, 0], [0, 0, 4, 4, 0])


def _is_plastic(solution: Solution) -> bool:
    return "Ip" in solution and classes.is_plastic(solution.base("Ip"))


def _sample(drawing: Drawing, solution: Solution, title: Text) -> None:
    soil = solution.given
    view = drawing.sketch(title, down=False, x=(0, 6), y=(-2.6, 4), margin=(0.1, 0.1))
    lump(
        view, _is_plastic(solution) or (soil.may_have_limits and not soil.is_said_non_plastic and "Ip" not in solution)
    )

    def given(*symbols: Quantity) -> list[Text]:
        return [x.label(getattr(soil, x.name)) for x in symbols if soil.has_any(x.name)]

    pairs = given(classes.wL, classes.wP), given(uscs.LL, uscs.PL)
    lines = [*given(phases.rho, phases.rho_s, phases.w), *(joined(pair, ";  ") for pair in pairs if pair)]
    lines += [_("not plastic (NP)")] if soil.non_plastic else []
    view.label((3, -0.1), joined(lines, "\n"), "below")


def _sieves(drawing: Drawing, curve: grading.Curve) -> None:
    fractions = curve.fractions
    view = drawing.sketch(_("What stays on each sieve"), False, x=(-0.6, 1.6), y=(0, max(len(fractions), 4)))
    for place, (size, share) in enumerate(fractions):
        mesh = place + 0.85
        heap = 0.75 * share / max(share for _size, share in fractions)
        view.area([0.05, 0.35, 0.65, 0.95], [mesh, mesh - heap, mesh - heap, mesh], charts.GRAINS, styles.THIN)
        for side in (0, 1):
            view.line(side, [place, mesh])
        view.line([0, 1], mesh, styles.Pen(width=1.6, dashes=(2, 1.5)) if size else styles.HEAVY)
        view.label((0, place + 0.55), grading.d.of(size) if size else _("pan"), "left")
        view.label((1, place + 0.55), grading.P.of(share), "right")


def sketch_of(*samples: tuple[Solution, Text]) -> Drawing:
    """Samples side by side, each with its title, its data and its sieves."""
    drawing = Drawing(3.7)
    for solution, title in samples:
        _sample(drawing, solution, title)
        if solution.given.curve and len(solution.given.grading) <= _MOST_SIEVES:
            _sieves(drawing, solution.given.curve)
    return drawing


def draw_sketch(solution: Solution) -> Drawing:
    """The sample with its measured values, and the stack of sieves."""
    return sketch_of((solution, _("The sample")))


def draw(solution: Solution) -> Drawing:
    """Each chart that the data allow, two to a row, and for incomplete data what they give."""
    panels = [charts.phase_diagram] if "e" in solution else []
    panels += [charts.grading_curve] if solution.given.curve else []
    panels += [charts.consistency_scale] if _is_plastic(solution) else []
    panels += [charts.flow_line] if solution.given.cup else []
    panels += [charts.plasticity_chart] if "PI" in solution else []
    panels += [] if form.is_complete(solution) or (panels and solution.problem.lab) else [charts.data_map]
    rows = (len(panels) + 1) // 2
    drawing = Drawing(0.8 + 3 * rows, 9 if len(panels) > 1 else 5)
    for place, panel in enumerate(panels):
        if place and place % 2 == 0:
            drawing.new_row()
        panel(drawing, solution, 1.1 if place % 2 else 1)
    return drawing


def draw_cup(solution: Solution) -> Drawing:
    """The flow line alone, if the cup's trials are given."""
    if not solution.given.cup:
        return draw(solution)
    charts.flow_line(drawing := Drawing(3.6, 6.5), solution)
    return drawing
