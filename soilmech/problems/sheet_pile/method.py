"""Seepage under one sheet pile in a permeable layer, and the factor against heave where the water comes out."""

from dataclasses import dataclass

from sympy import cos, pi, sin, sqrt

from soilmech.core.errors import at_least, refuse
from soilmech.core.formula import Formula, deg
from soilmech.core.inputs import number
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.text import _
from soilmech.soil import seepage
from soilmech.soil.seepage import N_d, N_f, i_cr, k, q
from soilmech.soil.sources import HARR
from soilmech.soil.symbols import WATER, gamma_sub, gamma_w

_THINNEST = 1e-6  # of the layer: the least embedment, and the least gap under the tip

T = Quantity("T", "T", _("thickness of the permeable layer"), "m", gt=0, typical=(6, 25), plausible=(0.3, 1e7))
s = Quantity("s", "s", _("embedment of the sheet pile"), "m", gt=0, typical=(2, 12))
H = seepage.H.but(meaning=_("difference of the water levels"), gt=0, typical=(1, 10))
tailwater = Quantity("tailwater", "h_0", _("depth of the water on the low side"), "m", ge=0, typical=(0, 3))
theta = Quantity("theta", "θ", _("angle that measures the embedment"), "deg", gt=0, lt=90, typical=(15, 75))
m = Quantity("m", "m", _("modulus of the elliptic integral"), gt=0, le=1, typical=(0.25, 0.95))
m_prime = m.but("m_prime", "m′", _("complementary modulus"))
a = m.but("a", "a", _("arithmetic mean"))
g = m.but("g", "g", _("geometric mean"))
M = m.but("M", "M", _("common limit of the two means"))
M_prime = M.but("M_prime", "M′")
K = Quantity("K", "K", _("complete elliptic integral of the modulus m"), gt=0, typical=(1.6, 2.8))
K_prime = K.but("K_prime", "K′", _("complete elliptic integral of the modulus m′"))
l = s.but("l", "Δl", _("length of the last square, down the sheet pile"), typical=(0.5, 3))
i_exit = seepage.i.but("i_exit", "i_e", _("exit gradient"), gt=0)
h_tip = seepage.head.but("h_tip", "h_s", _("total head at the tip, above the bed"))
u_tip = seepage.u.but("u_tip", "u_s", _("pore pressure at the tip"))
F = Quantity("F", "F", _("safety factor against heave"), gt=0, typical=(1, 6))
F_req = F.but("F_req", "F_req", _("required safety factor"), ge=1, typical=(1.5, 5))

angle = Formula(theta, lambda: 90 * deg * (s / T))
modulus = Formula(m, lambda: sin(theta), source=HARR)
complement = Formula(m_prime, lambda: cos(theta), source=HARR)
arithmetic_mean = Formula(a.at("next"), lambda: (a + g) / 2)
geometric_mean = Formula(g.at("next"), lambda: sqrt(a * g))
integral = Formula(K, lambda: pi / (2 * M))
integral_prime = integral.using(K_prime, M=M_prime)
discharge = Formula(q, lambda: k * H * K_prime / (2 * K), as_stated=True, source=HARR)
exit_gradient = Formula(i_exit, lambda: pi * H / (4 * T * m * K), source=HARR)
channels = Formula(N_f, lambda: N_d * K_prime / (2 * K))
net_gradient = Formula(i_exit, lambda: H / (N_d * l))
tip_head = Formula(h_tip, lambda: tailwater + H / 2)
tip_pressure = seepage.pore_pressure.using(u_tip, h=h_tip, y=seepage.y.but(written="y_s"))
safety = Formula(F, lambda: i_cr / i_exit)


@dataclass(frozen=True, kw_only=True)
class SheetPile:
    """The layer, the pile in it, and the water on both sides."""

    T: float = number(T)
    s: float = number(s, adverse="less")
    H: float = number(H, adverse="more")
    k: float = number(k, adverse="either")
    tailwater: float = number(tailwater, 0.0)
    gamma_sub: float | None = number(
        gamma_sub.but(plausible=(2, 15)), None, adverse="less"
    )  # more is a saturated weight
    F_req: float | None = number(F_req, None, adverse="more")
    gamma_w: float = number(gamma_w, WATER, adverse="more")

    def __post_init__(self) -> None:
        if self.s > (1 - _THINNEST) * self.T:
            reason = _(
                "it must be below {T}; a pile that reaches the impermeable base stops the flow", T=T.label(self.T)
            )
            raise refuse("s", self.s, reason)
        if self.s < _THINNEST * self.T:
            raise refuse("s", self.s, at_least(s.of(_THINNEST * self.T)))


def means(start: float) -> list[tuple[float, float]]:
    """Gauss's pairs: 1 and `start` give way to their arithmetic and geometric means, until the two agree."""
    pairs = [(1.0, start)]
    while pairs[-1][0] - pairs[-1][1] > 5e-5 * pairs[-1][1] or len(pairs) == 1:
        last = dict(zip("ag", pairs[-1], strict=True))
        pairs.append((arithmetic_mean(**last), geometric_mean(**last)))
    return pairs


def _limit(work: Solution, limit: Quantity, start: Quantity, value: float) -> float:
    pairs = means(value)
    work.table(
        f"means_{limit.name}", _("The means of 1 and {start}, repeated", start=start), [a.meaning, g.meaning], pairs[1:]
    )
    return work.fact(limit, arithmetic_mean(a=pairs[-1][0], g=pairs[-1][1]))


def _flow_net(pile: SheetPile, work: Solution, sine: float, own: float, other: float) -> None:
    """What a student who draws a net of four channels would read from it."""
    count = work.fact(N_d, 4 / channels(N_d=1, K_prime=other, K=own))
    work.step(channels, N_d=count, K_prime=other, K=own)
    work.fact(l, pile.H / count / exit_gradient(H=pile.H, T=pile.T, m=sine, K=own))


def _piping(pile: SheetPile, work: Solution, gradient: float) -> None:
    title = _("Piping")
    if pile.gamma_sub is None:
        both = _("[[Give gamma_sub and the required factor F_req.]]")
        work.cannot_check("piping", title, _("[[Give gamma_sub.]]") if pile.F_req else both)
        return
    work.heading("safety", _("Safety against heave"))
    critical = work.step(seepage.critical_gradient, gamma_sub=pile.gamma_sub, gamma_w=pile.gamma_w)
    factor = work.step(safety, i_cr=critical, i_exit=gradient)
    if factor <= 1:
        work.note(_("The exit gradient reaches the critical one: the soil beside the pile boils."))
    if pile.F_req is None:
        if factor >= 1:
            work.cannot_check("piping", title, _("[[Give the required factor F_req.]]"))
            return
        work.remark(_("No required factor is given, but it cannot be below 1."))
    verdicts = _("The bed is safe against heave."), _("The bed is not safe enough against heave.")
    work.check("piping", title, F.of(factor), "≥", F_req.of(pile.F_req or 1), verdicts)


def method(pile: SheetPile, work: Solution) -> None:
    """Find the discharge, the exit gradient and the pressure at the tip, and check the bed against heave."""
    work.heading("integrals", _("The elliptic integrals"))
    turn = work.step(angle, s=pile.s, T=pile.T)
    sine, cosine = work.step(modulus, theta=turn), work.step(complement, theta=turn)
    own = work.step(integral, M=_limit(work, M, m_prime, cosine))
    other = work.step(integral_prime, M_prime=_limit(work, M_prime, m, sine))
    if work.in_full:
        _flow_net(pile, work, sine, own, other)

    work.heading("flow", _("The flow under the sheet pile"))
    work.step(discharge, k=pile.k, H=pile.H, K_prime=other, K=own)
    gradient = work.step(exit_gradient, H=pile.H, T=pile.T, m=sine, K=own)
    work.remark(_("By symmetry, half of the head is lost on the way to the tip. Heights count from the bed."))
    at_tip = work.step(tip_head, tailwater=pile.tailwater, H=pile.H)
    work.step(tip_pressure, gamma_w=pile.gamma_w, h_tip=at_tip, y=-pile.s)
    _piping(pile, work, gradient)
