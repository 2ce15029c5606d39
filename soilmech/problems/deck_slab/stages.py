"""Stresses stage by stage: the plate alone carries the wet concrete, and the whole section what comes later."""

from dataclasses import dataclass
from typing import NamedTuple

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.deck import elastic, precast
from soilmech.deck.construction import g_bars
from soilmech.deck.cracks import Rbt_ser, decompression, e_p, opening_moment
from soilmech.deck.elastic import A_red, Elastic, I_red, y_red
from soilmech.deck.fatigue import sigma_b1
from soilmech.deck.prestress import y
from soilmech.deck.section import Section
from soilmech.deck.symbols import M, P, sigma_b, sigma_wet
from soilmech.problems.deck_slab.slab import Slab

n_b = elastic.n.but("n_b", "n_b", _("modulus of this concrete over that of the top"), typical=(1, 1.3))
sigma_1 = sigma_b.but("sigma_1", "σ_1", _("stress from the plate's own weight and prestress"))
sigma_2 = sigma_b.but("sigma_2", "σ_2", _("stress from the wet concrete"))
sigma_3 = sigma_b.but("sigma_3", "σ_3", _("stress from the later loads"))
sigma = sigma_b.but("sigma", "σ", _("stress after all the stages"))

wet_with_bars = Formula(
    precast.g.but(meaning=_("weight of the wet slab with its bars")), lambda: precast.g_wet + g_bars
)
bent = Formula(sigma_2, lambda: M * (y - y_red) / I_red)
prestressed = Formula(sigma_1, lambda: (M - P * e_p) * (y - y_red) / I_red - P / A_red)
composite = Formula(sigma_3, lambda: n_b * bent.written)
added = Formula(sigma, lambda: sigma_1 + sigma_2 + sigma_3)


class Fibre(NamedTuple):
    """A level in the section, and the stress that each stage adds there, tension positive."""

    depth: float
    own_weight: float
    wet_concrete: float
    later_loads: float

    @property
    def before_hardening(self) -> float:
        """The stress that the plate takes alone."""
        return self.own_weight + self.wet_concrete

    @property
    def total(self) -> float:
        """The stress after all the stages."""
        return added(sigma_1=self.own_weight, sigma_2=self.wet_concrete, sigma_3=self.later_loads)


@dataclass(frozen=True)
class Stages:
    """The top and bottom fibres of each concrete, and what the wet stage left in the bars and at the plate's top."""

    slab: list[Fibre]
    plate: list[Fibre]
    in_bars: float
    in_concrete: float = 0.0

    def undoing_moment(self, section: Section, whole: Elastic) -> float:
        """The moment on the whole section that undoes the stress which the wet stage left at the underside."""
        ratio = section.underside.Eb / section.face.Eb
        per_moment = composite(n_b=ratio, M=1, y=section.height, y_red=whole.axis, I_red=whole.inertia)
        underside = self.plate[-1]
        return -underside.before_hardening / per_moment

    def check_repeated_cracking(self, section: Section, work: Solution) -> None:
        """Under repeated load the concrete stays elastic, so neither concrete may be stretched beyond R_bt,ser."""
        work.remark(_("Under repeated load the tension zone is not counted as plastic."))
        for name, title, fibre, concrete in (
            ("repeated_plate", _("Cracking of the plate under repeated load"), self.plate[-1], section.underside),
            ("repeated_slab", _("Cracking of the slab under repeated load"), self.slab[-1], section.face),
        ):
            work.check(name, title, sigma.of(max(fibre.total, 0)), "≤", Rbt_ser.of(concrete.Rbt_ser))


def _cracked_plate(plate: Section, moment: float, work: Solution) -> tuple[float, float]:
    """The stresses in the bars and at the top of a plate that the wet stage has cracked."""
    work.remark(_("Once the plate cracks, its bars keep the stress of the wet stage. Fatigue and cracks count it."))
    with work.part("wet"):
        cracked = elastic.cracked(plate, plate.face.ratio, work)
        known = {"M": moment, "x_cracked": cracked.axis, "I_cracked": cracked.inertia}
        in_bars = work.step(elastic.steel_stress, sigma_wet, n=plate.face.ratio, h0=plate.pulling[0].depth, **known)
        return in_bars, work.step(elastic.concrete_stress, sigma_b1, **known)


def work_out(given: Slab, section: Section, whole: Elastic, moment: float, work: Solution) -> Stages:
    """Record the stresses of each stage. `moment` is the service moment on the whole section."""
    plate, plate_top = given.plate(), given.h - given.rising
    work.remark(_("Now the plate alone, before the slab has hardened."))
    with work.part("plate"):
        alone = elastic.uncracked(plate, work)
        own_weight, wet_concrete = given.weights(work)
        if given.g_bars:
            wet_concrete = work.step(wet_with_bars, g_wet=wet_concrete, g_bars=given.g_bars)
        from_own_weight = work.step(precast.simple_moment, M.at(1), g=own_weight, b=given.b, l=given.plate_span)
        from_wet_concrete = work.step(precast.simple_moment, M.at(2), g=wet_concrete, b=given.b, l=given.plate_span)
    of_plate = {"y_red": alone.axis, "I_red": alone.inertia}
    of_whole = {"y_red": whole.axis, "I_red": whole.inertia, "M": moment}

    def in_plate(depth: float, record: Solution) -> Fibre:
        if plate.strands:
            force = {"P": plate.prestress, "e_p": plate.strands.depth - alone.axis, "A_red": alone.area}
            first = record.step(prestressed, M=from_own_weight, y=depth, **force, **of_plate)
        else:
            first = record.step(bent, sigma_1, M=from_own_weight, y=depth, **of_plate)
        second = record.step(bent, M=from_wet_concrete, y=depth, **of_plate)
        third = record.step(composite, n_b=plate.face.Eb / section.face.Eb, y=plate_top + depth, **of_whole)
        record.step(added, sigma_1=first, sigma_2=second, sigma_3=third)
        return Fibre(plate_top + depth, first, second, third)

    work.remark(_("At the underside of the plate, with tension positive:"))
    top, underside = in_plate(0.0, work.scratch()), in_plate(plate.height, work)
    slab = [Fibre(depth, 0.0, 0.0, composite(n_b=1, y=depth, **of_whole)) for depth in (0.0, given.h)]
    names = _("top of the slab"), _("bottom of the slab"), _("top of the plate"), _("underside of the plate")
    work.table(
        "stresses",
        _("Stresses if the section did not crack"),
        [_("Fibre"), y, sigma_1, sigma_2, sigma_3, sigma],
        [[name, *fibre, fibre.total] for name, fibre in zip(names, [*slab, top, underside], strict=True)],
    )
    wet_moment, uncracked_top = from_own_weight + from_wet_concrete, 0.0
    if plate.strands:
        force = {"P": plate.prestress, "e_p": plate.strands.depth - alone.axis, "A_red": alone.area}
        undoing = decompression(phi=1, h=plate.height, **force, **of_plate)
        with work.part("wet"):
            wet_moment = work.step(opening_moment, M_II=wet_moment, M_rp=max(undoing, 0.0))
        uncracked_top = -top.before_hardening
    in_bars, in_concrete = _cracked_plate(plate, wet_moment, work) if wet_moment else (0.0, 0.0)
    return Stages(slab, [top, underside], in_bars, max(in_concrete, uncracked_top))
