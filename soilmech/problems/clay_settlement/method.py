"""Follows the middle of a clay layer along its compression curve, and then adds its creep."""

from dataclasses import dataclass

from soilmech.core.errors import at_least, at_most, refuse
from soilmech.core.inputs import number, require
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.soil import stress_history as history
from soilmech.soil import symbols
from soilmech.soil.deformation_symbols import e0


@dataclass(frozen=True, kw_only=True)
class Layer:
    """A clay layer, with the stresses at its middle. With no σ′_p it is normally consolidated."""

    h: float = number(symbols.h.but(typical=(1, 8)))
    e0: float = number(e0.but(typical=(0.7, 1.4), plausible=(0.2, 15)))
    Cc: float = number(history.Cc)
    sigma0: float = number(history.sigma0)
    dsigma: float = number(history.dsigma)
    Cs: float | None = number(history.Cs, None)
    sigma_p: float | None = number(history.sigma_p, None)
    C_alpha: float | None = number(history.C_alpha, None)
    t1: float | None = number(history.t1, None)
    t2: float | None = number(history.t2, None)

    def __post_init__(self) -> None:
        if self.is_overconsolidated:
            require(self, "Cs")
        if self.Cs is not None and self.Cs > self.Cc:
            raise refuse("Cs", self.Cs, at_most(history.Cc.label(self.Cc)))
        if self.C_alpha is not None:
            require(self, "t1", "t2")
        if self.t1 and self.t2 and self.t2 < self.t1:
            raise refuse("t2", self.t2, at_least(history.t1.label(self.t1)))

    @property
    def is_overconsolidated(self) -> bool:
        """Whether the clay once carried more than it does now."""
        return self.sigma_p is not None and self.sigma_p > self.sigma0


def _fall_of_voids(given: Layer, work: Solution, final: float) -> float:
    ends = {"sigma0": given.sigma0, "sigma_f": final}
    if given.sigma_p is None or not given.is_overconsolidated:
        work.remark(_("The clay is normally consolidated, so its whole path is on the virgin line."))
        return work.step(history.virgin, history.de, Cc=given.Cc, **ends)
    if final <= given.sigma_p:
        work.remark(_("σ′_f does not exceed σ′_p, so the whole path is on the reloading line."))
        return work.step(history.reloading, history.de, Cs=given.Cs, **ends)
    work.remark(_("σ′_f exceeds σ′_p, so the path has two parts: reloading up to σ′_p, and then the virgin line."))
    before = work.step(history.reloading_to_the_bend, Cs=given.Cs, sigma_p=given.sigma_p, sigma0=given.sigma0)
    after = work.step(history.virgin_from_the_bend, Cc=given.Cc, sigma_f=final, sigma_p=given.sigma_p)
    return work.step(history.both_branches, de_s=before, de_c=after)


def _creep(given: Layer, work: Solution, fall: float, settled: float) -> None:
    work.heading("creep", _("Creep"))
    voids = work.step(history.final_voids, e0=given.e0, de=fall)
    crept = work.step(history.creep, C_alpha=given.C_alpha, h=given.h, e_p=voids, t2=given.t2, t1=given.t1)
    if crept >= given.h * voids / (1 + voids):
        raise refuse("C_alpha", given.C_alpha, _("the clay would lose more than all its voids"))
    work.step(history.whole_settlement, s=settled, s_secondary=crept)


def method(given: Layer, work: Solution) -> None:
    """Find the fall of the void ratio, and from it the settlement."""
    work.heading("stresses", _("The stresses at the middle of the layer"))
    if given.sigma_p is not None:
        work.step(history.overconsolidation, sigma_p=given.sigma_p, sigma0=given.sigma0)
        if given.sigma_p < given.sigma0:
            words = _(
                "σ′_p is below σ′_0. Either the sample was disturbed, or the clay is still settling under its own "
                "weight. It is taken as normally consolidated, and that further settlement is not counted."
            )
            work.note(words)
    final = work.step(history.final_stress, sigma0=given.sigma0, dsigma=given.dsigma)
    work.heading("consolidation", _("Settlement by consolidation"))
    fall = _fall_of_voids(given, work, final)
    if fall >= given.e0:
        raise refuse("dsigma", given.dsigma, _("the clay would lose more than all its voids"))
    settled = work.step(history.settlement, h=given.h, de=fall, e0=given.e0)
    if given.C_alpha is not None:
        _creep(given, work, fall, settled)
