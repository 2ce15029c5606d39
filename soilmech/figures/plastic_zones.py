"""The plastic zones under the edges of a strip footing, and the point of the soil whose stresses decide them."""

import math

import numpy as np

from soilmech.core.text import Text, _, joined
from soilmech.figures import mohr
from soilmech.soil import plastic_zones as zones
from soilmech.soil import resistance, strength, summation
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.drawing.panel import Point
from soilmech.views.sliders import adjustable

# The footing of the assignment's variant 4.
WIDTH, PHI, COHESION = 1.8, 19.0, 25.0
GROUND = {"gamma_above": 18.0, "d": 1.8, "gamma": 20.5}
_HALF = WIDTH / 2


def _net(p: float) -> float:
    dug_out = summation.overburden(gamma_above=GROUND["gamma_above"], d=GROUND["d"])
    return summation.additional_pressure(p=p, sigma_zg0=dug_out)


def _reach(p: float) -> float:
    return zones.reach(p0=_net(p), psi=resistance.plastic_factor(phi=PHI), phi=PHI, c=COHESION, **GROUND)


def _offset(theta: np.ndarray | float, z: np.ndarray | float) -> np.ndarray:
    """How far from the axis the base is seen under θ at that depth: such points lie on a circle through its edges."""
    return np.sqrt(np.maximum(_HALF**2 - z**2 + WIDTH * z / np.tan(np.radians(theta)), 0))


def _ground(view: Panel, p: float, side: float, bottom: float) -> None:
    """The soil under the base with its zones, loaded by the footing and by the soil beside it."""
    view.soil((-side, side), (0, bottom))
    theta = np.linspace(1, 179, 713)
    z = np.maximum(zones.edge(p0=_net(p), theta=theta, phi=PHI, c=COHESION, **GROUND), 0)
    x = _offset(theta, z)
    if z.any():
        off_axis = np.convolve(x, np.ones(3), "same") > 0  # merged zones have no seam
        for sign, name in ((-1, "left zone"), (1, "right zone")):
            view.area(sign * x, z, styles.Fill("#f3b8b1"), None, name)
            view.line(np.where(off_axis, sign * x, np.nan), z, styles.Pen(styles.RED, 1.2))
    for span in ((-side, -_HALF - 0.15), (_HALF + 0.15, side)):
        view.load(span, 0, 0.2, Text("γ′·d"), count=5)
    view.line([-_HALF, _HALF], 0, styles.Pen(width=3.5))


@adjustable(p=s.p.but(typical=(140, 300)))
def spreading(p: float = 180) -> Drawing:
    """The zones at that pressure, and Mohr's circle at the point M, which they reach when p = R."""
    drawing, theta, depth = Drawing(3.7), 90 - PHI, WIDTH / 4
    view = drawing.sketch(_("The soil under the base"), x=(-2.1, 2.1), y=(-1.1, 2), margin=(0.1, 0.15))
    _ground(view, p, 2.1, 2)
    view.load((-_HALF, _HALF), 0, 0.2 + p / 450, s.p.label(p))
    point = float(_offset(theta, depth)), depth
    view.dots(*point, name="M")
    view.label(point, "M", "below right", bold=True)
    view.dimension((-1.75, 0), (-1.75, depth), Text("b/4"))
    view.line([-1.75, 2.1], depth, styles.Pen(styles.GREY, 0.8, (5, 3)))

    view = drawing.sketch(_("Mohr's circle at the point M"), down=False, weight=1.25, x=(-85, 255), y=(-15, 150))
    mohr.coulombs_line(view, PHI, COHESION, 250)
    ends = {x.result: x(p0=_net(p), theta=theta, z=depth, **GROUND) for x in (zones.minor, zones.major)}
    centre, radius, room, _verdict = mohr.circle(view, ends, PHI, COHESION)
    # The circle must change colour just when the zone takes M in.
    yields = radius.value > room.value
    next(x for x in view.shapes if x.name == "circle").fill = styles.PALE_RED if yields else styles.PALE_BLUE
    holds = _("The circle is clear of the line: the soil holds.")
    verdict = _("The circle would cross the line: M is in a plastic zone.") if yields else holds
    drawing.working = [centre, radius, room, verdict]
    return drawing


def _towards(start: Point, degrees: float, length: float) -> Point:
    return start[0] + length * math.cos(math.radians(degrees)), start[1] + length * math.sin(math.radians(degrees))


def seen_from_a_point() -> Drawing:
    """The angle θ under which a point sees the base, a band of the load at ω, and the principal stresses."""
    drawing, point = Drawing(4.6), (0.75, 1.55)
    view = drawing.sketch()
    view.soil((-2, 2.2), (0, 2.3))
    view.load((-_HALF, _HALF), 0, 0.35, summation.p0)
    view.line([-_HALF, _HALF], 0, styles.Pen(width=3.5))
    band = (-0.62, -0.48)
    view.area([*band, point[0]], [0, 0, point[1]], styles.BAND, styles.Pen(styles.BLUE, 0.8))
    view.label((band[1] + 0.12, 0.14), Text("dω"), "right", styles.BLUE)
    view.line([-_HALF, point[0], _HALF], [0, point[1], 0], name="rays")
    left, right, ray = (math.degrees(math.atan2(-point[1], x - point[0])) for x in (-_HALF, _HALF, sum(band) / 2))
    middle = (left + right) / 2
    end = _towards(point, middle, -point[1] / math.sin(math.radians(middle)))
    view.line([point[0], end[0]], [point[1], end[1]], styles.AXIS, "bisector")
    view.angle(point, ray, middle, 1.25, Text("ω"))
    view.angle(point, left, right, 0.62, "")
    view.label(_towards(point, (middle + right) / 2, 0.62), zones.theta, "above")
    for turn, symbol in ((180, strength.sigma_1), (90, strength.sigma_3)):
        tail, head = (_towards(point, middle + turn, length) for length in (0.5, 0.05))
        view.arrow(tail, head, symbol, styles.RED_PEN)
    view.arrow(_towards(point, middle - 90, 0.5), _towards(point, middle - 90, 0.05), pen=styles.RED_PEN)
    view.arrow(_towards(point, middle, 0.5), _towards(point, middle, 0.05), pen=styles.RED_PEN)
    view.dots(*point)
    view.label((point[0] - 0.04, point[1] + 0.08), "M", "below left", bold=True)
    view.dimension((1.9, 0), (1.9, point[1]), s.z, origin=point[0])
    view.dimension((-_HALF, -0.7), (_HALF, -0.7), s.b, origin=-0.35)
    return drawing


def deepest_point(p: float = 260) -> Drawing:
    """The zones, with the angle under which their deepest point sees the base."""
    drawing, depth = Drawing(3.6), _reach(p)
    view = drawing.sketch()
    _ground(view, p, 2.3, 1.25)
    view.load((-_HALF, _HALF), 0, 0.5, s.p.label(p))
    point = float(_offset(90 - PHI, depth)), depth
    view.line([-_HALF, point[0], _HALF], [0, depth, 0], styles.Pen(width=1), "rays")
    left, right = (math.degrees(math.atan2(-depth, x - point[0])) for x in (-_HALF, _HALF))
    view.angle(point, left, right, 0.17, zones.theta)
    view.dots(*point)
    view.dimension((1.75, 0), (1.75, depth), zones.z_max, origin=point[0])
    view.label((-point[0], depth), _("plastic zone"), "below", styles.RED)
    view.label((0, 1.1), joined([s.gamma, s.phi, s.c]), "centre", styles.GREY)
    return drawing
