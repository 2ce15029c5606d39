"""Moments and shear in the deck slab, taken across the bridge as a continuous beam one metre wide."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from soilmech.core.formula import Formula
from soilmech.core.inputs import number, words
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck import estimates, forces, materials, traffic
from soilmech.deck.beam import Beam
from soilmech.deck.precast import CONCRETE_WEIGHT, g, gamma
from soilmech.deck.symbols import Q, h, span, unconfirmed
from soilmech.problems.deck_forces import envelopes
from soilmech.problems.deck_forces.envelopes import (
    COMBINATIONS,
    GROUPS,
    LEAST,
    MOMENT,
    MOST,
    SHEAR,
    SIDES,
    Envelopes,
    Influence,
)

spacing = span.but(meaning=_("distance between the girders"), le=100, typical=(1.4, 3.5))
gamma_pavement = gamma.but("gamma_pavement", "γ_p", _("unit weight of the pavement"), typical=(20, 25))
spring = Quantity(
    "spring",
    "k",
    _("stiffness of a girder against settling, per metre of bridge"),
    "MN/m^2",
    gt=0,
    typical=(5, 200),
    plausible=(0.1, 1e9),
)
twist = Quantity(
    "twist",
    "k_φ",
    _("stiffness of a girder against turning, per metre of bridge"),
    "MN*m/m",
    ge=0,
    typical=(0, 100),
    plausible=(0.01, 1e9),
)
position = span.but("position", "x_P", _("position of the first wheel, for the drawing"), ge=0, typical=(0, 7))

dead_load = Formula(g.but(meaning=_("permanent load")), lambda: gamma * h + gamma_pavement * traffic.pavement)


@dataclass(frozen=True, kw_only=True)
class Geometry:
    """The deck across the bridge, and its permanent load."""

    l: float = number(spacing)
    spans: float = number(Quantity("spans", "n", _("number of spans"), ge=1, le=15, typical=(2, 8), whole=True))
    h: float = number(h.but(meaning=_("thickness of the slab"), typical=(160, 280)))
    overhang: float = number(estimates.overhang, 0.0)
    kerb: float = number(
        span.but("kerb", "c", _("distance from the deck's edge to the kerb"), ge=0, typical=(0.3, 1.8)), 0.5
    )
    concrete: str = words(_("class of the concrete"), "B30", like=materials.SOME_CONCRETES)
    spring: float | None = number(spring, None)
    twist: float | None = number(twist, None)
    gamma_pavement: float = number(gamma_pavement, 23.0)
    gamma_g: float = number(envelopes.gamma_g.but(meaning=_("load factor of the permanent load")), 1.5)
    gamma_relief: float = number(
        envelopes.gamma_g.but(
            "gamma_relief", "γ_g,min", _("load factor of the permanent load where it helps"), le=1, typical=(0.9, 1)
        ),
        1.0,
    )
    position: float | None = number(position, None)


@dataclass(frozen=True, kw_only=True)
class Deck(estimates.Estimates, traffic.Traffic, Geometry):
    """All the inputs of the problem."""

    def beam(self, stiffness: float) -> Beam:
        """A strip one metre wide, on the girders."""
        supports = tuple(self.overhang + i * self.l for i in range(int(self.spans) + 1))
        return Beam(supports, supports[-1] + self.overhang, stiffness, self.spring, self.twist)

    @property
    def loads_overhang(self) -> bool:
        """Whether a wheel's load, spread through the pavement, can reach beyond an edge girder."""
        return max(self.kerb - self.pavement, 0) < self.overhang - 1e-9


class Analysis(NamedTuple):
    """What the drawings need."""

    beam: Beam
    envelopes: Envelopes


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


def _wheels(given: Deck, vehicle: traffic.Vehicle, work: Solution) -> traffic.Wheels:
    wheels = given.wheels(vehicle, given.l, work)
    if not given.loads_overhang:
        return wheels
    work.remark(_("On the overhang, with the wheel at the kerb:"))
    wheels = given.on_overhang(wheels, work)
    assert wheels.overhang
    start = max(given.kerb - given.pavement, 0)
    end = min(given.kerb - given.pavement + wheels.width, given.overhang)
    with work.part("k"):
        wheels.overhang.in_bending(work.fact(traffic.lever, given.overhang - (start + end) / 2), work.step)
    return wheels


def _near(x: Any, places: Any, reach: float = 1e-6) -> Any:
    """Which sections lie within reach of one of the places."""
    return np.abs(x[:, None] - np.array(places)).min(axis=1) < reach


def _middles(beam: Beam) -> list[float]:
    return [(left + right) / 2 for left, right in pairwise(beam.supports)]


def _say_where(found: Envelopes, section: int, work: Solution) -> None:
    work.remark(_("At {x} from the deck's edge:", x=span.of(round(float(found.x[section]), 6))))


def _moments(found: Envelopes, results: Results, side: int, zone: Any, work: Solution) -> None:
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


def _governing(given: Deck, beam: Beam, found: Envelopes, work: Solution) -> None:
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


def _table(beam: Beam, found: Envelopes, work: Solution) -> None:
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


class Factored(NamedTuple):
    """A vehicle on one span cut free: its tracks, and the design pressures of a wheel with its lane load."""

    tracks: tuple[float, ...]
    width: float
    in_bending: float
    in_shear: float


def _factored(given: Deck, vehicle: Influence) -> Factored:
    wheels = vehicle.wheels
    rest = {"gamma_g": 1, "g": 1, "omega_g": 0, "omega_q": 1, "q_lane": wheels.lane, **vehicle.factors("design", given)}
    return Factored(
        envelopes.offsets(wheels, given.gap)[-1],
        wheels.width,
        COMBINATIONS[MOMENT](q=wheels.in_bending, **rest),
        COMBINATIONS[SHEAR](q=wheels.in_shear, **rest),
    )


def _simple_moment(vehicles: list[Factored], permanent: float, length: float, work: Solution) -> float:
    """With one wheel at midspan, by Kalmykov's formula where several wheels fit, and with the wheels anywhere."""
    first = vehicles[0]
    one = {"g": permanent, "q": first.in_bending, "b1": min(first.width, length), "l": length}
    work.step(estimates.one_wheel, estimates.M0.at(1), _("With one wheel at midspan, and factored loads"), **one)

    several = [
        {"P": vehicle.in_bending * vehicle.width, "b1": vehicle.width, "l": length, **terms}
        for vehicle in vehicles
        for terms in estimates.kalmykov_terms(vehicle.tracks, vehicle.width, length)
    ]
    if several:
        work.step(estimates.kalmykov, **max(several, key=lambda terms: estimates.kalmykov(**terms)))

    alone, x, greatest = Beam((0, length), length), np.linspace(0, length, 41), 0.0
    of_permanent = permanent * envelopes.whole_areas(alone, x)[MOMENT]
    for vehicle in vehicles:
        starts = np.concatenate([x - track for track in vehicle.tracks])
        areas = np.sum([alone.patches(x, starts + track, vehicle.width)[MOMENT] for track in vehicle.tracks], axis=0)
        greatest = max(greatest, float((of_permanent + vehicle.in_bending * areas.max(axis=1)).max()))
    return work.fact(estimates.M0, greatest, _("With the wheels at their worst"))


def _simple_shear(vehicles: list[Factored], permanent: float, length: float, work: Solution) -> None:
    """(2.74), with each wheel in turn at the support."""
    placings = [
        estimates.shear_terms(
            [x - first for x in vehicle.tracks if x >= first], vehicle.in_shear, vehicle.width, length
        )
        for vehicle in vehicles
        for first in vehicle.tracks
    ]
    worst = max(placings, key=lambda terms: estimates.simple_shear(g=permanent, l=length, **terms))
    work.step(estimates.simple_shear, g=permanent, l=length, **worst)


def method(given: Deck, work: Solution) -> None:
    """The envelopes and their worst values, and then the hand methods for comparison."""
    concrete = materials.concrete(given.concrete)
    work.heading("loads", _("Loads"))
    load = work.step(
        dead_load, gamma=CONCRETE_WEIGHT, h=given.h, gamma_pavement=given.gamma_pavement, pavement=given.pavement
    )
    stiffness = work.step(estimates.plate_stiffness, Eb=concrete.Eb, h=given.h, nu=estimates.POISSON)
    beam, vehicles = given.beam(stiffness), []
    x = envelopes.sections(beam)
    for i, vehicle in enumerate(given.vehicles(), 1):
        work.remark(_("The vehicle {name}:", name=vehicle.title))
        with work.part(str(i)):
            vehicles.append(envelopes.influence(beam, x, _wheels(given, vehicle, work), given.gap, given.kerb))
    found = Envelopes(x, envelopes.whole_areas(beam, x), vehicles, given, load, given.gamma_g, given.gamma_relief)
    work.details = Analysis(beam, found)

    work.heading("forces", _("Forces on one metre of slab"))
    if given.loads_overhang:
        work.remark(_("Where wheels stand both on an overhang and in a span, q is their mean pressure on ω_q."))
    _table(beam, found, work)
    _governing(given, beam, found, work)

    work.heading("simplified", _("The simplified method"))
    factored, permanent = [_factored(given, vehicle) for vehicle in vehicles], given.gamma_g * load
    estimates.simplified(given, _simple_moment(factored, permanent, given.l, work), given.l, stiffness, concrete, work)
    _simple_shear(factored, permanent, given.l, work)
    if given.overhang:
        work.heading("cantilever", _("The overhang as a plate"))
        estimates.cantilever(max(vehicle.wheel for vehicle in given.vehicles()), given.overhang, stiffness, work)
    work.heading("arching", _("Arching and the haunch"))
    estimates.arching(given, given.l, given.h, concrete, work)
    if given.haunch:
        work.step(estimates.haunch_length, haunch=given.haunch, h=given.h, l=given.l)

    given.note_defaults(work)
    if given.loads_overhang and not (given.b_k and given.b_kQ):
        work.note(
            _(
                "The rule for b_k and b_kQ on the overhang is ours: it is checked against an elastic plate, but not "
                "confirmed by a code's text. You may give your own."
            )
        )
    if given.overhang:
        work.note(_("The overhang carries no footway, barrier or crowd here: add their forces yourself."))
    unconfirmed(work, "gamma_relief", "k_span", "k_support", "strain")
