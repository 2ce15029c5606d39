"""The figures that the slope's formulas are read from, and a circle to drag."""

import math
from dataclasses import replace
from functools import cache

import numpy as np

from soilmech.core.errors import InputError
from soilmech.core.problem import Solution
from soilmech.core.text import Text, _
from soilmech.problems.slope import PROBLEM, circles, figures
from soilmech.problems.slope import formulas as f
from soilmech.problems.slope.section import Layer, Slope
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.drawing.panel import Point
from soilmech.views.sliders import adjustable

N = f.W.but("N", "N", _("normal force on the base"))
Q = f.W.but("Q", "Q", _("shear force on the base"))
SHEET = {"gamma": 20, "z": 2}  # kN/m³ and m


@cache
def example() -> Solution:
    """The lesson's slope, with its first trial circle."""
    soil = {"h": 14, "gamma": 19, "phi": 22, "c": 12}
    return PROBLEM.solve({"H": 8, "m": 1.5, "layers": [soil], "ru": 0.15, "x0": 5, "y0": 13, "R": 16.5, "slices": 6})


def _forces(view: Panel, base: Point, angle: float, middle: Point, size: float) -> None:
    """The weight, and the two forces that the soil below puts on a base at that angle."""
    along = np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))])
    out = np.array([along[1], -along[0]])
    view.arrow((middle[0], middle[1] + size / 2), (middle[0], middle[1] - size / 2), f.W, name="W")
    view.arrow(tuple(base + 1.15 * size * out), tuple(base + 0.2 * size * out), N, styles.BLUE_PEN, "N")
    tail, head = (base + size * (0.14 * out + way * along) for way in (-0.45, 0.5))
    view.arrow(tuple(tail), tuple(head), pen=styles.RED_PEN, name="Q")
    view.label(tuple(head), Q, "right", styles.RED, bold=True)


@adjustable(beta=f.beta.but(lt=90, typical=(10, 40)), c=s.c.but(typical=(0, 10)), ru=f.ru.but(typical=(0, 0.5)))
def sheet(beta: float = 25, c: float = 0, ru: float = 0) -> Drawing:
    """A column of an infinite slope with φ = 30°, and its factor."""
    u = f.ratio_at_depth.step(ru=ru, **SHEET)
    factor = f.infinite_slope.step(c=c, beta=beta, u=u.value, phi=30, **SHEET)
    drawing, rise, z = Drawing(3.9), math.tan(math.radians(beta)), SHEET["z"]
    drawing.working = [u, factor]
    view = drawing.sketch(down=False, x=(-5, 5), y=(-3, 4))
    reach = min(5, 2 / rise)
    ends, sides = np.array([-reach, reach]), np.array([-0.9, 0.9])
    for xs, fill, pen in ((ends, styles.SOILS[0], None), (sides, styles.SOILS[1], styles.OUTLINE)):
        view.area([*xs, *xs[::-1]], [*(rise * xs), *(rise * xs[::-1] + z)], fill, pen)
    view.line(ends, rise * ends + z, name="face")
    view.line(ends, rise * ends, styles.DASHED, "plane")
    view.label((reach, rise * reach), _("slip plane"), "right")
    view.line([-reach, 1.6 - reach], -rise * reach, styles.THIN)
    view.angle((-reach, -rise * reach), 0, beta, 1.2, f.beta)
    _forces(view, (0, 0), beta, (0, 0.9), 1.2)
    view.dimension((-1.5, -1.5 * rise), (-1.5, z - 1.5 * rise), f.z)
    view.dimension((-0.9, z + 0.9 * rise + 0.4), (0.9, z + 0.9 * rise + 0.4), f.b, origin=z - 0.9 * rise)
    return drawing


def _turning(view: Panel) -> None:
    slope = Slope(H=8, m=1.5, layers=(Layer(h=14, gamma=19, phi=22, c=12),))
    arc = circles.arcs(slope, 4, 13, 15)
    figures.ground(view, slope, (-6, 21), -3.5)
    figures.sliding_mass(view, slope, arc, 6)
    x = circles.equal_slices(arc, 6)[0][4].item()
    y, angle = f.arc(x_mid=x, x0=4, y0=13, R=15), f.base_angle(x_mid=x, x0=4, R=15)
    view.line([4, x], [13, y], styles.Pen(styles.BLUE, 1.2), "radius")
    view.label((4 + 0.45 * (x - 4), 13 + 0.45 * (y - 13)), f.R, "above right", styles.BLUE)
    view.line(4, [13, 4.5], styles.AXIS)
    view.line(x, [13, slope.H], styles.AXIS)
    view.angle((4, 13), -90, angle - 90, 3.2, f.alpha)
    view.dimension((4, 14), (x, 14), "R·sin α", origin=13)
    view.dots([4, x], [13, y])
    view.label((4, 13), "O", "left", bold=True)


def _one_slice(view: Panel) -> None:
    angle = 32
    rise = math.tan(math.radians(angle))
    view.area([-1, 1, 1, -1], [-rise, rise, 4.4, 3.4], styles.SOILS[1])
    _forces(view, (0, 0), angle, (0, 2), 1.4)
    view.line([-2.9, -1], [-2.9 * rise, -rise], styles.THIN)
    view.line([-2.9, -1.2], -2.9 * rise, styles.THIN)
    view.angle((-2.9, -2.9 * rise), 0, angle, 1.1, f.alpha)
    view.dimension((-1, 4.9), (1, 4.9), f.b, origin=3.4)
    view.label((-0.5, -0.5 * rise), f.l, "above")
    for side, level in ((-1, 1), (1, 2.1)):
        view.arrow((2.1 * side, level + 0.3 * side), (side, level), pen=styles.Pen(styles.GREY, 1.6))
    view.label((1.2, 2.5), _("neighbour"), "above right", styles.GREY)
    view.label((-1.2, 1.1), _("neighbour"), "above left", styles.GREY)
    view.keep_in_view((3.2, 0))


def slice_forces() -> Drawing:
    """The soil that turns about O, and one slice as a free body."""
    drawing = Drawing(4.2)
    _turning(drawing.sketch(_("The soil turns about O"), down=False, weight=1.5))
    _one_slice(drawing.sketch(_("One slice"), down=False))
    return drawing


def crest_forces() -> Drawing:
    """A load on the crest, and a tension crack that is full of water, with the arm of that water's thrust about O."""
    slope = replace(example().given, crack_depth=2.0, crack_water=True)
    x0, y0, right = 2, 14, 23
    drawing, arc, H = Drawing(4.8), circles.arcs(slope, x0, y0, 14.1), slope.H
    view, crest, (x, y) = drawing.sketch(down=False), slope.m * H, (arc.x_B.item(), arc.y_B.item())
    figures.ground(view, slope, (-3, right), -1.5)
    figures.sliding_mass(view, slope, arc, 6, sized=False)
    view.load((crest, right), H, 0.8, None, count=12)
    view.label((20.5, H + 0.8), f.q, "above", bold=True)
    view.dimension((crest, H + 1.4), (x, H + 1.4), f.b_q, origin=H)
    level = y + slope.crack_depth / 3
    view.arrow((x + 2.9, level), (x, level), pen=styles.BLUE_PEN, name="thrust")
    view.label((x + 1.9, level), f.E_w, "above", styles.BLUE, bold=True)
    view.dimension((x + 5.8, y), (x + 5.8, H), Text("h_w"))
    view.dimension((x + 8, y), (x + 8, H), f.crack_depth, origin=x + 1)
    view.dimension((x + 8, 0), (x + 8, y), Text("y_B"))
    view.line([6, x + 8], 0, styles.AXIS)
    view.line([x0, x + 2.9], y0, styles.AXIS)
    view.dimension((x + 2.9, level), (x + 2.9, y0), "")
    view.label((x + 2.9, 11.8), Text("y_0 − y_B − h_w/3"), "right")
    view.line([arc.x_A.item(), x0], [arc.y_A.item(), y0], styles.Pen(styles.GREY, 0.9, (5, 3)))
    view.label((x0 / 2, y0 / 2), f.R, "left")
    view.dots(x0, y0, name="centre")
    view.label((x0, y0), "O", "left", bold=True)
    return drawing


@adjustable(x0=f.x0.but(typical=(-4, 12)), y0=f.y0.but(typical=(8, 18)), R=f.R.but(typical=(8, 20)))
def trial_circle(x0: float = 5, y0: float = 13, R: float = 16.5) -> Drawing:
    """The example with another circle, and thin slices. A circle that cannot slide is drawn dashed, with the reason."""
    slope, drawing = example().given, Drawing(4.8)
    view = drawing.sketch(down=False, x=(-22, 32), y=(-7, 19.5))
    figures.ground(view, slope, (-22, 32), slope.bottoms[-1])
    try:
        found = example().vary(x0=x0, y0=y0, R=R, slices=None)
    except InputError as error:
        turn = np.linspace(-np.pi / 2, np.pi / 2, 61)
        view.line(x0 + R * np.sin(turn), y0 - R * np.cos(turn), styles.DASHED, "missed")
        view.dots(x0, y0)
        drawing.working = [error.text]
        return drawing
    figures.sliding_mass(view, slope, found.details.slices.arc)
    figures.centre(view, slope, found.details.slices.arc, numbers=False)
    view.label((-22, 18), found.label("F_bishop"), "right", bold=True)
    # The last note only says that another circle may be worse, which the lesson asks the student to find out.
    drawing.working = [*found.show("F_fellenius", "F_bishop").entries, *found.notes[:-1]]
    return drawing
