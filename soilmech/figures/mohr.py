"""Mohr's circle against Coulomb's line, and the cube of soil behind a wall whose stresses it shows."""

import math
from typing import Any

import numpy as np

from soilmech.core.text import Text, _
from soilmech.soil import earth_pressure as rankine
from soilmech.soil import strength
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

sigma_h = s.sigma_v.but("sigma_h", "σ_h", _("horizontal stress"), typical=(0, 240))
VERTICAL = 100.0  # kPa on the cube
_TOUCHING = 0.02  # of the radius: a slider cannot stop at the exact limit


def coulombs_line(view: Panel, phi: float, c: float, reach: float) -> None:
    """The axes of σ and τ up to that stress, and the line from its foot A on the σ axis. The panel's y runs upward."""
    foot, top = -c / math.tan(math.radians(phi)), strength.shear_strength(c=c, sigma=reach, phi=phi)
    view.arrow((min(foot, 0) - reach / 30, 0), (reach, 0), pen=styles.Pen(width=1))
    view.arrow((0, 0), (0, 0.55 * reach), pen=styles.Pen(width=1))
    view.label((reach, 0), strength.sigma, "right")
    view.label((0, 0.55 * reach), strength.tau, "left")
    end = reach if top < 0.6 * reach else foot + (reach - foot) * 0.6 * reach / top
    view.line([foot, 0], [0, c], styles.Pen(styles.RED, 1, (3, 2)))
    view.line([0, end], [c, min(top, 0.6 * reach)], styles.RED_PEN, "line")
    view.label((end, min(top, 0.6 * reach)), _("Coulomb's line"), "above left", styles.RED)
    view.angle((foot, 0), 0, phi, reach / 18 - foot, s.phi)
    view.label((foot, 0), "A", "below", bold=True)
    if c:
        view.dots(0, c, styles.RED_PEN)
        view.label((0, c), s.c, "above left", styles.RED)


def circle(view: Panel, ends: dict[Any, float], phi: float, c: float, name: str = "circle") -> list[Any]:
    """The upper half of the circle between two named principal stresses, with the normal CT from centre to line.

    Returns the steps that compare its radius with the greatest one, and what follows from them.
    """
    stresses = {"sigma_1": max(ends.values()), "sigma_3": min(ends.values())}
    centre, radius = strength.centre.step(**stresses), strength.radius.step(**stresses)
    room = strength.greatest_radius.step(sigma_C=centre.value, phi=phi, c=c)
    excess = radius.value / room.value - 1
    if excess < -_TOUCHING:
        fill, verdict = styles.PALE_BLUE, _("The circle is clear of the line: the soil holds.")
    elif excess <= _TOUCHING:
        fill, verdict = styles.GREEN_FILL, _("The circle just touches the line: the soil is about to slide.")
    else:
        fill, verdict = styles.PALE_RED, _("The circle crosses the line. This cannot be: the soil would have slid.")
    turn = np.linspace(0, np.pi, 61)
    view.area(centre.value + radius.value * np.cos(turn), radius.value * np.sin(turn), fill, name=name)
    view.shapes.insert(0, view.shapes.pop())  # under the line
    angle = math.radians(phi)
    touch = centre.value - room.value * math.sin(angle), room.value * math.cos(angle)
    view.line([centre.value, touch[0]], [0, touch[1]], styles.DASHED, "normal")
    view.dots([centre.value, touch[0], *ends.values()], [0, touch[1], 0, 0])
    view.label((centre.value, 0), "C", "above right", bold=True)
    view.label(touch, "T", "above left", bold=True)
    for symbol, value in ends.items():
        view.label((value, 0), symbol, "below")
    return [centre, radius, room, verdict]


def _name_the_normal(view: Panel, reach: float) -> None:
    """Mark the last circle's CT as r_max, with its right angle at T, and the zero from which AC is measured."""
    centre, touch = view["normal"].T
    down = (centre - touch) / np.hypot(*(centre - touch)) * reach / 50
    back = np.array([down[1], -down[0]])
    xs, ys = np.transpose([touch + down, touch + down + back, touch + back])
    view.line(xs, ys, styles.Pen(width=0.9))
    view.label(tuple(centre + 0.65 * (touch - centre)), strength.greatest_radius.result, "right")
    view.label((0, 0), "0", "below")


def _cube(view: Panel, horizontal: float, scale: float) -> None:
    view.soil((0, 4), (0, 5))
    view.box((-0.5, 0), (-0.3, 5), styles.CONCRETE)
    view.box((1.5, 2.5), (2.2, 3.2), styles.WHITE)
    for edge, outward in ((2.2, -1), (3.2, 1)):
        view.arrow((2, edge + outward * VERTICAL * scale), (2, edge), s.sigma_v if outward < 0 else None)
    for edge, outward in ((1.5, -1), (2.5, 1)):
        view.arrow((edge + outward * horizontal * scale, 2.7), (edge, 2.7), pen=styles.BLUE_PEN)
    view.label((3.1, 2.6), sigma_h, "above", styles.BLUE, bold=True)
    view.label((-0.25, -0.3), _("wall"), "above")


@adjustable(sigma_h=sigma_h, phi=s.phi.but(gt=0, typical=(10, 40)), c=s.c.but(typical=(0, 20)))
def behind_a_wall(sigma_h: float = 60, phi: float = 20, c: float = 10) -> Drawing:
    """A cube under a vertical stress of 100 kPa, and its circle."""
    drawing = Drawing(4.0)
    _cube(drawing.sketch(_("A cube of soil")), sigma_h, 1.4 / max(sigma_h, 160))
    view = drawing.sketch(_("Its stresses on all planes"), down=False, weight=2.2)
    coulombs_line(view, phi, c, max(130, 1.06 * sigma_h))
    ends = {s.sigma_v: VERTICAL, Text("σ_h"): sigma_h}
    drawing.working = circle(view, ends, phi, c)
    _name_the_normal(view, VERTICAL)
    centre, radius = (sigma_h + VERTICAL) / 2, abs(sigma_h - VERTICAL) / 2
    if radius > VERTICAL / 8:  # a smaller circle has no room for the letter
        view.line(centre, [0, radius], styles.Pen(width=0.9), "radius")
        view.label((centre, 0.6 * radius), strength.radius.result, "right")
    return drawing


def both_limits(phi: float = 20, c: float = 10) -> Drawing:
    """The active and the passive circle of the same cube."""
    active = rankine.active(sigma_v=VERTICAL, c=c, Ka=rankine.active_coefficient(phi=phi))
    passive = rankine.passive(sigma_v=VERTICAL, c=c, Kp=rankine.passive_coefficient(phi=phi))
    drawing = Drawing(4.4)
    view = drawing.sketch(_("The two circles that touch the line"), down=False)
    coulombs_line(view, phi, c, 1.1 * passive)
    circle(view, {rankine.sigma_a.label(active): active, s.sigma_v: VERTICAL}, phi, c, "active")
    circle(view, {"": VERTICAL, rankine.sigma_p.label(passive): passive}, phi, c, "passive")
    _name_the_normal(view, passive)
    for words, end in ((_("active"), active), (_("passive"), passive)):
        radius = abs(end - VERTICAL) / 2
        view.label(((end + VERTICAL) / 2 + 0.38 * radius, 0.38 * radius), words, "centre", styles.GREEN)
    return drawing
