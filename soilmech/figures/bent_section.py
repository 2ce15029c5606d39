"""A rectangle with one row of bars in bending: the schemes from which its formulas are read."""

import numpy as np

from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, Words, _
from soilmech.deck import bending, elastic
from soilmech.deck import symbols as s
from soilmech.deck.section import Section
from soilmech.figures import sections
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

HEIGHT, BARS = 4.0, 3.3  # of a scheme, in its own units
_BAR, _CRACK = styles.Pen(width=3.5), styles.Pen(styles.RED, 1.4)


def crack(view: Panel, at: float, face: float, tip: float, sway: float) -> None:
    """A jagged crack from the face up to its tip."""
    view.line(at + sway * np.array([0, 1, -1, 0.7, -0.5, 0]), np.linspace(face, tip, 6), _CRACK, "crack")


def piece(view: Panel, length: float, moment: Words | Quantity | None = None, bars: bool = True) -> None:
    """A piece of the member from the side, cut at x = 0, with the moment on its other end."""
    view.box((-length, 0), (0, HEIGHT), styles.CONCRETE)
    if bars:
        view.line([-length, 0], BARS, _BAR)
    if moment is not None:
        turn = np.radians(np.linspace(-55, 55, 23))
        xs, ys = 0.6 - length - 1.4 * np.cos(turn), HEIGHT / 2 - 1.4 * np.sin(turn)
        view.line(xs[:-3], ys[:-3], styles.HEAVY)
        view.arrow((xs[-5], ys[-5]), (xs[-1], ys[-1]))
        view.label((xs[11], ys[11]), moment, "left", bold=True)


def _cross_section(view: Panel, zone: float, width: float = 2.6) -> None:
    view.box((0, width), (0, HEIGHT), styles.CONCRETE)
    view.box((0, width), (0, zone), styles.RED_FILL)
    for share in (1 / 6, 1 / 2, 5 / 6):
        view.disc((share * width, BARS), 0.15, styles.STEEL)
    view.label((width / 2, BARS - 0.15), s.As, "above", bold=True)
    view.dimension((0, -0.5), (width, -0.5), s.b, origin=0)
    view.dimension((-0.5, 0), (-0.5, BARS), s.h0, origin=0)
    view.dimension((-0.5, BARS), (-0.5, HEIGHT), s.a, origin=0)


def _strains(view: Panel, at: float, axis: float, top: float, depth: Words | Quantity) -> None:
    """A plane section: shortening to the right of `at`, stretch to its left."""
    stretch = top * (BARS - axis) / axis
    view.area([at, at + top, at], [0, 0, axis], styles.PALE_RED)
    view.area([at, at - stretch, at], [axis, BARS, BARS], styles.PALE_BLUE, name="stretch")
    view.label((at + top / 2, 0), bending.eps_b, "above", styles.RED, bold=True)
    view.label((at - stretch / 2, BARS), bending.eps_s, "below", styles.BLUE, bold=True)
    view.dimension((at - 0.5, 0), (at - 0.5, axis), depth, origin=at)
    view.dimension((at + top + 0.8, 0), (at + top + 0.8, BARS), s.h0, origin=at)


def _three_panels(titles: list[Text], weights: tuple[float, ...], ranges: list[tuple[float, float]]) -> Drawing:
    """Panels that share one scale of depth, so that levels can be read across them."""
    drawing = Drawing(3.3)
    for title, weight, x in zip(titles, weights, ranges, strict=True):
        drawing.sketch(title, to_scale=False, weight=weight, x=x, y=(-1.1, HEIGHT + 0.5), margin=(0.05, 0.05))
    return drawing


def deck_strip(section: Section) -> Drawing:
    """A deck slab on its girders under a wheel, and the section of a strip of it."""
    drawing = Drawing(2.9)
    view = drawing.sketch(_("Across the bridge"), margin=(0.15, 0.3))
    view.box((-0.8, 5.8), (0, 0.7), styles.CONCRETE)
    view.line([-0.7, 5.7], 0.55, styles.Pen(width=2))
    for x in (0, 5):
        view.box((x - 0.3, x + 0.3), (0.7, 2.2), styles.PRECAST)
        view.label((x, 2.2), _("girder"), "below")
    view.box((2.1, 2.9), (-1.2, 0), styles.WHEEL)
    view.label((2.9, -0.7), _("wheel"), "right")
    view.label((0.6, 0), _("deck slab"), "above")
    view.line(2.5, [0, 1.3], styles.Pen(styles.RED, 1.4, (5, 3)))
    view.label((2.5, 1.3), _("our section"), "below", styles.RED)
    view = drawing.sketch(_("The section of the strip"), weight=1.45, margin=(0.55, 0.3))
    width = sections.outline(view, section)
    at, depth = -0.7 * width, section.pulling[0].depth
    view.dimension((at, 0), (at, depth), s.h0, origin=-width / 2)
    view.dimension((at, depth), (at, section.height), s.a, origin=-width / 2)
    view.keep_in_view((0.62 * width, 0))
    return drawing


def three_stages() -> Drawing:
    """The stresses on a section as the moment grows: uncracked, cracked, and at failure."""
    titles = [_("1. No cracks"), _("2. Cracked: in service"), _("3. At failure")]
    drawing = _three_panels(titles, (1, 1, 1), [(-2.9, 3.3)] * 3)
    whole, cracked, failing = drawing.panels
    whole.area([0, 0.6, 0], [0, 0, 2.05], styles.RED_FILL)
    whole.area([0, 0.57, 0], [2.05, HEIGHT, HEIGHT], styles.BLUE_FILL)
    for view, axis, pull in zip(drawing.panels, (2.05, 1.45, 1.0), (0.9, 1.7, 2.7), strict=True):
        view.y = (-0.7, HEIGHT + 0.7)
        piece(view, 2.4)
        view.line([-2.4, 0], axis, styles.AXIS)
        view.arrow((0, BARS), (pull, BARS), pen=styles.BLUE_PEN)
        view.label((0, 0), _("compression"), "above right", styles.RED)
        if view is not whole:
            for at in (-1.7, -0.6):
                crack(view, at, HEIGHT, axis + 0.1, 0.04 * pull)
    whole.label((0, HEIGHT), _("tension"), "below right", styles.BLUE)
    cracked.area([0, 1.3, 0], [0, 0, 1.45], styles.RED_FILL)
    cracked.label((0.1, 1.45), _("neutral axis"), "right", styles.GREY)
    depth = np.linspace(0, 1, 21)
    failing.area([0, *(1.9 * (1 - depth**4))], [0, *depth], styles.RED_FILL)
    failing.label((1.9, 0.3), s.Rb, "right", styles.RED, bold=True)
    failing.label((1.4, BARS - 0.1), _("the bars yield"), "above", styles.BLUE)
    return drawing


def at_failure() -> Drawing:
    """The section, the forces on a cut through a crack, and the strains, as the concrete crushes."""
    titles = [_("The section"), _("Forces, from the side"), _("Strains")]
    drawing = _three_panels(titles, (1, 2.1, 1.1), [(-1.2, 3), (-3.7, 5.3), (-2.2, 2.3)])
    (across, side, strains), zone = drawing.panels, 1.0
    _cross_section(across, zone)
    piece(side, 2, bending.Mu)
    side.box((0, 1.1), (0, zone), styles.RED_FILL, name="block")
    side.label((0.55, 0), s.Rb, "above", styles.RED, bold=True)
    side.arrow((3, zone / 2), (1.1, zone / 2), pen=styles.RED_PEN, name="push")
    side.label((2.3, zone / 2 - 0.1), Text("N_b = R_b·b·x"), "above", styles.RED, bold=True)
    side.arrow((0, BARS), (3, BARS), pen=styles.BLUE_PEN, name="pull")
    side.label((1.7, BARS + 0.1), Text("R_s·A_s"), "below", styles.BLUE, bold=True)
    side.dimension((-0.5, 0), (-0.5, zone), s.x, origin=0)
    side.dimension((4.3, zone / 2), (4.3, BARS), Text("h_0 − x/2"), origin=3.1)
    _strains(strains, 0, zone / 0.75, 1.1, Text("x/ω"))
    return drawing


def in_service() -> Drawing:
    """The cracked elastic section: what works of it, its stresses and its strains."""
    titles = [_("The section"), _("Forces, from the side"), _("Strains")]
    drawing = _three_panels(titles, (1, 2.1, 1.1), [(-1.2, 3), (-3.7, 5.3), (-2.2, 2.3)])
    (across, side, strains), axis = drawing.panels, 1.45
    _cross_section(across, axis)
    piece(side, 2, s.M_II)
    crack(side, -1.4, HEIGHT, axis + 0.1, 0.07)
    side.area([0, 1.3, 0], [0, 0, axis], styles.RED_FILL, name="block")
    side.label((0.6, 0), s.sigma_b, "above", styles.RED, bold=True)
    side.arrow((3, axis / 3), (1.3 * 2 / 3, axis / 3), pen=styles.RED_PEN, name="push")
    side.label((2.5, axis / 3 - 0.1), Text("σ_b·b·x_cr/2"), "above", styles.RED, bold=True)
    side.arrow((0, BARS), (3, BARS), pen=styles.BLUE_PEN, name="pull")
    side.label((1.7, BARS + 0.1), Text("σ_s·A_s"), "below", styles.BLUE, bold=True)
    side.dimension((-0.5, 0), (-0.5, axis), elastic.x_cracked, origin=0)
    side.line([-2, 2], axis, styles.AXIS)
    side.label((2, axis), _("neutral axis"), "right", styles.GREY)
    _strains(strains, 0, axis, 1.0, elastic.x_cracked)
    return drawing


_WIDTH, _TO_BARS, _RS, _MOST_STEEL = 0.6, 0.029, 350e3, 40e-4  # the strip of `more_steel`, in m, kPa and m²


@adjustable(As=s.As.but(gt=0, typical=(2, 40)), Rb=s.Rb.but(typical=(10, 30)), h=s.h.but(gt=50, typical=(120, 300)))
def more_steel(As: float = 8, Rb: float = 15.5, h: float = 200) -> Drawing:
    """The stress block of a strip 600 mm wide with A400 bars, and its strength against their area."""
    h0 = bending.effective_depth(h=h, a=_TO_BARS)
    limit = bending.limit(omega=bending.characteristic(Rb=Rb), Rs=_RS)
    sizes, deepest = {"Rb": Rb, "b": _WIDTH}, bending.capped_depth.step(xi_y=limit, h0=h0)
    balanced = bending.yielded_depth.step(Rs=_RS, As=As, **sizes)
    yields = balanced.value <= deepest.value
    zone = min(balanced.value, deepest.value)
    carried = bending.block_moment.step(x=zone, h0=h0, **sizes)

    drawing = Drawing(3.6)
    view = drawing.sketch(_("Forces, from the side"), x=(-0.2, 0.3), y=(-0.02, max(h, 0.3)), margin=(0.1, 0.1))
    force, reach = Rb * _WIDTH * zone, 0.08 * Rb / 30e3
    view.box((-0.12, 0), (0, h), styles.CONCRETE)
    view.line([-0.12, 0], h0, styles.Pen(width=1.5 + min(As / _MOST_STEEL, 1) * 6))
    view.box((0, reach), (0, zone), styles.RED_FILL, name="block")
    view.line([-0.12, 0.17], deepest.value, styles.DASHED)
    view.label((-0.12, deepest.value), Text("ξ_y·h_0"), "left")
    view.arrow((0.17, zone / 2), (reach, zone / 2), bending.N.of(force), styles.RED_PEN)
    view.arrow((0, h0), (0.17, h0), pen=styles.BLUE_PEN)
    view.label((0.17, h0), bending.N.of(force), "right", styles.BLUE, bold=True)

    areas = np.linspace(0, max(_MOST_STEEL, As), 161)
    zones = np.minimum(bending.yielded_depth(Rs=_RS, As=areas, **sizes), deepest.value)
    moments = bending.block_moment(x=zones, h0=h0, **sizes)
    chart = drawing.chart(s.As, bending.Mu, x=(0, areas[-1] / s.As.scale), y=(0, max(200, 1.1 * moments[-1])))
    chart.line(areas / s.As.scale, moments, styles.BLUE_PEN, "strength")
    chart.dots(As / s.As.scale, carried.value, styles.RED_PEN, "case")
    chart.label((As / s.As.scale, carried.value), carried.amount, "below right", styles.RED, bold=True)
    if yields:
        verdict = _("x is within ξ_y·h_0 = {limit}: the bars yield first.", limit=deepest.amount)
    else:
        verdict = _(
            "x exceeds ξ_y·h_0 = {limit}: the concrete crushes first, and only that depth counts.", limit=deepest.amount
        )
    drawing.working = [balanced, verdict, carried]
    return drawing
