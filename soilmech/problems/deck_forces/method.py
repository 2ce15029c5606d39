"""Moments and shear in the deck slab, taken across the bridge as a continuous beam one metre wide."""

from typing import NamedTuple

from soilmech import moved
from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.deck import hand_methods, materials, traffic
from soilmech.deck.beam import Beam
from soilmech.deck.precast import CONCRETE_WEIGHT, g, gamma
from soilmech.deck.symbols import h, unconfirmed
from soilmech.problems.deck_forces import envelopes, governing, simple_span
from soilmech.problems.deck_forces.envelopes import Envelopes
from soilmech.problems.deck_forces.inputs import Deck, gamma_pavement

dead_load = Formula(g.but(meaning=_("permanent load")), lambda: gamma * h + gamma_pavement * traffic.pavement)


class Analysis(NamedTuple):
    """What the drawings need."""

    beam: Beam
    envelopes: Envelopes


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


def method(given: Deck, work: Solution) -> None:
    """The envelopes and their worst values, and then the hand methods for comparison."""
    concrete = materials.concrete(given.concrete)
    work.heading("loads", _("Loads"))
    load = work.step(
        dead_load, gamma=CONCRETE_WEIGHT, h=given.h, gamma_pavement=given.gamma_pavement, pavement=given.pavement
    )
    stiffness = work.step(hand_methods.plate_stiffness, Eb=concrete.Eb, h=given.h, nu=hand_methods.POISSON)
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
    governing.tabulate(beam, found, work)
    governing.work_out(given, beam, found, work)

    work.heading("simplified", _("The simplified method"))
    factored, permanent = [simple_span.factored(given, vehicle) for vehicle in vehicles], given.gamma_g * load
    simple_moment = simple_span.moment(factored, permanent, given.l, work)
    hand_methods.simplified(given, simple_moment, given.l, stiffness, concrete, work)
    simple_span.shear(factored, permanent, given.l, work)
    if given.overhang:
        work.heading("cantilever", _("The overhang as a plate"))
        hand_methods.cantilever(max(vehicle.wheel for vehicle in given.vehicles()), given.overhang, stiffness, work)
    work.heading("arching", _("Arching and the haunch"))
    hand_methods.arching(given, given.l, given.h, concrete, work)
    if given.haunch:
        work.step(hand_methods.haunch_length, haunch=given.haunch, h=given.h, l=given.l)

    given.note_defaults(work)
    if given.loads_overhang and not (given.b_k and given.b_kQ):
        work.note(
            _(
                "The rule for b_k and b_kQ on the overhang is ours: it is checked against an elastic plate, but not "
                "confirmed by a code's text.[[ You may give your own.]]"
            )
        )
    if given.overhang:
        work.note(_("The overhang carries no footway, barrier or crowd here: add their forces yourself."))
    unconfirmed(work, "gamma_relief", "k_span", "k_support", "strain")


moved.keep_names(__name__)
