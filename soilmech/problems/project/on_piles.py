"""The project's second design: the working for a chosen length and number of piles, and the search for good ones."""

import math
from contextlib import suppress
from typing import NamedTuple

from soilmech.core.errors import InputError
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.foundations import piles_together, single_pile
from soilmech.foundations.ground import Ground
from soilmech.foundations.piles_together import COUNTS, Block, Loads, Point
from soilmech.foundations.single_pile import Pile
from soilmech.foundations.spread_footing import is_sound
from soilmech.problems.project import inputs
from soilmech.problems.project.inputs import SHORTEST, Project

MARGIN = 0.97  # a design of ours uses no check further, so that a student's rounding cannot turn it
_FEWEST, _MOST, _LONGEST = 4, 36, 16  # piles, and metres


class Piled(NamedTuple):
    """A design on piles, as far as it has been worked."""

    length: float
    places: list[Point]
    cap: tuple[float, float]
    service: float
    loads: list[float]
    block: Block | None = None


def one_pile(given: Project, ground: Ground, length: float, work: Solution) -> Pile:
    """Record the capacity of a pile of that length."""
    return single_pile.work_out(given, ground, round(given.head_depth + length, 9), work, "L")


def under_cap(given: Project, pile: Pile, length: float, count: float, work: Solution) -> Piled:
    """Lay that many piles out, add the cap's weight, and check the loads on the piles."""
    work.heading("loads", _("The loads on the piles"))
    places = piles_together.laid_out(round(count), piles_together.SPACING * given.size)
    along, across = piles_together.outline(places, given.size)
    cap = (
        work.step(inputs.cap_width, b_g=across, overhang=piles_together.OVERHANG),
        work.step(inputs.cap_length, l_g=along, overhang=piles_together.OVERHANG),
    )
    service = work.step(inputs.with_cap, N=given.N, gamma_mean=given.gamma_mean, b=cap[0], l=cap[1], d=given.head_depth)
    force = work.step(inputs.design_force, gamma_f=given.gamma_f, N_II=service)
    moments = [
        work.step(inputs.design_moment, own, gamma_f=given.gamma_f, M=moment) if moment else 0.0
        for own, moment in ((piles_together.Mx, given.M_b), (piles_together.My, given.M))
    ]
    return Piled(
        length, places, cap, service, piles_together.check_loads(given, pile, places, Loads(force, *moments), work)
    )


def with_block(given: Project, pile: Pile, design: Piled, work: Solution) -> Piled:
    """Check the design as one block."""
    return design._replace(block=piles_together.check_block(given, given, pile, design.places, design.service, work))


def volume(given: Project, pile: Pile, design: Piled, work: Solution) -> float:
    """Record the concrete of the cap and the piles."""
    cap = work.step(inputs.concrete, inputs.V_cap, **given.shape(design.cap, given.head_depth))
    return work.step(inputs.with_piles, V_cap=cap, n=len(design.places), A=pile.area, L=design.length)


def fewest(given: Project, pile: Pile, length: float, work: Solution) -> Piled | None:
    """Return the design with the fewest such piles that carries the loads, if there is one."""
    least = max(_FEWEST, given.gamma_f * given.N / pile.capacity)
    for count in [given.n] if given.n else (x for x in COUNTS if least <= x <= _MOST):
        design = under_cap(given, pile, length, count, trial := work.scratch())
        if is_sound(trial, MARGIN):
            return design
    return None


def good_design(given: Project, ground: Ground, work: Solution) -> tuple[Piled, float] | None:
    """Return a sound design with little concrete, and that volume. The lengths are whole metres."""
    found = []
    for length in range(SHORTEST, min(math.floor(ground.depth - given.head_depth), _LONGEST) + 1):
        with suppress(InputError):  # the tables do not reach that tip
            pile = one_pile(given, ground, length, trial := work.scratch())
            if is_sound(trial, MARGIN) and (design := fewest(given, pile, length, work)):
                found.append((volume(given, pile, design, trial), length, pile, design))
    for concrete, _length, pile, design in sorted(found):
        with suppress(InputError):  # the borehole ends above the block's compressible depth
            with_block(given, pile, design, trial := work.scratch())
            if is_sound(trial, MARGIN):
                return design, concrete
    return None
