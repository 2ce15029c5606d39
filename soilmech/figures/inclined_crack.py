"""The end of a slab cut off along an inclined crack: what holds it up, and what holds its precast plate."""

import numpy as np

from soilmech.core.formula import Step
from soilmech.core.text import Text, _
from soilmech.deck import composite_shear as rules
from soilmech.deck import joint, shear
from soilmech.deck import symbols as s
from soilmech.views.drawing import Drawing, Panel, styles
from soilmech.views.sliders import adjustable

# The slab of the lessons, in base units: 50 mm of precast plate under 200 mm of B30, with stirrups of 4Ø8.
JOINT, HEIGHT, H0, WIDTH, BEARING, ARM = 0.2, 0.25, 0.224, 0.6, 0.05, 0.2155
T, RSW, ASW, RSH = 660.0, 168e3, np.pi * 0.008**2, 1450.0
SPAN, MOMENT, SHEAR = 1.8, 23.7, 94.12
OFFSET = joint.bearing_offset(l=SPAN, l_plate=1.14)

# The joint's formulas call these two s and c. The lessons write them as in the check of shear.
to_the_top, crack_length = joint.distance.but(written="c"), shear.c.but(written="c_0")

_TIP = H0 - ARM  # the depth at which the compressed concrete pushes
_CRACK = styles.Pen(styles.RED, 2.4)
_STIRRUP = styles.Pen(styles.BLUE, 1.6)
_GIRDER = styles.Fill("#eeeeee")
_slope = shear.m.but("slope", "c_0/h_0", _("projection of the crack over the effective depth"), typical=(1, 2))
_foot = joint.distance.but(
    "foot", "t", _("distance from the girder's edge to the crack's foot"), ge=0, typical=(0, 200)
)


def _end_piece(view: Panel, tip: float, crack: float, offset: float = 0) -> float:
    """The piece left of a crack whose top is at `tip`. Returns where the crack cuts the joint.

    The plate's bearing is at 0, and the support lies `offset` to the left of it.
    """
    at_joint, at_bars = tip - crack * JOINT / H0, tip - crack
    end = -offset - BEARING
    view.area([end, tip, at_joint, end], [0, 0, JOINT, JOINT], styles.CONCRETE)
    xs = [-BEARING, at_joint, at_bars, at_bars, -BEARING]
    view.area(xs, [JOINT, JOINT, H0, HEIGHT, HEIGHT], styles.PRECAST)
    view.line([-0.8 * BEARING, at_bars], H0, styles.HEAVY)
    view.line([at_bars, at_bars, tip], [HEIGHT, H0, 0], _CRACK, "crack")
    under = HEIGHT + (0.05 if offset else 0)
    if offset:
        xs = [end, -BEARING, -BEARING, 0, 0, end]
        view.area(xs, [JOINT, JOINT, HEIGHT, HEIGHT, under, under], _GIRDER, styles.THIN, "girder")
        view.label((-0.55 * offset, HEIGHT), _("girder"), "centre", styles.GREY)
    view.arrow((-offset, under + 0.08), (-offset, under), name="reaction")
    view.label((-offset - 0.005, under + 0.06), s.Q, "left", bold=True)
    return at_joint


def _pulls(view: Panel, places: np.ndarray, tip: float, crack: float) -> None:
    """The stirrups at these places: cut ones pull the piece down, and the others lie whole inside it."""
    for x in places:
        cut = H0 * (tip - x) / crack
        view.line(x, [min(0.02, cut), min(cut, H0)], _STIRRUP)
        if cut < H0:
            view.arrow((x, cut), (x, cut + 0.075), pen=styles.BLUE_PEN, name="stirrup")


def _in_shear(view: Panel, reach: float, crack: float, spacing: float) -> None:
    _end_piece(view, reach, crack)
    places = np.arange(reach - spacing / 2, 0, -spacing)
    _pulls(view, places, reach, crack)
    view.label((reach - crack / 3, H0 / 3 + 0.1), shear.Qsw, "below right", styles.BLUE, bold=True)
    view.arrow((reach + 0.012, 0), (reach + 0.012, 0.11), pen=styles.RED_PEN)
    view.label((reach + 0.02, 0.08), shear.Qb, "right", styles.RED, bold=True)
    view.dimension((0, -0.06), (reach, -0.06), shear.c, origin=0)
    view.dimension((reach - crack, HEIGHT + 0.12), (reach, HEIGHT + 0.12), rules.c0, origin=HEIGHT)
    view.dimension((-0.11, 0), (-0.11, H0), s.h0, origin=-BEARING)


def shear_free_body() -> Drawing:
    """The reaction against the concrete over the crack's top and the stirrups that the crack crosses."""
    reach, crack, spacing = 0.66, 0.44, 0.11
    drawing = Drawing(3.9)
    view = drawing.sketch(margin=(0.3, 0.2))
    _in_shear(view, reach, crack, spacing)
    view.line([0, reach], [H0, 0], styles.DASHED)
    view.arrow((reach + 0.13, _TIP), (reach + 0.02, _TIP), "H")
    view.arrow((reach - crack, H0), (reach - crack + 0.09, H0), pen=styles.OUTLINE)
    view.label((reach - crack + 0.09, H0), "H", "right", bold=True)
    view.dimension((spacing / 2, 0.05), (1.5 * spacing, 0.05), shear.s_w)
    return drawing


def carried(reach: float, pull: float) -> list[Step]:
    """The steps to c_0, Q_b, Q_sw and their sum, for a wheel at that distance from the support. `pull` is q_sw."""
    moment = rules.moment_with_stirrups(T=T, h0=H0)
    crack = rules.crack_projection.step(Mb=moment, q_sw=pull, h0=H0, c=reach)
    concrete = rules.concrete_with_stirrups.step(Mb=moment, c=reach, T=T, h0=H0)
    steel = rules.crossing_stirrups.step(q_sw=pull, c0=crack.value)
    return [crack, concrete, steel, rules.both.step(Qb=concrete.value, Qsw=steel.value)]


@adjustable(c=shear.c.but(typical=(230, 900)), s_w=shear.s_w.but(typical=(50, 170)))
def under_a_wheel(c: float = 300, s_w: float = 125) -> Drawing:
    """The cut-off piece for a wheel at a distance c, and how the capacity falls as the wheel moves away."""
    pull = shear.stirrup_force(Rsw=RSW, Asw=ASW, s_w=s_w)
    crack, *forces = carried(c, pull)
    drawing = Drawing(3.7)
    view = drawing.sketch(margin=(0.25, 0.2), weight=1.4)
    _in_shear(view, c, crack.value, s_w)
    view.keep_in_view((0.98, 0))
    chart = drawing.chart(shear.c, _("Shear carried, kN"), x=(200, 900), y=(0, 500))
    reaches = np.linspace(H0, 0.9, 60)
    curves = np.array([[step.value for step in carried(x, pull)[1:]] for x in reaches]).T
    for i, (step, curve, place) in enumerate(zip(forces, curves, (0.3, 0.85, 0.6), strict=True)):
        chart.curve(1000 * reaches, curve, step.quantity, (1, 0, 4)[i], place, step.quantity.name)
    chart.dots(1000 * c, forces[-1].value)
    drawing.working = forces
    return drawing


def _even_pull(view: Panel, tip: float, crack: float) -> None:
    """The stirrups as a uniform load along the crack, and the arm u of one of them."""
    shares, length = np.linspace(0.08, 0.92, 6), 0.055
    xs, cuts = tip - crack * shares, H0 * shares
    for x, cut in zip(xs, cuts, strict=True):
        view.arrow((x, cut), (x, cut + length), pen=styles.BLUE_PEN, name="stirrup")
    view.line(xs, cuts + length, styles.Pen(styles.BLUE, 0.8))
    view.label((xs[1], cuts[1] + length), shear.q_sw, "below right", styles.BLUE, bold=True)
    view.dimension((xs[2], -0.04), (tip, -0.04), "u")
    view.line(xs[2], [-0.04, cuts[2]], styles.THIN)


def _on_the_joint(view: Panel, tip: float, crack: float, pull: float) -> None:
    at_joint, foot = _end_piece(view, tip, crack, OFFSET), tip - crack
    view.line([-BEARING, at_joint], JOINT, styles.Pen(styles.GREEN, 5), "holds")
    if pull:
        _even_pull(view, tip, crack)
    view.arrow((foot, H0), (foot + 0.17, H0))
    view.label((foot + 0.15, H0 + 0.005), joint.F, "below", bold=True)
    view.arrow((tip + 0.13, _TIP), (tip, _TIP))
    view.label((tip + 0.11, 0), joint.F, "above", bold=True)
    view.dots(tip, _TIP)
    view.label((tip, 0), "O", "above right", bold=True)
    view.dimension((tip + 0.08, _TIP), (tip + 0.08, H0), joint.z)
    view.line([foot + 0.18, tip + 0.08], H0, styles.THIN)
    lengths = (foot, -0.09, crack_length), (-BEARING, -0.14, joint.l0), (-OFFSET, -0.19, to_the_top)
    for start, level, symbol in lengths:
        view.dimension((start, level), (tip, level), symbol, origin=0)
    for x, bottom in ((foot, H0), (-BEARING, JOINT), (-OFFSET, HEIGHT + 0.05)):
        view.line(x, [0, bottom], styles.AXIS)
    view.dimension((-BEARING, HEIGHT + 0.095), (0, HEIGHT + 0.095), Text("l_b"), origin=HEIGHT)
    level = HEIGHT + 0.14
    view.dimension((-OFFSET, level), (0, level), joint.a_b.label(OFFSET), origin=HEIGHT + 0.05)
    view.dimension((0, level), (foot, level), _foot, origin=HEIGHT)
    view.dimension((-BEARING, JOINT - 0.025), (at_joint, JOINT - 0.025), joint.l_sh, origin=JOINT)
    view.dimension((-0.13, 0), (-0.13, JOINT), joint.h_sh)
    view.dimension((tip + 0.19, 0), (tip + 0.19, H0), s.h0, origin=tip + 0.08)


def joint_free_body() -> Drawing:
    """The pull in the plate's bars, and the length of joint that is left to pass it to the slab."""
    drawing = Drawing(4.6)
    _on_the_joint(drawing.sketch(margin=(0.3, 0.25)), 0.6, 0.42, 1)
    return drawing


@adjustable(q_sw=joint.pull.but(typical=(0, 300)), slope=_slope, foot=_foot)
def sliding(q_sw: float = 270, slope: float = 1, foot: float = 0) -> Drawing:
    """The joint at an end support, for any inclined crack."""
    crack = slope * H0
    moment = joint.end_moment(Q=SHEAR, s=OFFSET + foot + crack, M=MOMENT, l=SPAN)
    force = joint.sliding.using(c=crack_length).step(M_s=moment, q_sw=q_sw, c=crack, z=ARM)
    length = joint.end_length(l0=BEARING + foot + crack, c=crack, h_sh=JOINT, h0=H0)
    held = joint.resistance.step(Rsh=RSH, b_sh=WIDTH, l_sh=length)
    drawing = Drawing(4.5)
    view = drawing.sketch(Text("η = F/F_sh = {ratio}", ratio=round(force.value / held.value, 2)), margin=(0.3, 0.25))
    _on_the_joint(view, foot + crack, crack, q_sw)
    view.keep_in_view((0.85, 0))
    drawing.working = [force, held]
    return drawing
