"""How a force spreads in a half-space: the ray to a point, the wedge at its end, and the rings of a plane."""

import math

import numpy as np

from soilmech.core.text import Text, _
from soilmech.soil import stress
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

_BETA = 38.0  # degrees, in the figure of the ray
_SINE, _COSINE = math.sin(math.radians(_BETA)), math.cos(math.radians(_BETA))


def _ground(view: Panel, x: tuple[float, float], bottom: float, force: object = stress.N) -> None:
    view.soil(x, (0, bottom))
    view.line(0, [0, bottom], styles.AXIS)
    view.arrow((0, -bottom / 6), (0, 0), force)


def _ray(view: Panel) -> None:
    R = 4.0
    r, z = R * _SINE, R * _COSINE
    _ground(view, (-4.7, 4.7), 5.7)
    turn = np.linspace(0, np.pi, 61)
    view.line(R * np.cos(turn), R * np.sin(turn), styles.Pen(styles.GREY, 1, (3, 2)))
    for angle in np.radians(_BETA / 2 * np.arange(-4, 5)):
        along, length = np.array([np.sin(angle), np.cos(angle)]), 1.4 * np.cos(angle)
        view.arrow(tuple(R * along), tuple((R + length) * along), pen=styles.Pen(styles.RED, 1.4))
    view.label((1.28 * r, 1.28 * z), stress.sigma_R, "below right", styles.RED, bold=True)
    view.line([0, r], [0, z], styles.BLUE_PEN, "ray")
    view.label((r / 2, z / 2), stress.R, "above right", styles.BLUE, bold=True)
    view.angle((0, 0), 90 - _BETA, 90, 1.2, stress.beta)
    view.dimension((0, z), (r, z), stress.r)
    view.dimension((-0.6, 0), (-0.6, z), s.z, origin=0)
    view.dots(r, z)
    view.label((r + 0.1, z), "M", "right", bold=True)


def _wedge(view: Panel) -> None:
    """The base is 1 long. One face is square to the ray, and the other lies along it."""
    top = (_COSINE**2, -_SINE * _COSINE)
    view.area([0, top[0], 1], [0, top[1], 0], styles.SOILS[1], name="wedge")
    face = (0.62 * top[0], 0.62 * top[1])
    tail = (face[0] - 0.5 * _SINE, face[1] - 0.5 * _COSINE)
    view.arrow(tail, face, stress.sigma_R, styles.RED_PEN, "sigma_R")
    view.line(tail[0], [tail[1], tail[1] + 0.36], styles.AXIS)
    view.angle(tail, 90 - _BETA, 90, 0.2, stress.beta)
    view.angle((0, 0), -_BETA, 0, 0.2, stress.beta)
    view.arrow((0.5, 0.34), (0.5, 0), s.sigma_z, styles.BLUE_PEN)
    view.arrow((0.92, 0.05), (0.64, 0.05), pen=styles.Pen(styles.GREY, 1.2))
    view.label((0.64, 0.08), _("shear stress"), "below right", styles.GREY)
    view.label((0.25, 0.02), _("area 1"), "below")
    view.label((0.13, -0.14), _("area cos β"), "left")
    view.label((0.82, -0.28), _("no stress"), "right", styles.GREY)
    view.keep_in_view((-0.4, 0))
    view.keep_in_view((1.45, 0))


def ray() -> Drawing:
    """The ray from the force to a point M, the stress on a hemisphere through M, and a wedge of soil there."""
    drawing = Drawing(4.2)
    _ray(drawing.sketch(_("The stress runs along rays"), weight=1.35))
    _wedge(drawing.sketch(_("A small wedge of soil at M")))
    return drawing


def rings() -> Drawing:
    """The soil above a horizontal plane as a free body, and one ring of that plane from above."""
    drawing, depth, inner, outer = Drawing(3.6), 2.6, 1.6, 2.0
    view = drawing.sketch(_("The soil above a plane"), weight=1.5)
    _ground(view, (-4.5, 4.5), depth, None)
    view.arrow((0, -1), (0, 0), stress.N)
    radii = np.linspace(-4.5, 4.5, 91)
    bell = 2 * stress.boussinesq(r=radii, z=depth) / stress.boussinesq(r=0, z=depth)
    view.area([-4.5, *radii, 4.5], depth + np.array([0, *bell, 0]), styles.PALE_BLUE, name="bell")
    for place in (-2.6, -1, -0.35, 0.35, 1, 2.6):
        view.arrow((place, depth + np.interp(place, radii, bell)), (place, depth), pen=styles.Pen(styles.BLUE, 1))
    for side in (-1, 1):
        ends = np.interp([outer, inner], radii, bell)
        view.area(side * np.array([inner, outer, outer, inner]), depth + np.array([0, 0, *ends]), styles.RED_FILL)
    view.label((0.9, depth + 1.7), s.sigma_z, "right", styles.BLUE, bold=True)
    view.dimension((0, depth - 0.4), (inner, depth - 0.4), stress.r, origin=depth)
    view.dimension((-3.8, 0), (-3.8, depth), s.z)

    view = drawing.sketch(_("The plane from above"))
    turn = np.linspace(0, 2 * np.pi, 91)
    view.box((-2.9, 2.9), (-2.5, 2.5), styles.SOILS[0], None)
    for radius, fill in ((outer, styles.RED_FILL), (inner, styles.SOILS[0])):
        view.area(radius * np.cos(turn), radius * np.sin(turn), fill)
    view.dots(0, 0)
    view.label((-0.12, 0), stress.N, "left", bold=True)
    view.dimension((0, 0), (inner, 0), stress.r)
    view.line([inner, outer], 0, styles.HEAVY)
    view.label((outer + 0.05, 0), Text("dr"), "right")
    return drawing


@adjustable(z=s.z.but(gt=0, typical=(0.5, 6)), r=stress.r.but(gt=0, typical=(1, 4)))
def down_a_vertical(z: float = 1, r: float = 2) -> Drawing:
    """A point that moves down a vertical beside a force of 400 kN, and the stress that it meets."""
    drawing, force, bottom = Drawing(3.8), 400, max(6.5, z)
    K = stress.boussinesq.step(r=r, z=z)
    sigma = stress.point_stress.step(K=K.value, N=force, z=z)
    view = drawing.sketch()
    _ground(view, (-2, max(5.5, r)), bottom, stress.N.label(force))
    view.line(r, [0, bottom], styles.CURVES[1])
    view.line([0, r], [0, z], styles.BLUE_PEN)
    view.dots(r, z)
    view.label((r, z), "M", "right", bold=True)
    view.dimension((0, 0.96 * bottom), (r, 0.96 * bottom), stress.r)
    view.dimension((-1, 0), (-1, z), s.z, origin=r)

    chart = drawing.chart(s.sigma_z, s.z, down=True, y=(0, bottom))
    depths = np.linspace(0.01, bottom, 131)
    chart.line(stress.point(N=force, r=r, z=depths), depths, styles.RED_PEN, "stress")
    chart.dots(sigma.value, z, name="point")
    chart.label((sigma.value, z), "M", "right", bold=True)
    drawing.working = [K, sigma]
    return drawing
