"""How students find a failure load: what they read from tables, and the usual mistakes."""

from soilmech.core.entries import Fact
from soilmech.core.formula import Step
from soilmech.core.inputs import Values
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding
from soilmech.problems.bearing_capacity import formulas as f
from soilmech.problems.bearing_capacity import table
from soilmech.soil import resistance
from soilmech.soil.mistake_rules import (
    equal_to,
    inputs_swapped,
    only_in,
    only_worked,
    versions,
    with_numbers,
    with_scaled,
    with_swapped,
)
from soilmech.soil.mistakes import EXACT_WATER, FROM_TABLES, NO_COHESION

_FACTORS = ("N_gamma", "N_q", "N_c")


def _without_factors(*prefixes: str) -> Rework:
    """The rule that takes as 1 each factor whose name starts so. Which of them a formula has depends on the method."""
    return only_worked(lambda step, known: step.again(**{x: 1 for x in step.values if x.startswith(prefixes)}))


def _from_the_table(entry: Step | Fact, known: Known, nearest_row: bool = False) -> float | None:
    given = known["as_worked"]
    if given.method != "sp22":
        return None
    phi = round(given.phi / table.STEP) * table.STEP if nearest_row else given.phi
    return table.read(entry.quantity.name, phi, given.inclination)


def _nearest_row(entry: Step | Fact, known: Known) -> float | None:
    return _from_the_table(entry, known, nearest_row=True)


def _other_methods_factor(entry: Step | Fact, known: Known) -> float:
    given = known["as_worked"]
    if given.method == "vesic":
        return table.read("N_gamma", given.phi)
    return f.vesic_weight_factor(N_q=known["N_q"], phi=given.phi)


def _second_group(given: Values) -> Values:
    return {name: given.get(f"{name}_II", given[name]) for name in ("phi", "c")}


def _factor_of_r(entry: Step | Fact, known: Known) -> float:
    return resistance.factors(known["as_worked"].phi)[entry.quantity.name.replace("N", "M")]


def _with_width_term(step: Step, known: Known) -> float:
    return step.value + known["M_gamma"] * known["b"] * known.get("gamma_eff", known["gamma"])


RIGHT_WAYS = (
    EXACT_WATER,
    FROM_TABLES,
    Rounding("N_q and N_c from the table", steps=dict.fromkeys(("N_q", "N_c"), _from_the_table)),
)
_WEIGHTS = "weights-swapped", _("γ and γ′ have changed places: γ goes with the width, and γ′ with the depth.")
MISTAKES = (
    Mistake(
        "half-in-code",
        _("The weight term is halved. The code's formula has no 1/2: its N_γ already holds it."),
        steps={"p_u": only_in(f.code_pressure, with_scaled(gamma=0.5))},
    ),
    Mistake(
        "no-half-in-vesic",
        _("In Vesić's formula the weight term needs the factor 1/2."),
        steps={"p_u": only_in(f.vesic_pressure, with_scaled(gamma=2))},
    ),
    Mistake(
        "other-n-gamma",
        _("N_γ is that of the other method. The code's and Vesić's are not interchangeable."),
        steps={"N_gamma": _other_methods_factor},
    ),
    *versions(
        "full-width",
        _("The full width b is used where the effective width b′ belongs."),
        {"b_eff": with_numbers(e=0)},
        {"p_u": with_numbers(b_eff="b")},
        {"N_u": with_numbers(b_eff="b")},
        {"eta": with_numbers(b_eff="b")},
    ),
    Mistake(
        "one-eccentricity",
        _("The eccentricity is taken off the width once; it must be taken off twice."),
        steps={"b_eff": with_scaled(e=0.5)},
    ),
    Mistake("index-two", _("Failure is calculated with φ_II and c_II; those are for R only."), _second_group),
    Mistake(
        "index-one", _("p_cr and R need φ_II and c_II, not the values for failure."), {"phi_II": None, "c_II": None}
    ),
    Mistake(
        "r-for-first-yield",
        _("R is taken for p_cr. At first yield the plastic zones have no depth, so p_cr has no term in b."),
        steps={"p_cr": _with_width_term},
    ),
    Mistake(
        "r-for-failure",
        _("R is taken for the failure pressure. At R the plastic zones are still small."),
        steps={"p_u": equal_to("R")},
    ),
    Mistake(
        "factors-of-r",
        _("The factors M of the design resistance are used in place of the bearing factors N."),
        steps=dict.fromkeys(_FACTORS, _factor_of_r),
    ),
    *versions(
        "nearest-row",
        _("The nearest row of the table is taken; interpolate between the two rows."),
        dict.fromkeys(_FACTORS, _nearest_row),
        {"N_gamma": _nearest_row},
    ),
    Mistake("factors-swapped", _("N_q and N_c have changed places."), steps={"p_u": with_swapped("N_q", "N_c")}),
    Mistake(*_WEIGHTS, inputs_swapped("gamma", "gamma_above")),
    Mistake(*_WEIGHTS, steps={"p_u": with_swapped("gamma", "gamma_above")}),
    Mistake(
        "no-shape",
        _("The shape factors are left out; they are 1 only for a strip."),
        steps={"p_u": _without_factors("xi_", "s_")},
    ),
    Mistake("no-depth-factors", _("Vesić's depth factors are left out."), steps={"p_u": _without_factors("d_")}),
    Mistake(
        "sides-inverted",
        _("η is upside down: the length goes on top."),
        steps={"eta": lambda step, known: step.values["b_eff"] / step.values["l_eff"]},
    ),
    Mistake(NO_COHESION.name, NO_COHESION.text, steps={"p_u": with_numbers(c=0)}),
    Mistake(
        "no-embedment", _("The weight of the soil above the base, γ′·d, is left out."), steps={"p_u": with_numbers(d=0)}
    ),
    Mistake("no-water", _("The ground water is left out."), {"water_depth": None}, when=lambda given: given.is_wet),
    Mistake(
        "not-submerged",
        _("The full unit weight is used under water; the skeleton there weighs γ_sub."),
        steps={"gamma_sub": lambda step, known: step.value + known["gamma_w"]},
        when=lambda given: given.is_wet,
    ),
    Mistake("no-inclination", _("The factors are those of a vertical load."), {"delta": None, "F_h": None}),
    Mistake(
        "pressure-for-load",
        _("The pressure is not multiplied by the whole area of the effective base."),
        steps={"N_u": _without_factors("b_eff", "l_eff")},
    ),
    Mistake(
        "times-gamma-n",
        _("The failure load is multiplied by γ_n; it must be divided."),
        steps={"F_allowed": lambda step, known: step.value * step.values["gamma_n"] ** 2},
    ),
    Mistake("no-gamma-c", _("The factor γ_c is left out."), steps={"F_allowed": _without_factors("gamma_c")}),
    Mistake("no-gamma-n", _("The factor γ_n is left out."), steps={"F_allowed": _without_factors("gamma_n")}),
)
