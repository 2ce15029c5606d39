"""How students find a failure load: what they read from tables, and the usual mistakes."""

from collections.abc import Callable
from typing import Any

from soilmech.core.formula import Step
from soilmech.core.inputs import Values
from soilmech.core.text import _
from soilmech.core.ways import Known, Mistake, Rework, Rounding
from soilmech.problems.bearing_capacity import formulas as f
from soilmech.problems.bearing_capacity import table
from soilmech.soil import resistance
from soilmech.soil.mistakes import EXACT_WATER, FROM_TABLES, NO_COHESION

_FACTORS = ("N_gamma", "N_q", "N_c")


def _with(changes: Callable[[dict[str, float], Known], dict[str, float]], only: Any = None) -> Rework:
    """The rule for a step with some of its numbers changed. With `only`, just that formula is changed."""

    def rule(step: Any, known: Known) -> float | None:
        if not isinstance(step, Step) or only not in (None, step.formula):
            return None
        return step.again(**changes(step.values, known))

    return rule


def _swapped(one: str, other: str) -> Rework:
    return _with(lambda values, known: {one: values[other], other: values[one]})


def _ones(*prefixes: str) -> Rework:
    return _with(lambda values, known: {name: 1 for name in values if name.startswith(prefixes)})


def _from_the_table(entry: Any, known: Known, nearest_row: bool = False) -> float | None:
    given = known["as_worked"]
    if given.method != "sp22":
        return None
    phi = round(given.phi / table.STEP) * table.STEP if nearest_row else given.phi
    return table.read(entry.quantity.name, phi, given.inclination)


def _nearest_row(entry: Any, known: Known) -> float | None:
    return _from_the_table(entry, known, nearest_row=True)


def _other_methods_factor(entry: Any, known: Known) -> float:
    given = known["as_worked"]
    if given.method == "vesic":
        return table.read("N_gamma", given.phi)
    return f.vesic_weight_factor(N_q=known["N_q"], phi=given.phi)


def _second_group(given: Values) -> Values:
    return {name: given.get(f"{name}_II", given[name]) for name in ("phi", "c")}


def _factor_of_r(entry: Any, known: Known) -> float:
    return resistance.factors(known["as_worked"].phi)[entry.quantity.name.replace("N", "M")]


def _with_width_term(step: Step, known: Known) -> float:
    return step.value + known["M_gamma"] * known["b"] * known.get("gamma_eff", known["gamma"])


def _inverted_ratio(step: Step, known: Known) -> float:
    return step.values["b_eff"] / step.values["l_eff"]


RIGHT_WAYS = (
    EXACT_WATER,
    FROM_TABLES,
    Rounding("N_q and N_c from the table", steps=dict.fromkeys(("N_q", "N_c"), _from_the_table)),
)
_FULL_WIDTH = "full-width", _("The full width b is used where the effective width b′ belongs.")
_full_width = _with(lambda values, known: {"b_eff": known["given"].b})
_NOT_INTERPOLATED = "nearest-row", _("The nearest row of the table is taken; interpolate between the two rows.")
_WEIGHTS = "weights-swapped", _("γ and γ′ have changed places: γ goes with the width, and γ′ with the depth.")
MISTAKES = (
    Mistake(
        "half-in-code",
        _("The weight term is halved. The code's formula has no 1/2: its N_γ already holds it."),
        steps={"p_u": _with(lambda values, known: {"gamma": values["gamma"] / 2}, f.code_pressure)},
    ),
    Mistake(
        "no-half-in-vesic",
        _("In Vesić's formula the weight term needs the factor 1/2."),
        steps={"p_u": _with(lambda values, known: {"gamma": 2 * values["gamma"]}, f.vesic_pressure)},
    ),
    Mistake(
        "other-n-gamma",
        _("N_γ is that of the other method. The code's and Vesić's are not interchangeable."),
        steps={"N_gamma": _other_methods_factor},
    ),
    Mistake(*_FULL_WIDTH, steps={"b_eff": _with(lambda values, known: {"e": 0})}),
    Mistake(*_FULL_WIDTH, steps={"p_u": _full_width}),
    Mistake(*_FULL_WIDTH, steps={"N_u": _full_width}),
    Mistake(*_FULL_WIDTH, steps={"eta": _full_width}),
    Mistake(
        "one-eccentricity",
        _("The eccentricity is taken off the width once; it must be taken off twice."),
        steps={"b_eff": _with(lambda values, known: {"e": values["e"] / 2})},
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
        steps={"p_u": lambda entry, known: known["R"]},
    ),
    Mistake(
        "factors-of-r",
        _("The factors M of the design resistance are used in place of the bearing factors N."),
        steps=dict.fromkeys(_FACTORS, _factor_of_r),
    ),
    Mistake(*_NOT_INTERPOLATED, steps=dict.fromkeys(_FACTORS, _nearest_row)),
    Mistake(*_NOT_INTERPOLATED, steps={"N_gamma": _nearest_row}),
    Mistake("factors-swapped", _("N_q and N_c have changed places."), steps={"p_u": _swapped("N_q", "N_c")}),
    Mistake(*_WEIGHTS, lambda given: {"gamma": given["gamma_above"], "gamma_above": given["gamma"]}),
    Mistake(*_WEIGHTS, steps={"p_u": _swapped("gamma", "gamma_above")}),
    Mistake(
        "no-shape",
        _("The shape factors are left out; they are 1 only for a strip."),
        steps={"p_u": _ones("xi_", "s_")},
    ),
    Mistake("no-depth-factors", _("Vesić's depth factors are left out."), steps={"p_u": _ones("d_")}),
    Mistake("sides-inverted", _("η is upside down: the length goes on top."), steps={"eta": _inverted_ratio}),
    Mistake(NO_COHESION.name, NO_COHESION.text, steps={"p_u": _with(lambda values, known: {"c": 0})}),
    Mistake(
        "no-embedment",
        _("The weight of the soil above the base, γ′·d, is left out."),
        steps={"p_u": _with(lambda values, known: {"d": 0})},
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
        steps={"N_u": _ones("b_eff", "l_eff")},
    ),
    Mistake(
        "times-gamma-n",
        _("The failure load is multiplied by γ_n; it must be divided."),
        steps={"F_allowed": lambda step, known: step.value * step.values["gamma_n"] ** 2},
    ),
    Mistake("no-gamma-c", _("The factor γ_c is left out."), steps={"F_allowed": _ones("gamma_c")}),
    Mistake("no-gamma-n", _("The factor γ_n is left out."), steps={"F_allowed": _ones("gamma_n")}),
)
