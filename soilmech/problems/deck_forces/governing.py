"""The forces that govern the design, read from the envelopes, and the table of the envelopes themselves."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from soilmech.core.entries import Table
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import Text, _
from soilmech.deck import forces
from soilmech.deck.beam import Beam
from soilmech.deck.symbols import M, Q, span
from soilmech.problems.deck_forces import envelopes
from soilmech.problems.deck_forces.envelopes import COMBINATIONS, GROUPS, LEAST, MOMENT, MOST, SHEAR, SIDES, Envelopes
from soilmech.problems.deck_forces.inputs import Deck, spacing


class Results(NamedTuple):
    """The moments of one sign. They bear the names of deck-slab's inputs."""

    design: Quantity
    fatigue: Quantity
    service: Quantity
    other_end: Quantity
    permanent: Quantity
    reversed: Quantity


SAGGING = Results(
    forces.M_span,
    forces.M_span_fatigue,
    forces.M_span_service,
    forces.M_span_min,
    forces.M_span_permanent,
    forces.M_span_reversed,
)
HOGGING = Results(
    forces.M_support,
    forces.M_support_fatigue,
    forces.M_support_service,
    forces.M_support_min,
    forces.M_support_permanent,
    forces.M_support_reversed,
)
M_overhang = forces.M_support.but("M_overhang", "M_k", _("design moment at the root of the overhang"))
Q_overhang = Q.but("Q_overhang", "Q_k", _("design shear at the root of the overhang"))


def _near(x: np.ndarray, places: ArrayLike, reach: float = 1e-6) -> np.ndarray:
    """Which sections lie within reach of one of the places."""
    return np.abs(x[:, None] - np.array(places)).min(axis=1) < reach


def _middles(beam: Beam) -> list[float]:
    return [(left + right) / 2 for left, right in pairwise(beam.supports)]


def _say_where(found: Envelopes, section: int, work: Solution) -> None:
    work.remark(_("At {x} from the deck's edge:", x=span.of(round(float(found.x[section]), 6))))


def _moments(found: Envelopes, results: Results, side: int, zone: np.ndarray, work: Solution) -> None:
    """The worst moments of one sign anywhere, and the worst of the other sign in `zone`."""
    sections = {group: envelopes.index_of_worst(found.curve(group, MOMENT, side), side) for group in GROUPS}
    said = None
    for group, quantity in zip(GROUPS, (results.design, results.fatigue, results.service), strict=True):
        if sections[group] != said:
            _say_where(found, said := sections[group], work)
        work.step(COMBINATIONS[MOMENT], quantity, **found.at(group, MOMENT, side, sections[group]))
    work.fact(results.permanent, float(found.g * found.whole[MOMENT, sections["service"]]))

    other, inside = LEAST if side == MOST else MOST, np.flatnonzero(zone)
    for group, quantity in (("design", results.reversed), ("fatigue", results.other_end)):
        section = int(inside[envelopes.index_of_worst(found.curve(group, MOMENT, other)[inside], other)])
        if section != said:
            _say_where(found, said := section, work)
        work.step(COMBINATIONS[MOMENT], quantity, **found.at(group, MOMENT, other, section))


def _shear(found: Envelopes, quantity: Quantity, group: str, side: int, section: int, work: Solution) -> None:
    terms = found.at(group, SHEAR, side, section)
    if side == LEAST:  # only the size of the shear counts
        terms |= {name: -terms[name] for name in ("omega_g", "omega_q")}
    work.step(COMBINATIONS[SHEAR], quantity, **terms)


def _greatest_shear(found: Envelopes, quantity: Quantity, group: str, work: Solution) -> None:
    # The deck is symmetric, so one side of the envelope mirrors the other.
    _shear(found, quantity, group, LEAST, int(found.curve(group, SHEAR, LEAST).argmin()), work)


def work_out(given: Deck, beam: Beam, found: Envelopes, work: Solution) -> None:
    """Record the worst moments of each sign, the greatest shears, and the forces at the root of the overhang."""
    _moments(found, SAGGING, MOST, _near(found.x, _middles(beam), given.l / 6), work)
    _moments(found, HOGGING, LEAST, _near(found.x, beam.supports), work)
    work.remark(
        _(
            "A moment of the other sign is the worst in the middle third of any span, or over any girder. Between "
            "these, both the top and the bottom bars must run through."
        )
    )
    _greatest_shear(found, Q, "design", work)
    _greatest_shear(found, forces.Q_service, "service", work)
    if given.overhang > 1e-6:
        root = int(np.flatnonzero(found.x < given.overhang)[-1])
        work.step(COMBINATIONS[MOMENT], M_overhang, **found.at("design", MOMENT, LEAST, root))
        _shear(found, Q_overhang, "design", LEAST, root, work)
    work.fact(spacing, given.l)
    work.fact(forces.strip.but(meaning=_("width for which the forces are given")), 1.0)


_COLUMNS = ("M_I,max", "M_I,min", "M_f,max", "M_f,min", "M_II,max", "M_II,min")


def tabulate(beam: Beam, found: Envelopes, work: Solution) -> None:
    """Record the envelopes at each girder and each midspan of half the deck."""
    moments = [(found.curve(group, MOMENT, side), side) for group in GROUPS for side in (MOST, LEAST)]
    shears = np.abs([found.curve("design", SHEAR, side) for side in SIDES]).max(axis=0)
    rows = []
    for at in sorted([*beam.supports, *_middles(beam)])[: len(beam.supports)]:
        near = _near(found.x, [at])
        rows.append([at, *(float(envelopes.worst(curve[near], side)) for curve, side in [*moments, (shears, MOST)])])
    columns = [
        span.but("x", "x"),
        *(forces.M_span_min.but(f"M{i}", name, unit="") for i, name in enumerate(_COLUMNS)),
        Q,
    ]
    work.table(
        "envelopes", _("Envelopes over half the deck; moments in kN·m for group I, fatigue and group II"), columns, rows
    )


def worst_moments(solution: Solution) -> Table:
    """The design, fatigue and service moments of each sign, each with its distance from the deck's edge."""
    found, rows = solution.details.envelopes, []
    for results, side in ((SAGGING, MOST), (HOGGING, LEAST)):
        for group in GROUPS:
            quantity, section = (
                getattr(results, group),
                envelopes.index_of_worst(found.curve(group, MOMENT, side), side),
            )
            name = Text("{meaning}, {symbol}", meaning=quantity.meaning, symbol=quantity)
            rows.append([name, round(solution.base(quantity.name), 1), round(float(found.x[section]), 2)])
    return Table(_("The worst moments, and where they are"), [_("Quantity"), M, span.but("x", "x")], rows)
