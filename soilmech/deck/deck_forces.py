"""Moments and shear in the deck slab, taken across the bridge as a continuous beam one metre wide."""

from dataclasses import dataclass

import numpy as np

from soilmech.core.formula import Formula
from soilmech.core.inputs import number, words
from soilmech.core.problem import Problem
from soilmech.core.quantity import Quantity
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.deck import envelopes, estimates, materials, slab, traffic
from soilmech.deck.beam import Beam
from soilmech.deck.envelopes import COMBINATIONS, GROUPS, LEAST, MOMENT, MOST, SHEAR, SIDES, Envelopes
from soilmech.deck.precast import CONCRETE_WEIGHT, g, gamma
from soilmech.deck.symbols import Q, h, span, unconfirmed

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
    l: float = number(spacing)
    spans: float = number(Quantity("spans", "n", _("number of spans"), ge=1, le=15, typical=(2, 8), whole=True))
    h: float = number(h.but(meaning=_("thickness of the slab"), typical=(160, 280)))
    overhang: float = number(estimates.overhang, 0.0)
    kerb: float = number(
        span.but("kerb", "c", _("distance from the deck's edge to the kerb"), ge=0, typical=(0.3, 1.8)), 0.5
    )
    concrete: str = words(_("class of the concrete"), "B30")
    spring: float | None = number(spring, None)
    twist: float | None = number(twist, None)
    gamma_pavement: float = number(gamma_pavement, 23.0)
    gamma_g: float = number(envelopes.gamma_g.but(meaning=_("load factor of the permanent load")), 1.5)
    position: float | None = number(position, None)


@dataclass(frozen=True, kw_only=True)
class Deck(estimates.Estimates, traffic.Traffic, Geometry):
    def beam(self, stiffness: float) -> Beam:
        supports = tuple(self.overhang + i * self.l for i in range(int(self.spans) + 1))
        return Beam(supports, supports[-1] + self.overhang, stiffness, self.spring, self.twist)


def _governing(found: Envelopes, work: Solution) -> None:
    """The results bear the names of deck-slab's inputs."""

    def record(quantity: Quantity, group: str, kind: int, side: int, section: int) -> None:
        terms = found.at(group, kind, side, section)
        if (kind, side) == (SHEAR, LEAST):  # only the size of the shear counts
            terms |= {name: -terms[name] for name in ("omega_g", "omega_q")}
        work.step(COMBINATIONS[kind], quantity, **terms)

    for side, where in ((MOST, "span"), (LEAST, "support")):
        pick = (np.argmin, np.argmax)[side]
        sections = {group: int(pick(found.curve(group, MOMENT, side))) for group in GROUPS}
        work.remark(_("At {x} from the deck's edge:", x=span.of(float(found.x[sections["design"]]))))
        for group, suffix in zip(GROUPS, ("", "_fatigue", "_service"), strict=True):
            record(getattr(slab, f"M_{where}{suffix}"), group, MOMENT, side, sections[group])
        record(getattr(slab, f"M_{where}_min"), "fatigue", MOMENT, 1 - side, sections["fatigue"])
        work.fact(getattr(slab, f"M_{where}_permanent"), float(found.g * found.whole[MOMENT, sections["service"]]))
    for group, quantity in (("design", Q), ("service", slab.Q_service)):
        sizes = np.abs([found.curve(group, SHEAR, side) for side in SIDES])
        record(quantity, group, SHEAR, *divmod(int(sizes.argmax()), len(found.x)))
    work.fact(spacing, work.given.l)
    work.fact(slab.strip.but(meaning=_("width for which the forces are given")), 1.0)


def _table(beam: Beam, found: Envelopes, work: Solution) -> None:
    middles = [(a + b) / 2 for a, b in zip(beam.supports, beam.supports[1:], strict=False)]
    rows = []
    for at in sorted([*beam.supports, *middles])[: len(beam.supports)]:
        near = np.abs(found.x - at) < 1e-6
        values = [
            (np.min, np.max)[side](found.curve(group, MOMENT, side)[near]) for group in GROUPS for side in (MOST, LEAST)
        ]
        shear = max(np.abs(found.curve("design", SHEAR, side)[near]).max() for side in SIDES)
        rows.append([at, *(round(float(value), 6) for value in (*values, shear))])
    columns = [span.but("x", "x"), *(slab.M_span_min.but(f"M{i}", name, unit="") for i, name in enumerate(_COLUMNS)), Q]
    work.table(
        "envelopes", _("Envelopes over half the deck; moments in kN·m for group I, fatigue and group II"), columns, rows
    )


_COLUMNS = ("M_I,max", "M_I,min", "M_f,max", "M_f,min", "M_II,max", "M_II,min")


def _simple_moment(given: Deck, found: Envelopes, work: Solution) -> float:
    """The worst of one wheel at midspan and of the wheels anywhere, on one span cut free."""
    alone, x, worst = Beam((0, given.l), given.l), np.linspace(0, given.l, 41), 0.0
    for vehicle in found.vehicles:
        wheels, factors = vehicle.wheels, vehicle.factors("design", given)
        tracks = envelopes.offsets(wheels, given.gap)[-1]
        first = np.concatenate([np.linspace(0, given.l, 81) - track for track in tracks])
        areas = sum(alone.patches(x, first + track, wheels.width)[MOMENT] for track in tracks).max(axis=1)  # type: ignore[union-attr]
        loads = {"g": found.g, "gamma_g": given.gamma_g, "q": wheels.in_bending, "q_lane": wheels.lane, **factors}
        worst = max(worst, COMBINATIONS[MOMENT](omega_g=x * (given.l - x) / 2, omega_q=areas, **loads).max())
        if vehicle is found.vehicles[0]:
            pressure = factors["gamma_q"] * wheels.in_bending + factors["gamma_v"] * wheels.lane
            one = {"g": given.gamma_g * found.g, "q": pressure, "b1": min(wheels.width, given.l), "l": given.l}
            work.step(
                estimates.one_wheel, estimates.M0.at(1), _("With one wheel at midspan, and factored loads"), **one
            )
    return work.fact(estimates.M0, float(worst), _("With the wheels at their worst"))


def method(given: Deck, work: Solution) -> None:
    concrete = materials.concrete(given.concrete)
    work.heading("loads", _("Loads"))
    load = work.step(
        dead_load, gamma=CONCRETE_WEIGHT, h=given.h, gamma_pavement=given.gamma_pavement, pavement=given.pavement
    )
    stiffness = work.step(estimates.plate_stiffness, Eb=concrete.Eb, h=given.h, nu=estimates.POISSON)
    beam, vehicles = given.beam(stiffness), []
    x = envelopes.sections(beam)
    for i, vehicle in enumerate(given.vehicles(), 1):
        work.remark(_("The vehicle {name}:", name=vehicle.name))
        with work.part(str(i)):
            vehicles.append(envelopes.influence(beam, x, given.wheels(vehicle, given.l, work), given.gap, given.kerb))
    found = Envelopes(x, np.array(beam.response(x, [0], spread=True))[..., 0], vehicles, given, load, given.gamma_g)
    work.details = beam, found

    work.heading("forces", _("Forces on one metre of slab"))
    _table(beam, found, work)
    _governing(found, work)
    work.heading("simplified", _("The simplified method"))
    estimates.simplified(given, _simple_moment(given, found, work), given.l, stiffness, concrete, work)
    if given.overhang:
        work.heading("cantilever", _("The overhang as a plate"))
        estimates.cantilever(max(vehicle.wheel for vehicle in given.vehicles()), given.overhang, stiffness, work)
    work.heading("arching", _("Arching and the haunch"))
    estimates.arching(given, given.l, given.h, concrete, work)
    if given.haunch:
        work.step(estimates.haunch_length, haunch=given.haunch, h=given.h, l=given.l)
    given.note_defaults(work)
    unconfirmed(work, "k_span", "k_support", "strain")


_KINDS = ("", "_fatigue", "_service", "_min", "_permanent")
RESULTS = (*(f"M_{where}{kind}" for where in ("span", "support") for kind in _KINDS), "Q", "Q_service", "l", "strip")
RESULTS += ("M0", "M_simple_span", "M_simple_support", "M_cantilever", "M_arch", "l_haunch")
PROBLEM = Problem("deck-forces", _("Forces in a bridge deck slab"), Deck, method, RESULTS, main="M_span", draws=100)
