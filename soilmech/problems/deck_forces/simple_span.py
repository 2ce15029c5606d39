"""The moment and the shear in one span that is cut free, from which the simplified method starts."""

from typing import NamedTuple

import numpy as np

from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.deck import hand_methods
from soilmech.deck.beam import Beam
from soilmech.problems.deck_forces import envelopes
from soilmech.problems.deck_forces.envelopes import COMBINATIONS, MOMENT, SHEAR, Influence
from soilmech.problems.deck_forces.inputs import Deck


class Factored(NamedTuple):
    """A vehicle on one span cut free: its tracks, and the design pressures of a wheel with its lane load."""

    tracks: tuple[float, ...]
    width: float
    in_bending: float
    in_shear: float


def factored(given: Deck, vehicle: Influence) -> Factored:
    """The vehicle with its load factors applied."""
    wheels = vehicle.wheels
    rest = {"gamma_g": 1, "g": 1, "omega_g": 0, "omega_q": 1, "q_lane": wheels.lane, **vehicle.factors("design", given)}
    return Factored(
        envelopes.offsets(wheels, given.gap)[-1],
        wheels.width,
        COMBINATIONS[MOMENT](q=wheels.in_bending, **rest),
        COMBINATIONS[SHEAR](q=wheels.in_shear, **rest),
    )


def moment(vehicles: list[Factored], permanent: float, length: float, work: Solution) -> float:
    """Record M_0 for one wheel at midspan, by Kalmykov's formula, and for the worst placing, which is returned."""
    first = vehicles[0]
    one = {"g": permanent, "q": first.in_bending, "b1": min(first.width, length), "l": length}
    work.step(hand_methods.one_wheel, hand_methods.M0.at(1), _("With one wheel at midspan, and factored loads"), **one)

    several = [
        {"P": vehicle.in_bending * vehicle.width, "b1": vehicle.width, "l": length, **terms}
        for vehicle in vehicles
        for terms in hand_methods.kalmykov_terms(vehicle.tracks, vehicle.width, length)
    ]
    if several:
        work.step(hand_methods.kalmykov, **max(several, key=lambda terms: hand_methods.kalmykov(**terms)))

    alone, x, greatest = Beam((0, length), length), np.linspace(0, length, 41), 0.0
    of_permanent = permanent * envelopes.whole_areas(alone, x)[MOMENT]
    for vehicle in vehicles:
        starts = np.concatenate([x - track for track in vehicle.tracks])
        areas = np.sum([alone.patches(x, starts + track, vehicle.width)[MOMENT] for track in vehicle.tracks], axis=0)
        greatest = max(greatest, float((of_permanent + vehicle.in_bending * areas.max(axis=1)).max()))
    return work.fact(hand_methods.M0, greatest, _("With the wheels at their worst"))


def shear(vehicles: list[Factored], permanent: float, length: float, work: Solution) -> None:
    """Record the greatest shear by (2.74), with each wheel in turn at the support."""
    placings = [
        hand_methods.shear_terms(
            [x - first for x in vehicle.tracks if x >= first], vehicle.in_shear, vehicle.width, length
        )
        for vehicle in vehicles
        for first in vehicle.tracks
    ]
    worst = max(placings, key=lambda terms: hand_methods.simple_shear(g=permanent, l=length, **terms))
    work.step(hand_methods.simple_shear, g=permanent, l=length, **worst)
