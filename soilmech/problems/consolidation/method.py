"""Terzaghi's one-dimensional consolidation, by the full series."""

from dataclasses import dataclass

from soilmech.core.errors import InputError, refuse
from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.soil import compression
from soilmech.soil import symbols as sym
from soilmech.soil.consolidation import (
    EARLY,
    ODD,
    Tv,
    U,
    U_target,
    coefficient,
    cv,
    drained_faces,
    early_degree,
    exponent,
    late_degree,
    path,
    s_U,
    series,
    settled,
    time_factor,
    time_needed,
    two_way,
)
from soilmech.soil.deformation_symbols import kf, mv, p, t
from soilmech.soil.summation import s


@dataclass(frozen=True, kw_only=True)
class Consolidation:
    """A saturated layer, its drainage, and the time since loading or the degree to wait for, or both."""

    t: float | None = number(t, None)
    h: float = number(sym.h)
    cv: float | None = number(cv, None)
    drainage: str = drained_faces()
    kf: float | None = number(kf, None)
    mv: float | None = number(mv, None)
    p: float | None = number(p, None)
    gamma_w: float = number(sym.gamma_w, sym.WATER)
    U_target: float | None = number(U_target, None)
    s_final: float | None = number(
        s.but("s_final", meaning=_("known final settlement"), gt=0, typical=(20, 400), plausible=(1, 10_000)), None
    )

    def __post_init__(self) -> None:
        if self.t is None and self.U_target is None:
            missing = _(
                "t is missing: give the time since loading, or {name}, the degree to wait for.", name="U_target"
            )
            raise InputError(missing, "t")
        if self.s_final and self.s_final >= self.h:
            reason = _("a layer cannot settle by its whole thickness, {h}", h=sym.h.label(self.h))
            raise refuse("s_final", self.s_final / s.scale, reason)


def _degree(factor: float, work: Solution) -> float:
    if factor < EARLY:
        return work.step(early_degree, Tv=factor)
    return work.step(late_degree, S=work.step(series, j=ODD, N=work.step(exponent, Tv=factor)))


def _final_settlement(given: Consolidation, work: Solution) -> float | None:
    if not (given.mv and given.p):
        return given.s_final
    if given.s_final:
        unused = _(
            "[[m_v and p give the final settlement, so {name} is not used. To use it, leave p out.]]", name="s_final"
        )
        work.note(unused)
    return work.step(compression.by_compressibility, None, _("final settlement"), h=given.h, mv=given.mv, p=given.p)


def method(given: Consolidation, work: Solution) -> None:
    """Find the degree of consolidation, the settlement so far, and the time to a wanted degree."""
    if given.cv is None and (given.kf is None or given.mv is None):
        raise InputError(_("cv is missing: give it, or give kf and mv."), "cv")
    speed = given.cv or work.step(coefficient, kf=given.kf, mv=given.mv, gamma_w=given.gamma_w)
    longest = work.step(two_way, h=given.h) if given.drainage == "two-way" else work.fact(path, given.h)
    done = None if given.t is None else _degree(work.step(time_factor, cv=speed, t=given.t, path=longest), work)
    final = _final_settlement(given, work)
    if done is not None and final is not None:
        work.step(settled, U=done, s=final)
    if target := given.U_target:
        factor = find_root(lambda root: _degree(root**2, work.scratch()) - target, 0, 5) ** 2
        why = _("The time factor at which the series gives {U}, found by trial", U=U.label(target))
        work.step(time_needed, Tv=work.fact(Tv.at("U"), factor, why), path=longest, cv=speed)
        if final is not None and (done is None or given.s_final):
            work.step(settled, s_U, U=target, s=final)
