"""Lines of equal vertical stress under loads on the surface."""

from collections.abc import Callable, Sequence

import numpy as np
from contourpy import contour_generator

from soilmech.core.text import _
from soilmech.soil import stress
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

spacing = stress.x.but("spacing", "a", _("distance between the two forces"), ge=0, typical=(0, 8))
_REACH, _BOTTOM = 8.0, 10.0
_BULBS = ("#fdf0ee", "#f9dcd8", "#f4c3bd", "#eca69e", "#e2877d")


def _bulbs(
    view: Panel,
    field: Callable[[np.ndarray, np.ndarray], np.ndarray],
    levels: Sequence[float],
    reach: float,
    bottom: float,
) -> None:
    x, z = np.linspace(-reach, reach, 121), bottom * np.linspace(0.02, 1, 70) ** 2
    # The logarithm is nearly linear between grid points, which keeps the lines smooth near the load.
    contours = contour_generator(x, z, np.log(np.maximum(field(x[None, :], z[:, None]), 1e-9)))
    view.soil((-reach, reach), (0, bottom))
    for level, colour in zip(levels, _BULBS, strict=False):
        for points, offsets in zip(*contours.filled(np.log(level), 1e3), strict=True):
            outline = np.asarray(points)[: np.asarray(offsets)[1]]
            view.area(
                outline[:, 0], outline[:, 1], styles.Fill(colour), styles.Pen(styles.RED, 1.1), f"isobar {level:g}"
            )
            lowest = outline[outline[:, 1].argmax()]
            if lowest[0] > -reach / 60 or lowest[1] >= bottom:
                view.label((lowest[0], lowest[1]), s.sigma_z.of(level), "centre", styles.RED)
    view.line([-reach, reach], 0)
    view.dimension((-reach * 1.05, 0), (-reach * 1.05, bottom), s.z.of(bottom), origin=-reach)


@adjustable(N=stress.N.but(gt=0), spacing=spacing)
def under_forces(N: float = 400, spacing: float = 0) -> Drawing:
    """The isobars under one force N or, set apart, two."""
    drawing = Drawing(5)
    view = drawing.sketch(_("Isobars of σ_z"))
    forces = [(N, side * spacing / 2, 0.0) for side in ((-1, 1) if spacing else (0,))]
    _bulbs(view, lambda x, z: stress.points(forces, x, 0, z), (5, 10, 20, 50, 100), max(_REACH, spacing), _BOTTOM)
    for _force, x, _y in forces:
        view.arrow((x, -1.4), (x, 0), stress.N.label(N))
    view.dimension((-spacing / 2, -0.9), (spacing / 2, -0.9), s.z.of(spacing))
    return drawing


@adjustable(a=spacing.but(gt=0, typical=(1, 8)))
def two_forces(a: float = 8) -> Drawing:
    """The isobars of two forces of 400 kN, which start far apart."""
    drawing, force = Drawing(5), 400
    view = drawing.sketch(_("Isobars of σ_z"))
    forces = [(force, side * a / 2, 0.0) for side in (-1, 1)]
    _bulbs(view, lambda x, z: stress.points(forces, x, 0, z), (5, 10, 20, 50, 100), max(_REACH, a), _BOTTOM)
    for x, side in ((-a / 2, "left"), (a / 2, "right")):
        view.arrow((x, -1.2), (x, 0))
        view.label((1.05 * x, -0.7), stress.N.label(force), side, bold=True)
    view.dimension((-a / 2, -1.5), (a / 2, -1.5), spacing.label(a), origin=-1.2)
    deepest = round(view["isobar 10"][1].max(), 1)
    view.dimension((1.05 * _REACH, 0), (1.05 * _REACH, deepest), s.z.of(deepest), origin=a / 2 + 1)
    return drawing


def _footing(drawing: Drawing, p: float, b: float, eta: float, shares: Sequence[float], bottom: float) -> Panel:
    view = drawing.sketch(_("Isobars of σ_z"), weight=1.7)
    levels = [share * p for share in shares]
    _bulbs(view, lambda x, z: stress.rectangle(p, b, eta * b, x, 0, z), levels, bottom / 2, bottom)
    view.load((-b / 2, b / 2), 0, bottom / 16, None, count=5)
    view.label((b / 2, -bottom / 30), s.p.label(p))
    view.dimension((-b / 2, -bottom / 10), (b / 2, -bottom / 10), s.b.label(b))
    return view


@adjustable(p=s.p, b=s.b, eta=stress.eta.but(ge=1))
def under_footing(p: float = 200, b: float = 2, eta: float = 1) -> Drawing:
    """The section across a rectangle's centre, and α under that centre beside a square's and a strip's."""
    drawing = Drawing(5)
    bottom = max(8.0, 2 * b)
    _footing(drawing, p, b, eta, (0.1, 0.2, 0.4, 0.6, 0.8), bottom)

    chart = drawing.chart(stress.alpha, s.z, _("Under the centre"), down=True, x=(0, 1), y=(0, bottom))
    depths = np.linspace(0, bottom, 80)
    xi = stress.relative_depth(z=depths, b=b)
    chart.curve(stress.exact_alpha(xi, eta), depths, stress.eta.label(eta), 0, at=0.3, name="alpha")
    chart.curve(stress.exact_alpha(xi), depths, _("strip"), 1, at=0.55)
    chart.curve(stress.exact_alpha(xi, circular=True), depths, _("circle"), 2, at=0.15)
    return drawing


@adjustable(b=s.b.but(typical=(1, 4)), eta=stress.eta.but(ge=1), z=s.z.but(typical=(0, 10)))
def down_the_axis(b: float = 2, eta: float = 1, z: float = 2.4) -> Drawing:
    """A rectangle under 200 kPa at a fixed scale, and the stress at one depth under its centre."""
    drawing, p, bottom = Drawing(5), 200, max(10.0, 2 * b, z)
    _footing(drawing, p, b, eta, (0.1, 0.2, 0.5), bottom).line([-bottom / 2, bottom / 2], z, styles.DASHED)
    xi = stress.relative_depth.step(z=z, b=b)
    sigma = stress.under_centre.step(alpha=stress.exact_alpha(xi.value, eta), p=p)

    chart = drawing.chart(stress.alpha, s.z, _("Under the centre"), down=True, x=(0, 1), y=(0, bottom))
    depths = np.linspace(0, bottom, 80)
    relative = stress.relative_depth(z=depths, b=b)
    chart.curve(stress.exact_alpha(relative), depths, None, 1)
    chart.label((stress.exact_alpha(relative[47]) + 0.02, depths[47]), _("strip"), "below right", styles.RED)
    chart.line(stress.exact_alpha(relative, eta), depths, styles.BLUE_PEN, "alpha")
    chart.dots(sigma.values["alpha"], z, styles.BLUE_PEN)
    chart.label((sigma.values["alpha"], z), stress.alpha, "above left", styles.BLUE, bold=True)
    drawing.working = [xi, sigma]
    return drawing
