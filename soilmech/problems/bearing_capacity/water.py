"""Ground water at a footing: the effective unit weights above and under its base."""

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import InputName, Text, _
from soilmech.problems.bearing_capacity import formulas as f
from soilmech.problems.bearing_capacity.footing import Footing
from soilmech.soil import ground, weights
from soilmech.soil.symbols import b, d, gamma, gamma_sub, water_depth

gamma_eff = gamma.but("gamma_eff", "γ_ef", _("effective unit weight under the base"))
gamma_above_eff = gamma.but("gamma_above_eff", "γ′_ef", _("effective unit weight above the base"))

partly_wet_above = Formula(gamma_above_eff, lambda: (f.gamma_above * water_depth + gamma_sub * (d - water_depth)) / d)
partly_wet_below = Formula(gamma_eff, lambda: gamma_sub + (water_depth - d) / b * (gamma - gamma_sub))


def _submerged(given: Footing, work: Solution, moist: float) -> float:
    if given.gamma_sat:
        return work.step(weights.submerged, gamma_sat=given.gamma_sat, gamma_w=given.gamma_w)
    value = work.step(ground.buoyancy, gamma=moist, gamma_w=given.gamma_w)
    work.note(
        _(
            "{name} is not given, so γ − γ_w = {value} is used.",
            name=InputName("gamma_sat", Text("γ_sat")),
            value=gamma.of(value),
        )
    )
    return value


def effective_weights(given: Footing, work: Solution) -> dict[str, float]:
    """Record the unit weights that stand for γ and γ′ in every formula, and return them under those names."""
    found = {"gamma": given.gamma, "gamma_above": given.gamma_above}
    if given.water_depth is None:
        return found
    work.heading("water", _("The ground water"))
    if not given.is_wet:
        work.remark(_("The water lies b or more under the base, too deep to lighten the soil that fails."))
        return found
    work.remark(_("Under water the soil weighs γ_sub. The soil that fails is taken to reach b under the base."))
    known = {"gamma_sub": _submerged(given, work, given.gamma), "water_depth": given.water_depth, "d": given.d}
    if given.water_depth > given.d:
        found["gamma"] = work.step(partly_wet_below, b=given.b, gamma=given.gamma, **known)
    else:
        found["gamma"] = work.fact(gamma_eff, known["gamma_sub"], _("All the soil under the base is under water"))
    if given.water_depth < given.d:
        if not given.gamma_sat and given.gamma_above != given.gamma:
            with work.part("above"):
                known["gamma_sub"] = _submerged(given, work, given.gamma_above)
        found["gamma_above"] = work.step(partly_wet_above, gamma_above=given.gamma_above, **known)
    work.remark(_("From here on the effective weights stand for γ and γ′."))
    return found
