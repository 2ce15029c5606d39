"""The circles of a triaxial series with their envelope, and the sample with its failure plane."""

import math

from soilmech.core.problem import Solution
from soilmech.core.text import Text, Words, _, joined
from soilmech.figures import shear_tests
from soilmech.problems.triaxial import readings
from soilmech.soil import strength
from soilmech.views.drawing import Drawing, Panel, styles

_RESIDUAL = styles.Pen(styles.GREY, 1.6, (8, 2, 1.5, 2))
_WIDE = 3.2  # the circles' panel against the sample's


def draw_sketch(solution: Solution) -> Drawing:
    """The cell, and the stresses on its sample."""
    drawing = Drawing(3.4)
    shear_tests.triaxial_cell(drawing.sketch(_("The triaxial cell"), down=False), solution.given.has_u)
    return drawing


def _circles(drawing: Drawing, solution: Solution, tag: str, heading: Words, span: tuple[float, float]) -> Panel:
    """One set of circles with its line. `tag` ends the names of its values; `span` is the reach along σ and τ."""
    phi, c, (right, top) = solution[f"phi{tag}"], solution[f"c{tag}"], span
    found = joined([solution.label(f"phi{tag}"), solution.label(f"c{tag}")], ";  ")
    view = drawing.sketch(Text("{heading}:  {found}", heading=heading, found=found), down=False, weight=_WIDE)
    for i, (centre, radius) in enumerate(_tops(solution, tag), 1):
        shear_tests.half_circle(view, centre, radius, styles.Pen(styles.BLUE, 1.5), f"circle {i}{tag}")
    is_effective = solution.given.has_u and not tag
    shear_tests.stress_axes(view, right, top, strength.sigma.but(written="σ′") if is_effective else strength.sigma)
    shear_tests.rising_line(view, c, math.tan(math.radians(phi)), right, top, styles.RED_PEN, f"envelope{tag}")
    if "phi_residual" in solution and not tag:
        slope = math.tan(math.radians(solution["phi_residual"]))
        shear_tests.rising_line(view, solution["c_residual"], slope, right, top, _RESIDUAL, "residual")
        view.label((0.02 * right, 0.85 * top), joined([_("dashed: residual"), solution.label("phi_residual")]), "right")
    return view


def _tops(solution: Solution, tag: str) -> list[tuple[float, float]]:
    return [(solution[f"p{i}{tag}"], solution[f"q{i}"]) for i in range(1, len(solution.given.tests) + 1)]


def _plane_on_circle(view: Panel, solution: Solution) -> None:
    """In the greatest circle, the chord from σ_3 to the failure plane's point is parallel to that plane."""
    centre, radius = max(_tops(solution, ""), key=lambda top: top[1])
    envelope, theta = solution.given.envelope, solution["theta"]
    point = envelope.normal(p=centre, q=radius, theta=theta), envelope.shear(q=radius, theta=theta)
    view.line([centre - radius, point[0]], [0, point[1]], styles.DASHED, "chord")
    view.dots(*point, styles.RED_PEN)
    view.angle((centre - radius, 0), 0, theta, 0.3 * radius, strength.theta)


def _curves(drawing: Drawing, solution: Solution) -> None:
    given = solution.given
    curves = [
        (readings.sigma3.label(x.failure.sigma3), [100 * strain for strain in x.strains], x.deviators)
        for x in given.tests
    ]
    failures = [
        (100 * (given.strain_at(test.failure) or 0), x.axial - x.sigma3)
        for test, x in zip(given.tests, given.failures, strict=True)
    ]
    shear_tests.whole_curves(drawing.chart(readings.strain, readings.deviator), curves, failures)
    drawing.new_row()


def draw(solution: Solution) -> Drawing:
    """The circles and their envelope; with pore pressures, in effective and in total stresses on one scale."""
    tags = ["", "_total"] if "phi_total" in solution else [""]
    tops = [top for tag in tags for top in _tops(solution, tag)]
    right = 1.06 * max(centre + radius for centre, radius in tops)
    top = max(1.3 * max(radius for _centre, radius in tops), 0.2 * right)
    rows = len(tags) + solution.given.has_curves
    drawing = Drawing(rows * min(1.2 + 6.2 * top / right, 3.8) + (0.5 if rows == 1 else 0))
    if solution.given.has_curves:
        _curves(drawing, solution)
    first = _("Effective stresses") if solution.given.has_u else _("Total stresses")
    _plane_on_circle(_circles(drawing, solution, "", first, (right, top)), solution)
    shear_tests.cut_sample(drawing.sketch(solution.label("theta"), down=False), solution["theta"])
    if "phi_total" in solution:
        drawing.new_row()
        _circles(drawing, solution, "_total", _("Total stresses"), (right, top))
        drawing.sketch().keep_in_view((0, 0))
    return drawing
