"""The borehole's log with a foundation in it, and the foundation's plan. All are to scale."""

from collections.abc import Sequence
from textwrap import wrap

import numpy as np

from soilmech.core.text import Piece, Text, _, joined
from soilmech.foundations import base_pressure, piles_together
from soilmech.foundations.ground import FILL, Ground, Soil
from soilmech.foundations.piles_together import OVERHANG, Block, Point
from soilmech.foundations.single_pile import Section, scour
from soilmech.foundations.spread_footing import Checked
from soilmech.soil import symbols as s
from soilmech.soil.summation import Hc
from soilmech.views.drawing import Drawing, Panel, styles

SLAB, PEDESTAL = 0.6, 0.9  # m; the proportions that are drawn where a problem has none of its own
_MOST_NUMBERED = 12
_LINE = 28  # letters of a soil's name
_BLOCK = styles.Pen(styles.RED, 1.2, (5, 3))


def _hatch(soil: Soil) -> str:
    return soil.kind or "" if soil.is_clayey or soil.kind in (None, FILL) else "sand"


def log(
    drawing: Drawing, ground: Ground, half_width: float, bottom: float, weight: float = 1, top: float = -1
) -> Panel:
    """Draw the layers down to a depth, with the depths of their bottoms on the left and their names on the right."""
    view, span = drawing.sketch(weight=weight, margin=(0.15, 0.2)), (-half_width, half_width)
    for soil in ground.between(0, bottom):
        end = min(soil.bottom, bottom)
        view.soil(span, (soil.top, end), soil.number - 1, _hatch(soil))
        name = Text("{number}. {name}", number=soil.number, name=soil.name) if soil.kind else soil.name
        view.label((span[1], (soil.top + end) / 2), joined(wrap(str(name), _LINE), "\n"), "right")
        if soil.bottom <= bottom:
            view.label((span[0], end), s.z.of(end), "left", styles.GREY)
    if ground.water_depth is not None and ground.water_depth < bottom:
        view.water(span, ground.water_depth, s.z.of(ground.water_depth))
    reach = max(2 * half_width, bottom)
    view.keep_in_view((span[1] + 0.55 * reach, top))
    view.keep_in_view((span[0] - 0.1 * reach, bottom))
    return view


def _stepped(view: Panel, at: float, depth: float, length: float, name: str, slab: float, pedestal: float) -> None:
    """Draw a slab with its pedestal. The slab's underside is at that depth."""
    top, half = depth - (min(slab, depth) if depth > 0 else slab), min(pedestal, length) / 2
    view.box((at - half, at + half), (min(top, 0) - 0.3, top), styles.CONCRETE)
    view.box((at - length / 2, at + length / 2), (top, depth), styles.CONCRETE, name=name)


def _zone(view: Panel, at: float, half: float, base: float, reach: float) -> None:
    """Mark the compressible depth, with a line that shows it to count from the base."""
    view.line([at - half, at + half], base + reach, _BLOCK, "Hc")
    view.dimension((at - half, base), (at - half, base + reach), "")
    view.label((at, base + reach), Hc.label(reach), "below", styles.RED)


def footing(view: Panel, found: Checked, at: float = 0, slab: float = SLAB, pedestal: float = PEDESTAL) -> None:
    """Draw a footing along its length, with its depth and its compressible zone."""
    _stepped(view, at, found.d, found.l, "footing", slab, pedestal)
    view.label((at, found.d), s.d.label(found.d), "below", bold=True)
    if found.zone and (reach := found.zone.depths[-1]):
        _zone(view, at, found.l / 2, found.d, reach)


def piles(
    view: Panel,
    given: Section,
    tip: float,
    places: Sequence[Point],
    at: float = 0,
    slab: float = SLAB,
    pedestal: float = PEDESTAL,
) -> None:
    """Draw the piles as they are seen along y, with their cap and the scour."""
    along = sorted({x for x, _y in places})
    for x in along:
        view.box(
            (at + x - given.size / 2, at + x + given.size / 2), (given.head_depth, tip), styles.PRECAST, name="pile"
        )
    length = along[-1] - along[0] + given.size + 2 * OVERHANG
    _stepped(view, at + (along[0] + along[-1]) / 2, given.head_depth, length, "cap", slab, pedestal)
    view.label((at, tip), s.z.but(written="z_t").label(tip), "below", bold=True)
    if given.scour:
        left, right = view.extent()[0][0], at + length
        view.line([left, right], given.scour, styles.Pen(styles.PURPLE, 1.4, (6, 2.5)), "scour")
        view.label((left, given.scour), scour.label(given.scour), "below right", styles.PURPLE)


def block(view: Panel, given: Section, tip: float, found: Block, at: float = 0) -> None:
    """Draw the block's outline, the spread that gives its width, and its compressible zone."""
    half, top = found.sides[0] / 2, given.scour
    view.line([at - half, at - half, at + half, at + half], [top, tip, tip, top], _BLOCK, "block")
    if found.spread:
        face, head = half - found.spread, max(given.head_depth, top)
        for side in (-1, 1):
            view.line([at + side * face, at + side * half], [head, tip], styles.Pen(styles.RED, 1), "spread")
        depth = head + 0.8 * (tip - head)
        view.line([at + face + 0.4 * found.spread, at + half + 0.3], [depth, depth - 0.4], styles.Pen(styles.RED, 0.7))
        view.label((at + half + 0.2, depth - 0.4), Text("φ_mt/4"), "above right", styles.RED)
    if reach := found.zone.depths[-1]:
        _zone(view, at, half, tip, reach)


def _sides(view: Panel, x: tuple[float, float], y: tuple[float, float]) -> None:
    gap = 0.12 * max(x[1] - x[0], y[1] - y[0])
    view.dimension((x[0], y[0] - gap), (x[1], y[0] - gap), s.z.of(x[1] - x[0]), origin=y[0])
    view.dimension((x[0] - gap, y[0]), (x[0] - gap, y[1]), s.z.of(y[1] - y[0]), origin=x[0])


def footing_plan(drawing: Drawing, found: Checked, title: Piece = None) -> Panel:
    """Draw the base with the pressure at each corner. The part that lifts off is white."""
    view, x, y = (
        drawing.sketch(title, down=False, margin=(0.45, 0.35)),
        (-found.l / 2, found.l / 2),
        (-found.b / 2, found.b / 2),
    )
    view.box(x, y, styles.WHITE, name="base")
    if plane := found.pressures.plane:
        pressed = base_pressure.contact(plane, found.b, found.l)
        view.area(pressed[:, 0], pressed[:, 1], styles.CONCRETE, name="contact")
        for (along, side), (across, level) in (
            (a, b) for a in zip(x, ("right", "left"), strict=True) for b in zip(y, ("above", "below"), strict=True)
        ):
            pressure = max(float(np.dot(plane, (1, along, across))), 0)
            view.label((along, across), round(pressure), f"{level} {side}", styles.RED)
        view.label((0, 0), _("pressures, kPa"), "centre", styles.RED)
    _sides(view, x, y)
    return view


def group_plan(
    drawing: Drawing,
    size: float,
    places: Sequence[Point],
    loads: Sequence[float],
    title: Piece = None,
    is_round: bool = False,
) -> Panel:
    """Draw the cap with its piles, and the load on each."""
    view, reach = drawing.sketch(title, down=False, margin=(0.45, 0.35)), size / 2 + OVERHANG
    x, y = ((min(own) - reach, max(own) + reach) for own in zip(*places, strict=True))
    view.box(x, y, styles.Fill("#eeeeee"), name="cap")
    for number, (along, across) in enumerate(places):
        if is_round:
            view.disc((along, across), size / 2, styles.PRECAST, styles.OUTLINE, f"pile {number + 1}")
        else:
            view.box(
                (along - size / 2, along + size / 2),
                (across - size / 2, across + size / 2),
                styles.PRECAST,
                name=f"pile {number + 1}",
            )
        if loads and (len(places) <= _MOST_NUMBERED or number in (np.argmax(loads), np.argmin(loads))):
            view.label(
                (along, across + size / 2 * (-1 if across > 1e-9 else 1)),
                round(loads[number]),
                "below" if across > 1e-9 else "above",
                styles.RED,
            )
    _sides(view, x, y)
    stub = 0.15 * max(x[1] - x[0], y[1] - y[0])  # the axes are drawn outside the cap, clear of the loads
    for name, tail, head in (("x", (x[1], 0), (x[1] + stub, 0)), ("y", (0, y[1]), (0, y[1] + stub))):
        view.arrow(tail, head, pen=styles.Pen(width=1), name=f"axis {name}")
        view.label(head, name, "above")
    if loads:
        view.label((x[0], y[1]), joined([piles_together.N_i.heading]), "above right", styles.RED)
    return view
