"""Task 3: overturning of a gravity wall about its toe O, on one metre of its length."""

import math
from dataclasses import dataclass

from sympy import sqrt

from soilmech.core.errors import refuse
from soilmech.core.formula import Formula
from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import diagram, earth_pressure
from soilmech.soil.earth_pressure import Ka, Soil, sigma_a, sigma_p
from soilmech.soil.sources import KIM
from soilmech.soil.symbols import c, gamma, phi, q, z

H = Quantity("H", "H", _("full height of the wall"), "m", gt=0, typical=(3, 10))
h0 = Quantity("h0", "h_0", _("embedment of the wall"), "m", ge=0, typical=(0.5, 2.5))
b = Quantity("b", "b", _("thickness of the wall"), "m", gt=0, typical=(0.4, 4))
gamma_b = gamma.but("gamma_b", "γ_b", _("unit weight of the concrete"), typical=(22, 25))
hc = Quantity("hc", "h_c", _("depth of the tension zone"), "m", ge=0, typical=(0, 3))
sigma_a0 = sigma_a.but("sigma_a0", "σ_a0", _("active pressure at the top"))
sigma_aH = sigma_a.but("sigma_aH", "σ_aH", _("active pressure at the base"))
sigma_p0 = sigma_p.but("sigma_p0", "σ_p0", _("passive pressure at the ground in front"))
sigma_ph = sigma_p.but("sigma_ph", "σ_ph", _("passive pressure at the base"))
Ea = diagram.force.but("Ea", "E_a", _("active thrust"))
Ep = diagram.force.but("Ep", "E_p", _("passive resistance"))
za = diagram.arm.but("za", "z_a", _("lever arm of the active thrust"))
zp = diagram.arm.but("zp", "z_p", _("lever arm of the passive resistance"))
G = diagram.force.but("G", "G", _("weight of the wall"))
M_overturn = Quantity("M_overturn", "M_overturn", _("overturning moment"), "kN*m/m", typical=(20, 500))
M_hold = M_overturn.but("M_hold", "M_hold", _("holding moment"))
gamma_st = Quantity("gamma_st", "γ_st", _("safety factor against overturning"), gt=0, typical=(0.5, 3))
gamma_req = gamma_st.but("gamma_req", "γ_req", _("safety factor that must be exceeded"), typical=(1, 2))
b_required = b.but("b_required", "b_req", _("thickness at which the wall just reaches the required factor"))

active_at = Formula(
    sigma_a, lambda: earth_pressure.active.written.xreplace({earth_pressure.sigma_v: gamma * z + q}), source=KIM
)
passive_at = Formula(
    sigma_p, lambda: earth_pressure.passive.written.xreplace({earth_pressure.sigma_v: gamma * z}), source=KIM.at("(19)")
)
tension_depth = Formula(hc, lambda: 2 * c / (gamma * sqrt(Ka)) - q / gamma, source=KIM.at("(18)"))
weight = Formula(G, lambda: gamma_b * b * H, source=KIM.at("(23)"))
overturning = Formula(M_overturn, lambda: Ea * za, source=KIM.at("(24)"))
holding = Formula(M_hold, lambda: Ep * zp + G * (b / 2), source=KIM.at("(25)"))
safety = Formula(gamma_st, lambda: M_hold / M_overturn, source=KIM.at("(22)"))
thickness = Formula(b_required, lambda: sqrt(2 * (gamma_req * M_overturn - Ep * zp) / (gamma_b * H)))
cut_triangle = Formula(Ea, lambda: sigma_aH * (H - hc) / 2)
cut_triangle_arm = Formula(za, lambda: (H - hc) / 3)


class Trapezoid:
    """A resultant worked as the assignment shows it: a rectangle plus a triangle."""

    def __init__(self, force: Quantity, arm: Quantity, upper: Quantity, lower: Quantity, height: Quantity) -> None:
        self.names = upper.name, lower.name, height.name
        E1 = force.but(force.name + "1", f"{force.written}1", _("area of the rectangle"))
        E2 = force.but(force.name + "2", f"{force.written}2", _("area of the triangle"))
        self.rectangle = Formula(E1, lambda: upper * height)
        self.triangle = Formula(E2, lambda: (lower - upper) * height / 2)
        self.force = Formula(force, lambda: E1 + E2)
        self.arm = Formula(arm, lambda: (E1 * (height / 2) + E2 * (height / 3)) / force)

    def work_out(self, work: Solution, upper: float, lower: float, height: float) -> tuple[float, float]:
        """Record the two areas, and return the resultant and its lever arm."""
        known = dict(zip(self.names, (upper, lower, height), strict=True))
        for formula in (self.rectangle, self.triangle, self.force, self.arm):
            known[formula.result.name] = work.step(formula, **{name: known[name] for name in formula.symbols})
        return known[self.force.result.name], known[self.arm.result.name]


active_trapezoid = Trapezoid(Ea, za, sigma_a0, sigma_aH, H)
passive_trapezoid = Trapezoid(Ep, zp, sigma_p0, sigma_ph, h0)


@dataclass(frozen=True, kw_only=True)
class Wall:
    """The wall's sizes, its soil and the surcharge."""

    H: float = number(H)
    h0: float = number(h0)
    b: float = number(b, adverse="less")
    q: float = number(q, adverse="more")
    gamma: float = number(gamma, adverse="either")
    phi: float = number(phi, adverse="less")
    c: float = number(c, adverse="less")
    gamma_b: float = number(gamma_b, 24.0, adverse="less")
    gamma_req: float = number(gamma_req, 1.1, adverse="more")

    def __post_init__(self) -> None:
        if self.h0 > self.H:
            raise refuse("h0", self.h0, _("the embedment is part of the height, so at most {H}", H=H.label(self.H)))

    def diagram(self, resisting: bool = False) -> diagram.Diagram:
        """The active pressure behind the wall, or the passive pressure in front if `resisting`."""
        soil = Soil(h=self.h0 if resisting else self.H, gamma=self.gamma, phi=self.phi, c=self.c)
        return earth_pressure.pressure([soil], 0 if resisting else self.q, resisting=resisting).soil


def _active(wall: Wall, work: Solution) -> tuple[float, float]:
    work.heading("active", _("Active pressure behind the wall"))
    soil = {"gamma": wall.gamma, "q": wall.q, "c": wall.c}
    soil["Ka"] = work.step(earth_pressure.active_coefficient, phi=wall.phi)
    top = work.step(active_at, sigma_a0, z=0, **soil)
    base = work.step(active_at, sigma_aH, z=wall.H, **soil)
    if top > 1e-9:
        work.fact(hc, 0.0, _("The pressure is positive at the top, so the diagram is a trapezoid"))
        return active_trapezoid.work_out(work, top, base, wall.H)
    if top > -1e-9:
        crack = work.fact(hc, 0.0, _("The pressure is zero at the top, so the diagram is a triangle"))
    else:
        work.remark(_("The pressure is negative at the top. Soil cannot pull on the wall, so that part is left out."))
        crack = work.step(tension_depth, **soil)
    if crack >= wall.H or base <= 0:
        work.note(_("The soil stands by itself over the whole height: nothing overturns the wall."))
        return work.fact(Ea, 0.0), 0.0
    return work.step(cut_triangle, sigma_aH=base, H=wall.H, hc=crack), work.step(cut_triangle_arm, H=wall.H, hc=crack)


def _passive(wall: Wall, work: Solution) -> tuple[float, float]:
    work.heading("passive", _("Passive pressure in front of the wall"))
    if wall.h0 == 0:
        return work.fact(Ep, 0.0, _("A wall with no embedment has no passive resistance")), 0.0
    soil = {"gamma": wall.gamma, "c": wall.c, "Kp": work.step(earth_pressure.passive_coefficient, phi=wall.phi)}
    top = work.step(passive_at, sigma_p0, z=0, **soil)
    return passive_trapezoid.work_out(work, top, work.step(passive_at, sigma_ph, z=wall.h0, **soil), wall.h0)


def method(wall: Wall, work: Solution) -> None:
    """Find both thrusts and check overturning. A wall that fails also gets the thickness that it needs."""
    Ea, za = _active(wall, work)
    Ep, zp = _passive(wall, work)
    work.heading("stability", _("Moments about the toe O"))
    G = work.step(weight, gamma_b=wall.gamma_b, b=wall.b, H=wall.H)
    overturn = work.step(overturning, Ea=Ea, za=za)
    hold = work.step(holding, Ep=Ep, zp=zp, G=G, b=wall.b)
    factor = work.step(safety, M_hold=hold, M_overturn=overturn) if overturn else work.fact(gamma_st, math.inf)
    verdicts = _("The wall is stable against overturning."), _("The wall is not stable against overturning.")
    if not work.check("overturning", _("Overturning"), gamma_st.of(factor), ">", gamma_st.of(wall.gamma_req), verdicts):
        work.step(
            thickness, gamma_req=wall.gamma_req, M_overturn=overturn, Ep=Ep, zp=zp, gamma_b=wall.gamma_b, H=wall.H
        )
