"""The sublayers of layer summation: how one is compressed, and how H_c is found within the last."""

import numpy as np

from soilmech.core.text import Text, _
from soilmech.soil import stress, summation
from soilmech.soil import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles

sigma_x = summation.sigma_zp.but("sigma_x", "σ_x", _("horizontal stress"))
_GUIDE = styles.Pen(styles.GREY, 0.8, (5, 3))


def two_stresses() -> Drawing:
    """The idea of H_c: σ_zg grows from the ground, σ_zp fades from the base, and the sum stops where it is half."""
    drawing, b, d, gamma, p0, bottom, scale = Drawing(4.6), 2.0, 2.0, 20.0, 200.0, 5.6, 0.018
    depths = np.linspace(0, bottom, 113)
    added, own = p0 * stress.alpha_strip(xi=stress.relative_depth(z=depths, b=b)), gamma * (d + depths)
    Hc = float(np.interp(0, own / 2 - added, depths))
    view = drawing.sketch()
    view.soil((-5, 5.5), (-d, bottom))
    view.line([-5, 5.5], 0, _GUIDE)
    view.diagram(0, -scale, [0, own[-1]], [-d, bottom], styles.PALE_BLUE, "sigma_zg")
    view.diagram(0, scale, added, depths, styles.PALE_RED, "sigma_zp")
    view.line(scale * own / 2, depths, styles.Pen(styles.BLUE, 2, (6, 2.5)), "half")
    view.line([-b / 2, b / 2], 0, styles.Pen(width=3.5))
    view.line([-5, 5.5], Hc, styles.Pen(styles.GREEN, 1.8, (7, 3)), "Hc")
    view.dots(scale * gamma * (d + Hc) / 2, Hc, styles.GREEN_PEN)
    view.dots(-scale * own[0], 0, styles.BLUE_PEN)
    view.dots(scale * p0, 0, styles.RED_PEN)
    view.label((-scale * own[0], -0.1), summation.overburden.result, "above left", styles.BLUE, bold=True)
    view.label((scale * p0, -0.1), summation.p0, "above", styles.RED, bold=True)
    view.label((-scale * own[50] - 0.1, depths[50]), summation.sigma_zg, "left", styles.BLUE, bold=True)
    view.label((scale * added[40] + 0.2, depths[40]), summation.sigma_zp, "right", styles.RED, bold=True)
    view.label((scale * own[-1] / 2, bottom - 0.3), Text("{k}·σ_zg", k=0.5), "right", styles.BLUE, bold=True)
    view.label((b / 2, -0.1), _("the base"), "above", styles.GREY)
    view.dimension((-5.4, -d), (-5.4, 0), s.d, origin=-5)
    view.dimension((-5.4, 0), (-5.4, Hc), summation.Hc, origin=-5)
    return drawing


def _stack(view: Panel) -> None:
    """A footing of unit width; an ordinate of 1 is p_0."""
    cuts, depths = np.arange(6) * 0.4, np.linspace(0, 2, 41)
    view.soil((-1, 1.4), (0, 2))
    view.load((-0.5, 0.5), 0, 0.25, summation.p0)
    view.diagram(0, 1, stress.alpha_strip(xi=stress.relative_depth(z=depths, b=1)), depths, styles.PALE_RED, "sigma_zp")
    view.line([-0.5, 0.5], 0, styles.Pen(width=3.5))
    for depth in cuts[1:-1]:
        view.line([-1, 1.4], depth, styles.THIN)
    top, bottom = cuts[1:3]
    upper, lower = stress.alpha_strip(xi=stress.relative_depth(z=cuts[1:3], b=1))
    view.diagram(0, 1, [upper, lower], [top, bottom], styles.Fill("#f3b8b1"), "sublayer")
    view.dots([upper, lower], [top, bottom], styles.RED_PEN)
    view.label((upper, top), summation.sigma_t, "below right", styles.RED, bold=True)
    view.label((lower, bottom), summation.sigma_b, "below right", styles.RED, bold=True)
    view.dimension((-0.25, top), (-0.25, bottom), summation.h_i)
    view.label((0.37, 1.8), summation.sigma_zp, "right", styles.RED, bold=True)
    view.arrow((-0.8, 0), (-0.8, 1.05), pen=styles.Pen(width=1))
    view.label((-0.8, 1.0), s.z, "right")


def _element(view: Panel) -> None:
    view.box((0, 2), (0.25, 1.5), styles.Fill("#f3b8b1"))
    view.line([0, 0, 2, 2], [0.25, 0, 0, 0.25], styles.DASHED)
    view.arrow((1, -0.6), (1, 0.25), summation.sigma_zp)
    view.arrow((1, 2.3), (1, 1.5))
    view.arrow((-0.5, 0.9), (0, 0.9), pen=styles.BLUE_PEN)
    view.arrow((2.5, 0.9), (2, 0.9), sigma_x, styles.BLUE_PEN)
    view.dimension((-0.75, 0), (-0.75, 1.5), summation.h_i, origin=0)
    view.dimension((2.7, 0), (2.7, 0.25), summation.s_i, origin=2)
    view.keep_in_view((3, 0.9))


def one_sublayer() -> Drawing:
    """The diagram of σ_zp cut into sublayers, and a piece of one that shortens without spreading."""
    drawing = Drawing(4.2)
    _stack(drawing.sketch(_("The soil cut into sublayers"), weight=1.2))
    _element(drawing.sketch(_("A piece of one sublayer")))
    return drawing


def crossing(depths: list[float], added: list[float], halves: list[float], Hc: float) -> Drawing:
    """A sublayer with σ_zp and 0.5·σ_zg straight between their values at its top and bottom, crossing at H_c."""
    drawing, (top, bottom) = Drawing(3.6), depths
    low, high = min(*added, *halves), max(*added, *halves)
    room, margin = 0.2 * (high - low), 0.22 * (bottom - top)
    limits = {"x": (low - room, high + room), "y": (top - margin, bottom + margin)}
    chart = drawing.chart(_("stress, kPa"), s.z, _("The sublayer in which the diagrams cross"), down=True, **limits)
    stress_there = float(np.interp(Hc, depths, added))
    for depth, one, other in zip(depths, added, halves, strict=True):
        chart.area([one, other, stress_there], [depth, depth, Hc], styles.GREEN_FILL, None)
        chart.line(limits["x"], depth, _GUIDE)
        chart.line([one, other], depth, styles.HEAVY)
    chart.line(added, depths, styles.RED_PEN, "sigma_zp")
    chart.line(halves, depths, styles.Pen(styles.BLUE, 2, (6, 2.5)), "half")
    # The lines are named where they are furthest apart.
    end, sides = (0, ("below right", "below left")) if 2 * Hc > top + bottom else (1, ("above left", "above right"))
    chart.label((added[end], depths[end]), summation.sigma_zp, sides[0], styles.RED, bold=True)
    chart.label((halves[end], depths[end]), Text("{k}·σ_zg", k=0.5), sides[1], styles.BLUE, bold=True)
    chart.label(((added[0] + halves[0]) / 2, top), summation.excess_top.label(added[0] - halves[0]), "above")
    chart.label(((added[1] + halves[1]) / 2, bottom), summation.excess_bottom.label(added[1] - halves[1]), "below")
    chart.line([low - room, stress_there], Hc, styles.Pen(styles.GREEN, 1.4, (7, 3)))
    chart.dots(stress_there, Hc, styles.GREEN_PEN, "Hc")
    chart.label((low - room / 2, Hc), summation.Hc, "above", styles.GREEN, bold=True)
    chart.label((high + room / 2, top), summation.z_top, "above")
    chart.label((high + room / 2, bottom), summation.z_bottom, "below")
    return drawing
