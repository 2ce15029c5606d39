"""The design resistance R of the soil under a footing, and the width at which p = R (DBN V.2.1-10-2009, annex E)."""

from typing import NamedTuple

from sympy import cot, pi, sqrt, tan

from soilmech.core.formula import Formula
from soilmech.core.interpolation import interpolate
from soilmech.core.problem import Solution
from soilmech.core.quantity import Quantity
from soilmech.core.roots import find_root
from soilmech.core.text import _
from soilmech.soil import ground
from soilmech.soil import symbols as s
from soilmech.soil.footing import SOIL_GROUPS, Footing, d1, db, gamma_above, gamma_c1, gamma_c2, k
from soilmech.soil.sources import DBN_RESISTANCE
from soilmech.soil.symbols import b, p

WIDEST = 100.0  # m; the search for a width stops here
phi = s.phi.but(written="φ_II")
gamma = s.gamma.but(written="γ_II", meaning=_("unit weight of the soil under the base"))
c = s.c.but(written="c_II")
psi = Quantity("psi", "ψ", _("auxiliary factor of the plastic zones"), ge=0, typical=(0.3, 14))
M_gamma = Quantity("M_gamma", "M_γ", _("factor of the width"), ge=0, typical=(0.1, 3.6))
M_q = Quantity("M_q", "M_q", _("factor of the depth"), gt=0, typical=(1.3, 15))
M_c = Quantity("M_c", "M_c", _("factor of the cohesion"), gt=0, typical=(3.5, 14))
kz = Quantity("kz", "k_z", _("factor for a wide footing"), gt=0, typical=(0.5, 1))
R = Quantity("R", "R", _("design resistance"), "kPa", ge=0, typical=(100, 600))
b_design = b.but("b_design", "b", _("width that the design goes on with"))
p_eff = p.but("p_eff", "p′", _("pressure on the soil skeleton under the base"))
p_prime = p_eff.but("p")  # p′ where a formula takes p

less_uplift = Formula(p_eff, lambda: p - ground.water_pressure.result)
plastic_factor = Formula(psi, lambda: pi / (cot(phi) + phi - pi / 2), source=DBN_RESISTANCE)
width_factor = Formula(M_gamma, lambda: psi / 4, source=DBN_RESISTANCE)
depth_factor = Formula(M_q, lambda: 1 + psi, source=DBN_RESISTANCE)
# This is ψ·cot φ, in a form that keeps its value π at φ = 0.
cohesion_factor = Formula(M_c, lambda: pi / (1 - (pi / 2 - phi) * tan(phi)), source=DBN_RESISTANCE)
wide_footing = Formula(kz, lambda: 8 / b + 0.2, empirical={b: "m"}, source=DBN_RESISTANCE)
equal_square = Formula(
    b.but("b_square", meaning=_("side of the square with the circle's area")),
    lambda: b * sqrt(pi) / 2,
    source=DBN_RESISTANCE,
)


def _terms(depth: Quantity) -> Quantity:
    return M_gamma * kz * b * gamma + M_q * depth * gamma_above + M_c * c


resistance = Formula(R, lambda: gamma_c1 * gamma_c2 / k * _terms(s.d), source=DBN_RESISTANCE)
with_basement = Formula(
    R, lambda: gamma_c1 * gamma_c2 / k * (_terms(d1) + (M_q - 1) * db * gamma_above), source=DBN_RESISTANCE
)
required_width = Formula(
    b_design,
    lambda: (p * k / (gamma_c1 * gamma_c2) - M_q * s.d * gamma_above - M_c * c) / (M_gamma * kz * gamma),
    _("width at which R = p"),
)
required_width_uplifted = required_width.using(p=p_prime)
required_depth = Formula(
    s.d,
    lambda: (p * k / (gamma_c1 * gamma_c2) - M_gamma * kz * b * gamma - M_c * c) / (M_q * gamma_above),
    _("depth at which R = p"),
)


def factors(angle: float) -> dict[str, float]:
    """M_γ, M_q and M_c for an angle of friction, by their closed forms."""
    value = plastic_factor(phi=angle)
    return {"M_gamma": width_factor(psi=value), "M_q": depth_factor(psi=value), "M_c": cohesion_factor(phi=angle)}


def tabulated_factors(angle: float) -> dict[str, float]:
    """M_γ, M_q and M_c as read from the code's table, which has whole degrees and two decimals."""
    angles = [min(int(angle), 88) + i for i in (0, 1)]
    rows = [factors(whole) for whole in angles]
    return {name: interpolate(angle, angles, [round(row[name], 2) for row in rows]) for name in rows[0]}


def working_conditions(given: Footing) -> dict[str, float]:
    """γ_c1, γ_c2 and k.

    Given factors come first, then the soil group's, then 1. A building with no L/H counts as flexible.
    """
    first, long, short = SOIL_GROUPS[given.soil_group] if given.soil_group else (1.0, 1.0, 1.0)
    second = interpolate(given.L_over_H, (1.5, 4), (short, long)) if given.L_over_H else 1.0
    return {"gamma_c1": given.gamma_c1 or first, "gamma_c2": given.gamma_c2 or second, "k": given.k}


def _soil_under(given: Footing, width: float, work: Solution) -> dict[str, float]:
    """γ, φ and c, averaged over the depth that the footing's width sets."""
    depth = width / 2 if width < 10 else 4 + 0.1 * width
    parts = [(given.layers[x.index - 1], x.within(0, depth)) for x in given.slices if x.index and x.within(0, depth)]
    tested = [(layer, h) for layer, h in parts if layer.phi is not None]
    soil = {
        "gamma": given.mean_weight(0, depth),
        "phi": ground.mean([(layer.phi or 0.0, h) for layer, h in tested]),
        "c": ground.mean([(layer.c or 0.0, h) for layer, h in tested]),
    }
    if len(parts) > 1:
        means = {symbol.name: symbol.label(soil[symbol.name]) for symbol in (gamma, phi, c)}
        work.remark(_("Means over {depth} below the base: {gamma}, {phi}, {c}.", depth=s.z.of(depth), **means))
    if len(tested) < len(parts):
        reason = _("A layer near the base has no phi; φ_II and c_II come from the layers that have it.")
        work.cannot_check("untested_layer", _("Strength of every layer near the base"), reason)
    return soil


def work_out(given: Footing, width: float, work: Solution, result: Quantity = R) -> float:
    """Record R for a footing of that width."""
    if given.circular:
        width = work.step(equal_square, b=width)
    soil = _soil_under(given, width, work)
    angle = soil.pop("phi")
    if given.coefficients == "table":
        read = tabulated_factors(angle)
        why = _("From the table for {phi}", phi=phi.label(angle))
        values = {symbol.name: work.fact(symbol, read[symbol.name], why) for symbol in (M_gamma, M_q, M_c)}
    else:
        value = work.step(plastic_factor, phi=angle)
        values = {"M_gamma": work.step(width_factor, psi=value), "M_q": work.step(depth_factor, psi=value)}
        values["M_c"] = work.step(cohesion_factor, phi=angle)
    values |= soil | working_conditions(given) | {"b": width, "gamma_above": given.mean_weight(-given.d, 0)}
    values["kz"] = work.step(wide_footing, b=width) if width >= 10 else 1.0
    if not given.db and given.d1 is None:
        return work.step(resistance, result, d=given.d, **values)
    if given.db > 2:
        work.remark(_("A basement counts to a depth of 2 m at most."))
    reduced = given.d - given.db if given.d1 is None else given.d1
    return work.step(with_basement, result, d1=reduced, db=min(given.db, 2.0), **values)


def for_width(given: Footing, width: float, work: Solution) -> float:
    """R for a footing of that width, with nothing recorded."""
    return work_out(given, width, work.scratch(), R.at("trial"))


def _widen(given: Footing, pressure: float, work: Solution) -> float | None:
    def excess(width: float) -> float:
        return for_width(given, width, work) - pressure

    # With layers R need not grow steadily, so look for the first width that is enough.
    narrow = given.b
    if excess(narrow) >= 0:  # only when a student's own R stands in for ours
        return None
    while excess(wide := min(narrow * 1.1, max(WIDEST, narrow))) < 0:
        if (narrow := wide) >= WIDEST:
            return None
    width = find_root(excess, narrow, wide)
    step = work.values["R"]
    known = {name: value for name, value in getattr(step, "values", {}).items() if name != "b"} | {"p": pressure}
    linear = known.keys() == required_width.symbols.keys() and known["M_gamma"]
    if linear and abs(required_width(**known) - width) < 1e-9 * width:
        return work.step(required_width_uplifted if given.uplifted else required_width, **known)
    with work.part("widened"):
        _soil_under(given, width, work)  # a wider base reaches other soil, and the working must say so
    return work.fact(b_design, width, _("The width at which R = p, found numerically"))


def _effective_pressure(given: Footing, work: Solution) -> float:
    """R and σ_zg count the soil as buoyant, so the footing must be buoyant too."""
    if not given.submerged:
        return given.p
    if not given.uplifted:
        work.note(
            _(
                "The base is under water. p is taken as the effective pressure, with the uplift already taken off.[[ "
                "If it is the total pressure, give {name} = total.]]",
                name="p_is",
            )
        )
        return given.p
    work.note(
        _(
            "The base is under water. p is taken as the total pressure, so the uplift u is taken off it.[[ If that is "
            "already done, or the water may fall, give {name} = effective.]]",
            name="p_is",
        )
    )
    uplift = work.step(ground.water_pressure, gamma_w=given.water_weight, h_w=given.submerged)
    return work.step(less_uplift, p=given.p, u=uplift)


def _sufficient_width(given: Footing, pressure: float, work: Solution) -> float:
    title = _("Pressure under the base")
    acting = (p_eff if given.uplifted else p).of(pressure)
    if given.layers[0].phi is None:
        work.cannot_check("pressure", title, _("R needs phi and c of the first layer."))
        return work.fact(b_design, given.b)
    if given.layers[0].c is None:
        work.note(_("The first layer has no c; R is calculated with c = 0."))
    found = work_out(given, given.b, work)
    too_narrow = _("The footing as given is too narrow for this pressure.")
    if work.check("pressure", title, acting, "≤", R.of(found), (_("The soil carries the pressure."), too_narrow)):
        return work.fact(b_design, given.b)
    width = _widen(given, pressure, work) if given.widen else None
    if width is None:
        if given.widen:
            work.note(_("No width up to {widest} makes R reach p.", widest=b.of(WIDEST)))
        work.note(_("With p above R the soil is no longer linear: the real settlement is larger than calculated."))
        return work.fact(b_design, given.b)
    work.note(_("The footing is widened from {old} to {new}, where R = p.", old=b.of(given.b), new=b.of(width)))
    if given.l and width > given.l:
        work.note(_("That is more than its length, so it becomes a square."))
    if width > 3 * given.b:
        work.note(
            _(
                "So great a widening keeps p only on paper: under a given load p would fall as the base grows.[[ To "
                "keep the footing as it is, give widen = false.]]"
            )
        )
    verdicts = _("The widened footing carries the pressure."), too_narrow
    widened = R.of(for_width(given, width, work))
    work.check("pressure_widened", _("Pressure under the widened base"), acting, "≤", widened, verdicts)
    return width


class Bearing(NamedTuple):
    """The width that the design goes on with, and the pressure on the soil skeleton under it."""

    width: float
    pressure: float


def check_pressure(given: Footing, work: Solution) -> Bearing:
    """Check p ≤ R, and widen the footing if it fails."""
    work.heading("resistance", _("Design resistance"))
    pressure = _effective_pressure(given, work)
    return Bearing(_sufficient_width(given, pressure, work), pressure)


def design_width(given: Footing, work: Solution) -> float:
    """Check p ≤ R, and return the width to go on with."""
    return check_pressure(given, work).width
