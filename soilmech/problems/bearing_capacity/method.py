"""The pressures at which the ground under a footing first yields and at which it fails, and the check of a load."""

import math
from collections.abc import Sequence

from soilmech.core.formula import Formula
from soilmech.core.problem import Solution
from soilmech.core.text import _
from soilmech.problems.bearing_capacity import formulas as f
from soilmech.problems.bearing_capacity import table, water
from soilmech.problems.bearing_capacity.footing import Footing
from soilmech.soil import resistance
from soilmech.soil import symbols as s

Known = dict[str, float]  # the numbers found so far, by name
DEEP = 3  # d/b beyond which a footing is hardly a shallow one
_CAPACITY = _("Bearing capacity")


def _step(work: Solution, formula: Formula, known: Known) -> float:
    """Record a formula with the known numbers, and add its result to them."""
    known[formula.result.name] = work.step(formula, **{name: known[name] for name in formula.symbols})
    return known[formula.result.name]


def _before_failure(given: Footing, work: Solution, weights: Known) -> float:
    """Record p_cr and R, and return R."""
    work.heading("yield", _("First yield and design resistance"))
    work.remark(_("Both are found as for a strip under a central vertical load, with γ_c1 = γ_c2 = k = 1."))
    known = {"b": given.b, "d": given.d, **weights}
    known["phi"] = given.phi if given.phi_II is None else given.phi_II
    known["c"] = given.c if given.c_II is None else given.c_II
    if given.phi_II is None or given.c_II is None:
        work.remark(_("Where φ_II or c_II is not given, φ or c stands for it."))
    if given.coefficients == "table":
        read = resistance.tabulated_factors(known["phi"])
        why = _("From the table for {phi}", phi=resistance.phi.label(known["phi"]))
        known |= {x.name: work.fact(x, read[x.name], why) for x in (resistance.M_gamma, f.M_q, f.M_c)}
    else:
        if known["phi"]:
            _step(work, resistance.plastic_factor, known)
        else:
            known["psi"] = work.fact(resistance.psi, 0.0, _("With no friction cot φ is infinite"))
        for factor in (resistance.width_factor, resistance.depth_factor, resistance.cohesion_factor):
            _step(work, factor, known)
    if known["phi"] < given.phi or known["c"] < given.c:
        work.note(_("φ_II or c_II is below φ or c. The values for failure should be the lower ones: are they swapped?"))
    _step(work, f.first_yield, known)
    known["kz"] = work.step(resistance.wide_footing, b=given.b) if given.b >= 10 else 1.0
    return _step(work, f.design_resistance, known | {"gamma_c1": 1, "gamma_c2": 1, "k": 1})


def _effective_base(given: Footing, work: Solution, known: Known) -> None:
    work.heading("base", _("The load and the effective base"))
    load = known["F_net"] = work.step(f.net_load, **given.uplift) if given.uplift else given.pressing
    if given.uplift:
        work.remark(_("F′ stands for F in e, δ and the friction. The capacity takes the whole F: the water may fall."))
    known["e"] = work.step(f.eccentricity, M=given.M, F=load) if given.M else given.eccentricity
    known["delta"] = work.step(f.inclination, F_h=given.F_h, F=load) if given.F_h else given.inclination
    _step(work, f.effective_width, known)
    if given.l is None:
        known["l_eff"] = work.fact(f.l_eff, 1.0, _("A strip is calculated on one metre of its length"))
    else:
        known["l_eff"] = work.step(f.effective_length, l=given.l, e_l=given.e_l or 0.0)
    if 6 * known["e"] / given.b + 6 * (given.e_l or 0) / (given.l or 1) > 1 + 1e-9:
        work.note(_("The load acts outside the core of the base, so part of the base lifts off the soil."))


def _slides(work: Solution, known: Known) -> bool:
    if not known["delta"]:
        return False
    if known["delta"] < _step(work, f.greatest_inclination, known):
        work.remark(_("δ is below δ_max, so the formula for p_u applies."))
        return False
    work.jump(
        _(
            "The load leans too far: {delta} is not below {limit}, at which tan δ = sin φ. "
            "Under such a load a footing fails by sliding along its base, and the formula for p_u does not apply.",
            delta=f.delta.label(known["delta"]),
            limit=work.label("delta_max"),
        ),
        "capacity",
        is_note=True,
    )
    return True


def _check_sliding(given: Footing, work: Solution, known: Known) -> None:
    """Needed below δ_max too: with γ_c and γ_n the margin against sliding can run out before that angle."""
    work.heading("sliding", _("Sliding along the base"))
    if given.F is None:
        work.cannot_check("sliding", _("Sliding along the base"), _("[[Give the vertical load F.]]"))
        return
    work.remark(_("Friction and cohesion on the effective base resist. Earth pressure on the sides is left out."))
    shear = given.F_h or _step(work, f.horizontal_load, known)
    allowed = f.F_h_allowed.of(_step(work, f.allowed_shear, known | {"F": known["F_net"]}))
    verdicts = _("The base holds the horizontal load."), _("The footing is not safe against sliding.")
    work.check("sliding", _("Sliding along the base"), f.F_h.of(shear), "≤", allowed, verdicts, eased_by=["F"])


def _prandtl_factors(given: Footing, work: Solution, known: Known) -> None:
    if given.coefficients == "table" and given.method == "sp22":
        for factor in (f.N_q, f.N_c):
            value = table.read(factor.name, given.phi, known["delta"])
            known[factor.name] = work.fact(factor, value, _("From the code's table, by linear interpolation"))
        return
    if known["delta"]:
        _step(work, f.auxiliary_angle, known)
    _step(work, f.inclined_surcharge_factor if known["delta"] else f.surcharge_factor, known)
    if given.frictionless:
        known["N_c"] = work.fact(f.N_c, f.FRICTIONLESS_N_C, _("With no friction N_c takes its limit, 2 + π"))
    else:
        _step(work, f.cohesion_factor, known)


def _weight_factor(given: Footing, work: Solution, known: Known) -> float:
    if given.N_gamma is not None:
        return work.fact(f.N_gamma, given.N_gamma, _("N_γ as it is given"))
    if given.method == "vesic":
        return _step(work, f.vesic_weight_factor, known)
    value = table.read("N_gamma", given.phi, known["delta"])
    value = work.fact(f.N_gamma, value, _("From the code's table, by linear interpolation"))
    if known["delta"]:
        work.note(
            _(
                "N_γ for an inclined load is unconfirmed: it comes from a single copy of the code's table.[[ Compare "
                "it with yours, and give {name} if they differ.]]",
                name="N_gamma",
            )
        )
    for phi, delta in table.suspect_cells(given.phi, known["delta"]):
        work.note(
            _(
                "The table's {value} at {phi}, {delta} is used here, and may be a misprint. "
                "It is lower than its neighbours suggest, which is on the safe side.",
                value=f.N_gamma.label(table.N_GAMMA[phi][delta]),
                phi=s.phi.label(phi),
                delta=f.delta.label(delta),
            )
        )
    return value


def _shape(given: Footing, work: Solution, known: Known, factors: Sequence[Formula]) -> None:
    for factor in factors:
        if given.l is None:
            why = _("{factor}, for a strip", factor=factor.result.meaning)
            known[factor.result.name] = work.fact(factor.result, 1.0, why)
        else:
            _step(work, factor, known)


def _by_the_code(given: Footing, work: Solution, known: Known) -> None:
    if given.l is not None:
        _step(work, f.side_ratio, known)
    _shape(given, work, known, f.code_shape)
    _step(work, f.code_pressure, known)


def _by_vesic(given: Footing, work: Solution, known: Known) -> None:
    _shape(given, work, known, f.vesic_shape)
    if given.d > given.b:
        work.jump(_("From d > b on, the method takes arctan(d/b) for d/b, so the depth factors drop."), "capacity")
    _step(work, f.great_depth if given.d > given.b else f.shallow_depth, known)
    _step(work, f.surcharge_depth, known)
    _step(work, f.frictionless_depth if given.frictionless else f.cohesion_depth, known)
    _step(work, f.vesic_pressure, known)


def _failure_load(given: Footing, work: Solution, known: Known) -> float:
    """N_u for the lean in `known`. Under a vertical load the ground fails across the shorter effective side."""
    known = dict(known)
    work.heading("factors", _("Bearing factors"))
    _prandtl_factors(given, work, known)
    known["N_gamma"] = _weight_factor(given, work, known)
    work.heading("failure", _("Failure pressure and failure load"))
    if given.l is not None and known["l_eff"] < known["b_eff"] and not known["delta"]:
        work.remark(_("l′ is less than b′, so from here on they change places."))
        known["b_eff"], known["l_eff"] = known["l_eff"], known["b_eff"]
    (_by_vesic if given.method == "vesic" else _by_the_code)(given, work, known)
    return _step(work, f.failure_load, known)


def _lesser_failure_load(given: Footing, work: Solution, known: Known) -> float:
    """A load that leans across the width may still fail the ground along the length first, where it does not lean."""
    if not known["delta"] or given.l is None or known["l_eff"] >= known["b_eff"]:
        return _failure_load(given, work, known)
    ways = [(_("Failure across the width"), known), (_("Failure along the length"), known | {"delta": 0.0})]
    (weaker, lesser), (stronger, greater) = sorted(ways, key=lambda way: _failure_load(given, work.scratch(), way[1]))
    work.remark(_("l′ is less than b′, so both directions are tried. Along the length the load does not lean."))
    with work.part("other", stronger):
        _failure_load(given, work, greater)
    work.remark(_("{direction} needs the smaller load, and so governs.", direction=weaker))
    return _failure_load(given, work, lesser)


def _eased_by(given: Footing) -> list[str]:
    """With a given M or F_h, a greater F shifts and leans the load less."""
    return ["F"] if given.M or given.F_h else []


def _check_load(given: Footing, work: Solution, known: Known) -> None:
    work.heading("check", _("The check of the load"))
    allowed = f.F_allowed.of(_step(work, f.allowed_load, known))
    _step(work, f.acting_pressure, known)
    verdicts = _("The ground carries the load with the required margin."), _("The bearing capacity is not enough.")
    work.check("capacity", _CAPACITY, f.F.of(known["F"]), "≤", allowed, verdicts, eased_by=_eased_by(given))
    if given.method == "vesic":
        work.note(
            _("γ_c and γ_n are the code's.[[ For a single factor of safety, give it as gamma_n, with gamma_c = 1.]]")
        )


def _holds_at_greatest_lean(given: Footing, work: Solution, known: Known) -> bool:
    """A footing that fails at δ_max is not mended by more lean."""
    with work.part("leaning", _("With the lean δ_max")):
        load = _failure_load(given, work, known | {"delta": known["delta_max"] * (1 - 1e-9)})
        allowed = work.step(f.allowed_load, gamma_c=given.gamma_c, N_u=load, gamma_n=given.gamma_n)
        return work.check(
            "capacity", _CAPACITY, f.F.of(known["F"]), "≤", f.F_allowed.of(allowed), eased_by=_eased_by(given)
        )


def _check_without_lean(given: Footing, work: Solution, known: Known) -> None:
    """No lean can raise the capacity, so a footing that fails under an upright load fails in any case."""
    with work.part("upright", _("With no lean")):
        load = _failure_load(given, work, known | {"delta": 0.0})
    limit = f.F_allowed.but(meaning=_("allowed vertical load, if it did not lean"))
    allowed = limit.of(work.step(f.allowed_load, limit, gamma_c=given.gamma_c, N_u=load, gamma_n=given.gamma_n))
    holds = work.check("capacity_upright", _("Bearing capacity with no lean"), f.F.of(known["F"]), "≤", allowed)
    if known["delta_max"]:
        holds &= _holds_at_greatest_lean(given, work, known)
    if holds:
        work.cannot_check("capacity", _CAPACITY, _("The code's factors end at tan δ = sin φ."))


def _cautions(given: Footing, work: Solution, known: Known) -> None:
    if given.F is not None:
        mean = f.mean_pressure(F=given.F, b=given.b, l=given.l or 1.0)
        words = _(
            "F is taken as a design load, with its load factors. It gives {p} on the whole base, or {ratio}·R. "
            "p ≤ R is a separate check, under the loads with no factors.",
            p=s.p.label(mean),
            ratio=round(mean / known["R"], 2) if known["R"] else math.inf,
        )
        (work.note if mean > known["R"] else work.remark)(words)
        if given.M or given.F_h:
            work.note(_("With the same M or F_h, a smaller F leans and shifts the load more: check the least F too."))
        if given.method == "sp22":
            factor = f.gamma_c.label(given.gamma_c)
            words = _(
                "{factor} is not confirmed from the code's text[[: take it from your assignment]].", factor=factor
            )
            work.note(words)
    if given.d > DEEP * given.b:
        work.note(_("The base is over {count} widths deep; these formulas are for shallow footings.", count=DEEP))


def method(given: Footing, work: Solution) -> None:
    """Find the first yield, R and the failure pressure, and check the load if there is one."""
    weights = water.effective_weights(given, work)
    known = {name: value for name, value in vars(given).items() if isinstance(value, int | float)} | weights
    known["R"] = _before_failure(given, work, weights)
    _effective_base(given, work, known)
    if _slides(work, known):
        work.fact(f.p_u, None, _("Failure pressure under so inclined a load"))
        _check_sliding(given, work, known)
        if given.F is not None:
            _check_without_lean(given, work, known)
    else:
        known["N_u"] = _lesser_failure_load(given, work, known)
        if given.F is not None:
            _check_load(given, work, known)
            if known["delta"]:
                _check_sliding(given, work, known)
    _cautions(given, work, known)
