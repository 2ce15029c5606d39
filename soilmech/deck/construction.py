"""The construction stage: a precast plate carries the wet concrete alone."""

from dataclasses import dataclass

from soilmech.core.formula import Formula
from soilmech.core.inputs import choice, number
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.deck import anchorage, bending, cracks, deflection, elastic, precast, prestress, shear
from soilmech.deck.bending import Bending
from soilmech.deck.precast import g, g_plate, g_wet
from soilmech.deck.section import Section
from soilmech.deck.symbols import M_I, M_II, Q_II, Q

_PLACING = {"pump": 0.5, "skip": 2.5}  # kPa; a skip of up to 0.8 m³

gamma_f = Quantity("gamma_f", "γ_f", _("load factor"), gt=0, typical=(1.1, 1.5), plausible=(1, 3))
g_bars = g.but("g_bars", "g_3", _("weight of the slab's bars"), typical=(0, 0.5))
g_work = g.but("g_work", "v", _("load of the workers and their plant"))

total = Formula(g.but(meaning=_("service load")), lambda: g_plate + g_wet + g_bars + g_work)
design_moment = Formula(M_I, lambda: gamma_f * M_II)
design_shear = Formula(Q, lambda: gamma_f * Q_II)


@dataclass(frozen=True, kw_only=True)
class Formwork(precast.DetailedPlate):
    """The plate, and the loads on it while the slab is cast."""

    placing: str = choice(_("how the concrete is placed"), {"pump": _("by pump"), "skip": _("by skip")}, "pump")
    g_bars: float = number(g_bars, 0.0, adverse="more")
    gamma_f: float = number(gamma_f, 1.25, adverse="more")


def check_plate(given: Formwork, work: Solution) -> tuple[Section, Bending]:
    """Every check of the plate alone, as a simple span."""
    section, sizes = given.plate(), {"b": given.b, "l": given.l}
    work.heading("loads", _("Loads"))
    own, wet = given.weights(work)
    plant = _PLACING[given.placing]
    load = work.step(total, g_plate=own, g_wet=wet, g_bars=given.g_bars, g_work=plant)
    service = work.step(precast.simple_moment, M_II, g=load, **sizes)
    service_shear = work.step(precast.simple_shear, Q_II, g=load, **sizes)
    moment = work.step(design_moment, gamma_f=given.gamma_f, M_II=service)
    force = work.step(design_shear, gamma_f=given.gamma_f, Q_II=service_shear)

    work.heading("bending", _("Strength in bending"))
    found = bending.capacity(section, work)
    bending.check(moment, found, work)
    work.heading("shear", _("Shear"))
    shear.check(section, found, (force, service_shear), given, work)
    end = anchorage.EndSupport(given.l, given.bearing, moment, force, given.stirrup_force(work.scratch()))
    anchorage.check(end, found, given.anchorage, has_strands=bool(section.strands), work=work)

    work.heading("cracks", _("Cracks"))
    whole = elastic.uncracked(section, work)
    first = cracks.formation(section, whole, work)
    cracks.check(section, found, service, first, work, bond=given.bundle, allowed=given.crack_limit)

    if section.strands:
        work.heading("transfer", _("Prestress at transfer"))
        prestress.check(section, section.strands, whole, given.P0, work)

    work.heading("deflection", _("Deflection"))
    short = precast.simple_moment(g=plant, **sizes)
    curvature = deflection.curvature_of(section, whole, (service - short, short), first, work, creep=given.creep).value
    if section.strands:
        work.remark(_("Any camber from the prestress is left out."))
    deflection.check(
        work.step(deflection.simple, in_span=curvature, l=given.l), given.l, work, ratio=given.deflection_ratio
    )

    work.heading("detailing", _("Detailing"))
    given.check_detailing(work)
    return section, found
