"""A section to scale with its bars, and the diagrams that stand beside it."""

from collections.abc import Callable, Sequence
from itertools import product

import numpy as np

from soilmech.core.quantity import Amount
from soilmech.core.text import Sentence, Words, joined
from soilmech.deck import bending, elastic
from soilmech.deck import symbols as s
from soilmech.deck.bending import Bending
from soilmech.deck.section import Section, SteelRow
from soilmech.views.drawing import Panel, styles

_TOLERANCE = 1e-9  # a utilisation this near to 1 is at its limit, and passes


def _bars(view: Panel, row: SteelRow, level: float, width: float) -> None:
    """Steel given as an area is drawn as three equal bars."""
    count = min(max(round(row.bars.count), 1), 40) if row.bars else 3
    radius = row.bars.diameter / 2 if row.bars else (row.area / count / np.pi) ** 0.5
    for x in (np.arange(count) + 0.5) / count * width - width / 2:
        view.disc((x, level), radius, styles.STEEL, name="bar")
    amount: Words | Amount = row.bars.label(width) if row.bars else s.As.of(row.area)
    view.label((width / 2, level), joined([amount, row.steel.name] if row.steel.name else [amount], " "), "right")


def _levels(section: Section, turned: bool) -> Callable[[float], float]:
    """Where a depth below the compressed face is drawn."""
    return lambda depth: section.height - depth if turned else depth


def outline(view: Panel, section: Section, turned: bool = False) -> float:
    """Draw the section about x = 0, and return its width. `turned` puts the compressed face at the bottom."""
    height, width = section.height, max(abs(part.offset) * 2 + part.width for part in section.parts)
    level = _levels(section, turned)
    for part in section.parts:
        sides = (part.offset - part.width / 2, part.offset + part.width / 2)
        view.box(sides, (level(part.top), level(part.bottom)), styles.PRECAST if part.precast else styles.CONCRETE)
    for upper, lower in product(section.parts, repeat=2):  # one concrete has no joint inside it
        if abs(upper.bottom - lower.top) < 1e-9 and upper.precast == lower.precast:
            narrow = min(upper, lower, key=lambda part: part.width)
            shade = styles.Pen((styles.PRECAST if narrow.precast else styles.CONCRETE).colour, 2.2)
            view.line(narrow.offset + np.array([-0.492, 0.492]) * narrow.width, level(upper.bottom), shade)
    for row in section.rows:
        _bars(view, row, level(row.depth), section.width_at(row.depth))
    gap = 0.07 * max(width, height)
    view.dimension((-width / 2, -gap), (width / 2, -gap), s.b.of(width), origin=0)
    view.dimension((-width / 2 - gap, 0), (-width / 2 - gap, height), s.h.of(height), origin=-width / 2)
    if height < 0.3 * width:  # a thin slab's depth is written level, and needs room beside it
        view.keep_in_view((-width / 2 - 3 * gap, height))
    names = dict.fromkeys(part.concrete.name for part in sorted(section.parts, key=lambda part: part.top))
    view.label((0, height), " / ".join(names), "below", styles.GREY)
    return width


def bar_depths(view: Panel, section: Section, at: float, edge: float, turned: bool = False) -> None:
    """Mark a and a′ on an upright line at `at`. `edge` is the side of the section."""
    level = _levels(section, turned)
    for row, face, symbol in ((section.tension, section.height, s.a), (section.compression, 0, s.a_c)):
        if row:
            view.dimension((at, level(row.depth)), (at, level(face)), symbol.label(abs(face - row.depth)), edge)


def stress_block(view: Panel, section: Section, found: Bending, axis: float, room: float, turned: bool = False) -> None:
    """The uniform stress on the compressed concrete, and the forces that balance."""
    height, level = section.height, _levels(section, turned)
    parts = section.between(0, found.x)
    force = sum(part.concrete.Rb * part.area for part in parts)
    centre = sum(part.concrete.Rb * part.area * part.middle for part in parts) / (force or 1)
    view.line(axis, [0, height], styles.THIN)
    for part in parts:
        reach = 0.3 * room * part.concrete.Rb / max(other.concrete.Rb for other in parts)
        view.box((axis, axis + reach), (level(part.top), level(part.bottom)), styles.RED_FILL, name="block")
    view.arrow((axis + 0.62 * room, level(centre)), (axis + 0.3 * room, level(centre)), pen=styles.RED_PEN, name="N")
    view.label((axis + 0.62 * room, level(centre)), bending.N.of(force), "right", styles.RED, bold=True)
    rest = 0.0
    if found.compression_counts and section.compression:
        rest = (found.Mu - force * (found.h0 - centre)) / (found.h0 - section.compression.depth)
        pressed = level(section.compression.depth)
        view.arrow((axis - 0.01 * room, pressed), (axis - 0.25 * room, pressed), pen=styles.RED_PEN)
        view.label((axis - 0.02 * room, pressed), bending.N.of(rest), "below left", styles.RED, bold=True)
    # The bars of an over-reinforced section do not yield: they pull only as hard as the rest can push.
    used = (force + rest) / sum(row.steel.Rs * row.area for row in section.pulling)
    for row in section.pulling:
        view.arrow((axis, level(row.depth)), (axis + 0.62 * room, level(row.depth)), pen=styles.BLUE_PEN)
        pull = bending.N.of(used * row.steel.Rs * row.area)
        view.label((axis + 0.62 * room, level(row.depth)), pull, "right", styles.BLUE, bold=True)
    view.dimension(
        (axis + 0.56 * room, level(centre)), (axis + 0.56 * room, level(found.h0)), s.h.of(found.h0 - centre)
    )
    view.label((axis + 0.15 * room, level(0)), s.x.label(found.x), "below" if turned else "above", styles.RED)


def cracked_stresses(
    view: Panel,
    axis: float,
    room: float,
    depths: tuple[float, float],
    stresses: tuple[float, float],
    bottom: float | None = None,
) -> None:
    """Draw the stresses of the cracked section.

    `depths` are those of the neutral axis and the bars; `stresses` those of the concrete and the steel.
    With `bottom`, the compressed face is drawn at that level and the depths run upward.
    """
    compressed, stretched = depths[0], depths[1] - depths[0]
    scale = 0.3 * room / max(compressed, stretched)
    face, neutral, bars = (depth if bottom is None else bottom - depth for depth in (0, *depths))
    outside_face, outside_bars = ("above", "below") if bottom is None else ("below", "above")
    view.area([axis, axis + scale * compressed, axis], [face, face, neutral], styles.RED_FILL, name="elastic")
    view.line([axis, axis, axis - scale * stretched, axis], [neutral, bars, bars, neutral], styles.DASHED)
    view.label((axis + scale * compressed, face), s.sigma_b.label(stresses[0]), outside_face, styles.RED)
    view.label((axis, bars), s.sigma_s.label(stresses[1]), outside_bars, styles.BLUE)
    view.label((axis, neutral), elastic.x_cracked.label(compressed), "right")


def _rounded(use: float) -> float:
    """Two decimals, or three near the limit, kept on the side of 1 on which the check lies."""
    if abs(use - 1) >= 0.01 or abs(use - 1) <= _TOLERANCE:
        return round(use, 2)
    return max(round(use, 3), 1.001) if use > 1 else min(round(use, 3), 0.999)


def utilisations(view: Panel, rows: Sequence[tuple[Words | Sentence, float]]) -> None:
    """Bars up to the limit of 1, with failures hatched."""
    view.x, view.y, view.margin = (-2.1, 1.75), (-1, len(rows) - 0.3), (0.05, 0.05)
    for i, (name, value) in enumerate(rows):
        fails = value > 1 + _TOLERANCE
        view.box((0, min(value, 1.4)), (i - 0.32, i + 0.32), styles.RED_FILL if fails else styles.BAND, name=f"use {i}")
        view.label((0, i), name, "left")
        view.label((max(min(value, 1.4), 1), i), _rounded(value), "right", styles.RED if fails else styles.BLACK, fails)
    view.line(1, [-0.6, len(rows) - 0.4], styles.DASHED)
