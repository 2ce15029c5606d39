"""Stresses stage by stage: the plate alone carries the wet concrete, and the whole section what comes later."""

from dataclasses import dataclass

from soilmech.core.formula import Formula
from soilmech.core.solution import Solution
from soilmech.core.text import _
from soilmech.deck import elastic, precast
from soilmech.deck.cracks import e_p
from soilmech.deck.elastic import A_red, Elastic, I_red, y_red
from soilmech.deck.section import Section
from soilmech.deck.slab import Slab
from soilmech.deck.symbols import M, P, sigma_b, sigma_wet, y_i

y = y_i.but(written="y", meaning=_("depth of the fibre below the top"))
n_b = elastic.n.but("n_b", "n_b", _("modulus of this concrete over that of the top"), typical=(1, 1.3))
sigma_1 = sigma_b.but("sigma_1", "σ_1", _("stress from the plate's own weight and prestress"))
sigma_2 = sigma_b.but("sigma_2", "σ_2", _("stress from the wet concrete"))
sigma_3 = sigma_b.but("sigma_3", "σ_3", _("stress from the later loads"))
sigma = sigma_b.but("sigma", "σ", _("stress after all the stages"))

bent = Formula(sigma_2, lambda: M * (y - y_red) / I_red)
prestressed = Formula(sigma_1, lambda: (M - P * e_p) * (y - y_red) / I_red - P / A_red)
composite = Formula(sigma_3, lambda: n_b * bent.written)
added = Formula(sigma, lambda: sigma_1 + sigma_2 + sigma_3)


@dataclass(frozen=True)
class Stages:
    """Each fibre is its depth and its three stresses; `in_bars` is the stress that the wet stage left in the bars."""

    slab: list[tuple[float, float, float, float]]
    plate: list[tuple[float, float, float, float]]
    in_bars: float


def work_out(given: Slab, section: Section, whole: Elastic, moment: float, work: Solution) -> Stages:
    plate, top = given.plate(), given.h - given.rising
    work.remark(_("Now the plate alone, before the slab has hardened."))
    with work.part("plate"):
        alone = elastic.uncracked(plate, work)
        moments = [
            work.step(precast.simple_moment, M.at(i), g=load, b=given.b, l=given.l_plate or given.l)
            for i, load in enumerate(given.weights(work), 1)
        ]
    own, joined = (
        {"y_red": alone.axis, "I_red": alone.inertia},
        {"y_red": whole.axis, "I_red": whole.inertia, "M": moment},
    )
    ratio = plate.face.Eb / section.face.Eb

    def fibre(depth: float, record: Solution) -> tuple[float, float, float, float]:
        if plate.strands:
            force = {"P": plate.prestress, "e_p": plate.strands.depth - alone.axis, "A_red": alone.area}
            first = record.step(prestressed, M=moments[0], y=depth, **force, **own)
        else:
            first = record.step(bent, sigma_1, M=moments[0], y=depth, **own)
        second = record.step(bent, M=moments[1], y=depth, **own)
        third = record.step(composite, n_b=ratio, y=top + depth, **joined)
        record.step(added, sigma_1=first, sigma_2=second, sigma_3=third)
        return top + depth, first, second, third

    work.remark(_("At the underside of the plate, with tension positive:"))
    fibres = [fibre(0.0, work.scratch()), fibre(plate.height, work)]
    slab = [(depth, 0.0, 0.0, composite(n_b=1, y=depth, **joined)) for depth in (0.0, given.h)]
    names = _("top of the slab"), _("bottom of the slab"), _("top of the plate"), _("underside of the plate")
    rows = [[name, *row, sum(row[1:])] for name, row in zip(names, slab + fibres, strict=True)]
    work.table(
        "stresses",
        _("Stresses while the section is uncracked"),
        [_("Fibre"), y, sigma_1, sigma_2, sigma_3, sigma],
        rows,
    )
    if not plate.tension or plate.strands:
        return Stages(slab, fibres, 0.0)
    work.remark(_("Once the plate cracks, its bars keep the stress of the wet stage. Fatigue and cracks count it."))
    with work.part("wet"):
        cracked = elastic.cracked(plate, plate.face.ratio, work)
        known = {"x_cracked": cracked.axis, "I_cracked": cracked.inertia, "h0": plate.tension.depth}
        return Stages(
            slab, fibres, work.step(elastic.steel_stress, sigma_wet, n=plate.face.ratio, M=sum(moments), **known)
        )
